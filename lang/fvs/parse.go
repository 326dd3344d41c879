package fvs

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

// MaxCoordinate bounds a point's place in a diagram, in each direction.
const MaxCoordinate = 100_000

// Parse reads a file. The tree has every declaration that is free of syntax errors.
func Parse(file *source.File) (*File, source.Diagnostics) {
	tokens, problems := scan(file)
	r := &reader{file: file, problems: problems}
	tree := &File{Incomplete: len(problems) > 0}
	for _, part := range declarations(tokens) {
		if node := parse(r, declarationParser(), part); node != nil {
			r.declare(tree, node)
		} else {
			tree.Incomplete = true
		}
	}
	return tree, r.problems.Sorted()
}

// ParseFormula reads a label on its own. Its error is a source.Diagnostics.
func ParseFormula(text string) (*Formula, error) {
	file := source.New("", text)
	tokens, problems := scan(file)
	r := &reader{file: file, problems: problems}
	if len(tokens) == 0 {
		return nil, source.Diagnostics{file.Errorf(source.Span{}, "expected an event")}
	}
	f := r.formula(parse(r, formulaParser(), tokens))
	return f, r.problems.Err()
}

// reader turns parse nodes into the syntax tree.
type reader struct {
	file     *source.File
	problems source.Diagnostics
}

func (r *reader) errorf(at lexer.Token, format string, args ...any) {
	r.problems = append(r.problems, r.file.Errorf(spanOf(at), format, args...))
}

func parse[T declarationNode | formulaNode](r *reader, parser *participle.Parser[T], tokens []lexer.Token) *T {
	if fault := tooDeep(r.file, tokens); fault != nil {
		r.problems = append(r.problems, fault...)
		return nil
	}
	end := lexer.EOFToken(lexer.Position{Offset: spanOf(tokens[len(tokens)-1]).End})
	input := replay(append(slices.Clip(tokens), end))
	stream, err := lexer.Upgrade(&input)
	var node *T
	if err == nil {
		node, err = parser.ParseFromLexer(stream)
	}
	if err == nil {
		return node
	}
	at := 0
	if failure, ok := errors.AsType[participle.Error](err); ok {
		byOffset := func(t lexer.Token, offset int) int { return t.Pos.Offset - offset }
		at, _ = slices.BinarySearchFunc(tokens, failure.Position().Offset, byOffset)
	}
	found := end
	if at < len(tokens) {
		found = tokens[at]
	}
	r.errorf(found, "%s", complaint(tokens[:at], found))
	return nil
}

func (r *reader) declare(tree *File, node *declarationNode) {
	events, ghosts := r.names(node.Events), r.names(node.Ghosts)
	tree.Events, tree.Ghosts = append(tree.Events, events...), append(tree.Ghosts, ghosts...)
	if names := slices.Concat(events, ghosts); len(names) > 0 {
		tree.Lists = append(tree.Lists, List{names, node.span()})
	}
	for _, f := range node.Fluents {
		fluent := Fluent{Name: r.name(f.Name.Token)}
		if f.Initiating != nil {
			initially := f.Initially == "1" || strings.EqualFold(f.Initially, "true")
			fluent.Definition = &Definition{r.names(f.Initiating.Names), r.names(f.Terminating.Names), initially}
		}
		tree.Fluents = append(tree.Fluents, fluent)
	}
	var rule Rule
	switch {
	case node.Model != nil && tree.Model.Text != "":
		r.errorf(node.Model.Token, "a file of rules names only one model")
		return
	case node.Model != nil:
		tree.Model = r.name(node.Model.Token)
		return
	case node.Rule != nil:
		n := node.Rule
		rule = Rule{Name: r.name(n.Name.Token), When: r.scenario(n.When.covered, n.When.Block), Span: n.span()}
		for _, then := range n.Then {
			rule.Then = append(rule.Then, r.scenario(then.covered, then.Block))
		}
	case node.Never != nil:
		n := node.Never
		rule = Rule{Name: r.name(n.Name.Token), Never: true, When: r.scenario(n.Block.covered, n.Block), Span: n.span()}
		for _, unless := range n.Unless {
			rule.Then = append(rule.Then, r.scenario(unless.covered, unless.Block))
		}
	default:
		return
	}
	rule.Comment, _ = commentAbove(r.file.Text, rule.Span.Start)
	tree.Rules = append(tree.Rules, rule)
}

