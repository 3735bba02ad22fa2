//! Every `data-*` name in the markup against the Rust, in both directions.

use std::collections::BTreeSet;

use super::definition;
use crate::page::commands::PAGE_COMMANDS;
use crate::page::settings::keys::{self, KEYS};
use crate::page::settings::{Scene, View, link};
use crate::page::testing::opened;
use crate::page::view::ViewDefinition;
use crate::page::words::Words;

const PAGE: &str = concat!(
    include_str!("../../../index.html"),
    include_str!("../../../www/views/why.html"),
    include_str!("../../../www/views/spectrum.html"),
    include_str!("../../../www/views/tree.html"),
    include_str!("../../../www/views/send.html"),
    include_str!("../../../www/views/decode.html"),
    include_str!("../../../www/views/map.html"),
);
/// Between them, these links make the page say everything that it can.
const LINKS: [&str; 3] = ["q=0.7&tour=1", "q=golden", "q=0.618034"];
/// Keys that buttons, charts and links set, and no field does.
const WITHOUT_FIELDS: &[&str] = &[
    "view", "scene", "present", "alone", "alpha", "stage", "u", "message", "flips", "place",
    "shape", "path", "zoom", "tour", "embed",
];

/// Each `data-*` attribute in some markup, as its kind and its value.
fn attributes(markup: &str) -> impl Iterator<Item = (&str, &str)> {
    markup.split(" data-").skip(1).map(|rest| {
        let (kind, rest) = rest.split_once("=\"").unwrap();
        (kind, rest.split_once('"').unwrap().0)
    })
}

/// Checks that the markup's attributes of one kind hold exactly these names.
fn assert_same<'a>(kind: &str, markup: &'a str, in_rust: impl IntoIterator<Item = &'a str>) {
    let of_kind = attributes(markup).filter(|(found, _)| *found == kind);
    let in_page: BTreeSet<_> = of_kind.map(|(_, name)| name).collect();
    let in_rust = BTreeSet::from_iter(in_rust);
    let unknown: Vec<_> = in_page.difference(&in_rust).collect();
    let unused: Vec<_> = in_rust.difference(&in_page).collect();
    assert!(
        unknown.is_empty() && unused.is_empty(),
        "data-{kind}: only in the markup {unknown:?}, only in the Rust {unused:?}"
    );
}

fn views() -> impl Iterator<Item = (&'static str, &'static ViewDefinition)> {
    View::NAMES.into_iter().map(|(name, view)| (name, definition(view)))
}

/// The markup from a view's section to the next one.
fn section(view: &str) -> &'static str {
    let own = |section: &&str| attributes(section).next() == Some(("when", view));
    PAGE.split("<section class=\"view\"").skip(1).find(own).unwrap()
}

fn words_of(view: &str) -> Vec<Words> {
    LINKS.iter().map(|link| opened(&format!("view={view}&{link}")).words()).collect()
}

#[test]
fn no_kind_of_attribute_is_misspelt() {
    let kinds: BTreeSet<_> = attributes(PAGE).map(|(kind, _)| kind).collect();
    assert!(
        kinds.iter().eq(&[
            "bits", "buttons", "chart", "command", "export", "key", "scene", "set", "shows",
            "text", "title", "when"
        ]),
        "{kinds:?}"
    );
}

#[test]
fn each_view_has_its_own_charts_and_files() {
    for (name, view) in views() {
        assert_same("chart", section(name), view.chart_names());
        assert_same("export", section(name), view.csv_names());
    }
}

#[test]
fn the_scenes_stand_in_the_order_of_their_names() {
    let scenes = attributes(PAGE).filter(|(kind, _)| *kind == "scene").map(|(_, name)| name);
    assert!(scenes.eq(Scene::NAMES.map(|(name, _)| name)));
}

#[test]
fn every_word_has_a_place_and_every_place_a_word() {
    let all: Vec<_> = views().flat_map(|(name, _)| words_of(name)).collect();
    assert_same("text", PAGE, all.iter().flat_map(|words| &words.texts).map(|(name, _)| *name));
    assert_same("when", PAGE, all.iter().flat_map(|words| &words.flags).map(|(name, _)| *name));
    assert_same("bits", PAGE, all.iter().flat_map(|words| &words.bits).map(|(name, _)| *name));
    assert_same("buttons", PAGE, all.iter().flat_map(|words| &words.buttons).map(|row| row.key));
    for (view, _) in views() {
        let own = words_of(view);
        for (_, name) in attributes(section(view)).filter(|(kind, _)| *kind == "text") {
            let is_said = own.iter().flat_map(|words| &words.texts).any(|(said, _)| *said == name);
            assert!(is_said, "the {view} view shows {name}, which only another view says");
        }
    }
}

#[test]
fn every_command_and_key_has_its_control() {
    let of_views = views().flat_map(|(_, view)| view.command_names());
    assert_same("command", PAGE, PAGE_COMMANDS.iter().map(|(name, _)| *name).chain(of_views));
    let keys = KEYS.iter().map(|key| key.name);
    assert_same("key", PAGE, keys.filter(|name| !WITHOUT_FIELDS.contains(name)));
}

#[test]
fn a_notice_calls_a_field_what_the_page_does() {
    let as_read = PAGE.replace("<var>", "").replace("</var>", "");
    for line in as_read.lines().filter(|line| line.contains("<label") && !line.contains("range")) {
        let is_typed = line.contains("type=\"text\"") || line.contains("<textarea");
        for (_, name) in attributes(line).filter(|(kind, _)| *kind == "key" && is_typed) {
            let label = keys::find(name).unwrap().label;
            assert!(line.contains(&format!(">{label}")), "{label}: {line}");
        }
    }
}

#[test]
fn a_link_that_shows_a_chart_opens_the_view_that_has_it() {
    let links = PAGE.split("<a href=\"#").skip(1).map(|rest| rest.split_once('>').unwrap().0);
    let shown: Vec<_> = links.filter_map(|tag| Some((tag, attributes(tag).next()?))).collect();
    assert!(shown.len() >= 3);
    for (tag, (_, chart)) in shown {
        let (link, _) = tag.split_once('"').unwrap();
        let view = section(opened(link).model.settings.view.name());
        let names = [format!("data-chart=\"{chart}\""), format!("<details id=\"{chart}\"")];
        assert!(names.iter().any(|name| view.contains(name)), "{tag}");
    }
}

#[test]
fn every_button_sets_real_keys_to_allowed_values() {
    let links = PAGE.split("href=\"#").skip(1).map(|rest| rest.split_once('"').unwrap().0);
    let buttons = attributes(PAGE).filter(|(kind, _)| *kind == "set").map(|(_, pairs)| pairs);
    for pairs in buttons.chain(links) {
        let pairs = pairs.replace("&amp;", "&");
        assert_eq!(link::foreign_query(&pairs), "");
        let (_, notices) = link::read("", &pairs);
        assert_eq!(notices.messages().next(), None);
    }
}
