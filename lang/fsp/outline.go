package fsp

import (
	"slices"

	"mayhap/lang/source"
)

// These kinds are of names inside a declaration, and of words that declare nothing.
const (
	KindLocal     Kind = "local process"
	KindParameter Kind = "parameter"
	KindVariable  Kind = "variable"
	KindAction    Kind = "action"
	KindKeyword   Kind = "keyword"
)

// Binding is a place at which a name gets its meaning.
type Binding struct {
	Name
	Kind Kind
}

// tokensIn lists the tokens of a part of the text, without its comments.
func (f *File) tokensIn(span source.Span) []Token {
	var tokens []Token
	s := scanner{text: f.Source.Text[:span.End], at: span.Start}
	for token, ok := s.next(); ok; token, ok = s.next() {
		if token.Kind != Comment {
			tokens = append(tokens, token)
		}
	}
	return tokens
}

func textAt(tokens []Token, i int) string {
	if i < 0 || i >= len(tokens) {
		return ""
	}
	return tokens[i].Text
}

// Inner lists the parameters, local processes and variables of a declaration. It
// reads tokens and not the tree, so that it works on one that is half typed.
func (f *File) Inner(decl Decl) []Binding {
	head := decl.Head()
	tokens := f.tokensIn(source.Span{Start: head.Name.Span.End, End: max(head.Span.End, head.Name.Span.End)})
	var all []Binding
	inParams, depth := textAt(tokens, 0) == "(", 0
	for i, token := range tokens {
		before, name := textAt(tokens, i-1), Name{token.Text, token.Span}
		switch {
		case token.Text == "(":
			depth++
		case token.Text == ")":
			depth--
			inParams = inParams && depth > 0
		case !token.isName():
		case inParams && depth == 1 && (before == "(" || before == ","):
			all = append(all, Binding{name, KindParameter})
		case before == "[" && textAt(tokens, i+1) == ":":
			all = append(all, Binding{name, KindVariable})
		case head.Kind == KindProcess && before == "," && token.Kind == Upper && isDefinedNext(tokens[i+1:]):
			all = append(all, Binding{name, KindLocal})
		}
	}
	return all
}

// isDefinedNext reports whether any indices and then an = come next.
func isDefinedNext(tokens []Token) bool {
	depth := 0
	for _, token := range tokens {
		switch {
		case token.Text == "[":
			depth++
		case token.Text == "]":
			depth--
		case depth <= 0 || token.Text == "=" || token.Text == "->":
			return token.Text == "="
		}
	}
	return false
}

// declAt gives the declaration that an offset is in, or nil. A broken one reaches up to the next.
func (f *File) declAt(offset int) Decl {
	for _, decl := range slices.Backward(f.Decls) {
		if span := decl.Head().Span; span.Start <= offset {
			if _, broken := decl.(*Broken); broken || offset <= span.End {
				return decl
			}
			break
		}
	}
	return nil
}

// Definition finds where the name at an offset gets its meaning. For an action, that is its first use in a process.
func (f *File) Definition(offset int) (Binding, bool) {
	decl := f.declAt(offset)
	if decl == nil {
		return Binding{}, false
	}
	tokens := f.tokensIn(decl.Head().Span)
	i := slices.IndexFunc(tokens, func(t Token) bool { return t.isName() && t.Span.Contains(offset) })
	if i < 0 {
		return Binding{}, false
	}
	token, head := tokens[i], decl.Head()
	if token.Span == head.Name.Span {
		return Binding{head.Name, head.Kind}, true
	}
	// A name before ; or ( is a whole process, and never a local one.
	if next := textAt(tokens, i+1); token.Kind == Lower || next != ";" && next != "(" {
		if inner, ok := f.innerDefinition(decl, token); ok {
			return inner, true
		}
	}
	if token.Kind == Lower {
		return f.firstUse(token.Text)
	}
	return f.outerDefinition(token.Text, likelyKinds(head.Kind, tokens[:i]))
}

// innerDefinition prefers the nearest variable before the use.
func (f *File) innerDefinition(decl Decl, use Token) (found Binding, ok bool) {
	for _, b := range f.Inner(decl) {
		switch {
		case b.Text != use.Text:
		case b.Span == use.Span:
			return b, true
		case b.Kind == KindVariable && b.Span.Start < use.Span.Start, b.Kind != KindVariable && !ok:
			found, ok = b, true
		}
	}
	return found, ok
}

// likelyKinds ranks what a name means after some tokens, should it be declared in several ways.
func likelyKinds(within Kind, before []Token) []Kind {
	open := 0
	for _, token := range before {
		switch token.Text {
		case "[":
			open++
		case "]":
			open--
		}
	}
	switch {
	case open > 0:
		return []Kind{KindSet, KindRange, KindConst}
	case within == KindComposite && textAt(before, len(before)-2) == "~":
		return []Kind{KindControllerSpec}
	case within == KindProcess || within == KindComposite:
		return []Kind{KindProcess, KindImport, KindLTLProperty, KindConstraint, KindModalConstraint, KindComposite, KindSet}
	}
	return []Kind{KindFluent, KindAssert, KindSet, KindConst}
}

func (f *File) outerDefinition(name string, likely []Kind) (found Binding, ok bool) {
	best := len(likely) + 1
	for _, decl := range f.Decls {
		head := decl.Head()
		rank := slices.Index(likely, head.Kind)
		if rank < 0 {
			rank = len(likely)
		}
		if head.Name.Text == name && rank < best {
			found, ok = Binding{head.Name, head.Kind}, true
			best = rank
		}
	}
	return found, ok
}

func (f *File) firstUse(word string) (Binding, bool) {
	if isKeyword(word) {
		return Binding{}, false
	}
	for _, decl := range f.Decls {
		if decl.Head().Kind != KindProcess {
			continue
		}
		for _, token := range f.tokensIn(decl.Head().Span) {
			if token.Text == word {
				return Binding{Name{token.Text, token.Span}, KindAction}, true
			}
		}
	}
	return Binding{}, false
}
