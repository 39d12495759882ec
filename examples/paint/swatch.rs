//! A patch of colour, or the mark for none.

use easel::Color;
use easel::gtk::{self, gdk::RGBA, glib, graphene, gsk, prelude::*, subclass::prelude::*};
use std::cell::Cell;

mod imp {
    use super::*;

    #[derive(Default)]
    pub struct Swatch(pub Cell<Option<Color>>);

    #[glib::object_subclass]
    impl ObjectSubclass for Swatch {
        const NAME: &'static str = "PaintSwatch";
        type Type = super::Swatch;
        type ParentType = gtk::Widget;
    }

    impl ObjectImpl for Swatch {}

    impl WidgetImpl for Swatch {
        fn snapshot(&self, snapshot: &gtk::Snapshot) {
            let (width, height) = (self.obj().width() as f32, self.obj().height() as f32);
            let whole = graphene::Rect::new(0.0, 0.0, width, height);
            snapshot.append_color(&RGBA::WHITE, &whole);
            if let Some(colour) = self.0.get() {
                // Checks show through a translucent colour.
                for (x, y) in [(0.0, 0.0), (width / 2.0, height / 2.0)] {
                    snapshot.append_color(
                        &RGBA::new(0.7, 0.7, 0.7, 1.0),
                        &graphene::Rect::new(x, y, width / 2.0, height / 2.0),
                    );
                }
                snapshot.append_color(&colour.into(), &whole);
            } else {
                let cr = snapshot.append_cairo(&whole);
                cr.set_source_rgb(0.88, 0.11, 0.14);
                cr.move_to(0.0, height.into());
                cr.line_to(width.into(), 0.0);
                cr.stroke().ok();
            }
            snapshot.append_border(
                &gsk::RoundedRect::from_rect(whole, 0.0),
                &[1.0; 4],
                &[RGBA::new(0.4, 0.4, 0.4, 0.5); 4],
            );
        }
    }
}

glib::wrapper! {
    pub struct Swatch(ObjectSubclass<imp::Swatch>) @extends gtk::Widget, @implements gtk::Buildable, gtk::ConstraintTarget;
}

impl Swatch {
    pub fn new(colour: Option<Color>, side: i32) -> Self {
        let swatch: Self =
            glib::Object::builder().property("width-request", side).property("height-request", side).build();
        swatch.set_colour(colour);
        swatch
    }

    pub fn set_colour(&self, colour: Option<Color>) {
        if self.imp().0.replace(colour) != colour {
            self.queue_draw();
        }
    }
}
