//! What all subcommands share: their flags, the threads, the deadline and the progress bar.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};
use zeroset::io::{Detail, Limits, OutputFormat};
use zeroset::{Control, Progress, Stage};

use crate::failure::{Failure, Outcome};
use crate::memory;

#[derive(Clone, Copy, ValueEnum)]
pub enum Backend {
    Num,
    Malachite,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Filter {
    Ball,
    Inari,
    None,
}

/// How the work is done.
#[derive(Args)]
#[command(next_help_heading = "Computation")]
pub struct Common {
    /// The number of threads; the output does not depend on it [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Stop after this long, with exit status 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// Refuse a step that would need more, such as 500M or 4G [default: what the machine has]
    #[arg(long, value_name = "SIZE", value_parser = memory::size)]
    memory: Option<u64>,
    /// The big integers
    #[arg(long, value_enum, default_value_t = Backend::Num)]
    pub backend: Backend,
    /// The floating-point filter that is tried before exact arithmetic
    #[arg(long, value_enum, default_value_t = Filter::Ball)]
    pub filter: Filter,
}

/// What is printed.
#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Format {
    /// Print JSON in place of the report
    #[arg(long)]
    pub json: bool,
    /// Print the counts alone
    #[arg(long)]
    summary: bool,
    /// Add each coordinate exactly: as a fraction, with a square root, or by a polynomial and an interval
    #[arg(long)]
    exact: bool,
    /// Give every exact value by its minimal polynomial, however high its degree
    #[arg(long, requires = "exact")]
    pub minimal: bool,
    /// Give each coordinate with this many digits after the point
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    pub digits: Option<u32>,
}

impl Format {
    pub fn detail(&self) -> Detail {
        match (self.summary, self.exact) {
            (true, _) => Detail::Summary,
            (false, true) => Detail::Exact,
            (false, false) => Detail::Full,
        }
    }

    /// For roots, a set or a surface in these variables.
    pub fn output(&self, variables: &[String]) -> OutputFormat {
        let mut format = OutputFormat::default();
        (format.detail, format.digits, format.minimal) = (self.detail(), self.digits, self.minimal);
        format.variables = variables.to_vec();
        format
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 10 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// How long after the deadline the process is ended, if it is waiting for input or inside one huge multiplication.
const GRACE: Duration = Duration::from_millis(750);

/// What the watching thread shares with the work.
#[derive(Default)]
struct Watch {
    progress: Option<Progress>,
    bar: Option<ProgressBar>,
    /// The input is read, so a bar would not disturb someone who is typing it.
    working_since: Option<Instant>,
    /// The result is complete, and nothing may interrupt its delivery.
    is_over: bool,
}

fn lock(watch: &Mutex<Watch>) -> MutexGuard<'_, Watch> {
    watch.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Watch {
    fn draw(&mut self, elapsed: Duration) {
        let bar = self.bar.get_or_insert_with(|| ProgressBar::no_length().with_elapsed(elapsed));
        let running = self.progress.filter(|progress| progress.done < progress.total);
        let template = if running.is_some() {
            "{elapsed:>4} {msg} {wide_bar} {pos}/{len}"
        } else {
            "{elapsed:>4} {msg} {spinner}"
        };
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
        bar.set_message(match running.map(|progress| progress.stage) {
            Some(Stage::Split) => "analysing curves",
            Some(Stage::Sweep) => "sweeping",
            Some(Stage::Project) => "projecting",
            Some(Stage::Lift) => "lifting",
            Some(Stage::Mesh) => "meshing",
            Some(Stage::Isolate) => "isolating roots",
            Some(Stage::Solve) => "solving",
            _ => "working",
        });
        if let Some(Progress { done, total, .. }) = running {
            bar.update(|state| {
                state.set_len(total);
                state.set_pos(done);
            });
        }
        bar.tick();
    }

    fn end(&mut self) {
        self.is_over = true;
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}

fn keep_watch(watch: &Mutex<Watch>, deadline: Option<Instant>, shows_bar: bool) {
    loop {
        thread::sleep(Duration::from_millis(100));
        let mut watch = lock(watch);
        if watch.is_over {
            return;
        }
        if deadline.is_some_and(|deadline| deadline.elapsed() > GRACE) {
            watch.end();
            Failure::TimedOut.report();
            std::process::exit(Failure::TIMED_OUT.into());
        }
        if let Some(elapsed) = watch.working_since.map(|since| since.elapsed())
            && shows_bar
            && elapsed >= Duration::from_secs(1)
        {
            watch.draw(elapsed);
        }
    }
}

pub struct Session {
    pub control: Control,
    pub limits: Limits,
    watch: Arc<Mutex<Watch>>,
}

impl Session {
    pub fn start(common: &Common) -> Outcome<Self> {
        let no_thread = |error: &dyn std::error::Error| Failure::Other(format!("cannot start a thread: {error}"));
        // This thread is one of the pool, so a pool of one starts no other. Zero means all cores.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(common.threads.map_or(0, usize::from));
        pool.use_current_thread().build_global().map_err(|error| no_thread(&error))?;
        let (mut control, watch) = (Control::new(), Arc::<Mutex<Watch>>::default());
        let deadline = common.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        if let Some(deadline) = deadline {
            control = control.deadline(deadline);
        }
        if let Some(bytes) = common.memory.or_else(memory::available) {
            control = control.memory_limit(bytes);
        }
        let shows_bar = std::io::stderr().is_terminal();
        if shows_bar {
            let watch = Arc::clone(&watch);
            control = control.on_progress(move |progress| lock(&watch).progress = Some(progress));
        }
        if shows_bar || deadline.is_some() {
            let watch = Arc::clone(&watch);
            thread::Builder::new()
                .spawn(move || keep_watch(&watch, deadline, shows_bar))
                .map_err(|error| no_thread(&error))?;
        }
        Ok(Self { control, limits: Limits::default(), watch })
    }

    /// Starts the second after which the bar appears.
    pub fn begin_work(&self) {
        lock(&self.watch).working_since = Some(Instant::now());
    }

    /// Clears the bar, and lifts the deadline.
    pub fn end_work(&self) {
        lock(&self.watch).end();
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.end_work();
    }
}
