//! Names that tell one picture from another: of saved files, and of the browser's tab.

use crate::page::drawing::format::{named_overlap, overlap};
use crate::page::settings::input::spell_choice;
use crate::page::settings::{Settings, View, link};

/// Longer names are cut short, and end in a hash of the whole link.
const LONGEST_STEM: usize = 72;

/// Names every setting that is not at its default.
pub fn file_name(settings: &Settings, subject: &str, extension: &str) -> String {
    let link = link::write(&Settings { view: View::Spectrum, ..settings.without_framing() });
    let view = spell_choice(settings.view, &View::NAMES);
    let subject = if subject == view { subject.into() } else { format!("{view}-{subject}") };
    let mut stem = format!("dac-{subject}-{}", link.replace('=', "").replace('&', "-"));
    if stem.len() > LONGEST_STEM {
        let hash = link
            .bytes()
            .fold(0x811c_9dc5u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        stem = format!("{}-{hash:08x}", &stem[..LONGEST_STEM - 9]);
    }
    format!("{stem}.{extension}")
}

pub fn tab_title(settings: &Settings) -> String {
    let q = if settings.intervals().is_fair() { named_overlap } else { overlap }(settings.q);
    format!("{:?}, q = {q} · DAC Spectrum", settings.view)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(link: &str) -> String {
        file_name(&link::read("", link).0, "errors", "csv")
    }

    #[test]
    fn files_of_different_settings_have_different_names() {
        assert_eq!(name("view=decode&m=16&t=9&tour=6"), "dac-decode-errors-q0.7-t9-m16.csv");
        let long = ["01", "10"].map(|end| name(&format!("x={}{end}", "0".repeat(4000))));
        assert!(long[0] != long[1] && long[0].len() < 80, "{long:?}");
    }
}
