//! The list of layers, the top one first.

use crate::dialogs;
use crate::ui::icon_button;
use crate::window::Window;
use easel::gtk::{self, glib::clone, prelude::*};
use easel::{Layer, LayerId};
use std::rc::Rc;

impl Window {
    pub fn set_up_layers(self: &Rc<Self>) {
        let list: gtk::ListBox = self.ui.get("layers");
        list.connect_selected_rows_changed(self.on_change(|this, list: &gtk::ListBox| {
            let chosen = list
                .selected_row()
                .and_then(|row| this.listed_layers.borrow().iter().rev().nth(row.index() as usize).map(Layer::id));
            chosen.inspect(|&layer| this.canvas().set_layer(layer));
        }));
        list.connect_row_activated(clone!(
            #[weak(rename_to = this)]
            self,
            move |_, _| this.spawn(Self::rename_layer)
        ));
        self.on_number("layer_opacity", |this, percent| {
            this.change_layer(this.canvas().layer(), "Layer Opacity", |layer| layer.opacity = percent as f32 / 100.0)
        });
    }

    fn change_layer(&self, id: LayerId, label: &str, change: impl FnOnce(&mut Layer)) {
        self.tab().finish_drawing();
        self.check(
            "The layer could not be changed",
            self.tab().document().edit(label, |scene| scene.update_layer(id, change)),
        );
    }

    pub async fn rename_layer(self: Rc<Self>) {
        let id = self.canvas().layer();
        let name =
            self.tab().document().scene().layer(id).map(|layer| layer.name.replace('\0', " ")).unwrap_or_default();
        let entry = gtk::Entry::builder().text(name).width_chars(28).build();
        if dialogs::form(&self.widget, "Rename Layer", entry.upcast_ref(), "_Rename").await
            && !entry.text().trim().is_empty()
        {
            self.change_layer(id, "Rename Layer", |layer| layer.name = entry.text().trim().into());
        }
    }

    fn row_for(self: &Rc<Self>, layer: &Layer) -> gtk::Box {
        let (row, id) = (gtk::Box::new(gtk::Orientation::Horizontal, 4), layer.id());
        let toggle = |(icon, label): (&str, &'static str), flip: fn(&mut Layer)| {
            let button = icon_button(icon, label);
            button.connect_clicked(clone!(
                #[weak(rename_to = this)]
                self,
                move |_| this.change_layer(id, label, flip)
            ));
            button
        };
        let name = gtk::Label::builder()
            .label(layer.name.replace('\0', " "))
            .tooltip_text("Double-click to rename")
            .xalign(0.0)
            .hexpand(true);
        row.append(&toggle(
            if layer.visible { ("visible", "Hide Layer") } else { ("hidden", "Show Layer") },
            |layer| layer.visible ^= true,
        ));
        row.append(&name.ellipsize(gtk::pango::EllipsizeMode::End).max_width_chars(1).build());
        row.append(&toggle(
            if layer.locked { ("locked", "Unlock Layer") } else { ("unlocked", "Lock Layer") },
            |layer| layer.locked ^= true,
        ));
        row
    }

    pub fn sync_layers(self: &Rc<Self>) {
        let (list, scene, current) =
            (self.ui.get::<gtk::ListBox>("layers"), self.tab().document().scene(), self.canvas().layer());
        let listed = self.listed_layers.replace(scene.layers().to_vec());
        // Rows are kept where they can be, so that the keyboard focus stays in the list.
        for (index, layer) in (0..).zip(scene.layers().iter().rev()) {
            match list.row_at_index(index) {
                Some(_) if listed.iter().rev().nth(index as usize) == Some(layer) => {}
                Some(row) => {
                    if row.focus_child().is_some() {
                        row.grab_focus();
                    }
                    row.set_child(Some(&self.row_for(layer)));
                }
                None => list.append(&self.row_for(layer)),
            }
            if layer.id() == current {
                list.select_row(list.row_at_index(index).as_ref());
                self.show_number("layer_opacity", f64::from(layer.opacity) * 100.0);
            }
        }
        std::iter::from_fn(|| list.row_at_index(scene.layers().len() as i32)).for_each(|row| list.remove(&row));
    }
}
