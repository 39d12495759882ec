//! Anchors, wrapping, spans, emoji, and small text.

use crate::picture::*;
use easel::text::*;
use easel::*;

const RED: Color = Color::rgb(255, 0, 0);

/// Every letter is 0.602 of the size wide, and a line 1.164 of it high.
fn mono() -> Font {
    Font::new("DejaVu Sans Mono", 30.0)
}

const LETTER: f64 = 30.0 * 0.60205;
const LINE: f64 = 30.0 * 1.164;

fn set(content: &str, change: impl FnOnce(&mut Options)) -> Text {
    let mut options = Options::default();
    change(&mut options);
    Text::styled(content, &mono(), &options, &[]).unwrap()
}

/// With its origin at (200, 100).
fn drawn(mode: Mode, text: &Text) -> Bitmap {
    page(&scene_of(mode, (600.0, 300.0), [Shape::text((200.0, 100.0), text.clone())]))
}

fn box_of(pixels: impl IntoIterator<Item = (i32, i32)>) -> Rect {
    let squares = pixels.into_iter().map(|(x, y)| Rect::from_origin_size((f64::from(x), f64::from(y)), (1.0, 1.0)));
    squares.reduce(|all, one| all.union(one)).unwrap() - Vec2::new(200.0, 100.0)
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

#[test]
fn each_anchor_puts_its_part_of_the_text_at_the_origin() {
    let across = [(Anchor::Start, 0.0), (Anchor::Middle, 2.0), (Anchor::End, 4.0)];
    let down = [
        (VerticalAnchor::Top, 0.0),
        (VerticalAnchor::Middle, LINE),
        (VerticalAnchor::Baseline, 30.0 * 0.928),
        (VerticalAnchor::Bottom, 2.0 * LINE),
    ];
    for ((anchor, letters), (vertical, height)) in across.into_iter().flat_map(|x| down.map(|y| (x, y))) {
        let text = set("HHHH\nHH", |options| (options.anchor, options.vertical_anchor) = (anchor, vertical));
        assert_near(text.frame().x0, -letters * LETTER, 0.1);
        assert_near(text.frame().y0, -height, 0.1);
        for mode in [Mode::Smooth, Mode::Pixel] {
            let ink = box_of(ink(&drawn(mode, &text)));
            assert_near(ink.center().x, (2.0 - letters) * LETTER, 1.0);
            assert_near(ink.y1, LINE + 30.0 * 0.928 - height, 1.5);
        }
    }
}

#[test]
fn lines_wrap_and_are_aligned_and_spaced() {
    let width = 7.5 * LETTER;
    for (alignment, first_end, last_start) in [
        (Alignment::Start, 5.0, 0.0),
        (Alignment::Center, 6.25, 1.75),
        (Alignment::End, 7.5, 3.5),
        (Alignment::Justify, 7.5, 0.0),
    ] {
        let text = set("HH HH HHHH", |options| {
            (options.width, options.alignment, options.line_spacing) = (Some(width), alignment, 2.0)
        });
        assert_near(text.frame().width(), width, 1e-9);
        let (first, last): (Vec<_>, Vec<_>) = ink(&drawn(Mode::Smooth, &text)).into_iter().partition(|&(_, y)| y < 145);
        let (first, last) = (box_of(first), box_of(last));
        // An H stands two units in from each side of its place.
        assert_near(first.x1, first_end * LETTER - 2.0, 1.1);
        assert_near(last.x0, last_start * LETTER + 2.0, 1.1);
        assert_near(last.y1 - first.y1, 2.0 * LINE, 1.0);
    }
}

#[test]
fn text_past_the_last_line_becomes_an_ellipsis() {
    for (content, lines, shown) in [
        ("one two three", 1, "one t…"),
        ("one two three four", 2, "one\ntwo t…"),
        ("one\ntwo\nthree", 2, "one\ntwo…"),
        ("abcde\u{301}fgh", 1, "abcde\u{301}…"),
        ("one two", 2, "one\ntwo"),
    ] {
        let text = set(content, |options| (options.width, options.max_lines) = (Some(6.5 * LETTER), Some(lines)));
        assert_eq!(text.content(), content);
        assert!(drawn(Mode::Smooth, &text) == drawn(Mode::Smooth, &set(shown, |_| {})), "{content:?}");
    }
}

#[test]
fn an_ellipsis_looks_like_the_letter_before_it() {
    let mut options = Options::default();
    (options.width, options.max_lines) = (Some(6.5 * LETTER), Some(1));
    let [cut, whole] = ["one <u>tw</u>o <span color='red'>three</span>", "one <u>t…</u>"]
        .map(|markup| drawn(Mode::Smooth, &Text::from_markup(markup, &mono(), &options).unwrap()));
    assert!(cut == whole);
}

#[test]
fn right_to_left_starts_at_the_right_and_puts_the_full_stop_at_the_left() {
    let text = set("HH.", |options| options.direction = Direction::RightToLeft);
    assert!(drawn(Mode::Smooth, &text) == drawn(Mode::Smooth, &set(".HH", |options| options.anchor = Anchor::End)));
}

#[test]
fn a_span_looks_as_a_text_in_its_font_does() {
    let mut font = Font::new("DejaVu Serif", 45.0);
    (font.bold, font.italic) = (true, true);
    let mut span = Span::new(1..3);
    (span.weight, span.italic, span.size, span.color) = (Some(700), Some(true), Some(45.0), Some(RED));
    span.family = Some(font.family.clone());
    let mut options = Options::default();
    options.vertical_anchor = VerticalAnchor::Baseline;
    for mode in [Mode::Smooth, Mode::Pixel] {
        let red = |picture: Bitmap| {
            each_pixel(&picture).filter(|(_, colour)| *colour == RED).map(|(at, _)| at).collect::<Pixels>()
        };
        let spanned = drawn(mode, &Text::styled("iabi", &mono(), &options, &[span.clone()]).unwrap());
        assert!(each_pixel(&spanned).any(|(_, colour)| colour == Color::BLACK));
        let alone = Shape::text((200.0 + LETTER, 100.0), Text::styled("ab", &font, &options, &[]).unwrap())
            .with_style(Style::filled(RED));
        let (spanned, alone) = (red(spanned), red(page(&scene_of(mode, (600.0, 300.0), [alone]))));
        assert!(alone.len() > 400 && spanned.symmetric_difference(&alone).count() < 10, "{mode:?}");
    }
}

#[test]
fn an_underline_runs_unbroken_through_descenders() {
    for family in ["DejaVu Sans", "Noto Sans CJK SC"] {
        let text = Text::from_markup("<u>gypsy jug</u>", &Font::new(family, 60.0), &Default::default()).unwrap();
        let picture = drawn(Mode::Smooth, &text);
        let is_black = |y| (201..199 + text.frame().x1 as u32).all(|x| picture.pixel(x, y) == Color::BLACK);
        assert!((150..190).any(is_black), "{family}");
    }
}

#[test]
fn markup_is_read_only_when_asked_and_says_what_it_cannot_show() {
    let markup = |markup: &str| Text::from_markup(markup, &mono(), &Default::default());
    assert!(Text::new("<b>a</b>", &mono()).unwrap().spans().is_empty());
    let text = markup("é<b>a<span foreground='#ff000080' size='12pt'>b</span></b><big><s>c</s></big>").unwrap();
    let looks: Vec<_> = text
        .spans()
        .iter()
        .map(|span| (span.range.clone(), span.weight, span.size, span.color, span.strikethrough))
        .collect();
    let faint = Some(Color::rgba(255, 0, 0, 128));
    assert_eq!(
        looks,
        [
            (2..3, Some(700), None, None, false),
            (3..4, Some(700), Some(12.0), faint, false),
            (4..5, None, Some(36.0), None, true)
        ]
    );
    assert!(markup("<b>open").unwrap_err().to_string().contains("markup cannot be read"));
    assert!(markup("<span background='red'>a</span>").unwrap_err().to_string().contains("Background"));
}

#[test]
fn spans_stay_on_their_characters_when_the_content_changes() {
    let text = Text::from_markup("a <b>bold</b> word", &mono(), &Default::default()).unwrap();
    for (content, bold) in [
        ("one bold word", "bold"),
        ("a bolder word", "bolder"),
        ("a old word", "old"),
        ("a bold", "bold"),
        ("a é word", "é"),
    ] {
        let changed = text.with_content(content).unwrap();
        assert_eq!(changed.spans().iter().map(|span| &content[span.range.clone()]).collect::<Vec<_>>(), [bold]);
    }
    assert!(text.with_content("a  word").unwrap().spans().is_empty());
    assert_ne!(text, Text::new("a bold word", &mono()).unwrap());
    assert!(
        Text::styled("é", &mono(), &Default::default(), &[Span::new(0..1)])
            .unwrap_err()
            .to_string()
            .contains("whole characters")
    );
}

#[test]
fn an_emoji_has_its_own_colours_and_can_be_erased() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let text = Text::new("🟩", &Font::new("Sans", 40.0)).unwrap();
        let middle = text.frame().center() + Vec2::new(20.0, 20.0);
        let mut scene =
            scene_of(mode, (100.0, 100.0), [Shape::text((20.0, 20.0), text).with_style(Style::filled(RED))]);
        let green =
            |scene: &Scene| each_pixel(&page(scene)).filter(|(_, c)| c.g > 150 && c.r < 150 && c.b < 100).count();
        let whole = green(&scene);
        assert!((1_300..2_400).contains(&whole), "{whole} green pixels");
        scene.erase(&[middle], 20.0).unwrap();
        assert_near((whole - green(&scene)) as f64, 330.0, 40.0);
    }
}

