use crate::screen::{click, drag, hold};
use crate::*;

#[gtk::test]
fn a_gesture_is_editing_at_each_step_and_edited_once() {
    let (stage, log) = (Stage::new([]), Log::new());
    let (editing, edited, changed) = (log.recorder(), log.recorder(), log.recorder());
    stage.canvas.connect_editing(move |_, edit| editing(("editing", edit.kind(), edit.added().to_vec())));
    stage.canvas.connect_edited(move |_, edit| edited(("edited", edit.kind(), edit.added().to_vec())));
    stage.canvas.document().connect_changed(move |_, edit| changed(("changed", edit.kind(), edit.added().to_vec())));

    stage.input(&format!("key r {}", hold((100, 100), (200, 180))));
    let steps = log.take();
    assert!(
        !steps.is_empty() && steps.iter().all(|step| *step == ("editing", EditKind::Add, vec![id(1)])),
        "{steps:?}"
    );
    stage.shows((150, 100), Color::BLACK);
    stage.input("mouseup 1 key ctrl+z key ctrl+shift+z");
    let expected = [(EditKind::Add, vec![id(1)]), (EditKind::Undo, vec![]), (EditKind::Redo, vec![id(1)])];
    assert_eq!(
        log.take(),
        expected
            .into_iter()
            .flat_map(|(kind, ids)| [("changed", kind, ids.clone()), ("edited", kind, ids)])
            .collect::<Vec<_>>()
    );
    assert_eq!(stage.scene().bounds(&[id(1)]), Some(Rect::new(100.0, 100.0, 200.0, 180.0)));
}

#[gtk::test]
fn selection_changed_comes_once_for_each_real_change() {
    let (stage, log) = (Stage::new([block(50.0, 50.0), block(250.0, 50.0)]), Log::new());
    let record = log.recorder();
    stage.canvas.connect_selection_changed(move |canvas| record(canvas.selection()));
    stage.input(
        &[click((60, 60)), click((100, 100)), drag((70, 110), (90, 200)), "key ctrl+a key ctrl+a".into()].join(" "),
    );
    stage.canvas.select(&[id(2), id(1), id(99)]);
    stage.canvas.document().remove(&[id(2)]).unwrap();
    stage.input("key Delete");
    assert_eq!(log.take(), [vec![id(1)], vec![id(1), id(2)], vec![id(1)], vec![]]);
}

#[gtk::test]
fn activation_pointer_motion_and_hover_are_reported() {
    let (stage, activated, moves, hovers) = (Stage::new([block(50.0, 50.0)]), Log::new(), Log::new(), Log::new());
    let (activate, moved, hover) = (activated.recorder(), moves.recorder(), hovers.recorder());
    stage.canvas.connect_shape_activated(move |_, shape| activate(shape));
    stage.canvas.connect_pointer_moved(move |_, at| moved(at));
    stage.canvas.connect_hovered_id_notify(move |canvas| hover(canvas.hovered()));
    stage.input("mousemove 70 80 click --repeat 2 --delay 0 1 key Return mousemove 500 300");
    assert_eq!((activated.take(), hovers.take()), (vec![id(1); 2], vec![Some(id(1)), None]));
    stage.canvas.set_zoom(2.0);
    stage.input("mousemove 400 300");
    assert_eq!(moves.take().last(), Some(&Point::new(350.0, 250.0)));
}

#[gtk::test]
fn a_handler_may_call_anything() {
    let (stage, log) = (Stage::new([block(50.0, 50.0)]), Log::new());
    let record = log.recorder();
    stage.canvas.connect_edited(move |canvas, edit| {
        record(edit.label().to_owned());
        if edit.label() == "Move" {
            let added = canvas.document().add(Shape::circle((300.0, 300.0), 9.0)).unwrap();
            canvas.select(&[added]);
            canvas.set_zoom(1.5);
            canvas.set_stroke_width(5.0);
        }
    });
    stage.input(&drag((60, 60), (160, 60)));
    assert_eq!(log.take(), ["Move", "Add Circle", "Change Style"]);

    // Even pulling the document away in the middle of a gesture.
    let old = stage.canvas.document();
    stage.canvas.set_tool(Tool::Line);
    stage.canvas.connect_editing(|canvas, _| canvas.set_document(Document::new()));
    stage.input(&drag((400, 100), (500, 200)));
    assert_eq!((old.scene().len(), stage.scene().len()), (3, 0));
}

