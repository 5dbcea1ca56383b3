use crate::command::Command;
use crate::pen::Pen;
use crate::state::State;
use crate::walk::{Manner, Walk};
use lsys_core::{
    Derivation, Dialect, Environment, Error, ErrorKind, Grammar, Module, Settings, Word,
};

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
    pub(crate) const NESTING_LIMIT: usize = 4_000_000;

    /// A turtle with a grammar's settings.
    pub fn new(settings: &Settings) -> Self {
        Self { settings: settings.clone(), nesting_limit: Self::NESTING_LIMIT }
    }

    /// A derivation of `grammar` in which the turtle answers `?P`, `?H`, `?L` and `?U` with its
    /// position, heading, left and up.
    pub fn start(grammar: &Grammar) -> Result<Derivation, Error> {
        grammar.start_in(Surveyor)
    }

    /// Walks `word`, which should have been through the interpretation rules.
    pub fn walk(&self, word: &Word, pen: &mut impl Pen) -> Result<(), Error> {
        match &self.settings.dialect {
            Dialect::Lsys => self.walk_as((), word, pen),
            #[cfg(feature = "fractint")]
            Dialect::Fractint => {
                self.walk_as(crate::fractint::Fractint::new(&self.settings), word, pen)
            }
            #[cfg(feature = "cpfg")]
            Dialect::Cpfg(view) => self.walk_as(crate::cpfg::Cpfg::new(view), word, pen),
            _ => {
                Err(ErrorKind::Invalid("this dialect needs its feature in lsys-turtle too".into())
                    .into())
            }
        }
    }

    fn walk_as<M: Manner>(
        &self,
        mut manner: M,
        word: &Word,
        pen: &mut impl Pen,
    ) -> Result<(), Error> {
        let commands: Vec<Command> =
            word.alphabet().iter().map(|symbol| Command::of(symbol, &self.settings)).collect();
        let (mut walk, mut saved): (Walk, Vec<(State, M)>) =
            (Walk::new(&self.settings), Vec::new());
        manner.begin(&mut walk.state);
        // While a cut is being passed over, the branches opened since it.
        let mut cut: Option<usize> = None;
        for (index, module) in word.iter().enumerate() {
            match (commands[module.id], &mut cut) {
                (Command::Open { .. }, Some(depth)) => *depth += 1,
                (Command::Close, Some(depth @ 1..)) => *depth -= 1,
                (Command::Close, _) => {
                    cut = None;
                    if let Some(before) = saved.pop() {
                        (walk.state, manner) = before;
                        pen.close();
                    }
                }
                (_, Some(_)) => {}
                _ if saved.len().max(walk.polygons.len()) > self.nesting_limit => {
                    return Err(ErrorKind::limit(
                        "the nesting of branches",
                        self.nesting_limit as u64,
                    )
                    .into());
                }
                (Command::Open { section }, _) => {
                    saved.push((walk.state, manner.clone()));
                    pen.open(index, &walk.state, section);
                }
                _ if pen.module(index, module, &mut walk.state) => {}
                (Command::Cut, _) => cut = Some(0),
                (command, _) => manner.obey(command, module, &mut walk, pen),
            }
        }
        Ok(())
    }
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
            // In cpfg the `?` is a module of its own. An answer to what is no query is dropped.
            "?P" | "P" => turtle.position,
            "?H" | "H" => turtle.heading(),
            "?L" | "L" => turtle.left(),
            "?U" | "U" => turtle.up(),
            _ => return false,
        };
        // Rounding error must not decide a test such as `x > 0`, nor show in a printed word.
        (self.0)(index, &((value * 1e9).round() / 1e9).to_array());
        false
    }
}
