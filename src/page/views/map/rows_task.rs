//! The rows of the Map view: its first picture, and all its numbers.

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::page::model::Model;
use crate::page::settings::{MapWindow, Settings};
use crate::page::work::{Screen, Task};
use crate::theory::{Method, TimeSpectrum};
use crate::{Bias, Intervals};

/// Steps that a row holds, so that stepping through them needs no new work.
pub const PAGE: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapTask {
    window: MapWindow,
    bias: Bias,
    /// Symbols read before the first step held.
    skipped: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MapRow {
    pub index: usize,
    gammas: Vec<f64>,
    densities: Vec<f32>,
}

impl MapRow {
    pub fn gamma(&self, time: usize) -> f64 {
        self.gammas[(time - 1) % PAGE]
    }

    pub fn density(&self, time: usize) -> &[f32] {
        &self.densities[(time - 1) % PAGE * MapWindow::COLUMNS..][..MapWindow::COLUMNS]
    }
}

/// The rows computed so far, by rising q. There is at least one.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MapRows(pub Vec<MapRow>);

impl MapRows {
    pub fn nearest(&self, index: usize) -> &MapRow {
        let above = self.0.partition_point(|row| row.index < index).min(self.0.len() - 1);
        let (below, above) = (&self.0[above.saturating_sub(1)], &self.0[above]);
        if below.index.abs_diff(index) < above.index.abs_diff(index) { below } else { above }
    }
}

impl MapTask {
    pub fn new(settings: &Settings) -> Self {
        Self {
            window: settings.zoom,
            bias: settings.bias,
            skipped: (settings.time - 1) / PAGE * PAGE,
        }
    }

    /// Finer as the window narrows, and coarser at late times, so that a map takes a few seconds.
    pub fn cells(&self) -> usize {
        let wanted = (24_576.0 / (self.window.u.1 - self.window.u.0).max(0.25)) as usize;
        (wanted * 2 * PAGE / (self.skipped + PAGE)).clamp(1024, wanted)
    }

    /// One row's spectrum, after it has read some symbols.
    pub fn spectrum(
        intervals: Intervals,
        cells: usize,
        read: usize,
    ) -> Result<TimeSpectrum, Error> {
        let mut spectrum = TimeSpectrum::of(intervals, cells, Method::Best, None)?;
        spectrum.by_ref().take(read).for_each(drop);
        Ok(spectrum)
    }
}

impl Task for MapTask {
    type Output = MapRows;
    type Kept = ();

    fn merge(rows: &mut MapRows, more: MapRows) {
        for row in more.0 {
            rows.0.insert(rows.0.partition_point(|other| other.index < row.index), row);
        }
    }

    fn parts(&self) -> usize {
        MapWindow::ROWS / 4
    }

    /// Four rows spread over the window. Each later part halves the gaps left by those before.
    fn run(&self, part: usize, _: &mut Option<()>) -> Result<MapRows, Error> {
        let first = part.reverse_bits() >> (usize::BITS - self.parts().ilog2());
        let row = |index| {
            let mut spectrum = Self::spectrum(
                self.window.row_overlap(index).with_bias(self.bias),
                self.cells(),
                self.skipped,
            )?;
            let mut row = MapRow { index, gammas: Vec::new(), densities: Vec::new() };
            for _ in 0..PAGE {
                let density = spectrum.density_between(
                    self.window.u.0,
                    self.window.u.1,
                    MapWindow::COLUMNS,
                )?;
                row.densities.extend(density.iter().map(|&value| value as f32));
                row.gammas.push(spectrum.advance().gamma);
            }
            Ok(row)
        };
        (first..MapWindow::ROWS)
            .step_by(self.parts())
            .map(row)
            .collect::<Result<_, _>>()
            .map(MapRows)
    }
}

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<MapTask> {
    vec![MapTask::new(settings)]
}

pub fn map_rows(model: &Model) -> Option<&MapRows> {
    model.runs.so_far(&MapTask::new(&model.settings))
}
