//! The state that a link holds.

use super::{MapWindow, Scene, Shape, Stage, UWindow, View};
use crate::codec::{Codeword, Decoder, GeneralCodec};
use crate::experiment::{ErrorRates, Metric, PathCount, biased_source, noisy_copy};
use crate::theory::{Approximation, Method};
use crate::{Bias, Intervals, Overlap};

const DEFAULT_STEPS: usize = 30;

/// Every value is within its key's range. The defaults are part of the link format.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub view: View,
    pub q: Overlap,
    /// The bias as it was set. [`Self::intervals`] has the one in force.
    pub bias: Bias,
    /// The bit that is about to be read, from 1.
    pub time: usize,
    /// More steps whose spectra are drawn, in rising order. None is past `steps()`.
    pub overlay: Vec<usize>,
    /// The stage at whose end the fold is held.
    pub stage: Option<Stage>,
    pub steps: Option<usize>,
    pub block_length: usize,
    pub codewords: usize,
    pub precision: u32,
    /// The cells of the theory's grid.
    pub cells: usize,
    pub method: Method,
    pub seed: u32,
    /// Which of the seed's blocks is shown, unless one is typed.
    pub block: usize,
    pub compare: Vec<Overlap>,
    /// Whether the method that is not in force is drawn too.
    pub overlay_paper: bool,
    pub(crate) approximations: Vec<Approximation>,
    pub u_window: UWindow,
    pub magnify: bool,
    /// Where the story opens, or has been read to. These three hold only in the story.
    pub scene: Option<Scene>,
    pub present: bool,
    pub alone: bool,
    /// The story's message, and where its copy differs from it. The first bit is the highest.
    pub message: u8,
    pub flips: u8,
    /// The u that the story looks at, if not that of its message's codeword.
    pub place: Option<f64>,
    /// The curve that the story lets a reader fold.
    pub shape: Shape,
    /// Empty unless the reader typed one.
    pub typed_source: Vec<bool>,
    pub typed_side: Vec<bool>,
    /// A codeword for the Send view to decode, in place of its own sender's.
    pub received: Vec<bool>,
    /// What the selected path reads where it has a choice. Beyond these it reads the source's bit.
    pub path: Vec<bool>,
    pub flip_probability: f64,
    pub paths_kept: usize,
    /// Whether the decoder chooses how many paths to keep.
    pub widens: bool,
    pub tail: Option<usize>,
    pub metric: Metric,
    pub trials: usize,
    /// The frame errors at which each p's trials stop.
    pub until: Option<usize>,
    /// The values of p to measure, in rising order. If there are none, `p` and `sweep` say which.
    pub noises: Vec<f64>,
    /// Whether to measure at a range of p.
    pub sweep: bool,
    pub zoom: MapWindow,
    /// A place in [`Scene::TOUR_STOPS`].
    pub tour: Option<usize>,
    pub embed: bool,
}

impl Default for Settings {
    #[expect(clippy::too_many_lines, reason = "a line for each setting")]
    fn default() -> Self {
        Self {
            view: View::Spectrum,
            q: Overlap::nearest(0.7),
            bias: Bias::FAIR,
            time: 1,
            overlay: Vec::new(),
            stage: None,
            steps: None,
            block_length: 1024,
            codewords: 10_000,
            precision: 31,
            cells: 100_000,
            method: Method::Best,
            seed: 1,
            block: 0,
            compare: Vec::new(),
            overlay_paper: false,
            approximations: Vec::new(),
            u_window: UWindow::WHOLE,
            magnify: false,
            scene: None,
            present: false,
            alone: false,
            message: 0b0101_1001,
            flips: 0b0010_0000,
            place: None,
            shape: Shape::default(),
            typed_source: Vec::new(),
            typed_side: Vec::new(),
            received: Vec::new(),
            path: Vec::new(),
            flip_probability: 0.05,
            paths_kept: 256,
            widens: false,
            tail: None,
            metric: Metric::Plain,
            trials: 200,
            until: None,
            noises: Vec::new(),
            sweep: false,
            zoom: MapWindow::WHOLE,
            tour: None,
            embed: false,
        }
    }
}

