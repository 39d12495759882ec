//! Runs the editor, and turns what it did into signals once nothing is borrowed.

use super::Canvas;
use crate::editor::commands::Command;
use crate::editor::input::{Input, Modifiers};
use crate::editor::options::Options;
use crate::editor::{Editor, Effects};
use crate::scene::history::{Direction, History, IdSet, News, Reporting};
use crate::text::Alignment;
use crate::translation::{tr, translate};
use crate::{Drag, Font, LayerId, Point, Scene, Style, Tool};
use gtk4::gdk;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use std::cell::Ref;

/// What the host was last told. Whatever differs from it is notified, so no change can be missed
/// or told twice.
#[derive(Clone)]
pub(super) struct Reported {
    selection: IdSet,
    pivot: Option<Point>,
    tool: Tool,
    zoom: f64,
    show_rulers: bool,
    options: Options,
    style: Style,
    font: Font,
    text_alignment: Alignment,
    radial_gradient: bool,
    layer: LayerId,
    hint: String,
    hovered: u64,
    rendering: bool,
    cursor: Cursor,
    min_zoom: f64,
    max_zoom: f64,
    show_page: bool,
    description: String,
}

#[derive(Clone, PartialEq)]
enum Cursor {
    Named(String),
    Hosts(gdk::Cursor),
}

impl Reported {
    /// The properties that differ.
    fn differences(&self, old: &Self) -> impl Iterator<Item = &'static str> + use<> {
        macro_rules! compare {
            ($($name:literal: $($field:ident).+),* $(,)?) => { [$(($name, self.$($field).+ != old.$($field).+)),*] };
        }
        let compared = compare! {
            "tool": tool, "tool-names": options.tools, "zoom": zoom, "editable": options.editable, "hint": hint,
            "hovered-id": hovered, "layer-id": layer, "rendering": rendering,
            "style": style, "stroke-color": style.stroke, "fill-color": style.fill, "stroke-width": style.width, "font": font,
            "corner-radius": options.corner_radius, "eraser-width": options.eraser_width, "erase-whole": options.erase_whole,
            "bucket-tolerance": options.bucket_tolerance, "clip-keep": options.clip_keep, "clip-algorithm": options.clip_algorithm,
            "show-rulers": show_rulers, "show-grid": options.show_grid, "show-pixel-grid": options.show_pixel_grid,
            "grid-spacing": options.grid_spacing, "snap-to-grid": options.snap_to_grid,
            "snap-to-guides": options.snap_to_guides, "snap-to-shapes": options.snap_to_shapes,
            "pick-tolerance": options.pick_tolerance, "attach-ends": options.attach_ends, "label-shapes": options.label_shapes,
            "pick-inside": options.pick_inside, "pick-backdrop": options.pick_backdrop, "restyle-next": options.restyle_next,
            "enter-groups": options.enter_groups, "smooth-nodes": options.smooth_nodes,
            "rich-text": options.rich_text, "paste-sets-page": options.paste_sets_page, "text-alignment": text_alignment,
            "keep-aspect": options.keep_aspect, "scale-strokes": options.scale_strokes, "snap-to-alignment": options.snap_to_alignment,
            "star-points": options.star_points, "star-ratio": options.star_ratio, "polygon-sides": options.polygon_sides,
            "pixelate": options.pixelate, "radial-gradient": radial_gradient, "eraser-size": options.eraser_size,
            "min-zoom": min_zoom, "max-zoom": max_zoom, "show-page": show_page,
            "axes": options.axes, "show-control-polygon": options.show_control_polygon,
        };
        compared.into_iter().filter(|(_, differs)| *differs).map(|(name, _)| name)
    }
}

/// The selection, for a screen reader.
fn describe(selection: &IdSet, scene: &Scene) -> String {
    match selection.first().and_then(|&id| scene.shape(id)) {
        None => tr!("Drawing, nothing selected"),
        Some(_) if selection.len() > 1 => tr!("Drawing, {count} shapes selected", count = selection.len()),
        Some(shape) => {
            let content = if let crate::Geometry::Text(text) = &shape.geometry { Some(text.content()) } else { None };
            let name =
                shape.name().or(content).map(|name| format!(" “{}”", name.replace('\0', " "))).unwrap_or_default();
            tr!("Drawing, {shape} selected", shape = translate(shape.geometry.name()) + &name)
        }
    }
}