// commentAbove gives the line comments that directly precede offset, and where they start.
func commentAbove(text string, offset int) (string, int) {
	var lines []string
	for {
		before, ok := strings.CutSuffix(strings.TrimRight(text[:offset], " \t"), "\n")
		start := strings.LastIndexByte(before, '\n') + 1
		line, comment := strings.CutPrefix(strings.TrimSpace(before[start:]), "//")
		if !ok || !comment {
			slices.Reverse(lines)
			return strings.Join(lines, "\n"), offset
		}
		lines, offset = append(lines, strings.TrimSpace(line)), start
	}
}

func (r *reader) names(nodes []nameNode) []Name {
	var names []Name
	for _, n := range nodes {
		names = append(names, r.name(n.Token))
	}
	return names
}

func (r *reader) name(t lexer.Token) Name {
	if !strings.HasPrefix(t.Value, `"`) {
		return Name{Dotted(t.Value), spanOf(t)}
	}
	text, err := strconv.Unquote(t.Value)
	if err != nil || text == "" {
		r.errorf(t, `a quoted name must not be empty, and a backslash in it is written \\`)
	}
	return Name{text, spanOf(t)}
}

// Dotted rewrites an action such as phil[0].eat as phil.0.eat.
func Dotted(action string) string {
	return strings.ReplaceAll(strings.ReplaceAll(action, "[", "."), "]", "")
}

func (r *reader) scenario(whole covered, block blockNode) Scenario {
	braces := block.span()
	s := Scenario{Span: whole.span(), Body: source.Span{Start: braces.Start + 1, End: braces.End - 1}}
	for _, n := range block.Statements {
		if n.Label == nil {
			from, to := r.name(n.Subject), r.name(n.Object)
			s.Links = append(s.Links, Link{from, Relation(n.Relation), to, r.formula(n.Without), n.span()})
			continue
		}
		p := Point{Name: r.name(n.Subject), Label: r.formula(n.Label), Span: n.span()}
		if n.At != nil {
			p.At = &Place{r.coordinate(n.At.X), r.coordinate(n.At.Y)}
		}
		s.Points = append(s.Points, p)
	}
	return s
}

func (r *reader) coordinate(t lexer.Token) int {
	n, err := strconv.Atoi(t.Value)
	if err != nil || n < -MaxCoordinate || n > MaxCoordinate {
		r.errorf(t, "a coordinate lies between -%d and %[1]d", MaxCoordinate)
		return 0
	}
	return n
}

func (r *reader) formula(node *formulaNode) *Formula {
	if node == nil {
		return nil
	}
	return chain(Implies, node.covered, node.Terms, func(or orNode) *Formula {
		return chain(Or, or.covered, or.Terms, func(and andNode) *Formula {
			return chain(And, and.covered, and.Terms, r.unary)
		})
	})
}

func chain[T orNode | andNode | unaryNode](op Operator, whole covered, terms []T, read func(T) *Formula) *Formula {
	if len(terms) == 1 {
		return read(terms[0])
	}
	f := &Formula{Op: op, Span: whole.span()}
	for _, term := range terms {
		f.Operands = append(f.Operands, read(term))
	}
	return f
}

func (r *reader) unary(node unaryNode) *Formula {
	switch {
	case node.Negated != nil:
		return &Formula{Op: Not, Operands: []*Formula{r.unary(*node.Negated)}, Span: node.span()}
	case node.Inner != nil:
		return r.formula(node.Inner)
	case node.Name.Token.Value == "true":
		return &Formula{Op: True, Span: node.span()}
	case node.Name.Token.Value == "false":
		return &Formula{Op: False, Span: node.span()}
	}
	return &Formula{Op: Atom, Name: r.name(node.Name.Token).Text, Span: node.span()}
}
