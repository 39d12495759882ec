//! The canvas's actions, which enable themselves.

use super::Canvas;
use crate::editor::commands::Command;
use crate::editor::page_change::PageChange;
use crate::geometry::boolean::Operation;
use crate::translation::tr;
use crate::{Align, Axis, Error, ErrorKind, Mirror, Restack, Result, Tool};
use gtk4::gio::{SimpleAction, SimpleActionGroup};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use std::cell::{OnceCell, RefCell};

#[derive(Clone, Copy)]
enum Does {
    Command(Command),
    Cut,
    Copy,
    CopyPage,
    /// At the pointer if true.
    Paste(bool),
    Menu,
    Emoji,
    /// Flips this boolean property, which is also its state.
    Toggle(&'static str),
    /// Takes a tool's short name, which is also its state.
    ChooseTool,
}

const ACTIONS: &[(&str, Does)] = &[
    ("history.undo", Does::Command(Command::Undo)),
    ("history.redo", Does::Command(Command::Redo)),
    ("history.repeat", Does::Command(Command::Repeat)),
    ("clipboard.cut", Does::Cut),
    ("clipboard.copy", Does::Copy),
    ("clipboard.copy-page", Does::CopyPage),
    ("clipboard.paste", Does::Paste(false)),
    ("clipboard.paste-at-pointer", Does::Paste(true)),
    ("selection.select-all", Does::Command(Command::SelectAll)),
    ("selection.select-none", Does::Command(Command::SelectNone)),
    ("selection.select-beneath", Does::Command(Command::SelectBeneath)),
    ("selection.delete", Does::Command(Command::Delete)),
    ("selection.duplicate", Does::Command(Command::Duplicate)),
    ("selection.lock", Does::Command(Command::Lock(true))),
    ("selection.unlock", Does::Command(Command::Lock(false))),
    ("arrange.group", Does::Command(Command::Group)),
    ("arrange.ungroup", Does::Command(Command::Ungroup)),
    ("arrange.raise", Does::Command(Command::Restack(Restack::Raise))),
    ("arrange.lower", Does::Command(Command::Restack(Restack::Lower))),
    ("arrange.to-front", Does::Command(Command::Restack(Restack::ToFront))),
    ("arrange.to-back", Does::Command(Command::Restack(Restack::ToBack))),
    ("arrange.align-left", Does::Command(Command::Align(Align::Left))),
    ("arrange.align-center", Does::Command(Command::Align(Align::Center))),
    ("arrange.align-right", Does::Command(Command::Align(Align::Right))),
    ("arrange.align-top", Does::Command(Command::Align(Align::Top))),
    ("arrange.align-middle", Does::Command(Command::Align(Align::Middle))),
    ("arrange.align-bottom", Does::Command(Command::Align(Align::Bottom))),
    ("arrange.distribute-horizontally", Does::Command(Command::Distribute(Axis::Horizontal))),
    ("arrange.distribute-vertically", Does::Command(Command::Distribute(Axis::Vertical))),
    ("arrange.mirror-x", Does::Command(Command::Mirror(Mirror::X))),
    ("arrange.mirror-y", Does::Command(Command::Mirror(Mirror::Y))),
    ("arrange.mirror-point", Does::Command(Command::Mirror(Mirror::Point))),
    ("arrange.rotate-left", Does::Command(Command::Rotate(-90.0))),
    ("arrange.rotate-right", Does::Command(Command::Rotate(90.0))),
    ("path.from-shape", Does::Command(Command::ToPath)),
    ("path.from-stroke", Does::Command(Command::StrokeToPath)),
    ("path.union", Does::Command(Command::Combine(Operation::Unite))),
    ("path.subtract", Does::Command(Command::Combine(Operation::Subtract))),
    ("path.intersect", Does::Command(Command::Combine(Operation::Intersect))),
    ("path.exclude", Does::Command(Command::Combine(Operation::Exclude))),
    ("path.smooth-node", Does::Command(Command::SmoothNode(true))),
    ("path.corner-node", Does::Command(Command::SmoothNode(false))),
    ("typing.insert-emoji", Does::Emoji),
    ("layer.add", Does::Command(Command::AddLayer)),
    ("layer.remove", Does::Command(Command::RemoveLayer)),
    ("layer.raise", Does::Command(Command::ShiftLayer(true))),
    ("layer.lower", Does::Command(Command::ShiftLayer(false))),
    ("layer.take-selection", Does::Command(Command::MoveToLayer)),
    ("page.clear", Does::Command(Command::ClearPage)),
    ("page.clear-guides", Does::Command(Command::ClearGuides)),
    ("page.rotate-left", Does::Command(Command::Page(PageChange::Rotate(-90.0)))),
    ("page.rotate-right", Does::Command(Command::Page(PageChange::Rotate(90.0)))),
    ("page.rotate-half", Does::Command(Command::Page(PageChange::Rotate(180.0)))),
    ("page.mirror-x", Does::Command(Command::Page(PageChange::Flip(Mirror::X)))),
    ("page.mirror-y", Does::Command(Command::Page(PageChange::Flip(Mirror::Y)))),
    ("page.fit-content", Does::Command(Command::Page(PageChange::FitContent))),
    ("page.crop-to-selection", Does::Command(Command::CropToSelection)),
    ("view.zoom-in", Does::Command(Command::Zoom(true))),
    ("view.zoom-out", Does::Command(Command::Zoom(false))),
    ("view.actual-size", Does::Command(Command::ActualSize)),
    ("view.fit-page", Does::Command(Command::FitPage)),
    ("view.fit-selection", Does::Command(Command::FitSelection)),
    ("view.reset", Does::Command(Command::ResetView)),
    ("view.show-rulers", Does::Toggle("show-rulers")),
    ("view.show-grid", Does::Toggle("show-grid")),
    ("view.show-pixel-grid", Does::Toggle("show-pixel-grid")),
    ("view.snap-to-grid", Does::Toggle("snap-to-grid")),
    ("view.snap-to-guides", Does::Toggle("snap-to-guides")),
    ("view.snap-to-shapes", Does::Toggle("snap-to-shapes")),
    ("view.snap-to-alignment", Does::Toggle("snap-to-alignment")),
    ("menu.popup", Does::Menu),
    ("tool.choose", Does::ChooseTool),
    ("tool.finish", Does::Command(Command::Finish)),
];

pub(super) fn tool_named(name: &str) -> Option<Tool> {
    Tool::ALL.iter().chain(Tool::EXTRA).copied().chain([Tool::Custom, Tool::None]).find(|&tool| tool.name() == name)
}

/// Groups, not class actions, so that a window's menus can be given the very same ones.
#[derive(Default)]
pub(super) struct Actions {
    groups: OnceCell<Vec<(&'static str, SimpleActionGroup)>>,
    /// In the order of `ACTIONS`.
    actions: OnceCell<Vec<SimpleAction>>,
    /// The names of those that the host has turned off.
    disabled: RefCell<Vec<&'static str>>,
}

impl Actions {
    pub fn install(&self, canvas: &Canvas) {
        let mut groups: Vec<(&str, SimpleActionGroup)> = Vec::new();
        let mut actions = Vec::new();
        for &(full_name, does) in ACTIONS {
            let (prefix, name) = full_name.split_once('.').unwrap_or_default();
            let action = match does {
                Does::Toggle(_) => SimpleAction::new_stateful(name, None, &false.to_variant()),
                Does::ChooseTool => SimpleAction::new_stateful(name, Some(glib::VariantTy::STRING), &"".to_variant()),
                _ => SimpleAction::new(name, None),
            };
            action.connect_activate(glib::clone!(
                #[weak]
                canvas,
                move |_, parameter| canvas.perform(does, parameter)
            ));
            action.connect_change_state(glib::clone!(
                #[weak]
                canvas,
                move |action, state| {
                    if action.state().as_ref() != state {
                        canvas.perform(does, state);
                    }
                }
            ));
            if groups.last().is_none_or(|(last, _)| *last != prefix) {
                groups.push((prefix, SimpleActionGroup::new()));
            }
            groups.last().into_iter().for_each(|(_, group)| group.add_action(&action));
            actions.push(action);
        }
        self.groups.get_or_init(|| groups);
        self.actions.get_or_init(|| actions);
        self.insert_into(canvas.upcast_ref());
    }

