//! The scene `cost`: a longer message has too many paths, and the true one can be dropped.
//!
//! `search` decodes one such message, and `chart` draws the true path's rank after each bit.

mod chart;
mod search;

pub use search::{BITS, Search};

use super::scene::SceneDefinition;
use crate::page::drawing::format::{counted, from_log2, grouped, trimmed};
use crate::page::model::{Action, Derived, Model};
use crate::page::settings::{Scene, keys};
use crate::page::words::Words;
use crate::theory::{Method, TimeSpectrum};

/// How many messages a reader can step through before the first comes round again.
const MESSAGES: usize = 1_000_000;
/// The large numbers that are written as words, from the greatest down.
const NUMBER_NAMES: [(f64, &str); 3] = [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")];
/// From here on, a count is written with a power of ten.
const PAST_THE_NAMES: f64 = 1e15;
/// Enough for the two digits that are given of the mean.
const CELLS: usize = 8000;

pub const SCENE: SceneDefinition = SceneDefinition {
    words: describe,
    has_slow_words: true,
    commands: &[("another-message", another_message)],
    ..SceneDefinition::new(Scene::Cost, "cost", chart::chart)
};

/// log₂ of the mean number of paths that such a message has, in theory.
struct MeanPaths(f64);

impl Derived for MeanPaths {
    fn derive(model: &Model) -> Self {
        let steps = TimeSpectrum::for_block(model.settings.q, CELLS, Method::Best, BITS);
        let last_step = steps.expect("the sizes are in range").last();
        Self(last_step.map_or(0.0, |step| step.log2_paths))
    }
}

fn describe(model: &Model, words: &mut Words) {
    let search = model.derived::<Search>();
    let opening =
        if search.has_added_burst { "We planted a burst of wrong bits here. " } else { "" };
    words.say("cost-paths", paths_in_words(model.derived::<MeanPaths>().0));
    words.say("cost-kept", grouped(search.paths_kept as u64));
    words.say("cost-outcome", format!("{opening}{}", search.story()));
}

/// A count of paths to two digits, such as "2.9 billion paths", from its log₂.
fn paths_in_words(log2: f64) -> String {
    let exact = libm::exp2(log2);
    let last_digit = libm::exp10(libm::log10(exact).floor() - 1.0);
    let count = (exact / last_digit).round() * last_digit;
    if count >= PAST_THE_NAMES {
        return format!("{} paths", from_log2(log2, 2));
    }
    for (unit, name) in NUMBER_NAMES {
        if count >= unit {
            return format!("{} {name} paths", trimmed(count / unit, 1));
        }
    }
    let is_whole = count >= 10.0 || count.fract() == 0.0;
    if is_whole {
        counted(count.round() as usize, "path")
    } else {
        format!("{} paths", trimmed(count, 1))
    }
}

fn another_message(model: &Model) -> Option<Action> {
    Some(Action::set(keys::BLOCK, (model.settings.block + 1) % MESSAGES))
}
