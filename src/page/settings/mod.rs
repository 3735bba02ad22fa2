//! What a link holds, and how it is read from links and from typed text.

pub mod input;
mod key;
pub mod keys;
pub mod link;
mod map_window;
mod notices;
mod scene;
mod stage;
mod u_window;
mod values;
mod view;

pub use key::Key;
pub use map_window::MapWindow;
pub use notices::Notices;
pub use scene::Scene;
pub use stage::Stage;
pub use u_window::UWindow;
pub use values::Settings;
pub use view::View;
