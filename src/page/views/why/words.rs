//! What the story says, scene by scene.

use super::numbers::{noise, short};
use super::{copy, cost, fold, fork, hill, limit, narrowing, problem, verdict};
use crate::page::model::{Guess, Model};
use crate::page::settings::Scene;
use crate::page::words::{BitButtons, Words};

use super::hill::HILL_FROM;

type Teller = fn(&Model, &mut Words);

/// The scenes whose words take some work, by their charts.
const SLOW: [(&str, Teller); 6] = [
    ("cameras", problem::describe),
    ("hill", hill::describe),
    ("fold", fold::describe),
    ("limit", limit::describe),
    ("cost", cost::describe),
    ("verdict", verdict::describe),
];

/// Whether a scene is holding back its answer until the reader has guessed.
pub fn asks(model: &Model, scene: Scene) -> bool {
    // Near the ends of q, and at an exception, the choices would not have one plain answer.
    let q = model.settings.q;
    let is_plain = (HILL_FROM..=0.95).contains(&q.get()) && q.pisot().is_none();
    let is_open = model.lesson.is_paced && model.lesson.guess(scene).is_none();
    matches!(scene, Scene::Hill | Scene::Limit) && is_plain && is_open
}

pub fn describe(model: &Model, words: &mut Words) {
    let Model { settings, lesson, screen, runs, .. } = model;
    let overlaps = !settings.q.intervals().overlap().is_empty();
    words.flag("overlapping", overlaps);
    words.flag("halves", !overlaps);
    // With little overlap the bars pile up only in spikes.
    let is_hill = settings.q.get() >= HILL_FROM;
    words.flag("hill", is_hill);
    words.flag("no-hill", !is_hill);
    words.flag("spikes", overlaps && !is_hill);
    words.flag("too-many", cost::has_too_many(settings));
    words.flag("few-enough", !cost::has_too_many(settings));
    words.flag("bias-set", !settings.bias.is_fair());
    let saves = verdict::saves_bits(settings.q);
    words.flag("saves", saves);
    words.flag("saves-nothing", !saves);
    words.flag("slides", settings.present);
    words.say("story-factor", short(settings.q.intervals().summed_width()));
    words.say("story-q", short(settings.q.get()));
    words.say("story-noise", noise(settings.flip_probability));
    for (scene, question, reply) in
        [(Scene::Hill, "hill-asks", "hill-reply"), (Scene::Limit, "limit-asks", "limit-reply")]
    {
        words.flag(question, asks(model, scene));
        let said = match lesson.guess(scene) {
            Some(Guess::Right) => "Well guessed.",
            Some(Guess::Wrong) => "A surprise, then.",
            _ => "",
        };
        words.say(reply, said);
    }
    words.buttons = vec![
        BitButtons { key: "message", value: settings.message, shown: settings.message, marked: 0 },
        BitButtons {
            key: "flips",
            value: settings.flips,
            shown: settings.message ^ settings.flips,
            marked: settings.flips,
        },
    ];
    for describe in [narrowing::describe, fork::describe, copy::describe] {
        describe(model, words);
    }
    // Out of sight they wait for rest, when a screen reader may want them.
    let is_moving = runs.dragging || model.is_moving();
    for (_, describe) in SLOW.iter().filter(|(chart, _)| screen.shows(chart) || !is_moving) {
        describe(model, words);
    }
}
