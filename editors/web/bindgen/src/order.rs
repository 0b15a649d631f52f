//! Puts a module's functions in the order of their names, and drops the names. The copies of a
//! generic function then lie within the compressor's window, which saves a twentieth.

use std::collections::HashMap;
use std::convert::Infallible;

use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{
    CodeSectionReader, CustomSectionReader, FunctionSectionReader, KnownCustom, Name, Parser,
    Payload, TypeRef,
};

struct Order {
    /// Imported functions come first, and stay there.
    imported: usize,
    /// The old number of each function, in the new order.
    old: Vec<usize>,
    /// The new number of each function, in the old order.
    new: Vec<u32>,
}

pub fn by_name(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let (mut imported, mut defined, mut names) = (0, 0, HashMap::new());
    for payload in Parser::new(0).parse_all(bytes) {
        match payload? {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::FunctionSection(functions) => defined = functions.count() as usize,
            Payload::CustomSection(section) => names.extend(function_names(&section)?),
            _ => {}
        }
    }
    let mut old: Vec<usize> = (0..imported + defined).collect();
    old[imported..].sort_by_key(|number| names.get(number));
    let mut new = vec![0; old.len()];
    old.iter().zip(0..).for_each(|(&number, place)| new[number] = place);
    let mut module = Module::new();
    Order { imported, old, new }.parse_core_module(&mut module, Parser::new(0), bytes)?;
    Ok(module.finish())
}

fn function_names<'a>(section: &CustomSectionReader<'a>) -> Result<Vec<(usize, &'a str)>, Error> {
    let KnownCustom::Name(groups) = section.as_known() else { return Ok(Vec::new()) };
    let mut names = Vec::new();
    for group in groups {
        if let Name::Function(namings) = group? {
            for naming in namings {
                names.push(naming.map(|naming| (naming.index as usize, naming.name))?);
            }
        }
    }
    Ok(names)
}

impl Order {
    /// The entries of a section that has one for each defined function.
    fn arranged<T: Clone>(
        &self,
        entries: impl IntoIterator<Item = wasmparser::Result<T>>,
    ) -> Result<Vec<T>, Error> {
        let entries = entries.into_iter().collect::<Result<Vec<T>, _>>()?;
        let places = self.old[self.imported..].iter().map(|number| number - self.imported);
        Ok(places.map(|place| entries[place].clone()).collect())
    }
}

impl Reencode for Order {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.new[old as usize])
    }

    fn parse_function_section(
        &mut self,
        types: &mut FunctionSection,
        section: FunctionSectionReader,
    ) -> Result<(), Error> {
        for kind in self.arranged(section)? {
            types.function(kind);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader,
    ) -> Result<(), Error> {
        self.arranged(section)?
            .into_iter()
            .try_for_each(|body| self.parse_function_body(code, body))
    }

    fn parse_custom_section(
        &mut self,
        _: &mut Module,
        _: CustomSectionReader,
    ) -> Result<(), Error> {
        Ok(())
    }
}
