//! The tasks that the settings name.

use super::{MapTask, Task, TheoryTask};
use crate::Overlap;
use crate::experiment::{Metric, binary_entropy};
use crate::state::text::format::round_step;
use crate::state::{Settings, View};
use crate::theory::Method;

/// The work of a view, most urgent first.
pub fn plan(settings: &Settings, view: View) -> Vec<Task> {
    match view {
        View::Spectrum => {
            let curves = settings.overlaps().map(|q| theory(settings, q)).chain(overlay(settings));
            let counts = settings.overlaps().map(|q| count(settings, q));
            curves.map(Task::Theory).chain(approximations(settings)).chain(counts).collect()
        }
        View::Tree => vec![Task::Theory(theory(settings, settings.q)), survey(settings)],
        View::Decode => {
            let rates = flip_probabilities(settings).into_iter().map(|p| errors(settings, p));
            let (distances, first) =
                (distance_count(settings), [trace(settings), distance_theory(settings)]);
            // The shorter simulation goes first, so that a long one does not hold it up.
            if settings.sweep || settings.trials > settings.codewords / 10 {
                first.into_iter().chain([distances]).chain(rates).collect()
            } else {
                first.into_iter().chain(rates).chain([distances]).collect()
            }
        }
        View::Map => vec![map(settings)],
    }
}

pub fn theory(settings: &Settings, q: Overlap) -> TheoryTask {
    let steps = if settings.view == View::Tree {
        settings.steps().max(settings.time)
    } else {
        settings.steps()
    };
    TheoryTask { q, cells: settings.cells, method: settings.method, steps, with_shapes: true }
}

/// The method that is not in use, if the two are being compared.
pub fn overlay(settings: &Settings) -> Option<TheoryTask> {
    let method = if settings.method == Method::Paper { Method::Best } else { Method::Paper };
    settings.overlay_paper.then(|| TheoryTask {
        method,
        with_shapes: false,
        ..theory(settings, settings.q)
    })
}

pub fn approximations(settings: &Settings) -> Option<Task> {
    let kinds: Vec<_> = settings
        .approximations
        .iter()
        .copied()
        .filter(|kind| kind.is_sound_at(settings.q))
        .collect();
    (!kinds.is_empty()).then_some(Task::Approximations {
        q: settings.q,
        cells: settings.cells,
        kinds,
    })
}

pub fn count(settings: &Settings, q: Overlap) -> Task {
    Task::Count(settings.path_count(q, settings.steps()))
}

pub fn survey(settings: &Settings) -> Task {
    let steps = settings.steps().max(settings.time).min(settings.shown_length());
    Task::Survey {
        q: settings.q,
        precision: settings.precision,
        source: settings.source(),
        steps,
        seed: settings.seed,
    }
}

pub fn trace(settings: &Settings) -> Task {
    let p = if settings.metric == Metric::Plain { 0.0 } else { settings.flip_probability };
    Task::Trace {
        experiment: settings.decoding(settings.shown_length(), p),
        source: settings.source(),
        side: settings.side(),
    }
}

pub fn errors(settings: &Settings, p: f64) -> Task {
    Task::Errors(settings.decoding(settings.block_length, p).trials(settings.trials))
}

/// The flip probability at which H(p) equals the simulated blocks' real rate.
pub fn slepian_wolf_limit(settings: &Settings) -> f64 {
    let rate =
        settings.decoding(settings.block_length, 0.0).codec().map_or(1.0, |codec| codec.rate());
    let (mut low, mut high) = (0.0, 0.5);
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        *(if binary_entropy(middle) < rate { &mut low } else { &mut high }) = middle;
    }
    high
}

/// The current p and, in a sweep, about ten round values that reach just past the limit.
pub fn flip_probabilities(settings: &Settings) -> Vec<f64> {
    let mut values = vec![settings.flip_probability];
    if settings.sweep {
        let end = (1.15 * slepian_wolf_limit(settings)).clamp(0.001, 0.5);
        let step = round_step(end / 14.0);
        let multiples = (1..).map(|multiple| (f64::from(multiple) * step * 1e6).round() / 1e6);
        values.extend(multiples.take_while(|&p| p < end + step && p <= 0.5));
        values.sort_by(f64::total_cmp);
        values.dedup();
    }
    values
}

/// Distances cost the square of the steps, so they are computed only as far as time has gone.
pub fn distance_steps(settings: &Settings) -> usize {
    settings.time.next_power_of_two().clamp(64, 256).min(settings.block_length)
}

pub fn distance_theory(settings: &Settings) -> Task {
    Task::DistanceTheory { q: settings.q, steps: distance_steps(settings) }
}

pub fn distance_count(settings: &Settings) -> Task {
    Task::DistanceCount(settings.path_count(settings.q, distance_steps(settings)))
}

pub fn map(settings: &Settings) -> Task {
    Task::Map(MapTask::new(settings.zoom, settings.time))
}
