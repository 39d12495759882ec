use crate::screen::Layouts;
use crate::*;

#[gtk::test]
fn a_latin_layout_keeps_its_own_letters() {
    // By their codes, the keys of Q, Y and Z on a QWERTY keyboard.
    for (layouts, code, tool) in
        [("fr", 24, Tool::Arrow), ("de,us", 29, Tool::Bezier), ("us(dvorak),us", 52, Tool::Select)]
    {
        let (stage, _layouts) = (Stage::new([]), Layouts::new(layouts));
        stage.input(&format!("key {code}"));
        assert_eq!(stage.canvas.tool(), tool, "{layouts}");
    }
}

#[gtk::test]
fn russian_letters_choose_tools_but_are_typed_as_they_are() {
    let (stage, _layouts) = (Stage::new([]), Layouts::new("ru"));
    // The keys of T and R.
    stage.input(&format!("key 28 {} key 27 key 28", screen::click((50, 50))));
    let scene = stage.scene();
    assert!(matches!(&scene.shape(id(1)).unwrap().geometry, Geometry::Text(text) if text.content() == "ке"));
}

#[gtk::test]
fn the_keypad_does_what_the_other_keys_do() {
    let stage = Stage::new([block(50.0, 50.0), block(250.0, 50.0)]);
    stage.canvas.select(&[id(1)]);
    // By their codes: 6, which is Right, and 9, which is Page Up.
    stage.input("key 85 key 81");
    assert_eq!(stage.scene().ids().collect::<Vec<_>>(), [id(2), id(1)]);
    assert_eq!(stage.scene().bounds(&[id(1)]).unwrap().x0, 51.0);
    for num_lock in ["", "key Num_Lock"] {
        stage.input("key ctrl+KP_Add");
        assert_eq!(stage.canvas.zoom(), 1.5);
        stage.input(&format!("{num_lock} key 37+90 {num_lock}"));
        assert_eq!(stage.canvas.zoom(), 1.0);
    }
    stage.input("key 91");
    assert_eq!(stage.scene().len(), 1);
}

#[gtk::test]
fn an_input_method_reads_and_deletes_the_text_around_the_caret() {
    let stage = Stage::new([]);
    stage.input(&format!("key t {}", screen::click((50, 50))));
    let controllers = stage.canvas.observe_controllers().snapshot();
    let method = controllers.iter().find_map(|it| it.downcast_ref::<gtk::EventControllerKey>()?.im_context()).unwrap();
    method.emit_by_name::<()>("commit", &[&"你好世界"]);
    stage.input("key Left key shift+Left");
    assert_eq!(method.surrounding_with_selection(), Some(("你好世界".into(), 6, 9)));
    assert!(method.delete_surrounding(-2, 1));
    assert_eq!(method.surrounding_with_selection(), Some(("好世界".into(), 3, 6)));
    stage.input("key Escape");
    assert!(!method.delete_surrounding(-1, 1));
    let scene = stage.scene();
    assert!(matches!(&scene.shape(id(1)).unwrap().geometry, Geometry::Text(text) if text.content() == "好世界"));
}
