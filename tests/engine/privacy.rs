//! What was cropped or erased away is in no exported file.

use crate::picture::*;
use crate::vector_export::output_of;
use base64::prelude::{BASE64_STANDARD, Engine};
use easel::formats::{self, Format, WriteOptions};
use easel::*;

const SECRET: Color = Color::rgb(255, 0, 255);
const PLAIN: Color = Color::rgb(0, 120, 0);

type Hiding<'a> = &'a dyn Fn(&mut Scene) -> Result<()>;

/// A picture of 100 × 100 whose corner from (60, 60) on is secret, placed by `transform`.
fn screenshot(transform: Affine) -> Scene {
    let colours = (0..10_000).map(|index| if index % 100 >= 60 && index / 100 >= 60 { SECRET } else { PLAIN });
    let bitmap = Bitmap::from_rgba(100, 100, colours.flat_map(|Color { r, g, b, a }| [r, g, b, a]).collect()).unwrap();
    scene_of(Mode::Smooth, (400.0, 400.0), [Shape::image((0.0, 0.0), bitmap).transformed(transform)])
}

/// Every picture in the SVG, the PDF and the PNG of `scene`, taken out by other means than Easel's.
fn pictures_in_exports(scene: &Scene, options: &WriteOptions) -> [Vec<Bitmap>; 3] {
    let svg = String::from_utf8(formats::write(scene, Format::Svg, options).unwrap()).unwrap();
    let embedded =
        svg.split("base64,").skip(1).map(|rest| BASE64_STANDARD.decode(rest.split('"').next().unwrap()).unwrap());

    let folder = tempfile::tempdir().unwrap();
    let (pdf, stem) = (folder.path().join("a.pdf"), folder.path().join("image"));
    formats::save(scene, &pdf, options).unwrap();
    output_of("pdfimages", &["-png", "FILE", stem.to_str().unwrap()], &pdf);
    std::fs::remove_file(pdf).unwrap();
    let extracted = std::fs::read_dir(folder.path()).unwrap().map(|file| std::fs::read(file.unwrap().path()).unwrap());

    let png = formats::write(scene, Format::Png, options).unwrap();
    [embedded.collect(), extracted.collect(), vec![png]]
        .map(|files: Vec<Vec<u8>>| files.iter().map(|file| Bitmap::decode(file).unwrap()).collect())
}

/// Whether each format holds `wanted`, under any alpha.
fn holds(scene: &Scene, options: &WriteOptions, wanted: Color) -> [bool; 3] {
    pictures_in_exports(scene, options)
        .map(|pictures| pictures.iter().flat_map(each_pixel).any(|(_, colour)| Color { a: 255, ..colour } == wanted))
}

#[test]
fn cropped_and_erased_pixels_are_in_no_export() {
    let id = [ShapeId::from(1)];
    let turned = Affine::rotate(0.4).then_scale(1.5).then_translate((150.0, 50.0).into());
    for transform in [Affine::IDENTITY, turned] {
        let window = |rect: Rect| {
            [(rect.x0, rect.y0), (rect.x1, rect.y0), (rect.x1, rect.y1), (rect.x0, rect.y1)]
                .map(|corner| transform * Point::from(corner))
                .to_vec()
        };
        let hidings: [Hiding; 3] = [
            &|scene| scene.clip(&id, &Clip::polygon(window(Rect::new(10.0, 10.0, 60.0, 90.0)), Keep::Inside)),
            &|scene| scene.clip(&id, &Clip::polygon(window(Rect::new(60.0, 60.0, 110.0, 110.0)), Keep::Outside)),
            &|scene| scene.erase(&[transform * Point::new(80.0, 80.0)], 90.0),
        ];
        assert_eq!(holds(&screenshot(transform), &WriteOptions::default(), SECRET), [true; 3]);
        for hide in hidings {
            let mut scene = screenshot(transform);
            hide(&mut scene).unwrap();
            assert_eq!(holds(&scene, &WriteOptions::default(), SECRET), [false; 3]);
            assert_eq!(holds(&scene, &WriteOptions::default(), PLAIN), [true; 3]);

            let svg = formats::write(&scene, Format::Svg, &WriteOptions::default()).unwrap();
            let back = formats::read(&svg, &Default::default()).unwrap().scene;
            assert!(difference(&page(&scene), &page(&back), 0).0 < 0.1);
        }
    }
}

