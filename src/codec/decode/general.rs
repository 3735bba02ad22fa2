//! The decoder for any bias: its settings, and the searches that it runs.

use std::fmt;

use super::{Decoder, SpectrumMetric, Widened, Witness};
use crate::codec::{Codeword, GeneralCodec};
use crate::error::{Error, check_length, check_real};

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
    pub(super) codec: GeneralCodec,
    pub(super) flip_probability: f64,
    /// M, or with `widens` the greatest that is tried.
    pub(super) kept: usize,
    pub(super) widens: bool,
    pub(super) spectrum: Option<SpectrumMetric>,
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

    /// [`Self::decode`], with each step shown to the witness if there is one.
    pub(crate) fn decode_watched(
        &self,
        codeword: &Codeword,
        side: &[bool],
        witness: Option<&mut Witness>,
    ) -> Result<Widened, Error> {
        check_length("side information", side.len(), self.codec.block_length())?;
        self.search(codeword, side, witness)
    }
}

impl fmt::Debug for GeneralDecoder {
    /// Leaves out the metric's tables.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("GeneralDecoder").field("codec", &self.codec).finish_non_exhaustive()
    }
}
