//! The paths of one codeword, level by level, when there are too many to list.

use serde::{Deserialize, Serialize};

use crate::codec::{GeneralCodec, PathCounter};
use crate::error::Error;
use crate::experiment::paths::{Budget, Coder, Histogram};
use crate::experiment::statistics::log2_scaled;

const BUDGET: Budget = Budget { walk: 16_384, cells: 4096 };
/// An independent count with a quarter of the budget has two to eight times the noise.
const CHECK: Budget = Budget { walk: 4096, cells: 1024 };
/// An estimate is in doubt if the check's log₂ differs from it by more than this.
const AGREEMENT: f64 = 1.0;
/// Counts are exact while the walk before the table holds about this many paths at most.
const EXACT_WALK: f64 = 65_536.0;

/// The paths after some number of symbols.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SurveyedLevel {
    /// The number of paths, if every one was counted.
    pub exact_paths: Option<u64>,
    pub log2_paths: f64,
    /// Whether the count is an estimate that a second, independent one does not bear out.
    pub degenerate: bool,
    /// Their density in u, over equal bins.
    pub density: Vec<f64>,
}

/// One level for each number of symbols read, from 0.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct BlockSurvey {
    pub levels: Vec<SurveyedLevel>,
}

impl BlockSurvey {
    const BINS: usize = 50;

    pub fn new(
        codec: GeneralCodec,
        source: &[bool],
        steps: usize,
        seed: u32,
    ) -> Result<Self, Error> {
        let (codewords, coder) = ([codec.encode(source)?], Coder::new(codec));
        let mut counted = Vec::new();
        if let Some(codec) = coder.fair() {
            let depth = PathCounter::reach(codec, EXACT_WALK).min(steps);
            // A typed block can have far more paths than a typical one. Then the ensemble's counts serve.
            counted = PathCounter::new(codec, depth, 1)?.count(&codewords[0]).unwrap_or_default();
        }
        let [mut paths, mut check] = [(BUDGET, 0), (CHECK, 1)]
            .map(|(budget, index)| coder.ensemble(&codewords, budget, seed, index));
        let level = |read: usize| {
            if read > 0 {
                paths.advance();
                check.advance();
            }
            let walked = paths.exact_count().map(|paths| paths as u64);
            let exact_paths = walked.or_else(|| counted.get(read - 1).copied());
            let log2_paths =
                exact_paths.map_or(paths.log2_count(), |paths| log2_scaled(paths as f64, 0));
            let degenerate =
                exact_paths.is_none() && (log2_paths - check.log2_count()).abs() > AGREEMENT;
            let mut histogram = Histogram::new(2 * Self::BINS);
            paths.add_to_histogram(&mut histogram, log2_paths as i32);
            let density = histogram.density(Self::BINS).expect("a codeword has a path");
            SurveyedLevel { exact_paths, log2_paths, degenerate, density }
        };
        Ok(Self { levels: (0..=steps).map(level).collect() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Overlap;
    use crate::experiment::random_source;

    fn survey(q: f64, precision: u32, source: &[bool], seed: u32) -> Vec<SurveyedLevel> {
        let codec = GeneralCodec::new(Overlap::nearest(q).intervals(), source.len(), precision, 0);
        let levels = BlockSurvey::new(codec.unwrap(), source, source.len(), seed).unwrap().levels;
        for level in &levels {
            let mean = level.density.iter().sum::<f64>() / BlockSurvey::BINS as f64;
            assert!(level.log2_paths.is_finite() && (mean - 1.0).abs() < 1e-9, "{level:?}");
        }
        levels
    }

    #[test]
    fn a_block_of_zeros_keeps_one_path_for_ever() {
        let levels = survey(0.99, 31, &[false; 4096], 1);
        assert!(levels.iter().all(|level| level.exact_paths == Some(1)));
    }

    /// The second block starts at the very edge of the range, far from the paths that matter.
    #[test]
    fn deep_counts_of_one_block_do_not_depend_on_the_seed() {
        let random = random_source(5, 0, 2048);
        for source in [&random, &[&[false; 600], &random[600..]].concat()] {
            let ends = [1, 2, 3].map(|seed| survey(0.99, 31, source, seed).pop().unwrap());
            for end in &ends {
                assert!(end.exact_paths.is_none() && !end.degenerate);
                assert!((end.log2_paths - ends[0].log2_paths).abs() < 0.2, "{ends:?}");
            }
        }
    }
}
