//! Saving data and figures as files.

use std::cell::Cell;

use js_sys::{Array, Function, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, FileReader, HtmlCanvasElement, Url};

use super::embedding::{self, Content};
use super::{png, style};
use crate::page::drawing::Palette;
use crate::page::export::names::file_name;
use crate::page::export::{Figure, Style};
use crate::page::session::Session;
use crate::page::views;
use crate::web::address::link_to;
use crate::web::chart::canvas;
use crate::web::controls::toast;
use crate::web::dom;

/// Milliseconds that the browser is given to read a file before it is freed.
const BLOB_LIFETIME: f64 = 30_000.0;
const NO_PLACE: &str = "The file has no place for this caveat, so give it in your own caption:";
pub const NO_CANVAS: &str =
    "Nothing was saved: the browser has taken away the memory for drawing. Try again in a moment.";

pub enum Format {
    Svg,
    Png,
}

/// `content` is text, bytes or a blob.
pub fn save(content: &JsValue, media_type: &str, name: &str) {
    let blob = blob_of(&Array::of1(content), media_type);
    let Ok(address) = blob.and_then(|blob| Url::create_object_url_with_blob(&blob)) else { return };
    let link = dom::create("a");
    dom::set_attribute(&link, "href", &address);
    dom::set_attribute(&link, "download", name);
    link.click();
    dom::after(BLOB_LIFETIME, move || _ = Url::revoke_object_url(&address));
}

fn blob_of(pieces: &Array, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(pieces, &options)
}

pub fn save_gif(pieces: &Array, name: String) -> Result<(), JsValue> {
    let gif = blob_of(pieces, "image/gif")?;
    save(&gif, "image/gif", &name);
    if !embedding::may_block_downloads() {
        return Ok(());
    }
    let reader = FileReader::new()?;
    reader.read_as_data_url(&gif)?;
    dom::listen(&reader.clone(), "load", move |_: JsValue| {
        embedding::offer(&name, &Content::Picture(&dom::text_property(&reader, "result")));
    });
    Ok(())
}

fn save_text(text: &str, media_type: &str, name: &str) {
    save(&text.into(), media_type, name);
    if embedding::may_block_downloads() {
        embedding::offer(name, &Content::Text(text));
    }
}

/// Says what a file cannot: that its results are unfinished, or the caveats that it has no room for.
fn warn(session: &Session, caveats_left_out: &[String]) {
    let mut warnings = Vec::new();
    if !session.model.runs.is_done() {
        warnings.push("Saved with the results so far. The calculation has not finished.");
    }
    if !caveats_left_out.is_empty() {
        warnings.push(NO_PLACE);
        warnings.extend(caveats_left_out.iter().map(String::as_str));
    }
    if !warnings.is_empty() {
        toast::show(&warnings.join(" "));
    }
}

pub fn warn_of_caveats(left_out: &[String]) {
    if !left_out.is_empty() {
        toast::show(&format!("{NO_PLACE} {}", left_out.join(" ")));
    }
}

/// What a figure's file is named after.
pub fn subject(chart: &str, style: Style) -> String {
    style.size.map_or(chart.into(), |size| format!("{chart}-{size}"))
}

pub fn csv(session: &Session, name: &str) {
    if let Some(csv) = session.csv(name) {
        save_text(&csv, "text/csv;charset=utf-8", &file_name(&session.model.settings, name, "csv"));
        warn(session, &session.caveats_on(name));
    }
}

pub fn json(session: &Session) {
    let document = session.json(&link_to(&session.model.settings));
    let name = file_name(&session.model.settings, "results", "json");
    save_text(&document, "application/json", &name);
    warn(session, &[]);
}

pub fn picture(session: &Session, name: &str, format: Format) {
    let settings = &session.model.settings;
    let Some(chart) = session.chart(name) else {
        return toast::show("This chart is still being computed.");
    };
    let link = link_to(&views::settings_of_figure(settings, name));
    let mut figure = Figure::new(&*chart, settings, &link);
    figure.caveats = session.caveats_on(name);
    figure.style = style::chosen(name);
    let subject = subject(name, figure.style);
    // The warning comes first, so that the message of a failure replaces it.
    warn(session, if figure.style.bare { &figure.caveats } else { &[] });
    match format {
        Format::Svg => save_svg(&figure, &file_name(settings, &subject, "svg")),
        Format::Png => save_png(&figure, &file_name(settings, &subject, "png")),
    }
}

/// A canvas whose memory the browser has taken away gives a blank picture, or none.
fn is_lost(canvas: &HtmlCanvasElement) -> bool {
    let Ok(Some(context)) = canvas.get_context("2d") else { return true };
    Reflect::get(&context, &"isContextLost".into())
        .and_then(JsCast::dyn_into::<Function>)
        .and_then(|method| method.call0(&context))
        .is_ok_and(|lost| lost.is_truthy())
}

/// The canvas as a PNG in a `data:` address, unless its picture has been lost.
fn data_address(canvas: &HtmlCanvasElement) -> Option<String> {
    canvas
        .to_data_url()
        .ok()
        .filter(|address| address.starts_with("data:image") && !is_lost(canvas))
}

fn save_svg(figure: &Figure, name: &str) {
    let is_whole = Cell::new(true);
    let svg = figure.to_svg(&|image| {
        let address = data_address(&canvas::image_canvas(image));
        is_whole.set(is_whole.get() && address.is_some());
        address.unwrap_or_default()
    });
    if is_whole.get() { save_text(&svg, "image/svg+xml", name) } else { toast::show(NO_CANVAS) }
}

/// Paints a figure and reads it back, unless the canvas has been lost.
pub fn pixels_of(figure: &Figure, canvas: &HtmlCanvasElement, ratio: f64) -> Option<Vec<u8>> {
    canvas::paint(canvas, figure.size(), ratio, Palette::Light, |pen| figure.draw(pen));
    canvas::pixels(canvas).filter(|_| !is_lost(canvas))
}

fn save_png(figure: &Figure, name: &str) {
    let canvas = canvas::new_canvas();
    let Some(rgba) = pixels_of(figure, &canvas, figure.style.chart_size().ratio) else {
        return toast::show(NO_CANVAS);
    };
    let is_for_print = figure.style.size.is_some();
    let png = png::encode(&rgba, canvas.width(), is_for_print);
    save(&Uint8Array::from(&png[..]), "image/png", name);
    if embedding::may_block_downloads() {
        embedding::offer(name, &Content::Picture(&data_address(&canvas).unwrap_or_default()));
    }
}
