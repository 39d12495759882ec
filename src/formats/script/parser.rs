//! From words to commands.

use super::arguments::{Arguments, Parsed};
use super::command::{Change, Command, Figure};
use super::words::{self, Place, Word, Words, quoted};
use crate::formats::Format;
use crate::translation::{msgid, tr};
use crate::{CircleAlgorithm, ClipAlgorithm, Dash, FillAlgorithm, Keep, LineAlgorithm, Mirror, Orientation, limits};
use kurbo::{Point, Vec2};
use std::collections::VecDeque;
use std::path::PathBuf;

/// Bounds the memory that one line can take.
const MOST_WORDS: usize = 4_000_000;

pub(super) const LINES: &[(&str, LineAlgorithm)] =
    &[("Bresenham", LineAlgorithm::Bresenham), ("DDA", LineAlgorithm::Dda), ("Naive", LineAlgorithm::Naive)];
type Curve = fn(Vec<Point>) -> Figure;
const CURVES: &[(&str, Curve)] = &[("Bezier", Figure::Bezier), ("B-spline", Figure::BSpline)];
const ELLIPSES: &[(&str, ())] = &[("Midpoint", ()), ("MidPointCircle", ())];
pub(super) const CIRCLES: &[(&str, CircleAlgorithm)] = &[
    ("Midpoint", CircleAlgorithm::Midpoint),
    ("MidPointCircle", CircleAlgorithm::Midpoint),
    ("Bresenham", CircleAlgorithm::Bresenham),
];
pub(super) const FILLS: &[(&str, FillAlgorithm)] =
    &[("Scanline", FillAlgorithm::Scanline), ("Edge", FillAlgorithm::Edge), ("Seed", FillAlgorithm::Seed)];
const CLIPS: &[(&str, ClipAlgorithm)] = &[
    ("Liang-Barsky", ClipAlgorithm::LiangBarsky),
    ("Cohen-Sutherland", ClipAlgorithm::CohenSutherland),
    ("Sutherland-Hodgman", ClipAlgorithm::SutherlandHodgman),
    ("Weiler-Atherton", ClipAlgorithm::WeilerAtherton),
];
const SIDES: &[(&str, Keep)] = &[("Inside", Keep::Inside), ("Outside", Keep::Outside)];
const MIRRORS: &[(&str, Mirror)] = &[("X", Mirror::X), ("Y", Mirror::Y), ("Origin", Mirror::Point)];

