//! Saving the fold as a GIF. Each frame is made in a turn of its own, so the page stays usable.

use std::cell::Cell;

use js_sys::{Array, Uint8Array};
use web_sys::HtmlCanvasElement;

use super::{downloads, style};
use crate::page::export::names::file_name;
use crate::page::export::{Animation, GifWriter};
use crate::page::session::Session;
use crate::page::views;
use crate::web::address::link_to;
use crate::web::chart::canvas;
use crate::web::controls::toast;
use crate::web::dom;

// Recordings are counted. One that is not the latest has been cancelled or replaced.
thread_local!(static LATEST: Cell<u32> = const { Cell::new(0) });

struct Recording {
    number: u32,
    name: String,
    animation: Animation,
    shots_done: usize,
    canvas: HtmlCanvasElement,
    gif: GifWriter<Vec<u8>>,
    /// The file so far. It is kept in the browser's memory, since the wasm's never shrinks.
    pieces: Array,
}

pub fn start(session: &Session) {
    cancel();
    match Recording::new(session) {
        Ok(recording) => recording.go_on_soon(),
        Err(reason) => toast::show(&reason),
    }
}

pub fn cancel() {
    LATEST.set(LATEST.get() + 1);
    dom::set_hidden(&dom::find("#recording"), true);
}

impl Recording {
    fn new(session: &Session) -> Result<Self, String> {
        let settings = session.model.shown_settings();
        let link = link_to(&settings.without_framing());
        let style = style::chosen(Animation::CHART);
        let mut animation = Animation::new(views::film(&settings), style, link)?;
        animation.caveats = session.caveats_on(Animation::CHART);
        if style.bare {
            downloads::warn_of_caveats(&animation.caveats);
        }
        let gif = GifWriter::new(Vec::new(), animation.pixels());
        Ok(Self {
            number: LATEST.get(),
            name: file_name(&settings, &downloads::subject(Animation::CHART, style), "gif"),
            animation,
            shots_done: 0,
            canvas: canvas::new_canvas(),
            gif: gif.map_err(|_| downloads::NO_CANVAS)?,
            pieces: Array::new(),
        })
    }

    fn go_on_soon(self) {
        let share = self.shots_done as f64 / self.animation.shots.len() as f64;
        dom::set_attribute(&dom::find("#recording progress"), "value", &share.to_string());
        dom::set_hidden(&dom::find("#recording"), false);
        dom::after(0.0, || self.go_on());
    }

    fn go_on(mut self) {
        if self.number != LATEST.get() {
            return;
        }
        let is_added = self.add_shot().is_some();
        if is_added && self.shots_done < self.animation.shots.len() {
            return self.go_on_soon();
        }
        cancel();
        if !is_added || self.save().is_none() {
            toast::show(downloads::NO_CANVAS);
        }
    }

    fn save(self) -> Option<()> {
        let end = self.gif.finish().ok()?;
        self.pieces.push(&Uint8Array::from(&end[..]));
        downloads::save_gif(&self.pieces, self.name).ok()
    }

    fn add_shot(&mut self) -> Option<()> {
        let shot = self.animation.shots[self.shots_done];
        let ratio = self.animation.style.animation_ratio();
        let rgba = self
            .animation
            .with_figure(shot.moment, |figure| downloads::pixels_of(figure, &self.canvas, ratio))?;
        self.gif.add(&rgba, shot.milliseconds).ok()?;
        let written = std::mem::take(self.gif.file());
        self.pieces.push(&Uint8Array::from(&written[..]));
        self.shots_done += 1;
        Some(())
    }
}
