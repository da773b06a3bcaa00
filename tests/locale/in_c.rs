//! Finds the English in `runtime/` and `templates/c/`.

use super::Key;
use std::path::PathBuf;

pub fn patterns() -> Vec<(Key, PathBuf)> {
    Vec::new() // TRANSITIONAL
}
