//! One decode, watched by someone who knows the source. The decoder itself never sees it.

use serde::{Deserialize, Serialize};

use super::ErrorRates;
use crate::codec::Witness;
use crate::codec::witness::TracedStep;
use crate::error::Error;

/// One of a widening decoder's attempts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TracedAttempt {
    /// The attempt's M.
    pub paths_kept: usize,
    /// The attempt's [doubt](crate::codec::Attempt::doubt).
    pub doubt: f64,
    /// The symbol, from 1, at which the attempt dropped the true path.
    pub lost_at: Option<usize>,
}

/// What the search did at each symbol of one block, and where the true path stood in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DecodeTrace {
    /// The steps of the last attempt.
    pub steps: Vec<TracedStep>,
    /// The decoder's answer.
    pub result: Vec<bool>,
    /// The result's distance from the side information.
    pub result_distance: usize,
    /// The M of `steps`.
    pub paths_kept: usize,
    /// Every attempt, from the narrowest. There are none at a fixed M.
    pub attempts: Vec<TracedAttempt>,
    /// Whether a widening decoder ended in doubt.
    pub unsure: bool,
}

impl DecodeTrace {
    /// Encodes and decodes one block with an experiment's codec and decoder.
    ///
    /// # Errors
    ///
    /// As for [`ErrorRates::run`], and [`Error::WrongLength`] unless the source and the side
    /// information have its block length.
    pub fn new(experiment: &ErrorRates, source: &[bool], side: &[bool]) -> Result<Self, Error> {
        let mut witness = Witness::with_steps(source);
        let (answer, _) = experiment.receiver()?.for_trials()?.send(&mut witness, side)?;
        let attempts = answer.attempts.iter().zip(witness.drops).map(|(attempt, lost_at)| {
            TracedAttempt { paths_kept: attempt.paths_kept, doubt: attempt.doubt, lost_at }
        });
        let last_attempt = answer.attempts.last();
        Ok(Self {
            steps: witness.steps.unwrap_or_default(),
            result: answer.decoded.bits,
            result_distance: answer.decoded.distance,
            paths_kept: last_attempt.map_or(experiment.paths_kept, |last| last.paths_kept),
            attempts: attempts.collect(),
            unsure: answer.unsure,
        })
    }

    /// The symbol, from 1, at which the true path was dropped.
    pub fn lost_at(&self) -> Option<usize> {
        self.steps.iter().position(|step| step.true_rank.is_none()).map(|index| index + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Overlap;
    use crate::experiment::{Metric, TiedRanks, noisy_copy, random_source};

    #[test]
    fn the_trace_agrees_with_the_result() {
        let mut dropped = 0;
        let mut recovered = 0;
        for (index, metric) in (0..60).zip([Metric::Plain, Metric::Spectrum].into_iter().cycle()) {
            let experiment = ErrorRates::new(Overlap::HALF_RATE, 0.06)
                .block_length(96)
                .paths_kept(8)
                .metric(metric);
            let source = random_source(5, index, 96);
            let side = noisy_copy(5, index, &source, 0.06);
            let trace = DecodeTrace::new(&experiment, &source, &side).unwrap();
            for step in &trace.steps {
                assert!(step.kept() == 8 || (step.kept() < 8 && step.pruned() == 0));
                assert!(step.true_rank.is_none_or(|rank| rank <= step.kept()));
            }
            if trace.result == source {
                assert_eq!(trace.steps[95].true_rank, Some(1));
                recovered += 1;
            }
            if trace.lost_at().is_some() {
                dropped += 1;
            }
        }
        assert!(dropped > 5 && recovered > 5 && dropped + recovered <= 60, "{dropped} {recovered}");
    }

    fn traces(experiment: ErrorRates, p: f64) -> impl Iterator<Item = DecodeTrace> {
        (0..40).map(move |index| {
            let source = random_source(1, index, 96);
            DecodeTrace::new(&experiment, &source, &noisy_copy(1, index, &source, p)).unwrap()
        })
    }

    #[test]
    fn the_tied_range_explains_every_drop() {
        for metric in [Metric::Plain, Metric::Spectrum] {
            let experiment = ErrorRates::new(Overlap::HALF_RATE, 0.1).block_length(96);
            let experiment = experiment.paths_kept(32).metric(metric);
            let mut dropped = 0;
            for trace in traces(experiment, 0.1) {
                let lost_at = trace.lost_at().unwrap_or(usize::MAX);
                if trace.lost_at().is_some() {
                    dropped += 1;
                }
                for (read, step) in (1..).zip(&trace.steps) {
                    assert_eq!(step.true_ties.is_some(), read <= lost_at);
                    let Some(TiedRanks { best, worst }) = step.true_ties else { continue };
                    assert!(best <= worst);
                    if read == lost_at {
                        assert!(worst > 32);
                    } else {
                        assert!(best <= 32);
                    }
                    let nearer_than = |distance| -> usize {
                        let groups = step.candidates.iter().filter(|c| c.distance < distance);
                        groups.map(|group| group.kept + group.pruned).sum()
                    };
                    if metric == Metric::Plain {
                        assert_eq!(best, 1 + nearer_than(step.true_distance));
                        assert_eq!(worst, nearer_than(step.true_distance + 1));
                    }
                }
            }
            assert!(dropped > 5);
            assert_eq!(experiment.trials(40).run().unwrap().pruned, dropped);
        }
    }

    #[test]
    fn each_attempt_is_the_decode_at_its_own_m() {
        let experiment = ErrorRates::new(Overlap::HALF_RATE, 0.08).block_length(96);
        let fixed =
            [16, 64, 100].map(|m| traces(experiment.paths_kept(m), 0.08).collect::<Vec<_>>());
        let mut unsure = 0;
        for (index, trace) in traces(experiment.widening_up_to(100), 0.08).enumerate() {
            for (attempt, fixed) in trace.attempts.iter().zip(&fixed) {
                assert_eq!(attempt.paths_kept, fixed[index].paths_kept);
                assert_eq!(attempt.lost_at, fixed[index].lost_at());
            }
            let last = &fixed[trace.attempts.len() - 1][index];
            assert_eq!(trace.result, last.result);
            assert_eq!(trace.paths_kept, last.paths_kept);
            assert_eq!(trace.lost_at(), last.lost_at());
            if trace.unsure {
                unsure += 1;
            }
        }
        assert!(0 < unsure && unsure < 40, "{unsure}");
    }
}
