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
    desk.history.set_saved(Some(desk.history.serial()));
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
fn a_hosts_edit_during_a_drag_outlives_cancelling_it() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0)]);
    desk.press((20.0, 20.0)).to((200.0, 200.0)).history.begin();
    desk.history.change(|scene| scene.add(block(500.0, 500.0, 9.0, 9.0))).unwrap();
    assert_eq!(desk.history.commit("Host", None).unwrap().added(), [ShapeId(2)]);
    assert!(desk.key(Key::Escape).is_inked((20.0, 20.0)) && desk.is_inked((505.0, 505.0)));
}

#[test]
fn the_history_forgets_its_oldest_steps_past_its_memory_bound() {
    let mut history = History::default();
    for _ in 0..6 {
        let picture = Shape::image((0.0, 0.0), Bitmap::from_rgba(4096, 4096, vec![0; 64 << 20]).unwrap());
        for removes in [false, true] {
            history.begin();
            history
                .change(|scene| {
                    if removes {
                        scene.remove(&scene.ids().collect::<Vec<_>>())
                    } else {
                        scene.add(picture.clone()).map(drop)
                    }
                })
                .unwrap();
            history.commit("Step", None);
        }
    }
    // Three pictures of 64 MiB fit under 256 MiB with their bookkeeping, and a fourth does not.
    assert_eq!(std::iter::from_fn(|| history.undo()).count(), 6);
}
