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
                this.spawn(|this| async move { _ = this.close().await });
                glib::Propagation::Stop
            }
        ));
    }

    /// Returns whether the tab may go, along with those that are `going` already.
    async fn settle(self: &Rc<Self>, tab: &Rc<Tab>, going: &[Rc<Tab>]) -> bool {
        let drawing = &tab.drawing;
        tab.canvas.finish_editing();
        wait_while(|| drawing.is_saving.get()).await;
        let stays = |view: &Rc<Tab>| !going.iter().chain([tab]).any(|other| Rc::ptr_eq(other, view));
        if self.app.views_of(drawing).iter().any(stays) {
            return true;
        }
        let question = tr!("Save changes to the script of “{name}”?", name = drawing.name());
        if !self.ask_to_save(tab, &question, || drawing.script.is_unsaved(), async || self.save_script(tab).await).await
        {
            return false;
        }
        let question = match drawing.file() {
            None if drawing.script.has_file() => tr!("Save the drawing that “{name}” began?", name = drawing.name()),
            _ => tr!("Save changes to “{name}”?", name = drawing.name()),
        };
        self.ask_to_save(tab, &question, || drawing.document.modified(), async || self.save(tab).await).await
    }

    /// Returns whether the work has been saved or given up.
    async fn ask_to_save(
        &self,
        tab: &Tab,
        question: &str,
        is_unsaved: impl Fn() -> bool,
        save: impl AsyncFn() -> bool,
    ) -> bool {
        // The user can go on drawing while a large file is written, so it is checked again.
        while is_unsaved() {
            self.widget.present();
            self.show_tab(tab);
            let (detail, choices) = (
                tr!("Changes that are not saved will be lost for good."),
                [msgid("_Cancel"), msgid("_Discard"), msgid("_Save")],
            );
            match dialogs::ask(&self.widget, question, &detail, &choices, Some(1)).await {
                1 => break,
                2 if save().await => {}
                _ => return false,
            }
        }
        true
    }

    /// A window closes with its last tab, unless it is the only one.
    pub async fn close_tab(self: Rc<Self>, tab: Rc<Tab>) {
        if self.settle(&tab, &[]).await {
            if self.app.tabs.borrow().len() == 1 {
                self.add_untitled(Scene::default());
            }
            self.remove_tab(&tab);
        }
    }

    /// Returns whether the user let it close.
    async fn close(self: &Rc<Self>) -> bool {
        if self.is_closing.replace(true) {
            return false;
        }
        wait_while(|| self.progress.is_writing()).await;
        let mut settled: Vec<Rc<Tab>> = Vec::new();
        // A tab may open while a question is up, so the list is read afresh each time.
        let next =
            |settled: &[Rc<Tab>]| self.tabs().into_iter().find(|tab| !settled.iter().any(|done| Rc::ptr_eq(done, tab)));
        while let Some(tab) = next(&settled) {
            if !self.settle(&tab, &settled).await {
                self.is_closing.set(false);
                return false;
            }
            settled.push(tab);
        }
        self.remember_settings();
        self.go_away();
        true
    }

    /// Closes every window, this one last.
    pub async fn quit(self: Rc<Self>) {
        let mut windows = self.app.windows.borrow().clone();
        windows.sort_by_key(|window| Rc::ptr_eq(window, &self));
        for window in windows {
            if !window.close().await {
                return;
            }
        }
    }

    /// Closes without a question.
    pub fn go_away(self: &Rc<Self>) {
        self.is_closing.set(true);
        self.tabs().iter().for_each(|tab| self.forget(tab));
        self.app.windows.borrow_mut().retain(|other| !Rc::ptr_eq(other, self));
        if self.app.windows.borrow().is_empty() {
            self.app.recovery.clean_up();
        }
        self.widget.destroy();
    }
}
