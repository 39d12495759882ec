//! The pixels of a gradient.
//!
//! A point first gets its offset along the gradient. The spread folds that into the ramp, whose
//! segments give the colour. They are worked out and not looked up in a table, so a sharp step is in
//! its exact place at any zoom.

use super::cell::{COLUMN_OF, Halves, ROW_OF};
use super::color::Color;
use super::gradient::{Gradient, GradientKind, Ramp, Segment, Spread};
use super::shader::{CellColors, Shader, by_channel};
use crate::geometry::path_sink::longest_radius;
use fearless_simd::{f32x16, prelude::*};
use kurbo::{Affine, Point, Vec2};
use std::cell::Cell;

/// A cell that crosses more segments than this looks each pixel's up by itself.
const MOST_SEGMENTS: usize = 8;
/// Stands for the offset of a point that no circle of a radial gradient passes through.
const NOWHERE: f32 = -1e30;

pub(crate) struct GradientShader<'a> {
    ramp: &'a Ramp,
    spread: Spread,
    /// From pixels to the coordinates that `form` works in.
    to_unit: Affine,
    form: Form,
    /// Whether it is radial, and its circles have one centre. Each point is then on exactly one.
    is_concentric: bool,
    /// The segment to try first.
    recent: Cell<usize>,
}

#[derive(Clone, Copy)]
enum Form {
    /// One premultiplied colour.
    Flat([f32; 4]),
    /// The offset is x.
    Linear,
    /// The circle for offset t has its centre at t · `drift`, and the radius `radius` + t · `growth`.
    Radial { drift: Vec2, radius: f64, growth: f64 },
}

impl<'a> GradientShader<'a> {
    /// `to_pixels` places the coordinates of the shape that `gradient` paints.
    pub fn new(gradient: &'a Gradient, to_pixels: Affine) -> Self {
        let (ramp, spread) = (gradient.ramp(), gradient.spread());
        let from_pixels = (to_pixels * gradient.transform()).inverse();
        let (to_unit, form, steepness) = match gradient.kind() {
            GradientKind::Linear { from, to } => {
                let along = (to - from) / (to - from).hypot2();
                let to_unit = Affine::new([along.x, 0.0, along.y, 0.0, -from.to_vec2().dot(along), 0.0]) * from_pixels;
                (to_unit, Form::Linear, longest_radius(to_unit))
            }
            GradientKind::Radial { center, radius, focus, focal_radius } => {
                let size = radius.max(focal_radius).max(center.distance(focus));
                let to_unit = Affine::translate(-focus.to_vec2()).then_scale(size.recip()) * from_pixels;
                let form = Form::Radial {
                    drift: (center - focus) / size,
                    radius: focal_radius / size,
                    growth: (radius - focal_radius) / size,
                };
                (to_unit, form, to_unit.determinant().abs().sqrt())
            }
        };
        // Stripes finer than a pixel would be noise.
        let is_too_fine = spread != Spread::Pad && steepness > 1.0;
        let form = match form {
            _ if gradient.is_flat() => Form::Flat(ramp.at(2.0)),
            _ if is_too_fine || !to_unit.is_finite() => Form::Flat(ramp.average),
            form => form,
        };
        let is_concentric = matches!(form, Form::Radial { drift: Vec2::ZERO, growth, .. } if growth.abs() > 1e-6);
        Self { ramp, spread, to_unit, form, is_concentric, recent: Cell::new(0) }
    }

    /// The one colour that it paints, if its gradient has no length or is too fine to show.
    pub fn flat_color(&self) -> Option<Color> {
        if let Form::Flat(color) = self.form { Some(Color::from_premultiplied(color)) } else { None }
    }

    /// The offsets of a cell's pixels, before the spread. `corner` is the centre of its first.
    #[inline(always)]
    fn offsets<S: Simd>(&self, simd: S, corner: Point) -> Halves<S> {
        let (columns, rows) = (f32x16::load_array(simd, COLUMN_OF), f32x16::load_array(simd, ROW_OF));
        let [x_per_column, y_per_column, x_per_row, y_per_row, ..] = self.to_unit.as_coeffs().map(|step| step as f32);
        let corner = self.to_unit * corner;
        let x = columns * x_per_column + rows * x_per_row;
        let Form::Radial { drift, radius, growth } = self.form else {
            // Whole periods are taken off in f64, or an offset far from the start would lose its fraction.
            let periods = if self.spread == Spread::Pad { 0.0 } else { (corner.x / 2.0) as i64 as f64 * 2.0 };
            let left = x + (corner.x - periods) as f32;
            return [left, left + 2.0 * x_per_column];
        };
        let (x, y) = (x + corner.x as f32, columns * y_per_column + rows * y_per_row + corner.y as f32);
        let mut offsets = [f32x16::splat(simd, NOWHERE); 2];
        for (offset, (x, y)) in offsets.iter_mut().zip([(x, y), (x + 2.0 * x_per_column, y + 2.0 * y_per_column)]) {
            if self.is_concentric {
                *offset = ((x * x + y * y).sqrt() - radius as f32) * growth.recip() as f32;
                continue;
            }
            // The same steps as in `radial_offset`.
            let a = (drift.hypot2() - growth * growth) as f32;
            let b = x * drift.x as f32 + y * drift.y as f32 + (radius * growth) as f32;
            let c = x * x + y * y - (radius * radius) as f32;
            let q = b + (b * b - c * a).sqrt().copysign(b);
            for root in [q / a, c / q] {
                let is_circle = (root * growth as f32 + radius as f32).simd_ge(0.0) & root.abs().simd_lt(-NOWHERE);
                *offset = offset.max(is_circle.select(root, *offset));
            }
        }
        offsets
    }

