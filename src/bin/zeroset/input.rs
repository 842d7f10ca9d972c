//! Files, standard input and `-e`, and errors that point into them.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use zeroset::io::{Polynomial, decode, parse_polynomial};
use zeroset::{Error, InputError};

use crate::failure::{Failure, Outcome, tell};
use crate::session::Session;

/// A text, and what to call it in messages.
pub struct Source {
    pub name: String,
    pub text: String,
}

/// At most one byte more than `most`, which is enough to refuse it.
fn read_bytes(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), most as u64 + 1);
    if path == Path::new("-") {
        io::stdin().lock().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        if length >= most {
            // Zeroed pages take no memory until they are touched, and only the length will be looked at.
            return Ok(vec![0; most as usize]);
        }
        bytes.reserve(length as usize + 1);
        file.take(most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

impl Source {
    pub fn read(path: &Path, session: &Session) -> Outcome<Self> {
        let name = if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() };
        let bytes = read_bytes(path, session.limits.file_bytes).map_err(|error| {
            let hint = if name.contains(['^', '=', '+', '*']) { "\n  hint: put -e before a formula" } else { "" };
            Failure::Input(format!("{name:.300}: cannot read it: {error}{hint}"))
        })?;
        let mut source = Self { name, text: String::new() };
        source.text = decode(&bytes, &session.limits).map_err(|error| source.blame(error))?.into_owned();
        Ok(source)
    }

    /// The files, then the formulas. With neither, standard input, unless that is a terminal.
    pub fn gather(files: &[PathBuf], formulas: &[String], session: &Session) -> Outcome<Vec<Self>> {
        let mut sources = files.iter().map(|path| Self::read(path, session)).collect::<Outcome<Vec<_>>>()?;
        for (index, text) in formulas.iter().enumerate() {
            let name = if formulas.len() == 1 { "-e".into() } else { format!("-e#{}", index + 1) };
            sources.push(Self { name, text: text.clone() });
        }
        if sources.is_empty() {
            if !io::stdin().is_terminal() {
                sources.push(Self::read(Path::new("-"), session)?);
            }
            if sources.iter().all(|source| source.text.is_empty()) {
                return Err(Failure::usage("no input\n  hint: name a file, or give a formula with -e \"x^2 - 2\""));
            }
        }
        session.begin_work();
        Ok(sources)
    }

    pub fn is_svg(&self) -> bool {
        let mut start = self.text.trim_start().chars();
        start.next() == Some('<') && start.next().is_some_and(|next| matches!(next, '?' | '!' | 'a'..='w'))
    }

    /// `FILE:LINE:COLUMN: cause`, then the place marked in a window of its line, then the hint.
    pub fn message(&self, line: usize, column: usize, cause: &str, hint: Option<&str>) -> String {
        let mut message = format!("{}:{line}:{column}: {cause}", self.name);
        let ends = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
        let mut lines = self.text.split('\n').flat_map(|line| line.trim_end_matches('\r').split(ends));
        if let Some(text) = lines.nth(line - 1).filter(|text| !text.is_empty()) {
            let skipped = column.saturating_sub(50);
            let shown =
                text.chars().skip(skipped).take(90).map(|letter| if letter.is_control() { ' ' } else { letter });
            let (before, after) = (if skipped > 0 { "…" } else { "" }, text.chars().nth(skipped + 90).map(|_| '…'));
            let shown: String = shown.chain(after).collect();
            let width = column - skipped + before.chars().count();
            message += &format!("\n    {before}{}\n    {:>width$}", shown.trim_end(), '^');
        }
        message.extend(hint.map(|hint| format!("\n  hint: {hint}")));
        message
    }

    /// The failure for an error in reading this text.
    pub fn blame(&self, error: Error) -> Failure {
        match error {
            Error::Input(error) => {
                Failure::Input(self.message(error.line, error.column, &error.cause, error.hint.as_deref()))
            }
            other => other.into(),
        }
    }

    pub fn warn(&self, omissions: &[InputError]) {
        for InputError { line, column, cause, hint, .. } in omissions {
            let hint = hint.as_ref().map(|hint| format!(" ({hint})")).unwrap_or_default();
            tell(&format!("{}:{line}:{column}: warning: {cause}{hint}", self.name));
        }
    }
}

/// Where the one polynomial of a subcommand comes from.
#[derive(clap::Args)]
pub struct OnePolynomial {
    /// A file that holds the polynomial; - is standard input
    file: Option<PathBuf>,
    /// The polynomial or equation itself
    #[arg(short = 'e', long = "expression", value_name = "POLY", allow_hyphen_values = true, conflicts_with = "file")]
    formula: Option<String>,
}

impl OnePolynomial {
    pub fn files(&self) -> &[PathBuf] {
        self.file.as_slice()
    }

    pub fn read<P: Polynomial>(&self, session: &Session) -> Outcome<P> {
        let source = Source::gather(self.file.as_slice(), self.formula.as_slice(), session)?.swap_remove(0);
        parse_polynomial(&source.text, &session.limits, &session.control).map_err(|error| source.blame(error))
    }
}
