//! Typing in place.

mod formatting;

use super::brush::outline_style;
use super::text_buffer::{Surrounding, TextBuffer};
use super::typing_history::{Stroke, TextState, TypingHistory};
use super::{Aid, Behaviour, Context, Event, Look, label, text_format};
use crate::editor::input::Key;
use crate::geometry::corners;
use crate::scene::history::Direction;
use crate::scene::merge::{self, Clash};
use crate::scene::text::layout::{Layout, Line};
use crate::text::Options;
use crate::translation::msgid;
use crate::{Geometry, Result, Scene, Shape, ShapeId, Style, Text};
use kurbo::{Affine, Point, Rect, Vec2};
use std::ops::Range;

#[derive(Default)]
pub(super) struct TextTool(pub Option<Typing>);

/// A text that is being typed. Until it has a character, the scene has no shape for it.
pub(in crate::editor) struct Typing {
    buffer: TextBuffer,
    id: Option<ShapeId>,
    /// What the buffer shows, shaped.
    text: Text,
    transform: Affine,
    /// The style as the user has set it. Only their changes to it are written to the shape.
    style: Style,
    history: TypingHistory,
    /// The limit on its lines, while that is lifted so that the user sees what they type.
    lifted_limit: Option<u32>,
    /// The shape that a new text is to label.
    labels: Option<ShapeId>,
    /// Whether the press that started it is still down, so that a drag gives it a box.
    is_being_placed: bool,
}

/// The text tool, with the caret at the end of an existing text.
pub(in crate::editor) fn resume(id: ShapeId, cx: &Context<'_>) -> Box<dyn Behaviour> {
    Box::new(TextTool(Typing::existing(id, cx.look())))
}

impl Typing {
    pub(super) fn existing(id: ShapeId, look: Look<'_>) -> Option<Self> {
        let shape = look.scene().shape(id).filter(|_| look.may_change(id))?;
        let Geometry::Text(text) = &shape.geometry else { return None };
        Some(Self {
            buffer: TextBuffer::new(text.content()),
            id: Some(id),
            text: text.clone(),
            transform: shape.transform,
            style: shape.style.clone(),
            history: TypingHistory::default(),
            lifted_limit: None,
            labels: None,
            is_being_placed: false,
        })
    }

    fn at_pointer(cx: &mut Context<'_>) -> Result<Self> {
        cx.open_layer()?;
        let options = Options { alignment: cx.state.options.text_alignment, ..Options::default() };
        let text = Text::styled("", &cx.state.options.font, &options, &[])?;
        // The click is the middle of the caret, as the pointer's shape suggests.
        let corner = (cx.snap(cx.state.pointer, &[]) - Vec2::new(0.0, text.frame().height() / 2.0)).to_vec2();
        let transform = Affine::translate(if cx.state.view.zoom() < 8.0 { corner.floor() } else { corner });
        let blank = Self::blank(text, transform, outline_style(&cx.state.options.pen));
        Ok(Self { is_being_placed: cx.state.options.rich_text, ..blank })
    }

    /// Makes its lines wrap to the box that is being dragged out. One too narrow for a word was a shaky click.
    fn size_box(&mut self, cx: &mut Context<'_>) -> Result<()> {
        let dragged = Rect::from_points(cx.state.pressed_at, cx.snap(cx.state.pointer, &[]));
        let dragged = if cx.state.view.zoom() < 8.0 { dragged.round() } else { dragged };
        self.text =
            text_format::with_width(&self.text, Some(dragged.width()).filter(|&width| width > self.text.font().size))?;
        self.transform = Affine::translate(dragged.origin().to_vec2());
        Ok(())
    }

    pub fn text(&self) -> &Text {
        &self.text
    }

