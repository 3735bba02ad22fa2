//! The M-algorithm for any bias.
//!
//! A path's weight is Π P(x | y) / wₓ over its symbols x, with the copy's bits y. All the children
//! by one symbol gain the same factor, so they stay in their parents' order, and the best M are
//! found by merging two lists.

use std::fmt;

use super::doubt::WeightSum;
use super::spectrum_metric::{PARTS, flip_cost, flip_nats};
use super::widening::widen;
use super::{Decoded, Decoder, SpectrumMetric, Widened, Witness};
use crate::codec::general::{holds, width_of};
use crate::codec::{Codeword, GeneralCodec, State};
use crate::error::{Error, check_length, check_real};

/// Costs are integers, so that equal paths tie. They count this many to a part of the metric's.
const FINER: i64 = 1 << 20;
/// The symbols between two stored levels.
const STRIDE: usize = 32;

#[derive(Clone, Copy, Default)]
struct Kept {
    state: State,
    distance: u32,
    /// The negative logarithm of its weight, less what all paths of its length share.
    cost: i64,
    /// The place of its ancestor in the last stored level, followed by its symbols since.
    trail: u64,
}

/// A child that is not yet made: its parent's place, and its symbol's width.
type Offer = (u32, u32);

/// Recovers a block of a [`GeneralCodec`] from its codeword and a noisy copy. Unless told
/// otherwise, it widens its search as a [`WideningDecoder`](super::WideningDecoder) does.
///
/// With a bias it also uses the codeword's length. It drops paths that would need a longer one, and
/// answers with the likeliest word that would be encoded as this very codeword. If it kept no such
/// word, its doubt is the greatest there is. It holds about n·M/4 + 150·M bytes.
///
/// ```
/// use dac_spectrum::codec::{GeneralCodec, GeneralDecoder};
/// use dac_spectrum::experiment::{biased_source, noisy_copy};
/// use dac_spectrum::{Bias, Overlap};
///
/// let bias = Bias::new(0.1)?;
/// let codec = GeneralCodec::new(Overlap::new(0.65)?.with_bias(bias), 256, 31, 40)?;
/// let source = biased_source(1, 0, 256, bias);
/// let side = noisy_copy(1, 0, &source, 0.05);
/// let answer = GeneralDecoder::new(&codec, 0.05)?.decode(&codec.encode(&source)?, &side)?;
/// assert!(!answer.unsure && answer.decoded.bits == source);
/// # Ok::<(), dac_spectrum::Error>(())
/// ```
#[derive(Clone)]
pub struct GeneralDecoder {
    codec: GeneralCodec,
    flip_probability: f64,
    /// M, or with `widens` the greatest that is tried.
    kept: usize,
    widens: bool,
    spectrum: Option<SpectrumMetric>,
}

impl GeneralDecoder {
    /// A decoder for side information that has each bit flipped with this probability.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] unless the probability is from 0 to ½.
    pub fn new(codec: &GeneralCodec, flip_probability: f64) -> Result<Self, Error> {
        check_real("the flip probability", flip_probability, 0.0..=0.5)?;
        let kept = Decoder::widest(codec.block_length());
        Ok(Self { codec: codec.clone(), flip_probability, kept, widens: true, spectrum: None })
    }

    /// Searches once, at this M. Its answers then list no attempts, and are never unsure.
    ///
    /// # Errors
    ///
    /// As for [`Decoder::new`].
    pub fn paths_kept(self, paths_kept: usize) -> Result<Self, Error> {
        Decoder::check_width(self.codec.block_length(), paths_kept)?;
        Ok(Self { kept: paths_kept, widens: false, ..self })
    }

    /// Widens no further than this M.
    ///
    /// # Errors
    ///
    /// As for [`WideningDecoder::up_to`](super::WideningDecoder::up_to).
    pub fn up_to(self, paths_kept: usize) -> Result<Self, Error> {
        let kept = Decoder::capped(self.codec.block_length(), paths_kept)?;
        Ok(Self { kept, widens: true, ..self })
    }

