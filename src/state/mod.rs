//! Everything that the page knows, with no browser types.
//!
//! An [`Action`] changes the [`Settings`], the settings name tasks, results arrive, and a frame is
//! drawn from the [`Model`].

mod action;
mod block;
pub mod datasets;
mod drag;
mod input;
pub mod json;
pub mod keys;
pub mod link;
mod map_window;
mod model;
mod notices;
mod playback;
mod results;
mod settings;
pub mod text;
pub mod tour;
pub mod work;

pub use action::Action;
pub use block::TreeBlock;
pub use drag::Drag;
pub use map_window::MapWindow;
pub use model::Model;
#[cfg(test)]
pub use model::tests as model_tests;
pub use results::{LevelCount, Series};
pub use settings::{Settings, View};
