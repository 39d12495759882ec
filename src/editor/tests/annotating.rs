//! Pasting a screenshot, and marking and obscuring it.

use super::*;
use crate::formats::Format;

const RED: Color = Color::rgb(220, 0, 0);

fn paste_picture(desk: &mut Desk) {
    let mut part = Scene::default();
    part.add(Shape::image((0.0, 0.0), chart(200, 120))).unwrap();
    desk.run(|editor, history| editor.paste(&part, None, history));
}

#[test]
fn only_an_untouched_page_takes_the_size_of_a_pasted_picture() {
    let mut desk = Desk::new([]).with_everything();
    paste_picture(&mut desk);
    assert!(desk.seen() == chart(200, 120) && desk.selected().is_empty());
    assert!(*desk.command(Command::Undo).scene() == Scene::default());

    for mut desk in [Desk::new([block(0.0, 0.0, 9.0, 9.0)]).with_everything(), Desk::new([])] {
        paste_picture(&mut desk);
        assert_eq!((desk.scene().page(), desk.selected().len()), (Page::default(), 1));
    }
}

#[test]
fn the_extra_tools_are_chosen_with_shift_and_only_where_they_are_on_offer() {
    let tool_after_key = |mut desk: Desk| desk.holding(SHIFT).key(Key::Char('k')).editor.state.tool;
    assert_eq!(tool_after_key(Desk::new([]).with_everything()), Tool::Crop);
    assert_eq!(tool_after_key(Desk::new([])), Tool::Select);
}

#[test]
fn the_highlighter_leaves_letters_dark_and_shows_on_a_dark_ground_too() {
    let mut desk = Desk::new([block(150.0, 90.0, 4.0, 20.0), block(0.0, 300.0, 800.0, 300.0)]).with_everything();
    desk.tool(Tool::Highlighter).drag((100.0, 100.0), (200.0, 100.0)).drag((100.0, 400.0), (200.0, 400.0));
    let seen = desk.seen();
    assert_eq!([seen.pixel(120, 100), seen.pixel(151, 100)], [Color::rgb(255, 226, 30), Color::BLACK]);
    assert!((90..140).contains(&seen.pixel(150, 400).r));

    // Its colour and width are its own.
    desk.restyle(StyleChange::Stroke(Some(RED))).tool(Tool::Brush);
    assert_eq!(desk.editor.style(&desk.history), Style::stroked(Color::BLACK, 2.0));
}

#[test]
fn markers_count_on_from_the_highest_that_is_left() {
    let mut desk = Desk::new([]).with_everything();
    desk.tool(Tool::Marker).click((50.0, 50.0)).click((150.0, 50.0)).click((250.0, 50.0)).command(Command::Undo);
    desk.drag((300.0, 300.0), (350.0, 50.0));
    let scene = desk.scene();
    let numbers: Vec<_> = scene.without_labels(desk.ids()).into_iter().map(|id| scene.words_of(id).unwrap()).collect();
    assert_eq!((numbers, desk.bounds().center().round()), (vec!["1", "2", "3"], Point::new(350.0, 50.0)));
}

#[test]
fn the_marks_are_larger_on_a_large_picture() {
    let mut desk = Desk::of(Scene::new(Page::new(3_024.0, 2_000.0)).unwrap()).with_everything();
    desk.command(Command::ResetView).command(Command::ResetView).tool(Tool::Marker);
    assert_eq!(desk.editor.style(&desk.history).width, 90.0);
    assert_eq!(desk.tool(Tool::Arrow).drag((9.0, 9.0), (99.0, 99.0)).shape().style.width, 6.0);
}

#[test]
fn a_picture_that_covers_the_page_is_selected_only_by_a_double_click() {
    let mut desk = Desk::of_picture(&chart(200, 120));
    desk.host(own_step(), |scene| scene.add(block(50.0, 50.0, 9.0, 9.0)));
    assert_eq!(desk.drag((20.0, 20.0), (90.0, 90.0)).selected(), [2]);
    assert!(desk.click((150.0, 20.0)).selected().is_empty());
    assert_eq!(desk.double_click((150.0, 20.0)).drag((150.0, 30.0), (160.0, 30.0)).corner_of(1).x, 10.0);
}

