//! The paths that the receiver's search ended with.

use std::rc::Rc;

use super::ends::Ends;
use super::receive_task::answer;
use super::verdict;
use crate::codec::{Answer, Candidate};
use crate::page::chart::{Chart, DataTable};
use crate::page::drawing::format::{counted, shortened};
use crate::page::drawing::{LegendEntry, Sheet, Targets};
use crate::page::model::Model;
use crate::page::settings::Settings;
use crate::page::settings::input::spell_bits;
use crate::page::views::shared::path_list::{ListedPath, PathList};

struct Candidates<'a> {
    answer: Answer,
    ends: Rc<Ends>,
    settings: &'a Settings,
}

pub fn chart(model: &Model) -> Option<Box<dyn Chart + '_>> {
    let answer = answer(model).filter(|_| !model.awaits_decode())?;
    Some(Box::new(Candidates { answer, ends: model.derived(), settings: &model.settings }))
}

impl Candidates<'_> {
    fn list(&self) -> PathList {
        let Answer { bits, equally_likely, unsure, candidates, paths_left, .. } = &self.answer;
        let mut best_to_come = *equally_likely;
        let mut paths = Vec::new();
        for (table_row, candidate) in candidates.iter().enumerate() {
            let is_best = candidate.same_codeword && best_to_come > 0;
            best_to_come -= usize::from(is_best);
            paths.push(ListedPath {
                bits: candidate.bits.clone(),
                distance: candidate.distance,
                is_best,
                is_thick: candidate.bits == *bits,
                note: self.note(candidate, is_best),
                table_row,
            });
        }
        let is_settled = *equally_likely == 1 && !unsure;
        PathList {
            message: None,
            copy: self.ends.copy.clone(),
            paths,
            total: *paths_left,
            is_settled,
        }
    }

    fn note(&self, candidate: &Candidate, is_best: bool) -> &'static [&'static str] {
        if !candidate.same_codeword {
            &["other codeword", "other"]
        } else if is_best && self.answer.equally_likely > 1 {
            &["tied"]
        } else if is_best {
            &["the answer", "answer"]
        } else {
            &[]
        }
    }
}

impl Chart for Candidates<'_> {
    fn title(&self) -> String {
        "The receiver’s candidates".into()
    }

    fn caption(&self) -> String {
        "The likeliest paths of the codeword. One that would be sent as some other codeword is ruled out.".into()
    }

    fn legend(&self) -> Vec<LegendEntry> {
        PathList::legend(self.ends.copy.len(), "the answer")
    }

    fn summary(&self) -> String {
        let paths = counted(self.answer.paths_left, "path");
        format!(
            "The search ended with {paths}. {}",
            verdict::of_receiver(&self.answer, self.settings)
        )
    }

    fn draw(&self, sheet: &mut Sheet) -> Targets {
        self.list().draw(sheet)
    }

    fn table(&self) -> DataTable<'_> {
        let columns = ["path", "differs from the copy in", "has this codeword"];
        DataTable::new(columns, self.answer.candidates.len(), |row| {
            let Candidate { bits, distance, same_codeword, .. } = &self.answer.candidates[row];
            let has_codeword = if *same_codeword { "yes" } else { "no" };
            vec![shortened(&spell_bits(bits)), counted(*distance, "bit"), has_codeword.into()]
        })
    }
}
