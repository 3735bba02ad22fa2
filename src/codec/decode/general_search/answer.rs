//! A receiver's answer, from the paths that a search ends with.

use super::Search;
use crate::codec::decode::general_level::Kept;
use crate::codec::decode::{Answer, Candidate, Decoded, WideningDecoder};

/// Two surprises that differ by less than this, in nats, differ only by rounding.
const TIE: f64 = 1e-9;

/// A path of the last level. Its word is not held, since there may be very many.
struct Finalist<'a> {
    path: &'a Kept,
    surprise: f64,
    same_codeword: bool,
}

impl Search<'_> {
    /// The answer of this one pass, which lists no attempts yet, and the doubt about it.
    pub fn answer(mut self) -> (Answer, f64) {
        self.weighs_dropped = true;
        let last_survivor = self.read_block(None);
        let finalists = self.finalists();
        let sendable = || finalists.iter().filter(|finalist| finalist.same_codeword);
        let chosen = sendable().next();

        let guess = chosen.or(finalists.first()).map(|finalist| self.whole_word(finalist.path));
        let Decoded { bits, distance } =
            guess.or(last_survivor).expect("a search that has no paths left had a last one");
        let doubt = chosen.map_or(f64::MAX, |chosen| self.doubt_about(chosen.path));
        let tie_ends = chosen.map_or(0.0, |chosen| chosen.surprise + TIE);
        let listed = finalists.iter().take(Answer::MOST_CANDIDATES);
        let answer = Answer {
            bits,
            distance,
            equally_likely: sendable().take_while(|other| other.surprise < tie_ends).count(),
            unsure: doubt > WideningDecoder::TOLERATED_DOUBT,
            candidates: listed.map(|finalist| self.candidate(finalist)).collect(),
            paths_left: finalists.len(),
            attempts: Vec::new(),
        };
        (answer, doubt)
    }

    /// The likeliest come first. Among equals, so do those with this codeword, and then the nearer.
    fn finalists(&self) -> Vec<Finalist<'_>> {
        let finalist = |path| Finalist {
            path,
            surprise: self.surprise(&self.whole_word(path)),
            same_codeword: self.decoder.codec.ends_in(self.codeword, path.state),
        };
        let mut finalists: Vec<_> = self.paths.iter().map(finalist).collect();
        let among_equals = |finalist: &Finalist| (!finalist.same_codeword, finalist.path.distance);
        finalists.sort_by(|a, b| {
            a.surprise.total_cmp(&b.surprise).then(among_equals(a).cmp(&among_equals(b)))
        });
        finalists
    }

    fn candidate(&self, finalist: &Finalist) -> Candidate {
        let Decoded { bits, distance } = self.whole_word(finalist.path);
        Candidate { bits, distance, same_codeword: finalist.same_codeword }
    }

    fn whole_word(&self, path: &Kept) -> Decoded {
        self.word(path, self.side.len())
    }
}
