use crate::screen::{click, hold};
use crate::*;
use gtk::gio;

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
fn a_save_takes_the_scene_of_its_call_and_saves_land_in_order() {
    let folder = tempfile::tempdir().unwrap();
    let (file, document) = (gio::File::for_path(folder.path().join("a.easel")), Document::new());
    let on_disk = || formats::open(file.path().unwrap(), &Default::default()).unwrap().scene.len();
    // The first takes far longer to write than the second.
    document.edit("Fill", |scene| (0..50_000).try_for_each(|_| scene.add(block(0.0, 0.0)).map(drop))).unwrap();
    let large = document.save(&file, None);
    document.edit("Clear", |scene| scene.remove(&scene.ids().skip(1).collect::<Vec<_>>())).unwrap();
    let small = document.save(&file, None);
    let reread = files::open(&file, &Default::default(), None);
    document.remove(&[id(1)]).unwrap();

    assert_eq!(wait_for(reread).unwrap().scene.len(), 1);
    wait_for(small).and(wait_for(large)).unwrap();
    assert!(on_disk() == 1 && document.modified());
    document.undo();
    assert!(!document.modified());
}

#[gtk::test]
fn a_load_never_replaces_newer_work() {
    let folder = tempfile::tempdir().unwrap();
    let [one, two] = [1, 2].map(|count| {
        let (file, document) = (gio::File::for_path(folder.path().join(format!("{count}.easel"))), Document::new());
        (0..count).for_each(|_| _ = document.add(block(0.0, 0.0)).unwrap());
        wait_for(document.save(&file, None)).map(|()| file).unwrap()
    });
    let document = Document::new();
    let load = document.load(&two, None);
    let drawn = document.add(Shape::circle((9.0, 9.0), 5.0)).unwrap();
    assert!(wait_for(load).unwrap_err().to_string().contains("edited while this file was being read"));
    assert_eq!(document.scene().ids().collect::<Vec<_>>(), [drawn]);

    // Live data is no work of anyone's, and of two loads the later wins in either order.
    let (earlier, later) = (document.load(&one, None), document.load(&two, None));
    document.untracked(|scene| scene.translate(&[drawn], (1.0, 0.0))).unwrap();
    wait_for(later).unwrap();
    assert_eq!((wait_for(earlier).unwrap_err().kind(), document.scene().len()), (ErrorKind::Cancelled, 2));
    let (earlier, later) = (document.load(&two, None), document.load(&one, None));
    wait_for(earlier).and(wait_for(later)).unwrap();
    assert_eq!(document.scene().len(), 1);
}

#[gtk::test]
fn clearing_the_history_keeps_the_selection_the_view_and_the_pixels() {
    let (stage, log) = (Stage::new([]), Log::new());
    let (canvas, document) = (&stage.canvas, stage.canvas.document());
    canvas.select(&[document.add(block(50.0, 50.0)).unwrap()]);
    canvas.zoom_to_fit(Rect::new(0.0, 0.0, 200.0, 200.0), 1.5);
    stage.shows((300, 200), RED);
    let (view, record) = (canvas.visible_area(), log.recorder());
    canvas.connect_edited(move |_, edit| record(edit.kind()));
    document.clear_history();
    assert!(!document.can_undo() && !document.modified() && !canvas.rendering());
    assert_eq!((canvas.selection(), canvas.visible_area(), log.take()), (vec![id(1)], view, vec![]));
}

#[gtk::test]
fn a_host_changes_the_document_in_every_way_during_a_real_drag() {
    let (stage, log) = (Stage::new([block(50.0, 50.0)]), Log::new());
    let (document, record) = (stage.canvas.document(), log.recorder());
    document.connect_changed(move |_, edit| record(edit.label().to_owned()));
    stage.input(&hold((60, 60), (160, 60)));
    document.update(id(1), |shape| shape.set_data("key", Some("value"))).unwrap();
    document.edit("Add Layer", |scene| scene.add_layer("Host")).unwrap();
    document.untracked(|scene| scene.restyle(&[id(1)], |style| style.fill = Some(Color::BLACK))).unwrap();
    stage.input("mousemove 260 60");
    stage.shows((290, 90), Color::BLACK);
    stage.input("key Escape mouseup 1");
    stage.shows((90, 90), Color::BLACK);
    assert_eq!((stage.scene().layers().len(), stage.scene().shape(id(1)).unwrap().data("key")), (2, Some("value")));
    assert_eq!(log.take(), ["Change Rectangle", "Add Layer"]);
}

#[gtk::test]
fn an_amendment_of_the_hosts_own_step_stays_with_that_step_during_a_drag() {
    let stage = Stage::new([block(50.0, 50.0), block(250.0, 50.0), block(450.0, 50.0)]);
    let document = stage.canvas.document();
    document.connect_changed(|document, edit| {
        if edit.removed() == [id(2)] {
            document.amend(|scene| scene.remove(&[id(3)])).unwrap();
        }
    });
    stage.input(&hold((60, 60), (60, 260)));
    document.remove(&[id(2)]).unwrap();
    stage.input("key Escape mouseup 1");
    assert_eq!(stage.scene().len(), 1);
    document.undo();
    assert_eq!(stage.scene().len(), 3);
}

#[gtk::test]
fn a_shape_of_an_opened_drawing_is_safe_once_its_layer_is_locked() {
    let stage = Stage::new([block(50.0, 50.0)]);
    stage.input(&click((60, 60)));
    assert!(stage.canvas.may_change(id(1)));
    let layer = stage.canvas.layer();
    stage.canvas.document().edit("Lock", |scene| scene.update_layer(layer, |layer| layer.locked = true)).unwrap();
    for action in ["selection.delete", "page.clear"] {
        stage.canvas.activate_action(action, None).unwrap();
    }
    assert!(stage.scene().len() == 1 && stage.canvas.selection().is_empty() && !stage.canvas.may_change(id(1)));
}

#[gtk::test]
fn the_documents_undo_takes_back_a_word_of_the_typing() {
    let stage = Stage::new([]);
    stage.input(&format!("key t {} key a key space key b", click((50, 50))));
    stage.canvas.document().undo();
    stage.input("key r");
    assert_eq!(texts(&stage.scene()), ["a r"]);
}
