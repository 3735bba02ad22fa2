//! Figures as SVG, PDF, PNG and GIF.

use std::fs;

use dac_spectrum::page::settings::View;
use dac_spectrum::page::views;
use resvg::usvg::{Group, Node, Options, Tree, fontdb};

use crate::support::{Picture, SMALL, listed_views, printed, refusal, run_in, text_in};

/// Points in one unit of a drawing, which is a sixteenth of a CSS pixel.
const POINTS_PER_UNIT: f64 = 0.75 / 16.0;
/// The smallest type that a figure may have, in points, less a little for rounding.
const SMALLEST_TYPE: f64 = 6.999;

/// Every value of an attribute.
fn attributes<'a>(svg: &'a str, name: &str) -> Vec<&'a str> {
    svg.split(&format!(" {name}=\"")).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

/// Options that set an SVG's text in the page's regular font alone.
fn with_the_pages_font() -> Options<'static> {
    let packed = include_bytes!("../../www/fonts/inter-regular.woff2");
    let mut fonts = fontdb::Database::new();
    fonts.load_font_data(wuff::decompress_woff2(packed).unwrap());
    Options { fontdb: fonts.into(), ..Default::default() }
}

/// The characters of a group's texts for which the font has no glyph.
fn missing_characters(group: &Group) -> String {
    let mut missing = String::new();
    for node in group.children() {
        match node {
            Node::Group(inner) => missing += &missing_characters(inner),
            Node::Text(text) => {
                let glyphs = text.layouted().iter().flat_map(|span| &span.positioned_glyphs);
                // Glyph 0 is the box that a font shows for a character that it lacks.
                missing.extend(glyphs.filter(|glyph| glyph.id.0 == 0).map(|glyph| &*glyph.text));
            }
            _ => {}
        }
    }
    missing
}

fn assert_legible(chart: &str, svg: &str, options: &Options) {
    for size in attributes(svg, "font-size") {
        let points = size.parse::<f64>().unwrap() * POINTS_PER_UNIT;
        assert!(points > SMALLEST_TYPE, "{chart}: {size}");
    }
    let tree = Tree::from_str(svg, options).unwrap();
    assert!(tree.has_text_nodes(), "{chart}");
    assert_eq!(missing_characters(tree.root()), "", "{chart}");
}

#[test]
fn every_chart_and_table_is_saved_from_one_run_in_legible_type_that_the_fonts_have() {
    let options = with_the_pages_font();
    let folder = tempfile::tempdir().unwrap();
    let listed = listed_views();
    for (view, kind) in View::NAMES {
        let charts = &listed.iter().find(|listed| listed.name == view).unwrap().charts;
        let tables = views::definition(kind).tables.iter().filter(|table| table.is_csv());
        let mut saves = String::new();
        saves.extend(charts.iter().map(|chart| format!(" --save {chart}.svg")));
        saves.extend(tables.clone().map(|table| format!(" --save {}.csv", table.name)));
        let link = format!("view={view}&{SMALL}&overlay=2_8&compare=sqrt2&zoom=0.6_0.64_0_1");
        run_in(folder.path(), &format!("{link} --size 85mm --out summary{saves}"));

        let summary = text_in(folder.path(), "summary");
        for chart in charts {
            assert!(summary.contains(&format!("--svg {chart}")), "{chart}");
            assert_legible(chart, &text_in(folder.path(), &format!("{chart}.svg")), &options);
        }
        for table in tables {
            let csv = text_in(folder.path(), &format!("{}.csv", table.name));
            assert_eq!(csv.lines().next(), Some(table.header));
            assert!(csv.lines().count() > 1, "{}", table.name);
        }
    }
}

#[test]
fn an_image_is_embedded_as_a_png_and_reaches_the_pdf_and_the_png() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = "view=map steps=2 --size 85mm --svg map --save map.png --save map.pdf";
    let svg = run_in(folder.path(), arguments).printed;
    let embedded = Picture::from_data_url(attributes(&svg, "xlink:href")[0]);
    let first_pixel = &embedded.levels[..4];
    assert!(embedded.info.width >= 256);
    assert!(embedded.levels.chunks(4).any(|rgba| rgba != first_pixel));

    let png = Picture::decode(&fs::read(folder.path().join("map.png")).unwrap());
    let pixels = png.levels.len() / 3;
    let coloured = png.levels.chunks(3).filter(|rgb| rgb[0].abs_diff(rgb[2]) > 20).count();
    assert!(coloured > pixels / 5);
    let pdf = fs::read(folder.path().join("map.pdf")).unwrap();
    assert!(String::from_utf8_lossy(&pdf).contains("/Subtype /Image"));
}

