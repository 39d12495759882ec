//! Gradients, patterns, blend modes, shadows and soft masks.
//!
//! A [`Style`](crate::Style) takes all of these but the [`SoftMask`], which a [`Shape`](crate::Shape) does.
//!
//! ```
//! use easel::paint::{Gradient, Shadow};
//! use easel::{Color, Scene, Shape, Style};
//!
//! let sky = Gradient::linear((0.0, 20.0), (0.0, 120.0), [(0.0, Color::rgb(0, 80, 200)), (1.0, Color::WHITE)])?;
//! let mut style = Style::painted(sky);
//! style.set_shadow(Some(Shadow::new((0.0, 4.0), 6.0, Color::rgba(0, 0, 0, 100))));
//!
//! let mut scene = Scene::default();
//! let card = scene.add(Shape::rect(20.0, 20.0, 160.0, 100.0).with_style(style))?;
//! scene.rotate(&[card], 0.1, (100.0, 70.0))?; // The gradient turns too. The shadow still falls downward.
//! # Ok::<(), easel::Error>(())
//! ```

pub use crate::raster::blend::BlendMode;
pub use crate::raster::gradient::{Gradient, GradientKind, Spread, Stop};
pub use crate::raster::sampler::Sampling;
pub use crate::scene::effect::Shadow;
pub use crate::scene::paint::Paint;
pub use crate::scene::pattern::Pattern;
pub use crate::scene::soft_mask::{MaskKind, SoftMask};
pub use crate::scene::style_extras::WidthMode;
