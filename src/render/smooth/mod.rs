//! Paints a stack of shapes onto a tile in smooth mode: their order, layers, effects and blends.

mod letters;
mod ops;

use super::blur::{Blurred, SourcePainter};
use super::target::Target;
use super::tile::Ground;
use crate::geometry::corners;
use crate::prefetch::prefetch;
use crate::raster::blend::BlendMode;
use crate::raster::cell::CellSet;
use crate::raster::coverage::Coverage;
use crate::raster::smooth_tile::SmoothTile;
use crate::scene::ops::Compositing;
use crate::scene::soft_mask::SoftMask;
use crate::scene::stack::{Item, Part, Parts};
use crate::scene::stroke::StrokeBuffers;
use crate::{FillRule, Geometry, Mode};
use fearless_simd::Level;
use kurbo::Affine;
use letters::Letters;

/// Tiles for layers are kept up to this many. Deep nesting is rare, and each is a megabyte.
const MOST_SPARE: usize = 4;

pub(super) struct SmoothPainter {
    level: Level,
    spare: Vec<SmoothTile>,
    coverage: Coverage,
    strokes: StrokeBuffers,
    letters: Letters,
}

/// Cells that were left for later, because a part that blends needs to know what is behind it there.
struct Deferred {
    /// How many items are behind that part.
    behind: usize,
    cells: CellSet,
}

impl SmoothPainter {
    pub fn new(level: Level) -> Self {
        Self {
            level,
            spare: Vec::new(),
            coverage: Coverage::default(),
            strokes: StrokeBuffers::default(),
            letters: Letters::new(level),
        }
    }

    /// Fills `rows` with the target's scene over the pixel `background`.
    pub fn render(&mut self, target: &Target<'_>, background: u32, ground: Option<Ground>, rows: &mut [&mut [u32]]) {
        let items = target.scene.stack(target.area());
        self.fill_rows(target, background, rows, |painter, tile| {
            tile.allow_floors();
            painter.stack(target, &items, ground, tile);
        });
    }

    fn fill_rows(
        &mut self,
        target: &Target<'_>,
        background: u32,
        rows: &mut [&mut [u32]],
        paint: impl FnOnce(&mut Self, &mut SmoothTile),
    ) {
        let mut tile = self.take_tile();
        tile.start(target.window);
        paint(self, &mut tile);
        tile.finish(target.window, background, rows);
        self.give_back(tile);
    }

    fn take_tile(&mut self) -> SmoothTile {
        self.spare.pop().unwrap_or_else(|| SmoothTile::new(self.level))
    }

    fn new_layer(&mut self, wanted: &CellSet) -> SmoothTile {
        let mut layer = self.take_tile();
        layer.start_layer(wanted);
        layer
    }

    fn give_back(&mut self, tile: SmoothTile) {
        if self.spare.len() < MOST_SPARE {
            self.spare.push(tile);
        }
    }

