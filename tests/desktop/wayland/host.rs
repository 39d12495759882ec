use super::*;

/// A canvas at an odd place, in a box that can move it without its being told.
struct Host {
    stage: Stage,
    scroller: gtk::ScrolledWindow,
    /// Where on the screen the window's content begins.
    origin: Vec2,
}

impl Host {
    fn new() -> Self {
        Self::inside(gtk::Window::builder().decorated(false).build())
    }

    fn inside(window: gtk::Window) -> Self {
        let canvas = Canvas::with_document(&Document::from(busy_scene()));
        let never = gtk::PolicyType::External;
        let scroller =
            gtk::ScrolledWindow::builder().child(&canvas).hscrollbar_policy(never).vscrollbar_policy(never).build();
        window.set_child(Some(&scroller));
        let host = Self { stage: Stage::inside(window, &canvas), scroller, origin: Vec2::ZERO };
        host.place(13, 7);
        play(MOUSE_ASIDE);
        host
    }

    /// The size stays the same.
    fn place(&self, left: i32, top: i32) {
        self.scroller.set_margin_start(left);
        self.scroller.set_margin_end(30 - left);
        self.scroller.set_margin_top(top);
        self.scroller.set_margin_bottom(30 - top);
    }

    /// Waits until each whole pixel of the canvas is as `Scene::render` has it, and where `to_widget` says.
    #[track_caller]
    fn shows_the_scene(&self, screen: &str, scale: f64, when: &str) {
        let canvas = &self.stage.canvas;
        until_equal(&format!("at {scale}, {when}"), || {
            self.stage.next_frame();
            let corner =
                self.origin + Vec2::new(self.scroller.margin_start().into(), self.scroller.margin_top().into());
            let bounds = Rect::new(0.0, 0.0, canvas.width().into(), canvas.height().into()) + corner;
            let area = bounds.scale_from_origin(scale).inset(1e-6).trunc();
            let origin = (canvas.to_widget((0.0, 0.0)).to_vec2() + corner) * scale;
            let shot = screenshot(screen);
            if (origin - origin.round()).length() > 1e-3 || area.x1 > shot.width().into() {
                return Some(format!("the scene's origin is at the pixel {origin:?}, and the canvas at {area:?}"));
            }
            let total = scale * canvas.zoom();
            let region = (area - origin.round()).scale_from_origin(total.recip());
            difference(&shot, area, &self.stage.scene().render_bitmap(region, total).unwrap(), area.origin())
        });
    }
}

#[gtk::test]
fn the_screen_equals_the_render_at_every_scale() {
    for scale in SCALES {
        let (_scaled, host) = (Scaled::to(scale), Host::new());
        let canvas = &host.stage.canvas;
        let is_cairo = host.stage.window.renderer().unwrap().is::<gtk::gsk::CairoRenderer>();
        assert_eq!(is_cairo, std::env::var("GSK_RENDERER").unwrap() == "cairo", "GTK chose another renderer");
        host.shows_the_scene("HEADLESS-1", scale, "at first");

        host.scroller.hadjustment().set_value(301.0);
        host.scroller.vadjustment().set_value(177.3);
        host.shows_the_scene("HEADLESS-1", scale, "after scrolling");

        canvas.set_zoom(1.37);
        host.shows_the_scene("HEADLESS-1", scale, "after zooming");

        host.place(14, 21);
        host.shows_the_scene("HEADLESS-1", scale, "after moving in the window");

        let middle = canvas.visible_area().center();
        canvas.document().add(Shape::circle(middle, 30.3).with_style(Style::filled(RED))).unwrap();
        host.shows_the_scene("HEADLESS-1", scale, "after an edit");

        let to_pixels = |scene: &mut Scene| scene.set_page(scene.page().with_mode(Mode::Pixel));
        canvas.document().edit("Mode", to_pixels).unwrap();
        host.shows_the_scene("HEADLESS-1", scale, "in pixel mode");
    }
}

#[gtk::test]
fn a_window_is_followed_from_screen_to_screen() {
    let (_scaled, host) = (Scaled::to(1.25), Host::new());
    host.shows_the_scene("HEADLESS-1", 1.25, "at first");
    // `scale-factor` is 2 on both.
    run("swaymsg", &["create_output"]);
    until("the second screen", || host.stage.canvas.display().monitors().n_items() == 2);
    run("swaymsg", &["output HEADLESS-2 scale 1.5"]);
    run("swaymsg", &["move container to output HEADLESS-2; focus output HEADLESS-2"]);
    host.shows_the_scene("HEADLESS-2", 1.5, "on the second screen");

    // A canvas that is hidden meanwhile, as a tab in the background is.
    host.scroller.set_child_visible(false);
    run("swaymsg", &["move container to output HEADLESS-1; focus output HEADLESS-1; output HEADLESS-2 unplug"]);
    until("the first screen", || host.stage.window.surface().unwrap().property::<f64>("scale") == 1.25);
    host.scroller.set_child_visible(true);
    host.shows_the_scene("HEADLESS-1", 1.25, "back on the first screen");
}

/// As under GNOME, where a window's surface also holds its title bar and its shadow.
#[gtk::test]
fn a_shadow_and_a_title_bar_are_allowed_for() {
    let style = gtk::CssProvider::new();
    style.load_from_data("window.shadowed { box-shadow: 0 0 0 14px gray; border-radius: 0; outline: none; }");
    let display = gtk::gdk::Display::default().unwrap();
    gtk::style_context_add_provider_for_display(&display, &style, gtk::STYLE_PROVIDER_PRIORITY_USER);
    let title_bar = gtk::Box::builder().height_request(61).build();
    let window = gtk::Window::builder().titlebar(&title_bar).build();
    window.add_css_class("shadowed");
    let (_scaled, mut host) = (Scaled::to(1.25), Host::inside(window));
    // With its shadow the window is on whole pixels, or the compositor would resample it.
    run("swaymsg", &["floating enable, resize set 1100 800, move position 42 42"]);
    host.origin = Vec2::new(42.0, 42.0 + 61.0);
    until("the shadow", || host.stage.window.surface_transform() == (14.0, 14.0));
    host.shows_the_scene("HEADLESS-1", 1.25, "in a floating window");
}

#[gtk::test]
fn a_click_lands_on_the_pixel_under_the_pointer() {
    let (_scaled, host) = (Scaled::to(1.25), Host::new());
    let canvas = &host.stage.canvas;
    canvas.document().set_scene(Scene::new(Page::new(3000.0, 3000.0)).unwrap());
    canvas.set_tool(Tool::Brush);
    canvas.set_stroke_color(Some(gtk::gdk::RGBA::from(RED)));
    canvas.set_stroke_width(2.0);
    // The middle of the screen's pixel 502, 377.
    host.stage.next_frame();
    host.stage.input("mouse 402 302; button down; button up; mouse 900 600");
    until_equal("the dot", || {
        let shot = screenshot("HEADLESS-1");
        let around = [(501, 377), (503, 377), (502, 376), (502, 378)].map(|(x, y)| shot.pixel(x, y).g);
        let is_even = around.iter().all(|&green| green.abs_diff(around[0]) < 12);
        (shot.pixel(502, 377) != RED || !is_even).then(|| format!("its neighbours are {around:?}"))
    });
}
