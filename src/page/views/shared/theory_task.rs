//! The theory at one q, over a range of steps.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::work::{Division, Previewed, Task};
use crate::theory::{Expansion, Method, TimeSpectrum};
use crate::{Intervals, Overlap};

/// Cells times units of work in one part.
const PART_WORK: usize = 4_000_000;
const FEWEST_PER_PART: usize = 4;
const MOST_PER_PART: usize = 64;
/// A grid of more cells than this is given more time, in proportion.
const USUAL_CELLS: f64 = 1e5;

/// Cells times steps in a preview.
const PREVIEW_WORK: usize = 40_000;
const FEWEST_PREVIEW_CELLS: usize = 256;
const MOST_PREVIEW_CELLS: usize = 1000;

/// The theory at the current q.
pub fn theory(model: &Model) -> Option<&TheoryCurve> {
    TheoryTask::new(&model.settings, model.settings.q).shown(model)
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct TheoryCurve {
    /// The value to which γᵢ tends.
    pub limit: f64,
    /// Whether this is the coarse version that is made within a frame.
    pub is_preview: bool,
    pub steps: Vec<Expansion>,
    /// gᵢ for one step more than `steps`. Those that were not wanted are empty.
    shapes: Vec<Vec<f64>>,
}

impl TheoryCurve {
    pub const BINS: usize = 1000;
    /// How many steps before the time a preview has shapes for.
    pub const MEMORY: usize = 11;

    /// The result for symbol i, from 1.
    pub fn step(&self, i: usize) -> &Expansion {
        &self.steps[i - 1]
    }

    /// The first step, from 1, at which the theory does not follow the block's end closely.
    pub fn first_approximate_step(&self) -> Option<usize> {
        let index = self.steps.iter().position(|step| step.approximate)?;
        Some(index + 1)
    }

    /// The averages of gᵢ over [`Self::BINS`] bins. A preview has only g₁, the overlaid shapes and
    /// those near the time.
    pub fn shape(&self, i: usize) -> &[f64] {
        &self.shapes[i - 1]
    }
}

/// Computes a [`TheoryCurve`]. The units of work are the rounds that settle f, and then the steps.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TheoryTask {
    pub intervals: Intervals,
    pub cells: usize,
    pub method: Method,
    pub block_length: usize,
    pub steps: usize,
    /// Whether gᵢ is wanted as well as γᵢ.
    pub with_shapes: bool,
}

/// What a worker keeps from one part to the next.
pub struct Progress {
    spectrum: TimeSpectrum,
    units_done: usize,
}

impl Task for TheoryTask {
    const SEQUENTIAL: bool = true;
    type Output = TheoryCurve;
    type Kept = Progress;

    fn parts(&self) -> usize {
        self.division().parts()
    }

    fn run(&self, part: usize, kept: &mut Option<Progress>) -> Result<TheoryCurve, Error> {
        let units = self.division().units_of(part);
        let rounds = self.rounds();
        // A part may hold rounds, steps or both. Only its steps add to the curve.
        let step_units = rounds.clamp(units.start, units.end)..units.end;
        let mut spectrum = self.spectrum_after(step_units.start, kept.take())?;
        let curve = if step_units.is_empty() {
            TheoryCurve::default()
        } else {
            let steps = step_units.start - rounds..step_units.end - rounds;
            self.follow(&mut spectrum, steps, |_| true)
        };
        *kept = Some(Progress { spectrum, units_done: units.end });
        Ok(curve)
    }

    fn merge(curve: &mut TheoryCurve, later: TheoryCurve) {
        if curve.steps.is_empty() {
            curve.limit = later.limit;
        }
        curve.steps.extend(later.steps);
        curve.shapes.extend(later.shapes);
    }

    /// Setting up a grid cannot be cut into parts.
    fn slowness(&self) -> f64 {
        (self.cells as f64 / USUAL_CELLS).max(1.0)
    }
}

impl Previewed for TheoryTask {
    type Preview = TheoryCurve;

    /// The whole curve on a grid coarse enough to take under a millisecond.
    fn preview(&self, settings: &Settings) -> Option<TheoryCurve> {
        let affordable = (PREVIEW_WORK / self.steps.max(1)).min(MOST_PREVIEW_CELLS);
        let coarse = Self { cells: affordable.clamp(FEWEST_PREVIEW_CELLS, self.cells), ..*self };
        let mut spectrum = coarse.spectrum_after(coarse.rounds(), None).ok()?;

        let near_time = settings.time.saturating_sub(TheoryCurve::MEMORY)..=settings.time + 1;
        let is_shown = |i| i == 1 || settings.overlay.contains(&i) || near_time.contains(&i);
        let curve = self.follow(&mut spectrum, 0..self.steps, is_shown);
        Some(TheoryCurve { is_preview: true, ..curve })
    }
}

