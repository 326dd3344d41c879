package front

import (
	"context"
	"iter"
	"strings"
	"unicode"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/lang/source"
)

// Meaning is what a name stands for. Two places mean the same thing just if their Meanings are equal,
// except that a shared one joins only files that are used together.
type Meaning struct {
	// File is where the name is declared. It is nil for a shared word, by whose spelling files meet:
	// a part of an action's name, a fluent, or a variable of a rule system.
	File *source.File
	// Space tells apart the kinds of declaration that may have one name.
	Space string
	// Scope is 0 for a name that the whole file sees, and otherwise differs for each scope.
	Scope int
	Text  string
}

// IsShared reports whether the meaning belongs to no one file.
func (m Meaning) IsShared() bool { return m.File == nil }

const (
	// TargetSpace is the Space of the models of a language that has one kind of them.
	TargetSpace = "target"
	// UndeclaredSpace is that of the names which mean nothing.
	UndeclaredSpace = "undeclared name"
)

// Occurrence is a place at which a text has a name.
type Occurrence struct {
	Meaning
	// Span is what a rename replaces. It is empty for a word that the text implies without spelling it.
	Span source.Span
	// Kind says in a word or two what the name is, as far as this place tells.
	Kind string
	// Definition is the text that gives the name its meaning, if this is the place that declares it.
	Definition source.Span
	// Value, if set on a declaration, works out a sentence on what the name stands for, or gives "".
	Value func() string
	// Fixed, if set, says why the name cannot be changed, as in "is the hidden action".
	Fixed string
	// Unread marks a word in text that has a syntax error. Nothing is known of it but its Text.
	Unread bool
}

// Declares reports whether this is a place that declares the name.
func (o Occurrence) Declares() bool { return o.Definition != source.Span{} }

// ActionKind is the Kind of a word of an action.
const ActionKind = "action"

// Names takes the occurrences in one file from its language, and hands them on until the budget is spent.
type Names struct {
	File   *source.File
	visit  func(Occurrence)
	poller budget.Poller
	err    error
}

// VisitNames gives each occurrence in a document to visit, in no order.
func VisitNames(ctx context.Context, file *source.File, document Document, visit func(Occurrence)) error {
	n := &Names{File: file, visit: visit, poller: budget.From(ctx).Poller()}
	document.Names(ctx, n)
	if n.err != nil {
		return n.err
	}
	return budget.From(ctx).Err()
}

// Stopped reports whether the budget is spent, so that a long walk can end.
func (n *Names) Stopped() bool { return n.err != nil }

// Add hands on an occurrence.
func (n *Names) Add(o Occurrence) {
	if n.err == nil {
		n.visit(o)
		n.err = n.poller.Poll()
	}
}

// Own is an occurrence of a name that belongs to this file.
func (n *Names) Own(space string, scope int, text string, span source.Span) Occurrence {
	return Occurrence{Meaning: Meaning{n.File, space, scope, text}, Span: span, Kind: space}
}

// Undeclared is an occurrence of a name that nothing declares.
func (n *Names) Undeclared(text string, span source.Span) Occurrence {
	o := n.Own(UndeclaredSpace, 0, text, span)
	o.Fixed = "is not declared"
	return o
}

// BuiltIn is an occurrence of a name that the language gives its meaning.
func (n *Names) BuiltIn(text string, span source.Span) Occurrence {
	o := n.Own("built-in name", 0, text, span)
	o.Fixed = "is part of the language"
	return o
}

// Shared is an occurrence of a shared word.
func Shared(kind, text string, span source.Span) Occurrence {
	o := Occurrence{Meaning: Meaning{Text: text}, Span: span, Kind: kind}
	if text == mts.TauName {
		o.Fixed = "is the hidden action"
	}
	return o
}

// Implied is an occurrence of a shared word that a place stands for without spelling it.
func Implied(text string, offset int, why string) Occurrence {
	o := Shared(ActionKind, text, source.Span{Start: offset, End: offset})
	o.Fixed = why
	return o
}

