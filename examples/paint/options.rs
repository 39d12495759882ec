//! The bar of options for the current tool, or for what is selected.

use crate::translation::{library_name, tr};
use crate::window::Window;
use easel::gtk::{self, prelude::*};
use easel::{
    Canvas, Cap, CircleAlgorithm, ClipAlgorithm, Dash, FillAlgorithm, Geometry, Join, Keep, LineAlgorithm, Mode,
    StyleChange, Tool,
};
use std::rc::Rc;

// Each is in the order of its list in the UI file.
const ARROWS: [(bool, bool); 4] = [(false, false), (false, true), (true, false), (true, true)];
const CAPS: [Cap; 3] = [Cap::Butt, Cap::Round, Cap::Square];
const JOINS: [Join; 3] = [Join::Miter, Join::Round, Join::Bevel];
const KEEPS: [Keep; 2] = [Keep::Inside, Keep::Outside];
const CLIPS: [ClipAlgorithm; 5] = [
    ClipAlgorithm::Automatic,
    ClipAlgorithm::CohenSutherland,
    ClipAlgorithm::LiangBarsky,
    ClipAlgorithm::SutherlandHodgman,
    ClipAlgorithm::WeilerAtherton,
];
const LINES: [LineAlgorithm; 3] = [LineAlgorithm::Bresenham, LineAlgorithm::Dda, LineAlgorithm::Naive];
const CIRCLES: [CircleAlgorithm; 2] = [CircleAlgorithm::Midpoint, CircleAlgorithm::Bresenham];
const FILLS: [FillAlgorithm; 3] = [FillAlgorithm::Scanline, FillAlgorithm::Edge, FillAlgorithm::Seed];
/// In stroke widths, so that they suit any stroke.
const DASHES: [&[f64]; 4] = [&[], &[4.0, 3.0], &[1.0, 2.0], &[5.0, 2.0, 1.0, 2.0]];

/// The controls that matter to a tool, and those that also do in pixel mode.
fn controls_for(tool: Tool) -> [&'static str; 2] {
    match tool {
        Tool::Brush => ["width_field dash", ""],
        Tool::Highlighter | Tool::Marker => ["width_field", ""],
        Tool::Pen => ["width_field dash arrows cap join", ""],
        Tool::Star => ["width_field dash join star_points_field star_ratio_field", ""],
        Tool::RegularPolygon => ["width_field dash join sides_field", "line_algorithm fill_algorithm"],
        Tool::Line | Tool::Arrow => ["width_field dash arrows cap", "line_algorithm"],
        Tool::Polyline | Tool::Connector => ["width_field dash arrows cap join", "line_algorithm"],
        Tool::Bezier | Tool::BSpline | Tool::Arc => ["width_field dash arrows cap", ""],
        Tool::Rectangle | Tool::Polygon | Tool::Diamond => ["width_field dash join", "line_algorithm fill_algorithm"],
        Tool::RoundedRectangle => ["width_field dash radius_field", "fill_algorithm"],
        Tool::Circle => ["width_field dash", "circle_algorithm fill_algorithm"],
        Tool::Ellipse => ["width_field dash", "fill_algorithm"],
        Tool::Cube => ["width_field dash", "line_algorithm"],
        Tool::Text => ["font font_size_field font_faces text_alignment emoji", ""],
        Tool::Eraser => ["eraser_field erase_whole", ""],
        Tool::Bucket | Tool::ClearColor => ["tolerance_field", ""],
        Tool::Gradient => ["gradient_kind", ""],
        Tool::Obscure => ["obscure_kind", ""],
        Tool::Crop => ["crop", ""],
        Tool::Marquee | Tool::Lasso => ["crop_to_selection", ""],
        Tool::Clip => ["keep", "clip_algorithm"],
        _ => ["", ""],
    }
}

fn controls_for_shape(geometry: &Geometry) -> [&'static str; 2] {
    controls_for(match geometry {
        Geometry::Line { .. } => Tool::Line,
        Geometry::Connector { .. } | Geometry::Route(_) | Geometry::Polyline(_) => Tool::Polyline,
        Geometry::Rect { .. } | Geometry::Polygon(_) => Tool::Polygon,
        Geometry::Circle { .. } => Tool::Circle,
        Geometry::Ellipse { .. } => Tool::Ellipse,
        Geometry::Arc { .. } | Geometry::Bezier(_) | Geometry::BSpline(_) => Tool::Bezier,
        Geometry::Freehand { .. } => Tool::Brush,
        Geometry::Cube { .. } => Tool::Cube,
        Geometry::Text(_) => Tool::Text,
        Geometry::Image(_) => Tool::Select,
        _ => return MIXED,
    })
}

const MIXED: [&str; 2] = ["width_field dash cap join", "line_algorithm fill_algorithm"];

