//! `.tsp`: `key=value` lines under `[General]` and `[ParamLevel0]` to `[ParamLevel9]`.

use super::{CONVENTION, Setting, Species, level_of};
use crate::error::{Error, ErrorKind};
use std::collections::HashMap;
use std::fmt;

pub(super) fn read(text: &str, warnings: &mut Vec<Error>) -> Result<Vec<Setting>, Error> {
    let (mut settings, mut section, mut lines) = (Vec::new(), None, HashMap::new());
    for (line, text) in (1..).zip(text.lines()) {
        let malformed = |cause: String| ErrorKind::Malformed(cause).at_line(line);
        let text = uncommented(text).trim();
        if text.is_empty() {
            continue;
        } else if let Some(name) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let lower = name.replace(char::is_whitespace, "").to_lowercase();
            section =
                lower.strip_prefix("paramlevel").and_then(|digit| digit.parse::<usize>().ok());
            if section.is_none() && lower != "general" {
                return Err(
                    ErrorKind::unknown("section", name, ["General", "ParamLevel0"]).at_line(line)
                );
            }
            continue;
        }
        let (key, value) = text
            .split_once('=')
            .ok_or_else(|| malformed("expected `key=value` or a `[section]`".into()))?;
        let (key, value) = (key.trim(), value.trim().trim_matches(['"', '“', '”']));
        let earlier = lines.insert(key.to_lowercase(), line);
        if let Some((own, section)) =
            level_of(key).zip(section).filter(|(own, section)| own != section)
        {
            warnings.push(malformed(format!(
                "`{key:.60}` stands under level {section}, but is taken for level {own}"
            )));
        } else if let Some(earlier) = earlier {
            warnings.push(malformed(format!("`{key:.60}` replaces its value in line {earlier}")));
        }
        settings.push((key.into(), value.into(), line));
    }
    Ok(settings)
}

/// A comment starts with `;` or `#`, at the start of a line or after a blank, outside quotes and braces.
fn uncommented(line: &str) -> &str {
    let (mut enclosed, mut after_blank) = (false, true);
    for (at, c) in line.char_indices() {
        match c {
            ';' | '#' if after_blank && !enclosed => return &line[..at],
            '"' | '“' | '”' | '{' | '}' => enclosed = !enclosed,
            _ => {}
        }
        after_blank = c.is_whitespace();
    }
    line
}

impl fmt::Display for Species {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "[General]\n{CONVENTION}={}", if self.arbaro { "arbaro" } else { "paper" })?;
        for (key, value) in self.look.texts() {
            let quote = if value.contains([';', '#']) { "\"" } else { "" };
            writeln!(f, "{key}={quote}{}{quote}", value.replace(['\n', '\r'], " "))?;
        }
        let parameters = self.parameters();
        for section in [None].into_iter().chain((0..self.levels.len()).map(Some)) {
            section.map_or(Ok(()), |level| writeln!(f, "\n[ParamLevel{level}]"))?;
            for parameter in
                parameters.iter().filter(|parameter| level_of(&parameter.name) == section)
            {
                writeln!(f, "{}={}", parameter.name, parameter.value)?;
            }
        }
        Ok(())
    }
}
