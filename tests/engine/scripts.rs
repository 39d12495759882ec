use crate::picture::*;
use easel::formats::script::{EllipseForm, Options, Run, Script, Severity};
use easel::*;
use std::io::Write;
use std::process::{Command, Stdio};

const CLEAN: &str = "resetCanvas 120 100\nsetColor 200 30 0\ndrawLine 线 -5 7 110 60 Bresenham\n\
    clip 线 10 10 90 90 Liang-Barsky\ndrawCurve c 5 90 30 10 70 95 110 20 B-spline\ndrawCurve d 5 5 60 50 110 5 Bezier\n\
    rotate c 60 50 -12.5\nsaveCanvas out\n";

fn clean_run(text: &str, options: Options) -> Run {
    let run = Script::new(format!("{text}\nsaveCanvas end")).run(options);
    assert_eq!(run.messages, []);
    run
}

fn drawn(text: &str) -> Pixels {
    ink(&page(&clean_run(&format!("resetCanvas 100 100\n{text}"), Options::default()).scene))
}

fn extent(pixels: &Pixels) -> [i32; 4] {
    let (xs, ys) = (|| pixels.iter().map(|p| p.0), || pixels.iter().map(|p| p.1));
    [xs().min(), ys().min(), xs().max(), ys().max()].map(Option::unwrap)
}

fn messages(text: &str) -> Vec<(Severity, usize, usize, String)> {
    Script::new(text)
        .run(Options::default())
        .messages
        .into_iter()
        .map(|m| (m.severity, m.line, m.column, m.text))
        .collect()
}

#[test]
fn files_as_people_save_them_give_the_same_picture() {
    let utf16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    let western = CLEAN.replace('线', "é").replace('-', "–").replace(' ', "\u{a0}");
    let mut variants = vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        encoding_rs::GB18030.encode(&format!("# 注释\n{CLEAN}")).0.into(),
        encoding_rs::WINDOWS_1252.encode(&western).0.into(),
    ];
    let texts = [
        marked.clone(),
        CLEAN.to_uppercase(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', " \t\n\n").replace(' ', "\u{3000} "),
        CLEAN.replace('-', "−"),
        CLEAN.replace('\n', " // note\n% note\n#note\n"),
        CLEAN.replace(" Bresenham", "").replace(" Liang-Barsky", "").replace(" Bezier", ""),
        CLEAN.replace("c 5 90 30 10 70 95 110 20 B-spline", "c 4 B-spline\n5 90 30 10\n\n70 95 110 20"),
        CLEAN.replace("d 5 5 60 50 110 5 Bezier", "d 3\n5 5 60 50 110 5"),
        CLEAN.replace("d 5 5 60 50 110 5 Bezier", "d 3 5 5 60 50 110 5"),
        CLEAN.trim_end().into(),
        format!("{CLEAN}exit\nnot a command"),
    ];
    variants.extend(texts.map(String::into_bytes));
    let expected = page(&clean_run(CLEAN, Options::default()).scene);
    for (index, bytes) in variants.iter().enumerate() {
        let run = Script::from_bytes(bytes).run(Options::default());
        assert_eq!(run.messages, [], "variant {index}");
        assert_eq!(page(&run.saves[0].1), expected, "variant {index}");
    }
}

#[test]
fn a_point_is_the_centre_of_its_pixel_in_both_directions() {
    assert_eq!(drawn("drawLine a 2 3 4 3"), [(2, 3), (3, 3), (4, 3)].into());
    let mut up = Options::default();
    up.y_up = true;
    let flipped =
        |text: &str| ink(&page(&clean_run(&format!("resetCanvas 10 10\ndrawLine a 5 5 7 5\n{text}"), up).scene));
    assert_eq!(flipped("translate a 0 2"), [(5, 2), (6, 2), (7, 2)].into());
    // Clockwise in the saved picture: what pointed right now points down.
    assert_eq!(flipped("rotate a 5 5 90"), [(5, 4), (5, 5), (5, 6)].into());
}

#[test]
fn the_pen_outlives_the_canvas_and_a_used_id_is_replaced() {
    let run = clean_run(
        "setColor 1 2 3\nsaveCanvas a\nresetCanvas 5 5\ndrawLine a 0 0 4 4\ndrawLine a 1 1 1 1",
        Options::default(),
    );
    assert_eq!(run.saves[0].1.page().rect(), Rect::new(0.0, 0.0, 1000.0, 1000.0));
    assert_eq!((ink(&page(&run.scene)), page(&run.scene).pixel(1, 1)), ([(1, 1)].into(), Color::rgb(1, 2, 3)));
}

