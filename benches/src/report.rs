//! Prints one workload's timings.

use std::io::{self, Write};

use crate::workload::{Timing, Workload};

/// For each parser: its median throughput, and how many times as fast as it the first parser is.
/// That ratio is taken within each round; its median and quartiles are shown.
pub fn write(out: &mut impl Write, workload: &Workload, timings: &[Timing]) -> io::Result<()> {
    let Some((first, peers)) = timings.split_first() else { return Ok(()) };
    let megabytes = workload.bytes as f64 / 1e6;
    let throughput = |timing: &Timing| megabytes / quartiles(timing.seconds.clone())[1];

    writeln!(out, "\n{}: {megabytes:.2} MB, {} rounds", workload.name, first.seconds.len())?;
    writeln!(out, "  {:<18}{:>7.0} MB/s", first.parser, throughput(first))?;
    for peer in peers {
        let ratios = peer.seconds.iter().zip(&first.seconds).map(|(theirs, ours)| theirs / ours);
        let [low, median, high] = quartiles(ratios.collect());
        writeln!(
            out,
            "  {:<18}{:>7.0} MB/s   {} is {median:.2} times as fast ({low:.2} to {high:.2})",
            peer.parser,
            throughput(peer),
            first.parser,
        )?;
    }
    Ok(())
}

fn quartiles(mut samples: Vec<f64>) -> [f64; 3] {
    samples.sort_by(f64::total_cmp);
    [1, 2, 3].map(|quarter| samples[samples.len() * quarter / 4])
}
