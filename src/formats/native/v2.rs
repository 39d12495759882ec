//! What version 2 of the file adds to version 1: a resolution, photos' own files, artworks, routes, and extras on
//! a shape. A drawing
//! that has none of them is written as version 1. Every name here is in people's files.

use super::v1::{self, Point, choice, is_default};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Deserialize)]
pub struct Head {
    /// Of the page.
    pub dpi: Option<f64>,
    /// The shapes of patterns and soft masks. Each may use only those before it.
    #[serde(default)]
    pub artworks: Vec<Vec<v1::Shape>>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Extras {
    #[serde(skip_serializing_if = "is_default")]
    pub fill: Option<Paint>,
    #[serde(skip_serializing_if = "is_default")]
    pub stroke: Option<Paint>,
    #[serde(skip_serializing_if = "is_default")]
    pub miter_limit: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub dash_offset: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub width_mode: WidthMode,
    #[serde(skip_serializing_if = "is_default")]
    pub stroke_behind: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub fills_open: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub crisp: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub sampling: Sampling,
    #[serde(skip_serializing_if = "is_default")]
    pub blend_mode: BlendMode,
    #[serde(skip_serializing_if = "is_default")]
    pub isolated: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub blur: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub shadow: Option<Shadow>,
    #[serde(skip_serializing_if = "is_default")]
    pub soft_mask: Option<SoftMask>,
    #[serde(skip_serializing_if = "is_default")]
    pub text: TextOptions,
    #[serde(skip_serializing_if = "is_default")]
    pub spans: Vec<Span>,
    #[serde(skip_serializing_if = "is_default")]
    pub hidden: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub passes_pointer: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub denied: Vec<Permission>,
    #[serde(skip_serializing_if = "is_default")]
    pub cursor: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub tooltip_markup: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub coordinates: Option<[f64; 6]>,
    #[serde(skip_serializing_if = "is_default")]
    pub pin: Option<Point>,
    #[serde(skip_serializing_if = "is_default")]
    pub ports: BTreeMap<String, Point>,
    #[serde(skip_serializing_if = "is_default")]
    pub start: Option<Binding>,
    #[serde(skip_serializing_if = "is_default")]
    pub finish: Option<Binding>,
    #[serde(skip_serializing_if = "is_default")]
    pub label_of: Option<Label>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Permission {
    Move,
    Resize,
    Rotate,
    Edit,
    Delete,
    Ungroup,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Binding {
    pub shape: u64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub port: Option<String>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Label {
    pub shape: u64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub offset: Point,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Paint {
    Gradient(Gradient),
    Pattern(Pattern),
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gradient {
    pub kind: GradientKind,
    /// Each is an offset and a colour.
    pub stops: Vec<(f64, String)>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub spread: Spread,
    #[serde(default, skip_serializing_if = "is_default")]
    pub transform: Option<[f64; 6]>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum GradientKind {
    Linear { from: Point, to: Point },
    Radial { center: Point, radius: f64, focus: Point, focal_radius: f64 },
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pattern {
    pub cell: Cell,
    #[serde(default, skip_serializing_if = "is_default")]
    pub opacity: Option<f32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub transform: Option<[f64; 6]>,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Cell {
    /// An index into the images.
    Image(usize),
    Shapes {
        artwork: usize,
        from: Point,
        to: Point,
    },
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shadow {
    pub offset: Point,
    pub blur: f64,
    pub color: String,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SoftMask {
    pub artwork: usize,
    pub kind: MaskKind,
    #[serde(default, skip_serializing_if = "is_default")]
    pub transform: Option<[f64; 6]>,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct TextOptions {
    #[serde(skip_serializing_if = "is_default")]
    pub anchor: Anchor,
    #[serde(skip_serializing_if = "is_default")]
    pub vertical_anchor: VerticalAnchor,
    #[serde(skip_serializing_if = "is_default")]
    pub alignment: Alignment,
    #[serde(skip_serializing_if = "is_default")]
    pub width: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_lines: Option<u32>,
    #[serde(skip_serializing_if = "is_default")]
    pub line_spacing: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub direction: Direction,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Span {
    /// In bytes of UTF-8.
    pub start: usize,
    pub end: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    pub weight: Option<u16>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub italic: Option<bool>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub underline: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub strikethrough: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub size: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub family: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub color: Option<String>,
}

choice!(paint::WidthMode { Scene = "scene", Shape = "shape", Screen = "screen" });
choice!(paint::Sampling { Smooth = "smooth", Nearest = "nearest" });
choice!(paint::Spread { Pad = "pad", Repeat = "repeat", Reflect = "reflect" });
choice!(paint::MaskKind { Alpha = "alpha", Luminance = "luminance" });
choice!(paint::BlendMode {
    Normal = "normal", Multiply = "multiply", Screen = "screen", Overlay = "overlay",
    Darken = "darken", Lighten = "lighten", ColorDodge = "color_dodge", ColorBurn = "color_burn",
    HardLight = "hard_light", SoftLight = "soft_light", Difference = "difference", Exclusion = "exclusion",
    Hue = "hue", Saturation = "saturation", Color = "color", Luminosity = "luminosity"
});
choice!(text::Anchor { Start = "start", Middle = "middle", End = "end" });
choice!(text::VerticalAnchor { Top = "top", Middle = "middle", Baseline = "baseline", Bottom = "bottom" });
choice!(text::Alignment { Start = "start", Center = "center", End = "end", Justify = "justify" });
choice!(text::Direction { Auto = "auto", LeftToRight = "left_to_right", RightToLeft = "right_to_left" });
