//! Decoding with side information, by keeping the M best paths at each step.
//!
//! - `receiver` sets up any of the searches below, and is where a program starts.
//! - `decoder` is the search for fair bits. It builds each `level` in order of distance, keeps the
//!   levels in `history`, and has `selection` cut them when it ranks by the `spectrum_metric`.
//! - `general` is the decoder for any bias, and `general_search` one of its passes over a block,
//!   which builds each `general_level`.
//! - `widening` repeats either at a greater M, while the dropped paths leave too much `doubt`.
//! - `witness` watches either, knowing the source.

mod decoder;
mod doubt;
mod general;
mod general_level;
mod general_search;
mod history;
mod level;
mod receiver;
mod selection;
mod spectrum_metric;
mod widening;
pub(crate) mod witness;

pub use decoder::{Decoded, Decoder};
pub use general::GeneralDecoder;
pub(crate) use receiver::TrialDecoder;
pub use receiver::{Answer, Candidate, Receiver};
pub use spectrum_metric::SpectrumMetric;
pub use widening::{Attempt, Widened, WideningDecoder};
pub(crate) use witness::Witness;
