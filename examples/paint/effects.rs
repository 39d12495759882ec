//! The selection's opacity, blur, shadow and blend mode.

use crate::translation::{msgid, tr, translate};
use crate::window::Window;
use easel::gtk::{self, gdk::RGBA, prelude::*};
use easel::paint::{BlendMode, Shadow};
use easel::{Color, Scene, Style};
use std::rc::Rc;

const BLEND_MODES: [(&str, BlendMode); 16] = [
    (msgid("Normal"), BlendMode::Normal),
    (msgid("Multiply"), BlendMode::Multiply),
    (msgid("Screen"), BlendMode::Screen),
    (msgid("Overlay"), BlendMode::Overlay),
    (msgid("Darken"), BlendMode::Darken),
    (msgid("Lighten"), BlendMode::Lighten),
    (msgid("Colour dodge"), BlendMode::ColorDodge),
    (msgid("Colour burn"), BlendMode::ColorBurn),
    (msgid("Hard light"), BlendMode::HardLight),
    (msgid("Soft light"), BlendMode::SoftLight),
    (msgid("Difference"), BlendMode::Difference),
    (msgid("Exclusion"), BlendMode::Exclusion),
    (msgid("Hue"), BlendMode::Hue),
    (msgid("Saturation"), BlendMode::Saturation),
    (msgid("Colour"), BlendMode::Color),
    (msgid("Luminosity"), BlendMode::Luminosity),
];

fn usual_shadow() -> Shadow {
    Shadow::new((4.0, 4.0), 4.0, Color::rgba(0, 0, 0, 110))
}

impl Window {
    /// Not a restyle: a group takes an effect as a whole, and the next shape is not to have it.
    fn change_effect(&self, label: &str, change: impl Fn(&mut Style)) {
        let canvas = self.canvas();
        let mut ids = canvas.selection();
        ids.retain(|&id| canvas.may_change(id));
        let edit =
            |scene: &mut Scene| ids.into_iter().try_for_each(|id| scene.update(id, |shape| change(&mut shape.style)));
        self.check(&tr!("The selection could not be changed"), canvas.document().edit(label, edit));
    }

    fn change_shadow(&self, change: impl Fn(&mut Shadow)) {
        self.change_effect(&tr!("Change Shadow"), |style| {
            let mut shadow = style.shadow().unwrap_or_else(usual_shadow);
            change(&mut shadow);
            style.set_shadow(Some(shadow));
        });
    }

    pub fn set_up_effects(self: &Rc<Self>) {
        self.on_number("opacity", |this, percent| {
            this.change_effect(&tr!("Change Opacity"), |style| style.opacity = percent as f32 / 100.0)
        });
        self.on_number("blur", |this, blur| this.change_effect(&tr!("Change Blur"), |style| style.set_blur(blur)));
        self.ui
            .choice("blend")
            .set_model(Some(&BLEND_MODES.iter().map(|(name, _)| translate(name)).collect::<gtk::StringList>()));
        self.on_choice("blend", BLEND_MODES.map(|(_, mode)| mode), |this, mode| {
            this.change_effect(&tr!("Change Blend Mode"), |style| style.set_blend_mode(mode))
        });
        self.on_check("shadow", |this, is_on| {
            this.change_effect(&tr!("Change Shadow"), |style| style.set_shadow(is_on.then(usual_shadow)))
        });
        self.on_number("shadow_x", |this, x| this.change_shadow(|shadow| shadow.offset.x = x));
        self.on_number("shadow_y", |this, y| this.change_shadow(|shadow| shadow.offset.y = y));
        self.on_number("shadow_blur", |this, blur| this.change_shadow(|shadow| shadow.blur = blur));
        let recolour = self.on_change(|this, button: &gtk::Widget| {
            this.change_shadow(|shadow| shadow.color = button.property::<RGBA>("rgba").into())
        });
        self.ui.widget("shadow_colour").connect_notify_local(Some("rgba"), move |button, _| recolour(button));
    }

    /// `style` is that of the first selected shape.
    pub fn sync_effects(&self, style: &Style) {
        let shadow = style.shadow().unwrap_or_else(usual_shadow);
        let numbers = [
            ("opacity", f64::from(style.opacity) * 100.0),
            ("blur", style.blur()),
            ("shadow_x", shadow.offset.x),
            ("shadow_y", shadow.offset.y),
            ("shadow_blur", shadow.blur),
        ];
        for (id, value) in numbers {
            self.show_number(id, value);
        }
        self.ui.check("shadow").set_active(style.shadow().is_some());
        self.ui.widget("shadow_colour").set_property("rgba", RGBA::from(shadow.color));
        let blend = BLEND_MODES.iter().position(|(_, mode)| *mode == style.blend_mode());
        self.ui.choice("blend").set_selected(blend.unwrap_or(0) as u32);
    }
}
