//! Reads a command's arguments, and says what is wrong with them.

use super::message::Message;
use super::words::{Word, closing_mark, quotation, quoted};
use crate::translation::{msgid, tr, translate};
use crate::{Color, limits};
use kurbo::Point;

pub(super) type Parsed<T> = Result<T, Message>;

/// The arguments of one command that are still to be read.
pub(super) struct Arguments<'a> {
    pub command: Word<'a>,
    /// The command's name and its arguments, as the manual writes them.
    pub usage: &'static str,
    pub rest: std::collections::VecDeque<Word<'a>>,
}

impl<'a> Arguments<'a> {
    pub fn too_few(&self) -> Message {
        self.command.error(tr!("too few arguments; the form is “{usage}”", usage = self.usage))
    }

    /// Fails if any argument is left over.
    pub fn finish(&self) -> Parsed<()> {
        self.rest.front().map_or(Ok(()), |extra| {
            Err(extra.error(tr!("too many arguments; the form is “{usage}”", usage = self.usage)))
        })
    }

    pub fn word(&mut self) -> Parsed<Word<'a>> {
        self.rest.pop_front().ok_or_else(|| self.too_few())
    }

    pub fn id(&mut self) -> Parsed<String> {
        Ok(self.word()?.text.into())
    }

    /// Whether a number, or an attempt at one, comes next.
    pub fn has_number(&self) -> bool {
        self.rest.front().is_some_and(|word| word.starts_like_number())
    }

    pub fn number(&mut self) -> Parsed<f64> {
        let word = self.word()?;
        let value = word.as_number().ok_or_else(|| match word.text.contains(',') {
            true => word.error(tr!(
                "{word} is not a number; write fractions with a point, and part numbers by spaces",
                word = quoted(word.text)
            )),
            false => word.error(tr!(
                "{word} is not a number; the form is “{usage}”",
                word = quoted(word.text),
                usage = self.usage
            )),
        })?;
        match value.abs() <= limits::COORDINATE {
            true => Ok(value),
            false => Err(word.error(tr!("{word} is past the limit of ±1e9", word = quoted(word.text)))),
        }
    }

    /// A number from 0 to `most`.
    pub fn amount(&mut self, name: &str, most: f64) -> Parsed<f64> {
        let word = self.rest.front().copied().unwrap_or(self.command);
        match self.number()? {
            value if (0.0..=most).contains(&value) => Ok(value),
            value => Err(word.error(tr!(
                "{name} must be from 0 to {most}, not {value}",
                name = translate(name),
                most,
                value
            ))),
        }
    }

    pub fn length(&mut self, name: &str) -> Parsed<f64> {
        self.amount(name, limits::COORDINATE)
    }

    pub fn point(&mut self) -> Parsed<Point> {
        Ok(Point::new(self.number()?, self.number()?))
    }

    /// At least `least` points, up to the last argument or to a final name.
    pub fn points(&mut self, least: usize) -> Parsed<Vec<Point>> {
        let mut points = Vec::new();
        while self.has_number() || self.rest.len() > 1 {
            let (x_word, x) = (self.rest[0], self.number()?);
            if !self.has_number() && self.rest.len() < 2 {
                return Err(x_word.error(tr!("this x has no y: coordinates come in pairs")));
            }
            points.push(Point::new(x, self.number()?));
        }
        if points.len() < least { Err(self.too_few()) } else { Ok(points) }
    }

    pub fn colour(&mut self) -> Parsed<Color> {
        let mut channel = || self.amount(msgid("a colour value"), 255.0).map(|value| value.round() as u8);
        let opaque = Color::rgb(channel()?, channel()?, channel()?);
        let a = if self.rest.is_empty() { 255 } else { self.amount(msgid("alpha"), 255.0)?.round() as u8 };
        Ok(Color { a, ..opaque })
    }

    /// One of `choices`, or the first of them if no argument is left.
    pub fn choice<T: Copy>(&mut self, what: &str, choices: &[(&str, T)]) -> Parsed<T> {
        if self.has_number() {
            self.finish()?;
        }
        let Some(word) = self.rest.pop_front() else { return Ok(choices[0].1) };
        let found = choices.iter().find(|(name, _)| word.is(name));
        found.map(|(_, value)| *value).ok_or_else(|| {
            let nearest = word.nearest(choices.iter().map(|(name, _)| *name));
            word.error(tr!(
                "unknown {what} {word}; did you mean “{nearest}”?",
                what = translate(what),
                nearest,
                word = quoted(word.text)
            ))
        })
    }

    /// A quotation, in which `\n` starts a new line, or a bare word.
    pub fn text(&mut self) -> Parsed<String> {
        let word = self.word()?;
        match word.text.chars().next().and_then(closing_mark) {
            Some(_) => quotation(word.text).ok_or_else(|| word.error(tr!("this quotation is never closed"))),
            None => Ok(word.text.into()),
        }
    }
}
