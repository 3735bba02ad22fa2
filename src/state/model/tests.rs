use super::*;
use crate::state::datasets;
use crate::state::work::Workbench;

/// A model at a link, with no work done yet.
pub fn opened(link: &str) -> Model {
    let mut model = Model::default();
    model.act(Action::Open { query: String::new(), fragment: link.into() });
    model
}

/// Does all the model's jobs, through the same messages as a worker.
pub fn finish(model: &mut Model) {
    let mut workbench = Workbench::default();
    while let Some((ticket, task)) = model.runs.take_job(0) {
        let reply = workbench.run_message(&postcard::to_allocvec(&(ticket, task)).unwrap());
        let (ticket, outcome) = postcard::from_bytes(&reply).unwrap();
        model.runs.accept(ticket, outcome);
    }
    assert!(model.runs.is_done());
    assert_eq!(model.runs.failures().next(), None);
}

fn all_csv(model: &Model) -> Vec<String> {
    datasets::of_view(model).iter().map(datasets::Dataset::to_csv).collect()
}

#[test]
fn results_do_not_depend_on_workers_order_or_losses() {
    for link in [
        "q=0.8&steps=150&t=70&codewords=150&cells=9000&compare=0.6",
        "view=decode&n=64&t=20&codewords=99&sweep=1",
    ] {
        let mut alone = opened(link);
        finish(&mut alone);

        let mut shared = opened(link);
        let mut workbenches: [Workbench; 3] = Default::default();
        for round in 0.. {
            if shared.runs.is_done() {
                break;
            }
            let take = |worker| {
                shared.runs.take_job(worker).map(|(ticket, task)| (worker, ticket, task.clone()))
            };
            let jobs: Vec<_> = (0..3).filter_map(take).collect();
            for (worker, ticket, task) in jobs.into_iter().rev() {
                if (round + worker) % 4 == 1 {
                    workbenches[worker] = Workbench::default();
                    shared.runs.reclaim(worker, [ticket]);
                } else {
                    shared.runs.accept(ticket, workbenches[worker].run(&task, ticket.part));
                }
            }
        }
        assert_eq!(all_csv(&shared), all_csv(&alone));
    }
}

#[test]
fn a_result_for_an_old_q_never_appears() {
    let mut model = opened("codewords=10&cells=300");
    let late: Vec<_> =
        std::iter::from_fn(|| model.runs.take_job(0).map(|(ticket, task)| (ticket, task.clone())))
            .collect();
    model.act(Action::set("q", 0.9));
    for (ticket, task) in late {
        model.runs.accept(ticket, Workbench::default().run(&task, ticket.part));
    }
    let series = model.series()[0];
    assert!(
        series.tally.is_none() && series.theory.is_preview && series.theory.step(1).gamma > 1.99
    );
}

#[test]
fn quick_presses_skip_ahead_and_back_reverses() {
    let mut model = opened("");
    (0..5).for_each(|_| model.act(Action::Forward));
    assert_eq!((model.settings.time, model.fold()), (6, Some((5, 0.0))));
    model.tick(300.0);
    let (_, progress) = model.fold().unwrap();
    model.act(Action::Back);
    assert_eq!((model.settings.time, model.fold()), (5, Some((5, progress))));
    model.tick(3000.0);
    assert_eq!(model.fold(), None);
}

#[test]
fn playing_stops_at_the_end_and_stepping_goes_past_it() {
    let mut model = opened("steps=4");
    model.act(Action::PlayOrStop);
    (0..400).for_each(|_| model.tick(50.0));
    assert_eq!((model.settings.time, model.playback.playing), (4, false));
    model.act(Action::Forward);
    assert_eq!((model.settings.time, model.settings.steps()), (5, 14));
}

#[test]
fn leaving_a_decode_does_not_extend_the_other_views() {
    let mut model = opened("view=decode&t=900");
    model.act(Action::Apply("view=tree".into()));
    assert_eq!((model.settings.time, model.settings.steps()), (30, 30));
}

#[test]
fn a_refused_field_keeps_its_last_good_value() {
    let mut model = opened("q=0.8&m=8192");
    model.act(Action::set("q", "0.3"));
    model.act(Action::set("n", "4096"));
    assert_eq!(
        (model.settings.q.get(), model.settings.block_length, model.notices.messages().count()),
        (0.8, 1024, 2)
    );
    model.act(Action::set("q", "0,6"));
    assert_eq!((model.settings.q.get(), model.notices.messages().count()), (0.6, 1));
}

#[test]
fn blocks_of_different_lengths_are_both_kept() {
    let mut model = opened("view=decode&x=0110&y=011");
    for _ in 0..2 {
        assert!(
            model
                .notices
                .messages()
                .next()
                .unwrap()
                .contains("x has 4 bits, but the side information y has 3")
        );
        model.act(Action::Open {
            query: String::new(),
            fragment: "view=decode&x=0110&y=011&t=2".into(),
        });
    }
    model.act(Action::set("x", "010"));
    assert_eq!(
        (model.notices.messages().count(), model.settings.side()),
        (0, vec![false, true, true])
    );
}

#[test]
fn the_trees_counts_are_true_past_the_drawn_nodes() {
    let mut model = opened("view=tree&q=0.9&t=19&cells=300");
    finish(&mut model);
    let (block, counts) = (model.block.as_ref().unwrap(), model.level_counts());
    assert!(block.levels.len() < 12);
    for read in [5, 12, 19] {
        assert_eq!(
            counts[read].exact,
            Some(block.codec.paths(&block.codeword, read).unwrap().len() as u64)
        );
    }
}

#[test]
fn the_next_path_button_visits_every_path() {
    let mut model = opened("view=tree&t=8");
    let block = model.block.as_ref().unwrap();
    let expected = block.codec.paths(&block.codeword, 8).unwrap();
    let visit = |_| {
        model.act(Action::NeighbourPath { after: true });
        model.block.as_ref().unwrap().selected.symbols[..8].to_vec()
    };
    let mut visited: Vec<_> = (0..expected.len()).map(visit).collect();
    visited.sort();
    assert_eq!(visited, expected);
}
