//! Bindings, ports and labels: what holds on to what. `follow.rs` keeps them in place.

use super::geometry::Geometry;
use super::text::Text;
use super::text::options::{Alignment, Anchor, Options, VerticalAnchor};
use super::{Scene, shape::Shape};
use crate::translation::{tr, translate};
use crate::{Color, Error, Result, ShapeId, Style, limits};
use kurbo::{Point, Vec2};

/// One end of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselEnd"))]
pub enum End {
    /// Its first point.
    Start,
    /// Its last point.
    Finish,
}

impl End {
    pub(crate) const BOTH: [Self; 2] = [Self::Start, Self::Finish];
}

/// The ports that every closed shape has, and the way to each from its middle.
pub(crate) const SIDE_PORTS: [(&str, Vec2); 4] = [
    ("top", Vec2::new(0.0, -1.0)),
    ("right", Vec2::new(1.0, 0.0)),
    ("bottom", Vec2::new(0.0, 1.0)),
    ("left", Vec2::new(-1.0, 0.0)),
];

/// What an end of a line holds on to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Binding {
    /// A shape or a group.
    pub shape: ShapeId,
    /// The name of one of its [ports](Shape::ports). Without one, the end lies on the shape's outline.
    pub port: Option<String>,
}

impl Binding {
    /// To the outline of a shape, or to the box of a group, wherever suits the line.
    pub fn to(shape: ShapeId) -> Self {
        Self { shape, port: None }
    }

    /// To a port. Besides its own, a closed shape has `top`, `right`, `bottom` and `left`: the middles of its box's sides.
    pub fn to_port(shape: ShapeId, port: &str) -> Self {
        Self { shape, port: Some(port.into()) }
    }
}

/// What a text labels.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Label {
    /// A shape or a group.
    pub shape: ShapeId,
    /// From the middle of that shape, or from halfway along a line, to the text's anchor.
    pub offset: Vec2,
}

impl Label {
    /// A label whose anchor is `offset` from the middle of `shape`.
    pub fn new(shape: ShapeId, offset: impl Into<Vec2>) -> Self {
        Self { shape, offset: offset.into() }
    }
}

/// All that a shape holds on to.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Links {
    pub start: Option<Binding>,
    pub finish: Option<Binding>,
    pub label: Option<Label>,
}

impl Links {
    pub const NONE: Self = Self { start: None, finish: None, label: None };

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start.is_none() && self.finish.is_none() && self.label.is_none()
    }

    pub fn targets(&self) -> impl Iterator<Item = ShapeId> {
        let ends = self.start.iter().chain(&self.finish).map(|binding| binding.shape);
        ends.chain(self.label.map(|label| label.shape))
    }

    pub fn end_mut(&mut self, end: End) -> &mut Option<Binding> {
        match end {
            End::Start => &mut self.start,
            End::Finish => &mut self.finish,
        }
    }

    /// Gives each link the target that `new` names for its present one, and drops those that get none.
    pub fn retarget(&mut self, new: impl Fn(ShapeId) -> Option<ShapeId>) {
        for end in [&mut self.start, &mut self.finish] {
            *end = end.take().and_then(|binding| Some(Binding { shape: new(binding.shape)?, ..binding }));
        }
        self.label = self.label.and_then(|label| Some(Label { shape: new(label.shape)?, ..label }));
    }
}

/// Ports, and what it holds on to. See [`link`](crate::link).
impl Shape {
    /// The named points that lines can be bound to, in its own coordinates and in order of name.
    pub fn ports(&self) -> impl Iterator<Item = (&str, Point)> {
        self.rarities().ports.iter().map(|(name, at)| (name.as_str(), *at))
    }

    /// Adds, moves or removes a port. Lines at a port that goes are left loose.
    pub fn set_port(&mut self, name: &str, at: Option<Point>) {
        self.change_rarities(|rarities| match at {
            Some(at) => drop(rarities.ports.insert(name.into(), at)),
            None => drop(rarities.ports.remove(name)),
        });
    }

