//! The approximations of f that the reader has chosen, with their errors.

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::views::shared::theory_task::{Progress, TheoryTask};
use crate::page::work::{Screen, Task};
use crate::theory::{Approximated, Approximation, Method};

#[derive(Serialize, Deserialize)]
pub(crate) struct ApproximationsTask {
    /// It settles the paper's f, which is the numeric approximation.
    paper: TheoryTask,
    kinds: Vec<Approximation>,
}

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<ApproximationsTask> {
    let (q, theory) = (settings.q, TheoryTask::new(settings, settings.q));
    let paper = TheoryTask { method: Method::Paper, steps: 0, ..theory };
    let kinds: Vec<_> =
        settings.approximations.iter().copied().filter(|kind| kind.is_sound_at(q)).collect();
    if kinds.is_empty() { Vec::new() } else { vec![ApproximationsTask { paper, kinds }] }
}

pub fn approximations(model: &Model) -> &[Approximated] {
    let task = wanted(&model.settings, &model.screen).pop();
    task.and_then(|task| model.runs.finished(&task)).map_or(&[], Vec::as_slice)
}

impl ApproximationsTask {
    fn paper(&self) -> Option<&TheoryTask> {
        self.kinds.contains(&Approximation::Numeric).then_some(&self.paper)
    }
}

impl Task for ApproximationsTask {
    const SEQUENTIAL: bool = true;
    type Output = Vec<Approximated>;
    type Kept = Progress;

    fn parts(&self) -> usize {
        self.paper().map_or(0, Task::parts) + 1
    }

    fn run(&self, part: usize, kept: &mut Option<Progress>) -> Result<Vec<Approximated>, Error> {
        let numeric = self.paper().map(|paper| paper.lead_up(part, kept)).transpose()?.flatten();
        if part + 1 < self.parts() {
            return Ok(Vec::new());
        }
        Approximation::measure_with(&self.kinds, self.paper.intervals.q(), numeric.as_ref())
    }

    fn merge(measured: &mut Vec<Approximated>, next: Vec<Approximated>) {
        *measured = next;
    }

    fn slowness(&self) -> f64 {
        self.paper.slowness()
    }
}
