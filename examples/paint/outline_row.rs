//! The widgets of one row of the sidebar, and what its buttons and dragging it do.

use crate::icon::Icon;
use crate::outline_rows::Row;
use crate::swatch::Swatch;
use crate::translation::tr;
use crate::ui::icon_button;
use crate::window::Window;
use easel::gtk::{self, gdk, gio, glib, prelude::*};
use easel::{Scene, ShapeId};
use glib::clone;
use std::cell::Cell;
use std::rc::Rc;

/// How far each group sets its members in, and after how many it stops.
const INDENT: i32 = 10;
const DEEPEST_INDENT: u8 = 8;
const CHIP: i32 = 12;

pub struct RowView {
    pub widget: gtk::Box,
    /// What it shows. GTK uses it for one row after another.
    pub row: Cell<Option<Row>>,
    fold: gtk::Button,
    /// A shape's colour, by which one of many paths is told from the next.
    chip: Swatch,
    title: gtk::Label,
    eye: gtk::Button,
    lock: gtk::Button,
}

fn set_class(widget: &impl IsA<gtk::Widget>, class: &str, is_on: bool) {
    if is_on { widget.add_css_class(class) } else { widget.remove_css_class(class) }
}

fn show_icon(button: &gtk::Button, icon: &str, tooltip: &str) {
    if let Some(child) = button.child().and_downcast::<Icon>() {
        child.set_icon(icon);
    }
    // Under X11, setting even the same one asks the server where the pointer is.
    if button.tooltip_text().as_deref() != Some(tooltip) {
        button.set_tooltip_text(Some(tooltip));
    }
}

/// Whether it is visible, and whether it is locked.
fn flags_of(row: Row, scene: &Scene) -> (bool, bool) {
    match row {
        Row::Layer(id) => scene.layer(id).map(|layer| (layer.visible, layer.locked)),
        Row::Shape(id, _) => scene.shape(id).map(|shape| (shape.is_visible(), shape.locked)),
    }
    .unwrap_or((true, false))
}

/// Moves a shape in the stack to just above or below `target`, and leaves it where it is on the page.
fn reorder(scene: &mut Scene, id: ShapeId, target: Row, is_above: bool) -> easel::Result<()> {
    let sibling = match target {
        Row::Layer(layer) => return scene.move_to_layer(&[id], layer),
        Row::Shape(sibling, _) if sibling == id => return Ok(()),
        Row::Shape(sibling, _) => sibling,
    };
    match (scene.group_of(sibling), scene.layer_of(sibling)) {
        (Some(group), _) if scene.group_of(id) != Some(group) => {
            let before = scene.scene_transform(first_leaf(scene, id));
            scene.set_parent(id, Some(group))?;
            if let Some((before, after)) =
                before.zip(scene.scene_transform(first_leaf(scene, id))).filter(|(before, after)| before != after)
            {
                scene.transform(&[id], before * after.inverse())?;
            }
        }
        (None, Some(layer)) => scene.move_to_layer(&[id], layer)?,
        _ => {}
    }
    if is_above { scene.restack_above(id, sibling) } else { scene.restack_below(id, sibling) }
}

fn first_leaf(scene: &Scene, id: ShapeId) -> ShapeId {
    std::iter::successors(Some(id), |&group| scene.members(group).next()).last().unwrap_or(id)
}

