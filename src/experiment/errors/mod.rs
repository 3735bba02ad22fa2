//! How often decoding with side information fails.
//!
//! - `rates` is the experiment, which runs its `trials` and adds them up in `counts`.
//! - `bursts` gives the interval of the bit error rate.
//! - `trace` watches a single decode.
//! - `entropy` and `bounds` say what no code can beat.

mod bounds;
mod bursts;
mod counts;
mod entropy;
mod rates;
mod trace;
mod trials;

pub use bounds::{Band, Bound, ErrorBounds};
pub use counts::ErrorCounts;
pub use entropy::{binary_entropy, conditional_entropy};
pub use rates::{ErrorRates, Metric};
pub use trace::{DecodeTrace, TracedAttempt};

pub(crate) use trials::{ErrorRun, Trials};
