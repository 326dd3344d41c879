package decide

import (
	"context"
	"strconv"

	"mayhap/core/check/temporal"
	"mayhap/core/internal/graph"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/mts"
)

// Claim is a linear-time property of a subject.
type Claim struct {
	temporal.Property
	// Named are the actions that it names, and so sees even if the subject hides them.
	Named []string
}

// letter is the action of the game for a move of the subject. See implementation for what stalls.
func letter(label mts.Label, stalls bool) string {
	if stalls {
		return strconv.Itoa(int(label)) + " stalls"
	}
	return strconv.Itoa(int(label))
}

// claimState is a state of a claim's automaton together with the values of its fluents.
type claimState struct {
	at ltl.Observation
	q  int
	// accepts says that q is accepting, and that a position has just entered it.
	accepts bool
}

// The states that stand for no one state of the claim's automaton.
var (
	// violated is entered by a violation that nothing can mend.
	violated = claimState{q: -1}
	// silent guesses that no position will come again, where that is a violation.
	silent = claimState{q: -2}
)

// translation restates a claim over the letters of the game. Claims differ in their alphabets, their fluents
// and the steps that are their positions, and only once those are folded into the states can they be joined.
type translation struct {
	Claim
	ab       *omega.Alphabet
	observer *ltl.Observer
	// classes has the observer's class for each label, and guards the letters of each class.
	classes []int
	guards  []omega.Guard
	// met has the classes that the subject can take under each observation.
	met map[classAt]bool
}

type classAt struct {
	at    ltl.Observation
	class int
}

// violations gives the automaton over ab of the runs of s that violate a claim.
func (c Claim) violations(ctx context.Context, s Subject, ab *omega.Alphabet) (*omega.Automaton, error) {
	t := &translation{Claim: c, ab: ab, observer: ltl.NewObserver(c.Violations.Alphabet, s.Alphabet(), c.Fluents)}
	t.classify(s)
	if err := t.observe(ctx, s); err != nil {
		return nil, err
	}
	return omega.Unfold(ctx, ab, t.state(0, 0, false), t.expand)
}

func (t *translation) classify(s Subject) {
	named := map[string]bool{}
	for _, action := range t.Named {
		named[action] = true
	}
	t.classes = []int{mts.Tau: t.observer.Silence()}
	for i, action := range s.Alphabet() {
		class := t.observer.Class(i)
		if s.Hidden[action] && !named[action] {
			class = t.observer.Silence()
		}
		t.classes = append(t.classes, class)
	}
	letters := make([][]string, t.observer.Silence()+1)
	for label, class := range t.classes {
		letters[class] = append(letters[class], letter(mts.Label(label), false), letter(mts.Label(label), true))
	}
	for _, names := range letters {
		t.guards = append(t.guards, t.ab.Action(names...))
	}
}

// observe follows the fluents along the subject, which reaches few of their combinations.
func (t *translation) observe(ctx context.Context, s Subject) error {
	type observed struct {
		s  mts.State
		at ltl.Observation
	}
	t.met = map[classAt]bool{}
	search := graph.Search[observed, struct{}]{Edges: func(from observed, visit func(struct{}, observed)) {
		for _, move := range s.Moves(from.s) {
			class := t.classes[move.Label()]
			t.met[classAt{from.at, class}] = true
			visit(struct{}{}, observed{move.To, t.observer.Step(from.at, class)})
		}
	}}
	_, err := search.Explore(ctx, observed{s: s.Initial()})
	return err
}

func (t *translation) state(at ltl.Observation, q int, isPosition bool) claimState {
	if t.Violations.IsSink(q) {
		return violated
	}
	return claimState{at, q, isPosition && t.Violations.States[q].Accepting}
}

func (t *translation) expand(from claimState, emit func(omega.Guard, claimState)) (accepting bool, _ error) {
	a, silence := t.Violations, t.observer.Silence()
	switch from {
	case violated:
		emit(omega.True, violated)
		return true, nil
	case silent:
		emit(t.guards[silence], silent)
		return true, nil
	}
	for class := range silence {
		if !t.met[classAt{from.at, class}] {
			continue
		}
		for _, q := range a.Successors([]int{from.q}, a.Alphabet.Reader(t.observer.Letter(from.at, class))) {
			emit(t.guards[class], t.state(t.observer.Step(from.at, class), q, true))
		}
	}
	if t.met[classAt{from.at, silence}] {
		emit(t.guards[silence], t.state(from.at, from.q, false))
		if a.AcceptsCycle([]omega.Letter{t.observer.Letter(from.at, silence)})[from.q] {
			emit(t.guards[silence], silent)
		}
	}
	return from.accepts, nil
}
