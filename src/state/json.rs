//! All the settings and the current view's results, as one JSON document.

use serde_json::{Map, Value, json};

use super::input::{spell_bits, spell_choice};
use super::keys::{APPROXIMATIONS, KEYS};
use super::{Model, View, datasets};

pub fn document(model: &Model, link: &str) -> String {
    let settings = &model.settings;
    let values = KEYS.iter().map(|key| {
        let text = key.value_in_force(settings);
        let value = match key.name {
            "q" => json!(settings.q),
            "x" | "y" | "path" | "compare" => json!(text),
            _ => text.parse().map_or(json!(text), number),
        };
        (key.name.to_owned(), value)
    });
    let mut results = extras(model);
    for dataset in datasets::of_view(model) {
        let record = |row: &Vec<Option<f64>>| -> Value {
            dataset
                .columns()
                .zip(row)
                .map(|(column, cell)| (column, cell.map_or(Value::Null, number)))
                .collect()
        };
        results.insert(dataset.name.into(), dataset.rows.iter().map(record).collect());
    }
    let document = json!({
        "format": 1,
        "software": concat!("DAC Spectrum ", env!("CARGO_PKG_VERSION")),
        "cite": "Yong Fang, “Application of DAC Codeword Spectrum: Expansion Factor”",
        "link": link,
        "complete": model.runs.is_done(),
        "settings": values.collect::<Map<_, _>>(),
        "results": results,
    });
    format!("{document}\n")
}

/// Whole numbers are written without a fraction, so that typed languages read them as integers.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 9e15 { json!(value as i64) } else { json!(value) }
}

/// The results that are not tables.
fn extras(model: &Model) -> Map<String, Value> {
    let settings = &model.settings;
    let entries = match settings.view {
        View::Spectrum => {
            let approximations = model.approximations().iter().map(|found| {
                let name = spell_choice(found.kind, &APPROXIMATIONS);
                json!({ "name": name, "largest_cdf_error": found.error, "density": found.density })
            });
            let limits = model
                .series()
                .into_iter()
                .map(|series| json!({ "q": series.q, "gamma": series.theory.limit }));
            vec![("limits", limits.collect()), ("approximations", approximations.collect())]
        }
        View::Tree => vec![
            ("source", json!(spell_bits(&settings.source()))),
            ("codeword", json!(model.block.as_ref().map(|block| block.codeword.to_string()))),
            (
                "selected_path",
                json!(model.block.as_ref().map(|block| spell_bits(&block.selected.symbols))),
            ),
        ],
        View::Decode => vec![
            ("source", json!(spell_bits(&settings.source()))),
            ("side_information", json!(spell_bits(&settings.side()))),
            ("decoded", json!(model.trace().map(|trace| spell_bits(&trace.result)))),
        ],
        View::Map => {
            let rows = model.map().map_or(&[][..], |rows| &rows.0);
            vec![(
                "map_density",
                rows.iter().map(|row| json!(row.density(settings.time))).collect(),
            )]
        }
    };
    entries.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
}