    fn side_port(&self, name: &str) -> Option<Point> {
        let (_, side) = SIDE_PORTS.iter().find(|(side, _)| *side == name && self.geometry.has_inside())?;
        let bounds = self.bounds_under(kurbo::Affine::IDENTITY);
        Some(bounds.center() + Vec2::new(side.x * bounds.width(), side.y * bounds.height()) / 2.0)
    }

    /// What one of its ends is bound to.
    pub fn binding(&self, end: End) -> Option<&Binding> {
        match end {
            End::Start => self.links().start.as_ref(),
            End::Finish => self.links().finish.as_ref(),
        }
    }

    /// What it labels.
    pub fn label_of(&self) -> Option<Label> {
        self.links().label
    }

    #[inline]
    pub(crate) fn links(&self) -> &Links {
        &self.rarities().links
    }

    pub(crate) fn change_links(&mut self, change: impl FnOnce(&mut Links)) {
        self.change_rarities(|rarities| change(&mut rarities.links));
    }

    pub(crate) fn is_follower(&self) -> bool {
        !self.links().is_empty()
    }

    /// Whether it is a line that has no point of its own, since both its ends are bound.
    pub(crate) fn is_held_fast(&self) -> bool {
        matches!(self.geometry, Geometry::Line { .. } | Geometry::Route(_))
            && End::BOTH.iter().all(|&end| self.binding(end).is_some())
    }

    pub(super) fn validate_links(&self) -> Result<()> {
        let offset = self.label_of().map(|label| label.offset.to_point());
        let points = self.ports().map(|(_, at)| at).chain(offset);
        points.flat_map(|point| [point.x, point.y]).try_for_each(limits::check_coordinate)
    }
}

impl Geometry {
    /// The first and last point of a kind whose ends can be bound.
    pub(crate) fn ends(&self) -> Option<[Point; 2]> {
        match self {
            Self::Line { from, to } | Self::Connector { from, to, .. } => Some([*from, *to]),
            Self::Route(points) | Self::Polyline(points) | Self::Bezier(points) => match points[..] {
                [first, .., last] => Some([first, last]),
                _ => None,
            },
            _ => None,
        }
    }
}

impl Options {
    /// These options with the text centred on its anchor.
    pub(crate) fn centered(self) -> Self {
        Self { anchor: Anchor::Middle, vertical_anchor: VerticalAnchor::Middle, alignment: Alignment::Center, ..self }
    }
}

/// Bindings and labels. See [`link`](crate::link).
impl Scene {
    /// Binds an end of a line, a connector, a polyline or a Bézier curve, or with `None` lets it go.
    ///
    /// A connector becomes a [`Route`](Geometry::Route), which goes around its two shapes. If the shape is
    /// removed, the end stays where it is. An end cannot be bound to a label or to another bound line.
    pub fn bind(&mut self, line: ShapeId, end: End, binding: Option<Binding>) -> Result<()> {
        let geometry = &self.existing(line)?.shape.geometry;
        if geometry.ends().is_none() {
            return Err(Error::invalid(tr!(
                "a shape of the kind “{name}” has no ends to bind",
                name = translate(geometry.name())
            )));
        }
        if let Some(binding) = &binding {
            self.check_binding(line, binding)?;
        }
        self.update(line, |shape| shape.change_links(|links| *links.end_mut(end) = binding))
    }

    /// Adds `text`, centred and filled with black, as a label of a shape, a group or a line, and just in front of that.
    pub fn add_label(&mut self, shape: ShapeId, text: Text) -> Result<ShapeId> {
        let label = Shape::new(Geometry::Text(text.with_options(&text.options().centered())?));
        self.add_as_label(shape, label.with_style(Style::filled(Color::BLACK)))
    }

