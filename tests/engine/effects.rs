//! Blurs, shadows, soft masks and blend modes.

use crate::picture::*;
use crate::random_paint;
use easel::paint::*;
use easel::*;
use fastrand::Rng;

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

fn block(rect: Rect, color: Color) -> Shape {
    Shape::new(Geometry::Rect { rect, radius: 0.0 }).with_style(Style::filled(color))
}

/// The share of a Gaussian around `at` that lies between `from` and `to`, summed in small steps.
fn share_between(from: f64, to: f64, at: f64, deviation: f64) -> f64 {
    let (low, high) = (((from - at) / deviation).clamp(-6.0, 6.0), ((to - at) / deviation).clamp(-6.0, 6.0));
    let step = (high - low) / 200.0;
    let heights = (0..200).map(|index| (-0.5 * (low + (f64::from(index) + 0.5) * step).powi(2)).exp());
    heights.sum::<f64>() * step / std::f64::consts::TAU.sqrt()
}

#[test]
fn a_blurred_rectangle_and_its_shadow_are_the_analytic_gaussian_across_tiles() {
    let rect = Rect::new(200.0, 180.0, 420.0, 330.0);
    for (deviation, mode) in
        [2.0, 5.9, 6.1, 13.0, 70.0, 900.0].into_iter().flat_map(|d| [(d, Mode::Smooth), (d, Mode::Pixel)])
    {
        let mut blurred = block(rect, Color::BLACK);
        blurred.style.set_blur(deviation);
        // The shape that casts the shadow is far off the page.
        let mut caster = block(rect + Vec2::new(5_000.0, -3_000.0), RED);
        caster.style.set_shadow(Some(Shadow::new((-5_000.0, 3_000.0), deviation, Color::BLACK)));
        let shares =
            |from, to| (0..600).map(|at| share_between(from, to, f64::from(at) + 0.5, deviation)).collect::<Vec<_>>();
        let (across, down) = (shares(rect.x0, rect.x1), shares(rect.y0, rect.y1));
        for shape in [blurred, caster] {
            let picture = page(&scene_of(mode, (600.0, 600.0), [shape]));
            let error = |((x, y), colour): ((i32, i32), Color)| {
                (255.0 * (1.0 - across[x as usize] * down[y as usize]) - f64::from(colour.r)).abs()
            };
            let worst = each_pixel(&picture).map(error).fold(0.0, f64::max);
            assert!(worst < 2.0, "a deviation of {deviation} in {mode:?} is off by {worst}");
        }
    }
}

#[test]
fn a_blurred_mosaic_is_as_opaque_as_one_shape() {
    let cell = |index: u32| {
        let corner = (f64::from(index % 60) * 7.0, f64::from(index / 60) * 7.0);
        block(Rect::from_origin_size(corner, (7.0, 7.0)), Color::BLACK)
    };
    // The last is too wide a blur to be painted at full size, and some cells then abut within a pixel.
    for (mode, deviation, levels) in [(Mode::Smooth, 20.0, 1), (Mode::Pixel, 20.0, 1), (Mode::Smooth, 45.0, 20)] {
        let [whole, mosaic] =
            [vec![block(Rect::new(0.0, 0.0, 420.0, 420.0), Color::BLACK)], (0..3600).map(cell).collect()].map(
                |shapes| {
                    let mut scene = scene_of(mode, (600.0, 600.0), shapes);
                    let group = scene.group(&scene.ids().collect::<Vec<_>>()).unwrap();
                    scene.update(group, |group| group.style.set_blur(deviation)).unwrap();
                    page(&scene)
                },
            );
        assert_eq!(difference(&whole, &mosaic, levels).1, 0.0, "{deviation} in {mode:?}");
    }
}

#[test]
fn a_region_is_exactly_that_part_of_the_whole() {
    let rng = &mut Rng::with_seed(13);
    for (mode, scale) in
        [(Mode::Smooth, 1.0), (Mode::Smooth, 2.0), (Mode::Smooth, 0.5), (Mode::Pixel, 1.0), (Mode::Pixel, 3.0)]
    {
        let mut scene = random_paint::scene(rng.u64(..), 50);
        scene.set_page(scene.page().with_mode(mode)).unwrap();
        assert_regions_are_parts_of_the_whole(rng, &scene, scale);
    }
}

