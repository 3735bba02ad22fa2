//! Each setting's key, range and spelling, declared once for links, fields, notices and help.

use std::ops::RangeInclusive;

use super::input::{
    Problem, list_items, parse_bits, parse_choice, parse_count, parse_overlap, parse_overlaps,
    parse_real, spell_choice, spell_overlap, tidy,
};
use super::key::{Key, Kind, LONGEST_BLOCK, key, within};
use super::{MapWindow, Scene, Settings, Stage, UWindow, View};
use crate::Overlap;
use crate::codec::{Codec, Decoder};
use crate::experiment::{ErrorRates, Metric, PathCount};
use crate::page::drawing::format::counted;
use crate::theory::{Approximation, CELLS, Method};

const MOST_COMPARED: usize = 4;
const BYTE: &str = "8 bits, each 0 or 1";
const METHODS: [(&str, Method); 2] = [("best", Method::Best), ("paper", Method::Paper)];
pub const METRICS: [(&str, Metric); 2] = [("plain", Metric::Plain), ("spectrum", Metric::Spectrum)];
pub(crate) const APPROXIMATIONS: [(&str, Approximation); 4] = [
    ("numeric", Approximation::Numeric),
    ("polynomial", Approximation::Polynomial),
    ("gaussian", Approximation::Gaussian),
    ("closed", Approximation::ClosedForm),
];

const fn count(
    range: fn(&Settings) -> RangeInclusive<usize>,
    get: fn(&Settings) -> Option<usize>,
    set: fn(&mut Settings, usize),
) -> Kind {
    Kind::Count { range, get, set }
}

const fn other(
    allowed: &'static str,
    spell: fn(&Settings) -> String,
    read: fn(&mut Settings, &str) -> Result<(), Problem>,
) -> Kind {
    Kind::Other { allowed, spell, read }
}

