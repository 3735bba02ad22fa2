//! The error-rate experiment: its settings, and the ways to run it.

use std::ops::{ControlFlow, Range, RangeInclusive};

use serde::{Deserialize, Serialize};

use crate::codec::{Code, Decoder, Receiver, SpectrumMetric};
use crate::error::{Error, check_count, check_real};
use crate::experiment::{ErrorCounts, ErrorRun, Trials};
use crate::theory::remaining_spectra_of;
use crate::{Bias, Overlap};

/// Blocks in each part of a run. Parts are merged in order, whoever ran them.
const PART: usize = 16;

/// How the M-algorithm ranks paths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Metric {
    /// By Hamming distance from the side information, or with a bias by likelihood.
    #[default]
    Plain,
    /// By [`SpectrumMetric`].
    Spectrum,
}

/// An error-rate experiment. By default it decodes 200 blocks of 1,024 fair bits at 31 bits of
/// precision, keeping 256 paths by the plain metric.
///
/// Methods set the settings, and fields read them back. They are checked when it runs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[must_use]
#[non_exhaustive]
pub struct ErrorRates {
    /// The overlap.
    pub q: Overlap,
    /// The chance that the side information has a bit flipped.
    pub flip_probability: f64,
    /// Source bits in a block.
    pub block_length: usize,
    /// The codec's precision in bits.
    pub precision: u32,
    /// The tail, if one was set. See [`Self::tail_length`].
    pub tail: Option<usize>,
    /// M, or with `widening` its cap.
    pub paths_kept: usize,
    /// How paths are ranked.
    pub metric: Metric,
    /// The number of blocks, or with `until` the most.
    pub trials: usize,
    /// The seed of the blocks and their noise.
    pub seed: u32,
    /// Whether the decoder chooses M.
    #[serde(default)]
    pub widening: bool,
    /// The frame errors at which the run stops.
    #[serde(default)]
    pub until: Option<usize>,
    /// The source's bias.
    #[serde(default)]
    pub bias: Bias,
}

impl ErrorRates {
    /// The numbers of blocks that may be asked for.
    pub(crate) const TRIALS: RangeInclusive<usize> = 1..=1_000_000;
    /// The numbers of frame errors that a run may stop at.
    pub(crate) const UNTIL: RangeInclusive<usize> = Self::TRIALS;

    /// The experiment at q, where side information has each bit flipped with this probability.
    pub fn new(q: Overlap, flip_probability: f64) -> Self {
        Self {
            q,
            flip_probability,
            block_length: 1024,
            precision: 31,
            tail: None,
            paths_kept: 256,
            metric: Metric::Plain,
            trials: 200,
            seed: 1,
            widening: false,
            until: None,
            bias: Bias::FAIR,
        }
    }

    /// Sets the source's bias.
    pub fn bias(self, bias: Bias) -> Self {
        Self { bias, ..self }
    }

    /// Sets the flip probability, from 0 to ½.
    pub fn flip_probability(self, flip_probability: f64) -> Self {
        Self { flip_probability, ..self }
    }

    /// Sets the source bits in a block.
    pub fn block_length(self, block_length: usize) -> Self {
        Self { block_length, ..self }
    }

    /// Sets the codec's precision, from 8 to 31 bits.
    pub fn precision(self, precision: u32) -> Self {
        Self { precision, ..self }
    }

    /// Sets the tail. The default is 16, or a quarter of the block if that is less.
    pub fn tail(self, tail: usize) -> Self {
        Self { tail: Some(tail), ..self }
    }

    /// Sets a fixed M.
    pub fn paths_kept(self, paths_kept: usize) -> Self {
        Self { paths_kept, widening: false, ..self }
    }

    /// Decodes with a [`WideningDecoder`](crate::codec::WideningDecoder) instead of a fixed M.
    pub fn widening(self) -> Self {
        self.widening_up_to(*Decoder::PATHS_KEPT.end())
    }

    /// Like [`Self::widening`], but widens no further than this M.
    pub fn widening_up_to(self, paths_kept: usize) -> Self {
        Self { paths_kept, widening: true, ..self }
    }

    /// Sets how paths are ranked.
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Sets the number of blocks, from 1 to 1,000,000.
    pub fn trials(self, trials: usize) -> Self {
        Self { trials, ..self }
    }

