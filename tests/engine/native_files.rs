use crate::picture::*;
use crate::random_scene;
use easel::formats::{self, Format, ReadOptions, WriteOptions};
use easel::*;
use proptest::prelude::*;
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

/// Saved by format version 1. It stands for people's files, and is never to be regenerated.
const VERSION_1: &str = include_str!("../samples/version-1.easel");
/// The same for version 2.
const VERSION_2: &str = include_str!("../samples/version-2.easel");
const VERSION_2_LINKS: &str = include_str!("../samples/version-2-links.easel");

fn written(scene: &Scene) -> Vec<u8> {
    formats::write(scene, Format::Easel, &WriteOptions::default()).unwrap()
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Scene> {
    formats::read(bytes.as_ref(), &ReadOptions::default()).map(|opened| opened.scene)
}

proptest! {
    #![proptest_config(crate::seeded(24))]

    #[test]
    fn saving_and_opening_loses_nothing(seed: u64, pixel: bool, plain: bool) {
        let mut scene = if plain { random_scene::scene(seed, 40) } else { crate::random_paint::scene(seed, 25) };
        scene.set_page(scene.page().with_mode(if pixel { Mode::Pixel } else { Mode::Smooth })).unwrap();
        let bytes = written(&scene);
        prop_assert_eq!(bytes.starts_with(b"{\n\"format\": \"easel\",\n\"version\": 1,"), plain);
        let mut opened = read(&bytes).unwrap();
        prop_assert!(opened == scene);
        prop_assert!(page(&opened) == page(&scene));
        prop_assert!(written(&opened) == bytes);
        prop_assert_eq!(opened.add(Shape::circle((0.0, 0.0), 1.0)), scene.add(Shape::circle((0.0, 0.0), 1.0)));
    }
}

#[test]
fn the_version_1_sample_opens_whole() {
    let scene = read(VERSION_1).unwrap();
    let shape = |id: u64| scene.shape(id.into()).unwrap();
    assert_eq!(
        scene.page(),
        Page::new(320.0, 240.0).with_background(Color::rgba(255, 250, 240, 200)).with_mode(Mode::Pixel)
    );
    assert_eq!(scene.guides(), [Guide::Horizontal(120.0), Guide::Vertical(16.5)]);
    let layers: Vec<_> =
        scene.layers().iter().map(|layer| (layer.name.as_str(), layer.visible, layer.locked, layer.opacity)).collect();
    assert_eq!(layers, [("Ground", true, true, 1.0), ("草稿", false, false, 0.5), ("Top", true, false, 0.75)]);
    let kinds: std::collections::HashSet<&str> = (1..=17).map(|id| shape(id).geometry.name()).collect();
    assert_eq!((scene.len(), kinds.len()), (17, 16));
    assert_eq!((scene.group_of(5.into()), scene.group_of(17.into())), (Some(17.into()), Some(16.into())));
    assert_eq!(
        (shape(1).name(), shape(1).tooltip(), shape(1).data("from")),
        (Some("Arrow"), Some("<b>&\""), Some("a"))
    );
    assert_eq!((shape(1).style.dash.lengths(), shape(1).style.line_algorithm), (&[4.0, 2.5][..], LineAlgorithm::Dda));
    assert!(shape(2).locked && !shape(2).selectable);
    assert!(
        matches!(&shape(13).geometry, Geometry::Image(bitmap) if bitmap.pixel(1, 0) == Color::rgba(0, 255, 0, 128))
    );
    assert_eq!((scene.shape_at((215.0, 165.0), 0.0), scene.shape_at((235.0, 165.0), 0.0)), (Some(13.into()), None));
    // Whatever the sample holds is written back, so no member was passed over.
    let members = |text: &[u8]| {
        serde_json::from_slice::<serde_json::Value>(text).map(|mut file| (file["images"].take(), file).1).unwrap()
    };
    assert_eq!(members(&written(&scene)), members(VERSION_1.as_bytes()));
}

#[test]
fn moving_one_shape_changes_one_line() {
    let mut scene = read(VERSION_1).unwrap();
    let before = String::from_utf8(written(&scene)).unwrap();
    scene.translate(&[3.into()], (1.0, 0.0)).unwrap();
    let after = String::from_utf8(written(&scene)).unwrap();
    assert_eq!(before.lines().zip(after.lines()).filter(|(a, b)| a != b).count(), 1);
}

#[test]
fn a_file_that_passed_through_another_program_opens_the_same() {
    let windows = format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"));
    let sorted = serde_json::to_vec_pretty(&serde_json::from_str::<serde_json::Value>(VERSION_1).unwrap()).unwrap();
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>();
    for bytes in [windows.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), sorted] {
        assert!(read(bytes).unwrap() == read(VERSION_1).unwrap());
    }
}

