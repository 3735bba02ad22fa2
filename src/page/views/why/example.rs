//! The story's message of eight bits, through the real encoder and decoder.

use std::ops::Range;

use crate::codec::{Codec, Codeword, Decoder};
use crate::page::drawing::format;
use crate::page::model::{Derived, Model};
use crate::{Intervals, Overlap};

pub const BITS: usize = 8;
/// The codec's finest, in bits.
const PRECISION: u32 = 31;
const IN_RANGE: &str = "eight bits fit a codec at every q";

/// Messages, copies and paths are bytes, with the first bit highest.
pub struct Example {
    pub bars: Intervals,
    pub message: u8,
    pub codeword: Codeword,
    /// In rising order.
    pub paths: Vec<u8>,
    codec: Codec,
}

pub fn bits(byte: u8) -> [bool; BITS] {
    std::array::from_fn(|index| byte & (0b1000_0000 >> index) != 0)
}

pub fn spelled(byte: u8) -> String {
    format!("{byte:08b}")
}

fn packed(bits: impl IntoIterator<Item = bool>) -> u8 {
    bits.into_iter().fold(0, |byte, bit| (byte << 1) | u8::from(bit))
}

fn paths_of(codec: &Codec, codeword: &Codeword) -> Vec<u8> {
    codec.paths(codeword, BITS).expect(IN_RANGE).into_iter().map(packed).collect()
}

/// The part of the line that these bits keep.
pub fn bar_of(bars: Intervals, bits: &[bool]) -> Range<f64> {
    let mut bar = 0.0..1.0;
    for &bit in bits {
        let length = bar.end - bar.start;
        bar = bar.start + bars.start(bit) * length..bar.start + bars.end(bit) * length;
    }
    bar
}

impl Derived for Example {
    fn derive(model: &Model) -> Self {
        Self::new(model.settings.q, model.settings.message)
    }
}

impl Example {
    /// How many times the last bar goes into the line.
    pub fn bars_in_line(&self) -> String {
        let count = 1.0 / bar_of(self.bars, &[false; BITS]).end;
        // Rounded to a whole number, the count could seem to equal the ruler that is too coarse.
        let needs_decimals = count < (self.ticks() / 2 + 1).max(10) as f64;
        format::trimmed(count, if needs_decimals { 2 } else { 0 })
    }

    pub fn new(q: Overlap, message: u8) -> Self {
        let codec = Codec::new(q, BITS, PRECISION).expect(IN_RANGE);
        let codeword = codec.encode(&bits(message)).expect(IN_RANGE);
        Self { bars: q.intervals(), message, paths: paths_of(&codec, &codeword), codeword, codec }
    }

    /// A codeword names one tick of a ruler with this many.
    pub fn ticks(&self) -> usize {
        1 << self.codeword.len()
    }

    /// The tick that our codeword names, from 0.
    pub fn tick(&self) -> usize {
        packed(self.codeword.bits()).into()
    }

    /// Our codeword's place on the line.
    pub fn u(&self) -> f64 {
        self.tick() as f64 / self.ticks() as f64
    }

    /// The true path's u before it reads the bit at this index, from 0.
    pub fn u_before(&self, index: usize) -> f64 {
        let bar = bar_of(self.bars, &bits(self.message)[..index]);
        ((self.u() - bar.start) / (bar.end - bar.start)).clamp(0.0, 1.0)
    }

    /// How many paths the codeword of this tick has.
    pub fn paths_at(&self, tick: usize) -> usize {
        let digits = bits(tick as u8).into_iter().skip(BITS - self.codeword.len());
        paths_of(&self.codec, &digits.collect()).len()
    }

    /// The path that the decoder picks for a copy. In a tie it is one of the nearest.
    pub fn chosen(&self, copy: u8) -> u8 {
        let mut decoder = Decoder::new(&self.codec, 1 << BITS).expect(IN_RANGE);
        packed(decoder.decode(&self.codeword, &bits(copy)).expect(IN_RANGE).bits)
    }
}
