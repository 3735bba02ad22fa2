//! Everything that a frame is drawn from, and what a reader can do to it.
//!
//! `state` is the model itself. Beside the settings it holds the `playback` of time and the story's
//! `lesson`, and what was `pasted` in a field. An `action` changes it, and `drag` tells a stream of
//! changes from a single one.

mod action;
mod drag;
mod lesson;
mod pasted;
mod playback;
mod state;

pub use action::Action;
pub use drag::Drag;
pub use lesson::{Guess, Learning, Lesson};
pub use pasted::Pasted;
pub use playback::{FoldMoment, Pace, Playback};
pub use state::{Derived, Model};
