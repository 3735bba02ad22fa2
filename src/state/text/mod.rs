//! The page's live words and numbers. `index.html` has a `data-text` element for each name used here,
//! and shows a `data-when` element only while its name is among the flags.

pub mod bit_rows;
mod caveats;
mod decode;
pub mod format;
mod spectrum;
mod tree;

pub use caveats::{block_end_start, rounding_step};

use super::input::spell_choice;
use super::work::MapTask;
use super::{MapWindow, Model, Settings, View, keys, tour};
use format::{fixed, grouped, overlap, subscript};

#[derive(Default)]
pub struct Words {
    pub texts: Vec<(&'static str, String)>,
    pub flags: Vec<&'static str>,
}

impl Words {
    fn say(&mut self, name: &'static str, text: impl Into<String>) {
        self.texts.push((name, text.into()));
    }

    /// A value that may still be on its way.
    fn say_when_known(&mut self, name: &'static str, text: Option<String>) {
        self.say(name, text.unwrap_or_else(|| "…".into()));
    }

    fn flag(&mut self, name: &'static str, raised: bool) {
        self.flags.extend(raised.then_some(name));
    }
}

pub fn words(model: &Model) -> Words {
    let (settings, mut words) = (&model.settings, Words::default());
    words.flag(spell_choice(settings.view, &View::NAMES), true);
    words.flag("playing", model.playback.playing);
    words.flag("stopped", !model.playback.playing);
    words.flag("working", !model.runs.is_done());
    words.say("play", if model.playback.playing { "Pause" } else { "Play" });
    words.say("pause", if model.runs.paused { "Resume" } else { "Pause" });
    let status = if model.runs.paused { "Paused at" } else { "Computing," };
    words.say("progress", format!("{status} {}%", (100.0 * model.runs.progress()) as u32));
    words.say("i", settings.time.to_string());
    words.say("i-sub", subscript(settings.time));
    words.say("q", overlap(settings.q));
    words.say("two-q", fixed(2.0 * settings.q.get(), 4));
    words.say("alpha", fixed(settings.q.rate(), 3));
    words.say("one-minus-alpha", fixed(1.0 - settings.q.rate(), 3));
    if let Some(stop) = tour::stop(settings.tour) {
        words.flag("tour", true);
        words.say("tour-count", format!("Stop {} of {}", settings.tour, tour::STOPS.len()));
        words.say("tour-title", stop.title);
        words.say("tour-text", stop.text);
        words.say(
            "tour-end",
            if settings.tour == tour::STOPS.len() { "Finish" } else { "Skip the tour" },
        );
    }
    match settings.view {
        View::Spectrum => spectrum::describe(model, &mut words),
        View::Tree => tree::describe(model, &mut words),
        View::Decode => decode::describe(model, &mut words),
        View::Map => {
            words.flag("zoomed", settings.zoom != MapWindow::WHOLE);
            words.say(
                "map-cells",
                grouped(MapTask::new(settings.zoom, settings.time).cells() as u64),
            );
        }
    }
    words
}

/// A key's value as a typed field shows it.
pub fn field_text(key: &keys::Key, settings: &Settings) -> String {
    match key.name {
        "q" if settings.q.get().to_string().len() < 5 => fixed(settings.q.get(), 3),
        "q" => overlap(settings.q),
        "compare" => key.spell(settings).replace('_', ", "),
        _ => key.value_in_force(settings),
    }
}
