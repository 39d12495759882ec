//! What a scene has besides shapes: its page, layers and guides.

use super::id::LayerId;
use super::style::check_opacity;
use super::{Parent, Scene};
use crate::translation::tr;
use crate::{Color, Error, Result, limits};
use kurbo::Rect;
use std::sync::Arc;

/// Every tile looks at every layer, so their number is bounded.
const MOST_LAYERS: usize = 10_000;

/// Below this scale, pixel mode would render far more pixels than it shows, and draws smoothly.
pub(crate) const SMALLEST_PIXEL_SCALE: f64 = 0.25;

/// How a scene becomes pixels. Switching loses nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselMode"))]
#[non_exhaustive]
pub enum Mode {
    /// Anti-aliased, at the device's resolution: sharp at any zoom.
    #[default]
    Smooth,
    /// Aliased, one pixel to a unit, each shape by the classic algorithm that its style names.
    /// Zoom enlarges those pixels.
    Pixel,
}

/// The sheet that a scene is drawn on, with its top left corner at the origin. Shapes may lie
/// beyond it. The default is 800 × 600, white and smooth.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// The width in scene units.
    pub width: f64,
    /// The height in scene units.
    pub height: f64,
    /// What lies behind every layer. It may be transparent.
    pub background: Color,
    /// How the scene is rendered.
    pub mode: Mode,
    /// Scene units to an inch, for PDF, SVG and print, and as the resolution of a bitmap. The default is 96.
    pub dpi: f64,
}

impl Default for Page {
    fn default() -> Self {
        Self::new(800.0, 600.0)
    }
}

impl Page {
    /// The resolution at which a unit is a CSS pixel.
    pub(crate) const SCREEN_DPI: f64 = 96.0;

    /// A white, smooth page.
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, background: Color::WHITE, mode: Mode::Smooth, dpi: Self::SCREEN_DPI }
    }

    /// This page with another background.
    #[must_use]
    pub fn with_background(self, background: Color) -> Self {
        Self { background, ..self }
    }

    /// This page in another mode.
    #[must_use]
    pub fn with_mode(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    /// This page with another resolution.
    #[must_use]
    pub fn with_dpi(self, dpi: f64) -> Self {
        Self { dpi, ..self }
    }

    /// The page in scene coordinates.
    pub fn rect(&self) -> Rect {
        Rect::new(0.0, 0.0, self.width, self.height)
    }
}

/// A named stack of shapes.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub(crate) id: LayerId,
    /// What people call it.
    pub name: String,
    /// A hidden layer is not drawn, hit or exported as pixels.
    pub visible: bool,
    /// The user can neither select nor change the shapes of a locked layer.
    pub locked: bool,
    /// From 0 to 1. It fades the finished layer as a whole.
    pub opacity: f32,
}

impl Layer {
    /// Its name for the user to read: one that Easel gave it, such as “Layer 2”, is translated.
    pub fn title(&self) -> String {
        match self.name.strip_prefix("Layer ").filter(|rest| rest.parse::<u32>().is_ok()) {
            Some(number) => tr!("Layer {number}", number),
            None => self.name.clone(),
        }
    }

    pub(crate) fn new(id: LayerId, name: &str) -> Self {
        Self { id, name: name.into(), visible: true, locked: false, opacity: 1.0 }
    }

    /// Its identity.
    pub fn id(&self) -> LayerId {
        self.id
    }

    /// Whether the user may work on it.
    pub(crate) fn is_open(&self) -> bool {
        self.visible && !self.locked
    }
}

/// A line to snap to, which is saved but never exported.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Guide {
    /// At this y.
    Horizontal(f64),
    /// At this x.
    Vertical(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    pub page: Page,
    /// From the bottom up, and never empty.
    pub layers: Vec<Layer>,
    pub guides: Vec<Guide>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { page: Page::default(), layers: vec![Layer::new(LayerId(1), "Layer 1")], guides: Vec::new() }
    }
}

