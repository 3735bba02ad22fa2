//! The real codec's counts on a step chart, as markers with error bars.

use super::{ErrorBar, StepChart};
use crate::experiment::CountedStep;
use crate::page::drawing::{Datum, Marker, MarkerStyle, Plot, Point, Role, Sheet, Stroke};
use crate::page::views::spectrum::series::Series;

const ERROR_BAR: Stroke = Stroke::new(Role::Simulation, 1.1);
/// A marker's radius, as a share of the distance between steps.
const RADIUS_SHARE: f64 = 0.3;

// In pixels at the usual size of type.
const LEAST_RADIUS: f64 = 2.2;
const GREATEST_RADIUS: f64 = 3.2;
/// Steps are skipped to keep the markers this far apart.
const LEAST_PITCH: f64 = 5.0;

pub fn draw_points(
    sheet: &mut Sheet,
    plot: &Plot,
    chart: &StepChart,
    series: &Series,
    marker: Marker,
) {
    let step_pitch = plot.frame.width() / chart.steps as f64 / sheet.weight();
    let stride = (LEAST_PITCH / step_pitch).ceil() as usize;
    let radius = (RADIUS_SHARE * step_pitch).clamp(LEAST_RADIUS, GREATEST_RADIUS);
    let mut points = Points::default();
    for i in (1..=chart.steps).step_by(stride) {
        let Some(step) = series.counted(i) else { break };
        let Some(bar) = chart.quantity.counted_heights(series, i) else { continue };
        let datum = Datum::new(i as f64, bar.point);
        draw_error_bar(sheet, plot, datum.x, bar, radius);
        if plot.holds(datum) {
            points.add(&step, plot.pixel(datum));
        }
    }
    points.draw(sheet, MarkerStyle::new(marker, radius, Role::Simulation));
}

/// Draws an error bar, unless it would lie inside its marker and only smudge it.
fn draw_error_bar(sheet: &mut Sheet, plot: &Plot, x: f64, bar: ErrorBar, marker_radius: f64) {
    let foot = plot.pinned(Datum::new(x, bar.foot));
    let top = plot.pinned(Datum::new(x, bar.top));
    let marker_height = 2.0 * marker_radius * sheet.weight();
    if foot.y - top.y > marker_height {
        plot.upright(sheet, x, bar.foot..bar.top, ERROR_BAR);
    }
}

/// Points gathered by how far they can be trusted, since each kind is drawn at once.
#[derive(Default)]
struct Points {
    exact: Vec<Point>,
    estimated: Vec<Point>,
    unreliable: Vec<Point>,
}

impl Points {
    fn add(&mut self, step: &CountedStep, at: Point) {
        if step.degenerate {
            self.unreliable.push(at);
        } else if step.exact {
            self.exact.push(at);
        } else {
            self.estimated.push(at);
        }
    }

    fn draw(&self, sheet: &mut Sheet, solid: MarkerStyle) {
        sheet.markers(&self.exact, solid);
        sheet.markers(&self.estimated, solid.hollow());
        sheet.markers(&self.unreliable, MarkerStyle { role: Role::Accent, ..solid.hollow() });
    }
}
