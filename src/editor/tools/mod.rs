//! The tools. Each is one file, and one line in [`Tool::start`].

mod brush;
mod bucket;
mod chain;
mod clear_color;
mod clip;
mod crop;
pub(crate) mod custom;
pub(super) mod eraser;
mod figure;
pub(super) mod gradient;
pub(super) mod guide;
pub(super) mod label;
mod marker;
mod none;
mod obscure;
mod pan;
mod pen;
mod picker;
mod pixels;
pub(super) mod points;
pub(super) mod select;
pub(super) mod text;
pub(super) mod text_buffer;
pub(super) mod text_format;
pub(super) mod transform;
mod typing_history;

use super::aid::Aid;
use super::commands::Command;
use super::context::Context;
use super::input::Event;
use super::state::State;
use crate::scene::Act;
use crate::scene::history::History;
use crate::translation::msgid;
use crate::{Result, Scene, ShapeId, Style};

/// What the pointer does on a canvas. A tool stays active for the next shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, glib::Enum)]
#[enum_type(name = "EaselTool")]
#[non_exhaustive]
pub enum Tool {
    /// Selects, moves, resizes and rotates.
    #[default]
    Select,
    /// Moves, adds and removes the points of a shape.
    Points,
    /// Scrolls the view.
    Pan,
    /// Draws freehand.
    Brush,
    /// Draws straight lines.
    Line,
    /// Draws lines that end in an arrowhead.
    Arrow,
    /// Draws two legs at a right angle.
    Connector,
    /// Draws rectangles.
    Rectangle,
    /// Draws rectangles with round corners.
    RoundedRectangle,
    /// Draws ellipses.
    Ellipse,
    /// Draws circles.
    Circle,
    /// Draws arcs.
    Arc,
    /// Draws open chains of lines, point by point.
    Polyline,
    /// Draws polygons, point by point.
    Polygon,
    /// Draws Bézier curves by their control points.
    Bezier,
    /// Draws B-splines by their control points.
    BSpline,
    /// Draws wireframe cubes, and turns them in space.
    Cube,
    /// Types and edits text in place.
    Text,
    /// Fills the region seen around a point.
    Bucket,
    /// Takes a colour from the drawing.
    Picker,
    /// Rubs out.
    Eraser,
    /// Cuts shapes to one side of a rectangle or a polygon.
    Clip,
    /// The host's own: see [`Canvas::set_custom_tool`](crate::Canvas::set_custom_tool).
    Custom,
    /// No tool, for a plain view or for a host that handles the pointer itself. It is always on offer, and no
    /// key leaves it. Of the actions, only undo, redo, copy and those of the view work.
    None,
    /// Crops the page.
    Crop,
    /// Draws a wide stroke that lets what is under it show.
    Highlighter,
    /// Places numbered discs.
    Marker,
    /// Blurs or pixelates an area for good.
    Obscure,
    /// Selects a rectangle of a picture, to move, copy or delete.
    Marquee,
    /// The same for any outline.
    Lasso,
    /// Makes one colour of a picture transparent.
    ClearColor,
    /// Draws paths by their nodes and handles.
    Pen,
    /// Gives shapes a gradient, and edits its ends and stops.
    Gradient,
    /// Draws stars.
    Star,
    /// Draws polygons whose sides are equal.
    RegularPolygon,
    /// Draws diamonds.
    Diamond,
}

impl Tool {
    /// The tools that a canvas offers at first, in the order of a palette. [`EXTRA`](Self::EXTRA) has the rest.
    pub const ALL: &[Self] = &[
        Self::Select,
        Self::Points,
        Self::Brush,
        Self::Eraser,
        Self::Line,
        Self::Arrow,
        Self::Rectangle,
        Self::RoundedRectangle,
        Self::Ellipse,
        Self::Circle,
        Self::Polygon,
        Self::Polyline,
        Self::Bezier,
        Self::BSpline,
        Self::Arc,
        Self::Connector,
        Self::Text,
        Self::Cube,
        Self::Bucket,
        Self::Picker,
        Self::Clip,
        Self::Pan,
    ];

