//! Strings of bits to be shown one above another.

use crate::state::{Model, View};

#[derive(Clone, Debug, PartialEq)]
pub struct BitRow {
    pub label: &'static str,
    pub bits: Vec<bool>,
}

/// Rows after the first are marked where they differ from it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct BitRows {
    pub rows: Vec<BitRow>,
    /// The place of the current symbol, from 0.
    pub cursor: Option<usize>,
}

/// The rows for each `data-bits` element of the current view.
pub fn of_view(model: &Model) -> Vec<(&'static str, BitRows)> {
    let (settings, time) = (&model.settings, model.settings.time);
    let row = |label, bits: &[bool]| BitRow { label, bits: bits.to_vec() };
    let cursor = Some(time - 1);
    match (settings.view, &model.block) {
        (View::Tree, Some(block)) => {
            let (source, codeword) =
                (&block.true_path.symbols, block.codeword.bits().collect::<Vec<_>>());
            let selected =
                vec![row("source", &source[..time]), row("path", &block.selected.symbols[..time])];
            vec![
                ("source", BitRows { rows: vec![row("", source)], cursor }),
                ("codeword", BitRows { rows: vec![row("", &codeword)], cursor: None }),
                ("selected", BitRows { rows: selected, cursor }),
            ]
        }
        (View::Decode, _) => {
            let result = model.trace().map_or(&[][..], |trace| &trace.result);
            let rows = vec![
                row("source", &settings.source()),
                row("side", &settings.side()),
                row("result", result),
            ];
            vec![("aligned", BitRows { rows, cursor })]
        }
        _ => Vec::new(),
    }
}
