//! The scene `limit`: the hill flattens, and the factor that multiplies the paths settles.
//!
//! `folds` has the theory and the count, and `chart` draws them.

mod chart;
mod folds;

pub use chart::chart;
use folds::Folds;
pub use folds::wanted;

use super::numbers::{hundreds, short};
use crate::page::model::Model;
use crate::page::words::Words;

pub fn describe(model: &Model, words: &mut Words) {
    let (folds, bars) = (Folds::of(model), model.settings.q.intervals());
    let overlap = bars.summed_width() - 1.0;
    words.say("limit-overlap", short(100.0 * overlap));
    words.say("limit-paths", short(100.0 * bars.summed_width()));
    words.say(
        "limit-flat",
        match bars.pisot() {
            _ if overlap == 0.0 => "With no overlap it is flat from the start.".into(),
            Some(_) => format!(
                "At almost every q the folds go on until it is flat. This q is a rare exception: bumps remain, and 100 paths become {}.",
                hundreds(folds.limit)
            ),
            None if folds.ends_flat => "Each fold cancels more of the slope, until the hill is flat.".into(),
            None => "Each fold cancels more of the slope, though at this q the hill takes very long to get flat.".into(),
        },
    );
}
