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
fn undo_while_typing_can_be_redone() {
    let mut desk = Desk::new([]);
    assert!(
        desk.tool(Tool::Text).click((50.0, 50.0)).typed("a long sentence").command(Command::Undo).scene().is_empty()
    );
    assert_eq!(desk.command(Command::Redo).text(), "a long sentence");
}
