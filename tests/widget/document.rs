use crate::screen::click;
use crate::*;
use gtk::gio;

fn wait_for<T>(future: impl Future<Output = T>) -> T {
    glib::MainContext::default().block_on(future)
}

#[gtk::test]
fn its_properties_follow_the_history() {
    let (document, log) = (Document::new(), Log::new());
    let record = log.recorder();
    document.connect_notify_local(None, move |_, spec| record(spec.name()));
    document.add(block(0.0, 0.0)).unwrap();
    assert_eq!(log.take(), ["can-undo", "undo-label", "modified"]);
    document.undo();
    assert_eq!(log.take(), ["can-undo", "can-redo", "undo-label", "redo-label", "modified"]);
    assert_eq!(
        (document.can_undo(), document.can_redo(), document.redo_label(), document.modified()),
        (false, true, Some("Add Rectangle".into()), false)
    );
}

#[gtk::test]
fn a_batch_is_one_step_and_one_signal_and_an_amendment_joins_the_last() {
    let (document, log) = (Document::new(), Log::new());
    let record = log.recorder();
    document.connect_changed(move |_, edit| record((edit.label().to_owned(), edit.added().len())));
    document.begin_batch("Build");
    let ids = [0.0, 100.0, 200.0].map(|x| document.add(block(x, 0.0)).unwrap());
    document.remove(&ids[..1]).unwrap();
    document.end_batch();
    document.end_batch();
    document.amend(|scene| scene.add(block(0.0, 0.0))).unwrap();
    assert_eq!(log.take(), [("Build".into(), 2), ("Build".into(), 1)]);
    document.undo();
    assert!(document.scene().is_empty() && !document.can_undo());
}

#[gtk::test]
fn an_edit_that_fails_or_cheats_loses_nothing() {
    let document = Document::new();
    document.add(block(0.0, 0.0)).unwrap();
    let before = document.scene();
    assert!(document.edit("Half", |scene| scene.remove(&[id(1)]).and(scene.remove(&[id(7)]))).is_err());
    assert_eq!((document.scene(), document.undo_label()), (before.clone(), Some("Add Rectangle".into())));

    document.edit("Swap", |scene| Ok(std::mem::take(scene))).unwrap();
    assert!(document.scene().is_empty());
    document.undo();
    assert_eq!(document.scene(), before);
    assert!(document.edit("Nested", |scene| scene.remove(&[id(1)]).and(document.add(block(9.0, 9.0)))).is_err());
    assert_eq!(document.scene().len(), 2);
}

#[gtk::test]
fn saving_and_loading_go_on_in_the_background() {
    let folder = tempfile::tempdir().unwrap();
    let [native, picture, broken] =
        ["a.easel", "a.png", "b.easel"].map(|name| gio::File::for_path(folder.path().join(name)));
    let (document, other) = (Document::new(), Document::new());
    document.add(block(0.0, 0.0)).unwrap();
    wait_for(document.save(&picture, None)).unwrap();
    assert!(document.modified());

    // An edit made while the file is being written is not in it, and so is still unsaved.
    let (saved, later) = (document.scene(), document.clone());
    let save = glib::spawn_future_local(glib::clone!(
        #[strong]
        document,
        #[strong]
        native,
        async move { document.save(&native, None).await }
    ));
    wait_for(glib::spawn_future_local(async move { later.add(block(9.0, 9.0)) })).unwrap().unwrap();
    wait_for(save).unwrap().unwrap();
    wait_for(other.load(&native, None)).unwrap();
    assert!(other.scene() == saved && !other.modified() && document.modified());
    document.undo();
    assert!(!document.modified());

    std::fs::write(broken.path().unwrap(), "{\"format\": \"easel\", \"version\": 1, \"shapes\": [").unwrap();
    assert!(wait_for(other.load(&broken, None)).unwrap_err().to_string().contains("b.easel: line 1"));
    let cancellable = gio::Cancellable::new();
    cancellable.cancel();
    assert_eq!(wait_for(other.load(&picture, Some(&cancellable))).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(wait_for(Document::new().save(&native, Some(&cancellable))).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(other.scene(), formats::open(native.path().unwrap(), &Default::default()).unwrap().scene);
}

fn texts(scene: &Scene) -> Vec<String> {
    scene
        .ids()
        .filter_map(|id| {
            if let Geometry::Text(text) = &scene.shape(id)?.geometry { Some(text.content().into()) } else { None }
        })
        .collect()
}

#[gtk::test]
fn text_that_is_still_being_typed_is_copied_and_saved() {
    let (stage, folder) = (Stage::new([]), tempfile::tempdir().unwrap());
    // Ctrl+Shift+U composes a character in GTK's own input method.
    stage.input(&format!("key t {} key v key 1 key ctrl+shift+u key 4 key f key 6 key 0", click((50, 50))));
    assert_eq!(texts(&stage.scene()), ["v1u4f60"]);
    stage.input("key space key ctrl+c");
    assert_eq!(wait_for(stage.canvas.clipboard().read_text_future()).unwrap().unwrap(), "v1你");
    stage.input("key ctrl+v");
    until("the paste", || texts(&stage.scene()) == ["v1你v1你"]);
    wait_for(stage.canvas.document().save(&gio::File::for_path(folder.path().join("a.easel")), None)).unwrap();
    assert_eq!(texts(&formats::open(folder.path().join("a.easel"), &Default::default()).unwrap().scene), ["v1你v1你"]);
}

#[gtk::test]
fn other_programs_get_copied_shapes_as_png_and_svg() {
    let stage = Stage::new([block(50.0, 50.0)]);
    stage.input("key ctrl+a key ctrl+x");
    let read = |mime_type: &'static str| {
        beside(move || screen::run("xclip", &["-selection", "clipboard", "-o", "-t", mime_type]).unwrap())
    };
    assert_eq!(
        Bitmap::decode(&read("image/png")).unwrap(),
        Bitmap::from_rgba(80, 80, [255, 0, 0, 255].repeat(6400)).unwrap()
    );
    assert!(String::from_utf8(read("image/svg+xml")).unwrap().contains("<rect id=\"shape1\""));

    stage.input("key ctrl+v key ctrl+v mousemove 400 300 sleep 0.05 key ctrl+shift+v");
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
