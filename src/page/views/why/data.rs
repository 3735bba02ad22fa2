//! The story's exports.

use serde_json::{Value, json};

use super::copy::Candidates;
use super::cost::Search;
use super::example::spelled;
use super::problem::{BITS, SentBlock, Totals, final_blocks};
use super::rivals::Crowding;
use crate::page::export::{Cell, Files, Row, Table};
use crate::page::model::Model;
use crate::page::views::shared::story_code::BLOCK_BITS;

pub const BLOCKS: Table = Table {
    name: "blocks",
    header: "index,picture_bits,sent_bits,copy_errors,decoded_errors,paths_kept",
    files: Files::Both,
    rows: blocks,
};

pub const CANDIDATES: Table =
    Table { name: "candidates", header: "path,distance", files: Files::Json, rows: candidates };

fn blocks(model: &Model) -> Vec<Row> {
    let row = |(index, block): (usize, &SentBlock)| {
        vec![
            index.into(),
            BLOCK_BITS.into(),
            block.codeword.len().into(),
            block.copy_errors().into(),
            block.decoded_errors().into(),
            block.paths_kept.into(),
        ]
    };
    final_blocks(model).iter().enumerate().map(row).collect()
}

fn candidates(model: &Model) -> Vec<Row> {
    let candidates = Candidates::of(model);
    let row = |&path: &u8| vec![Cell::Bits(spelled(path)), candidates.distance(path).into()];
    candidates.example.paths.iter().map(row).collect()
}

pub fn values(model: &Model) -> Vec<(&'static str, Value)> {
    let totals = Totals::of(&final_blocks(model));
    let Candidates { example, copy } = Candidates::of(model);
    vec![
        ("picture_bits", json!(BITS)),
        ("sent_bits", json!(totals.sent_bits)),
        ("copy_errors", json!(totals.copy_errors)),
        ("decoded_errors", json!(totals.decoded_errors)),
        ("message", json!(spelled(example.message))),
        ("copy", json!(spelled(copy))),
        ("codeword", json!(example.codeword.to_string())),
        ("chosen", json!(spelled(example.chosen(copy)))),
        ("clear_distance", json!(Crowding::of(model).clear_distance())),
        ("outcome", json!(model.derived::<Search>().outcome.name())),
    ]
}
