//! The keys that say which view is shown, at what time, and how it is framed.

use super::lists::{joined, parse_numbers};
use crate::page::settings::input::{Problem, parse_choice, spell_choice};
use crate::page::settings::key::Kind;
use crate::page::settings::{Key, MapWindow, Settings, View};

pub const VIEW: &Key = &Key::new(
    "view",
    "The view",
    Kind::Other {
        allowed: "why, spectrum, tree, send, decode or map",
        spell: |settings| spell_choice(settings.view, &View::NAMES).into(),
        read: |settings, text| {
            settings.view = parse_choice(text, &View::NAMES)?;
            Ok(())
        },
    },
);

pub const STEPS: &Key = &Key::new(
    "steps",
    "How far the charts and the simulation run",
    Kind::Count {
        range: |settings| 2..=settings.block_length,
        get: |settings| settings.steps,
        set: set_steps,
    },
)
.labelled("Bits shown")
.in_force(|settings| settings.steps().to_string());

/// Sets the last step, and gives up whatever lay beyond it.
fn set_steps(settings: &mut Settings, steps: usize) {
    settings.steps = Some(steps);
    if settings.view != View::Decode {
        settings.time = settings.time.min(steps);
    }
    settings.overlay.retain(|&step| step <= steps);
}

pub const TIME: &Key = &Key::new(
    "t",
    "The step shown",
    Kind::Count {
        range: |settings| 1..=settings.block_length.max(settings.last_time()),
        get: |settings| Some(settings.time),
        set: |settings, time| settings.time = time,
    },
)
.labelled("Bit");

pub const ZOOM: &Key = &Key::new(
    "zoom",
    "The part of the map that is shown",
    Kind::Other {
        allowed: "the lowest and highest q, from 0.5 to 0.99 and at least 0.0001 apart, then the \
                  lowest and highest u, from 0 to 1 and at least 1/64 apart, joined by _",
        spell: spell_zoom,
        read: read_zoom,
    },
);

fn spell_zoom(settings: &Settings) -> String {
    let MapWindow { q, u } = settings.zoom;
    joined([q.low, q.high, u.low, u.high])
}

fn read_zoom(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.zoom = match parse_numbers(text)?[..] {
        [] => MapWindow::WHOLE,
        [q_low, q_high, u_low, u_high] => MapWindow::new(q_low..q_high, u_low..u_high)
            .ok_or("is outside the map, or too narrow")?,
        _ => return Err("does not have four numbers".into()),
    };
    Ok(())
}

pub const EMBED: &Key = &Key::new(
    "embed",
    "Shows only the controls and charts",
    Kind::Switch { get: |settings| settings.embed, set: |settings, on| settings.embed = on },
);
