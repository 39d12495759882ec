//! Fingers on a touch screen, as [`Input`]: one uses the tool, and two pan and zoom.
//!
//! Two fingers never land at the same moment. So the first is held back until it moves or lifts, and
//! if a second comes even later, what the first began is withdrawn.

use super::Editor;
use super::input::{Button, Device, Input, Sample};
use kurbo::Point;
use std::time::Duration;

/// Fingers that only mean to pan still drift apart by up to this share, which leaves the zoom alone.
const DRIFT: f64 = 0.05;

/// Tells one finger from the others for as long as it is down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FingerId(pub usize);

#[derive(Clone, Copy)]
struct Finger {
    id: FingerId,
    at: Point,
}

#[derive(Default)]
enum Role {
    /// Whatever fingers are down do nothing, until another lands.
    #[default]
    Resting,
    /// The tool has not yet heard of the one finger, which has gone along this path.
    HeldBack {
        path: Vec<Point>,
        time: Duration,
    },
    /// The finger shows where a tool that acts on the press will act when it lifts.
    Aiming {
        time: Duration,
    },
    Dragging,
    /// With how far apart the fingers were at first, and the zoom then.
    Pinching {
        spread: f64,
        zoom: f64,
    },
    /// The fingers belong to a hand that holds a pen, or have opened the menu. All must lift first.
    Ignored,
}

#[derive(Default)]
pub(crate) struct Touches {
    /// In the order that they came down.
    fingers: Vec<Finger>,
    role: Role,
}

fn sample(at: Point) -> Sample {
    Sample { at, pressure: None, device: Device::Finger }
}

fn press(at: Point, button: Button, time: Duration) -> Input {
    Input::Press { sample: sample(at), button, time }
}

/// All that a finger has done while it was held back.
fn replay(path: &[Point], time: Duration) -> [Input; 2] {
    [press(path[0], Button::Primary, time), Input::Motion(path[1..].iter().copied().map(sample).collect())]
}

/// The factor that fingers zoom by when their distance has changed by `ratio`.
fn without_drift(ratio: f64) -> f64 {
    // Nothing up to the drift, and from there it catches up with the fingers, with no jump.
    let change = ratio.ln().abs();
    (1.5 * (change - DRIFT)).clamp(0.0, change).copysign(ratio.ln()).exp()
}

impl Touches {
    /// Whether fingers are using the tool or moving the view.
    pub fn is_at_work(&self) -> bool {
        matches!(self.role, Role::Aiming { .. } | Role::Dragging | Role::Pinching { .. })
    }

    /// The middle of the first two fingers, and their distance.
    fn pair(&self) -> Option<(Point, f64)> {
        let [a, b, ..] = self.fingers[..] else { return None };
        Some((a.at.midpoint(b.at), a.at.distance(b.at).max(1.0)))
    }

    fn start_pinch(&mut self, editor: &Editor) {
        let zoom = editor.state.view.zoom();
        self.role = self.pair().map_or(Role::Resting, |(_, spread)| Role::Pinching { spread, zoom });
    }

    /// Takes back what the one finger has begun.
    fn withdraw(&mut self, next: Role) -> Vec<Input> {
        match std::mem::replace(&mut self.role, next) {
            Role::Dragging => vec![Input::Withdraw, Input::Leave],
            Role::Aiming { .. } => vec![Input::Leave],
            _ => Vec::new(),
        }
    }

    pub fn down(&mut self, id: FingerId, at: Point, time: Duration, editor: &Editor) -> Vec<Input> {
        self.fingers.push(Finger { id, at });
        match self.role {
            Role::Ignored => Vec::new(),
            Role::Resting if editor.is_pressed() => self.ignore(),
            _ if self.fingers.len() == 1 => {
                self.role = Role::HeldBack { path: vec![at], time };
                Vec::new()
            }
            _ => {
                let inputs = self.withdraw(Role::Resting);
                self.start_pinch(editor);
                inputs
            }
        }
    }

    pub fn moved(&mut self, id: FingerId, at: Point, editor: &Editor) -> Vec<Input> {
        let before = self.pair();
        let Some(finger) = self.fingers.iter_mut().find(|finger| finger.id == id) else { return Vec::new() };
        finger.at = at;
        match self.role {
            Role::HeldBack { ref mut path, time } => {
                path.push(at);
                if !editor.thresholds.is_drag(at - path[0]) {
                    return Vec::new();
                }
                if editor.tool.acts_on_press() && !editor.is_over_ruler(path[0]) {
                    self.role = Role::Aiming { time };
                    return vec![Input::Motion(vec![sample(at)])];
                }
                let inputs = replay(path, time).to_vec();
                self.role = Role::Dragging;
                inputs
            }
            Role::Aiming { .. } | Role::Dragging => vec![Input::Motion(vec![sample(at)])],
            Role::Pinching { spread, zoom } => match (before, self.pair()) {
                (Some((from, _)), Some((to, now))) => {
                    vec![Input::Pinch { from, to, zoom: zoom * without_drift(now / spread) }]
                }
                _ => Vec::new(),
            },
            Role::Resting | Role::Ignored => Vec::new(),
        }
    }

    pub fn up(&mut self, id: FingerId, editor: &Editor) -> Vec<Input> {
        let Some(index) = self.fingers.iter().position(|finger| finger.id == id) else { return Vec::new() };
        let finger = self.fingers.remove(index);
        match std::mem::take(&mut self.role) {
            Role::HeldBack { path, time } => {
                [replay(&path, time).to_vec(), vec![Input::Release, Input::Leave]].concat()
            }
            Role::Aiming { time } => vec![press(finger.at, Button::Primary, time), Input::Release, Input::Leave],
            Role::Dragging => vec![Input::Release, Input::Leave],
            Role::Ignored => self.ignore(),
            Role::Pinching { .. } => {
                self.start_pinch(editor);
                Vec::new()
            }
            Role::Resting => Vec::new(),
        }
    }

    /// The finger has stayed where it landed. With a tool that draws, that is only a pause.
    pub fn long_press(&mut self, editor: &Editor) -> Vec<Input> {
        match self.role {
            Role::HeldBack { ref path, time } if !editor.state.tool().draws() || editor.is_typing() => {
                let at = path[0];
                self.role = Role::Ignored;
                vec![press(at, Button::Secondary, time), Input::Leave]
            }
            _ => Vec::new(),
        }
    }

    /// Has the fingers that are down do nothing more, as when a pen comes down beside them.
    pub fn ignore(&mut self) -> Vec<Input> {
        self.withdraw(if self.fingers.is_empty() { Role::Resting } else { Role::Ignored })
    }

    /// The fingers have been taken away, and their lifting will not be heard of.
    pub fn cancel(&mut self) -> Vec<Input> {
        self.fingers.clear();
        self.withdraw(Role::Resting)
    }
}
