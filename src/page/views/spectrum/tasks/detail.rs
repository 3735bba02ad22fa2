//! gᵢ to the device's pixels, over the range of u that is shown.

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::page::model::Model;
use crate::page::settings::{Settings, UWindow};
use crate::page::views::shared::theory_task::{Progress, TheoryCurve, TheoryTask};
use crate::page::views::spectrum::lens::is_zoomed;
use crate::page::work::{Screen, Task};

/// The chart whose size decides how much detail is wanted.
pub const CHART: &str = "spectrum";

/// Steps that one task holds, so that stepping through them needs no new work.
const STEPS_HELD: usize = 16;
/// Bins come in multiples of this, so that resizing a window seldom starts new work.
const BIN_UNIT: usize = 500;
const MOST_BINS: usize = 8000;

/// No task is needed where the theory's own bins are already finer than the pixels.
pub fn wanted(settings: &Settings, screen: &Screen) -> Vec<DetailTask> {
    let pixels = screen.size_of(CHART).map_or(0, |size| (size.width * size.ratio) as usize);
    if pixels <= TheoryCurve::BINS && !is_zoomed(settings) {
        return Vec::new();
    }
    let read = settings.time - 1;
    let steps_before = read - read % STEPS_HELD;
    let theory = TheoryTask { steps: steps_before, ..TheoryTask::new(settings, settings.q) };
    let bins = pixels.next_multiple_of(BIN_UNIT).clamp(TheoryCurve::BINS, MOST_BINS);
    vec![DetailTask { theory, window: settings.u_window, bins }]
}

/// The detail at the current step, if it is needed and has been computed.
pub fn detail(model: &Model) -> Option<&Detail> {
    let task = wanted(&model.settings, &model.screen).pop()?;
    let held = model.runs.finished(&task)?;
    let read = model.settings.time - 1;
    Some(&held[read % STEPS_HELD])
}

#[derive(Serialize, Deserialize)]
pub struct DetailTask {
    /// The task that reads the steps before the first one held.
    theory: TheoryTask,
    window: UWindow,
    bins: usize,
}

/// gᵢ at one step.
#[derive(Serialize, Deserialize)]
pub struct Detail {
    /// Over equal bins of the window.
    pub averages: Vec<f64>,
    /// The width in u of the grid's cells.
    pub cell_width: f64,
    /// The width in u below which some detail is blurred.
    pub resolution: f64,
}

impl Task for DetailTask {
    const SEQUENTIAL: bool = true;
    type Output = Vec<Detail>;
    type Kept = Progress;

    fn parts(&self) -> usize {
        self.theory.parts() + 1
    }

    fn run(&self, part: usize, kept: &mut Option<Progress>) -> Result<Vec<Detail>, Error> {
        let Some(mut spectrum) = self.theory.lead_up(part, kept)? else { return Ok(Vec::new()) };
        let mut details = Vec::new();
        for _ in 0..STEPS_HELD {
            details.push(Detail {
                averages: spectrum.density_between(self.window.low, self.window.high, self.bins)?,
                cell_width: spectrum.cell_width(),
                resolution: spectrum.resolution(),
            });
            spectrum.advance();
        }
        Ok(details)
    }

    fn merge(details: &mut Vec<Detail>, next: Vec<Detail>) {
        *details = next;
    }

    fn slowness(&self) -> f64 {
        self.theory.slowness()
    }
}
