/* Easel: a retained-mode drawing widget for GTK 4.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Build with `pkg-config --cflags --libs easel-1`, and call everything from GTK's thread.
 * A shape is named by a nonzero id. Coordinates are in scene units, and y grows downward.
 * A function with a GError reports failure there. A null or wrong argument logs a critical, and
 * the function then returns 0.
 */
#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/**
 * EaselDocument:
 *
 * A scene of shapes and its history, which any number of canvases show.
 */
typedef struct _EaselDocument EaselDocument;

/**
 * EaselCanvas:
 *
 * A scrollable widget that shows a document and lets the user edit it. Its CSS name is
 * `easel-canvas`.
 */
typedef struct _EaselCanvas EaselCanvas;

/**
 * EaselEdit:
 *
 * What an edit, undo or redo did.
 */
typedef struct _EaselEdit EaselEdit;

/**
 * EaselStyle:
 *
 * How a shape is painted. It is a plain value: changing one changes no shape.
 */
typedef struct _EaselStyle EaselStyle;

/**
 * EaselPaint:
 *
 * A colour, a gradient or a pattern. It is a plain value, like a style.
 *
 * It lies in the coordinates that its shape was made in, and moves, turns and stretches with that
 * shape. Those of a text or a picture start at its position.
 */
typedef struct _EaselPaint EaselPaint;

/**
 * EaselTextOptions:
 *
 * How a text's lines are set. It is a plain value, like a style.
 */
typedef struct _EaselTextOptions EaselTextOptions;

/**
 * EaselPointerEvent:
 *
 * A press, a release, a motion, a crossing or a scroll, on a shape or on the empty page.
 */
typedef struct _EaselPointerEvent EaselPointerEvent;

/**
 * EaselMove:
 *
 * The user's move of one selected shape, before it shows. A handler may change or refuse it.
 */
typedef struct _EaselMove EaselMove;

/**
 * EaselError:
 * @EASEL_ERROR_INVALID: An argument makes no sense, such as a coordinate that is not a number.
 * @EASEL_ERROR_LIMIT: A value is past one of the limits.
 * @EASEL_ERROR_NOT_FOUND: No shape or layer has the given id.
 * @EASEL_ERROR_IO: The system could not read or write a file.
 * @EASEL_ERROR_FORMAT: A file is damaged, or of a kind or version that Easel does not read.
 * @EASEL_ERROR_CANCELLED: The caller stopped the work.
 *
 * The class of an error, for code that reacts to some of them.
 */
typedef enum {
  EASEL_ERROR_INVALID,
  EASEL_ERROR_LIMIT,
  EASEL_ERROR_NOT_FOUND,
  EASEL_ERROR_IO,
  EASEL_ERROR_FORMAT,
  EASEL_ERROR_CANCELLED,
} EaselError;

/**
 * EaselEditKind:
 * @EASEL_EDIT_KIND_ADD: Added shapes.
 * @EASEL_EDIT_KIND_REMOVE: Removed shapes.
 * @EASEL_EDIT_KIND_TRANSFORM: Moved, turned, scaled or mirrored shapes.
 * @EASEL_EDIT_KIND_STYLE: Changed styles.
 * @EASEL_EDIT_KIND_CHANGE: Changed geometry, text, or what the host attaches; clipped or erased.
 * @EASEL_EDIT_KIND_ARRANGE: Changed the stacking order or the groups.
 * @EASEL_EDIT_KIND_PAGE: Changed the page, the layers or the guides.
 * @EASEL_EDIT_KIND_MIXED: Did more than one of those.
 * @EASEL_EDIT_KIND_UNDO: Took a step back.
 * @EASEL_EDIT_KIND_REDO: Made an undone step again.
 * @EASEL_EDIT_KIND_LOAD: Replaced the whole scene, and emptied the history.
 *
 * What an edit did.
 */
typedef enum {
  EASEL_EDIT_KIND_ADD,
  EASEL_EDIT_KIND_REMOVE,
  EASEL_EDIT_KIND_TRANSFORM,
  EASEL_EDIT_KIND_STYLE,
  EASEL_EDIT_KIND_CHANGE,
  EASEL_EDIT_KIND_ARRANGE,
  EASEL_EDIT_KIND_PAGE,
  EASEL_EDIT_KIND_MIXED,
  EASEL_EDIT_KIND_UNDO,
  EASEL_EDIT_KIND_REDO,
  EASEL_EDIT_KIND_LOAD,
} EaselEditKind;

/**
 * EaselTool:
 * @EASEL_TOOL_SELECT: Selects, moves, resizes and rotates.
 * @EASEL_TOOL_POINTS: Moves, adds and removes the points of a shape.
 * @EASEL_TOOL_PAN: Scrolls the view.
 * @EASEL_TOOL_BRUSH: Draws freehand.
 * @EASEL_TOOL_LINE: Draws straight lines.
 * @EASEL_TOOL_ARROW: Draws lines that end in an arrowhead.
 * @EASEL_TOOL_CONNECTOR: Draws two legs at a right angle.
 * @EASEL_TOOL_RECTANGLE: Draws rectangles.
 * @EASEL_TOOL_ROUNDED_RECTANGLE: Draws rectangles with round corners.
 * @EASEL_TOOL_ELLIPSE: Draws ellipses.
 * @EASEL_TOOL_CIRCLE: Draws circles.
 * @EASEL_TOOL_ARC: Draws arcs.
 * @EASEL_TOOL_POLYLINE: Draws open chains of lines, point by point.
 * @EASEL_TOOL_POLYGON: Draws polygons, point by point.
 * @EASEL_TOOL_BEZIER: Draws Bézier curves by their control points.
 * @EASEL_TOOL_B_SPLINE: Draws B-splines by their control points.
 * @EASEL_TOOL_CUBE: Draws wireframe cubes, and turns them in space.
 * @EASEL_TOOL_TEXT: Types and edits text in place.
 * @EASEL_TOOL_BUCKET: Fills the region seen around a point.
 * @EASEL_TOOL_PICKER: Takes a colour from the drawing.
 * @EASEL_TOOL_ERASER: Rubs out.
 * @EASEL_TOOL_CLIP: Cuts shapes to one side of a rectangle or a polygon.
 * @EASEL_TOOL_CUSTOM: A tool of a Rust host's own.
 * @EASEL_TOOL_NONE: No tool, for a plain view or for a host that handles the pointer itself.
 * @EASEL_TOOL_CROP: Crops the page.
 * @EASEL_TOOL_HIGHLIGHTER: Draws a wide stroke that lets what is under it show.
 * @EASEL_TOOL_MARKER: Places numbered discs.
 * @EASEL_TOOL_OBSCURE: Blurs or pixelates an area for good.
 * @EASEL_TOOL_MARQUEE: Selects a rectangle of a picture, to move, copy or delete.
 * @EASEL_TOOL_LASSO: The same for any outline.
 * @EASEL_TOOL_CLEAR_COLOR: Makes one colour of a picture transparent.
 * @EASEL_TOOL_PEN: Draws paths by their nodes and handles.
 * @EASEL_TOOL_GRADIENT: Gives shapes a gradient, and edits its ends and stops.
 * @EASEL_TOOL_STAR: Draws stars.
 * @EASEL_TOOL_REGULAR_POLYGON: Draws polygons whose sides are equal.
 * @EASEL_TOOL_DIAMOND: Draws diamonds.
 *
 * What the pointer does on a canvas. A tool stays active for the next shape. Those from
 * %EASEL_TOOL_CROP on are on offer only once #EaselCanvas:tool-names names them.
 */
typedef enum {
  EASEL_TOOL_SELECT,
  EASEL_TOOL_POINTS,
  EASEL_TOOL_PAN,
  EASEL_TOOL_BRUSH,
  EASEL_TOOL_LINE,
  EASEL_TOOL_ARROW,
  EASEL_TOOL_CONNECTOR,
  EASEL_TOOL_RECTANGLE,
  EASEL_TOOL_ROUNDED_RECTANGLE,
  EASEL_TOOL_ELLIPSE,
  EASEL_TOOL_CIRCLE,
  EASEL_TOOL_ARC,
  EASEL_TOOL_POLYLINE,
  EASEL_TOOL_POLYGON,
  EASEL_TOOL_BEZIER,
  EASEL_TOOL_B_SPLINE,
  EASEL_TOOL_CUBE,
  EASEL_TOOL_TEXT,
  EASEL_TOOL_BUCKET,
  EASEL_TOOL_PICKER,
  EASEL_TOOL_ERASER,
  EASEL_TOOL_CLIP,
  EASEL_TOOL_CUSTOM,
  EASEL_TOOL_NONE,
  EASEL_TOOL_CROP,
  EASEL_TOOL_HIGHLIGHTER,
  EASEL_TOOL_MARKER,
  EASEL_TOOL_OBSCURE,
  EASEL_TOOL_MARQUEE,
  EASEL_TOOL_LASSO,
  EASEL_TOOL_CLEAR_COLOR,
  EASEL_TOOL_PEN,
  EASEL_TOOL_GRADIENT,
  EASEL_TOOL_STAR,
  EASEL_TOOL_REGULAR_POLYGON,
  EASEL_TOOL_DIAMOND,
} EaselTool;

/**
 * EaselMode:
 * @EASEL_MODE_SMOOTH: Anti-aliased, at the device's resolution: sharp at any zoom.
 * @EASEL_MODE_PIXEL: Aliased, one pixel to a unit, each shape by the classic algorithm that its
 *   style names. Zoom enlarges those pixels.
 *
 * How a scene becomes pixels. Switching loses nothing.
 */
typedef enum {
  EASEL_MODE_SMOOTH,
  EASEL_MODE_PIXEL,
} EaselMode;

/**
 * EaselCap:
 * @EASEL_CAP_BUTT: Cut off at the end point.
 * @EASEL_CAP_ROUND: A half disc around the end point.
 * @EASEL_CAP_SQUARE: Cut off half the width beyond the end point.
 *
 * The shape of a stroke's ends.
 */
typedef enum {
  EASEL_CAP_BUTT,
  EASEL_CAP_ROUND,
  EASEL_CAP_SQUARE,
} EaselCap;

/**
 * EaselJoin:
 * @EASEL_JOIN_MITER: Pointed, unless the point would be longer than four widths; then bevelled.
 * @EASEL_JOIN_ROUND: Rounded.
 * @EASEL_JOIN_BEVEL: Cut across.
 *
 * The shape of a stroke's corners.
 */
typedef enum {
  EASEL_JOIN_MITER,
  EASEL_JOIN_ROUND,
  EASEL_JOIN_BEVEL,
} EaselJoin;

/**
 * EaselFillRule:
 * @EASEL_FILL_RULE_EVEN_ODD: Those from which a ray crosses the outline an odd number of times.
 * @EASEL_FILL_RULE_NON_ZERO: Those that the outline winds around at all.
 *
 * Which points a self-crossing or nested outline encloses.
 */
typedef enum {
  EASEL_FILL_RULE_EVEN_ODD,
  EASEL_FILL_RULE_NON_ZERO,
} EaselFillRule;

/**
 * EaselKeep:
 * @EASEL_KEEP_INSIDE: What lies in the window, its edges included.
 * @EASEL_KEEP_OUTSIDE: Everything else.
 *
 * The side of a window that clipping keeps.
 */
typedef enum {
  EASEL_KEEP_INSIDE,
  EASEL_KEEP_OUTSIDE,
} EaselKeep;

/**
 * EaselLineAlgorithm:
 * @EASEL_LINE_ALGORITHM_BRESENHAM: Integers only.
 * @EASEL_LINE_ALGORITHM_DDA: Adds the slope at each step.
 * @EASEL_LINE_ALGORITHM_NAIVE: One pixel for each x, so steep lines have gaps.
 *
 * The classic line algorithms. See raster.
 */
typedef enum {
  EASEL_LINE_ALGORITHM_BRESENHAM,
  EASEL_LINE_ALGORITHM_DDA,
  EASEL_LINE_ALGORITHM_NAIVE,
} EaselLineAlgorithm;

/**
 * EaselCircleAlgorithm:
 * @EASEL_CIRCLE_ALGORITHM_MIDPOINT: Tests the midpoint between two candidates.
 * @EASEL_CIRCLE_ALGORITHM_BRESENHAM: Compares the errors of two candidates.
 *
 * The classic circle algorithms. See raster.
 */
typedef enum {
  EASEL_CIRCLE_ALGORITHM_MIDPOINT,
  EASEL_CIRCLE_ALGORITHM_BRESENHAM,
} EaselCircleAlgorithm;

/**
 * EaselFillAlgorithm:
 * @EASEL_FILL_ALGORITHM_SCANLINE: An active edge table.
 * @EASEL_FILL_ALGORITHM_EDGE: XOR edge fill. It knows only the even-odd rule, and leaves the other
 * to the scanline fill.
 * @EASEL_FILL_ALGORITHM_SEED: Seed fill by spans.
 *
 * The classic fill algorithms, which all give the same pixels. See raster.
 */
typedef enum {
  EASEL_FILL_ALGORITHM_SCANLINE,
  EASEL_FILL_ALGORITHM_EDGE,
  EASEL_FILL_ALGORITHM_SEED,
} EaselFillAlgorithm;

/**
 * EaselClipAlgorithm:
 * @EASEL_CLIP_ALGORITHM_AUTOMATIC: Weiler–Atherton for closed shapes, and Liang–Barsky for open
 * ones.
 * @EASEL_CLIP_ALGORITHM_COHEN_SUTHERLAND: Cuts lines to a rectangle. A closed shape with no fill
 * is cut open, edge by edge.
 * @EASEL_CLIP_ALGORITHM_LIANG_BARSKY: The same job, by the line's parameter.
 * @EASEL_CLIP_ALGORITHM_SUTHERLAND_HODGMAN: Keeps the inside of a convex window, as one polygon
 * even if a concave shape falls apart.
 * @EASEL_CLIP_ALGORITHM_WEILER_ATHERTON: Clips a closed shape to either side of any window, into
 * separate pieces and holes.
 *
 * The classic clipping algorithms. Where the one asked for cannot do the job, the default for the
 * shape does it.
 */
typedef enum {
  EASEL_CLIP_ALGORITHM_AUTOMATIC,
  EASEL_CLIP_ALGORITHM_COHEN_SUTHERLAND,
  EASEL_CLIP_ALGORITHM_LIANG_BARSKY,
  EASEL_CLIP_ALGORITHM_SUTHERLAND_HODGMAN,
  EASEL_CLIP_ALGORITHM_WEILER_ATHERTON,
} EaselClipAlgorithm;

/**
 * EaselRestack:
 * @EASEL_RESTACK_RAISE: One step toward the front.
 * @EASEL_RESTACK_LOWER: One step toward the back.
 * @EASEL_RESTACK_TO_FRONT: In front of everything.
 * @EASEL_RESTACK_TO_BACK: Behind everything.
 *
 * A move within the stacking order of a layer or group.
 */
typedef enum {
  EASEL_RESTACK_RAISE,
  EASEL_RESTACK_LOWER,
  EASEL_RESTACK_TO_FRONT,
  EASEL_RESTACK_TO_BACK,
} EaselRestack;

/**
 * EaselSpread:
 * @EASEL_SPREAD_PAD: The colour of the nearer end.
 * @EASEL_SPREAD_REPEAT: The gradient again and again.
 * @EASEL_SPREAD_REFLECT: The gradient backward and forward in turn.
 *
 * What a gradient paints beyond its ends.
 */
typedef enum {
  EASEL_SPREAD_PAD,
  EASEL_SPREAD_REPEAT,
  EASEL_SPREAD_REFLECT,
} EaselSpread;

/**
 * EaselBlendMode:
 * @EASEL_BLEND_MODE_NORMAL: Covers them.
 * @EASEL_BLEND_MODE_MULTIPLY: Darkens, as ink does. White changes nothing.
 * @EASEL_BLEND_MODE_SCREEN: Lightens, as light does. Black changes nothing.
 * @EASEL_BLEND_MODE_OVERLAY: Multiplies where they are dark, and screens where they are light.
 * @EASEL_BLEND_MODE_DARKEN: The darker of the two in each channel.
 * @EASEL_BLEND_MODE_LIGHTEN: The lighter of the two in each channel.
 * @EASEL_BLEND_MODE_COLOR_DODGE: Brightens them toward the shape's colour.
 * @EASEL_BLEND_MODE_COLOR_BURN: Darkens them toward the shape's colour.
 * @EASEL_BLEND_MODE_HARD_LIGHT: Multiplies where the shape is dark, and screens where it is light.
 * @EASEL_BLEND_MODE_SOFT_LIGHT: A gentler hard light.
 * @EASEL_BLEND_MODE_DIFFERENCE: The darker taken from the lighter. White inverts.
 * @EASEL_BLEND_MODE_EXCLUSION: A difference with less contrast.
 * @EASEL_BLEND_MODE_HUE: The shape's hue, with their saturation and luminosity.
 * @EASEL_BLEND_MODE_SATURATION: The shape's saturation, with their hue and luminosity.
 * @EASEL_BLEND_MODE_COLOR: The shape's hue and saturation, with their luminosity.
 * @EASEL_BLEND_MODE_LUMINOSITY: The shape's luminosity, with their hue and saturation.
 *
 * How a shape's colours mix with those behind it. These are the modes of CSS, SVG and PDF.
 */
