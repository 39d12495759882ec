//! Paints and pictures as Cairo's sources.

use super::{Painter, matrix};
use crate::formats::bitmap::{Photo, Profiles};
use crate::geometry::path_sink::longest_radius;
use crate::paint::{Gradient, GradientKind, Pattern, Sampling, Spread};
use crate::raster::gradient_shader::GradientShader;
use crate::scene::artwork::Artwork;
use crate::scene::paint::PaintRef;
use crate::scene::pattern::Content;
use crate::translation::tr;
use crate::{Bitmap, Color, Error, Result};
use kurbo::{Affine, Point, Rect};
use std::collections::hash_map::{Entry, HashMap};

/// A gradient or a pattern that would repeat more often than this across the region is one colour. Cairo
/// writes out each repeat of a gradient, and viewers draw each of a pattern.
const MOST_REPEATS: f64 = 4_000.0;
/// In the device's units. Cairo counts them in 24 bits.
const LARGEST_CELL: f64 = 1e6;
/// A cell of shapes is recorded at this size, since Cairo repeats only whole units.
const CELL_SIDE: f64 = 256.0;

/// What is used twice is stored once. Each key is held, so that nothing else gets its identity.
#[derive(Default)]
pub(super) struct Surfaces {
    pictures: HashMap<usize, (Bitmap, PictureSurface)>,
    cells: HashMap<(usize, [u64; 4]), (Artwork, cairo::RecordingSurface)>,
}

struct PictureSurface {
    surface: cairo::ImageSurface,
    to_bitmap: Affine,
}

impl PictureSurface {
    /// Cairo puts a photo's file into a PDF in place of the pixels, so those must lie as they do in that file.
    fn new(bitmap: &Bitmap) -> Result<Self> {
        let photo = Photo::of(bitmap, Profiles::Ignored)?;
        let (rect, to_bitmap) =
            photo.as_ref().map_or((bitmap.rect(), Affine::IDENTITY), |own| (own.rect, own.to_bitmap));
        let (width, height) = (rect.width() as usize, rect.height() as usize);
        let mut surface = cairo::ImageSurface::create(cairo::Format::ARgb32, width as i32, height as i32)?;
        for (y, row) in surface.data().map_err(Error::invalid)?.as_chunks_mut().0.chunks_exact_mut(width).enumerate() {
            for (x, pixel) in row.iter_mut().enumerate() {
                let at = to_bitmap * Point::new(x as f64 + 0.5, y as f64 + 0.5);
                *pixel = bitmap.pixel(at.x as u32, at.y as u32).to_pixel().to_ne_bytes();
            }
        }
        if let Some(photo) = photo {
            surface.set_mime_data(cairo::MIME_TYPE_JPEG, photo.jpeg)?;
        }
        Ok(Self { surface, to_bitmap })
    }
}

