//! Copied shapes on the desktop's clipboard, as other programs get them.

use crate::formats::{self, Format, WriteOptions};
use crate::geometry::EVERYWHERE;
use crate::widget::background::in_background;
use crate::{Color, Error, Result, Scene};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use gtk4::{gdk, gio};

/// What can be offered, the best first.
pub(super) const FORMATS: [(&str, Format); 3] =
    [("application/x-easel", Format::Easel), ("image/svg+xml", Format::Svg), ("image/png", Format::Png)];
/// A larger picture is scaled down.
const LONGEST_SIDE: f64 = 8_192.0;

#[derive(Clone, Default)]
struct Content {
    scene: Scene,
    /// Whether the page itself was copied, with its size and its background.
    is_page: bool,
    /// A shape over a picture may be there to hide something, and only flat pixels keep it hidden.
    is_flat_only: bool,
}

impl Content {
    fn formats(&self) -> impl Iterator<Item = (&'static str, Format)> {
        FORMATS.into_iter().filter(|(_, format)| *format == Format::Png || !self.is_flat_only)
    }

    fn encode(mut self, mime_type: &str) -> Result<Vec<u8>> {
        let (_, format) = self
            .formats()
            .find(|(offered, _)| *offered == mime_type)
            .ok_or_else(|| Error::invalid("that format is not on offer"))?;
        let scene = &mut self.scene;
        let mut region = scene.page().rect();
        if !self.is_page {
            scene.set_page(scene.page().with_background(Color::TRANSPARENT))?;
            region = scene.paint_bounds(&scene.ids().collect::<Vec<_>>()).unwrap_or_default().expand();
            region = region.with_size(region.size().max((1.0, 1.0).into()));
        }
        if format == Format::Easel {
            // Any program can ask for this format, and clipboard managers keep it.
            scene.drop_hidden_parts(if self.is_page { region } else { EVERYWHERE })?;
        }
        let scale = if format == Format::Png { (LONGEST_SIDE / region.size().max_side()).min(1.0) } else { 1.0 };
        formats::write(scene, format, &WriteOptions { region: Some(region), scale, ..WriteOptions::default() })
    }
}

mod imp {
    use super::*;
    use std::cell::RefCell;
    use std::pin::Pin;

    #[derive(Default)]
    pub struct Offer {
        pub(super) content: RefCell<Content>,
    }

    #[glib::object_subclass]
    impl ObjectSubclass for Offer {
        const NAME: &'static str = "EaselOffer";
        type Type = super::Offer;
        type ParentType = gdk::ContentProvider;
    }

    impl ObjectImpl for Offer {}

    impl ContentProviderImpl for Offer {
        fn formats(&self) -> gdk::ContentFormats {
            gdk::ContentFormats::new(
                &self.content.borrow().formats().map(|(mime_type, _)| mime_type).collect::<Vec<_>>(),
            )
        }

        fn write_mime_type_future(
            &self,
            mime_type: &str,
            stream: &gio::OutputStream,
            priority: glib::Priority,
        ) -> Pin<Box<dyn Future<Output = Result<(), glib::Error>>>> {
            let (content, mime_type, stream) = (self.content.borrow().clone(), mime_type.to_owned(), stream.clone());
            Box::pin(async move {
                let bytes = in_background(None, move |_, _| content.encode(&mime_type)).await;
                let bytes = bytes.map_err(|error| glib::Error::new(gio::IOErrorEnum::Failed, &error.to_string()))?;
                stream.write_all_future(bytes, priority).await.map_err(|(_, error)| error)?.2.map_or(Ok(()), Err)
            })
        }
    }
}

glib::wrapper! {
    /// Each format is made only if some program asks for it.
    pub struct Offer(ObjectSubclass<imp::Offer>) @extends gdk::ContentProvider;
}

impl Offer {
    pub fn new(scene: Scene, is_page: bool) -> Self {
        let offer: Self = glib::Object::new();
        offer.imp().content.replace(Content { is_flat_only: scene.has_covered_picture(), scene, is_page });
        offer
    }

    /// The shapes, whole, for pasting within this program.
    pub fn scene(&self) -> Scene {
        self.imp().content.borrow().scene.clone()
    }
}
