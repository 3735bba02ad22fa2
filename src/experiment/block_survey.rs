//! The paths of one codeword, level by level, when there are too many to list.

use serde::{Deserialize, Serialize};

use super::pool::{Pool, count_exponent};
use super::random::{Purpose, stream};
use super::tally::{log2_scaled, normalised};
use crate::codec::{Codec, Codeword, PathCounter};
use crate::error::Error;

const POOL_BUDGET: usize = 16_384;
/// Counts are exact while the walk before the table holds about this many paths at most.
const EXACT_WALK: f64 = 65_536.0;

/// The paths after some number of symbols.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SurveyedLevel {
    /// The number of paths, if every one was counted.
    pub exact_paths: Option<u64>,
    pub log2_paths: f64,
    /// Their density in u, over equal bins.
    pub density: Vec<f64>,
}

/// One level for each number of symbols read, from 0.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct BlockSurvey {
    pub levels: Vec<SurveyedLevel>,
}

impl BlockSurvey {
    const BINS: usize = 50;

    pub fn new(codec: &Codec, codeword: &Codeword, steps: usize, seed: u32) -> Result<Self, Error> {
        let depth = PathCounter::reach(codec, EXACT_WALK).min(steps);
        // A typed block can have far more paths than a typical one. Then the pool's counts serve.
        let counted = PathCounter::new(codec, depth, 1)?.count(codeword).unwrap_or_default();
        let codewords = std::slice::from_ref(codeword);
        let mut pool = Pool::new(codec, codewords, POOL_BUDGET, stream(seed, Purpose::Thinning, 0));
        let level = |read: usize| {
            if read > 0 {
                pool.advance();
            }
            let exponent = count_exponent(codec, read);
            let walked = pool.is_complete().then(|| libm::scalbn(pool.count(), exponent) as u64);
            let exact_paths = walked.or_else(|| counted.get(read - 1).copied());
            let log2_paths = match exact_paths {
                Some(paths) => log2_scaled(paths as f64, 0),
                None => log2_scaled(pool.count(), exponent),
            };
            let mut histogram = [0.0; Self::BINS];
            pool.add_to_histogram(&mut histogram);
            SurveyedLevel { exact_paths, log2_paths, density: normalised(&histogram, Self::BINS) }
        };
        Ok(Self { levels: (0..=steps).map(level).collect() })
    }
}
