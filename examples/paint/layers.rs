//! The list of layers and their shapes, the top one first.

use crate::dialogs;
use crate::outline_model::OutlineModel;
use crate::outline_row::RowView;
use crate::outline_rows::{self, Row};
use crate::translation::tr;
use crate::window::Window;
use easel::gtk::{self, gio, glib, prelude::*};
use easel::{Edit, EditKind, LayerId, Scene, ShapeId, Tool};
use glib::clone;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The rows of a drawing with more shapes than this are listed on another thread.
const MOST_LISTED_AT_ONCE: usize = 10_000;

/// The list, and what about it is out of date.
#[derive(Default)]
pub struct Outline {
    model: OutlineModel,
    views: RefCell<Vec<Rc<RowView>>>,
    has_old_rows: Cell<bool>,
    has_old_views: Cell<bool>,
    has_old_selection: Cell<bool>,
    is_listing: Cell<bool>,
    /// A shape to scroll to, once it has a row.
    to_reveal: Cell<Option<ShapeId>>,
    current_layer: Cell<Option<LayerId>>,
}

impl Outline {
    pub fn note(&self, edit: &Edit) {
        self.has_old_views.set(true);
        if !matches!(edit.kind(), EditKind::Transform | EditKind::Style) {
            self.has_old_rows.set(true);
        }
    }

    pub fn note_selection(&self) {
        self.has_old_selection.set(true);
    }

    /// For another tab, in which the rows' ids would mean other shapes.
    pub fn start_afresh(&self) {
        self.model.set_rows(Vec::new(), outline_rows::difference(&self.model.rows(), &[]));
        self.has_old_rows.set(true);
        self.has_old_selection.set(true);
    }

    fn view_in(&self, item: &gtk::ListItem) -> Option<Rc<RowView>> {
        let child = item.child()?;
        self.views.borrow().iter().find(|view| view.widget == child).cloned()
    }
}

impl Window {
    pub fn set_up_layers(self: &Rc<Self>) {
        let factory = gtk::SignalListItemFactory::new();
        let on = |signal: &str, act: fn(&Rc<Self>, &gtk::ListItem)| {
            let this = Rc::downgrade(self);
            factory.connect_local(signal, false, move |arguments| {
                act(&this.upgrade()?, &arguments[1].get().ok()?);
                None
            });
        };
        on("setup", |this, item| {
            let view = this.new_row_view();
            item.set_child(Some(&view.widget));
            this.outline.views.borrow_mut().push(view);
        });
        on("bind", |this, item| {
            if let Some(view) = this.outline.view_in(item) {
                view.row.set(item.item().and_downcast::<glib::BoxedAnyObject>().map(|row| *row.borrow()));
                this.show_row(&view, &this.tab().document().scene());
            }
        });
        on("teardown", |this, item| {
            this.outline.views.borrow_mut().retain(|view| item.child().as_ref() != Some(view.widget.upcast_ref()))
        });

        let list: gtk::ListView = self.ui.get("layers");
        list.set_factory(Some(&factory));
        list.set_model(Some(&self.outline.model));
        list.connect_activate(clone!(
            #[weak(rename_to = this)]
            self,
            move |_, position| {
                if let Some(row) = this.outline.model.row(position) {
                    this.spawn(|this| this.rename(row));
                }
            }
        ));
        self.outline.model.on_choice(clone!(
            #[weak(rename_to = this)]
            self,
            move |rows| this.choose_rows(&rows)
        ));
        self.on_number("layer_opacity", |this, percent| {
            let id = this.canvas().layer();
            this.change_drawing(&tr!("Layer Opacity"), |scene| {
                scene.update_layer(id, |layer| layer.opacity = percent as f32 / 100.0)
            });
        });
    }

    pub fn choose_rows(&self, rows: &[Row]) {
        let canvas = self.canvas();
        canvas.finish_editing();
        let ids: Vec<ShapeId> = rows.iter().filter_map(|row| row.shape()).collect();
        if let &[Row::Layer(layer)] = rows {
            canvas.set_layer(layer);
        } else if !matches!(canvas.tool(), Tool::Points | Tool::Gradient | Tool::Clip) {
            canvas.set_tool(Tool::Select);
        }
        canvas.select(&ids);
    }

    pub fn change_drawing(&self, label: &str, change: impl FnOnce(&mut Scene) -> easel::Result<()>) {
        self.tab().finish_drawing();
        self.check(&tr!("The drawing could not be changed"), self.tab().document().edit(label, change));
    }

    /// The one selected shape, or else the layer.
    pub async fn rename_selected(self: Rc<Self>) {
        let row = if let [id] = self.canvas().selection()[..] {
            Row::Shape(id, 0)
        } else {
            Row::Layer(self.canvas().layer())
        };
        self.rename(row).await;
    }