typedef enum {
  EASEL_BLEND_MODE_NORMAL,
  EASEL_BLEND_MODE_MULTIPLY,
  EASEL_BLEND_MODE_SCREEN,
  EASEL_BLEND_MODE_OVERLAY,
  EASEL_BLEND_MODE_DARKEN,
  EASEL_BLEND_MODE_LIGHTEN,
  EASEL_BLEND_MODE_COLOR_DODGE,
  EASEL_BLEND_MODE_COLOR_BURN,
  EASEL_BLEND_MODE_HARD_LIGHT,
  EASEL_BLEND_MODE_SOFT_LIGHT,
  EASEL_BLEND_MODE_DIFFERENCE,
  EASEL_BLEND_MODE_EXCLUSION,
  EASEL_BLEND_MODE_HUE,
  EASEL_BLEND_MODE_SATURATION,
  EASEL_BLEND_MODE_COLOR,
  EASEL_BLEND_MODE_LUMINOSITY,
} EaselBlendMode;

/**
 * EaselSampling:
 * @EASEL_SAMPLING_SMOOTH: Neighbouring pixels are blended.
 * @EASEL_SAMPLING_NEAREST: The nearest pixel is taken, so an enlarged picture shows squares.
 *
 * How a picture is enlarged and reduced.
 */
typedef enum {
  EASEL_SAMPLING_SMOOTH,
  EASEL_SAMPLING_NEAREST,
} EaselSampling;

/**
 * EaselWidthMode:
 * @EASEL_WIDTH_MODE_SCENE: Scene units. The stroke grows with the zoom, but not with the shape.
 * @EASEL_WIDTH_MODE_SHAPE: The shape's own units. Its transform scales and stretches the stroke, as
 *   in SVG.
 * @EASEL_WIDTH_MODE_SCREEN: Pixels of the screen, at any zoom. In a rendered picture they are its
 *   pixels. Where there are none, as in bounds, in PDF and in pixel mode, the stroke is as it shows
 *   at 100%.
 *
 * What a stroke's width, dashes and arrowheads are measured in.
 */
typedef enum {
  EASEL_WIDTH_MODE_SCENE,
  EASEL_WIDTH_MODE_SHAPE,
  EASEL_WIDTH_MODE_SCREEN,
} EaselWidthMode;

/**
 * EaselMaskKind:
 * @EASEL_MASK_KIND_ALPHA: Opaque paint lets all through, whatever its colour.
 * @EASEL_MASK_KIND_LUMINANCE: White lets all through, and black nothing.
 *
 * What a soft mask reads from its shapes.
 */
typedef enum {
  EASEL_MASK_KIND_ALPHA,
  EASEL_MASK_KIND_LUMINANCE,
} EaselMaskKind;

/**
 * EaselAnchor:
 * @EASEL_ANCHOR_START: The left, or the right if the direction is set to right to left.
 * @EASEL_ANCHOR_MIDDLE: The middle.
 * @EASEL_ANCHOR_END: The other side.
 *
 * Which side of a text's frame is at its origin.
 */
typedef enum {
  EASEL_ANCHOR_START,
  EASEL_ANCHOR_MIDDLE,
  EASEL_ANCHOR_END,
} EaselAnchor;

/**
 * EaselVerticalAnchor:
 * @EASEL_VERTICAL_ANCHOR_TOP: The top.
 * @EASEL_VERTICAL_ANCHOR_MIDDLE: The middle.
 * @EASEL_VERTICAL_ANCHOR_BASELINE: The baseline of the first line.
 * @EASEL_VERTICAL_ANCHOR_BOTTOM: The bottom.
 *
 * Which height of a text's frame is at its origin.
 */
typedef enum {
  EASEL_VERTICAL_ANCHOR_TOP,
  EASEL_VERTICAL_ANCHOR_MIDDLE,
  EASEL_VERTICAL_ANCHOR_BASELINE,
  EASEL_VERTICAL_ANCHOR_BOTTOM,
} EaselVerticalAnchor;

/**
 * EaselAlignment:
 * @EASEL_ALIGNMENT_START: At the side where reading starts.
 * @EASEL_ALIGNMENT_CENTER: In the middle.
 * @EASEL_ALIGNMENT_END: At the other side.
 * @EASEL_ALIGNMENT_JUSTIFY: Stretched to the wrapping width, except for the last line of a
 *   paragraph.
 *
 * Where each line lies within a text's frame.
 */
typedef enum {
  EASEL_ALIGNMENT_START,
  EASEL_ALIGNMENT_CENTER,
  EASEL_ALIGNMENT_END,
  EASEL_ALIGNMENT_JUSTIFY,
} EaselAlignment;

/**
 * EaselDirection:
 * @EASEL_DIRECTION_AUTO: That of each paragraph's first letter.
 * @EASEL_DIRECTION_LEFT_TO_RIGHT: Left to right.
 * @EASEL_DIRECTION_RIGHT_TO_LEFT: Right to left.
 *
 * The way that a text's paragraphs read.
 */
typedef enum {
  EASEL_DIRECTION_AUTO,
  EASEL_DIRECTION_LEFT_TO_RIGHT,
  EASEL_DIRECTION_RIGHT_TO_LEFT,
} EaselDirection;

/**
 * EaselAlign:
 * @EASEL_ALIGN_LEFT: Their left sides.
 * @EASEL_ALIGN_CENTER: Their middles between left and right.
 * @EASEL_ALIGN_RIGHT: Their right sides.
 * @EASEL_ALIGN_TOP: Their tops.
 * @EASEL_ALIGN_MIDDLE: Their middles between top and bottom.
 * @EASEL_ALIGN_BOTTOM: Their bottoms.
 *
 * The side or middle by which shapes are lined up.
 */
typedef enum {
  EASEL_ALIGN_LEFT,
  EASEL_ALIGN_CENTER,
  EASEL_ALIGN_RIGHT,
  EASEL_ALIGN_TOP,
  EASEL_ALIGN_MIDDLE,
  EASEL_ALIGN_BOTTOM,
} EaselAlign;

/**
 * EaselEnd:
 * @EASEL_END_START: Its first point.
 * @EASEL_END_FINISH: Its last point.
 *
 * One end of a line.
 */
typedef enum {
  EASEL_END_START,
  EASEL_END_FINISH,
} EaselEnd;

/**
 * EaselAttachEnds:
 * @EASEL_ATTACH_ENDS_NEVER: None.
 * @EASEL_ATTACH_ENDS_ARROWS: Arrows and connectors.
 * @EASEL_ATTACH_ENDS_ALWAYS: Plain lines too.
 *
 * Which of the lines that the user draws or reshapes are bound to the shapes under their ends.
 */
typedef enum {
  EASEL_ATTACH_ENDS_NEVER,
  EASEL_ATTACH_ENDS_ARROWS,
  EASEL_ATTACH_ENDS_ALWAYS,
} EaselAttachEnds;

/**
 * EaselAxes:
 * @EASEL_AXES_SCENE: The scene's own coordinates.
 * @EASEL_AXES_PIXELS_DOWN: As in a script: (x, y) is the centre of pixel (x, y).
 * @EASEL_AXES_PIXELS_UP: The same with row 0 at the bottom.
 *
 * How places on a page are numbered for people.
 */
typedef enum {
  EASEL_AXES_SCENE,
  EASEL_AXES_PIXELS_DOWN,
  EASEL_AXES_PIXELS_UP,
} EaselAxes;

/**
 * EaselPermissions:
 * @EASEL_PERMISSIONS_MOVE: Drag, nudge, align and distribute it.
 * @EASEL_PERMISSIONS_RESIZE: Change its size.
 * @EASEL_PERMISSIONS_ROTATE: Turn and mirror it.
 * @EASEL_PERMISSIONS_EDIT: Change its points, text or style, and restack, group, lock or duplicate
 *   it.
 * @EASEL_PERMISSIONS_DELETE: Delete or cut it. Erasing and clipping need %EASEL_PERMISSIONS_EDIT
 *   too.
 * @EASEL_PERMISSIONS_UNGROUP: Dissolve it, if it is a group.
 *
 * What the user may do to a shape, beyond selecting and copying it. A member has only what its
 * groups allow too, and a group only what its members allow.
 */
typedef enum {
  EASEL_PERMISSIONS_MOVE = 1 << 0,
  EASEL_PERMISSIONS_RESIZE = 1 << 1,
  EASEL_PERMISSIONS_ROTATE = 1 << 2,
  EASEL_PERMISSIONS_EDIT = 1 << 3,
  EASEL_PERMISSIONS_DELETE = 1 << 4,
  EASEL_PERMISSIONS_UNGROUP = 1 << 5,
} EaselPermissions;

#define EASEL_TYPE_DOCUMENT (easel_document_get_type ())
GType easel_document_get_type (void);
#define EASEL_TYPE_CANVAS (easel_canvas_get_type ())
GType easel_canvas_get_type (void);
#define EASEL_TYPE_EDIT (easel_edit_get_type ())
GType easel_edit_get_type (void);
#define EASEL_TYPE_STYLE (easel_style_get_type ())
GType easel_style_get_type (void);
#define EASEL_TYPE_ERROR (easel_error_get_type ())
GType easel_error_get_type (void);
#define EASEL_TYPE_EDIT_KIND (easel_edit_kind_get_type ())
GType easel_edit_kind_get_type (void);
#define EASEL_TYPE_TOOL (easel_tool_get_type ())
GType easel_tool_get_type (void);
#define EASEL_TYPE_MODE (easel_mode_get_type ())
GType easel_mode_get_type (void);
#define EASEL_TYPE_CAP (easel_cap_get_type ())
GType easel_cap_get_type (void);
#define EASEL_TYPE_JOIN (easel_join_get_type ())
GType easel_join_get_type (void);
#define EASEL_TYPE_FILL_RULE (easel_fill_rule_get_type ())
GType easel_fill_rule_get_type (void);
#define EASEL_TYPE_KEEP (easel_keep_get_type ())
GType easel_keep_get_type (void);
#define EASEL_TYPE_LINE_ALGORITHM (easel_line_algorithm_get_type ())
GType easel_line_algorithm_get_type (void);
#define EASEL_TYPE_CIRCLE_ALGORITHM (easel_circle_algorithm_get_type ())
GType easel_circle_algorithm_get_type (void);
#define EASEL_TYPE_FILL_ALGORITHM (easel_fill_algorithm_get_type ())
GType easel_fill_algorithm_get_type (void);
#define EASEL_TYPE_CLIP_ALGORITHM (easel_clip_algorithm_get_type ())
GType easel_clip_algorithm_get_type (void);
#define EASEL_TYPE_RESTACK (easel_restack_get_type ())
GType easel_restack_get_type (void);
#define EASEL_TYPE_PAINT (easel_paint_get_type ())
GType easel_paint_get_type (void);
#define EASEL_TYPE_TEXT_OPTIONS (easel_text_options_get_type ())
GType easel_text_options_get_type (void);
#define EASEL_TYPE_SPREAD (easel_spread_get_type ())
GType easel_spread_get_type (void);
#define EASEL_TYPE_BLEND_MODE (easel_blend_mode_get_type ())
GType easel_blend_mode_get_type (void);
#define EASEL_TYPE_SAMPLING (easel_sampling_get_type ())
GType easel_sampling_get_type (void);
#define EASEL_TYPE_WIDTH_MODE (easel_width_mode_get_type ())
GType easel_width_mode_get_type (void);
#define EASEL_TYPE_MASK_KIND (easel_mask_kind_get_type ())
GType easel_mask_kind_get_type (void);
#define EASEL_TYPE_ANCHOR (easel_anchor_get_type ())
GType easel_anchor_get_type (void);
#define EASEL_TYPE_VERTICAL_ANCHOR (easel_vertical_anchor_get_type ())
GType easel_vertical_anchor_get_type (void);
#define EASEL_TYPE_ALIGNMENT (easel_alignment_get_type ())
GType easel_alignment_get_type (void);
#define EASEL_TYPE_DIRECTION (easel_direction_get_type ())
GType easel_direction_get_type (void);
#define EASEL_TYPE_POINTER_EVENT (easel_pointer_event_get_type ())
GType easel_pointer_event_get_type (void);
#define EASEL_TYPE_MOVE (easel_move_get_type ())
GType easel_move_get_type (void);
#define EASEL_TYPE_ATTACH_ENDS (easel_attach_ends_get_type ())
GType easel_attach_ends_get_type (void);
#define EASEL_TYPE_AXES (easel_axes_get_type ())
GType easel_axes_get_type (void);
#define EASEL_TYPE_PERMISSIONS (easel_permissions_get_type ())
GType easel_permissions_get_type (void);
#define EASEL_TYPE_END (easel_end_get_type ())
GType easel_end_get_type (void);
#define EASEL_TYPE_ALIGN (easel_align_get_type ())
GType easel_align_get_type (void);

#define EASEL_DOCUMENT(o) (G_TYPE_CHECK_INSTANCE_CAST ((o), EASEL_TYPE_DOCUMENT, EaselDocument))
#define EASEL_IS_DOCUMENT(o) (G_TYPE_CHECK_INSTANCE_TYPE ((o), EASEL_TYPE_DOCUMENT))
#define EASEL_CANVAS(o) (G_TYPE_CHECK_INSTANCE_CAST ((o), EASEL_TYPE_CANVAS, EaselCanvas))
#define EASEL_IS_CANVAS(o) (G_TYPE_CHECK_INSTANCE_TYPE ((o), EASEL_TYPE_CANVAS))

#define EASEL_ERROR (easel_error_quark ())
GQuark easel_error_quark (void);

/**
 * EaselDocument::changed:
 * @self: the document
 * @edit: what was done
 *
 * Emitted once for each finished edit, undo or redo.
 */

/**
 * EaselCanvas::selection-changed:
 * @self: the canvas
 *
 * Emitted once for each change of the selected set.
 */

/**
 * EaselCanvas::editing:
 * @self: the canvas
 * @edit: all that the gesture has done so far
 *
 * Emitted at each step of a gesture. What a handler changes becomes part of the gesture.
 */

/**
 * EaselCanvas::edited:
 * @self: the canvas
 * @edit: what was done
 *
 * Emitted once for each finished edit, undo or redo of the document.
 */

/**
 * EaselCanvas::shape-activated:
 * @self: the canvas
 * @id: the shape
 *
 * Emitted when the user double-clicks a shape, or presses Enter on it.
 */

/**
 * EaselCanvas::pivot-changed:
 * @self: the canvas
 *
 * Emitted when the selection's pivot is placed, moved or taken away.
 */

/**
 * EaselCanvas::pointer-moved:
 * @self: the canvas
 * @x: x in the scene
 * @y: y in the scene
 *
 * Emitted when the pointer moves over the canvas.
 */

/**
 * EaselCanvas::shape-pressed:
 * @self: the canvas
 * @event: the shape, the point and the button
 *
 * Emitted when a button goes down, on a shape or on the empty page.
 *
 * Returns: %TRUE to keep it from later handlers and from the tool, and to get the rest of that drag
 */

/**
 * EaselCanvas::shape-motion:
 * @self: the canvas
 * @event: the shape, the point and the button
 *
 * Emitted when the pointer moves.
 *
 * Returns: %TRUE to keep it from later handlers and from the tool, and with a button down, to get
 *   the rest of that drag
 */

/**
 * EaselCanvas::shape-released:
 * @self: the canvas
 * @event: the shape, the point and the button
 *
 * Emitted once for each press, when the button comes up or its drag is cancelled.
 *
 * Returns: %TRUE to keep it from later handlers and from the tool
 */

/**
 * EaselCanvas::shape-scrolled:
 * @self: the canvas
 * @event: the shape, the point and the button
 *
 * Emitted when the wheel turns.
 *
 * Returns: %TRUE to keep the view from scrolling or zooming
 */

/**
 * EaselCanvas::shape-entered:
 * @self: the canvas
 * @event: the shape, the point and the button
 *
 * Emitted when the pointer comes onto a shape, or a shape under the pointer.
 */

/**
 * EaselCanvas::shape-left:
 * @self: the canvas
 * @event: the shape, the point and the button
 *
 * Emitted when the pointer is no longer on the shape that it had entered, which may be gone.
 */

/**
 * EaselCanvas::menu-requested:
 * @self: the canvas
 * @event: the shape, the point and the button
 *
 * Emitted when a context menu is wanted, by a button, a key or a long press.
 *
 * Returns: (transfer full) (nullable): the menu to show, an empty one for none, or %NULL to leave
 *   it to #EaselCanvas:menu-model
 */

/**
 * EaselCanvas::move-requested:
 * @self: the canvas
 * @move: the shape, and where it is going
 *
 * Emitted for each shape that the user moves, before that shows.
 */

/**
 * EaselCanvas::paint-under:
 * @self: the canvas
 * @snapshot: in the widget's coordinates
 *
 * Emitted for each frame, to paint over the page's colour and under the shapes.
 */

/**
 * EaselCanvas::paint-over:
 * @self: the canvas
 * @snapshot: in the widget's coordinates
 *
 * Emitted for each frame, to paint over the shapes and under embedded widgets and handles.
 */

