//! One cold frame, against the other rasterizers.

use crate::peers::{self, Named, Renderer};
use crate::report::{Report, median, milliseconds};
use crate::work::{self, WIDTH};
use crate::{board, pictures};
use easel::{Bitmap, Mode, Point, Rect, Scene, cairo};
use std::path::{Path, PathBuf};

const ROUNDS: usize = 9;
/// The mean error of a channel, out of 255, up to which two pictures agree.
const SMOOTH_TOLERANCE: f64 = 3.0;
/// vello_cpu flattens curves more coarsely than the others. It is nearly as far from Cairo as from Easel,
/// which the run prints.
const VELLO_TOLERANCE: f64 = 6.0;
/// Aliased lines are compared in blocks of 8 × 8: the peers that stroke a rectangle one unit wide
/// take other, and on diagonals more, pixels than a line algorithm does.
const ALIASED_TOLERANCE: f64 = 10.0;

/// Each frame is at a scale that has not been drawn before, so that no cache of pixels can help.
struct Easel {
    scene: Scene,
    surface: cairo::ImageSurface,
    scale: f64,
    shrinks_by: f64,
}

impl Renderer for Easel {
    fn frame(&mut self) {
        self.scene.render_into(&mut self.surface, Point::ORIGIN, self.scale).unwrap();
        self.scale -= self.shrinks_by;
    }

    fn picture(&mut self) -> Vec<[u8; 3]> {
        peers::picture_of(&mut self.surface)
    }
}

/// The mean difference between the averages of blocks of `side` × `side`.
fn mean_error(a: &[[u8; 3]], b: &[[u8; 3]], width: usize, side: usize) -> f64 {
    assert_eq!(a.len(), b.len());
    let mut blocks = vec![[0_i32; 3]; a.len() / side / side];
    for (index, (a, b)) in a.iter().zip(b).enumerate() {
        let block = &mut blocks[index / width / side * (width / side) + index % width / side];
        (0..3).for_each(|channel| block[channel] += i32::from(a[channel]) - i32::from(b[channel]));
    }
    blocks.as_flattened().iter().map(|&sum| f64::from(sum.abs())).sum::<f64>() / a.len() as f64 / 3.0
}

/// Fails unless `scene` looks like what `paint` makes of a white page, in blocks, since it may have text.
pub fn check_against_cairo(name: &str, scene: &Scene, paint: impl Fn(&cairo::Context) + 'static) {
    let mut peer = peers::Cairo::new(paint);
    peer.frame();
    let ours = peers::picture_of(&mut scene.render(scene.page().rect(), 1.0).unwrap());
    let error = mean_error(&ours, &peer.picture(), WIDTH.into(), 8);
    assert!(error < SMOOTH_TOLERANCE, "the peer's picture of {name} differs by {error:.2}");
}

/// The median times of Easel and of the fastest peer.
struct Times {
    easel: f64,
    peer: f64,
    peer_name: &'static str,
}

/// One row of the report.
pub fn row(name: &str, scene: Scene, goal: f64, report: &mut Report) {
    let peers = peers::all(&scene);
    row_against(name, scene, peers, goal, report);
}

fn row_against(name: &str, scene: Scene, peers: Vec<Named>, goal: f64, report: &mut Report) {
    let times = race(name, scene, peers);
    report.compare(name, times.easel, times.peer, times.peer_name, goal);
}

/// Each drawing that Easel can read, with its name.
pub fn drawings(folder: &Path) -> Vec<(String, Scene)> {
    let entries = std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut files: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    let read = |file: &PathBuf| {
        let scene = work::drawing(file).inspect_err(|error| eprintln!("left out: {error}")).ok()?;
        Some((file.file_stem()?.to_string_lossy().into_owned(), scene)).filter(|(_, scene)| !scene.is_empty())
    };
    files.iter().filter_map(read).collect()
}

/// A row for each drawing, and one for their geometric mean.
pub fn art(drawings: &[(String, Scene)], report: &mut Report) {
    let (mut easel, mut peer) = (1.0, 1.0);
    for (name, scene) in drawings {
        let times = race(name, scene.clone(), peers::all(scene));
        report.compare(&format!("art-{name}"), times.easel, times.peer, times.peer_name, 1.0);
        easel *= times.easel.powf(1.0 / drawings.len() as f64);
        peer *= times.peer.powf(1.0 / drawings.len() as f64);
    }
    if !drawings.is_empty() {
        report.compare("art", easel, peer, "the fastest for each", 1.5);
    }
}

