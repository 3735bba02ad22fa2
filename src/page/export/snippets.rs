//! Text that carries the current picture into another page, or into a script.

use crate::page::settings::{Settings, link};

pub fn iframe(embedded_link: &str) -> String {
    let address = embedded_link.replace('&', "&amp;").replace('"', "%22");
    format!(
        "<iframe src=\"{address}\" title=\"DAC Spectrum\" width=\"100%\" height=\"760\" \
         style=\"border:0\" allow=\"fullscreen; clipboard-write\"></iframe>"
    )
}

/// The command that draws a chart. A written link has no quotation marks, so quoting it is enough.
pub fn command(settings: &Settings, chart: &str) -> String {
    let link = link::write(&settings.without_framing());
    format!("dac-spectrum '#{link}' --svg {chart} --out {chart}.svg")
}
