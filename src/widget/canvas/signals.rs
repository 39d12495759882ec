//! The canvas's signals: their names, their parameters, and how handlers' answers combine.

use super::{Move, PointerEvent};
use crate::Edit;
use glib::subclass::Signal;
use gtk4::gio;
use gtk4::prelude::*;
use std::ops::ControlFlow;
use std::sync::LazyLock;

pub(super) static SIGNALS: LazyLock<[Signal; 16]> = LazyLock::new(|| {
    let of_pointer = |name| Signal::builder(name).param_types([PointerEvent::static_type()]);
    // The first handler that returns true, or a menu, is the last to run.
    let refusable = |name| {
        of_pointer(name).return_type::<bool>().accumulator(|_, _, answer| match answer.get() {
            Ok(true) => ControlFlow::Break(answer.clone()),
            _ => ControlFlow::Continue(answer.clone()),
        })
    };
    let menu = of_pointer("menu-requested").return_type::<gio::MenuModel>().accumulator(|_, _, answer| {
        match answer.get::<Option<gio::MenuModel>>() {
            Ok(Some(_)) => ControlFlow::Break(answer.clone()),
            _ => ControlFlow::Continue(answer.clone()),
        }
    });
    [
        Signal::builder("selection-changed").build(),
        Signal::builder("pivot-changed").build(),
        Signal::builder("editing").param_types([Edit::static_type()]).build(),
        Signal::builder("edited").param_types([Edit::static_type()]).build(),
        Signal::builder("shape-activated").param_types([u64::static_type()]).build(),
        Signal::builder("pointer-moved").param_types([f64::static_type(); 2]).build(),
        refusable("shape-pressed").build(),
        refusable("shape-motion").build(),
        refusable("shape-released").build(),
        refusable("shape-scrolled").build(),
        of_pointer("shape-entered").build(),
        of_pointer("shape-left").build(),
        menu.build(),
        Signal::builder("move-requested").param_types([Move::static_type()]).build(),
        Signal::builder("paint-under").param_types([gtk4::Snapshot::static_type()]).build(),
        Signal::builder("paint-over").param_types([gtk4::Snapshot::static_type()]).build(),
    ]
});
