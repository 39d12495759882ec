//! Reading what is typed into a number field.

use easel::gtk::{self, prelude::*};

/// A number with a decimal point or a decimal comma, whatever the locale.
fn parse(text: &str) -> Option<f64> {
    let text = text.trim().replace(',', ".").replace('−', "-");
    // Rust would also read `inf` and `1e5`, and an "e" is more likely a key meant for the drawing.
    let is_plain = text.chars().all(|character| character.is_ascii_digit() || ".+-".contains(character));
    text.parse().ok().filter(|number: &f64| is_plain && number.is_finite())
}

/// What `text` means in `field`. One of the class `length` takes a share of its value, such as “25%”.
fn read(text: &str, field: &gtk::SpinButton) -> Option<f64> {
    match text.trim().strip_suffix('%') {
        Some(share) if field.has_css_class("length") => Some(field.value() * parse(share)? / 100.0),
        Some(number) if field.has_css_class("per-cent") => parse(number),
        _ => parse(text),
    }
}

pub fn show(field: &gtk::SpinButton, value: f64) {
    // Rounding error must not show as “-0.0”.
    let value = if value.abs() < 1e-9 { 0.0 } else { value };
    // Setting even the same value would throw away what is being typed.
    if field.value() != value {
        field.set_value(value);
    }
}

/// Makes `field` keep its value when it is given one that makes no sense. GTK would take that for 0.
pub fn guard(field: &gtk::SpinButton) {
    // A numeric field drops the keys that it does not know, and so reads "1,5" as 15.
    field.set_numeric(false);
    field.connect_input(|field| {
        let (least, _) = field.range();
        Some(Ok(read(&field.text(), field).filter(|&number| number >= least).unwrap_or(field.value())))
    });
    // Where there is no room for the two buttons, the arrow keys and the wheel still step.
    if field.has_css_class("bare") {
        for child in std::iter::successors(field.first_child(), gtk::Widget::next_sibling) {
            child.set_visible(!child.is::<gtk::Button>());
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_decimal_comma_is_read_and_nonsense_is_not() {
        assert_eq!([" 12,5 ", "12.5", "−3", "+,5"].map(super::parse), [12.5, 12.5, -3.0, 0.5].map(Some));
        for nonsense in ["", "abc", "12abc", "2.0e", "1e5", "nan", "inf", "-", "1,234.5", "1 2", &"9".repeat(400)] {
            assert_eq!(super::parse(nonsense), None, "{nonsense}");
        }
    }
}
