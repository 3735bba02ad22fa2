//! The Decode view's exports.

use std::f64::consts::LOG2_10;

use serde_json::{Value, json};

use super::limits::Limits;
use super::tasks::distances;
use super::tasks::errors::{Measurement, measurements};
use super::tasks::trace::trace;
use crate::experiment::{Bound, ErrorCounts, TracedAttempt, TracedStep};
use crate::page::export::{Cell, Files, Row, Table};
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::settings::input::{spell_bits, spell_choice};
use crate::page::settings::keys::METRIC_NAMES;

pub const DISTANCE: Table = Table {
    name: "distance",
    header: "q,t,d,paths_theory,paths_sim",
    files: Files::Both,
    rows: distance_rows,
};

fn distance_rows(model: &Model) -> Vec<Row> {
    let step = distances::shown_step(&model.settings);
    let theory = distances::theory_at(model, step);
    let simulated = distances::tally(model).map(|tally| tally.paths(step));
    let row = |distance: usize| {
        vec![
            model.settings.q.get().into(),
            step.into(),
            distance.into(),
            theory.map(|paths| paths[distance]).into(),
            simulated.as_ref().map(|paths| paths[distance].value).into(),
        ]
    };
    (0..=step).map(row).collect()
}

pub const ERRORS: Table = Table {
    name: "errors",
    header: "q,p,n,codeword_bits,trials,frame_errors,bit_errors",
    files: Files::Both,
    rows: errors_rows,
};

fn errors_rows(model: &Model) -> Vec<Row> {
    let row = |measurement| errors_row(&model.settings, measurement);
    measurements(model).into_iter().map(row).collect()
}

fn errors_row(settings: &Settings, Measurement { p, counts }: Measurement) -> Row {
    vec![
        settings.q.get().into(),
        p.into(),
        settings.block_length.into(),
        counts.map(ErrorCounts::mean_codeword_length).into(),
        counts.map_or(0, |counts| counts.trials).into(),
        counts.map(|counts| counts.frame_errors).into(),
        counts.map(|counts| counts.bit_errors as f64).into(),
    ]
}

pub const LIMITS: Table = Table {
    name: "limits",
    header: "q,p,n,codeword_bits,m,tail,metric,seed,trials,pruned,outscored,unsure,unsure_errors,\
             converse,achievable",
    files: Files::Both,
    rows: limits_rows,
};

fn limits_rows(model: &Model) -> Vec<Row> {
    let limits = model.derived::<Limits>();
    let row = |measurement| limits_row(&model.settings, &limits, measurement);
    measurements(model).into_iter().map(row).collect()
}

fn limits_row(settings: &Settings, limits: &Limits, Measurement { p, counts }: Measurement) -> Row {
    let band = limits.band(p);
    // Only a widening search can be unsure.
    let widening_counts = if settings.widens { counts } else { None };
    vec![
        settings.q.get().into(),
        p.into(),
        settings.block_length.into(),
        counts.map_or(limits.codeword_length, ErrorCounts::mean_codeword_length).into(),
        if settings.widens { Cell::Word("auto") } else { settings.paths_kept.into() },
        settings.tail_for(settings.block_length).into(),
        Cell::Word(spell_choice(settings.metric, &METRIC_NAMES)),
        f64::from(settings.seed).into(),
        counts.map_or(0, |counts| counts.trials).into(),
        counts.map(|counts| counts.pruned).into(),
        counts.map(|counts| counts.outscored).into(),
        widening_counts.map(|counts| counts.unsure).into(),
        widening_counts.map(|counts| counts.unsure_errors).into(),
        band.map(|band| bound_cell(band.converse)).into(),
        band.map(|band| bound_cell(band.achievable)).into(),
    ]
}

/// A bound too small for a float keeps its digits.
fn bound_cell(bound: Bound) -> Cell {
    match bound.log10 {
        Some(log10) if bound.value < f64::MIN_POSITIVE => Cell::Huge(log10 * LOG2_10),
        _ => bound.value.into(),
    }
}

pub const DECODE: Table = Table {
    name: "decode",
    header: "i,kept,pruned,true_rank,true_distance",
    files: Files::Json,
    rows: decode_rows,
};

fn decode_rows(model: &Model) -> Vec<Row> {
    let Some(trace) = trace(model) else { return Vec::new() };
    (1..).zip(&trace.steps).map(|(bit, step)| decode_row(bit, step)).collect()
}

fn decode_row(bit: usize, step: &TracedStep) -> Row {
    vec![
        bit.into(),
        step.kept().into(),
        step.pruned().into(),
        step.true_rank.into(),
        f64::from(step.true_distance).into(),
    ]
}

pub const ATTEMPTS: Table =
    Table { name: "attempts", header: "m,doubt,lost_at", files: Files::Json, rows: attempts_rows };

fn attempts_rows(model: &Model) -> Vec<Row> {
    let Some(trace) = trace(model) else { return Vec::new() };
    trace.attempts.iter().map(attempts_row).collect()
}

fn attempts_row(attempt: &TracedAttempt) -> Row {
    vec![attempt.paths_kept.into(), attempt.doubt.into(), attempt.lost_at.into()]
}

/// The shown message, its copy, and what the decoder made of them.
pub fn values(model: &Model) -> Vec<(&'static str, Value)> {
    let settings = &model.settings;
    let trace = trace(model);
    let decoded = trace.map(|trace| spell_bits(&trace.result));
    let unsure = if settings.widens { trace.map(|trace| trace.unsure) } else { None };
    vec![
        ("source", json!(spell_bits(&settings.source()))),
        ("side_information", json!(spell_bits(&settings.side()))),
        ("decoded", json!(decoded)),
        ("unsure", json!(unsure)),
    ]
}
