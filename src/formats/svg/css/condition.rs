//! `@media` and `@supports`, as a browser with a light theme would answer them.

use super::syntax::{Declaration, Kind, list, words};
use super::{property, value};
use kurbo::Size;

const DEEPEST: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Viewer {
    pub size: Size,
}

impl Viewer {
    pub fn matches(self, queries: &str) -> bool {
        list(&queries.to_ascii_lowercase()).into_iter().any(|query| holds(query, &|test| self.has(test), 0))
    }

    fn has(self, test: &str) -> bool {
        let side = |name: &str| match name.trim() {
            "width" => Some(self.size.width),
            "height" => Some(self.size.height),
            other => value::pixels(other, 16.0),
        };
        if let Some((name, wanted)) = test.split_once(':') {
            let compare = |prefix: &str| Some((side(name.trim().strip_prefix(prefix)?)?, side(wanted)?));
            return compare("min-").is_some_and(|(own, least)| own >= least)
                || compare("max-").is_some_and(|(own, most)| own <= most)
                || matches!(wanted.trim(), "light" | "no-preference" | "none" | "srgb");
        }
        let Some(at) = test.find(['<', '>']) else { return test.trim() == "color" };
        let (left, right) = (side(&test[..at]), side(test[at + 1..].trim_start_matches('=')));
        let Some((left, right)) = left.zip(right) else { return false };
        if left == right { test.contains('=') } else { (left < right) == test.contains('<') }
    }
}

pub(super) fn is_supported(condition: &str) -> bool {
    let is_valid = |test: &str| {
        let Some(Declaration { name, value, .. }) = Declaration::of(test) else { return false };
        let computed = value::compute(value, None, &mut value::Allowance::default());
        name.starts_with("--") || computed.is_some_and(|value| !property::longhands(name, &value).is_empty())
    };
    holds(&condition.to_ascii_lowercase(), &is_valid, 0)
}

/// Tests in brackets, joined by `not`, `and` and `or`.
fn holds(condition: &str, test: &dyn Fn(&str) -> bool, depth: usize) -> bool {
    let (mut is_negated, mut is_any, mut results) = (false, false, Vec::new());
    for word in words(condition) {
        match (word.kind, word.text) {
            (Kind::Function { name: "", arguments }, _) if depth < DEEPEST => {
                let is_compound =
                    words(arguments).next().is_some_and(|first| first.text == "not" || first.text.starts_with('('));
                results.push(if is_compound { holds(arguments, test, depth + 1) } else { test(arguments) });
            }
            (_, "not") => is_negated = true,
            (_, "or") => is_any = true,
            (_, "and" | "only") => {}
            (_, medium) => results.push(matches!(medium, "screen" | "all") || medium.starts_with("selector(")),
        }
    }
    is_negated != if is_any { results.contains(&true) } else { !results.contains(&false) }
}
