//! What SVG does to an element as a whole: filters, masks, blend modes and isolation.

use super::{Importer, Inherited, filter, paint};
use crate::geometry::{corners, polygon};
use crate::paint::{BlendMode, MaskKind, Shadow, SoftMask};
use crate::scene::Parent;
use crate::scene::artwork::Artwork;
use crate::scene::effect::Effect;
use crate::scene::mask::Mask;
use crate::translation::tr;
use crate::{Color, Geometry, Keep, Result, Shape, ShapeId, Style};
use kurbo::{Affine, BezPath, Rect};
use std::rc::Rc;
use usvg::{Group, Node};

/// A filter's region that leaves out only what lies beyond this share of a blur's reach cuts nothing that shows.
const VISIBLE_SHARE: f64 = 0.65;

/// What is to be done to a group once it has its members.
pub(super) struct Finish {
    effect: Effect,
    /// The clips that come after the effect, and so cannot be left to the members.
    clips: Vec<Rc<BezPath>>,
    mask: Option<SoftMask>,
    blend_mode: BlendMode,
    is_isolated: bool,
}

impl<'a> Importer<'a> {
    /// What the filters of a member of `outer` do. `None` if no effect of ours does that.
    pub(super) fn effect_of(&self, group: &Group, outer: &Inherited) -> Option<Effect> {
        let does_nothing = outer.ignores_whitening && filter::only_whitens(group.filters());
        filter::to_effect(group, outer.transform * paint::affine(group.transform()))
            .or(does_nothing.then_some(Effect::NONE))
    }

    /// `None` if `group` needs nothing that its members cannot inherit.
    pub(super) fn finish_for(&mut self, group: &'a Group, inner: &mut Inherited) -> Result<Option<Finish>> {
        let effect = filter::to_effect(group, inner.transform).unwrap_or(Effect::NONE);
        let mut clips = Vec::new();
        if !effect.is_none() {
            clips = std::mem::take(&mut inner.clips);
            clips.extend(
                group.filters().iter().map(|filter| (inner.transform * outline(paint::rect(filter.rect()))).into()),
            );
        }
        let mask = group.mask().map(|mask| self.soft_mask(mask)).transpose()?;
        let finish = Finish {
            effect,
            clips,
            mask: mask.map(|mask| mask.transformed(inner.transform)),
            blend_mode: blend_mode(group.blend_mode()),
            is_isolated: group.should_isolate() && holds_blend(group),
        };
        let is_needed =
            !effect.is_none() || finish.mask.is_some() || finish.blend_mode != BlendMode::Normal || finish.is_isolated;
        Ok(is_needed.then_some(finish))
    }

    pub(super) fn finish_group(&mut self, id: ShapeId, finish: Finish) -> Result<()> {
        let Some(ink) = self.scene.paint_bounds(&[id]) else { return Ok(()) };
        let Finish { effect, mut clips, mut mask, blend_mode, is_isolated } = finish;
        let visible = Effect {
            blur: effect.blur * VISIBLE_SHARE,
            shadow: effect.shadow.map(|shadow| Shadow { blur: shadow.blur * VISIBLE_SHARE, ..shadow }),
        };
        clips.retain(|clip| !super::is_rectangle_around(clip, visible.spread(ink)));
        if !clips.is_empty() {
            let window = self.mask_of_clips(&clips, effect.spread(ink))?;
            mask = Some(if let Some(mask) = mask { window.and(mask)? } else { window });
        }
        self.scene.update(id, |group| {
            group.set_soft_mask(mask);
            group.style.change_details(|details| {
                details.effect = effect;
                details.blend_mode = blend_mode;
                details.isolated = is_isolated;
            });
        })
    }

    /// Dissolves a group that usvg made only to hold one element's own attributes.
    pub(super) fn unwrap_group(&mut self, id: ShapeId) -> Result<()> {
        let members: Vec<ShapeId> = self.scene.members(id).take(2).collect();
        let [only] = members[..] else { return Ok(()) };
        let can_inherit = |shape: &Shape| {
            shape.compositing().is_none_or(|own| {
                own.effect.is_none()
                    && own.soft_mask.is_none()
                    && own.opacity == 1.0
                    && own.blend_mode == BlendMode::Normal
            })
        };
        if self.scene.shape(only).is_some_and(|shape| !shape.is_group() && can_inherit(shape)) {
            self.scene.ungroup(id)?;
        }
        Ok(())
    }

