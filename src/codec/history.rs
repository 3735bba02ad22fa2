//! The paths that the M-algorithm kept at every step.
//!
//! Paths lie in runs that share a distance from the side information and a last symbol, and a
//! level's runs rise in distance. A path is therefore a bare state: its metric and its last symbol
//! come from its run, and its parent from undoing the step.

use std::ops::Range;

use super::Codec;

/// Neighbouring paths with the same distance and the same last symbol.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub distance: u32,
    pub symbol: bool,
    pub(super) span: Range<usize>,
}

#[derive(Default)]
pub(crate) struct History {
    pub(super) states: Vec<u32>,
    pub(super) runs: Vec<Run>,
    /// For each number of symbols read, its part of `runs`. No run is empty.
    pub(super) levels: Vec<Range<usize>>,
}

impl History {
    /// The runs after `read` symbols, best first.
    pub fn level(&self, read: usize) -> &[Run] {
        &self.runs[self.levels[read].clone()]
    }

    pub fn states(&self, run: &Run) -> &[u32] {
        &self.states[run.span.clone()]
    }

    /// The runs after `read` symbols that hold a path with this distance and state.
    pub fn runs_holding(
        &self,
        read: usize,
        distance: u32,
        state: u32,
    ) -> impl Iterator<Item = &Run> {
        let holds = move |run: &&Run| run.distance == distance && self.states(run).contains(&state);
        self.level(read).iter().filter(holds)
    }

    /// The symbols of the best path at the last level.
    pub(super) fn best_word(&self, codec: &Codec, side: &[bool]) -> Vec<bool> {
        let mut word = vec![false; side.len()];
        let mut run = &self.level(side.len())[0];
        let mut state = self.states(run)[0];
        for index in (0..side.len()).rev() {
            word[index] = run.symbol;
            state = codec.step(index).parent(state, run.symbol);
            let distance = run.distance - u32::from(run.symbol != side[index]);
            // Two words may share a state and a distance. Then either is as good an answer.
            run =
                self.runs_holding(index, distance, state).next().expect("a kept path has a parent");
        }
        word
    }
}
