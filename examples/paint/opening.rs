//! Opening and importing: from dialogs, the command line, the recent list and drops.

use crate::app::App;
use crate::dialogs;
use crate::drawing::{Drawing, Home, LARGEST_PIXEL_ART, format_by_name, name_of, stamp_of};
use crate::tab::Tab;
use crate::translation::{msgid, tr, translate};
use crate::ui::Ui;
use crate::window::Window;
use easel::formats::{self, Format, Opened, ReadOptions};
use easel::gtk::{self, gdk, gio, glib, prelude::*};
use easel::{Affine, Color, Mode, Point, files};
use glib::clone;
use std::rc::Rc;

const MOST_RECENT: usize = 10;
const SAMPLES: [(&str, &str); 3] = [
    (msgid("Lighthouse"), include_str!("../../data/samples/lighthouse.txt")),
    (msgid("Algorithms"), include_str!("../../data/samples/algorithms.txt")),
    (msgid("Clipping"), include_str!("../../data/samples/clipping.txt")),
];

/// What the start of a file shows it to be.
async fn format_of(file: &gio::File) -> Option<Format> {
    let stream = file.read_future(glib::Priority::DEFAULT).await.ok()?;
    Format::of_content(&stream.read_bytes_future(4096, glib::Priority::DEFAULT).await.ok()?).ok()
}

pub fn list_samples(menus: &Ui) {
    for (name, _) in SAMPLES {
        menus.get::<gio::Menu>("samples").append(Some(&translate(name)), Some(&format!("win.open-sample::{name}")));
    }
}

impl Window {
    pub fn set_up_opening(self: &Rc<Self>) {
        let with_text = |name: &str, act: fn(&Rc<Self>, &str)| {
            let action = gio::SimpleAction::new(name, Some(glib::VariantTy::STRING));
            action.connect_activate(clone!(
                #[weak(rename_to = this)]
                self,
                move |_, text| act(&this, text.and_then(|text| text.str()).unwrap_or_default())
            ));
            self.widget.add_action(&action);
        };
        with_text("open-recent", |this, uri| this.open_all(vec![gio::File::for_uri(uri)]));
        with_text("open-sample", |this, name| {
            for (name, text) in SAMPLES.into_iter().filter(|sample| sample.0 == name) {
                this.spawn(|this| async move {
                    _ = this
                        .open_script(&translate(name), formats::script::Script::new(text), name == SAMPLES[0].0)
                        .await
                });
            }
        });

        // Ahead of the canvas, which would insert a dropped drawing instead of opening it.
        let target = gtk::DropTarget::new(gdk::FileList::static_type(), gdk::DragAction::COPY | gdk::DragAction::MOVE);
        target.set_propagation_phase(gtk::PropagationPhase::Capture);
        target.connect_drop(clone!(
            #[weak(rename_to = this)]
            self,
            #[upgrade_or]
            false,
            move |target, value, x, y| {
                let Ok(list) = value.get::<gdk::FileList>() else { return false };
                let canvas = this.canvas();
                let inside = this.widget.compute_point(&canvas, &gtk::graphene::Point::new(x as f32, y as f32));
                let at = inside
                    .map(|at| (f64::from(at.x()), f64::from(at.y())))
                    .filter(|&(x, y)| canvas.contains(x, y))
                    .map(|at| canvas.to_scene(at));
                this.spawn(|this| this.take_dropped(list.files(), at));
                // A source that hears that its move succeeded deletes the file. Under X11 it may go by
                // the last status, and not by how the drop ends.
                let moving = target.current_drop().filter(|drop| !drop.actions().contains(gdk::DragAction::COPY));
                if let Some(drop) = &moving {
                    drop.status(gdk::DragAction::empty(), gdk::DragAction::empty());
                }
                moving.is_none()
            }
        ));
        self.widget.add_controller(target);
    }

    /// A picture dropped on a drawing joins it. Anything else opens by itself.
    async fn take_dropped(self: Rc<Self>, files: Vec<gio::File>, at: Option<Point>) {
        let joins = at.is_some() && !self.tab().drawing.is_untouched();
        for file in files {
            match format_of(&file).await {
                Some(format) if joins && !matches!(format, Format::Easel | Format::Script) => {
                    self.import(&file, at).await
                }
                _ => self.open(&file).await,
            }
        }
    }

    pub fn open_all(self: &Rc<Self>, files: Vec<gio::File>) {
        self.spawn(|this| this.take_dropped(files, None));
    }

    pub async fn choose_and_open(self: Rc<Self>) {
        self.open_all(dialogs::choose_to_open(&self.widget, &self.app.settings, [msgid("Open"), msgid("_Open")]).await);
    }

    pub async fn choose_and_import(self: Rc<Self>) {
        for file in dialogs::choose_to_open(&self.widget, &self.app.settings, [msgid("Import"), msgid("_Import")]).await
        {
            self.import(&file, None).await;
        }
    }

