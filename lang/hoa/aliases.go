package hoa

import (
	"iter"
	"strings"

	"mayhap/lang/source"
)

// AliasName is a place at which a text has the name of an alias, without its @.
type AliasName struct {
	Text    string
	Span    source.Span
	Defines bool
}

// AliasNames yields them in order, as far as the text can be scanned.
func AliasNames(file *source.File) iter.Seq[AliasName] {
	return func(yield func(AliasName) bool) {
		s, previous := scanner{file: file}, ""
		for s.next(); s.token != ""; s.next() {
			name, isAlias := strings.CutPrefix(s.token, "@")
			span := source.Span{Start: s.span.End - len(name), End: s.span.End}
			if isAlias && !yield(AliasName{name, span, previous == "Alias:"}) {
				return
			}
			previous = s.token
		}
	}
}
