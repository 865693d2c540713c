//! Splits text into tokens, and words such as `xyz` into variables.

use std::ops::Range;

use exact::Rational;

use super::{ParseError, ParseErrorKind, limits};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number(Rational),
    Variable(usize),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Equals,
    /// An opening bracket, with the character that closes it.
    Open(char),
    Close(char),
    End,
}

pub(super) type Spanned = (Token, Range<usize>);

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

pub(super) fn starts_name(c: char) -> bool {
    c.is_alphabetic()
}

pub(super) fn continues_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_' || c == '\'' || SUBSCRIPTS.contains(c)
}

/// The tokens of `text`, of which the last is [`Token::End`].
pub(super) fn tokens(text: &str, variables: &[String]) -> Result<Vec<Spanned>, ParseError> {
    let plain_names: Vec<String> = variables.iter().map(|name| plain(name)).collect();
    let mut tokens: Vec<Spanned> = Vec::new();
    let mut start: usize = 0;
    while let Some(c) = text[start..].chars().next() {
        let rest = &text[start..];
        let run = |belongs: &dyn Fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let (length, found): (usize, Result<Vec<Token>, ParseErrorKind>) = if c.is_ascii_digit() || c == '.' {
            let length = run(&|c| c.is_ascii_digit() || c == '.');
            (length, number(&rest[..length]).map(|token| vec![token]))
        } else if SUPERSCRIPTS.contains(c) {
            let length = run(&|c| SUPERSCRIPTS.contains(c));
            let digits: String = rest[..length].chars().map(|c| digit_in(SUPERSCRIPTS, c)).collect();
            let has_caret = text[..start].ends_with('⁻');
            (length, number(&digits).map(|n| if has_caret { vec![n] } else { vec![Token::Caret, n] }))
        } else if starts_name(c) {
            let length = word_length(rest);
            let (name, after) = rest.split_at(length);
            if is_function(name, after) && !variables.iter().any(|own| own == name) {
                return Err(ParseErrorKind::UnknownVariable(name.to_owned()).at(start..start + length));
            }
            (length, word(name, variables, &plain_names))
        } else if let Some(star) = ["**", "\\cdot"].iter().find(|star| rest.starts_with(**star)) {
            (star.len(), Ok(vec![if c == '*' { Token::Caret } else { Token::Times }]))
        } else {
            (c.len_utf8(), sign(c))
        };
        let span = start..start + length;
        let found = found.map_err(|kind| kind.at(span.clone()))?;
        tokens.extend(found.into_iter().map(|token| (token, span.clone())));
        start = span.end;
    }
    tokens.push((Token::End, text.len()..text.len()));
    Ok(tokens)
}

/// Whether a word calls a function by which other systems write numbers, though variables may spell it too.
fn is_function(word: &str, after: &str) -> bool {
    ["sqrt", "cbrt", "exp"].iter().any(|name| name.eq_ignore_ascii_case(word))
        && after.trim_start().starts_with(['(', '[', '{'])
}

fn sign(c: char) -> Result<Vec<Token>, ParseErrorKind> {
    Ok(vec![match c {
        '+' | '＋' => Token::Plus,
        '-' | '−' | '‐'..='—' | '－' => Token::Minus,
        '*' | '·' | '⋅' | '×' | '∗' | '∙' | '•' => Token::Times,
        '/' | '÷' | '⁄' | '∕' => Token::Slash,
        '^' => Token::Caret,
        '=' => Token::Equals,
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(c),
        '⁻' => return Ok(vec![Token::Caret, Token::Minus]),
        '\u{200b}' | '\u{feff}' | '\u{2062}' => return Ok(Vec::new()),
        _ if c.is_whitespace() => return Ok(Vec::new()),
        _ => return Err(ParseErrorKind::Character(c)),
    }])
}

fn number(digits: &str) -> Result<Token, ParseErrorKind> {
    if digits.len() as u64 > limits::DIGITS {
        return Err(ParseErrorKind::NumberTooLarge);
    }
    exact::parse_rational(digits).map(Token::Number).map_err(|_| ParseErrorKind::Expected("a number"))
}

/// The ordinary digit for a member of `digits`; any other character stays.
fn digit_in(digits: &str, c: char) -> char {
    digits.chars().zip('0'..='9').find(|(other, _)| *other == c).map_or(c, |(_, digit)| digit)
}

/// The length of the word that `text` starts with, in which an index may have braces, as in `x_{10}`.
fn word_length(text: &str) -> usize {
    let mut end: usize = 0;
    loop {
        end += text[end..].find(|c| !continues_name(c)).unwrap_or(text.len() - end);
        let index = text[end..].strip_prefix('{').filter(|_| text[..end].ends_with('_'));
        match index
            .and_then(|index| index.find(|c| !continues_name(c)).filter(|&at| index[at..].starts_with('}')))
        {
            Some(length) => end += length + 2,
            None => return end,
        }
    }
}

/// The spelling that `x1`, `x_1`, `x_{1}` and `x₁` share.
fn plain(name: &str) -> String {
    name.chars().filter(|c| !"_{}".contains(*c)).map(|c| digit_in(SUBSCRIPTS, c)).collect()
}

fn word(word: &str, variables: &[String], plain_names: &[String]) -> Result<Vec<Token>, ParseErrorKind> {
    if let Some(index) = variables.iter().position(|name| name == word) {
        return Ok(vec![Token::Variable(index)]);
    }
    let shown = || word.chars().take(40).collect::<String>();
    for (spelling, names) in [(word, variables), (&plain(word), plain_names)] {
        match split(spelling, names) {
            (0, _) => {}
            (1, indices) => return Ok(indices.into_iter().map(Token::Variable).collect()),
            _ => return Err(ParseErrorKind::AmbiguousProduct(shown())),
        }
    }
    Err(ParseErrorKind::UnknownVariable(shown()))
}

/// In how many ways (0, 1 or 2 for more) `word` is a string of names, and one of those ways.
fn split(word: &str, names: &[String]) -> (u8, Vec<usize>) {
    let mut ways: Vec<(u8, usize)> = vec![(0, 0); word.len() + 1];
    ways[word.len()].0 = 1;
    for (start, _) in word.char_indices().rev() {
        for (index, name) in names.iter().enumerate() {
            if !name.is_empty() && word[start..].starts_with(name.as_str()) && ways[start + name.len()].0 > 0
            {
                ways[start] = ((ways[start].0 + ways[start + name.len()].0).min(2), index);
            }
        }
    }
    let mut indices = Vec::new();
    let mut start: usize = 0;
    while start < word.len() && ways[start].0 > 0 {
        indices.push(ways[start].1);
        start += names[ways[start].1].len();
    }
    (ways[0].0, indices)
}