impl Window {
    pub fn new_row_view(self: &Rc<Self>) -> Rc<RowView> {
        let title = gtk::Label::builder()
            .xalign(0.0)
            .hexpand(true)
            .max_width_chars(1)
            .ellipsize(gtk::pango::EllipsizeMode::End);
        let view = Rc::new(RowView {
            widget: gtk::Box::new(gtk::Orientation::Horizontal, 0),
            row: None.into(),
            fold: icon_button("closed", ""),
            chip: Swatch::new(None, CHIP),
            title: title.build(),
            eye: icon_button("visible", ""),
            lock: icon_button("unlocked", ""),
        });
        view.widget.append(&view.fold);
        view.chip.set_valign(gtk::Align::Center);
        view.chip.set_margin_end(5);
        view.widget.append(&view.chip);
        view.widget.append(&view.title);
        view.widget.append(&view.eye);
        view.widget.append(&view.lock);
        let on_click = |button: &gtk::Button, act: fn(&Rc<Self>, Row)| {
            button.connect_clicked(clone!(
                #[weak(rename_to = this)]
                self,
                #[weak]
                view,
                move |_| {
                    if let Some(row) = view.row.get() {
                        act(&this, row);
                    }
                }
            ));
        };
        on_click(&view.fold, Self::toggle_fold);
        on_click(&view.eye, Self::toggle_visible);
        on_click(&view.lock, Self::toggle_locked);
        self.make_draggable(&view);
        let secondary = gtk::GestureClick::builder().button(gdk::BUTTON_SECONDARY).build();
        secondary.connect_released(clone!(
            #[weak(rename_to = this)]
            self,
            #[weak]
            view,
            move |_, _, x, y| this.show_row_menu(&view, x, y)
        ));
        view.widget.add_controller(secondary);
        view
    }

    fn show_row_menu(&self, view: &RowView, x: f64, y: f64) {
        let Some(row) = view.row.get() else { return };
        if row.shape().is_none_or(|id| !self.canvas().selection().contains(&id)) {
            self.choose_rows(&[row]);
        }
        // It belongs to the sidebar, because GTK may give the row's widgets to another row meanwhile.
        let sidebar = self.ui.widget("sidebar_pane");
        let Some((x, y)) = view.widget.translate_coordinates(&sidebar, x, y) else { return };
        let model = self.app.menus.get::<gio::MenuModel>(if row.shape().is_some() { "row_menu" } else { "layer_menu" });
        let menu = gtk::PopoverMenu::builder().has_arrow(false).halign(gtk::Align::Start).build();
        menu.set_parent(&sidebar);
        menu.set_menu_model(Some(&model));
        menu.set_pointing_to(Some(&gdk::Rectangle::new(x as i32, y as i32, 1, 1)));
        // The chosen item acts only after its menu has closed.
        menu.connect_closed(|menu| {
            _ = glib::idle_add_local_once(clone!(
                #[weak]
                menu,
                move || menu.unparent()
            ))
        });
        menu.popup();
    }

    fn toggle_visible(self: &Rc<Self>, row: Row) {
        let (is_visible, _) = flags_of(row, &self.tab().document().scene());
        self.change_drawing(&if is_visible { tr!("Hide") } else { tr!("Show") }, |scene| match row {
            Row::Layer(id) => scene.update_layer(id, |layer| layer.visible = !is_visible),
            Row::Shape(id, _) => scene.set_visible(&[id], !is_visible),
        });
    }

    fn toggle_locked(self: &Rc<Self>, row: Row) {
        let (_, is_locked) = flags_of(row, &self.tab().document().scene());
        self.change_drawing(&if is_locked { tr!("Unlock") } else { tr!("Lock") }, |scene| match row {
            Row::Layer(id) => scene.update_layer(id, |layer| layer.locked = !is_locked),
            Row::Shape(id, _) => scene.update(id, |shape| shape.locked = !is_locked),
        });
    }