/* Documents */

/**
 * easel_document_new:
 *
 * Creates a document with a blank page. It needs no display.
 *
 * Returns: (transfer full): the document
 */
EaselDocument *easel_document_new (void);

/**
 * easel_document_set_page:
 * @self: a document
 * @width: its width
 * @height: its height
 * @background: (nullable): its colour, or %NULL for transparent
 * @mode: how it is rendered
 * @error: where to put an error, or %NULL
 *
 * Changes the page.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_page (EaselDocument *self, double width, double height,
    const GdkRGBA *background, EaselMode mode, GError **error);

/**
 * easel_document_get_page:
 * @self: a document
 * @width: (out) (optional): its width
 * @height: (out) (optional): its height
 * @background: (out caller-allocates) (optional): its colour
 *
 * Reads the page.
 *
 * Returns: how it is rendered
 */
EaselMode easel_document_get_page (EaselDocument *self, double *width, double *height,
    GdkRGBA *background);

/**
 * easel_document_set_dpi:
 * @self: a document
 * @dpi: scene units to an inch
 * @error: where to put an error, or %NULL
 *
 * Changes the page's resolution, which gives its size in PDF, SVG and print.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_dpi (EaselDocument *self, double dpi, GError **error);

/**
 * easel_document_get_dpi:
 * @self: a document
 *
 * Reads the page's resolution.
 *
 * Returns: scene units to an inch, at first 96
 */
double easel_document_get_dpi (EaselDocument *self);

/**
 * easel_document_add_layer:
 * @self: a document
 * @name: its name
 * @error: where to put an error, or %NULL
 *
 * Adds an empty layer on top, where new shapes then go.
 *
 * Returns: its id, or 0 on failure
 */
guint easel_document_add_layer (EaselDocument *self, const char *name, GError **error);

/**
 * easel_document_set_layer:
 * @self: a document
 * @layer: the layer
 * @visible: whether it shows
 * @locked: whether the user is kept from it
 * @opacity: from 0 to 1
 * @error: where to put an error, or %NULL
 *
 * Changes a layer.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_layer (EaselDocument *self, guint layer, gboolean visible,
    gboolean locked, double opacity, GError **error);

/**
 * easel_document_remove_layer:
 * @self: a document
 * @layer: the layer
 * @error: where to put an error, or %NULL
 *
 * Removes a layer and its shapes.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_remove_layer (EaselDocument *self, guint layer, GError **error);

/**
 * easel_document_move_to_layer:
 * @self: a document
 * @id: the shape
 * @layer: the layer
 * @error: where to put an error, or %NULL
 *
 * Moves a shape to the front of a layer.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_move_to_layer (EaselDocument *self, guint64 id, guint layer, GError **error);

/**
 * easel_document_clear:
 * @self: a document
 *
 * Removes every shape, as one step to undo.
 */
void easel_document_clear (EaselDocument *self);

/**
 * easel_document_undo:
 * @self: a document
 *
 * Takes back the last step. During a gesture it only cancels that, and during typing it takes
 * back the last word.
 */
void easel_document_undo (EaselDocument *self);

/**
 * easel_document_redo:
 * @self: a document
 *
 * Makes the last undone step again.
 */
void easel_document_redo (EaselDocument *self);

/**
 * easel_document_begin_batch:
 * @self: a document
 * @label: the step's name
 *
 * Makes every edit until easel_document_end_batch() one step and one signal. Batches nest.
 */
void easel_document_begin_batch (EaselDocument *self, const char *label);

/**
 * easel_document_begin_amendment:
 * @self: a document
 *
 * Starts a batch that becomes part of the gesture in progress, or else of the last step. Use it in
 * a handler, for what must be undone together with the change that it follows.
 */
void easel_document_begin_amendment (EaselDocument *self);

/**
 * easel_document_begin_untracked:
 * @self: a document
 *
 * Starts a batch that stays outside the history: for live data, or a highlight. Its changes make no
 * step and no #EaselDocument::changed signal, leave #EaselDocument:modified alone, and keep the
 * steps to redo. Undo, redo and Escape do not take them back. What the user does meanwhile is still
 * tracked. End it with easel_document_end_batch().
 */
void easel_document_begin_untracked (EaselDocument *self);

/**
 * easel_document_end_batch:
 * @self: a document
 *
 * Ends the innermost batch.
 */
void easel_document_end_batch (EaselDocument *self);

/**
 * easel_document_clear_history:
 * @self: a document
 *
 * Forgets every step and turns #EaselDocument:modified off, as after building a starting scene.
 * The scene, the selections and the views stay as they are.
 */
void easel_document_clear_history (EaselDocument *self);

/**
 * easel_document_cancel_batch:
 * @self: a document
 *
 * Ends the innermost batch and takes back its changes, as when a tool of the host's own is
 * cancelled. Within another batch, all of that one is taken back when it ends. Untracked changes
 * stay.
 */
void easel_document_cancel_batch (EaselDocument *self);

/**
 * easel_document_set_scene_of:
 * @self: a document
 * @other: the document to copy
 *
 * Replaces the whole drawing with another document's, at a cost that does not depend on its size,
 * and empties the history.
 */
void easel_document_set_scene_of (EaselDocument *self, EaselDocument *other);

/**
 * easel_document_get_layers:
 * @self: a document
 * @n_layers: (out): the length of the result
 *
 * Lists the layers. There is always at least one.
 *
 * Returns: (array length=n_layers) (transfer full): their ids, from the bottom up
 */
guint *easel_document_get_layers (EaselDocument *self, gsize *n_layers);

/**
 * easel_document_get_layer:
 * @self: a document
 * @layer: the layer
 * @visible: (out) (optional): whether it shows
 * @locked: (out) (optional): whether it is locked
 * @opacity: (out) (optional): from 0 to 1
 *
 * Gets a layer's name, and what easel_document_set_layer() sets.
 *
 * Returns: (transfer full) (nullable): its name
 */
char *easel_document_get_layer (EaselDocument *self, guint layer, gboolean *visible,
    gboolean *locked, double *opacity);

/**
 * easel_document_set_layer_name:
 * @self: a document
 * @layer: the layer
 * @name: its new name
 * @error: where to put an error, or %NULL
 *
 * Renames a layer.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_layer_name (EaselDocument *self, guint layer, const char *name,
    GError **error);

/**
 * easel_document_move_layer:
 * @self: a document
 * @layer: the layer
 * @position: counted from 0 at the bottom
 * @error: where to put an error, or %NULL
 *
 * Moves a layer up or down.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_move_layer (EaselDocument *self, guint layer, guint position,
    GError **error);

/**
 * easel_document_get_guides:
 * @self: a document
 * @orientation: the way that they run
 * @n_numbers: (out): the length of the result
 *
 * Lists the guides.
 *
 * Returns: (array length=n_numbers) (transfer full): y of each horizontal guide, or x of each
 *   vertical one
 */
double *easel_document_get_guides (EaselDocument *self, GtkOrientation orientation,
    gsize *n_numbers);

/**
 * easel_document_set_guides:
 * @self: a document
 * @orientation: the way that they run
 * @numbers: (array length=n_numbers): as easel_document_get_guides() gives them
 * @n_numbers: the length of @numbers
 * @error: where to put an error, or %NULL
 *
 * Replaces the guides that run one way.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_guides (EaselDocument *self, GtkOrientation orientation,
    const double *numbers, gsize n_numbers, GError **error);

/* Adding and changing shapes */

/**
 * easel_document_add_line:
 * @self: a document
 * @x0: x of the start
 * @y0: y of the start
 * @x1: x of the end
 * @y1: y of the end
 *
 * Adds a straight line. Like every new shape, it goes in front of all others, with a black stroke
 * one unit wide.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_line (EaselDocument *self, double x0, double y0, double x1, double y1);

/**
 * easel_document_add_connector:
 * @self: a document
 * @x0: x of the start
 * @y0: y of the start
 * @x1: x of the end
 * @y1: y of the end
 * @vertical_first: whether the leg from the start is vertical
 *
 * Adds two legs at a right angle.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_connector (EaselDocument *self, double x0, double y0, double x1,
    double y1, gboolean vertical_first);

/**
 * easel_document_add_rect:
 * @self: a document
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @width: its width
 * @height: its height
 * @radius: the radius of its corners, or 0
 *
 * Adds a rectangle.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_rect (EaselDocument *self, double x, double y, double width,
    double height, double radius);

/**
 * easel_document_add_circle:
 * @self: a document
 * @x: x of the centre
 * @y: y of the centre
 * @radius: its radius
 *
 * Adds a circle.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_circle (EaselDocument *self, double x, double y, double radius);

/**
 * easel_document_add_ellipse:
 * @self: a document
 * @x: x of the centre
 * @y: y of the centre
 * @rx: the radius along x
 * @ry: the radius along y
 *
 * Adds an ellipse.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_ellipse (EaselDocument *self, double x, double y, double rx, double ry);

/**
 * easel_document_add_arc:
 * @self: a document
 * @x: x of the centre
 * @y: y of the centre
 * @rx: the radius along x
 * @ry: the radius along y
 * @start: where it starts, in radians clockwise from +x
 * @sweep: how far it goes, in radians
 *
 * Adds a part of an ellipse.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_arc (EaselDocument *self, double x, double y, double rx, double ry,
    double start, double sweep);

/**
 * easel_document_add_polyline:
 * @self: a document
 * @coordinates: (array length=n_coordinates): x and y of each point in turn
 * @n_coordinates: the length of @coordinates
 *
 * Adds an open chain of lines.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_polyline (EaselDocument *self, const double *coordinates,
    gsize n_coordinates);

/**
 * easel_document_add_polygon:
 * @self: a document
 * @coordinates: (array length=n_coordinates): x and y of each point in turn
 * @n_coordinates: the length of @coordinates
 *
 * Adds a closed chain of lines.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_polygon (EaselDocument *self, const double *coordinates,
    gsize n_coordinates);

/**
 * easel_document_add_bezier:
 * @self: a document
 * @coordinates: (array length=n_coordinates): x and y of each point in turn
 * @n_coordinates: the length of @coordinates
 *
 * Adds one Bézier curve of any degree.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_bezier (EaselDocument *self, const double *coordinates,
    gsize n_coordinates);

/**
 * easel_document_add_b_spline:
 * @self: a document
 * @coordinates: (array length=n_coordinates): x and y of each point in turn
 * @n_coordinates: the length of @coordinates
 *
 * Adds a uniform cubic B-spline.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_b_spline (EaselDocument *self, const double *coordinates,
    gsize n_coordinates);

/**
 * easel_document_add_freehand:
 * @self: a document
 * @coordinates: (array length=n_coordinates): x and y of each point in turn
 * @n_coordinates: the length of @coordinates
 *
 * Adds a smoothed stroke with round ends.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_freehand (EaselDocument *self, const double *coordinates,
    gsize n_coordinates);

/**
 * easel_document_add_path:
 * @self: a document
 * @data: the path, in the syntax of SVG's `d` attribute
 *
 * Adds a path.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_path (EaselDocument *self, const char *data);

/**
 * easel_document_add_cube:
 * @self: a document
 * @x: x of the centre
 * @y: y of the centre
 * @size: the length of its edges
 *
 * Adds a wireframe cube.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_cube (EaselDocument *self, double x, double y, double size);

/**
 * easel_document_add_text:
 * @self: a document
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @content: plain text
 * @font: (nullable): a Pango font description such as "Sans Bold 18", with its size in scene units
 *
 * Adds text.
 *
 * Returns: the new shape's id, or 0 if an argument is out of range
 */
guint64 easel_document_add_text (EaselDocument *self, double x, double y, const char *content,
    const char *font);

/**
 * easel_document_add_image:
 * @self: a document
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @encoded: a PNG, JPEG, BMP, WebP, GIF or TIFF file
 * @error: where to put an error, or %NULL
 *
 * Adds a picture, one unit to a pixel.
 *
 * Returns: the new shape's id, or 0 on failure
 */
guint64 easel_document_add_image (EaselDocument *self, double x, double y, GBytes *encoded,
    GError **error);

/**
 * easel_document_remove:
 * @self: a document
 * @id: the shape
 * @error: where to put an error, or %NULL
 *
 * Removes a shape, or a group with its members.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_remove (EaselDocument *self, guint64 id, GError **error);

/**
 * easel_document_translate:
 * @self: a document
 * @id: the shape
 * @dx: how far along x
 * @dy: how far along y
 * @error: where to put an error, or %NULL
 *
 * Moves a shape.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_translate (EaselDocument *self, guint64 id, double dx, double dy,
    GError **error);

/**
 * easel_document_rotate:
 * @self: a document
 * @id: the shape
 * @radians: the angle
 * @x: x of the pivot
 * @y: y of the pivot
 * @error: where to put an error, or %NULL
 *
 * Turns a shape clockwise.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_rotate (EaselDocument *self, guint64 id, double radians, double x, double y,
    GError **error);

/**
 * easel_document_scale:
 * @self: a document
 * @id: the shape
 * @sx: the factor along x
 * @sy: the factor along y
 * @x: x of the pivot
 * @y: y of the pivot
 * @error: where to put an error, or %NULL
 *
 * Scales a shape, but not its stroke. A negative factor mirrors.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_scale (EaselDocument *self, guint64 id, double sx, double sy, double x,
    double y, GError **error);

/**
 * easel_document_restack:
 * @self: a document
 * @id: the shape
 * @how: where to
 * @error: where to put an error, or %NULL
 *
 * Moves a shape in the stacking order.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_restack (EaselDocument *self, guint64 id, EaselRestack how, GError **error);

/**
 * easel_document_group:
 * @self: a document
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 * @error: where to put an error, or %NULL
 *
 * Makes one group of some shapes.
 *
 * Returns: the group's id, or 0 on failure
 */
guint64 easel_document_group (EaselDocument *self, const guint64 *ids, gsize n_ids, GError **error);

/**
 * easel_document_ungroup:
 * @self: a document
 * @id: the group
 * @error: where to put an error, or %NULL
 *
 * Dissolves a group.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_ungroup (EaselDocument *self, guint64 id, GError **error);

/**
 * easel_document_clip:
 * @self: a document
 * @id: the shape
 * @coordinates: (array length=n_coordinates): x and y of each point in turn
 * @n_coordinates: the length of @coordinates
 * @keep: the side to keep
 * @error: where to put an error, or %NULL
 *
 * Cuts a shape down to one side of a polygon.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_clip (EaselDocument *self, guint64 id, const double *coordinates,
    gsize n_coordinates, EaselKeep keep, GError **error);

/**
 * easel_document_erase:
 * @self: a document
 * @coordinates: (array length=n_coordinates): x and y of each point in turn
 * @n_coordinates: the length of @coordinates
 * @width: the tip's diameter
 * @error: where to put an error, or %NULL
 *
 * Rubs out what a round tip covers along a path.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_erase (EaselDocument *self, const double *coordinates, gsize n_coordinates,
    double width, GError **error);

/**
 * easel_document_set_style:
 * @self: a document
 * @id: the shape
 * @style: the style, which is copied
 * @error: where to put an error, or %NULL
 *
 * Restyles a shape, or the members of a group.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_style (EaselDocument *self, guint64 id, const EaselStyle *style,
    GError **error);

/**
 * easel_document_set_points:
 * @self: a document
 * @id: the shape
 * @coordinates: (array length=n_coordinates): x and y of each point in turn
 * @n_coordinates: the length of @coordinates
 * @error: where to put an error, or %NULL
 *
 * Gives new points, in scene coordinates, to a line, a connector, a chain or a curve.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_points (EaselDocument *self, guint64 id, const double *coordinates,
    gsize n_coordinates, GError **error);

/**
 * easel_document_set_text:
 * @self: a document
 * @id: the shape
 * @content: plain text
 * @font: (nullable): a Pango font description such as "Sans Bold 18", with its size in scene
 *   units; %NULL keeps its font
 * @error: where to put an error, or %NULL
 *
 * Changes what a text says.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_text (EaselDocument *self, guint64 id, const char *content,
    const char *font, GError **error);

/**
 * easel_document_set_name:
 * @self: a document
 * @id: the shape
 * @name: (nullable): the name, or %NULL
 * @error: where to put an error, or %NULL
 *
 * Names a shape, for the host and for screen readers.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_name (EaselDocument *self, guint64 id, const char *name, GError **error);

/**
 * easel_document_set_tooltip:
 * @self: a document
 * @id: the shape
 * @tooltip: (nullable): plain text, or %NULL
 * @error: where to put an error, or %NULL
 *
 * Gives a shape a tooltip.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_tooltip (EaselDocument *self, guint64 id, const char *tooltip,
    GError **error);

/**
 * easel_document_set_shape_data:
 * @self: a document
 * @id: the shape
 * @key: the key
 * @value: (nullable): the value, or %NULL to remove it
 * @error: where to put an error, or %NULL
 *
 * Attaches a string of the host's to a shape. It is saved and copied with it.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_shape_data (EaselDocument *self, guint64 id, const char *key,
    const char *value, GError **error);

/**
 * easel_document_set_locked:
 * @self: a document
 * @id: the shape
 * @locked: whether it is locked
 * @error: where to put an error, or %NULL
 *
 * Keeps the user from changing a shape. The host still can.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_locked (EaselDocument *self, guint64 id, gboolean locked,
    GError **error);

/**
 * easel_document_set_selectable:
 * @self: a document
 * @id: the shape
 * @selectable: whether it can be selected
 * @error: where to put an error, or %NULL
 *
 * Lets the user select a shape, or not.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_selectable (EaselDocument *self, guint64 id, gboolean selectable,
    GError **error);

/**
 * easel_document_add_text_with_options:
 * @self: a document
 * @x: x of its anchor
 * @y: y of its anchor
 * @content: plain text
 * @font: (nullable): a font, as for easel_document_add_text()
 * @options: (nullable): how its lines are set
 * @error: return location for an error
 *
 * Adds text that is anchored, wrapped or aligned.
 *
 * Returns: the new shape's id, or 0 on error
 */