/// The first word that one of these tables has for `value`.
pub(super) fn word_for<T: PartialEq>(table: &[(&'static str, T)], value: T) -> &'static str {
    table.iter().find(|(_, known)| *known == value).map_or("", |(word, _)| word)
}

type Reader = fn(&mut Arguments<'_>) -> Parsed<Command>;

/// Each command's form, whose first word is its name, and its reader.
const COMMANDS: &[(&str, Reader)] = &[
    ("drawLine id x0 y0 x1 y1 [algorithm]", |a| {
        Ok(Command::Draw(a.id()?, Figure::Line([a.point()?, a.point()?], a.choice(msgid("algorithm"), LINES)?)))
    }),
    ("setColor r g b [alpha]", |a| a.colour().map(Command::Color)),
    ("drawPolygon id x0 y0 x1 y1 … [algorithm]", |a| chain(a, LINES, Figure::Polygon)),
    ("drawPolyline id x0 y0 x1 y1 … [algorithm]", |a| chain(a, LINES, Figure::Polyline)),
    ("drawCurve id x0 y0 x1 y1 … [algorithm]", |a| chain(a, CURVES, |points, curve| curve(points))),
    ("drawEllipse id x0 y0 x1 y1", |a| {
        let command = Command::Draw(a.id()?, Figure::Ellipse([a.point()?, a.point()?]));
        a.choice(msgid("algorithm"), ELLIPSES).map(|()| command)
    }),
    ("drawCircle id x y r [algorithm]", |a| {
        Ok(Command::Draw(
            a.id()?,
            Figure::Circle(a.point()?, a.length(msgid("a radius"))?, a.choice(msgid("algorithm"), CIRCLES)?),
        ))
    }),
    ("drawRect id x0 y0 x1 y1 [radius]", |a| {
        let (id, corners) = (a.id()?, [a.point()?, a.point()?]);
        Ok(Command::Draw(id, Figure::Rect(corners, if a.rest.is_empty() { 0.0 } else { a.length(msgid("a radius"))? })))
    }),
    ("drawArc id x y rx ry start sweep", |a| {
        let (id, center, radii) =
            (a.id()?, a.point()?, Vec2::new(a.length(msgid("a radius"))?, a.length(msgid("a radius"))?));
        Ok(Command::Draw(id, Figure::Arc { center, radii, start: angle(a)?, sweep: angle(a)? }))
    }),
    ("drawCube id x y size [ax ay az]", |a| {
        let (id, center, size) = (a.id()?, a.point()?, a.length(msgid("a size"))?);
        let orientation = if a.rest.is_empty() {
            Orientation::default()
        } else {
            Orientation::from_angles(angle(a)?, angle(a)?, angle(a)?)
        };
        Ok(Command::Draw(id, Figure::Cube(center, size, orientation)))
    }),
    ("drawText id x y size \"text\"", |a| {
        Ok(Command::Draw(
            a.id()?,
            Figure::Text(a.point()?, a.amount(msgid("a font size"), limits::FONT_SIZE)?, a.text()?),
        ))
    }),
    ("floodFill id x y", |a| Ok(Command::Draw(a.id()?, Figure::Flood(a.point()?)))),
    ("translate id dx dy", |a| Ok(Command::Change(a.id()?, Change::Translate(a.point()?.to_vec2())))),
    ("rotate id x y degrees", |a| Ok(Command::Change(a.id()?, Change::Rotate(a.point()?, angle(a)?)))),
    ("scale id x y s [sy]", |a| {
        let (id, pivot, x) = (a.id()?, a.point()?, a.number()?);
        Ok(Command::Change(id, Change::Scale(pivot, Vec2::new(x, if a.rest.is_empty() { x } else { a.number()? }))))
    }),
    ("mirror id X|Y|Origin x y", |a| {
        let id = a.id()?;
        if a.rest.len() < 3 {
            return Err(a.too_few());
        }
        Ok(Command::Change(id, Change::Mirror(a.choice(msgid("mirror"), MIRRORS)?, a.point()?)))
    }),
    ("clip id x0 y0 x1 y1 [algorithm]", |a| clip(a, Keep::Inside)),
    ("clipOutside id x0 y0 x1 y1 [algorithm]", |a| clip(a, Keep::Outside)),
    ("clipPolygon id x0 y0 x1 y1 x2 y2 … [Inside|Outside]", |a| {
        Ok(Command::Change(a.id()?, Change::ClipPolygon(a.points(3)?, a.choice(msgid("side"), SIDES)?)))
    }),
    ("fill id [algorithm]", |a| Ok(Command::Change(a.id()?, Change::Fill(a.choice(msgid("algorithm"), FILLS)?)))),
    ("delete id", |a| Ok(Command::Change(a.id()?, Change::Delete))),
    ("erase x0 y0 x1 y1 width", |a| {
        Ok(Command::Erase([a.point()?, a.point()?], a.amount(msgid("a width"), limits::STROKE_WIDTH)?))
    }),
    ("setWidth w", |a| a.amount(msgid("a width"), limits::STROKE_WIDTH).map(Command::Width)),
    ("setDash on off …|solid", dash),
    ("setBackground r g b [alpha]", |a| a.colour().map(Command::Background)),
    ("resetCanvas width height", |a| {
        let (width, height) = (a.number()?.round(), a.number()?.round());
        limits::check_bitmap(width, height).map_err(|error| a.command.error(error))?;
        Ok(Command::Reset { width, height })
    }),
    ("saveCanvas name", |a| file_name(a).map(Command::Save)),
    ("exit", |_| Ok(Command::Exit)),
];

/// The form of every command, as the manual writes it.
pub fn usages() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|(usage, _)| *usage)
}

fn name_of(usage: &str) -> &str {
    usage.split(' ').next().unwrap_or(usage)
}

/// One command of a script.
#[derive(Clone, Debug)]
pub struct Statement {
    pub(super) command: Command,
    source: String,
    line: usize,
    offset: usize,
}

impl Statement {
    /// The line on which it starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// That line as it was written.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The name of the shape that it draws or changes: its id, without any quotation marks.
    pub fn shape_name(&self) -> Option<String> {
        self.command.id().map(|id| words::unquoted(id).into())
    }

    pub(super) fn place(&self) -> Place<'_> {
        Place { line: &self.source, number: self.line, offset: self.offset }
    }
}

/// The words of each command. The points of a polygon or curve may go on over the following lines.
pub(super) fn commands(text: &str) -> impl Iterator<Item = (Word<'_>, VecDeque<Word<'_>>)> {
    let mut lines = words::lines(text).peekable();
    std::iter::from_fn(move || {
        let mut words = lines.next()?;
        let command = words.next()?;
        let mut rest: VecDeque<Word<'_>> = words.take(MOST_WORDS).collect();
        let goes_on = |line: &Words<'_>| line.clone().next().is_some_and(Word::starts_like_number);
        while let Some(line) = lines.next_if(|line| goes_on(line) && is_chain(command)) {
            rest.extend(line.take(MOST_WORDS - rest.len()));
        }
        Some((command, rest))
    })
}

pub(super) fn is_chain(command: Word<'_>) -> bool {
    ["drawPolygon", "drawPolyline", "drawCurve"].iter().any(|name| command.is(name))
}

/// Whether the arguments of a polygon or curve, after its id, start with a count as in 2019.
pub(super) fn is_counted(rest: &VecDeque<Word<'_>>, skip: usize) -> bool {
    let Some(count) = rest.get(skip).and_then(|word| word.as_whole_number()) else { return false };
    let numbers = rest.iter().skip(skip + 1).filter(|word| word.starts_like_number()).count();
    rest.get(skip + 1).is_none_or(|next| !next.starts_like_number() || next.place.number != rest[skip].place.number)
        || count.checked_mul(2) == Some(numbers)
}

pub(super) fn statements(text: &str) -> impl Iterator<Item = Parsed<Statement>> + '_ {
    commands(text).map(|(word, rest)| {
        let Some(&(usage, read)) = COMMANDS.iter().find(|(usage, _)| word.is(name_of(usage))) else {
            let nearest = word.nearest(COMMANDS.iter().map(|(usage, _)| name_of(usage)));
            return Err(match word.starts_like_number() {
                true => word.error(tr!(
                    "these numbers belong to no command; only polygons and curves go on over several lines"
                )),
                false => word.error(tr!(
                    "unknown command {word}; did you mean “{nearest}”?",
                    nearest,
                    word = quoted(word.text)
                )),
            });
        };
        if rest.len() == MOST_WORDS {
            return Err(word.error(tr!("the command is past the limit of 4 million arguments")));
        }
        let mut arguments = Arguments { command: word, usage, rest };
        let command = read(&mut arguments)?;
        arguments.finish()?;
        Ok(Statement { command, source: word.place.line.into(), line: word.place.number, offset: word.place.offset })
    })
}

