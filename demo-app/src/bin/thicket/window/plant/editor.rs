//! The text beside the plant, with comments dimmed and an error underlined.

use crate::window::ERROR_COLOR;
use demo_app::Error;
use eframe::egui::text::LayoutJob;
use eframe::egui::{self, Color32, FontId, Stroke, TextFormat};
use std::ops::Range;

/// The bytes of `text` that an error is about.
pub(super) fn place_of(error: &Error, text: &str) -> Option<Range<usize>> {
    match error {
        Error::Grammar(error) => error.span().map(|span| span.start..span.end),
        Error::Tree(error) => {
            let mut lines = text.split_inclusive('\n');
            let start: usize = lines.by_ref().take(error.line()? - 1).map(str::len).sum();
            Some(start..start + lines.next()?.trim_end().len())
        }
        _ => None,
    }
}

fn layout(text: &str, fault: Option<&Range<usize>>) -> LayoutJob {
    // An error at the end of a line has no width, so it takes in the character before.
    let fault = fault.map_or(0..0, |at| {
        let start = if at.is_empty() { at.start.saturating_sub(1) } else { at.start };
        text.floor_char_boundary(start)..text.ceil_char_boundary(at.end.min(text.len()))
    });
    let (mut job, mut start) = (LayoutJob::default(), 0);
    for line in text.split_inclusive('\n') {
        let comment = line.trim_start().starts_with("# ") || line.starts_with(';');
        let plain = TextFormat::simple(
            FontId::monospace(12.5),
            if comment { Color32::from_rgb(125, 160, 125) } else { Color32::from_gray(220) },
        );
        let marked = TextFormat {
            underline: Stroke::new(2.0, ERROR_COLOR),
            color: ERROR_COLOR,
            ..plain.clone()
        };
        let [from, to] =
            [fault.start, fault.end].map(|at| at.clamp(start, start + line.len()) - start);
        for (part, format) in
            [(&line[..from], &plain), (&line[from..to], &marked), (&line[to..], &plain)]
        {
            if !part.is_empty() {
                job.append(part, 0.0, format.clone());
            }
        }
        start += line.len();
    }
    if text.is_empty() {
        job.append("", 0.0, TextFormat::simple(FontId::monospace(12.5), Color32::WHITE));
    }
    job
}

pub(super) fn edit(ui: &mut egui::Ui, text: &mut String, fault: Option<&Range<usize>>) {
    let mut layouter = |ui: &egui::Ui, text: &dyn egui::TextBuffer, width: f32| {
        let mut job = layout(text.as_str(), fault);
        job.wrap.max_width = width;
        ui.fonts_mut(|fonts| fonts.layout_job(job))
    };
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let editor = egui::TextEdit::multiline(text)
            .id(egui::Id::unique("editor"))
            .code_editor()
            .layouter(&mut layouter);
        ui.add_sized(ui.available_size(), editor)
    });
}
