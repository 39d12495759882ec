//! Tools on shapes that have gradients, effects and styled text.

use super::super::frame::Grip;
use super::*;
use crate::paint::*;
use crate::text::Options;

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

/// From (100, 100) to (200, 200). Its left half is red, and its right half blue.
fn halved_block() -> Shape {
    let halves = Gradient::linear((100.0, 0.0), (200.0, 0.0), [(0.5, RED), (0.5, BLUE)]).unwrap();
    block(100.0, 100.0, 100.0, 100.0).with_style(Style::painted(halves))
}

impl Desk {
    fn colors_at<const N: usize>(&self, xs: [u32; N], y: u32) -> [Color; N] {
        let picture = self.scene().render_bitmap(self.scene().page().rect(), 1.0).unwrap();
        xs.map(|x| picture.pixel(x, y))
    }

    fn styled_text(&self) -> &Text {
        let Geometry::Text(text) = &self.shape().geometry else { panic!("not a text") };
        text
    }

    fn spanned(&self) -> Vec<&str> {
        self.styled_text().spans().iter().map(|span| &self.text()[span.range.clone()]).collect()
    }
}

#[test]
fn a_gradient_stretches_with_its_rectangle_over_many_steps() {
    let mut desk = Desk::new([halved_block()]);
    desk.click((150.0, 150.0));
    let handle = desk.grip(Grip::Resize(Vec2::new(1.0, 0.0)));
    desk.press(handle).to(handle + (50.0, 0.0)).to(handle + (120.0, 0.0)).to(handle + (200.0, 0.0)).release();
    assert_eq!(desk.colors_at([102, 248, 252, 398], 150), [RED, RED, BLUE, BLUE]);
    assert_eq!(*desk.command(Command::Undo).shape(), halved_block());
}

#[test]
fn a_chosen_colour_replaces_a_gradient_even_if_it_is_the_one_that_stood_for_it() {
    let mut desk = Desk::new([halved_block()]);
    let purple = desk.shape().style.fill;
    desk.click((150.0, 150.0)).restyle(StyleChange::Fill(purple));
    assert_eq!(desk.colors_at([110], 150).map(Some), [purple]);
    desk.command(Command::Undo).restyle(StyleChange::SwapColors);
    assert_eq!(desk.shape().style.stroke_paint(), halved_block().style.fill_paint());
}

#[test]
fn undoing_a_gradient_keeps_a_shadow_that_the_host_set_meanwhile() {
    let mut desk = Desk::new([block(100.0, 100.0, 100.0, 100.0)]);
    let (ids, mut expected) = (desk.ids(), desk.shape().style.clone());
    let shadow = Some(Shadow::new((5.0, 5.0), 2.0, RED));
    desk.host(own_step(), |scene| scene.restyle(&ids, |style| style.set_fill_paint(halved_block().style.fill_paint())));
    desk.host(Intent::Untracked, |scene| scene.restyle(&ids, |style| style.set_shadow(shadow)));
    expected.set_shadow(shadow);
    assert_eq!(desk.command(Command::Undo).shape().style, expected);
}

#[test]
fn a_dragged_group_takes_its_soft_mask_along() {
    let mut veil = Scene::default();
    veil.add(block(100.0, 100.0, 60.0, 100.0)).unwrap();
    let mut desk = Desk::new([halved_block()]);
    let ids = desk.ids();
    desk.host(own_step(), |scene| {
        let (group, mask) = (scene.group(&ids)?, SoftMask::new(&veil, MaskKind::Alpha)?);
        scene.update(group, |group| group.set_soft_mask(Some(mask)))
    });
    desk.press((120.0, 150.0)).to((170.0, 150.0)).to((320.0, 150.0)).release();
    assert_eq!(desk.colors_at([310, 355, 370], 150), [RED, BLUE, Color::WHITE]);
    assert_eq!(desk.edits.last().unwrap().kind(), EditKind::Transform);
    assert_eq!(desk.command(Command::Undo).colors_at([110, 155, 170], 150), [RED, BLUE, Color::WHITE]);
}

#[test]
fn a_stroke_in_screen_pixels_is_hit_and_erased_as_wide_as_it_shows() {
    for zoom in [0.05, 20.0] {
        let mut style = Style::stroked(RED, 60.0);
        style.set_width_mode(WidthMode::Screen);
        let mut desk = Desk::new([Shape::line((-1e4, 0.0), (1e4, 0.0)).with_style(style)]);
        desk.editor.state.view.zoom_about(zoom, Point::ORIGIN);
        let hits = [25.0, 45.0]
            .map(|pixels| desk.editor.state.shapes_near(Point::new(0.0, pixels / zoom), desk.scene()).count());
        assert_eq!(hits, [1, 0], "at {zoom}");
        for (pixels, left) in [(45.0, 1), (25.0, 0)] {
            let sweep = crate::scene::erase::Sweep::new(&[Point::new(0.0, pixels / zoom)], 4.0 / zoom, zoom).unwrap();
            desk.host(own_step(), |scene| scene.erase_whole(&sweep));
            assert_eq!(desk.scene().len(), left, "at {zoom}");
        }
    }
}

#[test]
fn typing_keeps_spans_and_options_and_its_undo_brings_spans_back() {
    let options = Options { anchor: text::Anchor::Middle, ..Options::default() };
    let text = Text::from_markup("a<b>aa</b>a", &Font::default(), &options).unwrap();
    let mut desk = Desk::new([Shape::text((200.0, 100.0), text)]);
    // The middle of the text is between the two bold letters.
    desk.tool(Tool::Text).click((200.0, 110.0)).typed("x");
    assert_eq!((desk.text(), desk.spanned()), ("aaxaa", vec!["axa"]));
    desk.key(Key::Home).typed("a").key(Key::End).typed("a");
    assert_eq!(desk.styled_text().spans()[0].range, 2..5);
    desk.command(Command::SelectAll).typed("b");
    assert_eq!(desk.spanned(), [""; 0]);
    desk.command(Command::Undo).key(Key::Escape);
    assert_eq!((desk.spanned(), *desk.styled_text().options()), (vec!["axa"], options));
}

#[test]
fn keys_follow_wrapped_lines_and_all_of_them_show_while_typing() {
    let font = Font::new("DejaVu Sans Mono", 20.0);
    let options = Options { width: Some(100.0), max_lines: Some(2), line_spacing: 3.0, ..Options::default() };
    let mut desk = Desk::new([Shape::text(
        (100.0, 100.0),
        Text::styled("one two three four five", &font, &options, &[]).unwrap(),
    )]);
    let height = desk.bounds().height();
    desk.tool(Tool::Text).click((101.0, 110.0)).key(Key::Down).key(Key::End).typed("!");
    assert!(desk.bounds().height() > 1.5 * height);
    desk.key(Key::Down).key(Key::Home).typed("-").key(Key::Escape);
    assert_eq!((desk.text(), desk.bounds().height()), ("one two three! -four five", height));
    // Only looking is no edit.
    let edits = desk.edits.len();
    desk.click((101.0, 110.0)).key(Key::Escape);
    assert_eq!((desk.edits.len(), desk.bounds().height()), (edits, height));
}
