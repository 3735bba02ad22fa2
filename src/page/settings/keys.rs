//! Each setting's key, range and spelling, declared once for links, fields, notices and help.

mod spelling;

use std::ops::RangeInclusive;

pub(crate) use spelling::APPROXIMATIONS;
use spelling::*;

use super::input::{Problem, parse_choice, parse_overlap, spell_choice};
use super::key::{Key, Kind, LONGEST_BLOCK, key};
use super::{Scene, Settings, View};
use crate::codec::GeneralCodec;
use crate::experiment::{ErrorRates, Metric, PathCount};
use crate::theory::{CELLS, Method};

const BYTE: &str = "8 bits, each 0 or 1";
const METHODS: [(&str, Method); 2] = [("best", Method::Best), ("paper", Method::Paper)];
pub const METRICS: [(&str, Metric); 2] = [("plain", Metric::Plain), ("spectrum", Metric::Spectrum)];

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
            |s| spell_q(s, s.q),
            |s, text| parse_overlap(text).map(|q| s.q = q),
        ),
    ),
    key(
        "alpha",
        "The rate, which sets q where q is absent",
        other("0.0145 to 1", |_| String::new(), read_alpha),
    ),
    key(
        "bias",
        "The chance that a bit of the source is 1",
        other("0.01 to 0.99", |s| s.bias.get().to_string(), read_bias),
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
        "overlay",
        "More steps whose spectra are drawn",
        other(
            "up to six steps from 1 to n, joined by _",
            |s| joined(s.overlay.iter().map(usize::to_string)),
            read_overlay,
        ),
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
            |_| GeneralCodec::PRECISIONS,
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
            |s| joined(s.compare.iter().map(|&q| spell_q(s, q))),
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
        other("0 to 1", |s| spell_optional(s.place), read_place),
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
        "sent",
        "Bits in a codeword, which set q where q and alpha are absent",
        other("a length that some q from 0.5 to 0.99 gives", |_| String::new(), read_sent),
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
    key(
        "until",
        "Frame errors at which each p's trials stop",
        other("1 to 1,000,000, or nothing", |s| spell_optional(s.until), read_until),
    ),
    key(
        "noises",
        "The values of p to measure, in place of p or the sweep",
        other(
            "up to 32 values from 0 to 0.5, joined by _",
            |s| joined(s.noises.iter().map(f64::to_string)),
            read_noises,
        ),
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