    async fn open(self: &Rc<Self>, file: &gio::File) {
        let is_of_file = |tab: &&Rc<Tab>| {
            tab.drawing.file().or(tab.drawing.source.borrow().clone()).is_some_and(|own| own.equal(file))
        };
        let known = self.app.tabs.borrow().iter().find(is_of_file).cloned();
        // A picture is opened again after each change to it, unless that would hide unsaved work, or shapes that its
        // file has only as pixels.
        let is_replaceable = |tab: &Rc<Tab>| {
            let drawing = &tab.drawing;
            let is_only_here = self.app.views_of(drawing).len() == 1 && self.notebook().page_num(&tab.page).is_some();
            let has_more = drawing.has_unsaved_work() || drawing.may_flatten.get() || drawing.script.has_file();
            drawing.file().is_none() && is_only_here && !has_more
        };
        let stale = known.clone().filter(is_replaceable);
        if let Some(tab) = known.filter(|_| stale.is_none())
            && let Some(window) = tab.window()
        {
            window.show_tab(&tab);
            window.widget.present();
            if tab.drawing.script.has_file() && tab.drawing.file().is_none() && !tab.drawing.has_unsaved_work() {
                window.reload_script().await;
            }
            return;
        }
        if self.open_afresh(file).await {
            self.tab().drawing.source.replace(Some(file.clone()));
            stale.inspect(|tab| self.remove_tab(tab));
            self.note_recent(file);
        }
    }

    /// Returns whether it now shows in a new tab.
    async fn open_afresh(self: &Rc<Self>, file: &gio::File) -> bool {
        let name = name_of(file);
        if format_of(file).await == Some(Format::Script) {
            let Some((script, home)) = self.read_script(file).await else { return false };
            let is_open = self.open_script(&name, script, false).await;
            if is_open {
                self.tab().drawing.script.file.replace(Some(home));
            }
            return is_open;
        }
        // Taken first, so that a change made while the file is being read is noticed too.
        let stamp = stamp_of(file).await;
        let Some(mut opened) = self.read(file).await else { return false };
        treat_as_pixel_art(&mut opened);
        if opened.format == Format::Jpeg {
            // What is erased or added shows as it will be saved.
            opened.scene.set_page(opened.scene.page().with_background(Color::WHITE)).ok();
        }
        let tab = Tab::new(Drawing::new(&name, opened.scene));
        tab.drawing
            .home
            .replace((opened.format == Format::Easel).then(|| Home { file: file.clone(), stamp: stamp.clone() }));
        // What could not be read, such as the frames of an animation, must not be written over.
        let can_be_written_back = matches!(opened.format, Format::Png | Format::Jpeg)
            && format_by_name(file) == Some(opened.format)
            && opened.warnings.is_empty();
        tab.drawing.picture.replace(can_be_written_back.then(|| Home { file: file.clone(), stamp }));
        self.tell_of_losses(&tab, file, &opened.warnings);
        self.add_tab(tab);
        true
    }

    async fn import(&self, file: &gio::File, at: Option<Point>) {
        let (tab, canvas) = (self.tab(), self.canvas());
        let Some(Opened { mut scene, warnings, format, .. }) = self.read(file).await else { return };
        self.tell_of_losses(&tab, file, &warnings);
        // A photo is usually far larger than the page, and its handles would be out of sight.
        let (ids, page) = (scene.ids().collect::<Vec<_>>(), canvas.document().scene().page());
        let fit =
            scene.bounds(&ids).map_or(1.0, |bounds| (page.width / bounds.width()).min(page.height / bounds.height()));
        let becomes_the_page =
            tab.drawing.is_blank() && !matches!(format, Format::Easel | Format::Svg | Format::Script);
        if fit < 1.0 && !becomes_the_page {
            scene.transform_page(Affine::scale(fit)).ok();
        }
        canvas
            .insert(&scene, at.or(Some(page.rect().center()).filter(|&middle| canvas.visible_area().contains(middle))));
    }

    async fn read(&self, file: &gio::File) -> Option<Opened> {
        let read = async |job: &gio::Cancellable| files::open(file, &ReadOptions::default(), Some(job)).await;
        let result = self.progress.run(&tr!("Opening {name}…", name = name_of(file)), read).await;
        self.check_file(&self.tab(), file, msgid("“{name}” could not be opened: {cause}."), result)
    }

    fn tell_of_losses(&self, tab: &Tab, file: &gio::File, warnings: &[String]) {
        if !warnings.is_empty() {
            self.tell(
                tab,
                &tr!(
                    "Not everything in “{name}” could be kept: {warnings}.",
                    name = name_of(file),
                    warnings = warnings.join("; ")
                ),
            );
        }
    }

    pub fn note_recent(&self, file: &gio::File) {
        self.app.settings.remember("recent", &file.uri(), MOST_RECENT);
        file.parent().inspect(|folder| self.app.settings.set("folder", folder.uri()));
        self.app.settings.save();
        self.app.list_recent();
    }
}

impl App {
    pub fn list_recent(&self) {
        let menu: gio::Menu = self.menus.get("recent");
        menu.remove_all();
        for uri in self.settings.list("recent") {
            let item = gio::MenuItem::new(Some(&name_of(&gio::File::for_uri(&uri)).replace('_', "__")), None);
            item.set_action_and_target_value(Some("win.open-recent"), Some(&uri.to_variant()));
            menu.append_item(&item);
        }
        if menu.n_items() == 0 {
            menu.append_section(Some(&tr!("No recent files")), &gio::Menu::new());
        }
    }
}

/// A sprite or an icon is edited pixel by pixel, and must not look blurred when it is enlarged.
fn treat_as_pixel_art(opened: &mut Opened) {
    let page = opened.scene.page();
    if matches!(opened.format, Format::Png | Format::Gif | Format::Bmp)
        && page.width.max(page.height) <= LARGEST_PIXEL_ART
    {
        opened.scene.set_page(page.with_mode(Mode::Pixel)).ok();
    }
}
