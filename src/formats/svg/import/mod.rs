//! usvg's tree as editable shapes.

mod clip;
mod figure;
mod filter;
mod layer;
mod links;
mod paint;
mod picture;
mod shape;
mod text;

use super::Warnings;
use super::hints::{Hints, Traits};
use crate::formats::Stop;
use crate::formats::bitmap::PixelBudget;
use crate::scene::Parent;
use crate::scene::artwork::Artwork;
use crate::scene::mask::Mask;
use crate::translation::{msgid, tr};
use crate::{Bitmap, Color, Error, Geometry, Keep, Page, Result, Scene, Shape, limits};
use kurbo::{Affine, BezPath, Rect, Shape as _};
use links::PendingLinks;
use std::collections::HashMap;
use usvg::{Group, Node};

pub(super) const UNREADABLE_PICTURE: &str = msgid("an embedded picture was left out");

/// Further layers become groups.
const MOST_LAYERS: usize = 1_000;
/// Each shape gets its own copy of the clip paths around it. This bounds their segments in all.
const MOST_MASK_SEGMENTS: usize = 8_000_000;

pub(super) struct Parsed {
    pub tree: usvg::Tree,
    pub hints: Hints,
}

/// What the groups around an element hand down to it.
#[derive(Clone)]
struct Inherited {
    parent: Parent,
    depth: usize,
    transform: Affine,
    /// The opacity of groups that were not kept.
    opacity: f32,
    /// Even-odd regions in scene coordinates.
    clips: Vec<std::rc::Rc<BezPath>>,
    /// Within a mask that is read by its alpha, where a filter that turns all white changes nothing.
    ignores_whitening: bool,
    is_in_artwork: bool,
    traits: Traits,
    /// The id of the picture within.
    picture_id: String,
}

struct Importer<'a> {
    scene: Scene,
    hints: &'a Hints,
    /// For a drawing within the drawing.
    no_hints: &'a Hints,
    links: PendingLinks,
    stop: &'a Stop,
    warnings: &'a Warnings,
    pictures: HashMap<&'a [u8], Option<Bitmap>>,
    /// By the address of their group.
    artworks: HashMap<usize, Artwork>,
    pixels: PixelBudget,
    filtered_pixels_left: f64,
    mask_segments: usize,
}

pub(super) fn to_scene(Parsed { tree, hints }: &Parsed, stop: &Stop, warnings: &Warnings) -> Result<Scene> {
    let page = Page::new(tree.size().width().into(), tree.size().height().into());
    let background = hints.background.unwrap_or(Color::TRANSPARENT);
    let scene = Scene::new(Page { background, mode: hints.mode, dpi: hints.dpi.unwrap_or(page.dpi), ..page })?;
    let first = scene.top_layer();
    let root = Inherited {
        parent: Parent::Layer(first),
        depth: 0,
        transform: Affine::IDENTITY,
        opacity: 1.0,
        clips: Vec::new(),
        ignores_whitening: false,
        is_in_artwork: false,
        traits: Traits::default(),
        picture_id: String::new(),
    };
    let mut importer = Importer {
        scene,
        hints,
        no_hints: &Hints::default(),
        links: PendingLinks::default(),
        filtered_pixels_left: picture::FILTERED_PIXELS,
        artworks: HashMap::new(),
        stop,
        warnings,
        pictures: HashMap::new(),
        pixels: PixelBudget::default(),
        mask_segments: 0,
    };
    importer.group(tree.root(), &root, true)?;
    importer.join_links();

    let mut scene = importer.scene;
    if scene.layers().len() > 1 && scene.children(Parent::Layer(first)).next().is_none() {
        scene.remove_layer(first)?;
    }
    Ok(scene)
}

impl<'a> Importer<'a> {
    fn group(&mut self, group: &'a Group, outer: &Inherited, is_root: bool) -> Result<()> {
        let mut inner = Inherited { transform: outer.transform * paint::affine(group.transform()), ..outer.clone() };
        inner.opacity *= group.opacity().get();
        let hint = self.hints.of(group.id());
        inner.traits = inner.traits | self.hints.traits(group.id());
        if let Some(original) = hint.and_then(|hint| hint.original.as_deref()) {
            let shape = self.original(original, group, inner.transform)?;
            return self.add_all(
                vec![shape],
                group.id(),
                &Inherited { transform: inner.transform * original.place, ..inner },
            );
        }
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            inner.clips.push(clip::region(clip.root(), inner.transform * paint::affine(clip.transform())).into());
        }
        let finish = self.finish_for(group, &mut inner)?;

