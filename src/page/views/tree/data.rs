//! The Tree view's exports.

use serde_json::{Value, json};

use super::block::TreeBlock;
use super::counts::level_counts;
use crate::page::export::{Files, Row, Table};
use crate::page::model::Model;
use crate::page::settings::input::spell_bits;
use crate::page::views::shared::theory_task::TheoryTask;

pub const TREE: Table = Table {
    name: "tree",
    header: "i,paths_exact,log2_paths,log2_paths_theory,true_u_after,selected_u_after",
    files: Files::Both,
    rows: tree_rows,
};

/// A row for each level after the root.
fn tree_rows(model: &Model) -> Vec<Row> {
    let theory = model.runs.finished(&TheoryTask::new(&model.settings, model.settings.q));
    let block = model.derived::<TreeBlock>();
    let mut rows = Vec::new();
    for (read, count) in level_counts(model).iter().enumerate().skip(1) {
        rows.push(vec![
            read.into(),
            count.exact.map(|paths| paths as f64).into(),
            count.log2.into(),
            theory.map(|curve| curve.step(read).log2_paths).into(),
            block.true_path.states[read].position().into(),
            block.selected.states[read].position().into(),
        ]);
    }
    rows
}

pub fn values(model: &Model) -> Vec<(&'static str, Value)> {
    let block = model.derived::<TreeBlock>();
    vec![
        ("source", json!(spell_bits(&block.true_path.symbols))),
        ("codeword", json!(block.codeword.to_string())),
        ("selected_path", json!(spell_bits(&block.selected.symbols))),
    ]
}
