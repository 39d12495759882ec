//! Filling the region around a click.

use super::{Behaviour, Context, Event, Look};
use crate::{Bucket, Error, Result};

/// A larger page is filled only as far as the view shows it, which keeps the click quick.
const LARGEST_AREA: f64 = 16e6;

pub(super) struct BucketTool;

impl Behaviour for BucketTool {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        let Event::Press { clicks: 1 } = event else { return Ok(false) };
        let (options, point, page) = (&cx.state.options, cx.state.pointer, cx.scene().page().rect());
        let colour =
            options.pen.fill.or(options.pen.stroke).ok_or_else(|| Error::invalid("Choose a fill colour first."))?;
        if !page.contains(point) {
            return Err(Error::invalid("The bucket fills only on the page."));
        }
        let within = (page.area() > LARGEST_AREA).then(|| page.intersect(cx.state.view.visible().expand()));
        let bucket = Bucket {
            tolerance: options.bucket_tolerance,
            within,
            layer: Some(cx.open_layer()?),
            ..Bucket::new(colour)
        };
        cx.edit("Fill", |scene| scene.bucket_fill(point, &bucket).map(|_| None))?;
        Ok(true)
    }

    fn acts_on_press(&self) -> bool {
        true
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match look.state.options.pen.fill {
            Some(_) => "Click in an area to fill it with the fill colour.",
            None => "Click in an area to fill it. While there is no fill colour, the stroke colour is used.",
        }
    }
}