guint64 easel_document_add_text_with_options (EaselDocument *self, double x, double y,
    const char *content, const char *font, const EaselTextOptions *options, GError **error);

/**
 * easel_document_add_markup:
 * @self: a document
 * @x: x of its anchor
 * @y: y of its anchor
 * @markup: Pango markup
 * @font: (nullable): a font, as for easel_document_add_text()
 * @options: (nullable): how its lines are set
 * @error: return location for an error
 *
 * Adds text from markup, which may set the font, the colour, an underline and a strikethrough. Any
 * other attribute is an error. Sizes are in scene units.
 *
 * Returns: the new shape's id, or 0 on error
 */
guint64 easel_document_add_markup (EaselDocument *self, double x, double y, const char *markup,
    const char *font, const EaselTextOptions *options, GError **error);

/**
 * easel_document_set_markup:
 * @self: a document
 * @id: a text
 * @markup: Pango markup
 * @error: return location for an error
 *
 * Replaces a text's characters and attributes, as easel_document_add_markup() reads them.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_markup (EaselDocument *self, guint64 id, const char *markup,
    GError **error);

/**
 * easel_document_set_text_options:
 * @self: a document
 * @id: a text
 * @options: the options
 * @error: return location for an error
 *
 * Sets how a text's lines are set.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_text_options (EaselDocument *self, guint64 id,
    const EaselTextOptions *options, GError **error);

/**
 * easel_document_set_text_attributes:
 * @self: a document
 * @id: a text
 * @attributes: (nullable): the attributes, or %NULL for none
 * @error: return location for an error
 *
 * Gives parts of a text a look of their own. The attributes are those that
 * easel_document_add_markup() allows.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_text_attributes (EaselDocument *self, guint64 id,
    PangoAttrList *attributes, GError **error);

/**
 * easel_document_set_group_style:
 * @self: a document
 * @id: a group
 * @style: the style
 * @error: return location for an error
 *
 * Sets the style of a group itself, and not of its members. The opacity, the blend mode, the
 * isolation, the blur and the shadow count.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_group_style (EaselDocument *self, guint64 id, const EaselStyle *style,
    GError **error);

/**
 * easel_document_set_soft_mask:
 * @self: a document
 * @id: a shape or a group
 * @mask: (nullable): a document with those shapes, or %NULL for no mask
 * @kind: what is read from them
 * @error: return location for an error
 *
 * Fades a shape or a group by what other shapes paint. They are copied where they lie in their
 * scene, and from then on move with it.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_soft_mask (EaselDocument *self, guint64 id, EaselDocument *mask,
    EaselMaskKind kind, GError **error);

/**
 * easel_document_set_fill:
 * @self: a document
 * @id: the shape
 * @color: (nullable): the colour, or %NULL for none
 * @error: where to put an error, or %NULL
 *
 * Changes the fill of a shape, or of a group's members, and leaves the rest of the style.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_fill (EaselDocument *self, guint64 id, const GdkRGBA *color,
    GError **error);

/**
 * easel_document_set_stroke:
 * @self: a document
 * @id: the shape
 * @color: (nullable): the colour, or %NULL for none
 * @width: the width
 * @error: where to put an error, or %NULL
 *
 * The same for the stroke.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_stroke (EaselDocument *self, guint64 id, const GdkRGBA *color,
    double width, GError **error);

/**
 * easel_document_clip_with_algorithm:
 * @self: a document
 * @id: the shape
 * @coordinates: (array length=n_coordinates): x and y of each point in turn
 * @n_coordinates: the length of @coordinates
 * @keep: the side to keep
 * @algorithm: the algorithm
 * @error: where to put an error, or %NULL
 *
 * As easel_document_clip(), by a chosen algorithm. Two points are the corners of a rectangle.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_clip_with_algorithm (EaselDocument *self, guint64 id,
    const double *coordinates, gsize n_coordinates, EaselKeep keep, EaselClipAlgorithm algorithm,
    GError **error);

/**
 * easel_document_bucket_fill:
 * @self: a document
 * @x: x in the scene
 * @y: y in the scene
 * @color: the colour
 * @tolerance: how far a channel may differ and still be filled, up to 255
 * @error: where to put an error, or %NULL
 *
 * Adds a shape that covers the region of similar colour around a point of the page.
 *
 * Returns: the new shape, or 0
 */
guint64 easel_document_bucket_fill (EaselDocument *self, double x, double y, const GdkRGBA *color,
    guint tolerance, GError **error);

/* Groups and places */

/**
 * easel_document_add_group:
 * @self: a document
 *
 * Adds an empty group in front. It has coordinates of its own, and stays when it has no members.
 * Fill it with easel_document_set_parent().
 *
 * Returns: the new group
 */
guint64 easel_document_add_group (EaselDocument *self);

/**
 * easel_document_set_parent:
 * @self: a document
 * @id: the shape
 * @group: the group, or 0 for its layer
 * @error: where to put an error, or %NULL
 *
 * Moves a shape, with its labels, to the front of a group. Its coordinates are from then on the
 * group's, so it moves in the scene if the group is elsewhere.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_parent (EaselDocument *self, guint64 id, guint64 group, GError **error);

/**
 * easel_document_get_position:
 * @self: a document
 * @id: the shape
 * @x: (out) (optional): x in its parent
 * @y: (out) (optional): y in its parent
 *
 * Gets where the origin of a shape's or a group's own coordinates lies in its parent's. That is
 * where a text or a picture is. Other shapes start with their origin on their parent's.
 */
void easel_document_get_position (EaselDocument *self, guint64 id, double *x, double *y);

/**
 * easel_document_set_position:
 * @self: a document
 * @id: the shape
 * @x: x in its parent
 * @y: y in its parent
 * @error: where to put an error, or %NULL
 *
 * Moves a shape or a group so that its own origin lies at a point of its parent. Build a marker
 * around (0, 0), and then place it with this. A label gets the offset that puts it there, and the
 * bound end of a line stays where it is held.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_position (EaselDocument *self, guint64 id, double x, double y,
    GError **error);

/**
 * easel_document_get_transform:
 * @self: a document
 * @id: the shape
 * @xx: (out) (optional): how x adds to x
 * @yx: (out) (optional): how x adds to y
 * @xy: (out) (optional): how y adds to x
 * @yy: (out) (optional): how y adds to y
 * @x0: (out) (optional): the shift along x
 * @y0: (out) (optional): the shift along y
 *
 * Gets the transform from a shape's or a group's own coordinates to its parent's.
 */
void easel_document_get_transform (EaselDocument *self, guint64 id, double *xx, double *yx,
    double *xy, double *yy, double *x0, double *y0);

/**
 * easel_document_set_transform:
 * @self: a document
 * @id: the shape
 * @xx: how x adds to x
 * @yx: how x adds to y
 * @xy: how y adds to x
 * @yy: how y adds to y
 * @x0: the shift along x
 * @y0: the shift along y
 * @error: where to put an error, or %NULL
 *
 * Replaces what easel_document_get_transform() gives. A group takes its members along.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_transform (EaselDocument *self, guint64 id, double xx, double yx,
    double xy, double yy, double x0, double y0, GError **error);

/**
 * easel_document_get_scene_transform:
 * @self: a document
 * @id: the shape
 * @xx: (out) (optional): how x adds to x
 * @yx: (out) (optional): how x adds to y
 * @xy: (out) (optional): how y adds to x
 * @yy: (out) (optional): how y adds to y
 * @x0: (out) (optional): the shift along x
 * @y0: (out) (optional): the shift along y
 *
 * Gets the transform from a shape's or a group's own coordinates to the scene's.
 */
void easel_document_get_scene_transform (EaselDocument *self, guint64 id, double *xx, double *yx,
    double *xy, double *yy, double *x0, double *y0);

/**
 * easel_document_transform:
 * @self: a document
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 * @xx: how x adds to x
 * @yx: how x adds to y
 * @xy: how y adds to x
 * @yy: how y adds to y
 * @x0: the shift along x
 * @y0: the shift along y
 * @error: where to put an error, or %NULL
 *
 * Applies a transform, which is in the scene's coordinates, to shapes after their own.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_transform (EaselDocument *self, const guint64 *ids, gsize n_ids, double xx,
    double yx, double xy, double yy, double x0, double y0, GError **error);

/**
 * easel_document_transform_page:
 * @self: a document
 * @xx: how x adds to x
 * @yx: how x adds to y
 * @xy: how y adds to x
 * @yy: how y adds to y
 * @error: where to put an error, or %NULL
 *
 * Turns, flips or resizes the drawing as one picture: every shape, locked or not, with its stroke
 * and its effects, and the guides. The page becomes the box around what the transform makes of it,
 * and stays at the origin.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_transform_page (EaselDocument *self, double xx, double yx, double xy,
    double yy, GError **error);

/**
 * easel_document_restack_above:
 * @self: a document
 * @id: the shape
 * @sibling: another shape of the same group or layer
 * @error: where to put an error, or %NULL
 *
 * Puts a shape, with its labels, just in front of another.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_restack_above (EaselDocument *self, guint64 id, guint64 sibling,
    GError **error);

/**
 * easel_document_restack_below:
 * @self: a document
 * @id: the shape
 * @sibling: another shape of the same group or layer
 * @error: where to put an error, or %NULL
 *
 * Puts a shape, with its labels, just behind another.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_restack_below (EaselDocument *self, guint64 id, guint64 sibling,
    GError **error);

/**
 * easel_document_align:
 * @self: a document
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 * @align: the side or middle
 * @error: where to put an error, or %NULL
 *
 * Lines shapes up with the bounds of them all, or a single shape with the page.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_align (EaselDocument *self, const guint64 *ids, gsize n_ids,
    EaselAlign align, GError **error);

/**
 * easel_document_distribute:
 * @self: a document
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 * @orientation: the direction
 * @error: where to put an error, or %NULL
 *
 * Evens out the gaps between shapes. The outer two stay.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_distribute (EaselDocument *self, const guint64 *ids, gsize n_ids,
    GtkOrientation orientation, GError **error);

/**
 * easel_document_set_pin:
 * @self: a document
 * @id: the shape
 * @x: x in its own coordinates
 * @y: y in its own coordinates
 * @error: where to put an error, or %NULL
 *
 * Makes a shape, or each present member of a group, keep its size on the screen at any zoom. The
 * pin stays at its place in the scene, and a unit is a pixel.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_pin (EaselDocument *self, guint64 id, double x, double y,
    GError **error);

/**
 * easel_document_unset_pin:
 * @self: a document
 * @id: the shape
 * @error: where to put an error, or %NULL
 *
 * Lets a shape or a group grow with the zoom again.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_unset_pin (EaselDocument *self, guint64 id, GError **error);

/**
 * easel_document_get_pin:
 * @self: a document
 * @id: the shape
 * @x: (out) (optional): x in its own coordinates
 * @y: (out) (optional): y in its own coordinates
 *
 * Gets a shape's pin. A group has none of its own.
 *
 * Returns: whether it has one
 */
gboolean easel_document_get_pin (EaselDocument *self, guint64 id, double *x, double *y);

/**
 * easel_document_get_geometry:
 * @self: a document
 * @id: the shape
 * @n_numbers: (out): the length of the result
 *
 * Gets the numbers that a shape is made from. They are in the shape's own coordinates, and are
 * those that its add function takes: x0, y0, x1 and y1 for a line; x, y, width, height and radius
 * for a rectangle; x and y of each point for a polygon; and so on.
 *
 * Returns: (array length=n_numbers) (transfer full): the numbers; none for a path, a text, a
 *   picture or a group
 */
double *easel_document_get_geometry (EaselDocument *self, guint64 id, gsize *n_numbers);

/**
 * easel_document_set_geometry:
 * @self: a document
 * @id: the shape
 * @numbers: (array length=n_numbers): as easel_document_get_geometry() gives them
 * @n_numbers: the length of @numbers
 * @error: where to put an error, or %NULL
 *
 * Replaces the numbers that a shape is made from. Its kind and its transform stay.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_geometry (EaselDocument *self, guint64 id, const double *numbers,
    gsize n_numbers, GError **error);

/**
 * easel_document_get_path:
 * @self: a document
 * @id: the shape
 *
 * Gets the outline of any shape in its own coordinates.
 *
 * Returns: (transfer full) (nullable): SVG path data
 */
char *easel_document_get_path (EaselDocument *self, guint64 id);

/**
 * easel_document_set_path:
 * @self: a document
 * @id: the shape
 * @data: SVG path data, in its own coordinates
 * @error: where to put an error, or %NULL
 *
 * Makes a shape a path with this outline.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_path (EaselDocument *self, guint64 id, const char *data,
    GError **error);

/* Showing, pointing and permissions */

/**
 * easel_document_set_visible:
 * @self: a document
 * @id: the shape
 * @visible: whether it is to show
 * @error: where to put an error, or %NULL
 *
 * Shows or hides a shape or a group, and its labels. A hidden shape is saved, but is not drawn,
 * hit, selected or exported.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_visible (EaselDocument *self, guint64 id, gboolean visible,
    GError **error);

/**
 * easel_document_get_visible:
 * @self: a document
 * @id: the shape
 *
 * Gets what easel_document_set_visible() sets.
 *
 * Returns: whether it is visible
 */
gboolean easel_document_get_visible (EaselDocument *self, guint64 id);

/**
 * easel_document_is_shown:
 * @self: a document
 * @id: the shape
 *
 * Tells whether a shape, each group around it and its layer are visible.
 *
 * Returns: whether they all are
 */
gboolean easel_document_is_shown (EaselDocument *self, guint64 id);

/**
 * easel_document_set_takes_pointer:
 * @self: a document
 * @id: the shape
 * @takes: whether the pointer finds it
 * @error: where to put an error, or %NULL
 *
 * With %FALSE, clicks, hovering and tooltips go to what is behind a shape or a group.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_takes_pointer (EaselDocument *self, guint64 id, gboolean takes,
    GError **error);

/**
 * easel_document_get_takes_pointer:
 * @self: a document
 * @id: the shape
 *
 * Gets what easel_document_set_takes_pointer() sets.
 *
 * Returns: whether the pointer finds it
 */
gboolean easel_document_get_takes_pointer (EaselDocument *self, guint64 id);

/**
 * easel_document_set_permissions:
 * @self: a document
 * @id: the shape
 * @permissions: all that the user may do
 * @error: where to put an error, or %NULL
 *
 * Limits what the user may do to a shape or a group. At first that is everything.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_permissions (EaselDocument *self, guint64 id,
    EaselPermissions permissions, GError **error);

/**
 * easel_document_get_permissions:
 * @self: a document
 * @id: the shape
 *
 * Gets what easel_document_set_permissions() sets.
 *
 * Returns: the permissions
 */
EaselPermissions easel_document_get_permissions (EaselDocument *self, guint64 id);

/**
 * easel_document_set_cursor:
 * @self: a document
 * @id: the shape
 * @name: (nullable): a CSS name such as "pointer", or %NULL
 * @error: where to put an error, or %NULL
 *
 * Sets the cursor over a shape or a group.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_cursor (EaselDocument *self, guint64 id, const char *name,
    GError **error);

/**
 * easel_document_get_cursor:
 * @self: a document
 * @id: the shape
 *
 * Gets what easel_document_set_cursor() sets.
 *
 * Returns: (transfer full) (nullable): the name, or %NULL
 */
char *easel_document_get_cursor (EaselDocument *self, guint64 id);

/**
 * easel_document_set_tooltip_markup:
 * @self: a document
 * @id: the shape
 * @markup: Pango markup
 * @error: where to put an error, or %NULL
 *
 * Sets a shape's tooltip from markup. easel_document_get_tooltip() then gives its characters.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_tooltip_markup (EaselDocument *self, guint64 id, const char *markup,
    GError **error);

/**
 * easel_document_get_tooltip_markup:
 * @self: a document
 * @id: the shape
 *
 * Gets what easel_document_set_tooltip_markup() sets.
 *
 * Returns: (transfer full) (nullable): the markup, or %NULL
 */
char *easel_document_get_tooltip_markup (EaselDocument *self, guint64 id);

/* Pictures */

/**
 * easel_document_add_texture:
 * @self: a document
 * @x: x in the scene
 * @y: y in the scene
 * @texture: the picture
 * @error: where to put an error, or %NULL
 *
 * Adds a copy of a texture with its top left corner at a point, one unit to a pixel.
 *
 * Returns: the new shape, or 0
 */
