//! The hardware and software that the figures belong to.

use std::env::consts::{ARCH, OS};
use std::process::Command;
use std::{fs, thread};

use crate::tools;

pub fn describe() -> String {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let rustc = tools::version("rustc").unwrap_or_else(|| "rustc".to_owned());
    format!("{}, {cores} cores, {ARCH} {OS}; {rustc}", cpu())
}

pub fn cpu() -> String {
    linux_cpu()
        .or_else(macos_cpu)
        .unwrap_or_else(|| format!("an unknown {ARCH} CPU"))
}

fn linux_cpu() -> Option<String> {
    let info = fs::read_to_string("/proc/cpuinfo").ok()?;
    let field = |name: &str| {
        let mut fields = info.lines().filter_map(|line| line.split_once(':'));
        fields
            .find(|(key, _)| key.trim() == name)
            .map(|(_, value)| value.trim())
    };
    // A virtual machine's model name can leave out the generation.
    let (name, family, model) = (field("model name")?, field("cpu family")?, field("model")?);
    Some(format!("{name} (family {family}, model {model})"))
}

fn macos_cpu() -> Option<String> {
    let name = tools::output(Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]));
    Some(name.ok()?.trim().to_owned())
}
