// Package decide takes decisions on a partial model. It reads the traces that name its maybe transitions,
// applies decisions, and searches for those that make several checks true together. It imports the
// checks, and the groups before them.
package decide

import (
	"slices"

	"mayhap/core/internal/subsets"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// Subject is a model to be decided.
type Subject struct {
	*mts.System
	// Hidden has the actions of the system that the model hides. They keep their labels here, because
	// a property that names one sees it. A trace skips them, as it does Tau.
	Hidden map[string]bool
}

// Decision accepts or rejects the last step of a trace.
type Decision struct {
	Accept bool
	Trace  []string
	// Edges are the transitions that the last step stands for.
	Edges []mts.Edge
}

func (s Subject) isHidden(label mts.Label) bool {
	return label == mts.Tau || s.Hidden[s.LabelName(label)]
}

// Visible finds the label of an action that a trace may pass through.
func (s Subject) Visible(action string) (mts.Label, bool) {
	label, known := s.LabelOf(action)
	return label, known && !s.isHidden(label)
}

// Start gives the states that the empty trace reaches, as a sorted set.
func (s Subject) Start() []mts.State { return s.closure([]mts.State{s.Initial()}) }

// After gives the states that one more visible action reaches from a set.
func (s Subject) After(set []mts.State, label mts.Label) []mts.State {
	return s.closure(subsets.After(s.System, set, label, subsets.Possible))
}

func (s Subject) closure(set []mts.State) []mts.State {
	for {
		set = subsets.Close(s.System, set, subsets.Possible)
		size := len(set)
		for i := 0; i < size && len(s.Hidden) > 0; i++ {
			for _, move := range s.Moves(set[i]) {
				if s.isHidden(move.Label()) {
					set = append(set, move.To)
				}
			}
		}
		set = subsets.Set(set)
		if len(set) == size {
			return set
		}
	}
}

// LastSteps gives the transitions out of a set that an action stands for at the end of a trace.
// There a hidden step may be named too: by what it was called before it was hidden, and any by "tau".
func (s Subject) LastSteps(set []mts.State, action string) (edges []mts.Edge) {
	for _, from := range set {
		for i, move := range s.Moves(from) {
			edge := mts.Edge{From: from, Index: int32(i)}
			if s.nameOf(edge) == action || action == mts.TauName && s.isHidden(move.Label()) {
				edges = append(edges, edge)
			}
		}
	}
	return edges
}

// nameOf gives the most exact action that stands for a transition at the end of a trace.
func (s Subject) nameOf(edge mts.Edge) string {
	label := edge.Move(s.System).Label()
	if label != mts.Tau {
		return s.LabelName(label)
	}
	name := s.HiddenName(edge.From, int(edge.Index))
	if _, isVisible := s.Visible(name); isVisible || name == "" {
		return mts.TauName
	}
	return name
}

func (s Subject) isMaybe(edge mts.Edge) bool { return !edge.Move(s.System).IsRequired() }

// MaybeEdge finds the maybe transition that a step takes between two states. Of several hidden ones it
// prefers that which has the step's name.
func (s Subject) MaybeEdge(from mts.State, step evidence.Step, to mts.State) (found mts.Edge, ok bool) {
	if int(from) >= s.NumStates() {
		return found, false
	}
	for i, move := range s.Moves(from) {
		if move.To != to || move.IsRequired() || s.isHidden(move.Label()) != step.Hidden {
			continue
		}
		edge := mts.Edge{From: from, Index: int32(i)}
		if s.LabelName(move.Label()) == step.Action {
			return edge, true
		}
		if step.Hidden && !ok {
			found, ok = edge, true
		}
	}
	return found, ok
}

// MaybeEdgesAfter gives the maybe transitions that a step may take after a path, going only by their actions.
func (s Subject) MaybeEdgesAfter(path []evidence.Step, step evidence.Step) []mts.Edge {
	set := s.Start()
	for _, earlier := range path {
		label, visible := s.Visible(earlier.Action)
		switch {
		case earlier.Hidden:
		case visible:
			set = s.After(set, label)
		default:
			return nil
		}
	}
	return slices.DeleteFunc(s.LastSteps(set, step.Action), func(edge mts.Edge) bool { return !s.isMaybe(edge) })
}

// Fault is why a decision cannot be taken.
type Fault int

// The faults.
const (
	// NotMaybe says that each of the transitions is required already.
	NotMaybe Fault = iota + 1
	// PartlyRequired says that some of the transitions to reject are required.
	PartlyRequired
	// LastBranch says that a fork would be left with no branch.
	LastBranch
	// Clash says that an earlier decision gave the other answer for one of the transitions.
	Clash
)

// Draft is a model with some decisions taken. What it becomes always refines the model.
type Draft struct {
	subject Subject
	answers map[mts.Edge]answer
	taken   int
}

type answer struct {
	accept bool
	// decision numbers the first that gave it.
	decision int
}

// NewDraft starts with no decision.
func NewDraft(s Subject) *Draft { return &Draft{subject: s, answers: map[mts.Edge]answer{}} }

// Take adds a decision, unless it has a fault. Those that are taken are numbered from 0, and a Clash
// comes with the number of the other.
func (d *Draft) Take(decision Decision) (fault Fault, other int) {
	maybes := slices.DeleteFunc(slices.Clone(decision.Edges), func(e mts.Edge) bool { return !d.subject.isMaybe(e) })
	switch {
	case len(maybes) == 0:
		return NotMaybe, 0
	case !decision.Accept && len(maybes) < len(decision.Edges):
		return PartlyRequired, 0
	}
	var fresh []mts.Edge
	for _, edge := range maybes {
		earlier, answered := d.answers[edge]
		if !answered {
			fresh = append(fresh, edge)
		} else if earlier.accept != decision.Accept {
			return Clash, earlier.decision
		}
	}
	for _, edge := range fresh {
		d.answers[edge] = answer{decision.Accept, d.taken}
	}
	if slices.ContainsFunc(fresh, func(edge mts.Edge) bool { return d.emptiesFork(edge.From) }) {
		for _, edge := range fresh {
			delete(d.answers, edge)
		}
		return LastBranch, 0
	}
	d.taken++
	return 0, 0
}

func (d *Draft) emptiesFork(from mts.State) bool {
	isLeft := func(option mts.Move) bool {
		a, answered := d.answers[mts.EdgeOf(d.subject.System, from, option)]
		return a.accept || !answered
	}
	return slices.ContainsFunc(d.subject.Choices(from), func(fork mts.Choice) bool {
		return !slices.ContainsFunc(fork, isLeft)
	})
}

// System gives the decided model. It has the subject's alphabet and states, of which some may be out of reach.
func (d *Draft) System() *mts.System {
	return mts.Map(d.subject.System, func(edge mts.Edge, move mts.Move) (mts.Move, bool) {
		a, answered := d.answers[edge]
		if !answered {
			return move, true
		}
		return mts.Required(move.Label(), move.To), a.accept
	})
}

// Apply gives the subject with some decisions taken, or nil if one of them has a fault.
func (s Subject) Apply(decisions ...Decision) *mts.System {
	draft := NewDraft(s)
	for _, decision := range decisions {
		if fault, _ := draft.Take(decision); fault != 0 {
			return nil
		}
	}
	return draft.System()
}
