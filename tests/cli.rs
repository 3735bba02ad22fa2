//! The command, run as a script would run it.

use std::fs;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use base64::Engine;
use dac_spectrum::Overlap;
use dac_spectrum::experiment::ErrorRates;
use dac_spectrum::page::settings::{View, keys, link};
use dac_spectrum::page::views;
use resvg::usvg::Node;
use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_dac-spectrum");
const SMALL: &str = "n=64&steps=8&t=4&codewords=300&trials=40&cells=1024&m=16";
/// Hours of work, so a run that ends by itself was refused before it began.
const ENDLESS: &str = "view=decode&n=4096&m=4096&trials=1000000";

fn run(arguments: &[&str]) -> Output {
    Command::new(PROGRAM).args(arguments).output().unwrap()
}

#[track_caller]
fn printed(arguments: &[&str]) -> String {
    let Output { status, stdout, stderr } = run(arguments);
    assert_eq!((status.code(), &*String::from_utf8_lossy(&stderr)), (Some(0), ""), "{arguments:?}");
    String::from_utf8(stdout).unwrap()
}

#[track_caller]
fn refusal(arguments: &[&str]) -> String {
    let Output { status, stdout, stderr } = run(arguments);
    assert!(matches!(status.code(), Some(1 | 2)) && stdout.is_empty(), "{arguments:?}");
    String::from_utf8(stderr).unwrap()
}

/// Runs in a folder, succeeds, and gives what it printed and its warnings.
#[track_caller]
fn run_in(folder: &Path, arguments: &str) -> (String, String) {
    let output = Command::new(PROGRAM).args(arguments.split(' ')).current_dir(folder).output();
    let Output { status, stdout, stderr } = output.unwrap();
    let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(status.success(), "{arguments}: {stderr}");
    (stdout, stderr)
}

fn picture(file: &[u8]) -> (png::Info<'static>, Vec<u8>) {
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    (reader.info().clone(), pixels)
}

/// Every value of an attribute.
fn attributes<'a>(svg: &'a str, name: &str) -> Vec<&'a str> {
    svg.split(&format!(" {name}=\"")).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

fn json(link: &str) -> Value {
    serde_json::from_str(&printed(&[link, "--json"])).unwrap()
}

