//! The files that leave the page: tables, the JSON document and figures.

mod figure;
pub mod json;
pub mod names;
pub mod privacy;
pub mod snippets;
mod table;

pub use figure::Figure;
pub use table::{Cell, Row, Table};
