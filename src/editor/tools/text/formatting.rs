//! Changing the font and the colour of a text while it is typed: of the selected characters, or of all.

use super::Typing;
use crate::editor::context::Context;
use crate::editor::state::State;
use crate::editor::tools::text_format;
use crate::text::Span;
use crate::{Color, Font, Result, StyleChange};
use std::ops::Range;

pub(super) fn new_color(change: &StyleChange) -> Option<Color> {
    if let StyleChange::Stroke(color) | StyleChange::Fill(color) = *change { color } else { None }
}

impl Typing {
    /// The selected characters, if they can be given a look of their own.
    pub(super) fn formattable(&self, state: &State) -> Option<Range<usize>> {
        Some(self.buffer.selection()).filter(|range| state.options.rich_text && !range.is_empty())
    }

    fn is_whole(&self, range: &Range<usize>) -> bool {
        range.len() == self.text.content().len()
    }

    /// The font of the first selected character.
    pub fn selected_font(&self, state: &State) -> Option<Font> {
        self.formattable(state).map(|range| text_format::font_at(&self.text, range.start))
    }

    /// Sets the font of the selected characters. If they are none or all, that is the text's, and the next text's too.
    pub fn set_font(&mut self, font: Font, cx: &mut Context<'_>) -> Result<()> {
        let range = self.formattable(cx.state).unwrap_or_default();
        let old = self.selected_font(cx.state).unwrap_or_else(|| font.clone());
        let span = text_format::font_change(range.clone(), &old, &font);
        if !range.is_empty() && !self.is_whole(&range) {
            return self.change_text(cx, |text| text_format::with_span(text, span));
        }
        // Only what has changed is taken from a font that may be that of the first word alone.
        let own = self.text.font();
        let font = match range.is_empty() {
            true => font,
            false => Font {
                family: span.family.clone().unwrap_or_else(|| own.family.clone()),
                size: span.size.unwrap_or(own.size),
                bold: if span.weight.is_some() { font.bold } else { own.bold },
                italic: span.italic.unwrap_or(own.italic),
            },
        };
        let is_label = self.labels.is_some() || self.box_around(cx.scene()).is_some();
        if is_label && cx.state.options.rich_text {
            cx.state.options.label_font = font.clone();
        } else {
            cx.state.options.font = font.clone();
        }
        self.change(cx, |state| {
            state.font = font;
            text_format::without_spans_like(&state.text, &span).map(|text| state.text = text)
        })
    }

    /// Colours the selected characters, or else letters that are filled, as a label's are. Returns false if the colour
    /// is for the pen and the whole text alike.
    pub(super) fn recolor(&mut self, color: Color, cx: &mut Context<'_>) -> Result<bool> {
        let color = Some(color);
        match self.formattable(cx.state).filter(|range| !self.is_whole(range)) {
            Some(range) => {
                self.change_text(cx, |text| text_format::with_span(text, Span { color, ..Span::new(range) }))?
            }
            None if self.style.fill.is_some() => self.restyle(&StyleChange::Fill(color), cx)?,
            None => return Ok(false),
        }
        Ok(true)
    }

    /// Changes the style of the whole text. If all of it is selected, no word keeps a colour of its own.
    pub fn restyle(&mut self, change: &StyleChange, cx: &mut Context<'_>) -> Result<()> {
        let color = new_color(change).filter(|_| self.formattable(cx.state).is_some());
        self.change(cx, |state| {
            change.apply(&mut state.style);
            text_format::without_spans_like(&state.text, &Span { color, ..Span::default() })
                .map(|text| state.text = text)
        })
    }
}
