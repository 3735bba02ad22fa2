//! What stands around the charts.
//!
//! - `fields` are the inputs for settings, and `commands` the buttons. `focus` outlives a button.
//! - `menus` and `panels` open and close; `stages` holds the fold; `swipes` turn the slides.
//! - `bit_rows` shows strings of bits, `bit_buttons` flips them, and `toast` brief messages.

pub mod bit_buttons;
pub mod bit_rows;
pub mod commands;
pub mod fields;
pub mod focus;
pub mod menus;
pub mod panels;
pub mod stages;
pub mod swipes;
pub mod toast;
