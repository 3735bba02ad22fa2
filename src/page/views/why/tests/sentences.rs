//! What the story says, against brute force and the public codec, over a sweep of settings.

use serde_json::Value;

use super::{last_bar, without};
use crate::codec::{Codec, Decoder};
use crate::experiment::{ErrorRates, PathCount, binary_entropy, noisy_copy, random_source};
use crate::page::model::Action;
use crate::page::session::Session;
use crate::page::settings::{Scene, Stage};
use crate::page::testing::{check_words, finish, finished, opened, press, text};
use crate::page::views::why::cost::Search;
use crate::page::views::why::guesses::HILL_FROM;
use crate::theory::{Method, PathSpectrum, TimeSpectrum, expansion_limit};
use crate::{Overlap, Pisot};

const QS: [&str; 14] = [
    "0.5",
    "0.5000001",
    "0.505",
    "tetranacci",
    "tribonacci",
    "0.55",
    "0.57",
    "golden",
    "0.7",
    "sqrt2",
    "plastic",
    "0.8",
    "0.9",
    "0.99",
];

fn story(link: &str) -> Session {
    without(&format!("view=why&{link}"), &[Scene::Verdict])
}

/// The first number in some text.
fn number_in(text: &str) -> f64 {
    let number = |word: &str| word.replace(',', "").trim_end_matches(['%', '.']).parse().ok();
    text.split(' ').find_map(number).unwrap_or_else(|| panic!("no number in {text}"))
}

fn said(session: &Session, name: &str) -> f64 {
    number_in(&text(session, name))
}

/// The messages whose bars cover a place. A bar that ends there by rounding alone does not.
fn covering(q: f64, u: f64) -> Vec<u8> {
    (0..=u8::MAX).filter(|&message| last_bar(q, message).contains(&(u + 1e-10))).collect()
}

#[test]
fn the_ruler_is_the_coarsest_that_cannot_miss_a_bar() {
    for q in QS {
        let session = story(&format!("q={q}"));
        let bar = session.model.settings.q.get().powi(8);
        let ticks = said(&session, "ruler-ticks");
        assert!(1.0 / ticks <= bar + 1e-12 && 1.0 / said(&session, "ruler-coarser") > bar, "{q}");
        assert_eq!(said(&session, "ruler-bits").exp2(), ticks);
        assert!((said(&session, "ruler-parts") - 1.0 / bar).abs() <= 0.5, "{q}");
        assert_eq!(session.words().is_raised("ruler-saves"), ticks < 256.0);
    }
}

#[test]
fn the_counts_of_paths_are_those_of_all_256_bars() {
    // At 1/√2 some bars end exactly on a tick, and the codec's rounding decides whether they cover it.
    for q in QS.into_iter().filter(|&q| q != "sqrt2") {
        for message in [0, 0b0101_1001, 0b1000_0000, u8::MAX] {
            let session = story(&format!("q={q}&message={message:08b}&place=0.11"));
            let q = session.model.settings.q.get();
            let ticks = said(&session, "ruler-ticks");
            let counts: Vec<usize> =
                (0..ticks as u32).map(|tick| covering(q, f64::from(tick) / ticks).len()).collect();
            let ours = counts[(last_bar(q, message).start * ticks - 1e-9).ceil() as usize];
            let plural = if ours == 1 { "" } else { "s" };
            assert_eq!(
                text(&session, "hill-ours"),
                format!("{ours} path{plural}"),
                "{q} {message}"
            );
            assert_eq!(text(&session, "copy-paths"), text(&session, "hill-ours"));

            let total: usize = counts.iter().sum();
            let range = match counts.iter().max().unwrap() {
                1 => "Here every count is 1.".into(),
                most => {
                    format!("Here the counts run from {} to {most}.", counts.iter().min().unwrap())
                }
            };
            assert_eq!(text(&session, "hill-range"), range, "{q}");
            assert!((said(&session, "hill-mean") - total as f64 / ticks).abs() <= 0.051, "{q}");
            assert_eq!(session.words().is_raised("hill-shares-bars"), total > 256, "{q}");
        }
    }
}

