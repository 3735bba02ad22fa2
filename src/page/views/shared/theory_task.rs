//! The theory at one q, over a range of steps.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Overlap;
use crate::error::Error;
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::work::{Division, Previewed, Task};
use crate::theory::{Expansion, Method, TimeSpectrum, expansion_limit};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct TheoryTask {
    pub q: Overlap,
    pub cells: usize,
    pub method: Method,
    pub block_length: usize,
    pub steps: usize,
    /// Whether gᵢ is wanted as well as γᵢ.
    pub with_shapes: bool,
    /// More steps whose shapes a preview needs. They change no result, so they do not name the task.
    #[serde(skip)]
    pub overlaid: [usize; 6],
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
            q,
            cells: settings.cells,
            method: settings.method,
            block_length: settings.last_time(),
            steps,
            with_shapes: true,
            overlaid: std::array::from_fn(|place| {
                settings.overlay.get(place).copied().unwrap_or(1)
            }),
        }
    }

    /// The finished curve, or else its preview.
    pub fn shown<'a>(&self, model: &'a Model) -> Option<&'a TheoryCurve> {
        model.runs.finished(self).or_else(|| model.runs.preview(self, model.settings.time))
    }

    fn division(&self) -> Division {
        Division::even(self.steps, (4_000_000 / self.cells).clamp(4, 64))
    }

    pub fn start(&self) -> Result<TimeSpectrum, Error> {
        TimeSpectrum::for_block(self.q, self.cells, self.method, self.block_length)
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
}

impl Task for TheoryTask {
    const SEQUENTIAL: bool = true;
    type Output = TheoryCurve;
    /// A spectrum, and how many symbols it has read.
    type Kept = (TimeSpectrum, usize);

    fn parts(&self) -> usize {
        self.division().parts()
    }

    fn run(&self, part: usize, kept: &mut Option<Self::Kept>) -> Result<TheoryCurve, Error> {
        let steps = self.division().units_of(part);
        let (mut spectrum, read) = match kept.take() {
            Some((spectrum, read)) if read <= steps.start => (spectrum, read),
            _ => (self.start()?, 0),
        };
        spectrum.by_ref().take(steps.start - read).for_each(drop);
        let curve = self.follow(&mut spectrum, steps.clone(), |_| true);
        *kept = Some((spectrum, steps.end));
        Ok(curve)
    }

    fn merge(curve: &mut TheoryCurve, later: TheoryCurve) {
        curve.steps.extend(later.steps);
        curve.shapes.extend(later.shapes);
    }

    /// The paper's f cannot be cut into parts.
    fn slowness(&self) -> f64 {
        (self.cells as f64 / 1e5).max(1.0)
    }
}

impl Previewed for TheoryTask {
    type Preview = TheoryCurve;

    /// The whole curve on a grid coarse enough to take under a millisecond.
    fn preview(&self, time: usize, _: bool) -> Option<TheoryCurve> {
        let affordable = 1000 * 40 / self.steps.max(40);
        let mut spectrum =
            Self { cells: affordable.clamp(256, self.cells), ..*self }.start().ok()?;
        let curve = self.follow(&mut spectrum, 0..self.steps, |i| {
            i == 1
                || self.overlaid.contains(&i)
                || (time.saturating_sub(TheoryCurve::MEMORY)..=time + 1).contains(&i)
        });
        Some(TheoryCurve { is_preview: true, ..curve })
    }
}

/// The theory at the current q.
pub fn theory(model: &Model) -> Option<&TheoryCurve> {
    TheoryTask::new(&model.settings, model.settings.q).shown(model)
}
