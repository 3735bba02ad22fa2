//! The paths of a few codewords, followed together within a fixed budget.

use rand_xoshiro::rand_core::RngCore;

use super::random::Stream;
use crate::codec::{Codec, Codeword, Frontier};

/// A full search while the paths fit, and an unbiased sample of them after that.
pub(super) struct Pool<'a> {
    codec: &'a Codec,
    codewords: &'a [Codeword],
    budget: usize,
    stream: Stream,
    frontier: Frontier,
    /// The paths that each held path stands for, in units of 2^[`count_exponent`].
    weight: f64,
    thinned: bool,
}

/// Counts after `read` symbols are kept in units of 2 to this power, which is near their size.
/// That stops them overflowing, and scaling by a power of two leaves integers exact.
pub(super) fn count_exponent(codec: &Codec, read: usize) -> i32 {
    read as i32 - codec.step(read).shifted as i32
}

impl<'a> Pool<'a> {
    /// `budget` must be a power of two, and at least the number of codewords.
    pub fn new(codec: &'a Codec, codewords: &'a [Codeword], budget: usize, stream: Stream) -> Self {
        let mut frontier = Frontier::default();
        frontier.start(codec, codewords);
        Self { codec, codewords, budget, stream, frontier, weight: 1.0, thinned: false }
    }

    /// The number of paths, in units of 2^[`count_exponent`].
    pub fn count(&self) -> f64 {
        self.weight * self.frontier.states().len() as f64
    }

    /// Whether every path is still held.
    pub fn is_complete(&self) -> bool {
        !self.thinned
    }

    /// Adds the paths to a histogram of u, in the units of [`Self::count`].
    pub fn add_to_histogram(&self, histogram: &mut [f32]) {
        let bin = self.codec.step(self.frontier.symbols_read()).binner(histogram.len());
        let weight = self.weight as f32;
        self.frontier.states().iter().for_each(|&state| histogram[bin(state)] += weight);
    }

    /// Reads one symbol on every path.
    pub fn advance(&mut self) {
        if self.frontier.states().len() > self.budget {
            self.thin();
        }
        if self.codec.step(self.frontier.symbols_read()).shift == 0 {
            self.weight /= 2.0;
        }
        self.frontier.advance(self.codec, self.codewords);
    }

    /// Cuts the row of paths into `budget` equal strata and keeps one at random from each. Every
    /// path is then kept budget/held times on average, and the total weight does not change.
    fn thin(&mut self) {
        let (held, strata_bits) = (self.frontier.states().len() as u64, self.budget.ilog2());
        let (mut stream, mut random) = (self.stream.clone(), 0);
        self.frontier.keep(self.budget, |stratum| {
            random = if stratum % 2 == 0 { stream.next_u64() } else { random >> 32 };
            let place = (stratum as u64) << 32 | random & 0xffff_ffff;
            ((place * held) >> (32 + strata_bits)) as usize
        });
        self.stream = stream;
        self.weight *= held as f64 / self.budget as f64;
        self.thinned = true;
    }
}
