//! The colour bar: stroke and fill, the palette, recent colours and the wheel.

use crate::dialogs;
use crate::swatch::Swatch;
use crate::translation::{msgid, tr, translate};
use crate::wheel::{Hsl, Wheel};
use crate::window::Window;
use easel::gtk::{self, gdk, glib::clone, prelude::*};
use easel::{Color, StyleChange, Tool};
use std::cell::RefCell;
use std::rc::Rc;

/// A strong and a light colour in each column.
const PALETTE: [(&str, u32, &str, u32); 14] = [
    (msgid("Black"), 0x000000, msgid("White"), 0xffffff),
    (msgid("Dark grey"), 0x4d4d55, msgid("Light grey"), 0xd8d8dc),
    (msgid("Grey"), 0x8a8a92, msgid("Cream"), 0xfff6dc),
    (msgid("Brown"), 0x7a4b28, msgid("Sand"), 0xdcb98a),
    (msgid("Red"), 0xdc2626, msgid("Salmon"), 0xfca5a0),
    (msgid("Orange"), 0xf07814, msgid("Peach"), 0xffcfa0),
    (msgid("Yellow"), 0xfacc15, msgid("Light yellow"), 0xfff0a0),
    (msgid("Lime"), 0x84c418, msgid("Light lime"), 0xd4f0a0),
    (msgid("Green"), 0x17924a, msgid("Mint"), 0xa0e6b8),
    (msgid("Teal"), 0x0e9aa7, msgid("Aqua"), 0xa5ecec),
    (msgid("Blue"), 0x2472e0, msgid("Sky blue"), 0xaad4ff),
    (msgid("Navy"), 0x1e3078, msgid("Periwinkle"), 0xb4bcf5),
    (msgid("Purple"), 0x8a3cc8, msgid("Lilac"), 0xdcbcf5),
    (msgid("Pink"), 0xe0408c, msgid("Light pink"), 0xfcc0dc),
];
const MOST_RECENT: usize = 10;
const CHIP: i32 = 18;

impl Window {
    pub fn set_up_colours(self: &Rc<Self>) {
        self.add_group(
            "colour",
            &[
                ("choose", |window| window.spawn(Self::choose_colour)),
                ("swap", |window| window.restyle(StyleChange::SwapColors)),
                ("no-stroke", |window| window.restyle(StyleChange::Stroke(None))),
                ("no-fill", |window| window.restyle(StyleChange::Fill(None))),
            ],
        );
        let palette: gtk::Grid = self.ui.get("palette");
        let none = self.chip(None, &tr!("No colour"), 2 * CHIP + 1);
        none.set_margin_end(4);
        palette.attach(&none, 0, 0, 1, 2);
        for (column, (strong_name, strong, light_name, light)) in (1..).zip(PALETTE) {
            for (row, name, rgb) in [(0, strong_name, strong), (1, light_name, light)] {
                let [_, r, g, b] = rgb.to_be_bytes();
                palette.attach(&self.chip(Some(Color::rgb(r, g, b)), &translate(name), CHIP), column, row, 1, 1);
            }
        }
        self.list_recent_colours();
        for id in ["stroke_target", "fill_target"] {
            let double = gtk::GestureClick::builder().propagation_phase(gtk::PropagationPhase::Capture).build();
            double.connect_pressed(clone!(
                #[weak(rename_to = this)]
                self,
                move |_, clicks, _, _| if clicks == 2 {
                    this.spawn(Self::choose_colour)
                }
            ));
            self.ui.widget(id).add_controller(double);
        }
        self.set_up_wheel();
    }

    fn set_up_wheel(self: &Rc<Self>) {
        let (wheel, lightness, popover) =
            (self.ui.get::<Wheel>("wheel"), self.ui.get::<gtk::Scale>("lightness"), self.ui.widget("wheel_popover"));
        // All that is tried while the wheel is open is one step to undo.
        let open = Rc::new(RefCell::new(None::<(easel::Document, Option<Color>)>));
        popover.connect_map(clone!(
            #[weak(rename_to = this)]
            self,
            #[weak]
            wheel,
            #[strong]
            open,
            move |_| {
                this.quietly(|| wheel.set_hsl(Hsl::from_colour(this.target_colour().unwrap_or(Color::BLACK))));
                this.tab().document().begin_batch(&tr!("Change Style"));
                open.replace(Some((this.tab().document(), this.target_colour())));
            }
        ));
        popover.connect_unmap(clone!(
            #[weak(rename_to = this)]
            self,
            move |_| {
                let Some((document, before)) = open.take() else { return };
                document.end_batch();
                this.target_colour()
                    .filter(|&colour| Some(colour) != before)
                    .inspect(|&colour| this.note_colour(colour));
            }
        ));
        wheel.connect_hsl_notify(clone!(
            #[weak(rename_to = this)]
            self,
            #[weak]
            lightness,
            move |wheel| this.quietly(|| lightness.set_value(wheel.hsl().lightness * 100.0))
        ));
        wheel.connect_hsl_notify(self.on_change(|this, wheel: &Wheel| {
            this.set_colour(
                Some(wheel.hsl().to_colour(this.target_colour().map_or(255, |colour| colour.a))),
                this.targets_fill(),
            )
        }));
        lightness.connect_value_changed(self.on_change(move |_, scale: &gtk::Scale| {
            wheel.set_hsl(Hsl { lightness: scale.value() / 100.0, ..wheel.hsl() })
        }));
    }

