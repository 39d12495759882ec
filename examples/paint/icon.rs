//! Our symbolic icons, drawn by Easel itself in the theme's colour. They need no icon theme.

use easel::formats::{self, ReadOptions};
use easel::gtk::{self, gdk, glib, graphene, prelude::*, subclass::prelude::*};
use easel::{Bitmap, Color, Rect, Scene};
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::LazyLock;

const SIDE: i32 = 16;
/// The grid on which the sheet lays them out.
const CELL: f64 = 24.0;

fn built_in(svg: &str) -> Scene {
    formats::read(svg.as_bytes(), &ReadOptions::default()).expect("a built-in icon is valid").scene
}

pub fn texture(bitmap: &Bitmap) -> gdk::Texture {
    let (width, height, bytes) = (bitmap.width() as i32, bitmap.height() as i32, glib::Bytes::from(bitmap.rgba()));
    gdk::MemoryTexture::new(width, height, gdk::MemoryFormat::R8g8b8a8, &bytes, 4 * width as usize).upcast()
}

/// The application's icon, `side` pixels wide.
pub fn logo(side: f64) -> Option<gdk::Texture> {
    let scene = built_in(include_str!("../../data/icons/org.easel.Paint.svg"));
    scene.render_bitmap(scene.page().rect(), side / scene.page().width).ok().as_ref().map(texture)
}

fn render(name: &str, colour: Color, scale: i32) -> Option<gdk::Texture> {
    static SHEET: LazyLock<Scene> = LazyLock::new(|| built_in(include_str!("../../data/icons/symbolic.svg")));
    let id = SHEET.ids().find(|&id| SHEET.shape(id).and_then(|shape| shape.name()) == Some(name))?;
    let corner = (SHEET.bounds(&[id])?.center().to_vec2() / CELL).floor() * CELL;
    let black = SHEET
        .render_bitmap(Rect::from_origin_size(corner.to_point(), (f64::from(SIDE), f64::from(SIDE))), scale.into())
        .ok()?;
    let tinted = black
        .rgba()
        .chunks(4)
        .flat_map(|pixel| [colour.r, colour.g, colour.b, (u32::from(pixel[3]) * u32::from(colour.a) / 255) as u8]);
    Bitmap::from_rgba(black.width(), black.height(), tinted.collect()).ok().as_ref().map(texture)
}

/// The list of shapes shows the same few icons hundreds of times.
fn cached(name: String, colour: Color, scale: i32) -> Option<gdk::Texture> {
    /// A theme's transitions go through many colours.
    const MOST: usize = 1_000;
    type Known = HashMap<(String, Color, i32), Option<gdk::Texture>>;
    thread_local!(static KNOWN: RefCell<Known> = RefCell::default());
    KNOWN.with_borrow_mut(|known| {
        if known.len() > MOST {
            known.clear();
        }
        known.entry((name, colour, scale)).or_insert_with_key(|(name, ..)| render(name, colour, scale)).clone()
    })
}

mod imp {
    use super::*;

    #[derive(Default, glib::Properties)]
    #[properties(wrapper_type = super::Icon)]
    pub struct Icon {
        #[property(get, set = Self::set_icon)]
        icon: RefCell<String>,
    }

    impl Icon {
        fn set_icon(&self, name: String) {
            if self.icon.replace(name.clone()) != name {
                self.obj().queue_draw();
            }
        }
    }

    #[glib::object_subclass]
    impl ObjectSubclass for Icon {
        const NAME: &'static str = "PaintIcon";
        type Type = super::Icon;
        type ParentType = gtk::Widget;

        fn class_init(class: &mut Self::Class) {
            class.set_accessible_role(gtk::AccessibleRole::Presentation);
        }
    }

    #[glib::derived_properties]
    impl ObjectImpl for Icon {}

    impl WidgetImpl for Icon {
        fn measure(&self, _: gtk::Orientation, _: i32) -> (i32, i32, i32, i32) {
            (SIDE, SIDE, -1, -1)
        }

        fn snapshot(&self, snapshot: &gtk::Snapshot) {
            let widget = self.obj();
            #[allow(deprecated)] // Its successor came with GTK 4.10.
            let (colour, scale) = (widget.style_context().color().into(), widget.scale_factor());
            match &cached(widget.icon(), colour, scale) {
                Some(texture) => {
                    let [x, y, side] =
                        [(widget.width() - SIDE) / 2, (widget.height() - SIDE) / 2, SIDE].map(|at| at as f32);
                    snapshot.append_texture(texture, &graphene::Rect::new(x, y, side, side));
                }
                None => glib::g_critical!("Paint", "there is no icon called “{}”", widget.icon()),
            }
        }
    }
}

glib::wrapper! {
    pub struct Icon(ObjectSubclass<imp::Icon>) @extends gtk::Widget, @implements gtk::Buildable, gtk::ConstraintTarget;
}

impl Icon {
    pub fn new(name: &str) -> Self {
        glib::Object::builder().property("icon", name).build()
    }
}
