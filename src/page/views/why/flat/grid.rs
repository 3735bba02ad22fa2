//! Where the stills of the reader's curve stand: in one row, or in two on a narrow sheet.

use crate::page::drawing::{Rect, RectLayout};

/// The bits read in each still.
const IN_ONE_ROW: [usize; 5] = [0, 1, 2, 4, 10];
const IN_TWO_ROWS: [usize; 4] = [0, 1, 4, 10];
/// In ems.
const WIDTH_FOR_ONE_ROW: f64 = 38.0;

/// Each still's bits read, and its room. All are equally wide, or their slopes could not be compared.
pub fn cells(place: Rect, em: f64) -> Vec<(usize, Rect)> {
    if place.width() >= WIDTH_FOR_ONE_ROW * em {
        let cell = |(index, read)| (read, place.column(index, IN_ONE_ROW.len()));
        return IN_ONE_ROW.into_iter().enumerate().map(cell).collect();
    }
    let middle = place.center().y;
    let rows = [Rect { y1: middle - em / 3.0, ..place }, Rect { y0: middle + em / 3.0, ..place }];
    let cell = |(index, read): (usize, usize)| (read, rows[index / 2].column(index % 2, 2));
    IN_TWO_ROWS.into_iter().enumerate().map(cell).collect()
}
