//! The keys that work anywhere on the page. A chart's own keys are in `chart/events.rs`.

use wasm_bindgen::JsCast;
use web_sys::KeyboardEvent;

use super::app::App;
use super::controls::fields::SLIDERS;
use super::controls::{commands, panels};
use super::dom;
use crate::page::model::Action;

/// The key code of any key that an input method has taken.
const INPUT_METHOD: u32 = 229;
/// Selectors for the elements that have their own use for some keys.
const TAKES_TEXT: &str = "input:not([type=range], [type=checkbox]), textarea, select";
const PRESSED_BY_SPACE: &str = "button, summary, a";
const SCROLLS: &str = ".data, .bits, .many";

pub fn on_key(app: &mut App, event: KeyboardEvent) {
    if !is_for_page(&event) {
        return;
    }
    let key = event.key();
    let settings = &app.session.model.settings;
    if key == "Escape" {
        commands::escape(app);
    } else if key == "Enter" && !event.shift_key() && is_within(&event, "textarea[data-key]") {
        event.prevent_default();
        if let Some(action) = app.fields.read_target(&event, "textarea") {
            app.act(action);
        }
    } else if settings.present
        && let Some(command) = slide_command(&event)
    {
        event.prevent_default();
        // A chart that has the focus must not also take the key.
        event.stop_propagation();
        app.run_view_command(command);
    } else if key == "?" && !is_within(&event, TAKES_TEXT) {
        event.prevent_default();
        panels::toggle("keys");
    } else if settings.view.has_time()
        && let Some(action) = playback_action(&event)
    {
        event.prevent_default();
        app.act(action);
    }
}

fn is_for_page(event: &KeyboardEvent) -> bool {
    // Autofill sends key events that have no key.
    let has_key = event.has_type::<KeyboardEvent>();
    // Safari ends a composition before it sends the key, but keeps the input method's code.
    has_key && !dom::is_shortcut(event) && !event.is_composing() && event.key_code() != INPUT_METHOD
}

fn is_within(event: &KeyboardEvent, selector: &str) -> bool {
    dom::target_within(event, selector).is_some()
}

/// The story's command for a key that turns a slide. A clicker's keys work even in a field.
fn slide_command(event: &KeyboardEvent) -> Option<&'static str> {
    match event.key().as_str() {
        "PageDown" => Some("next-slide"),
        "PageUp" => Some("previous-slide"),
        _ if is_within(event, TAKES_TEXT) => None,
        " " if is_within(event, PRESSED_BY_SPACE) => None,
        " " if event.shift_key() => Some("previous-slide"),
        " " => Some("next-slide"),
        _ if is_within(event, SLIDERS) => None,
        "ArrowRight" | "ArrowDown" => Some("next-slide"),
        "ArrowLeft" | "ArrowUp" => Some("previous-slide"),
        _ => None,
    }
}

/// What a key does to the decoding time, unless the focused element has its own use for it.
fn playback_action(event: &KeyboardEvent) -> Option<Action> {
    if is_within(event, TAKES_TEXT) || is_within(event, SCROLLS) {
        return None;
    }
    let needs_space = is_within(event, PRESSED_BY_SPACE) || is_within(event, "[type=checkbox]");
    let needs_arrows = is_within(event, SLIDERS) || is_within(event, "#stages");
    match event.key().as_str() {
        " " if !needs_space => Some(Action::PlayOrStop),
        _ if needs_arrows => None,
        "ArrowRight" => Some(Action::Forward),
        "ArrowLeft" => Some(Action::Back),
        "Home" => Some(Action::Restart),
        _ => None,
    }
}
