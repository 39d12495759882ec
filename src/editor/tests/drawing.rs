use super::*;

#[test]
fn each_figure_fills_the_dragged_box_and_the_tool_stays() {
    let mut desk = Desk::new([]);
    let names = [
        (Tool::Line, "Line"),
        (Tool::Arrow, "Line"),
        (Tool::Connector, "Connector"),
        (Tool::Rectangle, "Rectangle"),
        (Tool::RoundedRectangle, "Rectangle"),
        (Tool::Ellipse, "Ellipse"),
        (Tool::Arc, "Arc"),
    ];
    for (tool, name) in names {
        desk.tool(tool).press((100.0, 200.0)).to((150.0, 150.0));
        assert_eq!(desk.bounds(), Rect::new(100.0, 150.0, 150.0, 200.0), "the preview of {tool:?}");
        desk.to((220.0, 140.0)).release();
        assert_eq!((desk.shape().geometry.name(), desk.bounds()), (name, Rect::new(100.0, 140.0, 220.0, 200.0)));
        assert_eq!((desk.editor.state.tool, desk.shape().style.end_arrow), (tool, tool == Tool::Arrow));
    }
    assert!(
        desk.edits.len() == names.len()
            && desk.edits.iter().all(|edit| edit.kind() == EditKind::Add && edit.added().len() == 1)
    );
}

#[test]
fn shift_constrains_and_alt_draws_from_the_centre() {
    let mut desk = Desk::new([]);
    assert_eq!(
        desk.tool(Tool::Rectangle).holding(SHIFT).drag((100.0, 100.0), (40.0, 130.0)).bounds(),
        Rect::new(40.0, 100.0, 100.0, 160.0)
    );
    assert_eq!(
        desk.tool(Tool::Ellipse).holding(ALT).drag((100.0, 100.0), (140.0, 110.0)).bounds(),
        Rect::new(60.0, 90.0, 140.0, 110.0)
    );
    // The key takes effect at once, with no further motion.
    desk.tool(Tool::Line)
        .holding(Modifiers::default())
        .press((100.0, 100.0))
        .to((200.0, 154.0))
        .holding(SHIFT)
        .release();
    assert!((desk.bounds().size().to_vec2().atan2().to_degrees() - 30.0).abs() < 0.01);
}

#[test]
fn a_chain_is_finished_closed_or_kept_in_every_way() {
    let corners = points(&[(100, 100), (200, 100), (200, 200)]);
    let finished = |tool: Tool, finish: &dyn Fn(&mut Desk) -> &mut Desk| {
        let mut desk = Desk::new([]);
        desk.tool(tool).click(corners[0]).click((50.0, 300.0)).key(Key::Backspace).click(corners[1]).click(corners[2]);
        finish(desk.to((300.0, 300.0)));
        assert_eq!((desk.edits.len(), desk.editor.has_gesture(&desk.history)), (1, false));
        desk.shape().geometry.clone()
    };
    assert_eq!(finished(Tool::Polygon, &|desk| desk.key(Key::Enter)), Geometry::Polygon(corners.clone()));
    assert_eq!(
        finished(Tool::Polyline, &|desk| desk.press_again(corners[2], Button::Primary).release()),
        Geometry::Polyline(corners.clone())
    );
    assert_eq!(
        finished(Tool::Bezier, &|desk| desk.press_again((300.0, 300.0), Button::Secondary)),
        Geometry::Bezier(corners.clone())
    );
    assert_eq!(finished(Tool::Polyline, &|desk| desk.click((106.0, 107.0))), Geometry::Polygon(corners.clone()));
    assert_eq!(finished(Tool::Polyline, &|desk| desk.tool(Tool::Select)), Geometry::Polyline(corners.clone()));
    assert_eq!(finished(Tool::BSpline, &|desk| desk.click((100.0, 100.0))), Geometry::BSpline(corners.repeat(2)));
}

#[test]
fn the_brush_keeps_every_sample_and_its_pressure() {
    let mut desk = Desk::new([]);
    let sample = |x: f64, pressure| Sample { pressure: Some(pressure), ..Point::new(x, 50.0).into() };
    desk.tool(Tool::Brush).send(Input::Press {
        sample: sample(10.0, 0.25),
        button: Button::Primary,
        time: Duration::ZERO,
    });
    desk.send(Input::Motion(vec![sample(11.0, 0.5), sample(20.0, 0.75), sample(30.0, 1.0)]));
    let expected = Geometry::Freehand {
        points: points(&[(10, 50), (11, 50), (20, 50), (30, 50)]),
        pressures: vec![0.25, 0.5, 0.75, 1.0],
    };
    assert_eq!(desk.release().shape().geometry, expected);
}

