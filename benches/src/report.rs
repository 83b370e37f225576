//! Prints one workload's timings.

use std::io::{self, Write};

use crate::workload::{Timing, Workload};

/// For each parser: its median speed, and how many times as fast as it each of ours is. That ratio
/// is taken within each round; its median and quartiles are shown.
pub fn write(out: &mut impl Write, workload: &Workload, timings: &[Timing]) -> io::Result<()> {
    let Some(first) = timings.first() else { return Ok(()) };
    let (name, bytes, rounds) = (&workload.name, workload.bytes, first.seconds.len());
    let megabytes = bytes as f64 / 1e6;
    let is_short = workload.batch > 1;
    let speed = |timing: &Timing| {
        let seconds = quartiles(timing.seconds.clone())[1];
        let (figure, unit) = match megabytes / seconds {
            _ if is_short => (seconds * 1e9, "ns"),
            // A whole number would have too few digits.
            ..5.0 => (seconds * 1e3, "ms"),
            speed => (speed, "MB/s"),
        };
        format!("  {:<24}{figure:>6.0} {unit}", timing.parser)
    };

    if is_short {
        writeln!(out, "\n{name}: {bytes} bytes, {} parses", rounds * workload.batch)?;
    } else {
        writeln!(out, "\n{name}: {megabytes:.2} MB, {rounds} rounds")?;
    }
    let ours = &timings[..if first.parser == "code" { 2 } else { 1 }];
    for (index, peer) in timings.iter().enumerate() {
        write!(out, "{}", speed(peer))?;
        for own in ours.iter().take(index) {
            let ratios = peer.seconds.iter().zip(&own.seconds).map(|(theirs, ours)| theirs / ours);
            let [low, median, high] = quartiles(ratios.collect());
            write!(out, "   {} {median:.2}× ({low:.2} to {high:.2})", own.parser)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

pub fn quartiles(mut samples: Vec<f64>) -> [f64; 3] {
    samples.sort_by(f64::total_cmp);
    [1, 2, 3].map(|quarter| samples[samples.len() * quarter / 4])
}
