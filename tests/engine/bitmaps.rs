use crate::picture::*;
use easel::formats::{self, Format, ReadOptions, WriteOptions};
use easel::*;

pub fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn opened(bytes: &[u8]) -> Bitmap {
    page(&formats::read(bytes, &ReadOptions::default()).unwrap().scene)
}

pub fn is_near(a: Color, b: Color) -> bool {
    [(a.r, b.r), (a.g, b.g), (a.b, b.b), (a.a, b.a)].iter().all(|(a, b)| a.abs_diff(*b) <= 6)
}

const RED: Color = Color::rgb(200, 40, 40);
const BLUE: Color = Color::rgb(40, 40, 200);

#[test]
fn every_kind_of_picture_opens_as_a_page_of_its_own_size() {
    let colour = [
        "cmyk.jpg",
        "cmyk.tiff",
        "palette.png",
        "palette.gif",
        "palette.bmp",
        "palette.tiff",
        "palette4.tiff",
        "lossy.webp",
        "lzw.tiff",
    ]
    .map(|name| (name, RED, BLUE));
    let grey = ["grey.jpg", "grey16.png"].map(|name| (name, Color::rgb(88, 88, 88), Color::rgb(58, 58, 58)));
    for (name, left, right) in colour.into_iter().chain(grey) {
        let picture = opened(&sample(name));
        assert_eq!((picture.width(), picture.height()), (16, 16));
        assert!(
            is_near(picture.pixel(2, 8), left) && is_near(picture.pixel(13, 8), right),
            "{name}: {:?}",
            picture.pixel(2, 8)
        );
    }
}

#[test]
fn a_photo_with_an_orientation_comes_out_upright() {
    let picture = opened(&sample("turned.jpg"));
    assert_eq!((picture.width(), picture.height()), (16, 32));
    assert!(is_near(picture.pixel(8, 4), RED) && is_near(picture.pixel(8, 28), BLUE));
}

#[test]
fn transparency_is_kept_or_laid_over_white() {
    let mut scene = scene_of(
        Mode::Smooth,
        (32.0, 16.0),
        [Shape::rect(0.0, 0.0, 16.0, 16.0).with_style(Style::filled(Color::rgba(0, 0, 0, 128)))],
    );
    scene.set_page(scene.page().with_background(Color::TRANSPARENT)).unwrap();
    let (kept, flat) = ([Color::rgba(0, 0, 0, 128), Color::TRANSPARENT], [Color::rgb(127, 127, 127), Color::WHITE]);
    for (format, [left, right]) in
        [(Format::Png, kept), (Format::WebP, kept), (Format::Jpeg, flat), (Format::Bmp, flat)]
    {
        let bytes = formats::write(&scene, format, &WriteOptions::default()).unwrap();
        assert_eq!(formats::read(&bytes, &ReadOptions::default()).unwrap().format, format);
        assert!(is_near(opened(&bytes).pixel(4, 4), left) && is_near(opened(&bytes).pixel(28, 4), right), "{format:?}");
    }
}

#[test]
fn a_selection_is_exported_alone_at_any_scale() {
    let scene = scene_of(
        Mode::Smooth,
        (100.0, 100.0),
        [RED, BLUE].map(|colour| Shape::rect(10.0, 20.0, 30.0, 10.0).with_style(Style::filled(colour))),
    );
    let ids: Vec<ShapeId> = scene.ids().take(1).collect();
    let mut options = WriteOptions::default();
    (options.region, options.scale) = (scene.bounds(&ids), 2.5);
    let picture = opened(&formats::write(&scene.extract(&ids).unwrap(), Format::Png, &options).unwrap());
    assert!((picture.width(), picture.height()) == (75, 25) && each_pixel(&picture).all(|(_, colour)| colour == RED));
}

#[test]
fn a_picture_that_is_cut_short_or_too_large_is_refused() {
    let scene = crate::random_scene::scene(1, 30);
    for format in [Format::Png, Format::Jpeg, Format::Bmp, Format::WebP] {
        let bytes = formats::write(&scene, format, &WriteOptions::default()).unwrap();
        assert_eq!(
            formats::read(&bytes[..bytes.len() / 2], &ReadOptions::default()).unwrap_err().kind(),
            ErrorKind::Format,
            "{format:?}"
        );
    }
    let mut huge = sample("palette.bmp");
    huge[18..26].copy_from_slice(&[30_000_u32.to_le_bytes(); 2].concat());
    assert!(formats::read(&huge, &ReadOptions::default()).unwrap_err().to_string().contains("268 million pixels"));
}
