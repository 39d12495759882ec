use crate::picture::*;
use easel::geometry::{cohen_sutherland, liang_barsky};
use easel::raster::*;
use easel::{Line, Point, Rect};
use proptest::prelude::*;

type Algorithm = fn(Pixel, Pixel, Window, &mut dyn FnMut(Dot));
const NAIVE: Algorithm = |a, b, window, plot| naive_line(a, b, window, plot);
const DDA: Algorithm = |a, b, window, plot| dda_line(a, b, window, plot);
const BRESENHAM: Algorithm = |a, b, window, plot| bresenham_line(a, b, window, plot);

fn pixel(reach: i32) -> impl Strategy<Value = Pixel> {
    (-reach..=reach, -reach..=reach).prop_map(|(x, y)| Pixel::new(x, y))
}

/// Whether a pixel is at most half a pixel across from the true line, in exact integers.
fn is_nearest(a: Pixel, b: Pixel, (x, y): (i32, i32)) -> bool {
    let [dx, dy, x, y] =
        [(b.x, a.x), (b.y, a.y), (x, a.x), (y, a.y)].map(|(to, from)| i128::from(to) - i128::from(from));
    2 * (dx * y - dy * x).abs() <= dx.abs().max(dy.abs())
}

#[test]
fn bresenham_gives_the_textbook_example() {
    let ys: Vec<i32> = plotted(|plot| BRESENHAM(Pixel::new(20, 10), Pixel::new(30, 18), Window::ALL, plot))
        .iter()
        .map(|p| p.1)
        .collect();
    assert_eq!(ys, [10, 11, 12, 12, 13, 14, 15, 16, 16, 17, 18]);
}

#[test]
fn the_naive_line_has_gaps_when_steep_but_not_when_vertical() {
    assert_eq!(
        plotted(|plot| NAIVE(Pixel::new(0, 0), Pixel::new(2, 10), Window::ALL, plot)),
        [(0, 0), (1, 5), (2, 10)].into()
    );
    assert_eq!(plotted(|plot| NAIVE(Pixel::new(3, 9), Pixel::new(3, 0), Window::ALL, plot)).len(), 10);
}

#[test]
fn the_most_extreme_arguments_do_not_overflow() {
    let window = Window::new(-5, -5, 5, 5);
    for algorithm in [NAIVE, DDA, BRESENHAM] {
        assert_eq!(
            plotted(|plot| algorithm(Pixel::new(i32::MIN, i32::MIN), Pixel::new(i32::MAX, i32::MAX), window, plot))
                .len(),
            10
        );
    }
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    fn lines_take_the_nearest_pixel_at_each_step(a in pixel(70), b in pixel(70)) {
        for algorithm in [DDA, BRESENHAM] {
            let pixels = plotted(|plot| algorithm(a, b, Window::ALL, plot));
            prop_assert_eq!(pixels.len() as u32, a.x.abs_diff(b.x).max(a.y.abs_diff(b.y)) + 1);
            prop_assert!(pixels.contains(&(a.x, a.y)) && pixels.contains(&(b.x, b.y)));
            prop_assert_eq!(pieces(&pixels), 1);
            prop_assert!(pixels.iter().all(|&pixel| is_nearest(a, b, pixel)));
            prop_assert_eq!(pixels, plotted(|plot| algorithm(b, a, Window::ALL, plot)));
        }
    }

    #[test]
    fn the_naive_line_has_one_nearest_pixel_for_each_x(a in pixel(70), b in pixel(70)) {
        prop_assume!(a.x != b.x);
        let pixels = plotted(|plot| NAIVE(a, b, Window::ALL, plot));
        prop_assert!(pixels.iter().map(|p| p.0).eq(a.x.min(b.x)..=a.x.max(b.x)));
        prop_assert!(pixels.iter().all(|&(x, y)| 2 * ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)).abs() <= (b.x - a.x).abs()));
    }

    #[test]
    fn a_window_shows_exactly_its_part(a in pixel(100), b in pixel(100), window in any_window()) {
        for algorithm in [NAIVE, DDA, BRESENHAM] {
            let whole = plotted(|plot| algorithm(a, b, Window::ALL, plot));
            prop_assert_eq!(plotted(|plot| algorithm(a, b, window, plot)), within(&whole, window));
        }
    }

    #[test]
    fn the_middle_of_a_line_a_billion_long_is_exact(a in pixel(1_000_000_000)) {
        let b = Pixel::new(-a.x, -a.y);
        for algorithm in [DDA, BRESENHAM] {
            let pixels = plotted(|plot| algorithm(a, b, Window::new(-20, -20, 21, 21), plot));
            prop_assert_eq!(pixels.len(), 41);
            prop_assert!(pixels.iter().all(|&pixel| is_nearest(a, b, pixel)));
        }
    }

    #[test]
    fn the_two_clippers_agree(ends in prop::array::uniform4(pixel(12)), scale in prop::sample::select(vec![1.0, 0.25, 1024.0])) {
        // A small grid makes lines that graze corners and run along edges common.
        let [a, b, c, d] = ends.map(|p| Point::new(f64::from(p.x) * scale, f64::from(p.y) * scale));
        let (line, window) = (Line::new(a, b), Rect::new(c.x, c.y, d.x, d.y));
        let (one, other) = (cohen_sutherland(line, window), liang_barsky(line, window));
        prop_assert_eq!(one.is_some(), other.is_some());
        if let (Some(one), Some(other)) = (one, other) {
            prop_assert!(one.p0.distance(other.p0) + one.p1.distance(other.p1) < 1e-9 * scale);
        }
        for point in (0..=64).map(|i| a.lerp(b, f64::from(i) / 64.0)) {
            let is_kept = one.is_some_and(|kept| Rect::from_points(kept.p0, kept.p1).inflate(1e-9, 1e-9).contains(point));
            prop_assert_eq!(is_kept, window.abs().inflate(1e-9, 1e-9).contains(point));
        }
    }
}
