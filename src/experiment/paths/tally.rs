//! Running totals of a path count, which add up across batches and workers.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::histogram::Histogram;
use super::{Coder, rare_events};
use crate::Intervals;
use crate::codec::GeneralCodec;
use crate::error::Error;
use crate::experiment::statistics::{Estimate, RatioSums, log2_scaled};

/// A fair estimate is degenerate when no more than this share of the batches carry it.
const LEAST_FAIR_SHARE: f64 = 0.1;
/// With a bias the counts have heavier tails, so this greater share is needed.
const LEAST_BIASED_SHARE: f64 = 0.5;

/// Forks, or paths that do not fork, are rare when they are under this share of the paths.
const RARE_SHARE: f64 = 0.1;

/// What the codec did at symbol i.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CountedStep {
    /// The mean of Jᵢ over the mean of Jᵢ₋₁.
    pub gamma: Estimate,
    /// log₂ of the mean of Jᵢ.
    pub log2_paths: Estimate,
    /// Whether every path was counted. If not, the count is an unbiased estimate.
    pub exact: bool,
    /// Whether the standard errors may be far too small, because too few codewords carry the
    /// count. More codewords help. For fair bits it is never set on an exact count.
    pub degenerate: bool,
}

/// One line: both estimates, and whether they are exact counts.
impl fmt::Display for CountedStep {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let how = if self.exact { "counted" } else { "estimated" };
        let caveat = if self.degenerate { ", unreliable" } else { "" };
        write!(out, "γ = {}, log₂ paths = {} ({how}{caveat})", self.gamma, self.log2_paths)
    }
}

/// What the results of two experiments must share to be merged.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Subject {
    intervals: Intervals,
    block_length: usize,
    precision: u32,
    steps: usize,
}

impl Subject {
    pub fn new(codec: &GeneralCodec, steps: usize) -> Self {
        Self {
            intervals: codec.intervals(),
            block_length: codec.block_length(),
            precision: codec.precision(),
            steps,
        }
    }

    /// Whether a sum's standard error cannot be trusted, since larger samples have probably been
    /// missed. With a bias a few codewords can hold most of the paths, however well each is
    /// counted.
    pub fn is_degenerate(self, sums: &RatioSums, batches: usize, is_exact: bool) -> bool {
        if self.intervals.is_fair() {
            !is_exact && sums.is_degenerate(batches, LEAST_FAIR_SHARE)
        } else {
            sums.is_degenerate(batches, LEAST_BIASED_SHARE)
        }
    }

    pub fn check_same(self, other: Self) -> Result<(), Error> {
        if self == other { Ok(()) } else { Err(Error::DifferentExperiments) }
    }
}

/// What one batch of codewords adds to a [`Tally`].
#[derive(Clone, Debug)]
pub(crate) struct BatchCounts {
    pub codewords: usize,
    /// The batch's paths after each symbol, in the tally's units.
    pub counts: Vec<f64>,
    /// How many of the counts, from the first, are exact.
    pub exact: usize,
}

/// The sums over all batches at one step.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct StepSums {
    /// Counts are in units of 2 to this power.
    exponent: i32,
    /// The paths after the step, over the paths before it.
    growth: RatioSums,
    /// The paths after the step, over the codewords.
    per_codeword: RatioSums,
    exact: bool,
    /// The growth of paths that are spread evenly over the range. At 1, no path can fork.
    even_growth: f64,
}

impl StepSums {
    fn can_fork(&self) -> bool {
        self.even_growth > 1.0
    }

    /// One path, in the step's units.
    fn one_path(&self) -> f64 {
        libm::scalbn(1.0, -self.exponent)
    }
}

/// The sums behind a [`PathCount`](super::PathCount)'s results, with a histogram of u at each step.
///
/// A tally that one version has serialized can be read by every later one.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tally {
    subject: Subject,
    /// How many blocks were counted.
    pub codewords: usize,
    /// Paths of one codeword are correlated, so the samples are whole batches of codewords.
    batches: usize,
    steps: Vec<StepSums>,
    /// The cells of each codeword, where its paths are thinned.
    cells: usize,
    /// For each step, a histogram of u over the paths about to read it. Empty if not asked for.
    pub(crate) histograms: Vec<Histogram>,
}

impl Tally {
    /// The bins of each histogram.
    pub const BINS: usize = 1000;

    /// `units` is from [`Coder::units`], and sets the number of steps.
    pub(crate) fn new(coder: &Coder, units: &[i32], cells: usize) -> Self {
        let sums = |read: usize| StepSums {
            exponent: units[read],
            growth: RatioSums::default(),
            per_codeword: RatioSums::default(),
            exact: true,
            even_growth: coder.even_growth(read - 1),
        };
        let steps: Vec<_> = (1..units.len()).map(sums).collect();
        let subject = Subject::new(&coder.general, steps.len());
        Self { subject, codewords: 0, batches: 0, steps, cells, histograms: Vec::new() }
    }

    /// Makes room for a histogram at each step i that is `wanted`.
    pub(crate) fn keep_histograms(&mut self, wanted: impl Fn(usize) -> bool) {
        let histogram =
            |i| if wanted(i) { Histogram::new(Self::BINS) } else { Histogram::default() };
        self.histograms = (1..=self.steps.len()).map(histogram).collect();
    }