    /// The built-in tools that are on offer only once [`Canvas::set_tools`](crate::Canvas::set_tools) names them.
    pub const EXTRA: &[Self] = &[
        Self::Crop,
        Self::Highlighter,
        Self::Marker,
        Self::Obscure,
        Self::Marquee,
        Self::Lasso,
        Self::ClearColor,
        Self::Pen,
        Self::Gradient,
        Self::Star,
        Self::RegularPolygon,
        Self::Diamond,
    ];

    /// Its name for people, and the key that chooses it. X and Y are taken: they lock an axis.
    fn name_and_key(self) -> (&'static str, Option<char>) {
        let (name, key) = match self {
            Self::Select => (msgid("Select"), 'v'),
            Self::Points => (msgid("Edit Points"), 'n'),
            Self::Pan => (msgid("Pan"), 'h'),
            Self::Brush => (msgid("Brush"), 'b'),
            Self::Line => (msgid("Line"), 'l'),
            Self::Arrow => (msgid("Arrow"), 'a'),
            Self::Connector => (msgid("Connector"), 'j'),
            Self::Rectangle => (msgid("Rectangle"), 'r'),
            Self::RoundedRectangle => (msgid("Rounded Rectangle"), 'u'),
            Self::Ellipse => (msgid("Ellipse"), 'e'),
            Self::Circle => (msgid("Circle"), 'c'),
            Self::Arc => (msgid("Arc"), 'o'),
            Self::Polyline => (msgid("Polyline"), 'w'),
            Self::Polygon => (msgid("Polygon"), 'p'),
            Self::Bezier => (msgid("Bézier Curve"), 'z'),
            Self::BSpline => (msgid("B-Spline"), 's'),
            Self::Cube => (msgid("Cube"), 'q'),
            Self::Text => (msgid("Text"), 't'),
            Self::Bucket => (msgid("Bucket Fill"), 'f'),
            Self::Picker => (msgid("Colour Picker"), 'i'),
            Self::Eraser => (msgid("Eraser"), 'd'),
            Self::Clip => (msgid("Clip"), 'k'),
            Self::Crop => (msgid("Crop"), 'K'),
            Self::Highlighter => (msgid("Highlighter"), 'B'),
            Self::Marker => (msgid("Numbered Marker"), 'N'),
            Self::Obscure => (msgid("Blur or Pixelate"), 'D'),
            Self::Marquee => (msgid("Select Pixels"), 'm'),
            Self::Lasso => (msgid("Lasso"), 'M'),
            Self::ClearColor => (msgid("Make Transparent"), 'F'),
            Self::Pen => (msgid("Pen"), 'Z'),
            Self::Gradient => (msgid("Gradient"), 'g'),
            Self::Star => (msgid("Star"), 'S'),
            Self::RegularPolygon => (msgid("Regular Polygon"), 'P'),
            Self::Diamond => (msgid("Diamond"), 'R'),
            Self::Custom => return (msgid("Custom"), None),
            Self::None => return (msgid("None"), None),
        };
        (name, Some(key))
    }

