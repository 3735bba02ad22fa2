//! What the views other than the story say, over a sweep of settings.

use crate::codec::Codec;
use crate::page::testing::{check_view, column, finished, text};
use crate::theory::{Method, TimeSpectrum};

const QS: [&str; 8] = ["0.5", "0.5000001", "0.51", "tribonacci", "golden", "sqrt2", "0.9", "0.99"];
const CHEAP: &str = "codewords=2&cells=256&steps=8";

#[test]
fn the_trees_count_is_the_codecs_in_the_right_number() {
    for q in QS {
        for message in ["0000000000", "0101100110", "1111111111"] {
            let session = finished(&format!("view=tree&q={q}&x={message}&t=8&{CHEAP}"));
            let settings = &session.model.settings;
            let codec = Codec::new(settings.q, message.len(), 31).unwrap();
            let paths = codec.paths(&codec.encode(&settings.source()).unwrap(), 8).unwrap().len();
            let expected = if paths == 1 { "1 path".into() } else { format!("{paths} paths") };
            assert_eq!(
                format!("{} {}", text(&session, "tree-paths"), text(&session, "tree-noun")),
                expected
            );
            assert_eq!(session.words().is_raised("one-path"), paths == 1);
        }
    }
}

#[test]
fn the_paths_doublings_for_each_bit_tend_to_the_limit_that_is_given() {
    for q in ["0.5", "golden", "tribonacci", "0.7", "0.9"] {
        let session = finished(&format!("q={q}&{CHEAP}"));
        let mut steps = TimeSpectrum::new(session.model.settings.q, 20_000, Method::Best).unwrap();
        let late_growth = steps.nth(150).unwrap().gamma.log2();
        assert!(
            (text(&session, "uncertainty-limit").parse::<f64>().unwrap() - late_growth).abs()
                < 0.0006,
            "{q}"
        );
    }
}

#[test]
fn only_a_catalogued_limit_is_given_as_certain() {
    // 1/q solves x¹⁰ = x⁹ + … + x³ + 1, and is no Pisot number. Still γ settles above 2q there.
    for (q, name) in [
        ("0.5017567359149835", "usual limit"),
        ("golden", "limit"),
        ("0.7&bias=0.2", "usual limit"),
    ] {
        assert_eq!(text(&finished(&format!("q={q}&{CHEAP}")), "limit-name"), name);
    }
}

#[test]
fn decodes_verdicts_follow_its_counts() {
    let mut times_met = [0; 3];
    for q in QS {
        for (kept, p) in [("1", 0.02), ("8", 0.0), ("64", 0.04), ("auto", 0.1)] {
            let session = finished(&format!(
                "view=decode&n=16&tail=2&q={q}&m={kept}&p={p}&trials=150&{CHEAP}"
            ));
            check_view(&session);
            let counted =
                |name| column(&session, "limits", name).into_iter().flatten().sum::<f64>();
            let verdict = text(&session, "errors-verdict");
            if verdict.contains("Most failures were dropped") {
                assert!(counted("pruned") > counted("outscored"), "{verdict}");
                times_met[0] += 1;
            }
            if verdict.contains("Most failures were outscored") {
                assert!(counted("outscored") > counted("pruned"), "{verdict}");
                times_met[1] += 1;
            }
            let words = session.words();
            let rows = &words.bits[0].1.rows;
            let is_exact = rows[0].bits == rows[2].bits;
            assert_eq!(text(&session, "verdict").starts_with("Recovered"), is_exact, "{q} {kept}");
            times_met[2] += usize::from(is_exact);
        }
    }
    assert!(!times_met.contains(&0), "a sentence was never met: {times_met:?}");
}
