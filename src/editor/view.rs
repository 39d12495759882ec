//! The view transform: which part of the scene a canvas shows, and how large.

use crate::{Scene, limits};
use kurbo::{Affine, Point, Rect, Size, Vec2};

/// The thickness of the rulers.
pub(crate) const RULER: f64 = 20.0;
/// Kept free around what is fitted, and around a page that has to be scrolled.
const MARGIN: f64 = 24.0;

/// A page that would fit at this zoom is better scrolled a little than blurred.
const NEARLY_FITS: f64 = 0.85;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct View {
    zoom: f64,
    /// The widget's corner, in zoomed scene coordinates.
    offset: Vec2,
    pub size: Size,
    /// Device pixels to one of the widget's. On a desktop at 125% it is 1.25.
    pub density: f64,
    /// How far into a device pixel the widget's corner lies, from 0 to 1.
    pub phase: Vec2,
    /// What the rulers take from the top and the left.
    pub inset: f64,
    /// What to keep in view as the widget's size changes, until the user moves away.
    pub anchor: Anchor,
    /// Without a page the scene starts at the widget's corner, and has the widget's own background.
    pub has_page: bool,
    /// The part of the scene that the view stays within.
    pub bounds: Option<Rect>,
    min_zoom: f64,
    max_zoom: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    /// The page in the middle, or its corner if it does not fit.
    Page,
    /// This area, as large as it fits but at no more than this zoom.
    Fit(Rect, f64),
    /// All of the page at a whole zoom of no more than this, or smaller if it does not nearly fit at 100%.
    Sharp(f64),
    /// This point in the middle, once the widget has a size.
    Centre(Point),
    Free,
}

impl Default for View {
    fn default() -> Self {
        Self {
            zoom: 1.0,
            offset: Vec2::ZERO,
            size: Size::ZERO,
            density: 1.0,
            phase: Vec2::ZERO,
            inset: 0.0,
            anchor: Anchor::Page,
            has_page: true,
            bounds: None,
            min_zoom: *limits::ZOOM.start(),
            max_zoom: *limits::ZOOM.end(),
        }
    }
}

impl View {
    pub fn zoom(&self) -> f64 {
        self.zoom
    }

    pub fn min_zoom(&self) -> f64 {
        self.min_zoom
    }

    pub fn max_zoom(&self) -> f64 {
        self.max_zoom
    }

    /// Changes the least or the greatest zoom. The other gives way if it has to.
    pub fn limit_zoom(&mut self, min: Option<f64>, max: Option<f64>, page: Rect) {
        let checked = |zoom: Option<f64>| {
            zoom.filter(|zoom| !zoom.is_nan()).map(|zoom| zoom.clamp(*limits::ZOOM.start(), *limits::ZOOM.end()))
        };
        if let Some(min) = checked(min) {
            self.min_zoom = min;
            self.max_zoom = self.max_zoom.max(min);
        }
        if let Some(max) = checked(max) {
            self.max_zoom = max;
            self.min_zoom = self.min_zoom.min(max);
        }
        if !(self.min_zoom..=self.max_zoom).contains(&self.zoom) {
            self.set_zoom(self.zoom, page);
        }
    }

    /// What there is to see: the bounds, or the page, or else the shapes.
    pub fn whole(&self, scene: &Scene) -> Rect {
        self.bounds.or_else(|| scene.extent().filter(|_| !self.has_page)).unwrap_or(scene.page().rect())
    }

    /// Device pixels to a scene unit.
    pub fn scale(&self) -> f64 {
        self.zoom * self.density
    }

    /// Adjusted so that the scene's pixels fall on the device's, and tiles need no resampling.
    pub fn offset(&self) -> Vec2 {
        (self.corner_pixel() + self.phase) / self.density
    }

