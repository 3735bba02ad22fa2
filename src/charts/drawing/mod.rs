//! What the charts draw with: a pen over any plotters backend, colours, axes and marks.

mod axis;
mod dashes;
mod palette;
mod pen;
mod plot;
mod sheet;
mod svg;

pub use axis::{Axis, Span};
pub use palette::{Colour, Palette, Role};
pub use pen::{Image, Pen, PlottersPen, SUBPIXELS};
pub use plot::Plot;
pub use sheet::{Align, Easing, Label, Marker, Point, Rect, Sheet, Stroke};
pub use svg::svg;
