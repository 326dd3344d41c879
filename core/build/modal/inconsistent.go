package modal

import (
	"cmp"
	"fmt"
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// Inconsistent is the error of operands that have no implementation in common.
type Inconsistent struct {
	// Trace is one that all the operands have. It follows requirements that cannot be met, to a disagreement.
	Trace []string
	// Actions is what is then required: one action, or the alternatives of a choice.
	// With none, the Requiring operands are in ERROR and the Forbidding ones are not.
	Actions []string
	// Requiring and Forbidding are operands, counted from 0.
	Requiring, Forbidding []int
	// OnSomeBranch says that the disagreement is between some of the states that the trace leads to, and not all.
	OnSomeBranch bool
}

func (e *Inconsistent) Error() string {
	return "the models are inconsistent: " + e.Sentence(nil)
}

// Sentence says the disagreement in words. An operand with no name is called by its number.
func (e *Inconsistent) Sentence(names []string) string {
	clause := func(operands []int, singular, plural string) string {
		subjects := make([]string, len(operands))
		for i, operand := range operands {
			subjects[i] = fmt.Sprintf("model %d", operand+1)
			if operand < len(names) {
				subjects[i] = names[operand]
			}
		}
		return words.And(subjects) + " " + words.Agree(len(operands), singular, plural)
	}
	when := words.After(e.Trace)
	if e.OnSomeBranch {
		when += ", on one of the branches"
	}
	if len(e.Actions) == 0 {
		failed, others := clause(e.Requiring, "is", "are"), clause(e.Forbidding, "is", "are")
		return fmt.Sprintf("%s, %s in ERROR and %s not", when, failed, others)
	}
	required := clause(e.Requiring, "requires ", "require ") + refine.Alternatives(e.Actions)
	forbidden := clause(e.Forbidding, "forbids it", "forbid it")
	if len(e.Actions) > 1 {
		forbidden = clause(e.Forbidding, "forbids each of them", "together forbid each of them")
	}
	return fmt.Sprintf("%s, %s and %s", when, required, forbidden)
}

// refutation is the graph of the reasons why operands have no common refinement. A vertex
// has a state of each operand, and its steps are the ways to answer a requirement that cannot be met.
type refutation[V comparable] interface {
	// clashes gives what the states of a vertex disagree on at once, with no traces.
	clashes(v V) []Inconsistent
	steps(v V) ([]step[V], error)
}

// step has the action "" if it is no part of the trace.
type step[V comparable] struct {
	action string
	to     V
}

// mostAmbiguity bounds the extra work that nondeterminism may cause in explain, which is exponential at worst.
const mostAmbiguity = 1 << 20

// explain gives the shortest trace of a refutation after which the operands disagree whichever way they took it.
// Where they differ only in how they branch there is none, and it gives the shortest on which they can disagree.
func explain[V comparable](space *jointSpace, r refutation[V], root V, weak bool) error {
	all := &trackers{}
	for _, m := range space.models {
		all.operands = append(all.operands, &traceTracker{meter: space.meter, m: m, weak: weak})
	}
	clash, err := shortestClash(space.meter, r, root, all)
	if clash == nil && err == nil {
		clash, err = shortestClash(space.meter, r, root, &trackers{})
		if clash != nil {
			clash.OnSomeBranch = true
		}
	}
	if err = cmp.Or(err, space.meter.Err()); err != nil {
		return err
	}
	return clash
}

// shortestClash searches for a clash that the trackers confirm, and gives nil if it finds none.
// It is not a graph.Search, because the steps that are no part of the trace have no length.
func shortestClash[V comparable](meter budget.Meter, r refutation[V], root V, t *trackers) (*Inconsistent, error) {
	type place struct {
		vertex V
		trace  traceClass
	}
	type visit struct {
		place
		action string
		before *visit
	}
	seen, seenVertices := graph.MapSet[place]{}, graph.MapSet[V]{}
	ambiguity := 0
	for layer := []*visit{{place: place{root, t.start()}}}; len(layer) > 0; {
		var next []*visit
		for i := 0; i < len(layer) && ambiguity <= mostAmbiguity; i++ {
			at := layer[i]
			if !seen.Add(at.place) {
				continue
			}
			ambiguity += t.alternatives(at.trace)
			if !seenVertices.Add(at.vertex) {
				ambiguity++
			}
			for _, clash := range r.clashes(at.vertex) {
				if !t.confirm(at.trace, &clash) {
					continue
				}
				for clash.Trace = []string{}; at != nil; at = at.before {
					if at.action != "" {
						clash.Trace = append(clash.Trace, at.action)
					}
				}
				slices.Reverse(clash.Trace)
				return &clash, nil
			}
			steps, err := r.steps(at.vertex)
			if err = cmp.Or(err, meter.Err()); err != nil {
				return nil, err
			}
			after := map[string]traceClass{}
			for _, s := range steps {
				if s.action == "" {
					layer = append(layer, &visit{place{s.to, at.trace}, "", at})
					continue
				}
				if _, ok := after[s.action]; !ok {
					after[s.action] = t.after(at.trace, s.action)
				}
				next = append(next, &visit{place{s.to, after[s.action]}, s.action, at})
			}
		}
		layer = next
	}
	return nil, nil //nolint:nilnil // there may be no such clash
}

// trackers follow a trace in every operand. With no operands they confirm any clash.
type trackers struct {
	operands []*traceTracker
	pathSets intern.Lists[path, int32]
	classes  intern.Lists[int32, traceClass] // a set of paths for each operand
}

// traceClass stands for the traces that give each operand the same paths.
type traceClass int32

func (t *trackers) paths(trace traceClass, operand int) []path {
	return t.pathSets.List(t.classes.List(trace)[operand])
}

func (t *trackers) start() traceClass {
	var sets []int32
	for _, tracker := range t.operands {
		sets = append(sets, t.pathSets.Of(tracker.start()))
	}
	return t.classes.Of(sets)
}

// after leaves an operand where it is if it lacks the action, as in a merge.
func (t *trackers) after(trace traceClass, action string) traceClass {
	sets := slices.Clone(t.classes.List(trace))
	for i, tracker := range t.operands {
		if label, ok := tracker.m.LabelOf(action); ok {
			sets[i] = t.pathSets.Of(tracker.after(t.paths(trace, i), label))
		}
	}
	return t.classes.Of(sets)
}

// alternatives counts the paths beyond one for each operand.
func (t *trackers) alternatives(trace traceClass) int {
	count := 0
	for i := range t.operands {
		count += len(t.paths(trace, i)) - 1
	}
	return count
}

// confirm keeps the operands of which a clash is true on every branch, and reports whether they are enough.
func (t *trackers) confirm(trace traceClass, clash *Inconsistent) bool {
	if t.operands == nil {
		return true
	}
	possible := func(operand int) []mts.State { return ends(t.paths(trace, operand)) }
	clash.Requiring = slices.DeleteFunc(clash.Requiring, func(operand int) bool {
		tracker := t.operands[operand]
		isRequiring := func(s mts.State) bool { return insists(tracker.m, s, clash.Actions) }
		return !tracker.commits(t.paths(trace, operand), isRequiring)
	})
	if len(clash.Actions) == 0 {
		mayFail := func(operand int) bool { return subsets.HasError(possible(operand)) }
		clash.Forbidding = slices.DeleteFunc(clash.Forbidding, mayFail)
	} else {
		clash.Forbidding = forbidding(len(t.operands), clash.Actions, func(operand int, action string) bool {
			tracker := t.operands[operand]
			label, ok := tracker.m.LabelOf(action)
			if !ok {
				return !tracker.weak
			}
			return len(subsets.After(tracker.m, possible(operand), label, subsets.Possible)) == 0
		})
	}
	return len(clash.Requiring) > 0 && len(clash.Forbidding) > 0
}

// insists reports whether a state requires one of some actions, or for no actions whether it is ERROR.
func insists(m *mts.System, s mts.State, actions []string) bool {
	if len(actions) == 0 {
		return s == mts.Error
	}
	isOther := func(option mts.Move) bool { return !slices.Contains(actions, m.LabelName(option.Label())) }
	return slices.ContainsFunc(m.Requirements(s), func(options mts.Choice) bool {
		return !slices.ContainsFunc(options, isOther)
	})
}

// forbidding lists the operands that forbid all the actions, or else those that do so between them, or else none.
func forbidding(operands int, actions []string, forbids func(operand int, action string) bool) []int {
	var all, some []int
	forbidden := map[string]bool{}
	for operand := range operands {
		count := 0
		for _, action := range actions {
			if forbids(operand, action) {
				forbidden[action] = true
				count++
			}
		}
		if count == len(actions) {
			all = append(all, operand)
		}
		if count > 0 {
			some = append(some, operand)
		}
	}
	if all == nil && len(forbidden) == len(actions) {
		return some
	}
	return all
}
