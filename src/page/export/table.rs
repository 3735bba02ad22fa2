//! Results as tables, for CSV and JSON. Column names and their order are a contract.

use std::fmt::{self, Display, Write};
use std::ops::Range;

use crate::page::model::Model;

/// Numbers of these sizes are written without an exponent.
const PLAIN_SIZES: Range<f64> = 1e-5..1e16;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// Not computed.
    Empty,
    Number(f64),
    /// A number too large or too small for a float, given by its log₂.
    Huge(f64),
    /// A word from a fixed list, so it never needs quoting.
    Word(&'static str),
    /// Zeros and ones, which JSON holds as text.
    Bits(String),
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

/// A cell as a CSV file holds it. A number has the fewest digits that read back as itself.
impl Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Number(value) if value == 0.0 || PLAIN_SIZES.contains(&value.abs()) => {
                write!(out, "{value}")
            }
            Self::Number(value) => write!(out, "{value:e}"),
            Self::Huge(log2) => out.write_str(&spell_huge(log2)),
            Self::Word(word) => out.write_str(word),
            Self::Bits(ref bits) => out.write_str(bits),
            Self::Empty => Ok(()),
        }
    }
}

/// The number with this log₂, to seven digits. An estimated logarithm of some thousands holds no
/// more.
pub(super) fn spell_huge(log2: f64) -> String {
    let log10 = log2 * std::f64::consts::LOG10_2;
    let exponent = log10.floor();
    format!("{:.6}e{exponent}", libm::exp10(log10 - exponent))
}

pub type Row = Vec<Cell>;

/// The files that hold a table. A CSV file has a `data-export` button.
#[derive(Clone, Copy, PartialEq)]
pub enum Files {
    Json,
    /// For a table that would swell every JSON file.
    Csv,
    Both,
}

pub struct Table {
    pub name: &'static str,
    /// The columns, joined by commas.
    pub header: &'static str,
    pub files: Files,
    pub rows: fn(&Model) -> Vec<Row>,
}

impl Table {
    pub fn is_csv(&self) -> bool {
        self.files != Files::Json
    }
    pub fn columns(&self) -> impl Iterator<Item = &'static str> {
        self.header.split(',')
    }

    pub fn to_csv(&self, model: &Model) -> String {
        let mut csv = format!("{}\n", self.header);
        for row in (self.rows)(model) {
            for (column, cell) in row.iter().enumerate() {
                let end = if column + 1 < row.len() { ',' } else { '\n' };
                write!(csv, "{cell}{end}").expect("a string takes any text");
            }
        }
        csv
    }
}
