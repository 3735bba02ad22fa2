use serde_json::Value;

use super::{last_bar, without};
use crate::Overlap;
use crate::page::drawing::Size;
use crate::page::model::Action;
use crate::page::session::Session;
use crate::page::settings::{Scene, Stage, keys};
use crate::page::testing::{check_view, finish, finished, opened, press, record, text};
use crate::page::views::why::copy::Candidates;
use crate::page::views::why::example::Example;

#[test]
fn the_example_is_the_one_that_the_story_tells() {
    let document: Value = serde_json::from_str(&opened("view=why").json("")).unwrap();
    let results = &document["results"];
    let told =
        ["message", "copy", "codeword", "chosen"].map(|name| results[name].as_str().unwrap());
    assert_eq!(told, ["01011001", "01111001", "01110", "01011001"]);
    assert_eq!(results["candidates"].as_array().unwrap().len(), 26);
    assert_eq!(results["candidates"][0], serde_json::json!({ "path": "00111011", "distance": 2 }));
}

#[test]
fn a_codewords_paths_are_the_messages_whose_bars_cover_it() {
    for q in [0.5, 0.51, 0.573, 0.7, 0.83, 0.99] {
        for message in 0..=u8::MAX {
            let example = Example::new(Overlap::nearest(q), message);
            let covers = |&path: &u8| last_bar(q, path).contains(&example.u());
            assert_eq!(
                example.paths,
                Vec::from_iter((0..=u8::MAX).filter(covers)),
                "{q} {message}"
            );
            assert!(example.paths.contains(&message));
            assert_eq!(example.paths_at(example.tick()), example.paths.len());
            let copy = message.wrapping_mul(157);
            let least = example.paths.iter().map(|path| (path ^ copy).count_ones()).min();
            assert_eq!(Some((example.chosen(copy) ^ copy).count_ones()), least);
        }
    }
}

#[test]
fn ties_and_wrong_winners_are_called_so() {
    let mut session = opened("view=why");
    for flips in 0..=u8::MAX {
        session.act(Action::set(keys::FLIPS, format!("{flips:08b}")));
        let candidates = Candidates::of(&session.model);
        let own = candidates.distance(candidates.example.message);
        let others = candidates.example.paths.iter().filter(|&&path| path != 0b0101_1001);
        let rival = others.map(|&path| candidates.distance(path)).min().unwrap();
        let expected = if own < rival {
            "the true path"
        } else if own == rival {
            "cannot tell"
        } else {
            "fails"
        };
        assert!(session.chart("copy").unwrap().summary().contains(expected), "{flips:08b}");
    }
}

#[test]
fn a_list_too_long_to_draw_keeps_the_true_path_and_the_best() {
    let session = opened("view=why&q=0.99&flips=11110000");
    let drawn = record(&*session.chart("copy").unwrap(), Size::new(700.0, 300.0));
    for wanted in ["the true path", "best fit, but wrong", "more, which fit no better"] {
        assert!(drawn.texts.iter().any(|(text, ..)| text.ends_with(wanted)), "{wanted}");
    }
}

#[test]
fn the_overlap_zooms_in_on_each_bar_that_holds_the_codeword() {
    let rows = |link: &str| {
        let session = opened(&format!("view=why&{link}"));
        let chart = session.chart("overlap").unwrap();
        chart.table().rows().map(|cells| cells.join(" ")).collect::<Vec<_>>()
    };
    assert_eq!(
        rows("q=0.8&place=0.3"),
        ["at the start 0.3000 forks", "after 0 0.3750 forks", "after 1 0.1250 reads 0"]
    );
    assert_eq!(rows("q=0.7&place=0.7"), ["at the start 0.7000 reads 1", "after 1 0.5714 forks"]);
    assert_eq!(rows("q=0.7&place=0.3").len(), 3);
}

fn numbers_in_column(session: &Session, chart: &str, column: usize) -> Vec<f64> {
    let chart = session.chart(chart).unwrap();
    chart.table().rows().map(|cells| cells[column].parse().unwrap()).collect()
}

#[test]
fn the_folds_dots_and_the_count_follow_the_theory() {
    for (q, seed) in [(0.55, 1), (0.7, 2), (0.9, 3)] {
        let mut session = without(&format!("view=why&q={q}&seed={seed}"), &[Scene::Verdict]);
        finish(&mut session);
        let in_theory = numbers_in_column(&session, "limit", 1);
        let counted = numbers_in_column(&session, "limit", 2);
        for (in_theory, counted) in in_theory.iter().zip(counted) {
            assert!((in_theory - counted).abs() < 0.025, "{q}");
        }
        assert!((in_theory[in_theory.len() - 1] - 2.0 * q).abs() < 0.002);

        session.act(Action::Hold(Some(Stage::Stack)));
        session.tick(1e4);
        let caption = text(&session, "fold-caption");
        let after: f64 = caption.trim_end_matches('.').rsplit(' ').next().unwrap().parse().unwrap();
        assert!((after - 100.0 * in_theory[0]).abs() < 4.0, "{caption}");
    }
}

