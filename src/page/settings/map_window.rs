//! The part of the (u, q) plane that the Map view shows, and the q that each of its rows stands for.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::page::drawing::format::to_six_decimals;
use crate::{Overlap, Pisot};

const Q_LIMITS: Limits =
    Limits { whole: Extent { low: Overlap::MIN, high: Overlap::MAX }, narrowest: 1e-4 };
const U_LIMITS: Limits = Limits { whole: Extent { low: 0.0, high: 1.0 }, narrowest: 1.0 / 64.0 };
/// The share of the narrowest extent that is still accepted, since zooming rounds the ends.
const ROUNDING_ALLOWANCE: f64 = 0.9;
/// An extent that is zoomed out to more than this share of the whole becomes the whole.
const NEARLY_WHOLE: f64 = 0.99;
/// A finger covers this many rows on each side of its middle: about 12 px on a phone.
const FINGER_ROWS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapWindow {
    pub q: Extent,
    pub u: Extent,
}

impl MapWindow {
    pub const WHOLE: Self = Self { q: Q_LIMITS.whole, u: U_LIMITS.whole };
    pub const ROWS: usize = 256;
    pub const COLUMNS: usize = 256;

    /// Accepts ranges that lie in the whole map, and are no narrower than zooming can make them.
    pub fn new(q: Range<f64>, u: Range<f64>) -> Option<Self> {
        let q = Extent { low: q.start, high: q.end };
        let u = Extent { low: u.start, high: u.end };
        (Q_LIMITS.allow(q) && U_LIMITS.allow(u)).then_some(Self { q, u })
    }

    /// Scales both extents by `factor`, keeping the point (u, q) where it is on the screen.
    pub fn zoomed(self, factor: f64, u: f64, q: f64) -> Self {
        Self { q: self.q.zoomed(factor, q, Q_LIMITS), u: self.u.zoomed(factor, u, U_LIMITS) }
    }

    /// The row that a pointer on this one means. A ridge is too thin to hit, so its neighbours
    /// stand for it.
    pub fn aimed_row(&self, row: usize) -> usize {
        let is_ridge = |&row: &usize| row < Self::ROWS && self.row_overlap(row).pisot().is_some();
        [row, row + 1, row.saturating_sub(1)].into_iter().find(is_ridge).unwrap_or(row)
    }

    /// The row that a finger on this one means: the nearest ridge that it covers, and a named one
    /// before any other. On the whole map the others are too many, and too faint, to be meant.
    pub fn row_under_finger(&self, row: usize) -> usize {
        let covered = row.saturating_sub(FINGER_ROWS)..(row + FINGER_ROWS + 1).min(Self::ROWS);
        let ridges = covered.filter_map(|near| {
            let is_named = Pisot::ALL.contains(&self.row_overlap(near).pisot()?);
            (is_named || self.q != Q_LIMITS.whole).then_some((!is_named, near.abs_diff(row), near))
        });
        ridges.min().map_or(row, |(_, _, ridge)| ridge)
    }

    /// The q of one of the usual [`Self::ROWS`] rows, counted from the lowest.
    pub fn row_overlap(&self, row: usize) -> Overlap {
        self.overlap_of(row, Self::ROWS)
    }

    /// The q of one of `row_count` rows. A row that holds a Pisot value shows that value, which is
    /// far too narrow a feature for the row's middle to find.
    pub fn overlap_of(&self, row: usize, row_count: usize) -> Overlap {
        let rows = Rows { lowest_q: self.q.low, height: self.q.length() / row_count as f64 };
        match rows.pisot_shown_in(row) {
            Some(pisot) => pisot.overlap(),
            None => rows.rounded_middle(row),
        }
    }

    /// The u in the middle of a column.
    pub fn column_centre(&self, column: usize) -> f64 {
        self.u.low + (column as f64 + 0.5) * self.u.length() / Self::COLUMNS as f64
    }
}

/// The values that the window covers along one axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Extent {
    pub low: f64,
    pub high: f64,
}

impl Extent {
    pub fn length(self) -> f64 {
        self.high - self.low
    }

    pub fn middle(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    /// The value that lies this share of the way from the low end to the high.
    pub fn at(self, share: f64) -> f64 {
        self.low + share * self.length()
    }

    /// Scales the length by `factor`. The value `about` keeps its place, or comes to the middle if
    /// it was outside.
    fn zoomed(self, factor: f64, about: f64, limits: Limits) -> Self {
        let whole = limits.whole;
        let length = (self.length() * factor).clamp(limits.narrowest, whole.length());
        if length > NEARLY_WHOLE * whole.length() {
            return whole;
        }
        let old_share = (about - self.low) / self.length();
        let share = if (0.0..=1.0).contains(&old_share) { old_share } else { 0.5 };
        let low = (about - share * length).min(whole.high - length).max(whole.low);
        Self { low: to_six_decimals(low), high: to_six_decimals(low + length).min(whole.high) }
    }
}

/// How far one axis can be zoomed, out and in.
#[derive(Clone, Copy)]
struct Limits {
    whole: Extent,
    narrowest: f64,
}

impl Limits {
    fn allow(self, extent: Extent) -> bool {
        let is_inside = extent.low >= self.whole.low && extent.high <= self.whole.high;
        is_inside && extent.length() >= ROUNDING_ALLOWANCE * self.narrowest
    }
}

/// A range of q that is cut into rows of equal height.
struct Rows {
    lowest_q: f64,
    height: f64,
}

impl Rows {
    /// The Pisot value that a row shows, if any. One that has a name comes before one that has none.
    fn pisot_shown_in(&self, row: usize) -> Option<Pisot> {
        let row = row as f64;
        // A value moves by one row at most, so those further off need no closer look.
        let is_near = |&pisot: &Pisot| (self.place_of(pisot) - row).abs() < 2.0;
        let nearby = Pisot::CATALOGUE.iter().copied().filter(is_near);
        let in_row = nearby.filter(|&pisot| self.row_showing(pisot) == row);
        in_row.max_by_key(|pisot| Pisot::ALL.contains(pisot))
    }

    /// A value that shares its row with a named one gives way, into the next row on its own side.
    fn row_showing(&self, pisot: Pisot) -> f64 {
        let place = self.place_of(pisot);
        let row = place.floor();
        for &named in Pisot::ALL {
            let named_place = self.place_of(named);
            if named != pisot && named_place.floor() == row {
                return row + (place - named_place).signum();
            }
        }
        row
    }

    /// How far a value lies above the lowest q, in rows.
    fn place_of(&self, pisot: Pisot) -> f64 {
        (pisot.overlap().get() - self.lowest_q) / self.height
    }

    /// The q in the middle of a row, with only the decimals that tell it from its neighbours.
    fn rounded_middle(&self, row: usize) -> Overlap {
        let bottom = self.lowest_q + row as f64 * self.height;
        let middle = bottom + self.height / 2.0;
        let decimals = (-libm::log10(self.height)).ceil();
        let scale = libm::exp10(decimals);
        Overlap::nearest((middle * scale).round() / scale)
    }
}
