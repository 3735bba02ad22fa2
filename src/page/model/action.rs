//! What a reader can do.

use super::Learning;
use crate::page::settings::{Key, Settings, Stage};

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Replaces all settings with those of an address.
    Open {
        query: String,
        fragment: String,
    },
    /// Sets one key. A value from a button or a chart is spelled, so that it passes the same checks
    /// as a typed one.
    Set {
        key: &'static Key,
        text: String,
    },
    /// Sets a key from a field that the reader has not finished with. Good text is used at once,
    /// and no complaint is made yet.
    Draft {
        key: &'static Key,
        text: String,
    },
    /// Sets several keys as one change, in the order given.
    SetAll(Vec<(&'static Key, String)>),
    /// Flips one of a key's bits, counted from 0.
    Flip {
        key: &'static Key,
        index: usize,
    },
    /// Sets the keys in a `data-set` attribute, which are given as in a link.
    Apply(String),
    /// Takes back what a gesture changed before it turned out to mean something else.
    Restore(Box<Settings>),
    Forward,
    Back,
    Restart,
    ToEnd,
    /// Holds the fold that is shown at the end of a stage, or lets it rest.
    Hold(Option<Stage>),
    /// Drags the fold to this progress, from 0 to 1.
    Scrub(f64),
    /// Ends a drag of the fold, which goes on to the end of its stage.
    LetGo,
    Learn(Learning),
    PlayOrStop,
    PauseOrResume,
    DismissNotices,
}

impl Action {
    pub fn set(key: &'static Key, value: impl ToString) -> Self {
        Self::Set { key, text: value.to_string() }
    }
}
