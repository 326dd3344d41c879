package fsp

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"
)

// lookahead is a copy of the tokens that may be consumed freely. Many declarations
// have no closing mark, so it is the start of the next that ends them.
type lookahead struct{ lexer.PeekingLexer }

func (l *lookahead) accept(text string) bool {
	if l.Peek().Value != text {
		return false
	}
	l.Next()
	return true
}

func (l *lookahead) acceptKind(kind TokenKind) bool { return kindOf(l.Next()) == kind }

// skipIndices passes over any number of `[...]`.
func (l *lookahead) skipIndices() {
	for l.accept("[") {
		for depth := 1; depth > 0 && !l.Peek().EOF(); {
			switch l.Next().Value {
			case "[":
				depth++
			case "]":
				depth--
			case "->", "=":
				return
			}
		}
	}
}

// definesName reports whether `Name =` or `Name(Param =` comes next.
func (l lookahead) definesName() bool {
	return l.acceptKind(Upper) && (l.accept("=") || l.accept("(") && l.acceptKind(Upper) && l.accept("="))
}

// definesLocal reports whether `Name[...] =` comes next.
func (l lookahead) definesLocal() bool {
	if !l.acceptKind(Upper) {
		return false
	}
	l.skipIndices()
	return l.accept("=")
}

// startsLocal is definesLocal for recovery, where `M = 2` may be a parameter.
func (l lookahead) startsLocal() bool {
	if !l.acceptKind(Upper) {
		return false
	}
	indexed := l.Peek().Value == "["
	l.skipIndices()
	return l.accept("=") && (indexed || l.accept("(") || l.accept("if") || l.acceptKind(Upper))
}

// startsDeclaration reports whether what comes next can only be a new declaration.
func (l lookahead) startsDeclaration() bool {
	if l.startsOlderGoal() || l.startsTwoWordDeclaration() {
		return true
	}
	l.accept("modal")
	if _, ok := keywordKind(l.Peek().Value); ok {
		l.Next()
		if macro := l; macro.acceptKind(Upper) && macro.accept("(") && macro.acceptKind(Lower) {
			return previous(&l.PeekingLexer).Value == string(KindDef)
		}
		return l.definesName() || l.definesLocal()
	}
	for n := 0; n < mostPrefixes && isPrefix(l.Peek().Value); n++ {
		l.Next()
	}
	l.accept("||")
	return l.definesName()
}

// mostPrefixes keeps startsDeclaration from taking more than constant time on a run of prefixes.
const mostPrefixes = 16

func keywordKind(word string) (Kind, bool) {
	switch kind := Kind(word); kind {
	case KindConst, KindRange, KindSet, KindDef, KindImport, KindProgress, KindMenu, KindAnimation,
		KindFluent, KindAssert, KindConstraint, KindLTLProperty, KindControllerSpec, KindUpdate:
		return kind, true
	case "eTS", "uTS", "distribution", "exploration", "controlstack", "graphUpdate":
		return KindOther, true
	}
	return "", false
}

func isPrefix(word string) bool {
	switch word {
	case "property", "deterministic", "minimal", "compose", "optimistic", "pessimistic", "closure", "abstract",
		"starenv", "plant", "controlled_det":
		return true
	}
	return slices.Contains(SynthesisPrefixes(), word) || isRefusedPrefix(word)
}

func isRefusedPrefix(word string) bool {
	switch word {
	case "probabilistic", "mdp", "rtc", "rtcAnalysis", "component":
		return true
	}
	return false
}

// Keywords lists the words that start a declaration, for suggestions and completion.
func Keywords() []string {
	return []string{
		"abstract", "animation", "assert", "checkCompatibility", "closure", "compose", "compositional", "const",
		"constraint", "controlled_det", "controller", "controllerSpec", "def", "deterministic", "fluent", "goal",
		"heuristic", "import", "ltl_property", "menu", "minimal", "modal", "monolithicDirector", "optimistic",
		"partialOrderReduction", "pessimistic", "plant", "progress", "property", "range", "set", "starenv",
		"updatingController",
	}
}
