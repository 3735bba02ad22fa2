//! How fast the folds are shown.

use super::lens::is_zoomed;
use crate::page::drawing::between;
use crate::page::model::{Model, Pace};
use crate::page::views::shared::density::{coarsened, peak};
use crate::page::views::shared::theory_task::theory;

/// The first folds change the curve most, so they are shown slowly. Times are in milliseconds.
const SLOW_FOLD: f64 = 2800.0;
const QUICK_FOLD: f64 = 1100.0;
/// From the second fold on, the time falls from slow to quick over this many steps.
const SLOW_STEPS: f64 = 6.0;
pub const REST: f64 = 450.0;
/// Playing hurries through steps that move no part of the curve by this share of its height.
const VISIBLE_CHANGE: f64 = 0.012;
/// The change is judged in this many bins, since finer detail goes unseen.
const BINS_SEEN: usize = 50;
const HURRY: Pace = Pace { fold: None, rest: 200.0 };

pub fn pace(model: &Model) -> Pace {
    let settings = &model.settings;
    if model.playback.playing && !settings.magnify && has_stopped_changing(model) {
        return HURRY;
    }
    // A fold moves every path out of a narrow window, so there is nothing to follow.
    if is_zoomed(settings) {
        return Pace::STEADY;
    }
    Pace { fold: Some(fold_time(settings.time)), rest: REST }
}

/// How long the fold that leads to this time takes.
pub fn fold_time(time: usize) -> f64 {
    let slowness = (1.0 - (time as f64 - 2.0) / SLOW_STEPS).clamp(0.0, 1.0);
    between(QUICK_FOLD, SLOW_FOLD, slowness)
}

/// Whether the last fold made no difference that the eye can see. The first fold is always shown.
fn has_stopped_changing(model: &Model) -> bool {
    let time = model.settings.time;
    let Some(curve) = theory(model) else { return false };
    if time <= 2 {
        return false;
    }
    let before = coarsened(curve.shape(time - 1), BINS_SEEN);
    let now = coarsened(curve.shape(time), BINS_SEEN);
    let least_seen = VISIBLE_CHANGE * peak(&now);
    before.iter().zip(&now).all(|(before, now)| (before - now).abs() < least_seen)
}
