//! An error-rate experiment's blocks, decoded one by one.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::ErrorCounts;
use super::counts::BlockOutcome;
use crate::Bias;
use crate::codec::{TrialDecoder, Witness};
use crate::error::Error;
use crate::experiment::{biased_source, differing_bits, noisy_copy};

/// The counts of neighbouring blocks, up to the one that brings the frame errors to `until`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ErrorRun {
    pub counts: ErrorCounts,
    until: Option<usize>,
    /// With `until`, a part's counts as they stood after each error. Where it stops is not known
    /// before the earlier parts are.
    at_errors: Vec<ErrorCounts>,
}

impl ErrorRun {
    pub fn new(counts: ErrorCounts, until: Option<usize>) -> Self {
        Self { counts, until, at_errors: Vec::new() }
    }

    pub fn is_stopped(&self) -> bool {
        self.until.is_some_and(|until| self.counts.frame_errors >= until)
    }

    /// Adds the part that comes next, as far as the rule lets the run go.
    pub fn merge(&mut self, next: &Self) {
        if self.is_stopped() {
            return;
        }
        let errors_to_go = self.until.map(|until| until - self.counts.frame_errors);
        let at_last_error = errors_to_go.and_then(|errors| next.at_errors.get(errors - 1));
        self.counts.merge(at_last_error.unwrap_or(&next.counts));
    }
}

/// An experiment with its decoder built, ready to run any of its trials.
pub(crate) struct Trials {
    pub(super) decoder: TrialDecoder,
    /// A run of no blocks, for parts to be merged into.
    pub(super) empty: ErrorRun,
    pub(super) seed: u32,
    pub(super) bias: Bias,
    pub(super) flip_probability: f64,
    pub(super) paths_kept: usize,
}

impl Trials {
    pub fn run_part(&mut self, blocks: Range<usize>) -> Result<ErrorRun, Error> {
        let mut run = self.empty.clone();
        for index in blocks {
            let outcome = self.decode_block(index)?;
            run.counts.add(&outcome);
            if run.until.is_some() && outcome.wrong_bits > 0 {
                run.at_errors.push(run.counts);
            }
            if run.is_stopped() {
                break;
            }
        }
        Ok(run)
    }

    fn decode_block(&mut self, index: usize) -> Result<BlockOutcome, Error> {
        let source = biased_source(self.seed, index, self.empty.counts.block_length, self.bias);
        let side = noisy_copy(self.seed, index, &source, self.flip_probability);
        let mut witness = Witness::new(&source);
        let (answer, codeword_length) = self.decoder.send(&mut witness, &side)?;
        let widths = answer.attempts.iter().map(|attempt| attempt.paths_kept);
        let wrong_bits = differing_bits(&answer.decoded.bits, &source);
        Ok(BlockOutcome {
            codeword_length,
            wrong_bits: wrong_bits as u64,
            dropped: witness.dropped_at().is_some(),
            unsure: answer.unsure,
            summed_paths_kept: widths.reduce(|a, b| a + b).unwrap_or(self.paths_kept),
        })
    }
}
