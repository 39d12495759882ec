//! Carries commands out on a scene.

use super::command::{Change, Command, Figure};
use super::message::{Message, Severity};
use super::parser::Statement;
use super::words::{quoted, unquoted};
use super::{EllipseForm, Options};
use crate::scene::clip_report::Clipping;
use crate::translation::{msgid, tr, translate};
use crate::{Bucket, Clip, FillRule, Font, Geometry, Mode, Page, Result, Scene, Shape, ShapeId, Style, Text};
use kurbo::{Point, Rect, Vec2};
use std::collections::HashMap;
use std::path::PathBuf;

/// What came of a command that was not in error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It was carried out.
    Done,
    /// It was skipped, or carried out on a guess.
    Warning(Message),
    /// It asks for the scene to be saved under this relative name.
    Save(PathBuf),
}

/// The state between commands: the pen, and the shape that each id names.
#[derive(Clone, Debug)]
pub struct Interpreter {
    options: Options,
    pen: Style,
    /// `None` for a shape that drew nothing. Its id still exists.
    shapes: HashMap<String, Option<ShapeId>>,
    /// The code page that the script was taken to be in, until that has been warned about.
    guessed_encoding: Option<&'static str>,
    /// What the last command clipped.
    clippings: Vec<Clipping>,
}

/// A warning's words, if there is one.
type Caveat = Option<String>;

impl Interpreter {
    /// An interpreter with a black pen. See also [`Script::interpreter`](super::Script::interpreter).
    pub fn new(options: Options) -> Self {
        Self { options, pen: Style::default(), shapes: HashMap::new(), guessed_encoding: None, clippings: Vec::new() }
    }

    pub(super) fn with_guessed_encoding(self, guessed_encoding: Option<&'static str>) -> Self {
        Self { guessed_encoding, ..self }
    }

    /// Changes how later commands are read. The pen and the ids stay.
    pub fn set_options(&mut self, options: Options) {
        self.options = options;
    }

    /// The scene that a script starts with: 1000 × 1000 and white.
    pub fn blank_scene(&self) -> Scene {
        let mode = if self.options.smooth { Mode::Smooth } else { Mode::Pixel };
        Scene::new(Page::new(1000.0, 1000.0).with_mode(mode)).unwrap_or_default()
    }

    /// Carries out one command. After an error the scene is as it was.
    pub fn run(&mut self, statement: &Statement, scene: &mut Scene) -> Result<Outcome, Message> {
        self.clippings.clear();
        if let Command::Save(name) = &statement.command {
            return Ok(Outcome::Save(name.clone()));
        }
        match self.command(&statement.command, scene) {
            Ok(None) => Ok(Outcome::Done),
            Ok(Some(caveat)) => Ok(Outcome::Warning(statement.place().message(Severity::Warning, caveat))),
            Err(error) => Err(statement.place().message(Severity::Error, error)),
        }
    }

    /// Makes the id in `statement` stand for `shape` from now on. So a command can name a shape that no script drew.
    pub fn bind(&mut self, statement: &Statement, shape: ShapeId) {
        if let Some(id) = statement.command.id() {
            self.shapes.insert(id.into(), Some(shape));
        }
    }

    /// The clips that the last command made.
    pub fn last_clippings(&self) -> &[Clipping] {
        &self.clippings
    }

