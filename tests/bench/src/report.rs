//! Collects figures, and prints them.

use std::path::Path;
use std::time::Instant;

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

/// What a process printed: a name and a number on each line.
pub struct Figures(Vec<(String, f64)>);

impl Figures {
    pub fn parse(text: &str) -> Self {
        Self(
            text.lines()
                .filter_map(|line| line.rsplit_once(' '))
                .map(|(name, value)| (name.into(), value.parse().unwrap()))
                .collect(),
        )
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, f64)> {
        self.0.iter().map(|(name, value)| (name.as_str(), *value))
    }
}

impl std::ops::Index<&str> for Figures {
    type Output = f64;

    fn index(&self, name: &str) -> &f64 {
        &self.0.iter().find(|figure| figure.0 == name).unwrap_or_else(|| panic!("{name} was not measured")).1
    }
}

#[derive(Default)]
pub struct Report {
    tsv: String,
    comparisons: String,
    bounds: String,
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

impl Report {
    pub fn compare(&mut self, measure: &str, easel: f64, peer: f64, peer_name: &str, goal: f64) {
        let ratio = peer / easel;
        self.tsv += &format!("{measure}\t{easel:.3}\t{peer:.3}\t{peer_name}\t{ratio:.3}\n");
        self.comparisons += &format!(
            "{measure:<15} {easel:>9.2} {peer:>9.2}  {peer_name:<23} {ratio:>6.2} {goal:>5}  {}\n",
            verdict(ratio >= goal)
        );
    }

    pub fn bound(&mut self, what: &str, value: f64, most: f64) {
        self.bounds += &format!("{what:<48} {value:>8.2} {most:>8.2}  {}\n", verdict(value <= most));
    }

    pub fn finish(&self, tsv: &Path) {
        println!(
            "\n{:<15} {:>9} {:>9}  {:<23} {:>6} {:>5}\n{}",
            "ms or MiB", "Easel", "peer", "", "ratio", "goal", self.comparisons
        );
        println!("{:<48} {:>8} {:>8}\n{}", "", "Easel", "at most", self.bounds);
        std::fs::write(tsv, format!("measure\teasel\tpeer\tpeer_name\tratio\n{}", self.tsv)).unwrap();
    }
}