    #[inline(always)]
    fn fold<S: Simd>(&self, offset: f32x16<S>) -> f32x16<S> {
        let folded = match self.spread {
            Spread::Pad => offset,
            Spread::Repeat => offset - offset.floor(),
            Spread::Reflect => (offset - (offset * 0.5).round_ties_even() * 2.0).abs(),
        };
        // Written so that NaN goes too.
        folded.simd_gt(-1.0).select(folded, f32x16::splat(offset.simd, -1.0)).min(2.0)
    }

    /// The first and the last segment that any offsets from `lowest` to `highest` lie in.
    #[inline(always)]
    fn segments_between<S: Simd>(&self, lowest: f32x16<S>, highest: f32x16<S>) -> (usize, usize) {
        // Most cells lie within one segment, and that is the one of the cell before.
        let (segments, recent) = (&self.ramp.segments, self.recent.get());
        let end = segments.get(recent + 1).map_or(f32::MAX, |next| next.start);
        if (lowest.simd_ge(segments[recent].start) & highest.simd_lt(end)).all_true() {
            return (recent, recent);
        }
        let (first, last) = (self.ramp.find(lowest.reduce_min()), self.ramp.find(highest.reduce_max()));
        self.recent.set(if first == recent { last } else { first });
        (first, last)
    }

    /// The colours at `offsets`, which all lie in the segments from `first` to `last`.
    #[inline(always)]
    fn colors<S: Simd>(&self, offsets: f32x16<S>, first: usize, last: usize) -> [f32x16<S>; 4] {
        let simd = offsets.simd;
        if last - first > MOST_SEGMENTS {
            return by_channel(simd, &offsets.to_array().map(|offset| self.ramp.at(offset)));
        }
        let segments = &self.ramp.segments[first..=last];
        let mut channels = along(&segments[0], offsets);
        for segment in &segments[1..] {
            let is_reached = offsets.simd_ge(segment.start);
            for (channel, value) in channels.iter_mut().zip(along(segment, offsets)) {
                *channel = is_reached.select(value, *channel);
            }
        }
        let [r, g, b, a] = channels;
        [r * a, g * a, b * a, a]
    }
}

/// The colours, with straight alpha, that `segment` has at `offsets`.
#[inline(always)]
fn along<S: Simd>(segment: &Segment, offsets: f32x16<S>) -> [f32x16<S>; 4] {
    let (Segment { color, slope, .. }, way) = (segment, offsets - segment.start);
    [way * slope[0] + color[0], way * slope[1] + color[1], way * slope[2] + color[2], way * slope[3] + color[3]]
}

/// The offset of the last circle that passes through `point`, if any does.
///
/// |point − t · drift| = radius + t · growth squares to a t² − 2 b t + c = 0. Its roots are taken as
/// q / a and c / q, which stays exact as a nears 0, when the focus is on the outer circle.
fn radial_offset(point: Vec2, drift: Vec2, radius: f64, growth: f64) -> Option<f64> {
    let a = drift.hypot2() - growth * growth;
    let b = point.dot(drift) + radius * growth;
    let c = point.hypot2() - radius * radius;
    let q = b + (b * b - a * c).sqrt().copysign(b);
    [q / a, c / q].into_iter().filter(|root| root.is_finite() && radius + root * growth >= 0.0).reduce(f64::max)
}

impl Shader for GradientShader<'_> {
    fn at(&self, point: Point) -> [f32; 4] {
        let point = self.to_unit * point;
        let offset = match self.form {
            Form::Flat(color) => return color,
            Form::Linear => Some(point.x),
            Form::Radial { drift, radius, growth } => radial_offset(point.to_vec2(), drift, radius, growth),
        };
        let Some(offset) = offset else { return [0.0; 4] };
        self.ramp.at(match self.spread {
            Spread::Pad => offset.clamp(-1.0, 2.0),
            Spread::Repeat => offset - offset.floor(),
            Spread::Reflect => (offset - (offset * 0.5).round() * 2.0).abs(),
        } as f32)
    }

    #[inline(always)]
    fn cell<S: Simd>(&self, simd: S, x: usize, y: usize) -> CellColors<S> {
        if let Form::Flat(color) = self.form {
            return [by_channel(simd, &[color; 16]); 2];
        }
        let raw = self.offsets(simd, Point::new(x as f64 + 0.5, y as f64 + 0.5));
        let [left, right] = [self.fold(raw[0]), self.fold(raw[1])];
        let (first, last) = self.segments_between(left.min(right), left.max(right));
        let mut cell = [self.colors(left, first, last), self.colors(right, first, last)];
        if matches!(self.form, Form::Radial { .. }) && !self.is_concentric {
            for (channels, raw) in cell.iter_mut().zip(raw) {
                for channel in channels {
                    *channel = raw.simd_gt(NOWHERE).select(*channel, f32x16::splat(simd, 0.0));
                }
            }
        }
        cell
    }
}
