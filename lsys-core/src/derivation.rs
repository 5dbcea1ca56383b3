use crate::error::{Error, ErrorKind};
use crate::grammar::Grammar;
use crate::rewrite::{Fault, Machine, Program, Rewriter, fault};
use crate::settings::Settings;
use crate::syntax::{Moment, Stage};
use crate::word::Word;
use std::borrow::Cow;

/// Answers the queries in a word, such as `?P(x,y,z)`, between steps.
pub trait Environment: Send {
    /// Calls `answer` with the index of each query in `word` and the values for its parameters.
    /// The word has been through the interpretation rules.
    fn answer(&mut self, word: &Word, settings: &Settings, answer: &mut dyn FnMut(usize, &[f64]));
}

/// A word that grows a step at a time. After an error it keeps a word from before the fault.
pub struct Derivation {
    grammar: Grammar,
    program: Program,
    rewriter: Rewriter,
    environment: Option<Box<dyn Environment>>,
    word: Word,
    /// The word before last, kept for its memory.
    spare: Word,
    steps: u32,
}

impl Grammar {
    /// The word after the grammar's number of steps. One with queries needs [`start_in`](Self::start_in).
    pub fn derive(&self) -> Result<Word, Error> {
        let mut derivation = self.start()?;
        derivation.finish()?;
        Ok(derivation.into_word())
    }

    /// A derivation at its axiom, to be stepped.
    pub fn start(&self) -> Result<Derivation, Error> {
        Derivation::new(self.clone(), self.compile()?, None)
    }

    /// A derivation whose queries `environment` answers.
    pub fn start_in(&self, environment: impl Environment + 'static) -> Result<Derivation, Error> {
        Derivation::new(self.clone(), self.compile()?, Some(Box::new(environment)))
    }
}

impl Derivation {
    fn new(
        grammar: Grammar,
        program: Program,
        environment: Option<Box<dyn Environment>>,
    ) -> Result<Self, Error> {
        let rewriter = Rewriter::new(program.machine());
        let (word, spare) = (Word::empty(&program.alphabet), Word::empty(&program.alphabet));
        let mut derivation =
            Self { grammar, program, rewriter, environment, word, spare, steps: 0 };
        derivation.attempt(|this| {
            this.rewriter.announce(&this.program, Moment::Start)?;
            this.spare = this.rewriter.axiom(&this.program)?;
            this.settle(0)
        })?;
        Ok(derivation)
    }

    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<(), Fault>) -> Result<(), Error> {
        work(self).map_err(|fault| self.grammar.error(fault.kind, fault.span))
    }

    /// The word as it stands.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// Ends the derivation, and keeps its word.
    pub fn into_word(self) -> Word {
        self.word
    }

    /// The number of steps taken.
    pub fn steps(&self) -> u32 {
        self.steps
    }

    /// The grammar's settings, as they came out for this derivation.
    pub fn settings(&self) -> &Settings {
        &self.program.settings
    }

    /// The grammar that is being derived.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Takes all further chance from another seed, so that plants can share their early growth.
    pub fn reseed(&mut self, seed: u64) {
        self.program.settings.seed = seed;
        self.rewriter.machine = self.rewriter.machine.reseeded(seed, Machine::GROWTH);
    }

    /// Rewrites every module once.
    pub fn step(&mut self) -> Result<(), Error> {
        self.advance(1)
    }

    /// Takes the steps that are left of the grammar's own number.
    pub fn finish(&mut self) -> Result<(), Error> {
        self.advance(self.settings().steps.saturating_sub(self.steps))
    }

    /// Takes `steps` steps. The word is the same as after that many calls of [`step`](Self::step),
    /// but this can be faster, and it refuses at once a word that is sure to grow too long.
    pub fn advance(&mut self, steps: u32) -> Result<(), Error> {
        self.attempt(|this| {
            let (goal, limit) = (this.steps.saturating_add(steps), this.program.limits.steps);
            if goal > limit {
                return Err(fault(ErrorKind::limit("the number of steps", limit.into()), None));
            }
            let leapt = match this.program.leap(&this.word, steps)? {
                None => this.rewriter.descend(&this.program, &this.word, steps)?,
                word => word,
            };
            if let Some(word) = leapt {
                (this.word, this.steps) = (word, goal);
            }
            while this.steps < goal {
                this.rewriter.announce(&this.program, Moment::StartEach)?;
                this.rewriter.step(&this.program, &this.word, &mut this.spare)?;
                this.settle(this.steps + 1)?;
            }
            Ok(())
        })
    }

    /// The word after the interpretation rules, which is the one to draw.
    pub fn interpreted(&self) -> Result<Cow<'_, Word>, Error> {
        if !self.program.has_rules(Stage::Interpretation) {
            return Ok(Cow::Borrowed(&self.word));
        }
        let word = self.rewriter.aside(&self.program, self.steps).expand(
            &self.program,
            Stage::Interpretation,
            &self.word,
            None,
        );
        word.map(Cow::Owned).map_err(|fault| self.grammar.error(fault.kind, fault.span))
    }

    /// Decomposes the new word in `spare`, answers its queries, and makes it the word.
    fn settle(&mut self, steps: u32) -> Result<(), Fault> {
        let program = &self.program;
        if program.has_rules(Stage::Decomposition) {
            self.spare = self.rewriter.expand(program, Stage::Decomposition, &self.spare, None)?;
        }
        let moments =
            [(Moment::EndEach, steps > 0), (Moment::End, steps == program.settings.steps)];
        moments
            .iter()
            .filter(|moment| moment.1)
            .try_for_each(|moment| self.rewriter.announce(program, moment.0))?;
        if program.query.is_some() {
            let environment = self
                .environment
                .as_mut()
                .ok_or_else(|| fault(ErrorKind::NoEnvironment, program.query))?;
            let mut slots = Vec::new();
            let mut aside = self.rewriter.aside(program, steps);
            let drawn =
                aside.expand(program, Stage::Interpretation, &self.spare, Some(&mut slots))?;
            // The environment walks all that is drawn, at a cost of several modules rewritten.
            aside.spend(program, drawn.len() * 4)?;
            self.rewriter.work = aside.work;
            let params = &mut self.spare.params;
            environment.answer(&drawn, &program.settings, &mut |index, values| {
                if let Ok(slot) = slots.binary_search_by_key(&index, |slot| slot.drawn) {
                    params[slots[slot].params.clone()]
                        .iter_mut()
                        .zip(values)
                        .for_each(|(to, from)| *to = *from);
                }
            });
            if !params.iter().all(|value| value.is_finite()) {
                return Err(fault(
                    ErrorKind::NotFinite("the answer to this query".into()),
                    program.query,
                ));
            }
        }
        std::mem::swap(&mut self.word, &mut self.spare);
        self.steps = steps;
        Ok(())
    }
}

impl std::fmt::Debug for Derivation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Derivation({} modules after {} steps)", self.word.len(), self.steps)
    }
}
