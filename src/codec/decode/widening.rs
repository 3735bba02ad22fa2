//! A decoder that knows when to try harder.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::doubt::DroppedWeight;
use super::{Decoded, Decoder, SpectrumMetric, Witness};
use crate::codec::{Codec, Codeword};
use crate::error::{Error, check_real};

/// One pass of the M-algorithm over a block.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Attempt {
    /// The attempt's M.
    pub paths_kept: usize,
    /// The total weight of the paths that the attempt dropped, over the weight of its answer:
    /// roughly the odds that it dropped the true path. It is finite, and 0 if nothing was dropped.
    pub doubt: f64,
}

/// A [`WideningDecoder`]'s answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Widened {
    /// The last attempt's answer, which is what a [`Decoder`] with that M gives.
    pub decoded: Decoded,
    /// Every attempt, from the narrowest. A [`WideningDecoder`] makes at least one.
    pub attempts: Vec<Attempt>,
    /// Whether even the widest search ended in doubt. A sure answer can still be wrong, if a word
    /// with the same codeword is as near the side information as the source.
    pub unsure: bool,
}

impl Widened {
    /// The answer of a search at a fixed M, which does not weigh what it drops.
    pub(crate) fn fixed(decoded: Decoded) -> Self {
        Self { decoded, attempts: Vec::new(), unsure: false }
    }

    /// The answer after the attempts that [`widen`] made.
    pub(super) fn after((decoded, attempts): (Decoded, Vec<Attempt>)) -> Self {
        let unsure =
            attempts.last().is_some_and(|last| last.doubt > WideningDecoder::TOLERATED_DOUBT);
        Self { decoded, attempts, unsure }
    }
}

/// Decodes with M = 16, then again with four times the M for as long as it is in doubt.
///
/// Easy blocks cost little, and memory is only taken as the search widens.
///
/// ```
/// use dac_spectrum::Overlap;
/// use dac_spectrum::codec::{Codec, WideningDecoder};
/// use dac_spectrum::experiment::{noisy_copy, random_source};
///
/// let codec = Codec::with_tail(Overlap::HALF_RATE, 256, 31, 24)?;
/// let source = random_source(1, 0, 256);
/// let side = noisy_copy(1, 0, &source, 0.04);
/// let answer = WideningDecoder::new(&codec, 0.04)?.decode(&codec.encode(&source)?, &side)?;
/// assert!(!answer.unsure && answer.decoded.bits == source);
/// # Ok::<(), dac_spectrum::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WideningDecoder {
    decoder: Decoder,
    flip_probability: f64,
    widest: usize,
}

impl WideningDecoder {
    /// The first attempt's M.
    pub const NARROWEST: usize = 16;
    /// The factor by which M grows. At 4, the earlier attempts add a third to the last one's work.
    pub const GROWTH: usize = 4;
    /// The greatest [`Attempt::doubt`] at which the decoder is sure.
    pub const TOLERATED_DOUBT: f64 = 0.01;

    /// A decoder for side information that has each bit flipped with this probability. It widens
    /// to M = 65,536, or as far as [`Decoder::MEMORY_LIMIT`] allows.
    ///
    /// A probability of 0 is taken as e⁻⁴⁸, so that a copy with flips can still be decoded. At ½
    /// the copy says nothing, and nearly every search that drops paths ends unsure.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] unless the probability is from 0 to ½.
    pub fn new(codec: &Codec, flip_probability: f64) -> Result<Self, Error> {
        check_real("the flip probability", flip_probability, 0.0..=0.5)?;
        let widest = Decoder::widest(codec.block_length());
        let decoder = Decoder::new(codec, Self::NARROWEST)?;
        Ok(Self::around(decoder, flip_probability, widest))
    }

    /// The paths kept in each pass of a search that widens through this range.
    pub(crate) fn widths(range: RangeInclusive<usize>) -> impl Iterator<Item = usize> {
        let (narrowest, widest) = range.into_inner();
        let growing = std::iter::successors(Some(narrowest), |kept| Some(kept * Self::GROWTH));
        growing.take_while(move |&kept| kept < widest).chain([widest])
    }

    /// Widens this decoder's search, whatever its own M. The other values must be allowed ones.
    pub(super) fn around(decoder: Decoder, flip_probability: f64, widest: usize) -> Self {
        Self { decoder, flip_probability, widest }
    }

    /// Ranks paths by the spectrum metric instead.
    #[must_use]
    pub fn with_spectrum(self, metric: SpectrumMetric) -> Self {
        Self { decoder: self.decoder.with_spectrum(metric), ..self }
    }

    /// Widens no further than this M, which bounds a block's time and memory.
    /// [`Decoder::MEMORY_LIMIT`] still applies.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] unless `paths_kept` is from 1 to 65,536.
    pub fn up_to(self, paths_kept: usize) -> Result<Self, Error> {
        Ok(Self { widest: Decoder::capped(self.codec().block_length(), paths_kept)?, ..self })
    }

    /// The M at which the decoder gives up.
    pub fn widest(&self) -> usize {
        self.widest
    }

    /// The bytes held now, which are those of a [`Decoder`] at the widest M tried so far.
    pub fn memory(&self) -> usize {
        self.decoder.memory()
    }

    /// Decodes one block.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] if the codeword or the side information does not fit the codec.
    pub fn decode(&mut self, codeword: &Codeword, side: &[bool]) -> Result<Widened, Error> {
        self.decode_watched(codeword, side, None)
    }

    /// [`Self::decode`], with each step shown to the witness if there is one.
    pub(crate) fn decode_watched(
        &mut self,
        codeword: &Codeword,
        side: &[bool],
        mut witness: Option<&mut Witness>,
    ) -> Result<Widened, Error> {
        widen(Self::NARROWEST..=self.widest, |kept| {
            let mut dropped = DroppedWeight::new(self.flip_probability);
            let witness = witness.as_deref_mut();
            let decoded = self.decoder.search(codeword, side, kept, Some(&mut dropped), witness)?;
            let doubt = dropped.over(decoded.distance as u32);
            Ok((decoded, doubt))
        })
        .map(Widened::after)
    }

    pub(crate) fn codec(&self) -> &Codec {
        self.decoder.codec()
    }
}

/// Repeats a search, which gives an answer and its doubt, at a growing M within `widths`, until it
/// is sure or M is the widest. Returns the last answer, and every attempt.
pub(super) fn widen<T>(
    widths: RangeInclusive<usize>,
    mut search: impl FnMut(usize) -> Result<(T, f64), Error>,
) -> Result<(T, Vec<Attempt>), Error> {
    let mut widths = WideningDecoder::widths(widths).peekable();
    let mut attempts = Vec::new();
    loop {
        let paths_kept = widths.next().expect("the widest is always a width, and ends the loop");
        let (answer, doubt) = search(paths_kept)?;
        attempts.push(Attempt { paths_kept, doubt });
        let is_unsure = doubt > WideningDecoder::TOLERATED_DOUBT;
        if !is_unsure || widths.peek().is_none() {
            return Ok((answer, attempts));
        }
    }
}
