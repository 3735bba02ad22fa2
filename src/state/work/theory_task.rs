//! The theory at one q, over a range of steps.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Overlap;
use crate::error::Error;
use crate::theory::{Expansion, Method, TimeSpectrum, expansion_limit};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TheoryTask {
    pub q: Overlap,
    pub cells: usize,
    pub method: Method,
    pub steps: usize,
    /// Whether gᵢ is wanted as well as γᵢ.
    pub with_shapes: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TheoryCurve {
    pub limit: f64,
    /// Whether this is the coarse version that is made within a frame.
    pub is_preview: bool,
    pub steps: Vec<Expansion>,
    /// gᵢ for one step more than `steps`. Those that were not wanted are empty.
    shapes: Vec<Vec<f64>>,
}

impl TheoryCurve {
    pub const BINS: usize = 1000;

    /// The result for symbol i, from 1.
    pub fn step(&self, i: usize) -> &Expansion {
        &self.steps[i - 1]
    }

    /// The averages of gᵢ over [`Self::BINS`] bins. A preview has only g₁ and those near the time.
    pub fn shape(&self, i: usize) -> &[f64] {
        &self.shapes[i - 1]
    }

    pub(super) fn extend(&mut self, later: Self) {
        self.steps.extend(later.steps);
        self.shapes.extend(later.shapes);
    }
}

impl TheoryTask {
    /// Steps in a job, which then takes some tens of milliseconds.
    pub(super) fn steps_per_part(&self) -> usize {
        (4_000_000 / self.cells).clamp(4, 64)
    }

    pub(super) fn start(&self) -> Result<TimeSpectrum, Error> {
        TimeSpectrum::new(self.q, self.cells, self.method)
    }

    /// Takes a spectrum that has read `steps.start` symbols on to `steps.end`.
    pub(super) fn run(
        &self,
        spectrum: &mut TimeSpectrum,
        steps: Range<usize>,
        wants_shape: impl Fn(usize) -> bool,
    ) -> TheoryCurve {
        let shape = |spectrum: &TimeSpectrum, i| {
            if self.with_shapes && wants_shape(i) {
                spectrum.density(TheoryCurve::BINS)
            } else {
                Vec::new()
            }
        };
        let mut curve =
            TheoryCurve { limit: 0.0, is_preview: false, steps: Vec::new(), shapes: Vec::new() };
        if steps.start == 0 {
            curve.limit = expansion_limit(self.q);
            curve.shapes.push(shape(spectrum, 1));
        }
        for read in steps {
            curve.steps.push(spectrum.advance());
            curve.shapes.push(shape(spectrum, read + 2));
        }
        curve
    }

    /// The whole curve on a grid coarse enough to take about a millisecond.
    pub fn preview(&self, time: usize) -> Result<TheoryCurve, Error> {
        let affordable =
            if self.method == Method::Paper { 1000 } else { 2000 } * 40 / self.steps.max(40);
        let mut spectrum = Self { cells: affordable.clamp(256, self.cells), ..*self }.start()?;
        let curve = self.run(&mut spectrum, 0..self.steps, |i| i == 1 || i.abs_diff(time) <= 1);
        Ok(TheoryCurve { is_preview: true, ..curve })
    }
}
