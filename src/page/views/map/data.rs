//! The Map view's exports.

use serde_json::{Value, json};

use super::rows_task::map_rows;
use crate::page::export::{Files, Row, Table};
use crate::page::model::Model;

pub const MAP: Table =
    Table { name: "map", header: "q,t,gamma_theory", files: Files::Both, rows: gamma_rows };

fn gamma_rows(model: &Model) -> Vec<Row> {
    let time = model.settings.time;
    let mut rows = Vec::new();
    for row in map_rows(model) {
        let q = model.settings.zoom.row_overlap(row.index);
        rows.push(vec![q.get().into(), time.into(), row.gamma(time).into()]);
    }
    rows
}

pub fn values(model: &Model) -> Vec<(&'static str, Value)> {
    let time = model.settings.time;
    let densities = map_rows(model).iter().map(|row| json!(row.densities(time)));
    vec![("map_density", densities.collect())]
}
