//! What the table says of each step of the algorithms that clip.

use super::table::{Numbering, Row, figure};
use crate::translation::{msgid, tr, translate};
use crate::watch::{Note, Outcode};

const OUTCOME: &str = msgid("Outcome");
const SIDES: [&str; 4] = [msgid("Left"), msgid("Right"), msgid("Top"), msgid("Bottom")];

/// `None` for a note of another kind.
pub(super) fn of(note: &Note, numbering: Numbering) -> Option<Row> {
    Some(match *note {
        Note::Outcodes { line, codes } => {
            let [first, second] = codes.map(bits);
            let outcome = match (first, second) {
                (0, 0) => tr!("Accept"),
                _ if first & second != 0 => tr!("Reject"),
                _ => tr!("Move {end}", end = if first == 0 { "P1" } else { "P0" }),
            };
            Row::default()
                .with("P0", numbering.point(line.p0))
                .with("P1", numbering.point(line.p1))
                .with(msgid("Outcodes"), format!("{first:04b} {second:04b}"))
                .with(OUTCOME, outcome)
                .marking([vec![line.p0, line.p1], vec![line.p0], vec![line.p1]])
        }
        Note::Parameters { line, side, p, q, enter, leave } => {
            let outcome = match p {
                0.0 if q < 0.0 => tr!("Reject"),
                0.0 => tr!("Parallel"),
                _ if enter > leave => tr!("Reject"),
                _ if p < 0.0 => tr!("Enters"),
                _ => tr!("Leaves"),
            };
            let ends = [enter, leave].map(|t| line.p0.lerp(line.p1, t));
            Row::default()
                .with(msgid("Edge"), translate(SIDES[side]))
                .with("p", figure(p))
                .with("q", figure(q))
                .with("q/p", if p == 0.0 { String::new() } else { figure(q / p).to_string() })
                .with("u1", figure(enter))
                .with("u2", figure(leave))
                .with(OUTCOME, outcome)
                .marking([ends.to_vec(), vec![ends[0]], vec![ends[1]]].into_iter().filter(|_| enter <= leave))
        }
        Note::HalfPlane { border, edge, is_inside, added, ref kept } => {
            let [from, to] = is_inside.map(|is_inside| if is_inside { tr!("in") } else { tr!("out") });
            let output = &kept[kept.len() - added..];
            Row::default()
                .with(msgid("Edge"), numbering.points([edge.p0, edge.p1]))
                .with(OUTCOME, format!("{from} → {to}"))
                .with(msgid("Output"), numbering.points(output.iter().copied()))
                .with(msgid("Window edge"), numbering.points([border.p0, border.p1]))
                .marking([vec![border.p0, border.p1], vec![edge.p0, edge.p1]])
                .marking(kept.iter().map(|&point| vec![point]))
        }
        Note::Walk { piece, is_entering, ref path } => {
            let (first, last) = (*path.first()?, *path.last()?);
            let outcome = if is_entering { tr!("Enters: follow the shape") } else { tr!("Leaves: follow the window") };
            Row::default()
                .with(msgid("Piece"), piece + 1)
                .with(msgid("Crossing"), numbering.point(first))
                .with(OUTCOME, outcome)
                .with(msgid("Next crossing"), numbering.point(last))
                .marking([path.clone(), vec![first]])
        }
        _ => return None,
    })
}

/// In the textbooks' order: top, bottom, right, left.
fn bits(code: Outcode) -> u8 {
    [code.above, code.below, code.right, code.left].into_iter().fold(0, |bits, bit| bits << 1 | u8::from(bit))
}
