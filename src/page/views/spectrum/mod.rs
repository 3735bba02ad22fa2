//! The Spectrum view: gᵢ and its fold, γᵢ, and the paths of a real codec.
//!
//! - `tasks` computes, `series` pairs the theory with the counts at each q, and `charts` draws.
//! - `words` fills in the readouts, with `settling` on γ's limit and `caveats` on accuracy.
//! - `lens` zooms and magnifies, `pace` times the folds, and `data` exports.

mod caveats;
mod charts;
mod data;
mod lens;
mod pace;
mod series;
mod settling;
mod tasks;
mod words;

use crate::page::view::ViewDefinition;
use crate::page::work::Tasks;

pub static VIEW: ViewDefinition = ViewDefinition {
    tasks: &[
        &Tasks(series::theory_tasks),
        &Tasks(tasks::detail::wanted),
        &Tasks(tasks::approximations::wanted),
        &Tasks(tasks::count::wanted),
        &Tasks(tasks::codewords::wanted),
        &Tasks(tasks::codewords::wanted_limit),
    ],
    charts: &[
        ("spectrum", charts::time_spectrum::chart),
        ("gamma", charts::expansion::chart),
        ("paths", charts::paths::chart),
        ("convergence", charts::convergence::chart),
        ("codewords", charts::codewords::chart),
    ],
    tables: &[data::EXPANSION, data::SPECTRUM, data::OTHER_METHOD, data::CODEWORDS],
    values: data::values,
    words: words::describe,
    commands: &[
        ("narrow-u", |model| Some(lens::zoom(&model.settings, 0.25, 0.5))),
        ("widen-u", |model| Some(lens::zoom(&model.settings, 4.0, 0.5))),
        ("settle", settling::run_until_settled),
        ("run-further", settling::run_past_rounding),
        ("exact-pisot", settling::use_exact_value),
    ],
    opening: |_| {},
    pace: pace::pace,
};

#[cfg(test)]
mod tests;
