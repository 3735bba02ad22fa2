//! A density made of straight pieces. Its fold is made of straight pieces too, so the recursion
//! needs no grid, and every slope is exact.

use crate::Overlap;
use crate::page::drawing::Datum;

/// Two corners closer than this are one corner, which rounding has put in two places.
const SAME_CORNER: f64 = 1e-11;

/// A straight piece, which runs to the start of the next or to u = 1.
#[derive(Clone, Copy)]
struct Piece {
    start: f64,
    height: f64,
    slope: f64,
}

impl Piece {
    fn height_at(self, u: f64) -> f64 {
        self.height + self.slope * (u - self.start)
    }
}

/// A curve from u = 0 to 1.
#[derive(Clone)]
pub struct Polyline {
    pieces: Vec<Piece>,
}

impl Polyline {
    /// Joins two or more heights at equal spacing.
    pub fn through(heights: &[f64]) -> Self {
        let spacing = 1.0 / (heights.len() - 1) as f64;
        let piece = |(index, ends): (usize, &[f64])| Piece {
            start: index as f64 * spacing,
            height: ends[0],
            slope: (ends[1] - ends[0]) / spacing,
        };
        Self { pieces: heights.windows(2).enumerate().map(piece).collect() }
    }

    /// The mean of the two zoomed layers: ½[g(qu) + g(qu + 1 − q)].
    pub fn averaged(&self, q: Overlap) -> Self {
        let q = q.get();
        let bar_starts = [0.0, 1.0 - q];
        let corners = self.corners_after_zoom(q, bar_starts);
        let mut pieces = Vec::new();
        for ends in corners.windows(2) {
            let mut stacked = Piece { start: ends[0], height: 0.0, slope: 0.0 };
            for bar_start in bar_starts {
                // The middle says which old piece this is, since an end may round either way.
                let old = self.piece_at(bar_start + q * (ends[0] + ends[1]) / 2.0);
                stacked.height += old.height_at(bar_start + q * ends[0]) / 2.0;
                stacked.slope += q * old.slope / 2.0;
            }
            pieces.push(stacked);
        }
        Self { pieces }
    }

    /// Where the corners stand once each bar fills the line, in rising order from 0 to 1.
    fn corners_after_zoom(&self, q: f64, bar_starts: [f64; 2]) -> Vec<f64> {
        let mut corners = vec![0.0];
        for bar_start in bar_starts {
            let zoomed = self.pieces.iter().map(|piece| (piece.start - bar_start) / q);
            corners.extend(zoomed.filter(|&u| 0.0 < u && u < 1.0 - SAME_CORNER));
        }
        corners.sort_unstable_by(f64::total_cmp);
        corners.dedup_by(|later, earlier| *later - *earlier < SAME_CORNER);
        corners.push(1.0);
        corners
    }

    /// γ, for a curve with an area of 1: 1 plus its area over the overlap.
    pub fn expansion_factor(&self, q: Overlap) -> f64 {
        1.0 + self.area_below(q.get()) - self.area_below(1.0 - q.get())
    }

    pub fn steepest_slope(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.slope.abs()).fold(0.0, f64::max)
    }

    pub fn height_at(&self, u: f64) -> f64 {
        self.piece_at(u).height_at(u)
    }

    /// The corners, or if there are more than `most` pieces, that many samples at equal spacing.
    pub fn outline(&self, most: usize) -> Vec<Datum> {
        let starts: Vec<f64> = if self.pieces.len() <= most {
            self.pieces.iter().map(|piece| piece.start).collect()
        } else {
            (0..most).map(|sample| sample as f64 / most as f64).collect()
        };
        starts.into_iter().chain([1.0]).map(|u| Datum::new(u, self.height_at(u))).collect()
    }

    fn piece_at(&self, u: f64) -> Piece {
        let begun = self.pieces.partition_point(|piece| piece.start <= u);
        self.pieces[begun.max(1) - 1]
    }

    fn area_below(&self, u: f64) -> f64 {
        let mut area = 0.0;
        for (index, piece) in
            self.pieces.iter().enumerate().take_while(|(_, piece)| piece.start < u)
        {
            let end = self.pieces.get(index + 1).map_or(u, |next| next.start.min(u));
            area += (end - piece.start) * (piece.height + piece.height_at(end)) / 2.0;
        }
        area
    }

    /// The same shape with an area of 1. It must have some area.
    pub fn rescaled(mut self) -> Self {
        let area = self.area_below(1.0);
        for piece in &mut self.pieces {
            piece.height /= area;
            piece.slope /= area;
        }
        self
    }
}
