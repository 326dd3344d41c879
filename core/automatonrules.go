package core

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"sync"

	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario"
	syntax "mayhap/lang/fvs"
)

// ruleSource is what Automaton.Rules needs of a Büchi automaton.
type ruleSource struct {
	// Mutex guards the automaton's alphabet, which grows as guards are written out.
	sync.Mutex
	buchi *omega.Automaton
	// fluents are those of its propositions that are no events.
	fluents []*Fluent
	// variables says that they are a model's variables, which rules cannot define.
	variables bool
}

// Rules gives an .fvs text whose rules a trace satisfies just when a accepts it. They have a ghost for each state.
// Their names start with name, or for "" with the automaton's. If into is not nil, the text is its own with the
// rules added, and any fluents that they bring are left for the model to define.
func (a *Automaton) Rules(ctx context.Context, name string, into *RuleSketch) (string, error) {
	if a.source == nil {
		return "", badInput("", "rules can be made from a formula or a HOA file, and %s is neither", a.Name)
	}
	if name == "" && syntax.IsWord(a.Name) {
		name = a.Name
	}
	name = cmp.Or(name, "Property")
	if !syntax.IsWord(name) {
		return "", badInput("", "a rule's name is one word, of letters, digits and _")
	}
	a.source.Lock()
	defer a.source.Unlock()
	file, err := a.source.file(ctx, name, into)
	if err != nil {
		return "", err
	}
	about := "These rules say the same as " + strings.Join(strings.Fields(a.Name), " ") + "."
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

func (s *ruleSource) file(ctx context.Context, name string, into *RuleSketch) (*syntax.File, error) {
	taken := s.buchi.Alphabet.Names()
	for _, fluent := range s.fluents {
		taken = slices.Concat(taken, fluent.Initiating, fluent.Terminating)
	}
	if into != nil {
		taken = slices.Concat(taken, into.Events(), into.Ghosts(), into.Fluents())
	}
	rules, ghosts, err := scenario.RulesOf(ctx, s.buchi, name, freePrefix("at", taken))
	if err != nil {
		return nil, err
	}
	file := &syntax.File{Rules: rules, Ghosts: syntax.Names(ghosts)}
	for _, atom := range syntax.FirstUses(atomsOf(rules)) {
		i := slices.IndexFunc(s.fluents, func(f *Fluent) bool { return f.Name == atom.Text })
		switch {
		case slices.Contains(ghosts, atom.Text):
		case i < 0:
			file.Events = append(file.Events, atom)
		case s.variables:
			file.Fluents = append(file.Fluents, syntax.Fluent{Name: atom})
		default:
			definition := definitionOf(s.fluents[i])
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
