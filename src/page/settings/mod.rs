//! What a link holds, and how it is read from links and from typed text.
//!
//! - `values` is the settings themselves. `view`, `scene`, `stage`, `shape`, `u_window` and
//!   `map_window` are the types of some of them. `receiving` has what a receiver needs of them.
//! - `keys` declares a `key` for each, which reads its text with the parsers in `input`.
//! - `link` reads and writes them all at once, and `notices` holds what was wrong.

pub mod input;
mod key;
pub mod keys;
pub mod link;
mod map_window;
mod notices;
mod receiving;
mod scene;
mod shape;
mod stage;
mod u_window;
mod values;
mod view;

pub use key::Key;
pub use map_window::MapWindow;
pub use notices::Notices;
pub use scene::Scene;
pub use shape::Shape;
pub use stage::Stage;
pub use u_window::UWindow;
pub use values::Settings;
pub use view::View;
