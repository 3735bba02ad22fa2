//! Results as tables, for CSV and JSON. Column names and their order are a contract.

use std::fmt::Write;

use crate::page::model::Model;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell {
    /// Not computed.
    Empty,
    Number(f64),
    /// A number too large or too small for a float, given by its log₂.
    Huge(f64),
    /// A word from a fixed list, so it never needs quoting.
    Word(&'static str),
    /// Written as eight bits, the highest first.
    Byte(u8),
}

impl From<f64> for Cell {
    fn from(value: f64) -> Self {
        Self::Number(value)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl<T: Into<Self>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// To seven digits, which is all that a logarithm of some thousands holds after an estimate.
pub(super) fn spell_huge(log2: f64) -> String {
    let log10 = log2 * std::f64::consts::LOG10_2;
    format!("{:.6}e{}", libm::exp10(log10 - log10.floor()), log10.floor())
}

pub type Row = Vec<Cell>;

pub struct Table {
    pub name: &'static str,
    /// The columns, joined by commas.
    pub header: &'static str,
    /// Whether it is also a file of its own, with a `data-export` button.
    pub is_csv: bool,
    pub rows: fn(&Model) -> Vec<Row>,
}

impl Table {
    pub fn to_csv(&self, model: &Model) -> String {
        let mut csv = format!("{}\n", self.header);
        for row in (self.rows)(model) {
            for (column, cell) in row.iter().enumerate() {
                // Both forms are the shortest that read back as the same number.
                let _ = match *cell {
                    Cell::Number(value) if value == 0.0 || (1e-5..1e16).contains(&value.abs()) => {
                        write!(csv, "{value}")
                    }
                    Cell::Number(value) => write!(csv, "{value:e}"),
                    Cell::Huge(log2) => write!(csv, "{}", spell_huge(log2)),
                    Cell::Word(word) => write!(csv, "{word}"),
                    Cell::Byte(bits) => write!(csv, "{bits:08b}"),
                    Cell::Empty => Ok(()),
                };
                csv.push(if column + 1 < row.len() { ',' } else { '\n' });
            }
        }
        csv
    }
}