    /// Adds the metric's cost of each path's position to the ranking.
    #[must_use]
    pub fn with_spectrum(self, metric: SpectrumMetric) -> Self {
        Self { spectrum: Some(metric), ..self }
    }

    /// Decodes one block. A codeword of any length is accepted.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] unless the side information has the block length.
    pub fn decode(&self, codeword: &Codeword, side: &[bool]) -> Result<Widened, Error> {
        self.decode_watched(codeword, side, None)
    }

    pub(crate) fn codec(&self) -> &GeneralCodec {
        &self.codec
    }

    pub(crate) fn decode_watched(
        &self,
        codeword: &Codeword,
        side: &[bool],
        mut witness: Option<&mut Witness>,
    ) -> Result<Widened, Error> {
        check_length("side information", side.len(), self.codec.block_length())?;
        let shifts = 0..codeword.len() as u32;
        let upcoming: Vec<_> =
            shifts.map(|shifts| self.codec.upcoming(codeword, shifts) as u8).collect();
        let mut search =
            |kept| Search::new(self, codeword, &upcoming, side, kept).run(witness.as_deref_mut());
        match self.widens {
            true => widen(self.kept, |kept| Ok(search(kept))),
            false => Ok(Widened::fixed(search(self.kept).0)),
        }
    }
}

impl fmt::Debug for GeneralDecoder {
    /// Leaves out the metric's tables.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("GeneralDecoder").field("codec", &self.codec).finish_non_exhaustive()
    }
}

/// One pass over a block.
struct Search<'a> {
    decoder: &'a GeneralDecoder,
    codeword: &'a Codeword,
    /// The codeword's next bits after each number of shifts.
    upcoming: &'a [u8],
    side: &'a [bool],
    room: usize,
    /// The cost of a flip, and of a 1 before the tail. In the tail a symbol's width is its chance.
    flip: i64,
    one: i64,
    /// By rising cost.
    paths: Vec<Kept>,
    children: Vec<Kept>,
    offers: [Vec<Offer>; 2],
    /// The trails of the levels after [`STRIDE`], twice as many, … symbols.
    stored: Vec<Vec<u64>>,
    /// The log weight that all paths of the current length share.
    shared: f64,
    pruned: WeightSum,
}