impl Settings {
    fn validate(&self) -> Result<()> {
        let Page { width, height, dpi, .. } = self.page;
        if !(limits::DPI.recip()..=limits::DPI).contains(&dpi) {
            return Err(Error::invalid(tr!(
                "a resolution must be more than 0 and at most 1,000,000 dpi, not {dpi}",
                dpi
            )));
        }
        limits::check_coordinate(width).and(limits::check_coordinate(height))?;
        if width <= 0.0 || height <= 0.0 {
            return Err(Error::invalid(tr!("a page of {width} × {height} is empty", width, height)));
        }
        if self.layers.is_empty() {
            return Err(Error::invalid(tr!("a drawing needs at least one layer")));
        }
        if self.layers.len() > MOST_LAYERS {
            return Err(Error::limit(tr!("the drawing is past the limit of 10,000 layers")));
        }
        self.layers.iter().try_for_each(|layer| check_opacity(layer.opacity))?;
        self.guides.iter().try_for_each(|(Guide::Horizontal(at) | Guide::Vertical(at))| limits::check_coordinate(*at))
    }

    /// Whether both give the same pixels.
    pub fn looks_like(&self, other: &Self) -> bool {
        let look = |layer: &Layer| (layer.id, layer.visible, layer.opacity);
        self.page == other.page && self.layers.iter().map(look).eq(other.layers.iter().map(look))
    }
}

/// The page, layers and guides.
impl Scene {
    /// The page.
    pub fn page(&self) -> Page {
        self.settings.page
    }

    /// Changes the page. The shapes stay where they are.
    pub fn set_page(&mut self, page: Page) -> Result<()> {
        self.change_settings(|settings| settings.page = page)
    }

    /// The guides.
    pub fn guides(&self) -> &[Guide] {
        &self.settings.guides
    }

    /// Replaces the guides.
    pub fn set_guides(&mut self, guides: Vec<Guide>) -> Result<()> {
        self.change_settings(|settings| settings.guides = guides)
    }

    /// The layers from the bottom up. There is always at least one.
    pub fn layers(&self) -> &[Layer] {
        &self.settings.layers
    }

    /// The layer with this id.
    pub fn layer(&self, id: LayerId) -> Option<&Layer> {
        self.layers().iter().find(|layer| layer.id == id)
    }

    /// Adds an empty layer on top.
    pub fn add_layer(&mut self, name: &str) -> Result<LayerId> {
        let last = self.layers().iter().map(|layer| layer.id.0).fold(self.last_layer, u32::max);
        let id = last.checked_add(1).map(LayerId).ok_or_else(|| Error::limit(tr!("the layer ids are used up")))?;
        self.change_settings(|settings| settings.layers.push(Layer::new(id, name)))?;
        Ok(id)
    }

    /// Changes a layer's name, visibility, lock or opacity.
    pub fn update_layer(&mut self, id: LayerId, change: impl FnOnce(&mut Layer)) -> Result<()> {
        let position = self.layer_position(id)?;
        self.change_settings(|settings| {
            change(&mut settings.layers[position]);
            settings.layers[position].id = id;
        })
    }

    /// Moves a layer to `position`, counted from 0 at the bottom.
    pub fn move_layer(&mut self, id: LayerId, position: usize) -> Result<()> {
        let from = self.layer_position(id)?;
        self.change_settings(|settings| {
            let layer = settings.layers.remove(from);
            settings.layers.insert(position.min(settings.layers.len()), layer);
        })
    }

    /// Removes a layer and its shapes. The last layer cannot go.
    pub fn remove_layer(&mut self, id: LayerId) -> Result<()> {
        let position = self.layer_position(id)?;
        self.change_settings(|settings| drop(settings.layers.remove(position)))?;
        self.remove(&self.children(Parent::Layer(id)).collect::<Vec<_>>())
    }

    /// The zoom that decides the size of what is measured in screen pixels. Pixel mode only enlarges the
    /// page's own pixels.
    pub(crate) fn zoom_for_sizes(&self, zoom: f64) -> f64 {
        if self.page().mode == Mode::Pixel && zoom >= SMALLEST_PIXEL_SCALE { 1.0 } else { zoom }
    }

    pub(crate) fn check_settings(&self) -> Result<()> {
        self.settings.validate()
    }

    pub(crate) fn top_layer(&self) -> LayerId {
        self.layers()[self.layers().len() - 1].id
    }

    pub(crate) fn layer_position(&self, id: LayerId) -> Result<usize> {
        self.layers().iter().position(|layer| layer.id == id).ok_or_else(|| id.missing())
    }

    pub(crate) fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) -> Result<()> {
        let mut settings = Settings::clone(&self.settings);
        change(&mut settings);
        settings.validate()?;
        self.put_settings(Arc::new(settings));
        Ok(())
    }
}
