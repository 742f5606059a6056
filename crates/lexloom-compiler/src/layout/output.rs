//! The tables while they are written.

use lexloom_engine::tables::{Field, MAGIC, Section};

#[derive(Default)]
pub(super) struct Output {
    fields: [u32; Field::COUNT],
    sections: [Vec<u8>; Section::ALL.len()],
}

impl Output {
    pub fn set(&mut self, field: Field, value: u32) {
        self.fields[field as usize] = value;
    }

    pub fn section(&mut self, section: Section) -> &mut Vec<u8> {
        &mut self.sections[section as usize]
    }

    pub fn words(&mut self, section: Section, words: &[u32]) {
        for word in words {
            self.section(section).extend_from_slice(&word.to_le_bytes());
        }
    }

    /// Adds one of the strings, and gives its offset.
    pub fn string(&mut self, bytes: &[u8]) -> u32 {
        let offset = self.section(Section::Strings).len() as u32;
        self.words(Section::Strings, &[bytes.len() as u32]);
        self.section(Section::Strings).extend_from_slice(bytes);
        offset
    }

    pub fn string_of_words(&mut self, words: impl IntoIterator<Item = u32>) -> u32 {
        self.string(&Vec::from_iter(
            words.into_iter().flat_map(u32::to_le_bytes),
        ))
    }

    pub fn cells(&mut self, section: Section, cells: &[u16]) {
        let bytes = self.section(section);
        for &cell in cells {
            bytes.push(cell as u8);
            bytes.push((cell >> 8) as u8);
        }
    }

    pub fn finish(self) -> Vec<u8> {
        let lengths = self.sections.iter().map(|section| section.len() as u32);
        let mut bytes = MAGIC.to_vec();
        bytes.extend(
            self.fields
                .into_iter()
                .chain(lengths)
                .flat_map(u32::to_le_bytes),
        );
        for section in &self.sections {
            bytes.extend_from_slice(section);
        }
        bytes
    }
}
