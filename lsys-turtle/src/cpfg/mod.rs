//! cpfg's turtle. A module such as `@Gc` is several in the word, with the parameters on the last.

mod cylinder;
mod shapes;

use crate::command::Command;
use crate::pen::Pen;
use crate::state::State;
use crate::walk::{Manner, Walk};
use cylinder::Cylinder;
use glam::{DQuat, DVec3, Vec3};
use lsys_core::Module;
use lsys_core::cpfg::View;

/// The most tropisms whose elasticity a model can change.
const TROPISMS: usize = 8;

/// The modules just before, which say what the next one means.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Prefix {
    None,
    Surface,
    At,
    /// `@G`
    Cylinder,
    /// `@T`
    Tropism,
    /// `@D`
    Scale,
}

#[derive(Clone, Debug)]
pub(crate) struct Cpfg<'v> {
    view: &'v View,
    prefix: Prefix,
    color: f64,
    /// A factor on all lengths.
    scale: f64,
    sides: usize,
    elasticities: [f32; TROPISMS],
    /// Shared with the copies that open branches keep, until it changes.
    cylinder: std::rc::Rc<Cylinder<'v>>,
}

impl<'v> Cpfg<'v> {
    pub(crate) fn new(view: &'v View) -> Self {
        Self {
            view,
            prefix: Prefix::None,
            color: view.color,
            scale: 1.0,
            sides: (view.sides as usize).clamp(3, 24),
            elasticities: std::array::from_fn(|index| {
                view.tropisms.get(index).map_or(0.0, |tropism| tropism.elasticity as f32)
            }),
            cylinder: Default::default(),
        }
    }

    /// Sets an elasticity, or else moves it by `steps` of its own step.
    fn stiffen(&mut self, index: usize, value: Option<f64>, steps: f64) {
        if let Some((elasticity, tropism)) =
            self.elasticities.get_mut(index).zip(self.view.tropisms.get(index))
        {
            *elasticity = value.unwrap_or(f64::from(*elasticity) + steps * tropism.step) as f32;
        }
    }

    fn bend(&self, turtle: &mut State) {
        for (tropism, &elasticity) in
            self.view.tropisms.iter().zip(&self.elasticities).filter(|pair| *pair.1 != 0.0)
        {
            let (pull, heading) = (DVec3::from(tropism.direction), turtle.heading());
            let turn = match heading.cross(pull).try_normalize() {
                None => continue,
                Some(_) if tropism.torque => heading * turtle.up().cross(pull).dot(heading),
                Some(axis) => {
                    axis * pull.length() * (heading.angle_between(pull) - tropism.angle).sin()
                }
            };
            turtle.rotation = (DQuat::from_scaled_axis(turn * f64::from(elasticity))
                * turtle.rotation)
                .normalize();
        }
    }

