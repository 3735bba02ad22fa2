//! A chart on the page.
//!
//! - `element` joins the parts, and decides when to draw.
//! - `canvas` and `canvas_pen` paint it; `text` writes its title, legend, tooltip and table.
//! - `events` answers keys, and `pointer` each `gesture`. `handles` lays sliders over what can be dragged.
//! - `solo` gives it the whole screen.

pub mod canvas;
pub mod canvas_pen;
pub mod element;
pub mod events;
pub mod gesture;
mod handles;
pub mod pointer;
pub mod solo;
mod text;