fn files_in(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn every_view_gives_the_same_results_on_any_number_of_threads() {
    for (view, _) in View::NAMES {
        let link = format!("view={view}&{SMALL}&sweep=1&compare=0.9");
        let [one, many] = ["1", "5"].map(|count| printed(&[&link, "--json", "--threads", count]));
        assert!(one == many && one.contains("\"complete\":true"), "{view}");
    }
}

#[test]
fn error_counts_are_the_librarys() {
    let experiment = ErrorRates::new(Overlap::new(0.7).unwrap(), 0.09).block_length(64);
    let counts = experiment.paths_kept(16).trials(40).run().unwrap();
    let csv = printed(&[&format!("view=decode&p=0.09&{SMALL}"), "--csv", "errors"]);
    let ending = format!(",40,{},{}\n", counts.frame_errors, counts.bit_errors);
    assert!(
        counts.frame_errors > 0 && csv.starts_with("q,p,n,") && csv.ends_with(&ending),
        "{csv}"
    );
}

#[test]
fn every_chart_and_table_is_saved_from_one_run_in_legible_type_that_the_fonts_have() {
    let packed = include_bytes!("../www/fonts/inter-regular.woff2");
    let mut fonts = resvg::usvg::fontdb::Database::new();
    fonts.load_font_data(wuff::decompress_woff2(packed).unwrap());
    let options = resvg::usvg::Options { fontdb: fonts.into(), ..Default::default() };
    let folder = tempfile::tempdir().unwrap();
    let read = |name: String| fs::read_to_string(folder.path().join(name)).unwrap();
    for (view, kind) in View::NAMES {
        let definition = views::definition(kind);
        let tables = || definition.tables.iter().filter(|table| table.is_csv);
        let charts = definition.charts.iter().map(|(name, _)| format!(" --save {name}.svg"));
        let files: String =
            charts.chain(tables().map(|table| format!(" --save {}.csv", table.name))).collect();
        let link = format!("view={view}&{SMALL}&overlay=2_8&compare=sqrt2&zoom=0.6_0.64_0_1");
        run_in(folder.path(), &format!("{link} --size 85mm --out summary{files}"));
        for (name, _) in definition.charts {
            let svg = read(format!("{name}.svg"));
            assert!(read("summary".into()).contains(&format!("--svg {name}")), "{name}");
            // The drawing's unit is a sixteenth of a CSS pixel, of which a point has 4/3.
            for size in attributes(&svg, "font-size") {
                assert!(size.parse::<f64>().unwrap() / 16.0 * 0.75 > 6.999, "{name}: {size}");
            }
            let tree = resvg::usvg::Tree::from_str(&svg, &options).unwrap();
            let mut groups = vec![tree.root()];
            while let Some(group) = groups.pop() {
                for node in group.children() {
                    match node {
                        Node::Group(inner) => groups.push(inner),
                        Node::Text(text) => {
                            let glyphs =
                                text.layouted().iter().flat_map(|span| &span.positioned_glyphs);
                            let missing =
                                glyphs.filter(|glyph| glyph.id.0 == 0).map(|glyph| &*glyph.text);
                            assert_eq!(missing.collect::<String>(), "", "{name}");
                        }
                        _ => {}
                    }
                }
            }
            assert!(tree.has_text_nodes(), "{name}");
        }
        for table in tables() {
            let csv = read(format!("{}.csv", table.name));
            assert!(csv.lines().next() == Some(table.header) && csv.lines().count() > 1);
        }
    }
}

#[test]
fn an_image_is_embedded_as_a_png_and_reaches_the_pdf_and_the_png() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = "view=map steps=2 --size 85mm --svg map --save map.png --save map.pdf";
    let (svg, _) = run_in(folder.path(), arguments);
    let encoded = svg.split_once("data:image/png;base64,").unwrap().1.split('"').next().unwrap();
    let (info, pixels) = picture(&base64::prelude::BASE64_STANDARD.decode(encoded).unwrap());
    assert!(info.width >= 256 && pixels.chunks(4).any(|pixel| pixel != &pixels[..4]));

    let (_, pixels) = picture(&fs::read(folder.path().join("map.png")).unwrap());
    let coloured = pixels.chunks(3).filter(|pixel| pixel[0].abs_diff(pixel[2]) > 20).count();
    assert!(coloured > pixels.len() / 3 / 5);
    let pdf = fs::read(folder.path().join("map.pdf")).unwrap();
    assert!(String::from_utf8_lossy(&pdf).contains("/Subtype /Image"));
}

#[test]
fn a_bare_figure_has_its_real_size_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name| fs::read(folder.path().join(name)).unwrap();
    let files = "--save gamma.svg --save gamma.pdf --save gamma=a=b.PNG";
    let said = run_in(folder.path(), &format!("{SMALL} q=golden --bare --size 127x50.8mm {files}"));
    assert_eq!(said, Default::default());

    let svg = String::from_utf8(read("gamma.svg")).unwrap();
    assert_eq!([attributes(&svg, "width")[0], attributes(&svg, "height")[0]], ["127mm", "50.8mm"]);
    assert!(
        svg.contains("expansion factor γᵢ")
            && svg.contains("300 codewords")
            && !svg.contains("q=golden")
    );
    let titled = printed(&[SMALL, "q=golden", "--svg", "gamma"]);
    let title = titled.split_once("<title>").unwrap().1.split('<').next().unwrap();
    assert!(titled.contains(&format!("{title}, q = golden")) && !svg.contains(title));

    let pdf = String::from_utf8_lossy(&read("gamma.pdf")).into_owned();
    assert!(pdf.contains("/MediaBox [0 0 360 144]") && pdf.contains("/FontFile2"));
    assert!(!pdf.contains("/Subtype /Image"));
    let (info, pixels) = picture(&read("a=b.PNG"));
    assert_eq!((info.width, info.height, info.pixel_dims.unwrap().xppu), (1500, 600, 11_811));
    // The last 3 mm hold only the axis's title, so its letters were drawn.
    assert!(pixels[3 * 1500 * 565..].iter().filter(|&&level| level < 160).count() > 300);
}

