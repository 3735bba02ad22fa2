//! gᵢ(u) at every q, as colour.

use super::colour_key::draw_colour_key;
use super::detail_task::detailed_rows;
use super::q_axis::{
    MARGINS, Q_DECIMALS, aimed_row, current_q_entry, mark_current_q, pick_q, q_axis,
    row_under_finger,
};
use super::rows_task::{MapRow, map_rows, nearest_row};
use super::scale::{Rgba, SHADES, Scale, shade_of};
use super::zoom;
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{fixed, trimmed};
use crate::page::drawing::{
    Axis, CellGrid, Image, LegendEntry, Plot, Rect, Shares, Sheet, Span, Stroke, Targets,
};
use crate::page::model::{Action, Model};
use crate::page::settings::{MapWindow, Settings};

/// The scale is fitted to one column in this many, which is enough and takes no time.
const FITTING_STRIDE: usize = 7;
/// The summary calls a row flat if every density in it is this close to 1.
const FLAT_TOLERANCE: f32 = 0.05;
/// The least room for each tick of the u axis, in ems.
const TICK_PITCH: f64 = 6.0;
/// The data table lists one row of the map in this many, at this many places across it.
const LISTED_ROW_STRIDE: usize = 16;
const LISTED_COLUMNS: usize = 9;

struct HeatMap<'a> {
    model: &'a Model,
    settings: &'a Settings,
    rows: &'a [MapRow],
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    Some(Box::new(HeatMap { model, settings: &model.settings, rows: map_rows(model) }))
}

impl Chart for HeatMap<'_> {
    fn title(&self) -> String {
        format!("Where the paths stand before bit {}, at every\u{a0}q", self.settings.time)
    }

    fn caption(&self) -> String {
        "Each row is the Spectrum view’s curve at one q. No colour means flat.".into()
    }

    fn is_for_one_q(&self) -> bool {
        false
    }

    fn hint(&self) -> &str {
        "Pick a row to set q."
    }

    fn legend(&self) -> Vec<LegendEntry> {
        vec![current_q_entry(self.settings)]
    }

    fn summary(&self) -> String {
        let time = self.settings.time;
        let flat_rows = self.rows.iter().filter(|row| is_flat(row.densities(time)));
        format!(
            "Before bit {time}, the spectrum is within 5% of flat at {} of {} values of q.",
            flat_rows.count(),
            self.rows.len()
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        let frame = sheet.within(MARGINS);
        let scale = fitted_scale(self.rows, self.settings.time);
        self.draw_picture(sheet, frame, scale);
        draw_colour_key(sheet, frame, scale);
        let plot = self.draw_axes(sheet, frame);
        mark_current_q(sheet, &plot, self.settings);
        Targets::Cells(CellGrid { frame, columns: MapWindow::COLUMNS, rows: MapWindow::ROWS })
    }

    /// The table has a row for each cell of the map.
    fn table(&self) -> DataTable<'_> {
        let map_rows = if self.rows.is_empty() { 0 } else { MapWindow::ROWS };
        let cell_count = map_rows * MapWindow::COLUMNS;
        let table = DataTable::new(["q", "u", "density"], cell_count, |cell| self.values_at(cell));
        table.listing(listed_cells(map_rows))
    }

    fn is_swept(&self) -> bool {
        true
    }

    fn zoom(&self, factor: f64, about: Shares) -> Option<Action> {
        Some(zoom::about_place(self.settings.zoom, factor, about))
    }

    fn row_under_finger(&self, cell: usize) -> usize {
        let row = row_under_finger(self.settings, cell / MapWindow::COLUMNS);
        row * MapWindow::COLUMNS + cell % MapWindow::COLUMNS
    }

    fn pick(&self, cell: usize) -> Option<Action> {
        Some(pick_q(self.settings, cell / MapWindow::COLUMNS))
    }
}

