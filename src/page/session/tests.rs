use super::*;
use crate::Overlap;
use crate::experiment::{ErrorRates, PathCount};
use crate::page::model::FoldMoment;
use crate::page::settings::{Stage, keys, link};
use crate::page::testing::{column, finished, opened, text};
use crate::theory::{Method, TimeSpectrum};

/// Does the jobs on three workers that answer out of order, and are often lost.
fn finish_unreliably(session: &mut Session) {
    let runs = &mut session.model.runs;
    let mut workbenches = [views::workbench(), views::workbench(), views::workbench()];
    for round in 0.. {
        if runs.is_done() {
            break;
        }
        let jobs: Vec<_> =
            (0..3).filter_map(|worker| Some((worker, runs.take_job(worker)?))).collect();
        for (worker, job) in jobs.into_iter().rev() {
            if (round + worker) % 4 == 1 {
                workbenches[worker] = views::workbench();
                runs.reclaim(worker, [job.ticket]);
            } else {
                runs.accept(workbenches[worker].run(&job.message).unwrap());
            }
        }
    }
}

#[test]
fn results_do_not_depend_on_workers_order_or_losses() {
    for link in [
        "q=0.8&steps=150&t=70&codewords=150&cells=9000&compare=0.6",
        "view=decode&n=64&t=20&codewords=99&sweep=1",
    ] {
        let mut shared = opened(link);
        finish_unreliably(&mut shared);
        assert_eq!(shared.json(""), finished(link).json(""));
    }
}

/// The library's runs are not cut into the page's parts, so they check how the parts are added.
#[test]
fn the_parts_add_up_to_an_undivided_run() {
    let q = Overlap::new(0.8).unwrap();
    let spectrum = finished("q=0.8&steps=150&codewords=150&cells=9000");
    let theory = TimeSpectrum::new(q, 9000, Method::Best).unwrap().take(150);
    assert!(theory.map(|step| Some(step.gamma)).eq(column(&spectrum, "expansion", "gamma_theory")));
    let counted = PathCount::new(q).steps(150).codewords(150).run().unwrap();
    let gammas = column(&spectrum, "expansion", "gamma_sim");
    let errors = column(&spectrum, "expansion", "gamma_sim_se");
    for ((step, gamma), error) in counted.iter().zip(gammas).zip(errors) {
        assert!((step.gamma.value - gamma.unwrap()).abs() < 1e-12);
        assert!((step.gamma.standard_error.unwrap() - error.unwrap()).abs() < 1e-9);
    }

    let decode = finished("view=decode&q=0.8&p=0.04&trials=90&codewords=700&t=9");
    let counts = ErrorRates::new(q, 0.04).trials(90).run().unwrap();
    assert!(counts.frame_errors > 5);
    assert_eq!(column(&decode, "errors", "trials"), [Some(90.0)]);
    assert_eq!(column(&decode, "errors", "bit_errors"), [Some(counts.bit_errors as f64)]);
    let at_all_distances: f64 =
        column(&decode, "distance", "paths_sim").into_iter().flatten().sum();
    let paths = PathCount::new(q).steps(9).codewords(700).run().unwrap()[8].log2_paths.value;
    assert!((at_all_distances.log2() - paths).abs() < 1e-9);
}

#[test]
fn a_result_for_an_old_q_never_appears() {
    let mut session = opened("codewords=10&cells=300");
    let late: Vec<_> = std::iter::from_fn(|| session.model.runs.take_job(0)).collect();
    session.act(Action::set(keys::Q, 0.9));
    for job in late {
        session.model.runs.accept(views::workbench().run(&job.message).unwrap());
    }
    for name in ["gamma_theory", "gamma_sim"] {
        assert_eq!(column(&session, "expansion", name), [None; 30]);
    }
}

fn fold_at(step: usize, progress: f64) -> Option<FoldMoment> {
    Some(FoldMoment { step, progress })
}

#[test]
fn quick_presses_skip_ahead_and_back_reverses() {
    let mut session = opened("");
    for _ in 0..5 {
        session.act(Action::Forward);
    }
    assert_eq!(session.model.settings.time, 6);
    assert_eq!(session.model.fold(), fold_at(5, 0.0));
    session.tick(300.0);
    let before = session.model.fold().unwrap();
    session.act(Action::Back);
    let reversed = session.model.fold().unwrap();
    assert_eq!(session.model.settings.time, 5);
    assert_eq!(reversed.step, 5);
    assert!((reversed.progress - before.progress).abs() < 1e-12);
    session.tick(3000.0);
    assert_eq!(session.model.fold(), None);
}

#[test]
fn playing_stops_at_the_end_and_stepping_goes_past_it() {
    let mut session = opened("steps=4");
    session.act(Action::PlayOrStop);
    for _ in 0..400 {
        session.tick(50.0);
    }
    assert_eq!(session.model.settings.time, 4);
    assert!(!session.model.playback.playing);
    session.act(Action::Forward);
    assert_eq!(session.model.settings.time, 5);
    assert_eq!(session.model.settings.steps(), 14);
}

#[test]
fn leaving_a_decode_does_not_extend_the_other_views() {
    let mut session = opened("view=decode&t=900");
    session.act(Action::Apply("view=tree".into()));
    assert_eq!(session.model.settings.time, 30);
    assert_eq!(session.model.settings.steps(), 30);
}

#[test]
fn a_refused_field_keeps_its_last_good_value() {
    let mut session = opened("q=0.8&m=8192");
    session.act(Action::set(keys::Q, "0.3"));
    session.act(Action::set(keys::BLOCK_LENGTH, "4096"));
    assert_eq!(session.model.settings.q.get(), 0.8);
    assert_eq!(session.model.settings.block_length, 1024);
    assert_eq!(session.model.notices.messages().count(), 2);
    session.act(Action::set(keys::Q, "0,6"));
    assert_eq!(session.model.settings.q.get(), 0.6);
    assert_eq!(session.model.notices.messages().count(), 1);
}

