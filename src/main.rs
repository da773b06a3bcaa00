//! The `bear2c` command. The library translates; `cli` and `toolchain` do the input and output.

mod cli;
mod toolchain;

fn main() -> std::process::ExitCode {
    cli::main()
}
