//! The cascade: which value each property of an element has, from its attributes, the sheets and its `style`.
//!
//! usvg knows only the CSS of SVG 1.1, and tries every rule on every element.

mod condition;
mod element;
mod property;
mod sheet;
mod syntax;
mod value;

pub(super) use property::{Property, Role, named};
pub(super) use value::{ROOT_FONT_SIZE, color_of, pixels};

use super::Warnings;
use crate::translation::tr;
use crate::{Error, Result};
use condition::Viewer;
use element::Element;
use kurbo::Size;
use rustc_hash::FxHashMap;
use sheet::Sheet;
use std::cell::Cell;
use syntax::{Declaration, statements};
use usvg::roxmltree::Node;

/// Matching a rule or following a variable takes some steps. This many take a few seconds.
const MOST_STEPS: u64 = 200_000_000;

/// The properties of one element.
pub(super) struct Style<'a> {
    pub node: Node<'a, 'a>,
    parent: Option<&'a Style<'a>>,
    /// Those that it has itself, with values that usvg can read.
    pub values: Vec<(&'static Property, String)>,
    variables: FxHashMap<&'a str, &'a str>,
}

impl<'a> Style<'a> {
    /// It and those around it, from the inside.
    pub fn lineage(&self) -> impl Iterator<Item = &Style<'a>> {
        std::iter::successors(Some(self), |style| style.parent)
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let found = self.values.iter().find(|(property, value)| property.name == name && value != "inherit");
        found.map(|(_, value)| value.as_str())
    }

    pub fn inherited(&self, name: &str) -> Option<&str> {
        self.lineage().find_map(|style| style.get(name))
    }

    fn set(&mut self, (property, value): property::Setting) {
        self.values.retain(|(other, _)| other.name != property.name);
        self.values.extend(value.map(|value| (property, value)));
    }
}

pub(super) struct Cascade<'a> {
    sheet: Sheet<'a>,
    steps: Cell<u64>,
    warnings: &'a Warnings,
}

impl<'a> Cascade<'a> {
    /// `sheets` are the texts of a file's style sheets with their `media`, and `size` is its picture's.
    pub fn new(sheets: &'a [(String, &str)], size: Size, warnings: &'a Warnings) -> Self {
        let (mut sheet, viewer) = (Sheet::default(), Viewer { size });
        for (text, _) in sheets.iter().filter(|(_, media)| viewer.matches(media)) {
            sheet.add(text, viewer);
        }
        if sheet.has_import {
            warnings.add(super::LINKED_SHEET);
        }
        Self { sheet, steps: Cell::new(MOST_STEPS), warnings }
    }

    /// The families for which the file brings or links to fonts.
    pub fn font_faces(&self) -> Vec<String> {
        self.sheet.font_faces.iter().map(|&family| family.into()).collect()
    }

    pub fn style_of<'s>(&mut self, node: Node<'s, 's>, parent: Option<&'s Style<'s>>) -> Result<Style<'s>>
    where
        'a: 's,
    {
        let is_property = |name: &str| named(name).is_some_and(|property| property.role == Role::Presentation);
        let attributes = node.attributes().filter(|own| own.namespace().is_none() && is_property(own.name()));
        let mut all: Vec<Declaration<'s>> = attributes
            .map(|own| Declaration { name: own.name(), value: own.value().trim(), is_important: false })
            .collect();
        let mut matched = Vec::new();
        self.sheet.matching(Element { node, steps: &self.steps }, &mut matched);
        all.extend(matched);
        all.extend(statements(node.attribute("style").unwrap_or_default()).filter_map(|one| Declaration::of(one.head)));
        all.sort_by_key(|declaration| declaration.is_important);

        let variables = all.iter().filter(|one| one.name.starts_with("--")).map(|one| (one.name, one.value)).collect();
        let mut style = Style { node, parent, values: Vec::new(), variables };
        for declaration in all {
            self.apply(declaration, &mut style);
        }
        if self.steps.get() == 0 {
            return Err(Error::limit(tr!("its style sheets are past the limit of 200 million steps to apply")));
        }
        Ok(style)
    }

    fn apply(&self, Declaration { name, value, .. }: Declaration<'_>, style: &mut Style<'_>) {
        let name = name.to_ascii_lowercase();
        if !property::is_known(&name) || self.steps.get() == 0 {
            return;
        }
        let mut left = value::Allowance::default();
        let allowed = left.bytes;
        let computed = value::compute(value, Some(style), &mut left);
        self.steps.set(self.steps.get().saturating_sub((allowed - left.bytes) as u64));
        let settings = computed.as_deref().map(|computed| property::longhands(&name, computed)).unwrap_or_default();
        if settings.is_empty() {
            // A word that is not understood is none to a browser either. A function may be.
            let is_for_svg = named(&name).is_some_and(|property| property.role != Role::Other);
            if is_for_svg && computed.is_some_and(|computed| computed.contains('(')) {
                let value: String = value.chars().take(60).collect();
                self.warnings.add(&tr!("“{name}: {value}” is not understood, and was passed over", name, value));
            } else if let Some(property) = named(&name).filter(|_| value.contains("var(")) {
                // It has won the cascade by the time that its variable turns out to be useless.
                style.set((property, None));
            }
        }
        for setting in settings {
            style.set(setting);
        }
    }
}
