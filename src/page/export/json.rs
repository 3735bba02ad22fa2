//! All the settings and the current view's results, as one JSON document.

use serde_json::{Map, Value, json};

use super::snippets::{CITATION, SOFTWARE};
use super::table::spell_huge;
use super::{Cell, Files, Row, Table};
use crate::page::model::Model;
use crate::page::settings::{Key, Settings, keys};

/// Bits and lists stay text, even where one of them happens to look like a number.
const ALWAYS_TEXT: [&Key; 10] = [
    keys::RECEIVED,
    keys::SOURCE,
    keys::SIDE,
    keys::PATH,
    keys::MESSAGE,
    keys::FLIPS,
    keys::SHAPE,
    keys::COMPARE,
    keys::OVERLAY,
    keys::NOISES,
];
/// A float holds every whole number below this exactly.
const EXACT_INTEGERS: f64 = 9e15;

/// `others` are the results that are not tables.
pub fn document(
    model: &Model,
    link: &str,
    tables: &[Table],
    others: Vec<(&str, Value)>,
    caveats: &[String],
) -> String {
    let mut settings = Map::new();
    for key in keys::KEYS {
        settings.insert(key.name.into(), setting(key, &model.settings));
    }
    let mut results = Map::new();
    for (name, value) in others {
        results.insert(name.into(), value);
    }
    for table in tables.iter().filter(|table| table.files != Files::Csv) {
        results.insert(table.name.into(), records(table, model));
    }
    let document = json!({
        "format": 1,
        "software": SOFTWARE,
        "cite": CITATION,
        "link": link,
        "complete": model.runs.is_done(),
        "caveats": caveats,
        "settings": settings,
        "results": results,
    });
    format!("{document}\n")
}

/// A key's value in force. Even a q that has a name is given as its number.
fn setting(key: &Key, settings: &Settings) -> Value {
    if key == keys::Q {
        return json!(settings.q);
    }
    let text = key.value_in_force(settings);
    match text.parse() {
        Ok(value) if !ALWAYS_TEXT.contains(&key) => number(value),
        _ => json!(text),
    }
}

/// A table as an array with an object for each row.
fn records(table: &Table, model: &Model) -> Value {
    let record = |row: Row| -> Value { table.columns().zip(row.into_iter().map(cell)).collect() };
    (table.rows)(model).into_iter().map(record).collect()
}

fn cell(cell: Cell) -> Value {
    match cell {
        Cell::Empty => Value::Null,
        Cell::Huge(log2) => json!(spell_huge(log2)),
        Cell::Word(word) => json!(word),
        Cell::Bits(bits) => json!(bits),
        Cell::Number(value) => number(value),
    }
}

/// Whole numbers are written without a fraction, so that typed languages read them as integers.
fn number(value: f64) -> Value {
    let is_whole = value.fract() == 0.0 && value.abs() < EXACT_INTEGERS;
    if is_whole { json!(value as i64) } else { json!(value) }
}
