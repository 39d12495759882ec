//! Makes `data/samples/poster.easel`, which shows each kind of paint, effect and text.
//!
//! `cargo run --example poster poster.easel` writes it, and any other extension exports it.

use easel::paint::*;
use easel::text::{Alignment, Anchor, Options, VerticalAnchor};
use easel::*;

const NIGHT: Color = Color::rgb(24, 28, 72);
const ROSE: Color = Color::rgb(226, 84, 112);
const GOLD: Color = Color::rgb(255, 200, 90);
const TEAL: Color = Color::rgb(26, 160, 160);
const PAPER: Color = Color::rgb(244, 240, 232);

/// Draws in a square of 150 units at the origin.
type Panel = fn() -> Result<Vec<Shape>>;

fn main() -> Result<()> {
    let mut scene = Scene::new(Page::new(900.0, 760.0).with_background(PAPER))?;
    for shape in banner()? {
        scene.add(shape)?;
    }
    let panels: [(&str, Panel); 10] = [
        ("Focal point", ball),
        ("Repeat and reflect", ripples),
        ("Pattern of shapes", tiles),
        ("Pattern of a picture", checks),
        ("Blend modes", inks),
        ("Blur", blurs),
        ("Soft mask", fade),
        ("Strokes", strokes),
        ("Crisp cells", cells),
        ("Wrapped text", paragraph),
    ];
    for (index, (caption, panel)) in (0_u8..).zip(panels) {
        let corner = (35.0 + f64::from(index % 5) * 170.0, 340.0 + f64::from(index / 5) * 205.0);
        let mut card = Style::filled(Color::WHITE);
        card.set_shadow(Some(Shadow::new((0.0, 3.0), 5.0, Color::rgba(24, 28, 72, 70))));
        let card =
            Shape::new(Geometry::Rect { rect: Rect::new(0.0, 0.0, 150.0, 180.0), radius: 10.0 }).with_style(card);
        let label = Shape::text((75.0, 162.0), Text::styled(caption, &Font::new("Sans", 12.0), &centred(), &[])?);
        let shapes = [card, label.with_style(Style::filled(NIGHT))].into_iter().chain(panel()?);
        let ids: Vec<ShapeId> = shapes.map(|shape| scene.add(shape)).collect::<Result<_>>()?;
        let group = scene.group(&ids)?;
        scene.update(group, |group| group.set_name(Some(caption)))?;
        scene.translate(&[group], corner)?;
    }
    formats::save(&scene, std::env::args().nth(1).as_deref().unwrap_or("poster.easel"), &Default::default())
}

fn centred() -> Options {
    let mut options = Options::default();
    options.anchor = Anchor::Middle;
    options.vertical_anchor = VerticalAnchor::Middle;
    options
}

fn banner() -> Result<Vec<Shape>> {
    let sky = Gradient::linear((0.0, 0.0), (0.0, 310.0), [(0.0, NIGHT), (0.65, ROSE), (1.0, GOLD)])?;
    let mut glow = Style::filled(Color::rgb(255, 240, 200));
    glow.set_shadow(Some(Shadow::new((0.0, 0.0), 22.0, GOLD)));
    let ridge =
        [(0.0, 250.0), (130.0, 205.0), (290.0, 270.0), (470.0, 225.0), (640.0, 275.0), (790.0, 215.0), (900.0, 255.0)];
    let hills = Gradient::linear((0.0, 205.0), (0.0, 310.0), [(0.0, Color::rgb(90, 50, 110)), (1.0, NIGHT)])?;

    let mut font = Font::new("Sans", 84.0);
    font.bold = true;
    let mut letters = Style::painted(Gradient::linear((0.0, -30.0), (0.0, 35.0), [(0.0, Color::WHITE), (1.0, GOLD)])?);
    letters.stroke = Some(NIGHT);
    letters.width = 8.0;
    letters.join = Join::Round;
    letters.set_stroke_behind(true);
    letters.set_shadow(Some(Shadow::new((0.0, 6.0), 6.0, Color::rgba(0, 0, 0, 120))));
    let motto =
        "<b>Gradients</b>, <i>patterns</i>, <u>shadows</u> and <span color='#ffe9a8' size='140%'>real text</span> 🎨";
    Ok(vec![
        Shape::rect(0.0, 0.0, 900.0, 310.0).with_style(Style::painted(sky)),
        Shape::circle((760.0, 205.0), 44.0).with_style(glow),
        Shape::polygon(ridge.into_iter().chain([(900.0, 310.0), (0.0, 310.0)])).with_style(Style::painted(hills)),
        Shape::text((450.0, 85.0), Text::styled("Easel", &font, &centred(), &[])?).with_style(letters),
        Shape::text((450.0, 160.0), Text::from_markup(motto, &Font::new("Sans", 20.0), &centred())?)
            .with_style(Style::filled(Color::WHITE)),
    ])
}

fn disc(style: Style) -> Shape {
    Shape::circle((75.0, 75.0), 58.0).with_style(style)
}

fn square(style: Style) -> Shape {
    Shape::rect(17.0, 17.0, 116.0, 116.0).with_style(style)
}

fn ball() -> Result<Vec<Shape>> {
    let (center, focus) = (Point::new(75.0, 75.0), Point::new(52.0, 48.0));
    let kind = GradientKind::Radial { center, radius: 62.0, focus, focal_radius: 0.0 };
    Ok(vec![disc(Style::painted(Gradient::new(kind, [(0.0, Color::WHITE), (0.4, ROSE), (1.0, NIGHT)])?))])
}

