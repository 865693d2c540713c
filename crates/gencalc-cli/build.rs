//! Links the program at a fixed address on Linux. Relocating it takes a seventh of the time of a small job.

fn main() {
    let is = |key: &str, value: &str| {
        std::env::var(format!("CARGO_CFG_TARGET_{key}"))
            .is_ok_and(|all| all.split(',').any(|one| one == value))
    };
    if is("OS", "linux") && is("ENV", "gnu") && is("ARCH", "x86_64") && !is("FEATURE", "crt-static") {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