#[test]
fn a_bad_file_is_refused_with_the_place_and_the_cause() {
    let cases = [
        (VERSION_1.replace("\"version\": 1", "\"version\": 3").replace("circle", "hologram"), "newer version"),
        (VERSION_1[..1000].into(), "ends too early"),
        (VERSION_1.replace("{\"circle\"", "{\"hologram\""), "unknown variant `hologram`"),
        (VERSION_1.replace("{\"id\":3,\"layer\"", "{\"id\":2,\"layer\""), "line 19: the id 2 is used twice"),
        (VERSION_1.replace("\"radius\":30.0", "\"radius\":3e9"), "limit of ±1e9"),
        (VERSION_1.replace("\"group\":17", "\"group\":1"), "a group that comes before it"),
        (VERSION_1.replace("{\"image\":0}", "{\"image\":4}"), "no image 4"),
        (VERSION_1.replace("iVBOR", "aVBOR"), "image 0"),
        ("{\"name\": \"something else\"}".into(), "not an Easel drawing"),
        (String::new(), "empty"),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("broken.easel");
    for (text, words) in cases {
        fs::write(&path, text).unwrap();
        let said = formats::open(&path, &ReadOptions::default()).unwrap_err().to_string();
        assert!(said.contains("broken.easel: ") && said.contains(words), "{said}");
    }
    fs::File::create(&path).unwrap().set_len(limits::FILE_BYTES + 1).unwrap();
    assert_eq!(formats::open(&path, &ReadOptions::default()).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn saving_keeps_permissions_and_follows_links() {
    let folder = tempfile::tempdir().unwrap();
    let [real, link, dangling] = ["real.easel", "link.easel", "dangling.easel"].map(|name| folder.path().join(name));
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.easel", &link).unwrap();
    symlink("new.easel", &dangling).unwrap();
    for path in [&link, &dangling] {
        formats::save(&Scene::default(), path, &WriteOptions::default()).unwrap();
        assert!(path.is_symlink() && fs::read(path).unwrap() == written(&Scene::default()));
    }
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 4);
}

#[test]
fn a_full_disk_or_a_kill_in_mid_save_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.easel"), written(&random_scene::scene(1, 200))).unwrap();
    // Past the size limit a write fails as on a full disk, or the signal kills the writer.
    for (trap, code) in [("trap '' XFSZ;", Some(1)), ("", None)] {
        fs::write(folder.path().join("out.easel"), "old").unwrap();
        let script = format!("{trap} ulimit -c 0; ulimit -f 8; exec \"$0\" convert in.easel out.easel");
        let output = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_easel")])
            .current_dir(folder.path())
            .output()
            .unwrap();
        assert_eq!(output.status.code(), code);
        assert_eq!(fs::read_to_string(folder.path().join("out.easel")).unwrap(), "old");
        if code.is_some() {
            assert_eq!(String::from_utf8_lossy(&output.stderr), "easel: out.easel: File too large\n");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
        }
    }
}

/// A drawing with one line of this id, and these pictures.
fn stored(id: u64, images: &[String]) -> Vec<u8> {
    let layer = r#"{"id":1,"name":"","visible":true,"locked":false,"opacity":1}"#;
    let shape = format!(r#"{{"id":{id},"layer":1,"geometry":{{"line":{{"from":[0,0],"to":[9,9]}}}}}}"#);
    let page = r##"{"width":9,"height":9,"background":"#ffffff","mode":"smooth"}"##;
    format!(
        r#"{{"format":"easel","version":1,"page":{page},"layers":[{layer}],"shapes":[{shape}],"images":{images:?}}}"#
    )
    .into()
}

#[test]
fn a_drawing_with_the_last_id_refuses_more_shapes_and_still_saves_and_opens() {
    // The first release saved ids past the last, and those files must open too.
    for id in [(1 << 53) - 1, 1 << 53] {
        let mut scene = formats::read(&stored(id, &[]), &ReadOptions::default()).unwrap().scene;
        assert_eq!(scene.add(Shape::circle((0.0, 0.0), 1.0)).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(scene.group(&[id.into()]).unwrap_err().kind(), ErrorKind::Limit);
        let saved = formats::write(&scene, Format::Easel, &WriteOptions::default()).unwrap();
        assert_eq!(formats::read(&saved, &ReadOptions::default()).unwrap().scene, scene);
    }
}

#[test]
fn pictures_past_the_total_budget_are_refused_before_any_is_decoded_and_are_never_saved() {
    use base64::prelude::{BASE64_STANDARD, Engine};
    // Only the header of a BMP of 16,384 × 16,384, so decoding one would give another error.
    let fields = [0, 0, 54, 40, 16_384, 16_384, 24 << 16 | 1, 0, 0, 0, 0, 0, 0_u32];
    let header = BASE64_STANDARD.encode([&b"BM"[..], &fields.map(u32::to_le_bytes).concat()].concat());
    let error = formats::read(&stored(1, &vec![header; 5]), &ReadOptions::default()).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("pixels in all"), "{error}");

    let mut scene = Scene::default();
    for _ in 0..17 {
        // Pages that are never written to take no memory.
        scene.add(Shape::image((0.0, 0.0), Bitmap::from_rgba(8_192, 8_192, vec![0; 1 << 28]).unwrap())).unwrap();
    }
    assert_eq!(formats::write(&scene, Format::Easel, &WriteOptions::default()).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_version_2_sample_opens_whole() {
    let scene = read(VERSION_2).unwrap();
    assert_eq!(written(&scene), VERSION_2.as_bytes());
    // Cyan times magenta, a square of the picture pattern, and the shadow under the first card.
    let picture = page(&scene);
    assert_eq!([picture.pixel(768, 408), picture.pixel(568, 363)], [Color::rgb(0, 47, 160), Color::rgb(26, 160, 160)]);
    assert!(picture.pixel(110, 522).r < picture.pixel(110, 326).r - 15);
}

#[test]
fn the_sample_with_links_opens_whole_and_still_follows() {
    let mut scene = read(VERSION_2_LINKS).unwrap();
    assert_eq!(written(&scene), VERSION_2_LINKS.as_bytes());
    let [node, wire, sink, label, hidden] = [1, 3, 4, 5, 7].map(ShapeId::from);
    assert_eq!((scene.position(node), scene.is_shown(hidden)), (Some((20.0, 20.0).into()), false));
    scene.translate(&[node, sink], (0.0, 5.0)).unwrap();
    assert_eq!(scene.position(label), Some((310.0, 165.0).into()));
    let middle = scene.bounds(&[wire]).unwrap().center();
    assert!(middle.distance((205.0, 99.5).into()) < 1.0, "{middle}");
}

#[test]
fn a_drawing_goes_back_to_version_1_when_its_last_extra_goes() {
    let mut scene = read(VERSION_1).unwrap();
    let (id, before) = (scene.ids().next().unwrap(), written(&scene));
    scene.update(id, |shape| shape.style.set_blur(2.0)).unwrap();
    assert!(String::from_utf8(written(&scene)).unwrap().contains("\"version\": 2"));
    scene.update(id, |shape| shape.style.set_blur(0.0)).unwrap();
    assert_eq!(written(&scene), before);
}

#[test]
fn damaged_extras_are_refused_by_name() {
    let pattern = r#""extras":{"fill":{"pattern":{"cell":{"shapes":{"artwork":0,"from":[0,0],"to":[9,9]}}}}},"#;
    let within_itself = VERSION_2.replacen("[{\"id\":1,", &format!("[{{\"id\":1,{pattern}"), 1);
    for (file, cause) in [
        (within_itself, "artwork 0: artwork 0 does not exist, or is used within itself"),
        (VERSION_2.replace("\"version\": 2", "\"version\": 1"), "version 1 of the format"),
        (VERSION_2.replace("\"blur\":7.0", "\"blur\":1e6"), "a blur of 1000000"),
        (VERSION_2.replace("\"multiply\"", "\"dissolve\""), "dissolve"),
        (VERSION_2.replace("\"end\":9,", "\"end\":9999,"), "whole characters"),
    ] {
        let error = read(file).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