    /// The pixel of the rendered scene that the widget's corner lies in.
    fn corner_pixel(&self) -> Vec2 {
        // Halves always go down. `round` takes them away from zero, and a centred page, whose offset
        // often ends in a half, would then jump a pixel as it is scrolled past the widget's corner.
        (self.offset * self.density - self.phase - Vec2::splat(0.5)).ceil()
    }

    /// The pixels of the rendered scene that the widget touches.
    pub fn rendered_area(&self) -> Rect {
        (self.size.to_rect().scale_from_origin(self.density) + self.phase).expand() + self.corner_pixel()
    }

    /// The corner between device pixels that is nearest to a point of the widget.
    pub fn align(&self, point: Point) -> Point {
        (((point.to_vec2() * self.density + self.phase).round() - self.phase) / self.density).to_point()
    }

    pub fn align_rect(&self, rect: Rect) -> Rect {
        Rect::from_points(self.align(rect.origin()), self.align(Point::new(rect.x1, rect.y1)))
    }

    /// The nearest length in the widget that is a whole number of device pixels, and at least one.
    pub fn whole_pixels(&self, length: f64) -> f64 {
        (length * self.density).round().max(1.0) / self.density
    }

    /// The top left corner of the device pixel that holds a point of the widget.
    pub fn pixel_corner(&self, point: Point) -> Point {
        // Just under a half, so that rounding error leaves a point on a corner where it is.
        self.align(point - Vec2::splat(0.499 / self.density))
    }

    /// From the scene to the widget.
    pub fn transform(&self) -> Affine {
        Affine::scale(self.zoom).then_translate(-self.offset())
    }

    pub fn to_widget(self, point: Point) -> Point {
        self.transform() * point
    }

    pub fn to_scene(self, point: Point) -> Point {
        ((point.to_vec2() + self.offset()) / self.zoom).to_point()
    }

    /// A distance on the screen, in scene units.
    pub fn units(&self, pixels: f64) -> f64 {
        pixels / self.zoom
    }

    /// The part of the widget that the rulers leave.
    pub fn port(&self) -> Rect {
        Rect::new(self.inset, self.inset, self.size.width.max(self.inset), self.size.height.max(self.inset))
    }

    /// The part of the scene that shows.
    pub fn visible(&self) -> Rect {
        (self.port() + self.offset()).scale_from_origin(self.zoom.recip())
    }

    pub fn scroll_to(&mut self, offset: Vec2) {
        let farthest = limits::COORDINATE * self.zoom;
        if offset.is_finite() {
            self.offset = Vec2::new(offset.x.clamp(-farthest, farthest), offset.y.clamp(-farthest, farthest));
            self.anchor = Anchor::Free;
            self.keep_within_bounds();
        }
    }

    fn keep_within_bounds(&mut self) {
        let Some(bounds) = self.bounds.map(|bounds| bounds.scale_from_origin(self.zoom)) else { return };
        // Bounds that do not fill the view lie in its middle.
        let keep =
            |at: f64, least: f64, most: f64| if least <= most { at.clamp(least, most) } else { (least + most) / 2.0 };
        let port = self.port();
        self.offset.x = keep(self.offset.x, bounds.x0 - port.x0, bounds.x1 - port.x1);
        self.offset.y = keep(self.offset.y, bounds.y0 - port.y0, bounds.y1 - port.y1);
    }

    pub fn scroll_by(&mut self, by: Vec2) {
        self.scroll_to(self.offset + by);
    }

    /// Changes the zoom, and keeps what is under the widget's point `about` there.
    pub fn zoom_about(&mut self, zoom: f64, about: Point) {
        let zoom = zoom.clamp(self.min_zoom, self.max_zoom);
        if zoom.is_finite() && zoom != self.zoom {
            let offset = (self.offset + about.to_vec2()) * (zoom / self.zoom) - about.to_vec2();
            self.zoom = zoom;
            self.scroll_to(offset);
        }
    }