impl Settings {
    /// How far the charts and the simulation run.
    pub fn steps(&self) -> usize {
        self.steps.unwrap_or(DEFAULT_STEPS).min(self.block_length)
    }

    /// Whether the Send view has a codeword to decode, and so no sender.
    pub fn is_receiving(&self) -> bool {
        self.view == View::Send && !self.received.is_empty()
    }

    /// The length of the block that the Tree, Send and Decode views show.
    pub fn shown_length(&self) -> usize {
        if self.is_receiving() && !self.typed_side.is_empty() {
            return self.typed_side.len();
        }
        if self.typed_source.is_empty() { self.block_length } else { self.typed_source.len() }
    }

    /// The longer of the simulated blocks and the shown one.
    pub fn longest_block(&self) -> usize {
        self.block_length.max(self.shown_length())
    }

    /// The last symbol that time can reach in this view.
    pub fn last_time(&self) -> usize {
        match self.view {
            View::Why | View::Spectrum | View::Map => self.block_length,
            View::Tree | View::Send | View::Decode => self.shown_length(),
        }
    }

    /// Where the scrubber and playing end. A decode is only of interest to the block's end.
    pub fn horizon(&self) -> usize {
        match self.view {
            View::Decode => self.last_time(),
            _ => self.steps().max(self.time).min(self.last_time()),
        }
    }

    /// Changes what a reader's change from `before` implies. A link is taken as it stands instead.
    pub fn follow_change(&mut self, before: &Self) {
        if self.view != before.view {
            // A decode runs to the block's end, which is no reason for the other views to.
            self.time = self.time.min(self.steps());
            self.stage = None;
            self.tour = None;
            self.alone |= self.embed;
        }
        if !self.has_same_codeword(before) {
            self.path.clear();
        }
        if self.message != before.message {
            self.place = None;
        }
        // Approximations are of f, which is the spectrum of step 1.
        if self.approximations.len() > before.approximations.len() {
            self.time = 1;
        }
    }

    /// Whether the shown block and its bars are the same, so that a selected path still exists.
    fn has_same_codeword(&self, other: &Self) -> bool {
        self.q == other.q
            && self.bias == other.bias
            && self.seed == other.seed
            && self.block == other.block
            && self.typed_source == other.typed_source
    }

    /// Whether something that is known only for fair bits is asked for together with a bias.
    pub(super) fn misapplies_fair_bits(&self) -> bool {
        let needs_fair_bits =
            self.method == Method::Paper || self.overlay_paper || !self.approximations.is_empty();
        needs_fair_bits && !self.bias.is_fair()
    }

    /// Brings the values that depend on others back into range.
    pub fn settle(&mut self) {
        self.time = self.time.min(self.last_time());
        self.overlay.retain(|&step| step <= self.block_length);
        if self.view != View::Decode {
            self.extend_steps_to(self.time);
        }
        if let Some(&last_overlaid) = self.overlay.last() {
            self.extend_steps_to(last_overlaid);
        }
        self.steps = self.steps.map(|steps| steps.min(self.block_length));
        self.tail = self.tail.map(|tail| tail.min(self.longest_block()));
        if self.misapplies_fair_bits() {
            self.method = Method::Best;
            self.overlay_paper = false;
            self.approximations.clear();
        }
        if self.view != View::Why {
            self.scene = None;
            self.present = false;
            self.alone = false;
            self.paths_kept = self.paths_kept.min(self.most_paths_kept());
        }
    }

    /// The most paths that the decoder's memory holds, for the longest block.
    pub fn most_paths_kept(&self) -> usize {
        Decoder::MEMORY_LIMIT as usize / self.longest_block()
    }

    fn extend_steps_to(&mut self, step: usize) {
        if step > self.steps() {
            self.steps = Some(step);
        }
    }

    /// Without the keys that only say how the page is arranged, which mean nothing in a file.
    pub fn without_framing(&self) -> Self {
        Self { scene: None, present: false, alone: false, tour: None, embed: false, ..self.clone() }
    }

    /// The settings for a frame in another page, which has room for one scene of the story.
    pub fn embedded(&self) -> Self {
        let alone = self.view == View::Why && !self.present;
        let scene = if alone { self.scene.or(Some(Scene::Problem)) } else { self.scene };
        Self { embed: true, alone, scene, ..self.clone() }
    }

