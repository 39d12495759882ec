//! Text, shaped by Pango into glyphs that our own rasterizer fills.

mod font;
pub(crate) mod glyph;
pub(crate) mod layout;
pub(crate) mod markup;
pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod span;

pub use font::Font;
pub(crate) use font::font_map;
pub(crate) use layout::Layout;
pub(crate) use run::GlyphRun;

use super::page::Mode;
use crate::translation::tr;
use crate::{Error, Result, limits};
use kurbo::{Rect, Size};
use layout::HINTED_SIZES;
use options::Options;
use span::Span;
use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

/// Lines of text, by default in one font and with their top left corner at the origin. The module
/// [`text`](crate::text) has the rest.
///
/// Clones share everything, and different texts share their glyphs' outlines.
#[derive(Clone, Debug)]
pub struct Text(Arc<Shaped>);

#[derive(Debug)]
struct Shaped {
    content: Box<str>,
    format: Arc<Format>,
    smooth: GlyphRun,
    /// Shaped when it is first asked for, since most texts never meet pixel mode.
    hinted: OnceLock<Option<Box<GlyphRun>>>,
    frame: Rect,
    ink: Rect,
}

/// All that a text is made from, but for its characters.
#[derive(Debug, PartialEq)]
struct Format {
    font: Font,
    options: Options,
    /// Flattened.
    spans: Vec<Span>,
}

impl Format {
    /// Labels are mostly made one after another in the same format, and then share it.
    fn shared(self) -> Arc<Self> {
        thread_local!(static LAST: RefCell<Option<Arc<Format>>> = const { RefCell::new(None) });
        LAST.with_borrow_mut(|last| match last {
            Some(last) if **last == self => last.clone(),
            _ => last.insert(Arc::new(self)).clone(),
        })
    }

    fn sizes(&self) -> impl Iterator<Item = f64> {
        self.spans.iter().filter_map(|span| span.size).chain([self.font.size])
    }

    fn largest_size(&self) -> f64 {
        self.sizes().fold(0.0, f64::max)
    }

    fn can_be_hinted(&self) -> bool {
        self.sizes().all(|size| HINTED_SIZES.contains(&size))
    }
}

impl Text {
    /// Shapes `content`, which is never read as markup.
    pub fn new(content: &str, font: &Font) -> Result<Self> {
        Self::styled(content, font, &Options::default(), &[])
    }

    /// As [`new`](Self::new), with options and spans. Where spans overlap, the later one wins.
    pub fn styled(content: &str, font: &Font, options: &Options, spans: &[Span]) -> Result<Self> {
        font::check_string(content)?;
        font::check_string(&font.family)?;
        if content.len() > limits::TEXT_BYTES {
            return Err(Error::limit(tr!(
                "a text of {count} bytes is past the limit of 20,000",
                count = content.len()
            )));
        }
        font::check_size(font.size)?;
        options.validate(content)?;
        let format = Format { font: font.clone(), options: *options, spans: span::flatten(spans, content)? }.shared();
        let layout = Layout::new(content, &format, Mode::Smooth);
        let smooth = GlyphRun::new(&layout)?;
        let (frame, ink) = (layout.frame, smooth.around(layout.frame));
        Ok(Self(Arc::new(Shaped { content: content.into(), format, smooth, hinted: OnceLock::new(), frame, ink })))
    }

    /// Reads [Pango markup](https://docs.gtk.org/Pango/pango_markup.html) into characters and spans. What a
    /// [`Span`] cannot hold, such as a background or a superscript, is an error. Sizes are in the font's units.
    ///
    /// ```
    /// use easel::{Font, Text};
    ///
    /// let text = Text::from_markup("<b>12</b> &lt; 13", &Font::default(), &Default::default())?;
    /// assert_eq!((text.content(), text.spans()[0].weight), ("12 < 13", Some(700)));
    /// # Ok::<(), easel::Error>(())
    /// ```
    pub fn from_markup(markup: &str, font: &Font, options: &Options) -> Result<Self> {
        let (content, spans) = markup::parse(markup, font)?;
        Self::styled(&content, font, options, &spans)
    }

    /// This text with other characters. Those that it shares with the old at either end keep their spans.
    pub fn with_content(&self, content: &str) -> Result<Self> {
        self.edited(content, None, self.font())
    }

