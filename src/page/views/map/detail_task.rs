//! The task that computes the map again, with a row and a column for every pixel. This map is only
//! looked at, so it keeps shades and not numbers.

use serde::{Deserialize, Serialize};

use super::rows_task::{RowsTask, STEPS_HELD, spectrum_after};
use super::scale::shade_of;
use crate::Bias;
use crate::error::Error;
use crate::page::export::Figure;
use crate::page::model::Model;
use crate::page::settings::{MapWindow, Settings};
use crate::page::work::{Division, Screen, Task};

/// The chart whose size decides how much detail is wanted.
pub const CHART: &str = "map";

/// Rows and columns come in multiples of this, so that resizing a window seldom starts new work.
const SIZE_STEP: usize = 64;
/// Enough for an 8K screen at twice the usual size.
const MOST_ROWS: usize = 2304;
const MOST_COLUMNS: usize = 4096;
/// A larger map holds fewer steps, to stay within this many bytes.
const MOST_BYTES: usize = 40_000_000;
const ROWS_IN_PART: usize = 4;

pub fn wanted(settings: &Settings, screen: &Screen) -> Vec<DetailTask> {
    match DetailTask::new(settings, screen) {
        Some(task) => vec![task],
        None => Vec::new(),
    }
}

/// The current step's shades in at most `most_rows` rows, from the lowest q up, once all are done.
pub fn detailed_rows(model: &Model, most_rows: usize) -> Option<Vec<&[u8]>> {
    let task = DetailTask::new(&model.settings, &model.screen)?;
    let rows = model.runs.finished(&task)?;
    let start = (model.settings.time - 1 - task.skipped) * task.columns;
    let current_step = start..start + task.columns;

    let groups = most_rows.clamp(1, task.rows);
    let first_row_of = |group: usize| group * task.rows / groups;
    let mut shown = Vec::with_capacity(groups);
    for group in 0..groups {
        let row = representative(&rows[first_row_of(group)..first_row_of(group + 1)]);
        shown.push(&row.shades[current_step.clone()]);
    }
    Some(shown)
}

/// The row to show where there is room for only one of these. A ridge is never left out.
fn representative(rows: &[DetailRow]) -> &DetailRow {
    let middle = &rows[rows.len() / 2];
    rows.iter().find(|row| row.is_ridge).unwrap_or(middle)
}

#[derive(Serialize, Deserialize)]
pub struct DetailRow {
    /// Whether the row's q is a Pisot value, at which the spectrum never flattens.
    is_ridge: bool,
    /// One step's columns after another's.
    shades: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
pub struct DetailTask {
    window: MapWindow,
    bias: Bias,
    cells: usize,
    rows: usize,
    columns: usize,
    /// Symbols read before the first step held.
    skipped: usize,
    steps_held: usize,
}

impl Task for DetailTask {
    /// By rising q.
    type Output = Vec<DetailRow>;
    type Kept = ();

    fn parts(&self) -> usize {
        self.division().parts()
    }

    fn run(&self, part: usize, _: &mut Option<()>) -> Result<Vec<DetailRow>, Error> {
        self.division().units_of(part).map(|index| self.compute_row(index)).collect()
    }

    fn merge(rows: &mut Vec<DetailRow>, higher: Vec<DetailRow>) {
        rows.extend(higher);
    }
}

impl DetailTask {
    /// The task for the map on this screen, if the screen shows one.
    fn new(settings: &Settings, screen: &Screen) -> Option<Self> {
        let size = screen.size_of(CHART)?;
        // The map is fine enough for an exported figure too, so that saving one needs no more work.
        let rows = rounded_up(size.height.max(Figure::CHART.height)).min(MOST_ROWS);
        let columns = rounded_up(size.width.max(Figure::CHART.width)).min(MOST_COLUMNS);
        let steps_that_fit = MOST_BYTES / (rows * columns);
        let steps_held = STEPS_HELD.min(power_of_two_within(steps_that_fit));
        Some(Self {
            window: settings.zoom,
            bias: settings.bias,
            cells: RowsTask::new(settings).cells().max(columns),
            rows,
            columns,
            skipped: (settings.time - 1) / steps_held * steps_held,
            steps_held,
        })
    }

    fn division(&self) -> Division {
        Division::even(self.rows, ROWS_IN_PART)
    }

    fn compute_row(&self, index: usize) -> Result<DetailRow, Error> {
        let intervals = self.window.overlap_of(index, self.rows).with_bias(self.bias);
        let mut spectrum = spectrum_after(self.skipped, intervals, self.cells)?;
        let u = self.window.u;
        let mut shades = Vec::new();
        for _ in 0..self.steps_held {
            let densities = spectrum.density_between(u.low, u.high, self.columns)?;
            shades.extend(densities.iter().map(|&density| shade_of(density as f32)));
            spectrum.advance();
        }
        Ok(DetailRow { is_ridge: intervals.pisot().is_some(), shades })
    }
}

fn rounded_up(pixels: f64) -> usize {
    (pixels as usize).next_multiple_of(SIZE_STEP)
}

/// The greatest power of two that is at most `limit`.
fn power_of_two_within(limit: usize) -> usize {
    1 << limit.ilog2()
}