    /// Changes the zoom about the middle. A page that has not been scrolled stays centred.
    pub fn set_zoom(&mut self, zoom: f64, page: Rect) {
        let (anchor, centre) = (self.anchor, self.visible().center());
        self.zoom_about(zoom, self.port().center());
        let fits = page.width() * self.zoom <= self.port().width() && page.height() * self.zoom <= self.port().height();
        self.anchor = match anchor {
            Anchor::Page if fits || self.port().is_zero_area() => Anchor::Page,
            Anchor::Centre(_) => anchor,
            Anchor::Sharp(_) if self.port().is_zero_area() => Anchor::Centre(page.center()),
            Anchor::Fit(area, _) if self.port().is_zero_area() => Anchor::Centre(area.center()),
            _ => Anchor::Centre(centre),
        };
    }

    /// Moves the view to where its anchor asks.
    pub fn settle(&mut self, page: Rect) {
        let (anchor, port) = (self.anchor, self.port());
        let centred = |point: Point, zoom: f64| point.to_vec2() * zoom - port.center().to_vec2();
        match anchor {
            Anchor::Page => {
                let offset = if self.has_page { centred(page.center(), self.zoom) } else { Vec2::ZERO };
                self.scroll_to(Vec2::new(offset.x.min(-self.inset), offset.y.min(-self.inset)));
                self.anchor = anchor;
            }
            _ if port.is_zero_area() => {}
            Anchor::Fit(area, most) => {
                self.zoom_about(self.zoom_that_fits(area).min(most), Point::ORIGIN);
                self.scroll_to(centred(area.center(), self.zoom));
                self.anchor = anchor;
            }
            Anchor::Sharp(most) => {
                let fit = self.zoom_that_fits(page);
                self.zoom_about(if fit < NEARLY_FITS { fit } else { fit.min(most).floor().max(1.0) }, Point::ORIGIN);
                // If it sticks out, its corner is where one starts.
                let offset = centred(page.center(), self.zoom);
                self.scroll_to(Vec2::new(offset.x.min(-self.inset), offset.y.min(-self.inset)));
                self.anchor = anchor;
            }
            Anchor::Centre(point) => self.scroll_to(centred(point, self.zoom)),
            Anchor::Free => self.keep_within_bounds(),
        }
    }

    fn zoom_that_fits(&self, area: Rect) -> f64 {
        let (port, margin) = (self.port(), if self.bounds == Some(area) { 0.0 } else { MARGIN });
        let room = port.inset(-margin.min(port.size().min_side() / 8.0));
        (room.width() / area.width()).min(room.height() / area.height())
    }

    /// Scrolls `area` to the middle, unless it already shows.
    pub fn reveal(&mut self, area: Rect) {
        if !self.visible().contains_rect(area) {
            self.anchor = Anchor::Centre(area.center());
        }
    }

    /// The zoomed area that scroll bars span: the bounds, or else the page, the shapes and wherever the view is.
    pub fn scroll_range(&self, scene: &Scene) -> Rect {
        let port = self.port() + self.offset();
        if let Some(bounds) = self.bounds {
            return bounds.scale_from_origin(self.zoom).union(port);
        }
        let content = self.whole(scene);
        let content = scene.extent().map_or(content, |extent| extent.union(content)).scale_from_origin(self.zoom);
        let margin = |length: f64, room: f64| if length > room + 1.0 { MARGIN } else { -0.5 };
        content.inflate(margin(content.width(), port.width()), margin(content.height(), port.height())).union(port)
    }
}

/// The next round zoom above `zoom`, or below it.
pub(super) fn next_zoom(zoom: f64, larger: bool) -> f64 {
    // 100%, 150%, 200%, 300%, 400% … and the same going down.
    let steps = (-10..=8).flat_map(|power| [1.0, 1.5].map(|factor| factor * f64::from(power).exp2()));
    let next = match larger {
        true => steps.filter(|&step| step > zoom * 1.01).reduce(f64::min),
        false => steps.filter(|&step| step < zoom / 1.01).reduce(f64::max),
    };
    next.unwrap_or(zoom)
}