    /// Stops with the block that brings the frame errors to this many (1 to 1,000,000), if that
    /// comes before the last of the [`trials`](Self::trials).
    pub fn until(self, frame_errors: usize) -> Self {
        Self { until: Some(frame_errors), ..self }
    }

    /// Sets the seed.
    pub fn seed(self, seed: u32) -> Self {
        Self { seed, ..self }
    }

    /// The tail that the experiment runs with: the one that was set, or else the default.
    pub fn tail_length(&self) -> usize {
        self.tail.unwrap_or(Self::default_tail(self.block_length))
    }

    /// Runs on this thread.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if a setting is outside its range, and [`Error::TooManyPaths`] if a
    /// fixed M times the block length exceeds [`Decoder::MEMORY_LIMIT`].
    pub fn run(&self) -> Result<ErrorCounts, Error> {
        self.run_with_progress(|_, _| {})
    }

    /// Runs at each of these flip probabilities in turn, in place of its own, on the same blocks.
    ///
    /// # Errors
    ///
    /// As for [`Self::run`].
    pub fn run_at(&self, flip_probabilities: &[f64]) -> Result<Vec<ErrorCounts>, Error> {
        for &p in flip_probabilities {
            check_real("the flip probability", p, 0.0..=0.5)?;
        }
        flip_probabilities.iter().map(|&p| self.flip_probability(p).run()).collect()
    }

    /// Like [`Self::run`], but every few blocks tells `progress` how many are done, and of how
    /// many. In the last call the two are equal.
    ///
    /// # Errors
    ///
    /// As for [`Self::run`].
    pub fn run_with_progress(
        &self,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<ErrorCounts, Error> {
        let mut trials = self.start()?;
        let mut run = trials.empty.clone();
        for part in self.parts() {
            if self.add(&mut run, &trials.run_part(part)?, &mut progress).is_break() {
                break;
            }
        }
        Ok(run.counts)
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
    pub fn run_parallel(&self) -> Result<ErrorCounts, Error> {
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
    ) -> Result<ErrorCounts, Error> {
        let mut run = self.start()?.empty;
        let add = |part| self.add(&mut run, &part, &mut progress);
        crate::experiment::parallel::run_in_order(
            self.parts(),
            || self.start(),
            Trials::run_part,
            add,
        )?;
        Ok(run.counts)
    }

    /// Adds the next part to a run, tells `progress`, and says whether to go on.
    fn add(
        &self,
        run: &mut ErrorRun,
        part: &ErrorRun,
        progress: &mut impl FnMut(usize, usize),
    ) -> ControlFlow<()> {
        run.merge(part);
        let done = run.counts.trials;
        let is_stopped = run.is_stopped();
        progress(done, if is_stopped { done } else { self.trials });
        if is_stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Checks the settings, and builds the decoder.
    pub(crate) fn start(&self) -> Result<Trials, Error> {
        check_count("the number of trials", self.trials, Self::TRIALS)?;
        check_count("the number of errors to stop at", self.until.unwrap_or(1), Self::UNTIL)?;
        let Self { block_length, seed, bias, flip_probability, paths_kept, until, .. } = *self;
        let bits = self.code()?.codec().mean_codeword_length().round() as usize;
        let empty = ErrorRun::new(ErrorCounts::empty(block_length, bits, until.is_some()), until);
        let decoder = self.receiver()?.for_trials()?;
        Ok(Trials { decoder, empty, seed, bias, flip_probability, paths_kept })
    }

    /// The blocks of each part, in order.
    fn parts(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.trials).step_by(PART).map(|start| start..self.trials.min(start + PART))
    }

    pub(crate) fn default_tail(block_length: usize) -> usize {
        (block_length / 4).min(16)
    }

    pub(crate) fn code(&self) -> Result<Code, Error> {
        let code = Code::builder(self.block_length).q(self.q).bias(self.bias);
        code.tail(self.tail_length()).precision(self.precision).build()
    }

    pub(crate) fn receiver(&self) -> Result<Receiver, Error> {
        let code = self.code()?;
        let receiver = code.receiver(self.flip_probability)?;
        let receiver = if self.widening {
            receiver.widening_up_to(self.paths_kept)?
        } else {
            receiver.paths_kept(self.paths_kept)?
        };
        match self.metric {
            Metric::Plain => Ok(receiver),
            Metric::Spectrum => {
                let densities = remaining_spectra_of(code.intervals());
                Ok(receiver.with_spectrum(SpectrumMetric::new(self.flip_probability, &densities)?))
            }
        }
    }
}
