//! The scene `flat`: why averaging the two zoomed layers flattens a curve.
//!
//! `ramp` shows one such step, and `chart` puts it above the reader's own curve after some bits.
//! That curve is a `polyline`, and `grid` places its stills.

mod chart;
mod grid;
mod polyline;
mod ramp;

use polyline::Polyline;

use super::scene::SceneDefinition;
use crate::page::export::{Files, Row, Table};
use crate::page::model::Model;
use crate::page::settings::{Scene, Settings};

/// How many bits are read.
const BITS: usize = 10;

pub const SCENE: SceneDefinition = SceneDefinition::new(Scene::Flat, "flat", chart::chart);

/// The reader's curve before each bit, at an area of 1.
pub const FOLDS: Table =
    Table { name: "folds", header: "i,gamma,steepest_slope", files: Files::Json, rows: fold_rows };

/// The reader's curve after each number of bits from 0 to [`BITS`], with no rescaling.
fn averages(settings: &Settings) -> Vec<Polyline> {
    let heights: Vec<f64> = settings.shape.heights().iter().copied().map(f64::from).collect();
    let mut curves = vec![Polyline::through(&heights)];
    for read in 0..BITS {
        curves.push(curves[read].averaged(settings.q));
    }
    curves
}

fn fold_rows(model: &Model) -> Vec<Row> {
    let q = model.settings.q;
    let row = |(i, curve): (usize, Polyline)| {
        vec![i.into(), curve.expansion_factor(q).into(), curve.steepest_slope().into()]
    };
    (1..).zip(averages(&model.settings).into_iter().map(Polyline::rescaled)).map(row).collect()
}
