//! What the table says of each step of the algorithms that draw and fill.

use super::table::{Numbering, Row, figure};
use crate::translation::{msgid, tr};
use crate::watch::Note;
use kurbo::{Point, Rect, Vec2};

const DECISION: &str = msgid("Decision");
/// More of a list would not fit a table.
const MOST_SHOWN: usize = 8;

/// The algorithm's name and the row, or `None` for a note of another kind.
pub(super) fn of(note: &Note, numbering: Numbering) -> Option<(&'static str, Row)> {
    Some(match *note {
        Note::Naive { exact } => (msgid("Naive line"), rounded(exact, numbering)),
        Note::Dda { exact } => (msgid("DDA line"), rounded(exact, numbering)),
        Note::Bresenham { pixel, decision } => (msgid("Bresenham line"), at(pixel, numbering).with(DECISION, decision)),
        Note::MidpointCircle { x, y, decision } => (msgid("Midpoint circle"), in_octant(x, y, decision)),
        Note::BresenhamCircle { x, y, decision } => (msgid("Bresenham circle"), in_octant(x, y, decision)),
        Note::Ellipse { region, along, across, decision } => {
            // Lengths are in half pixels, so the equation is 2⁴ times the textbook's.
            let (x, y) = if region == 1 { (along, across) } else { (across, along) };
            let mut row =
                Row::default().with(msgid("Region"), region).with("x", x as f64 / 2.0).with("y", y as f64 / 2.0);
            row.place = Some((region, along));
            (msgid("Midpoint ellipse"), row.with(DECISION, decision as f64 / 16.0))
        }
        Note::Chained { pixel, is_steep } => (
            msgid("Subdivided curve"),
            at(pixel, numbering).with(msgid("Steps along"), if is_steep { "y" } else { "x" }),
        ),
        Note::Scanline { y, ref active } if !active.is_empty() => {
            let middle = f64::from(y) + 0.5;
            // Only a level edge has no slope, and that is never active.
            let entry = |edge: &kurbo::Line| {
                let slope = (edge.p1.x - edge.p0.x) / (edge.p1.y - edge.p0.y);
                let x = numbering.read(Point::new(edge.p0.x + (middle - edge.p0.y) * slope, middle)).x;
                // A centre that lies on the lower end belongs to what is below.
                let last = numbering.pixel(Point::new(0.0, (edge.p1.y - 0.5 - 1e-7).ceil() - 0.5)).y;
                format!("({x}, {}, {last})", figure(slope))
            };
            let row = Row::default()
                .with("y", numbering.pixel(Point::new(0.0, middle)).y)
                .with(msgid("Active edges"), listed(active.iter().map(entry)));
            (msgid("Scanline fill"), row.marking(active.iter().map(|edge| vec![edge.p0, edge.p1])))
        }
        Note::EdgeFill { edge, inverted } => {
            let mut row = Row::default()
                .with("y", numbering.pixel(inverted.center()).y)
                .with(msgid("Inverts x"), columns_of(inverted, numbering))
                .with(msgid("Edge"), numbering.points([edge.p0, edge.p1]));
            row.step.pixels.extend(Some(inverted).filter(|span| span.area() > 0.0));
            row.step.inverts = true;
            (msgid("Edge fill"), row.marking([vec![edge.p0, edge.p1]]))
        }
        Note::Boundary => (msgid("Seed fill"), Row::default().with(msgid("Seed"), tr!("Boundary"))),
        Note::Seed { seed, span, ref stack, depth } => {
            let pixel = |&point: &Point| {
                let Point { x, y } = numbering.pixel(point);
                format!("({x}, {y})")
            };
            let row = Row::default()
                .with(msgid("Seed"), pixel(&seed))
                .with(msgid("Fills x"), columns_of(span, numbering))
                .with(msgid("Depth"), depth)
                .with(msgid("Stack, top first"), listed(stack.iter().rev().map(pixel)));
            (msgid("Seed fill"), row.marking(stack.iter().map(|&seed| vec![seed])))
        }
        _ => return None,
    })
}

pub(super) fn remark_on(note: &Note) -> Option<&'static str> {
    Some(match note {
        Note::Bresenham { .. } => msgid("A decision value of 0 or more steps across for the next pixel."),
        Note::MidpointCircle { .. } | Note::BresenhamCircle { .. } => msgid("x and y count from the centre."),
        Note::Ellipse { .. } => {
            msgid("x and y count from the centre. Region 2 starts from its own tip, to keep a thin ellipse whole.")
        }
        Note::Scanline { .. } => msgid("Each edge has its x, the change in x to the next row, and its last row."),
        Note::Outcodes { .. } => msgid("The bits are top, bottom, right and left."),
        _ => return None,
    })
}

/// A pixel that only closes a gap has no decision.
pub(super) fn of_turned_ellipse(pixel: Point, decision: Option<(Point, f64)>, numbering: Numbering) -> Row {
    let Some((midpoint, decision)) = decision else { return at(pixel, numbering) };
    let row = at(pixel, numbering).with(msgid("Midpoint"), numbering.point(midpoint));
    row.with(DECISION, figure(decision)).marking([vec![midpoint]])
}

fn at(pixel: Point, numbering: Numbering) -> Row {
    let Point { x, y } = numbering.pixel(pixel);
    Row::default().with("x", x).with("y", y)
}

fn rounded(exact: Point, numbering: Numbering) -> Row {
    at(exact, numbering).with(msgid("Before rounding"), numbering.point(exact)).marking([vec![exact]])
}

fn in_octant(x: i64, y: i64, decision: i64) -> Row {
    let mut row = Row::default().with("x", x).with("y", y).with(DECISION, decision);
    row.place = Some((1, x));
    row
}

fn columns_of(span: Rect, numbering: Numbering) -> String {
    let column = |corner: Point, inward: f64| numbering.pixel(corner + Vec2::new(inward, 0.5)).x;
    match span.width() {
        0.0 => String::new(),
        _ => format!("{}…{}", column(span.origin(), 0.5), column(Point::new(span.x1, span.y0), -0.5)),
    }
}

pub(super) fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = (items.len() > MOST_SHOWN).then(|| "…".to_owned());
    items.take(MOST_SHOWN).chain(more).collect::<Vec<_>>().join(" ")
}
