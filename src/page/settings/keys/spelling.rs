//! How the keys that are not plain counts, switches or bits are read and spelled.

use crate::codec::{Decoder, least_overlap};
use crate::experiment::ErrorRates;
use crate::page::drawing::format::counted;
use crate::page::settings::input::{
    Problem, list_items, parse_bits, parse_choice, parse_count, parse_overlap, parse_overlaps,
    parse_real, spell_choice, spell_overlap, tidy,
};
use crate::page::settings::key::{count_within, within};
use crate::page::settings::{MapWindow, Scene, Settings, Stage, UWindow, View};
use crate::theory::Approximation;
use crate::{Bias, Overlap};

const MOST_COMPARED: usize = 4;
const MOST_OVERLAID: usize = 6;
const MOST_NOISES: usize = 32;
pub(crate) const APPROXIMATIONS: [(&str, Approximation); 4] = [
    ("numeric", Approximation::Numeric),
    ("polynomial", Approximation::Polynomial),
    ("gaussian", Approximation::Gaussian),
    ("closed", Approximation::ClosedForm),
];

pub(super) fn set_steps(settings: &mut Settings, steps: usize) {
    settings.steps = Some(steps);
    if settings.view != View::Decode {
        settings.time = settings.time.min(steps);
    }
    settings.overlay.retain(|&step| step <= steps);
}

pub(super) fn spell_stage(settings: &Settings) -> String {
    settings.stage.map_or("", |stage| spell_choice(stage, &Stage::NAMES)).into()
}

pub(super) fn read_stage(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    optional(text, |text| parse_choice(text, &Stage::NAMES)).map(|stage| settings.stage = stage)
}

/// An empty value unsets the key.
pub(super) fn optional<T>(
    text: &str,
    parse: fn(&str) -> Result<T, Problem>,
) -> Result<Option<T>, Problem> {
    if tidy(text).is_empty() { Ok(None) } else { parse(text).map(Some) }
}

pub(super) fn spell_optional(value: Option<impl ToString>) -> String {
    value.map_or_else(String::new, |value| value.to_string())
}

/// A list's different values, in rising order.
fn read_rising(
    items: Vec<String>,
    most: usize,
    parse: impl Fn(&str) -> Result<f64, Problem>,
) -> Result<Vec<f64>, Problem> {
    let mut values = Vec::new();
    for (place, item) in (1..).zip(items) {
        let value = parse(&item)
            .map_err(|problem| format!("has an item, number {place}, that {problem}"))?;
        let at = values.partition_point(|&other| other < value);
        if values.get(at) != Some(&value) {
            values.insert(at, value);
        }
    }
    if values.len() > most { Err(format!("has {} values", values.len())) } else { Ok(values) }
}

pub(super) fn read_overlay(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let step = |item: &str| within(parse_count(item)?, 1.0..=settings.block_length as f64);
    // No step has a decimal mark, so every comma parts two of them.
    let items = list_items(&tidy(text).replace([',', '_', ';'], " "));
    settings.overlay =
        read_rising(items, MOST_OVERLAID, step)?.into_iter().map(|step| step as usize).collect();
    Ok(())
}

pub(super) fn read_noises(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    read_rising(list_items(text), MOST_NOISES, parse_noise).map(|noises| settings.noises = noises)
}

pub(super) fn read_until(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let errors = optional(text, |text| count_within(text, ErrorRates::UNTIL));
    errors.map(|errors| settings.until = errors)
}

