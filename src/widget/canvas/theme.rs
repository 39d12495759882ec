//! The colours of the editing aids, from CSS.
// GTK 4.8 has no way to a widget's colour but its style context, which later versions deprecate.
#![allow(deprecated)]

use super::Canvas;
use gtk4::gdk::RGBA;
use gtk4::prelude::*;
use std::cell::OnceCell;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Colours {
    pub text: RGBA,
    pub selection: RGBA,
    pub guide: RGBA,
    pub snap: RGBA,
    pub grid: RGBA,
    pub ruler: RGBA,
}

/// A hidden child for each aid, only so that CSS has a node to give its colour to.
#[derive(Default)]
pub(super) struct Theme(OnceCell<[gtk4::Box; 5]>);

impl Theme {
    pub fn install(&self, canvas: &Canvas) {
        thread_local! {
            static DEFAULTS: gtk4::CssProvider = {
                let provider = gtk4::CssProvider::new();
                provider.load_from_data(include_str!("../../../data/canvas.css"));
                provider
            };
        }
        let nodes = ["selection", "guide", "snap", "grid", "ruler"]
            .map(|class| gtk4::Box::builder().css_name("aid").css_classes([class]).visible(false).build());
        nodes.iter().for_each(|node| node.set_parent(canvas));
        self.0.get_or_init(|| nodes);
        // Adding the same provider again would restyle every window, so it is done once a display.
        thread_local!(static STYLED: std::cell::RefCell<Vec<glib::WeakRef<gtk4::gdk::Display>>> = Default::default());
        let display = canvas.display();
        if !STYLED.with_borrow(|styled| styled.iter().any(|known| known.upgrade().as_ref() == Some(&display))) {
            STYLED.with_borrow_mut(|styled| styled.push(display.downgrade()));
            DEFAULTS.with(|defaults| {
                gtk4::style_context_add_provider_for_display(&display, defaults, gtk4::STYLE_PROVIDER_PRIORITY_FALLBACK)
            });
        }
    }

    pub fn colours(&self, canvas: &Canvas) -> Colours {
        let text = canvas.style_context().color();
        let [selection, guide, snap, grid, ruler] =
            self.0.get().map_or([text; 5], |nodes| nodes.each_ref().map(|node| node.style_context().color()));
        Colours { text, selection, guide, snap, grid, ruler }
    }
}