#[test]
fn the_bucket_the_picker_and_the_whole_eraser() {
    let red = Color::rgb(255, 0, 0);
    let mut desk = Desk::new([
        Shape::rect(10.0, 10.0, 50.0, 50.0),
        Shape::circle((200.0, 200.0), 30.0).with_style(Style::filled(red)),
    ]);
    desk.tool(Tool::Picker).holding(SHIFT).click((200.0, 200.0)).tool(Tool::Bucket).click((30.0, 30.0));
    assert_eq!(desk.editor.state.options.pen.fill, Some(red));
    assert!(desk.is_inked((12.0, 57.0)) && !desk.is_inked((62.0, 30.0)));
    desk.editor.state.options.erase_whole = true;
    assert_eq!(desk.tool(Tool::Eraser).drag((100.0, 200.0), (175.0, 200.0)).edits[1].removed(), [ShapeId(2)]);
}

#[test]
fn the_clip_tool_takes_a_rectangle_or_a_polygon_and_the_selection_if_any() {
    let mut desk = Desk::new([block(0.0, 300.0, 50.0, 50.0), block(0.0, 0.0, 200.0, 200.0)]);
    desk.click((9.0, 9.0)).tool(Tool::Clip).drag((50.0, 50.0), (300.0, 120.0));
    assert_eq!((desk.scene().len(), desk.bounds()), (2, Rect::new(50.0, 50.0, 200.0, 120.0)));
    desk.editor.state.options.clip_keep = Keep::Outside;
    desk.command(Command::SelectNone).click((0.0, 0.0)).click((400.0, 0.0)).click((0.0, 200.0)).key(Key::Enter);
    assert!(desk.is_inked((190.0, 115.0)) && !desk.is_inked((60.0, 60.0)) && desk.is_inked((9.0, 309.0)));
}

#[test]
fn dragging_a_cube_turns_it_in_space() {
    let mut desk = Desk::new([Shape::new(Geometry::Cube {
        center: Point::new(200.0, 200.0),
        size: 100.0,
        orientation: Orientation::from_angles(0.0, 0.0, 0.0),
    })]);
    // An eighth of a turn about the upright axis shows two faces, √2 edges wide in all.
    desk.tool(Tool::Cube).drag((250.0, 200.0), (250.0 + 25.0 * std::f64::consts::PI, 200.0));
    assert!(
        desk.scene().len() == 1 && (desk.bounds().width() - 141.42).abs() < 0.02 && desk.bounds().height() == 100.0
    );
}

#[test]
fn points_snap_to_grid_guides_and_shapes_with_a_cue() {
    let mut desk = Desk::new([Shape::line((303.0, 307.0), (400.0, 400.0))]);
    desk.editor.state.view.inset = super::super::view::RULER;
    desk.editor.state.view.scroll_to(Vec2::ZERO);
    desk.drag((100.0, 5.0), (100.0, 153.0));
    assert_eq!(desk.scene().guides(), [Guide::Horizontal(153.0)]);
    (desk.editor.state.options.snap_to_grid, desk.editor.state.options.snap_to_shapes) = (true, true);
    desk.tool(Tool::Rectangle).press((95.0, 158.0)).to((299.0, 304.0));
    assert!(desk.editor.aids(&desk.history).contains(&super::super::aid::Aid::Snap(Point::new(303.0, 307.0))));
    assert_eq!(desk.release().bounds(), Rect::new(100.0, 153.0, 303.0, 307.0));
    assert_eq!(
        desk.holding(CONTROL).drag((95.0, 158.0), (299.0, 304.0)).bounds(),
        Rect::new(95.0, 158.0, 299.0, 304.0)
    );
    assert_eq!(desk.tool(Tool::Select).drag((600.0, 153.0), (600.0, 8.0)).scene().guides(), []);
}

#[test]
fn a_locked_layer_refuses_drawing_and_says_why() {
    let mut scene = Scene::default();
    scene.update_layer(scene.top_layer(), |layer| layer.locked = true).unwrap();
    let mut desk = Desk::of(scene);
    for tool in [Tool::Line, Tool::Polygon, Tool::Brush, Tool::Text, Tool::Bucket] {
        desk.tool(tool).drag((10.0, 10.0), (90.0, 90.0));
        assert!(desk.scene().is_empty() && desk.editor.hint(&desk.history).contains("is locked"), "{tool:?}");
    }
}

