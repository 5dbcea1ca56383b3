//! A drawing seen from the front, as SVG.

use crate::palette::Palette;
use crate::pen::Pen;
use crate::plant::{Options, PIXELS};
use crate::state::State;
use crate::turtle::Turtle;
use glam::{DVec2, DVec3, Vec3};
use lsys_core::{Derivation, Error, ErrorKind};
use scene_core::{Aabb, Material, srgb_from_linear};

/// Units along the picture's longer side.
const SIDE: f64 = 1000.0;

/// A run of lines of one width, or a filled outline if the width is `None`.
struct Shape {
    color: [u8; 3],
    width: Option<f64>,
    /// Each point, and whether the pen is lifted to reach it.
    points: Vec<(DVec2, bool)>,
}

struct Artist {
    palette: Palette,
    /// The mean colour of each of the palette's materials that has been used.
    paints: Vec<Vec3>,
    shapes: Vec<Shape>,
    /// Points that may still be drawn; below zero, nothing more is noted.
    allowance: i64,
}

impl Artist {
    fn color(&mut self, material: usize, tint: Vec3) -> [u8; 3] {
        let mean = |material: &Material| {
            material.color
                * material.texture.as_ref().map_or(Vec3::ONE, |texture| texture.mean_color())
        };
        self.paints.extend(self.palette.materials[self.paints.len()..].iter().map(mean));
        (srgb_from_linear(self.paints[material] * tint) * 255.0 + 0.5)
            .to_array()
            .map(|channel| channel as u8)
    }

    fn fill(&mut self, color: [u8; 3], outline: &[DVec3]) {
        self.allowance -= outline.len() as i64;
        if self.allowance >= 0 && outline.len() > 2 {
            self.shapes.push(Shape {
                color,
                width: None,
                points: (0..).zip(outline).map(|(i, point)| (point.truncate(), i == 0)).collect(),
            });
        }
    }
}

impl Pen for Artist {
    fn line(&mut self, turtle: &State, to: DVec3) {
        self.allowance -= 2;
        if self.allowance < 0 {
            return;
        }
        let (material, tint) = self.palette.paint(turtle, false);
        let (color, width, from) =
            (self.color(material, tint), Some(turtle.width), turtle.position.truncate());
        if !self.shapes.last().is_some_and(|last| (last.color, last.width) == (color, width)) {
            self.shapes.push(Shape { color, width, points: Vec::new() });
        }
        if let Some(Shape { points, .. }) = self.shapes.last_mut() {
            points.extend(points.last().is_none_or(|last| last.0 != from).then_some((from, true)));
            points.push((to.truncate(), false));
        }
    }

    fn polygon(&mut self, turtle: &State, vertices: &[DVec3]) {
        let (material, tint) = self.palette.paint(turtle, true);
        let color = self.color(material, tint);
        self.fill(color, vertices);
    }

    fn surface(
        &mut self,
        turtle: &State,
        [across, along]: [usize; 2],
        point: &dyn Fn(f64, f64) -> DVec3,
    ) {
        self.allowance -= (across * along * 4) as i64;
        if self.allowance < 0 {
            return;
        }
        let quad = |index: usize| {
            let at = |(u, v): (usize, usize)| {
                point(
                    (index % across + u) as f64 / across as f64,
                    (index / across + v) as f64 / along as f64,
                )
                .truncate()
            };
            let mut corners = [(0, 0), (1, 0), (1, 1), (0, 1)].map(at);
            // Outlines that run opposite ways would cancel where they overlap.
            if (corners[2] - corners[0]).perp_dot(corners[3] - corners[1]) < 0.0 {
                corners.reverse();
            }
            corners.into_iter().zip([true, false, false, false])
        };
        let (material, tint) = self.palette.paint(turtle, false);
        let color = self.color(material, tint);
        self.shapes.push(Shape {
            color,
            width: None,
            points: (0..across * along).flat_map(quad).collect(),
        });
    }

    /// An object is a lozenge across its box.
    fn object(&mut self, turtle: &State, name: &str, scale: f64) {
        let Some(mesh) =
            self.palette.object(name).and_then(|object| self.palette.objects[object].first())
        else {
            return;
        };
        let (bounds, material) = (mesh.bounds(), mesh.material);
        let (center, half) = (bounds.center(), bounds.size() * 0.5);
        let (long, wide) = (half * Vec3::new(1.0, 0.0, -1.0), half * Vec3::Y);
        let corners = [-long, wide, long, -wide]
            .map(|corner| turtle.position + turtle.rotation * (center + corner).as_dvec3() * scale);
        let color = self.color(material, Vec3::ONE);
        self.fill(color, &corners);
    }
}

/// The lines, polygons and objects of a derivation as it stands, seen along −Z. Of the options,
/// the limit on triangles bounds its points.
pub fn svg(derivation: &Derivation, options: &Options) -> Result<String, Error> {
    let (word, settings) = (derivation.interpreted()?, derivation.settings());
    let palette = Palette::new(derivation, &word, options.path.as_deref())?;
    let mut artist = Artist {
        palette,
        paints: Vec::new(),
        shapes: Vec::new(),
        allowance: options.triangle_limit.try_into().unwrap_or(i64::MAX),
    };
    Turtle { nesting_limit: options.nesting_limit, ..Turtle::new(settings) }
        .walk(&word, &mut artist)?;
    if artist.allowance < 0 {
        return Err(ErrorKind::limit("the points of the drawing", options.triangle_limit).into());
    }
    let bounds = Aabb::around(
        artist
            .shapes
            .iter()
            .flat_map(|shape| &shape.points)
            .map(|point| point.0.as_vec2().extend(0.0)),
    );
    let (center, size) =
        (bounds.center().truncate().as_dvec2(), bounds.size().truncate().as_dvec2());
    let unit = if settings.width_in_pixels { size.max_element() / f64::from(PIXELS) } else { 1.0 };
    artist.shapes.iter_mut().flat_map(|shape| &mut shape.width).for_each(|width| *width *= unit);
    let widest = artist.shapes.iter().filter_map(|shape| shape.width).fold(1e-30, f64::max);
    let scale = SIDE * 0.96 / (size.max_element() + widest);
    let page = ((size + widest) * scale + SIDE * 0.04).round();
    if !(page + center).is_finite()
        || artist.shapes.iter().flat_map(|shape| &shape.points).any(|point| point.0.is_nan())
    {
        return Err(ErrorKind::NotFinite("a position that the turtle reaches".into()).into());
    }
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
        page.x, page.y
    );
    for Shape { color: [r, g, b], width, points } in artist.shapes {
        let place = |point: DVec2| (point - center) * DVec2::new(scale, -scale) + page * 0.5;
        let path: String = points
            .iter()
            .map(|&(point, lifted)| {
                format!(
                    "{}{:.2} {:.2}",
                    if lifted { 'M' } else { 'L' },
                    place(point).x,
                    place(point).y
                )
            })
            .collect();
        let color = format!("#{r:02x}{g:02x}{b:02x}");
        text += &match width {
            // A line is never too thin to see.
            Some(width) => format!(
                "<path fill=\"none\" stroke=\"{color}\" stroke-width=\"{:.2}\" d=\"{path}\"/>\n",
                (width * scale).max(0.6)
            ),
            None => format!("<path fill=\"{color}\" d=\"{path}Z\"/>\n"),
        };
    }
    Ok(text + "</svg>\n")
}
