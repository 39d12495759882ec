//! The steps of the algorithms, against values worked out on paper and against what is drawn.

use crate::picture::*;
use crate::random_scene;
use easel::formats::script::{Options, Outcome, Script};
use easel::interaction::Axes;
use easel::trace::Trace;
use easel::*;

/// Those of the last command's clip, or else of the frontmost shape.
fn traces(commands: &str, y_up: bool) -> Vec<Trace> {
    let (script, mut options) = (Script::new(format!("resetCanvas 600 600\n{commands}")), Options::default());
    options.y_up = y_up;
    let mut interpreter = script.interpreter(options);
    let mut scene = interpreter.blank_scene();
    for statement in script.statements() {
        interpreter.run(&statement.unwrap(), &mut scene).unwrap();
    }
    match interpreter.last_clippings() {
        [] => scene.trace(scene.ids().last().unwrap(), options.axes()).unwrap(),
        clippings => clippings.iter().map(|clipping| clipping.trace(options.axes()).unwrap()).collect(),
    }
}

fn column(trace: &Trace, name: &str) -> String {
    let index = trace.columns.iter().position(|column| column == name).unwrap();
    trace.steps.iter().map(|step| &*step.values[index]).filter(|value| !value.is_empty()).collect::<Vec<_>>().join("|")
}

fn pixels_of(trace: &Trace) -> Pixels {
    let mut set = Pixels::new();
    for (step, block) in trace.steps.iter().flat_map(|step| step.pixels.iter().map(move |block| (step, block))) {
        assert!(trace.area.contains_rect(*block));
        for pixel in
            (block.y0 as i32..block.y1 as i32).flat_map(|y| (block.x0 as i32..block.x1 as i32).map(move |x| (x, y)))
        {
            if !set.insert(pixel) && step.inverts {
                set.remove(&pixel);
            }
        }
    }
    set
}

#[test]
fn a_line_has_the_textbooks_values_whichever_way_y_grows() {
    for y_up in [false, true] {
        let line = &traces("drawLine a 20 10 30 18 Bresenham", y_up)[0];
        assert_eq!(column(line, "Decision"), "6|2|-2|14|10|6|2|-2|14|10|6");
        assert_eq!(column(line, "y"), "10|11|12|12|13|14|15|16|16|17|18");
        let line = &traces("drawLine a 0 0 2 5 DDA", y_up)[0];
        let mut exact = ["(0, 0)", "(0.4, 1)", "(0.8, 2)", "(1.2, 3)", "(1.6, 4)", "(2, 5)"];
        if y_up {
            exact.reverse(); // A steep line is walked from its top.
        }
        assert_eq!(column(line, "Before rounding"), exact.join("|"));
    }
}

#[test]
fn a_circle_and_an_ellipse_have_the_textbooks_values_and_set_their_mirror_images_together() {
    let circle = &traces("drawCircle a 50 50 10 Midpoint", false)[0];
    assert_eq!(column(circle, "Decision"), "-9|-6|-1|6|-3|8|5|6");
    assert_eq!(column(circle, "y"), "10|10|10|10|9|9|8|7");
    let counts: Vec<usize> = circle
        .steps
        .iter()
        .map(|step| step.pixels.iter().map(|block| (block.x0 as i32, block.y0 as i32)).collect::<Pixels>().len())
        .collect();
    assert_eq!(counts, [4, 8, 8, 8, 8, 8, 8, 4]);
    assert!(column(&traces("drawCircle a 50 50 10 Bresenham", false)[0], "Decision").starts_with("-17|-11|-1|13|-5|"));
    let ellipse = &traces("drawEllipse a 42 44 58 56", false)[0];
    assert!(column(ellipse, "Decision").starts_with("-332|-224|-44|208|-108|288|244|"));
}

