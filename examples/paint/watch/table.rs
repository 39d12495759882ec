//! The table of an algorithm's variables, with a row for each step.

use easel::gtk::{self, gio, prelude::*};
use easel::trace::Trace;
use std::rc::Rc;

fn rows_of(table: &gtk::ColumnView) -> Option<gtk::SingleSelection> {
    table.model().and_downcast()
}

pub fn set_up(table: &gtk::ColumnView) -> gtk::SingleSelection {
    let rows = gtk::SingleSelection::builder().autoselect(false).can_unselect(true).build();
    table.set_model(Some(&rows));
    rows
}

/// The rows hold nothing: each cell looks its value up by its position.
pub fn fill(table: &gtk::ColumnView, trace: Option<&Rc<Trace>>) {
    let Some(rows) = rows_of(table) else { return };
    rows.set_model(gio::ListModel::NONE);
    while let Some(column) = table.columns().item(0).and_downcast::<gtk::ColumnViewColumn>() {
        table.remove_column(&column);
    }
    let Some(trace) = trace else { return };
    for (index, title) in trace.columns.iter().enumerate() {
        table.append_column(&column(title, index, trace.clone()));
    }
    rows.set_model(Some(&trace.steps.iter().map(|_| "").collect::<gtk::StringList>()));
}

/// Keeps a line from breaking within a point's brackets, or at an arrow.
pub fn unbroken(text: &str) -> String {
    let join = |part: &str| match part.split_once(')') {
        Some((inside, rest)) => format!("{}){rest}", inside.replace(' ', "\u{a0}")),
        None => part.into(),
    };
    text.split('(').map(join).collect::<Vec<_>>().join("(").replace(" → ", "\u{a0}→\u{a0}")
}

fn column(title: &str, index: usize, trace: Rc<Trace>) -> gtk::ColumnViewColumn {
    let values = || trace.steps.iter().map(|step| &step.values[index]);
    // Numbers are lined up by their ends, and a list of points wraps.
    let width = values().map(|value| value.chars().count()).max().unwrap_or(0) as i32;
    let is_numbers = values().all(|value| value.is_empty() || value.parse::<f64>().is_ok());
    let factory = gtk::SignalListItemFactory::new();
    factory.connect_setup(move |_, item| {
        let label = gtk::Label::builder().xalign(if is_numbers { 1.0 } else { 0.0 }).css_classes(["numeric"]).build();
        label.set_width_chars(if is_numbers { width } else { -1 });
        label.set_wrap(!is_numbers);
        label.set_halign(gtk::Align::Start);
        item.set_property("child", label);
    });
    factory.connect_bind(move |_, item| {
        if let Some(item) = item.downcast_ref::<gtk::ListItem>()
            && let Some(label) = item.child().and_downcast::<gtk::Label>()
            && let Some(step) = trace.steps.get(item.position() as usize)
        {
            label.set_text(&unbroken(&step.values[index]));
        }
    });
    gtk::ColumnViewColumn::builder().title(title).factory(&factory).expand(true).build()
}

/// Highlights a row and scrolls to it.
pub fn select(table: &gtk::ColumnView, row: Option<usize>) {
    let Some(rows) = rows_of(table).filter(|rows| rows.n_items() > 0) else { return };
    rows.set_selected(row.map_or(gtk::INVALID_LIST_POSITION, |row| row as u32));
    // Before GTK 4.12, only the list within the table can be told to scroll.
    let list =
        std::iter::successors(table.first_child(), gtk::Widget::next_sibling).find(|child| child.is::<gtk::ListView>());
    if let Some(list) = list {
        list.activate_action("list.scroll-to-item", Some(&(row.unwrap_or(0) as u32).to_variant())).ok();
    }
}
