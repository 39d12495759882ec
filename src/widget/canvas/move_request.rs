//! `EaselMove`, by which a host has its say in a move of the user's.

use super::Canvas;
use crate::ShapeId;
use crate::editor::Effects;
use crate::editor::moves::{Proposal, ProposedMove};
use glib::{SignalHandlerId, closure_local};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use kurbo::Point;
use std::cell::Cell;

mod imp {
    use super::*;

    pub struct Move(pub(super) Cell<ProposedMove>);

    #[glib::object_subclass]
    impl ObjectSubclass for Move {
        const NAME: &'static str = "EaselMove";
        type Type = super::Move;

        fn new() -> Self {
            Self(Cell::new(ProposedMove { id: ShapeId(0), from: Point::ORIGIN, to: Point::ORIGIN }))
        }
    }

    impl ObjectImpl for Move {}
}

glib::wrapper! {
    /// The user's move of one selected shape, before it shows. See [`Canvas::connect_move_requested`].
    ///
    /// It is an object, and not a value, so that a handler in any language can change it.
    pub struct Move(ObjectSubclass<imp::Move>);
}

impl Move {
    /// The shape or group.
    pub fn shape(&self) -> ShapeId {
        self.imp().0.get().id
    }

    /// Its [position](crate::Scene::position) before the drag or the key.
    pub fn origin(&self) -> Point {
        self.imp().0.get().from
    }

    /// The position that it is going to.
    pub fn target(&self) -> Point {
        self.imp().0.get().to
    }

    /// Sends it elsewhere.
    pub fn set_target(&self, target: impl Into<Point>) {
        self.imp().0.set(ProposedMove { to: target.into(), ..self.imp().0.get() });
    }

    /// Leaves it at its [`origin`](Self::origin).
    pub fn refuse(&self) {
        self.set_target(self.origin());
    }
}

impl Canvas {
    /// Calls `handler` for each shape that the user moves, at each step of a drag and for keys, aligning and typed
    /// positions. During the call the scene has the shapes at their targets, so that their bounds can be tested.
    pub fn connect_move_requested(&self, handler: impl Fn(&Self, &Move) + 'static) -> SignalHandlerId {
        self.connect_closure(
            "move-requested",
            false,
            closure_local!(move |this: &Self, request: &Move| handler(this, request)),
        )
    }

    pub(super) fn ask_about_moves(&self, proposal: &Proposal) -> Effects {
        let document = self.document();
        let proposed = proposal.moves(&document.history());
        let answer = |proposed: ProposedMove| {
            let request: Move = glib::Object::new();
            request.imp().0.set(proposed);
            self.emit_by_name::<()>("move-requested", &[&request]);
            Some(request.imp().0.get()).filter(|answer| *answer != proposed)
        };
        let redirected: Vec<ProposedMove> = proposed.into_iter().filter_map(answer).collect();
        self.imp().editor.borrow_mut().settle_moves(proposal, &redirected, &mut document.history())
    }
}
