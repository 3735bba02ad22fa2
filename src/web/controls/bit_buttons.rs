//! A button for each bit of the story's message, or of its copy. A press flips that bit.

use web_sys::HtmlElement;

use crate::page::words::BitButtons;
use crate::web::dom;

pub struct ButtonRow {
    pub key: String,
    buttons: Vec<HtmlElement>,
    shown: Option<BitButtons>,
}

impl ButtonRow {
    pub fn new((key, group): (String, HtmlElement)) -> Self {
        Self {
            key,
            buttons: (0..8).map(|_| dom::append(&group, "button", "")).collect(),
            shown: None,
        }
    }

    pub fn show(&mut self, row: BitButtons) {
        if self.shown.replace(row) == Some(row) {
            return;
        }
        for (index, button) in self.buttons.iter().enumerate() {
            let mask = 0x80 >> index;
            let (digit, colour) = if row.shown & mask == 0 { ("0", "zero") } else { ("1", "one") };
            let wrong = if row.marked & mask == 0 { "" } else { " wrong" };
            dom::set_text(button, digit);
            dom::set_attribute(button, "class", &format!("{colour}{wrong}"));
            dom::set_attribute(button, "aria-label", &format!("Bit {}: {digit}{wrong}", index + 1));
            dom::set_attribute(
                button,
                "data-set",
                &format!("{}={:08b}", row.key, row.value ^ mask),
            );
        }
    }
}
