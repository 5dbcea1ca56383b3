use crate::generated::{system, word};
use crate::{derive, plain, sample};
use lsys_core::Grammar;
use proptest::prelude::*;
use proptest::{
    collection::vec,
    sample::{Index, select},
};

fn expression() -> impl Strategy<Value = String> {
    let atom =
        prop_oneof![Just("x".to_string()), (0.0..100.0f64).prop_map(|n| n.to_string()), "[0-9]"];
    atom.prop_recursive(4, 16, 2, |inner| {
        let operator =
            select(vec!["+", "-", "*", "/", "%", "^", "<", ">=", "==", "!=", "&&", "||"]);
        prop_oneof![
            (inner.clone(), operator, inner.clone())
                .prop_map(|(a, operator, b)| format!("{a} {operator} {b}")),
            (select(vec!["-", "!", "", "sin", "abs"]), inner)
                .prop_map(|(before, a)| format!("{before}({a})")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(600) })]

    #[test]
    fn the_fast_rewriter_equals_the_plain_one(system in system()) {
        let mut derivation = Grammar::parse(&system.text()).unwrap().start().unwrap();
        let mut expected = plain::modules(&system.axiom, 1.0);
        for _ in 0..4 {
            derivation.step().unwrap();
            expected = system.step(&expected);
            prop_assert_eq!(&plain::of(derivation.word()), &expected, "{}", system.text());
            prop_assert!(plain::is_balanced(&derivation.word().to_string()));
        }
    }

    #[test]
    fn so_do_its_short_cuts(mut system in system(), by_table: bool) {
        // With no parameters and near contexts it steps by table; with no context it goes depth first.
        let plainer = |word: &str| if by_table { word.replace(['P', 'Q', '%'], "B") } else { word.replace('%', "A") };
        let nearest = |word: &str| plainer(word).chars().filter(|c| by_table && c.is_alphabetic()).take(1).collect();
        system.axiom = plainer(&system.axiom);
        for rule in &mut system.rules {
            (rule.left, rule.right, rule.successor) = (nearest(&rule.left), nearest(&rule.right), plainer(&rule.successor));
            (rule.name, rule.below) = (plainer(&rule.name.to_string()).remove(0), rule.below.filter(|_| !by_table));
        }
        let expected = (0..4).fold(plain::modules(&system.axiom, 1.0), |word, _| system.step(&word));
        prop_assert_eq!(plain::of(&Grammar::parse(&system.text()).unwrap().with_steps(4).derive().unwrap()), expected);
    }

    #[test]
    fn printing_and_parsing_round_trip(system in system(), expressions in [expression(), expression(), expression()], seed: u64) {
        let [a, b, c] = expressions;
        let text = format!("seed: {seed}, angle: 22.5\n#define k 0.1\n{}Q(x) : {a} -> P({b}) ~(leaf, k) : {c}\ninterpretation:\nA -> F", system.text());
        let grammar = Grammar::parse(&text).unwrap();
        prop_assert_eq!(Grammar::parse(&grammar.to_string()).unwrap(), grammar);
    }

    #[test]
    fn lengths_are_those_of_the_growth_matrix(successors in vec(word("ABC", &["[]"], 3), 3), steps in 0..6u32) {
        let rules: String = "ABC".chars().zip(&successors).map(|(name, successor)| format!("{name} -> {successor}\n")).collect();
        let letters = ['A', 'B', 'C', '[', ']'];
        let matrix = [0, 1, 2, 3, 4].map(|i| letters.map(|c| successors.get(i).map_or(usize::from(c == letters[i]), |word| word.matches(c).count())));
        let counts = (0..steps).fold([1, 1, 0, 0, 0], |counts, _| [0, 1, 2, 3, 4].map(|j| (0..5).map(|i| counts[i] * matrix[i][j]).sum()));
        let grammar = Grammar::parse(&format!("axiom: AB\n{rules}")).unwrap().with_steps(steps);
        let word = grammar.derive().unwrap();
        prop_assert_eq!(word.len(), counts.iter().sum::<usize>());
        // One leap and single steps take different paths through the code.
        let mut stepped = grammar.start().unwrap();
        (0..steps).for_each(|_| stepped.step().unwrap());
        prop_assert_eq!(stepped.word(), &word);
    }

    #[test]
    fn the_seed_decides_the_word(seed: u64) {
        let text = |seed: u64| format!("seed: {seed}\naxiom: A\nA -> A[B(random())]A : 1\nA -> B(random())A : 2");
        prop_assert_eq!(derive(&text(seed), 4), derive(&text(seed), 4));
        prop_assert_ne!(derive(&text(seed), 4), derive(&text(seed ^ 1), 4));
    }

    #[test]
    fn frequencies_match_weights(weights in [0..9u8, 1..9u8, 0..9u8], seed: u64) {
        let rules: String = "XYZ".chars().zip(weights).map(|(name, weight)| format!("A -> {name} : {weight}\n")).collect();
        let word = derive(&format!("seed: {seed}\naxiom: {}\n{rules}", "A".repeat(2000)), 1);
        for (name, weight) in "XYZ".chars().zip(weights) {
            let p = f64::from(weight) / f64::from(weights.iter().sum::<u8>());
            let deviation = (2000.0 * p * (1.0 - p)).sqrt();
            prop_assert!((word.matches(name).count() as f64 - 2000.0 * p).abs() <= 5.0 * deviation);
        }
    }

    #[test]
    fn damaged_text_never_panics(
        name in select(vec!["honda", "bush", "palm", "capsella", "hogeweg", "pasted-plant"]),
        edits in vec((any::<Index>(), 0..12usize, select(vec!["", "(", ")", "[", ">", ":", "->", "\n", "1e999", "1e308", "/*", "é", "\"", "?P", "=", ",", "#", "99999999999", "%", "~("])), 1..4),
    ) {
        let mut text: Vec<char> = sample(name).chars().collect();
        for (at, length, insert) in edits {
            let at = at.index(text.len());
            text.splice(at..text.len().min(at + length), insert.chars());
        }
        let text = String::from_iter(text);
        let mut options = lsys_core::Options::default();
        (options.limits.word_length, options.limits.work) = (20_000, 200_000);
        let warned = Grammar::parse_with(&text, &options).inspect(|grammar| drop(grammar.warnings()));
        if let Err(error) = warned.and_then(|grammar| grammar.derive()) {
            prop_assert!(error.span().is_none_or(|span| text.get(span.start..span.end).is_some()), "{}", error);
        }
    }
}
