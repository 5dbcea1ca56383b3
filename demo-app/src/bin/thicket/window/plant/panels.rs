//! The controls on both sides of the plant.

use super::{Form, Workbench, editor, knobs};
use crate::window::{figures, show_error};
use demo_app::Impostor;
use eframe::egui::{self, Key, Modifiers, Slider};

const HELP: &str = "Drag to orbit, shift-drag or right-drag to pan, scroll to zoom.\nEsc closes. Drop a file here to open it.";

impl Workbench {
    pub(super) fn text_panel(&mut self, ui: &mut egui::Ui) {
        let Some(source) = &mut self.source else { return };
        let mut save =
            ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::S)).then_some(false);
        ui.horizontal(|ui| {
            save = save.or(ui.button("Save").on_hover_text("Ctrl+S").clicked().then_some(false));
            ui.label(format!(
                "{}{}",
                source.path.display(),
                if source.is_unsaved() { " (edited)" } else { "" }
            ));
        });
        if source.conflict {
            show_error(ui, "The file on disk has other text.");
            ui.horizontal(|ui| {
                save = save.or(ui.button("Overwrite it with mine").clicked().then_some(true));
                if ui.button("Drop mine and load it").clicked() {
                    source.reload();
                }
            });
        }
        if let Some(overwrite) = save {
            self.notice = source.save(overwrite).err().map(|error| error.to_string());
        }
        egui::Panel::bottom("messages").show(ui, |ui| {
            self.fault.iter().for_each(|fault| show_error(ui, &fault.0));
            self.facts
                .iter()
                .flat_map(|facts| &facts.warnings)
                .take(3)
                .for_each(|warning| drop(ui.weak(egui::RichText::new(warning).monospace())));
            ui.weak(if self.growing.is_busy() { "Growing…" } else { " " });
        });
        editor::edit(ui, &mut source.text, self.fault.as_ref().and_then(|fault| fault.1.as_ref()));
    }

    fn growth(&mut self, ui: &mut egui::Ui) {
        let Some(facts) = &self.facts else { return };
        let mut seed = self.overrides.seed.unwrap_or(facts.species.seed());
        if ui
            .add(Slider::new(&mut seed, 0..=100).clamping(egui::SliderClamping::Never).text("seed"))
            .changed()
        {
            self.overrides.seed = Some(seed);
        }
        ui.add(Slider::new(&mut self.count, 1..=6).text("seeds in a row"));
        let Some(own) = self.own_steps else { return };
        let mut steps = self.overrides.steps.unwrap_or(own);
        if ui
            .add(
                Slider::new(&mut steps, 0..=own + (own / 4).max(2))
                    .clamping(egui::SliderClamping::Never)
                    .text("steps"),
            )
            .changed()
        {
            (self.overrides.steps, self.playing) =
                (Some(steps).filter(|&steps| steps != own), None);
        }
        if ui.add(egui::Button::new("Watch it grow").selected(self.playing.is_some())).clicked() {
            self.playing = self.playing.xor(Some(0.0));
            self.overrides.steps = self.playing.map(|_| 0);
        }
    }

    fn forms(&mut self, ui: &mut egui::Ui) {
        ui.horizontal_wrapped(|ui| {
            ui.selectable_value(&mut self.form, Form::Mesh, "mesh");
            for &impostor in Impostor::ALL {
                let name = format!("{impostor:?}").to_lowercase();
                ui.selectable_value(&mut self.form, Form::Impostor(impostor), name);
            }
            ui.selectable_value(&mut self.form, Form::Skeleton, "skeleton");
        });
        if ui.add(Slider::new(&mut self.level, 1..=5).text("section level")).changed() {
            self.form = Form::Impostor(Impostor::Sections);
        }
        let slider = Slider::new(&mut self.distance, 1.0..=100.0)
            .logarithmic(true)
            .max_decimals(1)
            .text("sizes away");
        if ui
            .add(slider)
            .on_hover_text("Plays the changes of level without moving the camera")
            .changed()
        {
            self.form = Form::ByDistance;
        }
        ui.horizontal(|ui| {
            ui.checkbox(&mut self.boxes, "boxes");
            ui.checkbox(&mut self.atlas_shown, "atlas");
            self.orbit.take_if(|_| ui.button("Fit the view").clicked());
        });
    }

    pub(super) fn control_panel(&mut self, ui: &mut egui::Ui) {
        self.growth(ui);
        ui.separator();
        self.forms(ui);
        ui.separator();
        if let Some(facts) = &self.facts {
            let timings = self.studio.baker.timings();
            let ms = |time: std::time::Duration| format!("{:.0} ms", time.as_secs_f64() * 1e3);
            figures(
                ui,
                &[
                    (
                        "triangles",
                        format!("{}; {} drawn", facts.triangles, self.studio.stats.triangles),
                    ),
                    ("quads by level", facts.quads.map(|quads| quads.to_string()).join(" ")),
                    ("fit, record", format!("{}, {}", ms(timings.fitting), ms(timings.recording))),
                    ("draw, filter", format!("{}, {}", ms(timings.drawing), ms(timings.filtering))),
                ],
            );
            ui.horizontal(|ui| {
                ui.add(egui::TextEdit::singleline(&mut self.export).desired_width(150.0))
                    .on_hover_text(".glb or .obj; .svg for a grammar; .tsp for a tree");
                if ui.button("Export").clicked() {
                    let (species, path) = (facts.species.clone(), self.export.clone());
                    self.exporting.start(move || {
                        crate::export::plant(&species, path.as_ref())
                            .map_or_else(|error| error.to_string(), |()| format!("Wrote {path}"))
                    });
                }
            });
        }
        self.notice.iter().for_each(|notice| drop(ui.label(notice)));
        self.fault
            .iter()
            .filter(|_| self.source.is_none())
            .for_each(|fault| show_error(ui, &fault.0));
        ui.weak(HELP);
        ui.separator();
        let (Some(facts), Some(source)) = (&mut self.facts, &mut self.source) else { return };
        for knob in &mut facts.knobs {
            if knob.ui(ui) {
                self.overrides.constants.retain(|constant| constant.0 != knob.name);
                if !knobs::rewrite(&mut source.text, &knob.name, knob.value) {
                    self.overrides.constants.push((knob.name.clone(), knob.value));
                }
            }
        }
    }
}
