//! Bars for each measure, side by side.

/// A title, the number of decimals, and a value for each name.
pub(crate) type Panel = (&'static str, usize, Vec<f64>);

/// Three panels to a row. Each has its own linear scale.
pub(crate) fn svg(title: &str, names: &[&str], panels: &[Panel]) -> String {
    let height = 50 + panels.len().div_ceil(3) * 130;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 900 {height}\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"900\" height=\"{height}\" fill=\"#fff\"/>\n<text x=\"14\" y=\"26\" font-size=\"16\">{title}</text>\n"
    );
    for (index, (heading, decimals, values)) in panels.iter().enumerate() {
        let (x, y) = (14 + index % 3 * 296, 62 + index / 3 * 130);
        svg += &format!("<text x=\"{x}\" y=\"{y}\" font-weight=\"bold\">{heading}</text>\n");
        let longest = values.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let colors = ["#3b7d4f", "#2f6690", "#b8792b", "#8a4f7d"];
        for (row, ((name, value), color)) in names.iter().zip(values).zip(colors).enumerate() {
            let (y, left, length) =
                (y + 22 + row * 22, x + 74, (value / longest * 130.0).max(1.0) as usize);
            svg += &format!(
                "<text x=\"{x}\" y=\"{y}\">{name}</text><rect x=\"{left}\" y=\"{}\" width=\"{length}\" height=\"16\" fill=\"{color}\"/>\
                 <text x=\"{}\" y=\"{y}\">{value:.decimals$}</text>\n",
                y - 13,
                left + length + 5
            );
        }
    }
    svg + "</svg>\n"
}
