use super::*;

#[test]
fn steps_have_names_and_restore_the_selection() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0), block(100.0, 10.0, 50.0, 50.0)]);
    desk.command(Command::SelectAll).command(Command::Group).drag((20.0, 20.0), (40.0, 90.0)).key(Key::Delete);
    let told: Vec<_> = desk.edits.iter().map(|edit| (edit.label(), edit.kind())).collect();
    assert_eq!(told, [("Group", EditKind::Arrange), ("Move", EditKind::Transform), ("Delete", EditKind::Remove)]);
    assert_eq!(desk.command(Command::Undo).selected(), [3]);
    assert_eq!(desk.edits[3].added(), [1, 2, 3].map(ShapeId));
    assert_eq!(desk.command(Command::Undo).command(Command::Undo).selected(), [1, 2]);
    assert_eq!(desk.command(Command::Redo).selected(), [3]);
}

#[test]
fn modified_follows_the_saved_state_through_undo_and_redo() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0)]);
    assert!(desk.command(Command::ClearPage).history.is_modified() && desk.scene().is_empty());
    desk.history.set_modified(false);
    assert!(desk.command(Command::Undo).history.is_modified() && desk.scene().len() == 1);
    assert!(!desk.command(Command::Redo).history.is_modified());
    // The same number of steps along another branch is not the saved state.
    assert!(desk.command(Command::Undo).tool(Tool::Line).drag((0.0, 0.0), (9.0, 9.0)).history.is_modified());
}

#[test]
fn the_last_action_can_be_repeated_on_another_selection() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0), block(300.0, 300.0, 80.0, 20.0)]);
    desk.drag((20.0, 20.0), (30.0, 60.0)).click((310.0, 310.0));
    assert_eq!(desk.command(Command::Repeat).bounds().origin(), Point::new(310.0, 340.0));
    desk.click((40.0, 70.0)).restyle(StyleChange::Width(7.0)).click((320.0, 350.0)).command(Command::Repeat);
    assert_eq!(desk.shape().style.width, 7.0);
    assert_eq!(desk.command(Command::Duplicate).command(Command::Repeat).bounds().origin(), Point::new(342.0, 372.0));
}

#[test]
fn repeat_makes_the_last_edit_and_never_an_earlier_one() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0)]);
    let part = desk.scene().clone();
    desk.click((20.0, 20.0)).command(Command::Cut);
    assert!(!desk.editor.is_enabled(Command::Repeat, &desk.history));
    desk.run(|editor, history| editor.paste(&part, None, history));
    desk.command(Command::Repeat).command(Command::Repeat);
    assert_eq!([2, 3, 4].map(|id| desk.corner_of(id).x), [26.0, 42.0, 58.0]);

    let others: [&dyn Fn(&mut Desk); 4] = [
        &|desk| _ = desk.tool(Tool::Eraser).drag((0.0, 30.0), (200.0, 30.0)),
        &|desk| _ = desk.tool(Tool::Text).click((300.0, 300.0)).typed("a").key(Key::Escape),
        &|desk| _ = desk.tool(Tool::Bucket).click((500.0, 500.0)),
        &|desk| _ = desk.command(Command::AddLayer),
    ];
    for other in others {
        let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0), block(100.0, 10.0, 50.0, 50.0)]);
        other(desk.click((20.0, 20.0)).key(Key::Delete));
        let before = desk.tool(Tool::Select).command(Command::SelectAll).scene().clone();
        assert_eq!(*desk.command(Command::Repeat).scene(), before);
    }
}

#[test]
fn a_save_that_ends_late_says_nothing_of_a_later_state() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0)]);
    let earlier = desk.history.save_point();
    let later = desk.command(Command::ClearPage).history.save_point();
    desk.history.mark_saved(later);
    desk.history.mark_saved(earlier);
    assert!(!desk.history.is_modified());

    let of_the_old_drawing = desk.command(Command::Undo).history.save_point();
    desk.history.load(Scene::default());
    desk.history.mark_saved(of_the_old_drawing);
    assert!(!desk.history.is_modified());
}

#[test]
fn a_state_saved_in_mid_drag_is_not_the_state_after_cancelling() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0)]);
    desk.press((20.0, 20.0)).to((200.0, 200.0)).run(Editor::prepare_to_save);
    let point = desk.history.save_point();
    desk.history.mark_saved(point);
    assert_eq!(desk.to((300.0, 200.0)).corner_of(1), Point::new(290.0, 190.0));
    assert!(desk.key(Key::Escape).history.is_modified());
}

/// A picture of 16 MiB. Its pages are never written to, and so cost the test no memory.
fn picture(mark: u8) -> Geometry {
    let mut rgba = vec![0; 16 << 20];
    rgba[0] = mark;
    Geometry::Image(Bitmap::from_rgba(2048, 2048, rgba).unwrap())
}

/// How many steps are kept of 40, where `round` makes one.
fn steps_kept(round: impl Fn(&mut Desk, u8)) -> usize {
    let mut desk = Desk::new([Shape::new(picture(0))]);
    (1..=40).for_each(|mark| round(&mut desk, mark));
    desk.travel_to_the_end(Direction::Undo)
}

#[test]
fn the_history_holds_no_more_than_256_mib_whatever_replaces_its_states() {
    let id = ShapeId(1);
    let replace = |desk: &mut Desk, intent, mark| {
        desk.host(intent, |scene| scene.update(id, |shape| shape.geometry = picture(mark)))
    };
    let nudge = |desk: &mut Desk| desk.host(own_step(), |scene| scene.translate(&[id], (1.0, 0.0)));

    // Fifteen pictures fit with their bookkeeping, and a sixteenth does not.
    assert_eq!(steps_kept(|desk, mark| replace(desk, own_step(), mark)), 15);
    let moved_and_replaced = steps_kept(|desk, mark| {
        nudge(desk);
        replace(desk, Intent::Untracked, mark);
    });
    assert_eq!(moved_and_replaced, 15);
    let with_data = steps_kept(|desk, mark| {
        let value = char::from(b'A' + mark).to_string().repeat(32 << 20);
        desk.host(own_step(), |scene| scene.update(id, |shape| shape.set_data("blob", Some(&value))));
    });
    assert_eq!(with_data, 7);
}

#[test]
fn what_the_scene_shares_and_what_live_data_replaces_cost_the_history_nothing() {
    let id = ShapeId(1);
    assert_eq!(steps_kept(|desk, _| desk.host(own_step(), |scene| scene.translate(&[id], (1.0, 0.0)))), 40);
    let beside_a_video = steps_kept(|desk, mark| {
        desk.host(own_step(), |scene| scene.add(block(0.0, 0.0, 9.0, 9.0)));
        desk.host(Intent::Untracked, |scene| scene.update(id, |shape| shape.geometry = picture(mark)));
    });
    assert_eq!(beside_a_video, 40);
}

#[test]
fn replaced_patterns_count_for_their_pictures() {
    let kept = steps_kept(|desk, mark| {
        let Geometry::Image(bitmap) = picture(mark) else { panic!("not a picture") };
        let style = Style::painted(crate::paint::Pattern::of_picture(bitmap));
        let painted = block(0.0, 0.0, 9.0, 9.0).with_style(style);
        desk.host(own_step(), |scene| scene.update(ShapeId(1), |shape| *shape = painted));
    });
    assert_eq!(kept, 15);
}
