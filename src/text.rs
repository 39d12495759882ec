//! Anchoring, wrapping and styling a [`Text`](crate::Text).
//!
//! ```
//! use easel::text::{Alignment, Anchor, Options, Span, VerticalAnchor};
//! use easel::{Color, Font, Shape, Text};
//!
//! let mut options = Options::default();
//! options.anchor = Anchor::Middle;
//! options.vertical_anchor = VerticalAnchor::Middle;
//! options.alignment = Alignment::Center;
//! options.width = Some(120.0);
//!
//! let mut word = Span::new(0..4);
//! word.weight = Some(700);
//! word.color = Some(Color::rgb(200, 0, 0));
//!
//! let text = Text::styled("Stop when the light is red", &Font::new("Sans", 14.0), &options, &[word])?;
//! assert_eq!(text.frame().center().x, 0.0);
//! let sign = Shape::text((200.0, 100.0), text);
//! # Ok::<(), easel::Error>(())
//! ```

pub use crate::scene::text::options::{Alignment, Anchor, Direction, Options, VerticalAnchor};
pub use crate::scene::text::span::Span;
