//! Tests of everything below the widget. They need no display.

mod bitmaps;
mod bounds;
mod cairo_oracle;
mod circles;
mod clipping;
mod command;
mod conduct;
mod curves;
mod editing;
mod effects;
mod fills;
mod groups;
mod lines;
mod links;
mod native_files;
mod paints;
mod picture;
mod pitfalls;
mod pixel_mode;
mod privacy;
mod random_paint;
mod random_scene;
mod real_files;
mod real_work;
mod script_export;
mod scripts;
mod smooth_mode;
mod svg_css;
mod svg_import;
mod svg_round_trip;
mod text;
mod traces;
mod vector_export;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2024), failure_persistence: None, ..Config::default() }
}
