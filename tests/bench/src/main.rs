//! Easel beside its peers. `make bench` runs it, and `docs/performance.md` gives the method.

mod backdrops;
mod board;
#[path = "../../desktop/devices/mod.rs"]
mod devices;
mod fractional;
mod frames;
mod growth;
mod hosts;
mod interaction;
mod live;
mod peers;
mod pictures;
mod random;
mod report;
mod tiles;
mod window;
mod work;

use easel::Mode;
use report::{Figures, Report};
use std::path::{Path, PathBuf};
use std::process::Command;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

/// Qt runs with each, and its best figure counts in each row. A number is the depth of its BSP tree, and 0 its own
/// choice.
const QT_INDICES: [&str; 3] = ["0", "12", "none"];

fn output_of(command: &mut Command) -> String {
    let output =
        command.stderr(std::process::Stdio::inherit()).output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?} failed");
    String::from_utf8(output.stdout).unwrap()
}

/// Scenes are seeded, so each is made once and kept.
fn scene_file(folder: &Path, name: &str, count: Option<u32>) -> PathBuf {
    let path = folder.join(format!("{name}{}.txt", count.map(|count| format!("-{count}")).unwrap_or_default()));
    if !path.exists() {
        let text = output_of(
            Command::new("python3")
                .arg(format!("{HERE}/scenes.py"))
                .arg(name)
                .args(count.map(|count| count.to_string())),
        );
        std::fs::write(&path, text).unwrap();
    }
    path
}

/// Each run in a window is a process of its own, so that its peak memory is its own.
fn own_process(arguments: &[&Path]) -> Figures {
    Figures::parse(&output_of(Command::new(std::env::current_exe().unwrap()).args(arguments)))
}

fn against_qt(folder: &Path, report: &mut Report) {
    let (qt, picture) = (folder.join("qgraphicsview"), folder.join("qt.png"));
    let flags = output_of(Command::new("pkg-config").args(["--cflags", "--libs", "Qt5Widgets"]));
    output_of(
        Command::new("g++")
            .args(["-O2", "-fPIC", &format!("{HERE}/qgraphicsview.cpp"), "-o"])
            .arg(&qt)
            .args(flags.split_whitespace()),
    );

    let [(small, small_qt), (large, large_qt)] = [100_000, 1_000_000].map(|count| {
        let board = scene_file(folder, "board", Some(count));
        eprintln!("a board of {count} shapes…");
        let run = |index: &str| Figures::parse(&output_of(Command::new(&qt).args([&board, &picture]).arg(index)));
        let theirs = QT_INDICES.map(run);
        frames::check_against_qt(&board, &picture, (theirs[0]["left"], theirs[0]["top"]));
        (own_process(&[Path::new("board"), &board]), theirs)
    });
    let plain = own_process(&[Path::new("plain")]);
    let rows = [
        ("load-100k", "load", &small, &small_qt, 3.0),
        ("load-1m", "load", &large, &large_qt, 3.0),
        ("drag-100k", "drag", &small, &small_qt, 5.0),
        ("drag-1m", "drag", &large, &large_qt, 50.0),
        ("zoom-100k", "zoom", &small, &small_qt, 1.1),
        ("fit-100k", "fit", &small, &small_qt, 3.0),
        ("fit-1m", "fit", &large, &large_qt, 3.0),
        ("memory-1m", "memory", &large, &large_qt, 6.0),
        ("pan-1m-qt", "pan", &large, &large_qt, 0.0),
    ];
    for (measure, figure, ours, theirs, goal) in rows {
        let (index, best) = QT_INDICES.iter().zip(theirs).min_by(|a, b| a.1[figure].total_cmp(&b.1[figure])).unwrap();
        report.compare(measure, ours[figure], best[figure], &format!("Qt, index {index}"), goal);
    }
    report.compare("pan-1m", large["pan"], plain["repaint"], "GTK, unchanged tiles", 0.8);

    for what in ["zoom", "pan", "fit", "select-all", "drag-10k", "undo-10k"] {
        report.bound(
            &format!("longest hold of the main loop: {what} (ms)"),
            large[&format!("hold-{what}")],
            3.0 * plain["repaint"],
        );
    }
    report.bound("a frame of dragging 100,000 shapes (ms)", small["drag-all"], 3.0 * plain["repaint"]);
    report.bound("putting them down (ms)", small["put-down-all"], growth::MOST * small["hold-drag-10k"]);
    for what in ["hit", "edit", "undo"] {
        report.bound(&format!("{what} among 1,000,000 shapes (µs)"), large[what], 2.0 * small[what]);
    }
    report.bound("10,000th point of a brush stroke (ms)", plain["brush-10000"], 2.0 * plain["brush-100"]);
    report.bound("frames in two idle seconds", large["idle-frames"], 0.0);
    report.bound("CPU time in two idle seconds (ms)", large["idle-cpu"], 0.0);
}

