//! Puts a frame together.
//!
//! GTK repaints what differs between one frame's nodes and the last's. So each tile keeps its node
//! until its pixels change, and each aid is a small node of its own.

use super::carrying::Carrying;
use super::theme::{Colours, Theme};
use super::tiles::{Sight, Tiles};
use super::{Canvas, aids, grid, rulers};
use crate::editor::Editor;
use crate::editor::aid::Aid;
use crate::editor::input::Device;
use crate::editor::view::View;
use crate::interaction::Axes;
use crate::scene::damage::Damage;
use crate::scene::history::History;
use crate::{Color, Guide, Mode, Page};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use gtk4::{gdk, graphene, gsk};
use kurbo::{Affine, Point, Rect};
use std::cell::{Cell, RefCell};

/// What lies around and over the drawing, and changes only with the view or a setting.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Backdrop {
    pub view: View,
    pub page: Page,
    pub guides: Vec<Guide>,
    pub grid_spacing: Option<f64>,
    pub show_pixel_grid: bool,
    pub axes: Axes,
}

/// Everything in a frame but the drawing itself.
#[derive(Clone, Default, PartialEq)]
struct Stage {
    backdrop: Backdrop,
    aids: Vec<Aid>,
    /// Handles are drawn larger once a finger has pointed.
    is_for_fingers: bool,
    ruler_mark: Option<Point>,
}

/// The page's ground, the grid with the guides, and the rulers.
type Layers = [Option<gsk::RenderNode>; 3];

#[derive(Default)]
pub(super) struct Painter {
    tiles: Tiles,
    carrying: Carrying,
    theme: Theme,
    stage: RefCell<Stage>,
    /// Whether the tiles leave out the page's colour, for what is to show through them.
    is_bare: Cell<bool>,
    layers: RefCell<Option<(Backdrop, Colours, Layers)>>,
}

impl Painter {
    pub fn install(&self, canvas: &Canvas) {
        self.theme.install(canvas);
        self.tiles.install(canvas);
        self.carrying.install(canvas);
    }

    pub fn forget(&self) {
        self.tiles.forget();
        self.carrying.forget();
    }

    pub fn damage(&self, damage: &Damage, mode: Mode) {
        self.tiles.damage(damage, mode);
        self.carrying.damage(damage, mode);
    }

    pub fn is_behind(&self) -> bool {
        self.carrying.is_behind().unwrap_or_else(|| self.tiles.is_behind())
    }

    pub fn collect(&self) -> bool {
        self.tiles.collect() | self.carrying.collect()
    }

    /// Notes what the next frame is to show. Returns whether that differs from the last.
    pub fn stage(&self, editor: &Editor, history: &History) -> bool {
        let (state, scene) = (&editor.state, history.scene());
        let (view, options) = (state.view, &state.options);
        let grid_spacing = options.show_grid.then_some(options.grid_spacing);
        let backdrop = Backdrop {
            view,
            page: scene.page(),
            guides: scene.guides().to_vec(),
            grid_spacing,
            show_pixel_grid: options.show_pixel_grid,
            axes: options.axes,
        };
        let stage = Stage {
            backdrop,
            aids: editor.aids(history),
            is_for_fingers: state.device == Device::Finger,
            ruler_mark: state.pointer().filter(|_| view.inset > 0.0),
        };
        self.stage.replace(stage) != *self.stage.borrow()
    }

