//! The paths' distances from the source, in theory and from the codec.

use serde::{Deserialize, Serialize};

use crate::Overlap;
use crate::error::Error;
use crate::experiment::{DistanceTally, PathCount};
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::work::{Division, Screen, Task, WholeTask};
use crate::theory::paths_by_distance_in_block;

/// Distances cost the square of the steps, so they are computed only as far as time has gone.
fn computed_steps(settings: &Settings) -> usize {
    settings.time.next_power_of_two().clamp(64, 256).min(settings.block_length)
}

/// The step whose distances are shown: the current one, or the last that is computed.
pub fn distance_step(settings: &Settings) -> usize {
    settings.time.min(computed_steps(settings))
}

#[derive(Serialize, Deserialize)]
pub struct DistanceTheory {
    q: Overlap,
    steps: usize,
    block_length: usize,
}

impl WholeTask for DistanceTheory {
    type Output = Vec<Vec<f64>>;

    fn run(&self) -> Result<Vec<Vec<f64>>, Error> {
        paths_by_distance_in_block(self.q, self.steps, self.block_length)
    }

    /// Near q = 1 the block's end is felt a thousand symbols before it, each with its own spectrum.
    fn slowness(&self) -> f64 {
        1.0 + 3.0 * Overlap::nearest(Overlap::MAX).rate() / self.q.rate()
    }
}

pub fn wanted_theory(settings: &Settings, _: &Screen) -> Vec<DistanceTheory> {
    let &Settings { q, block_length, .. } = settings;
    let task = DistanceTheory { q, steps: computed_steps(settings), block_length };
    Vec::from_iter(settings.bias.is_fair().then_some(task))
}

pub fn distance_theory(model: &Model) -> Option<&[f64]> {
    distance_theory_at(model, distance_step(&model.settings))
}

/// Nothing with a bias, or for a step that is not computed.
pub fn distance_theory_at(
    Model { settings, screen, runs, .. }: &Model,
    step: usize,
) -> Option<&[f64]> {
    Some(runs.finished(wanted_theory(settings, screen).first()?)?.get(step - 1)?)
}

#[derive(Serialize, Deserialize)]
pub(super) struct DistanceCount(PathCount);

impl DistanceCount {
    fn division(&self) -> Division {
        Division::with_head_start(self.0.batches(), (1024 / self.0.step_count()).clamp(1, 16))
    }
}

impl Task for DistanceCount {
    type Output = DistanceTally;
    type Kept = ();

    fn parts(&self) -> usize {
        self.division().parts()
    }

    fn run(&self, part: usize, _: &mut Option<()>) -> Result<DistanceTally, Error> {
        DistanceTally::measure(&self.0, self.division().units_of(part))
    }

    fn merge(tally: &mut DistanceTally, next: DistanceTally) {
        tally.merge(&next);
    }
}

pub fn wanted_counts(settings: &Settings, _: &Screen) -> Vec<DistanceCount> {
    vec![DistanceCount(settings.path_count(settings.q, computed_steps(settings)))]
}

pub fn distance_tally(Model { settings, screen, runs, .. }: &Model) -> Option<&DistanceTally> {
    runs.so_far(&wanted_counts(settings, screen)[0])
}
