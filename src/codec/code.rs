//! One way to make every code: fair or biased, by its overlap or by the bits that it sends.

use super::{Codeword, GeneralCodec, Receiver, least_overlap};
use crate::error::Error;
use crate::{Bias, Intervals, Overlap};

/// What a sender and a receiver agree on: how messages of one length become codewords.
///
/// ```
/// use dac_spectrum::codec::Code;
/// use dac_spectrum::experiment::{noisy_copy, random_source};
///
/// let code = Code::builder(256).sent(128).tail(24).build()?;
/// let message = random_source(1, 0, 256);
/// let codeword = code.encode(&message)?;
///
/// let copy = noisy_copy(1, 0, &message, 0.04);
/// let answer = code.receiver(0.04)?.decode(&codeword, &copy)?;
/// assert!(answer.bits == message && !answer.unsure);
/// # Ok::<(), dac_spectrum::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Code {
    codec: GeneralCodec,
}

/// The options of a [`Code`]. By default it has q = 1/√2, fair bits, no tail, and 31 bits of
/// precision. They are checked when it is built.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct CodeBuilder {
    length: usize,
    overlap: OverlapChoice,
    bias: Bias,
    tail: usize,
    precision: u32,
}

#[derive(Clone, Copy, Debug)]
enum OverlapChoice {
    Given(Overlap),
    /// The least that sends this many bits.
    Sending(usize),
}

impl CodeBuilder {
    /// Sets the overlap, in place of [`Self::sent`].
    pub fn q(self, q: Overlap) -> Self {
        Self { overlap: OverlapChoice::Given(q), ..self }
    }

    /// Takes the least overlap whose codewords have this many bits, in place of [`Self::q`]. With a
    /// bias it is their mean that has.
    pub fn sent(self, bits: usize) -> Self {
        Self { overlap: OverlapChoice::Sending(bits), ..self }
    }

    /// Sets the chance that a bit of a message is 1.
    pub fn bias(self, bias: Bias) -> Self {
        Self { bias, ..self }
    }

    /// Codes this many of the last bits without overlap, which lets wrong guesses near the end show.
    pub fn tail(self, tail: usize) -> Self {
        Self { tail, ..self }
    }

    /// Sets the bits of the codec's integers, from 8 to 31.
    pub fn precision(self, precision: u32) -> Self {
        Self { precision, ..self }
    }

    /// Makes the code.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if an option is outside its range, the tail is longer than a message,
    /// or no overlap sends the bits that were asked for.
    pub fn build(self) -> Result<Code, Error> {
        let Self { length, bias, tail, precision, .. } = self;
        let q = match self.overlap {
            OverlapChoice::Given(q) => q,
            OverlapChoice::Sending(bits) => {
                least_overlap(bits as f64, bias, length, precision, tail)?
            }
        };
        Ok(Code { codec: GeneralCodec::new(q.with_bias(bias), length, precision, tail)? })
    }
}

impl Code {
    /// Starts a code for messages of this many bits, from 1 to 2²⁰.
    pub fn builder(message_length: usize) -> CodeBuilder {
        CodeBuilder {
            length: message_length,
            overlap: OverlapChoice::Given(Overlap::HALF_RATE),
            bias: Bias::FAIR,
            tail: 0,
            precision: 31,
        }
    }

    /// The codeword of a message. With a bias its length varies, and must be sent with it.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] unless the message has the code's length.
    pub fn encode(&self, message: &[bool]) -> Result<Codeword, Error> {
        self.codec.encode(message)
    }

    /// A receiver whose copies have each bit wrong with this probability.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] unless the probability is from 0 to ½.
    pub fn receiver(&self, flip_probability: f64) -> Result<Receiver, Error> {
        Receiver::new(&self.codec, flip_probability)
    }

    /// The bars of a 0 and a 1, from which q and the bias can be read back.
    pub fn intervals(&self) -> Intervals {
        self.codec.intervals()
    }

    /// The codec itself, which gives the codewords' length and steps paths one by one.
    pub fn codec(&self) -> &GeneralCodec {
        &self.codec
    }
}
