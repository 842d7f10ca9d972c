//! What to say about a word or a character that has no meaning.

use crate::io::text::layout::line::Refusal;

#[rustfmt::skip]
const TRANSCENDENTAL: [&str; 17] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "arc", "exp", "log", "ln", "floor", "ceil", "mod",
    "sign",
];

#[rustfmt::skip]
const COMMANDS: [&str; 18] = [
    "solve", "nsolve", "fsolve", "solveset", "reduce", "findinstance", "roots", "plot", "graph", "contourplot",
    "regionplot", "implicitplot", "implicit_plot", "plot_implicit", "fimplicit", "ezplot", "poly", "groebner",
];

pub const DIGIT_AFTER_VARIABLE: [&str; 2] =
    ["a number follows a variable", "write x^2 for a power, 2*x for a product, or x_2 for a name"];

/// `the variables are x and y`.
pub fn listed(variables: &[String]) -> String {
    let short: Vec<_> = variables.iter().map(|name| format!("{name:.24}")).collect();
    match &short[..] {
        [] => "a number is expected".into(),
        [only] => format!("the variable is {only}"),
        [others @ .., last] => format!("the variables are {} and {last}", others.join(", ")),
    }
}

pub fn not_polynomial(typed: &str) -> Refusal {
    Refusal::new(
        format!("`{typed}` is not a polynomial"),
        "use only + - * / and whole powers; if it is a variable, list it with --variables",
    )
}

pub fn irrational(typed: &str) -> Refusal {
    let hint = "write a decimal or a fraction near it, or list it with --variables; a power of ten is written 2e3";
    Refusal::new(format!("`{typed}` is not a rational or an algebraic number"), hint)
}

pub fn quantifier() -> Refusal {
    Refusal::new("a formula cannot have a quantifier", "all variables are free: ask whether the set is empty")
}

fn membership() -> Refusal {
    Refusal::new("a formula cannot name a set", "write an interval as 0 <= x <= 1; all variables are real")
}

pub fn implication() -> Refusal {
    Refusal::new("this is no relation", "write <= or >=; for an implication, write `not A or B`")
}

/// Why a word cannot be a variable unless it is declared to be one.
pub fn reserved(typed: &str) -> Option<Refusal> {
    let lower = typed.to_lowercase();
    let word = lower.trim_start_matches('\\');
    Some(match word.trim_start_matches(['x', 'y', 'z']) {
        "forall" | "exists" | "all" => quantifier(),
        "if" | "for" | "where" | "when" | "with" | "otherwise" => {
            Refusal::new(format!("`{typed}` is no part of a formula"), "`zeroset solve` reads conditions after `and`")
        }
        "in" => membership(),
        command if COMMANDS.contains(&command) => {
            Refusal::new(format!("`{typed}` is a command of another program"), "give the formula alone")
        }
        "implies" | "iff" | "rightarrow" | "leftrightarrow" => implication(),
        "sqrt" | "cbrt" | "root" | "surd" | "abs" | "min" | "max" => {
            Refusal::new(format!("`{typed}` needs its argument in brackets"), "write * before it, and ( ) after it")
        }
        "pm" | "mp" => Refusal::new("± stands for two curves", "write each on a line of its own"),
        "pi" | "π" | "e" | "tau" => irrational(typed),
        "i" | "j" => Refusal::new(format!("`{typed}` is not a real number"), "coefficients must be real"),
        "nan" | "inf" | "infty" | "infinity" | "oo" => {
            Refusal::new(format!("`{typed}` is not a finite number"), "leave out a bound at infinity")
        }
        _ if word.contains(['х', 'у', 'χ', 'υ']) && word.chars().count() < 4 => {
            Refusal::new(format!("`{typed}` only looks like a Latin letter"), "type x or y again")
        }
        rest if TRANSCENDENTAL
            .iter()
            .any(|name| rest.strip_prefix(name).is_some_and(|end| end.len() < 2 || *name == "arc")) =>
        {
            not_polynomial(typed)
        }
        _ => return None,
    })
}

#[cold]
pub fn unknown_character(character: char) -> Refusal {
    let hint = match character {
        '∀' | '∃' => return quantifier(),
        '∈' => return membership(),
        '⇒' | '⇔' | '→' | '↔' | '⟹' => return implication(),
        '±' | '∓' => "it stands for two curves: write each on a line of its own",
        ';' | '$' => "write one formula a line",
        ':' => "write / to divide; a name is one word at the start of the line, as in `f: x - y`",
        '\\' => "a backslash may only start a command of LaTeX, or end a line that goes on",
        '%' => "write # to start a comment, or /100 for per cent",
        '.' | '…' => "write * to multiply, and a repeating decimal as a fraction",
        '_' => "a subscript follows its letter, as in x_1",
        '\'' | '’' | '"' | '“' | '”' | '‘' => "leave out quotes, primes and thousands separators",
        '\u{fffd}' => "the file is damaged or in an unknown encoding: save it as UTF-8",
        _ => "use only numbers, variables, brackets and + - * / ^ =",
    };
    let name = match character {
        '!'..='~' => format!("`{character}`"),
        _ if character.is_control() => format!("the character U+{:04X}", u32::from(character)),
        _ => format!("`{character}` (U+{:04X})", u32::from(character)),
    };
    Refusal::new(format!("{name} has no meaning here"), hint)
}
