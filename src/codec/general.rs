//! The codec for any bias, whose range depends on the path.

use std::ops::RangeInclusive;

use super::Codeword;
use crate::Intervals;
use crate::error::{Error, check_count, check_length};

/// Where a decoding path stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct State {
    /// How far the codeword is above the path's low end, from 0 to `range` − 1.
    pub offset: u32,
    /// The width of the path's interval, above 2^(B−1) and at most 2^B.
    pub range: u32,
    /// How often both have been doubled to keep the range so.
    pub shifts: u32,
}

impl State {
    /// u: the offset as a fraction of the range.
    pub fn position(self) -> f64 {
        f64::from(self.offset) / f64::from(self.range)
    }
}

/// A DAC for blocks of one length, from a source with any bias.
///
/// A codeword is longer the more rare symbols its block holds, so its length must be sent with it.
///
/// ```
/// use dac_spectrum::codec::GeneralCodec;
/// use dac_spectrum::{Bias, Overlap};
///
/// let codec = GeneralCodec::new(Overlap::HALF_RATE.with_bias(Bias::new(0.25)?), 9, 31, 0)?;
/// assert_eq!(codec.encode(&[false; 9])?.len(), 2);
/// assert_eq!(codec.encode(&[true; 9])?.len(), 9);
/// # Ok::<(), dac_spectrum::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GeneralCodec {
    intervals: Intervals,
    length: usize,
    precision: u32,
    tail: usize,
}

/// The symbols that a block may have.
const BLOCK_LENGTHS: RangeInclusive<usize> = 1..=1 << 20;
/// A symbol is at least a hundredth of the range wide, so it costs no more bits than this.
const MOST_SHIFTS: u32 = 7;

impl GeneralCodec {
    /// The bits that the codec's integers may have.
    pub(crate) const PRECISIONS: RangeInclusive<usize> = 8..=31;

    /// A codec for blocks of `length` bits (1 to 2²⁰) on `precision`-bit integers (8 to 31). The
    /// last `tail` symbols are coded without overlap.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if one of those is outside its range.
    pub fn new(
        intervals: Intervals,
        length: usize,
        precision: u32,
        tail: usize,
    ) -> Result<Self, Error> {
        check_count("the block length", length, BLOCK_LENGTHS)?;
        check_count("the precision", precision as usize, Self::PRECISIONS)?;
        check_count("the tail", tail, 0..=length)?;
        Ok(Self { intervals, length, precision, tail })
    }

    /// Source bits in a block.
    pub fn block_length(&self) -> usize {
        self.length
    }

    /// Encodes one block. The codeword is the final interval's low end, rounded up to the fewest
    /// bits that can name a point in any interval so wide.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] unless the source has the block length.
    pub fn encode(&self, source: &[bool]) -> Result<Codeword, Error> {
        check_length("source", source.len(), self.length)?;
        Ok(self.encode_block(source))
    }

    /// [`Self::encode`] for a source that is known to have the block length.
    pub(crate) fn encode_block(&self, source: &[bool]) -> Codeword {
        // The low end, as a sum for each word of 32 bits. Intervals nest, so none overflows.
        let mut sums = vec![0u64; MOST_SHIFTS as usize * self.length / 32 + 2];
        let mut add = |amount: u32, shifts: u32| {
            let last_bit = (self.precision + shifts - 1) as usize;
            sums[last_bit / 32] += u64::from(amount) << (31 - last_bit % 32);
        };
        let mut end = State { offset: 0, range: 1 << self.precision, shifts: 0 };
        for (read, &symbol) in source.iter().enumerate() {
            let width = self.width_in(read, end.range, symbol);
            add((end.range - width) * u32::from(symbol), end.shifts);
            let shift = self.shift_for(width);
            end.range = width << shift;
            end.shifts += shift;
        }
        add(self.last_bit(end) - 1, end.shifts);

        Codeword::first_bits(carried(sums), self.bits_for(end))
    }

    /// The state before the first symbol.
    pub fn start(&self, codeword: &Codeword) -> State {
        State { offset: codeword.read(0, self.precision), range: 1 << self.precision, shifts: 0 }
    }

    /// How many of a state's values a symbol keeps after `read` others: 0 the lowest, 1 the
    /// highest.
    #[inline]
    pub fn width(&self, read: usize, state: State, symbol: bool) -> u32 {
        self.width_in(read, state.range, symbol)
    }

    #[inline(always)]
    pub(crate) fn width_in(&self, read: usize, range: u32, symbol: bool) -> u32 {
        width_of(self.shares(read)[usize::from(symbol)], range)
    }

    /// The state after one more symbol, if the path can read it. Past the codeword's end are zeros.
    #[inline]
    pub fn follow(
        &self,
        codeword: &Codeword,
        read: usize,
        state: State,
        symbol: bool,
    ) -> Option<State> {
        let width = self.width(read, state, symbol);
        holds(state, symbol, width)
            .then(|| self.narrowed(state, symbol, width, self.upcoming(codeword, state.shifts)))
    }

