//! The style that a figure's menu has chosen for it.

use crate::page::export::Style;
use crate::web::dom;

/// Each choice's value is a bare figure's size, or empty for the whole figure.
pub fn chosen(chart: &str) -> Style {
    let choice = dom::find_all(&format!("[data-chart={chart}] select.style")).pop();
    let size = choice.and_then(|choice| dom::value(&choice).parse().ok());
    Style { bare: size.is_some(), size }
}