fn at_125_percent(folder: &Path, report: &mut Report) {
    eprintln!("at 125% under Wayland…");
    let scripts = Path::new(HERE).join("../../build-aux");
    let mut command = Command::new(scripts.join("with-wayland"));
    command.env("GSK_RENDERER", "ngl").env("EASEL_SCREEN", "1920x1080").arg("1.25").arg(scripts.join("newer-gtk"));
    command.arg(std::env::current_exe().unwrap()).arg("fractional").arg(scene_file(folder, "board", Some(100_000)));
    let figures = Figures::parse(&output_of(&mut command));
    for what in ["scroll", "drag"] {
        for clock in ["cpu", "held"] {
            let (ours, theirs) = (figures[&format!("{what}-{clock}")], figures[&format!("textures-{clock}")]);
            report.compare(&format!("{what}-125-{clock}"), ours, theirs, "GTK, unchanged textures", 0.5);
        }
    }
}

fn live_rows(is_wanted: impl Fn(&str) -> bool, report: &mut Report) {
    let rows = [("live-200", "cpu", 1.5), ("live-2000", "cpu", 2.0), ("recolour", "time", 1.0)];
    for (name, clock, goal) in rows.into_iter().filter(|row| is_wanted(row.0)) {
        let figures = own_process(&[Path::new("live"), Path::new(name)]);
        let [ours, theirs] = ["easel", "peer"].map(|who| figures[&format!("{who}-{clock}")]);
        report.compare(name, ours, theirs, "GtkDrawingArea", goal);
        println!("{name:<10} an area that draws nothing takes {:.1} ms", figures[&format!("empty-{clock}")]);
    }
}

fn over_backdrops(report: &mut Report) {
    let figures = own_process(&[Path::new("backdrops")]);
    for (name, time) in figures.iter() {
        report.bound(&format!("a frame of dragging over {name} (ms)"), time, 3.0 * figures["a blank page"]);
    }
}

/// The folder of drawings, if one was given.
fn art() -> Option<PathBuf> {
    std::env::var_os("ART").filter(|folder| !folder.is_empty()).map(PathBuf::from)
}

fn for_hosts(report: &mut Report) {
    let figures = own_process(&[Path::new("calls")]);
    report.bound("a call in a batch, with a canvas (µs)", figures["call-shown"], 1.25 * figures["call-alone"]);
    report.bound("moving 1 of 100,000 linked boxes (µs)", figures["follow-large"], 2.0 * figures["follow-small"]);
}

/// Runs the groups or the rows that `names` has, or everything if it is empty.
fn run(target: &Path, names: &[&str]) {
    let (folder, mut report) = (target.join("bench"), Report::default());
    std::fs::create_dir_all(&folder).unwrap();
    let is_wanted = |name: &str| names.is_empty() || names.contains(&name);
    let is_frame_wanted = |name: &str| is_wanted(name) || is_wanted("frames");

    if let Some(art) = art().filter(|_| is_frame_wanted("art")) {
        frames::art(&frames::drawings(&art), &mut report);
    }
    frames::kinds(is_frame_wanted, &mut report);
    let heaps = [("hairlines", Mode::Pixel, 10.0), ("fills", Mode::Smooth, 1.5), ("strokes", Mode::Smooth, 1.25)];
    for (name, mode, goal) in heaps.into_iter().filter(|row| is_frame_wanted(row.0)) {
        frames::row(name, board::read(&scene_file(&folder, name, None), mode), goal, &mut report);
    }
    live_rows(|name| is_wanted(name) || is_wanted("live"), &mut report);
    if is_wanted("backdrops") {
        over_backdrops(&mut report);
    }
    if is_wanted("growth") {
        growth::run(&mut report);
        let strokes = own_process(&[Path::new("brush")]);
        growth::row("samples of a brush stroke", 2_000, strokes["2000"], strokes["20000"], &mut report);
    }
    if is_wanted("qt") {
        against_qt(&folder, &mut report);
    }
    if is_wanted("125") {
        at_125_percent(&folder, &mut report);
    }
    if is_wanted("hosts") {
        for_hosts(&mut report);
    }
    report.finish(&target.join("bench.tsv"));
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["board", file] => interaction::board(Path::new(file)),
        ["plain"] => interaction::plain(),
        ["live", name] => live::run(name),
        ["backdrops"] => backdrops::run(art().as_deref()),
        ["brush"] => interaction::brush_strokes(),
        ["calls"] => hosts::run(),
        ["fractional", file] => fractional::run(Path::new(file)),
        ["run", target, ref names @ ..] => run(Path::new(target), names),
        _ => {
            panic!("usage: [ART=FOLDER] easel-bench run TARGET_DIR [ROW|frames|live|backdrops|growth|qt|125|hosts]...")
        }
    }
}