    /// Paints `items` from the front to the back, behind what `tile` holds.
    fn stack(&mut self, target: &Target<'_>, items: &[Item<'_>], ground: Option<Ground>, tile: &mut SmoothTile) {
        let mut deferred = Vec::new();
        let (mut parts, mut batch) = (Parts(items), Vec::new());
        while !parts.0.is_empty() {
            next_batch(target, &mut parts, tile, &mut batch);
            for &Upcoming { part, behind } in &batch {
                if !is_hidden(target, part, tile)
                    && let Some(cells) = self.part(target, part, tile)
                {
                    deferred.push(Deferred { behind, cells });
                }
            }
        }
        if !deferred.is_empty() {
            self.blend(target, items, deferred, ground, tile);
        }
    }

    /// Paints `part` behind what `tile` holds. If it blends, this closes its cells instead, and returns them.
    #[inline]
    fn part(&mut self, target: &Target<'_>, part: Part<'_>, tile: &mut SmoothTile) -> Option<CellSet> {
        let pinned = target.for_pinned(part);
        let own_target = pinned.as_ref().unwrap_or(target);
        if let Part::Shape(node, _) = part
            && (!node.shape.has_layer() || node.shape.is_only_faded())
        {
            self.ops(own_target, node, node.shape.style.opacity, tile);
            return None;
        }
        let compositing = part.compositing()?;
        if compositing.blend_mode == BlendMode::Normal {
            let layer = self.layer(own_target, part, &compositing, tile.open());
            tile.merge(&layer, compositing.opacity);
            self.give_back(layer);
            return None;
        }
        let mut cells = CellSet::default();
        for (node, bounds) in part.shapes() {
            tile.close(target.place_alone(node, bounds), &mut cells);
        }
        Some(cells)
    }

    /// Paints the deferred cells from the back to the front, each up to the part that deferred it.
    ///
    /// Each part goes on by itself, so that a cell does not depend on how the others' blends divide the stack.
    fn blend(
        &mut self,
        target: &Target<'_>,
        items: &[Item<'_>],
        mut deferred: Vec<Deferred>,
        ground: Option<Ground>,
        tile: &mut SmoothTile,
    ) {
        // No cell is in two of the sets, so this adds one that is absent and takes out one that is present.
        let toggle = |all: &mut CellSet, some: &CellSet| all.iter_mut().zip(some).for_each(|(all, some)| *all ^= some);
        let mut wanted = CellSet::default();
        for Deferred { cells, .. } in &deferred {
            toggle(&mut wanted, cells);
        }
        let mut backdrop = self.new_layer(&wanted);
        if let Some(ground) = ground {
            self.coverage.edges.ring(&corners(ground.window.to_rect()), false);
            backdrop.fill(&mut self.coverage, FillRule::NonZero, ground.color.to_unit());
        }
        let mut parts = Parts(items);
        while let Some(next) = deferred.last() {
            let behind = items.len() - parts.0.len();
            let Some(part) = parts.next() else { break };
            backdrop.set_open(&wanted);
            if !is_hidden(target, part, &backdrop) {
                let compositing = part.compositing().unwrap_or(Compositing::fading(1.0));
                let layer = self.layer(&target.for_pinned(part).unwrap_or(*target), part, &compositing, &wanted);
                backdrop.cover_with(&layer, compositing.blend_mode, compositing.opacity);
                self.give_back(layer);
            }
            if behind == next.behind {
                toggle(&mut wanted, &next.cells);
                deferred.pop();
            }
        }
        tile.merge(&backdrop, 1.0);
        self.give_back(backdrop);
    }

    /// The `wanted` cells of `part`, complete but for its opacity and its blend mode.
    fn layer(
        &mut self,
        target: &Target<'_>,
        part: Part<'_>,
        compositing: &Compositing<'_>,
        wanted: &CellSet,
    ) -> SmoothTile {
        let mut layer = self.new_layer(wanted);
        let (effect, target) = &target.under_effect(compositing.effect);
        if effect.blur > 0.0 {
            let blurred = Blurred::shape(self, target, part, effect.blur);
            self.blurred(&blurred, &mut layer);
        } else {
            self.content(target, part, &mut layer);
        }
        if let Some(shadow) = effect.total_shadow() {
            if !compositing.clips.is_empty() {
                layer.set_open(wanted); // They may have cut holes in cells that were opaque.
            }
            let shadow = Blurred::shadow(self, target, part, shadow);
            self.blurred(&shadow, &mut layer);
        }
        if let Some(mask) = compositing.soft_mask {
            self.soft_mask(target, mask, compositing.transform, &mut layer);
        }
        layer
    }

    /// Paints a shape and clips it, or paints a group's members, onto an empty `layer`.
    fn content(&mut self, target: &Target<'_>, part: Part<'_>, layer: &mut SmoothTile) {
        match part {
            Part::Group(_, items) => self.stack(target, items, None, layer),
            Part::Shape(node, _) => {
                self.ops(target, node, 1.0, layer);
                if let Some(compositing) = part.compositing() {
                    self.clip(target, &compositing, node.shape.quality(), layer);
                }
            }
        }
    }

    fn blurred(&mut self, blurred: &Blurred, layer: &mut SmoothTile) {
        self.coverage.edges.ring(&corners(blurred.bounds().expand()), false);
        layer.fill_shaded(&mut self.coverage, FillRule::NonZero, blurred, 1.0);
    }

    fn soft_mask(&mut self, target: &Target<'_>, mask: &SoftMask, transform: Affine, layer: &mut SmoothTile) {
        let mut painted = self.new_layer(&layer.painted());
        if let Some(inner) = target.within(mask.artwork(), transform * mask.transform()) {
            self.stack(&inner, &inner.scene.stack(inner.area()), None, &mut painted);
        }
        let kind = mask.kind();
        layer.fade_by(&painted, |color| kind.strength(color));
        self.give_back(painted);
    }
}

struct Upcoming<'a> {
    part: Part<'a>,
    /// How many items are behind it.
    behind: usize,
}

/// Takes the next few parts that may show from the front of `parts`, and asks for their memory. A small shape
/// takes longer to fetch than to paint, unless several are fetched at once.
fn next_batch<'a>(target: &Target<'_>, parts: &mut Parts<'a>, tile: &SmoothTile, batch: &mut Vec<Upcoming<'a>>) {
    const LENGTH: usize = 16;
    batch.clear();
    while batch.len() < LENGTH
        && let Some(part) = parts.next_back()
    {
        if !is_hidden(target, part, tile) {
            if let Some(node) = part.node() {
                prefetch(&**node);
            }
            batch.push(Upcoming { part, behind: parts.0.len() });
        }
    }
    let geometries = || batch.iter().filter_map(|upcoming| Some(&upcoming.part.node()?.shape.geometry));
    geometries().for_each(Geometry::prefetch);
    for geometry in geometries() {
        if let Geometry::Text(text) = geometry {
            text.glyphs(Mode::Smooth).prefetch();
        }
    }
}

/// Whether painting `part` could change nothing that is wanted.
#[inline]
fn is_hidden(target: &Target<'_>, part: Part<'_>, tile: &SmoothTile) -> bool {
    let is_covered = match part {
        Part::Shape(_, bounds) => tile.hides(target.place(bounds.to_rect())),
        Part::Group(..) => part.shapes().all(|(_, bounds)| tile.hides(target.place(bounds))),
    };
    is_covered || target.is_cancelled()
}

impl SourcePainter for SmoothPainter {
    const IS_CLASSIC: bool = false;

    fn level(&self) -> Level {
        self.level
    }

    fn paint_source(&mut self, target: &Target<'_>, part: Part<'_>, rows: &mut [&mut [u32]]) {
        self.fill_rows(target, 0, rows, |painter, tile| painter.content(target, part, tile));
    }
}
