//! The files that leave the page: tables, the JSON document and figures.

mod caveats;
mod figure;
pub mod json;
pub mod names;
pub mod privacy;
pub mod snippets;
mod table;

pub use caveats::caveats;
pub use figure::{Figure, Style};
#[cfg(not(target_arch = "wasm32"))]
pub use figure::{PIXELS_PER_INCH, Size};
pub use table::{Cell, Row, Table};
