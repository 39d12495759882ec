//! Pictures as cameras, scanners, presses and map programs write them.

use crate::bitmaps::{is_near, sample};
use crate::picture::*;
use crate::svg_import::read;
use crate::vector_export::output_of;
use easel::formats::{self, Format, WriteOptions};
use easel::*;
use image::{ExtendedColorType, ImageEncoder, codecs};

const GREEN: Color = Color::rgb(40, 190, 70);

fn quietly(bytes: &[u8]) -> Bitmap {
    let opened = read(bytes).unwrap();
    assert_eq!(opened.warnings, [""; 0]);
    page(&opened.scene)
}

fn written(scene: &Scene, format: Format) -> Vec<u8> {
    formats::write(scene, format, &WriteOptions::default()).unwrap()
}

fn encode(mut encoder: impl ImageEncoder, rgb: &[u8], width: u32, icc: &[u8], exif: &[u8]) {
    if !icc.is_empty() {
        encoder.set_icc_profile(icc.to_vec()).unwrap();
    }
    if !exif.is_empty() {
        encoder.set_exif_metadata(exif.to_vec()).unwrap();
    }
    encoder.write_image(rgb, width, rgb.len() as u32 / 3 / width, ExtendedColorType::Rgb8).unwrap();
}

/// As PNG, JPEG and WebP.
fn files(rgb: &[u8], width: u32, icc: &[u8], exif: &[u8]) -> [Vec<u8>; 3] {
    let [mut png, mut jpeg, mut webp] = [(); 3].map(|()| Vec::new());
    encode(codecs::png::PngEncoder::new(&mut png), rgb, width, icc, exif);
    encode(codecs::jpeg::JpegEncoder::new_with_quality(&mut jpeg, 92), rgb, width, icc, exif);
    encode(codecs::webp::WebPEncoder::new_lossless(&mut webp), rgb, width, icc, exif);
    [png, jpeg, webp]
}

