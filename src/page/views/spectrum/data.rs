//! The Spectrum view's exports. Previews are for the eye only, and never appear here.

use serde_json::{Value, json};

use super::caveats;
use super::charts::uncertainty::entropy;
use super::series::other_method_task;
use super::settling::limit_of;
use super::tasks::approximations::approximations;
use super::tasks::codewords::{CodewordsTask, mean_limit};
use super::tasks::count::CountTask;
use super::tasks::spectra;
use crate::Overlap;
use crate::experiment::samples::OwnCount;
use crate::page::drawing::between;
use crate::page::export::{Cell, Files, Row, Table};
use crate::page::model::Model;
use crate::page::settings::input::spell_choice;
use crate::page::settings::keys::APPROXIMATION_NAMES;
use crate::page::settings::{Settings, UWindow};
use crate::page::views::shared::theory_caveats::caveats_at;
use crate::page::views::shared::theory_task::{TheoryCurve, TheoryTask};
use crate::theory::Approximated;

pub const EXPANSION: Table = Table {
    name: "expansion",
    header: "q,i,gamma_theory,gamma_sim,gamma_sim_se,log2_paths_theory,log2_paths_sim,sim_exact,codewords",
    files: Files::Both,
    rows: expansion_rows,
};

fn expansion_rows(model: &Model) -> Vec<Row> {
    let Model { settings, runs, .. } = model;
    let mut rows = Vec::new();
    for q in settings.overlaps() {
        let curve = runs.finished(&TheoryTask::new(settings, q));
        let tally = runs.so_far(&CountTask::new(settings, q));
        for i in 1..=settings.steps() {
            let theory = curve.map(|curve| curve.step(i));
            let counted = tally.map(|tally| tally.step(i));
            rows.push(vec![
                q.get().into(),
                i.into(),
                theory.map(|step| step.gamma).into(),
                counted.map(|step| step.gamma.value).into(),
                counted.and_then(|step| step.gamma.standard_error).into(),
                theory.map(|step| step.log2_paths).into(),
                counted.map(|step| step.log2_paths.value).into(),
                counted.map(|step| one_or_zero(step.exact)).into(),
                tally.map_or(0, |tally| tally.codewords).into(),
            ]);
        }
    }
    rows
}

/// A row for each of [`EXPANSION`]'s, with what that file's released columns do not say.
pub const QUALITY: Table = Table {
    name: "quality",
    header: "q,i,log2_paths_sim_se,sim_reliable,theory_reliable",
    files: Files::Both,
    rows: quality_rows,
};

fn quality_rows(model: &Model) -> Vec<Row> {
    let Model { settings, runs, .. } = model;
    let mut rows = Vec::new();
    for q in settings.overlaps() {
        let tally = runs.so_far(&CountTask::new(settings, q));
        let of_theory = caveats_at(model, q);
        for i in 1..=settings.steps() {
            let counted = tally.map(|tally| tally.step(i));
            let error = counted.and_then(|step| step.log2_paths.standard_error);
            let is_count_reliable = error.is_some() && counted.is_some_and(|step| !step.degenerate);
            let is_theory_reliable = of_theory.iter().all(|caveat| i < caveat.from_step);
            rows.push(vec![
                q.get().into(),
                i.into(),
                error.into(),
                one_or_zero(is_count_reliable),
                one_or_zero(is_theory_reliable),
            ]);
        }
    }
    rows
}

pub const SPECTRUM: Table = Table {
    name: "spectrum",
    header: "q,t,u_low,u_high,density_theory,density_sim",
    files: Files::Both,
    rows: spectrum_rows,
};

fn spectrum_rows(model: &Model) -> Vec<Row> {
    let Model { settings, runs, .. } = model;
    let time = settings.time;
    let bin_start = |bin: usize| bin as f64 / TheoryCurve::BINS as f64;
    let mut rows = Vec::new();
    for q in settings.overlaps() {
        let curve = runs.finished(&TheoryTask::new(settings, q));
        let tally = runs.so_far(&CountTask::new(settings, q));
        let counted = tally.and_then(|tally| tally.density(time, TheoryCurve::BINS));
        for bin in 0..TheoryCurve::BINS {
            rows.push(vec![
                q.get().into(),
                time.into(),
                bin_start(bin).into(),
                bin_start(bin + 1).into(),
                curve.map(|curve| curve.shape(time)[bin]).into(),
                counted.as_ref().map(|density| density[bin]).into(),
            ]);
        }
    }
    rows
}

pub const SPECTRA: Table = Table {
    name: "spectra",
    header: "q,t,u_low,u_high,density_theory",
    files: Files::Csv,
    rows: spectra_rows,
};

