//! Reads a view file. Its camera and lights are not ours, and are passed over.

use super::preprocess::Preprocessor;
use super::shapes::{self, numbers};
use super::{read_beside, within};
use crate::cpfg::{Tropism, View};
use crate::error::{Error, ErrorKind};
use crate::options::Options;
use crate::syntax::{At, Key, Script, Syntax};

/// All that the files beside a model say.
pub(super) struct Setting {
    pub view: View,
    pub syntax: Syntax,
    pub script: Script,
    /// The names of the functions, in order.
    pub functions: Vec<String>,
    /// The tropism of the old keys, which comes before any other.
    old: Tropism,
    /// What `line style` says of pixels, and else what the unit of the first width says.
    pixels: [Option<bool>; 2],
}

impl Tropism {
    fn new(torque: bool) -> Self {
        Self { direction: [0.0, 1.0, 0.0], angle: 0.0, elasticity: 0.0, step: 0.0, torque }
    }
}

pub(super) fn read(options: &Options) -> Result<Setting, Error> {
    let view = View {
        color: 1.0,
        color_step: 1.0,
        width_step: 1.0,
        sides: 8,
        colors: Vec::new(),
        tropisms: Vec::new(),
        contours: Vec::new(),
        surfaces: Vec::new(),
    };
    let (syntax, script) = Default::default();
    let mut setting = Setting {
        view,
        syntax,
        script,
        functions: Vec::new(),
        old: Tropism::new(false),
        pixels: [None; 2],
    };
    setting.set(Key::Angle, 45.0);
    setting.set(Key::Width, 1.0);
    let companion = |extension: &str| options.files.as_ref()?.companion(extension);
    match companion("v") {
        Some(name) => {
            let text = read_beside(options, &name, |files| files.text(&name))?;
            setting.lines(&text, &name, options).map_err(|error| within(&name, error))?;
        }
        None => setting.syntax.notes.push((
            "there is no view file (`.v`) beside this model; the angle is 45°".into(),
            None,
        )),
    }
    if let Some(name) = companion("mat").or_else(|| companion("map")) {
        let bytes = read_beside(options, &name, |files| files.bytes(&name))?;
        let colors = if name.to_lowercase().ends_with("mat") {
            shapes::materials(&bytes)
        } else {
            shapes::color_map(&bytes)
        };
        let wrong = || {
            ErrorKind::Invalid(format!(
                "{name}: expected 768 bytes of colours, or 15 for each material"
            ))
        };
        setting.view.colors = colors.ok_or_else(wrong)?;
    }
    if setting.view.tropisms.is_empty() || setting.old != Tropism::new(false) {
        setting.view.tropisms.insert(0, setting.old);
    }
    setting.syntax.width_in_pixels = setting.pixels[0].or(setting.pixels[1]).unwrap_or(true);
    Ok(setting)
}

impl Setting {
    fn set(&mut self, key: Key, value: f64) {
        self.syntax.numbers.insert(key, (vec![value.into()], At::default()));
    }

    fn lines(&mut self, text: &str, name: &str, options: &Options) -> Result<(), Error> {
        let source = Preprocessor::new(options, &[]).run(text)?;
        // Each line can name a file, and together they have one allowance.
        let mut bytes = 0;
        for (key, value) in source.text().lines().filter_map(|line| line.split_once(':')) {
            let key = Vec::from_iter(key.split_whitespace()).join(" ").to_lowercase();
            if matches!(&*key, "background scene" | "contour set") {
                self.syntax
                    .notes
                    .push((format!("`{key}` in {name} is not supported, and is ignored"), None));
            }
            let mut read = |name: &str| {
                let text = read_beside(options, name, |files| files.text(name))?;
                bytes += text.len() + 256;
                let limit = options.limits.text_bytes;
                if bytes > limit {
                    Err(ErrorKind::limit("the bytes of the files that a view names", limit as u64))
                } else {
                    Ok(text)
                }
            };
            self.line(&key, value.trim(), &mut read)
                .map_err(|kind| Error::new(kind, text, Some(source.span(value.trim()))))?;
        }
        Ok(())
    }

