//! The theory at one q, over a range of steps.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::work::{Division, Previewed, Task};
use crate::theory::{Expansion, Method, TimeSpectrum};
use crate::{Intervals, Overlap};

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

/// A spectrum, and the units of work that have been done on it.
pub type Progress = (TimeSpectrum, usize);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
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
    /// How many steps before the time a preview has shapes for.
    pub const MEMORY: usize = 11;

    /// The result for symbol i, from 1.
    pub fn step(&self, i: usize) -> &Expansion {
        &self.steps[i - 1]
    }

    /// The averages of gᵢ over [`Self::BINS`] bins. A preview has only g₁, the overlaid ones and those near the time.
    pub fn shape(&self, i: usize) -> &[f64] {
        &self.shapes[i - 1]
    }
}

impl TheoryTask {
    pub fn new(settings: &Settings, q: Overlap) -> Self {
        let steps = settings.steps().max(settings.time);
        Self {
            intervals: q.with_bias(settings.intervals().bias()),
            cells: settings.cells,
            method: settings.method,
            block_length: settings.last_time(),
            steps,
            with_shapes: true,
        }
    }

    /// The finished curve, or else its preview.
    pub fn shown<'a>(&self, model: &'a Model) -> Option<&'a TheoryCurve> {
        model.runs.finished(self).or_else(|| model.runs.preview(self, &model.settings))
    }

    fn rounds(&self) -> usize {
        TimeSpectrum::settling_rounds(self.intervals.q(), self.cells, self.method)
    }

    /// The units of work are the rounds that settle f, and then the steps.
    fn division(&self) -> Division {
        Division::even(self.units(), (4_000_000 / self.cells).clamp(4, 64))
    }

    fn units(&self) -> usize {
        self.rounds() + self.steps
    }

    /// The spectrum after this many units. It goes on from `kept`, unless that is further on.
    fn reach(&self, units: usize, kept: Option<Progress>) -> Result<Progress, Error> {
        let Self { intervals, cells, method, block_length, .. } = *self;
        let (mut spectrum, done) = match kept.filter(|(_, done)| *done <= units) {
            Some(progress) => progress,
            None => (TimeSpectrum::unsettled(intervals, cells, method, Some(block_length))?, 0),
        };
        let rounds = units.min(self.rounds()).saturating_sub(done);
        spectrum.settle(rounds);
        spectrum.by_ref().take(units - done - rounds).for_each(drop);
        Ok((spectrum, units))
    }

    /// For a task that reads the spectrum after all the steps, in a part of its own after this
    /// task's. That part gets the spectrum, and the others only bring it nearer.
    pub fn lead_up(
        &self,
        part: usize,
        kept: &mut Option<Progress>,
    ) -> Result<Option<TimeSpectrum>, Error> {
        let progress = self.reach(self.division().units_of(part).end, kept.take())?;
        if part == self.parts() {
            return Ok(Some(progress.0));
        }
        *kept = Some(progress);
        Ok(None)
    }

    /// Takes a spectrum that has read `steps.start` symbols on to `steps.end`.
    fn follow(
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
        let mut curve = TheoryCurve::default();
        if steps.start == 0 {
            curve.limit = spectrum.limit();
            curve.shapes.push(shape(spectrum, 1));
        }
        for read in steps {
            curve.steps.push(spectrum.advance());
            curve.shapes.push(shape(spectrum, read + 2));
        }
        curve
    }
}

impl Task for TheoryTask {
    const SEQUENTIAL: bool = true;
    type Output = TheoryCurve;
    type Kept = Progress;

    fn parts(&self) -> usize {
        self.division().parts()
    }

    fn run(&self, part: usize, kept: &mut Option<Self::Kept>) -> Result<TheoryCurve, Error> {
        let (units, rounds) = (self.division().units_of(part), self.rounds());
        let first_step = rounds.clamp(units.start, units.end);
        let (mut spectrum, _) = self.reach(first_step, kept.take())?;
        let curve = match first_step < units.end {
            true => self.follow(&mut spectrum, first_step - rounds..units.end - rounds, |_| true),
            false => TheoryCurve::default(),
        };
        *kept = Some((spectrum, units.end));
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
        (self.cells as f64 / 1e5).max(1.0)
    }
}

impl Previewed for TheoryTask {
    type Preview = TheoryCurve;

    /// The whole curve on a grid coarse enough to take under a millisecond.
    fn preview(&self, Settings { time, overlay, .. }: &Settings) -> Option<TheoryCurve> {
        let affordable = 1000 * 40 / self.steps.max(40);
        let coarse = Self { cells: affordable.clamp(256, self.cells), ..*self };
        let (mut spectrum, _) = coarse.reach(coarse.rounds(), None).ok()?;
        let curve = self.follow(&mut spectrum, 0..self.steps, |i| {
            i == 1
                || overlay.contains(&i)
                || (time.saturating_sub(TheoryCurve::MEMORY)..=time + 1).contains(&i)
        });
        Some(TheoryCurve { is_preview: true, ..curve })
    }
}

/// The theory at the current q.
pub fn theory(model: &Model) -> Option<&TheoryCurve> {
    TheoryTask::new(&model.settings, model.settings.q).shown(model)
}
