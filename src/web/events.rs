//! Turns the browser's events into actions and commands.

use std::cell::RefCell;

use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, MouseEvent, ResizeObserver};

use super::app::{App, DARK, REDUCED_MOTION, listen, with_app};
use super::chart::events::listen_to_chart;
use super::chart::{pointer, solo};
use super::controls::{bit_buttons, commands, fields, menus, stages, swipes};
use super::export::{downloads, print};
use super::{bookmark, dom, keyboard, travel};
use crate::page::model::Action;
use crate::page::settings::keys;

/// Selects whatever a reader can press, drag or type in.
const CONTROLS: &str = "button, summary, input, select, textarea, label, .plot";

pub fn listen_to_page() {
    listen_to_controls();
    listen_to_window();
    watch_pixel_ratio();
    print::listen_to_printing();
    stages::listen_to_stages();
    swipes::listen_to_swipes();
    pointer::listen_to_gestures();
    listen_to_charts();
}

fn listen_to_controls() {
    let document = dom::document();
    for name in ["pointerdown", "keydown", "beforeinput"] {
        listen(&document, name, |app, event: Event| {
            app.page.scrolling.hold(dom::target_within(&event, CONTROLS));
        });
    }
    dom::listen(&document, "focusin", |event: Event| {
        menus::close_except(dom::target_within(&event, ".menu").as_ref());
    });
    listen(&document, "click", on_click);
    listen(&document, "keydown", keyboard::on_key);
    listen(&document, "input", |app, event: Event| {
        if let Some(action) = app.fields.read_target(&event, "[type=range]") {
            app.slide(action);
        } else if let Some(action) = app.fields.read_draft(&event, &app.session.model) {
            app.act(action);
        }
    });
    listen(&document, "change", |app, event: Event| {
        if let Some(action) = app.fields.read_target(&event, "input, select, textarea") {
            app.act(action);
        }
    });
    // A slider that kept the focus would take the arrows away from a clicker.
    listen(&document, "pointerup", |app, event: Event| {
        if app.session.model.settings.present
            && let Some(slider) = dom::target_within(&event, fields::SLIDERS)
        {
            let _ = slider.blur();
        }
    });
}

fn listen_to_window() {
    let window = dom::window();
    listen(&dom::document(), "fullscreenchange", |app, _: Event| on_full_screen_change(app));
    for name in ["hashchange", "popstate"] {
        listen(&window, name, |app, _: Event| travel::open_address(app));
    }
    for name in ["scroll", "resize"] {
        listen(&window, name, |app, _: Event| app.follow_scroll());
    }
    listen(&window, "pagehide", |app, _: Event| bookmark::save_place(&app.session.model.settings));
    for query in [DARK, REDUCED_MOTION] {
        if let Ok(Some(list)) = window.match_media(query) {
            listen(&list, "change", |app, _: Event| app.follow_system());
        }
    }
}

fn listen_to_charts() {
    let on_resize = dom::handler(|_: js_sys::Array| with_app(App::measure_again)).into_js_value();
    let observer = ResizeObserver::new(on_resize.unchecked_ref());
    with_app(|app| {
        for (index, chart) in app.charts.iter().enumerate() {
            if let Ok(observer) = &observer {
                observer.observe(&chart.plot);
            }
            listen_to_chart(index, chart);
            pointer::listen_to_pointer(index, chart);
        }
    });
}

/// In the browser's full screen, Esc sends no key event. It only ends the full screen.
fn on_full_screen_change(app: &mut App) {
    if dom::document().fullscreen_element().is_some() {
        return;
    }
    solo::leave_full_screen();
    if app.session.model.settings.present {
        app.act(Action::set(keys::PRESENT, false));
    }
}

/// Moving to another screen changes the ratio without a resize. Each query fits one ratio only.
fn watch_pixel_ratio() {
    let query = format!("(resolution: {}dppx)", dom::window().device_pixel_ratio());
    if let Ok(Some(list)) = dom::window().match_media(&query) {
        let own = list.clone();
        let on_change = dom::handler(move |_: Event| {
            own.set_onchange(None);
            with_app(App::measure_again);
            watch_pixel_ratio();
        });
        list.set_onchange(Some(on_change.into_js_value().unchecked_ref()));
    }
}

fn on_click(app: &mut App, event: MouseEvent) {
    if let Some(link) = dom::target_within(&event, "a[href^='#']") {
        travel::follow_link(app, &link, &event);
    }
    if let Some(menu) = dom::target_within(&event, ".menu:not([open])") {
        menus::fit_in_window(&menu);
    }
    let button = dom::target_within(&event, "button");
    // A click in a menu leaves it open, unless it presses a button that is pressed only once.
    let ends_menu = button.as_ref().is_some_and(|button| !button.class_list().contains("repeats"));
    let kept_menu = if ends_menu { None } else { dom::target_within(&event, ".menu") };
    let menu_button = menus::close_except(kept_menu.as_ref());
    let Some(button) = button else { return };
    if is_stray_second_click(&event, &button) {
        return;
    }
    press(app, &button);
    // A button that kept the focus after a pointer's click would take Space away from Play.
    let is_by_pointer = event.detail() > 0;
    app.page.focus.pressed = (!is_by_pointer).then(|| button.clone());
    if is_by_pointer {
        let _ = button.blur();
        if let Some(menu_button) = menu_button {
            let _ = menu_button.blur();
        }
    }
}

/// Whether a double click's first half has put another button under its second.
fn is_stray_second_click(event: &MouseEvent, button: &HtmlElement) -> bool {
    thread_local!(static LAST: RefCell<Option<(HtmlElement, [i32; 2])>> = const { RefCell::new(None) });
    let at = [event.client_x(), event.client_y()];
    let last = LAST.replace(Some((button.clone(), at)));
    event.detail() == 2 && last.is_some_and(|(first, place)| first != *button && place == at)
}

/// Does what a button's `data-` attribute says.
fn press(app: &mut App, button: &HtmlElement) {
    if let Some(pairs) = button.get_attribute("data-set") {
        app.act(Action::Apply(pairs));
    } else if let Some(name) = button.get_attribute("data-export") {
        downloads::csv(app.still_session(), &name);
    } else if let Some(name) = button.get_attribute("data-command") {
        commands::run(app, &name, button);
    } else if let Some(flip) = bit_buttons::flip_of(button) {
        // As in a drag, the hidden table and the links wait a moment, so that the verdict need not.
        app.slide(flip);
    }
}