impl<'a> Search<'a> {
    fn new(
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
            flip: (FINER * i64::from(flip_cost(decoder.flip_probability))).max(1),
            one: (libm::log(gain(false) / gain(true)) * PARTS * FINER as f64) as i64,
            paths: vec![Kept { state: decoder.codec.start(codeword), ..Kept::default() }],
            children: Vec::new(),
            offers: Default::default(),
            stored: Vec::new(),
            shared: 0.0,
            pruned: WeightSum::EMPTY,
        }
    }

    /// The answer, and the doubt about it.
    fn run(mut self, mut witness: Option<&mut Witness>) -> (Decoded, f64) {
        witness.iter_mut().for_each(|witness| witness.begin_search());
        let (mut truth, mut last_words) = (self.paths[0], None);
        for read in 0..self.side.len() {
            self.make_offers(read);
            self.keep_best(read);
            if let Some(witness) = &mut witness {
                truth = self.show(witness, read, truth);
            }
            if self.children.is_empty() && last_words.is_none() {
                last_words = Some(self.word(&self.paths[0], read));
            }
            std::mem::swap(&mut self.paths, &mut self.children);
            if (read + 1).is_multiple_of(STRIDE) {
                self.stored.push(self.paths.iter().map(|path| path.trail).collect());
                self.paths.iter_mut().zip(0..).for_each(|(path, place)| path.trail = place);
            }
        }
        match self.likeliest() {
            Some((path, answer)) => (answer, self.pruned.over(self.log_weight(path))),
            None => {
                let best = || self.word(&self.paths[0], self.side.len());
                (last_words.unwrap_or_else(best), f64::MAX)
            }
        }
    }

    /// Lists the children by each symbol. Whether one exists is unpredictable, so each is written
    /// regardless.
    #[inline(never)]
    fn make_offers(&mut self, read: usize) {
        let (codec, codeword) = (&self.decoder.codec, self.codeword);
        let ([zero, one], uses_length) = (codec.shares(read), !codec.intervals().is_fair());
        let [zeros, ones] = &mut self.offers;
        zeros.resize(self.paths.len(), (0, 0));
        ones.resize(self.paths.len(), (0, 0));
        let (mut zero_count, mut one_count) = (0, 0);
        for (place, &Kept { state, .. }) in (0..).zip(&self.paths) {
            let least = if uses_length { codec.least_width(codeword, state.shifts) } else { 0 };
            let (zero, one) = (width_of(zero, state.range), width_of(one, state.range));
            (zeros[zero_count], ones[one_count]) = ((place, zero), (place, one));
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
        self.flip * i64::from(symbol != self.side[read])
            + self.one * i64::from(symbol & is_overlapped)
    }

    /// Makes the children by one symbol, from their parents and widths.
    #[inline(always)]
    fn breeder(&self, read: usize, symbol: bool) -> impl Fn(&Kept, u32) -> Kept + use<'a> {
        let (codec, upcoming) = (&self.decoder.codec, self.upcoming);
        let (cost, flips) = (self.cost_of(read, symbol), u32::from(symbol != self.side[read]));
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

    /// Fills `children` with the best. Ties go to those that agree with the copy.
    #[inline(never)]
    fn keep_best(&mut self, read: usize) {
        let hint = self.side[read];
        let (agree, differ) = (self.breeder(read, hint), self.breeder(read, !hint));
        let surcharge = self.cost_of(read, !hint) - self.cost_of(read, hint);
        let (paths, children) = (&self.paths, &mut self.children);
        let (mut agreeing, mut differing) =
            (&self.offers[usize::from(hint)][..], &self.offers[usize::from(!hint)][..]);
        let room = if self.decoder.spectrum.is_some() { usize::MAX } else { self.room };
        // The parent's cost at the head of a list, in terms of the other list's parents.
        let head = |offers: &[Offer], extra| {
            offers.first().map_or(i64::MAX, |offer| paths[offer.0 as usize].cost + extra)
        };
        children.clear();
        while children.len() < room && agreeing.len() + differing.len() > 0 {
            take_up_to(head(differing, surcharge), &mut agreeing, paths, &agree, children, room);
            take_up_to(
                head(agreeing, -surcharge - 1),
                &mut differing,
                paths,
                &differ,
                children,
                room,
            );
        }

        let mut dropped = self.decoder.spectrum.as_ref().map_or_else(Vec::new, |metric| {
            keep_best_placed(children, self.room, |path| self.decoder.rank(metric, read + 1, path))
        });
        if self.decoder.widens {
            let unmade = |offers: &'_ [Offer], symbol| {
                let breed = self.breeder(read, symbol);
                let alike =
                    |a: &Offer, b: &Offer| paths[a.0 as usize].cost == paths[b.0 as usize].cost;
                let first = |run: &[Offer]| (breed(&paths[run[0].0 as usize], run[0].1), run.len());
                offers.chunk_by(alike).map(first).collect::<Vec<_>>()
            };
            dropped.extend(unmade(agreeing, hint));
            dropped.extend(unmade(differing, !hint));
            self.shared += self.decoder.shared_gain(read, hint);
            for (path, count) in dropped {
                self.pruned.add(self.log_weight(&path), count);
            }
        }
    }

    fn log_weight(&self, path: &Kept) -> f64 {
        // The flips' cost is rounded for ranking, so it is taken afresh.
        let ones =
            (path.cost - self.flip * i64::from(path.distance)) as f64 / (PARTS * FINER as f64);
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
            (path.distance, self.decoder.spectrum.as_ref().map_or(path.cost, ranked))
        };
        let candidates = [false, true].into_iter().flat_map(|symbol| {
            let breed = self.breeder(read, symbol);
            let offers = self.offers[usize::from(symbol)].iter();
            offers.map(move |&(parent, width)| breed(&self.paths[parent as usize], width))
        });
        let kept = self.children.iter().map(|child| (child.distance, 1));
        witness.record(standing(truth), candidates.map(standing), kept);
        truth
    }

    /// The `read` symbols of a path of the current level, followed by the rest of the copy.
    fn word(&self, path: &Kept, read: usize) -> Decoded {
        let (mut bits, mut trail) = (self.side.to_vec(), path.trail);
        for index in (0..read).rev() {
            if (index + 1).is_multiple_of(STRIDE) {
                trail = self.stored[index / STRIDE][trail as usize];
            }
            (bits[index], trail) = (trail & 1 == 1, trail >> 1);
        }
        Decoded { bits, distance: path.distance as usize }
    }

    /// The likeliest source among the last level's paths, if any can be the source.
    fn likeliest(&self) -> Option<(&Kept, Decoded)> {
        let (codec, length) = (&self.decoder.codec, self.side.len());
        let intervals = codec.intervals();
        let with_word = |path| (path, self.word(path, length));
        if intervals.is_fair() {
            return self.paths.first().map(with_word);
        }
        let flip = flip_nats(self.decoder.flip_probability);
        let one = libm::log(intervals.probability(false) / intervals.probability(true));
        let scored = |(path, word): (_, Decoded)| {
            let ones = word.bits.iter().filter(|&&bit| bit).count();
            (flip * word.distance as f64 + one * ones as f64, (path, word))
        };
        let finalists = self.paths.iter().filter(|path| codec.ends_in(self.codeword, path.state));
        finalists.map(with_word).map(scored).min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }
}

