//! Recognises the filters that are a blur or a drop shadow, however a program has spelt them out.

use crate::paint::Shadow;
use crate::scene::effect::Effect;
use crate::translation::msgid;
use crate::{Color, limits};
use kurbo::{Affine, Vec2};
use usvg::filter::Filter;
use usvg::filtra_types::{self as fe, Input, Primitive};
use usvg::{Group, Node};

/// Two deviations that differ by less than this factor pass for one.
const NEARLY_ROUND: f64 = 1.1;

/// What a primitive has made, in scene units.
#[derive(Clone, Copy)]
enum Picture {
    /// The element itself.
    Element(Effect),
    /// Its silhouette, with nothing in front.
    Silhouette(Shadow),
    /// One colour all over.
    Flood(Color),
}

/// The effect that equals the filters of `group` in turn, when it is under `transform`. `None` if there is none.
pub(super) fn to_effect(group: &Group, transform: Affine) -> Option<Effect> {
    let mut effect = Effect::NONE;
    for filter in group.filters() {
        let mut results: Vec<Picture> = Vec::new();
        for node in filter.nodes() {
            let input = |input: &Input| match *input {
                Input::SourceGraphic => Some(Picture::Element(effect)),
                Input::SourceAlpha => silhouette(Picture::Element(effect), Color::BLACK).map(Picture::Silhouette),
                Input::Result(index) => results.get(index).copied(),
            };
            let inputs: Vec<Picture> = node.inputs.iter().map(input).collect::<Option<_>>()?;
            let is_whole = node.subregion == fe::Subregion::default();
            let is_linear = node.color_interpolation == fe::ColorInterpolation::LinearRgb;
            let made = apply(&node.primitive, &inputs, transform, is_linear);
            let made = made.or_else(|| apply_to_opaque(&node.primitive, &inputs).filter(|_| is_opaque(group)));
            results.push(made.filter(|_| is_whole)?);
        }
        let Picture::Element(result) = *results.last()? else { return None };
        effect = result;
    }
    effect.validate().ok().map(|()| effect)
}

/// Whether all that these filters do is to turn their element white, as one within a mask does to have
/// its alpha read.
pub(super) fn only_whitens(filters: &[std::sync::Arc<Filter>]) -> bool {
    let [filter] = filters else { return false };
    let [fe::Node { primitive: Primitive::ColorMatrix(fe::ColorMatrix::Matrix(matrix)), inputs, .. }] = filter.nodes()
    else {
        return false;
    };
    inputs[..] == [Input::SourceGraphic] && constant_color(matrix, false) == Some(Color::WHITE)
}

fn apply<I>(primitive: &Primitive<I>, inputs: &[Picture], transform: Affine, is_linear: bool) -> Option<Picture> {
    let deviation = |x: f32, y: f32| {
        let [a, b, c, d, ..] = transform.as_coeffs();
        let (x, y) = (f64::from(x) * a.hypot(b), f64::from(y) * c.hypot(d));
        (x.max(y) <= x.min(y) * NEARLY_ROUND).then(|| x.midpoint(y).min(limits::BLUR))
    };
    let vector =
        |x: f32, y: f32| (transform.with_translation(Vec2::ZERO) * kurbo::Point::new(x.into(), y.into())).to_vec2();
    match (primitive, inputs) {
        (Primitive::Flood(flood), _) => Some(Picture::Flood(color(flood.color, flood.opacity))),
        (Primitive::GaussianBlur(blur), &[input]) => {
            let more = deviation(blur.std_dev_x, blur.std_dev_y)?;
            Some(match input {
                Picture::Element(effect) => Picture::Element(Effect { blur: effect.blur.hypot(more), ..effect }),
                Picture::Silhouette(shadow) => Picture::Silhouette(Shadow { blur: shadow.blur.hypot(more), ..shadow }),
                Picture::Flood(_) => input,
            })
        }
        (Primitive::Offset(offset), &[input]) => match input {
            Picture::Silhouette(shadow) => {
                Some(Picture::Silhouette(Shadow { offset: shadow.offset + vector(offset.dx, offset.dy), ..shadow }))
            }
            _ => (offset.dx == 0.0 && offset.dy == 0.0).then_some(input),
        },
        (Primitive::DropShadow(cast), &[Picture::Element(Effect { blur, shadow: None })]) => {
            let shadow = Shadow::new(
                vector(cast.dx, cast.dy),
                deviation(cast.std_dev_x, cast.std_dev_y)?,
                color(cast.color, cast.opacity),
            );
            Some(Picture::Element(Effect { blur, shadow: Some(shadow) }))
        }
        (Primitive::ColorMatrix(fe::ColorMatrix::Matrix(matrix)), &[input]) => {
            silhouette(input, constant_color(matrix, is_linear)?).map(Picture::Silhouette)
        }
        (Primitive::ComponentTransfer(transfer), &[Picture::Silhouette(shadow)]) => {
            let keeps_color =
                [&transfer.red, &transfer.green, &transfer.blue].iter().all(|f| **f == fe::TransferFunction::Identity);
            let fe::TransferFunction::Linear { slope: slope @ 0.0..=1.0, intercept: 0.0 } = transfer.alpha else {
                return None;
            };
            keeps_color.then(|| Picture::Silhouette(Shadow { color: shadow.color.faded(slope), ..shadow }))
        }
        (
            Primitive::Composite(fe::Composite { operator: fe::CompositeOperator::In }),
            &[Picture::Flood(color), within],
        ) => silhouette(within, color).map(Picture::Silhouette),
        (Primitive::Composite(fe::Composite { operator: fe::CompositeOperator::Over }), &[front, back]) => {
            over(front, back)
        }
        (Primitive::Blend(blend), &[front, back]) if blend.mode == fe::BlendMode::Normal => over(front, back),
        (Primitive::Merge(_), [back, fronts @ ..]) => fronts.iter().try_fold(*back, |back, &front| over(front, back)),
        _ => None,
    }
}

