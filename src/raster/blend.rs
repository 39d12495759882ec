//! Blend modes, by the formulas of the W3C's Compositing and Blending, Level 1.

/// How a shape's colours mix with those behind it. These are the modes of CSS, SVG and PDF.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselBlendMode"))]
#[non_exhaustive]
pub enum BlendMode {
    /// Covers them.
    #[default]
    Normal,
    /// Darkens, as ink does. White changes nothing.
    Multiply,
    /// Lightens, as light does. Black changes nothing.
    Screen,
    /// Multiplies where they are dark, and screens where they are light.
    Overlay,
    /// The darker of the two in each channel.
    Darken,
    /// The lighter of the two in each channel.
    Lighten,
    /// Brightens them toward the shape's colour.
    ColorDodge,
    /// Darkens them toward the shape's colour.
    ColorBurn,
    /// Multiplies where the shape is dark, and screens where it is light.
    HardLight,
    /// A gentler hard light.
    SoftLight,
    /// The darker taken from the lighter. White inverts.
    Difference,
    /// A difference with less contrast.
    Exclusion,
    /// The shape's hue, with their saturation and luminosity.
    Hue,
    /// The shape's saturation, with their hue and luminosity.
    Saturation,
    /// The shape's hue and saturation, with their luminosity.
    Color,
    /// The shape's luminosity, with their hue and saturation.
    Luminosity,
}

type Rgb = [f32; 3];

impl BlendMode {
    /// `source` over `backdrop`. All three are premultiplied, from 0 to 1.
    #[inline]
    pub(crate) fn apply(self, source: [f32; 4], backdrop: [f32; 4]) -> [f32; 4] {
        let (front, back) = (source[3], backdrop[3]);
        let both = front * back;
        if self == Self::Normal || both <= 0.0 {
            return std::array::from_fn(|channel| source[channel] + backdrop[channel] * (1.0 - front));
        }
        // Each shows by itself where the other is absent, and the mixture shows where both are.
        let mixed = self.mix(straight(source), straight(backdrop));
        let [r, g, b] = std::array::from_fn(|channel| {
            source[channel] * (1.0 - back) + backdrop[channel] * (1.0 - front) + mixed[channel] * both
        });
        [r, g, b, front + back - both]
    }

    #[inline]
    fn mix(self, source: Rgb, backdrop: Rgb) -> Rgb {
        let each = |mix: fn(f32, f32) -> f32| std::array::from_fn(|channel| mix(source[channel], backdrop[channel]));
        match self {
            Self::Normal => source,
            Self::Multiply => each(|s, b| s * b),
            Self::Screen => each(screen),
            Self::Overlay => each(|s, b| hard_light(b, s)),
            Self::Darken => each(f32::min),
            Self::Lighten => each(f32::max),
            Self::ColorDodge => each(dodge),
            Self::ColorBurn => each(|s, b| 1.0 - dodge(1.0 - s, 1.0 - b)),
            Self::HardLight => each(hard_light),
            Self::SoftLight => each(soft_light),
            Self::Difference => each(|s, b| (s - b).abs()),
            Self::Exclusion => each(|s, b| s + b - 2.0 * s * b),
            Self::Hue => with_luminosity(with_saturation(source, saturation(backdrop)), luminosity(backdrop)),
            Self::Saturation => with_luminosity(with_saturation(backdrop, saturation(source)), luminosity(backdrop)),
            Self::Color => with_luminosity(source, luminosity(backdrop)),
            Self::Luminosity => with_luminosity(backdrop, luminosity(source)),
        }
    }
}

/// Less than this is rounding error, which the modes that divide would blow up.
const NOISE: f32 = 1e-4;

fn straight([r, g, b, a]: [f32; 4]) -> Rgb {
    [r, g, b].map(|channel| (channel / a).clamp(0.0, 1.0))
}

fn screen(source: f32, backdrop: f32) -> f32 {
    source + backdrop - source * backdrop
}

fn dodge(source: f32, backdrop: f32) -> f32 {
    if backdrop < NOISE { 0.0 } else { (backdrop / (1.0 - source)).min(1.0) }
}

fn hard_light(source: f32, backdrop: f32) -> f32 {
    if source <= 0.5 { 2.0 * source * backdrop } else { screen(2.0 * source - 1.0, backdrop) }
}

fn soft_light(source: f32, backdrop: f32) -> f32 {
    if source <= 0.5 {
        return backdrop - (1.0 - 2.0 * source) * backdrop * (1.0 - backdrop);
    }
    let lit = if backdrop <= 0.25 { ((16.0 * backdrop - 12.0) * backdrop + 4.0) * backdrop } else { backdrop.sqrt() };
    backdrop + (2.0 * source - 1.0) * (lit - backdrop)
}

fn lowest([r, g, b]: Rgb) -> f32 {
    r.min(g).min(b)
}

fn highest([r, g, b]: Rgb) -> f32 {
    r.max(g).max(b)
}

fn saturation(color: Rgb) -> f32 {
    highest(color) - lowest(color)
}

fn luminosity([r, g, b]: Rgb) -> f32 {
    0.3 * r + 0.59 * g + 0.11 * b
}

fn with_saturation(color: Rgb, wanted: f32) -> Rgb {
    let (low, range) = (lowest(color), saturation(color));
    if range < NOISE { [0.0; 3] } else { color.map(|channel| (channel - low) * wanted / range) }
}

/// Where a channel would leave its range, all three are drawn toward the grey of that luminosity.
fn with_luminosity(color: Rgb, wanted: f32) -> Rgb {
    let from_grey = color.map(|channel| channel - luminosity(color));
    let room_below = wanted / (-lowest(from_grey)).max(NOISE);
    let room_above = (1.0 - wanted) / highest(from_grey).max(NOISE);
    from_grey.map(|channel| wanted + channel * room_below.min(room_above).min(1.0))
}