    /// Makes a text the label of a shape, or with `None` a text like any other.
    ///
    /// A label goes along when its shape is restacked, grouped, copied or removed, and a click on it selects
    /// that shape. If the shape has a [pin](Shape::pin), the label keeps its size on the screen too.
    pub fn set_label_of(&mut self, text: ShapeId, label: Option<Label>) -> Result<()> {
        if !matches!(self.existing(text)?.shape.geometry, Geometry::Text(_)) {
            return Err(Error::invalid(tr!("only a text can be a label")));
        }
        if let Some(Label { shape, .. }) = label
            && (shape == text
                || self.existing(shape)?.shape.label_of().is_some()
                || self.followers(text).next().is_some())
        {
            return Err(Error::invalid(tr!("nothing can hold on to a label")));
        }
        self.update(text, |shape| shape.change_links(|links| links.label = label))
    }

    /// The lines that are bound to a shape and the texts that label it, in order of id.
    pub fn followers(&self, id: ShapeId) -> impl Iterator<Item = ShapeId> + '_ {
        self.followers.range((id, ShapeId(0))..=(id, ShapeId(u64::MAX))).map(|(_, follower)| *follower)
    }

    /// Where a port lies in the scene.
    pub fn port_position(&self, id: ShapeId, port: &str) -> Option<Point> {
        let shape = self.shape(id)?;
        let own = shape.rarities().ports.get(port).copied().or_else(|| shape.side_port(port))?;
        Some(self.scene_transform(id)? * own)
    }
}

impl Scene {
    pub(crate) fn add_as_label(&mut self, shape: ShapeId, text: Shape) -> Result<ShapeId> {
        let parent = self.existing(shape)?.parent();
        self.atomically(|scene| {
            let id = scene.append(parent, None, text)?;
            scene.set_label_of(id, Some(Label::new(shape, Vec2::ZERO)))?;
            scene.restack_above(id, shape).map(|()| id)
        })
    }

    pub(crate) fn labels(&self, id: ShapeId) -> impl Iterator<Item = ShapeId> + '_ {
        self.followers(id).filter(|&follower| self.shape(follower).is_some_and(|shape| shape.label_of().is_some()))
    }

    /// `ids` and their labels.
    pub(crate) fn with_labels(&self, ids: &[ShapeId]) -> Vec<ShapeId> {
        let mut all = ids.to_vec();
        if !self.followers.is_empty() {
            all.extend(ids.iter().flat_map(|&id| self.labels(id)));
        }
        all
    }

    /// The shape that `id` labels, or else itself.
    pub(crate) fn owner_of(&self, id: ShapeId) -> ShapeId {
        self.shape(id).and_then(Shape::label_of).map_or(id, |label| label.shape)
    }

    /// What selecting `id` selects: its outermost group, or if that is a label, the same for its shape.
    pub(crate) fn selection_root(&self, id: ShapeId) -> ShapeId {
        let root = self.root_of(id);
        if self.followers.is_empty() { root } else { self.root_of(self.owner_of(root)) }
    }

    pub(crate) fn without_labels(&self, mut ids: Vec<ShapeId>) -> Vec<ShapeId> {
        if !self.followers.is_empty() {
            ids.retain(|&id| self.owner_of(id) == id);
        }
        ids
    }

    /// No chain of bindings is allowed, so none can be a circle.
    fn check_binding(&self, line: ShapeId, binding: &Binding) -> Result<()> {
        let is_held = self.followers(line).count() > self.labels(line).count();
        if binding.shape == line || is_held || self.existing(binding.shape)?.shape.is_follower() {
            return Err(Error::invalid(tr!("a line cannot hold on to a label or to a bound line")));
        }
        match &binding.port {
            Some(port) if self.port_position(binding.shape, port).is_none() => Err(Error::new(
                crate::ErrorKind::NotFound,
                tr!("the shape {shape} has no port “{port}”", port, shape = binding.shape),
            )),
            _ => Ok(()),
        }
    }

    /// Drops the links of a shape from elsewhere whose targets are not here.
    pub(super) fn drop_dangling_links(&self, shape: &mut Shape) {
        if shape.is_follower() {
            shape.change_links(|links| links.retarget(|id| self.node(id).map(|_| id)));
        }
    }
}
