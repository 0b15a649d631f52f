//! Writes the JavaScript around a WebAssembly module, as `wasm-bindgen --target web` does, and
//! compresses the module. That program has a test runner and a TLS stack, and is slow to build.

mod order;

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use libdeflater::{CompressionLvl, Compressor};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, folder] = &arguments[..] else {
        return Err("usage: kuroda-bindgen kuroda.wasm FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).web(true)?.typescript(false).omit_default_module_path(true);
    bindgen.generate(folder)?;

    // Many static hosts compress no WebAssembly, and none as well as this.
    let bound = order::by_name(&fs::read(folder.join("kuroda_bg.wasm"))?)?;
    let mut compressor = Compressor::new(CompressionLvl::best());
    let mut packed = vec![0; compressor.gzip_compress_bound(bound.len())];
    let size = compressor.gzip_compress(&bound, &mut packed)?;
    Ok(fs::write(folder.join("kuroda.wasmz"), &packed[..size])?)
}
