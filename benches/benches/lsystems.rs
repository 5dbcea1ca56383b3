//! The rewriter beside `lindenmayer` and `symbios`, on words that are checked to be equal.

use benches::{Outcome, Stopwatch, ensure};
use lsys_core::{Grammar, Word};

const HONDA: [&str; 3] = [
    "A(l,w) -> !(w) F(l) [ &(45) B(l*0.6,w*0.707) ] /(137.5) A(l*0.9,w*0.707)",
    "B(l,w) -> !(w) F(l) [ -(45) $ C(l*0.6,w*0.707) ] C(l*0.9,w*0.707)",
    "C(l,w) -> !(w) F(l) [ +(45) $ B(l*0.6,w*0.707) ] B(l*0.9,w*0.707)",
];
/// Hogeweg's rules for `symbios`, whose names must be letters. `X` stops its context at a `]`.
const HOGEWEG: [&str; 10] = [
    "O < O > O -> O",
    "O < O > I -> I [ + F I F I X ]",
    "O < I > O -> I",
    "O < I > I -> I",
    "I < O > O -> O",
    "I < O > I -> I F I",
    "I < I > O -> O",
    "I < I > I -> O",
    "+ -> -",
    "- -> +",
];

fn symbios(axiom: &str, rules: &[&str], steps: usize) -> Outcome<symbios::System> {
    let mut system = symbios::System::new();
    (system.max_capacity, system.state.max_capacity) = (50_000_000, 50_000_000);
    system.add_directive("#ignore: + - F")?;
    rules.iter().try_for_each(|rule| system.add_rule(rule))?;
    system.set_axiom(axiom)?;
    system.derive(steps)?;
    Ok(system)
}

fn same(ours: &Word, theirs: &symbios::System) -> bool {
    let modules = (0..theirs.state.len()).filter_map(|index| theirs.state.get_view(index));
    let named = modules.filter_map(|module| match theirs.interner.resolve(module.sym)? {
        "X" => None,
        "O" => Some(("0", module.params)),
        "I" => Some(("1", module.params)),
        name => Some((name, module.params)),
    });
    named.eq(ours.iter().map(|module| (module.symbol.name(), module.params)))
}

fn main() -> Outcome {
    let mut watch = Stopwatch::default();
    let mut rows = Vec::new();

    let plant = Grammar::parse(include_str!("../../samples/pasted-plant.lsys"))?.with_steps(10);
    let peer = lindenmayer::LSystem::new("X".into(), &[('X', "F+[[X]-X]-F[-FX]+X"), ('F', "FF")]);
    ensure(plant.derive()?.to_string() == peer.string(10), "the plants differ")?;
    let times = [
        watch.time("plant/thicket", || plant.derive()),
        watch.time("plant/lindenmayer", || peer.string(10)),
    ];
    rows.push(("pasted-plant, 10 steps", plant.derive()?.len(), "lindenmayer", times));

    let honda = Grammar::parse(&format!("steps: 18\naxiom: A(1,10)\n{}", HONDA.join("\n")))?;
    ensure(same(&honda.derive()?, &symbios("A(1,10)", &HONDA, 18)?), "the Honda trees differ")?;
    let times = [
        watch.time("honda/thicket", || honda.derive()),
        watch.time("honda/symbios", || symbios("A(1,10)", &HONDA, 18)),
    ];
    rows.push(("Honda tree, 18 steps", honda.derive()?.len(), "symbios", times));

    let hogeweg = Grammar::parse(include_str!("../../samples/hogeweg.lsys"))?.with_steps(50);
    ensure(
        same(&hogeweg.derive()?, &symbios("F I F I F I", &HOGEWEG, 50)?),
        "the Hogeweg plants differ",
    )?;
    let times = [
        watch.time("hogeweg/thicket", || hogeweg.derive()),
        watch.time("hogeweg/symbios", || symbios("F I F I F I", &HOGEWEG, 50)),
    ];
    rows.push(("hogeweg, 50 steps", hogeweg.derive()?.len(), "symbios", times));

    // Each A looks left and right past branches as deep as the word is long.
    let mut deep = Vec::new();
    for depth in [30_000, 300_000] {
        let text = format!(
            "steps: 10\naxiom: {}{}\nA < A > B -> A\nA < B -> B",
            "A[".repeat(depth),
            "]B".repeat(depth)
        );
        let grammar = Grammar::parse(&text)?;
        deep.push(watch.time_part(&format!("deep/{depth}"), || {
            let (derivation, start) = (grammar.start(), std::time::Instant::now());
            std::hint::black_box(derivation.and_then(|mut derivation| derivation.finish()))
                .map_or(Default::default(), |()| start.elapsed())
        }));
    }

    let mut table =
        "| grammar | modules | Thicket | peer | ratio |\n|---|--:|--:|--:|--:|\n".to_string();
    for (name, modules, peer, [ours, theirs]) in rows {
        let [ratio, ours, theirs] = [theirs / ours, ours * 1e3, theirs * 1e3];
        table += &format!(
            "| {name} | {modules} | {ours:.1} ms | `{peer}` {theirs:.1} ms | {ratio:.1}× |\n"
        );
    }
    let growth = deep[1] / deep[0];
    table +=
        &format!("\nContext search over branches ten times as deep takes {growth:.1}× as long.\n");
    benches::publish("lsystems", &table)
}
