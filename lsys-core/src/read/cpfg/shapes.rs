//! The files that a view names: functions, contours, surfaces and colours.

use crate::cpfg::{Point, Surface};
use crate::error::{Error, ErrorKind};
use crate::parse::plain;
use crate::read::words::{after_word, span_in};
use crate::syntax::Graph;

/// Points along each span of a spline, at most.
const FINENESS: usize = 128;

/// The numbers in `text`, whatever stands between them.
pub(super) fn numbers(text: &str) -> Vec<f64> {
    let text: String = text
        .chars()
        .map(|c| plain(c).and_then(|plain| plain.chars().next()).unwrap_or(c))
        .collect();
    text.split([' ', '\n', ',', ':'])
        .filter_map(|word| word.parse().ok())
        .filter(|number: &f64| number.is_finite())
        .collect()
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty())
}

fn has_words(line: &str) -> bool {
    line.chars().any(|c| c.is_alphabetic() && !matches!(c, 'e' | 'E'))
}

fn expected(what: &'static str, text: &str, line: &str) -> Error {
    Error::new(ErrorKind::Expected(what), text, Some(span_in(text, line)))
}

/// The control points of `part`, each as often as the number after its `axes` says. Fails if there are fewer
/// than its header promises.
fn control_points(text: &str, part: &str, axes: usize) -> Result<Vec<Point>, Error> {
    let (mut points, mut count) = (Vec::new(), 0.0);
    for line in lines(part).filter(|line| !has_words(line)) {
        let (point, times) = match numbers(line)[..] {
            [x, y] => ([x, y, 0.0], 1.0),
            [x, y, times] if axes == 2 => ([x, y, 0.0], times),
            [x, y, z] => ([x, y, z], 1.0),
            [x, y, z, times] => ([x, y, z], times),
            _ => return Err(expected("a point of two to four numbers", text, line)),
        };
        points.extend(std::iter::repeat_n(point, (times as usize).clamp(1, 3)));
        count += 1.0;
    }
    let promised =
        lines(part).find_map(|line| numbers(after_word(line, "points")?).first().copied());
    match count >= promised.unwrap_or(0.0).max(2.0) {
        true => Ok(points),
        false => Err(expected(
            "all the points that the header promises, and at least two",
            text,
            &part[part.len()..],
        )),
    }
}

/// Points along a B-spline with even knots, cubic if there are points enough, by de Boor's algorithm.
/// A `clamped` one reaches its first and last control points.
fn spline(control: &[Point], clamped: bool, fineness: usize) -> Vec<Point> {
    let degree = 3.min(control.len() - 1);
    let spans = control.len() - degree;
    let knot = |index: usize| {
        let even = index as f64 - degree as f64;
        if clamped { even.clamp(0.0, spans as f64) } else { even }
    };
    let at = |t: f64| {
        let span = (t as usize).min(spans - 1);
        let mut points = control[span..=span + degree].to_vec();
        for (round, i) in
            (1..=degree).flat_map(|round| (round..=degree).rev().map(move |i| (round, i)))
        {
            let (low, high) = (knot(span + i), knot(span + i + 1 + degree - round));
            let share = (t - low) / (high - low);
            points[i] =
                [0, 1, 2].map(|axis| points[i - 1][axis] * (1.0 - share) + points[i][axis] * share);
        }
        points[degree]
    };
    let fineness = fineness.min(100_000 / spans).max(1);
    (0..=spans * fineness).map(|step| at(step as f64 / fineness as f64)).collect()
}

/// Each function of a `.func` or `.fset` file, with its name.
pub(super) fn functions(text: &str) -> Result<Vec<(String, Graph)>, Error> {
    let mut starts: Vec<usize> = lines(text)
        .filter(|line| after_word(line, "fver").is_some())
        .map(|line| span_in(text, line).start)
        .collect();
    starts.extend(starts.is_empty().then_some(0).into_iter().chain([text.len()]));
    let function = |part: &str| {
        let name = lines(part).find_map(|line| after_word(line, "name:")).unwrap_or_default();
        let mut graph: Graph = spline(&control_points(text, part, 2)?, true, FINENESS)
            .iter()
            .map(|point| [point[0], point[1]])
            .collect();
        graph.sort_by(|a, b| a[0].total_cmp(&b[0]));
        Ok((name.trim().into(), graph))
    };
    starts.windows(2).map(|pair| function(&text[pair[0]..pair[1]])).collect()
}

