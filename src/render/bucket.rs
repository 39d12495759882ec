//! Bucket fill: the region that the eye sees around a point, as an ordinary shape.

use super::region::Frame;
use crate::geometry::{douglas_peucker, polygon};
use crate::raster::seed_fill::{Found, flood};
use crate::raster::trace_border::trace_border;
use crate::translation::tr;
use crate::{Color, Error, Geometry, LayerId, Mode, Result, Scene, Shape, ShapeId, Style};
use kurbo::{Affine, BezPath, Point, Rect};
use std::cmp::Ordering;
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
    /// In smooth mode the shape is stacked behind its boundaries, as far as its layer allows, and
    /// reaches a little under them, so that no fringe shows along their soft edges.
    pub fn bucket_fill(&mut self, point: impl Into<Point>, bucket: &Bucket) -> Result<ShapeId> {
        let (point, layer) = (point.into(), bucket.layer.unwrap_or(self.top_layer()));
        let area = bucket.within.unwrap_or(self.page().rect()).abs();
        if !area.contains(point) {
            return Err(Error::invalid(tr!(
                "there is nothing to fill at ({x}, {y}): it is off the page",
                x = point.x,
                y = point.y
            )));
        }
        let is_smooth = self.page().mode == Mode::Smooth;
        let finest = (MOST_SAMPLES / area.area()).sqrt().min(30_000.0 / area.size().max_side());
        // A power of two keeps the samples on the page's own pixel grid.
        let scale = if is_smooth { finest.min(DETAIL).log2().floor().exp2() } else { 1.0 };
        let frame = Frame { zoom: 1.0, ..Frame::new(area, scale)? };
        let (mut region, seen) = self.sample(frame, point, bucket.tolerance)?;
        let to_scene = Affine::translate(frame.device.origin().to_vec2()).then_scale(scale.recip());

        self.atomically(|scene| {
            // It starts as a box with no paint, to find its place in the stack by.
            let near = to_scene.transform_rect_bbox(region.bounds.inflate(4.0, 4.0));
            let ground = scene.ground(point, seen, bucket.tolerance, near);
            let blank = Style { stroke: None, ..Style::default() };
            let id = scene.add_to(layer, Shape::new(Geometry::Rect { rect: near, radius: 0.0 }).with_style(blank))?;
            if is_smooth {
                let height = |layer: LayerId| scene.layer_position(layer).unwrap_or(0);
                match ground.and_then(|ground| Some((ground, height(scene.layer_of(ground)?).cmp(&height(layer))))) {
                    Some((_, Ordering::Greater)) => {}
                    Some((ground, Ordering::Equal)) => scene.tuck(id, layer, Some(scene.root_of(ground))),
                    _ => scene.tuck(id, layer, None),
                }
                let mut front = scene.clone();
                front.set_page(scene.page().with_background(Color::TRANSPARENT))?;
                front.remove(
                    &scene.near(near).map(|node| node.id).skip_while(|&other| other != id).collect::<Vec<_>>(),
                )?;
                let mut cover = vec![0; region.samples.len()];
                frame.render(&front, &AtomicBool::new(false), &mut cover)?;
                region.grow(&cover, ground.is_some());
                region.close_hidden_holes(&cover);
            }
            let path = Geometry::Path(to_scene * region.outline(is_smooth));
            scene.update(id, |shape| *shape = Shape::new(path).with_style(Style::filled(bucket.color))).map(|()| id)
        })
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
        flood(&mut open, width, seed, |Found { y, columns, .. }| {
            bounds = bounds.union(Rect::new(columns.start as f64, y as f64, columns.end as f64, (y + 1) as f64));
            samples[y * width..][columns].fill(Sample::Filled);
        });
        Ok((Region { samples, width, bounds }, seen))
    }

    /// The frontmost shape that is part of the region and not of its boundary. The fill has to go
    /// in front of it.
    fn ground(&self, point: Point, seen: u32, tolerance: u8, near: Rect) -> Option<ShapeId> {
        let is_ground = |shape: &Shape| {
            let mut colours = shape.ops().filter_map(|op| op.paint()?.as_color());
            shape.is_hit(point, 0.0)
                || colours.any(|colour| colour.a == 255 && is_similar(colour.to_pixel(), seen, tolerance))
        };
        self.near(near).find(|node| is_ground(&node.shape)).map(|node| node.id)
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
    /// Grows into the boundary under `cover`, the pixels in front. Over a `ground` shape it grows
    /// one sample regardless, or a rim of the old colour would stay. The far side grows too, so the
    /// fill stops at the middle of a thin line.
    fn grow(&mut self, cover: &[u32], ground: bool) {
        const STEPS: usize = 3;
        let (width, height) = (self.width, self.samples.len() / self.width);
        let near = self.bounds.inflate(2.0 * STEPS as f64, 2.0 * STEPS as f64);
        let rows = near.y0 as usize..(near.y1 as usize).min(height);
        let cells = rows.flat_map(|y| (near.x0 as usize..(near.x1 as usize).min(width)).map(move |x| (x, y)));
        let mut boundary: Vec<(usize, usize)> = cells
            .filter(|(x, y)| self.samples[y * width + x] == Sample::Boundary && (ground || cover[y * width + x] != 0))
            .collect();
        for _ in 0..STEPS {
            let mut claimed = Vec::new();
            boundary.retain(|&(x, y)| {
                let around = [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)];
                let touches = |sample: &Sample| {
                    around.iter().any(|&(x, y)| x < width && y < height && self.samples[y * width + x] == *sample)
                };
                let claim = [Sample::Filled, Sample::Elsewhere].into_iter().find(touches);
                claimed.extend(claim.map(|sample| (y * width + x, sample)));
                claim.is_none() && cover[y * width + x] != 0
            });
            claimed.into_iter().for_each(|(index, sample)| self.samples[index] = sample);
        }
    }

    /// Fills each island that opaque shapes in front hide, so that moving them leaves no hole.
    fn close_hidden_holes(&mut self, cover: &[u32]) {
        let (width, bounds) = (self.width, self.bounds);
        let mut open: Vec<bool> = self.samples.iter().map(|&sample| sample != Sample::Filled).collect();
        for y in bounds.y0 as usize..bounds.y1 as usize {
            for x in bounds.x0 as usize..bounds.x1 as usize {
                if !open[y * width + x] {
                    continue;
                }
                let (mut spans, mut is_hidden) = (Vec::new(), true);
                flood(&mut open, width, (x, y), |Found { y, columns, .. }| {
                    let is_island = bounds.inset(-1.0).contains_rect(Rect::new(
                        columns.start as f64,
                        y as f64,
                        columns.end as f64,
                        (y + 1) as f64,
                    ));
                    let span = y * width + columns.start..y * width + columns.end;
                    is_hidden &= is_island && cover[span.clone()].iter().all(|pixel| pixel >> 24 == 255);
                    spans.extend(is_hidden.then_some(span));
                });
                spans.into_iter().filter(|_| is_hidden).for_each(|span| self.samples[span].fill(Sample::Filled));
            }
        }
    }

    fn outline(&self, simplify: bool) -> BezPath {
        let inside: Vec<bool> = self.samples.iter().map(|&sample| sample == Sample::Filled).collect();
        let mut rings = trace_border(&inside, self.width);
        for ring in rings.iter_mut().filter(|ring| simplify && ring.len() > 8) {
            ring.push(ring[0]);
            *ring = douglas_peucker::simplify(ring, 0.75);
            ring.pop();
        }
        polygon::to_path(&rings)
    }
}
