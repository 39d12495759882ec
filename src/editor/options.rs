//! What a canvas's properties set.

use super::attach::AttachEnds;
use super::tools::Tool;
use crate::interaction::Axes;
use crate::text::Alignment;
use crate::{ClipAlgorithm, Color, Font, Keep, Page, Style};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Options {
    pub editable: bool,
    /// The tools on offer.
    pub tools: Vec<Tool>,
    /// The style of the next shape.
    pub pen: Style,
    /// The highlighter and the markers have their own.
    pub highlighter: Style,
    pub marker: Style,
    /// What the usual sizes have been enlarged by, to suit the page.
    pub marking_scale: f64,
    pub font: Font,
    /// With `rich_text`, labels have their own. A headline's would not fit a box.
    pub label_font: Font,
    pub text_alignment: Alignment,
    pub star_points: u32,
    pub star_ratio: f64,
    pub polygon_sides: u32,
    pub pixelate: bool,
    pub radial_gradient: bool,
    pub corner_radius: f64,
    /// In screen pixels.
    pub eraser_width: f64,
    /// In scene units. It counts in place of the width unless it is 0.
    pub eraser_size: f64,
    pub erase_whole: bool,
    pub bucket_tolerance: u8,
    pub clip_keep: Keep,
    pub clip_algorithm: ClipAlgorithm,
    pub show_control_polygon: bool,
    pub axes: Axes,
    pub show_grid: bool,
    pub show_pixel_grid: bool,
    pub grid_spacing: f64,
    pub snap_to_grid: bool,
    pub snap_to_guides: bool,
    pub snap_to_shapes: bool,
    pub snap_to_alignment: bool,
    pub keep_aspect: bool,
    pub scale_strokes: bool,
    /// How near the pointer, in screen pixels, a shape has to be to be hit.
    pub pick_tolerance: f64,
    pub attach_ends: AttachEnds,
    pub label_shapes: bool,
    pub restyle_next: bool,
    pub pick_inside: bool,
    pub pick_backdrop: bool,
    pub enter_groups: bool,
    pub smooth_nodes: bool,
    pub rich_text: bool,
    pub paste_sets_page: bool,
    /// These two are off while the host has disabled the actions that do the same.
    pub keys_delete: bool,
    pub keys_choose_tools: bool,
}

impl Options {
    /// The style that `tool` draws with.
    pub fn pen_of(&self, tool: Tool) -> &Style {
        match tool {
            Tool::Highlighter => &self.highlighter,
            Tool::Marker => &self.marker,
            _ => &self.pen,
        }
    }

    /// Enlarges the sizes that nobody has chosen for a photo, or a screenshot from a dense screen.
    pub fn suit_markings_to(&mut self, page: Page) {
        /// A page shorter than twice this has the usual sizes.
        const SIDE_PER_STEP: f64 = 1_000.0;
        let scale = (page.width.max(page.height) / SIDE_PER_STEP).floor().clamp(1.0, 20.0);
        let (old_scale, usual) = (std::mem::replace(&mut self.marking_scale, scale), Self::default());
        let sizes = [
            (&mut self.highlighter.width, usual.highlighter.width),
            (&mut self.marker.width, usual.marker.width),
            (&mut self.pen.width, usual.pen.width),
            (&mut self.font.size, usual.font.size),
        ];
        for (size, usual) in sizes {
            if *size == usual * old_scale {
                *size = usual * scale;
            }
        }
    }

    pub fn set_pen_of(&mut self, tool: Tool, pen: Style) {
        match tool {
            Tool::Highlighter => self.highlighter = pen,
            Tool::Marker => self.marker = pen,
            _ => self.pen = pen,
        }
    }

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
            highlighter: Style::stroked(Color::rgb(255, 226, 30), 18.0),
            marker: Style::stroked(Color::rgb(220, 38, 38), 30.0),
            marking_scale: 1.0,
            font: Font::default(),
            label_font: Font { size: 16.0, ..Font::default() },
            text_alignment: Alignment::Start,
            star_points: 5,
            star_ratio: 0.4,
            polygon_sides: 6,
            pixelate: false,
            radial_gradient: false,
            corner_radius: 12.0,
            eraser_width: 20.0,
            eraser_size: 0.0,
            erase_whole: false,
            bucket_tolerance: 32,
            clip_keep: Keep::Inside,
            clip_algorithm: ClipAlgorithm::Automatic,
            show_control_polygon: false,
            axes: Axes::Scene,
            show_grid: false,
            show_pixel_grid: true,
            grid_spacing: 20.0,
            snap_to_grid: false,
            snap_to_guides: true,
            snap_to_shapes: false,
            snap_to_alignment: false,
            keep_aspect: false,
            scale_strokes: false,
            pick_tolerance: 4.0,
            attach_ends: AttachEnds::Never,
            label_shapes: false,
            restyle_next: true,
            pick_inside: false,
            pick_backdrop: true,
            enter_groups: false,
            smooth_nodes: false,
            rich_text: false,
            paste_sets_page: false,
            keys_delete: true,
            keys_choose_tools: true,
        }
    }
}
