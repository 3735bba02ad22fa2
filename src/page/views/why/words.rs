//! What the story says: the words that its scenes share, and then each scene's own.

use super::example::bits;
use super::guesses::{HILL_FROM, awaits_guess, reply};
use super::numbers::{noise, short};
use super::{SCENES, changes, verdict};
use crate::page::drawing::format::trimmed;
use crate::page::model::Model;
use crate::page::settings::{Key, Scene, Settings, keys};
use crate::page::words::{BitButtons, Words};

pub fn describe(model: &Model, words: &mut Words) {
    describe_settings(&model.settings, words);
    describe_guesses(model, words);
    changes::describe(model, words);
    words.buttons = bit_buttons(&model.settings);

    // Out of sight, slow words wait for rest, when a screen reader may want them.
    let is_moving = model.runs.dragging || model.is_moving();
    for definition in &SCENES {
        let can_wait = definition.has_slow_words && !model.screen.shows(definition.scene);
        if !(can_wait && is_moving) {
            (definition.words)(model, words);
        }
    }
}

/// Raises the flags that choose between sentences. They never wait, so that no text jumps.
fn describe_settings(settings: &Settings, words: &mut Words) {
    words.choose(settings.q.get() >= HILL_FROM, "hill", "no-hill");
    words.choose(verdict::saves_bits(settings), "saves", "saves-nothing");
    words.flag("pisot", settings.q.pisot().is_some());
    words.flag("widening", settings.widens);
    words.flag("bias-set", !settings.bias.is_fair());
    words.flag("slides", settings.present);
    words.say("story-share", trimmed(100.0 * settings.q.get(), 1));
    words.say("story-q", short(settings.q.get()));
    words.say("story-noise", noise(settings.flip_probability));
}

fn describe_guesses(model: &Model, words: &mut Words) {
    words.flag("hill-asks", awaits_guess(model, Scene::Hill));
    words.say("hill-reply", reply(model, Scene::Hill));
    words.flag("limit-asks", awaits_guess(model, Scene::Limit));
    words.say("limit-reply", reply(model, Scene::Limit));
}

/// The buttons that flip a bit of the message, and of its copy.
fn bit_buttons(settings: &Settings) -> Vec<BitButtons> {
    let &Settings { message, flips, .. } = settings;
    let row = |key: &Key, shown, marked| BitButtons {
        key: key.name,
        shown: bits(shown).to_vec(),
        marked: bits(marked).to_vec(),
    };
    vec![row(keys::MESSAGE, message, 0), row(keys::FLIPS, message ^ flips, flips)]
}