    fn chip(self: &Rc<Self>, colour: Option<Color>, name: &str, side: i32) -> gtk::Button {
        let tooltip = tr!("{name}\nRight-click sets the fill", name);
        let button = gtk::Button::builder()
            .child(&Swatch::new(colour, side))
            .tooltip_text(tooltip)
            .focus_on_click(false)
            .build();
        button.connect_clicked(clone!(
            #[weak(rename_to = this)]
            self,
            move |_| this.set_colour(colour, this.targets_fill())
        ));
        let secondary = gtk::GestureClick::builder().button(gdk::BUTTON_SECONDARY).build();
        secondary.connect_pressed(clone!(
            #[weak(rename_to = this)]
            self,
            move |_, _, _, _| this.set_colour(colour, true)
        ));
        button.add_controller(secondary);
        button
    }

    fn targets_fill(&self) -> bool {
        self.ui.get::<gtk::ToggleButton>("fill_target").is_active()
    }

    fn target_colour(&self) -> Option<Color> {
        if self.targets_fill() { self.canvas().style().fill } else { self.canvas().style().stroke }
    }

    fn set_colour(&self, colour: Option<Color>, is_fill: bool) {
        self.restyle(if is_fill { StyleChange::Fill(colour) } else { StyleChange::Stroke(colour) });
    }

    async fn choose_colour(self: Rc<Self>) {
        let (is_fill, start) = (self.targets_fill(), self.target_colour().unwrap_or(Color::WHITE));
        if let Some(colour) = dialogs::choose_colour(
            &self.widget,
            &if is_fill { tr!("Fill Colour") } else { tr!("Stroke Colour") },
            start,
        )
        .await
        {
            self.set_colour(Some(colour), is_fill);
            self.note_colour(colour);
        }
    }

    fn note_colour(self: &Rc<Self>, colour: Color) {
        self.app.settings.remember("colours", &colour.to_string(), MOST_RECENT);
        self.list_recent_colours();
    }

    fn list_recent_colours(self: &Rc<Self>) {
        let grid: gtk::Grid = self.ui.get("recent_colours");
        std::iter::from_fn(|| grid.first_child()).for_each(|chip| grid.remove(&chip));
        for (index, colour) in
            (0..).zip(self.app.settings.list("colours").iter().filter_map(|text| text.parse::<Color>().ok()))
        {
            grid.attach(&self.chip(Some(colour), &tr!("Recent: {colour}", colour), CHIP), index / 2, index % 2, 1, 1);
        }
    }

    /// Points the palette at the colour that a newly chosen tool paints with.
    pub fn aim_palette(&self, tool: Tool) {
        match tool {
            Tool::Bucket | Tool::Gradient => self.ui.get::<gtk::ToggleButton>("fill_target").set_active(true),
            Tool::Brush
            | Tool::Line
            | Tool::Arrow
            | Tool::Connector
            | Tool::Polyline
            | Tool::Bezier
            | Tool::BSpline
            | Tool::Arc
            | Tool::Cube
            | Tool::Text
            | Tool::Highlighter
            | Tool::Marker
            | Tool::Picker => self.ui.get::<gtk::ToggleButton>("stroke_target").set_active(true),
            _ => {}
        }
    }

    /// Points it at the fill of a selection whose stroke hardly shows, where a new stroke colour would seem to do nothing.
    pub fn aim_palette_at_selection(&self) {
        let (canvas, style) = (self.canvas(), self.canvas().style());
        let has_fill = !canvas.selection().is_empty() && style.fill.is_some();
        let has_outline = style.stroke.is_some() && style.width > 1.0;
        if has_fill && !has_outline && !self.targets_fill() {
            self.aims_at_selected_fill.set(true);
            self.ui.toggle("fill_target").set_active(true);
        } else if !has_fill && self.aims_at_selected_fill.take() {
            self.ui.toggle("stroke_target").set_active(true);
            self.aim_palette(canvas.tool());
        }
    }

    pub fn sync_colours(&self) {
        let style = self.canvas().style();
        self.ui.get::<Swatch>("stroke_swatch").set_colour(style.stroke);
        self.ui.get::<Swatch>("fill_swatch").set_colour(style.fill);
    }
}
