package fsp

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

// Parse reads a whole text. After an error it goes on from the next definition,
// so the result has every error, and every declaration that has none.
// It fails only with the error of poll, which it calls now and then unless it is nil.
func Parse(text *source.File, poll func() error) (*File, error) {
	p := parser{file: &File{Source: text}, text: batches{scanner: scanner{text: text.Text}, poll: poll}}
	p.tokens = p.text.nextBatch()
	for p.more() {
		if p.errors >= maxErrors {
			p.report(&syntaxError{span: spanOf(p.tokens.Peek()), message: "there are too many errors to read any further"})
			break
		}
		p.declaration()
	}
	if p.text.stopped != nil {
		return nil, p.text.stopped
	}
	return p.file, nil
}

type parser struct {
	file   *File
	text   batches
	tokens *lexer.PeekingLexer
	// batchEnd is where the last token of the batch before this one ends.
	batchEnd int
	errors   int
	// problems are those of the declaration being read.
	problems source.Diagnostics
}

// more reports whether a token is left, and moves on to the next batch if need be.
func (p *parser) more() bool {
	if p.tokens.Peek().EOF() && p.text.cut {
		p.batchEnd = spanOf(previous(p.tokens)).End
		p.tokens = p.text.nextBatch()
	}
	return !p.tokens.Peek().EOF()
}

func (p *parser) cursor() *cursor { return &cursor{tokens: p.tokens} }

func (p *parser) declaration() {
	p.problems = nil
	start := p.tokens.Peek().Pos.Offset
	head, refusal := p.opening()
	if head.Kind == "" {
		p.stray()
		return
	}
	if c := p.cursor(); c.kind() == Upper || c.kind() == Lower && !c.atDeclaration() {
		head.Name = Name{c.peek().Value, spanOf(c.peek())}
	}
	decl := asKind(head.Kind, p.rest(head.grammarKind(), refusal))
	if p.problems != nil {
		decl = &Broken{Problems: p.problems}
	}
	head.Span = p.cursor().since(start).Span
	head.Span.End = max(head.Span.End, p.batchEnd) // skipping a fault may have begun a batch
	*decl.Head() = head
	if head.Name.Text != "" {
		p.file.Decls = append(p.file.Decls, decl)
	}
}

// opening reads the keyword or the prefixes that say what a declaration is. Its kind is "" if they do not.
func (p *parser) opening() (head Header, refusal *syntaxError) {
	c := p.cursor()
	if c.is("modal") && c.textAt(1) == string(KindConstraint) {
		c.take()
		c.take()
		return Header{Kind: KindModalConstraint}, nil
	}
	if head, ok := c.quotedOpening(); ok {
		return head, nil
	}
	if c.ahead(0).startsOlderGoal() {
		c.take()
		return Header{Kind: KindControllerSpec}, nil
	}
	if kind, ok := keywordKind(c.peek().Value); ok {
		if keyword := c.take(); kind == KindOther {
			refusal = unsupportedError(keyword.Span, keyword.Text)
			c.accept("||")
		}
		return Header{Kind: kind}, refusal
	}
	for isPrefix(c.peek().Value) || c.ahead(0).startsWithUnknownWord() {
		if !isPrefix(c.peek().Value) {
			refusal = cmp.Or(refusal, c.refuseUnknownWord())
			continue
		}
		prefix := c.take()
		head.Prefixes = append(head.Prefixes, prefix)
		if isRefusedPrefix(prefix.Text) {
			refusal = unsupportedError(prefix.Span, prefix.Text)
		}
	}
	switch {
	case c.accept("||"):
		head.Kind = KindComposite
	case refusal != nil && head.Prefixes == nil:
		head.Kind = KindOther
	case c.kind() == Upper && !c.isCapitalisedKeyword() || head.Prefixes != nil:
		head.Kind = KindProcess
	}
	return head, refusal
}

// isCapitalisedKeyword reports whether the like of `CONST N` comes next.
func (c *cursor) isCapitalisedKeyword() bool {
	return c.kind() == Upper && c.kindAt(1) == Upper && isKeyword(strings.ToLower(c.peek().Value))
}

// rest reads a declaration from its name on. It gives nil only after it has reported a problem.
func (p *parser) rest(kind Kind, refusal *syntaxError) Decl {
	from := p.tokens.MakeCheckpoint()
	if refusal != nil {
		p.report(refusal)
		p.skipRefused(kind)
		return nil
	}
	decl, err := formOf(kind).read(p.tokens)
	if err != nil {
		p.report(p.explain(err, kind, formOf(kind).example))
		if !p.resume(from, kind == KindProcess) {
			return nil
		}
		decl = &Process{}
	}
	if update, ok := decl.(*Update); ok {
		p.pairPropositions(update)
	}
	if process, ok := decl.(*Process); ok {
		p.finishProcess(process)
	} else if kind != KindComposite {
		p.cursor().accept(".")
	}
	return decl
}

