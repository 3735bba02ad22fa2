//! Where tasks run.
//!
//! - `pool` hands out jobs, and replaces a lost `worker`.
//! - `stand_in` does them on the page's own thread while there is none.

mod pool;
mod stand_in;
mod worker;

pub use pool::Workers;
pub use worker::WorkerEvent;
