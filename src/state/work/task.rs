//! A calculation, described fully by its value, and its division into parts.
//!
//! The division depends on the task alone and parts are added up in order, so the result does not
//! depend on the number of workers or on timing.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{MapTask, TheoryTask};
use crate::Overlap;
use crate::experiment::{ErrorRates, PathCount};
use crate::theory::Approximation;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    Theory(TheoryTask),
    Approximations { q: Overlap, cells: usize, kinds: Vec<Approximation> },
    Count(PathCount),
    Survey { q: Overlap, precision: u32, source: Vec<bool>, steps: usize, seed: u32 },
    Trace { experiment: ErrorRates, source: Vec<bool>, side: Vec<bool> },
    Errors(ErrorRates),
    DistanceTheory { q: Overlap, steps: usize },
    DistanceCount(PathCount),
    Map(MapTask),
}

impl Task {
    /// How many units of work there are (steps, batches or trials), and how many make a part.
    fn units(&self) -> (usize, usize) {
        match self {
            Self::Theory(task) => (task.steps, task.steps_per_part()),
            Self::Count(experiment) => {
                (experiment.batches(), (4096 / experiment.step_count()).clamp(4, 8))
            }
            Self::DistanceCount(experiment) => {
                (experiment.batches(), (1024 / experiment.step_count()).clamp(1, 16))
            }
            Self::Errors(experiment) => {
                (experiment.trial_count(), (8_000_000 / experiment.work_per_trial()).clamp(1, 4096))
            }
            Self::Map(task) => (task.parts(), 1),
            Self::Approximations { .. }
            | Self::Survey { .. }
            | Self::Trace { .. }
            | Self::DistanceTheory { .. } => (1, 1),
        }
    }

    /// A simulation's first part is a single unit, so that its first points appear at once.
    fn head_start(&self) -> usize {
        usize::from(self.is_sampled())
    }

    pub(super) fn parts(&self) -> usize {
        let (units, per_part) = self.units();
        self.head_start() + (units - self.head_start()).div_ceil(per_part)
    }

    pub(super) fn units_of(&self, part: usize) -> Range<usize> {
        let ((units, per_part), head) = (self.units(), self.head_start());
        let edge = |part: usize| units.min(part.min(head) + part.saturating_sub(head) * per_part);
        edge(part)..edge(part + 1)
    }

    /// How many times longer than usual a part may take. The paper's f cannot be cut into parts.
    pub fn slowness(&self) -> f64 {
        match *self {
            Self::Theory(TheoryTask { cells, .. }) | Self::Approximations { cells, .. } => {
                (cells as f64 / 1e5).max(1.0)
            }
            _ => 1.0,
        }
    }

    fn is_sampled(&self) -> bool {
        matches!(self, Self::Count(_) | Self::Errors(_) | Self::DistanceCount(_))
    }

    /// Whether each part goes on from the one before, so that one worker must do them all.
    pub(super) fn is_sequential(&self) -> bool {
        matches!(self, Self::Theory(_))
    }
}
