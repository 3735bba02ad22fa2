//! B-bit integer DAC codecs: a fast one for fair bits, and a general one that takes any bias.
//!
//! To send and receive messages, start with [`Code`]. It serves any bias and any search, and is
//! made of these parts:
//!
//! | To | Fair bits | Any bias |
//! |---|---|---|
//! | Encode, and list paths | [`Codec`] | [`GeneralCodec`] |
//! | Count more paths than can be listed | [`PathCounter`] | |
//! | Decode with side information | [`Decoder`], [`WideningDecoder`] | [`GeneralDecoder`] |
//!
//! Fair symbols get the same width, so the range follows one schedule whatever the source, and a
//! path's whole state is one integer. That is what makes the fair codec fast. On fair bits the
//! general one gives the same codewords, paths and answers, so each checks the other.
//!
//! ```
//! use dac_spectrum::Overlap;
//! use dac_spectrum::codec::Codec;
//!
//! let source = [true, false, true, true, false, false, true, false];
//! let codec = Codec::new(Overlap::new(0.7)?, source.len(), 31)?;
//! let codeword = codec.encode(&source)?;
//! assert_eq!(codeword.len(), 5);
//! assert!(codec.paths(&codeword, source.len())?.contains(&source.to_vec()));
//! # Ok::<(), dac_spectrum::Error>(())
//! ```

// The one type that a program needs.
mod code;

// What both codecs share: the `codeword`, and how many bits are `sent`.
mod codeword;
mod sent;
// The fair codec: its schedule of steps, its encoder, and its vector loops.
mod encoder;
mod fair;
mod lanes;
mod step;
// The general codec, and the paths that it follows one by one.
mod general;
mod paths;
// Every path, counted, and the best paths, decoded.
mod count;
mod decode;

pub use code::{Code, CodeBuilder};
pub use codeword::Codeword;
pub use count::PathCounter;
pub use decode::{
    Answer, Attempt, Candidate, Decoded, Decoder, GeneralDecoder, Receiver, SpectrumMetric,
    Widened, WideningDecoder,
};
pub use fair::Codec;
pub use general::{GeneralCodec, State};
pub use paths::{Path, Reading};
pub use sent::least_overlap;

pub(crate) use count::{Frontier, sizes_to_starts};
pub(crate) use decode::{TrialDecoder, Witness, witness};
pub(crate) use encoder::BlockEncoder;
pub(crate) use step::Step;
