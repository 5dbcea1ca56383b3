//! Works out constants and settings.

use super::code::{Code, Instruction, Names, Scope};
use super::machine::Machine;
use super::{Fault, fault};
use crate::error::ErrorKind;
use crate::settings::{Declaration, Settings, Value};
use crate::syntax::{At, Expr, Key, Syntax};

struct Evaluator<'a> {
    constants: Names<'a>,
    machine: Machine,
}

impl Evaluator<'_> {
    fn value(&mut self, expr: &Expr, name: &str, at: At) -> Result<f64, Fault> {
        let scope = Scope { outer: &self.constants, own: Names::new() };
        let value = Code::new(expr, &scope)?.run(&[], &mut self.machine);
        if value.is_finite() {
            Ok(value)
        } else {
            Err(fault(ErrorKind::NotFinite(format!("`{name}`")), Some(at)))
        }
    }

    fn values(&mut self, exprs: &[Expr], name: &str, at: At) -> Result<Vec<f64>, Fault> {
        exprs.iter().map(|expr| self.value(expr, name, at)).collect()
    }
}

/// The value of an expression that uses no name.
pub(crate) fn evaluate(expr: &Expr) -> Result<f64, ErrorKind> {
    let mut evaluator =
        Evaluator { constants: Names::new(), machine: Machine::new(0, Machine::CONSTANTS) };
    evaluator.value(expr, "this", At::default()).map_err(|fault| fault.kind)
}

pub(super) fn settings(syntax: &Syntax) -> Result<Settings, Fault> {
    let machine = Machine::new(syntax.seed, Machine::CONSTANTS);
    let mut evaluator = Evaluator { constants: Names::new(), machine };
    let draw = syntax.draw.iter().cloned().collect();
    let mut settings = Settings {
        seed: syntax.seed,
        draw,
        dialect: syntax.dialect.clone(),
        width_in_pixels: syntax.width_in_pixels,
        ..Settings::default()
    };
    for constant in &syntax.constants {
        let value = evaluator.value(&constant.value, &constant.name, constant.at)?;
        if evaluator.constants.insert(&constant.name, Instruction::Number(value)).is_some() {
            return Err(fault(ErrorKind::Duplicate(constant.name.clone()), Some(constant.at)));
        }
        settings.constants.push((constant.name.clone(), value));
    }
    for (&key, (exprs, at)) in &syntax.numbers {
        let values = evaluator.values(exprs, key.name(), *at)?;
        set(&mut settings, key, &values)
            .map_err(|what| fault(ErrorKind::Expected(what), Some(*at)))?;
    }
    for Declaration { kind, name, properties, at } in &syntax.declarations {
        let properties = properties.iter().map(|(key, value)| {
            let value = match value {
                Value::Numbers(exprs) => Value::Numbers(evaluator.values(exprs, key, *at)?),
                Value::Text(text) => Value::Text(text.clone()),
            };
            Ok((key.clone(), value))
        });
        let properties = properties.collect::<Result<_, Fault>>()?;
        settings.declarations.push(Declaration {
            kind: kind.clone(),
            name: name.clone(),
            properties,
            at: *at,
        });
    }
    Ok(settings)
}

/// Fails with what the setting expects.
fn set(settings: &mut Settings, key: Key, values: &[f64]) -> Result<(), &'static str> {
    match (key, values) {
        (Key::Steps, &[steps]) if steps >= 0.0 && steps.fract() == 0.0 => {
            settings.steps = steps as u32
        }
        (Key::Steps, _) => return Err("a whole number of steps, 0 or more"),
        (Key::Angle, &[angle]) => settings.angle = angle.to_radians(),
        (Key::Angle, _) => return Err("one angle in degrees, with `.` as its decimal mark"),
        (Key::Tropism, &[x, y, z, elasticity]) => {
            (settings.tropism, settings.elasticity) = ([x, y, z], elasticity)
        }
        (Key::Tropism, &[x, y, z]) => (settings.tropism, settings.elasticity) = ([x, y, z], 1.0),
        (Key::Tropism, &[elasticity]) => settings.elasticity = elasticity,
        (Key::Tropism, _) => {
            return Err("a direction and an elasticity, such as `(0, -1, 0), 0.2`");
        }
        (Key::Up, &[x, y, z]) if [x, y, z] != [0.0; 3] => settings.up = [x, y, z],
        (Key::Up, _) => return Err("a direction, such as `(0, 1, 0)`"),
        (Key::Width, &[width]) if width > 0.0 => settings.width = Some(width),
        (Key::Scale, &[scale]) if scale > 0.0 => settings.scale = scale,
        (Key::Width | Key::Scale, _) => return Err("one number above 0"),
    }
    Ok(())
}
