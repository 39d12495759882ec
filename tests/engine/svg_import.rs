use crate::picture::*;
use crate::vector_export::output_of;
use easel::formats::{self, Opened, ReadOptions};
use easel::*;
use std::io::Write;
use std::path::{Path, PathBuf};

pub fn svg(body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="200" height="200" viewBox="0 0 100 100">{body}</svg>"#
    )
}

pub fn read(bytes: impl AsRef<[u8]>) -> Result<Opened> {
    formats::read(bytes.as_ref(), &ReadOptions::default())
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

/// The share of pixels that are more than 64 levels from librsvg's, in premultiplied colour.
fn share_off(file: &Path, scale: f64) -> f64 {
    let scene = formats::open(file, &ReadOptions::default()).unwrap().scene;
    let theirs = Bitmap::decode(&output_of("rsvg-convert", &["--zoom", &scale.to_string(), "FILE"], file)).unwrap();
    let frame = Rect::new(0.0, 0.0, theirs.width().into(), theirs.height().into()).scale_from_origin(1.0 / scale);
    let premultiplied = |bitmap: Bitmap| {
        let rgba = bitmap
            .rgba()
            .chunks(4)
            .flat_map(|p| [p[0], p[1], p[2], 255].map(|channel| (u32::from(channel) * u32::from(p[3]) / 255) as u8));
        Bitmap::from_rgba(bitmap.width(), bitmap.height(), rgba.collect()).unwrap()
    };
    difference(&premultiplied(scene.render_bitmap(frame, scale).unwrap()), &premultiplied(theirs), 64).1
}

#[test]
fn what_the_scene_can_hold_comes_through_without_a_warning() {
    let bodies = [
        r#"<g transform="rotate(20 50 50)" opacity="0.5"><rect x="20" y="20" width="40" height="30" rx="5" fill="red"/><circle cx="55" cy="50" r="20" fill="blue"/></g>"#,
        r#"<path d="M10 10H90V90H10Z M30 30H70V70H30Z" fill-rule="evenodd"/><path d="M40 40H60V60H40Z M45 45H55V55H45Z" fill="green"/>"#,
        r#"<path d="M10 80Q50 -40 90 80" fill="orange" stroke="black" stroke-width="6" stroke-dasharray="12 6" stroke-dashoffset="15"/>"#,
        r#"<circle transform="scale(2 0.7)" cx="25" cy="60" r="18" fill="yellow" stroke="black" stroke-width="8"/>"#,
        r#"<rect x="20" y="20" width="50" height="50" fill="red" stroke="blue" stroke-width="20" paint-order="stroke"/>"#,
        r##"<clipPath id="c"><circle cx="35" cy="50" r="25"/><circle cx="65" cy="50" r="25"/></clipPath><g clip-path="url(#c)"><rect width="100" height="45"/><rect y="55" width="100" height="45" fill="red"/></g>"##,
        r##"<defs><path id="p" d="M0 0L20 0L0 20Z"/></defs><use xlink:href="#p" x="10" y="10"/><use xlink:href="#p" transform="translate(60 60) scale(-2)" fill="teal"/>"##,
        r#"<text x="50" y="50" font-family="DejaVu Sans" font-size="20" text-anchor="middle" font-weight="bold">Easel</text>"#,
        r##"<radialGradient id="g" gradientUnits="userSpaceOnUse" fx="35" r="25" spreadMethod="reflect"><stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".3"/></radialGradient><rect x="9" y="9" width="80" height="50" fill="url(#g)" transform="skewY(20)"/>"##,
        r##"<pattern id="p" x="3" width="30" height="20" patternUnits="userSpaceOnUse" patternTransform="rotate(20)"><circle cx="9" cy="9" r="7" fill="teal"/></pattern><circle cx="50" cy="50" r="40" fill="url(#p)"/>"##,
        r##"<mask id="m"><rect width="100" height="60" fill="white"/><circle cx="50" cy="40" r="15" fill="gray"/></mask><g mask="url(#m)"><rect width="60" height="99"/><rect x="60" width="40" height="99" fill="red"/></g>"##,
        r#"<rect width="60" height="60" fill="cyan"/><g style="isolation:isolate"><circle cx="50" cy="50" r="30" fill="red" style="mix-blend-mode:multiply"/></g><circle cx="20" cy="60" r="18" fill="yellow" style="mix-blend-mode:difference"/>"#,
        r##"<filter id="f"><feGaussianBlur stdDeviation="9"/></filter><clipPath id="c"><circle cx="30" cy="30" r="40"/></clipPath><rect x="20" y="20" width="60" height="60" filter="url(#f)" clip-path="url(#c)"/>"##,
        r##"<filter id="f" width="2" height="2"><feGaussianBlur in="SourceAlpha" stdDeviation="2"/><feOffset dx="9" dy="14"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge></filter><rect x="20" y="9" width="40" height="40" fill="red" filter="url(#f)" transform="rotate(15)"/>"##,
        r##"<g filter="drop-shadow(15px 9px 1px blue)"><circle cx="30" cy="30" r="20"/><circle cx="50" cy="50" r="20" fill="red"/></g>"##,
        r#"<rect x="10" y="10" width="70" height="60" rx="20" ry="8" fill="gold" stroke="black" stroke-width="5"/>"#,
        r#"<rect x="10" y="10" width="70" height="60" rx="3" fill="none" stroke="black" stroke-width="3" stroke-dasharray="7 7"/><circle cx="45" cy="40" r="18" fill="none" stroke="red" stroke-width="5" stroke-dasharray="9 6"/>"#,
        r#"<text x="10" y="40" dx="12" dy=".35em" font-family="DejaVu Sans" font-size="20">axis</text>"#,
        r#"<path d="M20 95L30 40L40 95" fill="none" stroke="black" stroke-width="6" stroke-miterlimit="10"/>"#,
        r#"<text x="95" y="30" font-family="DejaVu Sans" font-size="16" text-anchor="end">a <tspan fill="red" font-weight="bold">red</tspan><tspan x="95" y="60">word</tspan></text>"#,
    ];
    let folder = tempfile::tempdir().unwrap();
    for body in bodies {
        std::fs::write(folder.path().join("a.svg"), svg(body)).unwrap();
        assert!(share_off(&folder.path().join("a.svg"), 2.0) < 0.004, "{body}");
        assert_eq!(read(svg(body)).unwrap().warnings, [""; 0]);
        assert!(read(gzip(svg(body).as_bytes())).unwrap().scene == read(svg(body)).unwrap().scene);
    }
}

#[test]
fn what_it_cannot_hold_is_approximated_and_named() {
    let grey =
        r#"<filter id="f" color-interpolation-filters="sRGB"><feColorMatrix type="saturate" values="0"/></filter>"#;
    let body = r##"<rect width="9" height="9"/><g transform="rotate(90 50 50)"><rect id="box" x="20" y="10" width="50" height="30" fill="red" filter="url(#f)"/></g>"##;
    let opened = read(svg(&[grey, body].concat())).unwrap();
    assert_eq!(opened.warnings, ["an element with a colour filter became a picture"]);
    let [plain, filtered] = &leaves(&opened.scene)[..] else { panic!("not two shapes") };
    assert!(matches!(plain.geometry, Geometry::Rect { .. }) && matches!(filtered.geometry, Geometry::Image(_)));
    assert_eq!(filtered.name(), Some("box"));
    // Its left edge is at 120, and is as sharp as a shape's at four times the size. Red has a luminance of 0.213.
    let edge = opened.scene.render_bitmap(Rect::new(119.75, 90.0, 120.25, 90.25), 4.0).unwrap();
    assert_eq!([edge.pixel(0, 0), edge.pixel(1, 0)], [Color::TRANSPARENT, Color::rgb(54, 54, 54)]);

    for (body, cause) in [
        (r#"<text y="20" letter-spacing="2">ab</text>"#, "spacing"),
        (r#"<text y="20" rotate="9 20">ab</text>"#, "turned one by one"),
        (r#"<rect width="9" height="9" style="fill: red; fill: paint(worklet)"/>"#, "fill: paint(worklet)"),
        (r#"<rect width="9" height="9" style="clip-path: circle(40%)"/>"#, "clip-path"),
        (r#"<style>@import url(a.css);</style>"#, "linked"),
        (r#"<use href="other.svg#a"/>"#, "another file"),
        (r#"<style>@font-face { font-family: Own }</style><text y="20" font-family="Own">a</text>"#, "“Own”"),
        (r#"<image width="9" height="9" href="data:image/png;base64,AAAAHGZ0eXBhdmlmAAAAAA=="/>"#, "AVIF"),
    ] {
        let warnings = read(svg(body)).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.contains(cause)), "{body}: {warnings:?}");
    }
}

/// Every shape that is no group, from the back to the front.
pub fn leaves(scene: &Scene) -> Vec<Shape> {
    fn of(scene: &Scene, id: ShapeId) -> Vec<Shape> {
        match scene.shape(id).unwrap() {
            shape if shape.geometry == Geometry::Group => {
                scene.members(id).flat_map(|member| of(scene, member)).collect()
            }
            shape => vec![shape.clone()],
        }
    }
    scene.ids().flat_map(|id| of(scene, id)).collect()
}

#[test]
fn circles_ellipses_and_rectangles_arrive_as_such_with_their_titles_and_labels() {
    let rect = Rect::new(1.1, 2.0, 31.1, 22.0);
    for (body, geometry) in [
        (r#"<circle cx="10.1" cy="20" r="5"/>"#, Geometry::Circle { center: Point::new(10.1, 20.0), radius: 5.0 }),
        (
            r#"<ellipse cx="9" cy="20" rx="5" ry="7.5"/>"#,
            Geometry::Ellipse { center: Point::new(9.0, 20.0), radii: Vec2::new(5.0, 7.5) },
        ),
        (r#"<rect x="1.1" y="2" width="30" height="20"/>"#, Geometry::Rect { rect, radius: 0.0 }),
        (r#"<rect x="1.1" y="2" width="30" height="20" rx="4"/>"#, Geometry::Rect { rect, radius: 4.0 }),
        (
            r##"<defs><rect id="r" x="1.1" y="2" width="30" height="20" rx="10"/></defs><use href="#r"/>"##,
            Geometry::Rect { rect, radius: 10.0 },
        ),
    ] {
        assert_eq!(only_shape(body).geometry, geometry);
    }
    assert!(matches!(
        only_shape(r#"<path d="M20 10Q20 20 10 20Q0 20 0 10Q0 0 10 0Q20 0 20 10Z"/>"#).geometry,
        Geometry::Path(_)
    ));
    let label = r#"xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:label="Sun &amp; moon""#;
    let shape = only_shape(&format!(r#"<circle id="c1" r="5" {label}><title> A star </title></circle>"#));
    assert_eq!((shape.name(), shape.tooltip()), (Some("Sun & moon"), Some("A star")));
}

#[test]
fn a_shadow_as_figma_spells_it_is_an_effect() {
    let filter = r#"<filter id="f" x="0" y="0" width="100" height="100" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB"><feFlood flood-opacity="0" result="none"/><feColorMatrix in="SourceAlpha" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 127 0" result="hard"/><feOffset dy="4"/><feGaussianBlur stdDeviation="2"/><feComposite in2="hard" operator="out"/><feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0.25 0"/><feBlend in2="none" result="cast"/><feBlend in="SourceGraphic" in2="cast"/></filter>"#;
    let shape =
        only_shape(&format!(r##"{filter}<rect x="20" y="20" width="50" height="50" fill="red" filter="url(#f)"/>"##));
    assert_eq!(shape.style.shadow(), Some(paint::Shadow::new((0.0, 8.0), 4.0, Color::rgba(0, 0, 0, 64))));
}

fn only_shape(body: &str) -> Shape {
    let scene = read(svg(body)).unwrap().scene;
    let mut shapes = scene.ids().flat_map(|id| scene.members(id).chain([id])).map(|id| scene.shape(id).unwrap());
    let only = shapes.next().unwrap().clone();
    assert!(shapes.all(|shape| shape.geometry == Geometry::Group));
    only
}

#[test]
fn lines_of_mixed_styles_are_one_anchored_text() {
    let lines = r#"<tspan x="50" y="30">a <tspan text-decoration="underline" font-size="20">big</tspan></tspan><tspan x="50" y="60">word</tspan>"#;
    let shape =
        only_shape(&format!(r#"<text font-size="14" text-anchor="middle" style="direction: rtl">{lines}</text>"#));
    let Geometry::Text(text) = &shape.geometry else { panic!("not a text") };
    let (options, spans) = (text.options(), text.spans());
    assert_eq!(
        (text.content(), options.anchor, options.direction),
        ("a big\nword", text::Anchor::Middle, text::Direction::RightToLeft)
    );
    assert!(matches!(spans, [span] if span.range == (2..5) && span.underline && span.size == Some(20.0)));
    assert_eq!(shape.name(), None);
}

#[test]
fn each_kind_of_stroke_stays_a_stroke() {
    for (attributes, mode, width) in [
        (r#"transform="scale(3)""#, paint::WidthMode::Scene, 12.0),
        (r#"transform="scale(3 1)""#, paint::WidthMode::Shape, 2.0),
        (r#"transform="scale(3)" vector-effect="non-scaling-stroke""#, paint::WidthMode::Screen, 2.0),
    ] {
        let style = only_shape(&format!(r#"<path d="M0 0L9 9" stroke="red" stroke-width="2" {attributes}/>"#)).style;
        assert_eq!((style.width_mode(), style.width), (mode, width));
    }
}

#[test]
fn absurd_paints_give_a_picture_or_name_a_limit() {
    let cover = r#"<rect width="100" height="100" fill="url(#n0)"/>"#;
    let pattern = |id: usize, inner: usize| {
        format!(
            r#"<pattern id="n{id}" width="9" height="9" patternUnits="userSpaceOnUse"><rect width="5" height="5" fill="url(#n{inner})" stroke="red"/></pattern>"#
        )
    };
    let blur = r#"<filter id="f"><feGaussianBlur stdDeviation="1e6"/></filter><rect width="50" height="50" filter="url(#f)"/>"#;
    assert!(each_pixel(&page(&read(svg(blur)).unwrap().scene)).all(|(_, colour)| colour.a == 0));
    assert!(each_pixel(&page(&read(svg(&(pattern(0, 0) + cover))).unwrap().scene)).any(|(_, colour)| colour.a > 0));
    let chain: String = (0..30).map(|id| pattern(id, id + 1)).collect();
    assert!(read(svg(&(chain + cover))).unwrap_err().to_string().contains("nested past the limit"));
}

#[test]
fn an_svg_never_reads_another_file() {
    let picture = format!("{}/tests/samples/palette.png", env!("CARGO_MANIFEST_DIR"));
    for link in [picture.clone(), format!("file://{picture}")] {
        let opened = read(svg(&format!(r#"<image width="50" height="50" xlink:href="{link}"/>"#))).unwrap();
        assert!(opened.scene.is_empty() && opened.warnings[0].contains("linked"));
    }
    let entity = format!(r#"<!DOCTYPE svg [<!ENTITY x SYSTEM "{}">]>{}"#, file!(), svg("<text>&x;</text>"));
    assert_eq!(read(entity).unwrap_err().kind(), ErrorKind::Format);
}

#[test]
fn a_small_file_cannot_grow_without_bound() {
    let doubling = |tag: &str, reference: &dyn Fn(usize) -> String| -> String {
        (1..40).map(|level| format!(r#"<{tag} id="n{level}">{0}{0}</{tag}>"#, reference(level - 1))).collect()
    };
    let used = doubling("g", &|level| format!(r##"<use xlink:href="#n{level}"/>"##));
    let marked =
        doubling("marker", &|level| format!(r#"<path d="M0 0L1 1L2 0" stroke="red" marker-mid="url(#n{level})"/>"#));
    let long_path =
        format!(r#"<path id="p" d="M0 0{}"/>{}"#, "l1 1".repeat(50_000), r##"<use xlink:href="#p"/>"##.repeat(5_000));
    let entity = format!(r#"<!DOCTYPE svg [<!ENTITY x "{}">]>{}"#, "a".repeat(100_000), svg(&"&x;".repeat(100_000)));
    let bombs = [
        svg(&format!(r#"<rect id="n0" width="1" height="1"/>{used}"#)).into_bytes(),
        svg(&format!(r#"<marker id="n0"/>{marked}"#)).into_bytes(),
        svg(&long_path).into_bytes(),
        svg(&"<g>".repeat(100_000)).into_bytes(),
        entity.into_bytes(),
        gzip(&vec![b' '; 1 << 22]).repeat(257),
    ];
    for (index, bomb) in bombs.iter().enumerate() {
        assert_eq!(read(bomb).unwrap_err().kind(), ErrorKind::Limit, "bomb {index}");
    }
}

#[test]
fn a_damaged_svg_names_the_line() {
    assert!(read(svg("\n\n<rect width=5/>")).unwrap_err().to_string().contains("line 3"));
    assert!(read(&svg("\n<g></g>\n")[..140]).unwrap_err().to_string().contains("line "));
}

fn icons_under(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| if path.is_dir() { icons_under(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|e| e == "svg"))
        .collect()
}

#[test]
fn adwaita_icons_match_librsvg() {
    let icons = icons_under(Path::new("/usr/share/icons/Adwaita"));
    let missed: Vec<_> =
        icons.iter().map(|icon| (share_off(icon, 8.0), icon)).filter(|(share, _)| *share >= 0.01).collect();
    println!("{} of {} icons differ: {missed:.3?}", missed.len(), icons.len());
    assert!(icons.len() > 100 && missed.len() * 50 <= icons.len());
}
