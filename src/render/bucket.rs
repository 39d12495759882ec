//! Bucket fill: the region that the eye sees around a point, as an ordinary shape.

use super::region::Frame;
use crate::geometry::{douglas_peucker, polygon};
use crate::raster::seed_fill::flood;
use crate::raster::trace_border::trace_border;
use crate::{Color, Error, Geometry, LayerId, Mode, Result, Scene, Shape, ShapeId, Style};
use kurbo::{Affine, Point, Rect};
use std::sync::atomic::AtomicBool;

/// Samples to a unit in smooth mode. At this many, a line one unit wide has a solid core.
const DETAIL: f64 = 4.0;
/// The most samples taken in smooth mode, which bounds the time. A larger area gets less detail.
const MOST_SAMPLES: f64 = 16e6;

/// Where and how a bucket fills.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bucket {
    /// The fill's colour.
    pub color: Color,
    /// How far a channel may differ from the colour at the point, and still be filled.
    pub tolerance: u8,
    /// The fill stops at the edge of this. The default is the page.
    pub within: Option<Rect>,
    /// The layer to put the fill on. The default is the top one.
    pub layer: Option<LayerId>,
}

impl Bucket {
    /// Fills with `color`, with a tolerance of 32.
    pub fn new(color: Color) -> Self {
        Self { color, tolerance: 32, within: None, layer: None }
    }
}

/// Bucket fill.
impl Scene {
    /// Adds a shape that covers the region of similar colour around `point`, whatever bounds it.
    ///
    /// In smooth mode the shape reaches a little under its boundaries and is stacked behind them,
    /// so that no fringe shows along their soft edges.
    pub fn bucket_fill(&mut self, point: impl Into<Point>, bucket: &Bucket) -> Result<ShapeId> {
        let (point, layer) = (point.into(), bucket.layer.unwrap_or(self.top_layer()));
        let area = bucket.within.unwrap_or(self.page().rect()).abs();
        if !area.contains(point) {
            return Err(Error::invalid(format!(
                "there is nothing to fill at ({}, {}): it is off the page",
                point.x, point.y
            )));
        }
        let is_smooth = self.page().mode == Mode::Smooth;
        let finest = (MOST_SAMPLES / area.area()).sqrt().min(30_000.0 / area.size().max_side());
        // A power of two keeps the samples on the page's own pixel grid.
        let scale = if is_smooth { finest.min(DETAIL).log2().floor().exp2() } else { 1.0 };
        let frame = Frame::new(area, scale)?;
        let (mut region, seen) = self.sample(frame, point, bucket.tolerance)?;

        let to_scene = Affine::translate(frame.device.origin().to_vec2()).then_scale(scale.recip());
        let ground = if is_smooth { self.ground(point, seen, bucket.tolerance, &region, to_scene) } else { None };
        if is_smooth {
            // Over another shape's own outline, as little as will hide the fringe.
            region.grow(if ground.is_some() { 2 } else { 3 });
        }
        let inside: Vec<bool> = region.samples.iter().map(|&sample| sample == Sample::Filled).collect();
        let mut rings = trace_border(&inside, region.width);
        for ring in &mut rings {
            if is_smooth && ring.len() > 8 {
                ring.push(ring[0]);
                *ring = douglas_peucker::simplify(ring, 0.75);
                ring.pop();
            }
            ring.iter_mut().for_each(|point| *point = to_scene * *point);
        }

        let id = self.add_to(
            layer,
            Shape::new(Geometry::Path(polygon::to_path(&rings))).with_style(Style::filled(bucket.color)),
        )?;
        let height = |layer: LayerId| self.layer_position(layer).unwrap_or(0);
        match ground.and_then(|ground| Some((ground, height(self.layer_of(ground)?).cmp(&height(layer))))) {
            _ if !is_smooth => {}
            Some((_, std::cmp::Ordering::Greater)) => {}
            Some((ground, std::cmp::Ordering::Equal)) => self.tuck(id, layer, Some(self.root_of(ground))),
            _ => self.tuck(id, layer, None),
        }
        Ok(id)
    }

