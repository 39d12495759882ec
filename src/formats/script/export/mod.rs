//! Writes a drawing as a script.
//!
//! Each shape is first written with the command for its kind, and that is run and compared with the shape.
//! Where the two differ, the shape is written as the polygons that it paints.

mod figure;
mod piece;
mod polygons;

use super::words::to_word;
use super::{EllipseForm, Options, Script};
use crate::error::contain;
use crate::formats::atomic_write::write_atomically;
use crate::paint::BlendMode;
use crate::scene::{Node, Parent};
use crate::translation::{msgid, tr, translate};
use crate::{Bitmap, Color, Geometry, Mode, Page, Result, Scene, Shape, limits};
use kurbo::Rect;
use piece::{Piece, Writer};
use std::collections::{HashMap, HashSet};
use std::path::Path;

/// In smooth mode a colour may be off by this many levels, since numbers are rounded as they are written.
const SMOOTH_SLACK: u8 = 1;

/// A drawing as a script.
///
/// ```
/// use easel::formats::script::Export;
/// use easel::{Scene, Shape};
///
/// let mut scene = Scene::default();
/// scene.add(Shape::line((10.5, 10.5), (90.5, 40.5)))?;
/// let export = Export::new(&scene, "out", false)?;
/// assert!(export.text.contains("drawLine line1 10 10 90 40 Bresenham"));
/// # Ok::<(), easel::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The script. Its first line names the options that it [wants](Script::wanted_options).
    pub text: String,
    /// What the language cannot say, in words for the user. If running the script gives other pixels than the
    /// page has, the last of these says how many.
    pub warnings: Vec<String>,
}

impl Export {
    /// A script that draws the page of `scene`, and saves it as `picture`. With `y_up`, it has row 0
    /// at the bottom. Hidden shapes are left out.
    pub fn new(scene: &Scene, picture: &str, y_up: bool) -> Result<Self> {
        contain("writing", || Exporter::new(scene, y_up)?.export(scene, picture))
    }

    /// Writes the script to `path` atomically.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        write_atomically(path, |out| Ok(out.write_all(self.text.as_bytes())?))
            .map_err(|error| error.within(path.display()))
    }
}

struct Exporter {
    /// In whole pixels, as `resetCanvas` makes it.
    page: Page,
    options: Options,
    ids: HashSet<String>,
    /// The last number that was added to each stem, to make an id of it.
    numbers: HashMap<String, usize>,
    /// Each kind of loss, and the ids of the shapes that suffered it.
    losses: Vec<(&'static str, Vec<String>)>,
}

impl Exporter {
    fn new(scene: &Scene, y_up: bool) -> Result<Self> {
        let page = scene.page();
        let (width, height) = limits::check_bitmap(page.width.round().max(1.0), page.height.round().max(1.0))?;
        Ok(Self {
            page: Page { width: width.into(), height: height.into(), ..page },
            options: Options { y_up, ellipse: Some(EllipseForm::Box), smooth: page.mode == Mode::Smooth },
            ids: HashSet::new(),
            numbers: HashMap::new(),
            losses: Vec::new(),
        })
    }

    fn export(mut self, scene: &Scene, picture: &str) -> Result<Export> {
        let (y_up, smooth) = (self.options.y_up, self.options.smooth);
        let flags = format!("{}{}", if y_up { " --y-up" } else { "" }, if smooth { " --smooth" } else { "" });
        let mut writer = Writer::new(self.page, &format!("# easel --ellipse=box{flags}\n"));
        let mut has_structure = scene.layers().len() > 1;
        for layer in scene.layers().iter().filter(|layer| layer.visible) {
            let mut leaves = Vec::new();
            for id in scene.children(Parent::Layer(layer.id())).filter(|&id| scene.is_shown(id)) {
                scene.for_each_shown_leaf(id, &mut |leaf| leaves.push(leaf));
            }
            for leaf in leaves {
                has_structure |= scene.group_of(leaf.id).is_some();
                let id = self.new_id(&leaf.shape);
                let plain = self.plain(scene, leaf, layer.opacity, &id);
                for piece in self.pieces(&plain, &id)? {
                    writer.write(&piece);
                }
            }
        }
        // A BMP cannot be transparent.
        let extension = if self.page.background.a < 255 { ".png" } else { "" };
        let name: String =
            picture.replace(['/', '\\', '.'], "-").chars().filter(|c| !c.is_control()).take(60).collect();
        let text = writer.finish(&to_word(&format!("{}{extension}", if name.is_empty() { "out" } else { &name })));

        let mut warnings: Vec<String> = self.losses.iter().map(|(loss, ids)| with_examples(loss, ids)).collect();
        warnings.extend(has_structure.then(|| tr!("a script has no groups or layers")));
        let drawn =
            self.run(&text).ok_or_else(|| crate::Error::limit(tr!("the drawing is past the limits of a script")))?;
        let count = self.different_pixels(scene, &drawn, self.page.rect())?;
        warnings.extend((count > 0).then(|| tr!("pixels that differ from the drawing's: {count}", count)));
        Ok(Export { text, warnings })
    }

    fn run(&self, text: &str) -> Option<Scene> {
        let run = Script::new(text).run(self.options);
        (!run.failed()).then_some(run.scene)
    }

    /// The shape's name, or its kind and a number.
    fn new_id(&mut self, shape: &Shape) -> String {
        match shape.name().map(|name| name.replace(char::is_control, " ")).filter(|name| !name.is_empty()) {
            Some(name) if self.ids.insert(name.clone()) => name,
            Some(name) => self.numbered(format!("{name}-")),
            None if matches!(shape.geometry, Geometry::Line { .. }) && shape.pen().has_arrows() => {
                self.numbered("arrow".into())
            }
            None => self.numbered(shape.geometry.name().to_lowercase().replace(' ', "-").replace('é', "e")),
        }
    }

