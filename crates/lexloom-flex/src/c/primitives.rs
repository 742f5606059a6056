//! What flex gives an action to steer the scanner with.

use lexloom_diagnostic::Diagnostic;

use super::tokens::{Token, is_member};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Begin,
    Push,
    Pop,
    Reject,
    Less,
    More,
    Unput,
    Input,
    SwitchInput,
    SetLineStart,
    Goto,
}

impl Primitive {
    /// The one that the token at `index` uses.
    pub fn at(tokens: &[Token<'_>], index: usize) -> Option<Self> {
        let is_next = |text| tokens.get(index + 1).is_some_and(|next| next.is(text));
        let is_member = is_member(tokens, index);
        Some(match &*tokens[index].text {
            "BEGIN" if !is_member => Self::Begin,
            "REJECT" if !is_member => Self::Reject,
            "goto" => Self::Goto,
            "yyin" if is_next("=") => Self::SwitchInput,
            "YY_FLUSH_BUFFER" | "YY_NEW_FILE" => Self::SwitchInput,
            _ if !is_next("(") => return None,
            "yy_push_state" => Self::Push,
            "yy_pop_state" => Self::Pop,
            "yyless" => Self::Less,
            "yymore" => Self::More,
            "unput" | "input" if is_member => return None,
            "unput" | "yyunput" => Self::Unput,
            "input" | "yyinput" => Self::Input,
            "yy_set_bol" => Self::SetLineStart,
            "yy_switch_to_buffer"
            | "yypush_buffer_state"
            | "yypop_buffer_state"
            | "yyrestart"
            | "yy_scan_string"
            | "yy_scan_bytes"
            | "yy_scan_buffer"
            | "yy_flush_buffer"
            | "switch_streams" => Self::SwitchInput,
            _ => return None,
        })
    }

    /// Each that is used, with its token.
    pub fn all_in<'a, 't>(tokens: &'a [Token<'t>]) -> impl Iterator<Item = (Self, &'a Token<'t>)> {
        (0..tokens.len()).filter_map(|index| Some((Self::at(tokens, index)?, &tokens[index])))
    }

    pub fn changes_mode(self) -> bool {
        matches!(self, Self::Begin | Self::Push | Self::Pop)
    }

    /// The `todo` for a name that does this, itself or through what it calls.
    pub fn todo(self, name: &Token<'_>) -> Diagnostic {
        let message = format!("`{}` {}", name.text, self.effect());
        Diagnostic::error(name.span.clone(), message).help(self.help())
    }

    fn effect(self) -> &'static str {
        match self {
            Self::Begin | Self::Push | Self::Pop => "changes the start condition",
            Self::Reject => "passes the text on to the next best rule",
            Self::Less => "gives part of the text back",
            Self::More => "joins the text to the next token",
            Self::Unput => "puts text into the input",
            Self::Input => "reads on beyond the match",
            Self::SwitchInput => "changes the input",
            Self::SetLineStart => "changes where `^` matches",
            Self::Goto => "jumps to other code",
        }
    }

    /// What to use in its place.
    pub fn help(self) -> &'static str {
        match self {
            Self::Begin | Self::Push | Self::Pop => {
                "add `-> switch(Mode)`, `-> push(Mode)` or `-> pop` to a rule, or call \
                 `switch_mode`, `push_mode` or `pop_mode` on the lexer"
            }
            Self::Reject => {
                "narrow the pattern to what the rule keeps, as with a lookahead `(?!…)`"
            }
            Self::Less => {
                "put the rest in a lookahead `(?=…)`, leave a mode without reading by \
                 `skip \"\" -> pop`, or call `give_back` on the lexer"
            }
            Self::More => "match the whole token with one pattern, or join the spans in the parser",
            Self::Unput => {
                "leave text unread with a lookahead `(?=…)`, or add tokens with the lexer's `queue`"
            }
            Self::Input => "match that text too: in the pattern, with `until \"…\"`, or in a mode",
            Self::SwitchInput => "give each input a lexer of its own",
            Self::SetLineStart => "put the rules with `^` in a mode, and enter that",
            Self::Goto => "give the rule the token and the mode changes of the code at the label",
        }
    }
}

/// Whether code can end its action or steer the scanner.
pub fn steers(tokens: &[Token<'_>]) -> bool {
    let ends = |token: &Token<'_>| token.is("return") || token.is("yyterminate");
    tokens.iter().any(ends) || Primitive::all_in(tokens).next().is_some()
}
