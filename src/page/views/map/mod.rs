//! The Map view: gᵢ and γᵢ − 2q at every q.
//!
//! - `rows_task` computes the first picture and all the numbers, and `detail_task` a finer picture.
//! - The charts are `heat_map` and `gap`, which stand side by side and share their `q_axis`.
//! - `scale` gives each density a colour, and `colour_key` shows which.
//! - `zoom` changes the part that is shown.
//! - `words` has the readouts, and `data` the exports.

mod colour_key;
mod data;
mod detail_task;
mod gap;
mod heat_map;
mod q_axis;
mod rows_task;
mod scale;
#[cfg(test)]
mod tests;
mod words;
mod zoom;

use super::shared::theory_caveats::{coarse_grid, reasons_up_to};
use crate::page::model::{Model, Pace};
use crate::page::view::{CaveatCheck, ViewDefinition};
use crate::page::work::Tasks;

/// The factor by which a press of a zoom button narrows or widens the window.
const BUTTON_ZOOM: f64 = 4.0;

pub static VIEW: ViewDefinition = ViewDefinition {
    tasks: &[&Tasks(rows_task::wanted), &Tasks(detail_task::wanted)],
    charts: &[(detail_task::CHART, heat_map::chart), ("map-gap", gap::chart)],
    tables: &[data::MAP],
    values: data::values,
    words: words::describe,
    caveats: &[CaveatCheck { concerns: &["map", "map-gap"], find: caveats_on_grid }],
    commands: &[
        ("zoom-in", |model| Some(zoom::about_current_q(&model.settings, 1.0 / BUTTON_ZOOM))),
        ("zoom-out", |model| Some(zoom::about_current_q(&model.settings, BUTTON_ZOOM))),
    ],
    opening: |_| {},
    pace: |_| Pace::STEADY,
};

/// The rows' grid gets coarser as time goes on.
fn caveats_on_grid(model: &Model) -> Vec<String> {
    let cells = rows_task::RowsTask::new(&model.settings).cells();
    reasons_up_to(model.settings.time, [coarse_grid(cells)])
}
