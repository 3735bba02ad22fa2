//! The drop-down menus, each a `<details class="menu">`.

use web_sys::HtmlElement;

use crate::web::dom;

/// A menu opens downward wherever it has this much room there, in CSS pixels.
const ROOM_ENOUGH: f64 = 420.0;

/// Turns a menu that is about to open to the side that has room, and tells the stylesheet how much.
pub fn fit_in_window(menu: &HtmlElement) {
    let place = menu.get_bounding_client_rect();
    let above = place.top();
    let below = dom::window_height() - place.bottom();
    let opens_upward = below < ROOM_ENOUGH && above > below;
    dom::set_class(menu, "upward", opens_upward);
    dom::set_style(menu, "--room", &format!("{}px", if opens_upward { above } else { below }));
}

/// Closes every menu but one. Returns the button of a menu that it closed.
pub fn close_except(kept: Option<&HtmlElement>) -> Option<HtmlElement> {
    let mut last_button = None;
    for menu in dom::find_all(".menu[open]").iter().filter(|menu| Some(*menu) != kept) {
        let had_focus = menu.contains(dom::document().active_element().as_deref());
        let _ = menu.remove_attribute("open");
        let button = dom::find_in(menu, "summary");
        if had_focus {
            dom::focus(&button);
        }
        last_button = Some(button);
    }
    last_button
}
