//! Keeps the keyboard's place when the button that it pressed goes away.

use web_sys::HtmlElement;

use crate::web::dom;

#[derive(Default)]
pub struct FocusKeeper {
    /// The button last pressed by a key, until the reader moves on.
    pub pressed: Option<HtmlElement>,
}

impl FocusKeeper {
    /// If that button has been hidden, gives the focus to the nearest control that is left.
    pub fn keep(&mut self) {
        let Some(pressed) = self.pressed.take() else { return };
        let active = dom::document().active_element();
        let has_moved_on =
            active.is_some_and(|active| active != *pressed && active.tag_name() != "BODY");
        if has_moved_on {
            return;
        }
        if dom::is_laid_out(&pressed) {
            self.pressed = Some(pressed);
            return;
        }
        let ancestors =
            std::iter::successors(pressed.parent_element(), |inner| inner.parent_element());
        let mut controls =
            ancestors.flat_map(|around| dom::find_all_in(&around, "button, summary"));
        if let Some(nearest) = controls.find(|control| dom::is_laid_out(control)) {
            dom::focus(&nearest);
        }
    }
}