#[test]
fn every_kind_of_point_can_be_dragged() {
    let center = Point::new(200.0, 200.0);
    let reshaped = |geometry: Geometry, from: (f64, f64), to: (f64, f64)| {
        let mut desk = Desk::new([Shape::new(geometry)]);
        desk.command(Command::SelectAll).tool(Tool::Points).drag(from, to).shape().geometry.clone()
    };
    let (rect, radii) = (Rect::new(100.0, 100.0, 300.0, 200.0), Vec2::new(80.0, 40.0));
    assert_eq!(
        reshaped(Shape::line(center, (300.0, 200.0)).geometry, (302.0, 201.0), (312.0, 251.0)),
        Shape::line(center, (310.0, 250.0)).geometry
    );
    assert_eq!(
        reshaped(Geometry::Rect { rect, radius: 0.0 }, (300.0, 100.0), (275.0, 90.0)),
        Geometry::Rect { rect, radius: 25.0 }
    );
    assert_eq!(
        reshaped(Geometry::Ellipse { center, radii }, (200.0, 160.0), (205.0, 150.0)),
        Geometry::Ellipse { center, radii: Vec2::new(80.0, 50.0) }
    );
    let quarter = std::f64::consts::FRAC_PI_2;
    let arc = |sweep| Geometry::Arc { center, radii, start: 0.0, sweep };
    assert_eq!(reshaped(arc(quarter), (200.0, 240.0), (100.0, 200.0)), arc(2.0 * quarter));
    let path = |text| Geometry::Path(BezPath::from_svg(text).unwrap());
    assert_eq!(
        reshaped(path("M0 0C50 0 100 50 100 100C100 150 0 0 9 9"), (100.0, 100.0), (110.0, 100.0)),
        path("M0 0C50 0 110 50 110 100C110 150 0 0 9 9")
    );
}

#[test]
fn vertices_are_added_and_removed() {
    let triangle = points(&[(100, 100), (300, 100), (100, 300)]);
    let mut desk = Desk::new([Shape::polygon(triangle.clone())]);
    desk.tool(Tool::Points).double_click((101.0, 200.0));
    assert_eq!(desk.shape().geometry, Geometry::Polygon(points(&[(100, 100), (300, 100), (100, 300), (100, 200)])));
    desk.click((100.0, 200.0)).key(Key::Delete).double_click((300.0, 100.0));
    assert_eq!(desk.shape().geometry, Geometry::Polygon(triangle));
    assert!(desk.editor.hint(&desk.history).contains("cannot do without"));
}

#[test]
fn a_closed_curve_takes_the_fill_and_stays_closed_when_its_points_are_edited() {
    for tool in [Tool::Bezier, Tool::BSpline] {
        let mut desk = Desk::new([]);
        desk.tool(tool).restyle(StyleChange::Fill(Some(Color::BLACK)));
        for at in [(100.0, 100.0), (400.0, 100.0), (400.0, 400.0), (250.0, 450.0), (100.0, 400.0), (100.0, 100.0)] {
            desk.click(at);
        }
        assert!(desk.is_inked((220.0, 250.0)), "{tool:?}");
        let before = desk.shape().clone();
        desk.tool(Tool::Points).click((220.0, 250.0)).drag((100.0, 100.0), (60.0, 80.0));
        assert!(desk.is_inked((220.0, 250.0)) && *desk.shape() != before, "{tool:?}");
        let before = desk.shape().clone();
        assert!(desk.key(Key::Delete).shape().is_solid() && *desk.shape() != before, "{tool:?}");
    }
}

#[test]
fn a_very_long_brush_stroke_keeps_every_point() {
    let mut desk = Desk::new([]);
    desk.tool(Tool::Brush).press((10.0, 10.0));
    let at = |step: u32| Point::new(f64::from(10 + step % 400), f64::from(10 + step / 400));
    let samples = |steps: std::ops::Range<u32>| Input::Motion(steps.map(|step| at(step).into()).collect());
    desk.send(samples(1..20_000));
    for step in 20_000..20_003 {
        desk.send(samples(step..step + 1));
    }
    desk.release();
    let Geometry::Freehand { points, .. } = &desk.shape().geometry else { panic!("not a brush stroke") };
    assert_eq!((points.len(), points.last()), (20_003, Some(&at(20_002))));
}