        // usvg wraps the whole drawing in a group for its viewBox, and single elements for their
        // transforms. Neither is a group to the user.
        let wraps_all = |child: &Group| {
            is_root
                && group.children().len() == 1
                && child.id().is_empty()
                && !child.should_isolate()
                && child.transform() != usvg::Transform::identity()
        };
        let layer =
            hint.and_then(|hint| hint.layer).filter(|_| outer.depth == 0 && self.scene.layers().len() < MOST_LAYERS);
        if hint.is_some_and(|hint| hint.layer.is_some_and(|marked| layer.is_none() && !marked.visible)) {
            return Ok(());
        }
        if let Some(marked) = layer {
            let id = self.scene.add_layer(self.hints.name(group.id()).unwrap_or("Layer"))?;
            let opacity = std::mem::replace(&mut inner.opacity, 1.0);
            self.scene.update_layer(id, |layer| {
                (layer.visible, layer.locked, layer.opacity) = (marked.visible, marked.locked, opacity)
            })?;
            inner.parent = Parent::Layer(id);
        }
        let is_described = self.hints.name(group.id()).is_some()
            || self.hints.shape_number(group.id()).is_some()
            || hint.is_some_and(|hint| hint.title.is_some());
        let is_picture = hint.is_some_and(|hint| hint.is_picture);
        if is_picture {
            inner.picture_id = group.id().into();
        }
        let is_group_to_user =
            (group.children().len() > 1 || is_described) && !is_picture && !is_root && layer.is_none();
        if is_group_to_user || finish.is_some() {
            self.open_group(group.id(), &mut inner)?;
        }
        for child in group.children() {
            self.stop.check()?;
            let is_layer = self.hints.of(child.id()).is_some_and(|hint| hint.layer.is_some());
            if is_root && !is_layer && inner.parent != Parent::Layer(self.scene.top_layer()) && inner.depth == 0 {
                // What follows a layer must lie in front of it.
                inner.parent = Parent::Layer(self.scene.add_layer("Layer")?);
            }
            match child {
                Node::Group(group) if self.effect_of(group, &inner).is_none() => self.filtered(child, group, &inner)?,
                Node::Group(child) => self.group(child, &inner, wraps_all(child))?,
                Node::Path(path) if path.id() == super::export::BACKGROUND_ID && self.scene.is_empty() => {
                    let colour = self.fill_style(path.fill())?.fill.unwrap_or(Color::TRANSPARENT);
                    self.scene.set_page(self.scene.page().with_background(colour))?;
                }
                Node::Path(path) if path.is_visible() => {
                    let shape = self.path(path, &inner)?;
                    self.add_all(vec![shape], path.id(), &inner)?
                }
                Node::Image(image) if image.is_visible() => self.image(image, &inner)?,
                Node::Text(text) => self.text(text, &inner)?,
                _ => {}
            }
        }
        if let Parent::Group(id) = inner.parent
            && inner.depth > outer.depth
        {
            if let Some(finish) = finish {
                self.finish_group(id, finish)?;
                if !is_group_to_user {
                    self.unwrap_group(id)?;
                }
            }
            // Not `prune`, which would take the groups around it too, before they have had all their members.
            self.scene.remove_if_empty(id);
        }
        Ok(())
    }

    fn open_group(&mut self, id: &str, inner: &mut Inherited) -> Result<()> {
        if inner.depth == limits::NESTING {
            self.warnings.add(&tr!("groups nested more than 64 deep were dissolved"));
            return Ok(());
        }
        let mut group = Shape::new(Geometry::Group);
        group.style.opacity = std::mem::replace(&mut inner.opacity, 1.0);
        inner.parent = Parent::Group(self.add_described(group, id, inner.transform, inner)?);
        inner.depth += 1;
        Ok(())
    }

    fn count_segments(&mut self, clip: &BezPath) -> Result<()> {
        self.mask_segments += clip.elements().len();
        if self.mask_segments > MOST_MASK_SEGMENTS {
            return Err(Error::limit(tr!(
                "its clip paths are past the limit of 8 million segments, counted for each shape"
            )));
        }
        Ok(())
    }

    /// Adds the shapes that stand for one element.
    fn add_all(&mut self, shapes: Vec<Shape>, mut id: &str, inherited: &Inherited) -> Result<()> {
        let mut inner = inherited.clone();
        if shapes.len() > 1 {
            self.open_group(std::mem::take(&mut id), &mut inner)?;
        }
        for mut shape in shapes {
            shape.style.opacity = inner.opacity;
            for clip in &inner.clips {
                self.count_segments(clip)?;
                let mask = Mask::new(shape.transform.inverse() * &**clip, Keep::Inside);
                let ink = || shape.bounds_under(shape.transform).inflate(shape.reach(), shape.reach());
                if mask.region().is_finite() && !is_rectangle_around(clip, ink()) {
                    shape.change_masks(|masks| masks.push(mask));
                }
            }
            self.add_described(shape, id, inner.transform, &inner)?;
        }
        Ok(())
    }
}

/// Whether `clip` is a plain rectangle around `area`, as a page's own clip often is.
fn is_rectangle_around(clip: &BezPath, area: Rect) -> bool {
    let bounds = clip.bounding_box();
    clip.elements().len() <= 6
        && (clip.area().abs() - bounds.area()).abs() < 1e-6 * bounds.area()
        && bounds.contains_rect(area)
}
