//! Counts and tables.

pub(crate) fn counted(count: usize, [one, many]: [&str; 2]) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Rows with their first column padded.
pub(super) fn table(rows: &[[String; 2]]) -> String {
    let width = rows.iter().map(|row| row[0].chars().count()).max().unwrap_or(0).min(60);
    rows.iter().map(|[first, rest]| format!("  {first:width$}  {rest}").trim_end().to_owned() + "\n").collect()
}
