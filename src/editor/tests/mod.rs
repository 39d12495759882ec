//! The editor, driven by plain events with no display.

mod allowed;
mod annotating;
mod arranging;
mod course;
mod devices;
mod drawing;
mod gradients;
mod history;
mod links;
mod model;
mod paints;
mod parties;
mod paths;
mod permission;
mod pitfalls;
mod pixels;
mod rich_text;
mod selecting;
mod typing;
mod whole_page;

use super::commands::Command;
use super::input::{Button, Input, Key, Modifiers, Sample};
use super::{Editor, Effects};
use crate::scene::damage::Damage;
use crate::scene::history::{Direction, History, Intent};
use crate::*;
use std::time::Duration;

const SHIFT: Modifiers = Modifiers { shift: true, control: false, alt: false };
const ALT: Modifiers = Modifiers { shift: false, control: false, alt: true };
const CONTROL: Modifiers = Modifiers { shift: false, control: true, alt: false };

/// A user at a view that shows the page at its own size, so that widget and scene points are equal.
struct Desk {
    editor: Editor,
    history: History,
    keys: Modifiers,
    time: Duration,
    edits: Vec<Edit>,
    activated: Vec<ShapeId>,
    damage: Vec<Damage>,
}

impl Desk {
    fn new(shapes: impl IntoIterator<Item = Shape>) -> Self {
        let mut scene = Scene::default();
        shapes.into_iter().for_each(|shape| _ = scene.add(shape).unwrap());
        Self::of(scene)
    }

    fn of(scene: Scene) -> Self {
        let (mut editor, mut history) = (Editor::default(), History::default());
        editor.state.view.size = scene.page().rect().size();
        history.load(scene);
        history.take_news();
        editor.settle_view(&history);
        Self {
            editor,
            history,
            keys: Modifiers::default(),
            time: Duration::ZERO,
            edits: Vec::new(),
            activated: Vec::new(),
            damage: Vec::new(),
        }
    }

    /// With every tool on offer, and all that a host can turn on.
    fn with_everything(mut self) -> Self {
        let options = &mut self.editor.state.options;
        options.tools = [Tool::ALL, Tool::EXTRA].concat();
        options.label_shapes = true;
        options.pick_inside = true;
        options.pick_backdrop = false;
        options.enter_groups = true;
        options.smooth_nodes = true;
        options.rich_text = true;
        options.paste_sets_page = true;
        self
    }

    /// A page that is just this picture, as when one is opened.
    fn of_picture(picture: &Bitmap) -> Self {
        let page = Page::new(picture.width().into(), picture.height().into()).with_background(Color::TRANSPARENT);
        let mut scene = Scene::new(page).unwrap();
        scene.add(Shape::image((0.0, 0.0), picture.clone())).unwrap();
        Self::of(scene).with_everything()
    }

    fn run(&mut self, operation: impl FnOnce(&mut Editor, &mut History) -> Effects) -> bool {
        let effects = operation(&mut self.editor, &mut self.history);
        self.publish();
        self.activated.extend(effects.activated);
        // The editor contains a panic, which a test must not miss.
        assert!(!self.hint().contains("internal error"), "{}", self.hint());
        effects.handled
    }

    fn publish(&mut self) {
        let news = self.history.take_news();
        self.editor.follow(&news, &self.history);
        self.edits.extend(news.edits);
        self.damage.push(news.damage);
    }

    /// A change by the host.
    fn host<T>(&mut self, intent: Intent, change: impl FnOnce(&mut Scene) -> Result<T>) -> T {
        let value = self.history.change(intent, change).unwrap();
        self.publish();
        value
    }

    /// Undoes or redoes until there is no more, and returns how many steps that was.
    fn travel_to_the_end(&mut self, direction: Direction) -> usize {
        let mut steps = 0;
        while self.history.label(direction).is_some() {
            self.history.travel(direction);
            self.publish();
            steps += 1;
        }
        steps
    }

    fn hint(&self) -> String {
        self.editor.hint(&self.history)
    }

    fn get(&self, id: u64) -> &Shape {
        self.scene().shape(ShapeId(id)).unwrap()
    }

    fn corner_of(&self, id: u64) -> Point {
        self.scene().bounds(&[ShapeId(id)]).unwrap().origin()
    }

    fn send(&mut self, input: Input) -> bool {
        let keys = self.keys;
        self.run(|editor, history| editor.input(&input, keys, history))
    }

