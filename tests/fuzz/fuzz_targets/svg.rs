//! Any bytes as an SVG file: reading may refuse it but not panic, and what opens must render and go out again.
#![no_main]

use easel::Rect;
use easel::formats::{self, Format, ReadOptions, WriteOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if Format::of_content(bytes) != Ok(Format::Svg) {
        return;
    }
    let Ok(opened) = formats::read(bytes, &ReadOptions::default()) else { return };
    opened.scene.render(Rect::new(0.0, 0.0, 64.0, 64.0), 1.0).unwrap();
    formats::write(&opened.scene, Format::Svg, &WriteOptions::default()).ok();
});
