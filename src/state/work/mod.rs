//! Long calculations: what is wanted, how it is cut into jobs, and how the pieces add up.

mod map_task;
mod outcome;
pub mod planning;
mod runs;
mod task;
mod theory_task;
mod workbench;

pub use map_task::{MapRows, MapTask};
pub use outcome::Outcome;
pub use planning::plan;
pub use runs::{Runs, Ticket};
pub use task::Task;
pub use theory_task::{TheoryCurve, TheoryTask};
pub use workbench::Workbench;