#[gtk::test]
fn what_an_editing_handler_changes_is_part_of_the_gesture() {
    let stage = Stage::new([block(50.0, 50.0), block(50.0, 250.0)]);
    let start = stage.scene();
    stage.canvas.connect_editing(|canvas, _| {
        let offset = canvas.document().scene().shape(id(1)).unwrap().transform;
        canvas.document().update(id(2), |follower| follower.transform = offset).unwrap();
    });
    stage.input(&format!("{} key Escape mouseup 1", hold((60, 60), (260, 60))));
    assert_eq!(stage.scene(), start);
    stage.input(&drag((90, 90), (290, 90)));
    stage.shows((290, 290), RED);
    stage.input("key ctrl+z");
    assert!(stage.scene() == start && !stage.canvas.document().can_undo());
}

#[gtk::test]
fn two_canvases_share_a_document_but_not_a_selection() {
    let document = Document::from(Scene::new(Page::new(300.0, 400.0)).unwrap());
    let ([left, right], row, log) =
        ([(); 2].map(|()| Canvas::with_document(&document)), gtk::Box::builder().homogeneous(true).build(), Log::new());
    for canvas in [&left, &right] {
        row.append(canvas);
        let record = log.recorder();
        canvas.connect_edited(move |_, edit| record(edit.kind()));
    }
    let stage = Stage::around(&row, left.clone());
    left.set_tool(Tool::Rectangle);
    left.set_fill_color(Some(gtk::gdk::RGBA::RED));
    stage.input(&hold((50, 50), (150, 150)));
    stage.shows((400, 100), RED);
    stage.input(&format!("mouseup 1 {}", click((400, 100))));
    assert_eq!((left.selection(), right.selection(), log.take()), (vec![], vec![id(1)], vec![EditKind::Add; 2]));

    // Text that one is typing is kept when the other starts an edit.
    left.set_tool(Tool::Text);
    stage.input(&format!("{} key h key i {}", click((50, 300)), drag((420, 80), (420, 140))));
    assert_eq!(log.take(), [EditKind::Add, EditKind::Add, EditKind::Transform, EditKind::Transform]);
    stage.shows((100, 190), RED);
}

#[gtk::test]
fn a_used_canvas_is_finalized_when_dropped() {
    let stage = Stage::new([block(50.0, 50.0)]);
    stage.input(&format!("{} key ctrl+c key t {} key a", drag((60, 60), (160, 60)), click((300, 300))));
    stage.canvas.activate_action("menu.popup", None).unwrap();
    until("the menu", || stage.canvas.last_child().is_some_and(|menu| menu.is_mapped()));
    let (canvas, document) = (stage.canvas.downgrade(), stage.canvas.document());
    drop(stage);
    until("the canvas to go", || canvas.upgrade().is_none());
    assert_eq!(document.undo_label().as_deref(), Some("Draw Text"));
}

#[gtk::test]
fn a_thousand_canvases_leave_no_object_alive() {
    let (window, mut objects) = (gtk::Window::new(), Vec::<glib::WeakRef<glib::Object>>::new());
    window.present();
    for count in 0..1000 {
        let canvas = Canvas::new();
        canvas.select(&[canvas.document().add(block(0.0, 0.0)).unwrap()]);
        let scroller = gtk::ScrolledWindow::builder().child(&canvas).build();
        window.set_child(Some(&scroller));
        canvas.share_actions(&window);
        if count % 100 == 0 {
            until("a frame", || canvas.width() > 0);
        }
        let parts = canvas
            .observe_controllers()
            .into_iter()
            .flatten()
            .chain(canvas.observe_children().into_iter().flatten())
            .collect::<Vec<_>>();
        objects.extend(
            parts
                .into_iter()
                .chain([canvas.document().upcast(), scroller.vadjustment().upcast(), canvas.upcast()])
                .map(|object| object.downgrade()),
        );
    }
    window.destroy();
    drop(window);
    until("every object to go", || objects.iter().all(|object| object.upgrade().is_none()));
    assert!(objects.len() > 10_000);
}
