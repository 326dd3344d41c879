// Package symgame solves control games on decision diagrams. A game is a Machine: variables, and events that change
// them. A solver gives a Strategy that stays symbolic, and that can be checked, counted and stepped through.
// It imports bdd and the groups before engine.
package symgame

import (
	"slices"

	"mayhap/core/internal/intern"
)

// Machine is a deterministic plant with a goal. Where an uncontrollable event is enabled the environment moves.
// Elsewhere the state is quiet, and the controller must. A failing event loses, and so does a state with no event.
type Machine struct {
	// Actions names what the events do.
	Actions   []string
	Variables []Variable
	Events    []Event
	// Assumptions and Guarantees count the conditions of each event: first the former, and then the latter.
	Assumptions, Guarantees int
	Objective               Objective
}

// Objective is what the controller wants of the conditions.
type Objective int

// The objectives.
const (
	// Recurring is GR(1): every guarantee recurs, unless some assumption stops recurring.
	Recurring Objective = iota
	// Safe has no conditions, and its strategy allows every event that does not lose.
	Safe
	// Nonblocking keeps an event that meets the one guarantee within reach, by a path that may win races.
	Nonblocking
	// Directing is Nonblocking along shortest paths, with no waiting for disturbances alone.
	Directing
)

// Variable has the values below Size.
type Variable struct{ Size, Initial int }

// Event is one way in which the machine moves. No two events of one action are enabled together.
type Event struct {
	Action                    int
	Controllable, Disturbance bool
	// Updates has at most one for each variable. Each reads only its own variable, and those that the event does not
	// change. The event is enabled unless one gives Blocked, and then fails if one gives Fails.
	Updates []Update
	// Conditions are read after the event, and give 1 where it meets them and otherwise 0.
	Conditions []*Function
}

// Update gives a variable its next value.
type Update struct {
	Variable int
	Next     *Function
}

// Function is a decision diagram over the variables, in no fixed order. One with no cases is the constant Value.
type Function struct {
	Variable int
	Cases    []*Function
	Value    int
}

// The results of an update that are no values.
const (
	Blocked = -1 - iota
	Fails
)

// Functions makes functions, so that equal ones are the same pointer. The zero value is ready.
type Functions struct {
	keys    intern.Lists[int, int]
	made    []*Function
	numbers map[*Function]int
}

func (fs *Functions) intern(key []int, f Function) *Function {
	number, fresh := fs.keys.Number(key)
	if fresh {
		if fs.numbers == nil {
			fs.numbers = map[*Function]int{}
		}
		fs.made = append(fs.made, &f)
		fs.numbers[&f] = number
	}
	return fs.made[number]
}

// Constant always gives one result.
func (fs *Functions) Constant(value int) *Function {
	return fs.intern([]int{value}, Function{Value: value})
}

// Switch has a case for each value of a variable. It keeps the slice.
func (fs *Functions) Switch(variable int, cases []*Function) *Function {
	if !slices.ContainsFunc(cases, func(c *Function) bool { return c != cases[0] }) {
		return cases[0]
	}
	key := []int{variable}
	for _, c := range cases {
		key = append(key, fs.numbers[c])
	}
	return fs.intern(key, Function{Variable: variable, Cases: cases})
}

// At evaluates the function.
func (f *Function) At(values []int) int {
	for f.Cases != nil {
		f = f.Cases[values[f.Variable]]
	}
	return f.Value
}

// walk visits each distinct part of f once.
func (f *Function) walk(visit func(*Function)) {
	if f.Cases == nil {
		visit(f)
		return
	}
	seen := map[*Function]bool{f: true}
	for todo := []*Function{f}; len(todo) > 0; todo = todo[1:] {
		visit(todo[0])
		for _, c := range todo[0].Cases {
			if !seen[c] {
				seen[c], todo = true, append(todo, c)
			}
		}
	}
}

// Reads lists, sorted, the variables that f tests.
func (f *Function) Reads() (variables []int) {
	f.walk(func(part *Function) {
		if part.Cases != nil {
			variables = append(variables, part.Variable)
		}
	})
	slices.Sort(variables)
	return slices.Compact(variables)
}

// given is the part of the update's function for one value of its variable, if it tests that first or not at all.
func (u Update) given(value int) *Function {
	if u.Next.Cases != nil && u.Next.Variable == u.Variable {
		return u.Next.Cases[value]
	}
	return u.Next
}

// table gives the result for each value of the variable, or nil if the update reads another.
func (m *Machine) table(u Update) []int {
	results := make([]int, m.Variables[u.Variable].Size)
	for value := range results {
		f := u.given(value)
		if f.Cases != nil {
			return nil
		}
		results[value] = f.Value
	}
	return results
}

// changes reports whether an update may give its variable another value.
func (m *Machine) changes(u Update) (changes bool) {
	for value := range m.Variables[u.Variable].Size {
		u.given(value).walk(func(part *Function) {
			changes = changes || part.Cases == nil && part.Value >= 0 && part.Value != value
		})
	}
	return changes
}

// Initial gives the value that each variable starts with.
func (m *Machine) Initial() []int {
	values := make([]int, len(m.Variables))
	for v, variable := range m.Variables {
		values[v] = variable.Initial
	}
	return values
}

// Outcome is Blocked, Fails or else 0, for an event in a state.
func (e *Event) Outcome(values []int) (outcome int) {
	for _, u := range e.Updates {
		switch u.Next.At(values) {
		case Blocked:
			return Blocked
		case Fails:
			outcome = Fails
		}
	}
	return outcome
}

// Apply takes an event whose outcome is 0, in place.
func (e *Event) Apply(values []int) {
	for _, u := range e.Updates {
		values[u.Variable] = u.Next.At(values)
	}
}
