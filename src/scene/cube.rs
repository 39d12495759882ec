//! A wireframe cube and its orientation in space.

use crate::translation::tr;
use crate::{Error, Result};
use kurbo::{Point, Vec2};

/// How a cube is turned in space. The default shows three of its faces.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orientation([f64; 4]);

impl Default for Orientation {
    fn default() -> Self {
        Self::from_angles(0.0, 30_f64.to_radians(), 0.0).turned(20_f64.to_radians(), 0.0, 0.0)
    }
}

impl Orientation {
    /// Square on to the viewer, and then [`turned`](Self::turned) by these angles.
    pub fn from_angles(x: f64, y: f64, z: f64) -> Self {
        Self([1.0, 0.0, 0.0, 0.0]).turned(x, y, z)
    }

    /// Turned further about the scene's x, y and z axes, in that order, in radians. The z axis
    /// points into the screen.
    #[must_use]
    pub fn turned(self, x: f64, y: f64, z: f64) -> Self {
        let mut quaternion = self.0;
        for (axis, angle) in [x, y, z].into_iter().enumerate() {
            let mut turn = [(angle / 2.0).cos(), 0.0, 0.0, 0.0];
            turn[axis + 1] = (angle / 2.0).sin();
            quaternion = product(turn, quaternion);
        }
        let length = quaternion.iter().map(|part| part * part).sum::<f64>().sqrt();
        Self(quaternion.map(|part| part / length))
    }

    /// The angles from which [`from_angles`](Self::from_angles) makes it.
    pub(crate) fn angles(self) -> [f64; 3] {
        let [w, x, y, z] = self.0;
        [
            (2.0 * (w * x + y * z)).atan2(1.0 - 2.0 * (x * x + y * y)),
            (2.0 * (w * y - z * x)).clamp(-1.0, 1.0).asin(),
            (2.0 * (w * z + x * y)).atan2(1.0 - 2.0 * (y * y + z * z)),
        ]
    }

    /// The unit quaternion (w, x, y, z).
    pub(crate) fn quaternion(self) -> [f64; 4] {
        self.0
    }

    pub(crate) fn from_quaternion(quaternion: [f64; 4]) -> Self {
        Self(quaternion)
    }

    pub(super) fn validate(self) -> Result<()> {
        match (self.0.iter().map(|part| part * part).sum::<f64>() - 1.0).abs() < 1e-3 {
            true => Ok(()),
            false => Err(Error::invalid(tr!("a cube's orientation must be a quaternion of length 1"))),
        }
    }

    /// The corners of a cube with edges of `size`, projected straight onto the page. Each bit of a
    /// corner's index gives its side along one axis.
    pub(crate) fn corners(self, center: Point, size: f64) -> [Point; 8] {
        let [w, x, y, z] = self.0;
        std::array::from_fn(|corner| {
            let side = |axis: usize| if corner >> axis & 1 == 1 { size / 2.0 } else { -size / 2.0 };
            let [_, x, y, _] = product(product(self.0, [0.0, side(0), side(1), side(2)]), [w, -x, -y, -z]);
            center + Vec2::new(x, y)
        })
    }
}

/// The twelve edges, as pairs of corners.
pub(super) fn edges() -> impl Iterator<Item = (usize, usize)> {
    (0..8).flat_map(|corner| [1, 2, 4].map(|bit| (corner, corner | bit))).filter(|(from, to)| from != to)
}

fn product([a, b, c, d]: [f64; 4], [e, f, g, h]: [f64; 4]) -> [f64; 4] {
    [
        a * e - b * f - c * g - d * h,
        a * f + b * e + c * h - d * g,
        a * g - b * h + c * e + d * f,
        a * h + b * g - c * f + d * e,
    ]
}
