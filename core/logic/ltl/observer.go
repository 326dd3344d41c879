package ltl

import (
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

// Observation is a state of an Observer. The first is 0.
type Observation int32

// Observer is the deterministic machine that follows a sequence of actions and knows which fluents hold. It may also
// run automata on the word that results, or test conditions. It makes its states as they are asked for, and is not
// safe for concurrent use.
type Observer struct {
	ab         *omega.Alphabet
	fluents    []*model.Fluent
	automata   []*omega.Automaton
	conditions *conditions

	classOf []int
	classes []actionClass

	// A state is a valuation of so many words, and then the size and the members of each automaton's set.
	states  intern.Lists[uint64, Observation]
	words   int
	reached [][][]int // by state and automaton, if there is any
	scratch valuation
}

// valuation has a bit for each fluent, and then for each condition.
type valuation []uint64

func (v valuation) has(i int) bool { return v[i>>6]>>(i&63)&1 == 1 }

func (v valuation) set(i int, value bool) {
	v[i>>6] &^= 1 << (i & 63)
	if value {
		v[i>>6] |= 1 << (i & 63)
	}
}

// actionClass stands for the actions that neither a guard nor a fluent tells apart.
type actionClass struct {
	action string // "" unless a guard can name it
	// The fluents that are written take these values.
	written, values valuation
}

// Event is a step that adds a position to a word.
type Event struct {
	// Action holds at the position. It is "" if none does.
	Action string
	// Sets gives values to fluents by name, besides those that their own actions give.
	Sets map[string]bool
}

func eventsOf(actions []string) []Event {
	events := make([]Event, len(actions))
	for i, action := range actions {
		events[i].Action = action
	}
	return events
}

// NewObserver observes a list of actions. The automata must be over ab.
func NewObserver(
	ab *omega.Alphabet, actions []string, fluents []*model.Fluent, automata ...*omega.Automaton,
) *Observer {
	return NewEventObserver(ab, eventsOf(actions), fluents, automata...)
}

// NewEventObserver is NewObserver for a list of events.
func NewEventObserver(
	ab *omega.Alphabet, events []Event, fluents []*model.Fluent, automata ...*omega.Automaton,
) *Observer {
	o := &Observer{ab: ab, fluents: fluents, automata: automata, words: wordsFor(len(fluents))}
	o.classify(events)
	o.number(o.initialValues(), slices.Repeat([][]int{{0}}, len(automata)))
	return o
}

func wordsFor(bits int) int { return (bits + 63) / 64 }

func (o *Observer) initialValues() valuation {
	values := make(valuation, o.words)
	for i, fluent := range o.fluents {
		values.set(i, fluent.Initially)
	}
	return values
}

func (o *Observer) classify(events []Event) {
	type effect struct {
		fluent int
		value  bool
	}
	effects, numbers := map[string][]effect{}, map[string]int{}
	for i, fluent := range o.fluents {
		numbers[fluent.Name] = i
		for _, action := range fluent.Terminating {
			effects[action] = append(effects[action], effect{i, false})
		}
		for _, action := range fluent.Initiating {
			effects[action] = append(effects[action], effect{i, true})
		}
	}
	var classes intern.Lists[uint64, int]
	for _, event := range events {
		c := actionClass{written: make(valuation, o.words), values: make(valuation, o.words)}
		all := slices.Clip(effects[event.Action])
		for name, value := range event.Sets {
			all = append(all, effect{numbers[name], value})
		}
		for _, e := range all {
			c.written.set(e.fluent, true)
			c.values.set(e.fluent, e.value)
		}
		key := slices.Concat(c.written, c.values)
		if number, named := o.ab.ActionNumber(event.Action); named {
			c.action, key = event.Action, append(key, uint64(number))
		}
		class, fresh := classes.Number(key)
		if fresh {
			o.classes = append(o.classes, c)
		}
		o.classOf = append(o.classOf, class)
	}
}

func (o *Observer) number(values valuation, reached [][]int) Observation {
	key := values
	for _, set := range reached {
		key = append(key, uint64(len(set)))
		for _, q := range set {
			key = append(key, uint64(q))
		}
	}
	at, fresh := o.states.Number(key)
	if fresh && len(o.automata) > 0 {
		o.reached = append(o.reached, reached)
	}
	return at
}

// Len counts the states made so far.
func (o *Observer) Len() int { return o.states.Len() }

// Class gives the class of the action at an index of the list. Classes are numbered from 0.
func (o *Observer) Class(action int) int { return o.classOf[action] }

// Silence is the last class, which is that of hidden steps. It changes nothing.
func (o *Observer) Silence() int { return len(o.classes) }

// Reached lists the states in which each automaton can be.
func (o *Observer) Reached(at Observation) [][]int {
	if len(o.automata) == 0 {
		return nil
	}
	return o.reached[at]
}

// isStuck reports whether some automaton has no run left.
func (o *Observer) isStuck(at Observation) bool {
	return slices.ContainsFunc(o.Reached(at), func(set []int) bool { return len(set) == 0 })
}

// Holding names the fluents that hold.
func (o *Observer) Holding(at Observation) []string { return o.names(o.states.List(at)) }

func (o *Observer) names(values valuation) (names []string) {
	for i, fluent := range o.fluents {
		if values.has(i) {
			names = append(names, fluent.Name)
		}
	}
	return names
}

// valuesAfter appends to a buffer.
func (o *Observer) valuesAfter(buffer valuation, at Observation, class int) valuation {
	c := &o.classes[class]
	for w, word := range o.states.List(at)[:o.words] {
		buffer = append(buffer, word&^c.written[w]|c.values[w])
	}
	return buffer
}

// Letter is the position that an action of the class adds: it first updates the fluents.
// For Silence it is the one that repeats if no visible action comes again.
func (o *Observer) Letter(at Observation, class int) omega.Letter {
	if class == o.Silence() {
		return omega.Letter{Holding: o.Holding(at)}
	}
	return omega.Letter{Action: o.classes[class].action, Holding: o.names(o.valuesAfter(nil, at, class))}
}

// Step follows an action of the class.
func (o *Observer) Step(at Observation, class int) Observation {
	if class == o.Silence() {
		return at
	}
	o.scratch = o.valuesAfter(o.scratch[:0], at, class)
	if o.conditions != nil {
		o.conditions.settle(o.scratch)
	}
	var reached [][]int
	if len(o.automata) > 0 {
		reads := o.ab.Reader(omega.Letter{Action: o.classes[class].action, Holding: o.names(o.scratch)})
		for i, a := range o.automata {
			reached = append(reached, a.Successors(o.reached[at][i], reads))
		}
	}
	return o.number(o.scratch, reached)
}

// AcceptsSilence reports whether each automaton accepts if no action comes again, and the fluents stay as they are.
func (o *Observer) AcceptsSilence(at Observation) bool {
	if o.isStuck(at) {
		return false
	}
	for i, a := range o.automata {
		accepts := a.AcceptsCycle([]omega.Letter{o.Letter(at, o.Silence())})
		if !slices.ContainsFunc(o.reached[at][i], func(q int) bool { return accepts[q] }) {
			return false
		}
	}
	return true
}
