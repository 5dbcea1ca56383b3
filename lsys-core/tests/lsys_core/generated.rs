//! Random grammars, as data that the plain rewriter runs and as text that the crate does.

use proptest::prelude::*;
use proptest::{collection::vec, option, sample::select};

/// `P` and `Q` have one parameter. The rest have none.
pub(crate) fn takes_parameter(name: char) -> bool {
    "PQ".contains(name)
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub left: String,
    pub name: char,
    pub right: String,
    /// It fires only if the sum of all bound parameters is below this.
    pub below: Option<u8>,
    /// Each parameter in it is that sum, plus one.
    pub successor: String,
}

#[derive(Clone, Debug)]
pub(crate) struct System {
    pub axiom: String,
    pub ignore: String,
    pub rules: Vec<Rule>,
}

pub(crate) fn word(
    letters: &'static str,
    brackets: &'static [&'static str],
    length: usize,
) -> impl Strategy<Value = String> {
    let letter = select(letters.chars().collect::<Vec<_>>()).prop_map(String::from);
    let item = letter.prop_recursive(3, 8, 3, move |inner| {
        (select(brackets), vec(inner, 1..3))
            .prop_map(|(pair, inside)| format!("{}{}{}", &pair[..1], inside.concat(), &pair[1..]))
    });
    vec(item, 0..=length).prop_map(|items| items.concat())
}

pub(crate) fn system() -> impl Strategy<Value = System> {
    let rule = (
        "[ABP]{0,2}",
        select(vec!['A', 'B', 'P', 'Q', '+']),
        prop_oneof![Just(String::new()), word("ABP", &["[]"], 2)],
        option::of(0..6u8),
        word("AABBPQ+%", &["[]", "<>"], 3),
    );
    let rule = rule.prop_map(|(left, name, right, below, successor)| Rule {
        left,
        name,
        right,
        below,
        successor,
    });
    (word("AABBPQ+", &["[]", "<>"], 8), "[+]?Q?", vec(rule, 1..8))
        .prop_map(|(axiom, ignore, rules)| System { axiom: format!("A{axiom}"), ignore, rules })
}

impl System {
    pub(crate) fn text(&self) -> String {
        let with = |word: &str, parameter: &mut dyn FnMut() -> String| -> String {
            word.chars()
                .map(|c| {
                    if takes_parameter(c) {
                        format!("{c}({}) ", parameter())
                    } else {
                        format!("{c} ")
                    }
                })
                .collect()
        };
        let mut text = format!("axiom: {}\n", with(&self.axiom, &mut || "1".into()));
        if !self.ignore.is_empty() {
            text += &format!("ignore: {}\n", self.ignore);
        }
        for rule in &self.rules {
            let mut names = vec!["0".to_string()];
            let [left, name, right] =
                [&rule.left, &rule.name.to_string(), &rule.right].map(|part| {
                    let mut next = || {
                        names.push(format!("x{}", names.len()));
                        names[names.len() - 1].clone()
                    };
                    if part.is_empty() { "*".into() } else { with(part, &mut next) }
                });
            let sum = names.join("+");
            let condition = rule.below.map_or("*".into(), |below| format!("{sum} < {below}"));
            text += &format!(
                "p1: {left} < {name} > {right} : {condition} -> {}\n",
                with(&rule.successor, &mut || format!("{sum}+1"))
            );
        }
        text
    }
}
