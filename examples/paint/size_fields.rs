//! A dialog's width, height and scale, which follow each other.

use crate::ui::Ui;
use easel::gtk::{self, glib::clone};
use easel::kurbo::Size;
use std::cell::Cell;
use std::rc::Rc;

pub struct SizeFields {
    width: gtk::SpinButton,
    height: gtk::SpinButton,
    per_cent: gtk::SpinButton,
    /// The size at 100%.
    whole: Cell<Size>,
    keeps_aspect: Cell<bool>,
    is_following: Cell<bool>,
}

impl SizeFields {
    /// `ui` has the fields `width`, `height` and `scale`.
    pub fn new(ui: &Ui, whole: Size) -> Rc<Self> {
        let fields = Rc::new(Self {
            width: ui.spin("width"),
            height: ui.spin("height"),
            per_cent: ui.spin("scale"),
            whole: whole.into(),
            keeps_aspect: true.into(),
            is_following: false.into(),
        });
        fields.show(1.0);
        let follow = |field: &gtk::SpinButton, at_full_size: fn(Size) -> f64| {
            field.connect_value_changed(clone!(
                #[weak]
                fields,
                move |field| {
                    if fields.keeps_aspect.get() || *field == fields.per_cent {
                        fields.show(field.value() / at_full_size(fields.whole.get()));
                    }
                }
            ));
        };
        follow(&fields.width, |whole| whole.width);
        follow(&fields.height, |whole| whole.height);
        follow(&fields.per_cent, |_| 100.0);
        fields
    }

    /// Each field gets just the number that it shows, or leaving it would round it and so change the others.
    fn show(&self, scale: f64) {
        if !self.is_following.replace(true) {
            let size = (self.whole.get() * scale).round();
            self.width.set_value(size.width);
            self.height.set_value(size.height);
            self.per_cent.set_value((scale * 10_000.0).round() / 100.0);
            self.is_following.set(false);
        }
    }

    /// Goes on at the same scale, with another size for 100%.
    pub fn set_whole(&self, whole: Size) {
        self.whole.set(whole);
        self.show(self.per_cent.value() / 100.0);
    }

    pub fn set_keeps_aspect(&self, keeps: bool) {
        self.keeps_aspect.set(keeps);
        if keeps {
            self.show(self.width.value() / self.whole.get().width);
        }
    }

    pub fn size(&self) -> Size {
        Size::new(self.width.value(), self.height.value()).round()
    }
}
