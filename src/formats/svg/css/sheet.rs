//! The rules of a file's style sheets, sorted so that an element meets only those that may match it.

use super::condition::{self, Viewer};
use super::element::{Dialect, Element, classes};
use super::syntax::{Declaration, Statement, statements};
use rustc_hash::FxHashMap;
use selectors::SelectorList;
use selectors::matching::{self, MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags};
use selectors::matching::{QuirksMode, SelectorCaches};
use selectors::parser::{Component, ParseRelative, Selector};
use std::ops::Range;

/// Rules within rules.
const DEEPEST: usize = 8;

struct Rule {
    selector: Selector<Dialect>,
    /// Those of later layers win, and those in none win over all.
    layer: usize,
    /// At most how many tests a match takes, on any one element.
    tests: usize,
    declarations: Range<usize>,
}

/// What an element must have for a rule to match it.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Id(String),
    Class(String),
    Tag(String),
    Any,
}

#[derive(Clone, Copy)]
struct Place<'a> {
    selectors: Option<&'a SelectorList<Dialect>>,
    /// The tests that each `&` within them stands for.
    outer_tests: usize,
    layer: usize,
    depth: usize,
}

#[derive(Default)]
pub(super) struct Sheet<'a> {
    rules: FxHashMap<Key, Vec<Rule>>,
    declarations: Vec<Declaration<'a>>,
    layers: FxHashMap<&'a str, usize>,
    caches: SelectorCaches,
    pub has_import: bool,
    /// The families that it brings fonts for.
    pub font_faces: Vec<&'a str>,
}

impl<'a> Sheet<'a> {
    pub fn add(&mut self, text: &'a str, viewer: Viewer) {
        self.add_block(text, Place { selectors: None, outer_tests: 1, layer: usize::MAX, depth: 0 }, viewer);
    }

    fn add_block(&mut self, text: &'a str, place: Place<'_>, viewer: Viewer) {
        if place.depth > DEEPEST {
            return;
        }
        let (mut first, inner) = (self.declarations.len(), Place { depth: place.depth + 1, ..place });
        for Statement { head, block } in statements(text) {
            if block.is_none() && !head.starts_with('@') {
                self.declarations.extend(Declaration::of(head));
                continue;
            }
            self.add_rules(first, place);
            match head.strip_prefix('@') {
                Some(rule) => self.add_at_rule(rule, block.unwrap_or_default(), inner, viewer),
                None => {
                    if let Some(selectors) = parse_selectors(head, place.selectors) {
                        let outer: usize =
                            place.selectors.map_or(1, |outer| outer.slice().iter().map(Selector::len).sum());
                        let outer_tests =
                            place.outer_tests.saturating_mul(outer).saturating_mul(head.matches('&').count().max(1));
                        self.add_block(
                            block.unwrap_or_default(),
                            Place { selectors: Some(&selectors), outer_tests, ..inner },
                            viewer,
                        );
                    }
                }
            }
            first = self.declarations.len();
        }
        self.add_rules(first, place);
    }

    fn add_at_rule(&mut self, rule: &'a str, block: &'a str, place: Place<'_>, viewer: Viewer) {
        let (name, rest) =
            rule.split_at(rule.find(|c: char| !c.is_ascii_alphabetic() && c != '-').unwrap_or(rule.len()));
        match name.to_ascii_lowercase().as_str() {
            "media" if viewer.matches(rest) => self.add_block(block, place, viewer),
            "supports" if condition::is_supported(rest) => self.add_block(block, place, viewer),
            "layer" => {
                let mut layer = 0;
                for name in rest.split(',') {
                    let next = self.layers.len();
                    layer = *self.layers.entry(name.trim()).or_insert(next);
                }
                self.add_block(block, Place { layer, ..place }, viewer);
            }
            "import" => self.has_import = true,
            "font-face" => {
                let all = statements(block).filter_map(|statement| Declaration::of(statement.head));
                let families = all.filter(|declaration| declaration.name == "font-family");
                self.font_faces.extend(families.map(|family| family.value.trim_matches(['"', '\''])));
            }
            _ => {}
        }
    }

    /// For the declarations from `first` on.
    fn add_rules(&mut self, first: usize, place: Place<'_>) {
        let declarations = first..self.declarations.len();
        let Some(selectors) = place.selectors.filter(|_| !declarations.is_empty()) else { return };
        for selector in selectors.slice() {
            let tests = selector.len().saturating_mul(place.outer_tests);
            let rule =
                Rule { selector: selector.clone(), layer: place.layer, tests, declarations: declarations.clone() };
            self.rules.entry(key_of(selector)).or_default().push(rule);
        }
    }

    /// Adds the declarations that apply to `element`, from the weakest to the strongest but for `!important`.
    pub fn matching(&mut self, element: Element<'_>, found: &mut Vec<Declaration<'a>>) {
        if self.rules.is_empty() {
            return;
        }
        let (mode, flags, invalidation) = (MatchingMode::Normal, NeedsSelectorFlags::No, MatchingForInvalidation::No);
        let mut context = MatchingContext::new(mode, None, &mut self.caches, QuirksMode::NoQuirks, flags, invalidation);
        let node = element.node;
        let keys = [Key::Any, Key::Tag(node.tag_name().name().into())].into_iter();
        let keys = keys.chain(node.attribute("id").map(|id| Key::Id(id.into())));
        let keys = keys.chain(classes(node).map(|class| Key::Class(class.into())));
        let spend = |steps: usize| {
            element.steps.set(element.steps.get().saturating_sub(steps as u64));
            element.steps.get() > 0
        };
        let candidates = keys.filter_map(|key| self.rules.get(&key)).flatten().take_while(|rule| spend(rule.tests));
        let mut rules: Vec<&Rule> = candidates
            .filter(|rule| matching::matches_selector(&rule.selector, 0, None, element, &mut context))
            .collect();
        rules.sort_by_key(|rule| (rule.layer, rule.selector.specificity(), rule.declarations.start));
        for rule in rules {
            let declarations = &self.declarations[rule.declarations.clone()];
            if spend(declarations.iter().map(|declaration| 4 + declaration.value.len() / 16).sum()) {
                found.extend_from_slice(declarations);
            }
        }
    }
}

fn parse_selectors(text: &str, outer: Option<&SelectorList<Dialect>>) -> Option<SelectorList<Dialect>> {
    let relative = if outer.is_some() { ParseRelative::ForNesting } else { ParseRelative::No };
    let own = SelectorList::parse(&Dialect, &mut cssparser::Parser::new(text), relative).ok()?;
    Some(outer.map_or_else(|| own.clone(), |outer| own.replace_parent_selector(outer)))
}

fn key_of(selector: &Selector<Dialect>) -> Key {
    let mut key = Key::Any;
    for component in selector.iter() {
        match component {
            Component::ID(id) => return Key::Id(id.0.clone()),
            Component::Class(class) => key = Key::Class(class.0.clone()),
            Component::LocalName(tag) if key == Key::Any => key = Key::Tag(tag.name.0.clone()),
            _ => {}
        }
    }
    key
}
