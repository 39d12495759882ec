//! The pivot, and the selected shape's vertices or control points, in figures.

use crate::translation::tr;
use crate::window::Window;
use easel::gtk::{self, gdk::RGBA, graphene, prelude::*};
use easel::{Canvas, Geometry, Point};
use std::cell::RefCell;
use std::rc::Rc;

/// A shape of more points is listed so many at a time.
const MOST_LISTED: usize = 50;
/// About; it depends on the font.
const ROW_HEIGHT: i32 = 30;

struct PointRow {
    label: gtk::Label,
    x: gtk::SpinButton,
    y: gtk::SpinButton,
}

/// They are made as they are needed, and hidden when they are not.
#[derive(Default)]
pub struct PointRows(RefCell<Vec<PointRow>>);

/// What a point is for. Those of a list are numbered from 0, as a script's are.
fn name_of(index: usize, geometry: &Geometry) -> String {
    match (geometry, index) {
        (Geometry::Rect { .. }, 0) => tr!("Rounding"),
        (Geometry::Rect { .. }, _) => format!("P{}", index - 1),
        (Geometry::Circle { .. } | Geometry::Ellipse { .. } | Geometry::Arc { .. } | Geometry::Cube { .. }, 0) => {
            tr!("Centre")
        }
        _ => format!("P{index}"),
    }
}

fn coordinate_field() -> gtk::SpinButton {
    let limit = easel::limits::COORDINATE;
    let field = gtk::SpinButton::builder()
        .adjustment(&gtk::Adjustment::new(0.0, -limit, limit, 1.0, 10.0, 0.0))
        .digits(1)
        .width_chars(6)
        .max_width_chars(6)
        .hexpand(true)
        .build();
    field.add_css_class("bare");
    crate::number::guard(&field);
    field
}

impl Window {
    pub fn set_up_points(self: &Rc<Self>) {
        let section: gtk::Expander = self.ui.get("points_section");
        section.set_expanded(self.app.settings.get("points").unwrap_or(false));
        section.connect_expanded_notify(self.on_change(|this, section: &gtk::Expander| {
            this.app.settings.set("points", section.is_expanded());
            this.sync_soon();
            this.canvas().queue_draw();
        }));
        self.on_check("has_pivot", |this, is_on| this.put_pivot(this.pivot_or_centre().filter(|_| is_on)));
        self.on_number("pivot_x", |this, x| {
            this.put_pivot(this.pivot_or_centre().map(|at| this.changed(at, |at| at.x = x)))
        });
        self.on_number("pivot_y", |this, y| {
            this.put_pivot(this.pivot_or_centre().map(|at| this.changed(at, |at| at.y = y)))
        });
        self.on_number("first_point", |this, _| this.canvas().queue_draw());
    }

    fn pivot_or_centre(&self) -> Option<Point> {
        self.canvas().pivot().or(self.canvas().placement().map(|placement| placement.rect.center()))
    }

    fn put_pivot(&self, pivot: Option<Point>) {
        self.check(&tr!("The pivot could not be placed"), self.canvas().set_pivot(pivot));
    }

    /// A point of the scene as the user numbers it.
    pub fn numbers_of(&self, point: Point) -> Point {
        self.canvas().axes().read(point, self.tab().document().scene().page())
    }

    /// Where a point of the scene is once `change` has been made to its numbers.
    pub fn changed(&self, point: Point, change: impl FnOnce(&mut Point)) -> Point {
        let mut numbers = self.numbers_of(point);
        change(&mut numbers);
        self.canvas().axes().place(numbers, self.tab().document().scene().page())
    }

    fn first_listed(&self) -> usize {
        self.ui.spin("first_point").value() as usize
    }

    fn move_point(&self, row: usize, change: impl FnOnce(&mut Point)) {
        let (canvas, index) = (self.canvas(), self.first_listed() + row);
        if let Some(&point) = canvas.control_points().get(index) {
            canvas.set_control_point(index, self.changed(point, change));
        }
    }

