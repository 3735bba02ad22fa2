//! The results that belong to the current settings.
//!
//! A result is found by the task that the settings name, so one for other settings cannot appear.

use super::Model;
use super::work::{MapRows, Outcome, Task, TheoryCurve, TheoryTask, planning};
use crate::Overlap;
use crate::experiment::{BlockSurvey, CountedStep, DecodeTrace, DistanceTally, ErrorCounts, Tally};
use crate::theory::Approximated;

/// The theory and the simulation at one q.
#[derive(Clone, Copy)]
pub struct Series<'a> {
    pub q: Overlap,
    pub theory: &'a TheoryCurve,
    pub tally: Option<&'a Tally>,
}

impl Series<'_> {
    pub fn counted(&self, i: usize) -> Option<CountedStep> {
        self.tally.map(|tally| tally.step(i))
    }
}

/// The number of paths at one level of the Tree view.
#[derive(Clone, Copy, Debug)]
pub struct LevelCount {
    pub exact: Option<u64>,
    pub log2: f64,
}

/// The outcome of a task so far, if it is of this kind.
macro_rules! outcome {
    ($model:expr, $task:expr, $kind:ident) => {
        match $model.runs.outcome(&$task) {
            Some(Outcome::$kind(result)) => Some(result),
            _ => None,
        }
    };
}

impl Model {
    fn curve(&self, task: TheoryTask) -> Option<&TheoryCurve> {
        match self.runs.finished(&Task::Theory(task)) {
            Some(Outcome::Theory(curve)) => Some(curve),
            _ => self
                .previews
                .iter()
                .find(|(previewed, _)| *previewed == task)
                .map(|(_, curve)| curve),
        }
    }

    /// The theory at the current q, in the Spectrum and Tree views.
    pub fn theory(&self) -> Option<&TheoryCurve> {
        self.curve(planning::theory(&self.settings, self.settings.q))
    }

    /// The other method's γᵢ, if it is overlaid.
    pub fn overlay(&self) -> Option<&TheoryCurve> {
        self.curve(planning::overlay(&self.settings)?)
    }

    /// The current q first, then those compared with it.
    pub fn series(&self) -> Vec<Series<'_>> {
        let series = |q| {
            let theory = self.curve(planning::theory(&self.settings, q))?;
            Some(Series {
                q,
                theory,
                tally: outcome!(self, planning::count(&self.settings, q), Count),
            })
        };
        self.settings.overlaps().filter_map(series).collect()
    }

    pub fn approximations(&self) -> &[Approximated] {
        let found = planning::approximations(&self.settings)
            .and_then(|task| outcome!(self, task, Approximations));
        found.map_or(&[], Vec::as_slice)
    }

    pub fn survey(&self) -> Option<&BlockSurvey> {
        outcome!(self, planning::survey(&self.settings), Survey)
    }

    /// The paths of the Tree view's block after each number of symbols, as far as they are known.
    pub fn level_counts(&self) -> Vec<LevelCount> {
        if let Some(survey) = self.survey() {
            return survey
                .levels
                .iter()
                .map(|level| LevelCount { exact: level.exact_paths, log2: level.log2_paths })
                .collect();
        }
        let listed = self.block.iter().flat_map(|block| &block.levels).map(Vec::len);
        listed
            .map(|paths| LevelCount { exact: Some(paths as u64), log2: libm::log2(paths as f64) })
            .collect()
    }

    pub fn trace(&self) -> Option<&DecodeTrace> {
        outcome!(self, planning::trace(&self.settings), Trace)
    }

    /// Each flip probability that is measured, in rising order, with its counts so far.
    pub fn error_counts(&self) -> Vec<(f64, Option<&ErrorCounts>)> {
        let counts = |p| (p, outcome!(self, planning::errors(&self.settings, p), Errors));
        planning::flip_probabilities(&self.settings).into_iter().map(counts).collect()
    }

    /// The step whose distances are shown: the current one, or the last that is computed.
    pub fn distance_step(&self) -> usize {
        self.settings.time.min(planning::distance_steps(&self.settings))
    }

    pub fn distance_theory(&self) -> Option<&[f64]> {
        let steps = outcome!(self, planning::distance_theory(&self.settings), DistanceTheory)?;
        Some(&steps[self.distance_step() - 1])
    }

    pub fn distance_tally(&self) -> Option<&DistanceTally> {
        outcome!(self, planning::distance_count(&self.settings), DistanceCount)
    }

    pub fn map(&self) -> Option<&MapRows> {
        outcome!(self, planning::map(&self.settings), Map)
    }
}