    fn command(&mut self, command: &Command, scene: &mut Scene) -> Result<Caveat> {
        match command {
            &Command::Reset { width, height } => {
                scene.set_page(Page { width, height, ..scene.page() })?;
                scene.clear();
                self.shapes = HashMap::new();
            }
            Command::Color(colour) => self.pen.stroke = Some(*colour),
            Command::Width(width) => self.pen.width = *width,
            Command::Dash(dash) => self.pen.dash = dash.clone(),
            Command::Background(colour) => scene.set_page(scene.page().with_background(*colour))?,
            Command::Erase(ends, width) => scene.erase(&ends.map(self.placer(scene)), *width)?,
            Command::Draw(name, figure @ Figure::Text(_, _, text)) if !text.is_ascii() => {
                self.draw(name, figure, scene)?;
                let doubt =
                    |guess| tr!("this text was read as {guess}; if it looks wrong, save the file as UTF-8", guess);
                return Ok(self.guessed_encoding.take().map(doubt));
            }
            Command::Draw(name, figure) => return self.draw(name, figure, scene),
            Command::Change(name, change) => return self.change(name, change, scene),
            Command::Save(_) | Command::Exit => {}
        }
        Ok(None)
    }

    /// From the script's coordinates to the scene's: (x, y) is the centre of that pixel.
    fn placer(&self, scene: &Scene) -> impl Fn(Point) -> Point + Copy + use<> {
        let (axes, page) = (self.options.axes(), scene.page());
        move |point| axes.place(point, page)
    }

    fn draw(&mut self, name: &str, figure: &Figure, scene: &mut Scene) -> Result<Caveat> {
        let old = self.shapes.get(name).copied().flatten().filter(|&id| scene.shape(id).is_some());
        let (id, caveat) = match *figure {
            Figure::Flood(point) => {
                let point = self.placer(scene)(point);
                if !scene.page().rect().contains(point) {
                    return Ok(Some(tr!("the point is off the page, so nothing is filled")));
                }
                scene.remove(old.as_slice())?;
                let bucket = Bucket::new(self.pen.stroke.unwrap_or(crate::Color::BLACK));
                let is_exact = scene.page().mode == Mode::Pixel;
                let id =
                    scene.bucket_fill(point, &if is_exact { Bucket { tolerance: 0, ..bucket } } else { bucket })?;
                scene.update(id, |shape| shape.set_name(Some(&unquoted(name))))?;
                (Some(id), None)
            }
            Figure::BSpline(ref points) if points.len() < 4 => {
                scene.remove(old.as_slice())?;
                (
                    None,
                    Some(tr!(
                        "a B-spline needs four points and this has {count}, so nothing is drawn",
                        count = points.len()
                    )),
                )
            }
            _ => {
                let mut shape = self.shape(figure, self.placer(scene))?;
                shape.set_name(Some(&unquoted(name)));
                // A replaced shape keeps its place in the stacking order.
                let id = match old {
                    Some(id) => scene.update(id, |old| *old = shape).map(|()| id)?,
                    None => scene.add(shape)?,
                };
                let is_guess = matches!(figure, Figure::Ellipse(_)) && self.options.ellipse.is_none();
                if is_guess {
                    self.options.ellipse = Some(EllipseForm::Box); // One warning is enough.
                }
                let guess = msgid(
                    "nothing shows whether ellipses are given by a box or by centre and radii; taking a box \
                             (say which with --ellipse box or --ellipse radii)",
                );
                (Some(id), is_guess.then(|| translate(guess)))
            }
        };
        self.shapes.insert(name.into(), id);
        Ok(caveat)
    }

