//! Every chart's labels at the sizes of a journal's figures.

use crate::page::chart::Chart;
use crate::page::drawing::{Align, Colour, Easing, Image, Palette, Pen, Point, Rect, Sheet, ems};
use crate::page::testing::{finished, opened};

/// Type of 8 pt, and the chart's part of a figure 85 mm wide, a low one, and one 180 mm wide.
const EM: f64 = 32.0 / 3.0;
const SIZES: [(f64, f64); 3] = [(30.0, 20.0), (30.0, 16.0), (63.0, 34.0)];

/// Keeps each text and the box that its letters fill.
#[derive(Default)]
struct Labels(Vec<(String, Rect)>);

impl Pen for Labels {
    fn line(&mut self, _: &[Point], _: Colour, _: f64) {}
    fn fill(&mut self, _: &[Point], _: Colour) {}
    fn rectangle(&mut self, _: Rect, _: Colour) {}
    fn discs(&mut self, _: &[Point], _: f64, _: Colour) {}
    fn image(&mut self, _: &Image, _: Rect) {}

    fn text(&mut self, text: &str, (x, y): Point, align: Align, size: f64, _: bool, _: Colour) {
        let width = ems(text) * size;
        let left = x - width * f64::from(align as u8) / 2.0;
        let place = Rect::between((left, y - 0.45 * size), (left + width, y + 0.45 * size));
        self.0.push((text.into(), place.inset([0.01; 4])));
    }
}

/// The texts that leave the sheet, or that lie on an earlier one.
fn faults(chart: &dyn Chart, (width, height): (f64, f64)) -> Vec<String> {
    let (bounds, mut labels, mut easing) =
        (Rect::sized(width * EM, height * EM), Labels::default(), Easing::default());
    let mut sheet = Sheet::new(&mut labels, Palette::Light, bounds, EM, &mut easing);
    (sheet.is_figure, sheet.least_size) = (true, 7.0 / 8.0);
    chart.draw(&mut sheet);
    let fault = |(index, (text, place)): (usize, &(String, Rect))| {
        let is_cut = place.left.min(place.top) < 0.0
            || place.right > bounds.right
            || place.bottom > bounds.bottom;
        let under = labels.0[..index].iter().find(|(_, other)| other.overlaps(place));
        is_cut
            .then(|| format!("“{text}” is cut"))
            .or(under.map(|(other, _)| format!("“{text}” is on “{other}”")))
    };
    labels.0.iter().enumerate().filter_map(fault).collect()
}

#[test]
fn no_label_is_cut_or_lies_on_another() {
    const CHEAP: &str = "codewords=30&cells=256&trials=10";
    let mut found = Vec::new();
    for q in ["0.51", "golden", "0.8", "0.99"] {
        let links = [
            "t=1&compare=0.6_sqrt2_plastic",
            "t=3&overlay=1_2_4_8_12_20&steps=60",
            "t=2&stage=split",
            "t=2&stage=stack",
            "t=20&magnify=1&n=40&steps=40",
            "t=2&bias=0.1",
            "view=tree&t=6",
            "view=tree&t=30",
            "view=decode&n=64&t=40&sweep=1&m=4&p=0.1",
        ];
        let sessions = links.map(|link| (link, finished(&format!("q={q}&{CHEAP}&{link}"))));
        for (link, session) in
            sessions.into_iter().chain([("view=map", opened(&format!("view=map&q={q}")))])
        {
            for (name, _) in session.view().charts {
                let chart = session.chart(name).unwrap();
                for size in SIZES {
                    let faults = faults(&*chart, size).into_iter();
                    found.extend(
                        faults.map(|fault| format!("{name} at {size:?}, q={q}&{link}: {fault}")),
                    );
                }
            }
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}
