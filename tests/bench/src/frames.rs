//! One cold frame, against the other rasterizers.

use crate::board;
use crate::peers::{self, Renderer, WIDTH};
use crate::report::{Report, median, milliseconds};
use easel::{Bitmap, Mode, Rect, Scene, cairo};
use std::path::Path;

const ROUNDS: usize = 9;
/// The mean error of a channel, out of 255, up to which two pictures agree.
const SMOOTH_TOLERANCE: f64 = 3.0;
/// vello_cpu flattens curves more coarsely than the others. It is nearly as far from Cairo as from Easel,
/// which the run prints.
const VELLO_TOLERANCE: f64 = 6.0;
/// Aliased lines are compared in blocks of 8 × 8: the peers that stroke a rectangle one unit wide
/// take other, and on diagonals more, pixels than a line algorithm does.
const ALIASED_TOLERANCE: f64 = 10.0;

/// Easel keeps nothing from one `render` to the next, so every frame is cold.
struct Easel(Scene, Option<cairo::ImageSurface>);

impl Renderer for Easel {
    fn frame(&mut self) {
        self.1 = Some(self.0.render(self.0.page().rect(), 1.0).unwrap());
    }

    fn picture(&mut self) -> Vec<[u8; 3]> {
        peers::picture_of(self.1.as_mut().unwrap())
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

pub fn compare(name: &str, file: &Path, goal: f64, report: &mut Report) {
    let (mode, side, tolerance) =
        if name == "hairlines" { (Mode::Pixel, 8, ALIASED_TOLERANCE) } else { (Mode::Smooth, 1, SMOOTH_TOLERANCE) };
    let scene = board::read(file, mode);
    let mut renderers = peers::all(&scene);
    renderers.insert(0, ("Easel", Box::new(Easel(scene, None))));
    renderers.iter_mut().for_each(|(_, renderer)| renderer.frame());
    let references = [0, 1].map(|index| renderers[index].1.picture());
    let mut errors = Vec::new();
    for (who, renderer) in &mut renderers {
        let picture = renderer.picture();
        let [easel, cairo] = references.each_ref().map(|reference| mean_error(reference, &picture, WIDTH.into(), side));
        let tolerance = if who.starts_with("vello") { VELLO_TOLERANCE.max(tolerance) } else { tolerance };
        assert!(easel < tolerance, "{who}'s picture of {name} differs by {easel:.2}");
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
    let (fastest, time) = times[1..].iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
    report.compare(name, times[0].1, *time, fastest, goal);
}

/// Holds Qt's first frame, whose top left is at `corner` of the board, to ours.
pub fn check_against_qt(file: &Path, picture: &Path, corner: (f64, f64)) {
    let theirs = Bitmap::decode(&std::fs::read(picture).unwrap()).unwrap();
    let area = Rect::from_origin_size(corner, (f64::from(theirs.width()), f64::from(theirs.height())));
    let ours = peers::picture_of(&mut board::read(file, Mode::Smooth).render(area, 1.0).unwrap());
    let error = mean_error(&ours, &peers::picture_from_rgba(theirs.rgba()), theirs.width() as usize, 1);
    assert!(error < SMOOTH_TOLERANCE, "Qt's picture differs by {error:.2}");
}
