//! The kinds of mistake that the languages share. A number, once released, keeps its meaning.
