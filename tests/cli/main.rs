//! The command, run as a script would run it.
//!
//! - `arguments`: links, keys and options, with their warnings and refusals.
//! - `results`: the numbers, and the work that they cost.
//! - `caveats`: doubtful numbers, and their warnings in every output.
//! - `figures`: SVG, PDF, PNG and GIF files. `figure_links` is the link that they carry.
//! - `snapshots`: every chart against its stored `outline`.
//! - `files`: how output is written, and what a failure leaves. `unix` adds signals and owners.
//! - `support` runs the command for all of these.

mod arguments;
mod caveats;
mod figure_links;
mod figures;
mod files;
mod outline;
mod results;
mod snapshots;
mod support;
#[cfg(unix)]
mod unix;