/// Points along a `.con` file's curve. A closed one ends where it starts.
pub(super) fn contour(text: &str, fineness: usize) -> Result<Vec<Point>, Error> {
    let mut points = control_points(text, text, 3)?;
    let kind = lines(text)
        .find_map(|line| after_word(line, "type:"))
        .unwrap_or_default()
        .trim()
        .to_lowercase();
    if kind.starts_with('c') || lines(text).any(|line| line.ends_with("closed")) {
        points = points.iter().cycle().take(points.len() + 3).copied().collect();
    }
    Ok(spline(&points, kind == "oe", fineness))
}

/// A curve's coordinates over the distance along it.
pub(super) fn curve(text: &str) -> Result<[Graph; 3], Error> {
    let points = contour(text, FINENESS)?;
    let mut distances = vec![0.0];
    for (index, pair) in points.windows(2).enumerate() {
        distances.push(
            distances[index]
                + (0..3).map(|axis| (pair[1][axis] - pair[0][axis]).powi(2)).sum::<f64>().sqrt(),
        );
    }
    Ok([0, 1, 2].map(|axis| {
        distances.iter().zip(&points).map(|(&distance, point)| [distance, point[axis]]).collect()
    }))
}

/// A `.s` file of Bézier patches.
pub(super) fn surface(text: &str, name: char, scale: f64) -> Result<Surface, Error> {
    let value = |key: &'static str| {
        let found =
            lines(text).find_map(|line| key.split(' ').try_fold(line, after_word)).map(numbers);
        found
            .filter(|found| !found.is_empty())
            .ok_or_else(|| Error::from(ErrorKind::Invalid(format!("there is no line `{key}`"))))
    };
    let point = |key: &'static str| {
        Point::try_from(value(key)?)
            .map_err(|_| Error::from(ErrorKind::Invalid(format!("`{key}` takes X, Y and Z"))))
    };
    let mut rows: Vec<[Point; 4]> = Vec::new();
    for line in lines(text)
        .skip_while(|line| after_word(line, "size").is_none())
        .filter(|line| !has_words(line))
    {
        match numbers(line).as_chunks() {
            (&[a, b, c, d], []) => rows.push([a, b, c, d]),
            ([], []) => {}
            _ => return Err(expected("four points of three numbers", text, line)),
        }
    }
    let (patches @ [_, ..], []) = rows.as_chunks() else {
        return Err(expected("four rows of points for each patch", text, &text[text.len()..]));
    };
    Ok(Surface {
        name,
        scale: scale / value("SIZE")?[0],
        contact: point("CONTACT POINT")?,
        end: point("END POINT")?,
        heading: point("HEADING")?,
        up: point("UP")?,
        patches: patches.to_vec(),
    })
}

/// The diffuse colours of a `.mat` file. A material is 15 bytes: its index, its transparency, and
/// then its ambient, diffuse, emissive and specular colours and its shininess.
pub(super) fn materials(bytes: &[u8]) -> Option<Vec<[u8; 3]>> {
    let (materials @ [_, ..], []) = bytes.as_chunks::<15>() else { return None };
    let mut colors = vec![[204; 3]; 256];
    for material in materials {
        colors[usize::from(material[0])] = [5, 6, 7].map(|at| material[at].max(material[at + 3]));
    }
    Some(colors)
}

/// The colours of a `.map` file, which are three bytes each.
pub(super) fn color_map(bytes: &[u8]) -> Option<Vec<[u8; 3]>> {
    Some(bytes.get(..768)?.as_chunks().0.to_vec())
}
