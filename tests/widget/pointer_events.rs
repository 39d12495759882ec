//! The pointer as a host gets it: events, menus, cursors and refused moves.

use crate::screen::{click, drag, hold};
use crate::*;
use easel::interaction::{Permissions, PointerEvent};
use gtk::gdk::{self, ModifierType};
use gtk::gio;

/// Every pointer signal, in order. The handlers of those in `taken` return true.
fn record(canvas: &Canvas, taken: &'static [&str]) -> Log<(&'static str, PointerEvent)> {
    let log = Log::new();
    let handler = |name: &'static str| {
        let record = log.recorder();
        move |_: &Canvas, event: &PointerEvent| {
            record((name, event.clone()));
            taken.contains(&name) && (name != "motion" || event.button() != 0)
        }
    };
    canvas.connect_shape_pressed(handler("pressed"));
    canvas.connect_shape_motion(handler("motion"));
    canvas.connect_shape_released(handler("released"));
    canvas.connect_shape_scrolled(handler("scrolled"));
    let (entered, left) = (handler("entered"), handler("left"));
    canvas.connect_shape_entered(move |canvas, event| _ = entered(canvas, event));
    canvas.connect_shape_left(move |canvas, event| _ = left(canvas, event));
    log
}

fn named(log: &Log<(&'static str, PointerEvent)>, name: &str) -> Vec<PointerEvent> {
    log.0.borrow().iter().filter(|(own, _)| *own == name).map(|(_, event)| event.clone()).collect()
}

fn corner(stage: &Stage) -> Point {
    stage.scene().bounds(&[id(1)]).unwrap().origin()
}

fn open_menu(canvas: &Canvas) -> Option<gio::MenuModel> {
    let children = std::iter::successors(canvas.first_child(), gtk::Widget::next_sibling);
    children.filter_map(|child| child.downcast::<gtk::PopoverMenu>().ok()).find(|menu| menu.is_visible())?.menu_model()
}

#[gtk::test]
fn a_press_gives_the_shape_its_groups_the_point_the_button_the_keys_and_the_clicks() {
    let stage = Stage::new([block(50.0, 50.0)]);
    let groups =
        stage.canvas.document().edit("", |scene| Ok([scene.group(&[id(1)])?, scene.group(&[id(2)])?])).unwrap();
    stage.canvas.set_tool(Tool::None);
    stage.canvas.zoom_to_fit(Rect::new(0.0, 0.0, 300.0, 200.0), 9.0);
    let (log, point) = (record(&stage.canvas, &[]), stage.canvas.to_scene((200.0, 200.0)));
    stage.input(
        "keydown shift mousemove 200 200 click --repeat 2 --delay 30 1 keyup shift mousemove 500 30 click 3 click 8",
    );

    let seen = |event: &PointerEvent| (event.shape(), event.button(), event.clicks(), event.modifiers());
    let (shift, none) = (ModifierType::SHIFT_MASK, ModifierType::empty());
    let expected = [(Some(id(1)), 1, 1, shift), (Some(id(1)), 1, 2, shift), (None, 3, 1, none), (None, 8, 1, none)];
    let [presses, releases] = ["pressed", "released"].map(|name| named(&log, name));
    assert_eq!(presses.iter().map(seen).collect::<Vec<_>>(), expected);
    assert_eq!(releases.iter().map(seen).collect::<Vec<_>>(), expected);
    assert!(presses[0].groups() == groups && presses[0].point().distance(point) < 1.0);
    assert!(releases.iter().all(|event| !event.is_cancelled()) && open_menu(&stage.canvas).is_none());
}

#[gtk::test]
fn a_handler_that_takes_the_press_gets_the_whole_drag_and_the_tool_none_of_it() {
    let stage = Stage::new([block(50.0, 50.0)]);
    let log = record(&stage.canvas, &["pressed"]);
    stage.input(&drag((60, 60), (700, 300)));
    let last = named(&log, "motion").into_iter().rfind(|event| event.button() == 1).unwrap();
    assert!(last.shape() == Some(id(1)) && last.point().x > 690.0 && last.start().x < 61.0);
    assert_eq!((named(&log, "released").len(), stage.canvas.selection(), corner(&stage).x), (1, vec![], 50.0));

    log.take();
    stage.input(&format!("{} key Escape mouseup 1", hold((60, 60), (300, 300))));
    assert_eq!(named(&log, "released").iter().map(PointerEvent::is_cancelled).collect::<Vec<_>>(), [true]);
}

#[gtk::test]
fn handlers_that_only_watch_leave_the_drag_to_the_tool_and_one_that_takes_a_motion_undoes_it() {
    let stage = Stage::new([block(50.0, 50.0)]);
    record(&stage.canvas, &[]);
    stage.input(&drag((60, 60), (160, 60)));
    assert_eq!(corner(&stage).x, 150.0);

    stage.canvas.connect_shape_motion(|_, event| event.point().y > 200.0 && event.button() == 1);
    for input in [&hold((160, 60), (160, 150)), "mousemove 160 300", "mousemove 160 100 mouseup 1"] {
        stage.input(input);
    }
    assert_eq!(corner(&stage), Point::new(150.0, 50.0));
}

#[gtk::test]
fn entering_and_leaving_follow_the_pointer_and_the_shapes() {
    let stage = Stage::new([block(50.0, 50.0), block(250.0, 50.0)]);
    let log = record(&stage.canvas, &[]);
    stage.input("mousemove 60 60");
    stage.input("mousemove 260 60");
    stage.canvas.document().untracked(|scene| scene.remove(&[id(2)])).unwrap();
    let mut order: Vec<_> =
        log.take().into_iter().filter_map(|(name, event)| Some((name, u64::from(event.shape()?)))).collect();
    order.dedup();
    assert_eq!(order, [("entered", 1), ("motion", 1), ("left", 1), ("entered", 2), ("motion", 2), ("left", 2)]);

    // Handlers that undo each other do not call each other for ever.
    let show = |canvas: &Canvas, visible| _ = canvas.document().untracked(|scene| scene.set_visible(&[id(1)], visible));
    stage.canvas.connect_shape_entered(move |canvas, _| show(canvas, false));
    stage.canvas.connect_shape_left(move |canvas, _| show(canvas, true));
    stage.input("mousemove 60 60");
    assert!(!named(&log, "entered").is_empty());
}

#[gtk::test]
fn a_scroll_that_is_taken_leaves_the_view_alone() {
    let stage = Stage::new([block(50.0, 50.0)]);
    let (log, area) = (record(&stage.canvas, &["scrolled"]), stage.canvas.visible_area());
    stage.input("mousemove 60 60 click 5 click 5");
    let event = named(&log, "scrolled").pop().unwrap();
    assert!(event.shape() == Some(id(1)) && event.scroll().y > 0.0 && stage.canvas.visible_area() == area);
}

#[gtk::test]
fn the_pick_tolerance_decides_how_near_is_on() {
    let stage = Stage::new([block(50.0, 50.0)]);
    assert!(stage.canvas.shapes_at((140.0, 60.0)).is_empty());
    stage.canvas.set_pick_tolerance(12.0);
    stage.input(&click((140, 60)));
    assert_eq!((stage.canvas.shapes_at((140.0, 60.0)), stage.canvas.selection()), (vec![id(1)], vec![id(1)]));
}

#[gtk::test]
fn a_host_has_menus_of_its_own_for_a_shape_and_for_the_canvas() {
    let stage = Stage::new([block(50.0, 50.0)]);
    let [for_shape, for_canvas] = ["Shape", "Canvas"].map(|label| {
        let menu = gio::Menu::new();
        menu.append(Some(label), Some("view.zoom-in"));
        menu.upcast::<gio::MenuModel>()
    });
    let answer = for_shape.clone();
    stage.canvas.connect_menu_requested(move |_, event| event.shape().map(|_| answer.clone()));
    stage.canvas.set_menu_model(Some(&for_canvas));
    for (input, menu) in
        [("mousemove 60 60 click 3", &for_shape), ("key Menu", &for_shape), ("mousemove 300 300 click 3", &for_canvas)]
    {
        beside(move || screen::xdotool(input));
        until("the menu", || open_menu(&stage.canvas).is_some());
        assert_eq!(open_menu(&stage.canvas).as_ref(), Some(menu));
        stage.canvas.last_child().and_downcast::<gtk::Popover>().unwrap().popdown();
        catch_up();
    }
    stage.canvas.set_menu_model(Some(gio::Menu::new().upcast::<gio::MenuModel>()));
    stage.input("mousemove 310 300 click 3");
    assert!(open_menu(&stage.canvas).is_none());
}

#[gtk::test]
fn a_popover_that_a_host_opens_on_a_press_does_not_swallow_the_next_click() {
    for (button, is_taken, takes_focus) in [(3, true, false), (1, true, true), (1, false, false), (1, false, true)] {
        let stage = Stage::new([block(50.0, 50.0)]);
        let popover = gtk::Popover::builder().child(&gtk::Button::builder().focusable(takes_focus).build()).build();
        popover.set_parent(&stage.canvas);
        let (log, shown) = (record(&stage.canvas, &[]), popover.clone());
        stage.canvas.connect_shape_pressed(move |_, _| {
            shown.popup();
            is_taken
        });
        // The pointer stays put, since GTK notices the missed release at the next motion.
        for place in ["mousemove 60 60", ""] {
            beside(move || screen::xdotool(&format!("{place} mousedown {button}")));
            until("the popover", || popover.is_mapped());
            beside(move || screen::xdotool(&format!("mouseup {button}")));
            catch_up();
            popover.popdown();
            catch_up();
        }
        // GTK takes the focus from a hidden widget only after the next frame. Until then keys go to the popover.
        until("the focus to come back", || stage.canvas.has_focus());
        stage.input("mousemove 300 300");
        assert_eq!(named(&log, "released").len(), 2, "{button} {is_taken} {takes_focus}");
        assert!(!stage.canvas.document().can_undo());
    }
}

#[gtk::test]
fn a_shapes_cursor_comes_before_the_hosts_and_a_handles_before_both() {
    let mut shape = block(50.0, 50.0);
    shape.set_cursor(Some("help"));
    let stage = Stage::new([shape]);
    stage.canvas.set_tool_cursor(gdk::Cursor::from_name("cell", None).as_ref());
    stage.canvas.select(&[id(1)]);
    for (place, name) in [("90 90", "help"), ("400 300", "cell"), ("137 137", "nwse-resize")] {
        stage.input(&format!("mousemove {place}"));
        assert_eq!(stage.canvas.cursor().and_then(|cursor| cursor.name()).as_deref(), Some(name));
    }
}

#[gtk::test]
fn a_host_constrains_and_refuses_moves() {
    let stage = Stage::new([block(50.0, 50.0), block(250.0, 50.0)]);
    stage.canvas.connect_move_requested(|_, request| {
        if request.shape() == id(1) {
            request.set_target((request.target().x.min(100.0), 0.0))
        } else {
            request.refuse()
        }
    });
    stage.input(&hold((60, 60), (260, 260)));
    stage.shows((190, 90), RED);
    stage.input(&format!("mouseup 1 key Right Down {} key Left", drag((300, 60), (300, 260))));
    assert_eq!(stage.scene().bounds(&[id(1), id(2)]), Some(Rect::new(150.0, 50.0, 330.0, 130.0)));
    stage.canvas.document().undo();
    assert!(corner(&stage).x == 50.0 && !stage.canvas.document().can_undo());
}

#[gtk::test]
fn an_action_that_the_host_turns_off_stays_off_with_its_keys() {
    let stage = Stage::new([block(50.0, 50.0)]);
    for name in ["selection.delete", "selection.duplicate", "tool.choose"] {
        stage.canvas.set_action_enabled(name, false).unwrap();
    }
    stage.input(&format!("{} key Delete ctrl+d r", click((60, 60))));
    stage.canvas.activate_action("selection.delete", None).ok();
    assert_eq!((stage.scene().len(), stage.canvas.tool()), (1, Tool::Select));
    assert!(!stage.canvas.is_action_enabled("selection.delete") && stage.canvas.may(id(1), Permissions::DELETE));

    stage.canvas.set_action_enabled("selection.delete", true).unwrap();
    stage.input("key Delete");
    assert!(stage.scene().is_empty() && !stage.canvas.is_action_enabled("selection.delete"));
    assert_eq!(stage.canvas.set_action_enabled("no.such", false).unwrap_err().kind(), ErrorKind::NotFound);
}