#[test]
fn the_whole_file_decides_what_an_ellipse_means() {
    assert_eq!(extent(&drawn("drawEllipse 1 40 50 10 20\ndrawPolygon 2 2 DDA\n40 50 41 50")), [30, 30, 50, 70]);
    assert_eq!(extent(&drawn("drawEllipse 1 40 50 10 20\ndrawPolygon 2 20 30 21 30 DDA")), [10, 20, 40, 50]);
    assert_eq!(extent(&drawn("drawEllipse e 40 50 10 20 MidPointCircle")), [10, 20, 40, 50]);
    let unsure = "setColor 0 0 0\ndrawEllipse 1 40 50 10 20\ndrawEllipse 2 40 50 10 20\nsaveCanvas a";
    assert!(matches!(&messages(unsure)[..], [(Severity::Warning, 2, 1, text)] if text.contains("--ellipse")));
    let mut radii = Options::default();
    radii.ellipse = Some(EllipseForm::Radii);
    assert_eq!(extent(&ink(&page(&clean_run(unsure, radii).scene))), [30, 30, 50, 70]);
}

#[test]
fn the_additions_draw_what_they_say() {
    let square = "drawRect r 10 10 29 29\n";
    assert_eq!(drawn("drawPolyline p 0 0 2 0 2 2"), [(0, 0), (1, 0), (2, 0), (2, 1), (2, 2)].into());
    assert_eq!(extent(&drawn("drawCircle c 50 40 10 Bresenham")), [40, 30, 60, 50]);
    assert_eq!(extent(&drawn("drawArc a 50 50 20 10 0 90")), [50, 50, 70, 60]);
    assert_eq!(drawn("drawCube c 50 50 20 0 0 0"), drawn("drawRect r 40 40 60 60"));
    assert!(!drawn("drawRect r 10 10 60 60 8").contains(&(10, 10)));
    assert_eq!(pieces(&drawn("drawText t 10 10 20 \"L #\\nT\" # a comment")), 3);
    assert_eq!(drawn("setWidth 3\nsetDash 2 3\ndrawLine a 0 5 9 5").len(), 12);
    assert_eq!(drawn("setDash 2 3\nsetDash solid\ndrawLine a 0 5 9 5").len(), 10);
    assert_eq!(drawn("setBackground 0 0 0").len(), 10_000);
    for fill in ["fill r", "fill r Edge", "fill r Seed", "floodFill f 20 20"] {
        assert_eq!(drawn(&format!("{square}{fill}")).len(), 400);
    }
    assert_eq!(extent(&drawn(&format!("{square}scale r 10 10 2 3"))), [10, 10, 48, 67]);
    assert_eq!(extent(&drawn(&format!("{square}mirror r X 0 40"))), [10, 51, 29, 70]);
    assert_eq!(extent(&drawn(&format!("{square}mirror r Origin 30 40"))), [31, 51, 50, 70]);
    assert_eq!(drawn(&format!("{square}clip r 0 0 20 50 Sutherland-Hodgman")), drawn("drawRect r 10 10 20 29"));
    assert_eq!(pieces(&drawn(&format!("{square}clipOutside r 15 0 24 50\nfill r"))), 2);
    assert_eq!(drawn(&format!("{square}clipPolygon r 0 0 20 0 20 50 0 50 Outside")), drawn("drawRect r 20 10 29 29"));
    assert_eq!(pieces(&drawn(&format!("{square}erase 20 0 20 50 3"))), 2);
    assert_eq!(drawn(&format!("{square}delete r")), Pixels::new());
    assert_eq!(page(&clean_run("setColor 0 0 0 128\ndrawLine a 0 0 0 0", Options::default()).scene).pixel(0, 0).r, 127);
}

#[test]
fn a_line_clipped_away_is_empty_in_silence() {
    assert_eq!(drawn("drawLine a 0 0 5 5\nclip a 50 50 60 60\ntranslate a 1 1"), Pixels::new());
    assert_eq!(drawn("drawLine a 0 0 5 5\nclip a 9 9 5 5 Cohen-Sutherland"), [(5, 5)].into());
}

#[test]
fn clipping_a_needle_a_billion_long_ends() {
    let pixels = drawn(
        "drawEllipse e 20 20 9 1e9\nclipPolygon e 0 0 2 40 3 20 0 30\ndrawEllipse f 20 20 9 1e9\nclip f 0 30 99 60",
    );
    assert!(pixels.iter().all(|&(x, y)| (9..=20).contains(&x) && (30..=60).contains(&y)) && !pixels.is_empty());
}

#[test]
fn erasing_along_a_needle_a_billion_long_ends() {
    let pixels = drawn("drawEllipse e 5 30 1e9 7\nerase 0 18 1e9 18 50");
    assert_eq!(pixels, drawn(""));
    assert!(!drawn("drawEllipse e 5 30 1e9 7\nerase 0 0 1e9 30 0.001").is_empty());
}