/// The ids of the controls that apply now.
fn wanted_controls(canvas: &Canvas) -> Vec<&'static str> {
    let (scene, selection, tool) = (canvas.document().scene(), canvas.selection(), canvas.tool());
    let can = |action: &str| canvas.is_action_enabled(action);
    let [always, for_pixels] = match selection[..] {
        _ if can("typing.insert-emoji") => controls_for(Tool::Text),
        _ if tool != Tool::Select && tool != Tool::Points => controls_for(tool),
        [] => ["width_field dash", ""],
        [id] => scene.shape(id).map_or(MIXED, |shape| controls_for_shape(&shape.geometry)),
        _ => MIXED,
    };
    let mut ids: Vec<&str> = always.split(' ').collect();
    ids.extend(for_pixels.split(' ').filter(|_| scene.page().mode == Mode::Pixel));
    if tool != Tool::Text && !can("typing.insert-emoji") {
        ids.retain(|&id| id != "emoji");
    }
    if scene.page().mode == Mode::Pixel && selection.len() == 1 && matches!(tool, Tool::Select | Tool::Clip) {
        ids.push("watch_button");
    }
    if tool == Tool::Points {
        ids.retain(|&id| id == "width_field");
        ids.push("nodes");
        ids.extend(can("path.from-shape").then_some("to_path"));
    } else if tool == Tool::Select && selection.len() > 1 {
        ids.extend(["align", "combine"]);
    }
    ids
}

fn dash_for(preset: usize, width: f64) -> Dash {
    Dash::new(&DASHES[preset].iter().map(|length| length * width.max(1.0)).collect::<Vec<_>>()).unwrap_or_default()
}

fn dash_preset(canvas: &Canvas) -> Option<usize> {
    let style = canvas.style();
    (0..DASHES.len()).find(|&preset| dash_for(preset, style.width) == style.dash)
}

impl Window {
    pub fn restyle(&self, change: StyleChange) {
        self.check(&tr!("The style could not be changed"), self.canvas().restyle(change));
    }

