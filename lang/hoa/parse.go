package hoa

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"mayhap/lang/source"
)

const (
	// MaxNesting bounds the brackets of a label or a condition, which are read by recursion.
	MaxNesting = 1000
	// MaxPropositions bounds the depth of a label's decision diagram.
	MaxPropositions = 10_000
	// MaxBytes bounds a file, and so the time that reading it can take.
	MaxBytes = 16 << 20
	// maxSets bounds the acceptance sets, and so the marks of an edge.
	maxSets = 1024
)

type parser struct {
	scanner
	Automaton
	// states and sets are the bounds on their numbers.
	states, sets int
	aliases      map[string]int
	// atoms are the propositions that aliases use, which may come before the list of them.
	atoms   []atomUse
	defined map[int]bool
	depth   int
}

type atomUse struct {
	number int
	span   source.Span
}

// Parse reads a file. It gives nil and the first fault if there is one.
func Parse(file *source.File) (*Automaton, source.Diagnostics) {
	p := &parser{scanner: scanner{file: file}, states: math.MaxInt32, aliases: map[string]int{}, defined: map[int]bool{}}
	p.Edges = map[int][]Edge{}
	if len(file.Text) > MaxBytes {
		p.failAt(source.Span{}, "the file is larger than the limit of 16 MB for an automaton")
	}
	p.next()
	p.header()
	for p.token == "State:" {
		p.state()
	}
	if !p.accept("--END--") {
		p.expected("State:, an edge or --END--")
	}
	if p.token != "" {
		p.failAt(p.span, "a file has one automaton, and nothing after it")
	}
	if p.fault != nil {
		return nil, source.Diagnostics{*p.fault}
	}
	return &p.Automaton, nil
}

func (p *parser) header() {
	p.expect("HOA:")
	if version := p.token; version != "v1" && !strings.HasPrefix(version, "v1.") {
		p.expected("v1, which is the version of the format that can be read")
	}
	p.next()
	seen := map[string]bool{}
	var highestStart atomUse
	for p.atHeader() {
		name, span := p.token, p.span
		if seen[name] && (name == "States:" || name == "AP:" || name == "Acceptance:") {
			p.failAt(span, "the header has %s twice", name)
		}
		seen[name] = true
		p.next()
		if start := (atomUse{span: p.span}); name == "Start:" {
			start.number = p.target()
			p.Starts = append(p.Starts, start.number)
			if start.number >= highestStart.number {
				highestStart = start
			}
		} else {
			p.item(name, span)
		}
	}
	if p.Starts != nil && highestStart.number >= p.states {
		p.failAt(highestStart.span, "the number of a state must be less than %d here", p.states)
	}
	p.requireAtoms()
	if p.token == "--BODY--" && p.Acceptance == nil {
		p.failAt(p.span, "the header needs a line such as Acceptance: 1 Inf(0)")
	}
	p.expect("--BODY--")
}

// item reads what follows the name of a header.
func (p *parser) item(name string, span source.Span) {
	switch name {
	case "States:":
		p.states = p.number("states", math.MaxInt32)
	case "AP:":
		p.propositions()
	case "Alias:":
		p.alias()
	case "Acceptance:":
		p.sets = p.number("acceptance sets", maxSets+1)
		p.Acceptance, p.AcceptanceSpan = p.disjunction(p.acceptanceAtom), span
	case "name:":
		p.Name = p.text()
	default:
		// The format lets a reader pass over only the headers that start in lower case.
		if unicode.IsUpper(rune(name[0])) {
			p.failAt(span, "the header %.40s is not supported", name)
		}
		for p.token != "" && !p.atHeader() && p.token != "--BODY--" {
			p.next()
		}
	}
}

func (p *parser) propositions() {
	named := map[string]bool{}
	for range p.number("propositions", MaxPropositions+1) {
		span := p.span
		name := p.text()
		if name == "" {
			p.failAt(span, "a proposition needs a name, since it stands for an action or a fluent")
		}
		if named[name] {
			p.failAt(span, "two propositions are named %.40q", name)
		}
		named[name], p.Propositions = true, append(p.Propositions, Proposition{name, span})
	}
}

func (p *parser) alias() {
	name, span := p.token, p.span
	if !strings.HasPrefix(name, "@") {
		p.expected("a name that starts with @")
	}
	if _, repeated := p.aliases[name]; repeated {
		p.failAt(span, "%.40s is already defined", name)
	}
	p.next()
	p.Aliases = append(p.Aliases, p.disjunction(p.labelAtom))
	p.aliases[name] = len(p.Aliases) - 1
}

