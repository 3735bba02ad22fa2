//! The keys of the theory and the path count, and of what the Spectrum view draws of them.

use super::code::spell_q;
use super::lists::{joined, optional, parse_numbers, parse_rising, with_commas};
use crate::experiment::PathCount;
use crate::page::settings::input::{
    Problem, list_items, parse_choice, parse_count, parse_overlaps, spell_choice, tidy,
};
use crate::page::settings::key::{Kind, spell_optional, within};
use crate::page::settings::{Key, Settings, Stage, UWindow};
use crate::theory::{self, Approximation, Method};

const MOST_COMPARED: usize = 4;
const MOST_OVERLAID: usize = 6;
const METHOD_NAMES: [(&str, Method); 2] = [("best", Method::Best), ("paper", Method::Paper)];
pub(crate) const APPROXIMATION_NAMES: [(&str, Approximation); 4] = [
    ("numeric", Approximation::Numeric),
    ("polynomial", Approximation::Polynomial),
    ("gaussian", Approximation::Gaussian),
    ("closed", Approximation::ClosedForm),
];

pub const CODEWORDS: &Key = &Key::new(
    "codewords",
    "Random blocks whose paths are counted",
    Kind::Count {
        range: |_| PathCount::CODEWORDS,
        get: |settings| Some(settings.codewords),
        set: |settings, count| settings.codewords = count,
    },
)
.labelled("Codewords");

pub const CELLS: &Key = &Key::new(
    "cells",
    "The size of the theory's grid",
    Kind::Count {
        range: |_| theory::CELLS,
        get: |settings| Some(settings.cells),
        set: |settings, cells| settings.cells = cells,
    },
)
.labelled("Grid cells");

pub const METHOD: &Key = &Key::new(
    "method",
    "How the theory is computed",
    Kind::Other {
        allowed: "best or paper",
        spell: |settings| spell_choice(settings.method, &METHOD_NAMES).into(),
        read: |settings, text| {
            settings.method = parse_choice(text, &METHOD_NAMES)?;
            Ok(())
        },
    },
);

pub const OTHER_METHOD: &Key = &Key::new(
    "paper",
    "Overlays the method that is not in use",
    Kind::Switch {
        get: |settings| settings.overlay_paper,
        set: |settings, on| settings.overlay_paper = on,
    },
);

pub const COMPARE: &Key = &Key::new(
    "compare",
    "More values of q, joined by _",
    Kind::Other {
        allowed: "up to four values of q, each from 0.5 to 0.99 or a name",
        spell: spell_compare,
        read: read_compare,
    },
)
.labelled("Compare with q")
.in_field(|settings| with_commas(&spell_compare(settings)));

fn spell_compare(settings: &Settings) -> String {
    joined(settings.compare.iter().map(|&q| spell_q(settings, q)))
}

fn read_compare(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let overlaps = parse_overlaps(text)?;
    if overlaps.len() > MOST_COMPARED {
        return Err(format!("has {} values", overlaps.len()));
    }
    settings.compare = overlaps;
    Ok(())
}

pub const OVERLAY: &Key = &Key::new(
    "overlay",
    "More steps whose spectra are drawn",
    Kind::Other {
        allowed: "up to six steps from 1 to n, joined by _",
        spell: |settings| joined(&settings.overlay),
        read: read_overlay,
    },
)
.labelled("Also draw the curves before bits")
.in_field(|settings| with_commas(&joined(&settings.overlay)));

fn read_overlay(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let parse_step = |item: &str| within(parse_count(item)?, 1.0..=settings.block_length as f64);
    // No step has a decimal mark, so every comma parts two of them.
    let items = list_items(&tidy(text).replace([',', '_', ';'], " "));
    let steps = parse_rising(items, MOST_OVERLAID, parse_step)?;
    settings.overlay = steps.into_iter().map(|step| step as usize).collect();
    Ok(())
}

pub const STAGE: &Key = &Key::new(
    "stage",
    "Holds the fold at the end of this stage",
    Kind::Other {
        allowed: "split, stretch, stack or shrink",
        spell: |settings| {
            spell_optional(settings.stage.map(|stage| spell_choice(stage, &Stage::NAMES)))
        },
        read: |settings, text| {
            settings.stage = optional(text, |text| parse_choice(text, &Stage::NAMES))?;
            Ok(())
        },
    },
);

pub const APPROXIMATIONS: &Key = &Key::new(
    "approx",
    "Approximations of f to draw",
    Kind::Other {
        allowed: "any of numeric, polynomial, gaussian and closed, joined by _",
        spell: spell_approximations,
        read: read_approximations,
    },
);

fn spell_approximations(settings: &Settings) -> String {
    joined(settings.approximations.iter().map(|&kind| spell_choice(kind, &APPROXIMATION_NAMES)))
}

/// Keeps the named approximations in their usual order, however they were given.
fn read_approximations(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let mut named = Vec::new();
    for item in list_items(text) {
        named.push(parse_choice(&item, &APPROXIMATION_NAMES)?);
    }
    settings.approximations =
        Approximation::ALL.into_iter().filter(|kind| named.contains(kind)).collect();
    Ok(())
}

pub const U_WINDOW: &Key = &Key::new(
    "u",
    "The range of u that the spectrum shows",
    Kind::Other {
        allowed: "the lowest and highest u, from 0 to 1 and at least 0.00001 apart, joined by _",
        spell: |settings| joined([settings.u_window.low, settings.u_window.high]),
        read: read_u_window,
    },
);

fn read_u_window(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.u_window = match parse_numbers(text)?[..] {
        [] => UWindow::WHOLE,
        [low, high] => UWindow::new(low, high).ok_or("is out of range, backward or too narrow")?,
        _ => return Err("does not have two numbers".into()),
    };
    Ok(())
}

pub const MAGNIFY: &Key = &Key::new(
    "magnify",
    "Magnifies the spectrum's gap from flat",
    Kind::Switch { get: |settings| settings.magnify, set: |settings, on| settings.magnify = on },
);
