use crate::*;

#[gtk::test]
fn one_finger_uses_the_tool_and_does_not_scroll() {
    let stage = Stage::new([]);
    stage.canvas.set_tool(Tool::Rectangle);
    stage.input("touch down 1 300 300; touch move 1 250 250; touch move 1 100 150; touch up 1");
    let Geometry::Rect { rect, .. } = stage.shapes()[0].geometry else { panic!() };
    assert_near(rect.origin(), (100.0, 150.0));
    assert_near((rect.x1, rect.y1), (300.0, 300.0));
    assert_near(stage.canvas.to_widget((0.0, 0.0)), (0.0, 0.0));
}

#[gtk::test]
fn two_fingers_pan_and_zoom_and_cancel_what_the_first_began() {
    let stage = Stage::new([]);
    stage.canvas.set_tool(Tool::Brush);
    stage.input("touch down 1 400 300; touch move 1 400 400");
    assert_eq!(stage.shapes().len(), 1);
    stage.input("touch down 2 500 400");
    assert_eq!(stage.shapes().len(), 0);

    stage.input("touch move 1 299 200; touch move 2 401 200");
    assert_eq!(stage.canvas.zoom(), 1.0);
    assert_near(stage.canvas.to_widget((400.0, 400.0)), (300.0, 200.0));

    stage.input("touch move 1 250 200; touch move 2 450 200");
    assert!((stage.canvas.zoom() - 2.0).abs() < 0.02);
    assert_near(stage.canvas.to_widget((450.0, 400.0)), (350.0, 200.0));

    // The finger that is left neither draws nor scrolls.
    stage.input("touch up 2; touch move 1 200 300; touch move 1 100 400; touch up 1");
    assert_near(stage.canvas.to_widget((450.0, 400.0)), (350.0, 200.0));
    assert!(!stage.canvas.document().can_undo());

    stage.input("touch down 1 400 300; touch up 1");
    assert_eq!(stage.shapes().len(), 1);
}

#[gtk::test]
fn a_finger_finds_a_handle_that_a_mouse_would_miss() {
    let stage = Stage::new([block(100.0, 100.0)]);
    stage.input("touch down 1 150 150; touch up 1");
    // The corner's handle is at 207, 207.
    stage.input("touch down 1 220 220; touch move 1 250 250; touch move 1 320 270; touch up 1");
    let bounds = stage.scene().bounds(&stage.canvas.selection()).unwrap();
    assert_near(bounds.origin(), (100.0, 100.0));
    assert_near((bounds.x1, bounds.y1), (300.0, 250.0));
}

#[gtk::test]
fn a_long_press_opens_the_menu_and_the_next_finger_works() {
    let stage = Stage::new([block(100.0, 100.0)]);
    stage.input("touch down 1 150 150");
    let menu = || stage.canvas.last_child().and_downcast::<gtk::PopoverMenu>().filter(|menu| menu.is_mapped());
    until("the menu", || menu().is_some());
    stage.input("touch up 1");
    assert_eq!(stage.canvas.selection().len(), 1);
    menu().expect("lifting the finger closed the menu").popdown();
    stage.next_frame();
    stage.input("touch down 1 150 150, touch move 1 200 150; touch move 1 250 150; touch up 1");
    assert_near(stage.scene().bounds(&stage.canvas.selection()).unwrap().origin(), (200.0, 100.0));
}

#[gtk::test]
fn a_finger_works_a_hosts_button_and_then_a_hosts_drag() {
    let (stage, button) = (Stage::new([block(100.0, 100.0)]), gtk::Button::with_label("Go"));
    stage.canvas.put_widget(&button, None, (400.0, 400.0)).unwrap();
    button.connect_clicked(|button| button.set_label("Gone"));
    stage.canvas.connect_shape_pressed(|_, _| true);
    stage.canvas.connect_shape_released(|canvas, event| {
        canvas.document().add(Shape::line(event.start(), event.point())).is_ok()
    });
    stage.next_frame();
    stage.input("touch down 1 415 415; touch up 1");
    assert_eq!((button.label().as_deref(), stage.shapes().len()), (Some("Gone"), 1));

    stage.input("touch down 1 150 150; touch move 1 120 120; touch move 1 50 60; touch up 1");
    let [block_now, line] = &stage.shapes()[..] else { panic!("{} shapes", stage.shapes().len()) };
    let Geometry::Line { from, to } = line.geometry else { panic!() };
    assert_eq!(*block_now, block(100.0, 100.0));
    assert_near(from, (150.0, 150.0));
    assert_near(to, (50.0, 60.0));
    assert_near(stage.canvas.to_widget((0.0, 0.0)), (0.0, 0.0));
}