#[test]
fn keys_are_set_over_the_link() {
    for (words, link) in [
        (&["view=tree", "q=0.8", "N=2^6"][..], "#view=tree&q=0.8&n=64"),
        (
            &["https://example.org/?q=7#view=tree&n=99", "alpha=1", "n=32+32"],
            "https://example.org/#view=tree&q=0.5&n=64",
        ),
        (&["p=10%", "#view=tree&n=64"], "#view=tree&q=0.7&n=64&p=0.1"),
        (&["file:///home/a/dac.html#view=tree", "n=64"], "#view=tree&q=0.7&n=64"),
    ] {
        assert_eq!(printed(words).lines().next(), Some(link));
    }
    assert!(refusal(&[ENDLESS, "trails=500"]).contains("Did you mean trials?"));
    assert!(refusal(&["colour=red", "--save", "gamma.svg"]).contains("“colour” is not a key"));
    assert!(refusal(&[ENDLESS, "q=2"]).contains("q = “2” is out of range"));
    assert!(refusal(&[ENDLESS, "#q=0.8"]).contains("Only one link"));
}

#[test]
fn a_doubtful_command_runs_with_one_warning_that_gives_the_fix() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, fix) in [
        ("0.8 --csv spectrum", "Did you mean q=0.8?"),
        ("#0.8 --csv spectrum", "Did you mean q=0.8?"),
        ("links.txt --csv spectrum", "No file is read"),
        ("--csv spectrum", "without quotes"),
        (&format!("#{SMALL}&trails=500"), "Did you mean trials?"),
        ("trails=500 --csv spectrum", "Did you mean trials?"),
        (&format!("{SMALL}&colour=red"), "--help lists the keys"),
        (&format!("'#{SMALL}"), "stray quote"),
        (&format!("#{SMALL}\""), "stray quote"),
        (&format!("{SMALL}&seed=12..."), "looks cut"),
        (&format!("{SMALL} q=0.6 alpha=1"), "alpha is ignored"),
        (&format!("{SMALL} --svg gamma --out g.png"), "did you mean --save gamma=g.png?"),
        (&format!("{SMALL} --out g.csv"), "did you mean --csv NAME --out g.csv?"),
        (&format!("{SMALL} --csv spectrum --out g.json"), "did you mean --json"),
        (&format!("{SMALL} --bare"), "none is asked for"),
        (&format!("{SMALL} q=0.9805 n=200"), "only 6 bits"),
        (&format!("{SMALL} q=0.99 view=decode --csv distance"), "theory of distances"),
    ] {
        let (_, warnings) = run_in(folder.path(), arguments);
        assert!(warnings.lines().count() == 1 && warnings.contains(fix), "{arguments}: {warnings}");
    }
    assert!(fs::read(folder.path().join("g.png")).unwrap().starts_with(b"<svg"));
    printed(&[&format!(
        "https://example.org/?lang=en&gclid=1#{SMALL}&utm_source=a&fbclid=b&_ga=2"
    )]);
    printed(&[SMALL, "q=0.99", "view=decode", "--csv", "errors"]);
}

#[test]
fn the_json_says_where_theory_and_simulation_must_part() {
    let caveats = |keys: &str| {
        let output = run(&[&format!("{SMALL}&n=200&{keys}"), "--json"]);
        serde_json::from_slice::<Value>(&output.stdout).unwrap()["caveats"].to_string()
    };
    assert!(
        caveats("compare=0.9805").contains("At q = 0.9805 and n = 200 a codeword has only 6 bits")
    );
    assert_eq!(caveats("compare=0.9"), "[]");
}