impl TheoryTask {
    pub fn new(settings: &Settings, q: Overlap) -> Self {
        Self {
            intervals: q.with_bias(settings.intervals().bias()),
            cells: settings.cells,
            method: settings.method,
            block_length: settings.last_time(),
            steps: settings.steps().max(settings.time).min(settings.last_time()),
            with_shapes: true,
        }
    }

    /// The finished curve, or else its preview.
    pub fn shown<'a>(&self, model: &'a Model) -> Option<&'a TheoryCurve> {
        model.runs.finished(self).or_else(|| model.runs.preview(self, &model.settings))
    }

    /// The whole curve at once, which suits only a few steps.
    pub fn run_whole(&self) -> Result<TheoryCurve, Error> {
        let mut spectrum = self.spectrum_after(self.rounds(), None)?;
        Ok(self.follow(&mut spectrum, 0..self.steps, |_| true))
    }

    /// Does a part for another task, which needs the spectrum after all the steps. That task has
    /// this one's parts, which only bring the spectrum nearer, and one more, which returns it.
    pub fn lead_up(
        &self,
        part: usize,
        kept: &mut Option<Progress>,
    ) -> Result<Option<TimeSpectrum>, Error> {
        let units_done = self.division().units_of(part).end;
        let spectrum = self.spectrum_after(units_done, kept.take())?;
        if part == self.parts() {
            return Ok(Some(spectrum));
        }
        *kept = Some(Progress { spectrum, units_done });
        Ok(None)
    }

    /// The spectrum after some symbols, for another task that goes on from one step to the next.
    pub fn after_reading<'a>(
        &self,
        read: usize,
        kept: &'a mut Option<Progress>,
    ) -> Result<&'a TimeSpectrum, Error> {
        let units_done = self.rounds() + read;
        let spectrum = self.spectrum_after(units_done, kept.take())?;
        Ok(&kept.insert(Progress { spectrum, units_done }).spectrum)
    }

    fn division(&self) -> Division {
        let per_part = (PART_WORK / self.cells).clamp(FEWEST_PER_PART, MOST_PER_PART);
        Division::even(self.rounds() + self.steps, per_part)
    }

    /// The rounds that settle f.
    fn rounds(&self) -> usize {
        TimeSpectrum::settling_rounds(self.intervals.q(), self.cells, self.method)
    }

    /// The spectrum after this many units. The work goes on from `kept`, unless that is further on.
    fn spectrum_after(&self, units: usize, kept: Option<Progress>) -> Result<TimeSpectrum, Error> {
        let Progress { mut spectrum, units_done } = match kept {
            Some(progress) if progress.units_done <= units => progress,
            _ => self.start()?,
        };
        let rounds_left = units.min(self.rounds()).saturating_sub(units_done);
        let steps_left = units - units_done - rounds_left;
        spectrum.settle(rounds_left);
        for _ in 0..steps_left {
            spectrum.next();
        }
        Ok(spectrum)
    }

    fn start(&self) -> Result<Progress, Error> {
        let Self { intervals, cells, method, block_length, .. } = *self;
        let spectrum = TimeSpectrum::unsettled(intervals, cells, method, Some(block_length))?;
        Ok(Progress { spectrum, units_done: 0 })
    }

    /// Takes a spectrum that has read `steps.start` symbols on to `steps.end`, and returns that
    /// stretch of the curve.
    fn follow(
        &self,
        spectrum: &mut TimeSpectrum,
        steps: Range<usize>,
        wants_shape: impl Fn(usize) -> bool,
    ) -> TheoryCurve {
        let shape_if_wanted = |spectrum: &TimeSpectrum, i| {
            let is_wanted = self.with_shapes && wants_shape(i);
            if is_wanted { spectrum.density(TheoryCurve::BINS) } else { Vec::new() }
        };
        let mut curve = TheoryCurve::default();
        if steps.start == 0 {
            curve.limit = spectrum.limit();
            curve.shapes.push(shape_if_wanted(spectrum, 1));
        }
        // Reading symbol i gives γᵢ, and leaves gᵢ₊₁.
        for i in steps.start + 1..=steps.end {
            curve.steps.push(spectrum.advance());
            curve.shapes.push(shape_if_wanted(spectrum, i + 1));
        }
        curve
    }
}
