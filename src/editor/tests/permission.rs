//! What is locked, hidden or unselectable is safe from every tool and action.

use super::*;

const FIRST: ShapeId = ShapeId(1);
const LAYER: LayerId = LayerId(1);

type Bar = fn(&mut Scene) -> Result<()>;

const BARS: [Bar; 4] = [
    |scene| scene.update_layer(LAYER, |layer| layer.locked = true),
    |scene| scene.update_layer(LAYER, |layer| layer.visible = false),
    |scene| scene.update(FIRST, |shape| shape.locked = true),
    |scene| scene.update(FIRST, |shape| shape.selectable = false),
];

#[test]
fn nothing_changes_a_shape_that_was_barred_after_it_was_selected() {
    let attempts: [&dyn Fn(&mut Desk); 9] = [
        &|desk| _ = desk.command(Command::Delete),
        &|desk| _ = desk.command(Command::Cut),
        &|desk| _ = desk.key(Key::Delete).key(Key::Right),
        &|desk| _ = desk.command(Command::ClearPage),
        &|desk| _ = desk.command(Command::Rotate(45.0)).command(Command::Align(Align::Right)),
        &|desk| _ = desk.restyle(StyleChange::Width(9.0)),
        &|desk| _ = desk.drag((20.0, 20.0), (200.0, 200.0)),
        &|desk| _ = desk.tool(Tool::Eraser).drag((0.0, 20.0), (200.0, 20.0)),
        &|desk| _ = desk.tool(Tool::Clip).drag((0.0, 0.0), (30.0, 30.0)),
    ];
    for (bar, attempt) in BARS.into_iter().flat_map(|bar| attempts.map(|attempt| (bar, attempt))) {
        // Within a batch there is no finished edit to learn of the change from.
        for is_batched in [false, true] {
            let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0)]);
            desk.click((20.0, 20.0));
            if is_batched {
                desk.history.begin_batch(own_step());
            }
            desk.host(own_step(), bar);
            let before = desk.scene().clone();
            attempt(&mut desk);
            assert_eq!(*desk.scene(), before);
        }
    }
}

#[test]
fn a_gesture_stops_changing_a_shape_that_is_barred_in_the_middle_of_it() {
    let text = Shape::text((10.0, 10.0), Text::new("Hello", &Font::default()).unwrap());
    let line = Shape::line((20.0, 20.0), (200.0, 20.0));
    for bar in BARS {
        for (tool, shape) in [(Tool::Select, &text), (Tool::Text, &text), (Tool::Points, &line)] {
            let mut desk = Desk::new([shape.clone()]);
            desk.command(Command::SelectAll).tool(tool).press((20.0, 20.0)).to((40.0, 30.0)).typed("a");
            assert_ne!(desk.get(1), shape);
            desk.host(own_step(), bar);
            let before = desk.scene().clone();
            assert_eq!(*desk.to((300.0, 300.0)).release().typed("b").tool(Tool::Pan).scene(), before, "{tool:?}");
        }
    }
}

#[test]
fn undo_does_not_select_what_is_out_of_reach() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0)]);
    desk.click((20.0, 20.0)).key(Key::Right).host(Intent::Untracked, BARS[0]);
    assert!(desk.command(Command::Undo).selected().is_empty());
}

#[test]
fn a_group_is_as_locked_as_anything_in_it() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0), block(100.0, 10.0, 50.0, 50.0)]);
    desk.host(own_step(), |scene| {
        let inner = scene.group(&[FIRST])?;
        scene.update(inner, |group| group.locked = true)?;
        scene.group(&[inner, ShapeId(2)])
    });
    let before = desk.scene().clone();
    assert_eq!(*desk.click((120.0, 20.0)).key(Key::Delete).scene(), before);
    assert_eq!(desk.hint(), "The selection is locked.");
    assert!(!desk.editor.is_enabled(Command::Delete, &desk.history));
}

#[test]
fn a_layer_is_removed_if_it_is_hidden_but_not_if_anything_on_it_is_locked() {
    let removes = BARS.map(|bar| {
        let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0)]);
        desk.command(Command::AddLayer).host(own_step(), bar);
        desk.editor.set_layer(LAYER);
        desk.command(Command::RemoveLayer).scene().is_empty()
    });
    assert_eq!(removes, [false, true, false, false]);
}
