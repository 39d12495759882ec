// A tool with a preview, a constrained move, a menu and an underlay, in GJS.
import Easel from 'gi://Easel?version=1.0';
import Gdk from 'gi://Gdk?version=4.0';
import Gio from 'gi://Gio';
import Graphene from 'gi://Graphene';
import Gtk from 'gi://Gtk?version=4.0';

const blue = new Gdk.RGBA({red: 0, green: 0, blue: 1, alpha: 1});
const app = new Gtk.Application();
app.connect('activate', () => {
    const canvas = new Easel.Canvas({show_page: false});
    const document = canvas.document;
    let box = 0, isDrawing = false;
    canvas.connect('shape-pressed', (_, event) => {
        isDrawing = event.get_button() === 1 && event.get_shape() === 0;
        if (isDrawing) {
            document.begin_batch('Draw');
            [box] = document.add_rects([...event.get_start(), 0, 0], null);
            document.set_fill(box, blue);
        }
        return isDrawing;
    });
    canvas.connect('shape-motion', (_, event) => {
        const [[x0, y0], [x1, y1]] = [event.get_start(), event.get_point()];
        return isDrawing && document.set_geometry(box, [x0, y0, x1 - x0, y1 - y0, 0]);
    });
    canvas.connect('shape-released', () => {
        if (isDrawing)
            document.end_batch();
        isDrawing = false;
    });
    canvas.connect('move-requested', (_, move) => move.set_target(move.get_target()[0], move.get_origin()[1]));
    canvas.connect('edited', (_, edit) => {
        const label = edit.get_label();
        print(`${label}: ${label === 'Draw' ? document.get_geometry(box) : document.get_position(box)}`);
    });
    canvas.connect('menu-requested', (_, event) => {
        print(`menu for ${event.get_shape()}`);
        return new Gio.Menu();
    });
    canvas.connect('paint-under', (_, snapshot) => snapshot.append_color(blue, new Graphene.Rect().init(0, 0, 600, 40)));
    new Gtk.ApplicationWindow({application: app, child: canvas}).present();
});
app.run([]);
