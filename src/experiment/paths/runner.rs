//! Runs a path count: encodes and counts its batches.

use std::ops::Range;

use super::histogram::Histogram;
use super::pool::Pool;
use super::{BatchCounts, Budget, Coder, CountedStep, PathCount, Tally};
use crate::codec::{Codeword, PathCounter};
use crate::error::Error;
use crate::experiment::random::{Purpose, stream};

/// Paths that a batch follows before it thins them.
const POOL_BUDGET: usize = 2048;
/// With a bias no table counts further, so a batch follows more.
const BIASED_WALK: usize = 1 << 15;
/// Batches that are encoded and counted together.
const BATCHES_AT_ONCE: usize = 16;
/// Histograms of this many steps come from a [`Pool`], which is quicker and has not yet drifted.
const POOLED_STEPS: usize = 30;

/// A histogram's sums are in single precision, and stop growing near 2²⁴ times what is added. So a
/// long run fills fresh histograms with about this many paths at a time, and then adds those up.
const PATHS_AT_ONCE: f64 = (1 << 18) as f64;

impl PathCount {
    /// Runs on this thread, and returns one result for each symbol.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if a setting is outside its range, or there are more steps than
    /// source bits.
    pub fn run(&self) -> Result<Vec<CountedStep>, Error> {
        self.run_with_progress(|_, _| {})
    }

    /// Like [`Self::run`], but calls `progress(done, total)` with numbers of codewords as it goes.
    /// The last call has `done` equal to `total`.
    ///
    /// # Errors
    ///
    /// As for [`Self::run`].
    pub fn run_with_progress(
        &self,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Vec<CountedStep>, Error> {
        let mut runner = CountRunner::new(*self, self.batches())?;
        let mut tally = runner.empty_tally();
        // Parts can be counted in any order, by any runner. Only the adding must be in order.
        for part in CountRunner::parts(0..self.batches()) {
            for batch in runner.count(part, &mut [])? {
                tally.add_batch(&batch);
            }
            progress(tally.codewords, self.codewords);
        }
        Ok(tally.steps().collect())
    }

    /// Like [`Self::run`], with the same numbers, on every thread of the current rayon pool. That
    /// is one for each core, unless the call is made inside another pool's `install`.
    ///
    /// Needs the feature `parallel`.
    ///
    /// # Errors
    ///
    /// As for [`Self::run`].
    #[cfg(feature = "parallel")]
    pub fn run_parallel(&self) -> Result<Vec<CountedStep>, Error> {
        self.run_parallel_with_progress(|_, _| {})
    }

    /// Like [`Self::run_parallel`], and calls `progress` as [`Self::run_with_progress`] does, from
    /// one thread at a time.
    ///
    /// # Errors
    ///
    /// As for [`Self::run`].
    #[cfg(feature = "parallel")]
    pub fn run_parallel_with_progress(
        &self,
        mut progress: impl FnMut(usize, usize) + Send,
    ) -> Result<Vec<CountedStep>, Error> {
        let mut tally = CountRunner::new(*self, 1)?.empty_tally();
        let share = self.batches().div_ceil(rayon::current_num_threads());
        crate::experiment::parallel::run_in_order(
            CountRunner::parts(0..self.batches()),
            || CountRunner::new(*self, share),
            |runner, part| runner.count(part, &mut []),
            |batches| {
                for batch in batches {
                    tally.add_batch(&batch);
                }
                progress(tally.codewords, self.codewords);
                std::ops::ControlFlow::Continue(())
            },
        )?;
        Ok(tally.steps().collect())
    }

    /// Like [`Self::run`], but returns the sums behind the results. They have a histogram of u at
    /// each step, which takes 5 kB, and can be merged with those of other seeds.
    ///
    /// # Errors
    ///
    /// As for [`Self::run`].
    pub fn tally(&self) -> Result<Tally, Error> {
        let mut runner = CountRunner::new(*self, self.batches())?;
        let mut tally = runner.empty_tally();
        tally.keep_histograms(|_| true);
        let mut recent = tally.histograms.clone();
        for part in CountRunner::parts(0..self.batches()) {
            let is_last = part.end == self.batches();
            for batch in runner.count(part, &mut recent)? {
                tally.add_batch(&batch);
            }
            for (total, recent) in tally.histograms.iter_mut().zip(&mut recent) {
                if is_last || recent.paths_added() >= PATHS_AT_ONCE {
                    total.merge(recent);
                    *recent = Histogram::new(Tally::BINS);
                }
            }
        }
        Ok(tally)
    }
}

/// An experiment with its tables built, ready to run any of its batches.
pub(crate) struct CountRunner {
    experiment: PathCount,
    coder: Coder,
    counter: Option<PathCounter>,
    budget: Budget,
    /// From [`Coder::units`].
    units: Vec<i32>,
}

impl CountRunner {
    /// `batches` says how many will be run, which decides the size of the tables and not the
    /// counts.
    pub fn new(experiment: PathCount, batches: usize) -> Result<Self, Error> {
        let coder = experiment.coder()?;
        let steps = experiment.step_count();
        let counter = coder.counter(steps, batches * experiment.batch_size())?;
        // Sized for the whole block, so that running further leaves earlier steps unchanged.
        let needed = Budget::cells_needed(experiment.intervals(), experiment.block_length);
        let cells = needed.max(POOL_BUDGET / experiment.batch_size());
        let walk = if counter.is_some() { POOL_BUDGET } else { BIASED_WALK };
        let budget = Budget { walk: walk.max(Budget::walk_needed(experiment.block_length)), cells };
        Ok(Self { experiment, units: coder.units(steps), coder, counter, budget })
    }

