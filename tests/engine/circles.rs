use crate::picture::*;
use easel::raster::*;
use easel::{Affine, Point, Vec2};
use proptest::prelude::*;
use std::f64::consts::TAU;

const ORIGIN: Pixel = Pixel::new(0, 0);

fn samples(frame: Affine) -> Vec<Point> {
    (0..3000).map(|i| frame * Vec2::from_angle(f64::from(i) * TAU / 3000.0).to_point()).collect()
}

fn quadrant(pixels: &Pixels) -> Vec<(i32, i32)> {
    pixels.iter().copied().filter(|&(x, y)| x >= 0 && y >= 0).collect()
}

#[test]
fn the_midpoint_circle_gives_the_textbook_example() {
    let octant: Vec<_> = quadrant(&plotted(|plot| midpoint_circle(ORIGIN, 10, Window::ALL, plot)))
        .into_iter()
        .filter(|(x, y)| x <= y)
        .collect();
    assert_eq!(octant, [(0, 10), (1, 10), (2, 10), (3, 10), (4, 9), (5, 9), (6, 8), (7, 7)]);
}

#[test]
fn the_midpoint_ellipse_gives_the_textbook_example() {
    let pixels = plotted(|plot| midpoint_ellipse(Pixel::new(-8, -6), Pixel::new(8, 6), Window::ALL, plot));
    assert_eq!(
        quadrant(&pixels),
        [(0, 6), (1, 6), (2, 6), (3, 6), (4, 5), (5, 5), (6, 4), (7, 3), (8, 0), (8, 1), (8, 2)]
    );
}

#[test]
fn both_circles_are_closed_and_within_half_a_pixel_at_every_radius() {
    for radius in 0..200 {
        let pixels = plotted(|plot| midpoint_circle(ORIGIN, radius, Window::ALL, plot));
        assert_eq!(pixels, plotted(|plot| bresenham_circle(ORIGIN, radius, Window::ALL, plot)));
        assert!(
            pixels.iter().all(|&(x, y)| (f64::from(x).hypot(y.into()) - f64::from(radius)).abs() <= 0.5),
            "radius {radius}"
        );
        assert_eq!((pieces(&pixels), loose_ends(&pixels)), (1, usize::from(radius == 0)), "radius {radius}");
    }
}

#[test]
fn steps_count_the_pixels_in_order_around_the_outline() {
    for (width, height) in [(40, 40), (41, 20), (17, 61), (30, 11)] {
        let mut dots = Vec::new();
        midpoint_ellipse(ORIGIN, Pixel::new(width, height), Window::ALL, |dot| dots.push(dot));
        dots.sort_by_key(|dot| dot.step);
        assert!(dots.windows(2).all(|pair| pair[1].step == pair[0].step + 1));
        assert!(dots.windows(2).all(|pair| pair[0].pixel.center().distance(pair[1].pixel.center()) < 1.5));
    }
}

#[test]
fn every_small_ellipse_is_whole_symmetric_and_fills_its_box() {
    for (width, height) in (0..45).flat_map(|width| (0..45).map(move |height| (width, height))) {
        let pixels = plotted(|plot| midpoint_ellipse(Pixel::new(width, 0), Pixel::new(0, height), Window::ALL, plot));
        assert_eq!(pieces(&pixels), 1, "{width} × {height}");
        assert!(pixels.iter().all(|&(x, y)| pixels.contains(&(width - x, y)) && pixels.contains(&(x, height - y))));
        assert_eq!((pixels.iter().map(|p| p.0).min(), pixels.iter().map(|p| p.1).min()), (Some(0), Some(0)));
    }
}

