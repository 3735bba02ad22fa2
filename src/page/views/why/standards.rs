//! What the code is measured against, on the messages of 256 bits that the first scene sends.
//!
//! A noise is the probability that a bit of the copy is wrong.

use crate::Overlap;
use crate::codec::Codec;
use crate::experiment::ErrorBounds;
use crate::page::drawing::format::round_step;
use crate::page::model::{Derived, Model};
use crate::page::views::shared::noise::{noise_that_breaks, noises_below};
use crate::page::views::shared::story_code::{BLOCK_BITS, TAIL};

/// A code bears a noise if it recovers this share of the messages.
pub const GOAL: f64 = 0.99;
/// The trials end at the noise where even the best code recovers only this share.
const HOPELESS: f64 = 0.4;
/// The trials are made at no more than this many noises that the best code bears, and at about this
/// many beyond. The first are closer together, since the code's own limit lies among them.
const MOST_BORNE_NOISES: f64 = 12.0;
const NOISES_BEYOND: f64 = 5.0;
/// Enough to find a noise to within a millionth.
pub const HALVINGS: usize = 20;

const IN_RANGE: &str = "the block is of a size that the library takes";

pub struct Standards {
    /// The length of a codeword.
    pub sent_bits: usize,
    /// No code of this size bears more noise.
    pub best_borne: f64,
    /// The noises to make trials at: round values, up to where the best code mostly fails.
    pub noises: Vec<f64>,
    pub bounds: ErrorBounds,
}

impl Derived for Standards {
    fn derive(model: &Model) -> Self {
        Self::new(model.settings.q, model.settings.precision)
    }
}

impl Standards {
    pub fn new(q: Overlap, precision: u32) -> Self {
        let sent_bits = sent_bits(q, precision, TAIL);
        let bounds = ErrorBounds::new(BLOCK_BITS, sent_bits).expect(IN_RANGE);
        let best_borne = noise_where_best_falls_to(GOAL, &bounds);
        let noises = round_noises(best_borne, noise_where_best_falls_to(HOPELESS, &bounds));
        Self { sent_bits, best_borne, noises, bounds }
    }

    /// A codeword as long as its message needs no copy, so no noise is too much for it.
    pub fn saves_bits(&self) -> bool {
        self.sent_bits < BLOCK_BITS
    }

    pub fn last_noise(&self) -> f64 {
        self.noises[self.noises.len() - 1]
    }

    /// The greatest share of messages that any code of this size can recover.
    pub fn best_share(&self, noise: f64) -> f64 {
        best_share(&self.bounds, noise)
    }

    /// The share recovered with no code: by sending as many of the message's own bits as a codeword
    /// has, and trusting the copy for the rest.
    pub fn uncoded_share(&self, noise: f64) -> f64 {
        let trusted_bits = BLOCK_BITS.saturating_sub(self.sent_bits);
        libm::pow(1.0 - noise, trusted_bits as f64)
    }
}

/// The length of a codeword.
pub fn sent_bits(q: Overlap, precision: u32, tail: usize) -> usize {
    Codec::with_tail(q, BLOCK_BITS, precision, tail).expect(IN_RANGE).codeword_length()
}

/// The noise past which the best code recovers less than this share of the messages.
fn noise_where_best_falls_to(share: f64, bounds: &ErrorBounds) -> f64 {
    noise_that_breaks(HALVINGS, &|noise| best_share(bounds, noise) >= share)
}

fn best_share(bounds: &ErrorBounds, noise: f64) -> f64 {
    let least_failures = bounds.at(noise).expect(IN_RANGE).converse.value;
    1.0 - least_failures
}

/// The multiples of a fine step up to `borne`, and then of a coarser one as far as `end`.
fn round_noises(borne: f64, end: f64) -> Vec<f64> {
    let fine = round_step(borne / MOST_BORNE_NOISES);
    let coarse = round_step((end - borne) / NOISES_BEYOND + f64::EPSILON).max(fine);
    let mut noises = noises_below(borne, fine);
    noises.extend(noises_below(end + coarse, coarse).into_iter().filter(|&noise| noise >= borne));
    noises
}
