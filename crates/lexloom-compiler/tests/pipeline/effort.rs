//! Compiling with an allowance that runs out at any point.

use lexloom_compiler::{Method, compile_metered};
use lexloom_syntax::effort::Allowance;

use crate::support::random::{Features, RandomGrammar};
use crate::support::rounds;

#[test]
fn any_allowance_gives_the_right_tables_or_one_error() {
    rounds(20, |rng| {
        let features = Features {
            inner_lookahead: rng.bool(),
            groups: rng.bool(),
            ..Features::any(rng)
        };
        let (_, built) = RandomGrammar::new(rng, features);
        let is_enough = |allowance| {
            let left = Allowance::new(allowance);
            let compilation = compile_metered(&built.grammar, &Method::default(), left.meter());
            let errors: Vec<_> =
                (compilation.diagnostics.iter().filter(|it| it.is_error())).collect();
            match (&compilation.stages, &errors[..]) {
                (Some(stages), []) => {
                    assert!(stages.tables == built.stages.tables, "{}", built.text)
                }
                (None, [only]) if only.message.contains("takes more work") => {}
                _ => panic!("with {allowance}: {errors:?}\n{}", built.text),
            }
            compilation.stages.is_some()
        };
        let mut allowance = 0;
        while !is_enough(allowance) {
            allowance += rng.u64(1..=500 + allowance / 2);
        }
        assert!(allowance > 0);
        // The last stages take the last part of what is needed.
        (0..8).for_each(|_| _ = is_enough(rng.u64(allowance / 2..allowance)));
    });
}
