//! What the view's tasks compute and export.

use super::density_in_row;
use crate::Overlap;
use crate::page::session::Session;
use crate::page::testing::{column, finish, finished, opened, text};
use crate::page::views::spectrum::series::Series;
use crate::page::views::spectrum::tasks::approximations::approximations;
use crate::page::views::spectrum::tasks::codewords::slices;
use crate::page::views::workbench;
use crate::theory::{Approximation, Method, TimeSpectrum};

#[test]
fn before_any_work_the_first_blocks_are_shown_and_not_exported() {
    for q in ["0.5", "0.51", "0.7", "0.99"] {
        let session = opened(&format!("q={q}&t=4"));
        let series = Series::current(&session.model).unwrap();
        assert!(series.is_first_look);
        assert!(series.counted(30).is_some());
        assert!(series.tally.unwrap().density(4, 25).is_some());

        let first_blocks = finished(&format!("q={q}&t=4&codewords=128&cells=300"));
        assert_eq!(text(&session, "gamma-sim"), text(&first_blocks, "gamma-sim"));
        assert_eq!(column(&session, "expansion", "gamma_sim"), [None; 30]);
    }
}

#[test]
fn each_codeword_has_its_own_count_and_its_dot_opens_its_tree() {
    let mut session = finished("q=0.8&t=12&steps=12&codewords=1200&cells=9000");
    assert!(session.csv("codewords").unwrap().starts_with("q,t,index,u,paths,exact\n0.8,12,0,"));
    assert!(text(&session, "codewords-verdict").contains("∫f², here at least 1.64"));
    let counts: Vec<f64> = column(&session, "codewords", "paths").into_iter().flatten().collect();
    assert_eq!(counts.len(), 1000);

    let band = slices(&session.model).pop().unwrap().log2_paths;
    let below_band = counts.iter().filter(|paths| paths.log2() < band.start - 1e-9).count();
    let above_band = counts.iter().filter(|paths| paths.log2() > band.end + 1e-9).count();
    assert!((40..=50).contains(&below_band));
    assert!((20..=50).contains(&above_band));

    let action = session.chart("codewords").unwrap().pick(777).unwrap();
    session.act(action);
    finish(&mut session);
    assert_eq!(text(&session, "tree-paths"), counts[777].to_string());
}

#[test]
fn counts_too_large_for_a_float_keep_their_digits() {
    let csv = finished("q=0.99&n=2048&t=1100&codewords=1&cells=256").csv("codewords").unwrap();
    let first_row = csv.lines().nth(1).unwrap();
    let paths = first_row.split(',').nth(4).unwrap();
    let (mantissa, exponent) = paths.split_once('e').unwrap();
    let log10_paths = mantissa.parse::<f64>().unwrap().log10() + exponent.parse::<f64>().unwrap();
    // This block starts near the top of f, which is 11 high.
    let expected = 1100.0 * 1.98_f64.log10() + 11_f64.log10();
    assert!((log10_paths - expected).abs() < 0.3, "{csv}");
}

#[test]
fn theory_and_codec_agree_to_the_blocks_end() {
    for link in ["q=sqrt2&n=24&steps=24", "q=0.7&n=40&steps=40"] {
        let session = finished(&format!("{link}&codewords=4000&cells=20000"));
        let theory = column(&session, "expansion", "gamma_theory");
        let counted = column(&session, "expansion", "gamma_sim");
        let errors = column(&session, "expansion", "gamma_sim_se");
        for row in 0..theory.len() {
            let gap = theory[row].unwrap() - counted[row].unwrap();
            assert!(gap.abs() < 4.5 * errors[row].unwrap() + 1e-3, "{link}");
        }
    }
}

#[test]
fn the_papers_method_comes_in_short_parts_that_add_up_to_the_librarys_result() {
    let q = Overlap::nearest(0.95);
    let cells = 70_000;
    let mut session =
        opened("q=0.95&cells=70000&method=paper&approx=numeric&u=0.4_0.6&codewords=1");
    let jobs = finish_losing_workers(&mut session);
    // Three tasks each settle f in 435 rounds, 57 at a time.
    assert!(jobs > 3 * 435 / 57, "{jobs}");

    let expected = TimeSpectrum::for_block(q, cells, Method::Paper, 1024).unwrap();
    let middle = expected.density_between(0.4, 0.6, 25).unwrap()[12];
    assert_eq!(density_in_row(&session, 12), format!("{middle:.4}"));
    let gammas: Vec<_> = expected.take(30).map(|step| Some(step.gamma)).collect();
    assert_eq!(column(&session, "expansion", "gamma_theory"), gammas);
    assert_eq!(text(&session, "limit"), "1.9000");
    let numeric = Approximation::measure(&[Approximation::Numeric], q, cells).unwrap();
    assert_eq!(approximations(&session.model), numeric);
}

/// Does all the session's work, and returns the number of jobs. Now and then the worker is lost,
/// with all that it had kept.
fn finish_losing_workers(session: &mut Session) -> usize {
    let runs = &mut session.model.runs;
    let mut worker = workbench();
    let mut jobs = 0;
    while let Some(job) = runs.take_job(0) {
        jobs += 1;
        if jobs % 5 == 0 {
            worker = workbench();
        }
        runs.accept(worker.run(&job.message).unwrap());
    }
    jobs
}