/// The kinds of work that are generated.
pub fn kinds(is_wanted: impl Fn(&str) -> bool, report: &mut Report) {
    let paths: [(&str, fn() -> Scene, f64); 3] =
        [("plot", work::plot, 1.5), ("veils", work::veils, 1.25), ("gradients", work::gradients, 1.25)];
    for (name, make, goal) in paths.into_iter().filter(|row| is_wanted(row.0)) {
        row(name, make(), goal, report);
    }
    let others: [(&str, fn() -> pictures::Pair, f64); 3] = [
        ("labels", pictures::labels, 1.25),
        ("photo", pictures::photo, 1.25),
        ("screenshot", pictures::screenshot, 0.7),
    ];
    for (name, make, goal) in others.into_iter().filter(|row| is_wanted(row.0)) {
        let pair = make();
        row_against(name, pair.scene, vec![("Cairo", Box::new(pair.cairo))], goal, report);
    }
}

/// `renderers` starts with Cairo.
fn race(name: &str, scene: Scene, mut renderers: Vec<Named>) -> Times {
    let is_aliased = scene.page().mode == Mode::Pixel;
    let tolerance = if is_aliased { ALIASED_TOLERANCE } else { SMOOTH_TOLERANCE };
    // Cairo moves each glyph to a whole pixel, so text is compared in blocks too.
    let side = if is_aliased || name == "labels" { 8 } else { 1 };
    // These two are work at one scale, and Easel keeps no pixels of either from frame to frame.
    let shrinks_by = if is_aliased || name == "screenshot" { 0.0 } else { 1e-4 };
    renderers.insert(0, ("Easel", Box::new(Easel { scene, surface: peers::new_surface(), scale: 1.0, shrinks_by })));
    renderers.iter_mut().for_each(|(_, renderer)| renderer.frame());
    let references = [0, 1].map(|index| renderers[index].1.picture());
    let exact = (name == "veils").then(work::exact_veils);
    if let Some(exact) = &exact {
        let error = mean_error(exact, &references[0], WIDTH.into(), 1);
        println!("{name:<10} Easel's mean error from the exact picture is {error:.2}");
        assert!(error < tolerance);
    }
    let mut errors = Vec::new();
    for (who, renderer) in &mut renderers {
        let picture = renderer.picture();
        let [easel, cairo] = references.each_ref().map(|reference| mean_error(reference, &picture, WIDTH.into(), side));
        let tolerance = if who.starts_with("vello") { VELLO_TOLERANCE.max(tolerance) } else { tolerance };
        assert!(easel < tolerance || exact.is_some(), "{who}'s picture of {name} differs by {easel:.2}");
        errors.push(format!("{easel:.2} from Easel, {cairo:.2} from Cairo"));
    }

    // In turns, so that a slow spell of the machine falls on all alike.
    let rounds: Vec<Vec<f64>> = (0..ROUNDS)
        .map(|_| renderers.iter_mut().map(|(_, renderer)| milliseconds(|| renderer.frame())).collect())
        .collect();
    let times: Vec<(&str, f64)> = (0..renderers.len())
        .map(|index| (renderers[index].0, median(rounds.iter().map(|round| round[index]).collect())))
        .collect();
    times
        .iter()
        .zip(errors)
        .for_each(|((who, time), error)| println!("{name:<10} {who:<22} {time:>8.1} ms, mean error {error}"));
    let &(peer_name, peer) = times[1..].iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
    Times { easel: times[0].1, peer, peer_name }
}

/// Holds Qt's first frame, whose top left is at `corner` of the board, to ours.
pub fn check_against_qt(file: &Path, picture: &Path, corner: (f64, f64)) {
    let theirs = Bitmap::decode(&std::fs::read(picture).unwrap()).unwrap();
    let area = Rect::from_origin_size(corner, (f64::from(theirs.width()), f64::from(theirs.height())));
    let ours = peers::picture_of(&mut board::read(file, Mode::Smooth).render(area, 1.0).unwrap());
    let error = mean_error(&ours, &peers::picture_from_rgba(theirs.rgba()), theirs.width() as usize, 1);
    assert!(error < SMOOTH_TOLERANCE, "Qt's picture differs by {error:.2}");
}