// finishProcess reads the local definitions one at a time, so that each may have its own error.
func (p *parser) finishProcess(process *Process) {
	for p.errors < maxErrors && p.cursor().accept(",") {
		p.more()
		c, from := p.cursor(), p.tokens.MakeCheckpoint()
		def := c.localDef()
		if c.err == nil {
			process.Locals = append(process.Locals, def)
			continue
		}
		p.report(c.err)
		if !p.resume(from, true) {
			return
		}
	}
	if p.cursor().accept(".") {
		return
	}
	tail, err := tailGrammar(p.tokens)
	if err == nil {
		process.Tail = *tail
		return
	}
	p.report(p.explain(err, KindProcess, fullStopAdvice))
	if !p.cursor().atDeclaration() {
		p.skip(false)
	}
}

func (p *parser) explain(err error, kind Kind, advice string) *syntaxError {
	if worded, ok := errors.AsType[*syntaxError](err); ok {
		if worded.bare && kind != KindProcess && kind != KindComposite {
			worded.message += ": " + advice
		}
		return worded
	}
	return p.cursor().unexpected(kind, advice)
}

func (p *parser) report(e *syntaxError) {
	problem := p.file.Source.Errorf(e.span, "%s", e.message)
	p.problems = append(p.problems, problem)
	if e.unsupported {
		problem.Severity = source.Warning
	} else {
		p.errors++
	}
	p.file.Diagnostics = append(p.file.Diagnostics, problem)
}

// resume goes back into a failed definition, which may have run on into the
// next, and skips from there. It reports whether it stopped at a local's comma.
func (p *parser) resume(from lexer.Checkpoint, locals bool) bool {
	p.tokens.LoadCheckpoint(from)
	if kindOf(p.tokens.Peek()) == Upper {
		p.tokens.Next()
	}
	return p.skip(locals)
}

// skip moves on to the next declaration or, if locals is set, to the comma before a local process.
func (p *parser) skip(locals bool) bool {
	for last := previous(p.tokens).Value; p.more(); last = p.tokens.Next().Value {
		c := p.cursor()
		switch {
		case locals && c.is(",") && c.ahead(1).startsLocal():
			return true
		case c.is(tooDeep) && p.problems != nil:
			p.blameNesting(spanOf(c.peek()))
		case c.isInnerEquals(last):
		case c.atDeclaration(), p.atUnknownDeclaration():
			return false
		case c.is("/*") && !p.reportedAt(c.start()):
			return false
		}
	}
	return false
}

func (p *parser) reportedAt(offset int) bool {
	return slices.ContainsFunc(p.problems, func(d source.Diagnostic) bool { return d.Span.Start == offset })
}

// isInnerEquals reports whether a `Name =` here would be a parameter or a mistyped ==, and not a process.
func (c *cursor) isInnerEquals(last string) bool {
	return c.kind() == Upper && (last == "," || last == "(" || last == "when" || last == "if" ||
		c.textAt(1) == "=" && c.kindAt(2) == Digits)
}

// blameNesting replaces the last error of a definition that also passes the limit on nesting,
// which is the greater fault.
func (p *parser) blameNesting(span source.Span) {
	if last := &p.file.Diagnostics[len(p.file.Diagnostics)-1]; last.Severity == source.Error {
		*last = p.file.Source.Errorf(span, "%s", nestingMessage())
		p.problems[len(p.problems)-1] = *last
	}
}

// skipRefused passes over a form that is not supported, whose braces may hold anything.
func (p *parser) skipRefused(kind Kind) {
	p.tokens.Next()
	braced := kind == KindOther && p.cursor().ahead(0).reachesBraces()
	for depth := 0; braced && p.more(); {
		switch p.tokens.Next().Value {
		case "{":
			depth++
		case "}":
			depth--
			braced = depth > 0
		}
	}
	p.skip(false)
}

// stray reports text that starts no declaration.
func (p *parser) stray() {
	c := p.cursor()
	token := c.peek()
	e := expectedError(p.tokens, "a declaration", strayAdvice(token.Value))
	if c.kind() == Upper || c.kind() == Lower && c.textAt(1) != "=" {
		suggestion := misspelling(token.Value, Keywords())
		e.message = fmt.Sprintf("'%s' does not start a declaration%s", shorten(token.Value), suggestion)
	} else if c.kind() == Lower {
		e.message = capitalMessage("the name of a process", token.Value)
	}
	p.report(e)
	c.take()
	if c.kind() == Upper && (kindOf(token) == Lower || kindOf(token) == Upper || token.Value == "|") {
		// This is the name after a misspelt keyword, so its users fail for the right reason.
		name := c.take()
		p.file.Decls = append(p.file.Decls, &Broken{Header{Name: name, Kind: KindOther, Span: name.Span}, p.problems})
	}
	p.skip(false)
}
