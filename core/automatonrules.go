package core

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"mayhap/core/front/hoa"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario"
	syntax "mayhap/lang/fvs"
)

// ruleSource is what Automaton.Rules needs. It translates the formula again, since an
// alphabet grows as its guards are written out, and an Automaton may be shared.
type ruleSource struct {
	// title is the assertion, the formula's text or the HOA file.
	title   string
	formula *ltl.Formula
	negated bool
	// variables says that the fluents are a model's variables, which rules cannot define.
	variables bool
	// file is set if the formula is the automaton of a HOA file.
	file *hoa.Document
}

func (d *Document) ruleSource(subject string, f *ltl.Formula, negated bool) *ruleSource {
	s := &ruleSource{title: subject, formula: f, negated: negated, variables: d.vocabulary().Variables() != nil}
	if d.hoa() != nil && subject == hoa.Name {
		s.title, s.file = filepath.Base(d.file.Name), d.hoa()
	}
	return s
}

// ruleName is the title, without any extension, if that is a word.
func (s *ruleSource) ruleName() string {
	name := s.title
	if s.file != nil {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	switch {
	case !syntax.IsWord(name):
		return "Property"
	case s.negated:
		return "Not_" + name
	}
	return name
}

// comment says where the rules come from.
func (s *ruleSource) comment() string {
	title := strings.Join(strings.Fields(s.title), " ")
	if s.negated {
		return "These rules say the opposite of " + title + "."
	}
	return "These rules say the same as " + title + "."
}

// automaton keeps the events of a HOA file independent, so that the rules are right where events
// may coincide too. If the file never lets two coincide, it gives the far shorter labels of actions.
func (s *ruleSource) automaton(ctx context.Context) (*omega.Automaton, error) {
	translate := func(f *ltl.Formula) (*omega.Automaton, error) {
		if s.negated {
			f = ltl.Not(f)
		}
		return ltl.Translate(ctx, omega.NewAlphabet(), f)
	}
	if s.file == nil {
		return translate(s.formula)
	}
	events, propositions := s.formula.NamedActions(), s.formula.Fluents()
	for _, event := range events {
		propositions = append(propositions, &Fluent{Name: event})
	}
	independent, _, err := s.file.Formula(hoa.Name, propositions)
	if err != nil {
		return nil, err
	}
	a, err := ltl.Translate(ctx, omega.NewAlphabet(), independent)
	if err != nil {
		return nil, err
	}
	if a.LetsCoincide(events) {
		return translate(independent)
	}
	return translate(s.formula)
}

// Rules gives an .fvs text whose rules a trace satisfies just when a accepts it. They have a ghost for each state.
// Their names start with name, or for "" with the automaton's. If into is not nil, the text is its own with the
// rules added, and any fluents that they bring are left for the model to define.
func (a *Automaton) Rules(ctx context.Context, name string, into *RuleSketch) (string, error) {
	if a.source == nil {
		return "", badInput("", "rules can be made from a formula or a HOA file, and %s is neither", a.Name)
	}
	name = cmp.Or(name, a.source.ruleName())
	if !syntax.IsWord(name) {
		return "", badInput("", "a rule's name is one word, of letters, digits and _")
	}
	file, err := a.source.rules(ctx, name, into)
	if err != nil {
		return "", err
	}
	about := a.source.comment()
	if len(file.Ghosts) > 0 {
		about += "\nThe ghosts are the states of its automaton."
	}
	file.Rules[0].Comment = strings.TrimSpace(about + "\n" + file.Rules[0].Comment)
	text := file.String()
	// A name that rules cannot have, or a text that is too long, shows when it is read.
	if set, _, problems := scenario.Read(NewFile("", text), nil); set == nil {
		return "", badInput("", "this automaton cannot be written as rules: %s", problems[0].Message)
	}
	if into == nil {
		return text, nil
	}
	return addRules(into, file)
}

func (s *ruleSource) rules(ctx context.Context, name string, into *RuleSketch) (*syntax.File, error) {
	buchi, err := s.automaton(ctx)
	if err != nil {
		return nil, err
	}
	taken, fluents := buchi.Alphabet.Names(), s.formula.Fluents()
	for _, fluent := range fluents {
		taken = slices.Concat(taken, fluent.Initiating, fluent.Terminating)
	}
	if into != nil {
		taken = slices.Concat(taken, into.Events(), into.Ghosts(), into.Fluents())
	}
	rules, ghosts, err := scenario.RulesOf(ctx, buchi, name, freePrefix("at", taken))
	if err != nil {
		return nil, err
	}
	file := &syntax.File{Rules: rules, Ghosts: syntax.Names(ghosts)}
	for _, atom := range syntax.FirstUses(atomsOf(rules)) {
		i := slices.IndexFunc(fluents, func(f *Fluent) bool { return f.Name == atom.Text })
		switch {
		case slices.Contains(ghosts, atom.Text):
		case i < 0:
			file.Events = append(file.Events, atom)
		case s.variables || s.file != nil:
			file.Fluents = append(file.Fluents, syntax.Fluent{Name: atom})
		default:
			definition := definitionOf(fluents[i])
			file.Fluents = append(file.Fluents, syntax.Fluent{Name: atom, Definition: definition})
			file.Events = slices.Concat(file.Events, definition.Initiating, definition.Terminating)
		}
	}
	file.Events = syntax.FirstUses(file.Events)
	return file, nil
}

func atomsOf(rules []syntax.Rule) (atoms []syntax.Name) {
	for _, rule := range rules {
		atoms = append(atoms, rule.Atoms()...)
	}
	return atoms
}

// definitionOf leaves out the action never, which by custom only marks a fluent that stays true.
func definitionOf(f *Fluent) *syntax.Definition {
	d := &syntax.Definition{Initiating: syntax.Names(f.Initiating), Initially: f.Initially}
	if !slices.Equal(f.Terminating, []string{"never"}) {
		d.Terminating = syntax.Names(f.Terminating)
	}
	return d
}

// freePrefix gives a word, with a number if need be, such that no name that is taken starts with it and a dot.
func freePrefix(word string, taken []string) string {
	prefix := word
	clashes := func(name string) bool { return strings.HasPrefix(name, prefix+".") }
	for n := 2; slices.ContainsFunc(taken, clashes); n++ {
		prefix = word + strconv.Itoa(n)
	}
	return prefix
}

func addRules(into *RuleSketch, file *syntax.File) (string, error) {
	var fluents []string
	for _, fluent := range file.Fluents {
		fluents = append(fluents, fluent.Name.Text)
	}
	for _, atom := range atomsOf(file.Rules) {
		if slices.Contains(into.Ghosts(), atom.Text) {
			return "", badInput("", "%s is a ghost of these rules, so the automaton cannot speak of it", atom)
		}
	}
	declared := ParseRuleSketch(NewFile("", into.Declare(nil, syntax.Texts(file.Ghosts), nil)))
	return declared.Append(file.Rules, fluents), nil
}