impl HeatMap<'_> {
    /// Draws the detailed picture once it is whole, and until then the rows that there are.
    fn draw_picture(&self, sheet: &mut Sheet, frame: Rect, scale: Scale) {
        let colours = scale.colours(sheet.palette);
        let device_rows = (frame.height() * sheet.ratio).ceil() as usize;
        if let Some(rows) = detailed_rows(self.model, device_rows) {
            sheet.image(&detailed_image(&rows, &colours), frame);
        } else if !self.rows.is_empty() {
            sheet.image(&coarse_image(self.rows, self.settings.time, &colours), frame);
        }
    }

    /// Draws the axes and an outline, but no grid, which would hide rows.
    fn draw_axes(&self, sheet: &mut Sheet, frame: Rect) -> Plot {
        let window = self.settings.zoom;
        let u_span = Span::new(window.u.low, window.u.high);
        let time = self.settings.time;
        let u_title =
            sheet.wording(format!("u, before bit {time}"), format!("u, at time i = {time}"));
        let x = Axis::linear(u_span, frame.width() / (TICK_PITCH * sheet.em)).titled(u_title);
        let y = q_axis(window, frame, sheet.em);
        let plot = Plot { frame, x: x.span, y: y.span };
        plot.label_axes(sheet, &x, &y);
        sheet.outline(frame, Stroke::HAIRLINE);
        plot
    }

    /// The q, u and density that a pointer on this cell means.
    fn values_at(&self, cell: usize) -> Vec<String> {
        let window = self.settings.zoom;
        let row = nearest_row(self.rows, aimed_row(self.settings, cell / MapWindow::COLUMNS));
        let column = cell % MapWindow::COLUMNS;
        let density = row.densities(self.settings.time)[column];
        vec![
            trimmed(window.row_overlap(row.index).get(), Q_DECIMALS),
            fixed(window.column_centre(column), 5),
            fixed(density.into(), 4),
        ]
    }
}

fn is_flat(densities: &[f32]) -> bool {
    densities.iter().all(|density| (density - 1.0).abs() < FLAT_TOLERANCE)
}

/// The scale of colours that suits these rows at this step.
pub fn fitted_scale(rows: &[MapRow], time: usize) -> Scale {
    if rows.is_empty() {
        return Scale::WIDEST;
    }
    let sample = rows.iter().flat_map(|row| row.densities(time).iter().step_by(FITTING_STRIDE));
    Scale::fitting(sample.copied())
}

/// An image of rows of shades, with the first row at the bottom.
fn detailed_image(rows: &[&[u8]], colours: &[Rgba; SHADES]) -> Image {
    let width = rows[0].len();
    let mut pixels = Vec::with_capacity(rows.len() * width);
    for shades in rows.iter().rev() {
        pixels.extend(shades.iter().map(|&shade| colours[usize::from(shade)]));
    }
    Image { width, rgba: pixels.into_flattened() }
}

/// An image of the whole window, in which each row that is still missing copies the nearest.
fn coarse_image(rows: &[MapRow], time: usize, colours: &[Rgba; SHADES]) -> Image {
    let mut pixels = Vec::with_capacity(MapWindow::ROWS * MapWindow::COLUMNS);
    for index in (0..MapWindow::ROWS).rev() {
        let densities = nearest_row(rows, index).densities(time);
        pixels.extend(densities.iter().map(|&density| colours[usize::from(shade_of(density))]));
    }
    Image { width: MapWindow::COLUMNS, rgba: pixels.into_flattened() }
}

/// The cells that the data table lists, evenly spread over a map of this many rows.
fn listed_cells(map_rows: usize) -> Vec<usize> {
    let last_column = MapWindow::COLUMNS - 1;
    let mut cells = Vec::new();
    for row in (0..map_rows).step_by(LISTED_ROW_STRIDE) {
        for place in 0..LISTED_COLUMNS {
            let column = place * last_column / (LISTED_COLUMNS - 1);
            cells.push(row * MapWindow::COLUMNS + column);
        }
    }
    cells
}
