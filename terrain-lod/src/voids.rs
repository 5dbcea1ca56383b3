//! Fills voids smoothly, in linear time, from ever coarser copies of the field.

/// Replaces each NaN. At least one height must be a number. Recurses once for each halving.
pub(crate) fn fill(heights: &mut [f32], columns: usize) {
    if !heights.iter().any(|height| height.is_nan()) {
        return;
    }
    let rows = heights.len() / columns;
    let (half_columns, half_rows) = (columns.div_ceil(2), rows.div_ceil(2));
    let mut coarse: Vec<f32> = (0..half_columns * half_rows)
        .map(|i| {
            let (x, z) = (i % half_columns * 2, i / half_columns * 2);
            let block =
                (z..rows.min(z + 2)).flat_map(|z| &heights[z * columns..][x..columns.min(x + 2)]);
            let (sum, count) =
                block.filter(|h| !h.is_nan()).fold((0.0, 0.0), |(s, n), h| (s + h, n + 1.0));
            sum / count
        })
        .collect();
    fill(&mut coarse, half_columns);
    // A sample lies a quarter of the way from its own block's centre to the next one's.
    let pair = |at: usize, count: usize| {
        let other = if at.is_multiple_of(2) {
            (at / 2).saturating_sub(1)
        } else {
            (at / 2 + 1).min(count - 1)
        };
        [(at / 2, 0.75), (other, 0.25)]
    };
    for (i, height) in heights.iter_mut().enumerate().filter(|(_, height)| height.is_nan()) {
        let across = |z: usize| {
            pair(i % columns, half_columns).map(|(x, weight)| coarse[z * half_columns + x] * weight)
        };
        *height = pair(i / columns, half_rows)
            .iter()
            .map(|&(z, weight)| across(z).iter().sum::<f32>() * weight)
            .sum();
    }
}
