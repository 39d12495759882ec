//! Export and Print.

use crate::dialogs;
use crate::drawing::{format_by_name, name_of};
use crate::progress::in_background;
use crate::script;
use crate::size_fields::SizeFields;
use crate::translation::{library_name, msgid, tr};
use crate::ui::Ui;
use crate::window::Window;
use easel::formats::script::Export;
use easel::formats::{self, Format, WriteOptions};
use easel::gtk::{self, cairo, gio, glib::clone, prelude::*};
use easel::kurbo::Size;
use easel::{Affine, Color, Mode, Rect, Scene, ShapeId, files};
use std::cell::Cell;
use std::rc::Rc;

/// Whether a file of this format can be transparent.
fn has_alpha(format: Format) -> bool {
    !matches!(format, Format::Jpeg | Format::Bmp)
}

/// The background that leaves an export transparent, or else the page's own over white.
fn background_for(own: Color, is_transparent: bool) -> Color {
    let over_white = |channel: u8| 255 - ((255 - u32::from(channel)) * u32::from(own.a) / 255) as u8;
    match is_transparent {
        true if own.a < 255 => own,
        true => Color::TRANSPARENT,
        false => Color::rgb(over_white(own.r), over_white(own.g), over_white(own.b)),
    }
}

/// The selected shapes on a page that just holds them.
fn selection_page(scene: &Scene, selection: &[ShapeId], area: Rect) -> easel::Result<Scene> {
    let mut part = scene.extract(selection)?;
    part.translate(&part.ids().collect::<Vec<_>>(), -area.origin().to_vec2())?;
    let mut page = part.page();
    page.width = area.width();
    page.height = area.height();
    part.set_page(page).map(|()| part)
}

/// Returns what the script could not say.
async fn write_script(
    scene: Scene,
    file: &gio::File,
    y_up: bool,
    job: &gio::Cancellable,
) -> easel::Result<Vec<String>> {
    let picture = file.basename().unwrap_or_default().with_extension("").display().to_string();
    let export = in_background(job, move || Export::new(&scene, &picture, y_up)).await??;
    script::write_text(file, export.text).await?;
    Ok(export.warnings)
}

/// Keeps the export dialog's fields true to its format and its area.
fn connect_fields(ui: &Ui, formats: &[Format], mode: Mode, sizes: [Size; 2]) -> Rc<SizeFields> {
    let fields = SizeFields::new(ui, sizes[0]);
    ui.choice("area").connect_selected_notify(clone!(
        #[weak]
        fields,
        move |area| fields.set_whole(sizes[area.selected() as usize])
    ));
    let (formats, quality, transparent, note) =
        (formats.to_vec(), ui.spin("quality"), ui.check("transparent"), ui.label("transparency_note"));
    // A format that cannot be transparent clears the box, and the next that can gets the choice back.
    let was_wanted = Cell::new(transparent.is_active());
    let [width, height, scale] = ["width", "height", "scale"].map(|id| ui.widget(id));
    let follow_format = move |choice: &gtk::DropDown| {
        let format = formats[choice.selected() as usize];
        if transparent.is_sensitive() {
            was_wanted.set(transparent.is_active());
        }
        transparent.set_sensitive(has_alpha(format));
        transparent.set_active(was_wanted.get() && has_alpha(format));
        note.set_text(&tr!("A {name} cannot be transparent.", name = library_name(format.name())));
        note.set_visible(!has_alpha(format));
        quality.set_sensitive(format == Format::Jpeg);
        // A script keeps the drawing's own numbers.
        width.set_sensitive(format != Format::Script);
        scale.set_sensitive(format != Format::Script);
        // Whole pixels cannot be stretched to a height that the width does not give.
        height.set_sensitive(format != Format::Script && mode == Mode::Smooth);
    };
    follow_format(&ui.choice("format"));
    ui.choice("format").connect_selected_notify(follow_format);
    fields
}

