//! SVG as today's programs write it: with CSS, with labels in HTML, and with data of their own.

use crate::bitmaps::sample;
use crate::picture::*;
use crate::svg_import::{leaves, read, svg};
use easel::*;

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

fn quietly(bytes: impl AsRef<[u8]>) -> Scene {
    let opened = read(bytes).unwrap();
    assert_eq!(opened.warnings, [""; 0]);
    opened.scene
}

fn of_sample(name: &str) -> Scene {
    quietly(sample(&format!("svg/{name}.svg")))
}

fn texts(scene: &Scene) -> Vec<(Text, Rect)> {
    let text = |shape: Shape| match shape.geometry {
        Geometry::Text(text) => Some((text.clone(), shape.transform.transform_rect_bbox(text.frame()))),
        _ => None,
    };
    leaves(scene).into_iter().filter_map(text).collect()
}

fn contents(scene: &Scene) -> Vec<String> {
    texts(scene).iter().map(|(text, _)| text.content().into()).collect()
}

#[test]
fn each_sheet_makes_the_rectangle_blue() {
    for sheet in [
        ":root { --c: blue } rect { fill: var(--c) }",
        "g { --a: blue; --b: var(--a) } rect { --a: red; fill: var(--b) }",
        "rect { fill: var(--none, var(--nor, blue)) }",
        "g { fill: blue } rect { --a: var(--b); --b: var(--a); fill: var(--a) }",
        "rect { fill: blue; fill: no-such-colour }",
        "rect { fill: light-dark(blue, red) }",
        "rect { FILL: rgb(0 0 255 / 100%) }",
        "rect { fill: hwb(240 0% 0%) }",
        "rect { fill: oklch(0.452014 0.313214 264.052) }",
        "rect { fill: color-mix(in srgb, blue 100%, red) }",
        "g { color: blue } rect { fill: currentcolor }",
        "rect { fill: blue !important } #r { fill: red }",
        "#r { fill: blue } g > .a.b { fill: red }",
        "rect { fill: blue } :where(#r) { fill: red }",
        "circle + rect:not(.c):nth-child(2):last-child { fill: blue }",
        "g:has(> circle) [class~='b'] { fill: blue }",
        "rect:hover, .a { fill: blue } rect:hover { fill: red } rect::before { fill: red }",
        "g { stroke: none; & .a { fill: blue } }",
        "rect { fill: blue } @media print, (prefers-color-scheme: dark) { rect { fill: red } }",
        "@media screen and (min-width: 100px) { rect { fill: blue } }",
        "@supports (fill: lab(0 0 0)) and (not (fill: wrong)) { rect { fill: blue } }",
        "rect { fill: blue } @layer base { #r { fill: red } }",
        "@keyframes k { from { fill: red } } /* } */ rect { fill: /* red */ blue; content: '}' }",
        "g { fill: blue } rect { fill: unset }",
    ] {
        let body = format!(
            r#"<style><![CDATA[{sheet}]]></style><g><circle/><rect id="r" class="a b" width="9" height="9" fill="red"/></g>"#
        );
        assert_eq!(leaves(&quietly(svg(&body)))[0].style.fill, Some(BLUE), "{sheet}");
    }
    let inherited = quietly(svg(r#"<g fill="blue"><rect width="9" height="9" fill="undefined"/></g>"#));
    assert_eq!(leaves(&inherited)[0].style.fill, Some(BLUE));
}

#[test]
fn lengths_and_transforms_are_worked_out() {
    let style = "r: calc((1in - 1rem) / 8); stroke: red; stroke-width: max(1px, 3px); transform: translateX(30px) rotate(.25turn)";
    let scene = quietly(svg(&format!(r#"<circle cx="20" style="{style}"/>"#)));
    let bounds = scene.bounds(&scene.ids().collect::<Vec<_>>()).unwrap();
    assert!(
        bounds.center().distance(Point::new(60.0, 40.0)) < 1e-3 && (bounds.width() - 40.0).abs() < 1e-3,
        "{bounds:?}"
    );
    assert!((leaves(&scene)[0].style.width - 6.0).abs() < 1e-4);
    assert_eq!(read(sample("svg/modern-css.svg")).unwrap().scene.page().background, Color::rgb(250, 250, 250));
}

#[test]
fn a_sheet_cannot_take_time_or_memory_without_bound() {
    let doubling: String = (1..40).map(|level| format!("--v{level}: var(--v{0}) var(--v{0});", level - 1)).collect();
    let body = format!(r#"<rect width="9" height="9" style="--v0: 1; {doubling} stroke-dasharray: var(--v39)"/>"#);
    assert_eq!(leaves(&read(svg(&body)).unwrap().scene).len(), 1);
    let nested = format!("<style>{}fill: red</style><g/>", format!("{}g {{", "g.a, ".repeat(100)).repeat(8));
    assert_eq!(read(svg(&nested)).unwrap_err().kind(), ErrorKind::Limit);
    let long = format!("<style>g {{ font-family: {} }}</style>{}", "a".repeat(100_000), "<g/>".repeat(1000));
    assert_eq!(read(svg(&long)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_class_for_each_of_many_shapes_reaches_its_own() {
    let sheet: String = (0..10_000).map(|index| format!(".st{index}{{fill:#{index:06x}}}")).collect();
    let shapes: String =
        (0..10_000).map(|index| format!(r#"<rect class="st{index}" width="5" height="5"/>"#)).collect();
    let fills =
        leaves(&quietly(svg(&format!("<style>{sheet}</style>{shapes}")))).into_iter().map(|shape| shape.style.fill);
    assert!(fills.eq((0..10_000_u16).map(|index| Some(Color::rgb(0, (index >> 8) as u8, index as u8)))));
}

#[test]
fn a_programs_private_data_costs_nothing() {
    let private = format!(r#"<i:pgf xmlns:i="urn:example">{}</i:pgf>"#, "QUJD".repeat(150_000));
    assert_eq!(page(&quietly(svg(&format!(r#"<rect width="50" height="50" fill="red"/>{private}"#)))).pixel(9, 9), RED);
}

#[test]
fn paints_from_real_programs_show() {
    let diagram = page(&of_sample("drawio-light-dark"));
    assert_eq!([diagram.pixel(30, 30), diagram.pixel(90, 30)], [Color::rgb(0xcc, 0xe5, 0xff), Color::BLACK]);
    let hatch = page(&of_sample("hatch"));
    assert!(hatch.pixel(12, 11).r < 30 && hatch.pixel(9, 9).r > 225);
    let (cells, fill) = (page(&of_sample("pixelated-image")), page(&of_sample("figma-image-fill")));
    assert_eq!([cells.pixel(59, 30), cells.pixel(60, 30)], [RED, BLUE]);
    assert!(fill.pixel(30, 30).r > 240 && fill.pixel(90, 30).b > 240);
    let line = page(&of_sample("non-scaling-stroke"));
    assert_eq!((280..320).map(|x| 255 - u32::from(line.pixel(x, 100).r)).sum::<u32>().div_ceil(64), 4);
}

#[test]
fn a_stroke_that_does_not_scale_is_found_through_a_sheet_and_through_use() {
    let body = r##"<style>path { vector-effect: non-scaling-stroke }</style><defs><path id="p" d="M0 0L9 9" stroke="red"/></defs><use href="#p"/>"##;
    assert_eq!(leaves(&quietly(svg(body)))[0].style.width_mode(), paint::WidthMode::Screen);
}

#[test]
fn text_from_real_programs_stays_text() {
    assert_eq!(contents(&of_sample("drawio-label")), ["First line\nsecond line"]);
    let hollow = quietly(svg(
        r#"<text y="60" font-size="90" font-family="'No Such', DejaVu Sans" fill="none" stroke="red">I</text>"#,
    ));
    assert_eq!(texts(&hollow)[0].0.font().family, "No Such,DejaVu Sans");
    assert!(page(&hollow).pixel(26, 60).a == 0 && (10..26).any(|x| page(&hollow).pixel(x, 60).a > 200));
    assert_eq!(contents(&of_sample("mermaid-label")), ["Start here"]);
    assert_eq!(contents(&of_sample("text-baseline-alphabetic")), ["Hello"]);

    let scene = of_sample("right-to-left");
    let [(hebrew, left_of_anchor), (mixed, right_of_anchor)] = &texts(&scene)[..] else { panic!("not two texts") };
    assert!((left_of_anchor.x1 - 210.0).abs() < 0.01 && (right_of_anchor.x0 - 10.0).abs() < 0.01);
    assert_eq!(
        [hebrew, mixed].map(|text| text.options().direction),
        [text::Direction::RightToLeft, text::Direction::LeftToRight]
    );
    assert_eq!(page(&scene).pixel(50, 190), BLUE);
}

#[test]
fn labels_in_html_are_wrapped_styled_and_centred() {
    let scene = of_sample("diagram-labels");
    let [(long, in_box), (short, on_edge)] = &texts(&scene)[..] else { panic!("not two texts") };
    assert_eq!(
        (long.content(), long.font().size, long.options().width),
        ("A label that is too long for one line", 12.0, Some(118.0))
    );
    assert!(
        matches!(long.spans(), [bold, red] if bold.range == (16..24) && bold.weight == Some(700) && red.color == Some(RED))
    );
    assert!(in_box.center().distance(Point::new(80.5, 61.0)) < 0.1, "{in_box:?}");
    assert_eq!((short.content(), short.font().size), ("yes", 16.0));
    assert!(on_edge.center().distance(Point::new(230.5, 60.5)) < 0.1, "{on_edge:?}");
    assert_eq!(page(&scene).pixel(230, 50), Color::rgb(0xee, 0xee, 0xee));
}
