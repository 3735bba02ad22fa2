//! What the trials have found: the noise that the code bears, and why it fails.

use std::cmp::Ordering;
use std::rc::Rc;

use super::trials_task::TrialsTask;
use crate::experiment::{ErrorCounts, ErrorRun};
use crate::page::drawing::between;
use crate::page::model::Model;
use crate::page::views::why::numbers::{hundreds, noise};
use crate::page::views::why::standards::{GOAL, Standards};

pub struct Findings<'a> {
    pub standards: Rc<Standards>,
    /// The trials so far, at each of the standards' noises. Empty until the first part arrives.
    runs: &'a [ErrorRun],
    is_final: bool,
}

/// The trials at one noise.
pub struct Measurement<'a> {
    pub noise: f64,
    pub counts: &'a ErrorCounts,
}

impl<'a> Findings<'a> {
    pub fn of(model: &'a Model) -> Self {
        let task = TrialsTask::new(&model.settings);
        Self {
            standards: model.derived(),
            runs: model.runs.so_far(&task).map_or(&[], Vec::as_slice),
            is_final: model.runs.finished(&task).is_some(),
        }
    }

    /// The measurements so far, by rising noise.
    pub fn measurements(&self) -> impl Iterator<Item = Measurement<'_>> {
        let noises = self.standards.noises.iter();
        noises.zip(self.runs).map(|(&noise, run)| Measurement { noise, counts: &run.counts })
    }

    /// The noise at which the code first misses the goal, or 0 if it does so at the least one tried.
    /// Unknown until the trials are over.
    pub fn borne(&self) -> Option<f64> {
        if !self.is_final {
            return None;
        }
        let Some(passed) = self.measurements().take_while(Measurement::meets_goal).last() else {
            return Some(0.0);
        };
        let Some(failed) = self.measurements().find(|measurement| !measurement.meets_goal()) else {
            return Some(passed.noise);
        };
        let fall = passed.recovered_share() - failed.recovered_share();
        Some(between(passed.noise, failed.noise, (passed.recovered_share() - GOAL) / fall))
    }

    /// A sentence on the noise that the code bears.
    pub fn what_the_code_bears(&self) -> String {
        match self.borne() {
            None => "Trials will show how much noise it bears.".into(),
            Some(0.0) => format!(
                "It fails on more than 1 message in 100 even at {} noise.",
                noise(self.standards.noises[0])
            ),
            Some(borne) => {
                format!("It recovers 99 messages in 100 up to about {} noise.", noise(borne))
            }
        }
    }

    /// How near the best the code comes, and why it fails, once the trials are over.
    pub fn judgement(&self) -> Option<String> {
        let share_of_best = self.borne()? / self.standards.best_borne;
        let mut judgement = if share_of_best == 0.0 {
            "These trials cannot say how near the best it comes.".into()
        } else if share_of_best >= 1.0 {
            "These trials cannot tell it from the best.".into()
        } else {
            format!(
                "It bears about {}% as much noise as the best could hope to.",
                hundreds(share_of_best)
            )
        };
        if let Some(cause) = self.main_cause_of_failure() {
            judgement +=
                &format!(" Where the best would succeed, this code failed mostly by {cause}.");
        }
        Some(judgement)
    }

    /// The commoner cause of failure at the noises that the best code bears, unless the two tie.
    fn main_cause_of_failure(&self) -> Option<&'static str> {
        let mut dropped = 0;
        let mut outscored = 0;
        for measurement in self.measurements() {
            if measurement.noise <= self.standards.best_borne {
                dropped += measurement.counts.pruned;
                outscored += measurement.counts.outscored;
            }
        }
        match dropped.cmp(&outscored) {
            Ordering::Greater => Some("dropping the true path"),
            Ordering::Less => Some("picking a wrong path that fit as well"),
            Ordering::Equal => None,
        }
    }
}

impl Measurement<'_> {
    /// How many messages came back exactly.
    pub fn recovered(&self) -> usize {
        self.counts.trials - self.counts.frame_errors
    }

    pub fn recovered_share(&self) -> f64 {
        self.recovered() as f64 / self.counts.trials as f64
    }

    fn meets_goal(&self) -> bool {
        self.recovered_share() >= GOAL
    }
}
