//! Checks a view's charts by what they draw, and its words.

use super::recording::record;
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::NONE;
use crate::page::drawing::{Point, Rect, Shares, Size, Targets};
use crate::page::model::Action;
use crate::page::session::Session;
use crate::page::settings::{Notices, link};
use crate::page::words::Words;

/// In pixels: how far a mark may stray from its place, or from the sheet.
const NEAR: f64 = 8.0;
const PHONE: Size = Size::new(300.0, 220.0);
const DESKTOP: Size = Size::new(1100.0, 500.0);
/// About this many of a table's rows have their places checked, and this many their cells.
const PLACES_CHECKED: usize = 20;
const ROWS_CHECKED: usize = 50;

/// Checks all that the session's view says, draws, does and exports.
pub fn check_view(session: &Session) {
    let model = &session.model;
    let view = session.view();
    check_page_words(&session.words());
    for name in view.chart_names() {
        println!("{name} at {}", link::write(&model.settings));
        match session.chart(name) {
            Some(chart) => check_chart(session, &*chart),
            None => assert!(!model.runs.is_done(), "{name} is missing"),
        }
    }
    for name in view.command_names() {
        check_action(session, view.command(name, model));
    }
    for table in view.tables {
        let columns = table.columns().count();
        assert!((table.rows)(model).iter().all(|row| row.len() == columns));
    }
}

/// Fails if some text shows a number that is not one, or makes a plural of one thing.
pub fn check_words(text: &str) {
    let mut words = text.split(|character: char| !character.is_ascii_alphabetic());
    assert!(!words.any(|word| word == "NaN" || word == "inf"), "{text}");

    const PLURALS: [&str; 9] =
        ["paths", "bits", "messages", "cells", "ticks", "places", "codewords", "failures", "are"];
    let words: Vec<_> = text.split(' ').collect();
    for run in words.windows(3) {
        let counts_one = run[1] == "1" && !["bit", "to", "and", "="].contains(&run[0]);
        let noun = run[2].trim_end_matches(|character: char| !character.is_alphabetic());
        assert!(!(counts_one && PLURALS.contains(&noun)), "{text}");
    }
}

fn check_page_words(words: &Words) {
    for (_, text) in &words.texts {
        check_words(text);
    }
    for (_, shown) in &words.bits {
        let length = shown.rows[0].bits.len();
        assert!(shown.rows.iter().all(|row| row.bits.is_empty() || row.bits.len() == length));
        assert!(shown.cursor.is_none_or(|cursor| cursor < length));
    }
}

/// Fails if the settings would refuse an action.
fn check_action(session: &Session, action: Option<Action>) {
    let mut settings = session.model.settings.clone();
    let mut notices = Notices::default();
    match action {
        Some(Action::Set { key, text }) => key.read(&mut settings, &text).unwrap(),
        Some(Action::SetAll(values)) => {
            for (key, text) in values {
                key.read(&mut settings, &text).unwrap();
            }
        }
        Some(Action::Apply(pairs)) => link::apply(&mut settings, &mut notices, &pairs),
        _ => {}
    }
    assert_eq!(notices, Notices::default());
}

fn check_chart(session: &Session, chart: &dyn Chart) {
    for size in [PHONE, DESKTOP] {
        check_drawing(session, chart, size);
    }
    let table = chart.table();
    for row in (0..table.row_count).step_by(1 + table.row_count / ROWS_CHECKED) {
        let cells = table.row(row);
        assert_eq!(cells.len(), table.columns.len());
        check_words(&cells.join(" "));
        check_action(session, chart.pick(row));
    }
    for factor in [0.3, 3.0] {
        check_action(session, chart.zoom(factor, Shares { across: 1.0, up: 0.0 }));
    }
    for share in [0.0, 0.4, 1.0] {
        check_action(session, chart.drag(0, share));
        check_action(session, chart.pan(share - 0.5));
    }
    check_words(&[chart.title(), chart.caption(), chart.summary()].join(" "));
}

/// Axes alone are no chart: data must be drawn, and at the places of its rows if it gives them any.
fn check_drawing(session: &Session, chart: &dyn Chart, size: Size) {
    let recording = record(chart, size);
    for (text, _) in &recording.texts {
        check_words(text);
    }
    let table = chart.table();
    let rows = sample_of_placed_rows(&recording.targets, &table);
    let places: Vec<_> = rows.iter().map(|&row| recording.targets.place(row).unwrap()).collect();
    let is_off_sheet = |&&point: &&Point| !is_near(size.to_rect(), point);
    assert_eq!(recording.points.iter().chain(&places).find(is_off_sheet), None);

    if !session.model.runs.is_done() || table.row_count == 0 {
        return;
    }
    if places.is_empty() {
        assert!(!recording.data_marks.is_empty(), "nothing is drawn");
        return;
    }
    let is_marked = |&place: &Point| recording.data_marks.iter().any(|&mark| is_near(mark, place));
    let has_nothing_to_mark = rows.iter().all(|&row| is_off_scale(&table, row));
    assert!(
        places.iter().any(is_marked) || has_nothing_to_mark,
        "no mark for {:?}",
        table.row(rows[0])
    );
}

/// Some evenly spaced rows that have a place on the sheet. Fails if any place has no row.
fn sample_of_placed_rows(targets: &Targets, table: &DataTable) -> Vec<usize> {
    if table.row_count == 0 {
        return Vec::new();
    }
    let rows: Vec<usize> = match targets {
        Targets::Points(all) | Targets::Scatter(all) => all.iter().map(|one| one.row).collect(),
        Targets::Cells(grid) => vec![0, grid.columns * grid.rows - 1],
    };
    assert_eq!(rows.iter().find(|&&row| !table.has_row(row)), None, "a place has no row");
    let stride = 1 + rows.len() / PLACES_CHECKED;
    rows.into_iter().step_by(stride).collect()
}

/// Whether a row has no value that an axis could show. Its first cell and its q name it, and each
/// other cell is then missing, under the end of a logarithmic axis, or not to be told from zero.
fn is_off_scale(table: &DataTable, row: usize) -> bool {
    let cells = table.columns.iter().zip(table.row(row)).skip(1);
    let mut values = cells.filter(|(column, _)| *column != "q").map(|(_, cell)| cell);
    values.all(|cell| cell == NONE || cell.starts_with("under") || may_be_zero(&cell))
}

/// Whether a cell is tiny, or within two of its errors of 0.
fn may_be_zero(cell: &str) -> bool {
    let number = |text: &str| text.split(['%', ' ']).next()?.parse::<f64>().ok();
    let error = cell.split_once("± ").and_then(|(_, error)| number(error)).unwrap_or(0.0);
    let value = if cell.contains("×10⁻") { Some(0.0) } else { number(cell) };
    value.is_some_and(|value| value.abs() <= 2.0 * error)
}

fn is_near(rect: Rect, point: Point) -> bool {
    rect.inflate(NEAR, NEAR).contains(point)
}
