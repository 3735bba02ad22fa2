//! The Map view's readouts.

use super::rows_task::RowsTask;
use crate::page::drawing::format::grouped;
use crate::page::model::Model;
use crate::page::words::Words;

pub fn describe(model: &Model, words: &mut Words) {
    let cells = RowsTask::new(&model.settings).cells();
    words.say("map-cells", grouped(cells as u64));
}
