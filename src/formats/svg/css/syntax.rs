//! CSS text cut into statements and values, by the tokens of `cssparser`.

use cssparser::{ParseError, Parser, Token};

/// What comes before a semicolon or a block, and that block's content.
pub(super) struct Statement<'a> {
    pub head: &'a str,
    pub block: Option<&'a str>,
}

/// The content of the block or the function that `parser` has just entered.
fn inside<'a>(parser: &mut Parser<'a>) -> &'a str {
    let content = parser.parse_nested_block(|inner| {
        let start = inner.position();
        while inner.next().is_ok() {}
        Ok::<_, ParseError<()>>(inner.slice_from(start))
    });
    content.unwrap_or_default()
}

pub(super) fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let mut parser = Parser::new(text);
    std::iter::from_fn(move || {
        parser.skip_whitespace();
        let start = parser.position();
        loop {
            parser.skip_whitespace();
            let head = parser.slice_from(start).trim_end();
            match parser.next() {
                Ok(Token::CurlyBracketBlock) => return Some(Statement { head, block: Some(inside(&mut parser)) }),
                Ok(Token::Semicolon | Token::CDO | Token::CDC) => return Some(Statement { head, block: None }),
                Ok(_) => {}
                Err(_) => return (!head.is_empty()).then_some(Statement { head, block: None }),
            }
        }
    })
}

#[derive(Clone, Copy)]
pub(super) struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub is_important: bool,
}

impl<'a> Declaration<'a> {
    pub fn of(head: &'a str) -> Option<Self> {
        let (name, value) = head.split_once(':')?;
        let flagged = value.rsplit_once('!').filter(|(_, flag)| flag.trim().eq_ignore_ascii_case("important"));
        let value = flagged.map_or(value, |(value, _)| value).trim();
        Some(Self { name: name.trim(), value, is_important: flagged.is_some() })
    }
}

pub(super) struct Piece<'a> {
    /// All of it, as it is written.
    pub text: &'a str,
    pub kind: Kind<'a>,
}

pub(super) enum Kind<'a> {
    /// Or a comment.
    Space,
    Comma,
    /// Its unit is `%`, a name, or empty.
    Number {
        value: f64,
        unit: &'a str,
    },
    /// Bare brackets have no name.
    Function {
        name: &'a str,
        arguments: &'a str,
    },
    Word,
}

/// The outermost pieces of a value.
pub(super) fn pieces(value: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut parser = Parser::new(value);
    std::iter::from_fn(move || {
        let start = parser.position();
        let token = parser.next_including_whitespace_and_comments().ok()?.clone();
        let opening = parser.slice_from(start);
        let kind = match token {
            Token::WhiteSpace(_) | Token::Comment(_) => Kind::Space,
            Token::Comma => Kind::Comma,
            Token::Number { .. } | Token::Percentage { .. } | Token::Dimension { .. } => {
                // Read again, since the token has only 32 bits.
                let digits = opening.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
                digits.parse().map_or(Kind::Word, |value| Kind::Number { value, unit: &opening[digits.len()..] })
            }
            Token::Function(_) | Token::ParenthesisBlock => {
                Kind::Function { name: opening.trim_end_matches('('), arguments: inside(&mut parser) }
            }
            Token::SquareBracketBlock | Token::CurlyBracketBlock => {
                inside(&mut parser);
                Kind::Word
            }
            _ => Kind::Word,
        };
        Some(Piece { text: parser.slice_from(start), kind })
    })
}

/// The same without spaces.
pub(super) fn words(value: &str) -> impl Iterator<Item = Piece<'_>> {
    pieces(value).filter(|piece| !matches!(piece.kind, Kind::Space))
}

/// The parts between its outermost commas.
pub(super) fn list(value: &str) -> Vec<&str> {
    let (mut parts, mut start, mut end) = (Vec::new(), 0, 0);
    for piece in pieces(value) {
        if let Kind::Comma = piece.kind {
            parts.push(value[start..end].trim());
            start = end + 1;
        }
        end += piece.text.len();
    }
    parts.push(value[start..].trim());
    parts
}
