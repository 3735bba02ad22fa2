//! Taking things off the page.
//!
//! - `downloads` saves files, `share` copies links and commands, and `print` prepares a handout.
//! - `animation` records the fold.
//! - `style` reads what a figure's menu has chosen, and `png` encodes its picture.
//! - `offline` saves the one-file page, and `embedding` notices when a frame refuses to save or print.

pub mod animation;
pub mod downloads;
pub mod embedding;
pub mod offline;
mod png;
pub mod print;
pub mod share;
mod style;
