//! What a reader must know to trust the Decode view's numbers. Its error rates need no caveat, since
//! they are plain counts with their intervals.

use super::tasks::distances::{shown_step, tally};
use crate::page::model::Model;
use crate::page::view::CaveatCheck;
use crate::page::views::shared::theory_caveats::{few_bits, low_precision, reasons_up_to};

pub const CHECKS: &[CaveatCheck] = &[
    CaveatCheck { concerns: &["distance"], find: of_theory },
    CaveatCheck { concerns: &["distance"], find: of_counts },
];

fn of_theory(model: &Model) -> Vec<String> {
    let settings = &model.settings;
    // With a bias there is no theory of distances.
    if !settings.bias.is_fair() {
        return Vec::new();
    }
    let found = [
        few_bits(settings, settings.intervals(), settings.block_length, "the theory of distances"),
        low_precision(settings),
    ];
    reasons_up_to(shown_step(settings), found)
}

fn of_counts(model: &Model) -> Vec<String> {
    let Some(tally) = tally(model) else { return Vec::new() };
    let step = shown_step(&model.settings);
    let marks = tally.degenerate(step).into_iter().zip(tally.paths(step));
    let unreliable = marks.filter(|(is_marked, paths)| *is_marked && paths.value > 0.0).count();
    if unreliable == 0 {
        return Vec::new();
    }
    vec![format!(
        "At {unreliable} of the distances, the simulated paths come from so few codewords that they \
         are unreliable. Use more codewords."
    )]
}
