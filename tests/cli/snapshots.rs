//! Every chart against its outline in `snapshots/`. A chart without one fails.
//!
//! After a change that is meant, update them and review the diff:
//! `INSTA_UPDATE=always cargo test --all-features --test cli snapshots`

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use crate::outline::outline;
use crate::support::{ListedView, listed_views, printed, run_in, text_in};

/// Settings that are quick, and still give each chart something to show.
const CHEAP: &str = "n=64&steps=8&t=4&codewords=60&trials=20&cells=10000&m=16";
/// The map's work grows with the steps, for each of its hundreds of rows.
const CHEAP_MAP: &str = "steps=2&t=2";
const STAGES: [&str; 4] = ["split", "stretch", "stack", "shrink"];

/// A drawn chart, under the name of its snapshot.
struct Figure {
    name: String,
    svg: String,
}

/// Draws all the view's charts in one run.
fn figures_of(view: &ListedView) -> Vec<Figure> {
    let folder = tempfile::tempdir().unwrap();
    let settings = if view.name == "map" { CHEAP_MAP } else { CHEAP };
    let saves: String = view.charts.iter().map(|chart| format!(" --save {chart}.svg")).collect();
    run_in(folder.path(), &format!("view={}&{settings}{saves}", view.name));
    let figure = |chart| Figure {
        name: format!("{}-{chart}", view.name),
        svg: text_in(folder.path(), &format!("{chart}.svg")),
    };
    view.charts.iter().map(figure).collect()
}

/// Compares every figure before it fails, so that one run shows all the differences.
fn assert_snapshots(figures: &[Figure]) {
    let mut settings = insta::Settings::clone_current();
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    let mut changed = Vec::new();
    for Figure { name, svg } in figures {
        if catch_unwind(|| insta::assert_snapshot!(name.as_str(), outline(svg))).is_err() {
            // An outline gives a curve as a hash, so the change can be judged only from the picture.
            let picture = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.svg"));
            fs::write(&picture, svg).unwrap();
            changed.push(picture);
        }
    }
    assert!(changed.is_empty(), "these differ from their snapshots, or have none: {changed:?}");
}

#[test]
fn every_chart_that_the_help_lists_is_drawn_as_in_its_snapshot() {
    let figures: Vec<_> = listed_views().iter().flat_map(figures_of).collect();
    assert_snapshots(&figures);
}

#[test]
fn biased_charts_are_drawn_as_in_their_snapshots() {
    let figure = |(view, chart)| Figure {
        name: format!("{view}-{chart}-biased"),
        svg: printed(&[&format!("view={view}&{CHEAP}&bias=0.2"), "--svg", chart]),
    };
    assert_snapshots(&[("spectrum", "spectrum"), ("tree", "encoding")].map(figure));
}

#[test]
fn both_folds_are_held_at_each_stage_as_in_their_snapshots() {
    let mut figures = Vec::new();
    for (view, chart) in [("spectrum", "spectrum"), ("why", "fold")] {
        for stage in STAGES {
            let svg = printed(&[&format!("view={view}&{CHEAP}&stage={stage}"), "--svg", chart]);
            figures.push(Figure { name: format!("{view}-{chart}-{stage}"), svg });
        }
    }
    assert_snapshots(&figures);
}
