//! Time against the length of the word.

use std::path::Path;
use std::time::Duration;

use crate::contest::Contestant::{self, Nltk, PlainSearch, Pyformlang};
use crate::contest::Job;
use crate::plot::{self, Curve};
use crate::report::{compared, heading, row, time};
use crate::{Result, workloads};

const PATIENCE: Duration = Duration::from_secs(10);

struct Family {
    name: &'static str,
    workload: &'static str,
    word: fn(usize) -> String,
    are_members: bool,
    lengths: &'static [usize],
    peers: &'static [Contestant],
}

fn abc(length: usize) -> String {
    format!("a^{0} b^{0} c^{0}", length / 3)
}

fn abc_near_miss(length: usize) -> String {
    format!("a^{} b^{1} c b c^{1}", length / 3, length / 3 - 1)
}

pub(crate) fn copy(length: usize) -> String {
    let mut random = fastrand::Rng::with_seed(0);
    (0..length / 2).map(|_| random.char('a'..='b')).collect::<String>().repeat(2)
}

const FAMILIES: &[Family] = &[
    Family {
        name: "textbook aⁿbⁿcⁿ",
        workload: "textbook-anbncn",
        word: abc,
        are_members: true,
        lengths: &[12, 30, 300, 999, 3000],
        peers: &[PlainSearch],
    },
    Family {
        name: "textbook aⁿbⁿcⁿ, near miss",
        workload: "textbook-anbncn",
        word: abc_near_miss,
        are_members: false,
        lengths: &[12, 24, 30, 300, 3000],
        peers: &[PlainSearch],
    },
    Family {
        name: "copy language",
        workload: "copy-20",
        word: copy,
        are_members: true,
        lengths: &[10, 20, 60, 200],
        peers: &[PlainSearch],
    },
    Family {
        name: "S → S S or a",
        workload: "ambiguous-context-free",
        word: |length| format!("a^{length}"),
        are_members: true,
        lengths: &[10, 30, 100, 300, 2000],
        peers: &[Pyformlang, Nltk],
    },
    Family {
        name: "CD system, LL(2)",
        workload: "cd-ll2-anbncn",
        word: abc,
        are_members: true,
        lengths: &[90, 9000, 90_000, 900_000],
        peers: &[],
    },
    Family {
        name: "controlled system",
        workload: "controlled-cross-serial",
        word: |length| format!("a^{0} b^{0} c^{0} d^{0}", length / 4),
        are_members: true,
        lengths: &[92, 9000, 90_000, 900_000],
        peers: &[],
    },
];

pub(crate) fn run(plot: Option<&Path>) -> Result<()> {
    heading("Growth", &["grammar", "symbols", "time", "memory", "peers"]);
    let mut curves = Vec::new();
    for family in FAMILIES {
        let measured = family.measure()?;
        curves.extend(family.are_members.then_some(measured));
    }
    plot.map_or(Ok(()), |path| plot::draw(path, &curves))
}

impl Family {
    /// Our curve, and then each peer's as far as it got.
    fn measure(&self) -> Result<Vec<Curve>> {
        let grammar = workloads::text(self.workload)?;
        let names = self.peers.iter().map(|peer| format!("{}: {}", self.name, peer.name()));
        let names = std::iter::once(self.name.to_owned()).chain(names);
        let mut curves: Vec<Curve> = names.map(|name| Curve { name, points: Vec::new() }).collect();
        for (index, &length) in self.lengths.iter().enumerate() {
            let job = Job::new(&grammar, &(self.word)(length));
            let ours = job.ours(&[self.are_members])?;
            curves[0].points.push((length as f64, ours.millis));
            let mut peers = Vec::new();
            for (&peer, curve) in self.peers.iter().zip(&mut curves[1..]) {
                if curve.points.len() == index {
                    let theirs = job.peer(peer, &ours, PATIENCE)?;
                    curve.points.extend(theirs.map(|millis| (length as f64, millis)));
                    peers.push(format!(
                        "{} {}",
                        peer.name(),
                        compared(theirs, ours.millis, PATIENCE)
                    ));
                }
            }
            let memory = format!("{:.0} MB", ours.megabytes);
            row(&[self.name, &length.to_string(), &time(ours.millis), &memory, &peers.join("; ")]);
        }
        Ok(curves)
    }
}
