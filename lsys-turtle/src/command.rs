use glam::{DQuat, DVec3};
use lsys_core::{Dialect, Settings, Symbol};

/// What a symbol makes the turtle do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Command {
    Nothing,
    Move {
        draws: bool,
        marks: bool,
    },
    /// By the module's parameter, in degrees, about this axis of the turtle.
    TurnAbout(DVec3),
    Turn(DQuat),
    Level,
    Open {
        section: bool,
    },
    Close,
    OpenPolygon,
    Vertex,
    ClosePolygon,
    Width,
    Color,
    Material,
    Texture,
    Object,
    Cut,
}

impl Command {
    pub(crate) fn of(symbol: &Symbol, settings: &Settings) -> Self {
        let turn = |axis: DVec3| match symbol.arity() {
            0 => Self::Turn(DQuat::from_axis_angle(axis, settings.angle)),
            _ => Self::TurnAbout(axis),
        };
        match (symbol.name(), symbol.tag()) {
            ("<" | ">", _) if settings.dialect != Dialect::Lsys => Self::Nothing,
            ("[" | "<", _) => Self::Open { section: symbol.name() == "<" },
            ("]" | ">", _) => Self::Close,
            (name, _) if name == "F" || settings.draw.iter().any(|drawn| drawn == name) => {
                Self::Move { draws: true, marks: true }
            }
            ("f", _) => Self::Move { draws: false, marks: true },
            ("G", _) => Self::Move { draws: true, marks: false },
            ("+", _) => turn(DVec3::Z),
            ("-", _) => turn(DVec3::NEG_Z),
            ("&", _) => turn(DVec3::Y),
            ("^", _) => turn(DVec3::NEG_Y),
            ("\\", _) => turn(DVec3::X),
            ("/", _) => turn(DVec3::NEG_X),
            ("|", _) => Self::Turn(DQuat::from_xyzw(0.0, 0.0, 1.0, 0.0)),
            ("$", _) => Self::Level,
            ("{", _) => Self::OpenPolygon,
            (".", _) => Self::Vertex,
            ("}", _) => Self::ClosePolygon,
            ("!", _) => Self::Width,
            ("#", None) if symbol.arity() > 0 => Self::Width,
            ("'", _) => Self::Color,
            ("@", Some(_)) => Self::Material,
            ("#", Some(_)) => Self::Texture,
            ("~", Some(_)) => Self::Object,
            ("%", _) if symbol.arity() == 0 => Self::Cut,
            _ => Self::Nothing,
        }
    }
}