#[test]
fn the_copy_picks_the_path_that_brute_force_picks() {
    let message = 0b0101_1001;
    for q in QS.into_iter().filter(|&q| q != "sqrt2") {
        for flips in [0, 0b0010_0000, 0b1000_0000, 0b0000_0011, 0b1101_0110, u8::MAX] {
            let session = story(&format!("q={q}&message={message:08b}&flips={flips:08b}"));
            let q = session.model.settings.q.get();
            let ticks = said(&session, "ruler-ticks");
            let codeword = (last_bar(q, message).start * ticks - 1e-9).ceil() / ticks;
            let paths = covering(q, codeword);
            let distance = |path: u8| (path ^ message ^ flips).count_ones();
            let least = paths.iter().map(|&path| distance(path)).min().unwrap();
            let ties = paths.iter().filter(|&&path| distance(path) == least).count();

            let expected = match (paths.len(), ties, distance(message) == least) {
                (1, ..) => "only one path".into(),
                (_, 1, true) => "our message, fits best".into(),
                (_, 1, false) => "a wrong path fits better".into(),
                (_, _, true) => format!("Here {ties} paths tie"),
                (_, _, false) => format!("Here {ties} wrong paths tie"),
            };
            assert!(text(&session, "copy-outcome").contains(&expected), "{q} {flips:08b}");
        }
    }
}

#[test]
fn wherever_the_story_speaks_of_a_hill_the_middle_is_favoured() {
    for step in 0..=42 {
        let q = Overlap::nearest(HILL_FROM + 0.01 * f64::from(step));
        let depth = |percent: u32| covering(q.get(), f64::from(percent) / 100.0).len();
        let in_middle: usize = (40..60).map(depth).sum();
        let near_ends: usize = (0..10).chain(90..100).map(depth).sum();
        assert!(in_middle > near_ends, "{q:?}");
        let hill = PathSpectrum::new(q, 4000).unwrap();
        let in_overlap = hill.cdf(q.get()) - hill.cdf(1.0 - q.get());
        assert!(1.0 + in_overlap > expansion_limit(q), "{q:?}: the first bit is no faster");
    }
}

#[test]
fn the_fork_names_the_bits_whose_bars_cover_the_codeword() {
    for q in QS {
        for u in [0.0, 0.005, 0.26, 0.499, 0.5, 0.62, 0.995, 1.0] {
            let session = story(&format!("q={q}&place={u}"));
            let q = session.model.settings.q.get();
            let expected = if u < 1.0 - q {
                "only 0"
            } else if u >= q {
                "only 1"
            } else {
                "both"
            };
            assert!(text(&session, "fork-here").contains(expected), "{q} {u}");
        }
    }
}

#[test]
fn the_folds_captions_add_up() {
    for q in QS {
        for time in [1, 2, 9] {
            let mut session = story(&format!("q={q}&t={time}"));
            let at_rest = text(&session, "fold-caption");
            let last_sentence = at_rest.rsplit(". ").next().unwrap();
            let forks =
                if last_sentence.starts_with("None") { 0.0 } else { number_in(last_sentence) };
            for stage in Stage::ALL {
                session.act(Action::Hold(Some(stage)));
                session.tick(1e4);
                let caption = text(&session, "fold-caption");
                check_words(&caption);
                if let Some((before, after)) = caption.split_once(" paths have become ") {
                    assert_eq!(number_in(before) + forks, number_in(after), "{q} {time}");
                }
            }
        }
    }
}

#[test]
fn the_limits_curve_is_that_of_a_much_finer_grid() {
    for q in ["0.505", "0.51", "0.6"] {
        let mut session = story(&format!("q={q}&p=0"));
        finish(&mut session);
        let chart = session.chart("limit").unwrap();
        let last = chart.table().rows().last().unwrap();
        let mut fine = TimeSpectrum::new(session.model.settings.q, 400_000, Method::Best).unwrap();
        let gamma = fine.nth(chart.table().row_count - 1).unwrap().gamma;
        assert!((number_in(&last[1]) - gamma).abs() < 0.0006, "{q}: {last:?} against {gamma}");
    }
}

