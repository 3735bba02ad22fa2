//! The receiving end of a [`Code`](crate::codec::Code): one way to set up every search.

use serde::{Deserialize, Serialize};

use super::general_search::Search;
use super::widening::widen;
use super::{Attempt, Decoder, GeneralDecoder, SpectrumMetric, Widened, WideningDecoder, Witness};
use crate::codec::{Codec, Codeword, GeneralCodec};
use crate::error::{Error, check_length};

/// One of the paths that a search ended with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Candidate {
    /// The message that the path reads.
    pub bits: Vec<bool>,
    /// The number of bits in which it differs from the copy.
    pub distance: usize,
    /// Whether it would be sent as this very codeword. A path's bar may hold two codewords, and the
    /// sender takes only the lower.
    pub same_codeword: bool,
}

/// What a [`Receiver`] makes of a codeword and a copy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// The likeliest candidate that would be sent as this very codeword. If the search kept none,
    /// this is only its best guess.
    pub bits: Vec<bool>,
    /// The number of bits in which `bits` differs from the copy.
    pub distance: usize,
    /// How many candidates are sent as this codeword, and are as likely as `bits`, itself
    /// included. More than one is a tie, and with none the answer is unsure.
    pub equally_likely: usize,
    /// Whether the search kept no such candidate, or may well have dropped the message.
    pub unsure: bool,
    /// The likeliest paths that the search ended with, best first: [`Self::MOST_CANDIDATES`] at most.
    pub candidates: Vec<Candidate>,
    /// How many paths it ended with in all.
    pub paths_left: usize,
    /// Every pass over the message, from the narrowest. There is at least one.
    pub attempts: Vec<Attempt>,
}

impl Answer {
    /// The most candidates that an answer lists.
    pub const MOST_CANDIDATES: usize = 64;
}

/// Recovers a message from its codeword and a noisy copy. Unless told otherwise, it widens its
/// search for as long as it is in doubt. It holds about n·M/4 + 150·M bytes, for M paths kept.
#[derive(Clone, Debug)]
pub struct Receiver {
    settings: GeneralDecoder,
}

impl Receiver {
    pub(crate) fn new(codec: &GeneralCodec, flip_probability: f64) -> Result<Self, Error> {
        Ok(Self { settings: GeneralDecoder::new(codec, flip_probability)? })
    }

    /// Searches once, and keeps this many paths.
    ///
    /// # Errors
    ///
    /// As for [`Decoder::new`].
    pub fn paths_kept(self, paths_kept: usize) -> Result<Self, Error> {
        Ok(Self { settings: self.settings.paths_kept(paths_kept)? })
    }

    /// Widens the search no further than this many paths.
    ///
    /// # Errors
    ///
    /// As for [`WideningDecoder::up_to`].
    pub fn widening_up_to(self, paths_kept: usize) -> Result<Self, Error> {
        Ok(Self { settings: self.settings.up_to(paths_kept)? })
    }

    /// Chooses which paths to keep by the spectrum metric.
    #[must_use]
    pub fn with_spectrum(self, metric: SpectrumMetric) -> Self {
        Self { settings: self.settings.with_spectrum(metric) }
    }

    /// Decodes one message.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] unless the copy has the code's length, or if the bits are fair and
    /// the codeword has another length than the code sends.
    pub fn decode(&self, codeword: &Codeword, copy: &[bool]) -> Result<Answer, Error> {
        let GeneralDecoder { codec, kept, widens, .. } = &self.settings;
        check_length("copy", copy.len(), codec.block_length())?;
        if codec.intervals().is_fair() {
            Codec::fair(codec.clone()).check_codeword(codeword)?;
        }
        let upcoming = codec.all_upcoming(codeword);
        let search = |kept| Search::new(&self.settings, codeword, &upcoming, copy, kept).answer();
        let narrowest = if *widens { WideningDecoder::NARROWEST } else { *kept };
        let (answer, attempts) = widen(narrowest..=*kept, |kept| Ok(search(kept)))?;
        Ok(Answer { attempts, ..answer })
    }

    /// The same search, set up to be measured on many messages.
    pub(crate) fn for_trials(self) -> Result<TrialDecoder, Error> {
        let GeneralDecoder { codec, flip_probability, kept, widens, spectrum } = &self.settings;
        if !codec.intervals().is_fair() {
            return Ok(TrialDecoder::Biased(self.settings));
        }
        let fair = Codec::fair(codec.clone());
        let mut decoder = Decoder::new(&fair, *kept)?;
        if let Some(metric) = spectrum {
            decoder = decoder.with_spectrum(metric.clone());
        }
        Ok(if *widens {
            TrialDecoder::Widening(WideningDecoder::around(decoder, *flip_probability, *kept))
        } else {
            TrialDecoder::Fixed(decoder)
        })
    }
}

/// The fastest decoder for a receiver's settings. It lists no candidates, and for fair bits it
/// takes the nearest path as the paper's decoder does, whichever codeword that would be sent as.
pub(crate) enum TrialDecoder {
    Fixed(Decoder),
    Widening(WideningDecoder),
    Biased(GeneralDecoder),
}

impl TrialDecoder {
    /// Encodes the witness's source and decodes it again. Also returns the codeword's length.
    pub fn send(
        &mut self,
        witness: &mut Witness,
        side: &[bool],
    ) -> Result<(Widened, usize), Error> {
        let codeword = match self {
            Self::Fixed(decoder) => decoder.codec().encode(witness.source),
            Self::Widening(decoder) => decoder.codec().encode(witness.source),
            Self::Biased(decoder) => decoder.codec.encode(witness.source),
        }?;
        let witness = Some(witness);
        let answer = match self {
            Self::Fixed(decoder) => {
                decoder.decode_watched(&codeword, side, witness).map(Widened::fixed)
            }
            Self::Widening(decoder) => decoder.decode_watched(&codeword, side, witness),
            Self::Biased(decoder) => decoder.decode_watched(&codeword, side, witness),
        }?;
        Ok((answer, codeword.len()))
    }
}
