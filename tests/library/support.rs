//! Helpers shared by the integration tests.

use dac_spectrum::{Bias, Overlap};
use proptest::test_runner::{Config, RngSeed};

pub fn overlap(q: f64) -> Overlap {
    Overlap::new(q).unwrap()
}

pub fn bias(b: f64) -> Bias {
    Bias::new(b).unwrap()
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn distance(a: &[bool], b: &[bool]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

/// The interval of a word in exact arithmetic, straight from the definition: `low..low + range`,
/// in units of 2^−`scale`. It shares no code with the codec.
pub struct Interval {
    pub low: u128,
    pub range: u128,
    pub scale: u32,
}

impl Interval {
    /// Symbols from `overlapped` on are coded with q = ½. The word must have under 90 symbols.
    pub fn of(word: &[bool], q: f64, precision: u32, overlapped: usize) -> Self {
        Self::with_shares(word, precision, |index, _| if index < overlapped { q } else { 0.5 })
    }

    /// Each symbol keeps `share(index, symbol)` of the range.
    pub fn with_shares(word: &[bool], precision: u32, share: impl Fn(usize, bool) -> f64) -> Self {
        let mut interval = Self { low: 0, range: 1 << precision, scale: precision };
        for (index, &symbol) in word.iter().enumerate() {
            let width = (share(index, symbol) * interval.range as f64).ceil() as u128;
            interval.low += if symbol { interval.range - width } else { 0 };
            interval.range = width;
            while interval.range <= 1 << (precision - 1) {
                interval = Self {
                    low: 2 * interval.low,
                    range: 2 * interval.range,
                    scale: interval.scale + 1,
                };
            }
        }
        interval
    }

    pub fn holds(&self, codeword: impl Iterator<Item = bool>) -> bool {
        let digits = codeword.chain(std::iter::repeat(false)).take(self.scale as usize);
        let point = digits.fold(0, |point, bit| 2 * point + u128::from(bit));
        (self.low..self.low + self.range).contains(&point)
    }
}

/// Every word of a length, in lexicographic order.
pub fn all_words(length: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1u32 << length).map(move |word| (0..length).rev().map(|bit| word >> bit & 1 == 1).collect())
}
