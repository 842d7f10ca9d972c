//! Files, standard input and `-e`, and errors that point into them.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use zeroset::io::{Parsed, Polynomial, Reader, decode};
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
        let tag = self.text.trim_start().strip_prefix('<').filter(|tag| !tag.starts_with("math>"));
        tag.is_some_and(|tag| matches!(tag.as_bytes(), [b'?' | b'!', ..] | [b'a'..=b'w', b'a'..=b'z' | b':' | b' ' | b'>' | b'0'..=b'9', ..]))
    }

    /// No curve file starts as an object of JSON does.
    pub fn is_geojson(&self) -> bool {
        self.text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
    }

    fn lines(&self) -> impl Iterator<Item = &str> {
        let ends = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
        self.text.split('\n').flat_map(move |line| line.trim_end_matches('\r').split(ends))
    }

    /// `FILE:LINE:COLUMN: cause`, then the place marked in a window of its line, then the hint.
    pub fn message(&self, line: usize, column: usize, cause: &str, hint: Option<&str>) -> String {
        let mut message = format!("{}:{line}:{column}: {cause}", self.name);
        if let Some(text) = self.lines().nth(line - 1).filter(|text| !text.is_empty()) {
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

/// Several sources as one text, so that they share their variables and constants.
pub struct Texts<'a> {
    text: Cow<'a, str>,
    /// Each source, and the number of lines before it.
    sources: Vec<(&'a Source, usize)>,
}

impl<'a> Texts<'a> {
    pub fn new(sources: impl IntoIterator<Item = &'a Source>) -> Self {
        let (mut all, mut lines) = (Self { text: "".into(), sources: Vec::new() }, 0);
        for source in sources {
            if let Some((last, _)) = all.sources.last() {
                // No formula runs on over a lone semicolon.
                all.text += "\n;\n";
                lines += last.lines().count() + 1;
            }
            all.text += &*source.text;
            all.sources.push((source, lines));
        }
        all
    }

    /// The source of a line of the whole text, and its number there.
    pub fn locate(&self, line: usize) -> (&'a Source, usize) {
        let (source, before) = self.sources[self.sources.partition_point(|&(_, before)| before < line).max(1) - 1];
        (source, line - before)
    }

    /// Reads them, prints the warnings, and points into the source of an error.
    pub fn read<T>(
        &self,
        variables: &Variables,
        session: &Session,
        read: impl FnOnce(&Reader<'_>, &str) -> zeroset::Result<Parsed<T>>,
    ) -> Outcome<Parsed<T>> {
        // Each source has been held to the limit by itself.
        let mut limits = session.limits.clone();
        limits.file_bytes = limits.file_bytes.max(self.text.len());
        let mut reader = Reader::new(&limits, &session.control);
        if !variables.names.is_empty() {
            reader = reader.variables(&variables.names)?;
        }
        let local = |mut remark: InputError| {
            let (source, line) = self.locate(remark.line);
            remark.line = line;
            (source, remark)
        };
        let parsed = read(&reader, &self.text).map_err(|error| match error {
            Error::Input(remark) => {
                let (source, remark) = local(*remark);
                source.blame(remark.into())
            }
            other => other.into(),
        })?;
        parsed.warnings.iter().cloned().map(local).for_each(|(source, warning)| source.warn(&[warning]));
        Ok(parsed)
    }
}

#[derive(clap::Args)]
pub struct Variables {
    /// The names of the variables, in their order, such as u,v [default: those that occur, by the alphabet]
    #[arg(long = "variables", value_name = "NAMES", value_delimiter = ',')]
    names: Vec<String>,
}

/// Where the one polynomial of a subcommand comes from.
#[derive(clap::Args)]
pub struct OnePolynomial {
    /// A file that holds the polynomial; - is standard input
    file: Option<PathBuf>,
    /// The polynomial or equation itself
    #[arg(short = 'e', long = "expression", value_name = "POLY", allow_hyphen_values = true, conflicts_with = "file")]
    formula: Option<String>,
    #[command(flatten)]
    variables: Variables,
}

impl OnePolynomial {
    pub fn files(&self) -> &[PathBuf] {
        self.file.as_slice()
    }

    pub fn read<P: Polynomial>(&self, session: &Session) -> Outcome<Parsed<P>> {
        let sources = Source::gather(self.file.as_slice(), self.formula.as_slice(), session)?;
        Texts::new(&sources).read(&self.variables, session, |reader, text| reader.polynomial(text))
    }
}