fn spectra_rows(model: &Model) -> Vec<Row> {
    let settings = &model.settings;
    let UWindow { low, high } = settings.u_window;
    let bin_start = |bin: usize| between(low, high, bin as f64 / TheoryCurve::BINS as f64);
    let mut rows = Vec::new();
    for q in settings.overlaps() {
        for time in 1..=spectra::step_count(settings) {
            let shape = spectra::shape(model, q, time);
            rows.extend((0..TheoryCurve::BINS).map(|bin| {
                let (start, end) = (bin_start(bin), bin_start(bin + 1));
                let density = shape.map(|shape| shape[bin]);
                vec![q.get().into(), time.into(), start.into(), end.into(), density.into()]
            }));
        }
    }
    rows
}

pub const OTHER_METHOD: Table = Table {
    name: "other_method",
    header: "i,gamma_theory,log2_paths_theory",
    files: Files::Json,
    rows: other_method_rows,
};

fn other_method_rows(model: &Model) -> Vec<Row> {
    let Some(task) = other_method_task(&model.settings) else { return Vec::new() };
    let Some(curve) = model.runs.finished(&task) else { return Vec::new() };
    let numbered = (1_usize..).zip(&curve.steps);
    numbered.map(|(i, step)| vec![i.into(), step.gamma.into(), step.log2_paths.into()]).collect()
}

pub const CODEWORDS: Table = Table {
    name: "codewords",
    header: "q,t,index,u,paths,exact",
    files: Files::Both,
    rows: codeword_rows,
};

fn codeword_rows(model: &Model) -> Vec<Row> {
    let Model { settings, runs, .. } = model;
    let Some(listed) = runs.so_far(&CodewordsTask::new(settings)) else { return Vec::new() };
    let mut rows = Vec::new();
    for (index, count) in listed.counts.at(settings.time).enumerate() {
        rows.push(vec![
            settings.q.get().into(),
            settings.time.into(),
            index.into(),
            count.u.into(),
            paths_cell(count),
            one_or_zero(count.exact_paths.is_some()),
        ]);
    }
    rows
}

pub const UNCERTAINTY: Table = Table {
    name: "uncertainty",
    header: "q,i,log2_mean_paths,mean_log2_paths,mean_log2_paths_se,entropy",
    files: Files::Both,
    rows: uncertainty_rows,
};

fn uncertainty_rows(model: &Model) -> Vec<Row> {
    let Model { settings, runs, .. } = model;
    let curve = runs.finished(&TheoryTask::new(settings, settings.q));
    let listed = runs.so_far(&CodewordsTask::new(settings));
    let row = |i: usize| {
        let typical = listed.map(|listed| listed.counts.mean_log2_at(i));
        vec![
            settings.q.get().into(),
            i.into(),
            curve.map(|curve| curve.step(i).log2_paths).into(),
            typical.map(|mean| mean.value).into(),
            typical.and_then(|mean| mean.standard_error).into(),
            entropy(settings, i).into(),
        ]
    };
    (1..=settings.steps()).map(row).collect()
}

/// A codeword's number of paths, which may be too large for a float.
fn paths_cell(count: OwnCount) -> Cell {
    if let Some(paths) = count.exact_paths {
        return Cell::Number(paths as f64);
    }
    let estimate = libm::exp2(count.log2_paths);
    if estimate.is_finite() { Cell::Number(estimate) } else { Cell::Huge(count.log2_paths) }
}

fn one_or_zero(is_so: bool) -> Cell {
    Cell::Number(f64::from(is_so))
}

/// The JSON's results that are not tables.
pub fn values(model: &Model) -> Vec<(&'static str, Value)> {
    let settings = &model.settings;
    vec![
        ("limits", settings.overlaps().map(|q| limit(settings, q)).collect()),
        ("approximations", approximations(model).iter().map(approximation).collect()),
        ("degenerate", settings.overlaps().map(|q| degenerate_steps(model, q)).collect()),
        ("integral_of_f_squared", json!(mean_limit(model))),
        ("disagreements", json!(caveats::all(model))),
    ]
}

fn limit(settings: &Settings, q: Overlap) -> Value {
    json!({ "q": q, "gamma": limit_of(q.with_bias(settings.bias)) })
}

fn approximation(measured: &Approximated) -> Value {
    let name = spell_choice(measured.kind, &APPROXIMATION_NAMES);
    json!({ "name": name, "largest_cdf_error": measured.error, "density": measured.density })
}

fn degenerate_steps(model: &Model, q: Overlap) -> Value {
    json!({ "q": q, "steps": caveats::unreliable_steps(model, q) })
}
