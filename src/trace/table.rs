//! Gathers an algorithm's notes into steps.

use super::{Step, Trace, clip_rows, rows, too_large};
use crate::interaction::Axes;
use crate::raster::Pixel;
use crate::translation::{msgid, tr, translate};
use crate::watch::{Log, Note};
use crate::{Page, Result};
use kurbo::{BezPath, Point, Rect};
use std::collections::HashMap;

const EDGE: &str = msgid("Edge");

/// A step whose values still carry the names of their columns.
#[derive(Default)]
pub(super) struct Row {
    cells: Vec<(&'static str, String)>,
    pub step: Step,
    /// The region and the distance along it. The mirror images of a pixel share this, and so share a step.
    pub place: Option<(usize, i64)>,
}

impl Row {
    pub fn with(mut self, column: &'static str, value: impl ToString) -> Self {
        self.cells.push((column, value.to_string()));
        self
    }

    pub fn marking(mut self, marks: impl IntoIterator<Item = Vec<Point>>) -> Self {
        self.step.marks.extend(marks);
        self
    }
}

/// Writes places as the user numbers them.
#[derive(Clone, Copy)]
pub(super) struct Numbering {
    axes: Axes,
    page: Page,
}

/// With at most three decimals, and never as “-0”.
pub(super) fn figure(value: f64) -> f64 {
    (value * 1e3).round() / 1e3 + 0.0
}

impl Numbering {
    pub fn read(self, point: Point) -> Point {
        let Point { x, y } = self.axes.read(point, self.page);
        Point::new(figure(x), figure(y))
    }

    pub fn point(self, point: Point) -> String {
        let Point { x, y } = self.read(point);
        format!("({x}, {y})")
    }

    pub fn points(self, points: impl IntoIterator<Item = Point>) -> String {
        points.into_iter().map(|point| self.point(point)).collect::<Vec<_>>().join(" ")
    }

    /// The first few.
    pub fn some_points(self, points: &[Point]) -> String {
        rows::listed(points.iter().map(|&point| self.point(point)))
    }

    /// The column and the row of the pixel that holds `point`.
    pub fn pixel(self, point: Point) -> Point {
        self.read(Pixel::containing(point).center()).floor()
    }
}

pub(super) struct Table {
    pub numbering: Numbering,
    titles: Vec<String>,
    remarks: Vec<String>,
    /// How many straight pieces of the outline have been begun.
    segments: usize,
    rows: Vec<Row>,
    /// The row that pixels go to.
    current: usize,
    by_place: HashMap<(usize, i64), usize>,
    /// Pixels that were set before the first step, such as a cap's.
    early: Vec<Rect>,
    /// A turned ellipse chooses all its pixels before it plots any.
    decisions: HashMap<Pixel, (Point, f64)>,
}

impl Table {
    pub fn new(axes: Axes, page: Page) -> Self {
        Self {
            numbering: Numbering { axes, page },
            titles: Vec::new(),
            remarks: Vec::new(),
            segments: 0,
            rows: Vec::new(),
            current: 0,
            by_place: HashMap::new(),
            early: Vec::new(),
            decisions: HashMap::new(),
        }
    }

    pub fn set_title(&mut self, title: String) {
        if !self.titles.contains(&title) {
            self.titles.push(title);
        }
    }

    pub fn add_remark(&mut self, remark: String) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    pub fn push(&mut self, row: Row) {
        let next = self.rows.len();
        self.current = row.place.map_or(next, |place| *self.by_place.entry(place).or_insert(next));
        if self.current == next {
            self.rows.push(row);
        }
    }

    /// Fails if the log had too many notes to keep.
    pub fn add_log(&mut self, log: Log) -> Result<()> {
        log.into_notes().ok_or_else(too_large)?.into_iter().for_each(|note| self.add(note));
        Ok(())
    }

    fn add(&mut self, note: Note) {
        if let Some(remark) = rows::remark_on(&note) {
            self.add_remark(translate(remark));
        }
        match note {
            Note::Segment => self.segments += 1,
            Note::Pixels(block) => match self.rows.get_mut(self.current) {
                // The inversions have left just these pixels set.
                Some(row) if row.step.inverts => {}
                Some(row) => row.step.pixels.push(block),
                None => self.early.push(block),
            },
            Note::TurnedEllipse { pixel, midpoint, decision } => {
                self.decisions.insert(Pixel::containing(pixel), (midpoint, decision));
            }
            Note::Chained { pixel, .. } if !self.decisions.is_empty() => {
                self.set_title(tr!("Midpoint ellipse, turned"));
                let decision = self.decisions.get(&Pixel::containing(pixel)).copied();
                self.push(rows::of_turned_ellipse(pixel, decision, self.numbering));
            }
            _ => {
                if let Some((title, mut row)) = rows::of(&note, self.numbering) {
                    if matches!(note, Note::Naive { .. } | Note::Dda { .. } | Note::Bresenham { .. }) {
                        row.cells.insert(0, (EDGE, self.segments.to_string()));
                    }
                    self.set_title(translate(title));
                    self.push(row);
                } else if let Some(row) = clip_rows::of(&note, self.numbering) {
                    self.push(row);
                }
            }
        }
    }

    /// `None` if there was no step.
    pub fn into_trace(mut self, outline: BezPath, area: Rect) -> Option<Trace> {
        // Each octant starts where it comes into the window, which may be anywhere along it.
        self.rows.sort_by_key(|row| row.place);
        self.rows.first_mut()?.step.pixels.append(&mut self.early);
        let mut columns: Vec<&str> = Vec::new();
        for (column, _) in self.rows.iter().flat_map(|row| &row.cells) {
            if !columns.contains(column) {
                columns.push(column);
            }
        }
        columns.retain(|&column| column != EDGE || self.segments != 1);
        let step = |Row { cells, step, .. }| {
            let value = |column: &&str| cells.iter().find(|cell| cell.0 == *column).map(|cell| cell.1.clone());
            Step { values: columns.iter().map(|column| value(column).unwrap_or_default()).collect(), ..step }
        };
        let steps = self.rows.into_iter().map(step).collect();
        Some(Trace {
            title: self.titles.join(" + "),
            remark: self.remarks.join(" "),
            outline,
            area,
            columns: columns.into_iter().map(translate).collect(),
            steps,
        })
    }
}
