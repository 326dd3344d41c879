package fsp

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strings"

	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// mostMarks is how many question marks are tried for one transition. Each costs a compilation.
const mostMarks = 24

// Mark is a question mark in a process, at which a maybe transition may have been written.
type Mark struct {
	// Process is the one that has it.
	Process string

	file *syntax.File
	span source.Span
	// The mark is in this step of this alternative. The choice round that is nil under a foreach.
	choice      *syntax.Choice
	alternative *syntax.Alternative
	step        int
	// likeness ranks the marks.
	likeness int
}

// Marks lists the question marks in the processes that a target is made of, the likeliest first for an action
// that is taken in some local processes. Only compiling tells whether one of them stands for a transition.
func (p *Program) Marks(target, action string, locals []string) []Mark {
	pieces, parts := strings.Split(action, "."), p.partsOf(target)
	var marks []Mark
	for _, decl := range p.file.Decls {
		process, isProcess := decl.(*syntax.Process)
		if !isProcess || !parts[decl] {
			continue
		}
		for _, def := range append([]syntax.LocalDef{{Name: process.Name, Body: process.Body}}, process.Locals...) {
			isHere := slices.ContainsFunc(locals, func(local string) bool {
				name, _, _ := strings.Cut(local, "[")
				return name == def.Name.Text
			})
			p.eachMark(def.Body, func(mark Mark) {
				mark.Process = process.Name.Text
				if isSpeltFrom(mark.alternative.Actions[mark.step], pieces) {
					mark.likeness += 2
				}
				if isHere {
					mark.likeness++
				}
				marks = append(marks, mark)
			})
		}
	}
	slices.SortStableFunc(marks, func(a, b Mark) int { return cmp.Compare(b.likeness, a.likeness) })
	return marks[:min(len(marks), mostMarks)]
}

// isSpeltFrom reports whether each word of a label is one of some pieces.
func isSpeltFrom(label syntax.Label, pieces []string) bool {
	return !slices.ContainsFunc(label.Parts, func(part syntax.Part) bool {
		word, isWord := part.(*syntax.Literal)
		return isWord && !slices.Contains(pieces, word.Text)
	})
}

func (p *Program) eachMark(body syntax.Local, visit func(Mark)) {
	switch b := body.(type) {
	case *syntax.Choice:
		p.eachMarkAmong(b, b.Alternatives, visit)
	case *syntax.If:
		p.eachMark(b.Then, visit)
		p.eachMark(b.Else, visit)
	case *syntax.Sequence:
		p.eachMark(b.Last, visit)
	}
}

func (p *Program) eachMarkAmong(choice *syntax.Choice, alternatives []syntax.Alternative, visit func(Mark)) {
	for i := range alternatives {
		alternative := &alternatives[i]
		p.eachMarkAmong(nil, alternative.Nested, visit)
		for step, label := range alternative.Actions {
			for token, depth := range nestedTokens(p.file, label.Span, "[", "]") {
				if token.Text == "?" && depth == 0 {
					visit(Mark{file: p.file, span: token.Span, choice: choice, alternative: alternative, step: step})
				}
			}
		}
		p.eachMark(alternative.Next, visit)
	}
}

// nestedTokens gives the tokens of a part of the text, less its comments, each with the number of brackets round it.
func nestedTokens(file *syntax.File, span source.Span, opening, closing string) iter.Seq2[syntax.Token, int] {
	return func(yield func(syntax.Token, int) bool) {
		depth := 0
		for token := range syntax.Tokens(file.Source.Text[span.Start:span.End]) {
			token.Span = source.Shift(token.Span, span.Start)
			if len(token.Text) == 1 && strings.Contains(closing, token.Text) {
				depth--
			}
			if token.Kind != syntax.Comment && !yield(token, depth) {
				return
			}
			if len(token.Text) == 1 && strings.Contains(opening, token.Text) {
				depth++
			}
		}
	}
}

// Decided gives the text without the mark, or for a rejection without the transition. It is not ok if that
// cannot be taken out on its own.
func (m Mark) Decided(accept bool) (_ Edit, ok bool) {
	action, end := m.alternative.Actions[m.step].Span, m.alternative.Next.Place().End
	switch {
	case accept:
		edit := m.replace(m.span, "")
		edit.Span = source.Span{Start: action.Start, End: action.End - len("?")}
		return edit, true
	case m.step > 0:
		return m.replace(source.Span{Start: action.Start, End: end}, "STOP"), true
	case m.choice == nil:
		return Edit{}, false
	case len(m.choice.Alternatives) == 1:
		return m.replace(m.choice.Span, "STOP"), true
	}
	return m.withoutAlternative(action.Start, end), true
}

