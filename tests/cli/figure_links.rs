//! The link that a figure carries: how it is broken, when it is left out, and what it may hold.

use std::fs;

use resvg::usvg::{Options, Tree};
use serde_json::Value;

use crate::support::{SMALL, printed, run_in, text_in};

const PAGE: &str = "https://example.org/lectures/coding/";

/// The lines of text in a figure, from the first that holds `start`.
fn lines_from(svg: &str, start: &str) -> Vec<String> {
    let line = |element: &str| {
        let (_, rest) = element.split_once('>').unwrap();
        let (text, _) = rest.split_once("</text>").unwrap();
        text.trim().replace("&amp;", "&")
    };
    svg.split("<text").skip(1).map(line).skip_while(|line| !line.contains(start)).collect()
}

fn link_in(json: &str) -> String {
    serde_json::from_str::<Value>(json).unwrap()["link"].as_str().unwrap().into()
}

fn height_in_mm(svg: &str) -> f64 {
    let (_, rest) = svg.split_once(" height=\"").unwrap();
    rest.split_once("mm").unwrap().0.parse().unwrap()
}

#[test]
fn a_link_is_broken_only_between_keys_and_is_read_back_with_its_breaks() {
    let given = format!("{PAGE}#{SMALL}&seed=123456&overlay=2_3_8&noises=0.01_0.02");
    let link = link_in(&printed(&[&given, "--json"]));
    for width in ["70mm", "85mm", "100mm"] {
        let svg = printed(&[&given, "--size", width, "--svg", "gamma"]);
        let mut lines = lines_from(&svg, PAGE);
        let last = lines.iter().position(|line| !line.ends_with(['#', '&'])).unwrap();
        lines.truncate(last + 1);
        assert!(lines.len() > 1, "{width}");
        assert_eq!(lines.concat(), link);
        for line_break in ["\n", "\r\n"] {
            assert_eq!(link_in(&printed(&[&lines.join(line_break), "--json"])), link);
        }
    }
}

#[test]
fn a_link_that_is_too_long_is_left_out_and_adds_no_height() {
    let folder = tempfile::tempdir().unwrap();
    let figure = |bits: usize| {
        let source = "0110".repeat(bits / 4);
        run_in(folder.path(), &format!("view=tree x={source} --size 85mm --svg tree"))
    };
    let short = figure(32);
    let long = figure(4096);
    assert!(long.warnings.contains("too long") && long.printed.contains("too long"));
    assert!(height_in_mm(&long.printed) <= height_in_mm(&short.printed));
}

#[test]
fn any_address_gives_a_well_formed_figure_and_a_pdf_that_links_to_it() {
    let folder = tempfile::tempdir().unwrap();
    for (path, encoded) in [("]]>", "]]%3E"), ("a\u{1}b", "a%01b"), ("Köln", "K%C3%B6ln")] {
        let files = "--save gamma.svg --save gamma.pdf";
        run_in(folder.path(), &format!("https://example.org/{path}/#{SMALL} {files}"));
        let svg = text_in(folder.path(), "gamma.svg");
        assert!(Tree::from_str(&svg, &Options::default()).is_ok(), "{path}");
        let address = format!("https://example.org/{encoded}/#");
        assert!(!lines_from(&svg, &address).is_empty(), "{path}");
        let pdf = fs::read(folder.path().join("gamma.pdf")).unwrap();
        assert!(String::from_utf8_lossy(&pdf).contains(&format!("/URI ({address}")), "{path}");
    }
}

#[test]
fn a_stray_word_is_not_taken_for_the_address() {
    let folder = tempfile::tempdir().unwrap();
    let said = run_in(folder.path(), "links.txt view=tree n=16 --json --save tree.svg");
    assert!(link_in(&said.printed).starts_with('#'));
    assert!(!text_in(folder.path(), "tree.svg").contains("links.txt"));
}

#[test]
fn a_figure_of_the_story_links_to_its_scene_whatever_the_bias() {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), "view=why scene=hill bias=0.2 --save fold.svg");
    let svg = text_in(folder.path(), "fold.svg");
    assert_eq!(lines_from(&svg, "#view")[0], "#view=why&scene=fold&q=0.7");
}
