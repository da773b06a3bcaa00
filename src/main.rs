//! The `bear2c` command. The library translates; `cli` and `toolchain` do the input and output.

mod cli;
mod toolchain;

/// The trees are millions of small blocks, on which the system's allocator spends a third of a run.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::main()
}