    fn add_point_row(self: &Rc<Self>, row: usize) -> PointRow {
        let label = gtk::Label::builder().xalign(1.0).css_classes(["dim-label"]).build();
        let (grid, x, y) = (self.ui.get::<gtk::Grid>("points"), coordinate_field(), coordinate_field());
        self.ui.get::<gtk::SizeGroup>("point_names").add_widget(&label);
        grid.attach(&label, 0, row as i32, 1, 1);
        grid.attach(&x, 1, row as i32, 1, 1);
        grid.attach(&y, 2, row as i32, 1, 1);
        self.on_spin(&x, move |this, x| this.move_point(row, |at| at.x = x));
        self.on_spin(&y, move |this, y| this.move_point(row, |at| at.y = y));
        PointRow { label, x, y }
    }

    /// The points that have a row now, each with its name.
    fn listed_points(&self, points: &[Point]) -> Vec<(String, Point)> {
        let scene = self.tab().document().scene();
        let Some(shape) = self.canvas().selection().first().and_then(|&id| scene.shape(id)) else { return Vec::new() };
        let listed = points.iter().enumerate().skip(self.first_listed()).take(MOST_LISTED);
        listed.map(|(index, &at)| (name_of(index, &shape.geometry), at)).collect()
    }

    fn shows_points(&self) -> bool {
        self.ui.get::<gtk::Expander>("points_section").is_expanded() && self.ui.widget("sidebar_pane").is_visible()
    }

    pub fn sync_points(self: &Rc<Self>) {
        if !self.shows_points() {
            return;
        }
        let (canvas, pivot) = (self.canvas(), self.pivot_or_centre().map_or(Point::ZERO, |at| self.numbers_of(at)));
        self.ui.widget("points_box").set_sensitive(self.ui.widget("placement").is_sensitive());
        self.ui.check("has_pivot").set_active(canvas.pivot().is_some());
        self.show_number("pivot_x", pivot.x);
        self.show_number("pivot_y", pivot.y);

        let points = canvas.control_points();
        self.ui.widget("first_point_field").set_visible(points.len() > MOST_LISTED);
        self.ui.spin("first_point").set_range(0.0, points.len().saturating_sub(MOST_LISTED) as f64);
        let (listed, mut rows) = (self.listed_points(&points), self.point_rows.0.borrow_mut());
        self.ui.widget("point_list").set_visible(!listed.is_empty());
        // A short window scrolls the whole sidebar, and would otherwise squeeze this list first.
        self.ui
            .get::<gtk::ScrolledWindow>("point_list")
            .set_min_content_height(ROW_HEIGHT * listed.len().min(4) as i32);
        while rows.len() < listed.len() {
            let row = self.add_point_row(rows.len());
            rows.push(row);
        }
        for (index, PointRow { label, x, y }) in rows.iter().enumerate() {
            for widget in [label.upcast_ref::<gtk::Widget>(), x.upcast_ref(), y.upcast_ref()] {
                widget.set_visible(index < listed.len());
            }
            if let Some((name, at)) = listed.get(index) {
                let numbers = self.numbers_of(*at);
                label.set_text(name);
                for (field, axis, value) in [(x, "x", numbers.x), (y, "y", numbers.y)] {
                    field.set_tooltip_text(Some(&format!("{name} {axis}")));
                    crate::number::show(field, value);
                }
            }
        }
    }

    /// Names the listed points on the canvas.
    pub fn number_points(&self, canvas: &Canvas, out: &gtk::Snapshot) {
        if !self.shows_points() {
            return;
        }
        for (name, at) in self.listed_points(&canvas.control_points()) {
            let (layout, at) = (canvas.create_pango_layout(Some(&name)), canvas.to_widget(at).round());
            let (width, height) = layout.pixel_size();
            out.save();
            out.translate(&graphene::Point::new(at.x as f32, at.y as f32));
            out.append_color(&RGBA::BLACK, &graphene::Rect::new(-2.0, -2.0, 4.0, 4.0));
            out.translate(&graphene::Point::new(10.0, 8.0));
            out.append_color(
                &RGBA::WHITE.with_alpha(0.8),
                &graphene::Rect::new(-2.0, 0.0, width as f32 + 4.0, height as f32),
            );
            out.append_layout(&layout, &RGBA::BLACK);
            out.restore();
        }
    }
}