func (p *parser) requireAtoms() {
	for _, use := range p.atoms {
		if use.number >= len(p.Propositions) {
			p.failAt(use.span, "the number of a proposition must be less than %d here", len(p.Propositions))
		}
	}
	p.atoms = nil
}

func (p *parser) target() int {
	state := p.number("a state", p.states)
	if p.token == "&" {
		p.failAt(p.span, "alternating automata are not supported")
	}
	return state
}

func (p *parser) disjunction(atom func() *Expr) *Expr {
	return p.series(Or, "|", func() *Expr {
		return p.series(And, "&", func() *Expr { return p.operand(atom) })
	})
}

func (p *parser) series(op Op, sign string, operand func() *Expr) *Expr {
	args := []*Expr{operand()}
	for p.accept(sign) {
		args = append(args, operand())
	}
	if len(args) == 1 {
		return args[0]
	}
	return &Expr{Op: op, Args: args}
}

func (p *parser) operand(atom func() *Expr) *Expr {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > MaxNesting:
		p.failAt(p.span, "this is nested deeper than the limit of %d", MaxNesting)
		return &Expr{}
	case p.accept("t"):
		return &Expr{Op: And}
	case p.accept("f"):
		return &Expr{Op: Or}
	case p.accept("("):
		inner := p.disjunction(atom)
		p.expect(")")
		return inner
	}
	return atom()
}

func (p *parser) labelAtom() *Expr {
	if p.accept("!") {
		return &Expr{Op: Not, Args: []*Expr{p.operand(p.labelAtom)}}
	}
	span := p.span
	if !strings.HasPrefix(p.token, "@") {
		number := p.number("a proposition", MaxPropositions)
		p.atoms = append(p.atoms, atomUse{number, span})
		return &Expr{Op: Atom, Number: number}
	}
	number, defined := p.aliases[p.token]
	if !defined {
		p.failAt(span, "there is no alias %.40s before this", p.token)
	}
	p.next()
	return &Expr{Op: Alias, Number: number}
}

func (p *parser) acceptanceAtom() *Expr {
	e := &Expr{Op: Inf}
	if p.accept("Fin") {
		e.Op = Fin
	} else if !p.accept("Inf") {
		p.expected("a condition such as Inf(0)")
	}
	p.expect("(")
	e.Outside = p.accept("!")
	e.Number = p.number("an acceptance set", p.sets)
	p.expect(")")
	return e
}

// label is nil if none comes next.
func (p *parser) label() *Expr {
	if !p.accept("[") {
		return nil
	}
	label := p.disjunction(p.labelAtom)
	p.requireAtoms()
	p.expect("]")
	return label
}

// marks gives those that come next, and some others, sorted.
func (p *parser) marks(others []int) []int {
	if !p.accept("{") {
		return others
	}
	marks := slices.Clone(others)
	for p.atNumber() {
		marks = append(marks, p.number("an acceptance set", p.sets))
	}
	p.expect("}")
	slices.Sort(marks)
	return slices.Compact(marks)
}

func (p *parser) state() {
	heading := p.span
	p.next()
	label, span := p.label(), p.span
	state := p.number("a state", p.states)
	if p.defined[state] {
		p.failAt(span, "state %d is already defined", state)
	}
	p.defined[state] = true
	if p.atString() {
		p.next()
	}
	marks := p.marks(nil)
	var edges []Edge
	for p.token == "[" || p.atNumber() {
		at := p.span
		edge := Edge{Label: p.label(), To: p.target(), Marks: p.marks(marks)}
		if edge.Label != nil && label != nil || edges != nil && (edge.Label == nil) != (edges[0].Label == nil) {
			p.failAt(at, "either a state has a label, or each of its edges has, or none has")
		}
		edges = append(edges, edge)
	}
	if edges != nil && edges[0].Label == nil {
		p.supplyLabels(heading, edges, label)
	}
	p.Edges[state] = edges
}

// supplyLabels gives edges their state's label. With none, the nth is for the letter whose propositions are n's bits.
func (p *parser) supplyLabels(heading source.Span, edges []Edge, ofState *Expr) {
	if ofState == nil && len(edges) != 1<<min(len(p.Propositions), 30) {
		p.failAt(heading, "a state with no labels has an edge for each way of giving the propositions their values")
		return
	}
	if ofState != nil {
		// As an alias it is evaluated once, however many edges share it.
		p.Aliases = append(p.Aliases, ofState)
		ofState = &Expr{Op: Alias, Number: len(p.Aliases) - 1}
	}
	for n := range edges {
		edges[n].Label = ofState
		if ofState == nil {
			edges[n].Label = &Expr{Op: Letter, Number: n}
		}
	}
}
