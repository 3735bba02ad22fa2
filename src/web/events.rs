//! Turns the browser's events into actions and commands.

use wasm_bindgen::JsCast;
use web_sys::{Event, KeyboardEvent, MouseEvent, PointerEvent, ResizeObserver, WheelEvent};

use super::app::{App, DARK, REDUCED_MOTION, with_app};
use super::{commands, dom, downloads};
use crate::charts::Targets;
use crate::state::{Action, MapWindow};

pub fn listen() {
    let (window, document) = (dom::window(), dom::document());
    dom::listen(&document, "click", on_click);
    dom::listen(&document, "keydown", on_key);
    dom::listen(&document, "input", |app, event| on_edit(app, &event, "[type=range]"));
    dom::listen(&document, "change", |app, event| on_edit(app, &event, "input, select, textarea"));
    dom::listen(&document, "fullscreenchange", |app, _: Event| {
        if dom::document().fullscreen_element().is_none() {
            commands::present(app, None);
        }
    });
    dom::listen(&window, "hashchange", |app, _: Event| app.open_address());
    for name in ["scroll", "resize"] {
        dom::listen(&window, name, |app, _: Event| app.request_frame());
    }
    for query in [DARK, REDUCED_MOTION] {
        if let Ok(Some(list)) = window.match_media(query) {
            dom::listen(&list, "change", |app, _: Event| app.follow_system());
        }
    }
    watch_pixel_ratio();

    let on_resize = dom::handler(|app, _: js_sys::Array| app.request_frame()).into_js_value();
    let observer = ResizeObserver::new(on_resize.unchecked_ref());
    with_app(|app| {
        for (index, figure) in app.figures.iter().enumerate() {
            let room = dom::find_in(&figure.element, ".plot");
            observer.iter().for_each(|observer| observer.observe(&room));
            listen_to_chart(index, &figure.canvas);
        }
    });
}

/// Moving to another screen changes the ratio without a resize. Each query fits one ratio only.
fn watch_pixel_ratio() {
    let query = format!("(resolution: {}dppx)", dom::window().device_pixel_ratio());
    if let Ok(Some(list)) = dom::window().match_media(&query) {
        let own = list.clone();
        let on_change = dom::handler(move |app, _: Event| {
            own.set_onchange(None);
            app.request_frame();
            watch_pixel_ratio();
        });
        list.set_onchange(Some(on_change.into_js_value().unchecked_ref()));
    }
}

fn on_edit(app: &mut App, event: &Event, selector: &str) {
    if let Some(action) =
        dom::target_within(event, selector).and_then(|element| app.fields.read(&element))
    {
        app.act(action);
    }
}

fn on_click(app: &mut App, event: MouseEvent) {
    let Some(button) = dom::target_within(&event, "button") else { return };
    if let Some(pairs) = button.get_attribute("data-set") {
        app.act(Action::Apply(pairs));
    } else if let Some(name) = button.get_attribute("data-export") {
        downloads::csv(app, &name);
    } else if let Some(name) = button.get_attribute("data-command") {
        commands::run(app, &name, &button);
    }
    // A button that kept the focus after a pointer's click would take Space away from Play.
    if event.detail() > 0 {
        let _ = button.blur();
    }
}

fn on_key(app: &mut App, event: KeyboardEvent) {
    // Autofill sends key events that have no key.
    if !event.has_type::<KeyboardEvent>() || event.ctrl_key() || event.meta_key() || event.alt_key()
    {
        return;
    }
    let within = |selector| dom::target_within(&event, selector).is_some();
    match event.key().as_str() {
        "Escape" => return commands::escape(app),
        "Enter" if within("textarea[data-key]") && !event.shift_key() => {
            on_edit(app, &event, "textarea")
        }
        _ if within("input:not([type=range], [type=checkbox]), textarea, select") => return,
        "?" => commands::toggle_panel("keys"),
        " " if !within("button, a, [type=checkbox], .data, .bits") => app.act(Action::PlayOrStop),
        _ if within("[type=range], .data, .bits") => return,
        "ArrowRight" => app.act(Action::Forward),
        "ArrowLeft" => app.act(Action::Back),
        "Home" => app.act(Action::Restart),
        _ => return,
    }
    event.prevent_default();
}

fn pick(app: &mut App, index: usize) {
    if let Some(action) = app.figures[index].pick(&app.model) {
        app.act(action);
    }
}

fn listen_to_chart(index: usize, canvas: &web_sys::HtmlCanvasElement) {
    let inspect_under = move |app: &mut App, event: &PointerEvent| {
        let figure = &mut app.figures[index];
        figure.inspect(figure.targets.nearest(figure.point_of(event)), &app.model);
    };
    for name in ["pointerdown", "pointermove"] {
        dom::listen(canvas, name, move |app, event: PointerEvent| {
            inspect_under(app, &event);
            // Elsewhere than on the heat map, a finger's drag is the start of a scroll.
            let draggable = if event.pointer_type() == "touch" {
                "[data-chart=map]"
            } else {
                "[data-chart^=map]"
            };
            if event.buttons() == 1 && dom::target_within(&event, draggable).is_some() {
                pick(app, index);
            }
        });
    }
    dom::listen(canvas, "click", move |app, event: PointerEvent| {
        inspect_under(app, &event);
        pick(app, index);
    });
    // A finger's values stay after it lifts, until the chart loses focus or the page scrolls.
    for name in ["pointerleave", "pointercancel", "blur"] {
        dom::listen(canvas, name, move |app, event: PointerEvent| {
            if name != "pointerleave" || event.pointer_type() != "touch" {
                app.figures[index].inspect(None, &app.model);
            }
        });
    }
    dom::listen(canvas, "focus", move |app, _: Event| {
        let figure = &mut app.figures[index];
        figure.inspect(figure.targets.step(figure.inspected, 0), &app.model);
    });
    dom::listen(canvas, "keydown", move |app, event: KeyboardEvent| {
        let by = match event.key().as_str() {
            "ArrowUp" => 1,
            "ArrowDown" => -1,
            "PageUp" => 10,
            "PageDown" => -10,
            "Enter" => return pick(app, index),
            _ => return,
        };
        event.prevent_default();
        let figure = &mut app.figures[index];
        figure.inspect(figure.targets.step(figure.inspected, by), &app.model);
    });
    // A pinch on a trackpad arrives as the wheel with Ctrl held. A plain wheel scrolls the page.
    dom::listen(canvas, "wheel", move |app, event: WheelEvent| {
        let (figure, zoom) = (&app.figures[index], app.model.settings.zoom);
        let Targets::Cells { columns: MapWindow::COLUMNS, .. } = figure.targets else { return };
        if let Some(cell) =
            figure.targets.nearest(figure.point_of(&event)).filter(|_| event.ctrl_key())
        {
            event.prevent_default();
            let about = (
                zoom.column_centre(cell % MapWindow::COLUMNS),
                zoom.row_overlap(cell / MapWindow::COLUMNS).get(),
            );
            app.act(Action::Zoom {
                factor: libm::exp2(event.delta_y().clamp(-50.0, 50.0) / 100.0),
                about: Some(about),
            });
        }
    });
}
