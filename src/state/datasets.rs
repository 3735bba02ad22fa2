//! The results as tables of numbers, for CSV and JSON. Column names and order are a contract.

use std::fmt::Write;

use super::work::TheoryCurve;
use super::{Model, View};

/// A cell that was not computed is `None`.
pub struct Dataset {
    pub name: &'static str,
    header: &'static str,
    pub rows: Vec<Vec<Option<f64>>>,
}

impl Dataset {
    pub fn columns(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.header.split(',')
    }

    pub fn to_csv(&self) -> String {
        let mut csv = format!("{}\n", self.header);
        for row in &self.rows {
            for (column, cell) in row.iter().enumerate() {
                // Both forms are the shortest that read back as the same number.
                let _ = match cell {
                    Some(value) if *value == 0.0 || (1e-5..1e16).contains(&value.abs()) => {
                        write!(csv, "{value}")
                    }
                    Some(value) => write!(csv, "{value:e}"),
                    None => Ok(()),
                };
                csv.push(if column + 1 < row.len() { ',' } else { '\n' });
            }
        }
        csv
    }
}

/// Every table of the current view.
pub fn of_view(model: &Model) -> Vec<Dataset> {
    match model.settings.view {
        View::Spectrum => vec![expansion(model), spectrum(model), other_method(model)],
        View::Tree => vec![tree(model)],
        View::Decode => vec![distance(model), errors(model), decode(model)],
        View::Map => vec![map(model)],
    }
}

fn count(value: usize) -> Option<f64> {
    Some(value as f64)
}

/// A preview is for the eye only, and never leaves the page.
fn refined(curve: &TheoryCurve) -> Option<&TheoryCurve> {
    (!curve.is_preview).then_some(curve)
}

fn expansion(model: &Model) -> Dataset {
    let mut rows = Vec::new();
    for series in model.series() {
        for i in 1..=model.settings.steps() {
            let (theory, counted) =
                (refined(series.theory).map(|curve| curve.step(i)), series.counted(i));
            rows.push(vec![
                Some(series.q.get()),
                count(i),
                theory.map(|step| step.gamma),
                counted.map(|step| step.gamma.value),
                counted.and_then(|step| step.gamma.standard_error),
                theory.map(|step| step.log2_paths),
                counted.map(|step| step.log2_paths.value),
                counted.map(|step| f64::from(step.exact)),
                count(series.tally.map_or(0, |tally| tally.codewords)),
            ]);
        }
    }
    let header = "q,i,gamma_theory,gamma_sim,gamma_sim_se,log2_paths_theory,log2_paths_sim,sim_exact,codewords";
    Dataset { name: "expansion", header, rows }
}

fn spectrum(model: &Model) -> Dataset {
    const BINS: usize = TheoryCurve::BINS;
    let (time, mut rows) = (model.settings.time, Vec::new());
    for series in model.series() {
        let simulated = series.tally.and_then(|tally| tally.density(time, BINS));
        for bin in 0..BINS {
            rows.push(vec![
                Some(series.q.get()),
                count(time),
                Some(bin as f64 / BINS as f64),
                Some((bin + 1) as f64 / BINS as f64),
                refined(series.theory).map(|curve| curve.shape(time)[bin]),
                simulated.as_ref().map(|density| density[bin]),
            ]);
        }
    }
    Dataset { name: "spectrum", header: "q,t,u_low,u_high,density_theory,density_sim", rows }
}

fn other_method(model: &Model) -> Dataset {
    let steps = model.overlay().and_then(refined).map_or(&[][..], |curve| &curve.steps);
    let rows =
        (1..).zip(steps).map(|(i, step)| vec![count(i), Some(step.gamma), Some(step.log2_paths)]);
    Dataset {
        name: "other_method",
        header: "i,gamma_theory,log2_paths_theory",
        rows: rows.collect(),
    }
}

fn tree(model: &Model) -> Dataset {
    let (theory, counts) = (model.theory().and_then(refined), model.level_counts());
    let row = |(i, level): (usize, &super::LevelCount)| {
        vec![
            count(i),
            level.exact.map(|paths| paths as f64),
            Some(level.log2),
            theory.map(|curve| curve.step(i).log2_paths),
            model.block.as_ref().map(|block| block.position(&block.true_path, i)),
            model.block.as_ref().map(|block| block.position(&block.selected, i)),
        ]
    };
    let header = "i,paths_exact,log2_paths,log2_paths_theory,true_u_after,selected_u_after";
    Dataset { name: "tree", header, rows: counts.iter().enumerate().skip(1).map(row).collect() }
}

fn distance(model: &Model) -> Dataset {
    let (step, theory) = (model.distance_step(), model.distance_theory());
    let simulated = model.distance_tally().map(|tally| tally.paths(step));
    let row = |distance: usize| {
        vec![
            Some(model.settings.q.get()),
            count(step),
            count(distance),
            theory.map(|paths| paths[distance]),
            simulated.as_ref().map(|paths| paths[distance].value),
        ]
    };
    Dataset {
        name: "distance",
        header: "q,t,d,paths_theory,paths_sim",
        rows: (0..=step).map(row).collect(),
    }
}

fn errors(model: &Model) -> Dataset {
    let row = |(p, counts): (f64, Option<&crate::experiment::ErrorCounts>)| {
        vec![
            Some(model.settings.q.get()),
            Some(p),
            count(model.settings.block_length),
            counts.map(|counts| counts.codeword_length as f64),
            count(counts.map_or(0, |counts| counts.trials)),
            counts.map(|counts| counts.frame_errors as f64),
            counts.map(|counts| counts.bit_errors as f64),
        ]
    };
    let header = "q,p,n,codeword_bits,trials,frame_errors,bit_errors";
    Dataset { name: "errors", header, rows: model.error_counts().into_iter().map(row).collect() }
}

fn decode(model: &Model) -> Dataset {
    let steps = model.trace().map_or(&[][..], |trace| &trace.steps);
    let rows = (1..).zip(steps).map(|(i, step)| {
        vec![
            count(i),
            count(step.kept()),
            count(step.pruned()),
            step.true_rank.and_then(count),
            Some(step.true_distance.into()),
        ]
    });
    Dataset {
        name: "decode",
        header: "i,kept,pruned,true_rank,true_distance",
        rows: rows.collect(),
    }
}

fn map(model: &Model) -> Dataset {
    let settings = &model.settings;
    let rows = model.map().map_or(&[][..], |rows| &rows.0).iter().map(|row| {
        vec![
            Some(settings.zoom.row_overlap(row.index).get()),
            count(settings.time),
            Some(row.gamma(settings.time)),
        ]
    });
    Dataset { name: "map", header: "q,t,gamma_theory", rows: rows.collect() }
}
