//! usvg's tree as editable shapes.

use super::clip::{mask_region, region};
use super::{INKSCAPE, Warnings, paint, text};
use crate::formats::Stop;
use crate::formats::bitmap::PixelBudget;
use crate::geometry::path_sink::longest_radius;
use crate::geometry::polygon;
use crate::scene::Parent;
use crate::scene::clip::simplest;
use crate::scene::shape::Mask;
use crate::{Bitmap, Color, Error, FillRule, Geometry, Keep, Page, Result, Scene, Shape, Style, limits};
use kurbo::{Affine, BezPath, Shape as _};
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
}

struct Importer<'a> {
    scene: Scene,
    layers: &'a [NamedLayer],
    stop: &'a Stop,
    warnings: &'a Warnings,
    pictures: HashMap<&'a [u8], Option<Bitmap>>,
    pixels: PixelBudget,
    mask_segments: usize,
}

pub(super) fn to_scene(tree: &usvg::Tree, layers: &[NamedLayer], stop: &Stop, warnings: &Warnings) -> Result<Scene> {
    let page = Page::new(tree.size().width().into(), tree.size().height().into()).with_background(Color::TRANSPARENT);
    let scene = Scene::new(page)?;
    let first = scene.top_layer();
    let root = Inherited {
        parent: Parent::Layer(first),
        depth: 0,
        transform: Affine::IDENTITY,
        opacity: 1.0,
        clips: Vec::new(),
    };
    let mut importer = Importer {
        scene,
        layers,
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
        self.effects(group, &mut inner);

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
        } else if (group.children().len() > 1 || !group.id().is_empty()) && !is_root {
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
                    let colour = path
                        .fill()
                        .map_or(Color::TRANSPARENT, |fill| paint::colour(fill.paint(), fill.opacity(), self.warnings));
                    self.scene.set_page(self.scene.page().with_background(colour))?;
                }
                Node::Path(path) if path.is_visible() => {
                    self.add_all(self.path(path, inner.transform), path.id(), &inner)?
                }
                Node::Image(image) if image.is_visible() => self.image(image, &inner)?,
                Node::Text(text) => self.text(text, &inner)?,
                _ => {}
            }
        }
        if inner.depth > outer.depth {
            self.scene.prune(inner.parent);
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
        group.set_name(Some(name).filter(|name| !name.is_empty()));
        inner.parent = Parent::Group(self.scene.append(inner.parent, None, group)?);
        inner.depth += 1;
        Ok(())
    }

    fn effects(&self, group: &Group, inner: &mut Inherited) {
        let mut regions = Vec::new();
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            regions.push(region(clip.root(), inner.transform * paint::affine(clip.transform())));
        }
        for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
            self.warnings.add("masks were replaced by hard-edged clips");
            let (rings, strength) = mask_region(mask.root(), inner.transform, mask.kind(), self.warnings);
            regions.push(polygon::to_path(&rings));
            inner.opacity *= strength;
        }
        inner.clips.extend(regions.into_iter().map(Into::into));
        if !group.filters().is_empty() {
            self.warnings.add("filters such as blur and shadows were left off");
        }
        if group.blend_mode() != usvg::BlendMode::Normal {
            self.warnings.add("blend modes were set to normal");
        }
    }

    fn path(&self, source: &usvg::Path, transform: Affine) -> Vec<Shape> {
        let data = paint::path(source.data());
        let geometry = match simplest(data.clone()) {
            // SVG fills an open outline too, which only a path does here.
            Some(geometry) if geometry.is_closed() || source.fill().is_none() || data.elements().len() < 3 => geometry,
            _ => Geometry::Path(data.clone()),
        };
        let fill = source.fill().map(|fill| paint::colour(fill.paint(), fill.opacity(), self.warnings));
        let style = Style { stroke: None, fill, fill_rule: paint::fill_rule(source.fill()), ..Style::default() };
        let filled = Shape::new(geometry).with_style(style).transformed(transform);
        let Some(stroke) = source.stroke() else { return vec![filled] };

        let scale = transform.determinant().abs().sqrt();
        let mut stroked = filled.clone();
        if longest_radius(transform) <= scale * 1.01 {
            stroked.style =
                Style { fill_rule: filled.style.fill_rule, ..paint::stroke_style(stroke, &data, scale, self.warnings) };
            if fill.is_none() || source.paint_order() == usvg::PaintOrder::FillAndStroke {
                stroked.style.fill = fill;
                return vec![stroked];
            }
        } else {
            // Our strokes have one width all round, so a stretched one becomes its outline.
            let style = stroke.to_tiny_skia();
            let dashed = style.dash.as_ref().and_then(|dash| source.data().dash(dash, scale as f32));
            let outline = dashed.as_ref().unwrap_or(source.data()).stroke(&style, scale.max(1.0) as f32 * 4.0);
            stroked.geometry = Geometry::Path(outline.as_ref().map(paint::path).unwrap_or_default());
            stroked.style.fill = Some(paint::colour(stroke.paint(), stroke.opacity(), self.warnings));
            stroked.style.fill_rule = FillRule::NonZero;
        }
        let mut shapes: Vec<Shape> = fill.map(|_| filled).into_iter().chain([stroked]).collect();
        if source.paint_order() == usvg::PaintOrder::StrokeAndFill {
            shapes.reverse();
        }
        shapes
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
        self.add_all(
            vec![Shape::new(Geometry::Image(bitmap)).transformed(inherited.transform * fit)],
            image.id(),
            inherited,
        )
    }

    fn text(&mut self, source: &'a usvg::Text, inherited: &Inherited) -> Result<()> {
        let Some(shapes) = text::to_shapes(source, inherited.transform.determinant().abs().sqrt(), self.warnings)
        else {
            self.warnings.add("text with mixed styles, spacing or a path was turned into outlines");
            return self.group(source.flattened(), inherited, false);
        };
        self.add_all(
            shapes.into_iter().map(|shape| shape.transformed(inherited.transform)).collect(),
            source.id(),
            inherited,
        )
    }

    /// Adds the shapes that stand for one element.
    fn add_all(&mut self, shapes: Vec<Shape>, name: &str, inherited: &Inherited) -> Result<()> {
        let mut inner = inherited.clone();
        if shapes.len() > 1 {
            self.open_group(name, &mut inner)?;
        }
        for mut shape in shapes {
            shape.style.opacity = inner.opacity;
            shape.set_name(Some(name).filter(|name| !name.is_empty()));
            for clip in &inner.clips {
                self.mask_segments += clip.elements().len();
                if self.mask_segments > MOST_MASK_SEGMENTS {
                    return Err(Error::limit(
                        "its clip paths are past the limit of 8 million segments, counted for each shape",
                    ));
                }
                let mask = Mask { region: shape.transform.inverse() * &**clip, keep: Keep::Inside };
                if mask.region.is_finite() && !holds(clip, &shape) {
                    shape.change_masks(|masks| masks.push(mask));
                }
            }
            self.scene.append(inner.parent, None, shape)?;
        }
        Ok(())
    }
}

/// Whether `clip` is a plain rectangle around all of `shape`, as a page's own clip often is.
fn holds(clip: &BezPath, shape: &Shape) -> bool {
    let bounds = clip.bounding_box();
    clip.elements().len() <= 6
        && (clip.area().abs() - bounds.area()).abs() < 1e-6 * bounds.area()
        && bounds.contains_rect(shape.bounds_under(shape.transform).inflate(shape.reach(), shape.reach()))
}
