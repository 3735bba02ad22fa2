//! What a reader has changed of the example that the story tells, and the way back to it.

use crate::page::model::{Action, Model};
use crate::page::settings::{Key, keys};
use crate::page::view::Command;
use crate::page::words::Words;

/// The keys that change what a scene shows, each with the story's word for it.
const EXAMPLE: [(&Key, &str); 10] = [
    (keys::Q, "q"),
    (keys::NOISE, "noise"),
    (keys::MESSAGE, "message"),
    (keys::FLIPS, "copy"),
    (keys::PLACE, "codeword"),
    (keys::SHAPE, "curve"),
    (keys::PATHS_KEPT, "paths kept"),
    (keys::BLOCK, "long message"),
    (keys::SEED, "seed"),
    (keys::PRECISION, "precision"),
];

pub const COMMANDS: &[(&str, Command)] = &[("restore-example", restore)];

pub fn describe(model: &Model, words: &mut Words) {
    let example = &model.lesson.example;
    let changed =
        EXAMPLE.iter().filter(|(key, _)| key.spell(&model.settings) != key.spell(example));
    let names: Vec<_> = changed.map(|&(_, name)| name).collect();
    words.flag("example-changed", !names.is_empty());
    words.say("example-changes", names.join(", "));
}

fn restore(model: &Model) -> Option<Action> {
    let example = &model.lesson.example;
    Some(Action::SetAll(EXAMPLE.iter().map(|&(key, _)| (key, key.spell(example))).collect()))
}