#[test]
fn a_bare_figure_has_its_real_size_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name| fs::read(folder.path().join(name)).unwrap();
    let files = "--save gamma.svg --save gamma.pdf --save gamma=a=b.PNG";
    let said = run_in(folder.path(), &format!("{SMALL} q=golden --bare --size 127x50.8mm {files}"));
    assert_eq!(said.printed, "");
    assert_eq!(said.warnings, "");

    let svg = String::from_utf8(read("gamma.svg")).unwrap();
    assert_eq!(attributes(&svg, "width")[0], "127mm");
    assert_eq!(attributes(&svg, "height")[0], "50.8mm");
    assert!(svg.contains("expansion factor γᵢ") && svg.contains("300 codewords"));
    assert!(!svg.contains("q=golden"));
    let titled = printed(&[SMALL, "q=golden", "--svg", "gamma"]);
    let (_, after_tag) = titled.split_once("<title>").unwrap();
    let (title, _) = after_tag.split_once('<').unwrap();
    assert!(titled.contains(&format!("{title}, q = golden")) && !svg.contains(title));

    let pdf = String::from_utf8_lossy(&read("gamma.pdf")).into_owned();
    assert!(pdf.contains("/MediaBox [0 0 360 144]") && pdf.contains("/FontFile2"));
    assert!(!pdf.contains("/Subtype /Image"));
    let Picture { info, levels } = Picture::decode(&read("a=b.PNG"));
    assert_eq!(info.size(), (1500, 600));
    assert_eq!(info.pixel_dims.unwrap().xppu, 11_811, "300 dpi, in pixels to the metre");
    // The last 3 mm hold only the axis's title, so its letters were drawn.
    let last_rows = &levels[3 * 1500 * 565..];
    assert!(last_rows.iter().filter(|&&level| level < 160).count() > 300);
}

#[test]
fn a_stage_holds_the_fold_and_a_tour_stop_stays_still() {
    let drawing = |keys: &str| {
        let svg = printed(&[&format!("{SMALL}&{keys}"), "--svg", "spectrum"]);
        svg.lines().filter(|line| line.starts_with("<poly")).collect::<String>()
    };
    assert_ne!(drawing("stage=stack"), drawing(""));
    for stop in 1..=7 {
        assert_eq!(drawing(&format!("tour={stop}")), drawing(""), "{stop}");
    }
}

#[test]
fn a_size_that_cannot_be_read_is_refused_with_one_that_can() {
    for (keys, chart, size) in [
        ("view=why", "copy", "50mm"),
        ("view=spectrum", "gamma", "50x30mm"),
        ("view=map", "map", "60x30mm"),
    ] {
        let link = format!("{SMALL}&{keys}");
        let message = refusal(&[&link, "--svg", chart, "--size", size]);
        let (_, rest) = message.split_once("It needs ").unwrap();
        let needed = rest.split_inclusive("mm").next().unwrap();
        assert!(printed(&[&link, "--svg", chart, "--size", needed]).starts_with("<svg"));
    }
}

#[test]
fn a_size_under_the_charts_generous_least_is_drawn_with_a_warning() {
    for (keys, chart, size, needed) in [
        ("view=why", "ruler", "50mm", "74mm"),
        ("view=why", "interval", "50mm", "74mm"),
        ("view=map", "map-gap", "50x37mm", ""),
    ] {
        let arguments = format!("{keys} --bare --svg {chart} --size {size}");
        let warnings = run_in(&std::env::temp_dir(), &arguments).warnings;
        assert!(warnings.contains(&format!("It needs {needed}")), "{warnings}");
    }
}

#[test]
fn a_low_map_keeps_two_labels_on_its_axis_of_q() {
    let svg = printed(&["view=map", "steps=2", "--size", "85x60mm", "--svg", "map"]);
    // No other axis of the map has a label at these values.
    let is_shown = |label: &&str| svg.lines().any(|line| line == *label);
    assert!(["0.55", "0.6", "0.7", "0.8", "0.9"].into_iter().filter(is_shown).count() >= 2);
}

#[test]
fn the_fold_is_saved_as_a_gif_of_the_size_that_is_given() {
    let folder = tempfile::tempdir().unwrap();
    let gif_of = |words: &str| {
        run_in(folder.path(), &format!("{words} --size 480x320px --save spectrum=fold.gif"));
        fs::read(folder.path().join("fold.gif")).unwrap()
    };
    let usual = gif_of("t=2");
    let reader = gif::Decoder::new(&usual[..]).unwrap();
    assert_eq!((reader.width(), reader.height()), (480, 320));
    assert!(reader.into_iter().map(Result::unwrap).count() > 30);
    // A bare figure has no link, so only its picture can differ.
    let bare = gif_of("t=2 --bare");
    assert_ne!(bare, usual);
    for other in ["q=0.8", "bias=0.2", "seed=2"] {
        assert_ne!(gif_of(&format!("t=2 --bare {other}")), bare, "{other}");
    }
}

#[test]
fn what_cannot_be_animated_is_refused() {
    for (words, cause) in [
        ("--save gamma.gif", "no animation called “gamma”. It has: spectrum."),
        ("view=map --save spectrum.gif", "add view=spectrum"),
        ("--size 3500px --save spectrum.gif", "too large to animate"),
        ("--size 50x30mm --save spectrum.gif", "too small"),
    ] {
        let message = refusal(&words.split(' ').collect::<Vec<_>>());
        assert!(message.contains(cause), "{message}");
    }
}
