//! Text that carries the current picture into another page, a script or a paper.

use super::Style;
use crate::page::settings::{Scene, Settings, link};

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

/// A frame for an address that shows a view, or else this one scene.
pub fn iframe(embedded_link: &str, scene: Option<Scene>) -> String {
    let address = embedded_link.replace('&', "&amp;").replace('"', "%22");
    let size = match scene.map(heights_of) {
        // The product is far above the height on a narrow screen, and negative on a wide one.
        Some([wide, narrow]) => format!(
            "height=\"{wide}\" style=\"border:0;min-height:min({narrow}px,(700px - 100vw)*999)\""
        ),
        None => "height=\"760\" style=\"border:0\"".into(),
    };
    format!(
        "<iframe src=\"{address}\" title=\"DAC Spectrum\" width=\"100%\" {size} \
         allow=\"fullscreen; clipboard-write\"></iframe>"
    )
}

/// The pixels that a scene needs with its words beside its figure, and with them above it.
fn heights_of(scene: Scene) -> [u32; 2] {
    match scene {
        Scene::Interval | Scene::Overlap | Scene::Fork | Scene::Hill | Scene::Limit => [560, 860],
        Scene::Problem | Scene::Fold | Scene::Cost => [600, 940],
        Scene::Copy | Scene::Flat | Scene::Verdict => [680, 1000],
        Scene::Rivals => [760, 1220],
        Scene::Exercises => [800, 1100],
    }
}

/// The command that draws a chart with a figure's settings. A written link's values hold nothing
/// that any shell acts on.
pub fn command(settings: &Settings, chart: &str, style: Style) -> String {
    let keys = link::write(settings).replace('&', " ");
    match style.size {
        None => format!("dac-spectrum {keys} --svg {chart} --out {chart}.svg"),
        Some(size) => {
            let bare = if style.bare { " --bare" } else { "" };
            format!("dac-spectrum {keys}{bare} --size {size} --save {chart}.svg --save {chart}.pdf")
        }
    }
}
