//! Every view at awkward settings.

mod biased;
mod caveats;
mod figures;
mod sentences;

use crate::page::export::Figure;
use crate::page::model::Action;
use crate::page::testing::{check_view, check_words, finish, finished, opened};

#[test]
fn every_chart_draws_at_the_extremes() {
    let extremes = [
        "n=8&t=8&codewords=1&bits=8&m=1&p=0.5&tail=8&trials=1&metric=spectrum",
        "n=64&t=2&steps=2&codewords=3&p=0&sweep=1&trials=2&method=paper&paper=1&approx=numeric_polynomial_gaussian",
        "n=8&x=1&y=0&codewords=2&trials=1&compare=0.5_0.99_golden_0.7&approx=numeric_polynomial_gaussian",
        "n=1200&t=1150&codewords=2&m=2&trials=1&path=111",
    ];
    for view in ["spectrum", "tree", "decode"] {
        for q in ["0.5", "0.5000001", "tetranacci", "0.9", "0.99"] {
            for settings in extremes {
                let link = format!("view={view}&q={q}&cells=256&{settings}");
                let mut session = opened(&link);
                check_view(&session);
                finish(&mut session);
                check_view(&session);
                check_words(&session.json(""));
                session.act(Action::Back);
                for _ in 0..4 {
                    session.tick(400.0);
                    check_view(&session);
                }
            }
        }
    }
}

#[test]
fn held_folds_lenses_and_the_why_view_draw_at_the_extremes() {
    let extremes = [
        "n=8&t=8&stage=shrink&codewords=1&bits=8&magnify=1",
        "t=30&stage=stack&codewords=9&magnify=1&u=0_0.00001",
        "t=2&codewords=9&u=0.99999_1&approx=gaussian",
        "t=29&codewords=9&magnify=1&u=0.4_0.6&method=paper",
        "view=why&p=0&place=0&bits=8",
        "view=why&p=0.5&place=1",
    ];
    for q in ["0.5", "pisot1.9960", "0.7", "0.99"] {
        for settings in extremes {
            let mut session = opened(&format!("q={q}&cells=256&{settings}"));
            check_view(&session);
            finish(&mut session);
            check_view(&session);
        }
    }
}

#[test]
fn the_map_draws_at_the_extremes_while_its_rows_arrive() {
    for settings in
        ["q=0.5&zoom=0.5_0.5001_0_0.02&t=70", "q=0.99&zoom=0.9899_0.99_0.98_1", "n=4096&t=700"]
    {
        let mut session = opened(&format!("view=map&{settings}"));
        let mut workbench = super::workbench();
        for _ in 0..3 {
            check_view(&session);
            let job = session.model.runs.take_job(0).unwrap();
            session.model.runs.accept(workbench.run(&job.message).unwrap());
        }
        check_words(&session.json(""));
    }
}

#[test]
fn a_figure_carries_its_title_legend_axes_and_link() {
    let session = finished("codewords=20&cells=256");
    let chart = session.chart("gamma").unwrap();
    let svg =
        Figure::new(&*chart, &session.model.settings, "page#q=0.7&t=2").to_svg(&|_| String::new());
    for part in [
        "expansion factor",
        "counted, 20 codewords",
        "at bit i",
        "page#q=0.7&amp;t=2",
        "<polyline",
        "<circle",
    ] {
        assert!(svg.contains(part), "{part}");
    }
    assert!(svg.trim_end().ends_with("</svg>") && svg.matches("<svg").count() == 1);
}
