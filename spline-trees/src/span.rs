use glam::Vec3;

/// A cubic Hermite curve: a stretch of a stem's centre line, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Span {
    /// Where it starts and ends.
    pub ends: [Vec3; 2],
    /// The derivative at each end.
    pub tangents: [Vec3; 2],
    /// At each end, a unit vector square to the tangent. The frame of the surface comes from these,
    /// so it does not vanish on a straight part or flip at an inflection.
    pub safe: [Vec3; 2],
    /// How far along its stem each end is, from 0 to 1.
    pub along: [f32; 2],
    /// The index of that stem.
    pub stem: u32,
}

/// The weights of the end (against the start), and of the two tangents.
#[inline]
pub(crate) fn hermite(t: f32) -> [f32; 3] {
    let rest = 1.0 - t;
    [t * t * (3.0 - 2.0 * t), t * rest * rest, -t * t * rest]
}

/// The unit vector nearest to `vector` that is square to `tangent`.
#[inline]
fn square_to(vector: Vec3, tangent: Vec3) -> Vec3 {
    let square = vector * tangent.length_squared() - tangent * vector.dot(tangent);
    square.try_normalize().unwrap_or_else(|| tangent.normalize_or(Vec3::Y).any_orthonormal_vector())
}

impl Span {
    /// `safe` is carried along it from the start.
    #[inline]
    pub(crate) fn new(
        ends: [Vec3; 2],
        tangents: [Vec3; 2],
        safe: Vec3,
        along: [f32; 2],
        stem: u32,
    ) -> Self {
        let first = square_to(safe, tangents[0]);
        Self { ends, tangents, safe: [first, square_to(first, tangents[1])], along, stem }
    }

    /// The point at `t`, from 0 to 1.
    #[inline]
    pub fn point(&self, t: f32) -> Vec3 {
        let ([start, end], [across, first, last]) = (self.ends, hermite(t));
        start + (end - start) * across + self.tangents[0] * first + self.tangents[1] * last
    }

    /// The derivative at `t`.
    #[inline]
    pub fn tangent(&self, t: f32) -> Vec3 {
        (self.ends[1] - self.ends[0]) * (6.0 * t * (1.0 - t))
            + self.tangents[0] * ((1.0 - t) * (1.0 - 3.0 * t))
            + self.tangents[1] * (t * (3.0 * t - 2.0))
    }

    /// The unit tangent at `t`, and two unit vectors that make a right-handed frame with it.
    pub fn frame(&self, t: f32) -> [Vec3; 3] {
        let tangent = self.tangent(t).normalize_or(Vec3::Y);
        let binormal = tangent.cross(self.safe[0].lerp(self.safe[1], t)).normalize_or(Vec3::X);
        [tangent, binormal.cross(tangent), binormal]
    }

    /// The `t` at which it is this far along its stem.
    #[inline]
    pub(crate) fn t_at(&self, along: f32) -> f32 {
        (along - self.along[0]) / (self.along[1] - self.along[0])
    }

    /// The same curve in two parts.
    pub(crate) fn split(&self, t: f32) -> [Self; 2] {
        let (point, tangent, safe) = (self.point(t), self.tangent(t), self.frame(t)[1]);
        let along = self.along[0] + (self.along[1] - self.along[0]) * t;
        let [mut first, mut second] = [*self; 2];
        (first.ends[1], first.tangents[1], first.safe[1], first.along[1]) =
            (point, tangent, safe, along);
        (second.ends[0], second.tangents[0], second.safe[0], second.along[0]) =
            (point, tangent, safe, along);
        first.tangents = first.tangents.map(|tangent| tangent * t);
        second.tangents = second.tangents.map(|tangent| tangent * (1.0 - t));
        [first, second]
    }

    /// Starts it in another direction, at the same speed.
    pub(crate) fn leaving_along(&self, direction: Vec3) -> Self {
        let tangents = [direction * self.tangents[0].length(), self.tangents[1]];
        Self { tangents, safe: [square_to(self.safe[0], direction), self.safe[1]], ..*self }
    }

    /// About how far it strays from the line between its ends.
    pub(crate) fn bow(&self) -> f32 {
        let chord = self.ends[1] - self.ends[0];
        self.tangents.iter().map(|tangent| tangent.distance(chord)).sum::<f32>() * 0.125
    }
}

/// The one of an arm's spans, of which there is at least one, that holds a point along it.
#[inline]
pub(crate) fn span_at(spans: &[Span], along: f32) -> &Span {
    let last = &spans[spans.len() - 1];
    spans.iter().find(|span| along <= span.along[1]).unwrap_or(last)
}
