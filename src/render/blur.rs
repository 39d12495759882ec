//! The blurred picture of a shape or a group, for its blur or its shadow.
//!
//! The shape is painted by itself, around the tile as far as the blur reaches, whatever covers it in
//! the scene. For a wide blur that picture is reduced to a half, a quarter or less of the size, and enlarged
//! again once it is blurred. So every blur costs about the same.

use super::shared::{self, Key, Recipe, Shared};
use super::target::Target;
use super::tile::{TileId, WHOLE};
use crate::raster::gaussian_blur::{Channels, Kernel, gaussian_blur};
use crate::raster::sampler::{Sampler, Sampling};
use crate::raster::shader::{CellColors, Shader};
use crate::raster::texture::Texture;
use crate::raster::{TILE, Window};
use crate::scene::effect::Shadow;
use crate::scene::stack::{Item, Part};
use fearless_simd::{Level, Simd};
use kurbo::{Affine, Point, Rect, Size, Vec2};
use std::sync::Arc;

/// A blur wider than this many pixels is made at a smaller size. From half of it up, enlarging it
/// again is off by at most one level.
const WIDEST: f64 = 6.0;
/// Several things are painted up to this many times finer than the reduced picture, and then averaged. Two
/// that abut within one pixel leave some of it uncovered, which would make a mosaic translucent.
const MOST_DETAIL: f64 = 4.0;
/// The variance, in the reduced picture's pixels, that reducing and enlarging add: a box's and a tent's.
const RESAMPLING_VARIANCE: f64 = 1.0 / 12.0 + 1.0 / 6.0;

pub(super) trait SourcePainter {
    /// Whether it draws by the classic algorithms.
    const IS_CLASSIC: bool;

    fn level(&self) -> Level;

    /// Fills `rows` with what `part` paints on the target's window, without its effect, mask or opacity.
    fn paint_source(&mut self, target: &Target<'_>, part: Part<'_>, rows: &mut [&mut [u32]]);
}

/// A shader for the pixels of one tile.
pub(super) struct Blurred {
    shared: Arc<Shared>,
    to_texels: Affine,
    sampling: Sampling,
    /// For a shadow, its premultiplied colour.
    tint: Option<[f32; 4]>,
}

impl Blurred {
    pub fn shape(painter: &mut impl SourcePainter, target: &Target<'_>, part: Part<'_>, deviation: f64) -> Self {
        Self::new(painter, target, part, deviation, Vec2::ZERO, None)
    }

    pub fn shadow(painter: &mut impl SourcePainter, target: &Target<'_>, part: Part<'_>, shadow: Shadow) -> Self {
        Self::new(painter, target, part, shadow.blur, shadow.offset, Some(shadow.color.premultiplied()))
    }

    /// Holds the pixels of the tile that it paints on.
    pub fn bounds(&self) -> Rect {
        let window = self.shared.texture.window;
        if window.is_empty() {
            return Rect::ZERO;
        }
        self.to_texels.inverse().transform_rect_bbox(window.inflate(1).to_rect()).intersect(WHOLE.to_rect())
    }

    #[inline(always)]
    fn sampler(&self) -> Sampler<&Texture> {
        Sampler { texels: &self.shared.texture, to_texels: self.to_texels, sampling: self.sampling, period: None }
    }

    fn new<P: SourcePainter>(
        painter: &mut P,
        target: &Target<'_>,
        part: Part<'_>,
        deviation: f64,
        offset: Vec2,
        tint: Option<[f32; 4]>,
    ) -> Self {
        let [a, b, c, d, ..] = target.view.as_coeffs();
        let (across, down) = (Reduced::new(deviation * a.hypot(c)), Reduced::new(deviation * b.hypot(d)));
        let is_reduced = across.factor > 1.0 || down.factor > 1.0;
        let reduce = Affine::scale_non_uniform(across.factor.recip(), down.factor.recip());
        let is_one_thing = matches!(part, Part::Shape(node, _) if node.shape.ops().count() < 2);
        let detail =
            [across.factor, down.factor].map(|factor| if is_one_thing { 1.0 } else { factor.min(MOST_DETAIL) });
        let to_source = reduce.then_scale_non_uniform(detail[0], detail[1]);
        let mut source = Target::new(target.scene, to_source * target.view.pre_translate(offset), target.zoom);
        source.effect_depth = target.effect_depth;
        source.allows_crisp = target.allows_crisp && to_source == Affine::IDENTITY;
        source.overhang = target.overhang;

        // The factors are powers of two, so the whole tile lies within one tile of the reduced picture.
        let corner = reduce * target.tile.origin().to_point();
        let [x, y] = [corner.x, corner.y].map(|at| (at / TILE as f64).floor() as i64);
        let tile = TileId { x, y };
        let blur = Blur {
            source,
            detail: Size::new(detail[0], detail[1]),
            tile,
            across: Kernel::new(across.deviation),
            down: Kernel::new(down.deviation),
            channels: if tint.is_some() { Channels::Alpha } else { Channels::All },
        };
        Self {
            shared: blur.picture(painter, part, [across.deviation, down.deviation]),
            to_texels: reduce.then_translate(corner.to_vec2() - tile.origin()),
            sampling: if is_reduced { Sampling::Smooth } else { Sampling::Nearest },
            tint,
        }
    }
}

