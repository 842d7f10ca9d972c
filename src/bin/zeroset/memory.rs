//! How much memory a job may take.

use std::fs;

/// A size such as `500M`, `1.5GB` or `4GiB`. The units are powers of 1,024.
pub fn size(text: &str) -> Result<u64, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_ascii_lowercase();
    let power =
        ["k", "m", "g", "t"].iter().position(|&prefix| unit.trim_end_matches('b').trim_end_matches('i') == prefix);
    let power = power.map(|at| at as i32 + 1).or((unit == "b").then_some(0));
    let number = number.trim().parse::<f64>().ok().filter(|&number| number > 0.0);
    let (number, power) = number.zip(power).ok_or("expected a size with its unit, such as 500M or 4G")?;
    Ok((number * 1024f64.powi(power)) as u64)
}

/// The least of the machine's memory and the limits on this process, where the system tells them as Linux does.
pub fn available() -> Option<u64> {
    let number = |file: &str, label: &str| {
        let text = fs::read_to_string(file).ok()?;
        text.split_once(label)?.1.split_whitespace().next()?.parse::<u64>().ok()
    };
    let machine = number("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes * 1024);
    let limits = [machine, number("/proc/self/limits", "Max address space"), number("/sys/fs/cgroup/memory.max", "")];
    limits.into_iter().flatten().min()
}
