//! The options of `easel convert`.

use crate::picture::*;
use crate::scripts::easel;
use easel::formats;
use easel::*;
use std::path::Path;

fn folder_with_drawings() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="70" height="35"><rect width="9" height="9"/></svg>"#;
    for (name, content) in [("a.svg", svg), ("b.v2.svg", svg), ("a.txt", "resetCanvas 9 9"), ("bad.svg", "<svg")] {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    folder
}

fn convert(folder: &Path, line: &str) -> (Option<i32>, String) {
    easel(&["convert"].into_iter().chain(line.split(' ')).collect::<Vec<_>>(), folder, "")
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    entries.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

#[test]
fn several_files_go_into_a_folder_and_a_bad_one_stops_no_other() {
    let folder = folder_with_drawings();
    assert_eq!(convert(folder.path(), "a.svg b.v2.svg new/out"), (Some(0), String::new()));
    assert_eq!(names_in(&folder.path().join("new/out")), ["a.png", "b.v2.png"]);
    assert!(
        matches!(convert(folder.path(), "bad.svg a.svg pdf --to pdf"), (Some(1), said) if said.contains("bad.svg"))
    );
    assert_eq!(names_in(&folder.path().join("pdf")), ["a.pdf"]);
}

#[test]
fn no_file_is_replaced_by_mistake() {
    let folder = folder_with_drawings();
    let before = std::fs::read(folder.path().join("b.v2.svg")).unwrap();
    for (line, status, cause) in [
        ("a.svg a.txt b.v2.svg", 1, "must be a folder"),
        ("a.svg a.txt out", 1, "would both become"),
        ("a.txt b.v2.svg . --to svg", 1, "would be replaced"),
        ("a.svg out --to doc", 2, "png"),
        ("a.svg a.png --width 0", 2, "above 0"),
        ("a.svg a.png --width 9 --scale 2", 2, "cannot be used with"),
        ("a.svg a.png --background reddish", 2, "colour"),
    ] {
        let (code, said) = convert(folder.path(), line);
        assert!(code == Some(status) && said.contains(cause), "{line}: {said}");
    }
    assert_eq!(std::fs::read(folder.path().join("b.v2.svg")).unwrap(), before);
}

#[test]
fn the_size_the_resolution_and_the_background_are_as_asked() {
    let folder = folder_with_drawings();
    let open = || formats::open(folder.path().join("a.png"), &Default::default()).unwrap().scene;
    for (options, size, dpi) in [
        ("--width 800", (800.0, 400.0), 1097.0),
        ("--height 7", (14.0, 7.0), 19.0),
        ("--width 140 --height 999", (140.0, 70.0), 192.0),
        ("--dpi 288", (210.0, 105.0), 288.0),
        ("--dpi 300 --width 70", (70.0, 35.0), 300.0),
    ] {
        assert_eq!(convert(folder.path(), &format!("a.svg a.png {options}")), (Some(0), String::new()));
        let page = open().page();
        assert_eq!(((page.width, page.height), page.dpi.round()), (size, dpi), "{options}");
    }
    for (name, color) in
        [("teal", Color::rgb(0, 128, 128)), ("ffee00", Color::rgb(255, 238, 0)), ("transparent", Color::TRANSPARENT)]
    {
        assert_eq!(convert(folder.path(), &format!("a.svg a.png --background {name}")).0, Some(0));
        assert_eq!(page(&open()).pixel(30, 30), color);
    }
}

#[test]
fn progress_shows_on_a_terminal_while_the_work_lasts() {
    // The input is a pipe that is slow to fill, and `script` lends a terminal.
    let folder = folder_with_drawings();
    let wait = "until grep -q slow….[0-9] log; do sleep 0.1; done";
    let line = format!(
        "mkfifo slow; (timeout 60 sh -c '{wait}'; cat a.svg >slow) & '{}' convert slow a.png",
        env!("CARGO_BIN_EXE_easel")
    );
    let mut command = std::process::Command::new("script");
    let output = command
        .args(["-qefc", &line, "log"])
        .env("TERM", "xterm")
        .env("SHELL", "/bin/sh")
        .current_dir(folder.path())
        .output()
        .unwrap();
    let shown = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && shown.contains("reading slow… ") && shown.ends_with("\r\x1b[K"), "{shown:?}");
}
