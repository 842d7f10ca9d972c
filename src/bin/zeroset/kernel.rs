//! From `--backend` and `--filter` to a kernel type.

use zeroset::number::{Ball, BigInt, Integer, NoFilter};
use zeroset::real::{Kernel, Standard};

use crate::failure::{Failure, Outcome};
use crate::session::{Backend, Common, Filter, Session};

/// Each kernel compiles the whole engine again. Setting this variable for a build spares developers the second one.
const ONE_KERNEL: bool = option_env!("ZEROSET_ONE_KERNEL").is_some();

/// A subcommand. `run` is compiled once for each kernel, so it should hold little.
pub trait Job {
    fn common(&self) -> &Common;
    fn run<K: Kernel>(&self, session: &Session) -> Outcome;
}

pub fn run(job: &impl Job) -> Outcome {
    match job.common().backend {
        Backend::Num => with_integer::<BigInt>(job),
        #[cfg(feature = "malachite")]
        Backend::Malachite => with_integer::<zeroset::number::MalachiteInteger>(job),
        #[allow(unreachable_patterns, reason = "the arm above exists only in some builds")]
        Backend::Malachite => Err(Failure::usage(
            "the backend `malachite` is not built in\n  hint: install again with `--features malachite`",
        )),
    }
}

fn with_integer<I: Integer>(job: &impl Job) -> Outcome {
    let start = || Session::start(job.common());
    match job.common().filter {
        Filter::Ball => job.run::<Standard<I, Ball>>(&start()?),
        Filter::None if ONE_KERNEL => Err(Failure::usage("`--filter none` was left out by ZEROSET_ONE_KERNEL")),
        Filter::None => job.run::<Standard<I, NoFilter>>(&start()?),
        #[cfg(all(
            feature = "inari",
            any(target_arch = "aarch64", all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma"))
        ))]
        Filter::Inari => job.run::<Standard<I, zeroset::number::InariFilter>>(&start()?),
        #[allow(unreachable_patterns, reason = "the arm above exists only in some builds")]
        Filter::Inari => Err(Failure::usage(
            "the filter `inari` is not built in\n  hint: install again with `--features inari`, \
             on x86-64 also with RUSTFLAGS=\"-C target-cpu=x86-64-v3\"",
        )),
    }
}
