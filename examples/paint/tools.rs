//! The tool palette, where related tools share a button, and the Draw menu.

use crate::icon::Icon;
use crate::translation::{library_name, msgid, tr, translate};
use crate::ui::Ui;
use crate::window::Window;
use easel::Tool;
use easel::gtk::{self, gdk, gio, glib::clone, prelude::*};
use std::cell::Cell;
use std::rc::Rc;

/// Each button's tools, with their name in the menu if they are several. There are two buttons to a row.
const GROUPS: [(&str, &[Tool]); 22] = [
    ("", &[Tool::Select]),
    ("", &[Tool::Points]),
    ("", &[Tool::Marquee]),
    ("", &[Tool::Lasso]),
    (msgid("Cr_op and Clip"), &[Tool::Crop, Tool::Clip]),
    ("", &[Tool::Pan]),
    ("", &[Tool::Brush]),
    ("", &[Tool::Highlighter]),
    ("", &[Tool::Eraser]),
    ("", &[Tool::Obscure]),
    (msgid("_Lines"), &[Tool::Line, Tool::Polyline, Tool::Arc]),
    (msgid("_Arrows"), &[Tool::Arrow, Tool::Connector]),
    (msgid("_Boxes"), &[Tool::Rectangle, Tool::RoundedRectangle, Tool::Diamond]),
    (msgid("_Ellipses"), &[Tool::Ellipse, Tool::Circle]),
    (msgid("_Stars and Polygons"), &[Tool::Star, Tool::RegularPolygon, Tool::Polygon, Tool::Cube]),
    (msgid("C_urves"), &[Tool::Pen, Tool::Bezier, Tool::BSpline]),
    ("", &[Tool::Text]),
    ("", &[Tool::Marker]),
    ("", &[Tool::Bucket]),
    ("", &[Tool::Gradient]),
    ("", &[Tool::Picker]),
    ("", &[Tool::ClearColor]),
];

/// One button of the palette. It stands for the last of its tools that was used.
pub struct ToolButton {
    tools: &'static [Tool],
    shown: Cell<Tool>,
    button: gtk::ToggleButton,
    icon: Icon,
}

fn action_of(tool: Tool) -> String {
    format!("tool.choose::{}", tool.name())
}

/// Its key, as an accelerator and in words.
fn key_of(tool: Tool) -> [String; 2] {
    match tool.key().unwrap_or_default() {
        key if key.is_uppercase() => [format!("<Shift>{}", key.to_lowercase()), format!("Shift+{key}")],
        key => [key.into(), key.to_uppercase().collect()],
    }
}

fn menu_item(tool: Tool) -> gio::MenuItem {
    let item = gio::MenuItem::new(Some(&library_name(tool.label())), Some(&action_of(tool)));
    item.set_attribute_value("accel", Some(&key_of(tool)[0].to_variant()));
    item
}

/// The list that opens beside a button of several tools.
fn flyout(tools: &[Tool]) -> gtk::Popover {
    let list = gtk::Box::new(gtk::Orientation::Vertical, 0);
    let popover = gtk::Popover::builder().child(&list).position(gtk::PositionType::Right).build();
    for &tool in tools {
        let row = gtk::Box::new(gtk::Orientation::Horizontal, 8);
        row.append(&Icon::new(&tool.name()));
        row.append(
            &gtk::Label::builder().label(library_name(tool.label())).xalign(0.0).hexpand(true).margin_end(12).build(),
        );
        row.append(&gtk::Label::builder().label(&key_of(tool)[1]).css_classes(["dim-label"]).build());
        let button = gtk::Button::builder().child(&row).has_frame(false).build();
        button.set_detailed_action_name(&action_of(tool));
        button.connect_clicked(clone!(
            #[weak]
            popover,
            move |_| popover.popdown()
        ));
        list.append(&button);
    }
    popover
}

impl ToolButton {
    fn show(&self, tool: Tool) {
        self.shown.set(tool);
        self.icon.set_icon(tool.name());
        let others: Vec<String> =
            self.tools.iter().filter(|&&other| other != tool).map(|other| library_name(other.label())).collect();
        let more = if others.is_empty() {
            String::new()
        } else {
            "\n".to_owned() + &tr!("Click again for {tools}", tools = others.join(", "))
        };
        self.button.set_tooltip_text(Some(&format!("{} ({}){more}", library_name(tool.label()), key_of(tool)[1])));
    }
}

pub fn list_in(menus: &Ui) {
    for (title, tools) in GROUPS {
        if let &[tool] = tools {
            // The menu has to fit a small screen.
            menus.get::<gio::Menu>("single_tools").append_item(&menu_item(tool));
        } else {
            let submenu = gio::Menu::new();
            tools.iter().for_each(|&tool| submenu.append_item(&menu_item(tool)));
            menus.get::<gio::Menu>("tool_menu").append_submenu(Some(&translate(title)), &submenu);
        }
    }
}

impl Window {
    pub fn set_up_tools(self: &Rc<Self>) {
        for ((_, tools), index) in GROUPS.into_iter().zip(0..) {
            self.ui.get::<gtk::Grid>("tools").attach(&self.tool_button(tools), index % 2, index / 2, 1, 1);
        }
    }

    fn tool_button(self: &Rc<Self>, tools: &'static [Tool]) -> gtk::Overlay {
        let icon = Icon::new(&tools[0].name());
        let button = gtk::ToggleButton::builder().child(&icon).has_frame(false).focus_on_click(false).build();
        let cell = gtk::Overlay::builder().child(&button).build();
        let list = (tools.len() > 1).then(|| flyout(tools));
        if let Some(list) = &list {
            let mark = Icon::new("flyout");
            mark.set_halign(gtk::Align::End);
            mark.set_valign(gtk::Align::End);
            mark.set_can_target(false);
            cell.add_overlay(&mark);
            list.set_parent(&button);
            button.connect_destroy(clone!(
                #[weak]
                list,
                move |_| list.unparent()
            ));
            let secondary = gtk::GestureClick::builder().button(gdk::BUTTON_SECONDARY).build();
            secondary.connect_released(clone!(
                #[weak]
                list,
                move |_, _, _, _| list.popup()
            ));
            button.add_controller(secondary);
        }
        let own = Rc::new(ToolButton { tools, shown: tools[0].into(), button: button.clone(), icon });
        own.show(tools[0]);
        button.connect_clicked(clone!(
            #[weak(rename_to = this)]
            self,
            #[weak]
            own,
            move |_| {
                match &list {
                    Some(list) if this.canvas().tool() == own.shown.get() => list.popup(),
                    _ => this.canvas().set_tool(own.shown.get()),
                }
                this.sync_tools();
            }
        ));
        self.tool_buttons.borrow_mut().push(own);
        cell
    }

    pub fn sync_tools(&self) {
        let tool = self.canvas().tool();
        for own in self.tool_buttons.borrow().iter() {
            let is_active = own.tools.contains(&tool);
            if is_active && own.shown.get() != tool {
                own.show(tool);
            }
            own.button.set_active(is_active);
        }
    }
}

#[cfg(test)]
#[test]
fn every_tool_has_one_button_and_a_key_of_its_own() {
    let all = [Tool::ALL, Tool::EXTRA].concat();
    for tool in &all {
        assert_eq!(GROUPS.iter().filter(|(_, tools)| tools.contains(tool)).count(), 1, "{tool:?}");
        assert_eq!(all.iter().filter(|other| other.key() == tool.key()).count(), 1, "{tool:?}");
    }
}
