//! Reads values as people type them. Each parser takes any text, and never panics.
//!
//! `text` tidies what was typed, and reads switches, choices and lists. `number` reads reals and
//! counts, leaving arithmetic to `expression` and groups of digits to `grouping`. `overlap` reads
//! values of q, and `bits` strings of bits.

mod bits;
mod expression;
mod grouping;
mod number;
mod overlap;
mod text;

pub use bits::{note_on_bits, parse_bits, spell_bits};
pub use number::{parse_count, parse_real};
pub use overlap::{parse_overlap, parse_overlaps, spell_overlap};
pub use text::{Problem, list_items, parse_choice, parse_switch, spell_choice, tidy, without_name};
pub(super) use text::{is_visible, plain};
