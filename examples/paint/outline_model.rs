//! The rows of the sidebar as a list model, whose selection is the canvas's.
//!
//! It makes an object only for a row that is asked for, which GTK's own tree and selection models do not.

use crate::outline_rows::{Row, Splice};
use easel::ShapeId;
use easel::gtk::{self, gio, glib, prelude::*, subclass::prelude::*};
use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

/// Hears of the rows that the user wants selected.
type Chooser = dyn Fn(Vec<Row>);

mod imp {
    use super::*;

    #[derive(Default)]
    pub struct OutlineModel {
        pub rows: RefCell<Arc<Vec<Row>>>,
        /// In order of id.
        pub selection: RefCell<Vec<ShapeId>>,
        pub chooser: OnceCell<Box<Chooser>>,
    }

    #[glib::object_subclass]
    impl ObjectSubclass for OutlineModel {
        const NAME: &'static str = "PaintOutlineModel";
        type Type = super::OutlineModel;
        type Interfaces = (gio::ListModel, gtk::SelectionModel);
    }

    impl ObjectImpl for OutlineModel {}

    impl ListModelImpl for OutlineModel {
        fn item_type(&self) -> glib::Type {
            glib::BoxedAnyObject::static_type()
        }

        fn n_items(&self) -> u32 {
            self.rows.borrow().len() as u32
        }

        fn item(&self, position: u32) -> Option<glib::Object> {
            self.obj().row(position).map(|row| glib::BoxedAnyObject::new(row).upcast())
        }
    }

    impl SelectionModelImpl for OutlineModel {
        fn is_selected(&self, position: u32) -> bool {
            let id = self.obj().row(position).and_then(Row::shape);
            id.is_some_and(|id| self.selection.borrow().binary_search(&id).is_ok())
        }

        /// The rows in `mask` become as in `selected`, and the others stay.
        fn set_selection(&self, selected: &gtk::Bitset, mask: &gtk::Bitset) -> bool {
            let rows = self.rows.borrow().clone();
            let asked = gtk::BitsetIter::init_first(selected)
                .into_iter()
                .flat_map(|(rest, first)| [first].into_iter().chain(rest));
            let mut chosen: Vec<Row> =
                asked.filter(|&at| mask.contains(at)).filter_map(|at| rows.get(at as usize).copied()).collect();
            if mask.size() < rows.len() as u64 {
                let selection = self.selection.borrow();
                let stays = |(row, at): &(&Row, u32)| {
                    row.shape().is_some_and(|id| selection.binary_search(&id).is_ok()) && !mask.contains(*at)
                };
                chosen.extend(rows.iter().zip(0..).filter(stays).map(|(row, _)| *row));
            }
            self.chooser.get().inspect(|choose| choose(chosen)).is_some()
        }
    }
}

glib::wrapper! {
    pub struct OutlineModel(ObjectSubclass<imp::OutlineModel>) @implements gio::ListModel, gtk::SelectionModel;
}

impl Default for OutlineModel {
    fn default() -> Self {
        glib::Object::new()
    }
}

impl OutlineModel {
    pub fn on_choice(&self, choose: impl Fn(Vec<Row>) + 'static) {
        self.imp().chooser.get_or_init(|| Box::new(choose));
    }

    pub fn row(&self, position: u32) -> Option<Row> {
        self.imp().rows.borrow().get(position as usize).copied()
    }

    pub fn rows(&self) -> Arc<Vec<Row>> {
        self.imp().rows.borrow().clone()
    }

    /// `splice` is how they differ from the present ones.
    pub fn set_rows(&self, rows: Vec<Row>, Splice { position, removed, added }: Splice) {
        self.imp().rows.replace(Arc::new(rows));
        if removed + added > 0 {
            self.items_changed(position as u32, removed as u32, added as u32);
        }
    }

    pub fn show_selection(&self, selection: Vec<ShapeId>) {
        self.imp().selection.replace(selection);
        if self.n_items() > 0 {
            self.selection_changed(0, self.n_items());
        }
    }
}
