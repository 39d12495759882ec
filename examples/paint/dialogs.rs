//! Every dialog. GTK 4.10 deprecates most of these, so they are kept together.
#![allow(deprecated)]

use crate::settings::Settings;
use crate::translation::{library_name, msgid, tr, translate};
use crate::ui::descendants;
use easel::Color;
use easel::formats::Format;
use easel::gtk::{self, ApplicationWindow, ResponseType, gio, prelude::*};

/// Asks a question. The choices are messages to translate. The first choice is what Escape means, and the last is the default.
/// Returns the index of the one chosen.
pub async fn ask(
    parent: &ApplicationWindow,
    question: &str,
    detail: &str,
    choices: &[&str],
    destructive: Option<usize>,
) -> usize {
    let dialog = gtk::MessageDialog::builder()
        .transient_for(parent)
        .modal(true)
        .title(question)
        .text(question)
        .css_classes(["background", "dialog", "message", "question"])
        .secondary_text(detail)
        .build();
    // The title is for the window switcher and the screen reader. In a title bar it would repeat the text.
    dialog.set_titlebar(Some(&gtk::Box::default()));
    for (index, choice) in choices.iter().enumerate() {
        let button = dialog.add_button(&translate(choice), ResponseType::Other(index as u16));
        if Some(index) == destructive {
            button.add_css_class("destructive-action");
        } else if index + 1 == choices.len() {
            button.add_css_class("suggested-action");
            dialog.set_default_widget(Some(&button));
            button.grab_focus();
        }
    }
    let response = dialog.run_future().await;
    dialog.destroy();
    if let ResponseType::Other(index) = response { index.into() } else { 0 }
}

/// Shows `content` above Cancel and `accept`. Returns whether it was accepted.
pub async fn form(parent: &ApplicationWindow, title: &str, content: &gtk::Widget, accept: &str) -> bool {
    let dialog = gtk::Dialog::builder().transient_for(parent).modal(true).resizable(false).title(title).build();
    content.add_css_class("form");
    dialog.add_css_class("form-dialog");
    dialog.content_area().append(content);
    dialog.add_button(&tr!("_Cancel"), ResponseType::Cancel);
    dialog.add_button(accept, ResponseType::Accept).add_css_class("suggested-action");
    dialog.set_default_response(ResponseType::Accept);
    // Enter in a field accepts, and what was typed in a spin button has to be read first.
    let fields = || descendants(content).into_iter().filter_map(|widget| widget.downcast::<gtk::Text>().ok());
    fields().for_each(|field| field.set_activates_default(true));
    fields()
        .find(|field| field.ancestor(gtk::Popover::static_type()).is_none())
        .inspect(|field| _ = field.grab_focus());
    let response = dialog.run_future().await;
    descendants(content)
        .iter()
        .filter_map(|widget| widget.downcast_ref::<gtk::SpinButton>())
        .for_each(|spin| spin.update());
    dialog.destroy();
    response == ResponseType::Accept
}

pub async fn choose_colour(parent: &ApplicationWindow, title: &str, start: Color) -> Option<Color> {
    let dialog =
        gtk::ColorChooserDialog::builder().transient_for(parent).modal(true).title(title).use_alpha(true).build();
    dialog.add_css_class("form-dialog");
    dialog.set_rgba(&start.into());
    dialog.set_property("show-editor", true); // The window has the palette already.
    let colour = (dialog.run_future().await == ResponseType::Ok).then(|| dialog.rgba().into());
    dialog.destroy();
    colour
}

fn filter(name: &str, formats: &[Format]) -> gtk::FileFilter {
    let filter = gtk::FileFilter::new();
    filter.set_name(Some(name));
    formats.iter().flat_map(|format| format.extensions()).for_each(|extension| filter.add_suffix(extension));
    filter
}

/// A chooser that starts in the last folder used. It translates its title and its button.
fn chooser(
    parent: &ApplicationWindow,
    settings: &Settings,
    [title, accept]: [&str; 2],
    action: gtk::FileChooserAction,
) -> gtk::FileChooserNative {
    let chooser =
        gtk::FileChooserNative::new(Some(&translate(title)), Some(parent), action, Some(&translate(accept)), None);
    chooser.set_modal(true);
    let folder = settings.get::<String>("folder").map(|uri| gio::File::for_uri(&uri));
    if let Some(folder) = folder.filter(|folder| folder.path().is_some_and(|path| path.is_dir())) {
        chooser.set_current_folder(Some(&folder)).ok();
    }
    chooser
}