    pub(super) fn new_label(shape: ShapeId, style: Style, look: Look<'_>) -> Result<Self> {
        let options = &look.state.options;
        let font = if options.rich_text { &options.label_font } else { &options.font };
        let text = Text::styled("", font, &Options::default().centered(), &[])?;
        let middle = look.scene().middle_of(shape).ok_or_else(|| shape.missing())?;
        Ok(Self { labels: Some(shape), ..Self::blank(text, Affine::translate(middle.to_vec2()), style) })
    }

    fn blank(text: Text, transform: Affine, style: Style) -> Self {
        let (buffer, history) = (TextBuffer::default(), TypingHistory::default());
        Self {
            buffer,
            id: None,
            text,
            transform,
            style,
            history,
            lifted_limit: None,
            labels: None,
            is_being_placed: false,
        }
    }

    pub fn id(&self) -> Option<ShapeId> {
        self.id
    }

    pub fn shown(&self) -> String {
        self.buffer.shown()
    }

    pub fn selected(&self) -> &str {
        self.buffer.selected()
    }

    pub fn surrounding(&self) -> Surrounding {
        self.buffer.surrounding()
    }

    pub fn select_all(&mut self) {
        self.buffer.select(0..usize::MAX);
    }

    /// Takes in what others have done to the text, so that the next key does not undo it.
    pub fn follow(&mut self, scene: &Scene) {
        let Some(shape) = self.id.and_then(|id| scene.shape(id)) else { return };
        self.transform = shape.transform;
        let Geometry::Text(text) = &shape.geometry else {
            self.id = None;
            return;
        };
        if text.content() != self.text.content() {
            self.buffer.replace(text.content());
        }
        self.text = text.clone();
    }

    /// Whether undo and redo are about this text, and not about the document.
    pub fn has_history(&self) -> bool {
        !self.history.is_empty()
    }

    pub fn can_travel(&self, direction: Direction) -> bool {
        self.history.can(direction)
    }

    pub fn travel(&mut self, direction: Direction, cx: &mut Context<'_>) -> Result<()> {
        self.check(cx)?;
        match self.history.travel(direction, self.state()) {
            Some(state) => self.show(state, cx),
            None => Ok(()),
        }
    }

    fn state(&self) -> TextState {
        TextState {
            buffer: self.buffer.without_preedit(),
            text: self.text.clone(),
            font: self.text.font().clone(),
            style: self.style.clone(),
        }
    }

    pub fn change_text(&mut self, cx: &mut Context<'_>, change: impl FnOnce(&Text) -> Result<Text>) -> Result<()> {
        self.change(cx, |state| change(&state.text).map(|text| state.text = text))
    }

    /// Changes anything but the characters.
    fn change(&mut self, cx: &mut Context<'_>, change: impl FnOnce(&mut TextState) -> Result<()>) -> Result<()> {
        if let Some(shape) = self.id.and_then(|id| cx.scene().shape(id)) {
            self.style.clone_from(&shape.style);
        }
        let before = self.state();
        let mut after = TextState { buffer: self.buffer.clone(), ..before.clone() };
        change(&mut after)?;
        let has_changed = after.style != before.style || after.font != before.font || after.text != before.text;
        self.show(after, cx)?;
        if has_changed {
            self.history.note(before, &self.buffer, Stroke::Other);
        }
        Ok(())
    }

    /// Changes the characters. If they would be too many, they stay as they were.
    fn edit(&mut self, stroke: Stroke, cx: &mut Context<'_>, change: impl FnOnce(&mut TextBuffer)) -> Result<()> {
        let before = self.state();
        let mut buffer = self.buffer.clone();
        change(&mut buffer);
        self.show(TextState { buffer, ..before.clone() }, cx)?;
        if self.buffer.content() != before.buffer.content() {
            self.history.note(before, &self.buffer, stroke);
        }
        Ok(())
    }

    fn shape_id(&self, scene: &Scene) -> Option<ShapeId> {
        self.id.filter(|&id| scene.shape(id).is_some())
    }

