//! The Spectrum view's charts.
//!
//! - `time_spectrum` is the main one: gᵢ and its fold.
//! - `expansion`, `paths` and `convergence` are each one quantity in a `step_series`.
//! - `codewords` has each codeword's own count, and `uncertainty` sets those beside the entropy.

pub mod codewords;
pub mod convergence;
pub mod expansion;
pub mod paths;
mod step_series;
pub mod time_spectrum;
pub mod uncertainty;
