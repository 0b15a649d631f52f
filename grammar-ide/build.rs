//! Takes from Unicode's confusables those that pass for one ASCII character. The whole table would
//! weigh on the playground.

use std::fmt::Write;
use std::path::Path;

/// The planes after the first two have only ideographs and marks.
const CANDIDATES: std::ops::Range<char> = '\u{80}'..'\u{20000}';

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut table = String::new();
    for character in CANDIDATES {
        let mut bytes = [0; 4];
        let mut skeleton = unicode_security::skeleton(character.encode_utf8(&mut bytes));
        if let (Some(first), None) = (skeleton.next().filter(char::is_ascii), skeleton.next()) {
            write!(table, "({character:?}, {first:?}),")?;
        }
    }
    let folder = std::env::var_os("OUT_DIR").ok_or("Cargo names no OUT_DIR")?;
    std::fs::write(Path::new(&folder).join("lookalikes.rs"), format!("&[{table}]"))?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