#[test]
fn tiles_meet_without_seams() {
    // The same picture, with the tiles' borders in other places. It moves by whole pixels of every reduced blur.
    let by = Vec2::new(104.0, 72.0);
    for (seed, mode) in [(1, Mode::Smooth), (2, Mode::Smooth), (3, Mode::Pixel)] {
        let mut still = random_paint::scene(seed, 50);
        still.set_page(Page::new(700.0, 600.0).with_mode(mode)).unwrap();
        let mut moved = still.clone();
        moved.translate(&still.ids().collect::<Vec<_>>(), by).unwrap();
        let area = Rect::new(0.0, 0.0, 400.0, 300.0);
        let [still, moved] =
            [(still, area), (moved, area + by)].map(|(scene, area)| scene.render_bitmap(area, 1.0).unwrap());
        // A pixel whose centre is on a sharp step may fall on either side.
        let (_, far) = difference(&still, &moved, 2);
        assert!(far < 1e-4, "{mode:?}: {far}");
    }
}

#[test]
fn what_covers_a_shape_does_not_take_away_its_blur_or_its_shadow() {
    let mut glow = block(Rect::new(100.0, 100.0, 140.0, 140.0), Color::BLACK);
    glow.style.set_blur(10.0);
    let bare = page(&scene_of(Mode::Smooth, (300.0, 300.0), [glow.clone()]));
    let covered =
        page(&scene_of(Mode::Smooth, (300.0, 300.0), [glow, block(Rect::new(96.0, 96.0, 144.0, 144.0), RED)]));
    assert!(bare.pixel(146, 120).r < 200);
    assert!(each_pixel(&covered).all(|((x, y), colour)| colour == RED || colour == bare.pixel(x as u32, y as u32)));
}

#[test]
fn a_group_casts_one_shadow_that_follows_each_change() {
    // With few members and with many, which are found in different ways.
    for (mode, padding) in [(Mode::Smooth, 0), (Mode::Pixel, 0), (Mode::Smooth, 300)] {
        let blocks =
            [Rect::new(10.0, 10.0, 50.0, 50.0), Rect::new(30.0, 10.0, 70.0, 50.0)].map(|rect| block(rect, RED));
        let specks = (0..padding).map(|_| block(Rect::new(0.0, 0.0, 1.0, 1.0), RED));
        let mut scene = scene_of(mode, (600.0, 200.0), blocks.into_iter().chain(specks));
        let ids: Vec<ShapeId> = scene.ids().collect();
        let group = scene.group(&ids).unwrap();
        let shadow = Shadow::new((400.0, 0.0), 0.0, Color::rgba(0, 0, 0, 128));
        scene.update(group, |group| group.style.set_shadow(Some(shadow))).unwrap();
        let shades = |scene: &Scene| [420, 440, 460].map(|x| page(scene).pixel(x, 30).r);
        assert_eq!(shades(&scene), [127, 127, 127]);
        assert_eq!((scene.paint_bounds(&[group]).unwrap().x1, scene.bounds(&[group]).unwrap().x1), (470.0, 70.0));
        assert_eq!(scene.shape_at((440.0, 30.0), 0.0), None);
        scene.translate(&ids[1..2], (0.0, 100.0)).unwrap();
        assert_eq!(shades(&scene), [127, 127, 255]);
        scene.translate(&ids[1..2], (0.0, -100.0)).unwrap();
        scene.ungroup(group).unwrap();
        assert_eq!(shades(&scene), [127, 63, 127]);
    }
}

#[test]
fn what_is_erased_casts_no_shadow_and_lets_the_shadow_through() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let mut shape = block(Rect::new(0.0, 0.0, 100.0, 100.0), RED);
        shape.style.set_shadow(Some(Shadow::new((60.0, 0.0), 0.0, BLUE)));
        let mut scene = scene_of(mode, (200.0, 100.0), [shape]);
        scene.erase(&[Point::new(75.0, 50.0)], 30.0).unwrap();
        assert_eq!([50, 75, 110, 135].map(|x| page(&scene).pixel(x, 50)), [RED, BLUE, BLUE, Color::WHITE]);
    }
}

#[test]
fn a_hard_shadow_in_pixel_mode_has_the_shapes_own_pixels() {
    let mut circle = Shape::circle((250.5, 40.5), 30.0);
    let own = ink(&page(&scene_of(Mode::Pixel, (400.0, 200.0), [circle.clone()])));
    circle.style.set_shadow(Some(Shadow::new((7.2, 99.8), 0.0, Color::BLACK)));
    let both: Pixels = own.iter().flat_map(|&(x, y)| [(x, y), (x + 7, y + 100)]).collect();
    assert_eq!(ink(&page(&scene_of(Mode::Pixel, (400.0, 200.0), [circle]))), both);
}

