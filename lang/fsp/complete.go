package fsp

import "slices"

// innerKeywords lists the keywords, and the names that need no declaration, inside a kind of declaration.
func innerKeywords(kind Kind) []string {
	switch kind {
	case KindProcess:
		return []string{"when", "if", "then", "else", "foreach", "forall", "STOP", "END", "ERROR"}
	case KindComposite:
		return []string{"forall", "if", "then", "else", "decide", "accept", "reject"}
	case KindProgress:
		return []string{"if", "then"}
	case KindFluent:
		return []string{"initially"}
	case KindAnimation:
		return []string{"target", "compose", "actions", "controls"}
	case KindAssert, KindConstraint, KindModalConstraint, KindLTLProperty:
		return []string{"forall", "exists", "rigid"}
	}
	return fields(kind)
}

func isKeyword(word string) bool {
	switch word {
	case "when", "if", "then", "else", "foreach", "forall", "exists", "rigid", "initially", "modal":
		return true
	}
	_, declares := keywordKind(word)
	return declares || isPrefix(word)
}

// Candidates lists what may be typed in the word that starts at an offset, the
// nearest in scope first. A name may come twice. There are none in a comment or a string.
func (f *File) Candidates(start int) []Binding {
	words, before, quiet := f.words(start)
	if quiet {
		return nil
	}
	decl := f.declAt(start)
	if decl == nil || start <= decl.Head().Name.Span.Start {
		return keywordBindings(Keywords())
	}
	if before.Text == "." && before.Span.End == start {
		return words
	}
	all := slices.DeleteFunc(f.Inner(decl), func(b Binding) bool {
		return b.Span.Start == start || b.Kind == KindVariable && b.Span.Start > start
	})
	for _, other := range f.Decls {
		all = append(all, Binding{other.Head().Name, other.Head().Kind})
	}
	// The parser cannot tell the start of a keyword from the end of a declaration that has no closing mark.
	return slices.Concat(all, words, keywordBindings(innerKeywords(decl.Head().Kind)), f.keywordsAtLineStart(start))
}

func (f *File) keywordsAtLineStart(start int) []Binding {
	if start > 0 && f.Source.Text[start-1] != '\n' {
		return nil
	}
	return keywordBindings(Keywords())
}

func keywordBindings(words []string) []Binding {
	all := make([]Binding, len(words))
	for i, word := range words {
		all[i] = Binding{Name{Text: word}, KindKeyword}
	}
	return all
}

// words lists the words of which the file's actions are made, but for the one at
// start. It also gives the token before that, and whether it is inside a comment or string.
func (f *File) words(start int) (words []Binding, before Token, quiet bool) {
	seen, last, open := map[string]bool{}, "", 0
	for token := range Tokens(f.Source.Text) {
		if token.Span.Start < start {
			before = token
			isText := token.Kind == Comment || token.Kind == String || token.Kind == Illegal
			quiet = isText && (start < token.Span.End || start == token.Span.End && endsOpen(token))
		}
		switch token.Text {
		case "[":
			open++
		case "]":
			open = max(open-1, 0)
		case "->", "=":
			open = 0
		}
		isValue := open > 0 && last != "'" && last != "{" && last != ","
		if token.Kind == Lower && token.Span.Start != start && !isValue && !seen[token.Text] && !isKeyword(token.Text) {
			words, seen[token.Text] = append(words, Binding{Name{token.Text, token.Span}, KindAction}), true
		}
		last = token.Text
	}
	return words, before, quiet
}

// endsOpen reports whether text typed at the end of a token joins it.
func endsOpen(token Token) bool {
	return token.Kind == Comment && token.Text[1] == '/' || token.Text == "/*" || token.Text == `"`
}
