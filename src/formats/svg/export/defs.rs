//! Gradients, patterns, masks and filters. Each is written just before the element that uses it.

use super::Writer;
use super::element::Element;
use super::xml::{Number, color, matrix, numbers, opacity, place_and_size};
use crate::paint::{Gradient, GradientKind, MaskKind, Pattern, Sampling, SoftMask, Spread};
use crate::scene::Parent;
use crate::scene::artwork::Artwork;
use crate::scene::effect::Effect;
use crate::scene::paint::PaintRef;
use crate::scene::pattern::Content;
use crate::{Color, Result, Shape};
use kurbo::{Affine, Rect};

impl Writer<'_> {
    /// The attributes for the paint `name`, on an element of `shape` whose own transform is `place`.
    pub(super) fn paint(&mut self, name: &str, paint: PaintRef<'_>, shape: &Shape, place: Affine) -> Result<String> {
        let own = if place == shape.transform { Affine::IDENTITY } else { place.inverse() * shape.transform };
        let transform = own * paint.transform();
        let is_flat = !transform.inverse().is_finite();
        match paint {
            PaintRef::Gradient(gradient) if gradient.is_flat() => {
                Ok(color(name, gradient.stops().last().map_or(Color::TRANSPARENT, |stop| stop.color)))
            }
            PaintRef::Gradient(gradient) if !is_flat => {
                Ok(format!(r#" {name}="url(#{})""#, self.gradient(gradient, transform)?))
            }
            PaintRef::Pattern(pattern) if !is_flat => {
                let id = self.pattern(pattern, transform, shape.quality().sampling)?;
                Ok(format!(r#" {name}="url(#{id})"{}"#, opacity(&format!("{name}-opacity"), pattern.opacity())))
            }
            _ => Ok(color(name, paint.fallback())),
        }
    }

    fn gradient(&mut self, gradient: &Gradient, transform: Affine) -> Result<String> {
        // In full, since the transform may enlarge them any amount.
        let (tag, ends) = match gradient.kind() {
            GradientKind::Linear { from, to } => {
                ("linearGradient", format!(r#"x1="{}" y1="{}" x2="{}" y2="{}""#, from.x, from.y, to.x, to.y))
            }
            GradientKind::Radial { center, radius, focus, focal_radius } => (
                "radialGradient",
                format!(
                    r#"cx="{}" cy="{}" r="{radius}" fx="{}" fy="{}" fr="{focal_radius}""#,
                    center.x, center.y, focus.x, focus.y
                ),
            ),
        };
        let spread = match gradient.spread() {
            Spread::Pad => "",
            Spread::Repeat => r#" spreadMethod="repeat""#,
            Spread::Reflect => r#" spreadMethod="reflect""#,
        };
        let (id, transform) = (self.new_id("gradient"), matrix("gradientTransform", transform));
        write!(self.out, r#"<{tag} id="{id}" gradientUnits="userSpaceOnUse" {ends}{spread}{transform}>"#)?;
        for stop in gradient.stops_from_end_to_end() {
            let (opaque, alpha) = (Color { a: 255, ..stop.color }, opacity("stop-opacity", stop.color.to_unit()[3]));
            write!(self.out, r#"<stop offset="{}" stop-color="{opaque}"{alpha}/>"#, Number(stop.offset))?;
        }
        writeln!(self.out, "</{tag}>")?;
        Ok(id)
    }

    fn pattern(&mut self, pattern: &Pattern, transform: Affine, sampling: Sampling) -> Result<String> {
        let cell = pattern.cell();
        let content = match pattern.content() {
            Content::Picture(bitmap) => self
                .once(bitmap.identity() + usize::from(sampling == Sampling::Nearest), |writer| {
                    Ok(writeln!(writer.out, "{}", Element::image(bitmap, sampling)?)?)
                })?,
            Content::Shapes(artwork) => self.artwork(artwork)?,
        };
        // A pattern's content is measured from its cell's corner.
        let inward = matrix("transform", Affine::translate(-cell.origin().to_vec2()));
        let transform = matrix("patternTransform", transform.pre_translate(cell.origin().to_vec2()));
        let (id, width, height) = (self.new_id("pattern"), cell.width(), cell.height());
        writeln!(
            self.out,
            r##"<pattern id="{id}" patternUnits="userSpaceOnUse" width="{width}" height="{height}"{transform}><use xlink:href="#{content}"{inward}/></pattern>"##
        )?;
        Ok(id)
    }

    fn artwork(&mut self, artwork: &Artwork) -> Result<String> {
        self.once(artwork.identity(), |writer| {
            let scene = artwork.scene();
            let was_within = std::mem::replace(&mut writer.is_within_artwork, true);
            let region = scene.extent().unwrap_or_default();
            writer.children(scene, Parent::Layer(scene.top_layer()), region)?;
            writer.is_within_artwork = was_within;
            Ok(())
        })
    }

    /// The id of a definition, which `write` fills if there is none for this `identity` yet.
    fn once(&mut self, identity: usize, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<String> {
        if let Some(id) = self.defined.get(&identity) {
            return Ok(id.clone());
        }
        let id = self.new_id("artwork");
        writeln!(self.out, r#"<defs><g id="{id}">"#)?;
        write(self)?;
        writeln!(self.out, "</g></defs>")?;
        self.defined.insert(identity, id.clone());
        Ok(id)
    }

    /// The attribute for the soft mask of a shape that `own` places.
    pub(super) fn soft_mask(&mut self, mask: &SoftMask, own: Affine) -> Result<String> {
        let (content, id) = (self.artwork(mask.artwork())?, self.new_id("mask"));
        let (area, place) =
            (place_and_size(mask.bounds(own).inflate(1.0, 1.0)), matrix("transform", own * mask.transform()));
        // Every viewer reads luminance, and not every one `mask-type`. White paint has the luminance of its alpha.
        let mut whitened = String::new();
        if mask.kind() == MaskKind::Alpha {
            whitened = format!(r#" filter="url(#{id}-white)""#);
            let white = r#"<feColorMatrix values="0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0"/>"#;
            writeln!(self.out, r#"<filter id="{id}-white" filterUnits="userSpaceOnUse"{area}>{white}</filter>"#)?;
        }
        writeln!(
            self.out,
            r##"<mask id="{id}" maskUnits="userSpaceOnUse"{area}><g{whitened}><use xlink:href="#{content}"{place}/></g></mask>"##
        )?;
        Ok(format!(r#" mask="url(#{id})""#))
    }

    /// The attribute for an effect whose source and result lie in `area`. A shadow is spelt out, because
    /// Inkscape has no `feDropShadow`.
    pub(super) fn filter(&mut self, effect: &Effect, area: Rect) -> Result<String> {
        let (id, area) = (self.new_id("filter"), place_and_size(area.inflate(1.0, 1.0)));
        write!(
            self.out,
            r#"<filter id="{id}" filterUnits="userSpaceOnUse"{area} color-interpolation-filters="sRGB">"#
        )?;
        let mut front = "SourceGraphic";
        if effect.blur > 0.0 {
            front = "blurred";
            write!(self.out, r#"<feGaussianBlur stdDeviation="{}" result="{front}"/>"#, Number(effect.blur))?;
        }
        if let Some(shadow) = effect.total_shadow() {
            let offset = numbers(&[("dx", shadow.offset.x), ("dy", shadow.offset.y)]);
            write!(self.out, r#"<feOffset in="SourceAlpha"{offset}/>"#)?;
            write!(self.out, r#"<feGaussianBlur stdDeviation="{}" result="cast"/>"#, Number(shadow.blur))?;
            let (opaque, alpha) =
                (Color { a: 255, ..shadow.color }, opacity("flood-opacity", shadow.color.to_unit()[3]));
            write!(self.out, r#"<feFlood flood-color="{opaque}"{alpha}/><feComposite in2="cast" operator="in"/>"#)?;
            write!(self.out, r#"<feMerge><feMergeNode/><feMergeNode in="{front}"/></feMerge>"#)?;
        }
        writeln!(self.out, "</filter>")?;
        Ok(format!(r#" filter="url(#{id})""#))
    }
}
