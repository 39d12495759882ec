//! The dialogs for a new drawing, and for the page and the size of an existing one.

use crate::dialogs;
use crate::size_fields::SizeFields;
use crate::translation::{msgid, tr, translate};
use crate::ui::Ui;
use crate::window::Window;
use easel::gtk::{self, gdk::RGBA, glib::clone, prelude::*};
use easel::{Affine, Color, Mode, Page, Scene};
use std::rc::Rc;

const PIXEL_ART: &str = msgid("Pixel art");
const PRESETS: [(&str, f64, f64); 8] = [
    (msgid("Standard"), 800.0, 600.0),
    (msgid("HD"), 1280.0, 720.0),
    (msgid("Full HD"), 1920.0, 1080.0),
    (msgid("Square"), 1000.0, 1000.0),
    (msgid("A4 upright"), 794.0, 1123.0),
    (msgid("A4 sideways"), 1123.0, 794.0),
    (msgid("US Letter"), 816.0, 1056.0),
    (PIXEL_ART, 64.0, 64.0),
];

impl Window {
    pub async fn new_drawing(self: Rc<Self>) {
        if let Some(page) = self.ask_for_page(&tr!("New Drawing"), &tr!("C_reate"), Page::default()).await
            && let Some(scene) = self.check(&tr!("The drawing could not be made"), Scene::new(page))
        {
            self.add_untitled(scene);
        }
    }

    pub async fn edit_page(self: Rc<Self>) {
        let tab = self.tab();
        tab.finish_drawing();
        if let Some(page) =
            self.ask_for_page(&tr!("Page Properties"), &tr!("_Apply"), tab.document().scene().page()).await
        {
            self.check(
                &tr!("The page could not be changed"),
                tab.document().edit(&tr!("Change Page"), |scene| scene.set_page(page)),
            );
        }
    }

    pub async fn resize_drawing(self: Rc<Self>) {
        let tab = self.tab();
        tab.canvas.finish_editing();
        let ui = Ui::new(include_str!("../../data/ui/resize.ui"));
        let fields = SizeFields::new(&ui, tab.document().scene().page().rect().size());
        ui.check("keep_aspect").connect_toggled(clone!(
            #[weak]
            fields,
            move |check| fields.set_keeps_aspect(check.is_active())
        ));
        if dialogs::form(&self.widget, &tr!("Resize Image"), &ui.widget("form"), &tr!("_Resize")).await {
            let resize = |scene: &mut Scene| {
                let (size, page) = (fields.size(), scene.page());
                scene.transform_page(Affine::scale_non_uniform(size.width / page.width, size.height / page.height))
            };
            self.check(&tr!("The drawing could not be resized"), tab.document().edit(&tr!("Resize Image"), resize));
            tab.reset_view();
        }
    }

    async fn ask_for_page(&self, title: &str, accept: &str, page: Page) -> Option<Page> {
        let ui = Ui::new(include_str!("../../data/ui/page.ui"));
        let (preset, width, height, transparent) =
            (ui.choice("preset"), ui.spin("width"), ui.spin("height"), ui.check("transparent"));
        let names = PRESETS
            .iter()
            .map(|(name, width, height)| format!("{} ({width} × {height})", translate(name)))
            .chain([tr!("Custom")]);
        preset.set_model(Some(&names.collect::<gtk::StringList>()));
        for (spin, side) in [(&width, page.width), (&height, page.height)] {
            spin.set_range(1.0, side.max(easel::limits::BITMAP_SIDE.into()));
            spin.set_value(side);
        }
        let show_preset = clone!(
            #[weak]
            preset,
            #[weak]
            width,
            #[weak]
            height,
            move |_: &gtk::SpinButton| {
                preset.set_selected(
                    PRESETS
                        .iter()
                        .position(|&(_, w, h)| (w, h) == (width.value(), height.value()))
                        .unwrap_or(PRESETS.len()) as u32,
                );
            }
        );
        show_preset(&width);
        let watchers = [&width, &height].map(|spin| (spin.clone(), spin.connect_value_changed(show_preset.clone())));
        let mode = ui.choice("mode");
        preset.connect_selected_notify(move |preset| {
            if PRESETS.get(preset.selected() as usize).is_some_and(|(name, ..)| *name == PIXEL_ART) {
                mode.set_selected(1);
            }
            for ((spin, watcher), side) in
                watchers.iter().zip(PRESETS.get(preset.selected() as usize).into_iter().flat_map(|&(_, w, h)| [w, h]))
            {
                spin.block_signal(watcher);
                spin.set_value(side);
                spin.unblock_signal(watcher);
            }
        });

        let background = ui.widget("background");
        background
            .set_property("rgba", RGBA::from(if page.background.a == 0 { Color::WHITE } else { page.background }));
        transparent.set_active(page.background.a == 0);
        transparent.bind_property("active", &background, "sensitive").invert_boolean().sync_create().build();
        ui.choice("mode").set_selected((page.mode == Mode::Pixel).into());

        dialogs::form(&self.widget, title, &ui.widget("form"), accept).await.then(|| {
            Page::new(width.value(), height.value())
                .with_dpi(page.dpi)
                .with_background(if transparent.is_active() {
                    Color::TRANSPARENT
                } else {
                    background.property::<RGBA>("rgba").into()
                })
                .with_mode(if ui.choice("mode").selected() == 1 { Mode::Pixel } else { Mode::Smooth })
        })
    }
}