#[test]
fn pixels_beyond_the_page_or_the_region_are_in_no_export() {
    let (mut scene, mut options) = (screenshot(Affine::IDENTITY), WriteOptions::default());
    options.region = Some(Rect::new(0.0, 20.0, 200.0, 60.0));
    assert_eq!(holds(&scene, &options, SECRET), [false; 3]);
    scene.set_page(Page::new(60.0, 100.0)).unwrap();
    assert_eq!(holds(&scene, &WriteOptions::default(), SECRET), [false; 3]);
    assert_eq!(pictures_in_exports(&scene, &WriteOptions::default())[0][0].width(), 60);
}

#[test]
fn erased_letters_are_in_no_export() {
    let font = Font::new("Sans", 20.0);
    let shown = Text::new("password: ", &font).unwrap().frame().width();
    let text = Shape::text((0.0, 0.0), Text::new("password: hunter2", &font).unwrap());
    let mut scene = scene_of(Mode::Smooth, (300.0, 40.0), [text]);
    scene.erase(&[(shown + 18.0, 12.0).into(), (300.0, 12.0).into()], 44.0).unwrap();

    let svg = formats::write(&scene, Format::Svg, &WriteOptions::default()).unwrap();
    assert!(!String::from_utf8_lossy(&svg).contains("hunter"));
    let back = formats::read(&svg, &Default::default()).unwrap().scene;
    // Enlarged, since small text is fitted to the pixels and outlines are not.
    let [ours, back] = [&scene, &back].map(|scene| scene.render_bitmap(scene.page().rect(), 3.0).unwrap());
    assert!(difference(&ours, &back, 0).0 < 0.2);
    let folder = tempfile::tempdir().unwrap();
    formats::save(&scene, folder.path().join("a.pdf"), &WriteOptions::default()).unwrap();
    assert!(
        !String::from_utf8_lossy(&output_of("pdftotext", &["FILE", "-"], &folder.path().join("a.pdf")))
            .contains("hunter")
    );
}

#[test]
fn hidden_pixels_tint_no_neighbour_in_a_scaled_bitmap() {
    let mut scene = screenshot(Affine::IDENTITY);
    scene.set_page(scene.page().with_background(Color::TRANSPARENT)).unwrap();
    scene.clip(&[1.into()], &Clip::rect(Rect::new(60.0, 60.0, 110.0, 110.0), Keep::Outside)).unwrap();
    for scale in [0.13, 3.0] {
        let mut options = WriteOptions::default();
        options.scale = scale;
        let picture = Bitmap::decode(&formats::write(&scene, Format::Png, &options).unwrap()).unwrap();
        assert!(each_pixel(&picture).all(|(_, colour)| colour.r == 0 && colour.b == 0), "at {scale}");
    }
}

#[test]
fn what_is_left_of_a_styled_text_keeps_its_colours_its_emoji_and_its_shadow() {
    let text =
        Text::from_markup("a <span color='red'>red</span> 🟩 hunter2", &Font::new("Sans", 30.0), &Default::default())
            .unwrap();
    let mut shape = Shape::text((0.0, 0.0), text);
    shape.style.set_shadow(Some(paint::Shadow::new((4.0, 9.0), 1.0, Color::rgb(0, 0, 255))));
    let mut scene = scene_of(Mode::Smooth, (300.0, 60.0), [shape]);
    scene.erase(&[(160.0, 20.0).into(), (300.0, 20.0).into()], 80.0).unwrap();
    let svg = formats::write(&scene, Format::Svg, &WriteOptions::default()).unwrap();
    assert!(!String::from_utf8_lossy(&svg).contains("hunter"));
    let back = formats::read(&svg, &Default::default()).unwrap().scene;
    // The emoji is cut to what shows, and its edges are then sampled a little differently.
    assert!(difference(&page(&scene), &page(&back), 24).1 < 0.002);
}
