//! What the symbols that all dialects share do.

use crate::command::Command;
use crate::pen::Pen;
use crate::state::State;
use glam::{DQuat, DVec3, Vec3};
use lsys_core::{Module, Settings};

/// What a dialect adds to the turtle. A branch keeps a copy of it, and goes back to that at its end.
pub(crate) trait Manner: Clone {
    /// Sets the turtle up before the first module.
    fn begin(&self, _turtle: &mut State) {}

    /// Acts on a module that is no bracket. `command` is its meaning in `.lsys`.
    #[inline]
    fn obey<'w>(
        &mut self,
        command: Command,
        module: Module<'w>,
        walk: &mut Walk<'w>,
        pen: &mut impl Pen,
    ) {
        walk.obey(command, module, pen);
    }
}

/// `.lsys` adds nothing.
impl Manner for () {}

/// A turtle on its way through a word.
pub(crate) struct Walk<'w> {
    pull: DVec3,
    vertical: DVec3,
    pub state: State<'w>,
    /// Each open polygon's turtle, and where it starts in `vertices`.
    pub polygons: Vec<(State<'w>, usize)>,
    vertices: Vec<DVec3>,
}

impl<'w> Walk<'w> {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self {
            pull: DVec3::from(settings.tropism) * settings.elasticity,
            vertical: DVec3::from(settings.up).normalize_or(DVec3::Y),
            state: State::new(settings.width.unwrap_or(State::WIDTH)),
            polygons: Vec::new(),
            vertices: Vec::new(),
        }
    }

    /// Moves ahead. A move that `marks` adds a vertex to any open polygon, in place of drawing.
    #[inline]
    pub(crate) fn advance(&mut self, length: f64, draws: bool, marks: bool, pen: &mut impl Pen) {
        let state = &mut self.state;
        let to = state.position + state.heading() * length;
        let outlines = marks && !self.polygons.is_empty();
        if draws && !outlines {
            pen.line(state, to);
        } else {
            pen.jump(state, to);
        }
        state.position = to;
        if outlines {
            self.vertices.push(to);
        }
    }

    #[inline]
    pub(crate) fn obey(&mut self, command: Command, module: Module<'w>, pen: &mut impl Pen) {
        let state = &mut self.state;
        let first = module.params.first().copied();
        match command {
            Command::Move { draws, marks } => {
                let length = first.unwrap_or(1.0);
                self.advance(length, draws, marks, pen);
                if draws && length != 0.0 && self.pull != DVec3::ZERO {
                    self.state.bend(self.pull);
                }
            }
            Command::TurnAbout(axis) => {
                state.turn(DQuat::from_axis_angle(axis, first.unwrap_or(0.0).to_radians()))
            }
            Command::Turn(rotation) => state.turn(rotation),
            Command::Level => state.level(self.vertical),
            Command::OpenPolygon => self.polygons.push((*state, self.vertices.len())),
            Command::Vertex if !self.polygons.is_empty() => self.vertices.push(state.position),
            Command::ClosePolygon => {
                if let Some((opened, start)) = self.polygons.pop() {
                    pen.polygon(&opened, &self.vertices[start..]);
                    self.vertices.truncate(start);
                }
            }
            Command::Width => state.width = first.unwrap_or(state.width * 0.9).max(0.0),
            Command::Color => match *module.params {
                [r, g, b, ..] => (state.color, state.brightness) = (Some(color([r, g, b])), 1.0),
                _ => state.brightness = (state.brightness * 1.2).min(1e6),
            },
            Command::Material => {
                (state.material, state.color, state.brightness) = (module.symbol.tag(), None, 1.0)
            }
            Command::Texture => state.texture = module.symbol.tag().filter(|&name| name != "none"),
            Command::Object => {
                pen.object(state, module.symbol.tag().unwrap_or_default(), first.unwrap_or(1.0))
            }
            _ => {}
        }
    }
}

/// The linear colour for sRGB channels from 0 to 1 or, if any is well above 1, from 0 to 255.
pub(crate) fn color(channels: [f64; 3]) -> Vec3 {
    let srgb = DVec3::from(channels).as_vec3();
    let srgb = if srgb.max_element() >= 2.0 { srgb / 255.0 } else { srgb };
    scene_core::linear_from_srgb(srgb.clamp(Vec3::ZERO, Vec3::ONE))
}