    /// The shape that it is a label in the middle of.
    fn box_around<'a>(&self, scene: &'a Scene) -> Option<&'a Shape> {
        match self.shape_id(scene) {
            Some(id) => text_format::centred_in(scene.shape(id)?, scene),
            None => scene.shape(self.labels?),
        }
    }

    fn check(&self, cx: &Context<'_>) -> Result<()> {
        self.shape_id(cx.scene()).map_or(Ok(()), |id| cx.check_in_hand(id))
    }

    /// Makes `state` the text, unless that fails.
    fn show(&mut self, TextState { buffer, text, font, style }: TextState, cx: &mut Context<'_>) -> Result<()> {
        self.check(cx)?;
        let mut text = text.edited(&buffer.shown(), Some(buffer.caret().max(buffer.preedit().end)), &font)?;
        let limit = text.options().max_lines;
        if limit.is_some() {
            text = text.with_options(&Options { max_lines: None, ..*text.options() })?;
        }
        if let Some(owner) = self.box_around(cx.scene()).filter(|_| cx.state.options.rich_text) {
            text = text_format::fitted(&text, self.transform, owner)?;
        }
        let geometry = Geometry::Text(text.clone());
        match self.shape_id(cx.scene()) {
            Some(id) => cx.step(msgid("Edit Text"), |scene| {
                scene.update(id, |shape| {
                    shape.geometry = geometry;
                    merge::style(&self.style, &style, &mut shape.style, Clash::Write);
                })
            })?,
            None if text.content().is_empty() => {}
            None => {
                let shape = Shape::new(geometry).with_style(style.clone()).transformed(self.transform);
                match self.labels {
                    Some(owner) => {
                        cx.check_in_hand(owner)?;
                        self.id = Some(cx.step(msgid("Add Label"), |scene| scene.add_as_label(owner, shape))?);
                    }
                    None => cx.preview(&mut self.id, shape)?,
                }
            }
        }
        self.buffer = buffer;
        self.text = text;
        self.style = style;
        self.lifted_limit = limit.or(self.lifted_limit);
        Ok(())
    }

    fn show_every_line(&mut self, cx: &mut Context<'_>) -> Result<()> {
        if self.text.options().max_lines.is_some() { self.show(self.state(), cx) } else { Ok(()) }
    }

    /// Removes a text that is blank, and gives any other its limit on lines again.
    fn end(&self, cx: &mut Context<'_>) -> Result<()> {
        let Some(id) = self.shape_id(cx.scene()).filter(|_| self.check(cx).is_ok()) else { return Ok(()) };
        if self.shown().trim().is_empty() {
            return cx.step(msgid("Edit Text"), |scene| scene.remove(&[id]));
        }
        if self.lifted_limit.is_none() || self.text.options().max_lines.is_some() {
            return Ok(());
        }
        let text = self.text.with_options(&Options { max_lines: self.lifted_limit, ..*self.text.options() })?;
        cx.step(msgid("Edit Text"), |scene| scene.update(id, |shape| shape.geometry = Geometry::Text(text)))
    }

    fn layout(&self, scene: &Scene) -> Layout {
        self.text.layout(scene.page().mode)
    }

    pub fn caret(&self, scene: &Scene) -> Option<[Point; 2]> {
        let rect = self.layout(scene).caret(self.buffer.caret());
        Some([rect.y0, rect.y1].map(|y| self.transform * Point::new(rect.x0, y)))
    }

    fn point_at(&mut self, extend: bool, look: Look<'_>) {
        let position = self.layout(look.scene()).position_at(self.transform.inverse() * look.state.pointer);
        self.buffer.move_to(position, extend);
    }

    pub(super) fn holds_pointer(&self, look: Look<'_>) -> bool {
        self.text
            .frame()
            .inflate(look.state.view.units(6.0), 0.0)
            .contains(self.transform.inverse() * look.state.pointer)
    }

    fn key(&mut self, key: Key, cx: &mut Context<'_>) -> Result<bool> {
        self.show_every_line(cx)?;
        let (keys, selection, layout) = (cx.state.modifiers, self.buffer.selection(), self.layout(cx.scene()));
        let (lines, caret) = (layout.lines(), self.buffer.caret());
        let row = lines.partition_point(|line| line.range.start <= caret).saturating_sub(1);
        let Some(line) = lines.get(row) else { return Ok(false) };
        let position = match key {
            Key::Enter => return self.edit(Stroke::Character, cx, |buffer| buffer.insert("\n")).map(|()| true),
            Key::Backspace | Key::Delete => {
                let remove = |buffer: &mut TextBuffer| {
                    if selection.is_empty() {
                        buffer.move_to(buffer.step(key == Key::Delete, keys.control), true);
                    }
                    buffer.insert("");
                };
                return self.edit(Stroke::Deletion, cx, remove).map(|()| true);
            }
            Key::Left | Key::Right => {
                match ((key == Key::Right) != line.is_right_to_left, selection.is_empty() || keys.shift) {
                    (forward, true) => self.buffer.step(forward, keys.control),
                    (true, false) => selection.end,
                    (false, false) => selection.start,
                }
            }
            Key::Up | Key::Down => {
                let (next, beyond) = if key == Key::Up { (row.checked_sub(1), 0) } else { (Some(row + 1), usize::MAX) };
                let place_in = |line: &Line| Point::new(layout.caret(caret).x0, line.frame.center().y);
                next.and_then(|next| lines.get(next)).map_or(beyond, |line| layout.position_at(place_in(line)))
            }
            Key::Home if keys.control => 0,
            Key::End if keys.control => usize::MAX,
            Key::Home => line.range.start,
            // The very end of a wrapped line is the start of the next.
            Key::End if lines.get(row + 1).is_some_and(|next| next.range.start == line.range.end) => {
                self.text.content().floor_char_boundary(line.range.end.saturating_sub(1))
            }
            Key::End => line.range.end,
            _ => return Ok(false),
        };
        self.buffer.move_to(position, keys.shift);
        Ok(true)
    }

    /// The boxes that some characters take up. Mixed directions can make several to a line.
    fn boxes(&self, range: Range<usize>, layout: &Layout) -> Vec<Rect> {
        let mut boxes: Vec<Rect> = Vec::new();
        for (offset, _) in self.text.content().get(range.clone()).unwrap_or_default().char_indices() {
            let rect = layout.character_box(range.start + offset).abs();
            match boxes.last_mut() {
                Some(last) if last.inflate(0.5, -1.0).overlaps(rect) => *last = last.union(rect),
                _ => boxes.push(rect),
            }
        }
        boxes
    }
}

