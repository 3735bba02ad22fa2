//! What the `data-command` buttons do.

use wasm_bindgen::JsValue;
use web_sys::HtmlElement;

use super::app::App;
use super::{dom, downloads, share};
use crate::state::Action;

pub fn run(app: &mut App, name: &str, button: &HtmlElement) {
    let figure = app.figures.iter().position(|figure| figure.element.contains(Some(button)));
    let action = match (name, figure) {
        ("restart", _) => Action::Restart,
        ("back", _) => Action::Back,
        ("play", _) => Action::PlayOrStop,
        ("forward", _) => Action::Forward,
        ("to-end", _) => Action::ToEnd,
        ("to-loss", _) => Action::ToLoss,
        ("run-further", _) => Action::RunFurther,
        ("pause", _) => Action::PauseOrResume,
        ("previous-path", _) => Action::NeighbourPath { after: false },
        ("next-path", _) => Action::NeighbourPath { after: true },
        ("zoom-in", _) => Action::Zoom { factor: 0.25, about: None },
        ("zoom-out", _) => Action::Zoom { factor: 4.0, about: None },
        ("dismiss", _) => Action::DismissNotices,
        // Without a source of randomness, the clock is random enough to pick a seed.
        ("new-seed", _) => {
            Action::set("seed", getrandom::u32().unwrap_or((dom::now() * 1e3) as u32))
        }
        ("copy-link", _) => return share::copy(share::LINK),
        ("copy-embed", _) => return share::copy(share::EMBED),
        ("json", _) => return downloads::json(app),
        ("svg", Some(figure)) => return downloads::picture(app, figure, downloads::Format::Svg),
        ("png", Some(figure)) => return downloads::picture(app, figure, downloads::Format::Png),
        ("expand", Some(figure)) => {
            return present(app, presented(app).is_none().then_some(figure));
        }
        ("table", Some(figure)) => {
            let text = &app.figures[figure].text;
            text.open_table(!text.is_table_open());
            dom::set_state(button, "aria-pressed", text.is_table_open());
            return app.request_frame();
        }
        (panel, _) => return toggle_panel(panel),
    };
    app.act(action);
}

/// Shows one of the control bar's panels, or none. Returns the button of the one that was open.
pub fn show_panel(name: Option<&str>) -> Option<HtmlElement> {
    let was_open = dom::find_all("[aria-expanded=true]").pop();
    for (panel, button) in dom::with_attribute("aria-controls") {
        dom::set_state(&button, "aria-expanded", name == Some(&panel));
        dom::set_hidden(&dom::find(&format!("#{panel}")), name != Some(&panel));
    }
    was_open
}

pub fn toggle_panel(name: &str) {
    let panel = dom::find(&format!("#{name}"));
    let opens = panel.has_attribute("hidden");
    show_panel(opens.then_some(name));
    if opens {
        let _ = panel.focus();
    }
}

/// Closes the open panel, or else leaves full screen.
pub fn escape(app: &mut App) {
    // Hiding a field that is being edited would drop the edit, so it is taken first.
    let editing = dom::find_all(".panel input[data-key][type=text]:focus").pop();
    if let Some(action) = editing.and_then(|field| app.fields.read(&field)) {
        app.act(action);
    }
    match show_panel(None) {
        Some(button) => _ = button.focus(),
        None => present(app, None),
    }
}

fn presented(app: &App) -> Option<usize> {
    app.figures.iter().position(|figure| figure.element.class_list().contains("presented"))
}

/// Gives one figure the whole screen, beside the controls, or ends that.
///
/// The layout does not rely on the browser's full screen, which phones and frames may refuse.
pub fn present(app: &mut App, chosen: Option<usize>) {
    let Some(changed) = chosen.or(presented(app)) else { return };
    let (figure, root) = (&app.figures[changed].element, dom::root());
    let button = dom::find_in(figure, "[data-command=expand]");
    dom::set_class(figure, "presented", chosen.is_some());
    dom::set_class(&root, "presenting", chosen.is_some());
    dom::set_state(&button, "aria-pressed", chosen.is_some());
    figure.scroll_into_view_with_bool(false);
    if chosen.is_some() {
        dom::call_async(&root, "requestFullscreen", &JsValue::UNDEFINED, |app, _| {
            app.request_frame()
        });
    } else if dom::document().fullscreen_element().is_some() {
        dom::call_async(&dom::document(), "exitFullscreen", &JsValue::UNDEFINED, |app, _| {
            app.request_frame()
        });
    }
    app.request_frame();
}