fn angle(a: &mut Arguments<'_>) -> Parsed<f64> {
    a.number().map(f64::to_radians)
}

/// A polygon or a curve, in either form.
fn chain<T: Copy>(
    a: &mut Arguments<'_>,
    algorithms: &[(&str, T)],
    make: fn(Vec<Point>, T) -> Figure,
) -> Parsed<Command> {
    let id = a.id()?;
    let count = if is_counted(&a.rest, 0) { a.word()?.as_whole_number() } else { None };
    let named_first =
        (count.is_some() && !a.has_number()).then(|| a.choice(msgid("algorithm"), algorithms)).transpose()?;
    let points = a.points(0)?;
    match count {
        Some(count) if count != points.len() => {
            Err(a.command.error(tr!("{count} points are announced, but {given} follow", count, given = points.len())))
        }
        _ if points.is_empty() => Err(a.too_few()),
        _ => Ok(Command::Draw(
            id,
            make(points, named_first.map_or_else(|| a.choice(msgid("algorithm"), algorithms), Ok)?),
        )),
    }
}

fn clip(a: &mut Arguments<'_>, keep: Keep) -> Parsed<Command> {
    let (id, corners) = (a.id()?, [a.point()?, a.point()?]);
    let algorithm = if a.rest.is_empty() { ClipAlgorithm::Automatic } else { a.choice(msgid("algorithm"), CLIPS)? };
    Ok(Command::Change(id, Change::Clip(corners, keep, algorithm)))
}

fn dash(a: &mut Arguments<'_>) -> Parsed<Command> {
    let mut lengths = Vec::new();
    if a.rest.len() == 1 && !a.has_number() {
        a.choice(msgid("dash"), &[("solid", ())])?;
    } else {
        while lengths.is_empty() || !a.rest.is_empty() {
            lengths.push(a.length(msgid("a dash length"))?);
        }
    }
    Dash::new(&lengths).map(Command::Dash).map_err(|error| a.command.error(error))
}

/// A name within the output folder, with `.bmp` added unless it has an extension that Easel writes.
fn file_name(a: &mut Arguments<'_>) -> Parsed<PathBuf> {
    let word = a.rest.front().copied().unwrap_or(a.command);
    let name = a.text()?.replace('\\', "/");
    if name.starts_with('/') || name.split('/').any(|part| part == "..") {
        return Err(word.error(tr!("the name {name} would leave the output folder", name = quoted(&name))));
    }
    if name.is_empty()
        || name.ends_with('/')
        || name.contains(char::is_control)
        || name.split('/').any(|part| part.len() > 250)
    {
        return Err(word.error(tr!("{name} cannot be the name of a file", name = quoted(&name))));
    }
    Ok(if Format::for_saving(&name).is_some() { name } else { name + ".bmp" }.into())
}