/// In the order in which a link is applied: a key comes after those that its range depends on.
pub static KEYS: &[Key] = &[
    key(
        "view",
        "The view",
        other(
            "why, spectrum, tree, decode or map",
            |s| spell_choice(s.view, &View::NAMES).into(),
            |s, text| parse_choice(text, &View::NAMES).map(|view| s.view = view),
        ),
    ),
    key(
        "scene",
        "The scene at which the Why view opens",
        other(
            "problem, interval, overlap, fork, copy, hill, fold, limit, cost, verdict or exercises",
            |s| s.scene.map_or("", Scene::name).into(),
            |s, text| {
                optional(text, |text| parse_choice(text, &Scene::NAMES)).map(|to| s.scene = to)
            },
        ),
    ),
    key("present", "Shows the Why view as slides", Kind::Switch(|s| s.present, |s| &mut s.present)),
    key(
        "q",
        "The width of each bit's interval",
        other(
            "0.5 to 0.99, such as 0.7 or 1/phi; or a name: sqrt2, golden, tribonacci, tetranacci, plastic, pisot1.7549 and the like",
            |s| spell_overlap(s.q),
            |s, text| parse_overlap(text).map(|q| s.q = q),
        ),
    ),
    key(
        "alpha",
        "The rate, which sets q where q is absent",
        other("0.0145 to 1", |_| String::new(), read_alpha),
    ),
    key(
        "n",
        "Bits in a block",
        count(|_| 8..=LONGEST_BLOCK, |s| Some(s.block_length), |s, n| s.block_length = n),
    ),
    key(
        "x",
        "The source of the shown block",
        Kind::Bits(|s| &s.typed_source, |s| &mut s.typed_source),
    ),
    key("y", "Its side information", Kind::Bits(|s| &s.typed_side, |s| &mut s.typed_side)),
    key(
        "steps",
        "How far the charts and the simulation run",
        count(|s| 2..=s.block_length, |s| s.steps, set_steps),
    ),
    key(
        "t",
        "The step shown",
        count(|s| 1..=s.block_length.max(s.last_time()), |s| Some(s.time), |s, t| s.time = t),
    ),
    key(
        "stage",
        "Holds the fold at the end of this stage",
        other("split, stretch, stack or shrink", spell_stage, read_stage),
    ),
    key(
        "codewords",
        "Random blocks whose paths are counted",
        count(|_| PathCount::CODEWORDS, |s| Some(s.codewords), |s, count| s.codewords = count),
    ),
    key(
        "bits",
        "The codec's precision",
        count(
            |_| Codec::PRECISIONS,
            |s| Some(s.precision as usize),
            |s, bits| s.precision = bits as u32,
        ),
    ),
    key(
        "cells",
        "The size of the theory's grid",
        count(|_| CELLS, |s| Some(s.cells), |s, cells| s.cells = cells),
    ),
    key(
        "method",
        "How the theory is computed",
        other(
            "best or paper",
            |s| spell_choice(s.method, &METHODS).into(),
            |s, text| parse_choice(text, &METHODS).map(|method| s.method = method),
        ),
    ),
    key(
        "seed",
        "The seed of all random bits",
        count(|_| 0..=u32::MAX as usize, |s| Some(s.seed as usize), |s, seed| s.seed = seed as u32),
    ),
    key(
        "block",
        "Which of the seed's blocks is shown",
        count(
            |_| 0..=PathCount::CODEWORDS.end() - 1,
            |s| Some(s.block),
            |s, block| s.block = block,
        ),
    ),
    key(
        "compare",
        "More values of q, joined by _",
        other(
            "up to four values of q, each from 0.5 to 0.99 or a name",
            |s| joined(s.compare.iter().copied().map(spell_overlap)),
            read_compare,
        ),
    ),
    key(
        "paper",
        "Overlays the method that is not in use",
        Kind::Switch(|s| s.overlay_paper, |s| &mut s.overlay_paper),
    ),
    key(
        "approx",
        "Approximations of f to draw",
        other(
            "any of numeric, polynomial, gaussian and closed, joined by _",
            spell_approximations,
            read_approximations,
        ),
    ),
    key(
        "u",
        "The range of u that the spectrum shows",
        other(
            "the lowest and highest u, from 0 to 1 and at least 0.00001 apart, joined by _",
            |s| format!("{}_{}", s.u_window.low, s.u_window.high),
            read_u_window,
        ),
    ),
    key(
        "magnify",
        "Magnifies the spectrum's gap from flat",
        Kind::Switch(|s| s.magnify, |s| &mut s.magnify),
    ),
    key(
        "message",
        "The story's message",
        other(BYTE, |s| format!("{:08b}", s.message), |s, text| read_byte(text, &mut s.message)),
    ),
    key(
        "flips",
        "Where the story's copy differs from its message",
        other(BYTE, |s| format!("{:08b}", s.flips), |s, text| read_byte(text, &mut s.flips)),
    ),
    key(
        "place",
        "The u that the story looks at, if not its codeword's",
        other("0 to 1", |s| s.place.map_or_else(String::new, |u| u.to_string()), read_place),
    ),
    key(
        "path",
        "What the selected path reads where it has a choice",
        Kind::Bits(|s| &s.path, |s| &mut s.path),
    ),
    key(
        "p",
        "The chance that a bit of the copy is wrong",
        other("0 to 0.5", |s| s.flip_probability.to_string(), read_flip_probability),
    ),
    key(
        "m",
        "Paths that the decoder keeps",
        other("1 to 65,536, or auto", spell_paths_kept, read_paths_kept),
    ),
    key(
        "tail",
        "Last bits, coded without overlap",
        count(|s| 0..=s.longest_block(), |s| s.tail, |s, tail| s.tail = Some(tail)),
    ),
    key(
        "metric",
        "How the decoder ranks paths",
        other(
            "plain or spectrum",
            |s| spell_choice(s.metric, &METRICS).into(),
            |s, text| parse_choice(text, &METRICS).map(|metric| s.metric = metric),
        ),
    ),
    key(
        "trials",
        "Blocks decoded at each p",
        count(|_| ErrorRates::TRIALS, |s| Some(s.trials), |s, trials| s.trials = trials),
    ),
    key("sweep", "Measures a range of p", Kind::Switch(|s| s.sweep, |s| &mut s.sweep)),
    key(
        "zoom",
        "The part of the map that is shown",
        other(
            "the lowest and highest q, then the lowest and highest u, joined by _",
            spell_zoom,
            read_zoom,
        ),
    ),
    key(
        "tour",
        "Offers the story's scene on this subject",
        other("why, 1 to 7, map, or 0 for none", spell_stop, read_stop),
    ),
    key("embed", "Shows only the controls and charts", Kind::Switch(|s| s.embed, |s| &mut s.embed)),
];

pub fn find(name: &str) -> Option<&'static Key> {
    KEYS.iter().find(|key| key.name == name)
}

