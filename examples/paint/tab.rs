//! One view of a drawing. It can move from window to window.

use crate::banner::Message;
use crate::drawing::Drawing;
use crate::outline_rows::Unfolded;
use crate::translation::tr;
use crate::ui::icon_button;
use crate::window::Window;
use easel::gtk::{self, prelude::*};
use easel::kurbo::Size;
use easel::{Canvas, Document, Point, Rect, Tool};
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

const ERASER_SIZE: f64 = 20.0;
const ABILITIES: [&str; 7] = [
    "label-shapes",
    "pick-inside",
    "enter-groups",
    "smooth-nodes",
    "rich-text",
    "snap-to-alignment",
    "show-control-polygon",
];

pub struct Tab {
    pub drawing: Rc<Drawing>,
    pub canvas: Canvas,
    pub page: gtk::ScrolledWindow,
    pub header: gtk::Box,
    pub close_button: gtk::Button,
    label: gtk::Label,
    pub window: RefCell<Weak<Window>>,
    pub unfolded: RefCell<Unfolded>,
    /// As it was before the last edit.
    pub page_size: Cell<Size>,
    /// What the banner says while this tab shows.
    pub message: RefCell<Option<Message>>,
}

impl Tab {
    pub fn new(drawing: Rc<Drawing>) -> Rc<Self> {
        let canvas = Canvas::with_document(&drawing.document);
        canvas.set_attach_ends(easel::interaction::AttachEnds::Arrows);
        canvas.set_tools(&[Tool::ALL, Tool::EXTRA].concat());
        for ability in ABILITIES {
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
        let tab = Rc::new(Self {
            page_size: drawing.document.scene().page().rect().size().into(),
            drawing,
            canvas,
            page,
            header,
            close_button,
            label,
            window: RefCell::default(),
            unfolded: RefCell::default(),
            message: None.into(),
        });
        tab.show_title();
        tab.connect_signals();
        tab.make_draggable();
        tab
    }

    pub fn document(&self) -> Document {
        self.drawing.document.clone()
    }

    pub fn window(&self) -> Option<Rc<Window>> {
        self.window.borrow().upgrade()
    }

    /// Shows the page as it would open.
    pub fn reset_view(&self) {
        self.canvas.activate_action("view.reset", None).ok();
    }

    /// Finishes a shape that is half drawn. Typing goes on, or the next letters would choose tools.
    pub fn finish_drawing(&self) {
        if self.canvas.tool() != Tool::Text {
            self.canvas.finish_editing();
        }
    }

    pub fn show_title(&self) {
        let title = self.drawing.title();
        self.label.set_text(&title);
        // East Asian letters are twice as wide.
        let width: usize = title.chars().map(|letter| 1 + usize::from(letter >= '\u{2e80}')).sum();
        self.label.set_width_chars(width.min(20) as i32);
        self.label.set_tooltip_text(self.drawing.file().map(|file| file.parse_name()).as_deref());
    }
}

/// Puts a point of the scene in the middle of the view.
pub fn look_at(canvas: &Canvas, middle: Point, zoom: f64) {
    canvas.zoom_to_fit(Rect::from_center_size(middle, (1e-3, 1e-3)), zoom);
}
