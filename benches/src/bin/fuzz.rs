//! Runs random programs in every way, and keeps those on which two ways differ.

use benches::process;
use benches::random::{Disagreement, Flavour, Oracle, Program, agrees_with_itself};
use clap::Parser;
use std::ops::Range;
use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::time::Duration;
use std::{env, fs, io};

/// How many programs share a process, of ours or of Poly/ML's, and a report.
const BATCH: u64 = 150;
const TIME_FOR_A_BATCH: Duration = Duration::from_secs(600);

/// Check that the VM, the JIT, -O0 and --gc-stress agree on random programs
#[derive(Parser)]
struct Arguments {
    /// The executable that confirms and shrinks a failure
    #[arg(long, default_value = "target/release/emlc")]
    emlc: PathBuf,
    /// The seed of the first program; each further one has the next
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many programs to try
    #[arg(long, default_value_t = 1000)]
    count: u64,
    /// The groups of declarations in a program
    #[arg(long, default_value_t = 2)]
    size: usize,
    /// Compare with Poly/ML too, on a third of the programs
    #[arg(long)]
    poly: bool,
    /// Keep failing programs as they are, without shrinking them
    #[arg(long)]
    no_shrink: bool,
    /// The folder for failing programs
    #[arg(long, default_value = "target/fuzz")]
    keep: PathBuf,
    /// Print the first program, and run nothing
    #[arg(long)]
    print: bool,
    /// Print each seed whose program passes in this process, and stop at the first that fails
    #[arg(long, hide = true)]
    screen: bool,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if arguments.print {
        print!("{}", arguments.program(arguments.seed).source());
        return ExitCode::SUCCESS;
    }
    if arguments.screen {
        let passing = arguments.seeds().take_while(|&seed| agrees_with_itself(&arguments.program(seed)));
        passing.for_each(|seed| println!("{seed}"));
        return ExitCode::SUCCESS;
    }
    match arguments.campaign() {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

impl Arguments {
    fn seeds(&self) -> Range<u64> {
        self.seed..self.seed.saturating_add(self.count)
    }

    fn program(&self, seed: u64) -> Program {
        Program::generate(seed, self.size)
    }

    /// Gives the number of failing programs.
    fn campaign(&self) -> io::Result<usize> {
        let oracle = Oracle::new(&self.emlc, eml_driver::HAS_JIT)?;
        let (mut rest, mut with_poly, mut failed) = (self.seeds(), 0, 0);
        while !rest.is_empty() {
            let batch = rest.start..rest.end.min(rest.start.saturating_add(BATCH));
            let passed = batch.start..batch.start + self.screen_in_a_child(&batch)?;
            rest.start = passed.end;
            if passed != batch {
                let program = self.program(passed.end);
                self.report(&oracle, &program, oracle.check(&program)?)?;
                failed += 1;
                rest.start += 1;
            }
            if self.poly {
                let programs = passed.map(|seed| self.program(seed));
                let portable: Vec<Program> = programs.filter(|it| it.flavour == Flavour::Portable).collect();
                let findings = oracle.compare_with_poly(&portable)?;
                with_poly += findings.compared;
                failed += findings.faults.len();
                for (program, fault) in findings.faults {
                    self.report(&oracle, program, Some(fault))?;
                }
            }
            let tried = rest.start - self.seed;
            eprintln!("{tried} programs tried, {with_poly} of them on Poly/ML too; {failed} failed");
        }
        Ok(failed)
    }

    /// Gives how many programs passed before the first that failed, crashed or hung.
    fn screen_in_a_child(&self, seeds: &Range<u64>) -> io::Result<u64> {
        let settings =
            [("seed", seeds.start), ("count", seeds.end - seeds.start), ("size", self.size as u64)];
        let mut command = Command::new(env::current_exe()?);
        command.arg("--screen").args(settings.map(|(name, value)| format!("--{name}={value}")));
        let finished = process::run(&mut command, TIME_FOR_A_BATCH)?;
        eprint!("{}", finished.stderr);
        Ok(finished.stdout.iter().filter(|&&byte| byte == b'\n').count() as u64)
    }

    fn report(&self, oracle: &Oracle, program: &Program, fault: Option<Disagreement>) -> io::Result<()> {
        let keep = |prefix: &str, program: &Program| {
            fs::create_dir_all(&self.keep)?;
            let path = self.keep.join(format!("{prefix}{}", program.file_name()));
            println!("{}", path.display());
            fs::write(path, program.source())
        };
        keep("", program)?;
        let Some(fault) = fault else {
            println!("  failed in a process that it shared with others, but not under `emlc run`");
            return Ok(());
        };
        print!("{fault}");
        if !self.no_shrink {
            let (smallest, fault) = oracle.shrink(program, fault);
            keep("small-", &smallest)?;
            print!("{fault}");
        }
        Ok(())
    }
}