func (m Mark) replace(span source.Span, with string) Edit {
	text := m.file.Source.Text
	changed := source.Span{Start: span.Start, End: span.Start + len(with)}
	return Edit{Text: text[:span.Start] + with + text[span.End:], Span: changed}
}

// withoutAlternative takes out the alternative whose actions and process lie between two offsets, with its guard
// and one bar. It leaves the comments round it.
func (m Mark) withoutAlternative(actions, end int) Edit {
	var opener, first, closer source.Span
	for token, depth := range nestedTokens(m.file, m.choice.Span, "([{", ")]}") {
		isBar := depth == 1 && token.Text == "|"
		switch {
		case token.Span.Start >= end && closer.End == 0:
			closer = token.Span
		case token.Span.Start < actions && (depth == 0 || isBar && !m.isInGuard(token.Span, actions)):
			opener, first = token.Span, source.Span{}
		case first.End == 0:
			first = token.Span
		}
	}
	text := m.file.Source.Text
	if opener.Start == m.choice.Span.Start {
		// The next alternative moves up to the bracket, unless a comment stands between.
		between := text[end:closer.Start]
		rest := strings.TrimLeft(text[closer.End:], " \t")
		if strings.TrimSpace(between) == "" {
			between = ""
		}
		return Edit{Text: text[:first.Start] + between + rest, Span: source.Span{Start: first.Start, End: first.Start}}
	}
	start := len(strings.TrimRight(text[:opener.Start], " \t\n"))
	if lineEndsInComment(text[m.choice.Span.Start:start]) {
		start = opener.Start
	}
	return m.replace(source.Span{Start: start, End: end}, "")
}

// isInGuard reports whether a bar before the actions of the mark's alternative is an operator of its guard.
func (m Mark) isInGuard(bar source.Span, actions int) bool {
	if m.alternative.Guard == nil {
		return false
	}
	for token := range nestedTokens(m.file, source.Span{Start: bar.End, End: actions}, "", "") {
		if token.Text == "when" {
			return false
		}
	}
	return true
}

func lineEndsInComment(text string) bool {
	last := ""
	for token := range syntax.Tokens(text) {
		last = token.Text
	}
	return strings.HasPrefix(last, "//")
}

// Primitive compiles a process with its default arguments, even if a composite has the same name.
func (p *Program) Primitive(ctx context.Context, name string) (*mts.System, error) {
	c := p.compiler(ctx)
	process, err := c.operand(syntax.Name{Text: name}, nil, nil)
	if err != nil {
		return nil, err
	}
	return c.store(process)
}

// mentioned lists the declarations whose names occur in another.
func (p *Program) mentioned(decl syntax.Decl) (named []syntax.Decl) {
	own := map[string]bool{}
	for _, inner := range p.file.Inner(decl) {
		own[inner.Text] = true
	}
	head := decl.Head()
	for token := range nestedTokens(p.file, source.Span{Start: head.Name.Span.End, End: head.Span.End}, "", "") {
		if token.Kind == syntax.Upper && !own[token.Text] {
			own[token.Text] = true
			named = append(named, p.find(token.Text, syntax.KindProcess, syntax.KindConstraint, syntax.KindComposite)...)
			named = append(named, p.find(token.Text, syntax.KindControllerSpec)...)
		}
	}
	return named
}

// partsOf gives a target's declaration, and all that it is made of.
func (p *Program) partsOf(target string) map[syntax.Decl]bool {
	pending := slices.Clone(p.find(baseName(target), syntax.KindComposite, syntax.KindProcess, syntax.KindConstraint))
	if pending == nil {
		for _, name := range p.processes() {
			pending = append(pending, p.find(name.Text, syntax.KindProcess, syntax.KindConstraint)...)
		}
	}
	parts := map[syntax.Decl]bool{}
	for i := 0; i < len(pending); i++ {
		if !parts[pending[i]] {
			parts[pending[i]] = true
			pending = append(pending, p.mentioned(pending[i])...)
		}
	}
	return parts
}

// OtherUsers lists the targets that are made of a process, besides one target and its own parts.
func (p *Program) OtherUsers(process, target string) (names []string) {
	own, used := p.partsOf(target), p.find(process, syntax.KindProcess)[0]
	for _, decl := range p.file.Decls {
		if head := decl.Head(); IsModel(head.Kind) && !own[decl] && p.partsOf(head.Name.Text)[used] {
			names = append(names, head.Name.Text)
		}
	}
	return names
}