impl Behaviour for TextTool {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match (&mut self.0, event) {
            (Some(typing), Event::Press { clicks }) if typing.holds_pointer(cx.look()) => {
                typing.point_at(cx.state.modifiers.shift, cx.look());
                match clicks {
                    1 => {}
                    2 => typing.buffer.select(typing.buffer.word()),
                    _ => typing.buffer.select(typing.buffer.line()),
                }
            }
            (_, Event::Press { .. }) => {
                self.finish(cx)?;
                let existing = cx.state.under_pointer(cx.scene()).find_map(|id| Typing::existing(id, cx.look()));
                let typing = self.0.insert(match (existing, label::owner_under_pointer(cx.look())) {
                    (Some(existing), _) => existing,
                    (None, Some(owner)) => label::typing_in(owner, cx.look())?,
                    (None, None) => Typing::at_pointer(cx)?,
                });
                typing.show_every_line(cx)?;
                typing.point_at(false, cx.look());
            }
            (Some(typing), Event::Drag(_)) if typing.is_being_placed && typing.id.is_none() => typing.size_box(cx)?,
            (Some(typing), Event::Release { .. }) => {
                typing.is_being_placed = false;
                return Ok(false);
            }
            (Some(typing), Event::Restyle(change)) => {
                return formatting::new_color(change).map_or(Ok(false), |color| typing.recolor(color, cx));
            }
            (Some(typing), Event::Drag(_)) => typing.point_at(true, cx.look()),
            (Some(typing), Event::Commit(text)) => {
                let stroke = if text.chars().count() == 1 { Stroke::Character } else { Stroke::Other };
                typing.edit(stroke, cx, |buffer| buffer.insert(text))?;
                if let Some([head, foot]) = typing.caret(cx.scene()).filter(|_| cx.state.options.rich_text) {
                    cx.state.view.reveal(Rect::from_points(head, foot));
                }
            }
            (Some(typing), Event::Preedit(text, caret)) => {
                typing.edit(Stroke::Character, cx, |buffer| buffer.compose(text, caret))?
            }
            (Some(typing), Event::DeleteSurrounding(range)) => {
                typing.edit(Stroke::Deletion, cx, |buffer| buffer.delete_surrounding(range))?
            }
            (Some(_), Event::Key(key)) if key == Key::Escape || (key == Key::Enter && cx.state.modifiers.control) => {
                self.finish(cx)?
            }
            (Some(_), Event::Key(Key::Tab)) => self.finish(cx)?,
            (Some(typing), Event::Key(key)) => return typing.key(key, cx),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn finish(&mut self, cx: &mut Context<'_>) -> Result<()> {
        let Some(typing) = self.0.take() else { return Ok(()) };
        let result = typing.end(cx);
        cx.commit();
        result
    }

