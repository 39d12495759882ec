//! Cropping, turning and resizing the whole drawing, and how it is first shown.

use super::super::page_change::PageChange;
use super::*;
use crate::paint::Shadow;

#[test]
fn a_crop_is_adjusted_by_its_handles_and_is_one_step() {
    let mut desk = Desk::of_picture(&chart(200, 120));
    let off_the_page = desk.host(own_step(), |scene| scene.add(block(0.0, 0.0, 9.0, 9.0)));
    desk.edits.clear();
    desk.tool(Tool::Crop).drag((30.0, 20.0), (130.0, 80.0)).drag((130.0, 80.0), (500.0, 90.0));
    assert!(desk.drag((100.0, 50.0), (90.0, 50.0)).edits.is_empty());
    desk.key(Key::Enter);
    assert!(desk.seen() == picture(170, 70, |x, y| chart(200, 120).pixel(x + 20, y + 20)));
    assert!(desk.edits.len() == 1 && desk.scene().shape(off_the_page).is_none());
    assert_eq!(desk.command(Command::Undo).scene().page().width, 200.0);
}

#[test]
fn escape_gives_up_a_crop_and_another_tool_keeps_it() {
    let mut desk = Desk::of_picture(&chart(200, 120));
    assert!(desk.tool(Tool::Crop).drag((30.0, 20.0), (130.0, 80.0)).key(Key::Escape).edits.is_empty());
    desk.drag((30.0, 20.0), (130.0, 80.0)).tool(Tool::Brush);
    assert_eq!(desk.scene().page().rect(), Rect::new(0.0, 0.0, 100.0, 60.0));
}

#[test]
fn turning_and_flipping_move_every_pixel_exactly() {
    type Source = fn(u32, u32) -> (u32, u32);
    let cases: [(PageChange, (u32, u32), Source); 5] = [
        (PageChange::Rotate(90.0), (21, 30), |x, y| (y, 20 - x)),
        (PageChange::Rotate(-90.0), (21, 30), |x, y| (29 - y, x)),
        (PageChange::Rotate(180.0), (30, 21), |x, y| (29 - x, 20 - y)),
        (PageChange::Flip(Mirror::X), (30, 21), |x, y| (x, 20 - y)),
        (PageChange::Flip(Mirror::Y), (30, 21), |x, y| (29 - x, y)),
    ];
    let original = chart(30, 21);
    for (change, (width, height), source) in cases {
        let mut desk = Desk::of_picture(&original);
        desk.host(own_step(), |scene| scene.update(ShapeId(1), |shape| shape.locked = true));
        let expected = picture(width, height, |x, y| original.pixel(source(x, y).0, source(x, y).1));
        assert!(desk.command(Command::Page(change)).seen() == expected, "{change:?}");
    }
}

#[test]
fn a_resized_drawing_looks_as_it_does_when_zoomed() {
    let mut style = Style::stroked(Color::BLACK, 6.0).with_fill(Color::rgb(0, 99, 200));
    style.dash = Dash::new(&[12.0, 7.0]).unwrap();
    style.set_shadow(Some(Shadow::new((9.0, 5.0), 3.0, Color::BLACK)));
    let mut scene = Scene::new(Page::new(120.0, 80.0)).unwrap();
    scene.add(Shape::rect(20.0, 15.0, 70.0, 40.0).with_style(style)).unwrap();
    scene.set_guides(vec![Guide::Vertical(30.0)]).unwrap();
    let zoomed = scene.render_bitmap(scene.page().rect(), 2.0).unwrap();

    scene.transform_page(Affine::scale(2.0)).unwrap();
    let resized = scene.render_bitmap(scene.page().rect(), 1.0).unwrap();
    assert_eq!((resized.width(), scene.guides()), (240, &[Guide::Vertical(60.0)][..]));
    assert!(resized.rgba().iter().zip(zoomed.rgba()).all(|(a, b)| a.abs_diff(*b) <= 1));

    let before = scene.clone();
    for wrong in [Affine::scale(0.0), Affine::scale(f64::NAN), Affine::scale(1e30)] {
        assert!(scene.transform_page(wrong).is_err() && scene == before);
    }
}

#[test]
fn the_page_is_fitted_to_what_shows() {
    let framed = Shape::rect(-50.0, 100.0, 200.0, 80.0).with_style(Style::stroked(Color::BLACK, 4.0));
    let mut desk = Desk::new([framed, block(700.0, 500.0, 9.0, 9.0)]);
    desk.host(own_step(), |scene| scene.set_visible(&[ShapeId(2)], false));
    desk.command(Command::Page(PageChange::FitContent));
    assert_eq!((desk.scene().page().rect(), desk.corner_of(1)), (Rect::new(0.0, 0.0, 204.0, 84.0), (2.0, 2.0).into()));
}

#[test]
fn a_page_opens_at_a_whole_zoom_unless_it_is_far_too_large() {
    // Within its margins, the view has room for 752 × 552.
    let cases = [
        ((32.0, 32.0), 17.0),
        ((8.0, 8.0), 32.0),
        ((400.0, 300.0), 1.0),
        ((790.0, 580.0), 1.0),
        ((1504.0, 900.0), 0.5),
    ];
    for ((width, height), zoom) in cases {
        let mut desk = Desk::of(Scene::new(Page::new(width, height)).unwrap());
        desk.editor.state.view.size = (800.0, 600.0).into();
        assert_eq!(desk.command(Command::ResetView).editor.state.view.zoom(), zoom, "{width} × {height}");
    }
}
