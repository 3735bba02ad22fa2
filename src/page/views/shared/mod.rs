//! What more than one view needs.

pub mod bars;
pub mod density;
pub mod path_sample;
pub mod theory_task;
