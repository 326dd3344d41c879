package scenario

import (
	"strings"

	"mayhap/core/internal/intern"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
)

// step is what occurs at one position of a monitored trace.
type step struct {
	// events are numbers in the monitor's list, and names their names. There is one unless events may coincide.
	events   []int
	names    []string
	together bool
	// column is the step's place in the monitor's tables, or noColumn.
	column int
}

const (
	noColumn = -1
	// rememberedSteps bounds the sets of coinciding events that get a column. Any other is worked out each time.
	rememberedSteps = 1 << 10
	// joiner stands between events that coincide.
	joiner = '+'
)

// steps makes the steps of a list of events, whose last stands for any that is not declared.
type steps struct {
	names    []string
	numbers  map[string]int
	together bool
	// known has the step of each event alone, and then those of the sets that have been met.
	known   []*step
	columns intern.Lists[int, int]
}

func newSteps(names []string, together bool) *steps {
	s := &steps{names: names, numbers: map[string]int{}, together: together}
	for i, name := range names {
		s.numbers[name] = i
		s.columns.Of([]int{i})
		s.known = append(s.known, &step{[]int{i}, []string{name}, together, i})
	}
	delete(s.numbers, names[s.other()])
	return s
}

func (s *steps) other() int { return len(s.names) - 1 }

// alone lists the step of each event.
func (s *steps) alone() []*step { return s.known[:len(s.names)] }

// of gives the step of one or more events.
func (s *steps) of(events []int) *step {
	events = sortedSet(events)
	if column, known := s.columns.Find(events); known {
		return s.known[column]
	}
	fresh := &step{events: events, together: s.together, column: noColumn}
	for _, event := range events {
		fresh.names = append(fresh.names, s.names[event])
	}
	if len(s.known) < len(s.names)+rememberedSteps {
		fresh.column, s.known = s.columns.Of(events), append(s.known, fresh)
	}
	return fresh
}

// named gives the step of an event, or of several that are joined.
func (s *steps) named(text string) *step {
	var events []int
	for _, name := range s.parts(text) {
		event, declared := s.numbers[name]
		if !declared {
			event = s.other()
		}
		events = append(events, event)
	}
	return s.of(events)
}

// parts splits a text at each joiner outside quotation marks and brackets, if
// events may coincide and the whole is no declared event.
func (s *steps) parts(text string) (parts []string) {
	if _, declared := s.numbers[text]; declared || !s.together {
		return []string{text}
	}
	start, depth, quoted := 0, 0, false
	for i, r := range text {
		switch {
		case r == '"':
			quoted = !quoted
		case quoted:
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth--
		case r == joiner && depth <= 0:
			parts, start = append(parts, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return append(parts, strings.TrimSpace(text[start:]))
}

// follow gives where the step leads an observer of the list of events, and the position that it adds.
func (s *step) follow(o *ltl.Observer, at ltl.Observation) (ltl.Observation, omega.Letter) {
	if s.together {
		return o.StepTogether(at, s.events, s.names)
	}
	class := o.Class(s.events[0])
	return o.Step(at, class), o.Letter(at, class)
}

// letter is the step as a position, without any fluent.
func (s *step) letter() omega.Letter {
	if s.together {
		return omega.Letter{Holding: s.names}
	}
	return omega.Letter{Action: s.names[0]}
}