/// How much of the ink is at full strength, which is 1 with no grey at all.
fn sharpness(ink: impl Iterator<Item = u8>) -> f64 {
    let (sum, squares) =
        ink.map(|ink| f64::from(ink) / 255.0).fold((0.0, 0.0), |(sum, squares), ink| (sum + ink, squares + ink * ink));
    squares / sum
}

/// As GTK draws a label by default: slightly hinted, on a whole pixel, and placed by fractions across.
fn sharpness_of_a_label(content: &str, font: &Font) -> f64 {
    let mut surface = cairo::ImageSurface::create(cairo::Format::A8, 800, 60).unwrap();
    let cr = cairo::Context::new(&surface).unwrap();
    let layout = pangocairo::functions::create_layout(&cr);
    let mut options = cairo::FontOptions::new().unwrap();
    options.set_hint_style(cairo::HintStyle::Slight);
    options.set_antialias(cairo::Antialias::Gray);
    pangocairo::functions::context_set_font_options(&layout.context(), Some(&options));
    layout
        .set_font_description(Some(&pango::FontDescription::from_string(&format!("{} {}px", font.family, font.size))));
    layout.set_text(content);
    pangocairo::functions::show_layout(&cr, &layout);
    drop(cr);
    sharpness(surface.data().unwrap().iter().copied())
}

