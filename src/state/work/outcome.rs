//! The result of a task, or of some of its parts.

use serde::{Deserialize, Serialize};

use super::{MapRows, TheoryCurve};
use crate::experiment::{BlockSurvey, DecodeTrace, DistanceTally, ErrorCounts, Tally};
use crate::theory::Approximated;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Outcome {
    Theory(TheoryCurve),
    Approximations(Vec<Approximated>),
    Count(Tally),
    Survey(BlockSurvey),
    Trace(DecodeTrace),
    Errors(ErrorCounts),
    DistanceTheory(Vec<Vec<f64>>),
    DistanceCount(DistanceTally),
    Map(MapRows),
    Failed(String),
}

impl Outcome {
    /// Adds the next part. A failure of any part is a failure of the whole.
    pub(super) fn merge(&mut self, next: Self) {
        match (self, next) {
            (Self::Theory(curve), Self::Theory(later)) => curve.extend(later),
            (Self::Count(tally), Self::Count(more)) => tally.merge(&more),
            (Self::Errors(counts), Self::Errors(more)) => counts.merge(&more),
            (Self::DistanceCount(tally), Self::DistanceCount(more)) => tally.merge(&more),
            (Self::Map(rows), Self::Map(more)) => rows.merge(more),
            (Self::Failed(_), _) => {}
            (whole, failure) => *whole = failure,
        }
    }
}