guint64 easel_document_add_texture (EaselDocument *self, double x, double y, GdkTexture *texture,
    GError **error);

/**
 * easel_document_add_pixels:
 * @self: a document
 * @x: x in the scene
 * @y: y in the scene
 * @pixels: rows of red, green, blue and perhaps straight alpha, a byte each, from the top
 * @width: in pixels
 * @height: in pixels
 * @stride: the bytes from one row to the next
 * @has_alpha: whether a pixel has four bytes, and not three
 * @error: where to put an error, or %NULL
 *
 * As easel_document_add_texture(), from raw pixels.
 *
 * Returns: the new shape, or 0
 */
guint64 easel_document_add_pixels (EaselDocument *self, double x, double y, GBytes *pixels,
    guint width, guint height, gsize stride, gboolean has_alpha, GError **error);

/**
 * easel_document_set_texture:
 * @self: a document
 * @id: a picture
 * @texture: the new one
 * @error: where to put an error, or %NULL
 *
 * Replaces a picture. One of another size is stretched over the same place.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_texture (EaselDocument *self, guint64 id, GdkTexture *texture,
    GError **error);

/**
 * easel_document_set_pixels:
 * @self: a document
 * @id: a picture
 * @pixels: rows of red, green, blue and perhaps straight alpha, a byte each, from the top
 * @width: in pixels
 * @height: in pixels
 * @stride: the bytes from one row to the next
 * @has_alpha: whether a pixel has four bytes, and not three
 * @error: where to put an error, or %NULL
 *
 * As easel_document_set_texture(), from raw pixels.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_pixels (EaselDocument *self, guint64 id, GBytes *pixels, guint width,
    guint height, gsize stride, gboolean has_alpha, GError **error);

/**
 * easel_document_get_texture:
 * @self: a document
 * @id: the shape
 *
 * Gets a picture.
 *
 * Returns: (transfer full) (nullable): its pixels, or %NULL if it is no picture
 */
GdkTexture *easel_document_get_texture (EaselDocument *self, guint64 id);

/* Bindings and labels */

/**
 * easel_document_set_port:
 * @self: a document
 * @id: the shape
 * @name: the port
 * @x: x in the shape's own coordinates
 * @y: y in the shape's own coordinates
 * @error: where to put an error, or %NULL
 *
 * Adds or moves a named point of a shape or a group, which lines can be bound to.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_port (EaselDocument *self, guint64 id, const char *name, double x,
    double y, GError **error);

/**
 * easel_document_remove_port:
 * @self: a document
 * @id: the shape
 * @name: the port
 * @error: where to put an error, or %NULL
 *
 * Removes a port. The lines at it are left loose.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_remove_port (EaselDocument *self, guint64 id, const char *name,
    GError **error);

/**
 * easel_document_get_ports:
 * @self: a document
 * @id: the shape
 *
 * Lists a shape's ports.
 *
 * Returns: (array zero-terminated=1) (transfer full): their names, in order
 */
char **easel_document_get_ports (EaselDocument *self, guint64 id);

/**
 * easel_document_get_port_position:
 * @self: a document
 * @id: the shape
 * @name: the port
 * @x: (out) (optional): x in the scene
 * @y: (out) (optional): y in the scene
 *
 * Gets where a port lies in the scene.
 *
 * Returns: whether there is such a port
 */
gboolean easel_document_get_port_position (EaselDocument *self, guint64 id, const char *name,
    double *x, double *y);

/**
 * easel_document_bind:
 * @self: a document
 * @id: a line, a connector, a polyline or a Bézier curve
 * @end: which end
 * @shape: a shape or a group, or 0 to let go
 * @port: (nullable): one of its ports, or %NULL for its outline
 * @error: where to put an error, or %NULL
 *
 * Binds an end of a line, which then follows every change of the shape within that same step. A
 * connector goes around its two shapes. If the shape is removed, the end stays where it is.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_bind (EaselDocument *self, guint64 id, EaselEnd end, guint64 shape,
    const char *port, GError **error);

/**
 * easel_document_get_binding:
 * @self: a document
 * @id: a line
 * @end: which end
 * @port: (out) (optional) (nullable) (transfer full): the port, or %NULL
 *
 * Gets what an end of a line is bound to.
 *
 * Returns: the shape, or 0
 */
guint64 easel_document_get_binding (EaselDocument *self, guint64 id, EaselEnd end, char **port);

/**
 * easel_document_add_label:
 * @self: a document
 * @id: a shape, a group or a line
 * @content: plain text
 * @font: (nullable): a Pango description such as "Sans 12", or %NULL
 * @error: where to put an error, or %NULL
 *
 * Adds a black text that stays centred on a shape, just in front of it. It goes along when that is
 * restacked, grouped, copied or removed.
 *
 * Returns: the new text, or 0
 */
guint64 easel_document_add_label (EaselDocument *self, guint64 id, const char *content,
    const char *font, GError **error);

/**
 * easel_document_set_label_of:
 * @self: a document
 * @id: a text
 * @shape: what it is to label, or 0 for nothing
 * @dx: from the middle of that shape to the text's anchor
 * @dy: the same downward
 * @error: where to put an error, or %NULL
 *
 * Makes a text the label of a shape. If that has a pin, the label keeps its size on the screen too.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_label_of (EaselDocument *self, guint64 id, guint64 shape, double dx,
    double dy, GError **error);

/**
 * easel_document_get_label_of:
 * @self: a document
 * @id: a text
 * @dx: (out) (optional): its offset
 * @dy: (out) (optional): the same downward
 *
 * Gets what easel_document_set_label_of() sets.
 *
 * Returns: the shape that it labels, or 0
 */
guint64 easel_document_get_label_of (EaselDocument *self, guint64 id, double *dx, double *dy);

/**
 * easel_document_get_followers:
 * @self: a document
 * @id: the shape
 * @n_ids: (out): the length of the result
 *
 * Lists the lines that are bound to a shape and the texts that label it.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, in ascending order
 */
guint64 *easel_document_get_followers (EaselDocument *self, guint64 id, gsize *n_ids);

/* Many shapes at once */

/**
 * easel_document_add_rects:
 * @self: a document
 * @numbers: (array length=n_numbers): x, y, width and height of each in turn
 * @n_numbers: the length of @numbers
 * @style: (nullable): the style of them all, or %NULL for the default
 * @n_ids: (out): the length of the result
 * @error: where to put an error, or %NULL
 *
 * Adds rectangles as one step.
 *
 * Returns: (array length=n_ids) (transfer full): the new shapes, or none on failure
 */
guint64 *easel_document_add_rects (EaselDocument *self, const double *numbers, gsize n_numbers,
    const EaselStyle *style, gsize *n_ids, GError **error);

/**
 * easel_document_add_circles:
 * @self: a document
 * @numbers: (array length=n_numbers): x, y and radius of each in turn
 * @n_numbers: the length of @numbers
 * @style: (nullable): the style of them all, or %NULL for the default
 * @n_ids: (out): the length of the result
 * @error: where to put an error, or %NULL
 *
 * Adds circles as one step.
 *
 * Returns: (array length=n_ids) (transfer full): the new shapes, or none on failure
 */
guint64 *easel_document_add_circles (EaselDocument *self, const double *numbers, gsize n_numbers,
    const EaselStyle *style, gsize *n_ids, GError **error);

/**
 * easel_document_add_lines:
 * @self: a document
 * @numbers: (array length=n_numbers): x0, y0, x1 and y1 of each in turn
 * @n_numbers: the length of @numbers
 * @style: (nullable): the style of them all, or %NULL for the default
 * @n_ids: (out): the length of the result
 * @error: where to put an error, or %NULL
 *
 * Adds lines as one step.
 *
 * Returns: (array length=n_ids) (transfer full): the new shapes, or none on failure
 */
guint64 *easel_document_add_lines (EaselDocument *self, const double *numbers, gsize n_numbers,
    const EaselStyle *style, gsize *n_ids, GError **error);

/**
 * easel_document_add_copies:
 * @self: a document
 * @id: a shape or a group
 * @coordinates: (array length=n_coordinates): x and y of each position in turn
 * @n_coordinates: the length of @coordinates
 * @n_ids: (out): the length of the result
 * @error: where to put an error, or %NULL
 *
 * Adds a copy of a shape, with its labels, at each position. They go at the front of its layer.
 *
 * Returns: (array length=n_ids) (transfer full): the new shapes, or none on failure
 */
guint64 *easel_document_add_copies (EaselDocument *self, guint64 id, const double *coordinates,
    gsize n_coordinates, gsize *n_ids, GError **error);

/**
 * easel_document_set_positions:
 * @self: a document
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 * @coordinates: (array length=n_coordinates): x and y for each in turn
 * @n_coordinates: the length of @coordinates
 * @error: where to put an error, or %NULL
 *
 * As easel_document_set_position() for each shape, as one step.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_positions (EaselDocument *self, const guint64 *ids, gsize n_ids,
    const double *coordinates, gsize n_coordinates, GError **error);

/**
 * easel_document_set_fills:
 * @self: a document
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 * @colors: (array length=n_colors): one for each, as 0xRRGGBBAA
 * @n_colors: the length of @colors
 * @error: where to put an error, or %NULL
 *
 * Gives each shape its colour to fill with, as one step.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_fills (EaselDocument *self, const guint64 *ids, gsize n_ids,
    const guint32 *colors, gsize n_colors, GError **error);

/**
 * easel_document_set_strokes:
 * @self: a document
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 * @colors: (array length=n_colors): one for each, as 0xRRGGBBAA
 * @n_colors: the length of @colors
 * @error: where to put an error, or %NULL
 *
 * Gives each shape its colour to stroke with, as one step.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_set_strokes (EaselDocument *self, const guint64 *ids, gsize n_ids,
    const guint32 *colors, gsize n_colors, GError **error);

/**
 * easel_document_remove_shapes:
 * @self: a document
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 * @error: where to put an error, or %NULL
 *
 * Removes shapes as one step.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_remove_shapes (EaselDocument *self, const guint64 *ids, gsize n_ids,
    GError **error);

/**
 * easel_document_extract:
 * @self: a document
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 * @error: where to put an error, or %NULL
 *
 * Makes a document with this page and only these shapes and their labels, which keep their ids.
 *
 * Returns: (transfer full) (nullable): a new document, or %NULL on failure
 */
EaselDocument *easel_document_extract (EaselDocument *self, const guint64 *ids, gsize n_ids,
    GError **error);

/**
 * easel_document_insert:
 * @self: a document
 * @other: the document to copy from
 * @layer: the layer to put them on
 * @dx: how far to move them
 * @dy: the same downward
 * @n_ids: (out): the length of the result
 * @error: where to put an error, or %NULL
 *
 * Adds copies of the shapes on another document's visible layers.
 *
 * Returns: (array length=n_ids) (transfer full): the copies that are in no group, or none on
 *   failure
 */
guint64 *easel_document_insert (EaselDocument *self, EaselDocument *other, guint layer, double dx,
    double dy, gsize *n_ids, GError **error);

/* Asking about shapes */

/**
 * easel_document_has_shape:
 * @self: a document
 * @id: the shape
 *
 * Tells whether a shape exists. Asking anything else about one that does not is a programming
 * error.
 *
 * Returns: whether it exists
 */
gboolean easel_document_has_shape (EaselDocument *self, guint64 id);

/**
 * easel_document_get_shapes:
 * @self: a document
 * @n_ids: (out): the length of the result
 *
 * Lists the shapes that are in no group.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, from the back to the front
 */
guint64 *easel_document_get_shapes (EaselDocument *self, gsize *n_ids);

/**
 * easel_document_get_members:
 * @self: a document
 * @id: the group
 * @n_ids: (out): the length of the result
 *
 * Lists the members of a group.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, from the back to the front
 */
guint64 *easel_document_get_members (EaselDocument *self, guint64 id, gsize *n_ids);

/**
 * easel_document_get_group:
 * @self: a document
 * @id: the shape
 *
 * Finds the group that a shape is in.
 *
 * Returns: the group, or 0
 */
guint64 easel_document_get_group (EaselDocument *self, guint64 id);

/**
 * easel_document_get_shape_at:
 * @self: a document
 * @x: x in the scene
 * @y: y in the scene
 * @tolerance: how near, in scene units
 *
 * Finds the frontmost shape that paints at a point, or if none does, the nearest within @tolerance.
 *
 * Returns: the shape, or 0
 */
guint64 easel_document_get_shape_at (EaselDocument *self, double x, double y, double tolerance);

/**
 * easel_document_get_shapes_in:
 * @self: a document
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @width: the width
 * @height: the height
 * @n_ids: (out): the length of the result
 *
 * Finds the shapes that lie wholly in an area.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, from the front to the back
 */
guint64 *easel_document_get_shapes_in (EaselDocument *self, double x, double y, double width,
    double height, gsize *n_ids);

/**
 * easel_document_get_bounds:
 * @self: a document
 * @id: the shape
 * @x: (out) (optional): the left side
 * @y: (out) (optional): the top
 * @width: (out) (optional): the width
 * @height: (out) (optional): the height
 *
 * Measures the part of a shape's outline that shows, without its stroke's width.
 */
void easel_document_get_bounds (EaselDocument *self, guint64 id, double *x, double *y,
    double *width, double *height);

/**
 * easel_document_get_kind:
 * @self: a document
 * @id: the shape
 *
 * Tells what kind of shape this is.
 *
 * Returns: (transfer full): an English name such as "Rectangle"
 */
char *easel_document_get_kind (EaselDocument *self, guint64 id);

/**
 * easel_document_get_style:
 * @self: a document
 * @id: the shape
 *
 * Reads a shape's style.
 *
 * Returns: (transfer full): a copy of it
 */
EaselStyle *easel_document_get_style (EaselDocument *self, guint64 id);

/**
 * easel_document_get_points:
 * @self: a document
 * @id: the shape
 * @n_coordinates: (out): the length of the result
 *
 * Reads the points of a line, a connector, a chain or a curve.
 *
 * Returns: (array length=n_coordinates) (transfer full): x and y of each in the scene; none for
 *   other shapes
 */
double *easel_document_get_points (EaselDocument *self, guint64 id, gsize *n_coordinates);

/**
 * easel_document_get_text:
 * @self: a document
 * @id: the shape
 *
 * Reads what a text says.
 *
 * Returns: (transfer full) (nullable): the text, or %NULL for another kind of shape
 */
char *easel_document_get_text (EaselDocument *self, guint64 id);

/**
 * easel_document_get_name:
 * @self: a document
 * @id: the shape
 *
 * Reads a shape's name.
 *
 * Returns: (transfer full) (nullable): the name, or %NULL
 */
char *easel_document_get_name (EaselDocument *self, guint64 id);

/**
 * easel_document_get_tooltip:
 * @self: a document
 * @id: the shape
 *
 * Reads a shape's tooltip.
 *
 * Returns: (transfer full) (nullable): the tooltip, or %NULL
 */
char *easel_document_get_tooltip (EaselDocument *self, guint64 id);

/**
 * easel_document_get_shape_data:
 * @self: a document
 * @id: the shape
 * @key: the key
 *
 * Reads a string of the host's.
 *
 * Returns: (transfer full) (nullable): the value, or %NULL
 */
char *easel_document_get_shape_data (EaselDocument *self, guint64 id, const char *key);

/**
 * easel_document_get_locked:
 * @self: a document
 * @id: the shape
 *
 * Tells whether a shape is locked.
 *
 * Returns: whether it is
 */
gboolean easel_document_get_locked (EaselDocument *self, guint64 id);

/**
 * easel_document_get_selectable:
 * @self: a document
 * @id: the shape
 *
 * Tells whether the user can select a shape.
 *
 * Returns: whether they can
 */
gboolean easel_document_get_selectable (EaselDocument *self, guint64 id);

/**
 * easel_document_get_text_options:
 * @self: a document
 * @id: a shape
 *
 * Gets how a text's lines are set.
 *
 * Returns: (transfer full) (nullable): a copy of the options, or %NULL if it is no text
 */
EaselTextOptions *easel_document_get_text_options (EaselDocument *self, guint64 id);

/**
 * easel_document_get_text_attributes:
 * @self: a document
 * @id: a shape
 *
 * Gets the looks that parts of a text have.
 *
 * Returns: (transfer full) (nullable): the attributes, or %NULL if it is no text
 */
PangoAttrList *easel_document_get_text_attributes (EaselDocument *self, guint64 id);

/**
 * easel_document_has_soft_mask:
 * @self: a document
 * @id: a shape or a group
 *
 * Tells whether a shape or a group has a soft mask.
 *
 * Returns: whether it has
 */
gboolean easel_document_has_soft_mask (EaselDocument *self, guint64 id);

/**
 * easel_document_get_n_shapes:
 * @self: a document
 *
 * Counts the shapes, with groups and their members.
 *
 * Returns: their number
 */
gsize easel_document_get_n_shapes (EaselDocument *self);

/**
 * easel_document_get_shapes_at:
 * @self: a document
 * @x: x in the scene
 * @y: y in the scene
 * @tolerance: how near, in scene units
 * @n_ids: (out): the length of the result
 *
 * Finds every shape that paints at or near a point, and takes the pointer.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, from the front to the back
 */
