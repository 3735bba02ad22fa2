//! The change that each action itself makes, before anything that follows from it.

use crate::page::model::{Action, Model, Pasted, Playback};
use crate::page::settings::input::spell_bits;
use crate::page::settings::{Key, Notices, Settings, Stage, keys, link};

/// Stepping past the charts' end extends them by this many steps, so that it seldom restarts them.
const EXTENSION: usize = 10;

pub fn apply(model: &mut Model, action: &Action) {
    match action {
        Action::Open { query, fragment } => open(model, query, fragment),
        Action::Set { key, text } => set(model, key, text),
        Action::Draft { key, text } => {
            set(model, key, text);
            model.notices.withdraw(key);
        }
        Action::SetAll(values) => {
            for (key, text) in values {
                set(model, key, text);
            }
        }
        Action::Flip { key, index } => flip(model, key, *index),
        Action::Apply(pairs) => link::apply(&mut model.settings, &mut model.notices, pairs),
        Action::Restore(earlier) => model.settings.clone_from(earlier),
        Action::Forward => step_forward(model),
        Action::Back => step_back(model),
        Action::Restart => stop_at(model, 1, None),
        Action::ToEnd => stop_at(model, model.settings.horizon(), None),
        Action::Hold(stage) => hold(model, *stage),
        Action::Scrub(progress) if *progress > 0.0 => hold(model, Some(Stage::at(*progress))),
        Action::Scrub(_) => hold(model, None),
        Action::LetGo => model.playback.let_go(),
        Action::Learn(learning) => model.lesson.learn(*learning),
        Action::PlayOrStop if model.playback.playing => model.playback.playing = false,
        Action::PlayOrStop => play(model),
        Action::PauseOrResume => model.runs.paused = !model.runs.paused,
        Action::DismissNotices => model.notices = Notices::default(),
    }
}

fn open(model: &mut Model, query: &str, fragment: &str) {
    let (settings, notices) = link::read(query, fragment);
    model.settings = settings;
    model.notices = notices;
    model.pasted = Pasted::default();
    model.playback = Playback::default();
    model.lesson.has_decoded = false;
}

fn set(model: &mut Model, key: &'static Key, text: &str) {
    let outcome = if key == keys::SENT {
        set_bits_sent(&mut model.settings, text)
    } else {
        key.read_field(&mut model.settings, text)
    };
    if keys::TYPED_BITS.contains(&key) {
        model.pasted.note(key, text, outcome.is_err(), &model.settings);
    }
    model.notices.note(key, outcome);
}

fn flip(model: &mut Model, key: &'static Key, index: usize) {
    let settings = &model.settings;
    // A copy that nobody has typed becomes the reader's own.
    let shown = if key == keys::SIDE { spell_bits(&settings.side()) } else { key.spell(settings) };
    let bits = shown.chars().enumerate().map(|(place, digit)| (digit == '1') != (place == index));
    set(model, key, &spell_bits(&bits.collect::<Vec<_>>()));
}

fn set_bits_sent(settings: &mut Settings, text: &str) -> Result<(), String> {
    let mut of_field = settings.of_code_fields();
    keys::SENT.read_field(&mut of_field, text)?;
    settings.q = of_field.q;
    Ok(())
}

fn step_forward(model: &mut Model) {
    let settings = &mut model.settings;
    let time = settings.time;
    if time == settings.horizon() && time < settings.last_time() {
        settings.steps = Some(time + EXTENSION);
    }
    stop_at(model, time + 1, None);
}

/// Goes to the start of a held fold, or else to the step before.
fn step_back(model: &mut Model) {
    let time = model.settings.time;
    let is_held = model.settings.stage.is_some();
    stop_at(model, if is_held { time } else { time - 1 }, None);
}

/// Holds the fold that is shown. In mid-fold, that is a step behind the settings' time.
fn hold(model: &mut Model, stage: Option<Stage>) {
    let shown_step = model.shown_step();
    stop_at(model, shown_step, stage);
}

fn stop_at(model: &mut Model, time: usize, stage: Option<Stage>) {
    model.settings.time = time.max(1);
    model.settings.stage = stage;
    model.playback.playing = false;
    model.notices.withdraw(keys::TIME);
}

fn play(model: &mut Model) {
    let Model { settings, playback, .. } = model;
    let was_held = settings.stage.is_some();
    settings.stage = None;
    if settings.time == settings.horizon() {
        settings.time = 1;
        playback.play_after_rest();
    } else if was_held {
        // A held fold goes on from where it is.
        settings.time += 1;
        playback.play_after_rest();
    } else {
        playback.play_at_once();
    }
}
