//! A slider for each `#define` or parameter. It rewrites the number in the text, so saving keeps it.

use demo_app::Species;
use eframe::egui::{self, Slider, SliderClamping};
use std::ops::{Range, RangeInclusive};

#[derive(Clone)]
pub(super) struct Knob {
    pub name: String,
    pub value: f64,
    /// The values that it can have, and those that the slider spans.
    limits: RangeInclusive<f64>,
    span: RangeInclusive<f64>,
    whole: bool,
}

impl Knob {
    fn new(name: String, value: f64, limits: RangeInclusive<f64>, whole: bool) -> Self {
        let is_angle =
            ["Angle", "Rotate", "Curve"].iter().any(|word| name.contains(word)) && !whole;
        let reach = (value.abs() * 2.0).max(if is_angle {
            180.0
        } else if whole {
            10.0
        } else if value == 0.0 {
            1.0
        } else {
            0.0
        });
        let signed = value < 0.0 || limits.start().is_finite();
        let span =
            (if signed { -reach } else { 0.0 }).max(*limits.start())..=reach.min(*limits.end());
        Self { name, value, limits, span, whole }
    }

    pub(super) fn of(species: &Species) -> Vec<Self> {
        let constants = species
            .grammar()
            .and_then(|grammar| grammar.settings().ok())
            .map(|settings| settings.constants);
        let defines = constants
            .into_iter()
            .flatten()
            .map(|(name, value)| Self::new(name, value, f64::NEG_INFINITY..=f64::INFINITY, false));
        let parameters =
            species.parameters().into_iter().flat_map(spline_trees::Species::parameters).map(
                |known| {
                    let wide = |value: &f32| value.to_string().parse().unwrap_or(0.0);
                    Self::new(
                        known.name,
                        wide(&known.value),
                        wide(known.range.start())..=wide(known.range.end()),
                        known.whole,
                    )
                },
            );
        defines.chain(parameters).collect()
    }

    /// Keeps the span that it had, so that a slider does not run away under the mouse.
    pub(super) fn follow(&mut self, old: &[Self]) {
        if let Some(old) =
            old.iter().find(|old| old.name == self.name && old.span.contains(&self.value))
        {
            self.span = old.span.clone();
        }
    }

    /// Returns whether it was moved.
    pub(super) fn ui(&mut self, ui: &mut egui::Ui) -> bool {
        let slider = Slider::new(&mut self.value, self.span.clone())
            .clamping(SliderClamping::Never)
            .text(&self.name);
        let moved = ui.add(if self.whole { slider.integer() } else { slider }).changed();
        self.value = self.value.clamp(*self.limits.start(), *self.limits.end());
        moved
    }
}

/// Where a line gives the value of `name`: after `#define name`, after `name=`, or in XML's `value`.
fn value_in(line: &str, name: &str) -> Option<Range<usize>> {
    let defined = || {
        line.trim_start()
            .strip_prefix("#define")?
            .trim_start()
            .strip_prefix(name)?
            .strip_prefix([' ', '\t', '='])
    };
    let keyed = || {
        line.split_once('=')
            .filter(|(key, _)| key.trim().eq_ignore_ascii_case(name))
            .map(|pair| pair.1)
    };
    let tagged = || {
        let named =
            ['\'', '"'].iter().any(|quote| line.contains(&format!("name={quote}{name}{quote}")));
        line.split_once("value=").filter(|_| named)?.1.get(1..)
    };
    let rest = defined().or_else(keyed).or_else(tagged)?.trim_start();
    let end = ["/*", "#", ";", "'", "\""]
        .iter()
        .filter_map(|mark| rest.find(mark))
        .min()
        .unwrap_or(rest.len());
    let start = line.len() - rest.len();
    Some(start..start + rest[..end].trim_end().len())
}

/// Gives `name` another value in `text`. Returns whether the text has a place for it.
pub(super) fn rewrite(text: &mut String, name: &str, value: f64) -> bool {
    let lines = text
        .split_inclusive('\n')
        .scan(0, |start, line| Some((std::mem::replace(start, *start + line.len()), line)));
    let places = lines.filter_map(|(start, line)| {
        value_in(line, name).map(|at| start + at.start..start + at.end)
    });
    let section = name
        .chars()
        .next()
        .filter(char::is_ascii_digit)
        .map_or("General".into(), |digit| format!("ParamLevel{digit}"));
    if let Some(place) = places.last() {
        text.replace_range(place, &value.to_string());
    } else if let Some(end) = text.rfind("</species>") {
        text.insert_str(end, &format!("  <param name='{name}' value='{value}'/>\n  "));
    } else if let Some(heading) = text.find(&format!("[{section}]\n")) {
        text.insert_str(heading + section.len() + 3, &format!("{name}={value}\n"));
    } else if text.to_lowercase().contains("[general]") {
        *text += &format!("\n[{section}]\n{name}={value}\n");
    } else {
        return false;
    }
    true
}

#[test]
fn a_slider_rewrites_only_its_own_number() {
    for (before, name, after) in [
        ("#define ab 1\n#define a  2*ab # why\n", "a", "#define ab 1\n#define a  0.5 # why\n"),
        ("[General]\nscaleV=1\nscale = 3\n", "Scale", "[General]\nscaleV=1\nscale = 0.5\n"),
        ("[General]\nScale=3\n", "Flare", "[General]\nFlare=0.5\nScale=3\n"),
        ("<param name='Ratio' value='2'/>", "Ratio", "<param name='Ratio' value='0.5'/>"),
    ] {
        let mut text = before.to_string();
        assert!(rewrite(&mut text, name, 0.5) && text == after, "{text}");
    }
}