impl Window {
    pub async fn export(self: Rc<Self>) {
        let tab = self.tab();
        tab.finish_drawing();
        let (scene, selection) = (tab.document().scene(), tab.canvas.selection());
        let selected_area =
            scene.paint_bounds(&selection).map(|bounds| bounds.expand()).filter(|area| area.area() > 0.0);
        let formats: Vec<Format> = Format::WRITABLE
            .iter()
            .copied()
            .filter(|&format| format != Format::Easel)
            .chain([Format::Script])
            .collect();

        let ui = Ui::new(include_str!("../../data/ui/export.ui"));
        let (format, area, page) = (ui.choice("format"), ui.choice("area"), scene.page());
        format.set_model(Some(&formats.iter().map(|format| library_name(format.name())).collect::<gtk::StringList>()));
        let last = self.app.settings.get::<String>("export");
        format.set_selected(
            formats.iter().position(|format| last.as_deref() == Some(format.extensions()[0])).unwrap_or(0) as u32,
        );
        area.set_sensitive(selected_area.is_some());
        ui.check("transparent").set_active(page.background.a < 255);
        let fields = connect_fields(
            &ui,
            &formats,
            page.mode,
            [page.rect(), selected_area.unwrap_or(page.rect())].map(|area| area.size()),
        );
        if !dialogs::form(&self.widget, &tr!("Export"), &ui.widget("form"), &tr!("_Export…")).await {
            return;
        }

        let chosen = formats[format.selected() as usize];
        self.app.settings.set("export", chosen.extensions()[0]);
        let Some(file) = dialogs::choose_to_save(
            &self.widget,
            &self.app.settings,
            [msgid("Export As"), msgid("_Export")],
            &tab.drawing.stem(),
            chosen,
        )
        .await
        else {
            return;
        };
        let write = async |job: &gio::Cancellable| {
            let mut scene = match selected_area.filter(|_| area.selected() == 1) {
                Some(area) => selection_page(&scene, &selection, area)?,
                None => scene.clone(),
            };
            let background = background_for(page.background, ui.check("transparent").is_active());
            scene.set_page(scene.page().with_background(background))?;
            if chosen == Format::Script {
                return write_script(scene, &file, tab.drawing.script.session().options.y_up, job).await;
            }
            let mut options = WriteOptions::default();
            options.quality = ui.spin("quality").value() as u8;
            options.scale = fields.size().width / scene.page().width;
            // The height was rounded, and a last row that the drawing covered only partly would be pale.
            let stretch = fields.size().height / (scene.page().height * options.scale);
            let is_vector = matches!(format_by_name(&file), Some(Format::Svg | Format::Pdf | Format::Easel));
            if (stretch - 1.0).abs() > 1e-9 && page.mode == Mode::Smooth && !is_vector {
                scene.transform_page(Affine::scale_non_uniform(1.0, stretch))?;
            }
            files::save(&scene, &file, &options, Some(job)).await.map(|()| Vec::new())
        };
        self.hide_banner(&tab);
        let written = self.progress.write(&tr!("Exporting {name}…", name = name_of(&file)), write).await;
        let name = name_of(&file);
        match self.check_file(&tab, &file, msgid("“{name}” could not be written: {cause}."), written).as_deref() {
            None => {}
            Some([]) => self.ui.label("hint").set_text(&tr!("Exported “{name}”.", name)),
            Some(warnings) => {
                self.tell(&tab, &tr!("Exported “{name}”, but {warnings}.", name, warnings = warnings.join("; ")));
            }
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
            .job_name(tab.drawing.stem())
            .unit(gtk::Unit::Points)
            .default_page_setup(&setup)
            .embed_page_setup(true)
            .show_progress(true)
            .build();
        operation.connect_draw_page(clone!(
            #[weak(rename_to = this)]
            self,
            move |_, paper, _| _ = this.check(&tr!("The drawing could not be printed"), print_page(&scene, paper))
        ));
        if let Err(error) = operation.run(gtk::PrintOperationAction::PrintDialog, Some(&self.widget)) {
            self.complain(&tab, &tr!("The drawing could not be printed. {error}", error));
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
