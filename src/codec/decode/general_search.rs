//! One pass of the M-algorithm for any bias.
//!
//! A path's weight is Π P(x | y) / wₓ over its symbols x, with the side information's bits y. All
//! the children by one symbol gain the same factor, so they stay in their parents' order, and the
//! best M are found by merging two lists.

mod answer;

use super::doubt::WeightSum;
use super::general_level::{Dropped, Kept, Offer, keep_best_placed, take_up_to};
use super::spectrum_metric::{PARTS, flip_cost, flip_nats};
use super::widening::widen;
use super::witness::Standing;
use super::{Decoded, GeneralDecoder, SpectrumMetric, Widened, WideningDecoder, Witness};
use crate::codec::Codeword;
use crate::codec::general::{holds, width_of};
use crate::error::Error;

/// Costs are integers, so that equal paths tie. They count this many to a part of the metric's.
const FINER: i64 = 1 << 20;
/// The symbols between two stored levels.
const STRIDE: usize = 32;

/// One pass over a block.
pub(super) struct Search<'a> {
    decoder: &'a GeneralDecoder,
    codeword: &'a Codeword,
    /// The codeword's next bits after each number of shifts.
    upcoming: &'a [u8],
    side: &'a [bool],
    /// M.
    room: usize,
    /// The cost of a symbol that differs from the side information.
    flip_cost: i64,
    /// The cost of a 1 before the tail. In the tail a symbol's width is its chance.
    one_cost: i64,
    /// The current level, by rising cost.
    paths: Vec<Kept>,
    children: Vec<Kept>,
    /// The children that the current level can have by 0 and by 1.
    offers: [Vec<Offer>; 2],
    /// The trails of the levels after [`STRIDE`], twice as many, … symbols.
    stored: Vec<Vec<u64>>,
    /// The log weight that all paths of the current length share.
    shared: f64,
    /// Whether the paths that are dropped are added to `dropped`.
    weighs_dropped: bool,
    dropped: WeightSum,
}

impl<'a> Search<'a> {
    pub fn new(
        decoder: &'a GeneralDecoder,
        codeword: &'a Codeword,
        upcoming: &'a [u8],
        side: &'a [bool],
        room: usize,
    ) -> Self {
        let intervals = decoder.codec.intervals();
        let gain = |symbol| intervals.probability(symbol) / intervals.width(symbol);
        Self {
            decoder,
            codeword,
            upcoming,
            side,
            room,
            // Even where a flip is as likely as none, the nearer of two equals comes first.
            flip_cost: (FINER * i64::from(flip_cost(decoder.flip_probability))).max(1),
            one_cost: (libm::log(gain(false) / gain(true)) * PARTS * FINER as f64) as i64,
            paths: vec![Kept { state: decoder.codec.start(codeword), ..Kept::default() }],
            children: Vec::new(),
            offers: [Vec::new(), Vec::new()],
            stored: Vec::new(),
            shared: 0.0,
            weighs_dropped: decoder.widens,
            dropped: WeightSum::EMPTY,
        }
    }

    /// The answer, and the doubt about it.
    pub fn run(mut self, witness: Option<&mut Witness>) -> (Decoded, f64) {
        let last_survivor = self.read_block(witness);
        match self.likeliest() {
            Some((path, answer)) => (answer, self.doubt_about(path)),
            None => {
                let best = || self.word(&self.paths[0], self.side.len());
                (last_survivor.unwrap_or_else(best), f64::MAX)
            }
        }
    }

    fn doubt_about(&self, answer: &Kept) -> f64 {
        self.dropped.over(self.log_weight(answer))
    }

    /// Takes the search to the block's end. If it runs out of paths, returns the best that it had.
    fn read_block(&mut self, mut witness: Option<&mut Witness>) -> Option<Decoded> {
        if let Some(witness) = &mut witness {
            witness.begin_search();
        }
        let mut truth = self.paths[0];
        let mut last_survivor = None;
        for read in 0..self.side.len() {
            self.make_offers(read);
            self.keep_best(read);
            if let Some(witness) = &mut witness {
                truth = self.show(witness, read, truth);
            }
            if self.children.is_empty() && last_survivor.is_none() {
                last_survivor = Some(self.word(&self.paths[0], read));
            }
            std::mem::swap(&mut self.paths, &mut self.children);
            if (read + 1).is_multiple_of(STRIDE) {
                self.store_trails();
            }
        }
        last_survivor
    }

    /// Stores the current level's trails, and starts each afresh from its path's place.
    fn store_trails(&mut self) {
        self.stored.push(self.paths.iter().map(|path| path.trail).collect());
        for (path, place) in self.paths.iter_mut().zip(0..) {
            path.trail = place;
        }
    }