    pub(crate) fn add_batch(&mut self, batch: &BatchCounts) {
        self.codewords += batch.codewords;
        self.batches += 1;
        let mut before = batch.codewords as f64;
        let mut exponent = 0;
        for (index, (sums, &count)) in self.steps.iter_mut().zip(&batch.counts).enumerate() {
            sums.growth.add(count, libm::scalbn(before, exponent - sums.exponent));
            sums.per_codeword.add(count, batch.codewords as f64);
            if index >= batch.exact {
                sums.exact = false;
            }
            before = count;
            exponent = sums.exponent;
        }
    }

    /// This tally together with that of the same experiment at another seed.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentExperiments`] if they differ in more than the seed and the codewords.
    pub fn merged(mut self, other: &Self) -> Result<Self, Error> {
        self.subject.check_same(other.subject)?;
        self.merge(other);
        Ok(self)
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        self.cells = self.cells.min(other.cells);
        self.codewords += other.codewords;
        self.batches += other.batches;
        for (sums, more) in self.steps.iter_mut().zip(&other.steps) {
            sums.growth.merge(&more.growth);
            sums.per_codeword.merge(&more.per_codeword);
            sums.exact = sums.exact && more.exact;
        }
        for (histogram, more) in self.histograms.iter_mut().zip(&other.histograms) {
            histogram.merge(more);
        }
    }

    /// The result for symbol i, from 1.
    pub(crate) fn step(&self, i: usize) -> CountedStep {
        let sums = &self.steps[i - 1];
        let mean = self.mean_paths(sums);
        let in_bits = |error: f64| error / mean.value / std::f64::consts::LN_2;
        let log2_paths = Estimate {
            value: log2_scaled(mean.value, sums.exponent),
            standard_error: mean.standard_error.map(in_bits),
        };
        CountedStep {
            gamma: self.gamma(sums),
            log2_paths,
            exact: sums.exact,
            degenerate: self.subject.is_degenerate(&sums.per_codeword, self.batches, sums.exact),
        }
    }

    fn gamma(&self, sums: &StepSums) -> Estimate {
        let gamma = sums.growth.estimate(self.batches, self.resolution(sums));
        let widened = self.error_of_rare_growth(sums).unwrap_or(0.0);
        Estimate { standard_error: gamma.standard_error.map(|error| error.max(widened)), ..gamma }
    }

    /// The error of γᵢ, if few paths fork at this step, or few do not.
    fn error_of_rare_growth(&self, sums: &StepSums) -> Option<f64> {
        let gamma = sums.growth.estimate(self.batches, 0.0);
        let rare_share = (gamma.value - 1.0).min(2.0 - gamma.value);
        if !sums.can_fork() || rare_share >= RARE_SHARE {
            return None;
        }
        let share_of_one_path = sums.one_path() / sums.growth.base();
        let of_counts = rare_events::widened(rare_share, gamma.standard_error?, share_of_one_path);
        let of_unseen = rare_events::error_of_unseen_codeword(rare_share, self.codewords as f64);
        Some(of_counts.max(of_unseen))
    }

    /// The mean of Jᵢ, in the step's units.
    fn mean_paths(&self, sums: &StepSums) -> Estimate {
        let mean = sums.per_codeword.estimate(self.batches, self.resolution(sums));
        let Some(mut error) = mean.standard_error else { return mean };
        // A rare event that was missed at the first step changes every later count in proportion.
        let first = &self.steps[0];
        if let Some(first_error) = self.error_of_rare_growth(first) {
            let first_gamma = first.growth.estimate(self.batches, 0.0).value;
            error = error.max(mean.value * first_error / first_gamma);
        }
        let gained = mean.value - sums.one_path();
        if sums.can_fork() && gained < sums.one_path() && first.even_growth < 1.0 + RARE_SHARE {
            let own_error =
                sums.per_codeword.estimate(self.batches, 0.0).standard_error.unwrap_or(0.0);
            error = error.max(rare_events::widened(
                gained,
                own_error,
                sums.one_path() / self.codewords as f64,
            ));
        }
        Estimate { standard_error: Some(error), ..mean }
    }

    /// The least change in a step's total that its standard errors must allow for. A rare event
    /// that never happened leaves no spread, which is not the same as no error.
    fn resolution(&self, sums: &StepSums) -> f64 {
        if !sums.can_fork() {
            return 0.0;
        }
        let one_path = sums.one_path();
        if sums.exact {
            return one_path;
        }
        // An estimate cannot see less than one cell. And until the paths have spread, a codeword
        // that was not drawn can differ by as much as γᵢ has still to settle.
        let gamma = sums.growth.estimate(self.batches, 0.0).value;
        let share = (1.0 / self.cells as f64).max((1.0 - sums.even_growth / gamma).abs());
        one_path.max(share * sums.growth.total() / self.codewords as f64)
    }

    /// How many steps there are results for.
    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    /// One result for each symbol, as [`PathCount::run`](super::PathCount::run) gives them.
    pub fn steps(&self) -> impl Iterator<Item = CountedStep> + '_ {
        (1..=self.step_count()).map(|i| self.step(i))
    }

    /// The measured gᵢ over `bins` equal bins. There is none unless they divide [`Self::BINS`], and
    /// i is from 1 to the number of steps.
    pub fn density(&self, i: usize, bins: usize) -> Option<Vec<f64>> {
        self.histograms.get(i.checked_sub(1)?)?.density(bins)
    }

    /// The standard error of each bin of [`Self::density`], for 20, 25, 50 or 100 bins. One
    /// codeword gives none.
    pub fn density_errors(&self, i: usize, bins: usize) -> Option<Vec<f64>> {
        self.histograms.get(i.checked_sub(1)?)?.errors(bins, self.batches)
    }
}
