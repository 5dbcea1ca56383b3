use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Turns the bytes of a text file into a string whose lines end in `\n`.
///
/// Reads UTF-8 and UTF-16, with or without a byte-order mark. What is neither is Windows-1252.
/// No-break spaces become plain ones.
pub fn decode_text(bytes: &[u8]) -> String {
    let zeros =
        |from: usize| bytes.iter().skip(from).step_by(2).take(64).filter(|&&b| b == 0).count();
    let half = bytes.len().min(128) / 4;
    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if zeros(1) > half => UTF_16LE,
        None if zeros(0) > half => UTF_16BE,
        None if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        None => WINDOWS_1252,
    };
    let (text, _) = encoding.decode_with_bom_removal(bytes);
    text.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{a0}', '\u{202f}'], " ")
}
