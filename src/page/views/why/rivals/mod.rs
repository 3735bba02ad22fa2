//! The scene `rivals`: why a noisy copy can pick one path out of billions, and when no code can.
//!
//! `crowding` counts the messages around a copy. `chart` draws them for a long message, and
//! `dots` for the story's own eight bits.

mod chart;
mod crowding;
mod dots;

pub use crowding::Crowding;

use super::numbers::noise;
use super::scene::SceneDefinition;
use super::standards::{HALVINGS, Standards};
use crate::experiment::binary_entropy;
use crate::page::drawing::format::counted;
use crate::page::model::{Action, Model};
use crate::page::settings::{Scene, keys};
use crate::page::views::shared::noise::noise_that_breaks;
use crate::page::views::shared::story_code::BLOCK_BITS;
use crate::page::words::Words;

pub const SCENE: SceneDefinition = SceneDefinition {
    words: describe,
    has_slow_words: true,
    commands: &[("to-best-noise", go_to_best_noise)],
    ..SceneDefinition::new(Scene::Rivals, "rivals", chart::chart)
};

fn describe(model: &Model, words: &mut Words) {
    let crowding = Crowding::of(model);
    let rate = crowding.sent_bits() as f64 / BLOCK_BITS as f64;
    let slepian_wolf = noise_that_breaks(HALVINGS, &|noise| binary_entropy(noise) < rate);
    words.say("rivals-sent", counted(crowding.sent_bits(), "bit"));
    words.say("rivals-outcome", crowding.outcome());
    words.say("rivals-limit", noise(slepian_wolf));
}

/// Sets the noise at which an ideal code loses 1 message in 100.
fn go_to_best_noise(model: &Model) -> Option<Action> {
    let best = model.derived::<Standards>().best_borne;
    Some(Action::set(keys::NOISE, format!("{best:.5}")))
}
