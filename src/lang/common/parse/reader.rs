//! Walks what a grammar matched in one phrase, and notices the stand-ins for what is lacking.

use super::Grammar;
use crate::diagnostic::Report;
use crate::lang::common::limits;
use crate::source::{Source, Span};
use crate::text;

pub type Pair<'t, G> = pest::iterators::Pair<'t, <G as Grammar>::Rule>;
/// The parts of a match that are still to be read.
pub type Parts<'t, G> = PartsOf<'t, <G as Grammar>::Rule>;
type PartsOf<'t, R> = std::iter::Peekable<pest::iterators::Pairs<'t, R>>;

/// Why a phrase cannot be read.
pub enum Stuck<G: Grammar> {
    /// A `missing_…` rule, and the offset at which it stands.
    Missing(G::Rule, u32),
    Mistake(Box<Report>),
}

pub struct Reader<'s, G: Grammar> {
    pub source: &'s Source,
    /// Mistakes after which reading went on, each with the start of its part.
    pub set_aside: Vec<(u32, Stuck<G>)>,
    /// Where the phrase starts in the file.
    offset: u32,
    /// How many levels of expression are open.
    pub(super) nesting: u32,
    /// The last level was opened by an operator, and nothing has been read since.
    pub(super) follows_operator: bool,
    /// A stand-in that was reported already, and may end the phrase.
    pub(super) forgiven: Option<G::Rule>,
}

impl<G: Grammar> Stuck<G> {
    pub fn too_deep(span: Span) -> Self {
        limits::too_deep(span, text!("expressions")).into()
    }
}

impl<G: Grammar> From<Report> for Stuck<G> {
    fn from(report: Report) -> Self {
        Self::Mistake(Box::new(report))
    }
}

pub fn parts<R: pest::RuleType>(pair: pest::iterators::Pair<R>) -> PartsOf<R> {
    pair.into_inner().peekable()
}

/// The next part, if it matched `rule`.
pub fn optional<'t, R: pest::RuleType>(
    parts: &mut PartsOf<'t, R>,
    rule: R,
) -> Option<pest::iterators::Pair<'t, R>> {
    parts.next_if(|part| part.as_rule() == rule)
}

impl<'s, G: Grammar> Reader<'s, G> {
    pub(super) fn new(source: &'s Source, offset: u32) -> Self {
        Self {
            source,
            set_aside: Vec::new(),
            offset,
            nesting: 0,
            follows_operator: false,
            forgiven: None,
        }
    }

    pub fn span(&self, pair: &Pair<G>) -> Span {
        let (span, offset) = (pair.as_span(), self.offset as usize);
        Span::new(offset + span.start(), offset + span.end())
    }

    /// For a part that is not what its place calls for, and so is a stand-in.
    pub fn stuck(&self, pair: &Pair<G>) -> Stuck<G> {
        Stuck::Missing(pair.as_rule(), self.span(pair).start)
    }

    /// The next part, which is `rule` or else a stand-in for something.
    pub fn expect<'t>(
        &self,
        parts: &mut Parts<'t, G>,
        rule: G::Rule,
    ) -> Result<Pair<'t, G>, Stuck<G>> {
        let part = parts
            .next()
            .expect("the grammar has a part or a stand-in here");
        if part.as_rule() == rule {
            Ok(part)
        } else {
            Err(self.stuck(&part))
        }
    }

    /// Whatever is left stands in for a closing symbol.
    pub fn finish(&self, mut parts: Parts<G>) -> Result<(), Stuck<G>> {
        let lacking = parts.find(|part| Some(part.as_rule()) != self.forgiven);
        lacking.map_or(Ok(()), |part| Err(self.stuck(&part)))
    }

    /// A name, or one of the reserved words that are `allowed`. For any other, `lacking` is missing.
    pub fn word(
        &self,
        name: &Pair<G>,
        allowed: &[&str],
        lacking: G::Rule,
    ) -> Result<Span, Stuck<G>> {
        let (word, span) = (name.as_str(), self.span(name));
        if (G::DIALECT.is_reserved)(word) && !allowed.contains(&word) {
            return Err(Stuck::Missing(lacking, span.start));
        }
        Ok(span)
    }
}