pub(super) fn read_byte(text: &str, byte: &mut u8) -> Result<(), Problem> {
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

pub(super) fn read_u_window(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.u_window = match read_numbers(text)?[..] {
        [] => UWindow::WHOLE,
        [low, high] => UWindow::new(low, high).ok_or("is out of range, backward or too narrow")?,
        _ => return Err("does not have two numbers".into()),
    };
    Ok(())
}

pub(super) fn read_place(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    optional(text, |text| within(parse_real(text)?, 0.0..=1.0)).map(|place| settings.place = place)
}

pub(super) fn spell_paths_kept(settings: &Settings) -> String {
    if settings.widens { "auto".into() } else { settings.paths_kept.to_string() }
}

pub(super) fn read_paths_kept(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.widens = tidy(text) == "auto";
    settings.paths_kept = if settings.widens {
        Settings::default().paths_kept
    } else {
        count_within(text, Decoder::PATHS_KEPT)?
    };
    Ok(())
}

pub(super) fn spell_stop(settings: &Settings) -> String {
    settings.tour.map_or("0", |place| Scene::TOUR_STOPS[place].0).into()
}

pub(super) fn read_stop(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let name = parse_count(text).map_or_else(|_| tidy(text), |number| (number + 0.0).to_string());
    settings.tour = Scene::TOUR_STOPS.iter().position(|(stop, _)| *stop == name);
    if settings.tour.is_some() || name == "0" {
        Ok(())
    } else {
        Err("is not one of the stops".into())
    }
}

pub(super) fn joined(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join("_")
}

pub(super) fn read_alpha(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    set_q(settings, Overlap::from_rate(parse_real(text)?).map_err(|_| "is out of range")?)
}

pub(super) fn read_sent(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let (length, tail) = settings.coded_block();
    let bias = settings.intervals().bias();
    let sent = parse_count(text)
        .or_else(|problem| parse_real(text).ok().filter(|_| !bias.is_fair()).ok_or(problem));
    let q = least_overlap(sent?, bias, length, settings.precision, tail);
    set_q(settings, q.map_err(|error| format!("cannot be met: {error}"))?)
}

pub(super) fn read_bias(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.bias = Bias::new(parse_real(text)?).map_err(|_| "is out of range")?;
    Ok(())
}

/// A q is special, and so has a name, only for fair bits.
pub(super) fn spell_q(settings: &Settings, q: Overlap) -> String {
    if settings.bias.is_fair() { spell_overlap(q) } else { q.get().to_string() }
}

/// A q that has a name must be that very number, or its link would reopen a different one.
fn set_q(settings: &mut Settings, q: Overlap) -> Result<(), Problem> {
    parse_overlap(&spell_overlap(q)).map(|q| settings.q = q)
}

fn parse_noise(text: &str) -> Result<f64, Problem> {
    within(parse_real(text)?, 0.0..=0.5)
}

pub(super) fn read_flip_probability(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    parse_noise(text).map(|p| settings.flip_probability = p)
}

pub(super) fn read_compare(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.compare = parse_overlaps(text)?;
    if settings.compare.len() > MOST_COMPARED {
        return Err(format!("has {} values", settings.compare.len()));
    }
    Ok(())
}

pub(super) fn spell_approximations(settings: &Settings) -> String {
    joined(settings.approximations.iter().map(|&kind| spell_choice(kind, &APPROXIMATIONS).into()))
}

pub(super) fn read_approximations(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    let kinds: Result<Vec<_>, _> =
        list_items(text).iter().map(|item| parse_choice(item, &APPROXIMATIONS)).collect();
    let kinds = kinds?;
    settings.approximations =
        Approximation::ALL.into_iter().filter(|kind| kinds.contains(kind)).collect();
    Ok(())
}

pub(super) fn spell_zoom(settings: &Settings) -> String {
    let MapWindow { q, u } = settings.zoom;
    joined([q.0, q.1, u.0, u.1].iter().map(f64::to_string))
}

pub(super) fn read_zoom(settings: &mut Settings, text: &str) -> Result<(), Problem> {
    settings.zoom = match read_numbers(text)?[..] {
        [] => MapWindow::WHOLE,
        [q_low, q_high, u_low, u_high] => MapWindow::new((q_low, q_high), (u_low, u_high))
            .ok_or("is outside the map, or too narrow")?,
        _ => return Err("does not have four numbers".into()),
    };
    Ok(())
}
