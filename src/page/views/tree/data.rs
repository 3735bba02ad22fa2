//! The Tree view's exports.

use serde_json::{Value, json};

use super::block::TreeBlock;
use super::survey_task::{LevelCount, level_counts};
use crate::page::export::{Row, Table};
use crate::page::model::Model;
use crate::page::settings::input::spell_bits;
use crate::page::views::shared::theory_task::TheoryTask;

pub const TREE: Table = Table {
    name: "tree",
    header: "i,paths_exact,log2_paths,log2_paths_theory,true_u_after,selected_u_after",
    is_csv: true,
    rows: tree,
};

fn tree(model: &Model) -> Vec<Row> {
    let theory = model.runs.finished(&TheoryTask::new(&model.settings, model.settings.q));
    let block = TreeBlock::of(model);
    let row = |(i, level): (usize, LevelCount)| {
        vec![
            i.into(),
            level.exact.map(|paths| paths as f64).into(),
            level.log2.into(),
            theory.map(|curve| curve.step(i).log2_paths).into(),
            block.true_path.states[i].position().into(),
            block.selected.states[i].position().into(),
        ]
    };
    level_counts(model).into_iter().enumerate().skip(1).map(row).collect()
}

pub fn values(model: &Model) -> Vec<(&'static str, Value)> {
    let block = TreeBlock::of(model);
    vec![
        ("source", json!(spell_bits(&block.true_path.symbols))),
        ("codeword", json!(block.codeword.to_string())),
        ("selected_path", json!(spell_bits(&block.selected.symbols))),
    ]
}
