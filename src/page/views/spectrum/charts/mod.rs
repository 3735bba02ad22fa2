//! The Spectrum view's charts.
//!
//! - `time_spectrum` is the main one. It shows a `still` or a `fold`, with real paths as `dots`,
//!   the codec's `histogram`, and other bits' curves as an `overlay`.
//! - `expansion`, `paths` and `convergence` are each one quantity in a `step_series`.
//! - `codewords` has each codeword's own count.

pub mod codewords;
pub mod convergence;
mod dots;
pub mod expansion;
pub mod fold;
mod histogram;
mod overlay;
pub mod paths;
mod step_series;
mod still;
pub mod time_spectrum;