/// With something private after it.
fn exif_of(orientation: u8) -> Vec<u8> {
    [b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0", &[orientation][..], b"\0\0\0\0\0\0\0secret place"].concat()
}

/// 96 × 64 pixels of grain, redder to the right and greener below.
fn photo() -> Vec<u8> {
    let rng = &mut fastrand::Rng::with_seed(1);
    (0..96 * 64)
        .flat_map(|index: u32| [index % 96 * 2, index / 96 * 3, 100].map(|level| level as u8 + rng.u8(..9)))
        .collect()
}

fn display_p3() -> Vec<u8> {
    moxcms::ColorProfile::new_display_p3().encode().unwrap()
}

#[test]
fn colour_profiles_are_applied() {
    // The right colours are those of Little CMS.
    for file in files(&[93, 187, 86].repeat(64), 8, &display_p3(), &[]) {
        assert!(is_near(quietly(&file).pixel(4, 4), Color::rgb(41, 190, 70)));
    }
    let printed = quietly(&sample("press.jpg")).pixel(4, 4);
    assert!(is_near(printed, Color::rgb(73, 190, 74)), "{printed}");

    let [plain, ..] = files(&photo(), 96, &[], &[]);
    let [tagged, ..] = files(&photo(), 96, &moxcms::ColorProfile::new_srgb().encode().unwrap(), &[]);
    assert!(quietly(&tagged) == quietly(&plain));
    let [damaged, ..] = files(&photo(), 96, &display_p3()[..100], &[]);
    assert!(read(damaged).unwrap().warnings[0].contains("colour profile is damaged"));
}

#[test]
fn every_format_is_turned_upright() {
    for file in files(&photo(), 96, &[], &exif_of(6)) {
        let picture = quietly(&file);
        assert!(
            (picture.width(), picture.height()) == (64, 96)
                && picture.pixel(2, 2).g > 170
                && picture.pixel(60, 93).r > 170
        );
    }
}

#[test]
fn a_scan_keeps_its_size_on_paper() {
    let scene = read(sample("a4-300dpi.png")).unwrap().scene;
    assert_eq!((scene.page().width, scene.page().dpi), (2480.0, 300.0));
    let small = Scene::new(Page::new(248.0, 351.0).with_dpi(30.0)).unwrap();
    for format in [Format::Easel, Format::Png, Format::Jpeg, Format::Bmp, Format::Svg] {
        let page = read(written(&small, format)).unwrap().scene.page();
        assert_eq!((page.width, page.dpi), (248.0, 30.0), "{format:?}");
    }
    let folder = tempfile::tempdir().unwrap();
    formats::save(&scene, folder.path().join("a.pdf"), &WriteOptions::default()).unwrap();
    assert!(
        String::from_utf8(output_of("pdfinfo", &["FILE"], &folder.path().join("a.pdf")))
            .unwrap()
            .contains("595.2 x 841.92")
    );
    assert!(Scene::new(Page::default().with_dpi(0.0)).unwrap_err().to_string().contains("resolution"));
}

#[test]
fn a_photo_keeps_its_own_bytes_and_exports_none_of_its_secrets() {
    use base64::prelude::{BASE64_STANDARD, Engine};
    let holds = |file: &[u8], part: &[u8]| file.windows(part.len()).any(|window| window == part);
    let folder = tempfile::tempdir().unwrap();
    for (orientation, icc) in (1..=8).map(|orientation| (orientation, Vec::new())).chain([(6, display_p3())]) {
        let [_, jpeg, _] = files(&photo(), 96, &icc, &exif_of(orientation));
        let (scene, coded) = (read(&jpeg).unwrap().scene, &jpeg[jpeg.len() - 500..]);
        let native = written(&scene, Format::Easel);
        assert!(holds(&native, BASE64_STANDARD.encode(&jpeg).as_bytes()) && read(&native).unwrap().scene == scene);

        let (svg, pdf) = (String::from_utf8(written(&scene, Format::Svg)).unwrap(), written(&scene, Format::Pdf));
        let in_svg = BASE64_STANDARD.decode(svg.split("base64,").nth(1).unwrap().split('"').next().unwrap()).unwrap();
        assert!(holds(&in_svg, coded) && !holds(&in_svg, b"secret") && !holds(&pdf, b"secret"));
        assert!(holds(&pdf, b"DCTDecode") && holds(&pdf, coded) == icc.is_empty());

        let (ours, file) = (page(&scene), folder.path().join("a"));
        std::fs::write(&file, &pdf).unwrap();
        let mut shown =
            vec![quietly(svg.as_bytes()), quietly(&output_of("pdftoppm", &["-png", "-r", "96", "FILE"], &file))];
        if icc.is_empty() {
            std::fs::write(&file, &svg).unwrap();
            shown.push(quietly(&output_of("rsvg-convert", &["FILE"], &file)));
        }
        for theirs in shown {
            assert!(difference(&ours, &theirs, 0).0 < 3.0, "orientation {orientation}");
        }
    }
}

#[test]
fn tiff_variants_are_read() {
    for (name, (x, y), color) in [
        ("bigtiff.tif", (2, 2), GREEN),
        ("jpeg.tif", (2, 2), Color::rgb(200, 40, 40)),
        ("premultiplied.tif", (2, 2), Color::rgba(255, 0, 0, 128)),
        ("tiled-planar.tif", (2, 2), Color::rgb(241, 0, 13)),
        ("tiled-planar.tif", (39, 39), Color::rgb(0, 0, 255)),
        ("fax-g3.tif", (8, 8), Color::WHITE),
    ] {
        assert!(is_near(quietly(&sample(name)).pixel(x, y), color), "{name}");
    }
    for name in ["fax-2d.tif", "fax-huffman.tif"] {
        assert_eq!(read(sample(name)).unwrap().warnings, [""; 0]);
        let is_black = |x: i32, y: i32| ((x - 100).pow(2) + (4 * (y - 12)).pow(2)) / 900 % 2 == 1 && x < 150 + y;
        assert!(
            each_pixel(&Bitmap::decode(&sample(name)).unwrap())
                .all(|((x, y), color)| (color == Color::BLACK) == is_black(x, y)),
            "{name}"
        );
    }
    // A fax has 204 pixels to an inch across, and 98 down.
    assert_eq!(read(sample("fax-2d.tif")).unwrap().scene.page().rect().size(), (200.0, 50.0).into());

    let heights = read(sample("heights.tif")).unwrap();
    assert!(heights.warnings[0].contains("from -10 to 500"));
    assert_eq!(
        [0, 8, 15].map(|at| page(&heights.scene).pixel(at, at)),
        [Color::BLACK, Color::TRANSPARENT, Color::WHITE]
    );
}

#[test]
fn what_is_left_out_of_a_picture_is_named() {
    let [_, jpeg, _] = files(&photo(), 96, &[], &[]);
    let mut tiles = sample("tiled-planar.tif");
    let offsets = tiles.windows(8).position(|pair| pair == [8, 0, 0, 0, 8, 1, 0, 0]).unwrap();
    tiles[offsets..offsets + 4].fill(0x7f);
    for (file, cause) in [
        (sample("two-pages.tif"), "first of 2 pages"),
        (sample("animated.gif"), "first frame"),
        ([&jpeg[..jpeg.len() * 2 / 3], &[0xff, 0xd9]].concat(), "only part"),
        (tiles, "only part"),
    ] {
        let warnings = read(file).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.contains(cause)), "{cause}: {warnings:?}");
    }
    assert!(read(sample("photo.avif")).unwrap_err().to_string().contains("does not read AVIF"));
}

#[test]
fn no_change_of_one_byte_makes_our_own_readers_fail_without_a_cause() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for name in ["fax-2d.tif", "fax-huffman.tif", "heights.tif", "bigtiff.tif", "palette4.tiff", "two-pages.tif"] {
        for _ in 0..300 {
            let mut file = sample(name);
            let at = rng.usize(..file.len());
            file[at] = rng.u8(..4) << rng.u8(..7);
            let error = Bitmap::decode(&file).err().map(|error| error.to_string()).unwrap_or_default();
            assert!(!error.contains("internal error"), "{name}, byte {at}: {error}");
        }
    }
}

#[test]
fn the_stored_drawing_with_a_photo_and_a_resolution_opens() {
    let scene = read(sample("version-2-photo.easel")).unwrap().scene;
    assert_eq!((scene.page().dpi, scene.page().height), (300.0, 32.0));
    assert!(is_near(page(&scene).pixel(8, 4), Color::rgb(200, 40, 40)));
    assert_eq!(written(&scene, Format::Easel), sample("version-2-photo.easel"));
}
