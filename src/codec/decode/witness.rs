//! A search, watched by someone who knows the source. The decoder itself never acts on it.

use serde::{Deserialize, Serialize};

/// The candidates at one distance from the side information.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Candidates {
    /// Their Hamming distance.
    pub distance: u32,
    /// How many the search kept.
    pub kept: usize,
    /// How many it dropped.
    pub pruned: usize,
}

/// The ranks, from 1, of all the candidates whose metric equals the true path's, kept or not. The
/// search cannot tell them apart, so the true path is at risk as soon as `worst` exceeds M.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TiedRanks {
    /// The first of those ranks.
    pub best: usize,
    /// The last.
    pub worst: usize,
}

/// What the M-algorithm did at one symbol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TracedStep {
    /// By rising distance.
    pub candidates: Vec<Candidates>,
    /// The true path's distance from the side information.
    pub true_distance: u32,
    /// One more than the number of kept paths with a better metric, while the true path is kept.
    pub true_rank: Option<usize>,
    /// The true path's tied range, while it is kept and at the step that prunes it.
    pub true_ties: Option<TiedRanks>,
}

impl TracedStep {
    /// How many candidates were kept.
    pub fn kept(&self) -> usize {
        self.candidates.iter().map(|group| group.kept).sum()
    }

    /// How many were dropped.
    pub fn pruned(&self) -> usize {
        self.candidates.iter().map(|group| group.pruned).sum()
    }
}

/// A path's distance, and its cost by the search's metric.
pub(super) type Standing = (u32, i64);

pub(crate) struct Witness<'a> {
    pub source: &'a [bool],
    /// For each search so far, the symbol, from 1, at which it dropped the true path.
    pub losses: Vec<Option<usize>>,
    /// The steps of the latest search, if they are wanted.
    pub steps: Option<Vec<TracedStep>>,
}

impl<'a> Witness<'a> {
    pub fn new(source: &'a [bool], with_steps: bool) -> Self {
        Self { source, losses: Vec::new(), steps: with_steps.then(Vec::new) }
    }

    /// Where the latest search dropped the true path, if it has.
    pub fn lost_at(&self) -> Option<usize> {
        self.losses.last().copied().flatten()
    }

    pub(super) fn begin_search(&mut self) {
        self.losses.push(None);
        self.steps.iter_mut().for_each(Vec::clear);
    }

    /// Notes whether the true path is among those kept after `read` symbols.
    #[inline]
    pub(super) fn look_for_source(&mut self, read: usize, is_kept: impl FnOnce() -> bool) {
        if let Some(loss @ None) = self.losses.last_mut() {
            *loss = (!is_kept()).then_some(read);
        }
    }

    /// Notes the step that was just looked at. `candidates` are all the children of the paths kept
    /// before it, including those that the search never made, and `kept` has the others' distances.
    pub(super) fn record(
        &mut self,
        (true_distance, true_cost): Standing,
        candidates: impl Iterator<Item = Standing>,
        kept: impl Iterator<Item = (u32, usize)>,
    ) {
        let lost_at = self.lost_at().unwrap_or(usize::MAX);
        let Some(steps) = &mut self.steps else { return };
        // No child is nearer than every candidate of the step before.
        let nearest =
            steps.last().and_then(|step| step.candidates.first()).map_or(0, |c| c.distance);
        let (mut groups, mut ties) = (Vec::new(), TiedRanks { best: 1, worst: 0 });
        candidates.for_each(|(distance, cost)| {
            while nearest + groups.len() as u32 <= distance {
                let distance = nearest + groups.len() as u32;
                groups.push(Candidates { distance, kept: 0, pruned: 0 });
            }
            groups[(distance - nearest) as usize].pruned += 1;
            ties.best += usize::from(cost < true_cost);
            ties.worst += usize::from(cost <= true_cost);
        });
        for (distance, count) in kept {
            let group = &mut groups[(distance - nearest) as usize];
            (group.kept, group.pruned) = (group.kept + count, group.pruned - count);
        }
        groups.retain(|group| group.kept + group.pruned > 0);
        let read = steps.len() + 1;
        steps.push(TracedStep {
            candidates: groups,
            true_distance,
            // Every candidate that beats a kept path is kept too.
            true_rank: (read < lost_at).then_some(ties.best),
            true_ties: (read <= lost_at).then_some(ties),
        });
    }
}