    fn shape(&self, figure: &Figure, place: impl Fn(Point) -> Point + Copy) -> Result<Shape> {
        let mut style = self.pen.clone();
        if let Figure::Line(_, algorithm) | Figure::Polyline(_, algorithm) | Figure::Polygon(_, algorithm) = figure {
            style.line_algorithm = *algorithm;
        }
        let all = |points: &[Point]| points.iter().copied().map(place).collect();
        let geometry = match *figure {
            Figure::Line([from, to], _) => Geometry::Line { from: place(from), to: place(to) },
            Figure::Polyline(ref points, _) => Geometry::Polyline(all(points)),
            Figure::Polygon(ref points, _) => Geometry::Polygon(all(points)),
            Figure::Bezier(ref points) => Geometry::Bezier(all(points)),
            Figure::BSpline(ref points) => Geometry::BSpline(all(points)),
            Figure::Ellipse([center, radii]) if self.options.ellipse == Some(EllipseForm::Radii) => {
                Geometry::Ellipse { center: place(center), radii: Vec2::new(radii.x.abs(), radii.y.abs()) }
            }
            Figure::Ellipse([a, b]) => {
                let bounds = Rect::from_points(place(a), place(b));
                Geometry::Ellipse { center: bounds.center(), radii: bounds.size().to_vec2() / 2.0 }
            }
            Figure::Circle(center, radius, algorithm) => {
                style.circle_algorithm = algorithm;
                Geometry::Circle { center: place(center), radius }
            }
            Figure::Rect([a, b], radius) => Geometry::Rect { rect: Rect::from_points(place(a), place(b)), radius },
            Figure::Arc { center, radii, start, sweep } => Geometry::Arc { center: place(center), radii, start, sweep },
            Figure::Cube(center, size, orientation) => Geometry::Cube { center: place(center), size, orientation },
            Figure::Text(corner, size, ref content) => {
                let text = Text::new(content, &Font { size, ..Font::default() })?;
                return Ok(Shape::text(place(corner) - Vec2::splat(0.5), text).with_style(style));
            }
            Figure::Flood(_) => Geometry::Path(kurbo::BezPath::new()),
        };
        Ok(Shape::new(geometry).with_style(style))
    }

    fn clip(&mut self, ids: &[ShapeId], clip: &Clip, scene: &mut Scene) -> Result<Caveat> {
        let report = scene.clip_and_report(ids, clip)?;
        let caveat = report.substitution();
        self.clippings = report.clippings;
        Ok(caveat)
    }

    fn change(&mut self, name: &str, change: &Change, scene: &mut Scene) -> Result<Caveat> {
        let Some(&id) = self.shapes.get(name) else {
            return Ok(Some(tr!("there is no shape {name}, so this command is skipped", name = quoted(name))));
        };
        // A shape that was clipped or erased away is empty, and takes any command in silence.
        let id = id.filter(|&id| scene.shape(id).is_some());
        let (ids, place) = (id.as_slice(), self.placer(scene));
        match *change {
            Change::Translate(by) => scene.translate(ids, (by.x, if self.options.y_up { -by.y } else { by.y }))?,
            Change::Rotate(pivot, angle) => scene.rotate(ids, angle, place(pivot))?,
            Change::Scale(pivot, factors) => scene.scale(ids, factors, place(pivot))?,
            Change::Mirror(mirror, pivot) => scene.mirror(ids, mirror, place(pivot))?,
            Change::Clip([a, b], keep, algorithm) => {
                let clip = Clip::rect(Rect::from_points(place(a), place(b)), keep).with_algorithm(algorithm);
                return self.clip(ids, &clip, scene);
            }
            Change::ClipPolygon(ref window, keep) => {
                return self.clip(ids, &Clip::polygon(window.iter().copied().map(place).collect(), keep), scene);
            }
            Change::Fill(_) if id.and_then(|id| scene.shape(id)).is_some_and(|shape| !shape.geometry.has_inside()) => {
                return Ok(Some(tr!("{name} is not closed, so it is not filled", name = quoted(name))));
            }
            Change::Fill(algorithm) => scene.rewrite(ids, |shape| {
                let mut shape = shape.clone();
                // Text has no outline, and would gain one if it kept its stroke colour.
                shape.style.stroke = shape.style.stroke.filter(|_| !matches!(shape.geometry, Geometry::Text(_)));
                (shape.style.fill, shape.style.fill_rule, shape.style.fill_algorithm) =
                    (self.pen.stroke, FillRule::EvenOdd, algorithm);
                Ok(Some(shape))
            })?,
            Change::Delete => {
                scene.remove(ids)?;
                self.shapes.remove(name);
            }
        }
        Ok(None)
    }
}
