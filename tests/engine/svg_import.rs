use crate::picture::*;
use crate::vector_export::output_of;
use easel::formats::{self, Opened, ReadOptions};
use easel::*;
use std::io::Write;
use std::path::{Path, PathBuf};

fn svg(body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="200" height="200" viewBox="0 0 100 100">{body}</svg>"#
    )
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Opened> {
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
    let body = r##"<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
        <filter id="f"><feGaussianBlur stdDeviation="2"/></filter><rect width="100" height="100" fill="url(#g)" filter="url(#f)"/>"##;
    let opened = read(svg(body)).unwrap();
    assert_eq!(page(&opened.scene).pixel(100, 100), Color::rgb(128, 0, 128));
    assert!(
        matches!(&opened.warnings[..], [filters, gradients] if filters.contains("filters") && gradients.contains("gradients"))
    );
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
