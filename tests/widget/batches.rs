//! Batches, and the limit on the history.

use crate::*;

#[gtk::test]
fn calls_in_a_batch_leave_the_canvas_until_it_ends_or_the_main_loop_runs() {
    let stage = Stage::new([block(50.0, 50.0), block(250.0, 50.0)]);
    let (document, refreshes) = (stage.canvas.document(), Log::new());
    stage.canvas.select(&[id(1), id(2)]);
    let record = refreshes.recorder();
    stage.canvas.connect_stroke_width_notify(move |canvas| record(canvas.stroke_width()));

    document.begin_batch("Slider");
    for width in [3.0, 4.0, 5.0] {
        document.update(id(1), |shape| shape.style.width = width).unwrap();
    }
    document.remove(&[id(2)]).unwrap();
    assert_eq!((refreshes.take(), stage.canvas.selection(), document.modified()), (vec![], vec![id(1)], true));
    stage.shows((290, 90), Color::WHITE);
    document.update(id(1), |shape| shape.style.width = 6.0).unwrap();
    document.end_batch();
    assert_eq!(refreshes.take(), [5.0, 6.0]);
}

#[gtk::test]
fn a_cancelled_batch_leaves_no_trace_but_untracked_changes() {
    let document = Document::new();
    let lamp = document.add(block(0.0, 0.0)).unwrap();
    document.update(lamp, |shape| shape.set_name(Some("lamp"))).unwrap();
    document.undo();
    document.begin_batch("Tool");
    document.begin_batch("Part");
    document.edit("", |scene| scene.translate(&[lamp], (9.0, 0.0))).unwrap();
    document.untracked(|scene| scene.set_fills([(lamp, Color::WHITE)])).unwrap();
    document.cancel_batch();
    document.add(block(9.0, 9.0)).unwrap();
    document.end_batch();

    let scene = document.scene();
    assert_eq!(
        (scene.len(), scene.bounds(&[lamp]).unwrap().x0, scene.shape(lamp).unwrap().style.fill),
        (1, 0.0, Some(Color::WHITE))
    );
    assert_eq!((document.undo_label().as_deref(), document.can_redo()), (Some("Add Rectangle"), true));
}

#[gtk::test]
fn the_history_keeps_as_many_steps_as_its_limit_and_none_at_0() {
    let (document, edits) = (Document::new(), Log::new());
    let record = edits.recorder();
    document.connect_changed(move |_, edit| record(edit.kind()));
    document.set_history_limit(2);
    for _ in 0..5 {
        document.add(block(0.0, 0.0)).unwrap();
    }
    for _ in 0..5 {
        document.undo();
    }
    assert_eq!(document.scene().len(), 3);

    document.set_history_limit(0);
    assert!(!document.can_redo());
    document.set_scene(Scene::default());
    edits.take();
    document.add(block(0.0, 0.0)).unwrap();
    assert_eq!((document.can_undo(), document.modified(), edits.take()), (false, true, vec![EditKind::Add]));
}
