package fsp

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/lang/source"
)

// This file reads what other versions of MTSA write: their spellings of what we
// support, and words that we do not know, which spoil only their own declaration.

// SynthesisPrefixes lists the prefixes that make a composite a control problem.
func SynthesisPrefixes() []string {
	return []string{
		"controller", "gr", "heuristic", "partialOrderReduction", "compositional",
		"monolithicDirector", "checkCompatibility",
	}
}

// startsOlderGoal reports whether `goal Name = {` comes next. The brace tells
// it from an action named goal that ends the declaration before a process.
func (l lookahead) startsOlderGoal() bool {
	return l.accept("goal") && l.acceptKind(Upper) && l.accept("=") && l.accept("{")
}

// pairPropositions turns oldPropositions and newPropositions into updateFluents.
func (p *parser) pairPropositions(u *Update) {
	paired := min(len(u.OldFluents), len(u.NewFluents))
	for i := range paired {
		u.UpdateFluents = append(u.UpdateFluents, FluentPair{Old: u.OldFluents[i], New: u.NewFluents[i]})
	}
	if spare := slices.Concat(u.OldFluents[paired:], u.NewFluents[paired:]); len(spare) > 0 {
		p.report(&syntaxError{
			span:    spare[0].Span,
			message: "this has no partner: oldPropositions and newPropositions are paired in order",
		})
	}
}

// startsWithUnknownWord reports whether a definition comes next whose first word is no keyword or prefix of ours.
func (l lookahead) startsWithUnknownWord() bool {
	if kindOf(l.Peek()) != Lower || isPrefix(l.Peek().Value) || l.startsDeclaration() {
		return false
	}
	for n := 0; n < mostPrefixes && kindOf(l.Peek()) == Lower; n++ {
		if _, isKeyword := keywordKind(l.Next().Value); isKeyword {
			return false
		}
	}
	l.accept("||")
	return l.definesName()
}

// reachesBraces reports whether the rest of a heading comes next, and then `= {`.
func (l lookahead) reachesBraces() bool {
	if l.accept("(") {
		for !l.Peek().EOF() && !l.accept(")") {
			l.Next()
		}
	}
	return l.accept("=") && l.accept("{")
}

// refuseUnknownWord takes the word of startsWithUnknownWord. One that is
// neither misspelt nor before a number may well be right in some version of MTSA.
func (c *cursor) refuseUnknownWord() *syntaxError {
	word := c.take()
	isPrefix, candidates := c.is("||") || c.kind() == Lower, Keywords()
	if isPrefix {
		candidates = prefixesAmong(candidates)
	}
	suggestion := misspelling(word.Text, candidates)
	switch {
	case suggestion != "" || c.textAt(1) == "=" && c.kindAt(2) == Digits:
		message := fmt.Sprintf("'%s' does not start a declaration%s", shorten(word.Text), suggestion)
		return &syntaxError{span: word.Span, message: message}
	case isPrefix:
		return unsupportedError(word.Span, "the prefix "+shorten(word.Text))
	}
	return unsupportedError(word.Span, "a declaration that starts with "+shorten(word.Text))
}

func prefixesAmong(keywords []string) []string {
	return slices.DeleteFunc(keywords, func(word string) bool { return !isPrefix(word) })
}

// misspelling is source.DidYouMean for a keyword. A word that is much longer
// or shorter is another word, as controllerGR is beside controller.
func misspelling(word string, keywords []string) string {
	return source.DidYouMean(word, slices.DeleteFunc(slices.Clone(keywords), func(keyword string) bool {
		return len(keyword) > len(word)+1 || len(word) > len(keyword)+1
	}))
}

// atUnknownDeclaration tells recovery where to stop, so that it never passes
// an unknown prefix and then reads the definition as if it had none.
func (p *parser) atUnknownDeclaration() bool {
	c := p.cursor()
	if !c.ahead(0).startsWithUnknownWord() {
		return false
	}
	gap := p.file.Source.Text[spanOf(previous(p.tokens)).End:c.start()]
	return strings.Contains(gap, "\n") || gap != "" && c.follows(".", "}")
}