    fn tool(&mut self, tool: Tool) -> &mut Self {
        self.run(|editor, history| editor.set_tool(tool, history));
        self
    }

    fn holding(&mut self, keys: Modifiers) -> &mut Self {
        self.keys = keys;
        self.send(Input::Modifiers);
        self
    }

    fn command(&mut self, command: Command) -> &mut Self {
        self.run(|editor, history| editor.command(command, history));
        self
    }

    fn restyle(&mut self, change: StyleChange) -> &mut Self {
        self.run(|editor, history| editor.restyle(change, history).unwrap());
        self
    }

    fn key(&mut self, key: Key) -> &mut Self {
        self.send(Input::KeyDown(key));
        self.send(Input::KeyUp(key));
        self
    }

    fn to(&mut self, at: impl Into<Point>) -> &mut Self {
        self.send(Input::Motion(vec![Sample::from(at.into())]));
        self
    }

    /// Presses soon enough after the last press to count as a double click.
    fn press_again(&mut self, at: impl Into<Point>, button: Button) -> &mut Self {
        let at = at.into();
        let time = self.time;
        self.to(at).send(Input::Press { sample: at.into(), button, time });
        self
    }

    fn press(&mut self, at: impl Into<Point>) -> &mut Self {
        self.time += Duration::from_secs(1);
        self.press_again(at, Button::Primary)
    }

    fn release(&mut self) -> &mut Self {
        self.send(Input::Release);
        self
    }

    fn click(&mut self, at: impl Into<Point>) -> &mut Self {
        self.press(at).release()
    }

    fn double_click(&mut self, at: impl Into<Point> + Copy) -> &mut Self {
        self.click(at).press_again(at, Button::Primary).release()
    }

    fn drag(&mut self, from: impl Into<Point>, to: impl Into<Point>) -> &mut Self {
        let (from, to) = (from.into(), to.into());
        self.press(from).to(from.midpoint(to)).to(to).release()
    }

    fn scene(&self) -> &Scene {
        self.history.scene()
    }

    fn ids(&self) -> Vec<ShapeId> {
        self.scene().ids().collect()
    }

    /// The frontmost shape.
    fn shape(&self) -> &Shape {
        self.scene().shape(*self.ids().last().unwrap()).unwrap()
    }

    /// Its bounds, rid of rounding error.
    fn bounds(&self) -> Rect {
        self.scene()
            .bounds(&self.ids()[self.ids().len() - 1..])
            .unwrap()
            .scale_from_origin(128.0)
            .round()
            .scale_from_origin(1.0 / 128.0)
    }

    fn selected(&self) -> Vec<u64> {
        self.editor.state.selection.iter().map(|id| id.0).collect()
    }

    fn grip(&self, wanted: super::frame::Grip) -> Point {
        let (state, frame) = (&self.editor.state, self.editor.state.frame(&self.history).unwrap());
        state
            .view
            .to_widget(frame.grips(state.pivot, &state.view).into_iter().find(|(grip, _)| *grip == wanted).unwrap().1)
    }

    /// The page at its own size.
    fn seen(&self) -> Bitmap {
        self.scene().render_bitmap(self.scene().page().rect(), 1.0).unwrap()
    }

    fn is_inked(&self, at: impl Into<Point>) -> bool {
        self.scene().render_bitmap(Rect::from_origin_size(at.into(), (1.0, 1.0)), 1.0).unwrap().pixel(0, 0)
            != Color::WHITE
    }
}

/// A step of the host's own.
fn own_step() -> Intent {
    Intent::step("Host")
}

fn block(x: f64, y: f64, width: f64, height: f64) -> Shape {
    Shape::rect(x, y, width, height).with_style(Style::filled(Color::BLACK))
}

fn points(all: &[(i32, i32)]) -> Vec<Point> {
    all.iter().map(|&(x, y)| Point::new(x.into(), y.into())).collect()
}

fn picture(width: u32, height: u32, color: impl Fn(u32, u32) -> Color) -> Bitmap {
    let colors = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).map(|(x, y)| color(x, y));
    Bitmap::from_rgba(width, height, colors.flat_map(|Color { r, g, b, a }| [r, g, b, a]).collect()).unwrap()
}

/// A picture in which each pixel tells where it is.
fn chart(width: u32, height: u32) -> Bitmap {
    picture(width, height, |x, y| Color::rgb(x as u8, y as u8, 77))
}