#[test]
fn blocks_of_different_lengths_are_both_kept() {
    let mut session = opened("view=decode&x=0110&y=011");
    for _ in 0..2 {
        let notice = &session.model.messages()[0];
        assert!(notice.contains("x has 4 bits, but the copy y has 3"));
        session.act(Action::Open {
            query: String::new(),
            fragment: "view=decode&x=0110&y=011&t=2".into(),
        });
    }
    session.act(Action::set(keys::SOURCE, "010"));
    assert_eq!(session.model.notices.messages().count(), 0);
    assert_eq!(session.model.settings.side(), vec![false, true, true]);
}

#[test]
fn a_held_fold_glides_there_stays_and_goes_on() {
    let mut session = opened("t=3");
    session.act(Action::Hold(Some(Stage::Stack)));
    assert_eq!(session.model.fold(), None);
    session.tick(9000.0);
    assert_eq!(session.model.fold(), fold_at(3, 0.75));
    assert_eq!(link::write(&session.model.settings), "q=0.7&t=3&stage=stack");
    assert!(!session.model.playback.is_moving());
    session.act(Action::Forward);
    assert_eq!(session.model.fold(), fold_at(3, 0.75));
    assert_eq!(session.model.settings.stage, None);
    // In mid-fold a stage holds the fold that is shown, though time has moved on.
    session.act(Action::Scrub(0.3));
    session.tick(9000.0);
    assert_eq!(session.model.fold(), fold_at(3, 0.3));
    assert_eq!(session.model.settings.stage, Some(Stage::Zoom));
    session.act(Action::LetGo);
    session.tick(9000.0);
    assert_eq!(session.model.fold(), fold_at(3, 0.5));
    session.act(Action::Back);
    session.tick(9000.0);
    assert_eq!(session.model.fold(), None);
    assert_eq!(session.model.settings.time, 3);
}

#[test]
fn with_reduced_motion_the_stages_are_stills() {
    let mut session = opened("");
    session.show_on(Screen { reduced_motion: true, ..Screen::default() });
    for (action, fold) in [
        (Action::Hold(Some(Stage::Fork)), fold_at(1, 0.25)),
        (Action::Scrub(0.6), fold_at(1, 0.75)),
        (Action::Forward, None),
    ] {
        session.act(action);
        assert_eq!(session.model.fold(), fold);
        assert!(!session.model.playback.is_moving());
    }
}

#[test]
fn a_tab_opens_on_a_full_picture_and_gives_the_time_back() {
    let mut session = opened("");
    let mut pick = |pairs: &str| {
        session.act(Action::Apply(pairs.into()));
        session.model.settings.time
    };
    assert_eq!(
        ["view=tree", "view=spectrum", "view=decode", "t=700", "view=map"].map(&mut pick),
        [6, 1, 128, 700, 1]
    );
    assert_eq!(
        ["view=tree", "t=9", "view=spectrum", "t=2", "view=tree&block=4"].map(pick),
        [6, 9, 9, 2, 2]
    );
    assert_eq!(opened("view=tree").model.settings.time, 1);
}

#[test]
fn a_tab_turns_the_sweep_on_only_at_its_first_visit() {
    let mut session = opened("");
    let mut pick = |pairs: &str| {
        session.act(Action::Apply(pairs.into()));
        session.model.settings.sweep
    };
    let picks = ["view=decode", "sweep=0", "view=tree", "view=decode"];
    assert_eq!(picks.map(&mut pick), [true, false, false, false]);
}

#[test]
fn tail_and_bits_sent_are_those_of_the_chart_beside_them() {
    let mut session = opened("view=decode&n=256&x=0110100111");
    session.act(Action::set(keys::SENT, 128));
    let fields = [keys::TAIL, keys::SENT].map(|key| key.field_text(&session.model.settings));
    assert_eq!(fields, ["16", "128"]);
    assert!(session.chart("errors").unwrap().caption().contains("256 bits, each sent in 128"));
}

#[test]
fn an_unfinished_run_is_captioned_with_the_trials_done() {
    let mut session = opened("view=decode&n=64&t=2&codewords=1&trials=9000");
    let done = loop {
        let job = session.model.runs.take_job(0).unwrap();
        session.model.runs.accept(views::workbench().run(&job.message).unwrap());
        match column(&session, "errors", "trials")[0] {
            Some(done) if done > 1.0 => break done,
            _ => {}
        }
    };
    session.act(Action::PauseOrResume);
    let chart = session.chart("errors").unwrap();
    for caption in [chart.caption(), chart.figure_caption()] {
        assert!(caption.contains(&format!("{done} so far of 9,000 messages")), "{caption}");
    }
}

#[test]
fn no_caveat_on_a_typed_message_names_a_step_past_its_end() {
    for length in 1..=40 {
        let session = finished(&format!("view=tree&x={}", &"1011".repeat(10)[..length]));
        for caveat in session.caveats() {
            let (_, rest) = caveat.split_once("step ").unwrap();
            let step: usize = rest.split([',', '.']).next().unwrap().parse().unwrap();
            assert!(step <= length && !caveat.contains("paper"), "{length}: {caveat}");
        }
    }
}

#[test]
fn a_codeword_longer_than_its_message_saves_nothing() {
    let session = opened("view=tree&bias=0.1&x=11110111");
    let sent = text(&session, "codeword-length").replace(" bits", "").parse::<usize>().unwrap();
    assert_eq!(text(&session, "bits-saved"), format!("{} bits more than the message", sent - 8));
}
