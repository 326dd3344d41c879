// Package scenario gives scenario rules (FVS and ω-FVS) their meaning as automata, and holds the analyses
// that need no model: consistency, implication, samples, anti-scenarios and the monitor. Their answers
// are the types of core/scenario. It imports lang/fvs, omega, ltl and what lies below those.
//
// A match of a scenario maps its points to positions of an infinite trace. A
// trace satisfies a rule if every match of the antecedent extends to a match of
// some consequent. It satisfies a set of rules if some labelling of its positions
// by ghosts satisfies them all.
package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/internal/intern"
	"mayhap/core/model"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

// Set is a file's rules, with every name resolved and no fault. It never changes once it is in use.
type Set struct {
	File   *source.File
	Rules  []fvs.Rule
	Events []string
	Ghosts []string
	// fluents has nil for a fluent whose definition is not known.
	fluents map[string]*model.Fluent
	// withdrawn says why, for those of them that the model has.
	withdrawn map[string]string
	// definitions has the events of each fluent that the file defines.
	definitions map[string][]fvs.Name
}

// Read parses and resolves a file. The fluents of a model, if there is one, may be
// used in labels: with no declaration, or declared as events or as bare fluents.
// The set is nil if there is an error, but the tree is not.
func Read(file *source.File, ofModel []*model.Fluent) (*Set, *fvs.File, source.Diagnostics) {
	tree, problems := fvs.Parse(file)
	r := &resolver{
		Set: &Set{
			File: file, Rules: tree.Rules,
			fluents: map[string]*model.Fluent{}, withdrawn: map[string]string{}, definitions: map[string][]fvs.Name{},
		},
		declared: map[string]bool{}, problems: problems,
	}
	r.declare(tree, ofModel)
	r.checkRules(len(problems) == 0 || len(tree.Events) > 0)
	if r.problems.Err() != nil {
		return nil, tree, r.problems.Sorted()
	}
	return r.Set, tree, r.problems.Sorted()
}

// Withdraw leaves a fluent of the model without its definition. An analysis that needs it fails with the reason.
func (s *Set) Withdraw(fluent *model.Fluent, reason string) {
	if s.fluents[fluent.Name] == fluent {
		s.fluents[fluent.Name], s.withdrawn[fluent.Name] = nil, reason
	}
}

// Find gives the index of a rule. Its error is a source.Diagnostics.
func (s *Set) Find(name string) (int, error) {
	names := s.names(s.All())
	if i := slices.Index(names, name); i >= 0 {
		return i, nil
	}
	return 0, source.Diagnostics{{File: s.File.Name, Severity: source.Error,
		Message: "there is no rule named " + name + source.DidYouMean(name, names)}}
}

// Select gives the named rules in the order of the text, or all for no name.
// With a rule come those that share its ghosts, since they say what the ghosts mean.
func (s *Set) Select(names ...string) ([]int, error) {
	if len(names) == 0 {
		return s.All(), nil
	}
	var chosen []int
	for _, name := range names {
		i, err := s.Find(name)
		if err != nil {
			return nil, err
		}
		chosen = append(chosen, s.groupOf(i)...)
	}
	return sortedSet(chosen), nil
}

// All lists every rule.
func (s *Set) All() []int {
	all := make([]int, len(s.Rules))
	for i := range all {
		all[i] = i
	}
	return all
}

func (s *Set) names(rules []int) []string {
	names := make([]string, len(rules))
	for i, r := range rules {
		names[i] = s.Rules[r].Name.Text
	}
	return names
}

// Title names some rules together.
func (s *Set) Title(rules []int) string { return strings.Join(s.names(rules), " + ") }

func (s *Set) isGhost(name string) bool { return slices.Contains(s.Ghosts, name) }

func (s *Set) isFluent(name string) bool {
	_, ok := s.fluents[name]
	return ok
}

// isFree reports whether a name is a fluent with no definition.
func (s *Set) isFree(name string) bool { return s.isFluent(name) && s.fluents[name] == nil }

func (s *Set) isEvent(name string) bool { return !s.isGhost(name) && !s.isFluent(name) }

// used lists, sorted, the names of one kind that some rules mention.
func (s *Set) used(rules []int, kind func(string) bool) []string {
	return except(sortedSet(fvs.Texts(s.atoms(rules))), func(name string) bool { return !kind(name) })
}

