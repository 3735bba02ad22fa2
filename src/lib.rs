//! Distributed arithmetic coding (DAC) of bits, and how fast its decoding paths multiply.
//!
//! A DAC codes a fair 0 on [0, q) and a fair 1 on [1−q, 1). The overlap shortens the codeword, and
//! makes the decoder follow both readings wherever the codeword falls inside it. A source with a
//! [`Bias`] gets [`Intervals`] of unequal width.
//!
//! - [`codec`] encodes, lists every path, and decodes with side information. Start with its
//!   [`Code`](codec::Code).
//! - [`theory`] computes the spectra and the expansion factor γᵢ without running the codec.
//! - [`experiment`] runs the codec on seeded random blocks.
//!
//! Built for `wasm32` with the feature `page`, the crate is also the DAC Spectrum page.
//!
//! ```
//! use dac_spectrum::Overlap;
//! use dac_spectrum::experiment::PathCount;
//! use dac_spectrum::theory::{Method, TimeSpectrum};
//!
//! let q = Overlap::new(0.7)?;
//! let theory = TimeSpectrum::new(q, 100_000, Method::Best)?;
//! let measured = PathCount::new(q).steps(10).run()?;
//! for (expected, step) in theory.zip(&measured) {
//!     let error = step.gamma.standard_error.unwrap();
//!     assert!((step.gamma.value - expected.gamma).abs() < 4.0 * error);
//! }
//! # Ok::<(), dac_spectrum::Error>(())
//! ```

pub mod codec;
pub mod experiment;
pub mod theory;

mod bias;
mod error;
mod intervals;
mod overlap;
// Natively the page is reachable, for the command line. The wasm build checks that all of it is used.
#[cfg(all(feature = "page", not(target_arch = "wasm32")))]
#[doc(hidden)]
#[allow(missing_debug_implementations, clippy::missing_errors_doc)]
pub mod page;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
mod page;
mod pisot;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
mod web;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
mod guide {}

pub use bias::Bias;
pub use error::Error;
pub use intervals::Intervals;
pub use overlap::Overlap;
pub use pisot::Pisot;
