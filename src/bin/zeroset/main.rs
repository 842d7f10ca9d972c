//! The command line: a thin front over the library.

mod arrange;
mod boolean;
mod failure;
mod input;
mod kernel;
mod memory;
mod mesh;
mod output;
mod roots;
mod session;
mod solve;
mod surface;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

const EXAMPLES: &str = r#"Examples:
  zeroset arrange -e "x^2 + y^2 = 1" -e "y = x^2 - 1"
  zeroset arrange curves.txt --svg curves.svg --axes --legend
  zeroset roots -e "x^5 - x - 1" --digits 50
  zeroset surface -e "x^2 + y^2 = z^2" --mesh cone.obj
  zeroset solve -e "x^2 + y^2 + z^2 = 4 and (x-1)^2 + y^2 <= 1"
  zeroset boolean union a.svg b.svg -o both.svg

Exit status: 0 done, 2 bad input or usage, 3 timed out, 1 anything else."#;

/// Exact topology of real algebraic zero sets
#[derive(Parser)]
#[command(name = "zeroset", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Arrange(arrange::Arrange),
    Roots(roots::Roots),
    Surface(surface::Surface),
    Solve(solve::Solve),
    Boolean(boolean::Boolean),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Arrange(job) => kernel::run(&job),
        Command::Roots(job) => kernel::run(&job),
        Command::Surface(job) => kernel::run(&job),
        Command::Solve(job) => kernel::run(&job),
        Command::Boolean(job) => kernel::run(&job),
    };
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
