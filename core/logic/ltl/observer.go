package ltl

import (
	"encoding/binary"
	"maps"
	"slices"

	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

// Observation is a state of an Observer. The first is 0.
type Observation int32

// Observer is the deterministic machine that follows a sequence of actions,
// knows which fluents hold, and runs automata on the word that results. It makes
// its states as they are asked for, and is not safe for concurrent use.
type Observer struct {
	ab       *omega.Alphabet
	fluents  []*model.Fluent
	automata []*omega.Automaton
	classOf  []int
	classes  []actionClass
	states   []observed
	index    map[string]Observation
}

// actionClass stands for the actions that neither a guard nor a fluent tells apart.
type actionClass struct {
	action  string // "" unless a guard can name it
	effects []effect
}

type effect struct {
	fluent int
	value  byte
}

type observed struct {
	values  []byte  // 1 for each fluent that holds
	reached [][]int // the states of each automaton
}

// Event is a step that adds a position to a word.
type Event struct {
	// Action holds at the position. It is "" if none does.
	Action string
	// Sets gives values to fluents by name, besides those that their own actions give.
	Sets map[string]bool
}

// NewObserver observes a list of actions. The automata must be over ab.
func NewObserver(ab *omega.Alphabet, actions []string, fluents []*model.Fluent, automata ...*omega.Automaton) *Observer {
	events := make([]Event, len(actions))
	for i, action := range actions {
		events[i].Action = action
	}
	return NewEventObserver(ab, events, fluents, automata...)
}

// NewEventObserver is NewObserver for a list of events.
func NewEventObserver(ab *omega.Alphabet, events []Event, fluents []*model.Fluent, automata ...*omega.Automaton) *Observer {
	o := &Observer{ab: ab, fluents: fluents, automata: automata, index: map[string]Observation{}}
	first := observed{make([]byte, len(fluents)), slices.Repeat([][]int{{0}}, len(automata))}
	for i, fluent := range fluents {
		if fluent.Initially {
			first.values[i] = 1
		}
	}
	o.number(first)
	o.classify(events)
	return o
}

func (o *Observer) classify(events []Event) {
	effects, named := map[string][]effect{}, map[string]string{}
	numbers := map[string]int{}
	for i, fluent := range o.fluents {
		numbers[fluent.Name] = i
		for value, set := range [][]string{fluent.Terminating, fluent.Initiating} {
			for _, action := range set {
				effects[action] = append(effects[action], effect{i, byte(value)})
			}
		}
	}
	for _, action := range o.ab.Actions() {
		named[action] = action
	}
	index := map[[2]string]int{}
	for _, event := range events {
		action, all := event.Action, slices.Clip(effects[event.Action])
		for _, name := range slices.Sorted(maps.Keys(event.Sets)) {
			e := effect{fluent: numbers[name]}
			if event.Sets[name] {
				e.value = 1
			}
			all = append(all, e)
		}
		var changes []byte
		for _, e := range all {
			changes = append(binary.AppendUvarint(changes, uint64(e.fluent)), e.value)
		}
		key := [2]string{named[action], string(changes)}
		if _, ok := index[key]; !ok {
			index[key], o.classes = len(o.classes), append(o.classes, actionClass{named[action], all})
		}
		o.classOf = append(o.classOf, index[key])
	}
}

func (o *Observer) number(state observed) Observation {
	key := slices.Clone(state.values)
	for _, set := range state.reached {
		key = binary.AppendUvarint(key, uint64(len(set)))
		for _, q := range set {
			key = binary.AppendUvarint(key, uint64(q))
		}
	}
	n, ok := o.index[string(key)]
	if !ok {
		n = Observation(len(o.states))
		o.index[string(key)], o.states = n, append(o.states, state)
	}
	return n
}

// Len counts the states made so far.
func (o *Observer) Len() int { return len(o.states) }

// NumClasses counts the classes of actions that the observer tells apart.
func (o *Observer) NumClasses() int { return len(o.classes) }

// Class gives the class of the action at an index of the list.
func (o *Observer) Class(action int) int { return o.classOf[action] }

// Reached lists the states in which each automaton can be.
func (o *Observer) Reached(at Observation) [][]int { return o.states[at].reached }

// Holding names the fluents that hold.
func (o *Observer) Holding(at Observation) []string { return o.names(o.states[at].values) }

func (o *Observer) names(values []byte) []string {
	var names []string
	for i, value := range values {
		if value == 1 {
			names = append(names, o.fluents[i].Name)
		}
	}
	return names
}

func (o *Observer) valuesAfter(at Observation, class int) []byte {
	values := slices.Clone(o.states[at].values)
	for _, e := range o.classes[class].effects {
		values[e.fluent] = e.value
	}
	return values
}

// Letter is the position that an action of the class adds: it first updates the fluents.
func (o *Observer) Letter(at Observation, class int) omega.Letter {
	return omega.Letter{Action: o.classes[class].action, Holding: o.names(o.valuesAfter(at, class))}
}

// Step follows an action of the class.
func (o *Observer) Step(at Observation, class int) Observation {
	next := observed{values: o.valuesAfter(at, class)}
	if len(o.automata) > 0 {
		reads := o.ab.Reader(omega.Letter{Action: o.classes[class].action, Holding: o.names(next.values)})
		for i, a := range o.automata {
			next.reached = append(next.reached, a.Successors(o.states[at].reached[i], reads))
		}
	}
	return o.number(next)
}

// AcceptsSilence reports whether each automaton accepts if no action comes again, and the fluents stay as they are.
func (o *Observer) AcceptsSilence(at Observation) bool {
	if slices.ContainsFunc(o.Reached(at), func(set []int) bool { return len(set) == 0 }) {
		return false
	}
	for i, a := range o.automata {
		accepts := a.AcceptsCycle([]omega.Letter{{Holding: o.Holding(at)}})
		if !slices.ContainsFunc(o.Reached(at)[i], func(q int) bool { return accepts[q] }) {
			return false
		}
	}
	return true
}
