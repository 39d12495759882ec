//! Any bytes as a native file: what opens must render, and must save and open again the same.
#![no_main]

use easel::Rect;
use easel::formats::{self, Format, ReadOptions, WriteOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if Format::of_content(bytes) != Ok(Format::Easel) {
        return;
    }
    let Ok(opened) = formats::read(bytes, &ReadOptions::default()) else { return };
    opened.scene.render(Rect::new(0.0, 0.0, 250.0, 250.0), 1.0).unwrap();
    let saved = formats::write(&opened.scene, Format::Easel, &WriteOptions::default()).unwrap();
    assert!(formats::read(&saved, &ReadOptions::default()).unwrap().scene == opened.scene);
});
