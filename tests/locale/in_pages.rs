//! Finds the English in `the pages' templates and scripts`.

use super::Key;
use std::path::PathBuf;

pub fn patterns() -> Vec<(Key, PathBuf)> {
    Vec::new() // TRANSITIONAL
}
