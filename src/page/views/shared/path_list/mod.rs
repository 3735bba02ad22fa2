//! A list of paths under a noisy copy, with the bits that differ from it marked.
//!
//! `layout` places the rows, and `picture` draws them beside their `tree`.

mod layout;
mod picture;
mod tree;

pub struct PathList {
    /// The true message, where it may be shown.
    pub message: Option<Vec<bool>>,
    pub copy: Vec<bool>,
    /// Those to show first, since there may be room for only a few.
    pub paths: Vec<ListedPath>,
    /// How many paths there are, listed or not.
    pub total: usize,
    /// Whether the best path is known to be the right one, or is at least in no doubt.
    pub is_settled: bool,
}

pub struct ListedPath {
    pub bits: Vec<bool>,
    pub distance: usize,
    pub is_best: bool,
    /// Whether the tree draws it thick.
    pub is_thick: bool,
    /// What is said beside it, in a long wording and a short one. Most paths have no note.
    pub note: &'static [&'static str],
    /// Its row in the chart's table.
    pub table_row: usize,
}