#[test]
fn the_message_with_a_burst_is_dropped_until_more_paths_are_kept() {
    let outcome = |link: &str| opened(&format!("view=why&{link}")).chart("cost").unwrap().summary();
    assert!(outcome("").contains("dropped at bit"));
    assert!(
        outcome("m=16384").contains("decoding fails") && !outcome("m=16384").contains("dropped")
    );
    assert!(outcome("q=0.5").contains("recovered"));
}

#[test]
fn the_widest_search_is_allowed_at_any_n_and_lowered_for_a_view_that_cannot_hold_it() {
    assert_eq!(opened("scene=cost&n=4096&m=16384").model.settings.paths_kept, 16_384);
    assert_eq!(opened("view=decode&n=4096&m=16384").model.settings.paths_kept, 256);
    let mut session = opened("view=why&n=4096");
    session.act(Action::Apply("m=16384".into()));
    assert_eq!(session.model.messages(), [""; 0]);
    session.act(Action::Apply("view=decode".into()));
    assert_eq!(session.model.settings.paths_kept, 4096);
    assert!(session.model.messages()[0].contains("lowered from 16,384 to 4,096"));
}

#[test]
fn a_changed_example_is_named_and_restored() {
    let mut session = opened("view=why&n=64&q=0.8&shape=909&m=auto&place=0.2");
    assert_eq!(text(&session, "example-changes"), "q, codeword, curve, paths kept");
    press(&mut session, "restore-example");
    assert!(!session.words().is_raised("example-changed"));
    assert_eq!(session.model.settings, opened("view=why&n=64").model.settings);
}

#[test]
fn the_code_is_measured_a_little_below_the_best() {
    let session = finished("view=why");
    let number = |text: &str| {
        text.split(' ').find_map(|word| word.strip_suffix('%')).unwrap().parse::<f64>().unwrap()
    };
    let borne = number(&text(&session, "verdict-borne"));
    let best = number(&text(&session, "verdict-best"));
    assert!((5.0..=8.0).contains(&borne), "{borne}");
    assert!((9.0..10.0).contains(&best), "{best}");
    assert!(text(&session, "verdict-judgement").contains("as much noise as the best"));
    check_view(&session);
}

#[test]
fn every_scene_draws_for_any_message_and_q() {
    let qs = ["0.5", "0.5000001", "0.55", "golden", "0.6180341", "sqrt2", "0.85", "0.917", "0.99"];
    let others = [
        "message=00000000&flips=11111111&m=1",
        "message=11111111&t=9&stage=stack&p=0.5&m=auto",
        "message=10000000&t=300&stage=split&place=1&p=0",
    ];
    // No message changes the verdict's long work, and other tests wait for it.
    let slow_scenes = [Scene::Verdict];
    for q in qs {
        for other in others {
            let mut session = without(&format!("view=why&q={q}&{other}"), &slow_scenes);
            check_view(&session);
            finish(&mut session);
            check_view(&session);
        }
    }
}

#[test]
fn only_the_verdicts_trials_wait_until_they_are_seen() {
    let mut session = without("scene=copy&q=0.8", &[Scene::Problem, Scene::Limit, Scene::Verdict]);
    finish(&mut session);
    assert!(!text(&session, "problem-outcome").contains("searching"));
    assert!(session.chart("limit").unwrap().legend()[2].label.contains("20,000"));
    assert_eq!(text(&session, "verdict-judgement"), "");
}

#[test]
fn a_clicker_opens_each_answer_in_turn() {
    let mut session = opened("present=1&scene=exercises");
    let exercises =
        include_str!("../../../../../www/views/why.html").matches("<summary>Answer").count();
    for opened in 1..=exercises {
        press(&mut session, "next-slide");
        assert_eq!(session.model.lesson.answered, opened);
    }
    assert_eq!(session.view().command("next-slide", &session.model), None);
}

#[test]
fn a_clicker_plays_each_scenes_own_steps_before_the_next() {
    let mut session = opened("present=1");
    session.model.lesson.is_paced = true;
    let mut visited = Vec::new();
    while session.model.settings.scene != Some(Scene::Exercises) {
        press(&mut session, "next-slide");
        session.tick(1e4);
        visited.push(session.model.settings.scene.unwrap().name());
    }
    let expected = "interval overlap fork copy hill hill fold fold fold fold fold flat limit limit cost rivals verdict exercises";
    assert_eq!(visited.join(" "), expected);
    for _ in 0..16 {
        press(&mut session, "previous-slide");
        session.tick(1e4);
    }
    assert_eq!(session.model.settings.scene, Some(Scene::Problem));
    assert_eq!(session.model.settings.stage, None);
}

#[test]
fn a_link_to_a_scene_asks_for_no_guess() {
    for (link, asks) in [("view=why", true), ("scene=hill", false), ("view=why&q=0.5", false)] {
        let mut session = opened(link);
        session.model.lesson.is_paced = true;
        assert_eq!(session.words().is_raised("hill-asks"), asks, "{link}");
    }
}
