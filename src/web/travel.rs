//! Going somewhere else in the page, and the way back.
//!
//! Each move has an entry in the browser's history. A frame shares that history with its host, so
//! there the page keeps the moves itself, and has a button to go back.

use web_sys::{HtmlElement, MouseEvent};

use super::address;
use super::app::App;
use crate::page::model::Action;
use crate::page::settings::Settings;

/// Opens the browser's address. It is left as it was typed, so that a mistake in it can be mended.
pub fn open_address(app: &mut App) {
    let Some(action) = address::read() else { return };
    let is_first = !app.page.scrolling.has_shown_a_place();
    let is_return = address::mark_visited();
    let before = open(app, action);
    let model = &mut app.session.model;
    if is_first || !is_return {
        model.lesson.example = model.settings.clone();
    }
    app.page.scrolling.travel_by_address(&before, &model.settings, is_return);
    address::note_standing_for(&model.settings);
    app.settings_changed();
}

/// Follows a link within the page, and shows the chart that it is about. Left to the browser, it
/// would leave an embedded page, and in a `srcdoc` or `blob:` frame load the page around it.
pub fn follow_link(app: &mut App, link: &HtmlElement, event: &MouseEvent) {
    let asks_for_new_tab = event.ctrl_key() || event.meta_key() || event.shift_key();
    if asks_for_new_tab {
        return;
    }
    event.prevent_default();
    let mut fragment = link.get_attribute("href").unwrap_or_default();
    if app.session.model.settings.embed {
        fragment += "&embed=1&alone=1";
    }
    let before = open(app, Action::Open { query: String::new(), fragment });
    app.record_move(&before);
    // A table would stand in the place of the chart.
    for chart in &app.charts {
        chart.text.open_table(false);
    }
    app.page.scrolling.head_for(link.get_attribute("data-shows"));
    app.settings_changed();
}

pub fn go_back(app: &mut App) {
    let Some(fragment) = app.trail.pop() else { return };
    open(app, Action::Open { query: String::new(), fragment });
    app.page.scrolling.return_to(&app.session.model.settings);
    app.show_way_back();
    app.settings_changed();
}

/// Replaces all the settings, and returns those before.
fn open(app: &mut App, action: Action) -> Settings {
    let before = app.session.model.settings.clone();
    app.session.act(action);
    app.fields.forget();
    app.measure_again();
    before
}
