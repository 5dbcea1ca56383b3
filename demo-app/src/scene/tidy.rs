//! Makes TOML of what editors and habits make of it. Every character keeps its line and column.

/// Whether the comma between `before` and `after` can only be a decimal mark.
fn is_decimal(before: &str, after: &str) -> bool {
    let whole = &before[before.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
    let digits = after.chars().take_while(char::is_ascii_digit).count();
    !whole.is_empty() && digits > 0 && (digits != 3 || whole == "0")
}

/// `text` with keys and choices in lower case, plain quotes and minus signs, decimal points, and
/// slashes in paths.
pub(super) fn tidy(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    // The open brackets, the open string's marks, and whether that string is a path.
    let (mut brackets, mut closing, mut is_path): (Vec<char>, &[char], bool) =
        (Vec::new(), &[], false);
    let mut comment = false;
    for (at, c) in text.char_indices() {
        let after = &text[at + c.len_utf8()..];
        comment = (comment || c == '#' && closing.is_empty()) && c != '\n';
        let plain = match c {
            _ if comment => c,
            _ if closing.contains(&c) => std::mem::take(&mut closing)[0],
            '\\' if is_path && !closing.is_empty() && !is_escape(after) => '/',
            _ if is_path && !closing.is_empty() => c,
            '"' | '\'' | '“' | '„' | '”' | '‘' | '’' if closing.is_empty() => {
                closing = match c {
                    '"' => &['"'],
                    '\'' => &['\''],
                    '‘' | '’' => &['\'', '’'],
                    _ => &['"', '”', '“'],
                };
                let key = out.trim_end_matches([' ', '\t', '=', '"', '\'']);
                is_path = key.ends_with("file") || key.ends_with("species");
                closing[0]
            }
            '[' | '{' => (brackets.push(c), c).1,
            ']' | '}' => (brackets.pop(), c).1,
            ',' if brackets.last() != Some(&'[') && is_decimal(&text[..at], after) => '.',
            '−' | '–' => '-',
            _ if c.is_whitespace() && !c.is_ascii() || c == '\u{feff}' => ' ',
            _ => c.to_ascii_lowercase(),
        };
        out.push(plain);
    }
    out
}

/// Whether a backslash before `after` is TOML's way to write a character by its number.
fn is_escape(after: &str) -> bool {
    after
        .strip_prefix('u')
        .and_then(|rest| rest.get(..4))
        .is_some_and(|digits| digits.chars().all(|c| c.is_ascii_hexdigit()))
}
