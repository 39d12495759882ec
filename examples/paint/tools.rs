//! The tool palette and the Draw menu.

use crate::icon::Icon;
use crate::window::Window;
use easel::Tool;
use easel::gtk::{self, gio, prelude::*};

impl Window {
    pub fn set_up_tools(&self) {
        for (&tool, index) in Tool::ALL.iter().zip(0..) {
            // The action, and our icon, go by the tool's short name.
            let name = tool.name();
            let (action, key) = (format!("tool.choose::{name}"), tool.key().map(String::from).unwrap_or_default());
            let tooltip = format!("{} ({})", tool.label(), key.to_uppercase());
            let button = gtk::ToggleButton::builder()
                .child(&Icon::new(&name))
                .tooltip_text(tooltip)
                .has_frame(false)
                .focus_on_click(false)
                .build();
            button.set_detailed_action_name(&action);
            self.ui.get::<gtk::Grid>("tools").attach(&button, index % 2, index / 2, 1, 1);

            let item = gio::MenuItem::new(Some(tool.label()), Some(&action));
            item.set_attribute_value("accel", Some(&key.to_variant()));
            let is_shape = !matches!(
                tool,
                Tool::Select
                    | Tool::Points
                    | Tool::Brush
                    | Tool::Eraser
                    | Tool::Text
                    | Tool::Bucket
                    | Tool::Picker
                    | Tool::Clip
                    | Tool::Pan
            );
            self.menus.get::<gio::Menu>(if is_shape { "shape_menu" } else { "tool_menu" }).append_item(&item);
        }
    }
}
