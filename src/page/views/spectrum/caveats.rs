//! What a reader must know to trust the Spectrum view's numbers.

use super::tasks::count::CountTask;
use crate::Overlap;
use crate::page::model::Model;
use crate::page::view::CaveatCheck;
use crate::page::views::shared::theory_caveats::{caveats_at, q_is};

pub const CHECKS: &[CaveatCheck] = &[
    CaveatCheck {
        concerns: &[
            "spectrum",
            "gamma",
            "paths",
            "convergence",
            "expansion",
            "quality",
            "other_method",
            "spectra",
            "codewords",
            "uncertainty",
        ],
        find: of_theory,
    },
    CaveatCheck {
        concerns: &["gamma", "paths", "convergence", "expansion", "quality"],
        find: of_counts,
    },
];

/// All of them, for the JSON's member `disagreements`.
pub fn all(model: &Model) -> Vec<String> {
    CHECKS.iter().flat_map(|check| (check.find)(model)).collect()
}

/// The steps at which the error bars at q may be far too small.
pub fn unreliable_steps(model: &Model, q: Overlap) -> Vec<usize> {
    let Some(tally) = model.runs.so_far(&CountTask::new(&model.settings, q)) else {
        return Vec::new();
    };
    (1..=tally.step_count()).filter(|&i| tally.step(i).degenerate).collect()
}

fn of_theory(model: &Model) -> Vec<String> {
    let mut reasons = Vec::new();
    for caveat in model.settings.overlaps().flat_map(|q| caveats_at(model, q)) {
        // Some caveats are the same at every q.
        if !reasons.contains(&caveat.reason) {
            reasons.push(caveat.reason);
        }
    }
    reasons
}

fn of_counts(model: &Model) -> Vec<String> {
    let caveat = |q: Overlap| {
        let first = *unreliable_steps(model, q).first()?;
        Some(format!(
            "At {}, from step {first}, some simulated values rest on so few codewords that they are \
             unreliable: their error bars may be far too small. Use more codewords.",
            q_is(q.with_bias(model.settings.bias))
        ))
    };
    model.settings.overlaps().filter_map(caveat).collect()
}
