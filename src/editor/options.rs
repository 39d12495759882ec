//! What a canvas's properties set.

use super::attach::AttachEnds;
use super::tools::Tool;
use crate::{ClipAlgorithm, Color, Font, Keep, Style};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Options {
    pub editable: bool,
    /// The tools on offer.
    pub tools: Vec<Tool>,
    /// The style of the next shape.
    pub pen: Style,
    pub font: Font,
    pub corner_radius: f64,
    /// In screen pixels.
    pub eraser_width: f64,
    pub erase_whole: bool,
    pub bucket_tolerance: u8,
    pub clip_keep: Keep,
    pub clip_algorithm: ClipAlgorithm,
    pub show_grid: bool,
    pub show_pixel_grid: bool,
    pub grid_spacing: f64,
    pub snap_to_grid: bool,
    pub snap_to_guides: bool,
    pub snap_to_shapes: bool,
    /// How near the pointer, in screen pixels, a shape has to be to be hit.
    pub pick_tolerance: f64,
    pub attach_ends: AttachEnds,
    pub label_shapes: bool,
    /// These two are off while the host has disabled the actions that do the same.
    pub keys_delete: bool,
    pub keys_choose_tools: bool,
}

impl Options {
    pub fn offers(&self, tool: Tool) -> bool {
        tool == Tool::None || (self.tools.contains(&tool) && (self.editable || tool.only_looks()))
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            editable: true,
            tools: Tool::ALL.to_vec(),
            pen: Style::stroked(Color::BLACK, 2.0),
            font: Font::default(),
            corner_radius: 12.0,
            eraser_width: 20.0,
            erase_whole: false,
            bucket_tolerance: 32,
            clip_keep: Keep::Inside,
            clip_algorithm: ClipAlgorithm::Automatic,
            show_grid: false,
            show_pixel_grid: true,
            grid_spacing: 20.0,
            snap_to_grid: false,
            snap_to_guides: true,
            snap_to_shapes: false,
            pick_tolerance: 4.0,
            attach_ends: AttachEnds::Never,
            label_shapes: false,
            keys_delete: true,
            keys_choose_tools: true,
        }
    }
}