impl Shader for Blurred {
    #[inline(always)]
    fn at(&self, point: Point) -> [f32; 4] {
        let color = self.sampler().at(point);
        self.tint.map_or(color, |tint| tint.map(|channel| channel * color[3]))
    }

    #[inline(always)]
    fn cell<S: Simd>(&self, simd: S, x: usize, y: usize) -> CellColors<S> {
        let mut colors = self.sampler().cell(simd, x, y);
        if let Some([r, g, b, a]) = self.tint {
            for color in &mut colors {
                *color = [color[3] * r, color[3] * g, color[3] * b, color[3] * a];
            }
        }
        colors
    }
}

/// A blur along one axis, in the pixels of a picture that is `factor` times smaller.
struct Reduced {
    factor: f64,
    deviation: f64,
}

impl Reduced {
    fn new(deviation: f64) -> Self {
        if deviation <= WIDEST || !deviation.is_finite() {
            return Self { factor: 1.0, deviation: deviation.min(WIDEST) };
        }
        let factor = (deviation / WIDEST).log2().ceil().exp2();
        Self { factor, deviation: ((deviation / factor).powi(2) - RESAMPLING_VARIANCE).sqrt() }
    }
}

/// One tile of a blurred picture.
struct Blur<'a> {
    source: Target<'a>,
    /// The source's pixels in one of the blurred picture's.
    detail: Size,
    tile: TileId,
    across: Kernel,
    down: Kernel,
    channels: Channels,
}

impl Blur<'_> {
    /// Enlarging reads one pixel beyond the tile.
    fn wanted(&self) -> Window {
        WHOLE.inflate(1)
    }

    /// From the blurred picture's pixels to the source's.
    fn to_source(&self) -> Affine {
        Affine::scale_non_uniform(self.detail.width, self.detail.height)
    }

    /// The pixels that the tile is blurred from.
    fn reach(&self) -> Rect {
        self.wanted().to_rect().inflate(self.across.radius().into(), self.down.radius().into()) + self.tile.origin()
    }

    fn picture<P: SourcePainter>(&self, painter: &mut P, part: Part<'_>, deviations: [f64; 2]) -> Arc<Shared> {
        // The part holds only those members of a group that touch the window in hand.
        let members = match part {
            Part::Group(bracket, _) => bracket.group.map_or(Vec::new(), |group| {
                // With room for the whole cells that are painted.
                let pixels = self.to_source().transform_rect_bbox(self.reach()).inflate(8.0, 8.0);
                self.source.scene.stack_within(group.id, self.source.area_under(pixels))
            }),
            Part::Shape(..) => Vec::new(),
        };
        let part = if let Part::Group(bracket, _) = part { Part::Group(bracket, &members) } else { part };
        let nodes = || {
            let within = members.iter().filter_map(|item| match item {
                Item::Shape { node, .. } => Some(*node),
                Item::Begin(bracket) | Item::End(bracket) => bracket.group,
            });
            part.node().into_iter().chain(within)
        };
        let key = Key {
            sources: nodes().map(|node| Arc::as_ptr(node) as usize).collect(),
            view: shared::bits(self.source.view),
            tile: self.tile,
            recipe: Recipe::Blur {
                deviations: deviations.map(f64::to_bits),
                channels: self.channels,
                zoom: self.source.zoom.to_bits(),
                depth: self.source.effect_depth,
                is_classic: P::IS_CLASSIC,
                allows_crisp: self.source.allows_crisp,
            },
        };
        shared::get_or_make(&key, || {
            let source = self.paint(painter, part);
            let texture =
                gaussian_blur(painter.level(), &source, &self.across, &self.down, self.channels, self.wanted());
            Shared { texture, sources: nodes().map(|node| Arc::downgrade(node) as _).collect() }
        })
    }

    /// The source, counted from the tile's corner. It is painted on the fixed grid like any picture, so that
    /// the tiles on both sides of a border blur the very same pixels.
    fn paint(&self, painter: &mut impl SourcePainter, part: Part<'_>) -> Texture {
        let ink = match part {
            Part::Shape(node, _) => node.shape.ink_hull().ok(),
            Part::Group(..) => part.shapes().map(|(_, bounds)| bounds).reduce(|all, one| all.union(one)),
        };
        let rounding = super::pixel::ROUNDING;
        let from_source = |pixels: Rect| self.to_source().inverse().transform_rect_bbox(pixels);
        let ink = ink.map(|ink| from_source(self.source.place(ink).inflate(rounding, rounding)));
        let area = ink.map(|ink| ink.expand().intersect(self.reach()));
        let Some(area) = area.filter(|area| !area.is_zero_area()) else {
            return Texture::transparent(Window::new(0, 0, 0, 0));
        };
        let mut texture = Texture::transparent(Window::around(area - self.tile.origin()));
        for target in self.source.on_each_tile(self.to_source().transform_rect_bbox(area)) {
            let place = from_source(target.window.to_rect() + target.tile.origin()) - self.tile.origin();
            let mut rows = texture.rows_mut(Window::around(place));
            if self.detail.area() == 1.0 {
                painter.paint_source(&target, part, &mut rows);
            } else {
                let mut fine = Texture::transparent(target.window);
                painter.paint_source(&target, part, &mut fine.rows_mut(target.window));
                fine.average_into(&mut rows);
            }
        }
        texture
    }
}
