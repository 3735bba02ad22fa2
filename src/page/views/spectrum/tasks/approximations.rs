//! The approximations of f that the reader has chosen, with their errors.

use serde::{Deserialize, Serialize};

use crate::Overlap;
use crate::error::Error;
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::work::{Screen, WholeTask};
use crate::theory::{Approximated, Approximation};

#[derive(Serialize, Deserialize)]
pub(crate) struct ApproximationsTask {
    q: Overlap,
    cells: usize,
    kinds: Vec<Approximation>,
}

pub fn wanted(settings: &Settings, _: &Screen) -> Vec<ApproximationsTask> {
    let Settings { q, cells, .. } = *settings;
    let kinds: Vec<_> =
        settings.approximations.iter().copied().filter(|kind| kind.is_sound_at(q)).collect();
    if kinds.is_empty() { Vec::new() } else { vec![ApproximationsTask { q, cells, kinds }] }
}

pub fn approximations(model: &Model) -> &[Approximated] {
    let task = wanted(&model.settings, &model.screen).pop();
    task.and_then(|task| model.runs.finished(&task)).map_or(&[], Vec::as_slice)
}

impl WholeTask for ApproximationsTask {
    type Output = Vec<Approximated>;

    fn run(&self) -> Result<Vec<Approximated>, Error> {
        Approximation::measure(&self.kinds, self.q, self.cells)
    }

    fn slowness(&self) -> f64 {
        (self.cells as f64 / 1e5).max(1.0)
    }
}
