//! Closing a tab or the window, and asking about unsaved work first.

use crate::dialogs;
use crate::progress::wait_while;
use crate::tab::Tab;
use crate::translation::{msgid, tr};
use crate::window::Window;
use easel::Scene;
use easel::gtk::{glib, prelude::*};
use std::rc::Rc;

impl Window {
    pub fn set_up_closing(self: &Rc<Self>) {
        self.widget.connect_close_request(glib::clone!(
            #[weak(rename_to = this)]
            self,
            #[upgrade_or]
            glib::Propagation::Proceed,
            move |_| {
                if !this.is_closing.replace(true) {
                    this.spawn(Self::close_all);
                }
                glib::Propagation::Stop
            }
        ));
    }

    /// Returns whether the tab may go.
    async fn settle(self: &Rc<Self>, tab: &Rc<Tab>) -> bool {
        tab.canvas.finish_editing();
        wait_while(|| tab.is_saving.get()).await;
        // The user can go on drawing while a large file is written, so it is checked again.
        while tab.document().modified() {
            self.show_tab(tab);
            let (question, detail) = (
                tr!("Save changes to “{name}”?", name = tab.name()),
                &tr!("Changes that are not saved will be lost for good."),
            );
            match dialogs::ask(
                &self.widget,
                &question,
                detail,
                &[msgid("_Cancel"), msgid("_Discard"), msgid("_Save")],
                Some(1),
            )
            .await
            {
                1 => break,
                2 if self.save(tab).await => {}
                _ => return false,
            }
        }
        true
    }

    pub async fn close_tab(self: Rc<Self>, tab: Rc<Tab>) {
        if self.settle(&tab).await {
            if self.tabs.borrow().len() == 1 {
                self.add_untitled(Scene::default());
            }
            self.remove_tab(&tab);
        }
    }

    async fn close_all(self: Rc<Self>) {
        wait_while(|| self.progress.is_writing()).await;
        let mut settled: Vec<Rc<Tab>> = Vec::new();
        // A tab may open while a question is up, so the list is read afresh each time.
        let next = |settled: &[Rc<Tab>]| {
            self.tabs.borrow().iter().find(|tab| !settled.iter().any(|done| Rc::ptr_eq(done, tab))).cloned()
        };
        while let Some(tab) = next(&settled) {
            if !self.settle(&tab).await {
                return self.is_closing.set(false);
            }
            settled.push(tab);
        }
        self.remember_settings();
        settled.iter().for_each(|tab| tab.backup.abandon());
        self.recovery.clean_up();
        self.widget.destroy();
    }
}
