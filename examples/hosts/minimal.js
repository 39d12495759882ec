#!/usr/bin/env -S gjs -m
// A canvas and its signals in GJS.
import Easel from 'gi://Easel?version=1.0';
import Gtk from 'gi://Gtk?version=4.0';

const app = new Gtk.Application();
app.connect('activate', () => {
    const canvas = new Easel.Canvas();
    canvas.connect('edited', (_, edit) => print(`edited: ${edit.get_label()}`));
    canvas.connect('selection-changed', () => print(`selected: ${canvas.get_selection().length}`));
    canvas.document.add_circle(200, 150, 60);
    new Gtk.ApplicationWindow({application: app, child: canvas}).present();
});
app.run([]);
