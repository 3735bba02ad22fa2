//! Text that carries the current picture into another page, a script or a paper.

use super::Style;
use crate::page::settings::{Settings, link};

pub const SOFTWARE: &str = concat!("DAC Spectrum ", env!("CARGO_PKG_VERSION"));
pub const CITATION: &str =
    "Yong Fang, “Application of DAC Codeword Spectrum: Expansion Factor”, arXiv:1010.3150";
/// The older styles know nothing of `eprint`, and print `howpublished`.
pub const BIBTEX: &str = "\
@misc{fang2010expansion,
  author = {Fang, Yong},
  title = {Application of {DAC} Codeword Spectrum: Expansion Factor},
  year = {2010},
  howpublished = {arXiv:1010.3150},
  eprint = {1010.3150},
  archivePrefix = {arXiv}
}";

pub fn iframe(embedded_link: &str) -> String {
    let address = embedded_link.replace('&', "&amp;").replace('"', "%22");
    format!(
        "<iframe src=\"{address}\" title=\"DAC Spectrum\" width=\"100%\" height=\"760\" \
         style=\"border:0\" allow=\"fullscreen; clipboard-write\"></iframe>"
    )
}

/// The command that draws a chart. A written link's values hold nothing that any shell acts on.
pub fn command(settings: &Settings, chart: &str, style: Style) -> String {
    let keys = link::write(&settings.without_framing()).replace('&', " ");
    match style.size {
        None => format!("dac-spectrum {keys} --svg {chart} --out {chart}.svg"),
        Some(size) => {
            let bare = if style.bare { " --bare" } else { "" };
            format!("dac-spectrum {keys}{bare} --size {size} --save {chart}.svg --save {chart}.pdf")
        }
    }
}
