//! Moving, copying and clearing the pixels of a picture.

use super::super::Copied;
use super::*;

fn is_marked(x: u32, y: u32) -> bool {
    (20..60).contains(&x) && (10..40).contains(&y)
}

fn marked_chart() -> Desk {
    let mut desk = Desk::of_picture(&chart(200, 120));
    desk.tool(Tool::Marquee).drag((20.2, 9.8), (59.9, 40.3));
    desk
}

#[test]
fn marked_pixels_are_moved_or_copied_by_whole_pixels_in_one_step() {
    let original = chart(200, 120);
    for keys in [Modifiers::default(), CONTROL] {
        let mut desk = marked_chart();
        assert!(desk.edits.is_empty());
        desk.holding(keys).drag((30.0, 20.0), (130.3, 69.6));
        let expected = picture(200, 120, |x, y| match (x.wrapping_sub(100), y.wrapping_sub(50)) {
            (from_x, from_y) if is_marked(from_x, from_y) => original.pixel(from_x, from_y),
            _ if is_marked(x, y) && !keys.control => Color::TRANSPARENT,
            _ => original.pixel(x, y),
        });
        assert!(desk.seen() == expected && desk.edits.len() == 1);
        assert!(desk.command(Command::Undo).seen() == original);
    }
}

#[test]
fn escape_puts_carried_pixels_back() {
    let mut desk = marked_chart();
    desk.press((30.0, 20.0)).to((130.0, 70.0)).key(Key::Escape).release();
    assert!(desk.seen() == chart(200, 120) && desk.scene().len() == 1 && desk.edits.is_empty());
}

#[test]
fn the_clipboard_gets_just_the_marked_pixels_and_what_covers_them() {
    let mut desk = marked_chart();
    desk.host(own_step(), |scene| scene.add(block(50.0, 0.0, 100.0, 100.0)));
    let Some(Copied::Shapes(part)) = desk.editor.copy(&desk.history) else { panic!("no shapes") };
    let expected = picture(200, 120, |x, y| match is_marked(x, y) {
        true if x >= 50 => Color::BLACK,
        true => Color::rgb(x as u8, y as u8, 77),
        false => Color::TRANSPARENT,
    });
    assert!(part.render_bitmap(desk.scene().page().rect(), 1.0).unwrap() == expected);
}

#[test]
fn a_lasso_takes_the_pixels_whose_centres_it_encloses() {
    let mut desk = Desk::of_picture(&chart(200, 120));
    desk.tool(Tool::Lasso).press((10.0, 10.0)).to((90.5, 10.0)).to((10.0, 90.5)).release().key(Key::Delete);
    let is_enclosed = |x: u32, y: u32| x >= 10 && y >= 10 && x + y < 100;
    let original = chart(200, 120);
    let expected = picture(200, 120, |x, y| if is_enclosed(x, y) { Color::TRANSPARENT } else { original.pixel(x, y) });
    assert!(desk.seen() == expected);
}

#[test]
fn pixels_are_found_in_a_picture_that_is_turned_and_enlarged() {
    let turned = Affine::rotate(90_f64.to_radians()).then_scale(10.0).then_translate((300.0, 100.0).into());
    let mut desk = Desk::new([Shape::image((0.0, 0.0), chart(20, 10)).transformed(turned)]).with_everything();
    desk.tool(Tool::Marquee).drag((258.0, 131.0), (282.0, 169.0)).command(Command::Delete);
    let is_cleared = |x: u32, y: u32| (3..7).contains(&x) && (2..4).contains(&y);
    let expected =
        picture(20, 10, |x, y| if is_cleared(x, y) { Color::TRANSPARENT } else { chart(20, 10).pixel(x, y) });
    assert!(desk.shape().picture() == Some(&expected));
}

#[test]
fn marking_where_no_picture_is_says_so() {
    let mut desk = Desk::new([block(0.0, 0.0, 200.0, 200.0)]).with_everything();
    assert!(desk.tool(Tool::Marquee).drag((20.0, 20.0), (90.0, 90.0)).hint().contains("no picture"));
}

#[test]
fn a_colour_made_transparent_leaves_no_halo() {
    let ring = |background: Color| {
        let mut scene = Scene::new(Page::new(100.0, 100.0).with_background(background)).unwrap();
        scene.add(Shape::circle((50.0, 50.0), 30.0).with_style(Style::stroked(Color::rgb(0, 40, 200), 12.0))).unwrap();
        scene.render_bitmap(scene.page().rect(), 1.0).unwrap()
    };
    let mut desk = Desk::of_picture(&ring(Color::WHITE));
    let (seen, truth) = (desk.tool(Tool::ClearColor).click((2.0, 2.0)).seen(), ring(Color::TRANSPARENT));
    for (ours, truth) in seen.rgba().chunks(4).zip(truth.rgba().chunks(4)) {
        // What is within the tolerance of white goes wholly.
        assert!(ours[3].abs_diff(truth[3]) <= 33 && (ours[3] == 0 || ours[0] < 8), "{ours:?} for {truth:?}");
    }

    let patch = desk.command(Command::Undo).holding(SHIFT).click((2.0, 2.0)).seen();
    assert_eq!([patch.pixel(97, 97), patch.pixel(50, 50)], [Color::TRANSPARENT, Color::WHITE]);
}

#[test]
fn an_eraser_of_one_unit_takes_one_pixel_at_any_zoom() {
    let mut scene = Scene::new(Page::new(16.0, 16.0).with_mode(Mode::Pixel)).unwrap();
    scene.add(block(-1.0, -1.0, 20.0, 20.0)).unwrap();
    let mut desk = Desk::of(scene);
    desk.editor.state.view.size = (800.0, 600.0).into();
    desk.editor.state.options.eraser_size = 1.0;
    let at = desk.command(Command::ResetView).editor.state.view.to_widget(Point::new(5.9, 7.1));
    desk.tool(Tool::Eraser).click(at);
    assert!(desk.seen() == picture(16, 16, |x, y| if (x, y) == (5, 7) { Color::WHITE } else { Color::BLACK }));
}

#[test]
fn moved_pixels_lose_the_colour_along_with_their_picture() {
    let mut desk = Desk::of_picture(&picture(200, 120, |_, _| Color::WHITE));
    desk.tool(Tool::Marquee).drag((20.0, 10.0), (60.0, 40.0)).drag((30.0, 20.0), (130.0, 70.0));
    assert!(desk.tool(Tool::ClearColor).click((5.0, 5.0)).seen().rgba().iter().all(|&channel| channel == 0));
}

#[test]
fn a_brush_of_one_pixel_paints_just_those_that_the_pointer_visits() {
    let trails: [&[(i32, i32)]; 4] = [
        &[(2, 3), (3, 3), (4, 3), (4, 4), (3, 4), (2, 4), (2, 5), (3, 5), (4, 5)],
        &[(5, 5), (6, 5), (6, 6), (5, 6), (5, 5)],
        &[(5, 5), (6, 5), (5, 5)],
        &[(9, 1), (8, 2), (7, 3), (8, 4), (8, 5)],
    ];
    for trail in trails {
        let mut desk = Desk::of(Scene::new(Page::new(16.0, 16.0).with_mode(Mode::Pixel)).unwrap());
        desk.tool(Tool::Brush).restyle(StyleChange::Width(1.0)).press(points(trail)[0]);
        for point in points(trail) {
            desk.to(point + Vec2::splat(0.3));
        }
        let visited =
            picture(16, 16, |x, y| if trail.contains(&(x as i32, y as i32)) { Color::BLACK } else { Color::WHITE });
        assert!(desk.release().seen() == visited, "{trail:?}");
    }
}
