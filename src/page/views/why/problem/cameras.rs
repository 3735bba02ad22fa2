//! Four panels: the sender's picture, the bits sent, the receiver's copy, and the result.

use std::rc::Rc;

use super::panels::{Panels, block_place};
use super::picture::{BITS, BLOCKS, Pixel, WIDTH};
use super::transfer_task::{SentBlock, Totals, shown_blocks};
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{NONE, counted, grouped};
use crate::page::drawing::{
    Image, Margins, Point, Rect, RectLayout, Role, Sheet, Stroke, Target, Targets, TextStyle,
};
use crate::page::model::Model;
use crate::page::views::shared::story_code::BLOCK_BITS;
use crate::page::views::why::numbers::hundreds;
use crate::page::words::Wordings;

/// How a pixel of a picture is coloured.
#[derive(Clone, Copy)]
struct Paint {
    role: Role,
    strength: f64,
}

const BLANK: Paint = Paint { role: Role::Ink, strength: 0.08 };
const INKED: Paint = Paint { role: Role::Ink, strength: 1.0 };
/// A piece that failed shows the bits that the receiver has. Marking only the wrong ones would give
/// the true picture away.
const FAILED_BLANK: Paint = Paint { role: Role::Accent, strength: 0.12 };
const FAILED_INKED: Paint = Paint { role: Role::Accent, strength: 1.0 };
/// The copy is shown dimly where a block is still being searched.
const DIM_BLANK: Paint = Paint { role: Role::Ink, strength: 0.16 };
const DIM_INKED: Paint = Paint { role: Role::Ink, strength: 0.55 };

/// The room above the strip of bits sent, and below it, as a share of its panel's height.
const STRIP_MARGIN: f64 = 0.36;
const NAME: TextStyle = TextStyle::left(Role::Ink).bold().sized(1.05);
const NOTE: TextStyle = TextStyle::centred(Role::Muted);
/// The size of the sign between two panels, as a share of their gap.
const SIGN_SIZE: f64 = 0.55;

struct Cameras {
    blocks: Rc<[SentBlock]>,
    totals: Totals,
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    let blocks = shown_blocks(model);
    Some(Box::new(Cameras { totals: Totals::of(&blocks), blocks }))
}

fn plain(bit: bool) -> Paint {
    if bit { INKED } else { BLANK }
}

fn paint_decoded(block: &SentBlock, bit: usize) -> Paint {
    let has_failed = block.decoded.as_ref().is_some_and(|decoded| *decoded != block.source);
    match &block.decoded {
        Some(decoded) if has_failed && decoded[bit] => FAILED_INKED,
        Some(_) if has_failed => FAILED_BLANK,
        Some(decoded) => plain(decoded[bit]),
        None if block.copy[bit] => DIM_INKED,
        None => DIM_BLANK,
    }
}

impl Cameras {
    /// Draws a picture, given the paint for each bit of each block.
    fn draw_picture(&self, sheet: &mut Sheet, panel: Rect, paint: fn(&SentBlock, usize) -> Paint) {
        let mut pixels = vec![[0; 4]; BITS];
        for (index, block) in self.blocks.iter().enumerate() {
            for bit in 0..BLOCK_BITS {
                let Paint { role, strength } = paint(block, bit);
                let colour = sheet.palette.wash(role, strength);
                pixels[Pixel::of(index, bit).index()] = [colour.0, colour.1, colour.2, u8::MAX];
            }
        }
        sheet.image(&Image { width: WIDTH, rgba: pixels.into_flattened() }, panel);
    }

    /// Draws the bits sent as a strip, since the codewords are no part of the picture.
    fn draw_sent(&self, sheet: &mut Sheet, panels: &Panels) {
        let panel = panels.sent;
        let margin = STRIP_MARGIN * panel.height();
        let strip = panel.within(Margins { top: margin, bottom: margin, ..Margins::NONE });
        let sent = Rect { x1: strip.x_at(self.sent_share().min(1.0)), ..strip };
        self.draw_stripes(sheet, sent);
        if !panels.is_one_row() {
            let under_strip = Rect { y0: strip.y1, ..panel };
            sheet.label("↓", under_strip.center(), NOTE.sized(1.6));
        }
        sheet.outline(strip, Stroke::HAIRLINE);
        let saved = Rect { x0: sent.x1, ..strip };
        sheet.label_that_fits(&["bits saved", "saved"], saved.width(), saved.center(), NOTE);
    }

    /// Fills a place with the first bits sent, each as wide as a pixel of the picture.
    fn draw_stripes(&self, sheet: &mut Sheet, place: Rect) {
        let stripes = (WIDTH as f64 * self.sent_share()).ceil() as usize;
        let bits = self.blocks.iter().flat_map(|block| &block.codeword);
        for (stripe, &bit) in bits.take(stripes).enumerate() {
            let opacity = if bit { 1.0 } else { 0.45 };
            sheet.block(place.column(stripe, stripes), Role::Simulation, opacity);
        }
    }

    fn outline_failed_blocks(&self, sheet: &mut Sheet, panel: Rect) {
        for (index, block) in self.blocks.iter().enumerate() {
            if block.has_failed() {
                sheet.outline(block_place(panel, index), Stroke::new(Role::Accent, 1.2));
            }
        }
    }

