//! The Spectrum view's long calculations, beside the theory that it shares with other views.
//!
//! - `count` runs the real codec for the mean paths, and `codewords` for each codeword's own.
//! - `preview` says how much of both a frame has time for.
//! - `detail` refines gᵢ to the screen's pixels, and `spectra` gives every gᵢ over a range of u.
//! - `approximations` evaluates the chosen approximations of f.

pub mod approximations;
pub mod codewords;
pub mod count;
pub mod detail;
pub mod preview;
pub mod spectra;
