//! A figure's SVG as PDF and PNG, and an animation's as GIF. They use the page's own fonts and
//! never the machine's, so they look the same everywhere.

use std::fs::File;
use std::io::BufWriter;
use std::sync::LazyLock;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use dac_spectrum::page::drawing::Image;
use dac_spectrum::page::export::{Animation, GifWriter, PIXELS_PER_INCH, Style};
use pdf_writer::types::{ActionType, AnnotationType};
use pdf_writer::{Content, Name, Pdf, Rect, Str};
use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::{Options, Tree};
use svg2pdf::{ConversionError, ConversionOptions, PageOptions};

use crate::messages::Failure;

const POINTS_PER_INCH: f64 = 72.0;
const FONTS: [&[u8]; 2] = [
    include_bytes!("../../../www/fonts/inter-regular.woff2"),
    include_bytes!("../../../www/fonts/inter-semibold.woff2"),
];

/// A link under a figure.
pub struct PrintedLink {
    pub address: String,
    /// In CSS pixels, from the figure's top left corner.
    pub place: kurbo::Rect,
}

/// A link can be clicked if it has a web address, and is not just a fragment.
pub fn pdf(svg: &str, link: Option<&PrintedLink>) -> Result<Vec<u8>, Failure> {
    let tree = parse(svg)?;
    let made = match link.filter(|link| link.address.starts_with("http")) {
        Some(link) => pdf_with_link(&tree, link),
        None => svg2pdf::to_pdf(
            &tree,
            ConversionOptions::default(),
            PageOptions { dpi: PIXELS_PER_INCH as f32 },
        ),
    };
    made.map_err(|error| format!("The PDF could not be made: {error}"))
}

/// svg2pdf writes no links, so its drawing is put on a page that has one.
fn pdf_with_link(tree: &Tree, link: &PrintedLink) -> Result<Vec<u8>, ConversionError> {
    const DRAWING: Name = Name(b"Figure");
    let (drawing, drawing_id) = svg2pdf::to_chunk(tree, ConversionOptions::default())?;
    let mut next_id = drawing.refs().max().unwrap_or(drawing_id).next();
    let [catalog_id, pages_id, page_id, content_id, link_id] = [(); 5].map(|()| next_id.bump());
    let in_points = |pixels: f64| (pixels * POINTS_PER_INCH / PIXELS_PER_INCH) as f32;
    let width = in_points(tree.size().width().into());
    let height = in_points(tree.size().height().into());

    let mut pdf = Pdf::new();
    pdf.extend(&drawing);
    pdf.catalog(catalog_id).pages(pages_id);
    pdf.pages(pages_id).kids([page_id]).count(1);
    let mut content = Content::new();
    content.transform([width, 0.0, 0.0, height, 0.0, 0.0]).x_object(DRAWING);
    pdf.stream(content_id, &content.finish());

    let mut page = pdf.page(page_id);
    page.parent(pages_id).media_box(Rect::new(0.0, 0.0, width, height)).contents(content_id);
    page.resources().x_objects().pair(DRAWING, drawing_id);
    page.annotations([link_id]);
    drop(page);

    // A PDF's heights run upward.
    let kurbo::Rect { x0, y0, x1, y1 } = link.place;
    let area =
        Rect::new(in_points(x0), height - in_points(y1), in_points(x1), height - in_points(y0));
    pdf.annotation(link_id)
        .subtype(AnnotationType::Link)
        .rect(area)
        .border(0.0, 0.0, 0.0, None)
        .action()
        .action_type(ActionType::Uri)
        .uri(Str(link.address.as_bytes()));
    Ok(pdf.finish())
}

pub fn png(svg: &str) -> Result<Vec<u8>, Failure> {
    let picture = picture(svg, Style::RATIO)?;
    // Journals refuse an alpha channel, even an opaque one.
    let rgb: Vec<u8> = picture.data().chunks(4).flat_map(|pixel| &pixel[..3]).copied().collect();
    let mut info = png::Info::with_size(picture.width(), picture.height());
    info.pixel_dims = Some(png::PixelDimensions {
        xppu: Style::PIXELS_PER_METRE,
        yppu: Style::PIXELS_PER_METRE,
        unit: png::Unit::Meter,
    });
    info.color_type = png::ColorType::Rgb;
    Ok(encode(info, &rgb))
}

/// The GIF goes to a nameless file, so that memory does not grow with its frames.
pub fn gif(mut animation: Animation) -> Result<File, Box<dyn std::error::Error>> {
    let mut gif = GifWriter::new(BufWriter::new(tempfile::tempfile()?), animation.pixels())?;
    for shot in animation.shots.clone() {
        let svg = animation.with_figure(shot.moment, |figure| figure.to_svg(&data_url));
        let picture = picture(&svg, animation.style.animation_ratio())?;
        gif.add(picture.data(), shot.milliseconds)?;
    }
    Ok(gif.finish()?.into_inner()?)
}

/// A figure on white, with `ratio` pixels to a CSS pixel.
fn picture(svg: &str, ratio: f64) -> Result<Pixmap, Failure> {
    let tree = parse(svg)?;
    let scale = ratio as f32;
    let pixels = |length: f32| (length * scale).round() as u32;
    let mut picture = Pixmap::new(pixels(tree.size().width()), pixels(tree.size().height()))
        .ok_or("The figure is too large for a PNG.")?;
    picture.fill(Color::WHITE);
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut picture.as_mut());
    Ok(picture)
}

/// An image as a PNG in a data URL, to go within an SVG.
pub fn data_url(image: &Image) -> String {
    let height = image.rgba.len() / (4 * image.width);
    let mut info = png::Info::with_size(image.width as u32, height as u32);
    info.color_type = png::ColorType::Rgba;
    format!("data:image/png;base64,{}", BASE64_STANDARD.encode(encode(info, &image.rgba)))
}

fn parse(svg: &str) -> Result<Tree, Failure> {
    static OPTIONS: LazyLock<Options> = LazyLock::new(with_page_fonts);
    let svg: String = svg.split_inclusive('\n').map(with_paint_opacity).collect();
    Tree::from_str(&svg, &OPTIONS)
        .map_err(|error| format!("The figure could not be drawn: {error}"))
}

fn with_page_fonts() -> Options<'static> {
    let mut options = Options::default();
    for packed in FONTS {
        let font = wuff::decompress_woff2(packed).expect("the page's fonts are whole");
        options.fontdb_mut().load_font_data(font);
    }
    options
}

/// Moves an SVG element's opacity to its paint. An element's own opacity makes it a layer, and a
/// PDF of a thousand dots four times as large.
fn with_paint_opacity(element: &str) -> String {
    let paint = if element.starts_with("<polyline") { "stroke" } else { "fill" };
    element.replacen(" opacity=\"", &format!(" {paint}-opacity=\""), 1)
}

fn encode(info: png::Info, pixels: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    png::Encoder::with_info(&mut file, info)
        .and_then(png::Encoder::write_header)
        .and_then(|mut writer| writer.write_image_data(pixels).and(writer.finish()))
        .expect("an image is whole rows of pixels, and memory takes any write");
    file
}
