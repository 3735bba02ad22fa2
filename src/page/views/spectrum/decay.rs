//! How fast the gap from γᵢ to 2q closes in the long run, at the values of q where that is known.

use crate::Overlap;
use crate::page::drawing::format::fixed;
use crate::page::settings::Settings;
use crate::theory::Method;

/// The measured ends of the two ranges. Between them the gap may even change its sign.
const TRUE_PATH_UP_TO: f64 = 0.6;
const BEND_FROM: f64 = 0.8;

#[derive(Clone, Copy)]
pub enum Decay {
    /// The hill's bend is what is left. Holds the share of the gap that a bit leaves, q².
    Bend(f64),
    /// The true path is what is left. Holds that share, 1/(2q).
    TruePath(f64),
    /// At a Pisot value.
    Never,
    /// With no overlap.
    NoGap,
    Unknown,
}

impl Decay {
    pub fn of(settings: &Settings) -> Self {
        let bars = settings.intervals();
        let q = settings.q.get();
        if bars.overlap().is_empty() {
            Self::NoGap
        } else if !bars.is_fair() || settings.method == Method::Paper {
            Self::Unknown
        } else if bars.pisot().is_some() {
            Self::Never
        } else if q >= BEND_FROM || settings.q == Overlap::HALF_RATE {
            Self::Bend(q * q)
        } else if q <= TRUE_PATH_UP_TO {
            Self::TruePath(0.5 / q)
        } else {
            Self::Unknown
        }
    }

    pub fn ratio(self) -> Option<f64> {
        match self {
            Self::Bend(ratio) | Self::TruePath(ratio) => Some(ratio),
            Self::Never | Self::NoGap | Self::Unknown => None,
        }
    }

    pub fn explanation(self) -> String {
        match self {
            Self::Bend(ratio) => format!(
                "In the long run expect each bit to leave q² = {} of it: the hill is smooth and symmetric here, so \
                 what is left is its bend, and a zoom weakens a bend by q².",
                fixed(ratio, 3)
            ),
            Self::TruePath(ratio) => format!(
                "In the long run expect each bit to leave 1/(2q) = {} of it, away from the \
                 exceptions: the true path always stands on the hill, and its share of the paths \
                 falls by 2q a bit.",
                fixed(ratio, 3)
            ),
            Self::Never => "At this q the gap never closes.".into(),
            Self::NoGap => "With no overlap there is no gap.".into(),
            Self::Unknown => "No steady slope is known for these settings.".into(),
        }
    }
}
