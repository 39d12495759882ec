//! Letting a host's closure change a copy of the scene, with nothing borrowed.

use super::{History, Intent};
use crate::scene::Scene;
use crate::scene::patch::{Change, Patch, SettingsChange};
use crate::translation::tr;
use crate::{Error, Result};
use std::sync::atomic::{AtomicU64, Ordering};

/// A copy of a scene that records what is done to it.
pub(crate) struct Draft {
    pub scene: Scene,
    /// What `scene.draft_mark` holds unless the host puts another scene in its place.
    mark: u64,
    revision: u64,
}

impl History {
    pub fn draft(&self) -> Draft {
        static NEXT_MARK: AtomicU64 = AtomicU64::new(1);
        let mark = NEXT_MARK.fetch_add(1, Ordering::Relaxed);
        let mut scene = self.scene.clone();
        scene.draft_mark = mark;
        scene.journals.push(Patch::default());
        Draft { scene, mark, revision: self.revision }
    }

    /// Makes `draft` the scene, as a change by the host.
    pub fn adopt(&mut self, draft: Draft, intent: Intent) -> Result<()> {
        let patch = self.replace_scene(draft)?;
        self.route(patch, intent);
        Ok(())
    }

    /// Makes `draft` the scene, as one step of the open gesture.
    pub fn adopt_into_gesture(&mut self, draft: Draft) -> Result<()> {
        let patch = self.replace_scene(draft)?;
        self.join_gesture(&patch);
        Ok(())
    }

    fn replace_scene(&mut self, Draft { scene: mut new, mark, revision }: Draft) -> Result<Patch> {
        if revision != self.revision {
            return Err(Error::invalid(tr!(
                "the document was changed from within an edit; change the scene that the edit is given instead"
            )));
        }
        let old = &self.scene;
        let mut patch = Patch::default();
        for journal in std::mem::take(&mut new.journals) {
            patch.append(journal);
        }
        if std::mem::take(&mut new.draft_mark) == mark {
            patch.tidy();
        } else {
            patch = difference(old, &new);
            new.damage.add_everything();
        }
        new.last_id = new.last_id.max(old.last_id);
        new.last_layer = new.last_layer.max(old.last_layer);
        new.highest_z = new.highest_z.max(old.highest_z);
        // In this order, since a long batch has far more areas than one call.
        self.scene.damage.append(&new.damage);
        new.damage = std::mem::take(&mut self.scene.damage);
        self.scene = new;
        self.note(&patch);
        Ok(patch)
    }
}

fn difference(old: &Scene, new: &Scene) -> Patch {
    let ids = old.all_ids().chain(new.all_ids().filter(|&id| old.node(id).is_none()));
    let changes = ids.map(|id| Change { id, before: old.node(id).cloned(), after: new.node(id).cloned() });
    Patch::new(changes.collect(), Some(SettingsChange { before: old.settings.clone(), after: new.settings.clone() }))
}
