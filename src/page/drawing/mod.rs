//! What the charts draw with: a pen over any plotters backend, colours, axes, marks and numbers.

mod axis;
mod dashes;
mod easing;
pub mod format;
mod geometry;
mod handle;
mod legend;
mod marks;
mod palette;
mod pen;
mod plot;
mod sheet;
mod svg;
mod targets;
mod text;

pub use axis::{Axis, Span};
pub use easing::{Easing, smoothstep};
pub use geometry::{Align, Point, Rect};
pub use handle::Handle;
pub use legend::{LegendEntry, Swatch};
pub use marks::{Label, Marker, Stroke};
pub use palette::{Colour, Palette, Role};
pub use pen::{FONT, Image, Pen, PlottersPen, SUBPIXELS};
pub use plot::Plot;
pub use sheet::Sheet;
pub use svg::svg;
pub use targets::Targets;
pub use text::{ems, wrapped};
