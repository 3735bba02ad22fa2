//! What a reader must know to trust the Tree view's numbers.

use super::counts::level_counts;
use crate::page::model::Model;
use crate::page::view::CaveatCheck;
use crate::page::views::shared::theory_caveats::caveats_at;

pub const CHECKS: &[CaveatCheck] = &[
    CaveatCheck { concerns: &["tree", "path-spectrum"], find: of_theory },
    CaveatCheck { concerns: &["tree"], find: of_counts },
];

fn of_theory(model: &Model) -> Vec<String> {
    caveats_at(model, model.settings.q).into_iter().map(|caveat| caveat.reason).collect()
}

fn of_counts(model: &Model) -> Vec<String> {
    let first = level_counts(model).iter().position(|count| count.degenerate);
    let caveat = |read| {
        format!(
            "From step {read}, some of this codeword’s counts are unreliable: a second estimate \
             differs by more than a factor of two."
        )
    };
    first.map(caveat).into_iter().collect()
}