    /// Renders the frame and floods it from `point`. Also returns the colour seen there.
    fn sample(&self, frame: Frame, point: Point, tolerance: u8) -> Result<(Region, u32)> {
        let (width, height) = (frame.width as usize, frame.height as usize);
        let mut pixels = vec![0; width * height];
        frame.render(self, &AtomicBool::new(false), &mut pixels)?;
        let seed = point.to_vec2() * frame.scale - frame.device.origin().to_vec2();
        let seed = ((seed.x as usize).min(width - 1), (seed.y as usize).min(height - 1));
        let seen = pixels[seed.1 * width + seed.0];

        let mut open: Vec<bool> = pixels.into_iter().map(|pixel| is_similar(pixel, seen, tolerance)).collect();
        let mut samples: Vec<Sample> =
            open.iter().map(|&open| if open { Sample::Elsewhere } else { Sample::Boundary }).collect();
        let mut bounds = Rect::from_origin_size((seed.0 as f64, seed.1 as f64), (1.0, 1.0));
        flood(&mut open, width, seed, |y, columns| {
            bounds = bounds.union(Rect::new(columns.start as f64, y as f64, columns.end as f64, (y + 1) as f64));
            samples[y * width..][columns].fill(Sample::Filled);
        });
        Ok((Region { samples, width, bounds }, seen))
    }

    /// The frontmost shape that is part of the region and not of its boundary. The fill has to go
    /// in front of it.
    fn ground(&self, point: Point, seen: u32, tolerance: u8, region: &Region, to_scene: Affine) -> Option<ShapeId> {
        let is_ground = |shape: &Shape| {
            let mut colours = shape.fill().into_iter().chain(shape.stroke());
            shape.is_hit(point, 0.0)
                || colours.any(|colour| colour.a == 255 && is_similar(colour.to_pixel(), seen, tolerance))
        };
        self.near(to_scene.transform_rect_bbox(region.bounds)).find(|node| is_ground(&node.shape)).map(|node| node.id)
    }
}

fn is_similar(a: u32, b: u32, tolerance: u8) -> bool {
    a == b || a.to_ne_bytes().into_iter().zip(b.to_ne_bytes()).all(|(a, b)| a.abs_diff(b) <= tolerance)
}

#[derive(Clone, Copy, PartialEq)]
enum Sample {
    Filled,
    Boundary,
    /// The same colour, on the far side of a boundary.
    Elsewhere,
}

struct Region {
    samples: Vec<Sample>,
    width: usize,
    /// Around the filled samples.
    bounds: Rect,
}

impl Region {
    /// Grows into the boundary. The far side grows too, so the fill stops at the middle of a thin
    /// line and does not show beyond it.
    fn grow(&mut self, steps: usize) {
        let (width, height) = (self.width, self.samples.len() / self.width);
        let near = self.bounds.inflate(2.0 * steps as f64, 2.0 * steps as f64);
        let rows = near.y0 as usize..(near.y1 as usize).min(height);
        let cells = rows.flat_map(|y| (near.x0 as usize..(near.x1 as usize).min(width)).map(move |x| (x, y)));
        let mut boundary: Vec<(usize, usize)> =
            cells.filter(|(x, y)| self.samples[y * width + x] == Sample::Boundary).collect();
        for _ in 0..steps {
            let mut claimed = Vec::new();
            boundary.retain(|&(x, y)| {
                let around = [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)];
                let touches = |sample: &Sample| {
                    around.iter().any(|&(x, y)| x < width && y < height && self.samples[y * width + x] == *sample)
                };
                let claim = [Sample::Filled, Sample::Elsewhere].into_iter().find(touches);
                claimed.extend(claim.map(|sample| (y * width + x, sample)));
                claim.is_none()
            });
            claimed.into_iter().for_each(|(index, sample)| self.samples[index] = sample);
        }
    }
}
