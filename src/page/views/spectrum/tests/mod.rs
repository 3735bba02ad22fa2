//! The Spectrum view, as a reader meets it.
//!
//! - `results` checks what the tasks compute, and `settling` the buttons under the γ chart.
//! - `dots` and `curves` check what the charts draw, and `animation` the frames of a saved fold.

mod animation;
mod claims;
mod curves;
mod dots;
mod results;
mod settling;

use crate::page::drawing::Size;
use crate::page::session::Session;
use crate::page::testing::{Recording, record};

/// What one of the session's charts draws at this size.
fn drawn(session: &Session, chart: &str, size: Size) -> Recording {
    record(&*session.chart(chart).unwrap(), size)
}

/// The theory's density, as a row of the main chart's table gives it.
fn density_in_row(session: &Session, row: usize) -> String {
    session.chart("spectrum").unwrap().table().row(row).remove(1)
}
