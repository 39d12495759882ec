//! Any bytes as a script: they are read, run and rendered.
#![no_main]

use easel::Rect;
use easel::formats::script::{Options, Script};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let script = Script::from_bytes(bytes);
    let mut options = Options::default();
    (options.smooth, options.y_up) = (bytes.len() % 2 == 1, bytes.len() % 3 == 1);
    let mut interpreter = script.interpreter(options);
    let mut scene = interpreter.blank_scene();
    for statement in script.statements() {
        // A flood fill rightly costs the whole page, which would only slow the search down.
        let page = scene.page();
        scene.set_page(easel::Page::new(page.width.min(48.0), page.height.min(48.0)).with_mode(page.mode)).unwrap();
        if let Err(message) = statement.and_then(|statement| interpreter.run(&statement, &mut scene)) {
            assert!(message.to_report("input").starts_with("input:"));
        }
    }
    scene.render(Rect::new(0.0, 0.0, 48.0, 48.0), 1.0).unwrap();
});