// Action adds the words of an action, whose name is written at a span in any of the languages' ways.
func (n *Names) Action(name string, span source.Span) {
	n.SharedWords(name, span, ActionKind, source.Span{})
}

// SharedWords is Action for any kind of shared name. If there is a definition, the place declares its first word.
func (n *Names) SharedWords(name string, span source.Span, kind string, definition source.Span) {
	written := n.File.Text[span.Start:span.End]
	if strings.Contains(written, `\`) {
		for word := range Words(name) {
			n.Add(Implied(word, span.Start, "is part of a name that is written with a backslash"))
		}
		return
	}
	for word, at := range Words(written) {
		o := Shared(kind, word, source.Shift(at, span.Start))
		o.Definition, definition = definition, source.Span{}
		if strings.Contains(name, "|") {
			o.Fixed = "is part of a multi-action, whose parts are sorted by name"
		}
		n.Add(o)
	}
}

// Unread adds the words of some text that has a syntax error.
func (n *Names) Unread(span source.Span) {
	for word, at := range Words(n.File.Text[span.Start:span.End]) {
		n.Add(Occurrence{Meaning: Meaning{Text: word}, Span: source.Shift(at, span.Start), Unread: true})
	}
}

// UnreadFile is Unread for the whole text.
func (n *Names) UnreadFile() { n.Unread(source.Span{End: len(n.File.Text)}) }

// TargetNamer is a Document whose targets are not all in TargetSpace.
type TargetNamer interface {
	// MeaningOf gives what another file means by a name, which it takes as a model or as an assertion.
	MeaningOf(name string, isAssertion bool) Meaning
}

// Reference adds the name in "FILE:NAME", which is quoted at a span, and the labels among its arguments.
func (n *Names) Reference(link Link, quoted source.Span, isAssertion bool) {
	whole := source.Span{Start: quoted.End - len(`"`) - len(link.Name), End: quoted.End - len(`"`)}
	if link.Name == "" || link.Document == nil {
		return
	}
	if whole.Start < quoted.Start || n.File.Text[whole.Start:whole.End] != link.Name {
		n.Unread(quoted)
		return
	}
	meaning := Meaning{File: link.File, Space: TargetSpace, Text: link.Name}
	if namer, ok := link.Document.(TargetNamer); ok {
		meaning = namer.MeaningOf(link.Name, isAssertion)
	}
	name := source.Span{Start: whole.Start, End: whole.Start + len(meaning.Text)}
	n.Add(Occurrence{Meaning: meaning, Span: name, Kind: meaning.Space})
	if rest := link.Name[len(meaning.Text):]; strings.HasPrefix(rest, "(") {
		n.Action(rest, source.Span{Start: name.End, End: whole.End})
	}
}

// IsWordRune reports whether a character may stand in a name in all the languages.
func IsWordRune(r rune) bool {
	return r == '_' || '0' <= r && r <= '9' || unicode.IsLetter(r) || unicode.IsMark(r)
}

// Words yields the runs of such characters that are not numbers, with their places.
func Words(text string) iter.Seq2[string, source.Span] {
	return func(yield func(string, source.Span) bool) {
		for at := 0; ; {
			skipped := strings.IndexFunc(text[at:], IsWordRune)
			if skipped < 0 {
				return
			}
			start := at + skipped
			at = len(text) - len(strings.TrimLeftFunc(text[start:], IsWordRune))
			word := text[start:at]
			if strings.Trim(word, "0123456789") != "" && !yield(word, source.Span{Start: start, End: at}) {
				return
			}
		}
	}
}

// LineAround gives the span of the lines that a span lies on.
func LineAround(file *source.File, span source.Span) source.Span {
	rest, _, _ := strings.Cut(file.Text[span.End:], "\n")
	return source.Span{Start: strings.LastIndexByte(file.Text[:span.Start], '\n') + 1, End: span.End + len(rest)}
}

// ValueOfConstant is the sentence on a constant's value.
func ValueOfConstant(name, value string, defines map[string]int) string {
	if _, overridden := defines[name]; overridden {
		return "It is overridden, and its value is " + value + "."
	}
	return "Its value is " + value + "."
}