    /// Cuts batches into runs of a size that [`Self::count`] handles well.
    pub(super) fn parts(batches: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let end = batches.end;
        batches.step_by(BATCHES_AT_ONCE).map(move |first| first..end.min(first + BATCHES_AT_ONCE))
    }

    pub(super) fn empty_tally(&self) -> Tally {
        Tally::new(&self.coder, &self.units, self.budget.cells)
    }

    /// Counts a few batches, with a histogram at every step.
    #[cfg(any(feature = "page", test))]
    pub fn run(&mut self, batches: Range<usize>) -> Result<Tally, Error> {
        let mut tally = self.empty_tally();
        tally.keep_histograms(|_| true);
        for part in Self::parts(batches) {
            for batch in self.count(part, &mut tally.histograms)? {
                tally.add_batch(&batch);
            }
        }
        Ok(tally)
    }

    /// Counts one of [`Self::parts`]. A batch's counts depend on its index and nothing else.
    /// `histograms` has one for every step, or none.
    pub(super) fn count(
        &mut self,
        part: Range<usize>,
        histograms: &mut [Histogram],
    ) -> Result<Vec<BatchCounts>, Error> {
        let experiment = self.experiment;
        let size = experiment.batch_size();
        let blocks = experiment.blocks_of(part.start).start..experiment.blocks_of(part.end - 1).end;
        let codewords = self.coder.codewords(experiment.seed, blocks);
        let (depth, counted) = match &mut self.counter {
            Some(counter) => (counter.depth(), counter.count_all(&codewords)?),
            None => (0, Vec::new()),
        };
        let mut batches = Vec::new();
        for (index, codewords) in part.zip(codewords.chunks(size)) {
            let mut batch = self.sample(index, codewords, depth, histograms);
            let counted = &counted[batches.len() * size * depth..][..codewords.len() * depth];
            for (read, count) in batch.counts[..depth].iter_mut().enumerate() {
                let paths: u64 = counted[read..].iter().step_by(depth).sum();
                *count = libm::scalbn(paths as f64, -self.units[read + 1]);
            }
            batches.push(batch);
        }
        Ok(batches)
    }

    /// Follows the paths of batch `index` as far as the histograms and the counts need. The first
    /// `depth` counts are for the caller to fill in from the counter.
    fn sample(
        &self,
        index: usize,
        codewords: &[Codeword],
        depth: usize,
        histograms: &mut [Histogram],
    ) -> BatchCounts {
        let steps = self.experiment.step_count();
        let pooled_steps = self.fill_from_pool(index, codewords, histograms);
        let deep = &mut histograms[pooled_steps..];
        let mut counts = vec![0.0; steps];
        let mut exact = depth;
        if steps > depth || !deep.is_empty() {
            let mut paths =
                self.coder.ensemble(codewords, self.budget, self.experiment.seed, index);
            for (read, count) in counts.iter_mut().enumerate() {
                if read >= pooled_steps && !deep.is_empty() {
                    paths.add_to_histogram(&mut deep[read - pooled_steps], self.units[read]);
                }
                paths.advance();
                *count = paths.count(self.units[read + 1]);
                if paths.exact_count().is_some() {
                    exact = exact.max(read + 1);
                }
            }
        }
        BatchCounts { codewords: codewords.len(), counts, exact }
    }

    /// Adds batch `index` to the first histograms from a [`Pool`], and returns to how many. Only
    /// fair bits have a pool.
    fn fill_from_pool(
        &self,
        index: usize,
        codewords: &[Codeword],
        histograms: &mut [Histogram],
    ) -> usize {
        let Some(codec) = self.coder.fair() else { return 0 };
        let pooled_steps = histograms.len().min(POOLED_STEPS);
        let Some((first, later)) = histograms[..pooled_steps].split_first_mut() else { return 0 };
        let thinning = stream(self.experiment.seed, Purpose::Thinning, index);
        let mut pool = Pool::new(codec, codewords, POOL_BUDGET, thinning);
        pool.add_to_histogram(first);
        for histogram in later {
            pool.advance();
            pool.add_to_histogram(histogram);
        }
        pooled_steps
    }
}