    fn is_busy(&self) -> bool {
        self.0.is_some()
    }

    fn own_style(&self, look: Look<'_>) -> Option<Style> {
        let typing = self.0.as_ref().filter(|_| look.state.options.rich_text)?;
        let mut style =
            typing.id.and_then(|id| look.scene().shape(id)).map_or(&typing.style, |shape| &shape.style).clone();
        let selected =
            typing.formattable(look.state).and_then(|range| text_format::color_at(&typing.text, range.start));
        match selected.map(Into::into) {
            Some(color) if style.fill.is_some() => style.set_fill_paint(Some(color)),
            Some(color) => style.set_stroke_paint(Some(color)),
            None => {}
        }
        Some(style)
    }

    fn typing(&self) -> Option<&Typing> {
        self.0.as_ref()
    }

    fn typing_mut(&mut self) -> Option<&mut Typing> {
        self.0.as_mut()
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match self.0 {
            Some(_) if look.state.options.rich_text => {
                msgid("Type the text. Select some of it to change its font or colour. Escape finishes.")
            }
            None if label::owner_under_pointer(look).is_some() => {
                msgid("Click to label this shape, or Ctrl+click for a text of its own.")
            }
            None if look.state.options.rich_text => {
                msgid("Click to type, or drag a box for text that wraps. Click a text to edit it.")
            }
            Some(_) => msgid("Type the text. Enter starts a new line; Escape finishes."),
            None => msgid("Click to start typing, or click a text to edit it."),
        }
    }

    fn cursor(&self, _: Look<'_>) -> &'static str {
        "text"
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        let Some(typing) = &self.0 else { return };
        let (layout, place) =
            (typing.layout(look.scene()), |rect: Rect| corners(rect).map(|corner| typing.transform * corner));
        let margin = look.state.view.units(4.0) / typing.transform.determinant().abs().sqrt().max(1e-6);
        aids.push(Aid::FaintLines(Aid::closed(&place(layout.frame.inflate(margin, margin / 2.0)))));
        aids.extend(
            typing.boxes(typing.buffer.selection(), &layout).into_iter().map(|rect| Aid::Highlight(place(rect))),
        );
        aids.extend(
            typing
                .boxes(typing.buffer.preedit(), &layout)
                .into_iter()
                .map(|rect| Aid::Lines(place(rect)[2..].to_vec())),
        );
        if typing.is_being_placed && typing.text.options().width.is_some() {
            aids.push(Aid::Band(Rect::from_points(look.state.pressed_at, look.state.pointer)));
        }
        aids.extend(typing.caret(look.scene()).map(Aid::Caret));
    }
}
