//! The files that leave the page: tables, the JSON document and figures.
//!
//! `table` writes CSV, `json` the document, and `figure` a chart that stands alone. `names` is
//! what they are called, and `privacy` which addresses they may hold. `snippets` is the text to
//! paste into another page, a script or a paper. `animation` is a figure for each of many
//! moments, and `gif` joins their pictures, in the colours of `gif_palette`.

mod animation;
mod figure;
mod gif;
mod gif_palette;
pub mod json;
pub mod names;
pub mod privacy;
pub mod snippets;
mod table;

pub use animation::{Animation, Film, Shot};
pub use figure::{Figure, Style};
#[cfg(not(target_arch = "wasm32"))]
pub use figure::{PIXELS_PER_INCH, PaperSize};
pub use gif::GifWriter;
pub use table::{Cell, Files, Row, Table};
