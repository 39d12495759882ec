use super::super::Copied;
use super::*;

impl Desk {
    pub(super) fn typed(&mut self, text: &str) -> &mut Self {
        self.send(Input::Commit(text.into()));
        self
    }

    pub(super) fn text(&self) -> &str {
        let Geometry::Text(text) = &self.shape().geometry else { panic!("not a text") };
        text.content()
    }
}

#[test]
fn keys_move_select_and_delete_by_whole_characters() {
    let mut desk = Desk::new([]);
    desk.tool(Tool::Text)
        .click((50.0, 50.0))
        .typed("one twe\u{301}")
        .key(Key::Backspace)
        .typed("o")
        .key(Key::Enter)
        .typed("three");
    assert_eq!(desk.text(), "one two\nthree");
    desk.key(Key::Up).key(Key::Home).holding(Modifiers { shift: true, ..CONTROL }).key(Key::Right);
    assert!(matches!(desk.editor.copy(&desk.history), Some(Copied::Text(text)) if text == "one"));
    assert_eq!(desk.typed("1").holding(CONTROL).key(Key::End).key(Key::Backspace).text(), "1 two\n");
    // Letters are text here, not tools.
    assert_eq!(desk.holding(Modifiers::default()).key(Key::Char('r')).editor.state.tool, Tool::Text);
    assert_eq!(desk.key(Key::Escape).edits.len(), 1);
}

#[test]
fn a_text_can_be_edited_again_and_goes_when_emptied() {
    let mut desk = Desk::new([Shape::text((50.0, 50.0), Text::new("Hello", &Font::default()).unwrap())]);
    assert_eq!(desk.double_click((60.0, 65.0)).typed("!").click((50.5, 65.0)).typed("¡").text(), "¡Hello!");
    assert!(desk.command(Command::SelectAll).key(Key::Delete).key(Key::Escape).scene().is_empty());
    assert_eq!(desk.command(Command::Undo).text(), "Hello");
    assert_eq!(desk.click((400.0, 400.0)).key(Key::Escape).scene().len(), 1);
}

#[test]
fn undo_while_typing_takes_back_a_word_and_the_typing_goes_on() {
    let mut desk = Desk::new([]);
    desk.tool(Tool::Text).click((50.0, 50.0));
    "one two three".chars().for_each(|character| _ = desk.typed(&character.to_string()));
    assert_eq!(desk.key(Key::Backspace).key(Key::Backspace).text(), "one two thr");
    let undone = [(); 5].map(|()| desk.command(Command::Undo).text().to_owned());
    assert_eq!(undone, ["one two three", "one two ", "one ", "", ""]);
    assert_eq!(desk.command(Command::Redo).command(Command::Redo).typed("r").text(), "one two r");
    assert_eq!(desk.command(Command::Redo).text(), "one two r");

    desk.restyle(StyleChange::Stroke(Some(Color::WHITE))).command(Command::Undo);
    assert_eq!((desk.shape().style.stroke, desk.text()), (Some(Color::BLACK), "one two r"));
    assert_eq!(desk.key(Key::Escape).edits.len(), 1);
    assert!(desk.command(Command::Undo).scene().is_empty());
}

#[test]
fn saving_keeps_the_text_so_far_and_the_typing_goes_on() {
    let mut desk = Desk::new([]);
    desk.tool(Tool::Text).click((50.0, 50.0)).typed("one ").typed("two").run(Editor::prepare_to_save);
    let point = desk.history.save_point();
    desk.history.mark_saved(point);
    assert!(!desk.history.is_modified() && desk.editor.is_typing());
    assert_eq!(desk.command(Command::Undo).typed("three").text(), "one three");
    assert!(desk.history.is_modified() && desk.scene().len() == 1);
}

#[test]
fn an_input_method_deletes_characters_around_the_caret() {
    let cases = [
        (-1..0, "一|三四"),
        (0..1, "一二|四"),
        (-1..1, "一|四"),
        (-2..-1, "二|三四"),
        (1..2, "一二|三"),
        (isize::MIN..isize::MAX, "|"),
        (5..9, "一二|三四"),
    ];
    for (range, expected) in cases {
        let mut desk = Desk::new([]);
        desk.tool(Tool::Text).click((50.0, 50.0)).typed("一二三四").key(Key::Left).key(Key::Left);
        desk.send(Input::Preedit("|".into(), 0));
        desk.send(Input::DeleteSurrounding(range));
        assert_eq!(desk.text(), expected);
        let surrounding = desk.editor.surrounding().unwrap();
        assert_eq!((surrounding.text, Some(surrounding.caret)), (expected.replace('|', ""), expected.find('|')));
    }
}
