//! Lines whose ends hold on to shapes, and texts that label them.
//!
//! They follow every change of their shapes within that same edit, and are copied and saved with them.
//!
//! ```
//! use easel::link::{Binding, End};
//! use easel::{Font, Scene, Shape, Text};
//!
//! let mut scene = Scene::default();
//! let start = scene.add(Shape::rect(0.0, 0.0, 100.0, 40.0))?;
//! let stop = scene.add(Shape::rect(200.0, 0.0, 100.0, 40.0))?;
//! scene.add_label(start, Text::new("Start", &Font::default())?)?;
//!
//! let line = scene.add(Shape::line((0.0, 0.0), (0.0, 0.0)))?;
//! scene.bind(line, End::Start, Some(Binding::to(start)))?;
//! scene.bind(line, End::Finish, Some(Binding::to(stop)))?;
//! scene.translate(&[stop], (300.0, 0.0))?;
//! assert_eq!(scene.bounds(&[line]).unwrap().x1.ceil(), 500.0);
//! # Ok::<(), easel::Error>(())
//! ```

pub use crate::scene::link::{Binding, End, Label};
