use crate::command::Command;
use crate::pen::Pen;
use crate::state::State;
use glam::{DQuat, DVec3, Vec3};
use lsys_core::{Derivation, Environment, Error, ErrorKind, Grammar, Module, Settings, Word};

/// Walks words and tells a [`Pen`] what it does. It starts at the origin, heading along +Y.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Turtle {
    /// Its angle, tropism and the like.
    pub settings: Settings,
    /// The most branches, and the most polygons, that may be open at once: 4 million.
    pub nesting_limit: usize,
}

impl Turtle {
    /// A turtle with a grammar's settings.
    pub fn new(settings: &Settings) -> Self {
        Self { settings: settings.clone(), nesting_limit: 4_000_000 }
    }

    /// A derivation of `grammar` in which the turtle answers `?P`, `?H`, `?L` and `?U` with its
    /// position, heading, left and up.
    pub fn start(grammar: &Grammar) -> Result<Derivation, Error> {
        grammar.start_in(Surveyor)
    }

    /// Walks `word`, which should have been through the interpretation rules.
    pub fn walk(&self, word: &Word, pen: &mut impl Pen) -> Result<(), Error> {
        let commands: Vec<Command> =
            word.alphabet().iter().map(|symbol| Command::of(symbol, &self.settings)).collect();
        let mut walk = Walk {
            pull: DVec3::from(self.settings.tropism) * self.settings.elasticity,
            vertical: DVec3::from(self.settings.up).normalize_or(DVec3::Y),
            state: State::new(self.settings.width.unwrap_or(State::WIDTH)),
            saved: Vec::new(),
            polygons: Vec::new(),
            vertices: Vec::new(),
        };
        // While a cut is being passed over, the branches opened since it.
        let mut cut: Option<usize> = None;
        for (index, module) in word.iter().enumerate() {
            match (commands[module.id], &mut cut) {
                (Command::Open { .. }, Some(depth)) => *depth += 1,
                (Command::Close, Some(depth @ 1..)) => *depth -= 1,
                (Command::Close, _) => {
                    cut = None;
                    if let Some(state) = walk.saved.pop() {
                        walk.state = state;
                        pen.close();
                    }
                }
                (_, Some(_)) => {}
                _ if walk.saved.len().max(walk.polygons.len()) > self.nesting_limit => {
                    return Err(ErrorKind::limit(
                        "the nesting of branches",
                        self.nesting_limit as u64,
                    )
                    .into());
                }
                (Command::Open { section }, _) => {
                    walk.saved.push(walk.state);
                    pen.open(index, &walk.state, section);
                }
                _ if pen.module(index, module, &mut walk.state) => {}
                (Command::Cut, _) => cut = Some(0),
                (command, _) => walk.obey(command, module, pen),
            }
        }
        Ok(())
    }
}

struct Walk<'w> {
    pull: DVec3,
    vertical: DVec3,
    state: State<'w>,
    saved: Vec<State<'w>>,
    /// Each open polygon's turtle, and where it starts in `vertices`.
    polygons: Vec<(State<'w>, usize)>,
    vertices: Vec<DVec3>,
}

impl<'w> Walk<'w> {
    #[inline]
    fn obey(&mut self, command: Command, module: Module<'w>, pen: &mut impl Pen) {
        let state = &mut self.state;
        let first = module.params.first().copied();
        match command {
            Command::Move { draws, marks } => {
                let length = first.unwrap_or(1.0);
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
                if draws && length != 0.0 && self.pull != DVec3::ZERO {
                    state.bend(self.pull);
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

struct Surveyor;

impl Environment for Surveyor {
    fn answer(&mut self, word: &Word, settings: &Settings, answer: &mut dyn FnMut(usize, &[f64])) {
        // A word nested too deeply to survey is refused when it is drawn.
        let _ = Turtle::new(settings).walk(word, &mut Answers(answer));
    }
}

struct Answers<'a>(&'a mut dyn FnMut(usize, &[f64]));

impl Pen for Answers<'_> {
    fn module(&mut self, index: usize, module: Module, turtle: &mut State) -> bool {
        let value = match module.symbol.name() {
            "?P" => turtle.position,
            "?H" => turtle.heading(),
            "?L" => turtle.left(),
            "?U" => turtle.up(),
            _ => return false,
        };
        // Rounding error must not decide a test such as `x > 0`, nor show in a printed word.
        (self.0)(index, &((value * 1e9).round() / 1e9).to_array());
        true
    }
}
