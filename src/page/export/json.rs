//! All the settings and the current view's results, as one JSON document.

use serde_json::{Map, Value, json};

use super::snippets::{CITATION, SOFTWARE};
use super::table::spell_huge;
use super::{Cell, Row, Table, caveats};
use crate::page::model::Model;
use crate::page::settings::keys::KEYS;

pub fn document(model: &Model, link: &str, tables: &[Table], others: Vec<(&str, Value)>) -> String {
    let settings = &model.settings;
    let values = KEYS.iter().map(|key| {
        let text = key.value_in_force(settings);
        let value = match key.name {
            "q" => json!(settings.q),
            "x" | "y" | "path" | "message" | "flips" | "compare" | "overlay" | "noises" => {
                json!(text)
            }
            _ => text.parse().map_or(json!(text), number),
        };
        (key.name.to_owned(), value)
    });
    let mut results: Map<_, _> =
        others.into_iter().map(|(name, value)| (name.into(), value)).collect();
    for table in tables {
        let record = |row: Row| -> Value {
            table.header.split(',').zip(row.into_iter().map(cell)).collect()
        };
        results.insert(table.name.into(), (table.rows)(model).into_iter().map(record).collect());
    }
    let document = json!({
        "format": 1,
        "software": SOFTWARE,
        "cite": CITATION,
        "link": link,
        "complete": model.runs.is_done(),
        "caveats": caveats(settings),
        "settings": values.collect::<Map<_, _>>(),
        "results": results,
    });
    format!("{document}\n")
}

/// Whole numbers are written without a fraction, so that typed languages read them as integers.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 9e15 { json!(value as i64) } else { json!(value) }
}

fn cell(cell: Cell) -> Value {
    match cell {
        Cell::Empty => Value::Null,
        Cell::Huge(log2) => json!(spell_huge(log2)),
        Cell::Word(word) => json!(word),
        Cell::Byte(bits) => json!(format!("{bits:08b}")),
        Cell::Number(value) => number(value),
    }
}