#[test]
fn every_error_is_reported_with_its_place_and_cause() {
    let cases = [
        ("drawLien a 0 0 1 1", 1, "did you mean “drawLine”"),
        ("drawCurve a 0 0 1 1 Brezier", 21, "did you mean “Bezier”"),
        ("  translate a 1", 3, "too few arguments"),
        ("translate a 1 2 3", 17, "too many arguments"),
        ("drawLine 线 0 0 1x 1", 16, "“1x” is not a number"),
        ("drawLine a 0 0 1,5 1", 16, "with a point"),
        ("drawLine a 0 0 -inf 1", 16, "limit"),
        ("drawLine a 0 0 nan 1", 16, "not a number"),
        ("drawPolygon a 0 0 1 1 2 DDA", 23, "pairs"),
        ("drawPolygon a 3 DDA 0 0 1 1", 1, "3 points are announced, but 2 follow"),
        ("setColor 0 256 0", 12, "from 0 to 255"),
        ("resetCanvas 40000 10", 1, "32,767"),
        ("saveCanvas ../up", 12, "leave the output folder"),
        ("saveCanvas /etc/x", 12, "leave the output folder"),
        ("drawText t 0 0 9 \"open", 18, "never closed"),
        ("scale ok 0 0 1e9", 1, "limit"),
    ];
    let script: Vec<&str> = ["drawLine ok 0 0 9 9\tDDA"].into_iter().chain(cases.iter().map(|case| case.0)).collect();
    let reported = messages(&script.join("\n"));
    assert_eq!(reported.len(), cases.len());
    for ((line, (source, column, words)), message) in (2..).zip(cases).zip(reported) {
        assert!(
            message.0 == Severity::Error && (message.1, message.2) == (line, column) && message.3.contains(words),
            "{source}: {message:?}"
        );
    }
}

#[test]
fn warnings_let_the_run_go_on() {
    let reported =
        messages("rotate ghost 0 0 5\ndrawCurve s 0 0 5 5 9 0 B-spline\ndrawLine a 0 0 5 5\nfill a\n\n# end");
    let places: Vec<_> = reported.iter().map(|message| (message.0, message.1)).collect();
    assert_eq!(places, [1, 2, 4, 4].map(|line| (Severity::Warning, line)));
}

pub fn easel(arguments: &[&str], folder: &std::path::Path, input: &str) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_easel"));
    command.args(arguments).current_dir(folder).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn the_command_writes_24_bit_bmp_files_with_no_display() {
    let folder = tempfile::tempdir().unwrap();
    let script = "resetCanvas 3 2\nsetColor 1 2 3\ndrawLine a 0 0 0 0\nsaveCanvas v1.2\nsaveCanvas sub/b.PNG";
    assert_eq!(easel(&["-", "new/out"], folder.path(), script), (Some(0), String::new()));
    let bmp = std::fs::read(folder.path().join("new/out/v1.2.bmp")).unwrap();
    // 24 bits, no compression, and padded rows from the bottom up in blue, green, red.
    assert_eq!((&bmp[..2], &bmp[28..34], bmp.len()), (&b"BM"[..], &[24, 0, 0, 0, 0, 0][..], 54 + 24));
    assert_eq!(bmp[66..72], [3, 2, 1, 255, 255, 255]);
    assert!(std::fs::read(folder.path().join("new/out/sub/b.PNG")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn the_command_writes_nothing_after_an_error() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("s.txt"), "saveCanvas a\ndrawLine a 0 0 5 5 DAD\n").unwrap();
    let expected = "s.txt:2:20: error: unknown algorithm “DAD”; did you mean “DDA”?\n    drawLine a 0 0 5 5 DAD\n                       ^\n";
    assert_eq!(easel(&["s.txt", "out"], folder.path(), ""), (Some(1), expected.into()));
    assert!(!folder.path().join("out").exists());
    assert_eq!(
        easel(&["none.txt", "out"], folder.path(), ""),
        (Some(1), "easel: none.txt: No such file or directory\n".into())
    );
}

#[test]
fn convert_goes_by_content_in_and_by_extension_out() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("misnamed.png"), "resetCanvas 40 30\ndrawLine a 0 0 39 20").unwrap();
    let convert = |arguments: &[&str]| easel(&[&["convert"], arguments].concat(), folder.path(), "");
    assert_eq!(convert(&["misnamed.png", "a.easel"]), (Some(0), String::new()));
    for (flag, has_greys) in [("--pixel", false), ("--smooth", true)] {
        assert_eq!(convert(&["a.easel", "a.png", "--scale", "2", flag]), (Some(0), String::new()));
        let picture = Bitmap::decode(&std::fs::read(folder.path().join("a.png")).unwrap()).unwrap();
        assert_eq!((picture.width(), each_pixel(&picture).any(|(_, colour)| colour.r % 255 != 0)), (80, has_greys));
    }
    assert!(matches!(convert(&["a.easel", "a.doc"]), (Some(1), said) if said.contains(".png")));
}

#[test]
fn text_in_a_guessed_code_page_is_warned_about() {
    let run = |text: &str| {
        let script = format!("# café\nresetCanvas 100 100\ndrawText t 5 5 12 \"{text}\"\nsaveCanvas out");
        Script::from_bytes(&encoding_rs::WINDOWS_1251.encode(&script.replace('é', "я")).0)
            .run(Options::default())
            .messages
    };
    assert_eq!(run("plain"), []);
    let messages = run("да");
    assert!(
        matches!(&messages[..], [one] if one.severity == Severity::Warning && one.text.contains("save the file as UTF-8"))
    );
}
