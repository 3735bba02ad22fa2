//! The bits that the encoder emits.

use std::fmt;

/// A codeword: the binary digits of a number in [0, 1). It prints as a string of 0s and 1s.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Codeword {
    /// The first bit is the highest of the first word. Bits past `len` are zero.
    pub(super) words: Vec<u32>,
    pub(super) len: usize,
}

impl Codeword {
    /// The number of bits.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no bits.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The bits, first to last. Collecting them gives the codeword back.
    pub fn bits(&self) -> impl ExactSizeIterator<Item = bool> + '_ {
        (0..self.len).map(|position| self.read(position, 1) == 1)
    }

    /// Up to 32 bits from `position` on, as an integer. Past the end there are zeros.
    #[inline]
    pub(super) fn read(&self, position: usize, count: u32) -> u32 {
        let word = |index| u64::from(self.words.get(index).copied().unwrap_or(0));
        let pair = word(position / 32) << 32 | word(position / 32 + 1);
        (pair << (position % 32) >> 32 >> (32 - count)) as u32
    }
}

impl FromIterator<bool> for Codeword {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let mut codeword = Self::default();
        for bit in bits {
            let position = codeword.len;
            codeword.len += 1;
            codeword.words.resize(codeword.len.div_ceil(32), 0);
            codeword.words[position / 32] |= u32::from(bit) << (31 - position % 32);
        }
        codeword
    }
}

impl fmt::Display for Codeword {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.bits().try_for_each(|bit| out.write_str(if bit { "1" } else { "0" }))
    }
}
