//! Looking at rendered pixels.

use easel::raster::{Dot, Pixel, Window};
use easel::*;
use std::collections::{BTreeSet, HashSet};

pub type Pixels = BTreeSet<(i32, i32)>;

pub fn page(scene: &Scene) -> Bitmap {
    scene.render_bitmap(scene.page().rect(), 1.0).unwrap()
}

pub fn scene_of(mode: Mode, size: (f64, f64), shapes: impl IntoIterator<Item = Shape>) -> Scene {
    let mut scene = Scene::new(Page::new(size.0, size.1).with_mode(mode)).unwrap();
    for shape in shapes {
        scene.add(shape).unwrap();
    }
    scene
}

pub fn each_pixel(bitmap: &Bitmap) -> impl Iterator<Item = ((i32, i32), Color)> + '_ {
    (0..bitmap.height()).flat_map(move |y| (0..bitmap.width()).map(move |x| ((x as i32, y as i32), bitmap.pixel(x, y))))
}

/// The pixels that are not white.
pub fn ink(bitmap: &Bitmap) -> Pixels {
    each_pixel(bitmap).filter(|(_, colour)| *colour != Color::WHITE).map(|(at, _)| at).collect()
}

/// The area that black covers on white.
pub fn black_area(bitmap: &Bitmap) -> f64 {
    each_pixel(bitmap).map(|(_, colour)| f64::from(255 - colour.r) / 255.0).sum()
}

/// The mean error of a channel, and the share of pixels off by more than `far` levels.
pub fn difference(a: &Bitmap, b: &Bitmap, far: u8) -> (f64, f64) {
    assert_eq!((a.width(), a.height()), (b.width(), b.height()));
    let errors: Vec<u8> = a.rgba().iter().zip(b.rgba()).map(|(a, b)| a.abs_diff(*b)).collect();
    let total: f64 = errors.chunks(4).flat_map(|pixel| &pixel[..3]).map(|&error| f64::from(error)).sum();
    let far_off = errors.chunks(4).filter(|pixel| pixel.iter().any(|&error| error > far)).count();
    let count = (errors.len() / 4) as f64;
    (total / count / 3.0, far_off as f64 / count)
}

/// What an algorithm plots. It fails if any pixel comes twice.
pub fn plotted(draw: impl FnOnce(&mut dyn FnMut(Dot))) -> Pixels {
    let mut pixels = Pixels::new();
    draw(&mut |dot| assert!(pixels.insert((dot.pixel.x, dot.pixel.y)), "{:?} was plotted twice", dot.pixel));
    pixels
}

pub fn within(pixels: &Pixels, window: Window) -> Pixels {
    pixels.iter().copied().filter(|&(x, y)| window.contains(Pixel::new(x, y))).collect()
}

pub fn neighbours((x, y): (i32, i32)) -> impl Iterator<Item = (i32, i32)> {
    (-1..=1).flat_map(move |dx| (-1..=1).map(move |dy| (x + dx, y + dy))).filter(move |&other| other != (x, y))
}

/// The number of 8-connected pieces.
pub fn pieces(pixels: &Pixels) -> usize {
    let mut left: HashSet<(i32, i32)> = pixels.iter().copied().collect();
    let mut count = 0;
    for &seed in pixels {
        let mut stack = Vec::from_iter(left.take(&seed));
        count += stack.len();
        while let Some(pixel) = stack.pop() {
            stack.extend(neighbours(pixel).filter_map(|next| left.take(&next)));
        }
    }
    count
}

/// The pixels at which an outline breaks off.
pub fn loose_ends(pixels: &Pixels) -> usize {
    pixels.iter().filter(|&&pixel| neighbours(pixel).filter(|next| pixels.contains(next)).count() < 2).count()
}

/// How far the centre of the worst pixel is from a densely sampled curve.
pub fn farthest(pixels: &Pixels, curve: &[Point]) -> f64 {
    let distance = |&(x, y): &(i32, i32)| {
        curve.iter().map(|p| p.distance_squared(Pixel::new(x, y).center())).fold(f64::MAX, f64::min)
    };
    pixels.iter().map(distance).fold(0.0, f64::max).sqrt()
}

/// Whether every point of the curve has a pixel at it or beside it.
pub fn follows(pixels: &Pixels, curve: &[Point]) -> bool {
    let near = |Pixel { x, y }| pixels.contains(&(x, y)) || neighbours((x, y)).any(|pixel| pixels.contains(&pixel));
    curve.iter().all(|&point| near(Pixel::containing(point)))
}

pub fn any_window() -> impl proptest::strategy::Strategy<Value = Window> {
    use proptest::strategy::Strategy;
    (-90..90, -90..90, 0..80, 0..80).prop_map(|(x, y, width, height)| Window::new(x, y, x + width, y + height))
}

pub fn assert_regions_are_parts_of_the_whole(rng: &mut fastrand::Rng, scene: &Scene, scale: f64) {
    let whole = scene.render_bitmap(scene.page().rect(), scale).unwrap();
    for _ in 0..15 {
        let (x, y) = (rng.u32(..whole.width() - 50), rng.u32(..whole.height() - 50));
        let device = Rect::from_origin_size(
            (f64::from(x), f64::from(y)),
            (f64::from(rng.u32(1..50)), f64::from(rng.u32(1..50))),
        );
        let part = scene.render_bitmap(device.scale_from_origin(1.0 / scale), scale).unwrap();
        assert!(
            each_pixel(&part).all(|((i, j), colour)| colour == whole.pixel(x + i as u32, y + j as u32)),
            "{:?} {device:?}",
            scene.page().mode
        );
    }
}
