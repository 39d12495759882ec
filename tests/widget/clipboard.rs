use crate::*;

#[gtk::test]
fn other_programs_get_copied_shapes_as_png_and_svg() {
    let stage = Stage::new([block(50.0, 50.0)]);
    stage.input("key ctrl+a key ctrl+x");
    assert_eq!(
        Bitmap::decode(&pasted_elsewhere("image/png")).unwrap(),
        Bitmap::from_rgba(80, 80, [255, 0, 0, 255].repeat(6400)).unwrap()
    );
    assert!(String::from_utf8(pasted_elsewhere("image/svg+xml")).unwrap().contains("<rect id=\"shape1\""));

    stage.input("key ctrl+v key ctrl+v mousemove 400 300 key ctrl+shift+v");
    let scene = stage.scene();
    assert_eq!(
        scene.ids().map(|id| scene.bounds(&[id]).unwrap().origin()).collect::<Vec<_>>(),
        [(66.0, 66.0), (82.0, 82.0), (360.0, 260.0)].map(Point::from)
    );
}

#[gtk::test]
fn another_programs_picture_is_pasted_as_an_image() {
    let stage = Stage::new([]);
    let picture = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/palette.png");
    let mut owner = std::process::Command::new("xclip")
        .args(["-quiet", "-selection", "clipboard", "-t", "image/png", picture])
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    until("the offer", || {
        !stage.canvas.clipboard().is_local() && stage.canvas.clipboard().formats().contain_mime_type("image/png")
    });
    stage.input("key ctrl+v");
    until("the paste", || !stage.scene().is_empty());
    owner.kill().and_then(|()| owner.wait()).unwrap();
    assert!(matches!(stage.scene().shape(id(1)).unwrap().geometry, Geometry::Image(_)));
    stage.shows((294, 200), Color::rgb(200, 40, 40));
}

fn offered(stage: &Stage) -> Vec<String> {
    let targets = beside(|| screen::run("xclip", &["-selection", "clipboard", "-o", "-t", "TARGETS"]).unwrap());
    assert!(stage.canvas.clipboard().is_local());
    let mut types: Vec<String> =
        String::from_utf8(targets).unwrap().lines().filter(|name| name.contains('/')).map(Into::into).collect();
    types.sort();
    types
}

fn pasted_elsewhere(mime_type: &'static str) -> Vec<u8> {
    beside(move || screen::run("xclip", &["-selection", "clipboard", "-o", "-t", mime_type]).unwrap())
}

/// A picture of 200 × 100 whose right half is blue.
fn screenshot() -> Shape {
    let row = [[0, 255, 0, 255].repeat(100), [0, 0, 255, 255].repeat(100)].concat();
    Shape::image((50.0, 50.0), Bitmap::from_rgba(200, 100, row.repeat(100)).unwrap())
}

#[gtk::test]
fn other_programs_get_nothing_that_was_cropped_away() {
    let stage = Stage::new([screenshot(), block(300.0, 50.0)]);
    let crop = Clip::rect(Rect::new(50.0, 50.0, 150.0, 150.0), Keep::Inside);
    stage.canvas.document().edit("Crop", |scene| scene.clip(&[id(1)], &crop)).unwrap();
    stage.input("key ctrl+a key ctrl+c");
    assert_eq!(offered(&stage), ["application/x-easel", "image/png", "image/svg+xml"]);
    for mime_type in ["application/x-easel", "image/svg+xml"] {
        let scene = formats::read(&pasted_elsewhere(mime_type), &Default::default()).unwrap().scene;
        let shape = scene.shape_at((60.0, 60.0), 0.0).and_then(|id| scene.shape(id)).unwrap();
        let Geometry::Image(picture) = &shape.geometry else { panic!("no picture") };
        assert_eq!(*picture, Bitmap::from_rgba(100, 100, [0, 255, 0, 255].repeat(10_000)).unwrap(), "{mime_type}");
    }
}

#[gtk::test]
fn other_programs_get_a_covered_picture_only_flat() {
    let stage = Stage::new([screenshot(), block(160.0, 60.0)]);
    for keys in ["key ctrl+c", "key ctrl+a key ctrl+c"] {
        stage.input(keys);
        assert_eq!(offered(&stage), ["image/png"]);
    }
    assert_eq!(Bitmap::decode(&pasted_elsewhere("image/png")).unwrap().pixel(150, 50), RED);
    // Within the program they stay shapes.
    stage.input("key ctrl+v");
    assert_eq!(stage.scene().len(), 4);
}

#[gtk::test]
fn with_nothing_selected_the_page_is_copied_without_its_hidden_layers() {
    let stage = Stage::new([block(50.0, 50.0)]);
    let hide = |scene: &mut Scene| {
        let layer = scene.add_layer("Notes")?;
        scene.add(block(300.0, 50.0))?;
        scene.update_layer(layer, |layer| layer.visible = false)
    };
    stage.canvas.document().edit("Hide", hide).unwrap();
    stage.canvas.clipboard().set_text("older");
    stage.input("key ctrl+c");
    let scene = stage.scene();
    assert_eq!(Bitmap::decode(&pasted_elsewhere("image/png")), scene.render_bitmap(scene.page().rect(), 1.0));
    for mime_type in ["application/x-easel", "image/svg+xml"] {
        assert_eq!(formats::read(&pasted_elsewhere(mime_type), &Default::default()).unwrap().scene.len(), 1);
    }
}
