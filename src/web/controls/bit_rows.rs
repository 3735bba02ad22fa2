//! Shows strings of bits in aligned groups that wrap.

use std::fmt::Write;

use web_sys::HtmlElement;

use crate::page::words::BitRows;
use crate::web::dom;

const GROUP: usize = 32;

pub struct BitPanel {
    element: HtmlElement,
    /// Each group's element and markup, so that a step rewrites only the groups that changed.
    groups: Vec<(HtmlElement, String)>,
    shown: BitRows,
}

impl BitPanel {
    pub fn new(element: HtmlElement) -> Self {
        Self { element, groups: Vec::new(), shown: BitRows::default() }
    }

    pub fn show(&mut self, rows: &BitRows) {
        if *rows == self.shown {
            return;
        }
        let count = rows.rows[0].bits.len().div_ceil(GROUP);
        self.groups.drain(count.min(self.groups.len())..).for_each(|(element, _)| element.remove());
        self.groups.resize_with(count, || (dom::append(&self.element, "div", ""), String::new()));
        for (group, (element, shown)) in self.groups.iter_mut().enumerate() {
            let markup = markup(rows, group * GROUP);
            if markup != *shown {
                element.set_inner_html(&markup);
                *shown = markup;
            }
        }
        let group_of = |rows: &BitRows| rows.cursor.map(|cursor| cursor / GROUP);
        if let Some(group) = group_of(rows).filter(|_| group_of(rows) != group_of(&self.shown)) {
            self.element
                .set_scroll_top(self.groups[group].0.offset_top() - self.groups[0].0.offset_top());
        }
        self.shown = rows.clone();
    }
}

/// Made of fixed labels and digits only, so it is safe as HTML.
fn markup(rows: &BitRows, start: usize) -> String {
    let mut markup = String::new();
    for row in &rows.rows {
        let label = if row.label.is_empty() { (start + 1).to_string() } else { row.label.into() };
        let _ = write!(markup, "<p><small>{label}</small>");
        for (place, &bit) in row.bits.iter().enumerate().skip(start).take(GROUP) {
            let class = if rows.cursor == Some(place) { " class=\"now\"" } else { "" };
            let _ = match (bit != rows.rows[0].bits[place], u8::from(bit)) {
                (true, digit) => write!(markup, "<mark{class}>{digit}</mark>"),
                (false, digit) if class.is_empty() => write!(markup, "{digit}"),
                (false, digit) => write!(markup, "<b{class}>{digit}</b>"),
            };
        }
        markup.push_str("</p>");
    }
    markup
}