#[test]
fn a_file_costs_only_the_work_that_it_needs() {
    // Each link asks for hours of some other work.
    let counts = "view=decode&n=64&t=64&codewords=10000000&trials=5";
    assert_eq!(printed(&[counts, "--csv", "errors"]).lines().count(), 2);
    assert!(printed(&[ENDLESS, "n=64", "codewords=9", "--svg", "distance"]).contains("<circle"));
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_saves_what_it_has_beside_the_files_named() {
    use std::os::unix::process::ExitStatusExt;

    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    fs::write(folder.path().join("errors.csv"), "old").unwrap();
    fs::write(folder.path().join("errors.incomplete.csv"), "earlier").unwrap();
    let arguments = "#seed=1... view=decode n=256 m=1024 trials=1e6 codewords=1 --json --bare";
    let mut command = Command::new(PROGRAM);
    command.args(arguments.split(' ')).current_dir(&folder);
    command.args(["--save", "errors.csv", "--save", "errors.svg"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The warning shows that it has started, however busy the machine is.
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    std::thread::sleep(std::time::Duration::from_secs(2));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let Output { status, stdout, stderr } = child.wait_with_output().unwrap();

    assert_eq!((status.signal(), stdout.len(), files_in(folder.path())), (Some(2), 0, 5));
    assert_eq!([read("errors.csv"), read("errors.incomplete.csv")], ["old", "earlier"]);
    assert!(String::from_utf8_lossy(&stderr).contains("errors.incomplete-2.csv"));
    assert!(read("errors.incomplete.svg").contains("Incomplete"));
    let saved: Value = serde_json::from_str(&read("dac-results.incomplete.json")).unwrap();
    let trials = saved["results"]["errors"][0]["trials"].as_u64().unwrap();
    assert!(saved["complete"] == false && trials > 0);
    let whole = printed(&[
        "view=decode",
        "n=256",
        "m=1024",
        &format!("trials={trials}"),
        "--csv",
        "errors",
    ]);
    assert_eq!(read("errors.incomplete-2.csv"), whole);
}

#[test]
fn a_stage_holds_the_fold_and_a_tour_stop_stays_still() {
    let drawing = |keys: &str| {
        let svg = printed(&[&format!("{SMALL}&{keys}"), "--svg", "spectrum"]);
        svg.lines().filter(|line| line.starts_with("<poly")).collect::<String>()
    };
    assert_ne!(drawing("stage=stack"), drawing(""));
    for stop in 1..=7 {
        assert_eq!(drawing(&format!("tour={stop}")), drawing(""), "{stop}");
    }
}

#[test]
fn a_link_may_be_an_address_or_a_fragment() {
    let keys = "view=tree&q=0.8&n=16";
    for (link, page) in [
        (keys.into(), ""),
        (format!("#{keys}"), ""),
        (format!("?{keys}"), ""),
        ("q=4/5&amp;n=2^4&#38;view=tree".into(), ""),
        ("view%3Dtree%26q%3D0.8%26n%3D16".into(), ""),
        (format!("dac-spectrum.html#{keys}"), "dac-spectrum.html"),
        (format!("<https://example.org/a%20b/#{keys}>"), "https://example.org/a%20b/"),
        (
            "https://example.org/?q=0.6&n=16&l=en#view=tree&q=0.8".into(),
            "https://example.org/?l=en",
        ),
    ] {
        assert_eq!(json(&link)["link"], format!("{page}#{keys}"), "{link}");
    }
    assert!(refusal(&["expansion"]).contains("is not a link"));
}

#[test]
fn a_notice_is_an_error_in_the_same_words() {
    let link = format!("{ENDLESS}&q=1.5&bits=many");
    let notices = link::read("", &link).1;
    let expected: String = notices.messages().map(|text| format!("error: {text}\n")).collect();
    assert_eq!((refusal(&[&link, "--json"]), expected.lines().count()), (expected, 2));
    assert!(refusal(&["view=decode&x=0110&y=01"]).contains("side information y has 2"));
}

#[test]
fn bad_options_are_refused_before_any_work() {
    let missing = refusal(&[ENDLESS, "--csv", "expansion"]);
    assert!(["distance", "errors", "view=spectrum"].iter().all(|part| missing.contains(part)));
    assert!(refusal(&[ENDLESS, "--svg", "nothing"]).contains("errors"));
    assert!(refusal(&[ENDLESS, "--json", "--csv", "errors"]).contains("cannot be used with"));
    for count in ["0", "-1", "1.5", "many", "100000"] {
        assert!(refusal(&[ENDLESS, "--threads", count]).contains("from 1 to 1024"));
    }
    for (options, cause) in [
        ("--save errors.txt", "ends in .csv"),
        ("--save figure1.pdf", "--save NAME=FILE"),
        ("--save gamma.png", "view=spectrum"),
        ("--save errors.csv --save limits=./errors.csv", "named twice"),
        ("--save errors=missing/a.pdf", "cannot be written"),
        ("--svg errors --size 85", "mm, in or px"),
        ("--svg errors --size 50x30mm", "It needs 50x"),
    ] {
        let arguments = Vec::from_iter([ENDLESS].into_iter().chain(options.split(' ')));
        assert!(refusal(&arguments).contains(cause), "{options}");
    }
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path().into(), folder.path().join("missing/out.csv")] {
        assert!(refusal(&[ENDLESS, "--out", path.to_str().unwrap()]).contains("cannot be written"));
    }
}

#[test]
fn the_help_lists_every_key() {
    let help = printed(&["--help"]);
    for key in keys::KEYS {
        let is_entry = |line: &str| line.trim().starts_with(key.name) && line.contains(key.meaning);
        assert!(help.lines().any(is_entry), "{}", key.name);
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(PROGRAM).args([SMALL, "--json"]).stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn a_file_outlives_a_run_that_fails_or_is_interrupted() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out");
    let out = file.to_str().unwrap();
    fs::write(&file, "old").unwrap();
    refusal(&["q=2", "--out", out]);

    let arguments = [ENDLESS, "--threads", "1", "--out", out];
    let mut child = Command::new(PROGRAM).args(arguments).stdout(Stdio::null()).spawn().unwrap();
    std::thread::sleep(std::time::Duration::from_millis(300));
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());

    if cfg!(unix) {
        // The disk is as good as full after one block.
        let script =
            ["-c", "ulimit -f 1; exec \"$@\"", "sh", PROGRAM, SMALL, "--json", "--out", out];
        assert_eq!(Command::new("sh").args(script).output().unwrap().status.code(), Some(1));
    }
    assert_eq!((&*fs::read_to_string(&file).unwrap(), files_in(folder.path())), ("old", 1));

    assert_eq!(printed(&[SMALL, "--json", "--out", out]), "");
    assert_eq!(fs::read_to_string(&file).unwrap(), printed(&[SMALL, "--json"]));
    assert_eq!(files_in(folder.path()), 1);
}

#[cfg(unix)]
#[test]
fn links_owners_permissions_and_open_descriptors_are_kept() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    let (folder, summary) = (tempfile::tempdir().unwrap(), printed(&[SMALL]));
    let [file, link, log] = ["file", "link", "log"].map(|name| folder.path().join(name));
    symlink("file", &link).unwrap();
    printed(&[SMALL, "--json", "--out", link.to_str().unwrap()]);
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    printed(&[SMALL, "--out", link.to_str().unwrap()]);
    assert!(link.is_symlink() && fs::read_to_string(&file).unwrap() == summary);
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);

    // Only root can give a file away. For anyone else the owner stays as it was.
    let _ = chown(&file, Some(1), Some(1));
    let owner = |path| fs::metadata(path).map(|about| (about.uid(), about.gid())).unwrap();
    let (before, twin) = (owner(&file), folder.path().join("twin"));
    printed(&[SMALL, "--json", "--out", file.to_str().unwrap()]);
    fs::hard_link(&file, &twin).unwrap();
    for format in [&[][..], &["--json"]] {
        printed(&[&[SMALL, "--out", file.to_str().unwrap()], format].concat());
        assert_eq!(fs::read_to_string(&twin).unwrap(), printed(&[&[SMALL], format].concat()));
    }
    assert_eq!(owner(&file), before);

    fs::write(&log, "before\n").unwrap();
    let appending = fs::OpenOptions::new().append(true).open(&log).unwrap();
    Command::new(PROGRAM).args([SMALL, "--out", "/dev/stdout"]).stdout(appending).status().unwrap();
    assert_eq!(fs::read_to_string(&log).unwrap(), format!("before\n{summary}"));
    assert_eq!(printed(&[SMALL, "--out", "/dev/stdout"]), summary);
}

#[cfg(unix)]
#[test]
fn a_writable_file_in_a_closed_folder_is_written_in_place() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;

    let folder = tempfile::tempdir().unwrap();
    let allow =
        |path: &Path, mode| fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
    let [file, copy] = ["file", "program"].map(|name| folder.path().join(name));
    fs::write(&file, "old").unwrap();
    let mut command = Command::new(PROGRAM);
    // No folder is closed to root, so another user runs a copy that it can reach.
    if fs::metadata(&file).unwrap().uid() == 0 {
        Command::new("cp").arg(PROGRAM).arg(&copy).status().unwrap();
        command = Command::new(&copy);
        command.uid(65_534).gid(65_534);
    }
    allow(&file, 0o666);
    allow(folder.path(), 0o555);
    let output = command.args([SMALL, "--out"]).arg(&file).output().unwrap();
    allow(folder.path(), 0o755);
    assert!(output.status.success(), "{output:?}");
    assert_eq!(fs::read_to_string(&file).unwrap(), printed(&[SMALL]));
}
