//! Running and timing other programs.

use std::process::{Command, Output};
use std::time::Instant;

use crate::Fallible;

fn succeed(command: &mut Command) -> Fallible<Output> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run `{program}`: {error}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} failed:\n{complaint:.4000}").into());
    }
    Ok(output)
}

pub fn output(command: &mut Command) -> Fallible<String> {
    Ok(String::from_utf8(succeed(command)?.stdout)?)
}

pub fn seconds(command: &mut Command) -> Fallible<f64> {
    let start = Instant::now();
    succeed(command)?;
    Ok(start.elapsed().as_secs_f64())
}

/// The time, and the peak resident megabytes of the largest process. This needs GNU `time`.
pub fn seconds_and_megabytes(command: &Command) -> Fallible<(f64, f64)> {
    let mut timed = Command::new("time");
    timed.args(["-f", "%e %M"]).arg(command.get_program()).args(command.get_args());
    timed.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    let log = String::from_utf8(succeed(&mut timed)?.stderr)?;
    let figures = log.lines().last().and_then(|line| line.split_once(' '));
    let (seconds, kibibytes) = figures.ok_or("`time` gave no figures")?;
    Ok((seconds.parse()?, kibibytes.parse::<f64>()? * 1024.0 / 1e6))
}

/// For each of `N` contestants, its time in each round. They take turns, so that a slow spell of
/// the machine hits all alike.
pub fn interleave<const N: usize>(
    rounds: usize,
    mut time: impl FnMut(usize, usize) -> Fallible<f64>,
) -> Fallible<[Vec<f64>; N]> {
    let mut times = [const { Vec::new() }; N];
    for round in 0..rounds {
        for contestant in (round..round + N).map(|turn| turn % N) {
            times[contestant].push(time(round, contestant)?);
        }
    }
    Ok(times)
}

pub fn median(samples: &[f64]) -> f64 {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    (sorted[sorted.len() / 2] + sorted[(sorted.len() - 1) / 2]) / 2.0
}

/// The median of the ratios within each round.
pub fn ratio(ours: &[f64], theirs: &[f64]) -> f64 {
    median(&Vec::from_iter(ours.iter().zip(theirs).map(|(ours, theirs)| ours / theirs)))
}
