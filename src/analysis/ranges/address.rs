//! A table of expressions by their addresses. It keeps neighbours in memory close in the table, so
//! that a walk through a long program does not miss the cache at every operation.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, Hasher};

use rustc_hash::FxBuildHasher;

use crate::ir::Expr;

pub type ByAddress<T> = HashMap<u64, T, BuildHasherDefault<Neighbourly>>;

/// A page of memory starts anywhere in the table, and has a slot for each expression that fits.
const PAGE_BYTES: u64 = 4096;
const EXPR_BYTES: u64 = size_of::<Expr>() as u64;
/// The table tells the keys in a group of slots apart by their hashes' top bits.
const TOP_BITS: u64 = !(u64::MAX >> 7);

pub fn address(expr: &Expr) -> u64 {
    std::ptr::from_ref(expr).addr() as u64
}

#[derive(Default)]
pub struct Neighbourly(u64);

impl Hasher for Neighbourly {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes
            .iter()
            .rfold(self.0, |sum, &byte| sum << 8 | u64::from(byte));
    }

    fn write_u64(&mut self, address: u64) {
        self.0 = address;
    }

    fn finish(&self) -> u64 {
        let page = FxBuildHasher.hash_one(self.0 / PAGE_BYTES);
        let slot = page.wrapping_add(self.0 % PAGE_BYTES / EXPR_BYTES);
        slot ^ self.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) & TOP_BITS
    }
}
