//! Text boxes, words with a look of their own, and labels that wrap.

use super::super::frame::Grip;
use super::*;
use crate::text::{Alignment, Span};

const RED: Color = Color::rgb(220, 0, 0);

fn text_of(desk: &Desk) -> &Text {
    let Geometry::Text(text) = &desk.shape().geometry else { panic!("not a text") };
    text
}

fn change_font(desk: &mut Desk, change: impl FnOnce(&mut Font)) {
    let mut font = desk.editor.font(&desk.history);
    change(&mut font);
    desk.run(|editor, history| editor.set_font(font, history));
}

fn select_last_word(desk: &mut Desk) {
    desk.holding(Modifiers { shift: true, ..CONTROL }).key(Key::Left).holding(Modifiers::default());
}

#[test]
fn a_dragged_box_wraps_its_text_and_wraps_it_anew_when_widened() {
    let mut desk = Desk::new([]).with_everything();
    desk.tool(Tool::Text).drag((100.0, 100.0), (250.0, 200.0)).typed("Summer fair on the village green");
    desk.run(|editor, history| editor.set_text_alignment(Alignment::Center, history));
    let narrow = desk.key(Key::Escape).bounds();
    assert_eq!((narrow.origin(), narrow.width(), desk.edits.len()), (Point::new(100.0, 100.0), 150.0, 1));
    assert_eq!(text_of(&desk).options().alignment, Alignment::Center);

    let side = desk.tool(Tool::Select).command(Command::SelectAll).grip(Grip::Resize((1.0, 0.0).into()));
    desk.drag(side, side + Vec2::new(400.0, 0.0));
    assert_eq!((desk.bounds().width(), desk.shape().transform), (550.0, Affine::translate((100.0, 100.0))));
    assert!(desk.bounds().height() < narrow.height() / 2.5);
}

#[test]
fn one_word_is_made_bold_and_red_and_the_next_text_is_not() {
    let mut desk = Desk::new([]).with_everything();
    select_last_word(desk.tool(Tool::Text).click((50.0, 50.0)).typed("Entry is free"));
    change_font(&mut desk, |font| font.bold = true);
    desk.restyle(StyleChange::Stroke(Some(RED)));
    assert_eq!(text_of(&desk).spans(), [Span { weight: Some(700), color: Some(RED), ..Span::new(9..13) }]);
    assert!(desk.editor.font(&desk.history).bold && desk.editor.style(&desk.history).stroke == Some(RED));
    assert_eq!(text_of(desk.command(Command::Undo)).spans(), [Span { weight: Some(700), ..Span::new(9..13) }]);

    desk.key(Key::Escape).click((50.0, 250.0)).typed("Next");
    assert!(!text_of(&desk).font().bold && desk.shape().style.stroke == Some(Color::BLACK));
}

#[test]
fn a_new_size_for_all_of_it_keeps_the_bold_word() {
    let mut desk = Desk::new([]).with_everything();
    select_last_word(desk.tool(Tool::Text).click((50.0, 50.0)).typed("Entry is free"));
    change_font(&mut desk, |font| *font = Font { bold: true, size: 50.0, ..font.clone() });
    change_font(desk.command(Command::SelectAll), |font| font.size = 30.0);
    let text = text_of(&desk);
    assert_eq!(
        (text.font(), text.spans()),
        (&Font::new("Sans", 30.0), &[Span { weight: Some(700), ..Span::new(9..13) }][..])
    );
}

#[test]
fn a_host_that_has_not_asked_gets_no_box_and_no_spans() {
    let mut desk = Desk::new([]);
    select_last_word(desk.tool(Tool::Text).drag((100.0, 100.0), (250.0, 200.0)).typed("Entry is free"));
    change_font(&mut desk, |font| font.bold = true);
    let text = text_of(&desk);
    assert!(text.font().bold && text.spans().is_empty() && text.options().width.is_none());
}

#[test]
fn a_label_wraps_to_its_box_and_follows_its_size() {
    let frame = Rect::new(100.0, 100.0, 240.0, 170.0);
    let mut desk = Desk::new([Shape::rect(frame.x0, frame.y0, frame.width(), frame.height())]).with_everything();
    let wrapped = desk.double_click((170.0, 130.0)).typed("Check the order is complete").key(Key::Escape).bounds();
    assert!(frame.contains_rect(wrapped), "{wrapped}");
    let side = desk.grip(Grip::Resize((1.0, 0.0).into()));
    assert!(desk.drag(side, side + Vec2::new(300.0, 0.0)).bounds().height() < wrapped.height() * 0.6);
}

#[test]
fn the_text_tool_labels_a_box_near_its_middle_and_only_there() {
    let mut desk = Desk::new([Shape::rect(100.0, 100.0, 400.0, 300.0)]).with_everything();
    assert!(desk.tool(Tool::Text).click((150.0, 150.0)).typed("Note").shape().label_of().is_none());
    desk.click((290.0, 240.0)).typed("Step");
    assert_eq!(desk.scene().words_of(ShapeId(1)), Some("Step"));
}

#[test]
fn a_label_stays_readable_until_it_is_given_a_colour() {
    let mut desk = Desk::new([Shape::rect(100.0, 100.0, 140.0, 70.0)]).with_everything();
    let colors = |desk: &Desk| (desk.shape().style.fill, desk.shape().style.stroke);
    desk.double_click((170.0, 130.0)).typed("Step").key(Key::Escape);
    assert_eq!(colors(desk.restyle(StyleChange::Fill(Some(Color::rgb(0, 0, 90))))), (Some(Color::WHITE), None));
    desk.double_click((170.0, 135.0)).restyle(StyleChange::Stroke(Some(RED))).key(Key::Escape);
    assert_eq!(colors(desk.restyle(StyleChange::Fill(Some(Color::WHITE)))), (Some(RED), None));
    assert_eq!(desk.editor.state.options.pen.stroke, Some(Color::BLACK));
}
