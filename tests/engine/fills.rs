use crate::picture::*;
use easel::kurbo::Shape as _;
use easel::raster::*;
use easel::{BezPath, FillRule, Point};
use proptest::prelude::*;

fn filled(fill: impl FnOnce(&mut dyn FnMut(Span))) -> Pixels {
    let mut pixels = Pixels::new();
    fill(&mut |span| {
        (span.x0..span.x1).for_each(|x| assert!(pixels.insert((x, span.y)), "({x}, {}) was filled twice", span.y))
    });
    pixels
}

/// On a grid of halves, vertices and edges often pass exactly through pixels' centres.
fn ring(step: f64) -> impl Strategy<Value = Vec<Point>> {
    let reach = (60.0 / step) as i32;
    prop::collection::vec(
        (-reach..reach, -reach..reach).prop_map(move |(x, y)| Point::new(f64::from(x) * step, f64::from(y) * step)),
        3..9,
    )
}

#[test]
fn neighbours_neither_overlap_nor_leave_a_gap() {
    let [a, b, c, d] = [(0.5, 0.5), (20.5, 0.5), (20.5, 20.5), (0.5, 20.5)].map(Point::from);
    let both = filled(|fill| {
        [[a, b, c], [a, c, d]]
            .iter()
            .for_each(|half| scanline_fill(&[half.to_vec()], FillRule::EvenOdd, Window::ALL, &mut *fill))
    });
    assert_eq!(both.len(), 400);
}

#[test]
fn seed_fill_needs_no_stack_for_a_large_area() {
    let square = [(0.0, 0.0), (1500.0, 0.0), (1500.0, 1500.0), (0.0, 1500.0)].map(Point::from).to_vec();
    let mut count = 0;
    seed_fill(&[square], FillRule::EvenOdd, Window::ALL, |span| count += span.x1 - span.x0);
    assert_eq!(count, 1500 * 1500);
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn the_three_fills_agree(rings in prop::collection::vec(prop_oneof![ring(0.5), ring(5.5), ring(0.001)], 1..3), window in any_window()) {
        let whole = filled(|fill| scanline_fill(&rings, FillRule::EvenOdd, Window::ALL, fill));
        for window in [Window::ALL, window] {
            let expected = within(&whole, window);
            prop_assert_eq!(&filled(|fill| scanline_fill(&rings, FillRule::EvenOdd, window, fill)), &expected);
            prop_assert_eq!(&filled(|fill| edge_fill(&rings, window, fill)), &expected);
            prop_assert_eq!(&filled(|fill| seed_fill(&rings, FillRule::EvenOdd, window, fill)), &expected);
        }
    }

    #[test]
    fn a_pixel_is_filled_when_its_centre_is_inside(ring in ring(0.001237)) {
        let mut path = BezPath::new();
        path.move_to(ring[0]);
        ring.iter().for_each(|&point| path.line_to(point));
        path.close_path();
        let all = (-61..61).flat_map(|x| (-61..61).map(move |y| (x, y)));
        let winding: Vec<_> = all.map(|(x, y)| ((x, y), path.winding(Pixel::new(x, y).center()))).collect();
        let rings = [ring];
        for (rule, modulus) in [(FillRule::EvenOdd, 2), (FillRule::NonZero, 100)] {
            let expected: Pixels = winding.iter().filter(|(_, winding)| winding % modulus != 0).map(|(at, _)| *at).collect();
            prop_assert_eq!(&filled(|fill| scanline_fill(&rings, rule, Window::ALL, fill)), &expected);
            prop_assert_eq!(&filled(|fill| seed_fill(&rings, rule, Window::ALL, fill)), &expected);
        }
    }
}
