//! Each codeword's own path counts, where the experiment keeps only their sums.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::codec::{Codeword, GeneralCodec};
use crate::error::Error;
use crate::experiment::PathCount;
use crate::experiment::paths::Budget;
use crate::experiment::statistics::log2_scaled;

/// Enough for the 5% and 95% quantiles, and at four bytes a count, 16 MB at 4,096 steps.
const MOST_CODEWORDS: usize = 1000;
/// With these cells or more, thinning adds little to the spread between codewords.
const FEWEST_CELLS: usize = 64;
/// With a bias, counts are exact only up to this many paths.
const BIASED_WALK: usize = 4096;
/// A cell costs about as much as following this many paths.
pub(super) const PATHS_A_CELL: usize = 4;

/// One codeword's Jᵢ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OwnCount {
    /// The codeword's u before the first symbol.
    pub u: f64,
    pub log2_paths: f64,
    /// The number of paths, if every one was counted.
    pub exact_paths: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Row {
    u: f64,
    /// The counts of the first steps.
    exact: Vec<u32>,
    /// Those of the rest, in the table's units.
    estimated: Vec<f32>,
}

/// The counts of some blocks at every step, in the order of the blocks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CodewordCounts {
    units: Vec<i32>,
    rows: Vec<Row>,
}

impl CodewordCounts {
    pub(super) fn new(units: Vec<i32>) -> Self {
        Self { units, rows: Vec::new() }
    }

    /// Adds a codeword, given the exact counts of its first steps and the scaled ones of the rest.
    pub(super) fn push(
        &mut self,
        codec: &GeneralCodec,
        word: &Codeword,
        exact: Vec<u32>,
        rest: &[f64],
    ) {
        let u = codec.start(word).position();
        self.rows.push(Row { u, exact, estimated: rest.iter().map(|&x| x as f32).collect() });
    }

    /// Appends the blocks that come next.
    pub fn merge(&mut self, other: &Self) {
        self.rows.extend_from_slice(&other.rows);
    }

    pub fn codewords(&self) -> usize {
        self.rows.len()
    }

    pub fn step_count(&self) -> usize {
        self.units.len() - 1
    }

    /// Each codeword's count after symbol i, from 1. There are none for a step that is not held.
    pub fn at(&self, i: usize) -> impl Iterator<Item = OwnCount> + '_ {
        self.rows.iter().filter_map(move |row| {
            let exponent = *self.units.get(i).filter(|_| i > 0)?;
            let exact_paths = row.exact.get(i - 1).map(|&paths| u64::from(paths));
            let log2_paths = match exact_paths {
                Some(paths) => log2_scaled(paths as f64, 0),
                None => log2_scaled(f64::from(row.estimated[i - 1 - row.exact.len()]), exponent),
            };
            Some(OwnCount { u: row.u, log2_paths, exact_paths })
        })
    }

    /// The log₂ of the fewest and of the most paths after symbol i, which must be held, once this
    /// many codewords are left out at each end.
    pub fn range_at(&self, i: usize, left_out: usize) -> (f64, f64) {
        let unit = libm::scalbn(1.0, -self.units[i]);
        // The few lowest, and the few highest negated, each in rising order.
        let [mut lowest, mut highest] = [(); 2].map(|_| vec![f64::MAX; left_out + 1]);
        for row in &self.rows {
            let count = match row.exact.get(i - 1) {
                Some(&paths) => f64::from(paths) * unit,
                None => f64::from(row.estimated[i - 1 - row.exact.len()]),
            };
            keep_if_lower(&mut lowest, count);
            keep_if_lower(&mut highest, -count);
        }
        (
            log2_scaled(lowest[left_out], self.units[i]),
            log2_scaled(-highest[left_out], self.units[i]),
        )
    }
}

/// Puts a value in its place in a rising list, whose last one falls out.
#[inline]
fn keep_if_lower(kept: &mut [f64], value: f64) {
    let mut place = kept.len();
    while place > 0 && value < kept[place - 1] {
        place -= 1;
        let displaced = std::mem::replace(&mut kept[place], value);
        if let Some(next) = kept.get_mut(place + 1) {
            *next = displaced;
        }
    }
}

/// How many blocks, from the first, [`measure`] covers.
pub fn listed(experiment: &PathCount) -> usize {
    experiment.codewords.min(MOST_CODEWORDS)
}

/// The own counts of those `blocks` that are listed. Fair ones are exact to at least 30 steps.
pub fn measure(experiment: &PathCount, blocks: Range<usize>) -> Result<CodewordCounts, Error> {
    let PathCount { seed, block_length, .. } = *experiment;
    let (coder, steps) = (experiment.coder()?, experiment.step_count());
    let blocks = blocks.start..blocks.end.min(listed(experiment));
    let codewords = coder.codewords(seed, blocks.clone());
    let cells = Budget::cells_needed(experiment.intervals(), block_length).max(FEWEST_CELLS);
    let (depth, counted, walk) = match coder.counter(steps, codewords.len())? {
        Some(mut counter) => {
            (counter.depth(), counter.count_all(&codewords)?, PATHS_A_CELL * cells)
        }
        None => (0, Vec::new(), BIASED_WALK),
    };
    let budget = Budget { walk: Budget::walk_needed(block_length).max(walk), cells };

    let mut counts = CodewordCounts::new(coder.units(steps));
    for (place, (index, word)) in blocks.zip(&codewords).enumerate() {
        let counted = counted[place * depth..][..depth].iter();
        let mut exact: Vec<_> = counted.map_while(|&x| u32::try_from(x).ok()).collect();
        let mut rest = Vec::new();
        if exact.len() < steps {
            let mut paths = coder.ensemble(std::slice::from_ref(word), budget, seed, index);
            for read in 0..steps {
                paths.advance();
                match paths.exact_count() {
                    _ if read < exact.len() => {}
                    Some(count) => exact.push(count as u32),
                    None => rest.push(paths.count(counts.units[read + 1])),
                }
            }
        }
        counts.push(&coder.general, word, exact, &rest);
    }
    Ok(counts)
}