#[test]
fn a_turned_ellipses_decision_is_negative_just_for_midpoints_inside_it() {
    let ellipse = &traces("drawEllipse a 20 40 80 60\nrotate a 50 50 30", false)[0];
    let to_unit_circle = (Affine::rotate(30_f64.to_radians()) * Affine::scale_non_uniform(30.0, 10.0)).inverse();
    let steps: Vec<_> = ellipse.steps.iter().filter(|step| !step.marks.is_empty()).collect();
    assert!(steps.len() > 100);
    for step in steps {
        let is_inside = (to_unit_circle * (step.marks[0][0] - Vec2::splat(50.5))).to_vec2().hypot() < 1.0;
        assert_eq!(step.values[3].starts_with('-'), is_inside, "{:?}", step.values);
    }
}

#[test]
fn line_clips_show_outcodes_and_parameters() {
    let clip = &traces("drawLine a 0 0 40 20\nclip a 10 8 30 30 Cohen-Sutherland", true)[0];
    assert_eq!(column(clip, "Outcodes"), "0101 0010|0100 0010|0000 0010|0000 0000");
    assert_eq!(column(clip, "P0"), "(0, 0)|(10, 5)|(16, 8)|(16, 8)");
    assert_eq!(column(clip, "Outcome"), "Move P0|Move P0|Move P1|Accept|Clipped");
    assert_eq!(pixels_of(clip).len(), 15);
    assert!(clip.remark.ends_with("The result is (16, 8) (30, 15)."), "{}", clip.remark);

    let clip = &traces("drawLine a 0 0 40 20\nclip a 10 8 30 30 Liang-Barsky", false)[0];
    assert_eq!([column(clip, "u1"), column(clip, "u2")], ["0.25|0.25|0.4|0.4", "1|0.75|0.75|0.75"]);
    let missed = &traces("drawLine a 0 0 40 0\nclip a 10 8 30 30 Liang-Barsky", false)[0];
    assert_eq!(column(missed, "Outcome"), "Enters|Leaves|Reject|Nothing is left");
}

#[test]
fn polygon_clips_show_each_edge_or_crossing() {
    let triangle = "drawPolygon a 0 10 20 10 20 30\nclip a 10 0 50 50";
    let clip = &traces(&format!("{triangle} Sutherland-Hodgman"), false)[0];
    assert!(column(clip, "Outcome").ends_with("out → in|in → in|in → out|Clipped"));
    assert!(column(clip, "Output").ends_with("(10, 10)|(20, 10)|(20, 30) (10, 20)"));
    let clip = &traces(&format!("{triangle} Weiler-Atherton"), false)[0];
    assert_eq!(column(clip, "Crossing"), "(10, 10)|(10, 20)");
}

#[test]
fn fills_show_their_active_edges_or_their_stack() {
    let fill = &traces("drawPolygon a 10 10 14 14 2 14\nfill a Scanline", false)[1];
    assert_eq!(fill.steps[1].values, ["11", "(8, -2, 13) (11, 1, 13)"]);
    assert_eq!(column(fill, "y"), "10|11|12|13");
    // It is larger than a tile, and still has one boundary and one first seed. The stack grows where the arms part.
    let fill = &traces("drawPolygon a 0 0 400 0 400 400 300 400 200 100 100 400 0 400\nfill a Seed", false)[1];
    assert_eq!(column(fill, "Seed").matches("Boundary").count(), 1);
    let depths: Vec<usize> = column(fill, "Depth").split('|').map(|depth| depth.parse().unwrap()).collect();
    assert_eq!((depths.iter().max(), depths.iter().filter(|&&depth| depth == 0).count()), (Some(&2), 1));
}