    /// Writes each panel's name above it and its count below it, and the signs between panels.
    fn write_labels(&self, sheet: &mut Sheet, panels: &Panels) {
        let picture_bits = Wordings::only(counted(BITS, "bit"));
        name_panel(sheet, panels.source, ["The sender’s picture", "Sender"]);
        write_count(sheet, panels.source, &picture_bits, Role::Muted);
        write_sign(sheet, panels.source, panels.gap, "→");

        let sent_bits = counted(self.totals.sent_bits, "bit");
        let compared = format!("{sent_bits}: {}% as many", hundreds(self.sent_share()));
        name_panel(sheet, panels.sent, ["What is sent", "Sent"]);
        write_count(sheet, panels.sent, &Wordings::new(compared, sent_bits), Role::Muted);
        if panels.is_one_row() {
            write_sign(sheet, panels.sent, panels.gap, "+");
        }

        let wrong = Wordings::only(format!("{} wrong", counted(self.totals.copy_errors, "bit")));
        name_panel(sheet, panels.copy, ["The receiver’s noisy copy", "Noisy copy"]);
        write_count(sheet, panels.copy, &wrong, Role::Muted);
        write_sign(sheet, panels.copy, panels.gap, "→");

        let has_failed = self.totals.decoded_errors.is_some_and(|errors| errors > 0);
        let role = if has_failed { Role::Accent } else { Role::Muted };
        name_panel(sheet, panels.decoded, ["What the receiver rebuilds", "Rebuilt"]);
        write_count(sheet, panels.decoded, &self.outcome(), role);
    }

    fn sent_share(&self) -> f64 {
        self.totals.sent_bits as f64 / BITS as f64
    }

    fn outcome(&self) -> Wordings {
        match self.totals.decoded_errors {
            None => Wordings::new("Still searching…", "Searching…"),
            Some(0) => Wordings::new("No bit is wrong", "Exact"),
            Some(errors) => {
                let wrong = format!("{} wrong", counted(errors, "bit"));
                let failed_blocks = self.blocks.iter().filter(|block| block.has_failed()).count();
                Wordings::new(format!("{wrong}, in {failed_blocks} of {BLOCKS} pieces"), wrong)
            }
        }
    }
}

fn name_panel(sheet: &mut Sheet, panel: Rect, names: [&str; 2]) {
    let above = Point::new(panel.x0, panel.y0 - 0.9 * sheet.em);
    sheet.label_that_fits(&names, panel.width(), above, NAME);
}

fn write_count(sheet: &mut Sheet, panel: Rect, count: &Wordings, role: Role) {
    let below = Point::new(panel.x0, panel.y1 + sheet.em);
    sheet.label_that_fits(&count.longest_first(), panel.width(), below, TextStyle::left(role));
}

/// Writes a sign in the gap to the right of a panel.
fn write_sign(sheet: &mut Sheet, panel: Rect, gap: f64, sign: &str) {
    let in_gap = Point::new(panel.x1 + gap / 2.0, panel.center().y);
    sheet.label(sign, in_gap, NOTE.sized(gap / sheet.em * SIGN_SIZE));
}

/// A block can be pointed at in any of the three pictures. The result's come first, so that the
/// keyboard marks those.
fn targets(panels: &Panels) -> Targets {
    let mut targets = Vec::new();
    for panel in [panels.decoded, panels.copy, panels.source] {
        let target = |block| Target { row: block, at: block_place(panel, block).center() };
        targets.extend((0..BLOCKS).map(target));
    }
    Targets::Scatter(targets)
}

impl Chart for Cameras {
    fn title(&self) -> String {
        "Two cameras see one scene".into()
    }

    fn caption(&self) -> String {
        "The sender cannot see the receiver’s copy. The picture goes as 24 square pieces of 256 bits.".into()
    }

    fn summary(&self) -> String {
        format!(
            "A picture of {} is sent in {}. The receiver’s copy has {} wrong. After decoding: {}.",
            counted(BITS, "bit"),
            counted(self.totals.sent_bits, "bit"),
            counted(self.totals.copy_errors, "bit"),
            self.outcome().long.to_lowercase()
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let panels = Panels::new(sheet);
        self.draw_picture(sheet, panels.source, |block, bit| plain(block.source[bit]));
        self.draw_sent(sheet, &panels);
        self.draw_picture(sheet, panels.copy, |block, bit| plain(block.copy[bit]));
        self.draw_picture(sheet, panels.decoded, paint_decoded);
        self.outline_failed_blocks(sheet, panels.decoded);
        self.write_labels(sheet, &panels);
        targets(&panels)
    }

    fn table(&self) -> DataTable<'_> {
        let columns =
            ["piece", "bits sent, of 256", "wrong in the copy", "wrong when decoded", "paths kept"];
        DataTable::new(columns, BLOCKS, |index| {
            let block = &self.blocks[index];
            let cell = |count: usize| grouped(count as u64);
            vec![
                cell(index),
                cell(block.codeword.len()),
                cell(block.copy_errors()),
                block.decoded_errors().map_or(NONE.into(), cell),
                cell(block.paths_kept),
            ]
        })
    }
}