#[test]
fn an_exception_is_given_with_enough_digits_to_be_one() {
    for pisot in Pisot::CATALOGUE {
        for view in ["why", "spectrum"] {
            let session = opened(&format!("view={view}&cells=256&p=0&q={}", pisot.overlap().get()));
            let limit = said(&session, "pisot-limit");
            let gap = expansion_limit(pisot.overlap()) - 2.0 * pisot.overlap().get();
            assert!(limit > said(&session, "pisot-two-q"), "{pisot:?}");
            assert!((limit - expansion_limit(pisot.overlap())).abs() <= gap, "{pisot:?}");
        }
    }
}

#[test]
fn the_mean_paths_of_a_long_message_are_the_real_codecs() {
    let names =
        [("10¹⁹", 1e19), ("10¹⁶", 1e16), ("trillion", 1e12), ("billion", 1e9), ("million", 1e6)];
    // At a Pisot value the codec's rounding parts it from the theory before bit 64.
    assert_eq!(text(&story("q=golden"), "cost-paths"), "1.1 million paths");
    for q in ["0.5", "0.505", "0.55", "0.62", "0.7", "sqrt2", "0.8", "0.9", "0.99"] {
        let session = story(&format!("q={q}"));
        let words = text(&session, "cost-paths");
        let unit =
            names.iter().find(|(name, _)| words.contains(name)).map_or(1.0, |&(_, unit)| unit);
        let count =
            PathCount::new(session.model.settings.q).block_length(64).steps(64).codewords(600);
        let log2 = count.run().unwrap()[63].log2_paths;
        let miss = ((number_in(&words.replace('×', " ")) * unit).log2() - log2.value).abs();
        assert!(
            miss < 0.08 + 5.0 * log2.standard_error.unwrap(),
            "{q}: {words} against 2^{}",
            log2.value
        );
    }
}

#[test]
fn the_long_messages_outcome_is_the_public_decoders() {
    let mut outcomes = std::collections::BTreeSet::new();
    for q in ["0.5", "0.55", "golden", "0.7", "0.9", "0.99"] {
        for (kept, p) in [(1, 0.05), (16, 0.0), (256, 0.05), (2048, 0.15)] {
            for block in 1..=8 {
                let session = story(&format!("q={q}&m={kept}&p={p}&block={block}"));
                let message = random_source(1, block, 64);
                let codec = Codec::new(session.model.settings.q, 64, 31).unwrap();
                let copy = noisy_copy(1, block, &message, p);
                let decoded = Decoder::new(&codec, kept)
                    .unwrap()
                    .decode(&codec.encode(&message).unwrap(), &copy)
                    .unwrap()
                    .bits;
                let distance =
                    |bits: &[bool]| bits.iter().zip(&copy).filter(|(a, b)| a != b).count();

                let sentence = session.chart("cost").unwrap().summary();
                check_words(&sentence);
                assert_eq!(
                    sentence.contains("decoding fails"),
                    decoded != message,
                    "{q} {kept} {block}"
                );
                if !sentence.contains("dropped") {
                    assert_eq!(
                        sentence.contains("fitting better"),
                        distance(&decoded) < distance(&message),
                        "{q} {kept} {block}"
                    );
                }
                outcomes.insert(session.model.derived::<Search>().outcome.name());
            }
        }
    }
    assert!(outcomes.into_iter().eq(["dropped", "outscored", "recovered"]));
}

#[test]
fn the_pictures_words_are_its_counts_at_any_precision() {
    for link in ["q=0.5&p=0.2", "q=golden", "q=0.7&p=0", "q=0.7&p=0.09", "q=0.9&bits=8", "q=0.99"] {
        let mut session = story(link);
        finish(&mut session);
        let document: Value = serde_json::from_str(&session.json("")).unwrap();
        let blocks = document["results"]["blocks"].as_array().unwrap();
        let failed = blocks.iter().filter(|block| block["decoded_errors"] != 0).count();
        let outcome = text(&session, "problem-outcome");
        assert_eq!(
            if outcome.contains("every pixel") { 0.0 } else { number_in(&outcome) },
            failed as f64,
            "{link}"
        );
        // The verdict is on the very code that sent the picture.
        assert_eq!(blocks[0]["sent_bits"].as_f64(), Some(said(&session, "verdict-bits")), "{link}");
    }
}