impl Canvas {
    pub(super) fn editor(&self) -> Ref<'_, Editor> {
        self.imp().editor.borrow()
    }

    pub(super) fn inspect<T>(&self, look: impl FnOnce(&Editor, &History) -> T) -> T {
        let document = self.imp().shown.borrow();
        look(&self.editor(), &document.history())
    }

    /// Changes the editor in a way that leaves the document alone.
    pub(super) fn configure(&self, change: impl FnOnce(&mut Editor, &History)) {
        self.document().catch_up();
        {
            let (document, mut editor) = (self.imp().shown.borrow(), self.imp().editor.borrow_mut());
            let history = document.history();
            change(&mut editor, &history);
            editor.settle_view(&history);
        }
        self.refresh();
    }

    /// As [`drive`](Self::drive), for what may start an edit: other canvases finish theirs first.
    pub(super) fn act(&self, operation: impl FnOnce(&mut Editor, &mut History) -> Effects) -> bool {
        let document = self.imp().shown.borrow().clone();
        document.interrupt(Some(self), true);
        self.drive(operation)
    }

    /// Runs one operation of the editor, and acts on its effects. Returns whether it was handled.
    pub(super) fn drive(&self, operation: impl FnOnce(&mut Editor, &mut History) -> Effects) -> bool {
        let document = self.imp().shown.borrow().clone();
        document.catch_up();
        self.imp().editor.borrow_mut().state.asks_about_moves = self.has_handler("move-requested");
        let mut effects = operation(&mut self.imp().editor.borrow_mut(), &mut document.history());
        if let Some(proposal) = effects.proposal.take() {
            effects.editing = self.ask_about_moves(&proposal).editing.or(effects.editing);
        }
        document.publish();
        if let Some(edit) = effects.editing.filter(|_| self.inspect(Editor::has_gesture)) {
            document.reporting(Reporting::Gesture, || self.emit_by_name::<()>("editing", &[&edit]));
        }
        if let Some(drag) = effects.custom_drag {
            self.run_custom_tool(&drag);
        }
        if let Some(id) = effects.activated {
            self.emit_by_name::<()>("shape-activated", &[&u64::from(id)]);
        }
        if effects.wants_menu {
            let at = self.editor().state.pointer();
            self.show_menu(at);
        }
        effects.handled
    }

    pub(super) fn has_handler(&self, signal: &str) -> bool {
        let signal = glib::subclass::SignalId::lookup(signal, Self::static_type());
        signal.is_some_and(|signal| glib::signal::signal_has_handler_pending(self, signal, None, false))
    }

    /// Gives `input` to the host, and then to the editor. Returns whether either used it.
    pub(super) fn send(&self, input: Input, modifiers: Modifiers) -> bool {
        self.offer_to_host(&input, modifiers) || self.tell_editor(input, modifiers)
    }

    pub(super) fn tell_editor(&self, input: Input, modifiers: Modifiers) -> bool {
        let send = |editor: &mut Editor, history: &mut History| editor.input(&input, modifiers, history);
        if matches!(input, Input::Press { .. } | Input::KeyDown(_)) { self.act(send) } else { self.drive(send) }
    }

    pub(super) fn lose_input(&self) {
        self.ignore_touches();
        self.send(Input::Lost, Modifiers::default());
    }

    fn run_custom_tool(&self, drag: &Drag) {
        let Some(tool) = self.imp().custom_tool.borrow().clone() else { return };
        let label = tool.label();
        let mut draft = self.document().history().draft();
        let draft = tool.drag(&mut draft.scene, drag).map(|()| draft);
        self.act(|editor, history| editor.apply_custom(&label, draft, drag.finished, history));
    }

    /// Ends what this canvas is in the middle of. Returns whether there was anything.
    pub(in crate::widget) fn interrupt(&self, keep: bool) -> bool {
        let is_busy = self.inspect(Editor::is_busy);
        if is_busy {
            self.drive(|editor, history| editor.stop(keep, history));
        }
        is_busy
    }

    /// Lets an undo or a redo act on what this canvas is in the middle of. Returns whether it did.
    pub(in crate::widget) fn take_undo(&self, direction: Direction) -> bool {
        if !self.editor().is_typing() {
            return self.interrupt(false);
        }
        let command = if direction == Direction::Undo { Command::Undo } else { Command::Redo };
        self.drive(|editor, history| editor.command(command, history));
        true
    }

    pub(in crate::widget) fn prepare_to_save(&self) {
        self.drive(Editor::prepare_to_save);
    }

    /// Takes in what has happened to the document. It calls no host code.
    pub(in crate::widget) fn absorb(&self, news: &News) {
        let (imp, document) = (self.imp(), self.imp().shown.borrow());
        let history = document.history();
        imp.editor.borrow_mut().follow(news, &history);
        if news.is_new_drawing {
            imp.painter.forget();
            imp.children.forget_shapes();
        }
        if !news.damage.areas().is_empty() {
            imp.painter.damage(&news.damage, history.scene().page().mode);
            self.queue_draw();
        }
    }

    pub(super) fn current_hint(&self) -> String {
        let hint = self.inspect(|editor, history| editor.hint(history));
        let custom = self.imp().custom_tool.borrow().clone();
        custom.filter(|_| hint.is_empty()).map_or(hint, |tool| tool.hint().replace('\0', " "))
    }

    /// A shape's cursor comes before the host's for the whole canvas, and that before the tool's.
    fn wanted_cursor(&self, editor: &Editor, history: &History) -> Cursor {
        let around = self.hovered().into_iter().flat_map(|id| history.scene().lineage(id));
        let of_shape = around.filter(|_| !editor.state.tool().draws()).find_map(|node| node.shape.cursor());
        let of_shape = of_shape.map(|name| Cursor::Named(name.replace('\0', " ")));
        let hosts = of_shape.or_else(|| self.tool_cursor().map(Cursor::Hosts));
        hosts
            .filter(|_| !editor.needs_own_cursor(history))
            .unwrap_or_else(|| Cursor::Named(editor.cursor(history).into()))
    }

    /// Brings the cursor, the aids, the actions and the scroll bars up to date, and notifies.
    pub(in crate::widget) fn refresh(&self) {
        let (imp, hint) = (self.imp(), self.current_hint());
        let now = self.inspect(|editor, history| {
            let state = &editor.state;
            if !editor.is_pressed() {
                imp.hovered_id.set(editor.hovered(history).map_or(0, u64::from));
            }
            if imp.painter.stage(editor, history) {
                self.queue_draw();
            }
            Reported {
                selection: state.selection().clone(),
                pivot: state.pivot(),
                tool: state.tool(),
                zoom: state.view.zoom(),
                show_rulers: state.view.inset > 0.0,
                options: state.options.clone(),
                style: editor.style(history),
                font: editor.font(history),
                text_alignment: editor.text_alignment(history),
                radial_gradient: editor.has_radial_gradient(history),
                layer: state.layer(history.scene()),
                hint,
                hovered: imp.hovered_id.get(),
                rendering: imp.painter.is_behind(),
                cursor: self.wanted_cursor(editor, history),
                min_zoom: state.view.min_zoom(),
                max_zoom: state.view.max_zoom(),
                show_page: state.view.has_page,
                description: describe(state.selection(), history.scene()),
            }
        });
        let old = imp.reported.replace(Some(now.clone()));
        if old.as_ref().is_none_or(|old| old.cursor != now.cursor) {
            match &now.cursor {
                Cursor::Named(name) => self.set_cursor_from_name(Some(name)),
                Cursor::Hosts(cursor) => self.set_cursor(Some(cursor)),
            }
        }
        if old.as_ref().is_none_or(|old| old.description != now.description) {
            imp.caption.announce(self.upcast_ref(), &now.description);
        }
        imp.input_method.follow(self);
        imp.actions.update(self);
        imp.scrolling.update(self);
        imp.children.follow(self);
        imp.spoken_shapes.follow(self);

        let Some(old) = old else { return };
        now.differences(&old).for_each(|name| self.notify(name));
        if now.selection != old.selection {
            self.emit_by_name::<()>("selection-changed", &[]);
        }
        if now.pivot != old.pivot {
            self.emit_by_name::<()>("pivot-changed", &[]);
        }
        self.report_crossing();
    }
}
