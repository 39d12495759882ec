//! The source's line numbers, and its marks for the next command and for errors.

use super::session::Entry;
use easel::formats::script::Severity;
use easel::gtk::{self, gdk::RGBA, glib, glib::clone, pango, prelude::*};
use std::time::Duration;

const NEXT: &str = "next";
const MARGIN: i32 = 6;

/// They are translucent, so that they suit a light and a dark theme.
fn tint_of(mark: &str) -> RGBA {
    match mark {
        "error" => RGBA::new(0.88, 0.11, 0.14, 0.25),
        "warning" => RGBA::new(0.96, 0.76, 0.07, 0.3),
        _ => RGBA::new(0.21, 0.52, 0.89, 0.3),
    }
}

pub fn mark_of(severity: Severity) -> &'static str {
    if severity == Severity::Error { "error" } else { "warning" }
}

/// Tints a line, counted from 1.
pub fn tint(buffer: &gtk::TextBuffer, line: usize, mark: &str) {
    let table = buffer.tag_table();
    let tag = table.lookup(mark).unwrap_or_else(|| {
        let tag = gtk::TextTag::builder().name(mark).paragraph_background_rgba(&tint_of(mark)).build();
        table.add(&tag);
        tag
    });
    if let Some(start) = buffer.iter_at_line(line as i32 - 1) {
        let mut end = start;
        end.forward_line();
        buffer.apply_tag(&tag, &start, &end);
    }
}

/// Marks the lines that `entries` complain of, and the one that runs next.
pub fn mark(view: &gtk::TextView, entries: &[Entry], next_line: Option<usize>) {
    let buffer = view.buffer();
    buffer.remove_all_tags(&buffer.start_iter(), &buffer.end_iter());
    for entry in entries {
        if let (Some(line), Some(severity)) = (entry.line, entry.severity) {
            tint(&buffer, line, mark_of(severity));
        }
    }
    if let Some(line) = next_line {
        tint(&buffer, line, NEXT);
    }
    fit_line_numbers(view);
    // Otherwise GTK may lay the lines out, and scroll, only as it paints, and then complain of the scroll bar.
    view.queue_resize();
}

/// Scrolls to a line, and leaves the caret where it is.
pub fn reveal(view: &gtk::TextView, line: usize) {
    let buffer = view.buffer();
    let Some(place) = buffer.iter_at_line(line as i32 - 1) else { return };
    let mark = buffer.mark(NEXT).unwrap_or_else(|| buffer.create_mark(Some(NEXT), &place, true));
    buffer.move_mark(&mark, &place);
    // After the next frame: a view that has just appeared has no size yet, and would scroll too far.
    let view = view.clone();
    glib::timeout_add_local_once(Duration::from_millis(30), move || {
        if mark.buffer() == Some(view.buffer()) && view.height() > 0 {
            view.scroll_to_mark(&mark, 0.2, false, 0.0, 0.0);
        }
    });
}

pub fn add_line_numbers(view: &gtk::TextView) {
    let gutter = gtk::DrawingArea::builder().css_classes(["dim-label"]).build();
    gutter.set_draw_func(clone!(
        #[weak]
        view,
        move |gutter, cr, width, _| {
            let (visible, next) = (view.visible_rect(), view.buffer().tag_table().lookup(NEXT));
            let (mut line, _) = view.line_at_y(visible.y());
            #[allow(deprecated)] // Its successor came with GTK 4.10.
            cr.set_source_color(&gutter.style_context().color());
            loop {
                let (top, height) = view.line_yrange(&line);
                let pointer = if next.as_ref().is_some_and(|next| line.has_tag(next)) { "▶ " } else { "" };
                let layout = view.create_pango_layout(Some(&format!("{pointer}{}", line.line() + 1)));
                let (own_width, own_height) = layout.pixel_size();
                cr.move_to(
                    f64::from(width - MARGIN - own_width),
                    f64::from(top - visible.y() + (height - own_height).min(0)),
                );
                pangocairo::functions::show_layout(cr, &layout);
                let number = line.line();
                line.forward_line();
                if line.line() == number || top > visible.y() + visible.height() {
                    break;
                }
            }
        }
    ));
    view.set_gutter(gtk::TextWindowType::Left, Some(&gutter));
    if let Some(scrolling) = view.vadjustment() {
        let redraw = move |_: &gtk::Adjustment| gutter.queue_draw();
        scrolling.connect_value_changed(redraw.clone());
        scrolling.connect_changed(redraw);
    }
}

/// Makes room for the longest line number, and draws them all again.
pub fn fit_line_numbers(view: &gtk::TextView) {
    let longest: pango::Layout = view.create_pango_layout(Some(&format!("▶ {}", view.buffer().line_count().max(10))));
    // GTK may answer with a wrapper of its own around the gutter.
    if let Some(gutter) = view.gutter(gtk::TextWindowType::Left).map(|gutter| gutter.first_child().unwrap_or(gutter)) {
        gutter.set_width_request(longest.pixel_size().0 + 2 * MARGIN);
        gutter.queue_draw();
    }
}