    fn make_draggable(self: &Rc<Self>, view: &Rc<RowView>) {
        let source = gtk::DragSource::builder().actions(gdk::DragAction::MOVE).build();
        source.connect_prepare(clone!(
            #[weak(rename_to = this)]
            self,
            #[weak]
            view,
            #[upgrade_or]
            None,
            move |source, x, y| {
                let id = view.row.get()?.shape().filter(|&id| this.canvas().may_change(id))?;
                source.set_icon(Some(&gtk::WidgetPaintable::new(Some(&view.widget))), x as i32, y as i32);
                Some(gdk::ContentProvider::for_value(&u64::from(id).to_value()))
            }
        ));
        view.widget.add_controller(source);

        // A shape that is dropped on a layer goes to its front, which is just below its row.
        let is_above = |view: &RowView, y: f64| {
            y < f64::from(view.widget.height()) / 2.0 && view.row.get().and_then(Row::shape).is_some()
        };
        let target = gtk::DropTarget::new(u64::static_type(), gdk::DragAction::MOVE);
        target.connect_motion(clone!(
            #[weak]
            view,
            #[upgrade_or]
            gdk::DragAction::empty(),
            move |_, _, y| {
                set_class(&view.widget, "drop-above", is_above(&view, y));
                set_class(&view.widget, "drop-below", !is_above(&view, y));
                gdk::DragAction::MOVE
            }
        ));
        target.connect_drop(clone!(
            #[weak(rename_to = this)]
            self,
            #[weak]
            view,
            #[upgrade_or]
            false,
            move |_, value, _, y| {
                let (Ok(id), Some(row)) = (value.get::<u64>(), view.row.get()) else { return false };
                let is_open = this.is_in_open_place(row);
                if is_open {
                    this.change_drawing(&tr!("Reorder"), |scene| reorder(scene, id.into(), row, is_above(&view, y)));
                    this.choose_rows(&[Row::Shape(id.into(), 0)]);
                }
                is_open
            }
        ));
        view.widget.add_controller(target);
    }

    /// Whether its layer and the groups around it are unlocked.
    fn is_in_open_place(&self, row: Row) -> bool {
        let scene = self.tab().document().scene();
        let (layer, group) = match row {
            Row::Layer(id) => (Some(id), None),
            Row::Shape(id, _) => (scene.layer_of(id), scene.group_of(id)),
        };
        let is_locked = |group: ShapeId| scene.shape(group).is_some_and(|shape| shape.locked);
        layer.and_then(|id| scene.layer(id)).is_some_and(|layer| !layer.locked)
            && !std::iter::successors(group, |&id| scene.group_of(id)).any(is_locked)
    }

    pub fn show_row(&self, view: &RowView, scene: &Scene) {
        let Some(row) = view.row.get() else { return };
        let (is_visible, is_locked) = flags_of(row, scene);
        let (indent, can_fold, is_shown) = match row {
            Row::Layer(_) => (0, true, is_visible),
            Row::Shape(id, depth) => {
                (1 + depth.min(DEEPEST_INDENT), scene.members(id).next().is_some(), scene.is_shown(id))
            }
        };
        view.fold.set_margin_start(INDENT * i32::from(indent));
        view.fold.set_child_visible(can_fold);
        match self.tab().unfolded.borrow().contains(row) {
            true => show_icon(&view.fold, "opened", &tr!("Fold")),
            false => show_icon(&view.fold, "closed", &tr!("Unfold")),
        }
        let colour = row.colour(scene);
        view.chip.set_visible(colour.is_some());
        view.chip.set_colour(colour);
        view.title.set_text(&row.title(scene));
        if is_visible {
            show_icon(&view.eye, "visible", &tr!("Hide"))
        } else {
            show_icon(&view.eye, "hidden", &tr!("Show"))
        }
        if is_locked {
            show_icon(&view.lock, "locked", &tr!("Unlock"))
        } else {
            show_icon(&view.lock, "unlocked", &tr!("Lock"))
        }
        let is_layer = row.shape().is_none();
        let may_change = is_layer || self.is_in_open_place(row);
        view.eye.set_sensitive(may_change);
        view.lock.set_sensitive(may_change);
        set_class(&view.eye, "quiet", is_visible && !is_layer);
        set_class(&view.lock, "quiet", !is_locked && !is_layer);
        set_class(&view.title, "dim-label", !is_shown);
        set_class(&view.widget, "layer", is_layer);
        set_class(&view.widget, "current", row == Row::Layer(self.canvas().layer()));
    }
}
