//! The desktop's clipboard.

use super::Canvas;
use super::offer::{FORMATS, Offer};
use crate::editor::Copied;
use crate::editor::input::{Input, Modifiers};
use crate::formats::{self, Format, ReadOptions};
use crate::translation::tr;
use crate::widget::background::in_background;
use crate::widget::files::{self, from_gio};
use crate::{Color, Error, Point, Result, Scene, Shape, Style, Text, Tool};
use glib::clone;
use gtk4::gdk;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;

async fn decode(bytes: glib::Bytes) -> Result<Scene> {
    in_background(None, move |_, _| formats::read_named(&bytes, "the clipboard", &ReadOptions::default()))
        .await
        .map(|opened| opened.scene)
}

async fn read_bytes(clipboard: &gdk::Clipboard, mime_type: &str) -> Result<glib::Bytes> {
    let (stream, _) = clipboard.read_future(&[mime_type], glib::Priority::DEFAULT).await.map_err(from_gio)?;
    let mut bytes = Vec::new();
    // One byte past the limit is enough for the reader to refuse it.
    while bytes.len() as u64 <= crate::limits::FILE_BYTES {
        match stream.read_bytes_future(1 << 20, glib::Priority::DEFAULT).await.map_err(from_gio)? {
            part if part.is_empty() => break,
            part => bytes.extend_from_slice(&part),
        }
    }
    Ok(glib::Bytes::from_owned(bytes))
}

impl Canvas {
    pub(super) fn install_clipboard(&self) {
        let handler = self.clipboard().connect_changed(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |_| canvas.refresh()
        ));
        self.imp().clipboard_watch.replace(Some((self.clipboard(), handler)));
    }

    pub(super) fn clipboard_has_something(&self) -> bool {
        let formats = self.clipboard().formats();
        !formats.mime_types().is_empty() || !formats.types().is_empty()
    }

    pub(super) fn copy_page(&self) {
        self.finish_editing();
        if let Ok(page) = self.document().scene().without_hidden_layers() {
            self.configure(|editor, _| editor.set_notice(&tr!("the whole page was copied")));
            self.offer(&Offer::new(page, true));
        }
    }

    pub(super) fn copy(&self) {
        // What the user sees as cropped away must not go out.
        if self.tool() == Tool::Crop {
            self.finish_editing();
        }
        let offer = match self.inspect(|editor, history| editor.copy(history)) {
            Some(Copied::Text(text)) => return self.clipboard().set_text(&text),
            Some(Copied::Shapes(scene)) => Offer::new(scene, false),
            Some(Copied::Page(scene)) => {
                self.configure(|editor, _| {
                    editor.set_notice(&tr!("nothing is selected, so the whole page was copied"))
                });
                Offer::new(scene, true)
            }
            None => return,
        };
        self.offer(&offer);
    }

    fn offer(&self, offer: &Offer) {
        if let Err(error) = self.clipboard().set_content(Some(offer)) {
            self.configure(|editor, _| editor.set_notice(&error.to_string()));
        }
    }

    pub(super) fn paste(&self, at_pointer: bool) {
        let at = at_pointer.then(|| self.editor().last_pointer()).filter(|&at| self.visible_area().contains(at));
        // Our own copy needs no round trip.
        match self.clipboard().content().and_downcast::<Offer>().filter(|_| self.clipboard().is_local()) {
            Some(offer) => self.place(&offer.scene(), at),
            None => self.spawn(move |canvas| async move { canvas.paste_foreign(at).await }),
        }
    }

    fn place(&self, scene: &Scene, at: Option<Point>) {
        self.act(|editor, history| editor.paste(scene, at, history));
    }

    /// Runs `work`, and shows its failure as the hint.
    pub(super) fn spawn<F: Future<Output = Result<()>> + 'static>(&self, work: impl FnOnce(Self) -> F) {
        let (canvas, work) = (self.clone(), work(self.clone()));
        glib::spawn_future_local(async move {
            if let Err(error) = work.await {
                canvas.configure(|editor, _| editor.set_notice(&error.to_string()));
            }
        });
    }

    async fn paste_foreign(&self, at: Option<Point>) -> Result<()> {
        let (clipboard, is_typing) = (self.clipboard(), self.editor().is_typing());
        let offered = clipboard.formats();
        let readable = offered.clone().union_deserialize_types();
        let wants_text = is_typing && readable.contains_type(String::static_type());
        if let Some((mime_type, format)) =
            FORMATS.into_iter().find(|(mime_type, _)| !wants_text && offered.contain_mime_type(mime_type))
        {
            let scene = decode(read_bytes(&clipboard, mime_type).await?).await?;
            if format == Format::Easel {
                self.place(&scene, at)
            } else {
                self.insert(&scene, at)
            }
            return Ok(());
        }
        let types = [gdk::Texture::static_type(), gdk::FileList::static_type(), String::static_type()];
        let found =
            types.into_iter().skip(if wants_text { 2 } else { 0 }).find(|&wanted| readable.contains_type(wanted));
        let wanted = found.ok_or_else(|| Error::invalid(tr!("the clipboard holds nothing that can be pasted here")))?;
        self.insert_value(&clipboard.read_value_future(wanted, glib::Priority::DEFAULT).await.map_err(from_gio)?, at)
            .await
    }

    pub(super) async fn insert_value(&self, value: &glib::Value, at: Option<Point>) -> Result<()> {
        if let Ok(texture) = value.get::<gdk::Texture>() {
            self.insert(&decode(texture.save_to_png_bytes()).await?, at);
        } else if let Ok(list) = value.get::<gdk::FileList>() {
            for file in list.files() {
                let opened = files::open(&file, &ReadOptions::default(), None).await?;
                self.insert(&opened.scene, at);
                opened.warnings.first().inspect(|warning| self.configure(|editor, _| editor.set_notice(warning)));
            }
        } else if let Ok(text) = value.get::<String>() {
            let (is_typing, font, pen) = self.inspect(|editor, _| {
                (editor.is_typing(), editor.state.options.font.clone(), editor.state.options.pen.clone())
            });
            if is_typing {
                self.send(Input::Commit(text), Modifiers::default());
            } else if !text.trim().is_empty() {
                let (mut scene, style) =
                    (Scene::default(), Style::stroked(pen.stroke.or(pen.fill).unwrap_or(Color::BLACK), pen.width));
                scene.add(Shape::text((0.0, 0.0), Text::new(text.trim_end(), &font)?).with_style(style))?;
                self.insert(&scene, at);
            }
        }
        Ok(())
    }
}
