package mc2

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

// parsable is the kinds of statement.
type parsable interface {
	Constant | Declaration | Rule | Literal | Property | Formula
}

// whole makes a statement optional. Participle then reports the furthest place
// that any alternative reached, and not the start of the last that it tried.
type whole[T parsable] struct {
	Statement *T `parser:"@@?"`
}

// grammar parses one kind of statement.
type grammar[T parsable] struct {
	parser func() *participle.Parser[whole[T]]
	// hint ends the message about a statement that does not fit.
	hint string
}

func newGrammar[T parsable](hint string) grammar[T] {
	return grammar[T]{sync.OnceValue(func() *participle.Parser[whole[T]] {
		lookahead := participle.UseLookahead(participle.MaxLookahead)
		return participle.MustBuild[whole[T]](participle.Lexer(definition()), lookahead)
	}), hint}
}

// Each grammar is built when it is first used, and never changes.
var (
	constants  = newGrammar[Constant]("a file starts with vars, after any constants such as const N = 3")
	variables  = newGrammar[Declaration]("variables are parted by semicolons, as in a; cell[1..N]; n: 0..7; c: {x, y}")
	rules      = newGrammar[Rule]("a rule is like a, !b -> b, and rules are parted by semicolons")
	literals   = newGrammar[Literal]("init lists the variables that start true, parted by commas")
	properties = newGrammar[Property]("a formula is like %z.(a | <>:z) or AG !b, and formulas are parted by commas")
	formulas   = newGrammar[Formula]("a formula is like [coin]<tea>true, AG EF <tea>true or nu X. <>true && []X")
)

type parser struct {
	ctx   context.Context
	file  *source.File
	found source.Diagnostics
}

func (p *parser) goesOn() bool { return len(p.found) < maxErrors && p.ctx.Err() == nil }

func (p *parser) fail(span source.Span, message string) {
	p.found = append(p.found, p.file.Errorf(span, "%s", message))
}

// Parse reads a file, and reports every faulty statement. If ctx ends, so does the reading.
func Parse(ctx context.Context, file *source.File) (*File, source.Diagnostics) {
	p, tree := &parser{ctx: ctx, file: file}, &File{}
	sections := p.sections(p.scan())
	tree.Constants = constants.parseAll(p, sections[0].split(true, is("const")))
	tree.Variables = variables.parseAll(p, sections[1].split(false, is(";")))
	for _, s := range sections[2].split(false, is(";")) {
		rule := rules.parse(p, s)
		if rule != nil {
			rule.Extent, tree.Rules = s.span(), append(tree.Rules, rule)
		}
	}
	tree.Init = literals.parseAll(p, sections[3].split(false, is(",")))
	for _, s := range sections[4].split(false, betweenFormulas()) {
		property := properties.parse(p, s)
		if property != nil {
			property.Span, tree.Properties = s.span(), append(tree.Properties, property)
		}
	}
	return tree, p.found.Sorted()
}

// ParseFormula reads a text that is one formula.
func ParseFormula(ctx context.Context, file *source.File) (*Formula, source.Diagnostics) {
	p := &parser{ctx: ctx, file: file}
	tokens := p.scan()
	return formulas.parse(p, statement{tokens[:len(tokens)-1], tokens[len(tokens)-1]}), p.found
}

// sections gives what stands before vars, and after each of the four headings. Only check may be missing.
func (p *parser) sections(tokens []lexer.Token) (sections [5]statement) {
	rest, eof := tokens[:len(tokens)-1], tokens[len(tokens)-1]
	current := 0
	for i, heading := range []string{"vars", "rules", "init", "check"} {
		at := slices.IndexFunc(rest, is(heading))
		if at >= 0 {
			sections[current] = statement{rest[:at], rest[at]}
			rest, current = rest[at+1:], i+1
		} else if heading != "check" && len(p.found) == 0 {
			p.fail(spanAt(eof.Pos, 0),
				"the heading "+heading+" is missing: a file has vars, rules, init and check, in that order")
		}
	}
	sections[current] = statement{rest, eof}
	return sections
}

func (g grammar[T]) parseAll(p *parser, statements []statement) (all []*T) {
	for _, s := range statements {
		parsed := g.parse(p, s)
		if parsed != nil {
			all = append(all, parsed)
		}
	}
	return all
}

// parse gives nil for a statement that it has reported.
func (g grammar[T]) parse(p *parser, s statement) *T {
	if !p.goesOn() {
		return nil
	}
	if token, ok := s.tooDeep(); ok {
		p.fail(spanAt(token.Pos, 1), fmt.Sprintf("this is nested deeper than the limit of %d", maxNesting))
		return nil
	}
	if len(s.tokens) > maxStatement {
		p.fail(spanAt(s.tokens[0].Pos, 1),
			fmt.Sprintf("this statement is longer than the limit of %d tokens", maxStatement))
		return nil
	}
	all := s.tokens
	lex, _ := lexer.Upgrade(&s) // Next cannot fail
	parsed, err := g.parser().ParseFromLexer(lex)
	if err == nil && parsed.Statement != nil {
		return parsed.Statement
	}
	at := s.end.Pos
	if fault, ok := errors.AsType[participle.Error](err); ok {
		at = fault.Position()
	}
	i := slices.IndexFunc(all, func(token lexer.Token) bool { return token.Pos.Offset == at.Offset })
	if i >= 0 {
		p.fail(spanAt(at, len(all[i].Value)), fmt.Sprintf("%q does not fit here; %s", all[i].Value, g.hint))
	} else {
		p.fail(spanAt(s.end.Pos, len(s.end.Value)), "something is missing here; "+g.hint)
	}
	return nil
}
