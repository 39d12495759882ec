//! The steps that a classic algorithm takes, to show to a student.
//!
//! A trace is made by running the code that pixel mode draws with, and the code that clips.
//!
//! ```
//! use easel::{Scene, Shape, interaction::Axes};
//!
//! let mut scene = Scene::default();
//! let line = scene.add(Shape::line((20.5, 10.5), (30.5, 18.5)))?;
//! let trace = &scene.trace(line, Axes::PixelsDown)?[0];
//! assert_eq!(trace.columns, ["x", "y", "Decision"]);
//! assert_eq!(trace.steps[1].values, ["21", "11", "2"]);
//! # Ok::<(), easel::Error>(())
//! ```

mod clip_rows;
mod rows;
mod table;

pub use crate::scene::clip_report::Clipping;

use crate::geometry::edge_index::EdgeIndex;
use crate::geometry::{bounds_of, polygon};
use crate::interaction::Axes;
use crate::raster::Window;
use crate::raster::stencil::Plane;
use crate::render::classic;
use crate::scene::ops::Op;
use crate::translation::{msgid, tr};
use crate::watch::{Log, Nobody, Note, Watch};
use crate::{Error, Page, Result, Scene, Shape, ShapeId};
use kurbo::{BezPath, Point, Rect};
use table::{Row, Table};

/// The most pixels across or down that are traced. A fill keeps a byte for each pixel.
const LONGEST_SIDE: usize = 4_096;

/// One run of one algorithm.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The algorithm's name, in the user's language.
    pub title: String,
    /// What helps to read the table, in the same language. It may be empty.
    pub remark: String,
    /// The true outline. For a clip it is the shape as it was, and the window.
    pub outline: BezPath,
    /// Holds every pixel of every step.
    pub area: Rect,
    /// The names of the variables, in the user's language.
    pub columns: Vec<String>,
    /// What it did, in order.
    pub steps: Vec<Step>,
}

/// One turn of an algorithm's loop. A circle or an ellipse sets all the mirror images of a pixel in one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Step {
    /// One for each of the trace's columns.
    pub values: Vec<String>,
    /// The blocks of whole pixels that it sets.
    pub pixels: Vec<Rect>,
    /// Whether it inverts those pixels instead.
    pub inverts: bool,
    /// What it works on, as polylines: the active edges, or a line as it has been cut so far. A list of one
    /// point is a seed or a midpoint.
    pub marks: Vec<Vec<Point>>,
}

/// Notes the pixels that are set, where the renderer has a stencil.
struct LoggedPlane<'a> {
    window: Window,
    log: &'a Log,
}

impl Plane for LoggedPlane<'_> {
    fn window(&self) -> Window {
        self.window
    }

    fn set_block(&mut self, block: Window) {
        let block = block.intersect(self.window);
        if !block.is_empty() {
            self.log.note(|| Note::Pixels(block.to_rect()));
        }
    }
}

/// Runs the algorithm of a fill or a stroke. Text and pictures have none.
fn draw(op: &Op<'_>, plane: &mut LoggedPlane<'_>, watch: impl Watch) {
    match op {
        Op::Fill(fill) => classic::fill(fill, plane, watch),
        Op::Stroke(stroke) => classic::stroke(stroke, plane, watch),
        Op::Glyphs(_) | Op::Image(_) => {}
    }
}

fn too_large() -> Error {
    Error::limit(tr!("the shape is too large to be watched"))
}

/// All the pixels that `shape` can reach, or if they are too many, those on the page.
fn window_for(shape: &Shape, page: Page) -> Result<Window> {
    /// Rounding can move ink beyond the hull.
    const MARGIN: i32 = 2;
    let whole = Window::around(shape.ink_hull()?).inflate(MARGIN);
    let fits = |window: &Window| window.width().max(window.height()) <= LONGEST_SIDE;
    [whole, whole.intersect(Window::around(page.rect()))].into_iter().find(fits).ok_or_else(too_large)
}

/// Tracing.
impl Scene {
    /// How pixel mode draws a shape's outline, and then how it fills it. There is neither for a text, a picture
    /// or a group, and what has been erased is drawn too. The tables give places by `axes`.
    ///
    /// A shape of over 4,096 pixels a side is traced only on the page. It fails if that is still too much.
    pub fn trace(&self, id: ShapeId, axes: Axes) -> Result<Vec<Trace>> {
        let shape = self.shape(id).ok_or_else(|| id.missing())?;
        let mut ops: Vec<Op<'_>> = shape.ops().collect();
        ops.sort_by_key(|op| !matches!(op, Op::Stroke(_)));
        let mut traces = Vec::new();
        for op in &ops {
            let (log, window) = (Log::default(), window_for(shape, self.page())?);
            draw(op, &mut LoggedPlane { window, log: &log }, &log);
            let mut table = Table::new(axes, self.page());
            table.add_log(log)?;
            traces.extend(table.into_trace(classic::path_of(shape.outline()), window.to_rect()));
        }
        Ok(traces)
    }
}

impl Clipping {
    /// How the shape was cut. The last step sets the pixels of what was left.
    pub fn trace(&self, axes: Axes) -> Result<Trace> {
        let (log, corners) = (Log::default(), self.clip.window());
        let (left, method) = self.clip.apply(&EdgeIndex::new(&[corners]), &self.shape, self.page.mode, &log);
        let mut table = Table::new(axes, self.page);
        table.set_title(tr!("Clip: {algorithm}", algorithm = method.name()));
        table.add_log(log)?;

        let numbering = table.numbering;
        table.add_remark(tr!("The window is {corners}.", corners = numbering.some_points(corners)));
        if let Some(left) = &left {
            let vertices: Vec<Point> =
                classic::path_of(left.outline()).iter().filter_map(|element| element.end_point()).collect();
            table.add_remark(tr!("The result is {points}.", points = numbering.some_points(&vertices)));
        }
        let outcome = match &left {
            None => tr!("Nothing is left"),
            Some(left) if *left == self.shape => tr!("All of it is kept"),
            Some(_) => tr!("Clipped"),
        };
        table.push(Row::default().with(msgid("Outcome"), outcome));
        let (pixels, window) = (Log::default(), window_for(&self.shape, self.page)?);
        for op in left.iter().flat_map(Shape::ops) {
            draw(&op, &mut LoggedPlane { window, log: &pixels }, Nobody);
        }
        table.add_log(pixels)?;

        let mut outline = classic::path_of(self.shape.outline());
        outline.extend(polygon::to_path(&[corners.to_vec()]));
        let on_page = bounds_of(corners.iter().copied()).intersect(self.page.rect()).expand();
        let with_window =
            Some(window.to_rect().union(on_page)).filter(|area| area.size().max_side() <= LONGEST_SIDE as f64);
        table.into_trace(outline, with_window.unwrap_or(window.to_rect())).ok_or_else(too_large)
    }
}
