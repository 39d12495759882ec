//! usvg's tree as editable shapes.

mod clip;
mod filter;
pub(super) mod hints;
mod layer;
mod paint;
mod text;

pub(super) use text::fonts;

use super::{INKSCAPE, Warnings};
use crate::formats::Stop;
use crate::formats::bitmap::PixelBudget;
use crate::paint::Sampling;
use crate::scene::Parent;
use crate::scene::artwork::Artwork;
use crate::scene::clip::simplest;
use crate::scene::mask::Mask;
use crate::{Bitmap, Color, Error, Geometry, Keep, Page, Result, Scene, Shape, limits};
use hints::Hints;
use kurbo::{Affine, BezPath, Rect, Shape as _};
use std::collections::HashMap;
use usvg::{Group, Node};

pub(super) const UNREADABLE_PICTURE: &str = "an embedded picture that cannot be read was left out";

/// Each shape gets its own copy of the clip paths around it. This bounds their segments in all.
const MOST_MASK_SEGMENTS: usize = 8_000_000;

/// A top-level group that Inkscape, or Easel, has marked as a layer.
pub(super) struct NamedLayer {
    pub id: String,
    name: String,
    pub visible: bool,
    locked: bool,
}

impl NamedLayer {
    pub fn all(xml: &usvg::roxmltree::Document<'_>) -> Vec<Self> {
        let groups =
            xml.root_element().children().filter(|node| node.attribute((INKSCAPE, "groupmode")) == Some("layer"));
        let layer = |node: usvg::roxmltree::Node<'_, '_>| {
            let id = node.attribute("id")?;
            let is_hidden = node.attribute("display") == Some("none")
                || node.attribute("style").is_some_and(|style| style.replace(' ', "").contains("display:none"));
            let locked = node.attributes().any(|attribute| attribute.name() == "insensitive");
            Some(Self {
                id: id.into(),
                name: node.attribute((INKSCAPE, "label")).unwrap_or(id).into(),
                visible: !is_hidden,
                locked,
            })
        };
        groups.filter_map(layer).take(1_000).collect()
    }
}

pub(super) struct Parsed {
    pub tree: usvg::Tree,
    pub layers: Vec<NamedLayer>,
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
}

struct Importer<'a> {
    scene: Scene,
    layers: &'a [NamedLayer],
    hints: &'a Hints,
    stop: &'a Stop,
    warnings: &'a Warnings,
    pictures: HashMap<&'a [u8], Option<Bitmap>>,
    /// By the address of their group.
    artworks: HashMap<usize, Artwork>,
    pixels: PixelBudget,
    mask_segments: usize,
}

