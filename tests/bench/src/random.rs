//! Seeded numbers for the generated scenes.

use easel::Color;

pub struct Random(fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.f64()
    }

    pub fn color(&mut self) -> Color {
        Color::rgb(self.0.u8(..), self.0.u8(..), self.0.u8(..))
    }
}
