//! The real codec, run on seeded random blocks.
//!
//! - [`PathCount`] counts the decoder's paths: in all, by u and by distance from the source.
//! - [`ErrorRates`] decodes with side information. [`DecodeTrace`] shows one such decode step by
//!   step, and [`ErrorBounds`] the best that any code could do.
//!
//! Every block has its own random stream, made from the seed and the block's index. Results are
//! therefore the same on every machine, however the work is divided.

mod errors;
pub(crate) mod paths;
#[cfg(feature = "page")]
pub(crate) mod samples;
// What both experiments share: threads, seeded streams and error bars.
#[cfg(feature = "parallel")]
mod parallel;
mod random;
pub(crate) mod statistics;

pub use crate::codec::witness::{Candidates, TiedRanks, TracedStep};
pub use errors::{
    Band, Bound, DecodeTrace, ErrorBounds, ErrorCounts, ErrorRates, Metric, TracedAttempt,
    binary_entropy, conditional_entropy,
};
pub use paths::{CountedStep, DistanceTally, PathCount, Tally};
pub use random::{biased_source, noisy_copy, random_source};
pub use statistics::{Estimate, Proportion};

pub(crate) use errors::{ErrorRun, Trials};
pub(crate) use statistics::differing_bits;