    fn line(
        &mut self,
        key: &str,
        value: &str,
        read: &mut dyn FnMut(&str) -> Result<String, ErrorKind>,
    ) -> Result<(), ErrorKind> {
        let words: Vec<&str> = value.split_whitespace().collect();
        // Where one number is wanted, a comma can only be a decimal mark.
        let number = || {
            numbers(&words.first().unwrap_or(&"").replace(',', "."))
                .first()
                .copied()
                .ok_or(ErrorKind::Expected("a number"))
        };
        let point = |text: &str| {
            numbers(text).first_chunk().copied().ok_or(ErrorKind::Expected("three numbers"))
        };
        // A file's name may have spaces, and numbers may follow it.
        let mut file = |skipped: usize| {
            let words = words.get(skipped..).unwrap_or_default();
            let length = words
                .iter()
                .rposition(|word| numbers(word).is_empty())
                .ok_or(ErrorKind::Expected("the name of a file"))?;
            let name = words[..=length].join(" ");
            read(&name).map(|text| (name, text, numbers(&words[length + 1..].join(" "))))
        };
        match key {
            "angle increment" => self.set(Key::Angle, number()?),
            "angle factor" if number()? != 0.0 => self.set(Key::Angle, 360.0 / number()?),
            "angle factor" => return Err(ErrorKind::Expected("a number other than 0")),
            "initial line width" => {
                self.set(Key::Width, number()?.max(1e-9));
                self.pixels[1] = Some(value.to_lowercase().contains("pixel"));
            }
            "line style" => self.pixels[0] = Some(value.to_lowercase().starts_with("pixel")),
            "line width increment" => self.view.width_step = number()?,
            "initial color" => self.view.color = number()?,
            "color increment" => self.view.color_step = number()?,
            "contour sides" => self.view.sides = number()? as u32,
            "initial scale" => self.set(Key::Scale, number()?),
            "tropism direction" => self.old.direction = point(value)?,
            "initial elasticity" => self.old.elasticity = number()?,
            "elasticity increment" => self.old.step = number()?,
            "tropism" | "torque" => {
                let value = value.to_uppercase();
                let part = |letter: &str| value.split_once(letter).map(|found| found.1);
                let [angle, elasticity, step] = ["A:", "E:", "S:"].map(|letter| {
                    part(letter).and_then(|rest| numbers(rest).first().copied()).unwrap_or(0.0)
                });
                let direction = point(part("T:").unwrap_or_default())?;
                self.view.tropisms.push(Tropism {
                    direction,
                    angle: angle.to_radians(),
                    elasticity,
                    step,
                    ..Tropism::new(key == "torque")
                });
            }
            "function" | "function set" => {
                let (name, text, _) = file(0)?;
                let (names, graphs): (Vec<_>, Vec<_>) = shapes::functions(&text)
                    .map_err(|error| within(&name, error))?
                    .into_iter()
                    .unzip();
                // Only a set gives its functions names.
                self.functions.extend(
                    names
                        .into_iter()
                        .map(|name| if key == "function" { String::new() } else { name }),
                );
                self.script.graphs.extend(graphs);
            }
            "curve" => {
                let (name, text, _) = file(0)?;
                self.script
                    .curves
                    .push(shapes::curve(&text).map_err(|error| within(&name, error))?);
            }
            "contour" => {
                let (name, text, _) = file(1)?;
                self.view.contours.push((
                    number()? as u32,
                    shapes::contour(&text, 2).map_err(|error| within(&name, error))?,
                ));
            }
            "surface" => {
                let (name, text, sizes) = file(1)?;
                let surface = shapes::surface(
                    &text,
                    value.chars().next().unwrap_or(' '),
                    sizes.first().copied().unwrap_or(1.0),
                );
                self.view.surfaces.push(surface.map_err(|error| within(&name, error))?);
            }
            _ => {}
        }
        Ok(())
    }
}