impl Painter<'_> {
    pub(super) fn set_color(&self, color: Color) {
        let [r, g, b, a] = color.to_unit().map(f64::from);
        self.context.set_source_rgba(r, g, b, a);
    }

    /// Makes `paint` the source, for a shape that `own` places. Returns the opacity that is still to be applied.
    pub(super) fn set_paint(&mut self, paint: PaintRef<'_>, own: Affine, sampling: Sampling) -> Result<f32> {
        // In these coordinates the finest repeat that is kept is one unit long.
        let to_repeats = own.then_scale(MOST_REPEATS / self.region.size().max_side());
        let place = own * paint.transform();
        let is_flat = !self.can_place(place);
        match paint {
            PaintRef::Gradient(gradient) if !is_flat => match GradientShader::new(gradient, to_repeats).flat_color() {
                Some(color) => self.set_color(color),
                None => self.set_source(&gradient_source(gradient), place)?,
            },
            PaintRef::Pattern(pattern) if !is_flat && shortest_side(pattern, to_repeats) >= 1.0 => {
                self.set_pattern(pattern, place, sampling)?;
                return Ok(pattern.opacity());
            }
            _ => self.set_color(paint.fallback()),
        }
        Ok(1.0)
    }

    /// Whether Cairo can work in the coordinates that `place` takes to the scene. It refuses those that are
    /// squashed flat, and aborts the process if neighbouring pixels round to one place in them.
    pub(super) fn can_place(&self, place: Affine) -> bool {
        const SCALES: std::ops::Range<f64> = 1e-12..1e12;
        let ((longest, shortest), region) =
            (self.device_stretch(place), place.inverse().transform_rect_bbox(self.region));
        let sides = [region.x0, region.y0, region.x1, region.y1];
        SCALES.contains(&longest)
            && SCALES.contains(&shortest)
            && sides.iter().all(|side| side.abs() * longest < SCALES.end)
    }

    fn set_source(&self, source: &cairo::Pattern, place: Affine) -> Result<()> {
        source.set_matrix(matrix(place.inverse()));
        Ok(self.context.set_source(source)?)
    }

    fn set_pattern(&mut self, pattern: &Pattern, place: Affine, sampling: Sampling) -> Result<()> {
        if self.device_stretch(place).0 * pattern.cell().size().max_side() > LARGEST_CELL {
            return Err(Error::limit(tr!("a pattern's cell is past the limit of a million points, for PDF and print")));
        }
        let (source, place) = match pattern.content() {
            Content::Picture(bitmap) => {
                let (source, to_bitmap) = self.picture_source(bitmap, sampling)?;
                (source, place * to_bitmap)
            }
            Content::Shapes(artwork) => {
                let cell = pattern.cell();
                let from_recording = Affine::scale_non_uniform(cell.width() / CELL_SIDE, cell.height() / CELL_SIDE)
                    .then_translate(cell.origin().to_vec2());
                (cairo::SurfacePattern::create(self.cell(artwork, cell, from_recording)?), place * from_recording)
            }
        };
        source.set_extend(cairo::Extend::Repeat);
        self.set_source(&source, place)
    }

    fn cell(&mut self, artwork: &Artwork, cell: Rect, from_recording: Affine) -> Result<cairo::RecordingSurface> {
        let key = (artwork.identity(), [cell.x0, cell.y0, cell.x1, cell.y1].map(f64::to_bits));
        if let Some((_, known)) = self.surfaces.cells.get(&key) {
            return Ok(known.clone());
        }
        let extent = cairo::Rectangle::new(0.0, 0.0, CELL_SIDE, CELL_SIDE);
        let recording = cairo::RecordingSurface::create(cairo::Content::ColorAlpha, Some(extent))?;
        let context = cairo::Context::new(&recording)?;
        context.transform(matrix(from_recording.inverse()));
        Painter { context: &context, region: cell, surfaces: self.surfaces, check: self.check }
            .shapes(artwork.scene())?;
        self.surfaces.cells.insert(key, (artwork.clone(), recording.clone()));
        Ok(recording)
    }

    /// Also returns the way from the source's pixels to the bitmap's.
    pub(super) fn picture_source(
        &mut self,
        bitmap: &Bitmap,
        sampling: Sampling,
    ) -> Result<(cairo::SurfacePattern, Affine)> {
        if let Entry::Vacant(place) = self.surfaces.pictures.entry(bitmap.identity()) {
            place.insert((bitmap.clone(), PictureSurface::new(bitmap)?));
        }
        let (_, picture) = &self.surfaces.pictures[&bitmap.identity()];
        let source = cairo::SurfacePattern::create(&picture.surface);
        if sampling == Sampling::Nearest {
            source.set_filter(cairo::Filter::Nearest);
        }
        Ok((source, picture.to_bitmap))
    }

    /// The most that the context's own transform, after `transform`, stretches any direction, and the least.
    pub(super) fn device_stretch(&self, transform: Affine) -> (f64, f64) {
        let own = self.context.matrix();
        let to_device = Affine::new([own.xx(), own.yx(), own.xy(), own.yy(), 0.0, 0.0]) * transform;
        let longest = longest_radius(to_device);
        (longest, to_device.determinant().abs() / longest)
    }
}

fn shortest_side(pattern: &Pattern, own: Affine) -> f64 {
    let [a, b, c, d, ..] = (own * pattern.transform()).as_coeffs();
    (pattern.cell().width() * a.hypot(b)).min(pattern.cell().height() * c.hypot(d))
}

fn gradient_source(gradient: &Gradient) -> cairo::Gradient {
    let source = match gradient.kind() {
        GradientKind::Linear { from, to } => (*cairo::LinearGradient::new(from.x, from.y, to.x, to.y)).clone(),
        GradientKind::Radial { center, radius, focus, focal_radius } => {
            (*cairo::RadialGradient::new(focus.x, focus.y, focal_radius, center.x, center.y, radius)).clone()
        }
    };
    for stop in gradient.stops_from_end_to_end() {
        let [r, g, b, a] = stop.color.to_unit().map(f64::from);
        source.add_color_stop_rgba(stop.offset, r, g, b, a);
    }
    source.set_extend(match gradient.spread() {
        Spread::Pad => cairo::Extend::Pad,
        Spread::Repeat => cairo::Extend::Repeat,
        Spread::Reflect => cairo::Extend::Reflect,
    });
    source
}
