//! What a chart draws, kept for tests to look at.

use crate::page::chart::Chart;
use crate::page::drawing::{
    Align, Colour, Easing, Image, Palette, Pen, Point, Rect, Role, Sheet, Targets,
};

/// Larger discs are markers and handles.
const LARGEST_DOT: f64 = 2.15;

#[derive(Default)]
pub struct Recording {
    /// Every point of every mark.
    pub points: Vec<Point>,
    /// The extent of each piece of a mark that is not in a colour of the axes or the background.
    pub data_marks: Vec<Rect>,
    pub dots: Vec<Point>,
    pub longest_line: Vec<Point>,
    pub texts: Vec<(String, Point)>,
    pub targets: Targets,
}

pub fn record(chart: &dyn Chart, bounds: Rect) -> Recording {
    let (mut recording, mut easing) = (Recording::default(), Easing::default());
    let targets =
        chart.draw(&mut Sheet::new(&mut recording, Palette::Dark, bounds, 12.0, &mut easing));
    Recording { targets, ..recording }
}

impl Recording {
    fn note_mark(&mut self, points: &[Point], colour: Colour) {
        let is_furniture = [Role::Surface, Role::Grid, Role::Faint]
            .iter()
            .any(|&role| Palette::Dark.tint(role, colour.3) == colour);
        self.points.extend(points);
        if let (Some(&first), false) = (points.first(), is_furniture) {
            let include = |rect: Rect, &(x, y): &Point| Rect {
                left: rect.left.min(x),
                top: rect.top.min(y),
                right: rect.right.max(x),
                bottom: rect.bottom.max(y),
            };
            self.data_marks.push(points.iter().fold(Rect::between(first, first), include));
        }
    }
}

impl Pen for Recording {
    fn line(&mut self, points: &[Point], colour: Colour, _: f64) {
        self.note_mark(points, colour);
        if points.len() >= self.longest_line.len() {
            self.longest_line = points.to_vec();
        }
    }

    fn fill(&mut self, points: &[Point], colour: Colour) {
        self.note_mark(points, colour);
    }

    fn rectangle(&mut self, rect: Rect, colour: Colour) {
        self.note_mark(&[(rect.left, rect.top), (rect.right, rect.bottom)], colour);
    }

    fn discs(&mut self, centres: &[Point], radius: f64, colour: Colour) {
        centres.iter().for_each(|&centre| self.note_mark(&[centre], colour));
        self.dots.extend(centres.iter().filter(|_| radius < LARGEST_DOT));
    }

    fn text(&mut self, text: &str, at: Point, _: Align, _: f64, _: bool, _: Colour) {
        self.points.push(at);
        self.texts.push((text.into(), at));
    }

    fn image(&mut self, image: &Image, place: Rect) {
        assert_eq!(image.rgba.len() % (4 * image.width), 0);
        self.points.extend([(place.left, place.top), (place.right, place.bottom)]);
        self.data_marks.push(place);
    }
}
