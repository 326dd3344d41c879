package modal

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/check/refine"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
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
		words := make([]string, len(operands))
		for i, operand := range operands {
			words[i] = fmt.Sprintf("model %d", operand+1)
			if operand < len(names) {
				words[i] = names[operand]
			}
		}
		if len(words) == 1 {
			return words[0] + " " + singular
		}
		return strings.Join(words, " and ") + " " + plural
	}
	when, actions, object, forbid := refine.When(e.Trace), refine.Alternatives(e.Actions), "it", "forbid"
	if len(e.Actions) > 1 {
		object, forbid = "each of them", "together forbid"
	}
	switch {
	case len(e.Actions) == 0 && e.OnSomeBranch:
		return fmt.Sprintf("%s, %s be in ERROR while %s not", when,
			clause(e.Requiring, "can", "can"), clause(e.Forbidding, "is", "are"))
	case len(e.Actions) == 0:
		return fmt.Sprintf("%s, %s in ERROR and %s not", when,
			clause(e.Requiring, "is", "are"), clause(e.Forbidding, "is", "are"))
	case e.OnSomeBranch:
		return fmt.Sprintf("%s, %s be in a state that requires %s while %s %s", when, clause(e.Requiring, "can", "can"),
			actions, clause(e.Forbidding, "is in one that forbids", "are in states that "+forbid), object)
	}
	return fmt.Sprintf("%s, %s %s and %s %s", when, clause(e.Requiring, "requires", "require"),
		actions, clause(e.Forbidding, "forbids", forbid), object)
}

// dispute is the graph of the reasons why operands have no common refinement. A
// vertex has a state of each operand, and its steps are the ways to answer a requirement that cannot be met.
type dispute[V comparable] interface {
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

// explain gives the shortest trace of a dispute after which the operands disagree whichever way they took it.
// Where they differ only in how they branch there is none, and it gives the shortest on which they can disagree.
func explain[V comparable](meter budget.Meter, d dispute[V], root V, models []*mts.System, weak bool) error {
	w := &witnesses{}
	for _, m := range models {
		w.followers = append(w.followers, newFollower(meter, m, weak))
	}
	clash, err := shortestClash(meter, d, root, w)
	if clash == nil && err == nil {
		if clash, err = shortestClash(meter, d, root, &witnesses{}); clash != nil {
			clash.OnSomeBranch = true
		}
	}
	if err = cmp.Or(err, meter.Err()); err != nil {
		return err
	}
	return clash
}

// shortestClash searches breadth first for a clash that the witnesses confirm. It gives nil if it finds none.
func shortestClash[V comparable](meter budget.Meter, d dispute[V], root V, w *witnesses) (*Inconsistent, error) {
	type place struct {
		vertex   V
		outlooks int32
	}
	type visit struct {
		place
		action string
		before *visit
	}
	seen, seenVertex, ambiguity := map[place]bool{}, map[V]bool{}, 0
	for layer := []*visit{{place: place{root, w.start()}}}; len(layer) > 0; {
		var next []*visit
		for i := 0; i < len(layer) && ambiguity <= mostAmbiguity; i++ {
			at := layer[i]
			if seen[at.place] {
				continue
			}
			if ambiguity += w.alternatives(at.outlooks); seenVertex[at.vertex] {
				ambiguity++
			}
			seen[at.place], seenVertex[at.vertex] = true, true
			for _, clash := range d.clashes(at.vertex) {
				if !w.confirm(at.outlooks, &clash) {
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
			steps, err := d.steps(at.vertex)
			if err = cmp.Or(err, meter.Err()); err != nil {
				return nil, err
			}
			outlooks := map[string]int32{"": at.outlooks}
			for _, s := range steps {
				if _, ok := outlooks[s.action]; !ok {
					outlooks[s.action] = w.after(at.outlooks, s.action)
				}
				v := &visit{place{s.to, outlooks[s.action]}, s.action, at}
				if s.action == "" {
					layer = append(layer, v)
				} else {
					next = append(next, v)
				}
			}
		}
		layer = next
	}
	return nil, nil //nolint:nilnil // there may be no such clash
}

// witnesses follow a trace in every operand. With no followers they confirm any clash.
type witnesses struct {
	followers []*follower
	lists     subsets.Table // an outlook for each follower
}

func (w *witnesses) number(of func(operand int, f *follower) outlook) int32 {
	list := make([]mts.State, len(w.followers))
	for i, f := range w.followers {
		list[i] = mts.State(of(i, f))
	}
	number, _ := w.lists.Number(list)
	return number
}

func (w *witnesses) outlook(outlooks int32, operand int) outlook {
	return outlook(w.lists.List(outlooks)[operand])
}

func (w *witnesses) start() int32 {
	return w.number(func(_ int, f *follower) outlook { return f.start() })
}

// after leaves an operand where it is if it lacks the action, as in a merge.
func (w *witnesses) after(outlooks int32, action string) int32 {
	return w.number(func(operand int, f *follower) outlook {
		if label, ok := f.m.LabelOf(action); ok {
			return f.after(w.outlook(outlooks, operand), label)
		}
		return w.outlook(outlooks, operand)
	})
}

// alternatives counts the paths beyond one for each operand.
func (w *witnesses) alternatives(outlooks int32) int {
	count := 0
	for i, f := range w.followers {
		count += len(f.paths(w.outlook(outlooks, i))) - 1
	}
	return count
}

// confirm keeps the operands of which a clash is true on every branch, and reports whether they are enough.
func (w *witnesses) confirm(outlooks int32, clash *Inconsistent) bool {
	if w.followers == nil {
		return true
	}
	possible := func(operand int) []mts.State { return w.followers[operand].possible(w.outlook(outlooks, operand)) }
	clash.Requiring = slices.DeleteFunc(clash.Requiring, func(operand int) bool {
		f := w.followers[operand]
		return !f.commits(w.outlook(outlooks, operand), func(s mts.State) bool { return insists(f.m, s, clash.Actions) })
	})
	if len(clash.Actions) == 0 {
		mayFail := func(operand int) bool { return subsets.HasError(possible(operand)) }
		clash.Forbidding = slices.DeleteFunc(clash.Forbidding, mayFail)
	} else {
		clash.Forbidding = forbidding(len(w.followers), clash.Actions, func(operand int, action string) bool {
			f := w.followers[operand]
			label, ok := f.m.LabelOf(action)
			if !ok {
				return !f.weak
			}
			return len(subsets.After(f.m, possible(operand), label, subsets.Possible)) == 0
		})
	}
	return len(clash.Requiring) > 0 && len(clash.Forbidding) > 0
}

// insists reports whether a state requires one of some actions, or for no actions whether it is ERROR.
func insists(m *mts.System, s mts.State, actions []string) bool {
	if len(actions) == 0 {
		return s == mts.Error
	}
	return slices.ContainsFunc(m.Requirements(s), func(options mts.Choice) bool {
		return includes(actions, actionsOf(m, options))
	})
}

func actionsOf(m *mts.System, moves []mts.Move) []string {
	var actions []string
	for _, label := range labelSet(nil, moves) {
		actions = append(actions, m.LabelName(label))
	}
	return actions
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