#[test]
fn the_steps_of_any_shape_set_just_the_pixels_that_are_drawn() {
    let (mut rng, mut traced) = (fastrand::Rng::with_seed(18), 0);
    for _ in 0..300 {
        let mut shape = random_scene::shape(&mut rng);
        shape.style.opacity = 1.0;
        shape.style.stroke = shape.style.stroke.map(|_| Color::BLACK);
        shape.style.fill = shape.style.fill.map(|_| Color::BLACK);
        if matches!(shape.geometry, Geometry::Text(_) | Geometry::Image(_)) {
            continue;
        }
        let scene = scene_of(Mode::Pixel, (400.0, 400.0), [shape]);
        let all = scene.trace(scene.ids().next().unwrap(), Axes::PixelsDown).unwrap();
        let stepped: Pixels = all.iter().flat_map(pixels_of).collect();
        traced += all.len();
        assert_eq!(
            within(&stepped, raster::Window::new(0, 0, 400, 400)),
            ink(&page(&scene)),
            "{:?}",
            scene.shape(1.into())
        );
    }
    assert!(traced > 200);
}

#[test]
fn a_huge_shape_is_traced_on_the_page_or_refused() {
    assert_eq!(traces("drawLine a -900000000 5 900000000 5", false)[0].steps.len(), 600);
    let scene = scene_of(Mode::Pixel, (30_000.0, 100.0), [Shape::line((0.0, 0.0), (1e9, 9.0))]);
    assert_eq!(scene.trace(1.into(), Axes::Scene).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_clip_algorithm_that_cannot_do_the_job_says_what_ran() {
    let warning = |commands: &str| {
        let run = Script::new(format!("{commands}\nsaveCanvas out")).run(Options::default());
        run.messages.iter().map(|message| &*message.text).collect::<String>()
    };
    let (line, polygon) = ("drawLine a 0 0 40 20", "drawPolygon a 0 10 20 11 21 30");
    for (shape, clip, said) in [
        (
            line,
            "clip a 9 0 50 50 Weiler-Atherton",
            "Weiler–Atherton clips only closed shapes, so Liang–Barsky was used",
        ),
        (
            &format!("{polygon}\nfill a"),
            "clip a 9 0 50 50 Liang-Barsky",
            "cannot clip a filled shape, so Weiler–Atherton",
        ),
        (polygon, "clipOutside a 9 0 50 50 Sutherland-Hodgman", "inside of a convex window, so Weiler–Atherton"),
        (polygon, "clip a 20 0 50 50 Weiler-Atherton", "so a general polygon clipper was used"),
        ("drawCircle a 9 9 5", "clip a 9 0 50 50 Cohen-Sutherland", "so a cut at each crossing was used"),
        ("drawText a 0 0 20 words", "clip a 9 0 50 50 Cohen-Sutherland", "so a mask was used"),
    ] {
        let text = warning(&format!("{shape}\n{clip}"));
        assert!(text.contains(said), "{clip}: {text}");
    }
    for (shape, algorithm) in [
        (line, "Cohen-Sutherland"),
        (polygon, "Liang-Barsky"),
        (polygon, "Sutherland-Hodgman"),
        ("drawCircle a 9 9 5", ""),
    ] {
        assert_eq!(warning(&format!("{shape}\nclip a 9 0 50 50 {algorithm}")), "");
    }
}

#[test]
fn an_id_is_the_shapes_name_and_a_bound_name_reaches_any_shape() {
    let script = Script::new("drawLine 线 0 0 9 9\nfloodFill \"the sky\" 50 5\ntranslate \"my box\" 5 0");
    let mut interpreter = script.interpreter(Options::default());
    let mut scene = interpreter.blank_scene();
    let by_hand = scene.add(Shape::rect(100.0, 100.0, 10.0, 10.0)).unwrap();
    for statement in script.statements().map(Result::unwrap) {
        if statement.shape_name().unwrap() == "my box" {
            interpreter.bind(&statement, by_hand);
        }
        assert_eq!(interpreter.run(&statement, &mut scene), Ok(Outcome::Done));
    }
    let names: Vec<_> = scene.ids().map(|id| scene.shape(id).unwrap().name()).collect();
    assert_eq!(names, [None, Some("线"), Some("the sky")]);
    assert_eq!(scene.bounds(&[by_hand]).unwrap().x0, 105.0);
}
