//! A window of opaque 256-pixel tiles that never change, and only shift: the least that scrolling costs GTK.

use easel::cairo;
use easel::gtk::{self, gdk, glib, graphene, gsk, prelude::*, subclass::prelude::*};

mod imp {
    use super::*;
    use std::cell::{Cell, RefCell};

    #[derive(Default)]
    pub struct Tiles {
        pub shift: Cell<f32>,
        pub nodes: RefCell<Vec<gsk::RenderNode>>,
        /// Cairo would copy a surface that went before its node.
        pub surfaces: RefCell<Vec<cairo::ImageSurface>>,
    }

    #[glib::object_subclass]
    impl ObjectSubclass for Tiles {
        const NAME: &'static str = "BenchTiles";
        type Type = super::Tiles;
        type ParentType = gtk::Widget;
    }

    impl ObjectImpl for Tiles {}

    impl WidgetImpl for Tiles {
        fn snapshot(&self, snapshot: &gtk::Snapshot) {
            snapshot.translate(&graphene::Point::new(0.0, -self.shift.get()));
            for node in self.nodes.borrow().iter() {
                snapshot.append_node(node);
            }
        }
    }
}

glib::wrapper! {
    pub struct Tiles(ObjectSubclass<imp::Tiles>) @extends gtk::Widget, @implements gtk::Buildable, gtk::ConstraintTarget;
}

/// The pixels and the place of each tile, with `scale` pixels to a unit of the window.
fn grid(scale: f32) -> impl Iterator<Item = (Vec<u8>, graphene::Rect)> {
    let side = 256.0 / scale;
    (0..48_u8).map(move |index| {
        let pixels = [index * 5, index * 5, index * 5, 255].repeat(256 * 256);
        (pixels, graphene::Rect::new(f32::from(index % 8) * side, f32::from(index / 8) * side, side, side))
    })
}

impl Tiles {
    pub fn of_cairo_nodes() -> Self {
        let tiles: Self = glib::Object::new();
        for (pixels, place) in grid(1.0) {
            let surface = cairo::ImageSurface::create_for_data(pixels, cairo::Format::Rgb24, 256, 256, 1024).unwrap();
            let node = gsk::CairoNode::new(&place);
            let context = node.draw_context();
            context.set_source_surface(&surface, place.x().into(), place.y().into()).unwrap();
            context.paint().unwrap();
            tiles.imp().nodes.borrow_mut().push(node.upcast());
            tiles.imp().surfaces.borrow_mut().push(surface);
        }
        tiles
    }

    pub fn of_textures(scale: f32) -> Self {
        let tiles: Self = glib::Object::new();
        for (pixels, place) in grid(scale) {
            let bytes = glib::Bytes::from_owned(pixels);
            let texture = gdk::MemoryTexture::new(256, 256, gdk::MemoryFormat::B8g8r8a8Premultiplied, &bytes, 1024);
            tiles.imp().nodes.borrow_mut().push(gsk::TextureNode::new(&texture, &place).upcast());
        }
        tiles
    }

    pub fn shift_to(&self, shift: f32) {
        self.imp().shift.set(shift);
        self.queue_draw();
    }
}
