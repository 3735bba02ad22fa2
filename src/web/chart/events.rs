//! What keys, focus and the wheel do on a chart.

use web_sys::{Event, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::element::ChartElement;
use crate::page::chart::Chart;
use crate::page::drawing::{Point, RectLayout, Shares};
use crate::page::model::Action;
use crate::web::app::{App, listen, with_app};
use crate::web::dom;

/// The factor by which a key or a double click zooms in.
pub const ZOOM_STEP: f64 = 0.5;

/// How many rows Page Up and Page Down move by.
const PAGE_OF_ROWS: isize = 10;
/// The wheel zooms by a factor of 2 in this many pixels, and by half of them at most in one event.
const WHEEL_PER_DOUBLING: f64 = 100.0;

/// Asks the chart of this index for an action, and does it. Returns whether there was one.
pub fn ask(
    app: &mut App,
    index: usize,
    question: impl FnOnce(&dyn Chart) -> Option<Action>,
) -> bool {
    let action = app.session.chart(&app.charts[index].name).and_then(|chart| question(&*chart));
    let Some(action) = action else { return false };
    app.act(action);
    true
}

/// What choosing a row does, if the chart still has that row.
pub fn action_for_row(chart: &dyn Chart, row: Option<usize>) -> Option<Action> {
    let row = row.filter(|&row| chart.table().has_row(row))?;
    chart.pick(row)
}

/// Chooses the inspected row.
pub fn pick(app: &mut App, index: usize) {
    let row = app.charts[index].inspected;
    ask(app, index, |chart| action_for_row(chart, row));
}

/// Zooms about a point, or else about the centre. Returns whether the chart can zoom.
pub fn zoom(app: &mut App, index: usize, factor: f64, about: Option<Point>) -> bool {
    let Some(frame) = app.charts[index].frame else { return false };
    let about = about.map_or(Shares::CENTRE, |point| frame.shares_of(point));
    ask(app, index, |chart| chart.zoom(factor, about))
}

pub fn inspect_under(app: &mut App, index: usize, event: &MouseEvent) {
    let element = &mut app.charts[index];
    let mut row = element.targets.nearest(element.point_of(event));
    if is_by_finger(event)
        && let Some(chart) = app.session.chart(&element.name)
    {
        row = row.map(|row| chart.row_under_finger(row));
    }
    element.inspect(row, &app.session);
}

fn is_by_finger(event: &MouseEvent) -> bool {
    match dom::text_property(event, "pointerType").as_str() {
        // Safari's click does not say.
        "" => dom::matches_media("(pointer: coarse)"),
        kind => kind == "touch",
    }
}

fn inspect_next(app: &mut App, index: usize, by: isize) {
    let element = &mut app.charts[index];
    element.inspect(element.targets.step(element.inspected, by), &app.session);
}

pub fn listen_to_chart(index: usize, ChartElement { canvas, plot, .. }: &ChartElement) {
    // A finger's values stay after it lifts, until the chart loses focus or the page scrolls.
    for name in ["pointerleave", "pointercancel"] {
        listen(canvas, name, move |app, event: PointerEvent| {
            let is_lifted_finger = name == "pointerleave" && event.pointer_type() == "touch";
            if !is_lifted_finger {
                app.charts[index].inspect(None, &app.session);
            }
        });
    }
    // The app may itself have moved the focus, and is then not free to hear of it at once.
    dom::listen(canvas, "blur", move |_: Event| {
        dom::after(0.0, move || with_app(|app| app.charts[index].inspect(None, &app.session)));
    });
    listen(canvas, "focus", move |app, _: Event| inspect_next(app, index, 0));
    listen(canvas, "keydown", move |app, event| on_key(app, index, &event));
    listen(plot, "keydown", move |app, event| on_handle_key(app, index, &event));
    listen(canvas, "wheel", move |app, event| on_wheel(app, index, &event));
    // The browser may take a canvas's memory away, and gives it back blank.
    listen(canvas, "contextrestored", |app, _: Event| app.redraw());
}

/// A pinch on a trackpad arrives as the wheel with Ctrl held. A plain wheel scrolls the page.
fn on_wheel(app: &mut App, index: usize, event: &WheelEvent) {
    if !event.ctrl_key() {
        return;
    }
    let doublings = (event.delta_y() / WHEEL_PER_DOUBLING).clamp(-0.5, 0.5);
    let about = app.charts[index].point_of(event);
    let has_zoomed = zoom(app, index, libm::exp2(doublings), Some(about));
    if has_zoomed {
        event.prevent_default();
    }
}

fn on_key(app: &mut App, index: usize, event: &KeyboardEvent) {
    let element = &app.charts[index];
    let inspected = element.inspected.and_then(|row| element.targets.place(row));
    match event.key().as_str() {
        _ if dom::is_shortcut(event) => return,
        "ArrowUp" => inspect_next(app, index, 1),
        "ArrowDown" => inspect_next(app, index, -1),
        "PageUp" => inspect_next(app, index, PAGE_OF_ROWS),
        "PageDown" => inspect_next(app, index, -PAGE_OF_ROWS),
        "Enter" => pick(app, index),
        "+" | "=" => _ = zoom(app, index, ZOOM_STEP, inspected),
        "-" => _ = zoom(app, index, 1.0 / ZOOM_STEP, inspected),
        _ => return,
    }
    event.prevent_default();
}

fn on_handle_key(app: &mut App, index: usize, event: &KeyboardEvent) {
    let Some(slider) = dom::target_within(event, ".handle") else { return };
    let Some((place, handle)) = app.charts[index].handles.of(&slider) else { return };
    let share = handle.share_at(handle.at);
    let share = match event.key().as_str() {
        "ArrowRight" | "ArrowUp" => share + handle.key_step(),
        "ArrowLeft" | "ArrowDown" => share - handle.key_step(),
        "Home" => 0.0,
        "End" => 1.0,
        _ => return,
    };
    event.prevent_default();
    ask(app, index, |chart| chart.drag(place, share.clamp(0.0, 1.0)));
}
