//! Draws every chart at awkward settings, on a pen that checks what it is given.

use super::drawing::{Align, Colour, Easing, Image, Palette, Pen, Point, Rect, Sheet};
use super::figure::Figure;
use super::*;
use crate::state::model_tests::{finish, opened};
use crate::state::{json, text};

struct CheckingPen {
    bounds: Rect,
    marks: usize,
}

impl CheckingPen {
    fn check(&mut self, points: &[Point]) {
        let Rect { right, bottom, .. } = self.bounds;
        let inside =
            |&(x, y): &Point| (-8.0..right + 8.0).contains(&x) && (-8.0..bottom + 8.0).contains(&y);
        assert!(
            points.iter().all(inside),
            "{:?} is off the sheet",
            points.iter().find(|point| !inside(point))
        );
        self.marks += 1;
    }
}

impl Pen for CheckingPen {
    fn line(&mut self, points: &[Point], _: Colour, _: f64) {
        self.check(points);
    }

    fn fill(&mut self, points: &[Point], _: Colour) {
        self.check(points);
    }

    fn rectangle(&mut self, rect: Rect, _: Colour) {
        self.check(&[(rect.left, rect.top), (rect.right, rect.bottom)]);
    }

    fn disc(&mut self, centre: Point, _: f64, _: Colour) {
        self.check(&[centre]);
    }

    fn text(&mut self, text: &str, at: Point, _: Align, _: f64, _: bool, _: Colour) {
        check_words(text);
        self.check(&[at]);
    }

    fn image(&mut self, image: &Image, place: Rect) {
        assert_eq!(image.rgba.len() % (4 * image.width), 0);
        self.check(&[(place.left, place.top), (place.right, place.bottom)]);
    }
}

fn check_words(text: &str) {
    let mut words = text.split(|character: char| !character.is_ascii_alphabetic());
    assert!(!words.any(|word| word == "NaN" || word == "inf"), "{text}");
}

fn check_view(model: &Model, link: &str) {
    text::words(model).texts.iter().for_each(|(_, text)| check_words(text));
    text::bit_rows::of_view(model);
    for (name, ..) in CHARTS.iter().filter(|(_, view, _)| *view == model.settings.view) {
        println!("{name} at {link}");
        let Some(chart) = build(name, model) else {
            assert!(!model.runs.is_done());
            continue;
        };
        for bounds in [Rect::sized(300.0, 220.0), Rect::sized(1100.0, 500.0)] {
            let mut pen = CheckingPen { bounds, marks: 0 };
            chart.draw(&mut Sheet::new(
                &mut pen,
                Palette::Dark,
                bounds,
                12.0,
                &mut Easing::default(),
            ));
            assert!(pen.marks > 5);
        }
        for index in (0..chart.row_count()).step_by(1 + chart.row_count() / 200) {
            assert_eq!(chart.row(index).len(), chart.columns().len());
            check_words(&chart.row(index).join(" "));
            chart.pick(index);
        }
        check_words(&[chart.title(), chart.caption(), chart.summary()].join(" "));
    }
}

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
                let mut model = opened(&link);
                check_view(&model, &link);
                finish(&mut model);
                check_view(&model, &link);
                check_words(&json::document(&model, ""));
                model.act(Action::Back);
                for _ in 0..4 {
                    model.tick(400.0);
                    check_view(&model, &link);
                }
            }
        }
    }
}

#[test]
fn the_map_flattens_except_at_a_pisot_value() {
    let link = "view=map&zoom=0.6_0.7_0_1&t=32";
    let mut model = opened(link);
    check_view(&model, link);
    finish(&mut model);
    check_view(&model, link);
    for row in &model.map().unwrap().0 {
        let q = model.settings.zoom.row_overlap(row.index);
        let roughness = row.density(32).iter().map(|g| (g - 1.0).abs()).fold(0.0, f32::max);
        assert!(
            if q.pisot().is_some() { roughness > 0.1 } else { q.get() < 0.63 || roughness < 0.05 },
            "{q:?} {roughness}"
        );
    }
}

#[test]
fn a_figure_carries_its_title_legend_axes_and_link() {
    let mut model = opened("codewords=20&cells=256");
    finish(&mut model);
    let chart = build("gamma", &model).unwrap();
    let svg = Figure { chart: &*chart, q: model.settings.q, link: "page#q=0.7&t=2" }
        .to_svg(&|_| String::new());
    for part in [
        "Expansion factor",
        "simulated, 20 codewords",
        "decoding time i",
        "page#q=0.7&amp;t=2",
        "<polyline",
        "<circle",
    ] {
        assert!(svg.contains(part), "{part}");
    }
    assert!(svg.trim_end().ends_with("</svg>") && svg.matches("<svg").count() == 1);
}
