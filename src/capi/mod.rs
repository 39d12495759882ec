//! The C ABI, as `data/easel.h` declares and documents it.
//!
//! SAFETY, for the whole module: the caller keeps to that header. Each pointer is then null or
//! points to a live value of its type, and `boundary` checks all of that which can be checked.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn, clippy::too_many_arguments)]

mod boundary;
mod bulk;
mod canvas;
mod conduct;
mod document;
mod edit;
mod effects;
mod events;
mod files;
mod geometry;
mod links;
mod paint;
mod pictures;
mod places;
mod queries;
mod shapes;
mod style;
mod text;
mod traces;

use glib::prelude::*;
use glib::translate::IntoGlib;

macro_rules! types {
    ($($function:ident: $($type:ident)::+,)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $function() -> glib::ffi::GType {
            boundary::checked(stringify!($function), || Ok(crate::$($type)::+::static_type().into_glib()))
        }
    )*};
}

types! {
    easel_document_get_type: Document,
    easel_canvas_get_type: Canvas,
    easel_edit_get_type: Edit,
    easel_style_get_type: Style,
    easel_error_get_type: ErrorKind,
    easel_edit_kind_get_type: EditKind,
    easel_tool_get_type: Tool,
    easel_mode_get_type: Mode,
    easel_cap_get_type: Cap,
    easel_join_get_type: Join,
    easel_fill_rule_get_type: FillRule,
    easel_keep_get_type: Keep,
    easel_line_algorithm_get_type: LineAlgorithm,
    easel_circle_algorithm_get_type: CircleAlgorithm,
    easel_fill_algorithm_get_type: FillAlgorithm,
    easel_clip_algorithm_get_type: ClipAlgorithm,
    easel_restack_get_type: Restack,
    easel_paint_get_type: paint::Paint,
    easel_text_options_get_type: text::Options,
    easel_spread_get_type: paint::Spread,
    easel_blend_mode_get_type: paint::BlendMode,
    easel_sampling_get_type: paint::Sampling,
    easel_width_mode_get_type: paint::WidthMode,
    easel_mask_kind_get_type: paint::MaskKind,
    easel_anchor_get_type: text::Anchor,
    easel_vertical_anchor_get_type: text::VerticalAnchor,
    easel_alignment_get_type: text::Alignment,
    easel_direction_get_type: text::Direction,
    easel_pointer_event_get_type: interaction::PointerEvent,
    easel_move_get_type: interaction::Move,
    easel_axes_get_type: interaction::Axes,
    easel_attach_ends_get_type: interaction::AttachEnds,
    easel_permissions_get_type: capi::conduct::RegisteredPermissions,
    easel_end_get_type: link::End,
    easel_align_get_type: Align,
}

#[unsafe(no_mangle)]
extern "C" fn easel_error_quark() -> glib::ffi::GQuark {
    glib::Quark::from_str("easel-error-quark").into_glib()
}
