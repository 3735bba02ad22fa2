//! Whether γᵢ has reached its limit in the steps shown, and what to do if it has not.

use super::caveats::{block_end_start, rounding_step};
use super::series::Series;
use crate::page::drawing::format::{counted, overlap, significant};
use crate::page::model::{Action, Model};
use crate::page::settings::Settings;
use crate::page::settings::input::spell_overlap;
use crate::page::words::Words;
use crate::theory::{Method, TimeSpectrum, expansion_limit};
use crate::{Overlap, Pisot};

/// Every catalogued value is this near to some position of the slider.
const NEAR_PISOT: f64 = 0.000_51;
/// Enough to find the step to within a tenth or so, in a few frames.
const SEARCH_CELLS: usize = 4096;

/// γᵢ has settled when it is this near its limit: a tenth of the limit's own distance from 1 or 2,
/// and never more than the eye can see on the chart.
fn tolerance(q: Overlap) -> f64 {
    (0.2 * (q.get() - 0.5).min(1.0 - q.get())).clamp(1e-9, 0.002)
}

/// The last step that the block's end leaves alone.
fn last_fair_step(settings: &Settings) -> usize {
    (block_end_start(settings) - 1).max(1)
}

fn nearby_pisot(q: Overlap) -> Option<Pisot> {
    Some(Pisot::nearest(q))
        .filter(|pisot| q.pisot().is_none() && (pisot.overlap().get() - q.get()).abs() < NEAR_PISOT)
}

pub fn use_exact_value(model: &Model) -> Option<Action> {
    Some(Action::set("q", spell_overlap(nearby_pisot(model.settings.q)?.overlap())))
}

pub fn run_past_rounding(Model { settings, .. }: &Model) -> Option<Action> {
    Some(Action::set(
        "steps",
        (2 * rounding_step(settings)).next_multiple_of(10).min(settings.block_length),
    ))
}

/// Goes a little past the step at which γᵢ settles, or else as far as the block allows.
pub fn run_until_settled(Model { settings, .. }: &Model) -> Option<Action> {
    let (q, last) = (settings.q, last_fair_step(settings));
    let (limit, spectrum) =
        (expansion_limit(q), TimeSpectrum::new(q, SEARCH_CELLS, Method::Best).ok()?);
    let settled = spectrum.take(last).position(|step| step.gamma - limit < 0.5 * tolerance(q));
    let steps = settled.map_or(last, |index| (index + index / 5 + 1).next_multiple_of(10));
    Some(Action::set(
        "steps",
        steps.max(settings.steps() + settings.steps() / 2).min(last).max(settings.steps()),
    ))
}

/// The sentence under the γ chart, and its buttons.
pub fn describe(settings: &Settings, series: &Series, words: &mut Words) {
    let (q, last) = (settings.q, last_fair_step(settings));
    let step = settings.steps().min(last);
    let gap = series.theory.step(step).gamma - series.theory.limit;
    let is_unsettled = q.get() > 0.5 && gap > tolerance(q);
    words.flag("unsettled", is_unsettled && step < last);
    words.flag(
        "settles",
        q.get() > 0.5 && !is_unsettled && q.pisot().is_none() && nearby_pisot(q).is_none(),
    );
    words.flag("near-pisot", nearby_pisot(q).is_some());
    let near = nearby_pisot(q).map(|pisot| {
        let name = if Pisot::ALL.contains(&pisot) {
            format!("the {} value", pisot.name())
        } else {
            overlap(pisot.overlap())
        };
        format!("At {name}, close by, the limit is above 2q.")
    });
    let verdict = if q.get() == 0.5 {
        "The bars do not overlap, so this is ordinary arithmetic coding: one path, and no bits saved.".into()
    } else if is_unsettled && step == last {
        format!(
            "A message of {} is too short for γ to settle at this q.",
            counted(settings.block_length, "bit")
        )
    } else if is_unsettled {
        let above = format!("At bit {step}, γ is still {} too high.", significant(gap, 2));
        near.map_or(above, |near| format!("γ has not settled. {near}"))
    } else if q.pisot().is_some() {
        "At this special q the paths stay bunched and the curve never flattens, so γ settles above 2q.".into()
    } else {
        near.unwrap_or("The expansion factor γ is 1 plus the share that forks.".into())
    };
    words.say("gamma-verdict", verdict);
}
