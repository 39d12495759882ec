//! A wheel of hue and saturation, at one lightness.

use easel::gtk::{self, gdk, glib, graphene, prelude::*, subclass::prelude::*};
use easel::{Bitmap, Color, Vec2};
use glib::clone;
use std::cell::{Cell, RefCell};
use std::f64::consts::TAU;

/// Hue is in turns. All three run from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, glib::Boxed)]
#[boxed_type(name = "PaintHsl")]
pub struct Hsl {
    pub hue: f64,
    pub saturation: f64,
    pub lightness: f64,
}

impl Hsl {
    pub fn from_colour(colour: Color) -> Self {
        let [r, g, b] = [colour.r, colour.g, colour.b].map(|channel| f32::from(channel) / 255.0);
        let (hue, saturation, value) = gtk::rgb_to_hsv(r, g, b);
        let lightness = value * (1.0 - saturation / 2.0);
        let room = lightness.min(1.0 - lightness);
        Self {
            hue: hue.into(),
            saturation: if room > 0.0 { ((value - lightness) / room).into() } else { 0.0 },
            lightness: lightness.into(),
        }
    }

    pub fn to_colour(self, alpha: u8) -> Color {
        let swing = self.saturation * self.lightness.min(1.0 - self.lightness);
        let [r, g, b] = [0.0, 8.0, 4.0].map(|phase: f64| {
            let at = (phase + self.hue * 12.0).rem_euclid(12.0);
            ((self.lightness - swing * (at - 3.0).min(9.0 - at).clamp(-1.0, 1.0)) * 255.0).round() as u8
        });
        Color::rgba(r, g, b, alpha)
    }

    /// The colour at `offset` from the middle of a wheel of radius 1.
    fn at(self, offset: Vec2) -> Self {
        Self { hue: (offset.atan2() / TAU).rem_euclid(1.0), saturation: offset.hypot().min(1.0), ..self }
    }

    fn offset(self) -> Vec2 {
        Vec2::from_angle(self.hue * TAU) * self.saturation
    }
}

mod imp {
    use super::*;

    #[derive(Default, glib::Properties)]
    #[properties(wrapper_type = super::Wheel)]
    pub struct Wheel {
        #[property(get, set)]
        hsl: Cell<Hsl>,
        disc: RefCell<Option<(f64, gdk::Texture)>>,
    }

    #[glib::object_subclass]
    impl ObjectSubclass for Wheel {
        const NAME: &'static str = "PaintWheel";
        type Type = super::Wheel;
        type ParentType = gtk::Widget;
    }

    #[glib::derived_properties]
    impl ObjectImpl for Wheel {
        fn constructed(&self) {
            let wheel = self.obj();
            wheel.set_focusable(true);
            wheel.connect_hsl_notify(|wheel| wheel.queue_draw());
            let drag = gtk::GestureDrag::new();
            let pick = clone!(
                #[weak]
                wheel,
                move |drag: &gtk::GestureDrag, _, _| {
                    if let Some(at) = drag.point(None) {
                        wheel.pick((Vec2::from(at) - wheel.middle()) / wheel.radius());
                    }
                }
            );
            drag.connect_drag_begin(pick.clone());
            drag.connect_drag_update(pick);
            wheel.add_controller(drag);

            let keys = gtk::EventControllerKey::new();
            keys.connect_key_pressed(clone!(
                #[weak]
                wheel,
                #[upgrade_or]
                glib::Propagation::Proceed,
                move |_, key, _, _| {
                    let arrow = [gdk::Key::Right, gdk::Key::Down, gdk::Key::Left, gdk::Key::Up]
                        .iter()
                        .position(|arrow| *arrow == key);
                    arrow
                        .map(|quarter| {
                            wheel.pick(wheel.hsl().offset() + Vec2::from_angle(quarter as f64 * TAU / 4.0) * 0.05)
                        })
                        .is_some()
                        .into()
                }
            ));
            wheel.add_controller(keys);
        }
    }

    impl WidgetImpl for Wheel {
        fn snapshot(&self, snapshot: &gtk::Snapshot) {
            let (wheel, hsl) = (self.obj(), self.hsl.get().visible());
            let (middle, radius) = (wheel.middle(), wheel.radius());
            let mut disc = self.disc.borrow_mut();
            let side = 2 * radius as i32 * wheel.scale_factor();
            if disc.as_ref().is_none_or(|(lightness, texture)| *lightness != hsl.lightness || texture.width() != side) {
                *disc = paint_disc(hsl, side as u32).map(|texture| (hsl.lightness, texture));
            }
            let square = |at: Vec2, reach: f64| {
                graphene::Rect::new(
                    (at.x - reach) as f32,
                    (at.y - reach) as f32,
                    2.0 * reach as f32,
                    2.0 * reach as f32,
                )
            };
            disc.iter().for_each(|(_, texture)| snapshot.append_texture(texture, &square(middle, radius)));
            for (reach, colour) in [(6.0, gdk::RGBA::BLACK), (5.0, gdk::RGBA::WHITE)] {
                let ring =
                    gtk::gsk::RoundedRect::from_rect(square(middle + hsl.offset() * radius, reach), reach as f32);
                snapshot.append_border(&ring, &[1.5; 4], &[colour; 4]);
            }
        }
    }
}

impl Hsl {
    /// Black and white have no hues to choose from, so the wheel then shows the pure ones.
    fn visible(self) -> Self {
        if (0.02..0.98).contains(&self.lightness) { self } else { Self { lightness: 0.5, ..self } }
    }
}

fn paint_disc(hsl: Hsl, side: u32) -> Option<gdk::Texture> {
    let radius = f64::from(side) / 2.0;
    let pixels = (0..side * side).flat_map(|index| {
        let offset = Vec2::new(f64::from(index % side), f64::from(index / side)) + Vec2::splat(0.5 - radius);
        let Color { r, g, b, a } = hsl.at(offset / radius).to_colour(((radius - offset.hypot()) * 255.0) as u8);
        [r, g, b, a]
    });
    Bitmap::from_rgba(side, side, pixels.collect()).ok().as_ref().map(crate::icon::texture)
}

glib::wrapper! {
    pub struct Wheel(ObjectSubclass<imp::Wheel>) @extends gtk::Widget, @implements gtk::Buildable, gtk::ConstraintTarget;
}

impl Wheel {
    fn middle(&self) -> Vec2 {
        Vec2::new(self.width().into(), self.height().into()) / 2.0
    }

    fn radius(&self) -> f64 {
        (f64::from(self.width().min(self.height())) / 2.0 - 6.0).max(1.0)
    }

    fn pick(&self, offset: Vec2) {
        self.set_hsl(self.hsl().visible().at(offset));
    }
}