guint64 *easel_document_get_shapes_at (EaselDocument *self, double x, double y, double tolerance,
    gsize *n_ids);

/**
 * easel_document_get_shapes_touching:
 * @self: a document
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @width: the width
 * @height: the height
 * @n_ids: (out): the length of the result
 *
 * Finds every shape that paints anywhere in an area. None is a group.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, from the front to the back
 */
guint64 *easel_document_get_shapes_touching (EaselDocument *self, double x, double y, double width,
    double height, gsize *n_ids);

/**
 * easel_document_get_paint_bounds:
 * @self: a document
 * @id: the shape
 * @x: (out) (optional): x of the top left corner
 * @y: (out) (optional): y of the top left corner
 * @width: (out) (optional): the width
 * @height: (out) (optional): the height
 *
 * Gets a rectangle that holds all that a shape paints, with its stroke, blur and shadow.
 */
void easel_document_get_paint_bounds (EaselDocument *self, guint64 id, double *x, double *y,
    double *width, double *height);

/**
 * easel_document_get_layer_of:
 * @self: a document
 * @id: the shape
 *
 * Gets the layer that a shape is on.
 *
 * Returns: the layer, or 0 if there is no such shape
 */
guint easel_document_get_layer_of (EaselDocument *self, guint64 id);

/**
 * easel_document_get_shape_data_keys:
 * @self: a document
 * @id: the shape
 *
 * Lists what easel_document_set_shape_data() has set.
 *
 * Returns: (array zero-terminated=1) (transfer full): the keys, in order
 */
char **easel_document_get_shape_data_keys (EaselDocument *self, guint64 id);

/**
 * easel_document_get_font:
 * @self: a document
 * @id: the shape
 *
 * Gets a text's font.
 *
 * Returns: (transfer full) (nullable): a Pango description whose size is in scene units, or %NULL
 *   if it is no text
 */
char *easel_document_get_font (EaselDocument *self, guint64 id);

/**
 * easel_document_get_soft_mask:
 * @self: a document
 * @id: the shape
 * @kind: (out) (optional): what of them fades it
 *
 * Gets the shapes of a soft mask, as they lie in the scene.
 *
 * Returns: (transfer full) (nullable): a new document with them, or %NULL if it has no mask
 */
EaselDocument *easel_document_get_soft_mask (EaselDocument *self, guint64 id, EaselMaskKind *kind);

/* Files and pixels */

/**
 * easel_document_render:
 * @self: a document
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @width: the width
 * @height: the height
 * @scale: pixels to a scene unit
 * @error: where to put an error, or %NULL
 *
 * Renders an area of the scene.
 *
 * Returns: (transfer full) (nullable): a new ARGB32 image surface, or %NULL on failure
 */
cairo_surface_t *easel_document_render (EaselDocument *self, double x, double y, double width,
    double height, double scale, GError **error);

/**
 * easel_document_render_into:
 * @self: a document
 * @surface: an ARGB32 or RGB24 image surface, whose pixels are all replaced
 * @x: x of the point that comes to its top left corner
 * @y: y of that point
 * @scale: pixels to a scene unit
 * @error: where to put an error, or %NULL
 *
 * Renders into a surface that the caller keeps from frame to frame.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_render_into (EaselDocument *self, cairo_surface_t *surface, double x, double y,
    double scale, GError **error);

/**
 * easel_document_load:
 * @self: a document
 * @file: the file
 * @error: where to put an error, or %NULL
 *
 * Replaces the scene with a drawing, a script, an SVG or a picture, and blocks meanwhile. On
 * failure the document stays as it is.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_load (EaselDocument *self, GFile *file, GError **error);

/**
 * easel_document_save:
 * @self: a document
 * @file: the file
 * @error: where to put an error, or %NULL
 *
 * Writes the scene atomically, in the format that the extension names, and blocks meanwhile.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_save (EaselDocument *self, GFile *file, GError **error);

/**
 * easel_document_export:
 * @self: a document
 * @file: the file
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @width: the width
 * @height: the height
 * @scale: pixels to a scene unit
 * @error: where to put an error, or %NULL
 *
 * Writes an area of the scene at a scale, in the format that the extension names, and blocks
 * meanwhile.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_export (EaselDocument *self, GFile *file, double x, double y, double width,
    double height, double scale, GError **error);

/**
 * easel_document_load_async:
 * @self: a document
 * @file: the file
 * @cancellable: (nullable): a way to stop it
 * @callback: (scope async) (nullable): called when it is done
 * @user_data: for @callback
 *
 * As easel_document_load(), in the background. It fails if the document is edited in the
 * meantime, because that work would be lost.
 */
void easel_document_load_async (EaselDocument *self, GFile *file, GCancellable *cancellable,
    GAsyncReadyCallback callback, gpointer user_data);

/**
 * easel_document_load_finish:
 * @self: a document
 * @result: what the callback got
 * @error: where to put an error, or %NULL
 *
 * Gives the outcome of easel_document_load_async().
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_load_finish (EaselDocument *self, GAsyncResult *result, GError **error);

/**
 * easel_document_save_async:
 * @self: a document
 * @file: the file
 * @cancellable: (nullable): a way to stop it
 * @callback: (scope async) (nullable): called when it is done
 * @user_data: for @callback
 *
 * As easel_document_save(), in the background. The file gets the scene as it is at this call,
 * and saves to one file land in the order of their calls.
 */
void easel_document_save_async (EaselDocument *self, GFile *file, GCancellable *cancellable,
    GAsyncReadyCallback callback, gpointer user_data);

/**
 * easel_document_save_finish:
 * @self: a document
 * @result: what the callback got
 * @error: where to put an error, or %NULL
 *
 * Gives the outcome of easel_document_save_async().
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_save_finish (EaselDocument *self, GAsyncResult *result, GError **error);

/**
 * easel_document_paint:
 * @self: a document
 * @cr: where to paint
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @width: the width
 * @height: the height
 * @error: where to put an error, or %NULL
 *
 * Gives an area of the scene to a Cairo context, such as a printer's, as paths and real text. The
 * context's coordinates are taken for the scene's.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_paint (EaselDocument *self, cairo_t *cr, double x, double y, double width,
    double height, GError **error);

/**
 * easel_document_load_bytes:
 * @self: a document
 * @content: a drawing, a script, an SVG or a picture
 * @warnings: (out) (optional) (array zero-terminated=1) (transfer full): what was approximated or
 *   skipped
 * @error: where to put an error, or %NULL
 *
 * As easel_document_load(), from memory.
 *
 * Returns: whether it succeeded
 */
gboolean easel_document_load_bytes (EaselDocument *self, GBytes *content, char ***warnings,
    GError **error);

/**
 * easel_document_save_bytes:
 * @self: a document
 * @extension: that of the format, such as "easel", "svg" or "png"
 * @error: where to put an error, or %NULL
 *
 * Writes the page to memory. It leaves #EaselDocument:modified alone.
 *
 * Returns: (transfer full) (nullable): the file's content, or %NULL on failure
 */
GBytes *easel_document_save_bytes (EaselDocument *self, const char *extension, GError **error);

/**
 * easel_document_export_script:
 * @self: a document
 * @picture: the name that the script saves its picture under
 * @y_up: whether it is to be run with row 0 at the bottom
 * @warnings: (out) (optional) (array zero-terminated=1) (transfer full): what the language cannot
 *   say
 * @error: where to put an error, or %NULL
 *
 * Writes the page as a drawing script.
 *
 * Returns: (transfer full) (nullable): the script, or %NULL on failure
 */
char *easel_document_export_script (EaselDocument *self, const char *picture, gboolean y_up,
    char ***warnings, GError **error);

/**
 * easel_document_trace:
 * @self: a document
 * @id: a shape
 * @axes: how the tables number the page
 * @error: where to put an error, or %NULL
 *
 * Lists the steps by which pixel mode draws a shape's outline, and then those that fill it.
 *
 * The type is `a(sssasa(asa(dddd)baa(dd)))`. Each trace has a title, a remark, the true outline as
 * SVG path data, the names of its columns, and its steps. Each step has a value for each column, the
 * blocks of pixels that it sets (x, y, width, height), whether it inverts them instead, and the
 * polylines that it works on.
 *
 * Returns: (transfer full) (nullable): the traces, or %NULL on failure
 */
GVariant *easel_document_trace (EaselDocument *self, guint64 id, EaselAxes axes, GError **error);

/* Canvases */

/**
 * easel_canvas_new:
 *
 * Creates a canvas with a new, blank document. GTK must have been initialised.
 *
 * Returns: the canvas
 */
GtkWidget *easel_canvas_new (void);

/**
 * easel_canvas_get_document:
 * @self: a canvas
 *
 * Gets #EaselCanvas:document.
 *
 * Returns: (transfer none): the document
 */
EaselDocument *easel_canvas_get_document (EaselCanvas *self);

/**
 * easel_canvas_set_document:
 * @self: a canvas
 * @shown: the document to show
 *
 * Sets #EaselCanvas:document.
 */
void easel_canvas_set_document (EaselCanvas *self, EaselDocument *shown);

/**
 * easel_canvas_get_tool:
 * @self: a canvas
 *
 * Gets #EaselCanvas:tool.
 *
 * Returns: the tool
 */
EaselTool easel_canvas_get_tool (EaselCanvas *self);

/**
 * easel_canvas_set_tool:
 * @self: a canvas
 * @tool: the tool
 *
 * Sets #EaselCanvas:tool.
 */
void easel_canvas_set_tool (EaselCanvas *self, EaselTool tool);

/**
 * easel_canvas_select:
 * @self: a canvas
 * @id: the shape, or 0 for none
 *
 * Selects one shape and no others.
 */
void easel_canvas_select (EaselCanvas *self, guint64 id);

/**
 * easel_canvas_set_selection:
 * @self: a canvas
 * @ids: (array length=n_ids): the shapes
 * @n_ids: the length of @ids
 *
 * Selects these shapes and no others. A member selects its outermost group.
 */
void easel_canvas_set_selection (EaselCanvas *self, const guint64 *ids, gsize n_ids);

/**
 * easel_canvas_get_selection:
 * @self: a canvas
 * @n_ids: (out): the length of the result
 *
 * Lists the selected shapes.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, in ascending order
 */
guint64 *easel_canvas_get_selection (EaselCanvas *self, gsize *n_ids);

/**
 * easel_canvas_may_change:
 * @self: a canvas
 * @id: the shape
 *
 * Asks what every tool and action asks. Ask it too before a control of your own changes the
 * selection.
 *
 * Returns: whether the user may change the shape on this canvas
 */
gboolean easel_canvas_may_change (EaselCanvas *self, guint64 id);

/**
 * easel_canvas_to_scene:
 * @self: a canvas
 * @x: x in the widget
 * @y: y in the widget
 * @scene_x: (out) (optional): x in the scene
 * @scene_y: (out) (optional): y in the scene
 *
 * Converts a point of the widget to the scene.
 */
void easel_canvas_to_scene (EaselCanvas *self, double x, double y, double *scene_x, double *scene_y);

/**
 * easel_canvas_to_widget:
 * @self: a canvas
 * @x: x in the scene
 * @y: y in the scene
 * @widget_x: (out) (optional): x in the widget
 * @widget_y: (out) (optional): y in the widget
 *
 * Converts a point of the scene to the widget.
 */
void easel_canvas_to_widget (EaselCanvas *self, double x, double y, double *widget_x,
    double *widget_y);

/**
 * easel_canvas_scroll_to:
 * @self: a canvas
 * @id: the shape
 *
 * Scrolls a shape to the middle of the view, unless all of it already shows.
 */
void easel_canvas_scroll_to (EaselCanvas *self, guint64 id);

/**
 * easel_canvas_zoom_to_fit:
 * @self: a canvas
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @width: the width
 * @height: the height
 * @max_zoom: the largest zoom to use
 *
 * Shows an area as large as fits, until the user moves the view.
 */
void easel_canvas_zoom_to_fit (EaselCanvas *self, double x, double y, double width, double height,
    double max_zoom);

/**
 * easel_canvas_finish_editing:
 * @self: a canvas
 *
 * Keeps whatever the user is in the middle of, such as text, as one finished edit.
 */
void easel_canvas_finish_editing (EaselCanvas *self);

/**
 * easel_canvas_share_actions:
 * @self: a canvas
 * @ancestor: usually the window
 *
 * Makes the canvas's actions, such as `history.undo`, reachable from everything within a widget.
 */
void easel_canvas_share_actions (EaselCanvas *self, GtkWidget *ancestor);

/**
 * easel_canvas_may:
 * @self: a canvas
 * @id: the shape
 * @permissions: what the user would do
 *
 * As easel_canvas_may_change(), for any permissions.
 *
 * Returns: whether they may
 */
gboolean easel_canvas_may (EaselCanvas *self, guint64 id, EaselPermissions permissions);

/**
 * easel_canvas_get_shapes_at:
 * @self: a canvas
 * @x: x in the scene
 * @y: y in the scene
 * @n_ids: (out): the length of the result
 *
 * Finds the shapes that the pointer would at a point, allowing for the zoom and the pick tolerance.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, the one that the pointer would take
 *   first
 */
guint64 *easel_canvas_get_shapes_at (EaselCanvas *self, double x, double y, gsize *n_ids);

/**
 * easel_canvas_get_placement:
 * @self: a canvas
 * @x: (out) (optional): x of the top left corner
 * @y: (out) (optional): y of the top left corner
 * @width: (out) (optional): the width
 * @height: (out) (optional): the height
 * @radians: (out) (optional): its angle, clockwise
 *
 * Gets the box around the selection, before it is turned about its centre.
 *
 * Returns: whether anything is selected
 */
gboolean easel_canvas_get_placement (EaselCanvas *self, double *x, double *y, double *width,
    double *height, double *radians);

/**
 * easel_canvas_set_placement:
 * @self: a canvas
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @width: the width
 * @height: the height
 * @radians: its angle, clockwise
 *
 * Moves, resizes and turns the selection, as the user could by its handles.
 */
void easel_canvas_set_placement (EaselCanvas *self, double x, double y, double width, double height,
    double radians);

/**
 * easel_canvas_get_pivot:
 * @self: a canvas
 * @x: (out) (optional): x in the scene
 * @y: (out) (optional): y in the scene
 *
 * Gets the pivot of the selection's turning, resizing and mirroring.
 *
 * Returns: whether one has been placed. Each new selection starts with none.
 */
gboolean easel_canvas_get_pivot (EaselCanvas *self, double *x, double *y);

/**
 * easel_canvas_set_pivot:
 * @self: a canvas
 * @x: x in the scene
 * @y: y in the scene
 *
 * Places the selection's pivot.
 */
void easel_canvas_set_pivot (EaselCanvas *self, double x, double y);

/**
 * easel_canvas_unset_pivot:
 * @self: a canvas
 *
 * Takes the selection's pivot away.
 */
void easel_canvas_unset_pivot (EaselCanvas *self);

/**
 * easel_canvas_get_control_points:
 * @self: a canvas
 * @n_coordinates: (out): the length of the result
 *
 * Lists the points that Edit Points would show, if just one shape is selected.
 *
 * Returns: (array length=n_coordinates) (transfer full): x and y of each, in the scene
 */
double *easel_canvas_get_control_points (EaselCanvas *self, gsize *n_coordinates);

/**
 * easel_canvas_set_control_point:
 * @self: a canvas
 * @index: which of the points, from 0
 * @x: x in the scene
 * @y: y in the scene
 *
 * Moves one of the selected shape's points, as the user could.
 */
void easel_canvas_set_control_point (EaselCanvas *self, guint index, double x, double y);

/**
 * easel_canvas_trace_last_clip:
 * @self: a canvas
 * @axes: how the tables number the page
 * @error: where to put an error, or %NULL
 *
 * As easel_document_trace(), for the last clip that the user made: one trace for each of its first
 * 100 shapes.
 *
 * Returns: (transfer full) (nullable): the traces, or %NULL on failure
 */
GVariant *easel_canvas_trace_last_clip (EaselCanvas *self, EaselAxes axes, GError **error);

/**
 * easel_canvas_insert:
 * @self: a canvas
 * @other: the document to copy from
 * @x: x in the scene
 * @y: y in the scene
 *
 * Adds another document's shapes as if they were pasted, centred on a point, and selects them.
 */
void easel_canvas_insert (EaselCanvas *self, EaselDocument *other, double x, double y);

/**
 * easel_canvas_get_visible_area:
 * @self: a canvas
 * @x: (out) (optional): x of the top left corner
 * @y: (out) (optional): y of the top left corner
 * @width: (out) (optional): the width
 * @height: (out) (optional): the height
 *
 * Gets the part of the scene that shows.
 */
void easel_canvas_get_visible_area (EaselCanvas *self, double *x, double *y, double *width,
    double *height);

/**
 * easel_canvas_set_scroll_bounds:
 * @self: a canvas
 * @x: x of the top left corner
 * @y: y of the top left corner
 * @width: the width
 * @height: the height
 *
 * Keeps the view within an area of the scene, however it is moved. An area that does not fill the
 * view lies in its middle.
 */
void easel_canvas_set_scroll_bounds (EaselCanvas *self, double x, double y, double width,
    double height);