    pub async fn rename(self: Rc<Self>, row: Row) {
        let scene = self.tab().document().scene();
        let (title, own_name) = match row {
            Row::Layer(id) => (tr!("Rename Layer"), scene.layer(id).map(|layer| layer.title())),
            Row::Shape(id, _) => (tr!("Rename Shape"), scene.shape(id).and_then(outline_rows::name_of)),
        };
        let text = own_name.map_or_else(|| row.title(&scene), |name| name.replace('\0', " "));
        let entry = gtk::Entry::builder().text(text).width_chars(28).build();
        if !dialogs::form(&self.widget, &title, entry.upcast_ref(), &tr!("_Rename")).await {
            return;
        }
        let text = entry.text();
        let name = Some(text.trim()).filter(|name| !name.is_empty());
        self.change_drawing(&title, |scene| match (row, name) {
            (Row::Shape(id, _), _) => scene.update(id, |shape| shape.set_name(name)),
            (Row::Layer(id), Some(name)) => scene.update_layer(id, |layer| layer.name = name.into()),
            (Row::Layer(_), None) => Ok(()),
        });
    }

    pub fn toggle_fold(self: &Rc<Self>, row: Row) {
        let tab = self.tab();
        let is_unfolded = tab.unfolded.borrow().contains(row);
        tab.unfolded.borrow_mut().set(row, !is_unfolded);
        self.outline.has_old_rows.set(true);
        self.outline.has_old_views.set(true);
        self.sync_soon();
    }

    /// Unfolds the groups around a shape, and has the list scroll to it.
    fn reveal_row(&self, id: ShapeId, scene: &Scene) {
        for group in std::iter::successors(scene.group_of(id), |&id| scene.group_of(id)) {
            if self.tab().unfolded.borrow_mut().set(Row::Shape(group, 0), true) {
                self.outline.has_old_rows.set(true);
                self.outline.has_old_views.set(true);
            }
        }
        self.outline.to_reveal.set(Some(id));
    }

    fn list_rows(self: &Rc<Self>) {
        let tab = self.tab();
        let (scene, unfolded, old) = (tab.document().scene(), tab.unfolded.borrow().clone(), self.outline.model.rows());
        let is_large = scene.len().max(old.len()) > MOST_LISTED_AT_ONCE;
        let before = old.clone();
        let list = move || {
            let rows = outline_rows::list(&scene, &unfolded);
            let splice = outline_rows::difference(&old, &rows);
            (rows, splice)
        };
        if !is_large {
            let (rows, splice) = list();
            return self.outline.model.set_rows(rows, splice);
        }
        self.outline.is_listing.set(true);
        self.spawn(|this| async move {
            let listed = gio::spawn_blocking(list).await;
            // Another tab may have been shown meanwhile.
            if let Some((rows, splice)) =
                listed.ok().filter(|_| std::sync::Arc::ptr_eq(&before, &this.outline.model.rows()))
            {
                this.outline.model.set_rows(rows, splice);
            }
            this.outline.is_listing.set(false);
            this.sync_soon();
        });
    }

    pub fn sync_layers(self: &Rc<Self>) {
        let (outline, canvas) = (&self.outline, self.canvas());
        let scene = canvas.document().scene();
        if outline.has_old_selection.take() {
            let selection = canvas.selection();
            if let [id] = selection[..] {
                self.reveal_row(id, &scene);
            }
            // The arrows move what is selected, or else the layer.
            let (group, tooltips) = match selection.is_empty() {
                true => ("layer", [tr!("Raise Layer"), tr!("Lower Layer")]),
                false => ("arrange", [tr!("Raise Selection"), tr!("Lower Selection")]),
            };
            for (id, tooltip) in ["raise", "lower"].into_iter().zip(tooltips) {
                let button: gtk::Button = self.ui.get(id);
                button.set_action_name(Some(&format!("{group}.{id}")));
                button.set_tooltip_text(Some(&tooltip));
            }
            outline.model.show_selection(selection);
        }
        if !outline.is_listing.get() && outline.has_old_rows.take() {
            self.list_rows();
        }
        let has_new_layer = outline.current_layer.replace(Some(canvas.layer())) != Some(canvas.layer());
        if outline.has_old_views.take() || has_new_layer {
            for view in outline.views.borrow().iter() {
                self.show_row(view, &scene);
            }
        }
        if !outline.is_listing.get()
            && let Some(id) = outline.to_reveal.take()
            && let Some(position) = outline.model.rows().iter().position(|row| row.shape() == Some(id))
        {
            self.ui.widget("layers").activate_action("list.scroll-to-item", Some(&(position as u32).to_variant())).ok();
        }
        self.show_number(
            "layer_opacity",
            scene.layer(canvas.layer()).map_or(100.0, |layer| f64::from(layer.opacity) * 100.0),
        );
    }
}