    pub fn insert_into(&self, widget: &gtk4::Widget) {
        for (prefix, group) in self.groups.get().into_iter().flatten() {
            widget.insert_action_group(prefix, Some(group));
        }
    }

    pub fn is_turned_off(&self, name: &str) -> bool {
        self.disabled.borrow().contains(&name)
    }

    pub fn update(&self, canvas: &Canvas) {
        for (&(name, does), action) in ACTIONS.iter().zip(self.actions.get().into_iter().flatten()) {
            match does {
                Does::Toggle(property) => action.set_state(&canvas.property::<bool>(property).to_variant()),
                Does::ChooseTool => action.set_state(&canvas.tool().name().to_variant()),
                _ => {}
            }
            action.set_enabled(!self.is_turned_off(name) && canvas.can(does));
        }
    }
}

fn position_of(name: &str) -> Result<usize> {
    let position = ACTIONS.iter().position(|(known, _)| *known == name);
    position.ok_or_else(|| Error::new(ErrorKind::NotFound, tr!("there is no action called “{name}”", name)))
}

impl Canvas {
    /// Turns off an action such as `selection.delete`, with its keys and its menu items, until it is turned on
    /// again. One that is on still disables itself while it would do nothing.
    pub fn set_action_enabled(&self, name: &str, enabled: bool) -> Result<()> {
        let (name, _) = ACTIONS[position_of(name)?];
        let disabled = &self.imp().actions.disabled;
        disabled.borrow_mut().retain(|&other| other != name);
        disabled.borrow_mut().extend((!enabled).then_some(name));
        self.configure(|editor, _| {
            editor.state.options.keys_delete = !disabled.borrow().contains(&"selection.delete");
            editor.state.options.keys_choose_tools = !disabled.borrow().contains(&"tool.choose");
        });
        Ok(())
    }

