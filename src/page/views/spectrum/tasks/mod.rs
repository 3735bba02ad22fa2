//! The Spectrum view's long calculations, beside the theory that it shares with other views.
//!
//! - `count` runs the real codec for the mean paths, and `codewords` for each codeword's own.
//! - `own_counts` holds the latter, and `preview` makes both roughly, within a frame.
//! - `detail` refines gᵢ to the screen's pixels.
//! - `approximations` evaluates the chosen approximations of f.

pub mod approximations;
pub mod codewords;
pub mod count;
pub mod detail;
pub mod own_counts;
pub mod preview;
#[cfg(test)]
mod tests;
