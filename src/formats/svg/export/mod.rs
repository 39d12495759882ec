//! A scene as SVG elements.

mod defs;
mod element;
pub(super) mod text;
pub(super) mod xml;

use super::{BLEND_MODES, INKSCAPE, record};
use crate::formats::exposed::exposed;
use crate::formats::native::{self, Facts};
use crate::formats::{Stop, WriteOptions};
use crate::geometry::{corners, polygon};
use crate::paint::BlendMode;
use crate::scene::mask::with_holes_united;
use crate::scene::ops::Compositing;
use crate::scene::{Node, Parent};
use crate::{Keep, Mode, Page, Result, Scene, Shape};
use element::Element;
use kurbo::{Affine, Rect};
use std::borrow::Cow;
use std::collections::HashMap;
use std::io::Write;
use xml::{Escaped, Json, Number, color, data, opacity};

/// Marks the rectangle that stands for the page's background, so that importing knows it.
pub(super) const BACKGROUND_ID: &str = "easel-background";

pub(in crate::formats) fn write(
    scene: &Scene,
    region: Rect,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> Result<()> {
    let page = scene.page();
    let [x, y, width, height] = [region.x0, region.y0, region.width(), region.height()].map(Number);
    let [outer_width, outer_height] =
        [width, height].map(|side| Number(side.0 * options.scale * Page::SCREEN_DPI / page.dpi));
    let crisp = if page.mode == Mode::Pixel { r#" shape-rendering="crispEdges""# } else { "" };
    let mut own = format!(
        r#" xmlns:easel="{}" easel:mode="{}""#,
        record::NAMESPACE,
        if page.mode == Mode::Pixel { "pixel" } else { "smooth" }
    );
    if page.dpi != Page::SCREEN_DPI {
        own += &format!(r#" easel:dpi="{}""#, page.dpi);
    }
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="{INKSCAPE}" xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" width="{outer_width}" height="{outer_height}" viewBox="{x} {y} {width} {height}"{crisp}{own}>"#
    )?;
    if page.background.a > 0 {
        let (width, height) = (Number(page.width), Number(page.height));
        writeln!(
            out,
            r#"<rect id="{BACKGROUND_ID}" width="{width}" height="{height}"{}/>"#,
            color("fill", page.background)
        )?;
    }
    let mut writer = Writer { out, stop: &options.stop, last_id: 0, defined: HashMap::new(), is_within_artwork: false };
    for layer in scene.layers() {
        let hidden = if layer.visible { "" } else { r#" style="display:none""# };
        let locked = if layer.locked { r#" sodipodi:insensitive="true""# } else { "" };
        let (id, name, opacity) = (layer.id.0, Escaped(&layer.name), opacity("opacity", layer.opacity));
        writeln!(
            writer.out,
            r#"<g id="layer{id}" inkscape:groupmode="layer" inkscape:label="{name}"{opacity}{hidden}{locked}>"#
        )?;
        writer.children(scene, Parent::Layer(layer.id), region)?;
        writeln!(writer.out, "</g>")?;
    }
    Ok(writeln!(out, "</svg>")?)
}

struct Writer<'a> {
    out: &'a mut dyn Write,
    stop: &'a Stop,
    /// The number in the id of the last definition.
    last_id: usize,
    /// The ids of the pictures and artworks written so far, by identity.
    defined: HashMap<usize, String>,
    /// The shapes of a pattern or a mask get no ids, since theirs are not the drawing's.
    is_within_artwork: bool,
}

impl Writer<'_> {
    fn new_id(&mut self, kind: &str) -> String {
        self.last_id += 1;
        format!("{kind}{}", self.last_id)
    }

    /// Writes what `parent` holds, less the pixels outside `region`.
    fn children(&mut self, scene: &Scene, parent: Parent, region: Rect) -> Result<()> {
        for node in scene.children(parent).filter_map(|id| scene.node(id)).filter(|node| node.shape.is_visible()) {
            self.stop.check()?;
            self.shape(scene, node, node.shape.style.details().effect.gather(region))?;
        }
        Ok(())
    }

    fn shape(&mut self, scene: &Scene, node: &Node, region: Rect) -> Result<()> {
        let shape = &node.shape;
        let pieces = exposed(shape, region)?;
        if pieces.is_empty() {
            return Ok(());
        }
        let compositing = shape.compositing().unwrap_or(Compositing::fading(1.0));
        let whole = self.whole(scene, node, &compositing)?;
        let mut common =
            if self.is_within_artwork { String::new() } else { format!(r#" id="{}{}""#, record::ID_PREFIX, node.id) };
        common.extend(shape.name().map(|name| format!(r#" inkscape:label="{}""#, Escaped(name))));
        let title = shape.tooltip().map(|tooltip| format!("<title>{}</title>", Escaped(tooltip))).unwrap_or_default();
        if shape.is_group() {
            common += &self.facts(shape, Affine::IDENTITY)?;
            writeln!(self.out, "<g{common}{whole}>{title}")?;
            self.children(scene, Parent::Group(node.id), region)?;
            return Ok(writeln!(self.out, "</g>")?);
        }

        let mut element = Element::all_of(pieces.iter().map(|piece| self.element(piece)).collect::<Result<_>>()?);
        if shape.quality().is_crisp {
            element.attributes += r#" shape-rendering="crispEdges""#;
        }
        // Filters, masks and clips go on groups around it, where its transform does not move them.
        let mut wrappers = self.clips(node, &compositing)?;
        let only_fades = whole == opacity("opacity", compositing.opacity);
        let recorded = match &pieces[..] {
            [only] if !self.is_within_artwork && !element.comes_back_as(only) => Some(native::write_outline(only)?),
            _ => None,
        };
        if only_fades && recorded.is_none() && !element.attributes.contains(" opacity=") {
            common += &whole;
        } else if !whole.is_empty() {
            wrappers.insert(0, whole);
        }
        if let Some(outline) = recorded {
            let check = element.checksum(&outline)?;
            common += &format!(r#" easel:shape='{}' easel:check="{check}""#, Json(&outline));
        }
        common += &self.facts(shape, element.place.inverse() * shape.transform)?;
        element.attributes.insert_str(0, &common);
        element.content.insert_str(0, &title);
        for attributes in &wrappers {
            writeln!(self.out, "<g{attributes}>")?;
        }
        writeln!(self.out, "{element}")?;
        wrappers.iter().try_for_each(|_| Ok(writeln!(self.out, "</g>")?))
    }

    /// The attribute for what of a shape does not show. `to_element` leads from its own coordinates.
    fn facts(&self, shape: &Shape, to_element: Affine) -> Result<String> {
        let mut shape = Cow::Borrowed(shape);
        if shape.has_marks() && to_element.is_finite() {
            shape.to_mut().transform_marks(to_element);
        }
        let facts = if self.is_within_artwork { None } else { Facts::write(&shape)? };
        Ok(facts.map(|facts| format!(" easel:facts='{}'", Json(&facts))).unwrap_or_default())
    }

    /// The attributes for all of `compositing` but its clips.
    fn whole(&mut self, scene: &Scene, node: &Node, compositing: &Compositing<'_>) -> Result<String> {
        let mut attributes = opacity("opacity", compositing.opacity);
        if !compositing.effect.is_none() {
            let ink = scene.ink_within(node);
            attributes += &self.filter(&compositing.effect, compositing.effect.spread(ink))?;
        }
        if let Some(mask) = compositing.soft_mask {
            attributes += &self.soft_mask(mask, compositing.transform)?;
        }
        match BLEND_MODES.iter().find(|(mode, _)| *mode == compositing.blend_mode && *mode != BlendMode::Normal) {
            Some((_, name)) => attributes += &format!(r#" style="mix-blend-mode:{name}""#),
            None if node.shape.is_group() && node.shape.style.isolated() => {
                attributes += r#" style="isolation:isolate""#
            }
            None => {}
        }
        Ok(attributes)
    }

    /// An attribute for each clip.
    fn clips(&mut self, node: &Node, compositing: &Compositing<'_>) -> Result<Vec<String>> {
        let mut attributes = Vec::new();
        for clip in with_holes_united(compositing.clips).iter() {
            let mut region = compositing.transform * clip.region();
            if clip.keep == Keep::Outside {
                let around = node.shape.ink_hull()?.union(region.control_box());
                region.extend(polygon::to_path(&[corners(around.inflate(2.0, 2.0))]));
            }
            let id = self.new_id("clip");
            writeln!(self.out, r#"<clipPath id="{id}"><path clip-rule="evenodd" d="{}"/></clipPath>"#, data(&region))?;
            attributes.push(format!(r#" clip-path="url(#{id})""#));
        }
        Ok(attributes)
    }
}