fn set_steps(settings: &mut Settings, steps: usize) {
    settings.steps = Some(steps);
    if settings.view != View::Decode {
        settings.time = settings.time.min(steps);
    }
}

fn spell_stage(settings: &Settings) -> String {
    settings.stage.map_or("", |stage| spell_choice(stage, &Stage::NAMES)).into()
}

fn read_stage(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    optional(text, |text| parse_choice(text, &Stage::NAMES)).map(|stage| settings.stage = stage)
}

/// An empty value unsets the key.
fn optional<T>(text: &str, parse: fn(&str) -> Result<T, Problem>) -> Result<Option<T>, Problem> {
    if tidy(text).is_empty() { Ok(None) } else { parse(text).map(Some) }
}

fn read_byte(text: &str, byte: &mut u8) -> Result<(), Problem> {
    let bits = parse_bits(text)?;
    if bits.len() != 8 {
        return Err(format!("has {}", counted(bits.len(), "bit")));
    }
    *byte = bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
    Ok(())
}

fn read_numbers(text: &str) -> Result<Vec<f64>, Problem> {
    list_items(text).iter().map(|item| parse_real(item)).collect()
}

fn read_u_window(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.u_window = match read_numbers(text)?[..] {
        [] => UWindow::WHOLE,
        [low, high] => UWindow::new(low, high).ok_or("is out of range, backward or too narrow")?,
        _ => return Err("does not have two numbers".into()),
    };
    Ok(())
}

fn read_place(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    optional(text, |text| within(parse_real(text)?, 0.0..=1.0)).map(|place| settings.place = place)
}

fn spell_paths_kept(settings: &Settings) -> String {
    if settings.widens { "auto".into() } else { settings.paths_kept.to_string() }
}

fn read_paths_kept(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.widens = tidy(text) == "auto";
    settings.paths_kept = if settings.widens {
        Settings::default().paths_kept
    } else {
        let (least, most) = Decoder::PATHS_KEPT.into_inner();
        within(parse_count(text)?, least as f64..=most as f64)? as usize
    };
    Ok(())
}

fn spell_stop(settings: &Settings) -> String {
    settings.tour.map_or("0", |place| Scene::TOUR_STOPS[place].0).into()
}

fn read_stop(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let name = parse_count(text).map_or_else(|_| tidy(text), |number| (number + 0.0).to_string());
    settings.tour = Scene::TOUR_STOPS.iter().position(|(stop, _)| *stop == name);
    if settings.tour.is_some() || name == "0" {
        Ok(())
    } else {
        Err("is not one of the stops".into())
    }
}

fn joined(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join("_")
}

fn read_alpha(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.q = Overlap::from_rate(parse_real(text)?).map_err(|_| "is out of range")?;
    // A q that has a name must be that very number, or its link would reopen a different one.
    settings.q = parse_overlap(&spell_overlap(settings.q))?;
    Ok(())
}

fn read_flip_probability(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    within(parse_real(text)?, 0.0..=0.5).map(|p| settings.flip_probability = p)
}

fn read_compare(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.compare = parse_overlaps(text)?;
    if settings.compare.len() > MOST_COMPARED {
        return Err(format!("has {} values", settings.compare.len()));
    }
    Ok(())
}

fn spell_approximations(settings: &Settings) -> String {
    joined(settings.approximations.iter().map(|&kind| spell_choice(kind, &APPROXIMATIONS).into()))
}

fn read_approximations(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let kinds: Result<Vec<_>, _> =
        list_items(text).iter().map(|item| parse_choice(item, &APPROXIMATIONS)).collect();
    let kinds = kinds?;
    settings.approximations =
        Approximation::ALL.into_iter().filter(|kind| kinds.contains(kind)).collect();
    Ok(())
}

fn spell_zoom(settings: &Settings) -> String {
    let MapWindow { q, u } = settings.zoom;
    joined([q.0, q.1, u.0, u.1].iter().map(f64::to_string))
}

fn read_zoom(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.zoom = match read_numbers(text)?[..] {
        [] => MapWindow::WHOLE,
        [q_low, q_high, u_low, u_high] => MapWindow::new((q_low, q_high), (u_low, u_high))
            .ok_or("is outside the map, or too narrow")?,
        _ => return Err("does not have four numbers".into()),
    };
    Ok(())
}
