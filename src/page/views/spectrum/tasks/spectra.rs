//! Every gᵢ over the range of u that is shown, for the file `spectra`.

use serde::{Deserialize, Serialize};

use crate::Overlap;
use crate::error::Error;
use crate::page::model::Model;
use crate::page::settings::{Settings, UWindow};
use crate::page::views::shared::theory_task::{Progress, TheoryCurve, TheoryTask};
use crate::page::views::spectrum::lens::is_zoomed;
use crate::page::work::{Screen, Task};

/// The file holds no more steps than this.
const MOST_STEPS: usize = 256;

/// Over the whole range of u, the theory's own task already has every shape.
pub fn wanted(settings: &Settings, _: &Screen) -> Vec<SpectraTask> {
    let zoomed = settings.overlaps().filter(|_| is_zoomed(settings));
    zoomed.map(|q| SpectraTask::new(settings, q)).collect()
}

pub fn step_count(settings: &Settings) -> usize {
    settings.steps().min(MOST_STEPS)
}

/// gᵢ at one q, in [`TheoryCurve::BINS`] bins, once it is computed.
pub fn shape(model: &Model, q: Overlap, i: usize) -> Option<&[f64]> {
    let Model { settings, runs, .. } = model;
    if is_zoomed(settings) {
        Some(&runs.finished(&SpectraTask::new(settings, q))?[i - 1])
    } else {
        Some(runs.finished(&TheoryTask::new(settings, q))?.shape(i))
    }
}

/// Its first parts are those of a theory of no steps, which settle f. Each later part is one step.
#[derive(Serialize, Deserialize)]
pub struct SpectraTask {
    before_first: TheoryTask,
    steps: usize,
    window: UWindow,
}

impl SpectraTask {
    fn new(settings: &Settings, q: Overlap) -> Self {
        let before_first = TheoryTask { steps: 0, ..TheoryTask::new(settings, q) };
        Self { before_first, steps: step_count(settings), window: settings.u_window }
    }
}

impl Task for SpectraTask {
    const SEQUENTIAL: bool = true;
    type Output = Vec<Vec<f64>>;
    type Kept = Progress;

    fn parts(&self) -> usize {
        self.before_first.parts() + self.steps
    }

    fn run(&self, part: usize, kept: &mut Option<Progress>) -> Result<Vec<Vec<f64>>, Error> {
        let Some(read) = part.checked_sub(self.before_first.parts()) else {
            return self.before_first.lead_up(part, kept).map(|_| Vec::new());
        };
        let spectrum = self.before_first.after_reading(read, kept)?;
        Ok(vec![spectrum.density_between(self.window.low, self.window.high, TheoryCurve::BINS)?])
    }

    fn merge(shapes: &mut Vec<Vec<f64>>, later: Vec<Vec<f64>>) {
        shapes.extend(later);
    }

    fn slowness(&self) -> f64 {
        self.before_first.slowness()
    }
}