pub(super) fn to_scene(Parsed { tree, layers, hints }: &Parsed, stop: &Stop, warnings: &Warnings) -> Result<Scene> {
    let page = Page::new(tree.size().width().into(), tree.size().height().into()).with_background(Color::TRANSPARENT);
    let scene = Scene::new(page)?;
    let first = scene.top_layer();
    let root = Inherited {
        parent: Parent::Layer(first),
        depth: 0,
        transform: Affine::IDENTITY,
        opacity: 1.0,
        clips: Vec::new(),
        ignores_whitening: false,
    };
    let mut importer = Importer {
        scene,
        layers,
        hints,
        artworks: HashMap::new(),
        stop,
        warnings,
        pictures: HashMap::new(),
        pixels: PixelBudget::default(),
        mask_segments: 0,
    };
    importer.group(tree.root(), &root, true)?;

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
        let layer = self.layers.iter().find(|layer| outer.depth == 0 && layer.id == group.id());
        if let Some(named) = layer {
            let (id, opacity) = (self.scene.add_layer(&named.name)?, std::mem::replace(&mut inner.opacity, 1.0));
            self.scene.update_layer(id, |layer| {
                (layer.visible, layer.locked, layer.opacity) = (named.visible, named.locked, opacity)
            })?;
            inner.parent = Parent::Layer(id);
        }
        let is_group_to_user = (group.children().len() > 1 || !group.id().is_empty()) && !is_root && layer.is_none();
        if is_group_to_user || finish.is_some() {
            self.open_group(group.id(), &mut inner)?;
        }
        for child in group.children() {
            self.stop.check()?;
            let is_layer =
                matches!(child, Node::Group(child) if self.layers.iter().any(|layer| layer.id == child.id()));
            if is_root && !is_layer && inner.parent != Parent::Layer(self.scene.top_layer()) && inner.depth == 0 {
                // What follows a layer must lie in front of it.
                inner.parent = Parent::Layer(self.scene.add_layer("Layer")?);
            }
            match child {
                Node::Group(child) => self.group(child, &inner, wraps_all(child))?,
                Node::Path(path) if path.id() == super::export::BACKGROUND_ID && self.scene.is_empty() => {
                    let colour = self.fill_style(path.fill())?.fill.unwrap_or(Color::TRANSPARENT);
                    self.scene.set_page(self.scene.page().with_background(colour))?;
                }
                Node::Path(path) if path.is_visible() => {
                    let shape = self.path(path, inner.transform)?;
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

    fn open_group(&mut self, name: &str, inner: &mut Inherited) -> Result<()> {
        if inner.depth == limits::NESTING {
            self.warnings.add("groups nested more than 64 deep were dissolved");
            return Ok(());
        }
        let mut group = Shape::new(Geometry::Group);
        group.style.opacity = std::mem::replace(&mut inner.opacity, 1.0);
        group.set_name(hints::name(name));
        inner.parent = Parent::Group(self.scene.append(inner.parent, None, group)?);
        inner.depth += 1;
        Ok(())
    }

    fn path(&mut self, source: &'a usvg::Path, transform: Affine) -> Result<Shape> {
        let data = paint::path(source.data());
        let geometry = match simplest(data.clone()) {
            // SVG fills an open outline too, as a path does here.
            Some(geometry) if geometry.is_closed() || source.fill().is_none() || data.elements().len() < 3 => geometry,
            _ => Geometry::Path(data),
        };
        let mut style = self.fill_style(source.fill())?;
        if let Some(stroke) = source.stroke() {
            self.add_stroke(stroke, source.id(), transform, &mut style)?;
            style.set_stroke_behind(source.fill().is_some() && source.paint_order() == usvg::PaintOrder::StrokeAndFill);
        }
        style.set_crisp(!source.rendering_mode().use_shape_antialiasing());
        Ok(Shape::new(geometry).with_style(style).transformed(transform))
    }

    fn image(&mut self, image: &'a usvg::Image, inherited: &Inherited) -> Result<()> {
        let bytes = match image.kind() {
            usvg::ImageKind::SVG(tree) => return self.group(tree.root(), inherited, false),
            usvg::ImageKind::JPEG(bytes)
            | usvg::ImageKind::PNG(bytes)
            | usvg::ImageKind::GIF(bytes)
            | usvg::ImageKind::WEBP(bytes) => bytes,
        };
        if !self.pictures.contains_key(bytes.as_slice()) {
            self.pixels.add_encoded(bytes)?;
        }
        let Some(bitmap) = self.pictures.entry(bytes).or_insert_with(|| Bitmap::decode(bytes).ok()).clone() else {
            self.warnings.add(UNREADABLE_PICTURE);
            return Ok(());
        };
        let fit = Affine::scale_non_uniform(
            f64::from(image.size().width()) / bitmap.rect().x1,
            f64::from(image.size().height()) / bitmap.rect().y1,
        );
        let mut shape = Shape::new(Geometry::Image(bitmap)).transformed(inherited.transform * fit);
        use usvg::ImageRendering::{CrispEdges, OptimizeSpeed, Pixelated};
        if matches!(image.rendering_mode(), OptimizeSpeed | CrispEdges | Pixelated) {
            shape.style.set_sampling(Sampling::Nearest);
        }
        self.add_all(vec![shape], image.id(), inherited)
    }

    fn text(&mut self, source: &'a usvg::Text, inherited: &Inherited) -> Result<()> {
        let Some(shapes) = self.text_shapes(source, inherited.transform)? else {
            self.warnings.add("text with spacing, a path or a look that spans cannot hold was turned into outlines");
            return self.group(source.flattened(), inherited, false);
        };
        self.add_all(shapes, source.id(), inherited)
    }

    fn count_segments(&mut self, clip: &BezPath) -> Result<()> {
        self.mask_segments += clip.elements().len();
        if self.mask_segments > MOST_MASK_SEGMENTS {
            return Err(Error::limit(
                "its clip paths are past the limit of 8 million segments, counted for each shape",
            ));
        }
        Ok(())
    }

    /// Adds the shapes that stand for one element.
    fn add_all(&mut self, shapes: Vec<Shape>, name: &str, inherited: &Inherited) -> Result<()> {
        let mut inner = inherited.clone();
        if shapes.len() > 1 {
            self.open_group(name, &mut inner)?;
        }
        for mut shape in shapes {
            shape.style.opacity = inner.opacity;
            shape.set_name(hints::name(name));
            for clip in &inner.clips {
                self.count_segments(clip)?;
                let mask = Mask::new(shape.transform.inverse() * &**clip, Keep::Inside);
                let ink = || shape.bounds_under(shape.transform).inflate(shape.reach(), shape.reach());
                if mask.region().is_finite() && !is_rectangle_around(clip, ink()) {
                    shape.change_masks(|masks| masks.push(mask));
                }
            }
            self.scene.append(inner.parent, None, shape)?;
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
