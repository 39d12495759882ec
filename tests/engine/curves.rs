use crate::picture::*;
use easel::geometry::{de_boor, de_casteljau};
use easel::raster::{Window, curve};
use easel::{Point, Rect, Vec2};
use proptest::prelude::*;

const ALL: Rect = Rect::new(-1e9, -1e9, 1e9, 1e9);

fn control(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Point>> {
    prop::collection::vec((-80.0..80.0, -80.0..80.0).prop_map(|(x, y)| Point::new(x, y)), count)
}

/// By the Bernstein polynomials.
pub fn bezier_samples(control: &[Point]) -> Vec<Point> {
    let n = control.len() as i32 - 1;
    let choose = |k: i32| (0..k).map(|i| f64::from(n - i) / f64::from(i + 1)).product::<f64>();
    let at = |t: f64| {
        (0..).zip(control).map(|(k, p)| p.to_vec2() * choose(k) * t.powi(k) * (1.0 - t).powi(n - k)).sum::<Vec2>()
    };
    (0..=6000).map(|i| at(f64::from(i) / 6000.0).to_point()).collect()
}

/// By the four basis polynomials.
pub fn spline_samples(control: &[Point]) -> Vec<Point> {
    let at = |span: &[Point], t: f64| {
        let weights = [
            (1.0 - t).powi(3),
            3.0 * t.powi(3) - 6.0 * t * t + 4.0,
            -3.0 * t.powi(3) + 3.0 * t * t + 3.0 * t + 1.0,
            t.powi(3),
        ];
        span.iter().zip(weights).map(|(p, weight)| p.to_vec2() * weight / 6.0).sum::<Vec2>().to_point()
    };
    control.windows(4).flat_map(|span| (0..=1000).map(move |i| at(span, f64::from(i) / 1000.0))).collect()
}

fn check(polyline: &[Point], truth: &[Point]) {
    let pixels = plotted(|plot| curve(polyline, Window::ALL, plot));
    assert!(polyline[0].distance(truth[0]) + polyline[polyline.len() - 1].distance(truth[truth.len() - 1]) < 1e-9);
    assert!(farthest(&pixels, truth) <= 0.75);
    assert!(follows(&pixels, truth));
    assert_eq!(pieces(&pixels), 1);
}

#[test]
fn subdivision_adapts_to_the_bend_and_to_the_window() {
    let straight = [(0.0, 0.0), (300.0, 300.0), (600.0, 600.0), (900.0, 900.0)].map(Point::from);
    assert_eq!(de_casteljau(&straight, 0.1, ALL).len(), 2);
    let huge = [(0.0, 0.0), (1e9, 0.0), (1e9, 1e9), (0.0, 1e9)].map(Point::from);
    assert!(de_casteljau(&huge, 0.1, Rect::new(0.0, 0.0, 500.0, 500.0)).len() < 50);
    assert!(de_boor(&straight[..3], 0.1, ALL).is_empty());
}

#[test]
fn a_gentle_curve_has_no_thick_corners() {
    let arch = [(0.3, 0.2), (40.0, 190.0), (160.0, 190.0), (200.0, 0.7)].map(Point::from);
    let pixels = plotted(|plot| curve(&de_casteljau(&arch, 0.02, ALL), Window::ALL, plot));
    assert!(pixels.iter().all(|&pixel| neighbours(pixel).filter(|next| pixels.contains(next)).count() <= 2));
    assert_eq!(loose_ends(&pixels), 2);
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn de_casteljau_follows_the_bernstein_form(control in control(2..10)) {
        check(&de_casteljau(&control, 0.02, ALL), &bezier_samples(&control));
    }

    #[test]
    fn de_boor_follows_the_basis_functions(control in control(4..10)) {
        check(&de_boor(&control, 0.02, ALL), &spline_samples(&control));
    }

    #[test]
    fn a_window_shows_exactly_its_part(control in control(2..8), window in any_window()) {
        let polyline = de_casteljau(&control, 0.02, ALL);
        prop_assert_eq!(plotted(|plot| curve(&polyline, window, plot)), within(&plotted(|plot| curve(&polyline, Window::ALL, plot)), window));
    }
}