    /// Its name for people.
    pub fn label(self) -> &'static str {
        self.name_and_key().0
    }

    /// Its short name, such as `rounded-rectangle`, for the action `tool.choose` and UI files.
    pub fn name(self) -> String {
        glib::EnumValue::from_value(&glib::prelude::ToValue::to_value(&self))
            .map(|(_, value)| value.nick().into())
            .unwrap_or_default()
    }

    /// The letter that chooses it while the canvas has the focus. A capital is typed with Shift.
    pub fn key(self) -> Option<char> {
        self.name_and_key().1
    }

    pub(super) fn for_key(letter: char) -> Option<Self> {
        Self::ALL.iter().chain(Self::EXTRA).copied().find(|tool| tool.key() == Some(letter))
    }

    pub(super) fn only_looks(self) -> bool {
        matches!(self, Self::Select | Self::Pan | Self::None)
    }

    pub(crate) fn draws(self) -> bool {
        !matches!(
            self,
            Self::Select
                | Self::Points
                | Self::Pan
                | Self::Picker
                | Self::Clip
                | Self::Gradient
                | Self::Custom
                | Self::None
        )
    }

    /// The tool with nothing in progress.
    pub(super) fn start(self) -> Box<dyn Behaviour> {
        match self {
            Self::Select => Box::<select::Select>::default(),
            Self::Points => Box::<points::Points>::default(),
            Self::Pan => Box::<pan::Pan>::default(),
            Self::Brush | Self::Highlighter => Box::<brush::Brush>::default(),
            Self::Line
            | Self::Arrow
            | Self::Connector
            | Self::Rectangle
            | Self::RoundedRectangle
            | Self::Ellipse
            | Self::Circle
            | Self::Arc
            | Self::Star
            | Self::RegularPolygon
            | Self::Diamond
            | Self::Cube => Box::<figure::Figure>::default(),
            Self::Polyline | Self::Polygon | Self::Bezier | Self::BSpline => Box::new(chain::Chain::new(self)),
            Self::Text => Box::<text::TextTool>::default(),
            Self::Bucket => Box::new(bucket::BucketTool),
            Self::Picker => Box::new(picker::Picker),
            Self::Eraser => Box::<eraser::Eraser>::default(),
            Self::Clip => Box::<clip::ClipTool>::default(),
            Self::Crop => Box::<crop::Crop>::default(),
            Self::Marker => Box::<marker::Marker>::default(),
            Self::Obscure => Box::<obscure::Obscure>::default(),
            Self::Marquee | Self::Lasso => Box::<pixels::Pixels>::default(),
            Self::ClearColor => Box::new(clear_color::ClearColor),
            Self::Pen => Box::<pen::Pen>::default(),
            Self::Gradient => Box::<gradient::GradientTool>::default(),
            Self::Custom => Box::<custom::Custom>::default(),
            Self::None => Box::new(none::NoTool),
        }
    }
}

/// What a tool may look at to describe itself.
#[derive(Clone, Copy)]
pub(super) struct Look<'a> {
    pub state: &'a State,
    pub history: &'a History,
}

impl<'a> Look<'a> {
    pub fn scene(self) -> &'a Scene {
        self.history.scene()
    }

    pub fn may_change(self, id: ShapeId) -> bool {
        self.state.may(Act::EDIT, id, self.scene())
    }
}

impl Context<'_> {
    pub(super) fn look(&self) -> Look<'_> {
        Look { state: self.state, history: self.history }
    }
}

/// A tool's states. Cancelling needs no code here: the editor takes back the open gesture and
/// starts the tool afresh.
pub(super) trait Behaviour {
    /// Returns whether the event was used.
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool>;

    fn hint(&self, look: Look<'_>) -> &'static str;

    fn cursor(&self, _look: Look<'_>) -> &'static str {
        "crosshair"
    }

    /// Whether the pointer is on a handle, whose cursor says what dragging it does.
    fn is_on_handle(&self, _look: Look<'_>) -> bool {
        false
    }

    fn aids(&self, _look: Look<'_>, _aids: &mut Vec<Aid>) {}

    /// Whether a command is about what it has in hand, and so comes to it as an event.
    fn takes(&self, _command: Command, _look: Look<'_>) -> bool {
        false
    }

    /// Whether it has something selected that is no shape.
    fn has_own_selection(&self) -> bool {
        false
    }

    /// That selection, for the clipboard.
    fn own_selection(&self, _look: Look<'_>) -> Option<Result<Scene>> {
        None
    }

    /// The style of what it has in hand, if that is not a whole shape. Changes of style then come to it first.
    fn own_style(&self, _look: Look<'_>) -> Option<Style> {
        None
    }

    /// Tidies unfinished work that is about to be kept.
    fn finish(&mut self, _cx: &mut Context<'_>) -> Result<()> {
        Ok(())
    }

    /// Whether work is in progress although no button is down.
    fn is_busy(&self) -> bool {
        false
    }

    fn outlasts_a_drag(&self) -> bool {
        self.is_busy()
    }

    /// Whether a press does something that cancelling its drag would not take back. A finger then
    /// presses only as it lifts, when no second finger can follow it.
    fn acts_on_press(&self) -> bool {
        false
    }

    fn typing(&self) -> Option<&text::Typing> {
        None
    }

    fn typing_mut(&mut self) -> Option<&mut text::Typing> {
        None
    }
}