    /// This text in another font.
    pub fn with_font(&self, font: &Font) -> Result<Self> {
        Self::styled(self.content(), font, self.options(), self.spans())
    }

    /// This text with other options.
    pub fn with_options(&self, options: &Options) -> Result<Self> {
        Self::styled(self.content(), self.font(), options, self.spans())
    }

    /// The characters.
    pub fn content(&self) -> &str {
        &self.0.content
    }

    /// The font.
    pub fn font(&self) -> &Font {
        &self.0.format.font
    }

    /// How its lines are set.
    pub fn options(&self) -> &Options {
        &self.0.format.options
    }

    /// The spans in order, cut and joined so that none overlap.
    pub fn spans(&self) -> &[Span] {
        &self.0.format.spans
    }

    /// The box that the lines take up.
    pub fn frame(&self) -> Rect {
        self.0.frame
    }
}

impl Text {
    /// As [`with_content`](Self::with_content) and [`with_font`](Self::with_font), and with the byte at
    /// which typing left the caret.
    pub(crate) fn edited(&self, content: &str, caret: Option<usize>, font: &Font) -> Result<Self> {
        Self::styled(content, font, self.options(), &self.spans_for(content, caret))
    }

    /// Its spans, carried over to other characters.
    pub(super) fn spans_for(&self, content: &str, caret: Option<usize>) -> Vec<Span> {
        span::carried_over(self.spans(), self.content(), content, caret)
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.spans().is_empty() && *self.options() == Options::default()
    }

    /// Those of its font and its spans.
    pub(crate) fn sizes(&self) -> impl Iterator<Item = f64> {
        self.0.format.sizes()
    }

    /// Holds the frame and every glyph.
    pub(crate) fn ink(&self, mode: Mode) -> Rect {
        self.hinted(mode).map_or(self.0.ink, |hinted| hinted.around(self.0.ink))
    }

    /// Holds the ink of either mode at any zoom.
    pub(crate) fn hull(&self) -> Rect {
        // Smooth mode moves letters up or down by little more than a pixel, and only from six pixels high.
        let smooth = self.0.ink.inflate(0.0, self.0.format.largest_size() / 4.0);
        smooth.union(self.guess_at_hinted_ink().unwrap_or_else(|| self.ink(Mode::Pixel)))
    }

    /// Room enough for pixel mode, which spares a short label being shaped twice. For a longer text it would be
    /// too much.
    fn guess_at_hinted_ink(&self) -> Option<Rect> {
        const LARGEST_IN_EMS: Size = Size::new(12.0, 3.0);
        let in_ems = self.0.frame.size() / self.font().size;
        let is_short = in_ems.width <= LARGEST_IN_EMS.width && in_ems.height <= LARGEST_IN_EMS.height;
        // Each letter can grow by half a pixel, and is seldom narrower than a quarter of the font's size.
        let guess = || self.0.ink.inflate(2.0 + 2.0 * in_ems.width, 2.0 + 2.0 * in_ems.height);
        (is_short && self.0.format.can_be_hinted()).then(guess)
    }

    #[inline]
    pub(crate) fn glyphs(&self, mode: Mode) -> &GlyphRun {
        self.hinted(mode).unwrap_or(&self.0.smooth)
    }

    #[inline]
    pub(crate) fn prefetch(&self) {
        crate::prefetch::prefetch(&self.0.smooth);
    }

    /// `None` in smooth mode, and for a text that cannot be fitted to pixels within its hull.
    #[inline]
    fn hinted(&self, mode: Mode) -> Option<&GlyphRun> {
        if mode == Mode::Smooth || !self.0.format.can_be_hinted() {
            return None;
        }
        let shape = || {
            let run = GlyphRun::new(&Layout::new(self.content(), &self.0.format, mode)).ok()?;
            self.guess_at_hinted_ink()
                .is_none_or(|room| room.contains_rect(run.around(self.0.ink)))
                .then(|| Box::new(run))
        };
        self.0.hinted.get_or_init(shape).as_deref()
    }

    /// Equal for clones of one text.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// The memory that its clones share.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Shaped>() + self.content().len() + size_of_val(self.spans()) + self.0.smooth.bytes()
    }

    pub(crate) fn layout(&self, mode: Mode) -> Layout {
        Layout::new(self.content(), &self.0.format, if self.hinted(mode).is_some() { mode } else { Mode::Smooth })
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.content() == other.content() && self.0.format == other.0.format
    }
}
