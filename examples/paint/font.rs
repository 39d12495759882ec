//! The text tool's options: family, size, bold, italic and alignment.

use crate::window::Window;
use easel::gtk::{self, pango, prelude::*};
use easel::text::Alignment;
use std::rc::Rc;

/// These come first, and stand for whatever the system has.
const GENERIC: [&str; 3] = ["Sans", "Serif", "Monospace"];

const ALIGNMENTS: [(&str, Alignment); 3] =
    [("align_start", Alignment::Start), ("align_center", Alignment::Center), ("align_end", Alignment::End)];

impl Window {
    pub fn set_up_font(self: &Rc<Self>) {
        let families = self.ui.choice("font");
        families.set_expression(Some(gtk::StringObject::this_expression("string")));
        families.connect_selected_notify(self.on_change(|this, families: &gtk::DropDown| {
            families
                .selected_item()
                .and_downcast::<gtk::StringObject>()
                .inspect(|name| this.change_font(|font| font.set_family(&name.string())));
        }));
        self.on_number("font_size", |this, size| {
            this.change_font(|font| font.set_size((size * f64::from(pango::SCALE)) as i32))
        });
        self.on_toggle("bold", Self::set_bold);
        self.on_toggle("italic", Self::set_italic);
        self.add_group(
            "font",
            &[
                ("bold", |window| window.set_bold(!easel::Font::from(&window.canvas().font()).bold)),
                ("italic", |window| window.set_italic(!easel::Font::from(&window.canvas().font()).italic)),
            ],
        );
        for (id, alignment) in ALIGNMENTS {
            self.on_toggle(id, move |this, is_on| {
                if is_on {
                    this.canvas().set_text_alignment(alignment)
                }
            });
        }
    }

    fn set_bold(&self, is_bold: bool) {
        self.change_font(|font| font.set_weight(if is_bold { pango::Weight::Bold } else { pango::Weight::Normal }));
    }

    fn set_italic(&self, is_italic: bool) {
        self.change_font(|font| font.set_style(if is_italic { pango::Style::Italic } else { pango::Style::Normal }));
    }

    fn change_font(&self, change: impl FnOnce(&mut pango::FontDescription)) {
        let mut font = self.canvas().font();
        change(&mut font);
        self.canvas().set_font(font);
    }

    pub fn sync_font(&self) {
        let (families, font) = (self.ui.choice("font"), easel::Font::from(&self.canvas().font()));
        let list = families.model().and_downcast().unwrap_or_else(|| {
            let installed =
                self.widget.pango_context().list_families().into_iter().map(|family| String::from(family.name()));
            let mut names: Vec<String> = installed.filter(|name| !GENERIC.contains(&name.as_str())).collect();
            names.sort_by_key(|name| name.to_lowercase());
            let list: gtk::StringList = GENERIC.map(String::from).into_iter().chain(names).collect();
            families.set_model(Some(&list));
            list
        });
        // A drawing from elsewhere may name a family that is not installed here.
        let position = (0..list.n_items()).find(|&index| list.string(index).as_deref() == Some(&font.family));
        families.set_selected(position.unwrap_or_else(|| {
            list.append(&font.family);
            list.n_items() - 1
        }));
        self.show_number("font_size", font.size);
        self.ui.toggle("bold").set_active(font.bold);
        self.ui.toggle("italic").set_active(font.italic);
        for (id, alignment) in ALIGNMENTS {
            self.ui.toggle(id).set_active(self.canvas().text_alignment() == alignment);
        }
    }
}
