//! What a reader can do.

use crate::theory::Approximation;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Replaces all settings with those of an address.
    Open {
        query: String,
        fragment: String,
    },
    /// Sets one key from a field or a slider.
    Set {
        key: String,
        text: String,
    },
    /// Sets several keys, given as in a link.
    Apply(String),
    Forward,
    Back,
    Restart,
    ToEnd,
    /// Goes to the step at which the decoder lost the true path.
    ToLoss,
    /// Makes the charts and the simulation run several times as far.
    RunFurther,
    PlayOrStop,
    PauseOrResume,
    /// Selects a path, and the step at which it ends.
    SelectPath(Vec<bool>),
    NeighbourPath {
        after: bool,
    },
    ToggleApproximation(Approximation),
    /// Scales the map's window about a point (u, q), or else about the current q.
    Zoom {
        factor: f64,
        about: Option<(f64, f64)>,
    },
    DismissNotices,
}

impl Action {
    pub fn set(key: &str, value: impl ToString) -> Self {
        Self::Set { key: key.into(), text: value.to_string() }
    }
}