    /// A mask that lets through what all of `clips` do, within `area`.
    fn mask_of_clips(&mut self, clips: &[Rc<BezPath>], area: Rect) -> Result<SoftMask> {
        let mut window = Shape::new(Geometry::Rect { rect: area, radius: 0.0 }).with_style(Style::filled(Color::WHITE));
        for clip in clips.iter().filter(|clip| clip.is_finite()) {
            self.count_segments(clip)?;
            window.change_masks(|masks| masks.push(Mask::new(BezPath::clone(clip), Keep::Inside)));
        }
        let mut scene = Artwork::empty_scene()?;
        scene.add(window)?;
        Ok(SoftMask::of_artwork(Artwork::new(scene)?, MaskKind::Alpha))
    }

    fn soft_mask(&mut self, source: &'a usvg::Mask) -> Result<SoftMask> {
        if source.color_interpolation() == usvg::ColorInterpolation::LinearRGB {
            self.warnings.add(&tr!("a mask in linear light was read in sRGB"));
        }
        let is_alpha = source.kind() == usvg::MaskType::Alpha || is_whitened(source.root());
        let kind = if is_alpha { MaskKind::Alpha } else { MaskKind::Luminance };
        let mask = SoftMask::of_artwork(self.artwork(source.root(), Some(paint::rect(source.rect())))?, kind);
        match source.mask() {
            Some(further) => mask.and(self.soft_mask(further)?),
            None => Ok(mask),
        }
    }

    /// The shapes of a pattern, or those of a mask within its `region`. Each is made once.
    pub(super) fn artwork(&mut self, root: &'a Group, region: Option<Rect>) -> Result<Artwork> {
        let identity = std::ptr::from_ref(root) as usize;
        if let Some(known) = self.artworks.get(&identity) {
            return Ok(known.clone());
        }
        let outer = std::mem::replace(&mut self.scene, Artwork::empty_scene()?);
        let inherited = Inherited {
            parent: Parent::Layer(self.scene.top_layer()),
            // Not 0, where a group could be taken for a layer.
            depth: 1,
            transform: Affine::IDENTITY,
            opacity: 1.0,
            clips: region.map(|region| outline(region).into()).into_iter().collect(),
            ignores_whitening: region.is_some() && is_whitened(root),
            is_in_artwork: true,
            traits: Default::default(),
            picture_id: String::new(),
        };
        let result = self.group(root, &inherited, false);
        let scene = std::mem::replace(&mut self.scene, outer);
        let artwork = result.and_then(|()| Artwork::new(scene))?;
        self.artworks.insert(identity, artwork.clone());
        Ok(artwork)
    }
}

fn outline(rect: Rect) -> BezPath {
    polygon::to_path(&[corners(rect)])
}

/// Whether a filter turns all of `group` white, so that its luminance is its alpha.
fn is_whitened(group: &Group) -> bool {
    let member_is = |member: &Node| matches!(member, Node::Group(member) if is_whitened(member));
    filter::only_whitens(group.filters()) || (group.has_children() && group.children().iter().all(member_is))
}

/// Whether something within `group` would blend with what is behind the group, if that were not isolated.
fn holds_blend(group: &Group) -> bool {
    group.children().iter().any(|member| match member {
        Node::Group(member) => {
            member.blend_mode() != usvg::BlendMode::Normal || (!member.should_isolate() && holds_blend(member))
        }
        _ => false,
    })
}

pub(super) fn blend_mode(mode: usvg::BlendMode) -> BlendMode {
    let name = mode.to_string();
    let known = crate::formats::svg::BLEND_MODES.iter().find(|(_, own)| *own == name);
    known.map_or(BlendMode::Normal, |(mode, _)| *mode)
}
