//! Each codeword's own path counts, where a tally keeps only their sums.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::codec::Codeword;
use crate::experiment::paths::Coder;
use crate::experiment::statistics::{Estimate, RatioSums, log2_scaled};

/// One codeword's Jᵢ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct OwnCount {
    /// The codeword's u before the first symbol.
    pub u: f64,
    pub log2_paths: f64,
    /// The number of paths, if every one was counted.
    pub exact_paths: Option<u64>,
}

/// The counts of some blocks at every step, in the order of the blocks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct OwnCounts {
    /// Estimates after symbol i are in units of 2 to the power of entry i.
    units: Vec<i32>,
    rows: Vec<Row>,
}

/// One codeword's counts at every step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Row {
    /// The codeword's u before the first symbol.
    u: f64,
    /// The counts of the first steps.
    pub exact: Vec<u32>,
    /// The counts of the remaining steps, in the table's units.
    estimated: Vec<f32>,
}

impl OwnCounts {
    pub(super) fn new(units: Vec<i32>, rows: Vec<Row>) -> Self {
        Self { units, rows }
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
        let is_held = (1..=self.step_count()).contains(&i);
        let rows = if is_held { self.rows.as_slice() } else { &[] };
        rows.iter().map(move |row| row.count_at(i, self.units[i]))
    }

    /// The mean of log₂ Jᵢ over the codewords, for a symbol i that is held.
    pub fn mean_log2_at(&self, i: usize) -> Estimate {
        let mut sums = RatioSums::default();
        for count in self.at(i) {
            sums.add(count.log2_paths, 1.0);
        }
        // Counts that happen all to be alike still leave room for one that is twice the others.
        sums.estimate(self.codewords(), 1.0)
    }

    /// The log₂ of the fewest and of the most paths after symbol i, which must be held, once this
    /// many codewords are left out at each end.
    pub fn log2_range_at(&self, i: usize, left_out: usize) -> Range<f64> {
        let unit = self.units[i];
        let one_path = libm::scalbn(1.0, -unit);
        let mut lowest = LowestFew::new(left_out + 1);
        let mut negated_highest = LowestFew::new(left_out + 1);
        for row in &self.rows {
            let count = match row.exact_at(i) {
                Some(paths) => f64::from(paths) * one_path,
                None => row.estimate_at(i),
            };
            lowest.offer(count);
            negated_highest.offer(-count);
        }
        let fewest = lowest.last();
        let most = -negated_highest.last();
        log2_scaled(fewest, unit)..log2_scaled(most, unit)
    }
}

impl Row {
    pub fn empty(coder: &Coder, codeword: &Codeword) -> Self {
        let u = coder.general.start(codeword).position();
        Self { u, exact: Vec::new(), estimated: Vec::new() }
    }

    /// Adds the next step's count: the exact one if there is one, and otherwise the estimate.
    pub fn push(&mut self, exact: Option<usize>, estimate: f64) {
        match exact {
            Some(count) => self.exact.push(count as u32),
            None => self.estimated.push(estimate as f32),
        }
    }

    fn count_at(&self, i: usize, unit: i32) -> OwnCount {
        let exact_paths = self.exact_at(i);
        let log2_paths = match exact_paths {
            Some(paths) => log2_scaled(f64::from(paths), 0),
            None => log2_scaled(self.estimate_at(i), unit),
        };
        OwnCount { u: self.u, log2_paths, exact_paths: exact_paths.map(u64::from) }
    }

    fn exact_at(&self, i: usize) -> Option<u32> {
        self.exact.get(i - 1).copied()
    }

    /// The count after symbol i, which must come after the exact ones, in the table's units.
    fn estimate_at(&self, i: usize) -> f64 {
        f64::from(self.estimated[i - 1 - self.exact.len()])
    }
}

/// The lowest few of the values offered so far.
struct LowestFew {
    rising: Vec<f64>,
}

impl LowestFew {
    fn new(count: usize) -> Self {
        Self { rising: vec![f64::MAX; count] }
    }

    /// Puts a value in its place if it is among the lowest, and lets the last one fall out.
    #[inline]
    fn offer(&mut self, value: f64) {
        if value < self.last() {
            let mut place = self.rising.len() - 1;
            while place > 0 && value < self.rising[place - 1] {
                self.rising[place] = self.rising[place - 1];
                place -= 1;
            }
            self.rising[place] = value;
        }
    }

    #[inline]
    fn last(&self) -> f64 {
        self.rising[self.rising.len() - 1]
    }
}
