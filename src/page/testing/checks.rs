//! Checks a view's charts by what they draw, and its words.

use super::recording::{Recording, record};
use crate::page::chart::Chart;
use crate::page::drawing::{Point, Rect, Targets};
use crate::page::model::Action;
use crate::page::session::Session;
use crate::page::settings::{Notices, keys, link};

/// In pixels: how far a mark may stray from its place, or from the sheet.
const NEAR: f64 = 8.0;

pub fn check_words(text: &str) {
    let mut words = text.split(|character: char| !character.is_ascii_alphabetic());
    assert!(!words.any(|word| word == "NaN" || word == "inf"), "{text}");
}

/// The action must be one that the settings accept.
fn check_action(session: &Session, action: Option<Action>) {
    let (mut settings, mut notices) = (session.model.settings.clone(), Notices::default());
    match action {
        Some(Action::Set { key, text }) => {
            keys::find(&key).unwrap().read(&mut settings, &text).unwrap()
        }
        Some(Action::Apply(pairs)) => link::apply(&mut settings, &mut notices, &pairs),
        _ => {}
    }
    assert_eq!(notices, Notices::default());
}

fn is_near(rect: &Rect, (x, y): &Point) -> bool {
    (rect.left - NEAR..rect.right + NEAR).contains(x)
        && (rect.top - NEAR..rect.bottom + NEAR).contains(y)
}

/// Axes alone are no chart: data must be drawn, and at the places of its rows if it gives them any.
fn check_drawing(chart: &dyn Chart, bounds: Rect, is_final: bool) {
    let Recording { points, data_marks, texts, targets, .. } = record(chart, bounds);
    texts.iter().for_each(|(text, _)| check_words(text));
    let mut rows: Vec<usize> = match &targets {
        Targets::Points(rows) | Targets::Scatter(rows) => rows.iter().map(|row| row.0).collect(),
        Targets::Cells { columns, rows, .. } => vec![0, columns * rows - 1],
    };
    rows.retain(|_| chart.row_count() > 0);
    assert_eq!(rows.iter().find(|&&row| row >= chart.row_count()), None, "a place has no row");

    let sample = || rows.iter().copied().step_by(1 + rows.len() / 20);
    let places: Vec<Point> = sample().map(|row| targets.place(row).unwrap()).collect();
    assert_eq!(points.iter().chain(&places).find(|point| !is_near(&bounds, point)), None);
    let is_marked = |place| data_marks.iter().any(|mark| is_near(mark, place));
    // A missing value has no mark, nor has 0 or one under the end of a logarithmic axis.
    let is_blank = |cell: &String| {
        cell.starts_with("under") || !cell.contains(|digit| ('1'..='9').contains(&digit))
    };
    let may_be_bare = |row| chart.row(row).iter().any(is_blank);
    let is_drawn = if places.is_empty() {
        chart.row_count() == 0 || !data_marks.is_empty()
    } else {
        places.iter().any(is_marked) || sample().all(may_be_bare)
    };
    assert!(is_drawn || !is_final, "no row has a mark");
}

fn check_chart(session: &Session, chart: &dyn Chart) {
    for bounds in [Rect::sized(300.0, 220.0), Rect::sized(1100.0, 500.0)] {
        check_drawing(chart, bounds, session.model.runs.is_done());
    }
    for index in (0..chart.row_count()).step_by(1 + chart.row_count() / 50) {
        assert_eq!(chart.row(index).len(), chart.columns().len());
        check_words(&chart.row(index).join(" "));
        check_action(session, chart.pick(index));
    }
    for factor in [0.3, 3.0] {
        check_action(session, chart.zoom(factor, (1.0, 0.0)));
    }
    for share in [0.0, 0.4, 1.0] {
        check_action(session, chart.drag(0, share));
        check_action(session, chart.pan(share - 0.5));
    }
    check_words(&[chart.title(), chart.caption(), chart.summary()].join(" "));
}

pub fn check_view(session: &Session) {
    let (model, words) = (&session.model, session.words());
    words.texts.iter().for_each(|(_, text)| check_words(text));
    for (_, shown) in &words.bits {
        let length = shown.rows[0].bits.len();
        assert!(shown.rows.iter().all(|row| [0, length].contains(&row.bits.len())));
        assert!(shown.cursor.is_none_or(|cursor| cursor < length));
    }
    for (name, _) in session.view().charts {
        println!("{name} at {}", link::write(&model.settings));
        match session.chart(name) {
            Some(chart) => check_chart(session, &*chart),
            None => assert!(!model.runs.is_done()),
        }
    }
    for (name, _) in session.view().commands {
        check_action(session, session.view().command(name, model));
    }
    for table in session.view().tables {
        assert!((table.rows)(model).iter().all(|row| row.len() == table.header.split(',').count()));
    }
}
