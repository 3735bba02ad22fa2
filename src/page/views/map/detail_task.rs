//! The map again, with a row and a column for every pixel. It is only looked at, so it keeps colours
//! and not numbers.

use serde::{Deserialize, Serialize};

use super::rows_task::{MapTask, PAGE};
use super::scale::level;
use crate::Bias;
use crate::error::Error;
use crate::page::export::Figure;
use crate::page::model::Model;
use crate::page::settings::{MapWindow, Settings};
use crate::page::work::{Division, Screen, Task};

/// Rows and columns come in multiples of this, so that resizing a window seldom starts new work.
const UNIT: usize = 64;
/// Enough for an 8K screen at twice the usual size.
const MOST_ROWS: usize = 2304;
const MOST_COLUMNS: usize = 4096;
/// A larger map holds fewer steps, to stay within this many bytes.
const MOST_LEVELS: usize = 40_000_000;
const ROWS_IN_PART: usize = 4;

#[derive(Serialize, Deserialize)]
pub struct DetailTask {
    window: MapWindow,
    bias: Bias,
    cells: usize,
    rows: usize,
    columns: usize,
    /// Symbols read before the first step held, and how many steps are held.
    skipped: usize,
    steps: usize,
}

#[derive(Serialize, Deserialize)]
pub struct DetailRow {
    is_ridge: bool,
    /// One step's columns after another's.
    levels: Vec<u8>,
}

impl DetailTask {
    fn division(&self) -> Division {
        Division::even(self.rows, ROWS_IN_PART)
    }
}

impl Task for DetailTask {
    /// By rising q.
    type Output = Vec<DetailRow>;
    type Kept = ();

    fn parts(&self) -> usize {
        self.division().parts()
    }

    fn run(&self, part: usize, _: &mut Option<()>) -> Result<Vec<DetailRow>, Error> {
        let row = |index| {
            let (intervals, (low, high)) =
                (self.window.overlap_of(index, self.rows).with_bias(self.bias), self.window.u);
            let mut spectrum = MapTask::spectrum(intervals, self.cells, self.skipped)?;
            let mut levels = Vec::new();
            for _ in 0..self.steps {
                let density = spectrum.density_between(low, high, self.columns)?;
                levels.extend(density.iter().map(|&value| level(value as f32)));
                spectrum.advance();
            }
            Ok(DetailRow { is_ridge: intervals.pisot().is_some(), levels })
        };
        self.division().units_of(part).map(row).collect()
    }

    fn merge(rows: &mut Vec<DetailRow>, higher: Vec<DetailRow>) {
        rows.extend(higher);
    }
}

/// It is fine enough for an exported figure too, so that saving one needs no more work.
pub fn wanted(settings: &Settings, screen: &Screen) -> Vec<DetailTask> {
    let Some(size) = screen.size_of("map") else { return Vec::new() };
    let count = |shown: f64, exported: f64, most: usize| {
        (shown.max(exported) as usize).next_multiple_of(UNIT).min(most)
    };
    let rows = count(size.height, Figure::CHART.height, MOST_ROWS);
    let columns = count(size.width, Figure::CHART.width, MOST_COLUMNS);
    let steps = PAGE.min(1 << (MOST_LEVELS / (rows * columns)).ilog2());
    let (cells, skipped) =
        (MapTask::new(settings).cells().max(columns), (settings.time - 1) / steps * steps);
    vec![DetailTask {
        window: settings.zoom,
        bias: settings.bias,
        cells,
        rows,
        columns,
        skipped,
        steps,
    }]
}

/// The current step's levels in at most this many rows, from the lowest q up. Where rows must be
/// left out, no ridge is.
pub fn detailed_rows(model: &Model, most: usize) -> Option<Vec<&[u8]>> {
    let task = wanted(&model.settings, &model.screen).pop()?;
    let (all, shown) = (model.runs.finished(&task)?, most.clamp(1, task.rows));
    let start = (model.settings.time - 1 - task.skipped) * task.columns;
    let levels = |row: usize| {
        let merged = &all[row * task.rows / shown..(row + 1) * task.rows / shown];
        let kept = merged.iter().find(|row| row.is_ridge).unwrap_or(&merged[merged.len() / 2]);
        &kept.levels[start..][..task.columns]
    };
    Some((0..shown).map(levels).collect())
}
