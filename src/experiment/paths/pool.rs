//! A plain sample of the paths of a few fair codewords, for the histograms of the first steps.

use rand_xoshiro::rand_core::RngCore;

use super::histogram::Histogram;
use crate::codec::{Codec, Codeword, Frontier};
use crate::experiment::random::Stream;

/// A full search while the paths fit, and an unbiased sample of them after that.
///
/// A pool must not go deep. Most paths drift to the ends of the range and leave few descendants, so
/// a sample that is blind to u sooner or later loses all those that matter.
pub(super) struct Pool<'a> {
    codec: &'a Codec,
    codewords: &'a [Codeword],
    budget: usize,
    stream: Stream,
    frontier: Frontier,
    /// The paths that each held path stands for, in units of [`Coder::units`](super::Coder::units).
    weight: f64,
}

impl<'a> Pool<'a> {
    /// `budget` must be a power of two, and at least the number of codewords.
    pub fn new(codec: &'a Codec, codewords: &'a [Codeword], budget: usize, stream: Stream) -> Self {
        let mut frontier = Frontier::default();
        frontier.start(codec, codewords);
        Self { codec, codewords, budget, stream, frontier, weight: 1.0 }
    }

    /// Adds the paths to a histogram of u, as one batch.
    pub fn add_to_histogram(&self, histogram: &mut Histogram) {
        let step = self.codec.step(self.frontier.symbols_read());
        histogram.add_equal(step.binner(histogram.bins()), self.frontier.states(), self.weight);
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
        let held = self.frontier.states().len() as u64;
        let strata_bits = self.budget.ilog2();
        let mut stream = self.stream.clone();
        let mut random = 0;
        self.frontier.keep(self.budget, |stratum| {
            // Each random number serves two strata, with 32 bits for each.
            random = if stratum % 2 == 0 { stream.next_u64() } else { random >> 32 };
            // The place is counted in strata, in fixed point with 32 bits of fraction. Times the
            // paths in a stratum, held/budget, its whole part is the path that is kept.
            let fraction = random & u64::from(u32::MAX);
            let place = ((stratum as u64) << u32::BITS) | fraction;
            ((place * held) >> (u32::BITS + strata_bits)) as usize
        });
        self.stream = stream;
        self.weight *= held as f64 / self.budget as f64;
    }
}
