//! Shows strings of bits in aligned groups that wrap.

use std::fmt::Write;

use web_sys::HtmlElement;

use crate::page::words::BitRows;
use crate::web::dom;

struct Group {
    element: HtmlElement,
    /// As last written, so that a step rewrites only the groups that changed.
    markup: String,
}

/// A `data-bits` element.
pub struct BitPanel {
    pub name: String,
    element: HtmlElement,
    groups: Vec<Group>,
    shown: BitRows,
}

impl BitPanel {
    pub fn new((name, element): (String, HtmlElement)) -> Self {
        Self { name, element, groups: Vec::new(), shown: BitRows::default() }
    }

    pub fn show(&mut self, rows: &BitRows) {
        if *rows == self.shown {
            return;
        }
        self.set_group_count(rows.rows[0].bits.len().div_ceil(BitRows::LINE));
        for (index, group) in self.groups.iter_mut().enumerate() {
            let markup = group_markup(rows, index * BitRows::LINE);
            if markup != group.markup {
                group.element.set_inner_html(&markup);
                group.markup = markup;
            }
        }
        if let Some(index) = group_of_cursor(rows)
            && group_of_cursor(&self.shown) != Some(index)
        {
            self.scroll_to_group(index);
        }
        self.shown = rows.clone();
    }

    fn set_group_count(&mut self, count: usize) {
        dom::truncate(&mut self.groups, count, |group| &group.element);
        self.groups.resize_with(count, || Group {
            element: dom::append(&self.element, "div", ""),
            markup: String::new(),
        });
    }

    fn scroll_to_group(&self, index: usize) {
        let top_of = |index: usize| self.groups[index].element.offset_top();
        self.element.set_scroll_top(top_of(index) - top_of(0));
    }
}

fn group_of_cursor(rows: &BitRows) -> Option<usize> {
    rows.cursor.map(|cursor| cursor / BitRows::LINE)
}

/// The group that starts at this place. It holds only fixed labels and digits, so it is safe as HTML.
fn group_markup(rows: &BitRows, start: usize) -> String {
    let first_row = &rows.rows[0];
    let mut markup = String::new();
    for row in &rows.rows {
        let label = if row.label.is_empty() { (start + 1).to_string() } else { row.label.into() };
        let _ = write!(markup, "<p><small>{label}</small>");
        for (place, &bit) in row.bits.iter().enumerate().skip(start).take(BitRows::LINE) {
            let digit = u8::from(bit);
            let is_current = rows.cursor == Some(place);
            let class = if is_current { " class=\"now\"" } else { "" };
            let _ = if bit != first_row.bits[place] {
                write!(markup, "<mark{class}>{digit}</mark>")
            } else if is_current {
                write!(markup, "<b{class}>{digit}</b>")
            } else {
                write!(markup, "{digit}")
            };
        }
        markup.push_str("</p>");
    }
    markup
}
