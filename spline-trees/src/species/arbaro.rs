//! Arbaro's XML: `<param name='…' value='…'/>` in a `<species>`.

use super::{Setting, Species};
use crate::error::{Error, ErrorKind};

/// These steer only Arbaro's own meshes, or are not used by it.
const UNUSED: [&str; 5] = ["Smooth", "ZScale", "ZScaleV", "Species", "WoodType"];
/// The parser recurses on nested elements. A species has three.
const DEEPEST: usize = 64;

fn is_too_deep(mut text: &str) -> bool {
    let mut depth: usize = 0;
    while let Some((_, tag)) = text.split_once('<').filter(|_| depth <= DEEPEST) {
        let opaque = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((inside, end)) =
            opaque.iter().find_map(|(start, end)| Some((tag.strip_prefix(start)?, end)))
        {
            text = inside.split_once(end).map_or("", |(_, rest)| rest);
            continue;
        }
        let mut quote = None;
        let is_end = |c: char| {
            quote = if quote == Some(c) {
                None
            } else {
                quote.or(['"', '\''].contains(&c).then_some(c))
            };
            quote.is_none() && c == '>'
        };
        let inside;
        (inside, text) = tag.split_once(is_end).unwrap_or_default();
        depth = if inside.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!inside.ends_with('/'))
        };
    }
    depth > DEEPEST
}

pub(super) fn read(text: &str) -> Result<(Species, Vec<Setting>), Error> {
    let malformed = |cause: &str| ErrorKind::Malformed(cause.into());
    // Where a typeset quote opens a value, an editor has replaced them all.
    let typeset = ["=“", "=”", "=‘", "=’", "=„"].iter().any(|opening| text.contains(opening));
    let text = if typeset {
        text.replace(['“', '”', '„'], "\"").replace(['‘', '’'], "'")
    } else {
        text.into()
    };
    let text = &text.replace('\t', " ");
    if is_too_deep(text) {
        return Err(malformed("its elements are nested too deeply for a species").into());
    }
    let skipped = text[..text.len() - text.trim_start().len()].matches('\n').count();
    let document = roxmltree::Document::parse(text.trim_start()).map_err(|error| {
        malformed(&error.to_string()).at_line(skipped + error.pos().row as usize)
    })?;
    let named =
        |node: &roxmltree::Node, name: &str| node.tag_name().name().eq_ignore_ascii_case(name);
    let mut all = document.descendants().filter(|node| named(node, "species"));
    let (Some(species), None) = (all.next(), all.next()) else {
        return Err(malformed("an Arbaro file must have one `<species>`").into());
    };
    let (mut settings, mut line, mut counted) = (Vec::new(), skipped + 1, 0);
    for node in species.children().filter(roxmltree::Node::is_element) {
        line += document.input_text()[counted..node.range().start].matches('\n').count();
        counted = node.range().start;
        let attribute = |name: &str| {
            let found =
                node.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name));
            found.map(|attribute| attribute.value().trim()).filter(|_| named(&node, "param"))
        };
        let (name, value) = attribute("name")
            .zip(attribute("value"))
            .ok_or_else(|| malformed("expected `<param name='…' value='…'/>`").at_line(line))?;
        if !UNUSED.iter().any(|unused| unused.eq_ignore_ascii_case(name)) {
            settings.push((name.into(), value.into(), line));
        }
    }
    let mut defaults = Species { arbaro: true, ..Species::default() };
    (defaults.general.leaf_stem_len, defaults.general.leaf_scale_x) = (0.5, 0.5);
    for (level, segments) in defaults.levels.iter_mut().zip([3.0, 3.0, 1.0, 1.0]) {
        level.curve_res = segments;
    }
    Ok((defaults, settings))
}
