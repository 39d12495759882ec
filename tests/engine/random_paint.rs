//! Seeded paints, effects and text formats, for the shapes of `random_scene`.
#![allow(dead_code)] // Each test crate that includes this uses a part of it.

use super::random_scene::{self, between, colour, pick, point};
use easel::paint::*;
use easel::text::{Alignment, Anchor, Span, VerticalAnchor};
use easel::*;
use fastrand::Rng;

pub const BLEND_MODES: [BlendMode; 16] = {
    use BlendMode::*;
    [
        Normal, Multiply, Screen, Overlay, Darken, Lighten, ColorDodge, ColorBurn, HardLight, SoftLight, Difference,
        Exclusion, Hue, Saturation, Color, Luminosity,
    ]
};

/// `may_be_cone` lets a focus lie outside its circle, which SVG viewers do not agree about.
pub fn gradient(rng: &mut Rng, may_be_cone: bool) -> Gradient {
    let (center, radius) = (point(rng), between(rng, 40.0, 160.0));
    let aside = Vec2::from_angle(between(rng, 0.0, 6.3)) * radius;
    let kind = match rng.u8(..4) {
        0 | 1 => GradientKind::Linear { from: center, to: center + aside },
        2 if may_be_cone => GradientKind::Radial { center, radius, focus: center + aside * 2.0, focal_radius: 9.0 },
        _ => {
            GradientKind::Radial { center, radius, focus: center + aside * 0.5, focal_radius: pick(rng, &[0.0, 12.0]) }
        }
    };
    let count = pick(rng, &[1, 2, 2, 3, 5]);
    let stops: Vec<(f64, Color)> =
        (0..count).map(|index| ((f64::from(index) + rng.f64()) / f64::from(count), colour(rng))).collect();
    let spread = pick(rng, &[Spread::Pad, Spread::Repeat, Spread::Reflect]);
    Gradient::new(kind, stops).unwrap().with_spread(spread).transformed(random_scene::transform(rng))
}

/// A few plain shapes within 40 × 30 units.
pub fn motif(rng: &mut Rng) -> Scene {
    let mut scene = Scene::default();
    scene.add(Shape::rect(4.0, 3.0, 22.0, 14.0).with_style(Style::filled(colour(rng)))).unwrap();
    scene.add(Shape::circle((26.0, 17.0), 8.0).with_style(Style::stroked(colour(rng), 4.0))).unwrap();
    scene
}

pub fn pattern(rng: &mut Rng) -> Pattern {
    let pattern = match rng.bool() {
        true => Pattern::of_picture(random_scene::bitmap(rng)),
        false => Pattern::of_shapes(&motif(rng), Rect::new(2.0, 1.0, 40.0, 30.0)).unwrap(),
    };
    let size = Affine::scale(pick(rng, &[1.0, 2.0, 9.0]));
    pattern.transformed(random_scene::transform(rng) * size).with_opacity(pick(rng, &[1.0, 1.0, 0.5])).unwrap()
}

pub fn paint(rng: &mut Rng) -> Paint {
    match rng.u8(..4) {
        0 => colour(rng).into(),
        1 => pattern(rng).into(),
        _ => gradient(rng, true).into(),
    }
}

/// One that covers most of the page.
pub fn soft_mask(rng: &mut Rng, kind: MaskKind) -> SoftMask {
    let mut scene = Scene::default();
    scene.add(Shape::circle((200.0, 150.0), 190.0).with_style(Style::painted(gradient(rng, false)))).unwrap();
    scene.add(Shape::rect(150.0, 0.0, 40.0, 300.0).with_style(Style::filled(colour(rng)))).unwrap();
    SoftMask::new(&scene, kind).unwrap().transformed(random_scene::transform(rng))
}

pub fn vary_pen(rng: &mut Rng, style: &mut Style) {
    style.set_miter_limit(pick(rng, &[4.0, 1.2, 12.0]));
    style.set_dash_offset(pick(rng, &[0.0, 5.0, -31.0]));
    style.set_width_mode(pick(rng, &[WidthMode::Scene, WidthMode::Shape, WidthMode::Screen]));
    style.set_stroke_behind(rng.u8(..3) == 0);
    style.set_fills_open(rng.bool());
}

/// Any of a blur, a shadow, a soft mask and a blend mode, for a shape or a group.
pub fn add_effects(rng: &mut Rng, shape: &mut Shape) {
    if rng.u8(..4) == 0 {
        shape.style.set_blur(pick(rng, &[0.4, 2.0, 9.0]));
    }
    if rng.u8(..3) == 0 {
        let offset = (between(rng, -20.0, 20.0), between(rng, -20.0, 20.0));
        shape.style.set_shadow(Some(Shadow::new(offset, pick(rng, &[0.0, 3.0, 14.0]), colour(rng))));
    }
    if rng.u8(..5) == 0 {
        let kind = pick(rng, &[MaskKind::Alpha, MaskKind::Luminance]);
        let mask = soft_mask(rng, kind).transformed(shape.transform.inverse());
        shape.set_soft_mask(Some(mask).filter(|mask| mask.transform().is_finite()));
    }
    if rng.u8(..4) == 0 {
        shape.style.set_blend_mode(pick(rng, &BLEND_MODES));
    }
    shape.style.set_isolated(rng.u8(..4) == 0);
}

pub fn format_text(rng: &mut Rng, text: &Text) -> Text {
    let mut options = *text.options();
    options.anchor = pick(rng, &[Anchor::Start, Anchor::Middle, Anchor::End]);
    options.vertical_anchor = pick(rng, &[VerticalAnchor::Top, VerticalAnchor::Middle, VerticalAnchor::Baseline]);
    options.alignment = pick(rng, &[Alignment::Start, Alignment::Center, Alignment::End, Alignment::Justify]);
    options.width = pick(rng, &[None, Some(text.font().size * 4.0)]);
    options.max_lines = pick(rng, &[None, None, Some(2)]);
    options.line_spacing = pick(rng, &[1.0, 1.5]);
    let mut span = Span::new(0..text.content().floor_char_boundary(3));
    span.weight = Some(700);
    span.color = rng.bool().then(|| colour(rng));
    span.size = rng.bool().then_some(text.font().size * 1.5);
    Text::styled(text.content(), text.font(), &options, &[span]).unwrap()
}

/// Gives a shape any paints, pen and effects, and a group any effects.
pub fn embellish(rng: &mut Rng, shape: &mut Shape) {
    if let Geometry::Text(text) = &mut shape.geometry {
        *text = format_text(rng, text);
    }
    let style = &mut shape.style;
    if style.fill.is_some() {
        style.set_fill_paint(Some(paint(rng)));
    }
    if style.stroke.is_some() && rng.bool() {
        style.set_stroke_paint(Some(paint(rng)));
    }
    vary_pen(rng, style);
    style.set_crisp(rng.u8(..6) == 0);
    style.set_sampling(pick(rng, &[Sampling::Smooth, Sampling::Nearest]));
    add_effects(rng, shape);
}

/// A random scene in which `change` has had each shape and group.
pub fn scene_with(seed: u64, count: usize, change: impl Fn(&mut Rng, &mut Shape)) -> Scene {
    let (rng, mut scene) = (&mut Rng::with_seed(seed), random_scene::scene(seed, count));
    let mut pending: Vec<ShapeId> = scene.ids().collect();
    while let Some(id) = pending.pop() {
        pending.extend(scene.members(id));
        scene.update(id, |shape| change(rng, shape)).unwrap();
    }
    scene
}

pub fn scene(seed: u64, count: usize) -> Scene {
    scene_with(seed, count, embellish)
}
