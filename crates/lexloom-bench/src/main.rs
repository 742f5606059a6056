//! Runs the benchmark.

fn main() -> anyhow::Result<()> {
    lexloom_bench::run()
}
