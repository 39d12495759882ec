//! Export and Print.

use crate::dialogs;
use crate::tab::name_of;
use crate::ui::Ui;
use crate::window::Window;
use easel::formats::{self, Format, WriteOptions};
use easel::gtk::{self, cairo, gio, glib::clone, prelude::*};
use easel::{Color, Mode, Scene, files};
use std::rc::Rc;

impl Window {
    pub async fn export(self: Rc<Self>) {
        let tab = self.tab();
        tab.finish_drawing();
        let (scene, selection) = (tab.document().scene(), tab.canvas.selection());
        let areas = [Some(scene.page().rect()), scene.paint_bounds(&selection).map(|bounds| bounds.expand())];
        let formats: Vec<Format> = Format::WRITABLE.iter().copied().filter(|&format| format != Format::Easel).collect();

        let ui = Ui::new(include_str!("../../data/ui/export.ui"));
        let (format, area, scale, size) = (ui.choice("format"), ui.choice("area"), ui.spin("scale"), ui.label("size"));
        let (quality, transparent) = (ui.spin("quality"), ui.check("transparent"));
        format.set_model(Some(&formats.iter().map(|format| format.name()).collect::<gtk::StringList>()));
        format.set_selected(
            formats
                .iter()
                .position(|format| self.settings.get::<String>("export").as_deref() == Some(format.extensions()[0]))
                .unwrap_or(0) as u32,
        );
        area.set_sensitive(areas[1].is_some());
        let update = clone!(
            #[weak]
            format,
            #[weak]
            area,
            #[weak]
            scale,
            #[weak]
            quality,
            #[weak]
            transparent,
            #[strong]
            formats,
            move || {
                let (chosen, pixels) = (
                    formats[format.selected() as usize],
                    areas[area.selected() as usize].unwrap_or_default().size() * scale.value(),
                );
                size.set_text(&format!("{} × {} pixels", pixels.width.round(), pixels.height.round()));
                quality.set_sensitive(chosen == Format::Jpeg);
                transparent.set_sensitive(!matches!(chosen, Format::Jpeg | Format::Bmp));
            }
        );
        update();
        for (control, property) in
            [(ui.widget("format"), "selected"), (ui.widget("area"), "selected"), (ui.widget("scale"), "value")]
        {
            control.connect_notify_local(
                Some(property),
                clone!(
                    #[strong]
                    update,
                    move |_, _| update()
                ),
            );
        }
        if !dialogs::form(&self.widget, "Export", &ui.widget("form"), "_Export…").await {
            return;
        }

        let chosen = formats[format.selected() as usize];
        self.settings.set("export", chosen.extensions()[0]);
        let Some(file) =
            dialogs::choose_to_save(&self.widget, &self.settings, ["Export As", "_Export"], &tab.stem(), chosen).await
        else {
            return;
        };
        let mut options = WriteOptions::default();
        (options.scale, options.quality, options.region) =
            (scale.value(), quality.value() as u8, areas[area.selected() as usize]);
        let write = async |job: &gio::Cancellable| {
            let mut scene = if area.selected() == 1 { scene.extract(&selection)? } else { scene.clone() };
            if transparent.is_active() && transparent.is_sensitive() {
                scene.set_page(scene.page().with_background(Color::TRANSPARENT))?;
            }
            files::save(&scene, &file, &options, Some(job)).await
        };
        self.hide_banner(&tab);
        if self
            .check_file(
                &tab,
                &file,
                "could not be written",
                self.progress.write(&format!("Exporting {}…", name_of(&file)), write).await,
            )
            .is_some()
        {
            self.ui.label("hint").set_text(&format!("Exported “{}”.", name_of(&file)));
        }
    }

    pub fn print(self: &Rc<Self>) {
        let tab = self.tab();
        tab.finish_drawing();
        let (scene, setup) = (tab.document().scene(), gtk::PageSetup::new());
        setup.set_orientation(if scene.page().width > scene.page().height {
            gtk::PageOrientation::Landscape
        } else {
            gtk::PageOrientation::Portrait
        });
        let operation = gtk::PrintOperation::builder()
            .n_pages(1)
            .job_name(tab.stem())
            .unit(gtk::Unit::Points)
            .default_page_setup(&setup)
            .embed_page_setup(true)
            .show_progress(true)
            .build();
        operation.connect_draw_page(clone!(
            #[weak(rename_to = this)]
            self,
            move |_, paper, _| _ = this.check("The drawing could not be printed", print_page(&scene, paper))
        ));
        if let Err(error) = operation.run(gtk::PrintOperationAction::PrintDialog, Some(&self.widget)) {
            self.complain(&tab, &format!("The drawing could not be printed. {error}"));
        }
    }
}

/// At the page's resolution, or smaller if it would not fit.
fn print_page(scene: &Scene, paper: &gtk::PrintContext) -> easel::Result<()> {
    let (context, page) = (paper.cairo_context(), scene.page());
    let scale = (paper.width() / page.width).min(paper.height() / page.height).min(72.0 / page.dpi);
    context.translate((paper.width() - page.width * scale) / 2.0, (paper.height() - page.height * scale) / 2.0);
    context.scale(scale, scale);
    if page.mode == Mode::Smooth {
        return formats::paint(scene, page.rect(), &context);
    }
    context.set_source_surface(scene.render(page.rect(), 1.0)?, 0.0, 0.0)?;
    context.source().set_filter(cairo::Filter::Nearest);
    Ok(context.paint()?)
}