#[test]
fn small_text_is_as_sharp_as_a_label_wherever_it_falls() {
    let mut ratios = Vec::new();
    let latin = "The five boxing wizards jump quickly: 1,234 EFH";
    for (family, content) in
        [("DejaVu Sans", latin), ("DejaVu Serif", latin), ("Noto Sans CJK SC", "图形学课程：直线、圆和填充算法")]
    {
        for size in [9.0, 11.0, 12.0, 13.0, 14.0, 16.0] {
            let font = Font::new(family, size);
            let label = sharpness_of_a_label(content, &font);
            for y in [10.0, 10.3, 10.5] {
                let picture = page(&scene_of(
                    Mode::Smooth,
                    (800.0, 60.0),
                    [Shape::text((0.0, y), Text::new(content, &font).unwrap())],
                ));
                let ours = sharpness(each_pixel(&picture).map(|(_, colour)| 255 - colour.r));
                println!("{family} {size} at {y}: {ours:.3} against {label:.3}");
                ratios.push(ours / label);
            }
        }
    }
    assert!(ratios.iter().all(|&ratio| ratio > 0.9) && ratios.iter().sum::<f64>() > 0.98 * ratios.len() as f64);
}

/// It runs itself again as a process of its own, whose peak memory is then that of the labels.
#[test]
#[cfg(target_os = "linux")]
fn a_hundred_thousand_labels_take_under_100_mib() {
    const ALONE: &str = "EASEL_TEST_IS_ALONE";
    if std::env::var_os(ALONE).is_none() {
        let mut again = std::process::Command::new(std::env::current_exe().unwrap());
        let output = again.env(ALONE, "1").args(["a_hundred_thousand_labels", "--nocapture"]).output().unwrap();
        print!("{}", String::from_utf8_lossy(&output.stdout));
        return assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    let label = |number: u32| {
        let corner = (f64::from(number % 200) * 90.0, f64::from(number / 200) * 16.0);
        Shape::text(corner, Text::new(&format!("Label {number}"), &Font::new("Sans", 11.0)).unwrap())
    };
    let peak_mebibytes = || {
        let status = std::fs::read_to_string("/proc/self/status").unwrap();
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
        peak.trim().trim_end_matches(" kB").parse::<u32>().unwrap() / 1024
    };
    // The libraries and the list of fonts differ from machine to machine.
    label(0);
    let before = peak_mebibytes();
    let scene = scene_of(Mode::Smooth, (18_000.0, 8_000.0), (0..100_000).map(label));
    assert!(!ink(&scene.render_bitmap(Rect::new(0.0, 0.0, 400.0, 300.0), 1.0).unwrap()).is_empty());
    println!("the process grew from {before} to {} MiB", peak_mebibytes());
    assert!(peak_mebibytes() - before < 100);
}