/// GTK does not keep a native chooser alive, so it is held across the wait.
async fn run(chooser: &gtk::FileChooserNative, settings: &Settings) -> Vec<gio::File> {
    let is_accepted = chooser.run_future().await == ResponseType::Accept;
    let files: Vec<gio::File> = if is_accepted { chooser.files().iter().flatten().collect() } else { Vec::new() };
    files.first().and_then(gio::File::parent).inspect(|folder| settings.set("folder", folder.uri()));
    files
}

pub async fn choose_to_open(parent: &ApplicationWindow, settings: &Settings, words: [&str; 2]) -> Vec<gio::File> {
    let chooser = chooser(parent, settings, words, gtk::FileChooserAction::Open);
    chooser.set_select_multiple(true);
    chooser.add_filter(&filter(&tr!("Drawings, scripts and pictures"), Format::READABLE));
    Format::READABLE.iter().for_each(|&format| chooser.add_filter(&filter(&library_name(format.name()), &[format])));
    let everything = filter(&tr!("All files"), &[]);
    everything.add_pattern("*");
    chooser.add_filter(&everything);
    run(&chooser, settings).await
}

/// The name decides the format. One with no known extension gets that of the chosen filter.
pub async fn choose_to_save(
    parent: &ApplicationWindow,
    settings: &Settings,
    words: [&str; 2],
    stem: &str,
    first: Format,
) -> Option<gio::File> {
    let chooser = chooser(parent, settings, words, gtk::FileChooserAction::Save);
    // A script is not written as the others are.
    let others = Format::WRITABLE.iter().copied().filter(|&format| format != first && first != Format::Script);
    let formats: Vec<Format> = [first].into_iter().chain(others).collect();
    formats.iter().for_each(|&format| chooser.add_filter(&filter(&library_name(format.name()), &[format])));
    chooser.set_current_name(&format!("{stem}.{}", first.extensions()[0]));
    let file = run(&chooser, settings).await.pop()?;
    let mut name = file.basename()?.into_os_string();
    let extension = std::path::Path::new(&name).extension().unwrap_or_default();
    if formats.iter().flat_map(|format| format.extensions()).any(|known| extension.eq_ignore_ascii_case(known)) {
        return Some(file);
    }
    let chosen = chooser.filter().and_then(|filter| filter.name());
    name.push(format!(
        ".{}",
        formats
            .into_iter()
            .find(|format| chosen.as_deref() == Some(&library_name(format.name())))
            .unwrap_or(first)
            .extensions()[0]
    ));
    let file = file.parent()?.child(&name);
    // The chooser asked about the name as typed, not about this one.
    let question = tr!("Replace “{name}”?", name = name.to_string_lossy());
    let is_free = crate::drawing::stamp_of(&file).await.is_none();
    (is_free
        || ask(
            parent,
            &question,
            &tr!("A file of that name already exists."),
            &[msgid("_Cancel"), msgid("_Replace")],
            Some(1),
        )
        .await
            == 1)
        .then_some(file)
}

pub async fn choose_folder(parent: &ApplicationWindow, settings: &Settings, words: [&str; 2]) -> Option<gio::File> {
    run(&chooser(parent, settings, words, gtk::FileChooserAction::SelectFolder), settings).await.pop()
}

pub fn about(parent: &ApplicationWindow) {
    let dialog = gtk::AboutDialog::builder()
        .transient_for(parent)
        .modal(true)
        .program_name(crate::APP_NAME)
        .version(env!("CARGO_PKG_VERSION"))
        .comments(tr!("Draw with shapes that stay editable"))
        .translator_credits(tr!("translator-credits"))
        .copyright(tr!("© 2026 The Easel contributors"))
        .license(tr!("You may use this program under the MIT licence or the Apache License 2.0, as you choose."))
        .wrap_license(true)
        .build();
    dialog.set_logo(crate::icon::logo(128.0).as_ref());
    dialog.present();
}