    pub fn paint(&self, canvas: &Canvas, snapshot: &gtk4::Snapshot) {
        let Stage { backdrop, aids, is_for_fingers, ruler_mark } = self.stage.borrow().clone();
        let colours = self.theme.colours(canvas);
        let view = backdrop.view;
        let known =
            self.layers.take().filter(|(known, known_colours, _)| *known == backdrop && *known_colours == colours);
        let layers = known.map(|(.., layers)| layers).unwrap_or_else(|| {
            [
                node(|out| grid::ground(out, &backdrop)),
                node(|out| grid::lines(out, &backdrop, colours)),
                node(|out| rulers::paint(out, canvas, &backdrop, colours)),
            ]
        });
        let has_underlay = canvas.has_handler("paint-under");
        let underlay = node(|out| {
            if has_underlay {
                grid::page_color(out, &backdrop);
                canvas.emit_by_name::<()>("paint-under", &[out]);
            }
        });
        self.layers.replace(Some((backdrop, colours, layers.clone())));

        let was_behind = self.is_behind();
        let overlay = canvas.imp().overlay.borrow().clone();
        let [ground, lines, ruler] = layers;
        let parts = [
            ground,
            underlay,
            node(|out| self.paint_tiles(out, canvas, &view, &aids, has_underlay || !view.has_page)),
            lines,
            node(|out| overlay.into_iter().for_each(|draw| draw(canvas, out))),
            node(|out| canvas.emit_by_name::<()>("paint-over", &[out])),
            node(|out| canvas.imp().children.paint(canvas, out)),
            node(|out| aids::paint(out, canvas, &aids, &view, colours, is_for_fingers)),
            ruler,
            node(|out| ruler_mark.into_iter().for_each(|at| rulers::mark(out, view.to_widget(at), &view, colours))),
        ];
        // Always the same parts, so that GTK pairs each with its own of the last frame.
        let parts = parts.map(|part| gsk::ContainerNode::new(part.as_slice()).upcast());
        snapshot.append_node(gsk::ContainerNode::new(&parts));
        if was_behind != self.is_behind() {
            canvas.refresh_soon();
        }
        if let Some(error) = self.tiles.take_failure() {
            glib::g_warning!("Easel", "{}", error.to_string().replace('\0', " "));
            canvas.imp().editor.borrow_mut().set_notice(&error.to_string());
            canvas.refresh_soon();
        }
    }

    fn paint_tiles(&self, out: &gtk4::Snapshot, canvas: &Canvas, view: &View, aids: &[Aid], is_bare: bool) {
        // A batch that is still open may have changed the scene since the tiles last heard.
        canvas.document().catch_up();
        let mut scene = canvas.document().scene();
        if self.is_bare.replace(is_bare) != is_bare {
            self.forget();
        }
        if is_bare {
            scene.set_page(scene.page().with_background(Color::TRANSPARENT)).ok();
        }
        let sight = Sight::of(view, canvas.has_cairo_renderer());
        let carried = aids.iter().find_map(|aid| match aid {
            Aid::Carried(cargo, transform) => Some((cargo, *transform)),
            _ => None,
        });
        let drawing = match carried {
            Some((cargo, transform)) => {
                self.carrying.picture(&scene, cargo, transform, &sight).or_else(|| self.tiles.picture(&scene, &sight))
            }
            None => {
                let settled = self.tiles.picture(&scene, &sight);
                self.carrying.put_down(&sight, &self.tiles).or(settled)
            }
        };
        if let Some(drawing) = drawing {
            out.append_node(drawing);
        }
    }
}

pub(super) fn node(paint: impl FnOnce(&gtk4::Snapshot)) -> Option<gsk::RenderNode> {
    let snapshot = gtk4::Snapshot::new();
    paint(&snapshot);
    snapshot.to_node()
}

pub(super) fn to_graphene(rect: Rect) -> graphene::Rect {
    graphene::Rect::new(rect.x0 as f32, rect.y0 as f32, rect.width() as f32, rect.height() as f32)
}

pub(super) fn to_gsk(transform: Affine) -> gsk::Transform {
    let [a, b, c, d, x, y] = transform.as_coeffs().map(|coefficient| coefficient as f32);
    // The Cairo renderer cannot draw through a general matrix, so it is taken apart.
    let (width, angle) = (a.hypot(b), b.atan2(a));
    let height = (a * d - b * c) / width;
    let slant = ((a * c + b * d) / (width * height)).atan();
    let turned = gsk::Transform::new().translate(&graphene::Point::new(x, y)).rotate(angle.to_degrees());
    if slant.abs() > 1e-4 { turned.skew(slant.to_degrees(), 0.0) } else { turned }.scale(width, height)
}

/// Fills the part of `rect` that is in the widget. The rest may be too far out for an `f32`.
pub(super) fn fill(out: &gtk4::Snapshot, rect: Rect, colour: gdk::RGBA, view: &View) {
    let rect = rect.intersect(view.size.to_rect());
    if !rect.is_zero_area() {
        out.append_color(&colour, &to_graphene(rect));
    }
}

pub(super) fn faded(colour: gdk::RGBA, by: f32) -> gdk::RGBA {
    colour.with_alpha(colour.alpha() * by)
}
