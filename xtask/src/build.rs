//! What a site is built for.

#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    /// For publishing: as small as it can be.
    Release,
    /// For development: quick to make, and with its functions' names, for the profiler.
    Draft,
}
