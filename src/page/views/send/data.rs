//! The Send view's exports.

use serde_json::{Value, json};

use super::ends::Ends;
use super::receive_task::answer;
use crate::codec::Candidate;
use crate::page::export::{Cell, Files, Row, Table};
use crate::page::model::Model;
use crate::page::settings::input::spell_bits;

pub const CANDIDATES: Table = Table {
    name: "candidates",
    header: "path,distance,same_codeword",
    files: Files::Json,
    rows: candidate_rows,
};

fn candidate_rows(model: &Model) -> Vec<Row> {
    let row = |Candidate { bits, distance, same_codeword, .. }: &Candidate| {
        vec![Cell::Bits(spell_bits(bits)), (*distance).into(), usize::from(*same_codeword).into()]
    };
    answer(model).map(|answer| answer.candidates.iter().map(row).collect()).unwrap_or_default()
}

pub fn values(model: &Model) -> Vec<(&'static str, Value)> {
    let ends = model.derived::<Ends>();
    let answer = answer(model);
    vec![
        ("codeword", json!(ends.codeword.to_string())),
        ("copy", json!(spell_bits(&ends.copy))),
        ("decoded", json!(answer.as_ref().map(|answer| spell_bits(&answer.bits)))),
        ("unsure", json!(answer.map(|answer| answer.unsure))),
    ]
}

/// What this end has made, with its name: the sender's codeword, or the receiver's answer.
#[cfg(not(target_arch = "wasm32"))]
pub fn result_in_bits(model: &Model) -> Option<(&'static str, String)> {
    let ends = model.derived::<Ends>();
    match ends.message {
        Some(_) => Some(("The codeword", ends.codeword.to_string())),
        None => Some(("The decoded bits", spell_bits(&answer(model)?.bits))),
    }
}
