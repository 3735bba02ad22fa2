//! Pictures of a figure as a GIF that loops. Each is written as it comes, and only the last is kept.

use std::borrow::Cow;
use std::io::Write;

use gif::{Encoder, EncodingError, Frame, Repeat};

use super::gif_palette::GifPalette;

/// A GIF counts time in units of this many milliseconds.
const TICK: f64 = 10.0;

pub struct GifWriter<W: Write> {
    encoder: Encoder<W>,
    palette: GifPalette,
    width: u16,
    /// The colours of the picture before.
    shown: Vec<u8>,
}

impl<W: Write> GifWriter<W> {
    pub fn new(file: W, [width, height]: [u16; 2]) -> Result<Self, EncodingError> {
        let palette = GifPalette::new();
        let mut encoder = Encoder::new(file, width, height, palette.table())?;
        encoder.set_repeat(Repeat::Infinite)?;
        let shown = vec![GifPalette::UNCHANGED; usize::from(width) * usize::from(height)];
        Ok(Self { encoder, palette, width, shown })
    }

    /// Adds an opaque picture, of four bytes to a pixel, that stays for this many milliseconds.
    pub fn add(&mut self, rgba: &[u8], milliseconds: f64) -> Result<(), EncodingError> {
        let width = usize::from(self.width);
        let changes = self.changes_to(rgba);
        let is_changed = |&colour: &u8| colour != GifPalette::UNCHANGED;
        // Only the rows that have changed are written, and at least one.
        let top = changes.iter().position(is_changed).unwrap_or(0) / width;
        let bottom = changes.iter().rposition(is_changed).unwrap_or(0) / width + 1;
        let frame = Frame {
            top: top as u16,
            width: self.width,
            height: (bottom - top) as u16,
            delay: (milliseconds / TICK).round() as u16,
            transparent: Some(GifPalette::UNCHANGED),
            buffer: Cow::Borrowed(&changes[top * width..bottom * width]),
            ..Frame::default()
        };
        self.encoder.write_frame(&frame)
    }

    /// The picture's colours, with those that are already shown left transparent. A run of one
    /// colour is never broken for that, since runs are what compresses.
    fn changes_to(&mut self, rgba: &[u8]) -> Vec<u8> {
        let mut changes = vec![GifPalette::UNCHANGED; self.shown.len()];
        let mut written = GifPalette::UNCHANGED;
        let (pixels, _) = rgba.as_chunks();
        for ((&pixel, shown), change) in pixels.iter().zip(&mut self.shown).zip(&mut changes) {
            let colour = self.palette.nearest(pixel);
            let is_needed = colour != *shown || colour == written;
            written = if is_needed { colour } else { GifPalette::UNCHANGED };
            *change = written;
            *shown = colour;
        }
        changes
    }

    /// What has been written so far, which may be taken away.
    #[cfg(target_arch = "wasm32")]
    pub fn file(&mut self) -> &mut W {
        self.encoder.get_mut()
    }

    pub fn finish(self) -> Result<W, EncodingError> {
        Ok(self.encoder.into_inner()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::drawing::{Palette, Role};

    #[test]
    fn the_charts_colours_come_back_exactly_in_every_frame() {
        let solid = [Role::Surface, Role::Ink, Role::Muted, Role::Zero, Role::One, Role::Ambiguous];
        let mut colours = solid.map(|role| Palette::Light.rgb(role)).to_vec();
        colours.extend(solid[3..].iter().map(|&role| Palette::Light.wash(role, Palette::WASH)));
        // The second picture changes nothing, and the third only its middle row.
        let pictures = [[0, 1, 2], [0, 1, 2], [0, 5, 2], [3, 1, 7]].map(|shifts| {
            let pixels = shifts.into_iter().flat_map(|shift| (0..18).map(move |x| x / 2 + shift));
            let pixels = pixels.map(|index| colours[index % colours.len()]);
            pixels.flat_map(|colour| [colour.0, colour.1, colour.2, 255]).collect::<Vec<_>>()
        });
        let mut writer = GifWriter::new(Vec::new(), [18, 3]).unwrap();
        for picture in &pictures {
            writer.add(picture, 70.0).unwrap();
        }
        let file = writer.finish().unwrap();

        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let mut reader = options.read_info(&file[..]).unwrap();
        let mut screen = vec![0; pictures[0].len()];
        for picture in &pictures {
            let frame = reader.read_next_frame().unwrap().unwrap();
            let below_top = screen.chunks_mut(4).skip(18 * usize::from(frame.top));
            for (shown, new) in below_top.zip(frame.buffer.chunks(4)).filter(|(_, new)| new[3] > 0)
            {
                shown.copy_from_slice(new);
            }
            assert_eq!((&screen, frame.delay), (picture, 7));
        }
        assert_eq!(reader.repeat(), Repeat::Infinite);
    }
}
