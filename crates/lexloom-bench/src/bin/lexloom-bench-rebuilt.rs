//! The program that the sections `debug`, `forbid-unsafe` and `wasm` build and run. It has a name of
//! its own so that building it does not replace the benchmark's.

fn main() -> anyhow::Result<()> {
    lexloom_bench::run_rebuilt()
}