#[test]
fn past_the_verdicts_limit_no_code_names_99_messages_in_100() {
    for q in ["0.52", "golden", "0.7", "0.9", "0.99"] {
        let session = story(&format!("q={q}"));
        let codewords = said(&session, "verdict-bits").exp2();
        // The chance that the message is among the likeliest that so many codewords can name.
        let named_share = |p: f64| {
            let mut names_left = codewords;
            let mut at_distance = 1.0_f64;
            let mut share = 0.0;
            for wrong in 0..=256 {
                let named = at_distance.min(names_left);
                share += named * p.powi(wrong) * (1.0 - p).powi(256 - wrong);
                names_left -= named;
                at_distance *= f64::from(256 - wrong) / f64::from(wrong + 1);
            }
            share
        };
        let limit = said(&session, "verdict-best") / 100.0;
        assert!(named_share(limit - 0.0006) > 0.99 && named_share(limit + 0.0006) < 0.99, "{q}");
    }
}

#[test]
fn the_clear_space_is_that_of_exact_binomial_sums() {
    // The bits sent, the greatest d with Σ C(256, k) ≤ 2^sent over k ≤ d, and the chance at 5% noise
    // of all but the 2^sent likeliest patterns. They come from exact integers and fractions.
    for (q, sent, clear, lost) in [
        (0.5, 256.0, 256, "no rival"),
        (0.52, 243.0, 98, "in 3.0×10⁵⁹."),
        (0.6, 195.0, 58, "in 2.8×10²²."),
        (0.7, 144.0, 35, "in 3.8×10⁷."),
        (0.8, 99.0, 20, "in 56."),
        (0.99, 28.0, 4, "100%"),
    ] {
        let session = story(&format!("q={q}"));
        let document: Value = serde_json::from_str(&session.json("")).unwrap();
        assert_eq!(document["results"]["clear_distance"], clear, "{q}");
        assert_eq!(said(&session, "rivals-sent"), sent);
        assert!(
            text(&session, "rivals-outcome").contains(lost),
            "{}",
            text(&session, "rivals-outcome")
        );
    }
}

#[test]
fn the_rivals_button_finds_the_verdicts_limit_which_is_below_slepian_and_wolfs() {
    for q in ["0.52", "golden", "0.7", "0.8", "0.9", "0.99"] {
        let mut session = story(&format!("q={q}"));
        press(&mut session, "to-best-noise");
        let outcome = text(&session, "rivals-outcome");
        assert!(outcome.ends_with("1 message in 100."), "{q}: {outcome}");
        assert!((said(&session, "story-noise") - said(&session, "verdict-best")).abs() < 0.11);
        let limit = said(&session, "rivals-limit") / 100.0;
        let rate = said(&session, "rivals-sent") / 256.0;
        assert!((binary_entropy(limit) - rate).abs() < 0.004, "{q}");
        assert!(said(&session, "verdict-best") < 100.0 * limit);
    }
}

#[test]
fn at_the_noise_that_the_verdict_gives_about_one_other_message_in_100_fails() {
    for q in ["0.6", "0.7", "0.9"] {
        let session = finished(&format!("view=why&q={q}&p=0"));
        let verdict = text(&session, "verdict-borne");
        let noise = number_in(verdict.split_once("about").unwrap().1) / 100.0;
        let code = ErrorRates::new(session.model.settings.q, noise).block_length(256).tail(24);
        let counts = code.widening_up_to(4096).seed(77).trials(3000).run().unwrap();
        assert!((10..=70).contains(&counts.frame_errors), "{q}: {verdict} {}", counts.frame_errors);
    }
}