#[test]
fn a_stretch_of_a_huge_circle_or_ellipse_is_exact() {
    let r = 1_000_000_000;
    let window = Window::new(599_999_980, 799_999_980, 600_000_020, 800_000_020);
    let frame = Affine::translate((0.5, 0.5)) * Affine::rotate(0.3) * Affine::scale(r.into());
    let circle = plotted(|plot| midpoint_circle(ORIGIN, r as u32, window, plot));
    assert_eq!(circle.len(), 40);
    assert!(circle.iter().all(|&(x, y)| (f64::from(x).hypot(y.into()) - f64::from(r)).abs() <= 0.5));
    assert_eq!(circle, plotted(|plot| midpoint_ellipse(Pixel::new(-r, -r), Pixel::new(r, r), window, plot)));
    // Some midpoints here are within a millionth of a pixel of the circle, and may go either way.
    let rotated = plotted(|plot| rotated_ellipse(frame, window, plot));
    assert!(
        rotated.len() == 40 && rotated.iter().all(|&(x, y)| (f64::from(x).hypot(y.into()) - f64::from(r)).abs() <= 0.5)
    );
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn ellipses_follow_the_analytic_shape(width in 0..150, height in 0..150) {
        let pixels = plotted(|plot| midpoint_ellipse(ORIGIN, Pixel::new(width, height), Window::ALL, plot));
        let (rx, ry) = (f64::from(width) / 2.0, f64::from(height) / 2.0);
        let curve = samples(Affine::new([rx, 0.0, 0.0, ry, rx + 0.5, ry + 0.5]));
        prop_assert!(farthest(&pixels, &curve) <= 0.51);
        prop_assert!(follows(&pixels, &curve));
    }

    #[test]
    fn rotated_ellipses_follow_the_analytic_shape(rx in 0.0..80.0_f64, ry in prop_oneof![0.0..2.0_f64, 0.0..80.0_f64, Just(0.0)], angle in 0.0..TAU, x in 0.0..1.0_f64, flip: bool) {
        let frame = Affine::translate((x, 0.3)) * Affine::rotate(angle) * Affine::scale_non_uniform(rx, if flip { -ry } else { ry });
        let pixels = plotted(|plot| rotated_ellipse(frame, Window::ALL, plot));
        prop_assert!(farthest(&pixels, &samples(frame)) <= 0.75);
        prop_assert!(follows(&pixels, &samples(frame)));
        prop_assert_eq!(pieces(&pixels), 1);
        if rx.min(ry) > 12.0 {
            // Thin: each pixel has just the one before it and the one after it beside it.
            prop_assert!(pixels.iter().all(|&pixel| neighbours(pixel).filter(|next| pixels.contains(next)).count() == 2));
        }
    }

    #[test]
    fn a_window_does_not_change_the_steps_or_slopes(a in 3.0..60.0_f64, b in 3.0..60.0_f64, angle in 0.0..TAU) {
        let dots = |window: Window| {
            let mut dots = Vec::new();
            rotated_ellipse(Affine::rotate(angle) * Affine::scale_non_uniform(a, b), window, |dot| dots.push(dot));
            dots
        };
        for dot in dots(Window::ALL) {
            prop_assert_eq!(dots(Window::new(dot.pixel.x, dot.pixel.y, dot.pixel.x + 1, dot.pixel.y + 1)), [dot]);
        }
    }

    #[test]
    fn a_window_shows_exactly_its_part(a in 0..90_i32, b in 0..90_i32, angle in 0.0..TAU, window in any_window()) {
        let frame = Affine::rotate(angle) * Affine::scale_non_uniform(a.into(), b.into());
        let draws: [&dyn Fn(Window) -> Pixels; 4] = [
            &|window| plotted(|plot| midpoint_circle(Pixel::new(3, -4), a as u32, window, plot)),
            &|window| plotted(|plot| bresenham_circle(Pixel::new(3, -4), b as u32, window, plot)),
            &|window| plotted(|plot| midpoint_ellipse(Pixel::new(-40, -b), Pixel::new(a, 20), window, plot)),
            &|window| plotted(|plot| rotated_ellipse(frame, window, plot)),
        ];
        for draw in draws {
            prop_assert_eq!(draw(window), within(&draw(Window::ALL), window));
        }
    }
}
