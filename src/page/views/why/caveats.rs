//! What a reader must know to trust the story's theory. Its grids are its own, and fine enough.

use super::cost;
use crate::page::model::Model;
use crate::page::view::CaveatCheck;
use crate::page::views::shared::theory_caveats::{few_bits, near_pisot, reasons_up_to};

pub const CHECKS: &[CaveatCheck] = &[
    CaveatCheck { concerns: &["fold", "limit", "cost"], find: of_grid },
    CaveatCheck { concerns: &["cost"], find: of_long_message },
];

fn of_grid(model: &Model) -> Vec<String> {
    reasons_up_to(cost::BITS, [near_pisot(model.settings.intervals())])
}

fn of_long_message(model: &Model) -> Vec<String> {
    let settings = &model.settings;
    let theory = "the mean number of paths";
    reasons_up_to(cost::BITS, [few_bits(settings, settings.intervals(), cost::BITS, theory)])
}
