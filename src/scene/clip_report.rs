//! Which algorithm a clip ran, and why if it is not the chosen one.

use crate::translation::tr;
use crate::{Clip, ClipAlgorithm, Page, Shape, ShapeId};

/// A clip of more shapes than this can be watched for only the first so many.
const MOST_KEPT: usize = 100;

/// What did cut a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    CohenSutherland,
    LiangBarsky,
    SutherlandHodgman,
    WeilerAtherton,
    /// Weiler–Atherton's stand-in, for outlines that do not cross cleanly.
    Overlay,
    /// Curves, or lines in a window that is no rectangle, are cut wherever they cross it.
    Crossings,
    Mask,
}

impl Method {
    pub fn clips_lines(self) -> bool {
        matches!(self, Self::CohenSutherland | Self::LiangBarsky)
    }

    pub fn clips_regions(self) -> bool {
        matches!(self, Self::SutherlandHodgman | Self::WeilerAtherton | Self::Overlay)
    }

    pub fn name(self) -> String {
        match self {
            Self::CohenSutherland => "Cohen–Sutherland".into(),
            Self::LiangBarsky => "Liang–Barsky".into(),
            Self::SutherlandHodgman => "Sutherland–Hodgman".into(),
            Self::WeilerAtherton => "Weiler–Atherton".into(),
            Self::Overlay => tr!("a general polygon clipper"),
            Self::Crossings => tr!("a cut at each crossing"),
            Self::Mask => tr!("a mask"),
        }
    }

    fn chosen(algorithm: ClipAlgorithm) -> Option<Self> {
        match algorithm {
            ClipAlgorithm::Automatic => None,
            ClipAlgorithm::CohenSutherland => Some(Self::CohenSutherland),
            ClipAlgorithm::LiangBarsky => Some(Self::LiangBarsky),
            ClipAlgorithm::SutherlandHodgman => Some(Self::SutherlandHodgman),
            ClipAlgorithm::WeilerAtherton => Some(Self::WeilerAtherton),
        }
    }

    /// Why `other` ran in this one's place.
    fn excuse(self, other: Self) -> String {
        let (chosen, ran) = (self.name(), other.name());
        match (self, other) {
            (_, Self::Mask) => tr!("{chosen} cannot cut text or pictures, so {ran} was used", chosen, ran),
            (_, Self::Crossings) if self.clips_lines() => {
                tr!("{chosen} clips only straight lines to a rectangle, so {ran} was used", chosen, ran)
            }
            _ if self.clips_lines() => tr!("{chosen} cannot clip a filled shape, so {ran} was used", chosen, ran),
            _ if !other.clips_regions() => tr!("{chosen} clips only closed shapes, so {ran} was used", chosen, ran),
            (Self::SutherlandHodgman, _) => {
                tr!("{chosen} keeps only the inside of a convex window, so {ran} was used", chosen, ran)
            }
            _ => tr!(
                "{chosen} needs outlines that neither touch the window nor cross themselves, so {ran} was used",
                chosen,
                ran
            ),
        }
    }
}

/// A clip that has been made, with the shape as it was. It can be [traced](Self::trace).
#[derive(Clone, Debug, PartialEq)]
pub struct Clipping {
    pub(crate) id: ShapeId,
    pub(crate) shape: Shape,
    pub(crate) clip: Clip,
    pub(crate) page: Page,
}

impl Clipping {
    /// The shape that was clipped. It no longer exists if nothing was left of it.
    pub fn id(&self) -> ShapeId {
        self.id
    }

    /// The shape as it was before.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }
}

#[derive(Default)]
pub(crate) struct ClipReport {
    chosen: Option<Method>,
    /// Each that ran, once.
    methods: Vec<Method>,
    pub clippings: Vec<Clipping>,
}

impl ClipReport {
    pub(super) fn add(&mut self, chosen: ClipAlgorithm, ran: Method, clipping: impl FnOnce() -> Clipping) {
        self.chosen = Method::chosen(chosen);
        if !self.methods.contains(&ran) {
            self.methods.push(ran);
        }
        if self.clippings.len() < MOST_KEPT {
            self.clippings.push(clipping());
        }
    }

    /// What ran in the chosen algorithm's place, and why.
    pub fn substitution(&self) -> Option<String> {
        let chosen = self.chosen?;
        let excuses: Vec<String> =
            self.methods.iter().filter(|&&ran| ran != chosen).map(|&ran| chosen.excuse(ran)).collect();
        (!excuses.is_empty()).then(|| excuses.join("; "))
    }

    /// The same, or else just what ran.
    pub fn summary(&self) -> Option<String> {
        let names: Vec<String> = self.methods.iter().map(|method| method.name()).collect();
        self.substitution().or((!names.is_empty()).then(|| tr!("clipped by {names}", names = names.join(", "))))
    }
}