/**
 * easel_canvas_unset_scroll_bounds:
 * @self: a canvas
 *
 * Lets the view go anywhere again.
 */
void easel_canvas_unset_scroll_bounds (EaselCanvas *self);

/**
 * easel_canvas_get_scroll_bounds:
 * @self: a canvas
 * @x: (out) (optional): x of the top left corner
 * @y: (out) (optional): y of the top left corner
 * @width: (out) (optional): the width
 * @height: (out) (optional): the height
 *
 * Gets what easel_canvas_set_scroll_bounds() sets.
 *
 * Returns: whether there are any
 */
gboolean easel_canvas_get_scroll_bounds (EaselCanvas *self, double *x, double *y, double *width,
    double *height);

/**
 * easel_canvas_put_widget:
 * @self: a canvas
 * @widget: a widget with no parent, or one that is on this canvas
 * @shape: the shape whose coordinates the point is in, or 0 for the scene
 * @x: x of its top left corner
 * @y: y of its top left corner
 * @error: where to put an error, or %NULL
 *
 * Shows a widget over the drawing at its natural size. It grows with the zoom, moves and turns with
 * the shape, and is hidden while that is hidden or gone.
 *
 * Returns: whether it succeeded
 */
gboolean easel_canvas_put_widget (EaselCanvas *self, GtkWidget *widget, guint64 shape, double x,
    double y, GError **error);

/**
 * easel_canvas_pin_widget:
 * @self: a canvas
 * @widget: a widget with no parent, or one that is on this canvas
 * @shape: the shape whose coordinates the point is in, or 0 for the scene
 * @x: x of its top left corner
 * @y: y of its top left corner
 * @error: where to put an error, or %NULL
 *
 * As easel_canvas_put_widget(), but it stays upright and keeps its size on the screen.
 *
 * Returns: whether it succeeded
 */
gboolean easel_canvas_pin_widget (EaselCanvas *self, GtkWidget *widget, guint64 shape, double x,
    double y, GError **error);

/**
 * easel_canvas_remove_widget:
 * @self: a canvas
 * @widget: the widget
 *
 * Takes a widget off the canvas.
 */
void easel_canvas_remove_widget (EaselCanvas *self, GtkWidget *widget);

/**
 * easel_canvas_set_action_enabled:
 * @self: a canvas
 * @name: an action, such as "selection.delete"
 * @enabled: whether it is to work
 *
 * Turns off an action, with its keys and its menu items, until it is turned on again. One that is
 * on still disables itself while it would do nothing.
 */
void easel_canvas_set_action_enabled (EaselCanvas *self, const char *name, gboolean enabled);

/**
 * easel_canvas_is_action_enabled:
 * @self: a canvas
 * @name: an action, such as "selection.delete"
 *
 * Tells whether an action would do anything now.
 *
 * Returns: whether it would
 */
gboolean easel_canvas_is_action_enabled (EaselCanvas *self, const char *name);

/* Pointer events and moves */

/**
 * easel_pointer_event_copy:
 * @self: an event
 *
 * Copies an event, to keep it beyond its signal.
 *
 * Returns: (transfer full): the copy
 */
EaselPointerEvent *easel_pointer_event_copy (const EaselPointerEvent *self);

/**
 * easel_pointer_event_free:
 * @self: (transfer full): an event
 *
 * Frees a copy.
 */
void easel_pointer_event_free (EaselPointerEvent *self);

/**
 * easel_pointer_event_get_shape:
 * @self: an event
 *
 * Gets the shape under the pointer, whether or not it can be selected. From a press to its release,
 * it is the shape that was pressed.
 *
 * Returns: the shape, or 0 on the empty page
 */
guint64 easel_pointer_event_get_shape (const EaselPointerEvent *self);

/**
 * easel_pointer_event_get_groups:
 * @self: an event
 * @n_ids: (out): the length of the result
 *
 * Lists the groups around the shape.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, from the innermost out
 */
guint64 *easel_pointer_event_get_groups (const EaselPointerEvent *self, gsize *n_ids);

/**
 * easel_pointer_event_get_point:
 * @self: an event
 * @x: (out) (optional): x in the scene
 * @y: (out) (optional): y in the scene
 *
 * Gets where the pointer is.
 */
void easel_pointer_event_get_point (const EaselPointerEvent *self, double *x, double *y);

/**
 * easel_pointer_event_get_start:
 * @self: an event
 * @x: (out) (optional): x in the scene
 * @y: (out) (optional): y in the scene
 *
 * Gets where the button went down, or with none down, where the pointer is.
 */
void easel_pointer_event_get_start (const EaselPointerEvent *self, double *x, double *y);

/**
 * easel_pointer_event_get_button:
 * @self: an event
 *
 * Gets the button that is down or has been released. A finger is button 1, and a long press button
 * 3.
 *
 * Returns: its number, such as %GDK_BUTTON_PRIMARY, or 0
 */
guint easel_pointer_event_get_button (const EaselPointerEvent *self);

/**
 * easel_pointer_event_get_modifiers:
 * @self: an event
 *
 * Tells which of Shift, Control and Alt are held.
 *
 * Returns: the keys
 */
GdkModifierType easel_pointer_event_get_modifiers (const EaselPointerEvent *self);

/**
 * easel_pointer_event_get_clicks:
 * @self: an event
 *
 * Counts the clicks in quick succession.
 *
 * Returns: 1 for a single click, 2 for the second of a double click, and 0 with no button
 */
guint easel_pointer_event_get_clicks (const EaselPointerEvent *self);

/**
 * easel_pointer_event_get_scroll:
 * @self: an event
 * @dx: (out) (optional): to the right
 * @dy: (out) (optional): downward
 *
 * Gets how far the wheel has turned, in clicks.
 */
void easel_pointer_event_get_scroll (const EaselPointerEvent *self, double *dx, double *dy);

/**
 * easel_pointer_event_is_cancelled:
 * @self: an event
 *
 * Tells whether a release stands for a drag that was broken off: by Escape, a menu or a second
 * finger.
 *
 * Returns: whether it does
 */
gboolean easel_pointer_event_is_cancelled (const EaselPointerEvent *self);

/**
 * easel_move_get_shape:
 * @self: a move
 *
 * Gets what is being moved.
 *
 * Returns: the shape or group
 */
guint64 easel_move_get_shape (EaselMove *self);

/**
 * easel_move_get_origin:
 * @self: a move
 * @x: (out) (optional): x in the scene
 * @y: (out) (optional): y in the scene
 *
 * Gets the shape's position before the drag or the key, as easel_document_get_position() gave it.
 */
void easel_move_get_origin (EaselMove *self, double *x, double *y);

/**
 * easel_move_get_target:
 * @self: a move
 * @x: (out) (optional): x in the scene
 * @y: (out) (optional): y in the scene
 *
 * Gets the position that the shape is going to.
 */
void easel_move_get_target (EaselMove *self, double *x, double *y);

/**
 * easel_move_set_target:
 * @self: a move
 * @x: x in the scene
 * @y: y in the scene
 *
 * Sends the shape elsewhere.
 */
void easel_move_set_target (EaselMove *self, double x, double y);

/**
 * easel_move_refuse:
 * @self: a move
 *
 * Leaves the shape where it was.
 */
void easel_move_refuse (EaselMove *self);

/* Edits */

/**
 * easel_edit_copy:
 * @self: an edit
 *
 * Copies an edit.
 *
 * Returns: (transfer full): the copy
 */
EaselEdit *easel_edit_copy (const EaselEdit *self);

/**
 * easel_edit_free:
 * @self: an edit
 *
 * Frees a copy.
 */
void easel_edit_free (EaselEdit *self);

/**
 * easel_edit_get_kind:
 * @self: an edit
 *
 * Tells what an edit did.
 *
 * Returns: its kind
 */
EaselEditKind easel_edit_get_kind (const EaselEdit *self);

/**
 * easel_edit_get_label:
 * @self: an edit
 *
 * Names an edit's step in the history.
 *
 * Returns: (transfer full): a name such as "Move"
 */
char *easel_edit_get_label (const EaselEdit *self);

/**
 * easel_edit_get_added:
 * @self: an edit
 * @n_ids: (out): the length of the result
 *
 * Lists the shapes that exist now and did not before.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, in ascending order
 */
guint64 *easel_edit_get_added (const EaselEdit *self, gsize *n_ids);

/**
 * easel_edit_get_changed:
 * @self: an edit
 * @n_ids: (out): the length of the result
 *
 * Lists the shapes that differ from before.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, in ascending order
 */
guint64 *easel_edit_get_changed (const EaselEdit *self, gsize *n_ids);

/**
 * easel_edit_get_removed:
 * @self: an edit
 * @n_ids: (out): the length of the result
 *
 * Lists the shapes that no longer exist.
 *
 * Returns: (array length=n_ids) (transfer full): their ids, in ascending order
 */
guint64 *easel_edit_get_removed (const EaselEdit *self, gsize *n_ids);

/* Styles */

/**
 * easel_style_new:
 *
 * Creates a style with a black stroke one unit wide, and no fill.
 *
 * Returns: (transfer full): the style
 */
EaselStyle *easel_style_new (void);

/**
 * easel_style_copy:
 * @self: a style
 *
 * Copies a style.
 *
 * Returns: (transfer full): the copy
 */
EaselStyle *easel_style_copy (const EaselStyle *self);

/**
 * easel_style_free:
 * @self: a style
 *
 * Frees a style.
 */
void easel_style_free (EaselStyle *self);

/**
 * easel_style_set_stroke:
 * @self: a style
 * @color: (nullable): the colour, or %NULL for none
 *
 * Sets the stroke colour.
 */
void easel_style_set_stroke (EaselStyle *self, const GdkRGBA *color);

/**
 * easel_style_get_stroke:
 * @self: a style
 * @color: (out caller-allocates) (optional): the colour
 *
 * Gets the stroke colour.
 *
 * Returns: whether there is one
 */
gboolean easel_style_get_stroke (const EaselStyle *self, GdkRGBA *color);

/**
 * easel_style_set_fill:
 * @self: a style
 * @color: (nullable): the colour, or %NULL for none
 *
 * Sets the fill colour.
 */
void easel_style_set_fill (EaselStyle *self, const GdkRGBA *color);

/**
 * easel_style_get_fill:
 * @self: a style
 * @color: (out caller-allocates) (optional): the colour
 *
 * Gets the fill colour.
 *
 * Returns: whether there is one
 */
gboolean easel_style_get_fill (const EaselStyle *self, GdkRGBA *color);

/**
 * easel_style_set_width:
 * @self: a style
 * @width: the new value
 *
 * Sets the stroke's width.
 */
void easel_style_set_width (EaselStyle *self, double width);

/**
 * easel_style_get_width:
 * @self: a style
 *
 * Gets the stroke's width.
 *
 * Returns: the value
 */
double easel_style_get_width (const EaselStyle *self);

/**
 * easel_style_set_opacity:
 * @self: a style
 * @opacity: the new value
 *
 * Sets the opacity of the whole shape, from 0 to 1.
 */
void easel_style_set_opacity (EaselStyle *self, double opacity);

/**
 * easel_style_get_opacity:
 * @self: a style
 *
 * Gets the opacity of the whole shape, from 0 to 1.
 *
 * Returns: the value
 */
double easel_style_get_opacity (const EaselStyle *self);

/**
 * easel_style_set_cap:
 * @self: a style
 * @cap: the new value
 *
 * Sets the shape of the stroke's ends.
 */
void easel_style_set_cap (EaselStyle *self, EaselCap cap);

/**
 * easel_style_get_cap:
 * @self: a style
 *
 * Gets the shape of the stroke's ends.
 *
 * Returns: the value
 */
EaselCap easel_style_get_cap (const EaselStyle *self);

/**
 * easel_style_set_join:
 * @self: a style
 * @join: the new value
 *
 * Sets the shape of the stroke's corners.
 */
void easel_style_set_join (EaselStyle *self, EaselJoin join);

/**
 * easel_style_get_join:
 * @self: a style
 *
 * Gets the shape of the stroke's corners.
 *
 * Returns: the value
 */
EaselJoin easel_style_get_join (const EaselStyle *self);

/**
 * easel_style_set_fill_rule:
 * @self: a style
 * @fill_rule: the new value
 *
 * Sets the fill rule.
 */
void easel_style_set_fill_rule (EaselStyle *self, EaselFillRule fill_rule);

/**
 * easel_style_get_fill_rule:
 * @self: a style
 *
 * Gets the fill rule.
 *
 * Returns: the value
 */
EaselFillRule easel_style_get_fill_rule (const EaselStyle *self);

/**
 * easel_style_set_start_arrow:
 * @self: a style
 * @start_arrow: the new value
 *
 * Sets whether the outline starts with an arrowhead.
 */
void easel_style_set_start_arrow (EaselStyle *self, gboolean start_arrow);

/**
 * easel_style_get_start_arrow:
 * @self: a style
 *
 * Gets whether the outline starts with an arrowhead.
 *
 * Returns: the value
 */
gboolean easel_style_get_start_arrow (const EaselStyle *self);

/**
 * easel_style_set_end_arrow:
 * @self: a style
 * @end_arrow: the new value
 *
 * Sets whether the outline ends with an arrowhead.
 */
void easel_style_set_end_arrow (EaselStyle *self, gboolean end_arrow);

/**
 * easel_style_get_end_arrow:
 * @self: a style
 *
 * Gets whether the outline ends with an arrowhead.
 *
 * Returns: the value
 */
gboolean easel_style_get_end_arrow (const EaselStyle *self);

/**
 * easel_style_set_line_algorithm:
 * @self: a style
 * @line_algorithm: the new value
 *
 * Sets the line algorithm of pixel mode.
 */
void easel_style_set_line_algorithm (EaselStyle *self, EaselLineAlgorithm line_algorithm);

/**
 * easel_style_get_line_algorithm:
 * @self: a style
 *
 * Gets the line algorithm of pixel mode.
 *
 * Returns: the value
 */
EaselLineAlgorithm easel_style_get_line_algorithm (const EaselStyle *self);

/**
 * easel_style_set_circle_algorithm:
 * @self: a style
 * @circle_algorithm: the new value
 *
 * Sets the circle algorithm of pixel mode.
 */
void easel_style_set_circle_algorithm (EaselStyle *self, EaselCircleAlgorithm circle_algorithm);

/**
 * easel_style_get_circle_algorithm:
 * @self: a style
 *
 * Gets the circle algorithm of pixel mode.
 *
 * Returns: the value
 */
EaselCircleAlgorithm easel_style_get_circle_algorithm (const EaselStyle *self);

/**
 * easel_style_set_fill_algorithm:
 * @self: a style
 * @fill_algorithm: the new value
 *
 * Sets the fill algorithm of pixel mode.
 */
void easel_style_set_fill_algorithm (EaselStyle *self, EaselFillAlgorithm fill_algorithm);

/**
 * easel_style_get_fill_algorithm:
 * @self: a style
 *
 * Gets the fill algorithm of pixel mode.
 *
 * Returns: the value
 */
EaselFillAlgorithm easel_style_get_fill_algorithm (const EaselStyle *self);

/**
 * easel_style_set_dash:
 * @self: a style
 * @lengths: (array length=n_lengths): lengths on and off in turn; none for solid
 * @n_lengths: the length of @lengths
 *
 * Sets the dash pattern.
 */
void easel_style_set_dash (EaselStyle *self, const double *lengths, gsize n_lengths);

/**
 * easel_style_get_dash:
 * @self: a style
 * @n_lengths: (out): the length of the result
 *
 * Gets the dash pattern.
 *
 * Returns: (array length=n_lengths) (transfer full): lengths on and off in turn; none for solid
 */
double *easel_style_get_dash (const EaselStyle *self, gsize *n_lengths);

/**
 * easel_style_set_fill_paint:
 * @self: a style
 * @paint: (nullable): the paint, which is copied, or %NULL for none
 *
 * Sets the fill to a colour, a gradient or a pattern. easel_style_get_fill() then gives a colour
 * that stands for it.
 */
void easel_style_set_fill_paint (EaselStyle *self, const EaselPaint *paint);

/**
 * easel_style_get_fill_paint:
 * @self: a style
 *
 * Gets the paint of the fill.
 *
 * Returns: (transfer full) (nullable): a copy of the paint
 */
EaselPaint *easel_style_get_fill_paint (const EaselStyle *self);

/**
 * easel_style_set_stroke_paint:
 * @self: a style
 * @paint: (nullable): the paint, which is copied, or %NULL for none
 *
 * Sets the stroke to a colour, a gradient or a pattern. easel_style_get_stroke() then gives a
 * colour that stands for it.
 */
void easel_style_set_stroke_paint (EaselStyle *self, const EaselPaint *paint);

/**
 * easel_style_get_stroke_paint:
 * @self: a style
 *
 * Gets the paint of the stroke.
 *
 * Returns: (transfer full) (nullable): a copy of the paint
 */
EaselPaint *easel_style_get_stroke_paint (const EaselStyle *self);

/**
 * easel_style_set_miter_limit:
 * @self: a style
 * @miter_limit: from 1 to 100, and 4 at first
 *
 * Sets the longest mitre, in stroke widths, before a corner is bevelled.
 */