    /// Lists the children by each symbol. Whether one exists is unpredictable, so each is written
    /// regardless.
    #[inline(never)]
    fn make_offers(&mut self, read: usize) {
        let codec = &self.decoder.codec;
        let codeword = self.codeword;
        let [zero_share, one_share] = codec.shares(read);
        let uses_length = !codec.intervals().is_fair();
        let [zeros, ones] = &mut self.offers;
        zeros.resize(self.paths.len(), Offer::default());
        ones.resize(self.paths.len(), Offer::default());
        let mut zero_count = 0;
        let mut one_count = 0;
        for (parent, path) in (0..).zip(&self.paths) {
            let state = path.state;
            let least = if uses_length { codec.least_width(codeword, state.shifts) } else { 0 };
            let zero = width_of(zero_share, state.range);
            let one = width_of(one_share, state.range);
            zeros[zero_count] = Offer { parent, width: zero };
            ones[one_count] = Offer { parent, width: one };
            zero_count += usize::from(holds(state, false, zero) & (zero >= least));
            one_count += usize::from(holds(state, true, one) & (one >= least));
        }
        zeros.truncate(zero_count);
        ones.truncate(one_count);
    }

    /// What a symbol adds to a path's cost.
    #[inline(always)]
    fn cost_of(&self, read: usize, symbol: bool) -> i64 {
        let is_overlapped = read < self.decoder.codec.overlapped();
        self.flip_cost * i64::from(symbol != self.side[read])
            + self.one_cost * i64::from(symbol & is_overlapped)
    }

    /// Makes the children by one symbol, from their parents and widths.
    #[inline(always)]
    fn breeder(&self, read: usize, symbol: bool) -> impl Fn(&Kept, u32) -> Kept + use<'a> {
        let codec = &self.decoder.codec;
        let upcoming = self.upcoming;
        let cost = self.cost_of(read, symbol);
        let flips = u32::from(symbol != self.side[read]);
        #[inline(always)]
        move |parent, width| {
            let upcoming =
                upcoming.get(parent.state.shifts as usize).map_or(0, |&bits| bits.into());
            Kept {
                state: codec.narrowed(parent.state, symbol, width, upcoming),
                distance: parent.distance + flips,
                cost: parent.cost + cost,
                trail: parent.trail << 1 | u64::from(symbol),
            }
        }
    }

    /// Fills `children` with the best. Ties go to those that agree with the side information.
    #[inline(never)]
    fn keep_best(&mut self, read: usize) {
        let hint = self.side[read];
        let agree = self.breeder(read, hint);
        let differ = self.breeder(read, !hint);
        let surcharge = self.cost_of(read, !hint) - self.cost_of(read, hint);
        let paths = &self.paths;
        let children = &mut self.children;
        let mut agreeing = &self.offers[usize::from(hint)][..];
        let mut differing = &self.offers[usize::from(!hint)][..];
        let room = if self.decoder.spectrum.is_some() { usize::MAX } else { self.room };
        // The parent's cost at the head of a list, in terms of the other list's parents.
        let head = |offers: &[Offer], extra| {
            offers.first().map_or(i64::MAX, |offer| paths[offer.parent as usize].cost + extra)
        };
        children.clear();
        while children.len() < room && agreeing.len() + differing.len() > 0 {
            let most = head(differing, surcharge);
            take_up_to(most, &mut agreeing, paths, &agree, children, room);
            let most = head(agreeing, -surcharge - 1);
            take_up_to(most, &mut differing, paths, &differ, children, room);
        }

        let mut dropped = match &self.decoder.spectrum {
            Some(metric) => {
                let rank = |path: &Kept| self.decoder.rank(metric, read + 1, path);
                keep_best_placed(children, self.room, rank)
            }
            None => Vec::new(),
        };
        if self.weighs_dropped {
            dropped.extend(self.never_made(agreeing, read, hint));
            dropped.extend(self.never_made(differing, read, !hint));
            self.shared += self.decoder.shared_gain(read, hint);
            for alike in dropped {
                self.dropped.add(self.log_weight(&alike.example), alike.count);
            }
        }
    }

    /// The children that these offers by one symbol would have been, grouped by weight.
    fn never_made(&self, offers: &[Offer], read: usize, symbol: bool) -> Vec<Dropped> {
        let breed = self.breeder(read, symbol);
        let parent = |offer: &Offer| &self.paths[offer.parent as usize];
        let runs = offers.chunk_by(|a, b| parent(a).cost == parent(b).cost);
        runs.map(|run| Dropped { example: breed(parent(&run[0]), run[0].width), count: run.len() })
            .collect()
    }

    fn log_weight(&self, path: &Kept) -> f64 {
        // The flips' cost is rounded for ranking, so it is taken afresh.
        let ones =
            (path.cost - self.flip_cost * i64::from(path.distance)) as f64 / (PARTS * FINER as f64);
        self.shared - ones - f64::from(path.distance) * flip_nats(self.decoder.flip_probability)
    }

    /// Shows a witness the step after `read` symbols, and returns the true path's child.
    fn show(&self, witness: &mut Witness, read: usize, truth: Kept) -> Kept {
        let symbol = witness.source[read];
        let width = self.decoder.codec.width(read, truth.state, symbol);
        let truth = self.breeder(read, symbol)(&truth, width);
        let likeness = |path: &Kept| (path.state, path.distance, path.cost, path.trail & 1);
        let is_kept = || self.children.iter().any(|child| likeness(child) == likeness(&truth));
        witness.look_for_source(read + 1, is_kept);
        let standing = |path: Kept| {
            let ranked = |metric| self.decoder.rank(metric, read + 1, &path);
            let cost = self.decoder.spectrum.as_ref().map_or(path.cost, ranked);
            Standing { distance: path.distance, cost }
        };
        let candidates = [false, true].into_iter().flat_map(|symbol| {
            let breed = self.breeder(read, symbol);
            let offers = self.offers[usize::from(symbol)].iter();
            offers.map(move |offer| breed(&self.paths[offer.parent as usize], offer.width))
        });
        let kept = self.children.iter().map(|child| (child.distance, 1));
        witness.record(standing(truth), candidates.map(standing), kept);
        truth
    }

    /// The `read` symbols of a path of the current level, followed by the rest of the side
    /// information.
    fn word(&self, path: &Kept, read: usize) -> Decoded {
        let mut bits = self.side.to_vec();
        let mut trail = path.trail;
        for index in (0..read).rev() {
            if (index + 1).is_multiple_of(STRIDE) {
                trail = self.stored[index / STRIDE][trail as usize];
            }
            bits[index] = trail & 1 == 1;
            trail >>= 1;
        }
        Decoded { bits, distance: path.distance as usize }
    }

    /// The likeliest source among the last level's paths, if any can be the source.
    fn likeliest(&self) -> Option<(&Kept, Decoded)> {
        let codec = &self.decoder.codec;
        let length = self.side.len();
        let intervals = codec.intervals();
        let with_word = |path| (path, self.word(path, length));
        if intervals.is_fair() {
            return self.paths.first().map(with_word);
        }
        let finalists = self.paths.iter().filter(|path| codec.ends_in(self.codeword, path.state));
        let scored =
            finalists.map(with_word).map(|(path, word)| (self.surprise(&word), path, word));
        let (_, path, word) = scored.min_by(|(a, ..), (b, ..)| a.total_cmp(b))?;
        Some((path, word))
    }

    /// The negative logarithm of a whole word's likelihood, less what all words share.
    fn surprise(&self, word: &Decoded) -> f64 {
        let intervals = self.decoder.codec.intervals();
        let flip = flip_nats(self.decoder.flip_probability);
        let one = libm::log(intervals.probability(false) / intervals.probability(true));
        let ones = word.bits.iter().filter(|&&bit| bit).count();
        flip * word.distance as f64 + one * ones as f64
    }
}

