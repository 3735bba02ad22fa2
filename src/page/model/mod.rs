//! Everything that a frame is drawn from, and what a reader can do to it.

mod action;
mod drag;
mod frame_rate;
mod lesson;
mod playback;
mod state;

pub use action::Action;
pub use drag::Drag;
pub use frame_rate::FrameRate;
pub use lesson::{Guess, Learning, Lesson};
pub use playback::{Pace, Playback};
pub use state::Model;
