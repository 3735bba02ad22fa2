//! The Spectrum view: gᵢ and its fold, γᵢ, and the paths of a real codec.
//!
//! - `tasks` computes, `series` pairs the theory with the counts at each q, and `charts` draws.
//! - `words` fills in the readouts, with `settling` on γ's limit, `decay` on how fast it is
//!   reached, and `accuracy` on the methods.
//! - `caveats` says when a number is in doubt.
//! - `lens` zooms and magnifies, `pace` times the folds, and `data` and `animation` export.

mod accuracy;
mod animation;
mod caveats;
mod charts;
mod data;
mod decay;
mod lens;
mod pace;
mod series;
mod settling;
mod tasks;
#[cfg(test)]
mod tests;
mod words;

pub use animation::FoldFilm;

use crate::page::model::{Action, Model};
use crate::page::view::ViewDefinition;
use crate::page::work::Tasks;

/// The factor by which a zoom button narrows or widens the range of u.
const ZOOM_STEP: f64 = 4.0;

pub static VIEW: ViewDefinition = ViewDefinition {
    tasks: &[
        &Tasks(series::theory_tasks),
        &Tasks(tasks::detail::wanted),
        &Tasks(tasks::approximations::wanted),
        &Tasks(tasks::count::wanted),
        &Tasks(tasks::codewords::wanted),
        &Tasks(tasks::codewords::wanted_limit),
        &Tasks(tasks::spectra::wanted),
    ],
    charts: &[
        (tasks::detail::CHART, charts::time_spectrum::chart),
        ("gamma", charts::expansion::chart),
        ("paths", charts::paths::chart),
        ("convergence", charts::convergence::chart),
        ("codewords", charts::codewords::chart),
        ("uncertainty", charts::uncertainty::chart),
    ],
    tables: &[
        data::EXPANSION,
        data::SPECTRUM,
        data::OTHER_METHOD,
        data::CODEWORDS,
        data::QUALITY,
        data::UNCERTAINTY,
        data::SPECTRA,
    ],
    values: data::values,
    words: words::describe,
    caveats: caveats::CHECKS,
    commands: &[
        ("narrow-u", |model| zoom_about_middle(model, 1.0 / ZOOM_STEP)),
        ("widen-u", |model| zoom_about_middle(model, ZOOM_STEP)),
        ("settle", settling::run_until_settled),
        ("run-further", settling::run_past_rounding),
        ("exact-pisot", settling::use_exact_value),
    ],
    opening: |_| {},
    pace: pace::pace,
};

fn zoom_about_middle(model: &Model, factor: f64) -> Option<Action> {
    Some(lens::zoom(&model.settings, factor, 0.5))
}
