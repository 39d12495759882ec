//! Blurs and shadows, and how far they spread a shape's paint.

use crate::translation::tr;
use crate::{Color, Error, Result, limits};
use kurbo::{Rect, Vec2};

/// Beyond this many standard deviations a blur rounds to nothing, with room for the resampling of a wide one.
const REACH: f64 = 3.5;

/// A copy of a shape's silhouette, painted behind it.
///
/// Its lengths are in scene units, like a stroke's width: turning the shape does not move the light.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shadow {
    /// How far it falls.
    pub offset: Vec2,
    /// The standard deviation of its blur. The blur radius of CSS's `box-shadow` is twice this.
    pub blur: f64,
    /// Its colour where it is densest.
    pub color: Color,
}

impl Shadow {
    /// A shadow that falls by `offset`.
    pub fn new(offset: impl Into<Vec2>, blur: f64, color: Color) -> Self {
        Self { offset: offset.into(), blur, color }
    }
}

/// What is done to a shape's or a group's own picture: it is blurred, and then casts a shadow.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Effect {
    pub blur: f64,
    pub shadow: Option<Shadow>,
}

impl Effect {
    pub const NONE: Self = Self { blur: 0.0, shadow: None };

    #[inline]
    pub fn is_none(&self) -> bool {
        self.blur == 0.0 && self.shadow.is_none()
    }

    /// The shadow as the unblurred picture would cast it. Two blurs in a row are one wider blur.
    pub fn total_shadow(&self) -> Option<Shadow> {
        self.shadow.map(|shadow| Shadow { blur: shadow.blur.hypot(self.blur), ..shadow })
    }

    /// Holds all that it makes of paint within `area`.
    pub fn spread(&self, area: Rect) -> Rect {
        let blurred = |deviation: f64| area.inflate(REACH * deviation, REACH * deviation);
        match self.total_shadow() {
            Some(shadow) => blurred(self.blur).union(blurred(shadow.blur) + shadow.offset),
            None => blurred(self.blur),
        }
    }

    /// Holds all the paint that it can bring into `area`.
    pub fn gather(&self, area: Rect) -> Rect {
        let reversed = self.shadow.map(|shadow| Shadow { offset: -shadow.offset, ..shadow });
        Self { shadow: reversed, ..*self }.spread(area)
    }

    pub fn validate(&self) -> Result<()> {
        check_blur(self.blur)?;
        let Some(shadow) = self.shadow else { return Ok(()) };
        check_blur(shadow.blur)?;
        limits::check_coordinate(shadow.offset.x).and(limits::check_coordinate(shadow.offset.y))
    }
}

fn check_blur(deviation: f64) -> Result<()> {
    if deviation > limits::BLUR {
        return Err(Error::limit(tr!("a blur of {deviation} is past the limit of 10,000", deviation)));
    }
    if deviation.is_nan() || deviation < 0.0 {
        return Err(Error::invalid(tr!("a blur must be 0 or more, not {deviation}", deviation)));
    }
    Ok(())
}
