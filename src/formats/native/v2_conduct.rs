//! Converts those extras of version 2 that are not about paint: how a shape meets the user, its coordinates
//! and its links.

use super::v2::{self, Permission};
use super::v2_scene::{pair, point};
use crate::interaction::Permissions;
use crate::link::{Binding, End, Label};
use crate::scene::link::Links;
use crate::scene::shape_extras::{Conduct, Rarities};
use crate::translation::{msgid, tr, translate};
use crate::{Error, Geometry, Result, Scene, Shape, ShapeId};
use kurbo::Affine;

const PERMISSIONS: [(Permission, Permissions); 6] = [
    (Permission::Move, Permissions::MOVE),
    (Permission::Resize, Permissions::RESIZE),
    (Permission::Rotate, Permissions::ROTATE),
    (Permission::Edit, Permissions::EDIT),
    (Permission::Delete, Permissions::DELETE),
    (Permission::Ungroup, Permissions::UNGROUP),
];

pub(super) fn is_plain(shape: &Shape) -> bool {
    shape.conduct() == Conduct::default() && *shape.rarities() == Rarities::default()
}

pub(super) fn store(shape: &Shape) -> v2::Extras {
    let Conduct { is_visible, takes_pointer, permissions } = shape.conduct();
    let Rarities { frame, pin, cursor, tooltip_markup, ports, links: Links { start, finish, label } } =
        shape.rarities().clone();
    let binding = |Binding { shape, port }| v2::Binding { shape: shape.0, port };
    v2::Extras {
        hidden: !is_visible,
        passes_pointer: !takes_pointer,
        denied: PERMISSIONS.into_iter().filter(|(_, own)| !permissions.contains(*own)).map(|(name, _)| name).collect(),
        cursor: cursor.map(Into::into),
        tooltip_markup: tooltip_markup.map(Into::into),
        coordinates: frame.map(|frame| frame.as_coeffs()),
        pin: pin.map(pair),
        ports: ports.into_iter().map(|(name, at)| (name, pair(at))).collect(),
        start: start.map(binding),
        finish: finish.map(binding),
        label_of: label.map(|Label { shape, offset }| v2::Label { shape: shape.0, offset: pair(offset.to_point()) }),
        ..v2::Extras::default()
    }
}

pub(super) fn load(stored: &v2::Extras, shape: &mut Shape) -> Result<()> {
    let denied = PERMISSIONS.into_iter().filter(|(name, _)| stored.denied.contains(name)).map(|(_, own)| own);
    let permissions = Permissions::all() - denied.collect();
    shape.change_conduct(|conduct| {
        *conduct = Conduct { is_visible: !stored.hidden, takes_pointer: !stored.passes_pointer, permissions }
    });
    let binding = |stored: &v2::Binding| Binding { shape: ShapeId(stored.shape), port: stored.port.clone() };
    let label = |stored: &v2::Label| Label::new(ShapeId(stored.shape), point(stored.offset).to_vec2());
    shape.change_rarities(|rarities| {
        *rarities = Rarities {
            frame: stored.coordinates.map(Affine::new),
            pin: stored.pin.map(point),
            cursor: stored.cursor.as_deref().map(Into::into),
            tooltip_markup: None,
            ports: stored.ports.iter().map(|(name, at)| (name.clone(), point(*at))).collect(),
            links: Links {
                start: stored.start.as_ref().map(binding),
                finish: stored.finish.as_ref().map(binding),
                label: stored.label_of.as_ref().map(label),
            },
        }
    });
    if let Some(markup) = &stored.tooltip_markup {
        shape.set_tooltip_markup(markup)?;
    }

    let is_bound = End::BOTH.into_iter().any(|end| shape.binding(end).is_some());
    let misplaced = [
        (msgid("coordinates"), shape.frame().is_some() && !shape.is_group()),
        (msgid("bound end"), is_bound && shape.geometry.ends().is_none()),
        (msgid("shape to label"), shape.label_of().is_some() && !matches!(shape.geometry, Geometry::Text(_))),
    ];
    match misplaced.into_iter().find(|(_, is_misplaced)| *is_misplaced) {
        Some((what, _)) => Err(Error::format(tr!(
            "a shape of the kind “{name}” can have no {what}",
            what = translate(what),
            name = translate(shape.geometry.name())
        ))),
        None => Ok(()),
    }
}

/// Checks what a shape holds on to, which may come later in the file than it does.
pub(super) fn check_links(scene: &Scene, id: ShapeId) -> Result<()> {
    let Some(shape) = scene.shape(id) else { return Ok(()) };
    if let Some(missing) = shape.links().targets().find(|&target| scene.shape(target).is_none()) {
        return Err(Error::format(tr!(
            "shape {id} holds on to shape {missing}, which is not in the file",
            id,
            missing
        )));
    }
    let mut ports =
        End::BOTH.into_iter().filter_map(|end| shape.binding(end)).filter_map(|to| Some((to.shape, to.port.as_ref()?)));
    match ports.find(|(target, port)| scene.port_position(*target, port).is_none()) {
        Some((target, port)) => Err(Error::format(tr!(
            "shape {id} holds on to a port “{port}” that shape {target} does not have",
            id,
            port,
            target
        ))),
        None => Ok(()),
    }
}