impl GeneralDecoder {
    /// A path's cost with that of its position, after `read` symbols.
    fn rank(&self, metric: &SpectrumMetric, read: usize, path: &Kept) -> i64 {
        let costs = metric.at(self.codec.overlapped().saturating_sub(read), path.state.range);
        path.cost + FINER * i64::from(costs.position(path.state.offset))
    }

    /// The logarithm of what a step multiplies a weight by, before its symbol's cost is taken off.
    fn shared_gain(&self, read: usize, hint: bool) -> f64 {
        let (intervals, p) = (self.codec.intervals(), self.flip_probability);
        let chance = intervals.probability(hint) * (1.0 - p) + intervals.probability(!hint) * p;
        libm::log((1.0 - p) * intervals.probability(false) / (chance * self.codec.shares(read)[0]))
    }
}

/// Makes the first offers into children, while their parents cost at most `most` and there is room.
#[inline(always)]
fn take_up_to(
    most: i64,
    offers: &mut &[Offer],
    parents: &[Kept],
    breed: &impl Fn(&Kept, u32) -> Kept,
    children: &mut Vec<Kept>,
    room: usize,
) {
    let before = children.len();
    for &(parent, width) in &offers[..offers.len().min(room - before)] {
        let parent = &parents[parent as usize];
        if parent.cost > most {
            break;
        }
        children.push(breed(parent, width));
    }
    *offers = &offers[children.len() - before..];
}

/// Keeps the `room` paths of least rank in their order, and returns the others, one at a time.
fn keep_best_placed(
    paths: &mut Vec<Kept>,
    room: usize,
    rank: impl Fn(&Kept) -> i64,
) -> Vec<(Kept, usize)> {
    if paths.len() <= room {
        return Vec::new();
    }
    let ranks: Vec<_> = paths.iter().map(rank).zip(0u32..).collect();
    let (cutoff, mut ranks) = (*ranks.clone().select_nth_unstable(room).1, ranks.into_iter());
    paths.extract_if(.., |_| ranks.next() >= Some(cutoff)).map(|path| (path, 1)).collect()
}