    pub fn on_choice<T: Copy + 'static, const N: usize>(self: &Rc<Self>, id: &str, values: [T; N], act: fn(&Self, T)) {
        let chosen = move |this: &Rc<Self>, choice: &gtk::DropDown| {
            values.get(choice.selected() as usize).into_iter().for_each(|&value| act(this, value))
        };
        self.ui.choice(id).connect_selected_notify(self.on_change(chosen));
    }

    pub fn on_check(self: &Rc<Self>, id: &str, act: fn(&Self, bool)) {
        self.ui
            .check(id)
            .connect_toggled(self.on_change(move |this, check: &gtk::CheckButton| act(this, check.is_active())));
    }

    pub fn on_toggle(self: &Rc<Self>, id: &str, act: impl Fn(&Self, bool) + 'static) {
        self.ui
            .toggle(id)
            .connect_toggled(self.on_change(move |this, toggle: &gtk::ToggleButton| act(this, toggle.is_active())));
    }

    pub fn on_number(self: &Rc<Self>, id: &str, act: impl Fn(&Self, f64) + 'static) {
        self.on_spin(&self.ui.spin(id), act);
    }

    pub fn on_spin(self: &Rc<Self>, spin: &gtk::SpinButton, act: impl Fn(&Self, f64) + 'static) {
        // Enter hands the keys back to the drawing, so that Ctrl+Z undoes the change just made.
        if let Some(text) = spin.delegate().and_downcast::<gtk::Text>() {
            text.connect_activate(self.on_change(|this, _| _ = this.canvas().grab_focus()));
        }
        // Leaving a field rounds it to what it shows, which is no change by the user.
        let shown = Rc::new(std::cell::Cell::new(spin.value()));
        let is_new = move |spin: &gtk::SpinButton| {
            (shown.replace(spin.value()) - spin.value()).abs() > 0.5001 / 10_f64.powi(spin.digits() as i32)
        };
        let act = self.on_change(move |this, value: &f64| {
            act(this, *value);
            this.sync_soon(); // If that was refused, the field goes back to the true value.
        });
        spin.connect_value_changed(move |spin| {
            if is_new(spin) {
                act(&spin.value())
            }
        });
    }

    pub fn set_up_options(self: &Rc<Self>) {
        self.on_number("width", |this, width| {
            let (canvas, document) = (this.canvas(), this.tab().document());
            let preset = dash_preset(&canvas).filter(|&preset| preset > 0);
            document.begin_batch(&tr!("Change Style"));
            this.restyle(StyleChange::Width(width));
            preset.inspect(|&preset| this.restyle(StyleChange::Dash(dash_for(preset, width))));
            document.end_batch();
        });
        self.on_choice("dash", [0, 1, 2, 3], |this, preset| {
            this.restyle(StyleChange::Dash(dash_for(preset, this.canvas().stroke_width())))
        });
        self.on_choice("arrows", ARROWS, |this, (start, end)| this.restyle(StyleChange::Arrows(start, end)));
        self.on_choice("cap", CAPS, |this, cap| this.restyle(StyleChange::Cap(cap)));
        self.on_choice("join", JOINS, |this, join| this.restyle(StyleChange::Join(join)));
        self.on_choice("line_algorithm", LINES, |this, algorithm| this.restyle(StyleChange::LineAlgorithm(algorithm)));
        self.on_choice("circle_algorithm", CIRCLES, |this, algorithm| {
            this.restyle(StyleChange::CircleAlgorithm(algorithm))
        });
        self.on_choice("fill_algorithm", FILLS, |this, algorithm| this.restyle(StyleChange::FillAlgorithm(algorithm)));
        self.on_choice("keep", KEEPS, |this, keep| this.canvas().set_clip_keep(keep));
        self.on_choice("clip_algorithm", CLIPS, |this, algorithm| this.canvas().set_clip_algorithm(algorithm));
        self.on_number("radius", |this, radius| this.canvas().set_corner_radius(radius));
        self.on_number("eraser", |this, size| this.canvas().set_eraser_size(size));
        self.on_number("star_points", |this, points| this.canvas().set_star_points(points as u32));
        self.on_number("star_ratio", |this, percent| this.canvas().set_star_ratio(percent / 100.0));
        self.on_number("sides", |this, sides| this.canvas().set_polygon_sides(sides as u32));
        self.on_toggle("pixelate", |this, is_on| this.canvas().set_pixelate(is_on));
        self.on_toggle("radial", |this, is_on| this.canvas().set_radial_gradient(is_on));
        self.on_number("tolerance", |this, tolerance| this.canvas().set_bucket_tolerance(tolerance as u32));
        self.on_check("erase_whole", |this, is_on| this.canvas().set_erase_whole(is_on));
        self.ui
            .get::<gtk::MenuButton>("align")
            .set_menu_model(Some(&self.app.menus.get::<gtk::gio::MenuModel>("align_menu")));
        self.set_up_font();
    }

    pub fn sync_options(&self) {
        let (canvas, ui) = (self.canvas(), &self.ui);
        let (style, tool, wanted) = (canvas.style(), canvas.tool(), wanted_controls(&canvas));
        let name = ui.label("tool_name");
        for control in std::iter::successors(name.next_sibling(), gtk::Widget::next_sibling) {
            control.set_visible(control.buildable_id().is_some_and(|id| wanted.contains(&id.as_str())));
        }
        name.set_text(&library_name(tool.label()));
        ui.label("width_label").set_text(&if tool == Tool::Marker { tr!("Size") } else { tr!("Width") });

        fn index<T: PartialEq>(values: &[T], value: T) -> Option<usize> {
            values.iter().position(|known| *known == value)
        }
        let choices = [
            ("dash", dash_preset(&canvas).or(Some(DASHES.len()))),
            (
                "arrows",
                index(&ARROWS, (style.start_arrow, style.end_arrow || matches!(tool, Tool::Arrow | Tool::Connector))),
            ),
            ("cap", index(&CAPS, style.cap)),
            ("join", index(&JOINS, style.join)),
            ("line_algorithm", index(&LINES, style.line_algorithm)),
            ("circle_algorithm", index(&CIRCLES, style.circle_algorithm)),
            ("fill_algorithm", index(&FILLS, style.fill_algorithm)),
            ("keep", index(&KEEPS, canvas.clip_keep())),
            ("clip_algorithm", index(&CLIPS, canvas.clip_algorithm())),
        ];
        // A pattern from a file or a script is listed only while it is the one in use.
        if let Some(list) = ui.choice("dash").model().and_downcast::<gtk::StringList>() {
            match (dash_preset(&canvas), list.n_items() as usize > DASHES.len()) {
                (Some(_), true) => list.remove(DASHES.len() as u32),
                (None, false) => list.append(&tr!("Custom")),
                _ => {}
            }
        }
        choices.into_iter().for_each(|(id, index)| ui.choice(id).set_selected(index.unwrap_or(0) as u32));
        let numbers = [
            ("width", style.width),
            ("radius", canvas.corner_radius()),
            ("eraser", canvas.eraser_size()),
            ("star_points", canvas.star_points().into()),
            ("star_ratio", canvas.star_ratio() * 100.0),
            ("sides", canvas.polygon_sides().into()),
            ("tolerance", canvas.bucket_tolerance().into()),
        ];
        numbers.into_iter().for_each(|(id, value)| self.show_number(id, value));
        ui.check("erase_whole").set_active(canvas.erase_whole());
        ui.toggle(if canvas.pixelate() { "pixelate" } else { "blurred" }).set_active(true);
        ui.toggle(if canvas.radial_gradient() { "radial" } else { "linear" }).set_active(true);
        if wanted.contains(&"font") {
            self.sync_font();
        }
    }

    pub fn show_number(&self, id: &str, value: f64) {
        crate::number::show(&self.ui.spin(id), value);
    }
}
