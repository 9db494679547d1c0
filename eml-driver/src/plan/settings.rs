//! How one source file is read and checked: by options, annotations, extension and first line.

use crate::Options;
use crate::files::has_extension;
use eml_elab::{Level, Levels};
use eml_syntax::mlb::Text;
use eml_syntax::{Diagnostic, Dialect, FileId, Source, Span};
use std::path::Path;

/// MLton's annotations that choose among warnings which we do not give, or that tune its optimiser.
const WITHOUT_EFFECT: [&str; 4] = ["warnUnused", "forceUsed", "redundantBind", "deadCode"];

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    dialect: Option<Dialect>,
    pub quotations: bool,
    pub levels: Levels,
}

fn unknown_dialect(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("there is no language `{name}`"))
        .label(span, "")
        .note("the languages are sml97, eml89 and eml97")
}

impl Settings {
    pub(super) fn new(options: &Options) -> Settings {
        let quotations = options.quotations || options.hol;
        Settings { dialect: options.dialect, quotations, levels: Levels::of_matches(Level::Warn) }
    }

    /// Applies one annotation of an ML Basis file, or says why not.
    pub(super) fn annotate(&mut self, annotation: &Text) -> Option<Diagnostic> {
        let text = annotation.text.trim();
        let words: Vec<&str> = text.strip_prefix("emlc:").unwrap_or(text).split_whitespace().collect();
        match words[..] {
            ["lang", name] => match Dialect::from_name(name) {
                Some(dialect) => self.dialect = Some(dialect),
                None => return Some(unknown_dialect(name, annotation.span)),
            },
            ["quotations"] => self.quotations = true,
            ["quotations", flag @ ("true" | "false")] => self.quotations = flag == "true",
            [name, word] if self.set_level(name, word).is_some() => {}
            // These ask for no more than is so anyway.
            ["resolveScope", "dec" | "strdec"] => {}
            [name, "false"] if name.starts_with("allow") => {}
            // A prefix such as `mlton:` addresses one compiler.
            [name, ..] if WITHOUT_EFFECT.contains(&name) || name.contains(':') => {}
            _ => {
                let diagnostic =
                    Diagnostic::warning(format!("the annotation \"{text}\" means nothing to emlc"));
                return Some(diagnostic.label(annotation.span, "ignored"));
            }
        }
        None
    }

    /// `None` if this is no annotation that sets a level.
    fn set_level(&mut self, name: &str, word: &str) -> Option<()> {
        let choose = |levels: &[(&str, Level)]| Some(levels.iter().find(|(known, _)| *known == word)?.1);
        let level = choose(&[("ignore", Level::Ignore), ("warn", Level::Warn), ("error", Level::Error)]);
        let counted = matches!(word, "default" | "ignore").then_some(word == "default");
        let levels = &mut self.levels;
        match name {
            "nonexhaustiveMatch" => levels.missing_rule.level = level?,
            "nonexhaustiveBind" => levels.missing_binding.level = level?,
            "nonexhaustiveRaise" => levels.missing_handler.level = level?,
            "nonexhaustiveExnMatch" => levels.missing_rule.exceptions = counted?,
            "nonexhaustiveExnBind" => levels.missing_binding.exceptions = counted?,
            "nonexhaustiveExnRaise" => levels.missing_handler.exceptions = counted?,
            "redundantMatch" => levels.redundant_rule = level?,
            "redundantRaise" => levels.redundant_handler = level?,
            "sequenceNonUnit" => levels.non_unit_step = level?,
            "valrecConstr" => levels.rebound_constructor = level?,
            "warnMatch" => {
                let Levels { non_unit_step, rebound_constructor, .. } = *levels;
                let matches = Levels::of_matches(choose(&[("true", Level::Warn), ("false", Level::Ignore)])?);
                *levels = Levels { non_unit_step, rebound_constructor, ..matches };
            }
            _ => return None,
        }
        Some(())
    }

    /// What is nearest to the file decides.
    pub(super) fn dialect_of(
        self,
        path: &Path,
        file: FileId,
        source: &Source,
    ) -> Result<Dialect, Box<Diagnostic>> {
        if !source.origins.is_empty() || has_extension(path, "lsl") {
            return Ok(Dialect::Eml89);
        }
        if let Some((name, span)) = declared_dialect(file, &source.text) {
            return Dialect::from_name(name).ok_or_else(|| Box::new(unknown_dialect(name, span)));
        }
        Ok(self.dialect.unwrap_or(if has_extension(path, "eml") { Dialect::Eml89 } else { Dialect::Sml97 }))
    }
}

/// The name in a first line `(*@ lang NAME *)`, which may follow a `#!` line.
fn declared_dialect(file: FileId, text: &[u8]) -> Option<(&str, Span)> {
    let line_start =
        if text.starts_with(b"#!") { text.iter().position(|&byte| byte == b'\n')? + 1 } else { 0 };
    let rest = &text[line_start..];
    let start = line_start + rest.iter().take_while(|&&byte| byte == b' ' || byte == b'\t').count();
    let comment = text[start..].strip_prefix(b"(*@")?;
    let length = comment.windows(2).position(|pair| pair == b"*)")?;
    let name = std::str::from_utf8(&comment[..length]).ok()?.trim().strip_prefix("lang")?;
    name.starts_with(char::is_whitespace).then(|| (name.trim(), Span::new(file, start, start + length + 5)))
}