    fn numbered(&mut self, stem: String) -> String {
        let number = self.numbers.entry(stem.clone()).or_default();
        loop {
            *number += 1;
            let id = format!("{stem}{number}");
            if self.ids.insert(id.clone()) {
                return id;
            }
        }
    }

    fn lose(&mut self, loss: &'static str, id: &str) {
        match self.losses.iter_mut().find(|(known, _)| *known == loss) {
            Some((_, ids)) => ids.push(id.into()),
            None => self.losses.push((loss, vec![id.into()])),
        }
    }

    /// The shape in plain colours, which take in its opacity and that of its groups and its layer.
    fn plain(&mut self, scene: &Scene, leaf: &Node, layer_opacity: f32, id: &str) -> Shape {
        let around: Vec<&Shape> = scene.lineage(leaf.id).map(|node| &node.shape).collect();
        let has_effect = |shape: &&Shape| {
            shape.has_effect() || shape.soft_mask().is_some() || shape.style.blend_mode() != BlendMode::Normal
        };
        if around.iter().any(has_effect) {
            self.lose(msgid("blurs, shadows, blend modes and soft masks are left off"), id);
        }
        if leaf.shape.style.has_placed_paint() {
            self.lose(msgid("gradients and patterns become one colour"), id);
        }
        let opacity = layer_opacity * around.iter().map(|shape| shape.style.opacity).product::<f32>();
        let faded = |color: Color| Color { a: (f32::from(color.a) * opacity).round() as u8, ..color }.into();
        let mut shape = leaf.shape.clone();
        shape.drop_layer();
        shape.style.set_fill_paint(shape.style.fill.map(faded));
        shape.style.set_stroke_paint(shape.style.stroke.map(faded));
        if matches!(shape.geometry, Geometry::Image(_)) {
            shape.style.opacity = opacity;
        }
        shape
    }

    fn pieces(&mut self, shape: &Shape, id: &str) -> Result<Vec<Piece>> {
        let (axes, page) = (self.options.axes(), self.page.with_background(Color::TRANSPARENT));
        let mut alone = Scene::new(page)?;
        let own = alone.add(shape.clone())?;
        // Rounding to pixels can move ink beyond the bounds.
        let area = alone.paint_bounds(&[own]).unwrap_or_default().inflate(4.0, 4.0).expand().intersect(page.rect());

        let mut pieces = figure::pieces(shape, axes, page);
        if pieces.is_empty() || !self.look_alike(&pieces, &alone, shape, area)? {
            let painted = match page.mode {
                _ if area.is_zero_area() => Some(Vec::new()),
                Mode::Pixel => polygons::of_pixels(&alone.render_bitmap(area, 1.0)?, area.origin()),
                _ => polygons::of_ink(shape, area),
            };
            match &painted {
                None => self.lose(msgid("pictures are left out"), id),
                Some(regions) if regions.is_empty() => {
                    self.lose(msgid("shapes that do not show on the page are left out"), id)
                }
                Some(_) => self.lose(msgid("shapes that no command can draw are written as filled polygons"), id),
            }
            pieces = painted.iter().flatten().map(|region| region.to_piece(axes, page)).collect();
        }
        for (index, piece) in pieces.iter_mut().enumerate() {
            piece.id = to_word(&if index == 0 { id.into() } else { self.numbered(format!("{id}-")) });
        }
        Ok(pieces)
    }

    /// Whether `pieces` draw what `shape` does, which is all that `alone` holds.
    fn look_alike(&self, pieces: &[Piece], alone: &Scene, shape: &Shape, area: Rect) -> Result<bool> {
        let mut writer = Writer::new(alone.page(), "");
        for (index, piece) in pieces.iter().enumerate() {
            writer.write(&Piece { id: index.to_string(), ..piece.clone() });
        }
        let Some(drawn) = self.run(&writer.finish("out")) else { return Ok(false) };
        let is_copy = |other: &Shape| {
            (&other.geometry, other.transform, &other.style) == (&shape.geometry, shape.transform, &shape.style)
        };
        // Most shapes come back as they were, and need not be rendered.
        let is_same = drawn.len() == 1 && drawn.ids().filter_map(|id| drawn.shape(id)).all(is_copy);
        Ok(is_same || area.is_zero_area() || self.different_pixels(alone, &drawn, area)? == 0)
    }

    fn different_pixels(&self, one: &Scene, other: &Scene, area: Rect) -> Result<usize> {
        let slack = if self.options.smooth { SMOOTH_SLACK } else { 0 };
        let [one, other]: [Bitmap; 2] = [one.render_bitmap(area, 1.0)?, other.render_bitmap(area, 1.0)?];
        // As they weigh in the picture: the colour of a pixel that is nearly transparent means little.
        let weighed = |pixel: &[u8; 4]| Color::rgba(pixel[0], pixel[1], pixel[2], pixel[3]).to_pixel().to_ne_bytes();
        let differs = |(a, b): &(&[u8; 4], &[u8; 4])| {
            a != b && weighed(a).into_iter().zip(weighed(b)).any(|(a, b)| a.abs_diff(b) > slack)
        };
        Ok(one.rgba().as_chunks().0.iter().zip(other.rgba().as_chunks().0).filter(differs).count())
    }
}

fn with_examples(loss: &str, ids: &[String]) -> String {
    const MOST_NAMED: usize = 3;
    let more = if ids.len() > MOST_NAMED { ", …" } else { "" };
    format!("{} ({}{more})", translate(loss), ids[..ids.len().min(MOST_NAMED)].join(", "))
}
