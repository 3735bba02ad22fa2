//! The overlap as a figure: a codeword under the two bars, and the readings that follow.

use crate::page::chart::{Chart, headings};
use crate::page::drawing::format::{fixed, trimmed};
use crate::page::drawing::{
    Align, Handle, Label, LegendEntry, Marker, Rect, Role, Sheet, Stroke, Targets,
};
use crate::page::model::{Action, Model};
use crate::page::views::shared::bars::{drag_bar, draw_bars, draw_draggable_bars};

/// The handle after the two bars' ends.
const CODEWORD_HANDLE: usize = 2;
const CODEWORD: Stroke = Stroke::new(Role::Ink, 1.8);

struct OverlapChart {
    q: f64,
    u: f64,
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(OverlapChart {
        q: model.settings.q.get(),
        u: model.settings.place.unwrap_or(0.44),
    }))
}

impl OverlapChart {
    /// u once the decoder has zoomed in on a bit's bar, if that bar lies under `u`.
    fn zoomed(&self, u: f64, bit: bool) -> Option<f64> {
        // Typed decimals that meet an edge may miss it by a rounding.
        let (u, q) = (u + 1e-12, self.q);
        if bit {
            (u >= 1.0 - q).then(|| ((u - (1.0 - q)) / q).min(1.0))
        } else {
            (u < q).then(|| u / q)
        }
    }

    fn reading(&self, u: f64) -> &'static str {
        match [false, true].map(|bit| self.zoomed(u, bit).is_some()) {
            [true, true] => "splits",
            [true, false] => "reads 0",
            _ => "reads 1",
        }
    }

    /// The codeword first, then each reading that follows.
    fn rows(&self) -> Vec<(&'static str, f64)> {
        let after = [("after 0", false), ("after 1", true)]
            .map(|(name, bit)| Some((name, self.zoomed(self.u, bit)?)));
        std::iter::once(("at the start", self.u)).chain(after.into_iter().flatten()).collect()
    }

    fn sentence(&self, bit: bool) -> String {
        let digit = u8::from(bit);
        match self.zoomed(self.u, bit) {
            Some(u) => format!(
                "If it was {digit}: zoom in on that bar, and u = {}. Next it {}.",
                fixed(u, 2),
                self.reading(u)
            ),
            None => format!("It cannot be {digit}: that bar does not reach the codeword."),
        }
    }

    /// One bit's bar, enlarged to a whole interval. Returns where the codeword stands in it.
    fn draw_reading(
        &self,
        sheet: &mut Sheet,
        place: Rect,
        bit: bool,
        fork: (f64, f64),
    ) -> Option<(f64, f64)> {
        let (em, u) = (sheet.em, self.zoomed(self.u, bit));
        let role = if u.is_some() { Role::of_symbol(bit) } else { Role::Muted };
        draw_bars(sheet, place, self.q, if u.is_some() { 0.75 } else { 0.1 });
        for (line, text) in (0..).zip(sheet.wrapped(&self.sentence(bit), place.width())) {
            let at = (place.left, place.bottom + (1.5 + 1.25 * f64::from(line)) * em);
            sheet.label(Label::new(&text, role, Align::Left), at);
        }
        let at = (place.left + u? * place.width(), place.top - 0.6 * em);
        sheet.line(&[fork, at], Stroke::new(role, 1.6));
        sheet.line(&[at, (at.0, place.bottom + 0.5 * em)], CODEWORD);
        Some(at)
    }
}

impl Chart for OverlapChart {
    fn title(&self) -> String {
        "The trick: let 0 and 1 overlap".into()
    }

    fn caption(&self) -> String {
        "Each bit keeps a share q of an interval, and what is sent is one point in it, the codeword. Wide shares need fewer \
         digits. But where both bars lie under the codeword, the decoder must follow both."
            .into()
    }

    fn hint(&self) -> &str {
        "Drag the codeword."
    }

    fn legend(&self) -> Vec<LegendEntry> {
        Vec::new()
    }

    fn summary(&self) -> String {
        format!(
            "At u = {} the decoder {}. {} {}",
            fixed(self.u, 2),
            self.reading(self.u),
            self.sentence(false),
            self.sentence(true)
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let (em, all) = (sheet.em, sheet.inset([0.8, 0.0, 0.8, 0.0]));
        let half = (all.width() - (0.05 * all.width()).max(em)) / 2.0;
        let lines = [false, true]
            .map(|bit| sheet.wrapped(&self.sentence(bit), half).len())
            .into_iter()
            .fold(1, usize::max);
        let words = (1.2 + 1.25 * if half < 30.0 * em { lines.max(3) } else { 1 } as f64) * em;
        let unit = ((all.height() - words) / 13.0).clamp(0.5 * em, 2.2 * em);
        let band = |from: f64, to: f64| Rect {
            top: all.top + from * unit,
            bottom: all.top + to * unit,
            ..all
        };
        let (bars, zoomed) = (band(2.6, 5.9), band(10.6, 13.0));

        let overlap = bars.inset([
            (1.0 - self.q) * bars.width(),
            -0.4 * unit,
            (1.0 - self.q) * bars.width(),
            -0.4 * unit,
        ]);
        sheet.block(overlap, Role::Ambiguous, if self.q > 0.5 { 0.12 } else { 0.0 });
        draw_draggable_bars(sheet, bars, self.q);
        let (x, line) = (all.left + self.u * all.width(), bars.bottom + 0.4 * unit + 0.7 * em);
        let (knob, fork) = ((x, all.top + 1.1 * unit), (x, line + 0.9 * em));
        sheet.line(&[knob, fork], CODEWORD);
        sheet.shape(knob, Marker::Disc, 7.5, Role::Ink, 1.0);
        let name = format!(
            "{}u = {}",
            if all.width() > 30.0 * em { "the codeword: " } else { "codeword: " },
            fixed(self.u, 2)
        );
        let (align, side) = if self.u > 0.5 { (Align::Right, -1.1) } else { (Align::Left, 1.1) };
        sheet.label(Label::new(&name, Role::Ink, align).bold(), (x + side * em, knob.1));
        sheet.handles.push(Handle {
            name: "The codeword",
            value: format!("u = {}", fixed(self.u, 2)),
            at: knob,
            track: (all.left, all.right),
        });
        sheet.reserve((x, line), 0.2 * em);
        for (u, text) in [(0.0, "u = 0"), (1.0, "u = 1"), (self.q, "q"), (1.0 - self.q, "1 − q")]
        {
            sheet.label_if_clear(
                Label::new(text, Role::Muted, Align::Centre),
                &[(all.left + u * all.width(), line)],
            );
        }

        let places =
            [Rect { right: all.left + half, ..zoomed }, Rect { left: all.right - half, ..zoomed }];
        let readings =
            [false, true].map(|bit| self.draw_reading(sheet, places[usize::from(bit)], bit, fork));
        Targets::Scatter(
            std::iter::once(fork).chain(readings.into_iter().flatten()).enumerate().collect(),
        )
    }

    fn columns(&self) -> Vec<String> {
        headings(["path", "u", "it then"])
    }

    fn row_count(&self) -> usize {
        self.rows().len()
    }

    fn row(&self, index: usize) -> Vec<String> {
        let (name, u) = self.rows()[index];
        vec![name.into(), fixed(u, 4), self.reading(u).into()]
    }

    fn drag(&self, handle: usize, share: f64) -> Option<Action> {
        Some(if handle == CODEWORD_HANDLE {
            Action::set("place", trimmed(share, 3))
        } else {
            drag_bar(handle, share)
        })
    }
}