    /// Whether an action would do anything now.
    pub fn is_action_enabled(&self, name: &str) -> bool {
        position_of(name).is_ok_and(|position| {
            let (name, does) = ACTIONS[position];
            !self.imp().actions.is_turned_off(name) && self.can(does)
        })
    }

    fn can(&self, does: Does) -> bool {
        let is_enabled = |command| self.inspect(|editor, history| editor.is_enabled(command, history));
        match does {
            Does::Command(command) => is_enabled(command),
            Does::Cut => is_enabled(Command::Cut),
            Does::Copy => self.editor().can_copy(),
            Does::Emoji => self.can_choose_emoji(),
            Does::Paste(_) => self.editor().state.takes_edits() && self.clipboard_has_something(),
            _ => true,
        }
    }

    fn perform(&self, does: Does, parameter: Option<&glib::Variant>) {
        match does {
            Does::Command(command) => drop(self.act(|editor, history| editor.command(command, history))),
            Does::Copy => self.copy(),
            Does::CopyPage => self.copy_page(),
            Does::Emoji => self.choose_emoji(),
            Does::Cut => {
                self.copy();
                self.perform(Does::Command(Command::Cut), None);
            }
            Does::Paste(at_pointer) => self.paste(at_pointer),
            Does::Menu => self.show_menu(None),
            Does::Toggle(property) => self.set_property(property, !self.property::<bool>(property)),
            Does::ChooseTool => {
                parameter.and_then(|name| tool_named(name.str()?)).into_iter().for_each(|tool| self.set_tool(tool))
            }
        }
    }
}