/// The steps by which Figma and Sketch keep a shadow from showing through its element. They change nothing for
/// one that is opaque.
fn apply_to_opaque<I>(primitive: &Primitive<I>, inputs: &[Picture]) -> Option<Picture> {
    let is_sharp_copy = |shadow: Shadow| shadow.offset == Vec2::ZERO && shadow.blur == 0.0;
    match (primitive, inputs) {
        (Primitive::ColorMatrix(fe::ColorMatrix::Matrix(matrix)), &[input @ Picture::Silhouette(shadow)]) => {
            let only_hardens = matrix[18] > 1.0 && matrix.iter().filter(|&&entry| entry != 0.0).count() == 1;
            (only_hardens && is_sharp_copy(shadow)).then_some(input)
        }
        (
            Primitive::Composite(fe::Composite { operator: fe::CompositeOperator::Out }),
            &[cast @ Picture::Silhouette(_), Picture::Silhouette(element)],
        ) => is_sharp_copy(element).then_some(cast),
        _ => None,
    }
}

fn is_opaque(group: &Group) -> bool {
    let is_solid = |paint: &usvg::Paint, opacity: usvg::Opacity| {
        let stops = match paint {
            usvg::Paint::Color(_) => &[],
            usvg::Paint::LinearGradient(gradient) => gradient.stops(),
            usvg::Paint::RadialGradient(gradient) => gradient.stops(),
            usvg::Paint::Pattern(_) => return false,
        };
        opacity.get() == 1.0 && stops.iter().all(|stop| stop.opacity().get() == 1.0)
    };
    group.children().iter().all(|child| match child {
        Node::Group(inner) => {
            inner.opacity().get() == 1.0 && inner.mask().is_none() && inner.filters().is_empty() && is_opaque(inner)
        }
        Node::Text(text) => is_opaque(text.flattened()),
        Node::Path(path) => {
            path.fill().is_none_or(|fill| is_solid(fill.paint(), fill.opacity()))
                && path.stroke().is_none_or(|stroke| is_solid(stroke.paint(), stroke.opacity()))
        }
        Node::Image(_) => false,
    })
}

/// What keeps these filters from being an effect, in words that follow “an element with”.
pub(super) fn cause(filters: &[std::sync::Arc<Filter>]) -> &'static str {
    let primitives = || filters.iter().flat_map(|filter| filter.nodes()).map(|node| &node.primitive);
    let beyond_shadows = |primitive: &Primitive<_>| match primitive {
        Primitive::Turbulence(_) => Some(msgid("a filter of noise")),
        Primitive::DiffuseLighting(_) | Primitive::SpecularLighting(_) => Some(msgid("a lighting filter")),
        Primitive::DisplacementMap(_) => Some(msgid("a displacement filter")),
        Primitive::Morphology(_) => Some(msgid("a filter that thickens or thins it")),
        Primitive::ConvolveMatrix(_) => Some(msgid("a convolution filter")),
        _ => None,
    };
    primitives().find_map(beyond_shadows).unwrap_or_else(|| {
        if primitives().all(|one| matches!(one, Primitive::ColorMatrix(_) | Primitive::ComponentTransfer(_))) {
            msgid("a colour filter")
        } else {
            msgid("a filter other than a plain blur or shadow")
        }
    })
}

/// The alpha of `picture`, in `color`.
fn silhouette(picture: Picture, color: Color) -> Option<Shadow> {
    match picture {
        Picture::Element(Effect { blur, shadow: None }) => Some(Shadow::new(Vec2::ZERO, blur, color)),
        Picture::Silhouette(shadow) => Some(Shadow { color: color.faded(shadow.color.to_unit()[3]), ..shadow }),
        _ => None,
    }
}

fn over(front: Picture, back: Picture) -> Option<Picture> {
    match (front, back) {
        (_, Picture::Flood(Color { a: 0, .. })) => Some(front),
        // Our shadow is cast by the blurred element, so it is at least as soft.
        (Picture::Element(Effect { blur, shadow: None }), Picture::Silhouette(shadow))
            if shadow.blur >= blur * 0.999 =>
        {
            let shadow = Shadow { blur: (shadow.blur.powi(2) - blur.powi(2)).max(0.0).sqrt(), ..shadow };
            Some(Picture::Element(Effect { blur, shadow: Some(shadow) }))
        }
        _ => None,
    }
}

fn color(color: fe::Color, opacity: f32) -> Color {
    let [r, g, b, a] = [color.r, color.g, color.b, color.a * opacity].map(|channel| (channel * 255.0).round() as u8);
    Color { r, g, b, a }
}

/// The colour of a matrix that gives every pixel the same one, and at most fades its alpha.
fn constant_color(matrix: &[f32; 20], is_linear: bool) -> Option<Color> {
    let [
        [0.0, 0.0, 0.0, 0.0, r],
        [0.0, 0.0, 0.0, 0.0, g],
        [0.0, 0.0, 0.0, 0.0, b],
        [0.0, 0.0, 0.0, a @ 0.0..=1.0, 0.0],
    ] = *matrix.as_chunks().0
    else {
        return None;
    };
    let [r, g, b] =
        [r, g, b].map(|channel| if is_linear { crate::raster::color::from_linear(channel) } else { channel });
    Some(color(fe::Color::new(r, g, b, a), 1.0))
}