/// Two pictures that differ only within 40..160 × 40..76, where they have the same means: one is the other with
/// each pair of rows swapped.
fn twins() -> [Bitmap; 2] {
    [0, 1].map(|twin| {
        picture(200, 120, |x, y| match (40..160).contains(&x) && (40..76).contains(&y) {
            true if (y + twin + x / 3) % 2 == 0 => Color::BLACK,
            true => Color::WHITE,
            false => Color::rgb(x as u8, y as u8, 77),
        })
    })
}

#[test]
fn no_file_tells_what_was_under_an_obscured_area() {
    for pixelate in [false, true] {
        let desks = twins().map(|picture| {
            let mut desk = Desk::of_picture(&picture);
            desk.editor.state.options.pixelate = pixelate;
            desk.tool(Tool::Obscure).drag((40.0, 40.0), (160.0, 76.0));
            let seen = desk.seen();
            assert_eq!([seen.pixel(39, 50), seen.pixel(160, 75)], [picture.pixel(39, 50), picture.pixel(160, 75)]);
            assert!(seen.pixel(40, 40).r.abs_diff(128) < 8 && seen.pixel(159, 75).r.abs_diff(128) < 8);
            desk
        });
        for format in [Format::Easel, Format::Svg, Format::Png] {
            let [first, second] =
                desks.each_ref().map(|desk| formats::write(desk.scene(), format, &Default::default()));
            assert!(first.unwrap() == second.unwrap(), "{format:?}");
        }
    }
}

#[test]
fn an_obscured_photo_loses_the_file_that_it_came_in() {
    let jpeg = formats::write(Desk::of_picture(&twins()[0]).scene(), Format::Jpeg, &Default::default()).unwrap();
    let mut desk = Desk::of(formats::read(&jpeg, &Default::default()).unwrap().scene).with_everything();
    let holds_jpeg = |desk: &Desk| {
        let pdf = formats::write(desk.scene(), Format::Pdf, &Default::default()).unwrap();
        pdf.windows(9).any(|word| word == b"DCTDecode")
    };
    assert!(holds_jpeg(&desk));
    assert!(!holds_jpeg(desk.tool(Tool::Obscure).drag((40.0, 40.0), (160.0, 76.0))));
}

#[test]
fn obscured_letters_are_gone_and_the_others_stay() {
    let text = Text::new("Dear hunter2 and friends", &Font::new("Monospace", 20.0)).unwrap();
    let mut desk = Desk::new([Shape::text((100.0, 100.0), text)]).with_everything();
    let area = Rect::new(155.0, 95.0, 250.0, 130.0);
    desk.tool(Tool::Obscure).drag(area.origin(), (area.x1, area.y1));
    let saved = formats::write(desk.scene(), Format::Easel, &Default::default()).unwrap();
    assert!(!String::from_utf8_lossy(&saved).contains("hunter"));
    let Geometry::Path(letters) = &desk.get(1).geometry else { panic!("not outlines") };
    let nodes: Vec<Point> = letters.iter().filter_map(|element| element.end_point()).collect();
    assert!(nodes.iter().all(|&node| !area.inset(-0.01).contains(desk.get(1).transform * node)));
    assert!(nodes.len() > 100);
}

#[test]
fn nothing_is_obscured_if_some_of_it_is_locked() {
    let mut desk = Desk::of_picture(&chart(200, 120));
    let mut locked = block(50.0, 50.0, 9.0, 9.0);
    locked.locked = true;
    desk.host(own_step(), |scene| scene.add(locked));
    let before = desk.scene().clone();
    desk.tool(Tool::Obscure).drag((40.0, 40.0), (160.0, 76.0));
    assert!(*desk.scene() == before && desk.hint().contains("locked"));
}
