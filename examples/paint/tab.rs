//! One open drawing.

use crate::banner::Message;
use crate::console::Session;
use crate::outline_rows::Unfolded;
use crate::recovery::Backup;
use crate::translation::tr;
use crate::ui::icon_button;
use easel::formats::Format;
use easel::gtk::{self, gio, prelude::*};
use easel::{Canvas, Document, Mode, Scene, Tool};
use std::cell::{Cell, RefCell};

const ERASER_SIZE: f64 = 20.0;
/// A page in pixel mode of up to this many a side is drawn on pixel by pixel.
pub const LARGEST_PIXEL_ART: f64 = 256.0;

/// What a file looked like when it was last read or written.
pub type Stamp = (Option<gtk::glib::GString>, i64);

/// A file that Save writes to.
#[derive(Clone)]
pub struct Home {
    pub file: gio::File,
    pub stamp: Option<Stamp>,
}

pub struct Tab {
    pub canvas: Canvas,
    pub page: gtk::ScrolledWindow,
    pub header: gtk::Box,
    pub close_button: gtk::Button,
    label: gtk::Label,
    name: RefCell<String>,
    /// The native file: `None` until it is saved as one. A picture, an SVG or a script that it came from is never this.
    pub home: RefCell<Option<Home>>,
    /// The PNG or JPEG that it came from or was saved as, which Save writes back to while it has no home.
    pub picture: RefCell<Option<Home>>,
    /// Whether the user has agreed to that.
    pub may_flatten: Cell<bool>,
    pub unfolded: RefCell<Unfolded>,
    pub is_saving: Cell<bool>,
    pub is_running_script: Cell<bool>,
    pub backup: Backup,
    pub session: RefCell<Session>,
    /// The sessions that undoing, and redoing, a run of the script lead to.
    pub other_sessions: RefCell<[Vec<Session>; 2]>,
    /// The picture, SVG or script that it was opened from.
    pub source: RefCell<Option<gio::File>>,
    /// What the banner says while this tab shows.
    pub message: RefCell<Option<Message>>,
}

impl Tab {
    pub fn new(name: &str, scene: Scene) -> Self {
        let canvas = Canvas::with_document(&Document::from(scene));
        canvas.set_attach_ends(easel::interaction::AttachEnds::Arrows);
        canvas.set_tools(&[Tool::ALL, Tool::EXTRA].concat());
        for ability in ["label-shapes", "pick-inside", "enter-groups", "smooth-nodes", "rich-text", "snap-to-alignment"]
        {
            canvas.set_property(ability, true);
        }
        canvas.set_pick_backdrop(false);
        canvas.set_restyle_next(false);
        canvas.set_eraser_size(ERASER_SIZE);
        let page = gtk::ScrolledWindow::builder().child(&canvas).hexpand(true).vexpand(true).build();
        let label = gtk::Label::builder().ellipsize(gtk::pango::EllipsizeMode::Middle).max_width_chars(28).build();
        let (header, close_button) =
            (gtk::Box::new(gtk::Orientation::Horizontal, 4), icon_button("close", &tr!("Close (Ctrl+W)")));
        close_button.set_focusable(false);
        header.append(&label);
        header.append(&close_button);
        let tab = Self {
            canvas,
            page,
            header,
            close_button,
            label,
            name: RefCell::default(),
            home: None.into(),
            picture: None.into(),
            may_flatten: false.into(),
            unfolded: RefCell::default(),
            is_saving: false.into(),
            is_running_script: false.into(),
            backup: Backup::default(),
            session: RefCell::default(),
            other_sessions: RefCell::default(),
            source: None.into(),
            message: None.into(),
        };
        tab.rename(name);
        tab
    }

    pub fn document(&self) -> Document {
        self.canvas.document()
    }

    /// Shows the page as it would open.
    pub fn reset_view(&self) {
        self.canvas.activate_action("view.reset", None).ok();
    }

    /// Whether it is the blank page that the app starts with, whose size nobody has chosen.
    pub fn is_blank(&self) -> bool {
        self.file().is_none() && self.picture.borrow().is_none() && self.document().scene() == Scene::default()
    }

    pub fn is_pixel_art(&self) -> bool {
        let page = self.document().scene().page();
        page.mode == Mode::Pixel && page.width.max(page.height) <= LARGEST_PIXEL_ART
    }

    /// Finishes a shape that is half drawn. Typing goes on, or the next letters would choose tools.
    pub fn finish_drawing(&self) {
        if self.canvas.tool() != Tool::Text {
            self.canvas.finish_editing();
        }
    }

    pub fn name(&self) -> String {
        self.name.borrow().clone()
    }

    /// The name without its extension.
    pub fn stem(&self) -> String {
        let name = self.name();
        std::path::Path::new(&name).file_stem().map_or(name.clone(), |stem| stem.to_string_lossy().into())
    }

    pub fn rename(&self, name: &str) {
        self.name.replace(name.into());
        self.show_title();
    }

    /// The name, marked if there is unsaved work.
    pub fn title(&self) -> String {
        format!("{}{}", if self.document().modified() { "• " } else { "" }, self.name())
    }

    pub fn show_title(&self) {
        self.label.set_text(&self.title());
        self.label.set_width_chars(self.title().chars().count().min(20) as i32);
        self.label.set_tooltip_text(self.file().map(|file| file.parse_name()).as_deref());
    }

    pub fn file(&self) -> Option<gio::File> {
        self.home.borrow().as_ref().map(|home| home.file.clone())
    }

    /// Whether it is a blank page that nobody has touched, which an opened file may replace.
    pub fn is_untouched(&self) -> bool {
        let document = self.document();
        self.is_blank() && !document.modified() && !document.can_redo()
    }
}

pub fn name_of(file: &gio::File) -> String {
    file.basename().map_or_else(|| file.uri().into(), |name| name.to_string_lossy().into())
}

/// The format that a file of this name is written in.
pub fn format_by_name(file: &gio::File) -> Option<Format> {
    file.basename().and_then(Format::for_saving)
}

/// `None` if there is no such file.
pub async fn stamp_of(file: &gio::File) -> Option<Stamp> {
    let info = file
        .query_info_future("etag::value,standard::size", gio::FileQueryInfoFlags::NONE, gtk::glib::Priority::DEFAULT)
        .await
        .ok()?;
    Some((info.etag(), info.size()))
}
