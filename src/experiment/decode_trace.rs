//! One decode, watched by someone who knows the source. The decoder itself never sees it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::ErrorRates;
use crate::codec::History;
use crate::error::Error;

/// The candidates at one distance from the side information.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Candidates {
    pub distance: u32,
    pub kept: usize,
    pub pruned: usize,
}

/// What the M-algorithm did at one symbol.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TracedStep {
    /// By rising distance.
    pub candidates: Vec<Candidates>,
    /// The true path's distance from the side information.
    pub true_distance: u32,
    /// One more than the number of kept paths with a better metric, while the true path is kept.
    pub true_rank: Option<usize>,
}

impl TracedStep {
    pub fn kept(&self) -> usize {
        self.candidates.iter().map(|group| group.kept).sum()
    }

    pub fn pruned(&self) -> usize {
        self.candidates.iter().map(|group| group.pruned).sum()
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct DecodeTrace {
    pub steps: Vec<TracedStep>,
    pub result: Vec<bool>,
    /// The result's distance from the side information.
    pub result_distance: usize,
}

impl DecodeTrace {
    /// Decodes one block with an experiment's codec and decoder.
    pub fn new(experiment: &ErrorRates, source: &[bool], side: &[bool]) -> Result<Self, Error> {
        let codec = experiment.codec()?;
        let mut decoder = experiment.decoder(&codec)?;
        let codeword = codec.encode(source)?;
        let decoded = decoder.decode(&codeword, side)?;
        let history = decoder.history();
        let true_path = codec.trace(&codeword, source.len(), |index| source[index]);

        let (mut true_distance, mut alive) = (0, true);
        let trace_step = |index: usize| {
            let (read, state) = (index + 1, true_path.states[index + 1]);
            true_distance += u32::from(source[index] != side[index]);
            alive = alive
                && history
                    .runs_holding(read, true_distance, state)
                    .any(|run| run.symbol == source[index]);
            let rank = || {
                let own = decoder.cost(read, true_distance, state);
                let better = history.level(read).iter().map(|run| {
                    let states = history.states(run).iter();
                    states.filter(|&&state| decoder.cost(read, run.distance, state) < own).count()
                });
                1 + better.sum::<usize>()
            };
            let can_read = |state, symbol| codec.step(index).child(state, symbol, 0).is_some();
            let candidates = candidates(history, read, side[index], can_read);
            TracedStep { candidates, true_distance, true_rank: alive.then(rank) }
        };
        let steps = (0..source.len()).map(trace_step).collect();
        Ok(Self { steps, result: decoded.bits, result_distance: decoded.distance })
    }

    /// The symbol, from 1, at which the true path was pruned.
    pub fn lost_at(&self) -> Option<usize> {
        self.steps.iter().position(|step| step.true_rank.is_none()).map(|index| index + 1)
    }
}

/// Counts all the children of the level before `read`, including those the decoder never made.
fn candidates(
    history: &History,
    read: usize,
    hint: bool,
    can_read: impl Fn(u32, bool) -> bool,
) -> Vec<Candidates> {
    let mut groups = BTreeMap::<u32, Candidates>::new();
    for run in history.level(read - 1) {
        for symbol in [hint, !hint] {
            let distance = run.distance + u32::from(symbol != hint);
            let group =
                groups.entry(distance).or_insert(Candidates { distance, kept: 0, pruned: 0 });
            group.pruned +=
                history.states(run).iter().filter(|&&state| can_read(state, symbol)).count();
        }
    }
    for run in history.level(read) {
        let (group, kept) = (groups.entry(run.distance).or_default(), history.states(run).len());
        group.kept += kept;
        group.pruned -= kept;
    }
    groups.into_values().filter(|group| group.kept + group.pruned > 0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Overlap;
    use crate::experiment::{Metric, noisy_copy, random_source};

    #[test]
    fn the_trace_agrees_with_the_result() {
        let (mut lost, mut recovered) = (0, 0);
        for (index, metric) in (0..60).zip([Metric::Plain, Metric::Spectrum].into_iter().cycle()) {
            let experiment = ErrorRates::new(Overlap::HALF_RATE, 0.06)
                .block_length(96)
                .paths_kept(8)
                .metric(metric);
            let source = random_source(5, index, 96);
            let trace =
                DecodeTrace::new(&experiment, &source, &noisy_copy(5, index, &source, 0.06))
                    .unwrap();
            for step in &trace.steps {
                assert!(step.kept() == 8 || (step.kept() < 8 && step.pruned() == 0));
                assert!(step.true_rank.is_none_or(|rank| rank <= step.kept()));
            }
            if trace.result == source {
                assert_eq!(trace.steps[95].true_rank, Some(1));
                recovered += 1;
            }
            lost += usize::from(trace.lost_at().is_some());
        }
        assert!(lost > 5 && recovered > 5 && lost + recovered <= 60, "{lost} {recovered}");
    }
}
