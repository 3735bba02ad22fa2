//! The words and flags that every view has.

use crate::page::drawing::format::{fixed, overlap};
use crate::page::model::Model;
use crate::page::settings::{Settings, View, keys};
use crate::page::words::Words;
use crate::page::work::Runs;

pub fn describe(model: &Model, words: &mut Words) {
    describe_settings(&model.settings, words);
    describe_work(&model.runs, words);
    words.say("x-left-out", model.pasted.left_out(keys::SOURCE, &model.settings));
    words.say("y-left-out", model.pasted.left_out(keys::SIDE, &model.settings));

    let is_playing = model.playback.playing;
    words.choose(is_playing, "playing", "stopped");
    words.say("play", if is_playing { "Pause" } else { "Play" });
}

fn describe_settings(settings: &Settings, words: &mut Words) {
    for (name, view) in View::NAMES {
        words.flag(name, view == settings.view);
    }
    words.choose(settings.intervals().is_fair(), "fair", "biased");
    words.flag("tour", settings.tour.is_some());
    words.say("i", settings.time.to_string());

    words.say("q", overlap(settings.q));
    words.say("two-q", fixed(settings.intervals().summed_width(), 4));
    words.say("alpha", fixed(settings.q.rate(), 3));
}

fn describe_work(runs: &Runs, words: &mut Words) {
    // Work is on hold during a drag, so there is no progress to show.
    words.flag("working", !runs.is_done() && !runs.dragging);
    words.choose(runs.paused, "paused", "unpaused");
    words.say("pause", if runs.paused { "Resume" } else { "Pause" });
    let status = if runs.paused { "Paused at" } else { "Computing," };
    let percent = (100.0 * runs.progress()) as u32;
    words.say("progress", format!("{status} {percent}%"));
}