void easel_style_set_miter_limit (EaselStyle *self, double miter_limit);

/**
 * easel_style_get_miter_limit:
 * @self: a style
 *
 * Gets what easel_style_set_miter_limit() sets.
 *
 * Returns: from 1 to 100, and 4 at first
 */
double easel_style_get_miter_limit (const EaselStyle *self);

/**
 * easel_style_set_dash_offset:
 * @self: a style
 * @dash_offset: a length
 *
 * Sets how far into its dash pattern the stroke starts.
 */
void easel_style_set_dash_offset (EaselStyle *self, double dash_offset);

/**
 * easel_style_get_dash_offset:
 * @self: a style
 *
 * Gets what easel_style_set_dash_offset() sets.
 *
 * Returns: a length
 */
double easel_style_get_dash_offset (const EaselStyle *self);

/**
 * easel_style_set_width_mode:
 * @self: a style
 * @width_mode: the mode
 *
 * Sets what the stroke's width, dashes and arrowheads are measured in.
 */
void easel_style_set_width_mode (EaselStyle *self, EaselWidthMode width_mode);

/**
 * easel_style_get_width_mode:
 * @self: a style
 *
 * Gets what easel_style_set_width_mode() sets.
 *
 * Returns: the mode
 */
EaselWidthMode easel_style_get_width_mode (const EaselStyle *self);

/**
 * easel_style_set_stroke_behind:
 * @self: a style
 * @stroke_behind: whether the stroke is behind
 *
 * Paints the stroke behind the fill, as for a halo around a label.
 */
void easel_style_set_stroke_behind (EaselStyle *self, gboolean stroke_behind);

/**
 * easel_style_get_stroke_behind:
 * @self: a style
 *
 * Gets what easel_style_set_stroke_behind() sets.
 *
 * Returns: whether the stroke is behind
 */
gboolean easel_style_get_stroke_behind (const EaselStyle *self);

/**
 * easel_style_set_fills_open:
 * @self: a style
 * @fills_open: whether an open outline is filled
 *
 * Fills an open outline too, as if a line joined its ends.
 */
void easel_style_set_fills_open (EaselStyle *self, gboolean fills_open);

/**
 * easel_style_get_fills_open:
 * @self: a style
 *
 * Gets what easel_style_set_fills_open() sets.
 *
 * Returns: whether an open outline is filled
 */
gboolean easel_style_get_fills_open (const EaselStyle *self);

/**
 * easel_style_set_crisp:
 * @self: a style
 * @crisp: whether edges are crisp
 *
 * Puts each pixel wholly in the shape or out of it. Shapes that abut then show no seam, and a
 * stroke is at least a pixel wide.
 */
void easel_style_set_crisp (EaselStyle *self, gboolean crisp);

/**
 * easel_style_get_crisp:
 * @self: a style
 *
 * Gets what easel_style_set_crisp() sets.
 *
 * Returns: whether edges are crisp
 */
gboolean easel_style_get_crisp (const EaselStyle *self);

/**
 * easel_style_set_sampling:
 * @self: a style
 * @sampling: the sampling
 *
 * Sets how a picture, or a pattern of one, is enlarged and reduced.
 */
void easel_style_set_sampling (EaselStyle *self, EaselSampling sampling);

/**
 * easel_style_get_sampling:
 * @self: a style
 *
 * Gets what easel_style_set_sampling() sets.
 *
 * Returns: the sampling
 */
EaselSampling easel_style_get_sampling (const EaselStyle *self);

/**
 * easel_style_set_blend_mode:
 * @self: a style
 * @blend_mode: the mode
 *
 * Sets how the shape or group mixes with what is behind it.
 */
void easel_style_set_blend_mode (EaselStyle *self, EaselBlendMode blend_mode);

/**
 * easel_style_get_blend_mode:
 * @self: a style
 *
 * Gets what easel_style_set_blend_mode() sets.
 *
 * Returns: the mode
 */
EaselBlendMode easel_style_get_blend_mode (const EaselStyle *self);

/**
 * easel_style_set_isolated:
 * @self: a style
 * @isolated: whether the group is isolated
 *
 * Lets a group's members blend only with each other.
 */
void easel_style_set_isolated (EaselStyle *self, gboolean isolated);

/**
 * easel_style_get_isolated:
 * @self: a style
 *
 * Gets what easel_style_set_isolated() sets.
 *
 * Returns: whether the group is isolated
 */
gboolean easel_style_get_isolated (const EaselStyle *self);

/**
 * easel_style_set_blur:
 * @self: a style
 * @blur: the standard deviation in scene units, or 0 for none
 *
 * Blurs the shape or group.
 */
void easel_style_set_blur (EaselStyle *self, double blur);

/**
 * easel_style_get_blur:
 * @self: a style
 *
 * Gets what easel_style_set_blur() sets.
 *
 * Returns: the standard deviation in scene units, or 0 for none
 */
double easel_style_get_blur (const EaselStyle *self);

/**
 * easel_style_set_shadow:
 * @self: a style
 * @dx: how far it falls to the right
 * @dy: how far it falls downward
 * @blur: the standard deviation of its blur
 * @color: (nullable): its colour, or %NULL for no shadow
 *
 * Sets the shadow that the shape or group casts. Its lengths are in scene units.
 */
void easel_style_set_shadow (EaselStyle *self, double dx, double dy, double blur,
    const GdkRGBA *color);

/**
 * easel_style_get_shadow:
 * @self: a style
 * @dx: (out) (optional): how far it falls to the right
 * @dy: (out) (optional): how far it falls downward
 * @blur: (out) (optional): the standard deviation of its blur
 * @color: (out caller-allocates): the colour
 *
 * Gets the shadow.
 *
 * Returns: whether there is one
 */
gboolean easel_style_get_shadow (const EaselStyle *self, double *dx, double *dy, double *blur,
    GdkRGBA *color);

/* Paints */

/**
 * easel_paint_new_color:
 * @color: the colour
 *
 * Makes a paint of one colour.
 *
 * Returns: (transfer full): a new paint
 */
EaselPaint *easel_paint_new_color (const GdkRGBA *color);

/**
 * easel_paint_new_linear_gradient:
 * @x0: x of the start
 * @y0: y of the start
 * @x1: x of the end
 * @y1: y of the end
 * @start: the colour at the start
 * @end: the colour at the end
 *
 * Makes a gradient along a line, with a stop at each end.
 *
 * Returns: (transfer full): a new paint
 */
EaselPaint *easel_paint_new_linear_gradient (double x0, double y0, double x1, double y1,
    const GdkRGBA *start, const GdkRGBA *end);

/**
 * easel_paint_new_radial_gradient:
 * @x: x of the centre
 * @y: y of the centre
 * @radius: the radius
 * @start: the colour at the centre
 * @end: the colour on the circle
 *
 * Makes a gradient outward from the middle of a circle, with a stop at each end.
 *
 * Returns: (transfer full): a new paint
 */
EaselPaint *easel_paint_new_radial_gradient (double x, double y, double radius,
    const GdkRGBA *start, const GdkRGBA *end);

/**
 * easel_paint_new_picture_pattern:
 * @encoded: a PNG, JPEG or other picture file
 * @error: return location for an error
 *
 * Makes a pattern that repeats a picture from the origin, one unit to a pixel.
 *
 * Returns: (transfer full): a new paint, or %NULL on error
 */
EaselPaint *easel_paint_new_picture_pattern (GBytes *encoded, GError **error);

/**
 * easel_paint_new_shapes_pattern:
 * @shapes: a document whose shapes are copied, without its page
 * @x: x of the cell's left side
 * @y: y of the cell's top
 * @width: the cell's width
 * @height: the cell's height
 * @error: return location for an error
 *
 * Makes a pattern that repeats what some shapes paint within a cell.
 *
 * Returns: (transfer full): a new paint, or %NULL on error
 */
EaselPaint *easel_paint_new_shapes_pattern (EaselDocument *shapes, double x, double y, double width,
    double height, GError **error);

/**
 * easel_paint_copy:
 * @self: a paint
 *
 * Copies a paint.
 *
 * Returns: (transfer full): the copy
 */
EaselPaint *easel_paint_copy (const EaselPaint *self);

/**
 * easel_paint_free:
 * @self: a paint
 *
 * Frees a paint.
 */
void easel_paint_free (EaselPaint *self);

/**
 * easel_paint_get_kind:
 * @self: a paint
 *
 * Gets what kind of paint it is.
 *
 * Returns: (transfer full): `color`, `linear-gradient`, `radial-gradient`, `picture-pattern` or
 *   `shapes-pattern`
 */
char *easel_paint_get_kind (const EaselPaint *self);

/**
 * easel_paint_get_color:
 * @self: a paint
 * @color: (out caller-allocates): the colour
 *
 * Gets its colour, or one that stands for it.
 */
void easel_paint_get_color (const EaselPaint *self, GdkRGBA *color);

/**
 * easel_paint_get_coordinates:
 * @self: a paint
 * @n_coordinates: (out): the length of the result
 *
 * Gets where it lies: a linear gradient's x0, y0, x1 and y1; a radial one's x, y and radius, and
 * then those of its focus; a pattern's x, y, width and height.
 *
 * Returns: (array length=n_coordinates) (transfer full): the numbers
 */
double *easel_paint_get_coordinates (const EaselPaint *self, gsize *n_coordinates);

/**
 * easel_paint_add_stop:
 * @self: a gradient
 * @offset: from 0 to 1
 * @color: the colour there
 *
 * Adds a stop, after any that have the same offset. Two at one offset make a sharp step.
 */
void easel_paint_add_stop (EaselPaint *self, double offset, const GdkRGBA *color);

/**
 * easel_paint_get_n_stops:
 * @self: a gradient
 *
 * Counts the stops.
 *
 * Returns: their number
 */
guint easel_paint_get_n_stops (const EaselPaint *self);

/**
 * easel_paint_get_stop:
 * @self: a gradient
 * @index: which one, from 0 in order of offset
 * @color: (out caller-allocates): the colour
 *
 * Gets a stop.
 *
 * Returns: its offset
 */
double easel_paint_get_stop (const EaselPaint *self, guint index, GdkRGBA *color);

/**
 * easel_paint_set_focus:
 * @self: a radial gradient
 * @x: x of the focus
 * @y: y of the focus
 * @radius: its radius, usually 0
 *
 * Sets the circle that a radial gradient starts from.
 */
void easel_paint_set_focus (EaselPaint *self, double x, double y, double radius);

/**
 * easel_paint_set_spread:
 * @self: a gradient
 * @spread: the spread
 *
 * Sets what a gradient paints beyond its ends.
 */
void easel_paint_set_spread (EaselPaint *self, EaselSpread spread);

/**
 * easel_paint_get_spread:
 * @self: a gradient
 *
 * Gets what easel_paint_set_spread() sets.
 *
 * Returns: the spread
 */
EaselSpread easel_paint_get_spread (const EaselPaint *self);

/**
 * easel_paint_set_opacity:
 * @self: a pattern
 * @opacity: from 0 to 1
 *
 * Fades a pattern.
 */
void easel_paint_set_opacity (EaselPaint *self, double opacity);

/**
 * easel_paint_get_opacity:
 * @self: a pattern
 *
 * Gets what easel_paint_set_opacity() sets.
 *
 * Returns: from 0 to 1
 */
double easel_paint_get_opacity (const EaselPaint *self);

/**
 * easel_paint_transform:
 * @self: a paint
 * @xx: how x changes with x
 * @yx: how y changes with x
 * @xy: how x changes with y
 * @yy: how y changes with y
 * @x0: the move along x
 * @y0: the move along y
 *
 * Applies a matrix to a gradient or a pattern, after any that it has. The numbers are those of a
 * `cairo_matrix_t`.
 */
void easel_paint_transform (EaselPaint *self, double xx, double yx, double xy, double yy, double x0,
    double y0);

/**
 * easel_paint_get_transform:
 * @self: a paint
 * @n_values: (out): the length of the result
 *
 * Gets its matrix.
 *
 * Returns: (array length=n_values) (transfer full): xx, yx, xy, yy, x0 and y0
 */
double *easel_paint_get_transform (const EaselPaint *self, gsize *n_values);

/**
 * easel_paint_get_texture:
 * @self: a pattern
 *
 * Gets the picture that a pattern repeats.
 *
 * Returns: (transfer full) (nullable): the picture, or %NULL if it repeats shapes
 */
GdkTexture *easel_paint_get_texture (const EaselPaint *self);

/**
 * easel_paint_get_shapes:
 * @self: a pattern
 *
 * Gets the shapes that a pattern repeats.
 *
 * Returns: (transfer full) (nullable): a new document with them, or %NULL if it repeats a picture
 */
EaselDocument *easel_paint_get_shapes (const EaselPaint *self);

/* Text options */

/**
 * easel_text_options_new:
 *
 * Makes options for lines that are not wrapped, and hang from their top left corner.
 *
 * Returns: (transfer full): new options
 */
EaselTextOptions *easel_text_options_new (void);

/**
 * easel_text_options_copy:
 * @self: options
 *
 * Copies options.
 *
 * Returns: (transfer full): the copy
 */
EaselTextOptions *easel_text_options_copy (const EaselTextOptions *self);

/**
 * easel_text_options_free:
 * @self: options
 *
 * Frees options.
 */
void easel_text_options_free (EaselTextOptions *self);

/**
 * easel_text_options_set_anchor:
 * @self: options
 * @anchor: the anchor
 *
 * Sets which side of the text is at its position.
 */
void easel_text_options_set_anchor (EaselTextOptions *self, EaselAnchor anchor);

/**
 * easel_text_options_get_anchor:
 * @self: options
 *
 * Gets what easel_text_options_set_anchor() sets.
 *
 * Returns: the anchor
 */
EaselAnchor easel_text_options_get_anchor (const EaselTextOptions *self);

/**
 * easel_text_options_set_vertical_anchor:
 * @self: options
 * @vertical_anchor: the anchor
 *
 * Sets which height of the text is at its position.
 */
void easel_text_options_set_vertical_anchor (EaselTextOptions *self,
    EaselVerticalAnchor vertical_anchor);

/**
 * easel_text_options_get_vertical_anchor:
 * @self: options
 *
 * Gets what easel_text_options_set_vertical_anchor() sets.
 *
 * Returns: the anchor
 */
EaselVerticalAnchor easel_text_options_get_vertical_anchor (const EaselTextOptions *self);

/**
 * easel_text_options_set_alignment:
 * @self: options
 * @alignment: the alignment
 *
 * Sets where each line lies among the others.
 */
void easel_text_options_set_alignment (EaselTextOptions *self, EaselAlignment alignment);

/**
 * easel_text_options_get_alignment:
 * @self: options
 *
 * Gets what easel_text_options_set_alignment() sets.
 *
 * Returns: the alignment
 */
EaselAlignment easel_text_options_get_alignment (const EaselTextOptions *self);

/**
 * easel_text_options_set_direction:
 * @self: options
 * @direction: the direction
 *
 * Sets the way that the paragraphs read.
 */
void easel_text_options_set_direction (EaselTextOptions *self, EaselDirection direction);

/**
 * easel_text_options_get_direction:
 * @self: options
 *
 * Gets what easel_text_options_set_direction() sets.
 *
 * Returns: the direction
 */
EaselDirection easel_text_options_get_direction (const EaselTextOptions *self);

/**
 * easel_text_options_set_width:
 * @self: options
 * @width: the width, or 0 for none
 *
 * Sets the width that lines wrap to.
 */
void easel_text_options_set_width (EaselTextOptions *self, double width);

/**
 * easel_text_options_get_width:
 * @self: options
 *
 * Gets what easel_text_options_set_width() sets.
 *
 * Returns: the width, or 0 for none
 */
double easel_text_options_get_width (const EaselTextOptions *self);

/**
 * easel_text_options_set_max_lines:
 * @self: options
 * @max_lines: their number, or 0 for no limit
 *
 * Sets the most lines to show. If there is more text, the last ends with an ellipsis.
 */
void easel_text_options_set_max_lines (EaselTextOptions *self, guint max_lines);

/**
 * easel_text_options_get_max_lines:
 * @self: options
 *
 * Gets what easel_text_options_set_max_lines() sets.
 *
 * Returns: their number, or 0 for no limit
 */
guint easel_text_options_get_max_lines (const EaselTextOptions *self);

/**
 * easel_text_options_set_line_spacing:
 * @self: options
 * @line_spacing: a factor on the font's own, from 0.1 to 100
 *
 * Sets the distance between baselines.
 */
void easel_text_options_set_line_spacing (EaselTextOptions *self, double line_spacing);

/**
 * easel_text_options_get_line_spacing:
 * @self: options
 *
 * Gets what easel_text_options_set_line_spacing() sets.
 *
 * Returns: a factor on the font's own, from 0.1 to 100
 */
double easel_text_options_get_line_spacing (const EaselTextOptions *self);

#ifndef __GI_SCANNER__
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EaselDocument, g_object_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EaselCanvas, g_object_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EaselEdit, easel_edit_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EaselPointerEvent, easel_pointer_event_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EaselStyle, easel_style_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EaselPaint, easel_paint_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EaselTextOptions, easel_text_options_free)
#endif

G_END_DECLS
