//! Analyses read the IR and return facts about it. None of them knows the source language.

pub mod lints;
