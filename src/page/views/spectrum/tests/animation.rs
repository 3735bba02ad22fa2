//! The frames of a saved animation.

use crate::page::drawing::Point;
use crate::page::export::{Animation, Style};
use crate::page::settings::{Stage, link};
use crate::page::testing::{Recording, opened, text};
use crate::page::views::film;
use crate::theory::{Method, TimeSpectrum};

fn animation(keys: &str, style: Style) -> Result<Animation, String> {
    Animation::new(film(&link::read("", keys).0), style, format!("#{keys}"))
}

fn frames(animation: &mut Animation) -> Vec<Recording> {
    let mut recordings = Vec::new();
    for shot in animation.shots.clone() {
        let mut recording = Recording::default();
        animation.with_figure(shot.moment, |figure| figure.draw(&mut recording));
        recordings.push(recording);
    }
    recordings
}

#[test]
fn it_plays_up_to_the_bit_shown_and_rests_at_each_stage_of_the_first_fold() {
    let cases = [
        ("", 3),
        ("steps=2", 3),
        ("t=2", 1),
        ("t=2&stage=stack", 2),
        ("t=8&n=8", 7),
        ("t=900", 12),
    ];
    for (keys, folds) in cases {
        let shots = animation(keys, Style::default()).unwrap().shots;
        let length = text(&opened(keys), "animation-length");
        assert!(length.starts_with(&format!("A GIF of {folds} fold")), "{length}");
        let times: Vec<_> =
            shots.iter().map(|shot| shot.moment.step as f64 + shot.moment.progress).collect();
        assert!(times.is_sorted_by(|earlier, later| earlier < later), "{keys}");
        assert_eq!((times[0], times[times.len() - 1]), (1.0, 1.0 + f64::from(folds)), "{keys}");
        for stage in Stage::ALL {
            let at_end = times.iter().position(|&time| time == 1.0 + stage.end()).unwrap();
            assert!(shots[at_end].milliseconds > 1000.0);
        }
        assert!(shots[shots.len() - 1].milliseconds > 2000.0);
    }
}

#[test]
fn each_frame_names_its_bit_move_and_factor_over_axes_that_stand_still() {
    let bare = Style { bare: true, size: "85mm".parse().ok() };
    for (keys, style) in [
        ("q=0.5", Style::default()),
        ("q=0.51&t=13", bare),
        ("q=0.7&magnify=1&u=0.2_0.3&overlay=5", Style::default()),
        ("q=golden&t=6", bare),
        ("q=0.99&codewords=1", Style::default()),
        ("q=0.8&bias=0.03", Style::default()),
    ] {
        let bars = link::read("", keys).0.intervals();
        let theory: Vec<_> =
            TimeSpectrum::of(bars, 100_000, Method::Best, Some(1024)).unwrap().take(12).collect();
        let mut animation = animation(keys, style).unwrap();
        let mut axes: Vec<Vec<(String, Point)>> = Vec::new();
        for (frame, shot) in frames(&mut animation).into_iter().zip(&animation.shots) {
            let step = shot.moment.step;
            let factor = format!("{:.3}", theory[step - 1].gamma);
            let says = |test: &dyn Fn(&str) -> bool| frame.texts.iter().any(|(text, _)| test(text));
            assert!(
                says(&|text| text.starts_with(&format!("Bit {step}")) && text.contains(&factor)),
                "{keys}"
            );
            assert!(says(&|text| text == shot.moment.stage().title()), "{keys}");

            let place_of = |name| frame.texts.iter().find(|(text, _)| text == name).unwrap().1;
            let title = place_of("density of paths");
            assert!(
                frame.dots.iter().chain(&frame.longest_line).all(|point| point.y > title.y),
                "{keys}"
            );
            // The upper lane's own ticks travel with it.
            let is_lower = |at: &Point| at.y > title.y + 0.55 * (place_of("0").y - title.y);
            let is_axis = |(text, at): &(String, Point)| is_lower(at) && !text.starts_with("read");
            if shot.moment.stage() != Stage::Fork || shot.moment.progress == Stage::Fork.end() {
                axes.push(frame.texts.iter().filter(|text| is_axis(text)).cloned().collect());
            }
        }
        assert!(axes[0].len() > 2 && axes.iter().all(|of_frame| *of_frame == axes[0]), "{keys}");
    }
}

#[test]
fn a_size_that_is_too_large_is_refused_with_one_that_will_do() {
    let sized = |size: &str| animation("", Style { bare: false, size: size.parse().ok() });
    for size in ["3000px", "3700x2100px", "1000mm", "400x1000mm", "39in", "14x39in"] {
        let refusal = sized(size).err().unwrap();
        let offered = refusal.strip_suffix(" would do.").unwrap().rsplit(' ').next().unwrap();
        let [width, height] = sized(offered).unwrap().pixels().map(f64::from);
        assert!((3e6..=2560.0 * 1600.0).contains(&(width * height)), "{refusal}");
    }
    assert_eq!(sized("2560x1440px").unwrap().pixels(), [2560, 1440]);
}
