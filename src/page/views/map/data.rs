//! The Map view's exports.

use serde_json::{Value, json};

use super::rows_task::{MapRow, map_rows};
use crate::page::export::{Row, Table};
use crate::page::model::Model;

pub const MAP: Table = Table { name: "map", header: "q,t,gamma_theory", is_csv: true, rows: map };

fn computed(model: &Model) -> impl Iterator<Item = &MapRow> {
    map_rows(model).into_iter().flat_map(|rows| &rows.0)
}

fn map(model: &Model) -> Vec<Row> {
    let (window, time) = (model.settings.zoom, model.settings.time);
    let row = |row: &MapRow| {
        vec![window.row_overlap(row.index).get().into(), time.into(), row.gamma(time).into()]
    };
    computed(model).map(row).collect()
}

pub fn values(model: &Model) -> Vec<(&'static str, Value)> {
    vec![(
        "map_density",
        computed(model).map(|row| json!(row.density(model.settings.time))).collect(),
    )]
}
