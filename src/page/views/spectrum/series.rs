//! The theory and the simulation at each q that is shown.

use super::tasks::count::{CountTask, PREVIEWED_CODEWORDS};
use crate::experiment::{CountedStep, Tally};
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::views::shared::theory_task::{TheoryCurve, TheoryTask};
use crate::page::work::Screen;
use crate::theory::Method;
use crate::{Intervals, Overlap};

#[derive(Clone, Copy)]
pub struct Series<'a> {
    pub intervals: Intervals,
    pub theory: &'a TheoryCurve,
    pub tally: Option<&'a Tally>,
    /// Whether the tally is the preview of the first blocks.
    pub is_first_look: bool,
}

impl<'a> Series<'a> {
    pub fn at(model: &'a Model, q: Overlap) -> Option<Self> {
        let theory = TheoryTask::new(&model.settings, q).shown(model)?;
        let (Model { settings, runs, .. }, task) = (model, CountTask::new(&model.settings, q));
        let enough = PREVIEWED_CODEWORDS.min(settings.codewords);
        let run = runs.so_far(&task).filter(|tally| tally.codewords >= enough);
        let tally = run.or_else(|| runs.preview(&task, settings).map(|(tally, _)| tally));
        Some(Self {
            intervals: q.with_bias(settings.bias),
            theory,
            tally,
            is_first_look: run.is_none(),
        })
    }

    pub fn current(model: &'a Model) -> Option<Self> {
        Self::at(model, model.settings.q)
    }

    /// The current q first, then those compared with it.
    pub fn all(model: &'a Model) -> Vec<Self> {
        model.settings.overlaps().filter_map(|q| Self::at(model, q)).collect()
    }

    pub fn counted(&self, i: usize) -> Option<CountedStep> {
        self.tally.filter(|tally| i <= tally.step_count()).map(|tally| tally.step(i))
    }
}

pub fn theory_tasks(settings: &Settings, _: &Screen) -> Vec<TheoryTask> {
    settings
        .overlaps()
        .map(|q| TheoryTask::new(settings, q))
        .chain(overlay_task(settings))
        .collect()
}

/// The method that is not in use, if the two are being compared.
pub fn overlay_task(settings: &Settings) -> Option<TheoryTask> {
    let method = if settings.method == Method::Paper { Method::Best } else { Method::Paper };
    let own = TheoryTask::new(settings, settings.q);
    settings.overlay_paper.then_some(TheoryTask { method, with_shapes: false, ..own })
}

pub fn overlay(model: &Model) -> Option<&TheoryCurve> {
    overlay_task(&model.settings)?.shown(model)
}