#[test]
fn a_blend_reaches_the_page_unless_its_group_is_isolated() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let mut inverter = block(Rect::new(0.0, 0.0, 90.0, 20.0), Color::WHITE);
        inverter.style.set_blend_mode(BlendMode::Difference);
        let [outside, inside] = [0.0, 20.0].map(|x| block(Rect::new(x, 0.0, x + 20.0, 20.0), RED));
        let mut scene = scene_of(mode, (60.0, 20.0), [outside, inside, inverter]);
        let group = scene.group(&scene.ids().skip(1).collect::<Vec<_>>()).unwrap();
        // Over the shape outside the group, the one inside it, the page, and beyond the page.
        let row = |scene: &Scene| {
            [10, 30, 50, 70].map(|x| scene.render_bitmap(Rect::new(0.0, 0.0, 90.0, 20.0), 1.0).unwrap().pixel(x, 9))
        };
        let cyan = Color::rgb(0, 255, 255);
        assert_eq!(row(&scene), [cyan, cyan, Color::BLACK, Color::WHITE]);
        scene.update(group, |group| group.style.set_isolated(true)).unwrap();
        assert_eq!(row(&scene), [Color::WHITE, cyan, Color::WHITE, Color::WHITE]);
    }
}

#[test]
fn a_groups_soft_mask_moves_with_it_and_passes_to_its_members() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let tones = [(0.0, Color::WHITE), (20.0, Color::rgb(128, 128, 128)), (40.0, Color::BLACK)];
        let veil = scene_of(mode, (9.0, 9.0), tones.map(|(x, tone)| block(Rect::new(x, 0.0, x + 20.0, 20.0), tone)));
        let mut scene = scene_of(mode, (200.0, 20.0), [block(Rect::new(0.0, 0.0, 80.0, 20.0), Color::BLACK)]);
        let id = scene.ids().next().unwrap();
        let inner = scene.group(&[id]).unwrap();
        scene
            .update(inner, |group| group.set_soft_mask(Some(SoftMask::new(&veil, MaskKind::Luminance).unwrap())))
            .unwrap();
        let outer = scene.group(&[inner]).unwrap();
        scene.translate(&[outer], (60.0, 0.0)).unwrap();
        scene.update(inner, |group| group.transform = Affine::translate((40.0, 0.0))).unwrap();
        let mut copy = Scene::new(scene.page()).unwrap();
        copy.insert(&scene, copy.layers()[0].id(), Affine::IDENTITY).unwrap();
        let mut ungrouped = scene.clone();
        ungrouped.ungroup(inner).unwrap();
        for scene in [scene, copy, ungrouped] {
            assert_eq!([110, 130, 150, 170].map(|x| page(&scene).pixel(x, 9).r), [0, 127, 255, 255]);
            assert_eq!(
                [110.0, 130.0, 150.0, 170.0].map(|x| scene.shape_at((x, 9.0), 0.0).is_some()),
                [true, true, false, false]
            );
        }
    }
}

#[test]
fn the_widest_blur_and_the_deepest_nesting_give_a_picture() {
    let mut shape = block(Rect::new(-1e6, -1e6, 0.0, 1e6), Color::BLACK);
    shape.style.set_blur(limits::BLUR);
    let mut scene = scene_of(Mode::Smooth, (600.0, 600.0), [shape]);
    assert!(scene.render_bitmap(Rect::new(0.0, 0.0, 2.0, 2.0), 256.0).unwrap().pixel(9, 9).r.abs_diff(128) <= 2);
    let mut id = scene.ids().next().unwrap();
    // The mask is nested as deep again.
    let mut veil = scene_of(Mode::Smooth, (9.0, 9.0), [block(Rect::new(-20.0, -20.0, 20.0, 20.0), RED)]);
    for _ in 0..limits::NESTING {
        let group = veil.group(&veil.ids().collect::<Vec<_>>()).unwrap();
        veil.update(group, |group| group.style.set_blend_mode(BlendMode::Multiply)).unwrap();
    }
    scene.update(id, |shape| shape.style.set_blur(0.0)).unwrap();
    scene.update(id, |shape| shape.set_soft_mask(Some(SoftMask::new(&veil, MaskKind::Alpha).unwrap()))).unwrap();
    for _ in 0..limits::NESTING {
        id = scene.group(&[id]).unwrap();
        let shadow = Shadow::new((3.0, 3.0), 2.0, Color::BLACK);
        scene.update(id, |group| group.style.set_shadow(Some(shadow))).unwrap();
    }
    assert_eq!(scene.render_bitmap(Rect::new(-9.0, 0.0, 9.0, 9.0), 1.0).unwrap().pixel(0, 0), Color::BLACK);
}
