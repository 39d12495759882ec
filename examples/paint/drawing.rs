//! One open drawing. Several tabs may show it.

use crate::recovery::Backup;
use crate::script::ScriptState;
use easel::formats::Format;
use easel::gtk::{self, gio, prelude::*};
use easel::interaction::Axes;
use easel::{Document, Mode, Scene};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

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

#[derive(Default)]
pub struct Drawing {
    pub document: Document,
    name: RefCell<String>,
    /// The native file: `None` until it is saved as one. A picture, an SVG or a script that it came from is never this.
    pub home: RefCell<Option<Home>>,
    /// The PNG or JPEG that it came from or was saved as, which Save writes back to while it has no home.
    pub picture: RefCell<Option<Home>>,
    /// Whether the user has agreed to that.
    pub may_flatten: Cell<bool>,
    /// The picture, SVG or script that it was opened from.
    pub source: RefCell<Option<gio::File>>,
    pub is_saving: Cell<bool>,
    pub backup: Backup,
    pub script: ScriptState,
}

impl Drawing {
    pub fn new(name: &str, scene: Scene) -> Rc<Self> {
        let drawing =
            Rc::new(Self { document: Document::from(scene), name: RefCell::new(name.into()), ..Self::default() });
        let weak = Rc::downgrade(&drawing);
        drawing.document.connect_changed(move |_, edit| {
            if let Some(drawing) = weak.upgrade() {
                drawing.script.follow_history(edit);
            }
        });
        drawing
    }

    /// Whether Save has neither a native file nor a picture to write to.
    pub fn has_no_file(&self) -> bool {
        self.file().is_none() && self.picture.borrow().is_none()
    }

    /// Whether it is the blank page that the app starts with, whose size nobody has chosen.
    pub fn is_blank(&self) -> bool {
        self.has_no_file() && self.document.scene() == Scene::default()
    }

    /// Whether it is a blank page that nobody has touched, which an opened file may replace.
    pub fn is_untouched(&self) -> bool {
        self.is_blank() && !self.has_unsaved_work() && !self.document.can_redo()
    }

    pub fn has_unsaved_work(&self) -> bool {
        self.document.modified() || self.script.is_unsaved()
    }

    pub fn is_pixel_art(&self) -> bool {
        let page = self.document.scene().page();
        page.mode == Mode::Pixel && page.width.max(page.height) <= LARGEST_PIXEL_ART
    }

    /// How the sidebar, the rulers and the status bar number the page: as a script does, wherever one is likely.
    pub fn axes(&self) -> Axes {
        let session = self.script.session();
        let counts_pixels =
            session.options.y_up || session.has_commands() || self.document.scene().page().mode == Mode::Pixel;
        if counts_pixels { session.options.axes() } else { Axes::Scene }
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
    }

    /// The name, marked if there is unsaved work.
    pub fn title(&self) -> String {
        format!("{}{}", if self.has_unsaved_work() { "• " } else { "" }, self.name())
    }

    pub fn file(&self) -> Option<gio::File> {
        self.home.borrow().as_ref().map(|home| home.file.clone())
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
