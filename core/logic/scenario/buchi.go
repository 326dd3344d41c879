package scenario

import (
	"context"
	"fmt"
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

// mostAlternatives is the most edges of a state that get a consequent each. More share
// one, since translating a rule can take twice as long for each label that it has.
const mostAlternatives = 5

// RulesOf gives rules that just the words of a Büchi automaton satisfy, as in section 7.2 of Asteasuain's thesis. A
// ghost for each state marks the positions that lead there. The rules say that the marks are one run, and that it is
// accepted, and there is one for each state and three more. Their names start with name, and the ghosts' with ghost.
// An error of the automaton's own making is a source.Diagnostics.
func RulesOf(
	ctx context.Context, a *omega.Automaton, name, ghost string,
) (rules []fvs.Rule, ghosts []string, err error) {
	if a, err = omega.Prune(ctx, a); err != nil {
		return nil, nil, err
	}
	w := &ruleWriter{Automaton: a, name: name, marks: make([]*fvs.Formula, len(a.States))}
	if len(a.States) == 1 {
		return []fvs.Rule{w.stateless()}, nil, w.err
	}
	for _, state := range a.States {
		for _, e := range state.Edges {
			w.marks[e.To] = fvs.Named(fmt.Sprint(ghost, ".", e.To))
		}
	}
	entered := except(w.marks, func(mark *fvs.Formula) bool { return mark == nil })
	if len(entered) > 1 {
		rules = append(rules, never(name+"_OneState", "The automaton is in one state at a time.", twoOf(entered)))
	}
	rules = append(rules, w.start())
	for q := 0; q < len(a.States) && w.err == nil; q++ {
		if w.marks[q] != nil {
			rules, ghosts = append(rules, w.from(q)), append(ghosts, w.marks[q].Name)
		}
		if err := a.Alphabet.Err(ctx); err != nil {
			return nil, nil, err
		}
	}
	return append(rules, w.acceptance()...), ghosts, w.err
}

type ruleWriter struct {
	*omega.Automaton
	name string
	// marks has the ghost of each state, or nil for an initial state that is never entered.
	marks []*fvs.Formula
	err   error
}

func never(name, comment string, label *fvs.Formula) fvs.Rule {
	return fvs.Rule{Name: fvs.Name{Text: name}, Comment: comment, Never: true, When: onePoint("p", label)}
}

func onePoint(name string, label *fvs.Formula, links ...fvs.Link) fvs.Scenario {
	return fvs.Scenario{Points: []fvs.Point{fvs.NewPoint(name, label)}, Links: links}
}

// twoOf holds where two or more of the marks do. Halving keeps it n log n long.
func twoOf(marks []*fvs.Formula) *fvs.Formula {
	if len(marks) < 2 {
		return nil
	}
	left, right := marks[:len(marks)/2], marks[len(marks)/2:]
	return fvs.Either(fvs.Both(fvs.Either(left...), fvs.Either(right...)), twoOf(left), twoOf(right))
}

// stateless is the rule of an automaton with one state, which needs no ghost.
func (w *ruleWriter) stateless() fvs.Rule {
	allowed := omega.False
	if state := w.States[0]; state.Accepting && len(state.Edges) > 0 {
		allowed = state.Edges[0].Guard
	}
	return never(w.name, "", w.label(w.Alphabet.Not(allowed)))
}

func (w *ruleWriter) start() fvs.Rule {
	return fvs.Rule{
		Name: fvs.Name{Text: w.name + "_Start"}, Comment: "The first step takes an edge of the initial state.",
		Then: w.edges(0, fvs.Start),
	}
}

func (w *ruleWriter) from(q int) fvs.Rule {
	return fvs.Rule{
		Name: fvs.Name{Text: fmt.Sprint(w.name, "_From", q)}, When: onePoint("p", w.marks[q]), Then: w.edges(q, "p"),
	}
}

// edges gives the consequents by which the step after a point takes an edge of a state.
func (w *ruleWriter) edges(q int, point string) (alternatives []fvs.Scenario) {
	var labels []*fvs.Formula
	for _, e := range w.States[q].Edges {
		labels = append(labels, fvs.Both(w.label(e.Guard), w.marks[e.To]))
	}
	if len(labels) > mostAlternatives {
		labels = []*fvs.Formula{fvs.Either(labels...)}
	}
	adjacent := fvs.NewLink(point, fvs.Before, "n")
	adjacent.Without = &fvs.Formula{Op: fvs.True}
	for _, label := range labels {
		alternatives = append(alternatives, onePoint("n", label, adjacent))
	}
	return alternatives
}

// acceptance has no rule if every run is accepted.
func (w *ruleWriter) acceptance() []fvs.Rule {
	var accepting, others []*fvs.Formula
	for q, state := range w.States {
		if state.Accepting {
			accepting = append(accepting, w.marks[q])
		} else if w.marks[q] != nil {
			others = append(others, w.marks[q])
		}
	}
	if len(others) == 0 {
		return nil
	}
	return []fvs.Rule{{
		Name: fvs.Name{Text: w.name + "_Accept"}, Comment: "An accepting state always comes again.",
		When: onePoint("p", fvs.Either(others...)),
		Then: []fvs.Scenario{onePoint("n", fvs.Either(accepting...), fvs.NewLink("p", fvs.Before, "n"))},
	}}
}

// label writes a guard, or the negation of its complement where the guard itself has too many terms.
func (w *ruleWriter) label(g omega.Guard) *fvs.Formula {
	if terms, whole := w.Alphabet.Terms(g); whole {
		return disjunction(terms)
	}
	terms, whole := w.Alphabet.Terms(w.Alphabet.Not(g))
	if !whole {
		message := fmt.Sprintf("an edge of the automaton needs a label of more than %d alternatives", omega.MaxTerms)
		w.err = source.Diagnostics{{Severity: source.Error, Message: message}}
	}
	return fvs.Negation(disjunction(terms))
}

func disjunction(terms []omega.Term) *fvs.Formula {
	named := func(names []string) (atoms []*fvs.Formula) {
		for _, name := range names {
			atoms = append(atoms, fvs.Named(name))
		}
		return atoms
	}
	var alternatives []*fvs.Formula
	for _, term := range terms {
		factors := named(term.Holding)
		for _, atom := range named(term.Failing) {
			factors = append(factors, fvs.Negation(atom))
		}
		action := fvs.Either(named(term.Actions)...)
		if term.Excluded {
			factors = slices.Insert(factors, 0, fvs.Negation(action))
		} else if len(term.Actions) > 0 {
			factors = slices.Insert(factors, 0, action)
		}
		alternatives = append(alternatives, fvs.Both(factors...))
	}
	return fvs.Either(alternatives...)
}
