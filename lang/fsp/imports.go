package fsp

import (
	"strings"

	"mayhap/lang/source"
)

// KindMu is the kind of `assert mu NAME = "formula"`, whose declaration is a *Mu.
const KindMu Kind = "assert mu"

// Mu names a μ-calculus formula. It is quoted, since it has a syntax of its own.
type Mu struct {
	Header
	Formula Text `parser:"'=' @@"`
}

// Imported is the formula of `assert import A = "rules.fvs:NAME"`.
type Imported struct {
	At
	Path Text
}

func (*Imported) formula() {}

// PathOf gives the "FILE" or "FILE:NAME" of a declaration that imports a model or an assertion.
func PathOf(decl Decl) (Text, bool) {
	switch d := decl.(type) {
	case *Import:
		return d.Path, true
	case *Assertion:
		if imported, ok := d.Formula.(*Imported); ok {
			return imported.Path, true
		}
	}
	return Text{}, false
}

// Quoted writes a text between quotes.
func Quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

// twoWordOpening gives the kind of a declaration that opens with two words, and has a quoted text for its body.
func (l lookahead) twoWordOpening() (Kind, bool) {
	first, second := l.Next().Value, l.Next().Value
	switch {
	case second == "import" && (first == "property" || first == "modal"):
		return KindImport, true
	case second == "import" && first == "assert":
		return KindAssert, true
	case second == "mu" && first == "assert":
		return KindMu, true
	}
	return "", false
}

// startsTwoWordDeclaration is startsDeclaration for those.
func (l lookahead) startsTwoWordDeclaration() bool {
	if first := l.Peek().Value; first != "property" && first != "modal" && first != string(KindAssert) {
		return false
	}
	_, opens := l.twoWordOpening()
	l.Next()
	l.Next()
	return opens && l.definesName()
}

// quotedOpening reads the opening of such a declaration, if one comes next. The prefix of an import is its first
// word, and that of an assertion its second.
func (c *cursor) quotedOpening() (Header, bool) {
	kind, ok := c.ahead(0).twoWordOpening()
	if !ok {
		return Header{}, false
	}
	first, second := c.take(), c.take()
	switch kind {
	case KindImport:
		return Header{Kind: kind, Prefixes: []Name{first}}, true
	case KindAssert:
		return Header{Kind: kind, Prefixes: []Name{second}}, true
	default:
		return Header{Kind: kind}, true
	}
}

// grammarKind gives the kind by whose grammar a declaration is read.
func (h *Header) grammarKind() Kind {
	if _, imports := h.Prefix(string(KindImport)); imports {
		return KindImport
	}
	return h.Kind
}

// asKind turns what was read as an import into the assertion that it is.
func asKind(kind Kind, decl Decl) Decl {
	if d, ok := decl.(*Import); ok && kind == KindAssert {
		return &Assertion{Formula: &Imported{At{d.Path.Span}, d.Path}}
	}
	return decl
}

// InPlace gives a text that has only the formula, at the offsets that it has in the file. So what
// a reader of that text finds has the right spans.
func (d *Mu) InPlace(file *source.File) *source.File {
	inner := source.Span{Start: d.Formula.Span.Start + 1, End: d.Formula.Span.End - 1}
	var text strings.Builder
	text.WriteString(strings.Repeat(" ", inner.Start))
	// Each doubled quote becomes one, and a space on the side that is outside the quoted name.
	for i, piece := range strings.Split(file.Text[inner.Start:inner.End], `""`) {
		switch {
		case i == 0:
		case i%2 == 1:
			text.WriteString(` "`)
		default:
			text.WriteString(`" `)
		}
		text.WriteString(piece)
	}
	return source.New(file.Name, text.String())
}