    fn cylinder(&mut self) -> &mut Cylinder<'v> {
        std::rc::Rc::make_mut(&mut self.cylinder)
    }

    /// The module after `@`.
    fn extended<'w>(&mut self, module: Module<'w>, walk: &mut Walk<'w>, pen: &mut impl Pen) {
        let (turtle, first) = (&mut walk.state, module.params.first().copied());
        let radius = first.map_or(turtle.width, |diameter| diameter * self.scale) * 0.5;
        match (module.symbol.name(), module.params) {
            ("O", _) => shapes::sphere(turtle, radius, self.sides, pen),
            ("o", _) => shapes::disc(turtle, DQuat::IDENTITY, [0.0, radius], pen),
            ("c", _) => shapes::disc(turtle, turtle.rotation, [0.0, radius], pen),
            ("b", _) => shapes::disc(turtle, DQuat::IDENTITY, [radius * 0.85, radius], pen),
            ("B", _) => shapes::disc(turtle, turtle.rotation, [radius * 0.85, radius], pen),
            ("v", _) => turtle.level(DVec3::Y),
            ("M", &[x, y, z, ..]) => {
                pen.jump(turtle, DVec3::new(x, y, z));
                turtle.position = DVec3::new(x, y, z);
            }
            ("R", &[x, y, z, ref up @ ..]) => {
                let heading = DVec3::new(x, y, z).normalize_or(turtle.heading());
                turtle.rotation =
                    DQuat::from_rotation_arc(turtle.heading(), heading) * turtle.rotation;
                up.first_chunk().iter().for_each(|&&up| turtle.level(up.into()));
            }
            ("!", &[sides, ..]) => self.sides = (sides as usize).clamp(3, 24),
            ("#", &[number, ..]) => {
                let found = self.view.contours.iter().find(|contour| contour.0 == number as u32);
                self.cylinder().contour = found.map(|contour| &contour.1[..]);
            }
            ("D", &[scale, ..]) => self.scale = scale,
            ("D", _) => self.prefix = Prefix::Scale,
            ("G", _) => self.prefix = Prefix::Cylinder,
            ("T", _) => self.prefix = Prefix::Tropism,
            _ => {}
        }
    }

    /// A module that has no prefix.
    fn plain<'w>(
        &mut self,
        command: Command,
        module: Module<'w>,
        walk: &mut Walk<'w>,
        pen: &mut impl Pen,
    ) {
        let (name, first) = (module.symbol.name(), module.params.first().copied());
        let sign = if matches!(name, "#" | ";" | "_") { 1.0 } else { -1.0 };
        match name {
            "@" => self.prefix = Prefix::At,
            "~" => self.prefix = Prefix::Surface,
            "#" | "!" => {
                walk.state.width = first
                    .map_or(walk.state.width + sign * self.view.width_step, |width| {
                        width * self.scale
                    })
                    .max(0.0)
            }
            ";" | "," => {
                self.color = first.unwrap_or(self.color + sign * self.view.color_step);
                self.begin(&mut walk.state);
            }
            "_" | "`" => self.stiffen(0, first, sign),
            "F" | "f" | "G" | "g" => {
                let (length, in_cylinder) =
                    (first.unwrap_or(1.0) * self.scale, self.cylinder.is_open());
                walk.advance(
                    length,
                    name == "G" || name == "F" && !in_cylinder,
                    matches!(name, "F" | "f"),
                    pen,
                );
                if name == "F" && in_cylinder {
                    let sides = self.sides;
                    self.cylinder().reach(&walk.state, [sides, 1], pen);
                }
                if length != 0.0 {
                    self.bend(&mut walk.state);
                }
            }
            "$" | "'" => {}
            // A polygon has the colour that is set when it closes.
            "}" => {
                walk.polygons
                    .last_mut()
                    .into_iter()
                    .for_each(|open| open.0.color = walk.state.color);
                walk.obey(command, module, pen);
            }
            _ => walk.obey(command, module, pen),
        }
    }
}

impl Manner for Cpfg<'_> {
    fn begin(&self, turtle: &mut State) {
        let color = self.view.colors.get((self.color as usize).min(255));
        turtle.color = color
            .map(|color| scene_core::linear_from_srgb(Vec3::from(color.map(f32::from)) / 255.0));
    }

    fn obey<'w>(
        &mut self,
        command: Command,
        module: Module<'w>,
        walk: &mut Walk<'w>,
        pen: &mut impl Pen,
    ) {
        let (name, params) = (module.symbol.name(), module.params);
        match (std::mem::replace(&mut self.prefix, Prefix::None), name, params) {
            (Prefix::Scale, "i", &[factor, ..]) => self.scale *= factor,
            (Prefix::Scale, "d", &[factor, ..]) => self.scale /= factor,
            (Prefix::None | Prefix::Scale, ..) => self.plain(command, module, walk, pen),
            (Prefix::At, ..) => self.extended(module, walk, pen),
            (Prefix::Surface, ..) => {
                let scale = params
                    .first_chunk()
                    .map_or(DVec3::splat(params.first().copied().unwrap_or(1.0)), |&three| {
                        three.into()
                    });
                let found =
                    self.view.surfaces.iter().find(|surface| name.starts_with(surface.name));
                found.iter().for_each(|surface| {
                    shapes::patches(&mut walk.state, surface, scale * self.scale, pen)
                });
            }
            (Prefix::Cylinder, ..) => {
                let sides = self.sides;
                self.cylinder().obey(name, params, &walk.state, sides, pen);
            }
            (Prefix::Tropism, "s" | "i" | "d", &[number, ref value @ ..]) => {
                let (index, sign) =
                    ((number as usize).wrapping_sub(1), if name == "d" { -1.0 } else { 1.0 });
                let from = self
                    .elasticities
                    .get(index)
                    .filter(|_| name != "s")
                    .map_or(0.0, |&own| f64::from(own));
                self.stiffen(index, value.first().map(|value| from + sign * value), sign);
            }
            (Prefix::Tropism, ..) => {}
        }
    }
}
