//! Permissions, refused moves, hidden shapes and having no tool.

use super::super::aid::{Aid, Handle};
use super::super::moves::ProposedMove;
use super::*;
use crate::interaction::Permissions;
use crate::scene::history::Label;

/// Something for the user to try on the selected group 3, and all that it needs.
type Attempt = (&'static str, Permissions, fn(&mut Desk));

const ATTEMPTS: &[Attempt] = &[
    ("drag", Permissions::MOVE, |desk| _ = desk.drag((120.0, 120.0), (160.0, 300.0))),
    ("nudge", Permissions::MOVE, |desk| _ = desk.key(Key::Left)),
    ("align", Permissions::MOVE, |desk| _ = desk.command(Command::Align(Align::Left))),
    ("resize", Permissions::RESIZE, |desk| _ = desk.drag((307.0, 207.0), (350.0, 250.0))),
    ("turn", Permissions::ROTATE, |desk| _ = desk.drag((200.0, 71.0), (300.0, 75.0))),
    ("mirror", Permissions::ROTATE, |desk| _ = desk.command(Command::Mirror(Mirror::Y))),
    ("type an angle", Permissions::ROTATE, |desk| {
        let placement = Placement { angle: 1.0, ..desk.editor.placement(&desk.history).unwrap() };
        desk.run(|editor, history| editor.set_placement(placement, history));
    }),
    ("restyle", Permissions::EDIT, |desk| _ = desk.restyle(StyleChange::Opacity(0.5))),
    ("move a point", Permissions::EDIT, |desk| {
        _ = desk.tool(Tool::Points).click((120.0, 120.0)).drag((100.0, 100.0), (50.0, 50.0))
    }),
    ("duplicate", Permissions::EDIT, |desk| _ = desk.command(Command::Duplicate)),
    ("lock", Permissions::EDIT, |desk| _ = desk.command(Command::Lock(true))),
    ("delete", Permissions::DELETE, |desk| _ = desk.key(Key::Delete)),
    ("clear", Permissions::DELETE, |desk| _ = desk.command(Command::ClearPage)),
    ("erase", Permissions::DELETE.union(Permissions::EDIT), |desk| _ = desk.tool(Tool::Eraser).click((120.0, 120.0))),
    ("ungroup", Permissions::UNGROUP, |desk| _ = desk.command(Command::Ungroup)),
];

fn selected_group(limited: u64, permissions: Permissions) -> Desk {
    let mut desk = Desk::new([block(100.0, 100.0, 50.0, 50.0), block(250.0, 150.0, 50.0, 50.0)]);
    desk.host(Intent::Untracked, |scene| {
        scene.group(&[ShapeId(1), ShapeId(2)])?;
        scene.update(ShapeId(limited), |shape| shape.set_permissions(permissions))
    });
    desk.click((120.0, 120.0));
    desk
}

#[test]
fn each_attempt_works_with_just_its_permissions_and_not_without_any_of_them() {
    for &(name, needed, attempt) in ATTEMPTS {
        let succeeds = |limited: u64, permissions: Permissions| {
            let mut desk = selected_group(limited, permissions);
            attempt(&mut desk);
            desk.history.label(Direction::Undo).map(Label::translated)
        };
        let label = succeeds(3, needed);
        assert!(label.is_some(), "{name} needs more");
        for lacking in needed.iter() {
            // Where a handle was, a drag now moves the group.
            assert_ne!(succeeds(3, Permissions::all() - lacking), label, "{name} without {lacking:?}");
            let is_about_the_group = matches!(name, "ungroup" | "lock" | "duplicate");
            assert!(is_about_the_group || succeeds(1, Permissions::all() - lacking) != label, "{name}, for a member");
        }
    }
}

#[test]
fn only_the_handles_that_work_are_shown() {
    let handles = |permissions| {
        let desk = selected_group(3, permissions);
        let aids = desk.editor.aids(&desk.history);
        [Handle::Square, Handle::Rotate]
            .map(|kind| aids.iter().any(|aid| matches!(aid, Aid::Handle(_, own) if *own == kind)))
    };
    assert_eq!(
        [Permissions::MOVE, Permissions::RESIZE, Permissions::ROTATE].map(handles),
        [[false; 2], [true, false], [false, true]]
    );
}

impl Desk {
    /// Sends `input` to an editor whose host has a say in moves, as the widget does.
    fn send_and_answer(&mut self, input: Input, answer: impl Fn(ProposedMove) -> Point) {
        self.editor.state.asks_about_moves = true;
        self.run(|editor, history| {
            let mut effects = editor.input(&input, Modifiers::default(), history);
            let Some(proposal) = effects.proposal.take() else { return effects };
            let answers: Vec<_> =
                proposal.moves(history).into_iter().map(|asked| ProposedMove { to: answer(asked), ..asked }).collect();
            editor.settle_moves(&proposal, &answers, history)
        });
    }
}

#[test]
fn a_host_keeps_a_drag_level_and_refuses_a_key() {
    let mut desk = selected_group(3, Permissions::all());
    desk.press((120.0, 120.0));
    for to in [(150.0, 200.0), (180.0, 300.0)] {
        desk.send_and_answer(Input::Motion(vec![Point::from(to).into()]), |asked| Point::new(asked.to.x, asked.from.y));
    }
    desk.release();
    assert_eq!((desk.corner_of(3), desk.edits.len()), ((160.0, 100.0).into(), 1));

    desk.send_and_answer(Input::KeyDown(Key::Down), |asked| asked.from);
    assert!(desk.edits.len() == 1 && !desk.editor.is_busy(&desk.history));
    desk.send_and_answer(Input::KeyDown(Key::Down), |asked| asked.to + (0.0, 9.0));
    assert_eq!((desk.corner_of(3), desk.edits.len()), ((160.0, 110.0).into(), 2));
}

#[test]
fn a_shape_that_is_hidden_leaves_the_selection_and_the_users_reach() {
    let mut desk = selected_group(3, Permissions::all());
    desk.host(Intent::Untracked, |scene| scene.set_visible(&[ShapeId(3)], false));
    assert!(desk.selected().is_empty() && desk.command(Command::SelectAll).selected().is_empty());
    assert_eq!(desk.command(Command::ClearPage).scene().len(), 3);
}

#[test]
fn a_pinned_shape_is_hit_and_framed_at_its_size_on_the_screen() {
    let mut marker = block(390.0, 290.0, 20.0, 20.0);
    marker.set_pin(Some((400.0, 300.0).into()));
    let mut desk = Desk::new([marker]);
    for zoom in [0.1, 10.0] {
        desk.run(|editor, history| editor.move_view(history, |view| view.zoom_about(zoom, (400.0, 300.0).into())));
        assert!(desk.click((420.0, 300.0)).selected().is_empty() && desk.click((408.0, 308.0)).selected() == [1]);
        assert!((desk.editor.placement(&desk.history).unwrap().rect.width() * zoom - 20.0).abs() < 1e-6);
        desk.key(Key::Escape);
    }
}

#[test]
fn with_no_tool_nothing_is_selected_or_changed_and_no_key_leaves() {
    let mut desk = selected_group(3, Permissions::all());
    desk.tool(Tool::None).drag((120.0, 120.0), (300.0, 300.0)).command(Command::SelectAll).command(Command::ClearPage);
    desk.key(Key::Escape).key(Key::Char('r')).key(Key::Tab).key(Key::Delete);
    assert_eq!((desk.editor.state.tool(), desk.selected(), desk.edits.len()), (Tool::None, vec![], 0));
}
