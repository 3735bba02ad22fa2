//! The list of paths, under the message and its copy, with the bits that differ marked.

use super::Candidates;
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::counted;
use crate::page::drawing::{LegendEntry, Sheet, Targets};
use crate::page::views::shared::path_list::{ListedPath, PathList};
use crate::page::views::why::example::{BITS, bits, spelled};

impl Candidates {
    fn list(&self) -> PathList {
        let message = self.example.message;
        let best = self.best();
        let listed = |path| ListedPath {
            bits: bits(path).to_vec(),
            distance: self.distance(path),
            is_best: best.contains(&path),
            is_thick: path == message,
            note: self.note(path, &best),
            table_row: self.example.paths.partition_point(|&other| other < path),
        };
        PathList {
            message: Some(bits(message).to_vec()),
            copy: bits(self.copy).to_vec(),
            paths: self.nearest_first().map(listed).collect(),
            total: self.example.paths.len(),
            is_settled: best == [message],
        }
    }
    fn note(&self, path: u8, best: &[u8]) -> &'static [&'static str] {
        let is_true = path == self.example.message;
        if best == [path] {
            if is_true {
                &["best fit, and true", "best"]
            } else {
                &["best fit, but wrong", "wrong"]
            }
        } else if best.contains(&path) {
            if is_true { &["tied, and true", "tie, true"] } else { &["tied, but wrong", "tie"] }
        } else if is_true {
            &["the true path", "true"]
        } else {
            &[]
        }
    }
}

impl Chart for Candidates {
    fn title(&self) -> String {
        "The noisy copy picks the path".into()
    }

    fn caption(&self) -> String {
        "Every path of the codeword, and the bits in which it differs from the copy.".into()
    }

    fn legend(&self) -> Vec<LegendEntry> {
        PathList::legend(BITS, "the true path")
    }

    fn summary(&self) -> String {
        format!(
            "The codeword {} has {}. The nearest to the copy {} differs from it in {}. {}",
            self.example.codeword,
            counted(self.example.paths.len(), "path"),
            spelled(self.copy),
            counted(self.least_distance(), "bit"),
            self.outcome()
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        self.list().draw(sheet)
    }

    fn table(&self) -> DataTable<'_> {
        let columns = ["path", "differs from the copy in", "is our message"];
        DataTable::new(columns, self.example.paths.len(), |row| {
            let path = self.example.paths[row];
            let is_message = if path == self.example.message { "yes" } else { "no" };
            vec![spelled(path), counted(self.distance(path), "bit"), is_message.into()]
        })
    }
}
