//! Each setting's key, range and spelling, declared once for links, fields, notices and help.
//!
//! The keys are grouped by subject: the `page` as a whole, the `code` and its source, the
//! `spectrum`, the `story` and `decoding`. `lists` reads and spells what several of them hold.

mod code;
mod decoding;
mod lists;
mod page;
mod spectrum;
mod story;

pub use code::*;
pub use decoding::*;
pub use page::*;
pub use spectrum::*;
pub use story::*;

use super::Key;

/// In the order in which a link is applied: a key comes after those that its range depends on.
pub static KEYS: &[&Key] = &[
    VIEW,
    SCENE,
    PRESENT,
    ALONE,
    Q,
    ALPHA,
    BIAS,
    BLOCK_LENGTH,
    SOURCE,
    SIDE,
    RECEIVED,
    STEPS,
    TIME,
    OVERLAY,
    STAGE,
    CODEWORDS,
    PRECISION,
    CELLS,
    METHOD,
    SEED,
    BLOCK,
    COMPARE,
    OTHER_METHOD,
    APPROXIMATIONS,
    U_WINDOW,
    MAGNIFY,
    MESSAGE,
    FLIPS,
    PLACE,
    SHAPE,
    PATH,
    NOISE,
    PATHS_KEPT,
    TAIL,
    SENT,
    METRIC,
    TRIALS,
    UNTIL,
    NOISES,
    SWEEP,
    ZOOM,
    TOUR,
    EMBED,
];

/// The keys whose fields take pasted bits.
pub const TYPED_BITS: [&Key; 3] = [SOURCE, SIDE, RECEIVED];

/// The key of a name that came from outside: a link, a typed word or the markup.
pub fn find(name: &str) -> Option<&'static Key> {
    KEYS.iter().copied().find(|key| key.name == name)
}
