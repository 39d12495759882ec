//! The tools. Each is one file, and one line in [`Tool::start`].

mod brush;
mod bucket;
mod chain;
mod clip;
pub(crate) mod custom;
pub(super) mod eraser;
mod figure;
pub(super) mod guide;
pub(super) mod label;
mod none;
mod pan;
mod picker;
mod points;
pub(super) mod select;
pub(super) mod text;
pub(super) mod text_buffer;
pub(super) mod transform;
mod typing_history;

use super::aid::Aid;
use super::context::Context;
use super::input::Event;
use super::state::State;
use crate::scene::Act;
use crate::scene::history::History;
use crate::{Result, Scene, ShapeId};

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
}

impl Tool {
    /// Every built-in tool, in the order of a palette.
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

    /// Its name for people, and the key that chooses it. X and Y are taken: they lock an axis.
    fn name_and_key(self) -> (&'static str, Option<char>) {
        let (name, key) = match self {
            Self::Select => ("Select", 'v'),
            Self::Points => ("Edit Points", 'n'),
            Self::Pan => ("Pan", 'h'),
            Self::Brush => ("Brush", 'b'),
            Self::Line => ("Line", 'l'),
            Self::Arrow => ("Arrow", 'a'),
            Self::Connector => ("Connector", 'j'),
            Self::Rectangle => ("Rectangle", 'r'),
            Self::RoundedRectangle => ("Rounded Rectangle", 'u'),
            Self::Ellipse => ("Ellipse", 'e'),
            Self::Circle => ("Circle", 'c'),
            Self::Arc => ("Arc", 'o'),
            Self::Polyline => ("Polyline", 'w'),
            Self::Polygon => ("Polygon", 'p'),
            Self::Bezier => ("Bézier Curve", 'z'),
            Self::BSpline => ("B-Spline", 's'),
            Self::Cube => ("Cube", 'q'),
            Self::Text => ("Text", 't'),
            Self::Bucket => ("Bucket Fill", 'f'),
            Self::Picker => ("Colour Picker", 'i'),
            Self::Eraser => ("Eraser", 'd'),
            Self::Clip => ("Clip", 'k'),
            Self::Custom => return ("Custom", None),
            Self::None => return ("None", None),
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

    /// The letter that chooses it while the canvas has the focus.
    pub fn key(self) -> Option<char> {
        self.name_and_key().1
    }

    pub(super) fn for_key(letter: char) -> Option<Self> {
        Self::ALL.iter().copied().find(|tool| tool.key() == Some(letter))
    }

    pub(super) fn only_looks(self) -> bool {
        matches!(self, Self::Select | Self::Pan | Self::None)
    }

    pub(crate) fn draws(self) -> bool {
        !matches!(self, Self::Select | Self::Points | Self::Pan | Self::Picker | Self::Clip | Self::Custom | Self::None)
    }

    /// The tool with nothing in progress.
    pub(super) fn start(self) -> Box<dyn Behaviour> {
        match self {
            Self::Select => Box::<select::Select>::default(),
            Self::Points => Box::<points::Points>::default(),
            Self::Pan => Box::<pan::Pan>::default(),
            Self::Brush => Box::<brush::Brush>::default(),
            Self::Line
            | Self::Arrow
            | Self::Connector
            | Self::Rectangle
            | Self::RoundedRectangle
            | Self::Ellipse
            | Self::Circle
            | Self::Arc
            | Self::Cube => Box::<figure::Figure>::default(),
            Self::Polyline | Self::Polygon | Self::Bezier | Self::BSpline => Box::new(chain::Chain::new(self)),
            Self::Text => Box::<text::TextTool>::default(),
            Self::Bucket => Box::new(bucket::BucketTool),
            Self::Picker => Box::new(picker::Picker),
            Self::Eraser => Box::<eraser::Eraser>::default(),
            Self::Clip => Box::<clip::ClipTool>::default(),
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
