//! The lines that start with a colon, which no phrase can.

use super::{TopLevel, layout, print, say};
use crate::arguments::Format;
use crate::{holes, output, test};
use eml_driver::{Ending, Input};
use eml_syntax::Diagnostic;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Action {
    Type,
    Show,
    Load,
    Holes,
    Test,
    Help,
    Quit,
}

pub struct Command {
    pub name: &'static str,
    argument: &'static str,
    purpose: &'static str,
    action: Action,
}

/// An abbreviation means the first that it fits.
pub const COMMANDS: &[Command] = &[
    Command {
        name: ":type",
        argument: "EXPRESSION",
        purpose: "Show its type, and run nothing",
        action: Action::Type,
    },
    Command {
        name: ":show",
        argument: "NAME",
        purpose: "Show a value, type, structure, signature or functor",
        action: Action::Show,
    },
    Command {
        name: ":load",
        argument: "FILE",
        purpose: "Load a source file or an .mlb project, as `use` does",
        action: Action::Load,
    },
    Command { name: ":help", argument: "", purpose: "Show this", action: Action::Help },
    Command {
        name: ":holes",
        argument: "",
        purpose: "List each `?` with its place and type",
        action: Action::Holes,
    },
    Command {
        name: ":test",
        argument: "[TEXT]",
        purpose: "Run the axioms as properties, or those that hold the text",
        action: Action::Test,
    },
    Command { name: ":quit", argument: "", purpose: "Leave, as Ctrl-D does", action: Action::Quit },
];

const GUIDE: &str = "\
Type declarations or an expression, on as many lines as you like, and end with `;`.
Tab completes a name, Up recalls an input and Ctrl-R searches for one. Ctrl-C stops
what is running, or drops what you have typed.
";

pub fn is_command(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b":")
}

pub fn find(word: &str) -> Option<&'static Command> {
    let word = if word == ":?" { ":help" } else { word };
    COMMANDS.iter().find(|command| word.len() > 1 && command.name.starts_with(word))
}

impl Command {
    pub fn takes_file(&self) -> bool {
        self.action == Action::Load
    }

    fn usage(&self) -> String {
        format!("{} {}", self.name, self.argument).trim_end().into()
    }
}

fn refuse(diagnostic: Diagnostic) -> Result<(), Ending> {
    output::fail(diagnostic);
    Err(Ending::Failed)
}

impl TopLevel {
    pub(super) fn command(&mut self, line: &str, lines_before: usize) -> Result<(), Ending> {
        let line = line.trim_end().trim_end_matches(';').trim_end();
        let word = line.split_whitespace().next().unwrap_or_default();
        let argument = line.trim_start()[word.len()..].trim_start();
        let Some(command) = find(word) else {
            return refuse(
                Diagnostic::error(format!("there is no command `{word}`")).hint("`:help` lists them"),
            );
        };
        if argument.is_empty() != command.argument.is_empty() && !command.argument.starts_with('[') {
            return refuse(Diagnostic::error(format!("write this command as `{}`", command.usage())));
        }
        match command.action {
            Action::Type => {
                let text = " ".repeat(line.len() - argument.len()) + argument;
                let ty = self.repl.borrow_mut().type_of(Input::excerpt("-", text.into(), lines_before))?;
                let width = self.console.width().unwrap_or(usize::MAX);
                say(&(layout::typed(argument, &ty, width) + "\n"))
            }
            Action::Show => {
                let answers = self.repl.borrow_mut().meanings(argument)?;
                print(&mut self.console, answers.into_iter())
            }
            Action::Load => self.load(vec![PathBuf::from(argument.trim_matches('"'))]),
            Action::Holes => {
                let repl = self.repl.borrow();
                let list = holes::list(repl.sources(), &repl.holes(), Format::Text);
                say(if list.is_empty() { "There are no holes.\n" } else { &list })
            }
            Action::Test => {
                let mut repl = self.repl.borrow_mut();
                let (engine, workspace, sites) = repl.test_bench();
                let filter = Some(argument).filter(|text| !text.is_empty());
                test::test_reached(&self.axioms.borrow(), engine, workspace, filter, &sites);
                Ok(())
            }
            Action::Help => {
                let entry = |command: &Command| format!("  {:18}{}\n", command.usage(), command.purpose);
                say(&format!("{GUIDE}\n{}", COMMANDS.iter().map(entry).collect::<String>()))
            }
            Action::Quit => Err(self.quit()),
        }
    }
}