fn ripples() -> Result<Vec<Shape>> {
    let rings = Gradient::radial((75.0, 75.0), 12.0, [(0.0, Color::WHITE), (1.0, TEAL)])?.with_spread(Spread::Reflect);
    let stripes = Gradient::linear((0.0, 0.0), (7.0, 7.0), [(0.5, NIGHT), (0.5, GOLD)])?.with_spread(Spread::Repeat);
    let mut style = Style::painted(rings);
    style.set_stroke_paint(Some(stripes.into()));
    style.width = 8.0;
    Ok(vec![square(style)])
}

fn tiles() -> Result<Vec<Shape>> {
    let mut cell = Scene::default();
    cell.add(Shape::rect(0.0, 0.0, 24.0, 24.0).with_style(Style::filled(NIGHT)))?;
    cell.add(Shape::circle((12.0, 12.0), 7.0).with_style(Style::stroked(GOLD, 2.0).with_fill(ROSE)))?;
    let pattern = Pattern::of_shapes(&cell, Rect::new(0.0, 0.0, 24.0, 24.0))?.transformed(Affine::rotate(0.5));
    Ok(vec![disc(Style::painted(pattern))])
}

fn checks() -> Result<Vec<Shape>> {
    let rgba = [TEAL, PAPER, PAPER, ROSE].into_iter().flat_map(|color| [color.r, color.g, color.b, color.a]).collect();
    let pattern = Pattern::of_picture(Bitmap::from_rgba(2, 2, rgba)?);
    let mut style = Style::painted(pattern.transformed(Affine::scale(14.5).then_translate(Vec2::new(17.0, 17.0))));
    style.set_sampling(Sampling::Nearest);
    Ok(vec![square(style)])
}

fn inks() -> Result<Vec<Shape>> {
    let inks = [
        ((75.0, 54.0), Color::rgb(0, 200, 240)),
        ((54.0, 92.0), Color::rgb(245, 60, 170)),
        ((96.0, 92.0), Color::rgb(255, 230, 0)),
    ];
    let ink = |(center, color)| {
        let mut style = Style::filled(color);
        style.set_blend_mode(BlendMode::Multiply);
        Shape::circle(center, 38.0).with_style(style)
    };
    Ok(inks.map(ink).into())
}

fn blurs() -> Result<Vec<Shape>> {
    let dot = |(center, color, blur)| {
        let mut style = Style::filled(color);
        style.set_blur(blur);
        Shape::circle(center, 26.0).with_style(style)
    };
    Ok([((52.0, 52.0), TEAL, 7.0), ((75.0, 75.0), GOLD, 3.0), ((98.0, 98.0), ROSE, 0.0)].map(dot).into())
}

fn fade() -> Result<Vec<Shape>> {
    let mut veil = Scene::default();
    veil.add(disc(Style::painted(Gradient::radial((75.0, 75.0), 58.0, [(0.4, Color::WHITE), (1.0, Color::BLACK)])?)))?;
    let bands = Gradient::linear((0.0, 0.0), (0.0, 12.0), [(0.5, ROSE), (0.5, NIGHT)])?.with_spread(Spread::Repeat);
    let mut shape = square(Style::painted(bands));
    shape.set_soft_mask(Some(SoftMask::new(&veil, MaskKind::Luminance)?));
    Ok(vec![shape])
}

fn strokes() -> Result<Vec<Shape>> {
    let mut spikes = Style::stroked(NIGHT, 5.0).with_fill(GOLD);
    spikes.set_miter_limit(10.0);
    spikes.set_fills_open(true);
    let zigzag = (0..7).map(|step| Point::new(33.0 + f64::from(step) * 14.0, if step % 2 == 0 { 72.0 } else { 26.0 }));
    let mut stretched = Style::stroked(ROSE, 3.0);
    stretched.set_width_mode(WidthMode::Shape);
    let mut hairline = Style::stroked(TEAL, 1.0);
    hairline.dash = Dash::new(&[6.0, 3.0])?;
    hairline.set_dash_offset(3.0);
    hairline.set_width_mode(WidthMode::Screen);
    let stretch = Affine::scale_non_uniform(3.5, 1.0).then_translate(Vec2::new(75.0, 113.0));
    Ok(vec![
        Shape::new(Geometry::Polyline(zigzag.collect())).with_style(spikes),
        Shape::circle((0.0, 0.0), 13.0).with_style(stretched).transformed(stretch),
        Shape::rect(17.5, 92.5, 115.0, 41.0).with_style(hairline),
    ])
}

fn cells() -> Result<Vec<Shape>> {
    const SIDE: f64 = 116.0 / 7.0;
    let cell = |index: u8| {
        let (column, row) = (index % 7, index / 7);
        let mut style = Style::filled(Color::rgb(30 + column * 35, 40 + row * 25, 130 - column * 8));
        style.set_crisp(true);
        Shape::rect(17.0 + f64::from(column) * SIDE, 17.0 + f64::from(row) * SIDE, SIDE, SIDE).with_style(style)
    };
    Ok((0..49).map(cell).collect())
}

fn paragraph() -> Result<Vec<Shape>> {
    let mut options = Options::default();
    options.width = Some(120.0);
    options.alignment = Alignment::Justify;
    options.line_spacing = 1.3;
    options.max_lines = Some(7);
    let words = "Lines <b>wrap</b> to a set width, and may be <span color='#1aa0a0'>justified</span> or set in the middle. \
        If a text has more to say than its box can hold, it ends in three dots, as this one does.";
    Ok(vec![
        Shape::text((15.0, 17.0), Text::from_markup(words, &Font::new("Sans", 11.0), &options)?)
            .with_style(Style::filled(NIGHT)),
    ])
}
