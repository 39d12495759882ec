//! Version 1 of the file, apart from the scene's own types. Every name here is in people's files:
//! a change belongs in a new version. Version 2 is this one with what `v2.rs` adds.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub type Point = [f64; 2];

/// Everything but the shapes.
#[derive(Deserialize)]
pub struct Head {
    pub page: Page,
    #[serde(default)]
    pub last_id: u64,
    #[serde(default)]
    pub last_layer: u32,
    #[serde(default)]
    pub guides: Vec<Guide>,
    pub layers: Vec<Layer>,
    /// PNG files in base 64. Version 2 also has JPEG and WebP files here.
    #[serde(default)]
    pub images: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Page {
    pub width: f64,
    pub height: f64,
    pub background: String,
    pub mode: Mode,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Guide {
    Horizontal(f64),
    Vertical(f64),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Layer {
    pub id: u32,
    pub name: String,
    pub visible: bool,
    pub locked: bool,
    pub opacity: f32,
}

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shape {
    pub id: u64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub layer: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub group: Option<u64>,
    pub geometry: Geometry,
    #[serde(default, skip_serializing_if = "is_default")]
    pub transform: Option<[f64; 6]>,
    #[serde(default)]
    pub style: Style,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub masks: Vec<Mask>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub locked: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub unselectable: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub tooltip: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub data: BTreeMap<String, String>,
    /// Only from version 2.
    #[serde(default, skip_serializing_if = "is_default")]
    pub extras: Option<Box<super::v2::Extras>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Geometry {
    Line {
        from: Point,
        to: Point,
    },
    Connector {
        from: Point,
        to: Point,
        vertical_first: bool,
    },
    Polyline(Vec<Point>),
    Polygon(Vec<Point>),
    Rect {
        from: Point,
        to: Point,
        radius: f64,
    },
    Circle {
        center: Point,
        radius: f64,
    },
    Ellipse {
        center: Point,
        radii: Point,
    },
    Arc {
        center: Point,
        radii: Point,
        start: f64,
        sweep: f64,
    },
    Bezier(Vec<Point>),
    BSpline(Vec<Point>),
    Freehand {
        points: Vec<Point>,
        pressures: Vec<f32>,
    },
    Path(Vec<Subpath>),
    /// An index into the images.
    Image(usize),
    Text {
        content: String,
        family: String,
        size: f64,
        bold: bool,
        italic: bool,
    },
    Cube {
        center: Point,
        size: f64,
        orientation: [f64; 4],
    },
    Group,
    /// Only from version 2.
    Route(Vec<Point>),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Subpath {
    pub start: Point,
    /// Two numbers for a line, four for a quadratic curve and six for a cubic one.
    pub segments: Vec<Vec<f64>>,
    pub closed: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Mask {
    pub keep: Keep,
    pub region: Vec<Subpath>,
}

/// What is absent has its default: no colour, a width and an opacity of 1, and each first choice.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Style {
    #[serde(skip_serializing_if = "is_default")]
    pub stroke: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub fill: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub width: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub cap: Cap,
    #[serde(skip_serializing_if = "is_default")]
    pub join: Join,
    #[serde(skip_serializing_if = "is_default")]
    pub dash: Vec<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub start_arrow: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub end_arrow: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub fill_rule: FillRule,
    #[serde(skip_serializing_if = "is_default")]
    pub opacity: Option<f32>,
    #[serde(skip_serializing_if = "is_default")]
    pub line_algorithm: LineAlgorithm,
    #[serde(skip_serializing_if = "is_default")]
    pub circle_algorithm: CircleAlgorithm,
    #[serde(skip_serializing_if = "is_default")]
    pub fill_algorithm: FillAlgorithm,
}

/// A choice with its names in the file, and the conversions to and from the scene's own.
macro_rules! choice {
    ($name:ident $variants:tt) => {
        choice!(@ $name, crate::$name, $variants);
    };
    ($module:ident::$name:ident $variants:tt) => {
        choice!(@ $name, crate::$module::$name, $variants);
    };
    (@ $name:ident, $own:ty, { $first:ident = $first_text:literal $(, $variant:ident = $text:literal)* }) => {
        #[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
        pub enum $name {
            #[default]
            #[serde(rename = $first_text)]
            $first,
            $(#[serde(rename = $text)] $variant,)*
        }

        impl From<$name> for $own {
            fn from(stored: $name) -> Self {
                match stored { $name::$first => Self::$first, $($name::$variant => Self::$variant,)* }
            }
        }

        impl From<$own> for $name {
            fn from(own: $own) -> Self {
                type Own = $own;
                match own { Own::$first => Self::$first, $(Own::$variant => Self::$variant,)* }
            }
        }
    };
}

pub(super) use choice;

choice!(Mode { Smooth = "smooth", Pixel = "pixel" });
choice!(Keep { Inside = "inside", Outside = "outside" });
choice!(Cap { Butt = "butt", Round = "round", Square = "square" });
choice!(Join { Miter = "miter", Round = "round", Bevel = "bevel" });
choice!(FillRule { EvenOdd = "even_odd", NonZero = "non_zero" });
choice!(LineAlgorithm { Bresenham = "bresenham", Dda = "dda", Naive = "naive" });
choice!(CircleAlgorithm { Midpoint = "midpoint", Bresenham = "bresenham" });
choice!(FillAlgorithm { Scanline = "scanline", Edge = "edge", Seed = "seed" });