    pub fn shows_one_scene(&self) -> bool {
        self.alone && self.scene.is_some()
    }

    /// Whether bits that were typed in `before` are gone.
    pub fn has_dropped_typed_bits(&self, before: &Self) -> bool {
        let is_dropped = |now: &[bool], then: &[bool]| now != then && !then.is_empty();
        is_dropped(&self.typed_source, &before.typed_source)
            || is_dropped(&self.typed_side, &before.typed_side)
            || is_dropped(&self.received, &before.received)
    }

    /// The settings that the fields Tail and Bits sent are about. In Decode those stand with the
    /// error rates, which are counted on random blocks of n bits.
    pub fn of_code_fields(&self) -> Self {
        if self.view == View::Send {
            return self.clone();
        }
        Self { typed_source: Vec::new(), ..self.clone() }
    }

    /// The bars in force. The story stays with fair bits, whatever the other views have.
    pub fn intervals(&self) -> Intervals {
        self.q.with_bias(if self.view == View::Why { Bias::FAIR } else { self.bias })
    }

    /// q, then the other values that it is compared with.
    pub fn overlaps(&self) -> impl Iterator<Item = Overlap> + '_ {
        let others = self.compare.iter().copied().filter(|&other| other != self.q);
        std::iter::once(self.q).chain(others)
    }

    /// The block that the Tree and Decode views show.
    pub fn source(&self) -> Vec<bool> {
        if self.typed_source.is_empty() {
            biased_source(self.seed, self.block, self.block_length, self.intervals().bias())
        } else {
            self.typed_source.clone()
        }
    }

    /// That block's codeword, with the tail that Send and Decode give it.
    pub fn codeword(&self) -> Codeword {
        let source = self.source();
        let code = self.decoding(source.len(), 0.0).code();
        code.and_then(|code| code.encode(&source))
            .expect("the settings are within their keys' ranges")
    }

    /// Whether a copy was typed, and has another length than the message.
    pub fn has_unused_side(&self) -> bool {
        !self.typed_side.is_empty() && !self.uses_typed_side()
    }

    pub fn uses_typed_side(&self) -> bool {
        self.typed_side.len() == self.shown_length()
    }

    /// The receiver's noisy copy of that block.
    pub fn side(&self) -> Vec<bool> {
        if self.uses_typed_side() {
            return self.typed_side.clone();
        }
        noisy_copy(self.seed, self.block, &self.source(), self.flip_probability)
    }

    /// The tail of a block of this length.
    pub fn tail_for(&self, length: usize) -> usize {
        self.tail.unwrap_or(ErrorRates::default_tail(length)).min(length)
    }

    /// The tail of the block whose codeword the key `sent` is about. Only Send and Decode have one.
    pub(super) fn coded_tail(&self) -> usize {
        let has_tail = matches!(self.view, View::Send | View::Decode);
        if has_tail { self.tail_for(self.last_time()) } else { 0 }
    }

    /// The bits in that codeword or, with a bias, their mean.
    pub fn codeword_length(&self) -> f64 {
        GeneralCodec::new(self.intervals(), self.last_time(), self.precision, self.coded_tail())
            .map_or(0.0, |codec| codec.mean_codeword_length())
    }

    /// The counting of paths at one q, for this many steps.
    pub fn path_count(&self, q: Overlap, steps: usize) -> PathCount {
        PathCount::new(q)
            .block_length(self.block_length)
            .precision(self.precision)
            .bias(self.intervals().bias())
            .codewords(self.codewords)
            .steps(steps)
            .seed(self.seed)
    }

    /// The decoding of blocks of this length at this flip probability.
    pub fn decoding(&self, length: usize, p: f64) -> ErrorRates {
        let experiment = ErrorRates::new(self.q, p)
            .block_length(length)
            .precision(self.precision)
            .bias(self.intervals().bias())
            .tail(self.tail_for(length))
            .metric(self.metric)
            .seed(self.seed);
        if self.widens { experiment.widening() } else { experiment.paths_kept(self.paths_kept) }
    }
}
