//! The scene `verdict`: how much noise the code bears, against the best code and against none.
//!
//! `trials_task` measures the code, `findings` draws the conclusions, and `chart` shows them.

mod chart;
mod findings;
mod trials_task;

use findings::Findings;

use super::numbers::noise;
use super::scene::SceneDefinition;
use super::standards::sent_bits;
use crate::page::drawing::format::counted;
use crate::page::model::Model;
use crate::page::settings::{Scene, Settings};
use crate::page::views::shared::story_code::{BLOCK_BITS, TAIL};
use crate::page::words::Words;
use crate::page::work::Tasks;

pub const SCENE: SceneDefinition = SceneDefinition {
    words: describe,
    has_slow_words: true,
    tasks: &[&Tasks(trials_task::wanted)],
    ..SceneDefinition::new(Scene::Verdict, "verdict", chart::chart)
};

/// Whether a codeword is shorter than its message.
pub fn saves_bits(settings: &Settings) -> bool {
    sent_bits(settings.q, settings.precision, TAIL) < BLOCK_BITS
}

fn describe(model: &Model, words: &mut Words) {
    let findings = Findings::of(model);
    let standards = &findings.standards;
    let without_tail = sent_bits(model.settings.q, model.settings.precision, 0);
    let cost_of_tail = standards.sent_bits.saturating_sub(without_tail);
    words.say("verdict-bits", standards.sent_bits.to_string());
    words.say("verdict-check", counted(cost_of_tail, "extra bit"));
    words.say("verdict-best", noise(standards.best_borne));
    words.say("verdict-borne", findings.what_the_code_bears());
    words.say("verdict-judgement", findings.judgement().unwrap_or_default());
}