impl GeneralDecoder {
    /// Makes one pass over a block, or ever wider ones while the answer is in doubt.
    pub(super) fn search(
        &self,
        codeword: &Codeword,
        side: &[bool],
        mut witness: Option<&mut Witness>,
    ) -> Result<Widened, Error> {
        let upcoming = self.codec.all_upcoming(codeword);
        let mut search =
            |kept| Search::new(self, codeword, &upcoming, side, kept).run(witness.as_deref_mut());
        if self.widens {
            widen(WideningDecoder::NARROWEST..=self.kept, |kept| Ok(search(kept)))
                .map(Widened::after)
        } else {
            let (decoded, _doubt) = search(self.kept);
            Ok(Widened::fixed(decoded))
        }
    }

    /// A path's cost with that of its position, after `read` symbols.
    fn rank(&self, metric: &SpectrumMetric, read: usize, path: &Kept) -> i64 {
        let costs = metric.at(self.codec.overlapped().saturating_sub(read), path.state.range);
        path.cost + FINER * i64::from(costs.position(path.state.offset))
    }

    /// The logarithm of what a step multiplies a weight by, before its symbol's cost is taken off.
    fn shared_gain(&self, read: usize, hint: bool) -> f64 {
        let intervals = self.codec.intervals();
        let p = self.flip_probability;
        let chance = intervals.probability(hint) * (1.0 - p) + intervals.probability(!hint) * p;
        libm::log((1.0 - p) * intervals.probability(false) / (chance * self.codec.shares(read)[0]))
    }
}