// atoms lists the names in some rules, with repeats.
func (s *Set) atoms(rules []int) (atoms []fvs.Name) {
	for _, r := range rules {
		atoms = append(atoms, s.Rules[r].Atoms()...)
	}
	return atoms
}

// DefinedFluents lists the fluents of some rules whose definitions are known.
func (s *Set) DefinedFluents(rules []int) []*model.Fluent {
	var defined []*model.Fluent
	for _, name := range s.used(rules, s.isFluent) {
		if f := s.fluents[name]; f != nil {
			defined = append(defined, f)
		}
	}
	return defined
}

// RequireDefinitions fails at the first use of each fluent whose value cannot be told from the events.
func (s *Set) RequireDefinitions(rules []int) error {
	const undefined = "the fluent %s needs a definition, from the model or here: fluent %[1]s = <on, off>"
	var problems source.Diagnostics
	for _, atom := range fvs.FirstUses(s.atoms(rules)) {
		if s.isFree(atom.Text) {
			reason := cmp.Or(s.withdrawn[atom.Text], fmt.Sprintf(undefined, atom))
			problems = append(problems, s.File.Errorf(atom.Span, "%s", reason))
		}
	}
	return problems.Err()
}

// Groups splits rules into the smallest groups that share no ghost. A trace
// satisfies the rules if it satisfies each group.
func (s *Set) Groups(rules []int) [][]int {
	leader := map[int]int{} // union-find, with path splitting
	find := func(r int) int {
		for leader[r] != r {
			leader[r], r = leader[leader[r]], leader[r]
		}
		return r
	}
	firstUser := map[string]int{}
	for _, r := range rules {
		leader[r] = r
		for _, ghost := range s.used([]int{r}, s.isGhost) {
			if other, ok := firstUser[ghost]; ok {
				leader[find(r)] = find(other)
			} else {
				firstUser[ghost] = r
			}
		}
	}
	var groups [][]int
	var leaders intern.Keys[int, int]
	for _, r := range rules {
		i, fresh := leaders.Number(find(r))
		if fresh {
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], r)
	}
	return groups
}

func (s *Set) groupOf(rule int) []int {
	groups := s.Groups(s.All())
	return groups[slices.IndexFunc(groups, func(g []int) bool { return slices.Contains(g, rule) })]
}

// HasGhosts reports whether some rules mention a ghost.
func (s *Set) HasGhosts(rules []int) bool { return len(s.used(rules, s.isGhost)) > 0 }

// Mentions gives the first use of each event in some rules, and in the definitions that the file gives their fluents.
func (s *Set) Mentions(rules []int) []fvs.Name {
	var names []fvs.Name
	for _, atom := range s.atoms(rules) {
		names = append(append(names, atom), s.definitions[atom.Text]...)
	}
	return except(fvs.FirstUses(names), func(name fvs.Name) bool { return !s.isEvent(name.Text) })
}

// Named lists the events that some rules use, and those on which their fluents depend.
func (s *Set) Named(rules []int) []string {
	events := s.used(rules, s.isEvent)
	for _, f := range s.DefinedFluents(rules) {
		events = slices.Concat(events, f.Initiating, f.Terminating)
	}
	return events
}

// Declarations gives a file that declares what some rules of this set need, and has no rules yet.
func (s *Set) Declarations(rules []int) *fvs.File {
	file := &fvs.File{Events: fvs.Names(s.alphabet(rules)), Ghosts: fvs.Names(s.used(rules, s.isGhost))}
	for _, name := range fvs.Names(s.used(rules, s.isFluent)) {
		fluent := fvs.Fluent{Name: name}
		if f := s.fluents[name.Text]; f != nil {
			on, off := fvs.Names(f.Initiating), fvs.Names(f.Terminating)
			fluent.Definition = &fvs.Definition{Initiating: on, Terminating: off, Initially: f.Initially}
		}
		file.Fluents = append(file.Fluents, fluent)
	}
	return file
}

// alphabet lists the declared events, and after them any others that the fluents of some rules depend on.
func (s *Set) alphabet(rules []int) []string {
	events := s.Events
	for _, f := range s.DefinedFluents(rules) {
		events = union(events, f.Initiating, f.Terminating)
	}
	return slices.Clone(events)
}