    /// [`Self::follow`] by 0 and by 1, without a branch: each state, and whether it is a path.
    #[inline(always)]
    pub(crate) fn children(
        &self,
        codeword: &Codeword,
        read: usize,
        state: State,
    ) -> [(State, bool); 2] {
        let zero = self.width(read, state, false);
        let one = self.width(read, state, true);
        let upcoming = self.upcoming(codeword, state.shifts);
        [
            (self.narrowed(state, false, zero, upcoming), holds(state, false, zero)),
            (self.narrowed(state, true, one, upcoming), holds(state, true, one)),
        ]
    }

    /// The codeword bits that a step can take in after this many shifts.
    #[inline(always)]
    pub(super) fn upcoming(&self, codeword: &Codeword, shifts: u32) -> u32 {
        codeword.read((self.precision + shifts) as usize, MOST_SHIFTS)
    }

    /// [`Self::upcoming`] for each number of shifts within the codeword.
    pub(super) fn all_upcoming(&self, codeword: &Codeword) -> Vec<u8> {
        (0..codeword.len() as u32).map(|shifts| self.upcoming(codeword, shifts) as u8).collect()
    }

    /// [`Self::follow`] for a symbol of known width. The result means nothing unless the state
    /// [`holds`] the symbol.
    #[inline(always)]
    pub(super) fn narrowed(&self, state: State, symbol: bool, width: u32, upcoming: u32) -> State {
        let shift = self.shift_for(width);
        let offset = inside(state, symbol, width) << shift | upcoming << shift >> MOST_SHIFTS;
        State { offset, range: width << shift, shifts: state.shifts + shift }
    }

    pub(crate) fn intervals(&self) -> Intervals {
        self.intervals
    }

    pub(crate) fn precision(&self) -> u32 {
        self.precision
    }

    /// The symbols before the tail.
    pub(super) fn overlapped(&self) -> usize {
        self.length - self.tail
    }

    /// The share of the range that each symbol keeps after `read` others.
    #[inline(always)]
    pub(super) fn shares(&self, read: usize) -> [f64; 2] {
        let intervals = self.intervals;
        if read < self.overlapped() {
            [intervals.width(false), intervals.width(true)]
        } else {
            [intervals.probability(false), intervals.probability(true)]
        }
    }

    /// The doublings that bring a width above half of the full range.
    #[inline(always)]
    fn shift_for(&self, width: u32) -> u32 {
        ((width - 1).leading_zeros() + self.precision).saturating_sub(u32::BITS)
    }

    /// The length of the codeword of a block that ends in this state.
    fn bits_for(&self, end: State) -> usize {
        end.shifts as usize + usize::from(end.range < 1 << self.precision)
    }

    /// What the last bit of that codeword is worth, on the state's scale.
    fn last_bit(&self, end: State) -> u32 {
        1 << (self.precision - u32::from(end.range < 1 << self.precision))
    }

    /// Whether a path that ends in this state would be encoded as this very codeword.
    pub(super) fn ends_in(&self, codeword: &Codeword, end: State) -> bool {
        self.bits_for(end) == codeword.len() && end.offset < self.last_bit(end)
    }

    /// The least width to which a state can narrow after this many shifts, without needing a longer
    /// codeword than this.
    #[inline(always)]
    pub(super) fn least_width(&self, codeword: &Codeword, shifts: u32) -> u32 {
        (1 << self.precision) >> (codeword.len() - shifts as usize).min(31)
    }
}

/// The 32-bit words of a number that is given as a sum for each word, highest first.
#[inline]
fn carried(sums: Vec<u64>) -> Vec<u32> {
    let mut words = vec![0; sums.len()];
    let mut carry = 0;
    for (word, sum) in words.iter_mut().zip(sums).rev() {
        let total = sum + carry;
        *word = total as u32;
        carry = total >> 32;
    }
    words
}

/// ⌈share · range⌉, as the fair codec has it. `ceil` can be a library call, and `as` is slow in
/// wasm.
#[inline(always)]
pub(super) fn width_of(share: f64, range: u32) -> u32 {
    /// A float this large has its whole part in its lowest bits.
    const ROUNDER: f64 = (1u64 << 52) as f64;
    let product = share * f64::from(range);
    let rounded = product + ROUNDER;
    rounded.to_bits() as u32 + u32::from(rounded - ROUNDER < product)
}

/// How far the codeword is above the start of a symbol's interval. Below it, this wraps.
#[inline(always)]
fn inside(state: State, symbol: bool, width: u32) -> u32 {
    state.offset.wrapping_sub((state.range - width) * u32::from(symbol))
}

/// Whether the codeword is in the interval of a symbol of this width.
#[inline(always)]
pub(super) fn holds(state: State, symbol: bool, width: u32) -> bool {
    inside(state, symbol, width) < width
}
