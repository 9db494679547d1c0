//! Characters that have no place in a program. Most come from pasting, so the message names them.

use super::{Lexer, is_alphanumeric};
use crate::ast::Literal;
use crate::dialect::QUOTATIONS;
use crate::token::Kind;
use crate::{Diagnostic, FileId, Span};
use std::ops::Range;

/// The character at the start of the bytes, if they are UTF-8.
fn first_character(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// The character, reading a byte that is not UTF-8 as Windows-1252 would, and its length.
fn character_at(text: &[u8], position: usize) -> (char, usize) {
    match (first_character(&text[position..]), text[position]) {
        (Some(character), _) => (character, character.len_utf8()),
        (None, 0x91 | 0x92) => ('’', 1),
        (None, 0x93) => ('“', 1),
        (None, 0x94) => ('”', 1),
        (None, 0x96 | 0x97) => ('–', 1),
        (None, byte) => (char::from(byte), 1),
    }
}

fn is_double_quote(character: char) -> bool {
    matches!(character, '“' | '”' | '„' | '«' | '»' | '″')
}

/// Blames the last typographic quote in a string that was left open, if there is one.
pub(crate) fn mistaken_closing_quote(file: FileId, text: &[u8], string: Range<usize>) -> Option<Diagnostic> {
    let (mut position, mut last) = (string.start, None);
    while position < string.end {
        let (character, length) = character_at(text, position);
        last = is_double_quote(character).then_some(position).or(last);
        position += length;
    }
    last.map(|position| stray_character(file, text, position))
}

fn is_invisible(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

/// Describes the character at the position, which no reader can use.
pub(crate) fn stray_character(file: FileId, text: &[u8], position: usize) -> Diagnostic {
    let (character, length) = character_at(text, position);
    let code = format!("U+{:04X}", u32::from(character));
    let replace = |plain: &str| format!("replace it with `{plain}`");
    let (message, hint) = match character {
        '\0' => (
            "this holds a NUL byte, so it is not source text".into(),
            "if it is UTF-16 without a byte-order mark, save it as UTF-8".into(),
        ),
        _ if is_double_quote(character) => (
            format!("typographic quotation mark `{character}` ({code})"),
            "a string needs plain quotes: `\"`".into(),
        ),
        '‘' | '’' | '´' | '′' => {
            (format!("typographic quotation mark `{character}` ({code})"), replace("'"))
        }
        '\u{A0}' | '\u{202F}' | '\u{2007}' => {
            (format!("non-breaking space ({code})"), "replace it with an ordinary space".into())
        }
        _ if is_invisible(character) => {
            (format!("invisible character ({code})"), "delete it, or type a space".into())
        }
        '‐'..='―' | '−' => (format!("typographic dash `{character}` ({code})"), replace("-")),
        '\u{1B}' if text.get(position + 1) == Some(&b'[') => (
            format!("a terminal's colour code ({code})"),
            "this was saved from coloured output; save the plain text instead".into(),
        ),
        _ if character.is_control() => (format!("control character ({code})"), "delete it".into()),
        _ => (
            format!("the character `{character}` ({code}) can stand only in a string or a comment"),
            plain_spelling(character).map_or("names are written in ASCII".into(), replace),
        ),
    };
    Diagnostic::error(message).label(Span::new(file, position, position + length), "").hint(hint)
}

fn plain_spelling(character: char) -> Option<&'static str> {
    Some(match character {
        '→' => "->",
        '⇒' => "=>",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "<>",
        '×' | '∗' => "*",
        '∀' => "forall",
        '∃' => "exists",
        '∧' => "andalso",
        '∨' => "orelse",
        '¬' => "not",
        '…' => "...",
        '˜' | '∼' => "~",
        'ˆ' => "^",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        _ => return None,
    })
}

impl Lexer<'_> {
    pub(super) fn stray(&mut self) {
        let start = self.position;
        if self.peek(0) == b'.' {
            return self.stray_dot();
        }
        let diagnostic = stray_character(self.file, self.text, start);
        let (character, length) = character_at(self.text, start);
        if character == '\0' {
            return self.abandon(start, diagnostic);
        }
        self.position += length;
        if is_invisible(character) {
            // Pasted indentation would otherwise draw a message for every column of every line.
            if !self.output.diagnostics.iter().any(|earlier| earlier.message == diagnostic.message) {
                self.report(diagnostic.note("only the first of its kind in a file is reported"));
            }
            return;
        }
        self.report(diagnostic);
        if is_double_quote(character) && self.skip_to_closing_quote() {
            return self.push_literal(Kind::Literal, start, Literal::String(b""));
        }
        self.skip_while(|byte| is_alphanumeric(byte) || !byte.is_ascii());
        self.push(Kind::Invalid, start);
    }

    fn skip_to_closing_quote(&mut self) -> bool {
        while !matches!(self.text.get(self.position), None | Some(b'\n')) {
            let (character, length) = character_at(self.text, self.position);
            self.position += length;
            if character == '"' || is_double_quote(character) {
                return true;
            }
        }
        false
    }

    fn stray_dot(&mut self) {
        let start = self.position;
        let after_digit = self.text[..start].last().is_some_and(u8::is_ascii_digit);
        self.skip_while(|byte| byte == b'.');
        let mut nearby = self.text[..start].iter().rev().take(200).take_while(|&&byte| byte != b'\n');
        let hint = if !self.syntax.quotations && nearby.any(|&byte| byte == b'`') {
            QUOTATIONS
        } else if self.position > start + 1 {
            "there are no ranges; `List.tabulate` makes a list of numbers"
        } else if after_digit || self.peek(0).is_ascii_digit() {
            "a real number needs a digit on each side of its point, as in `1.0` and `0.5`"
        } else {
            "a dot joins a structure to a name without spaces, as in `List.map`; a record's field is `#label \
             record`"
        };
        self.report(Diagnostic::error("unexpected `.`").label(self.span_from(start), "").hint(hint));
        self.push(Kind::Invalid, start);
    }
}
