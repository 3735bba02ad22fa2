//! Every chart and table has its caveats, or a reason to need none.

use crate::page::settings::View;
use crate::page::testing::opened;
use crate::page::views::definition;

/// Why some charts and tables need no caveat, and which those are.
const EXEMPT: [(&str, &str); 4] = [
    (
        "they follow one message through the real codec, and show no theory",
        "cameras interval ruler overlap copy blocks candidates encoding rank beam decode attempts",
    ),
    (
        "they are counts with their intervals, beside exact bounds",
        "verdict errors causes bit-errors limits",
    ),
    ("they are exact sums, of binomials or of the example's bars", "rivals hill"),
    ("they fold the reader's own curve, which is not the codec's", "flat folds"),
];

#[test]
fn every_chart_and_table_is_covered_or_exempt() {
    let mut exempt: Vec<_> = EXEMPT.iter().flat_map(|(_, names)| names.split(' ')).collect();
    let mut uncovered = Vec::new();
    for (_, view) in View::NAMES {
        let view = definition(view);
        let mut names = view.chart_names();
        names.extend(view.tables.iter().map(|table| table.name));
        let covered: Vec<_> = view.caveats.iter().flat_map(|check| check.concerns).collect();
        assert!(covered.iter().all(|name| names.contains(name)), "{covered:?}");
        uncovered.extend(names.into_iter().filter(|name| !covered.contains(&name)));
    }
    for names in [&mut exempt, &mut uncovered] {
        names.sort_unstable();
        names.dedup();
    }
    assert_eq!(uncovered, exempt);
}

#[test]
fn a_doubtful_theory_is_marked_in_every_view_and_a_sound_one_is_not() {
    for (sound, doubtful, chart, cause) in [
        ("view=tree&n=64", "cells=256", "path-spectrum", "256 cells"),
        ("view=why", "q=0.618034", "limit", "near a Pisot value"),
        ("view=why", "q=0.99", "cost", "a codeword has only"),
        ("view=map", "t=1000", "map-gap", "cells is coarse"),
    ] {
        assert_eq!(opened(sound).caveats_on(chart), [""; 0], "{sound}");
        let caveats = opened(&format!("{sound}&{doubtful}")).caveats_on(chart);
        assert!(caveats.concat().contains(cause), "{sound}: {caveats:?}");
    }
}
