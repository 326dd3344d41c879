package ltl

import (
	"context"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
)

const (
	// maxObserverBits is the widest field that an observer's state takes.
	maxObserverBits = 30
	// maxConditionEntries bounds the table of a condition observer. Goals with many
	// fluents have nearly an observation for each state, whose rows would never be read again.
	maxConditionEntries = 1 << 19
	// effortPerEntry is the work of learning one, spread over the classes that never occur.
	effortPerEntry = 30
)

// Observed is a space that carries an observer's state in each of its own. The observer's moves
// are worked out under a lock when first needed, and from then on cost one look in a table.
//
// A move is a violation if it takes an automaton to a sink, or breaks the invariant. The latter leads to ERROR.
type Observed struct {
	model.Space
	// Observer may be read only while no search runs.
	Observer *Observer

	field    explore.Field
	capacity int
	classes  []int32               // by action
	rows     atomic.Pointer[[]row] // by observation
	// blank stands for the rows that the table has no room for.
	blank row

	mu    sync.Mutex
	meter budget.Meter
	err   error
}

// row has, for each class that has occurred, one more than the next observation.
// That is negated for a violation, so that the search stops to look.
type row = []atomic.Int32

// Observe runs an observer beside a space. It must observe the space's visible actions, in their order.
func Observe(ctx context.Context, space model.Space, o *Observer) *Observed {
	width := min(max(o.stateBits(), 1), maxObserverBits)
	s := &Observed{Observer: o, capacity: 1 << width, blank: make(row, o.Silence()+1), meter: budget.From(ctx)}
	s.Space, s.field = explore.Tag(space, width)
	visible := 0
	for _, action := range space.Actions() {
		class := o.Silence()
		if !action.Hidden {
			class = o.Class(visible)
			visible++
		}
		s.classes = append(s.classes, int32(class))
	}
	s.rows.Store(&[]row{make(row, len(s.blank))})
	return s
}

// stateBits is enough bits to number every state.
func (o *Observer) stateBits() int {
	width := len(o.fluents)
	if o.conditions != nil {
		width += len(o.conditions.tests)
	}
	for _, a := range o.automata {
		if a.IsDeterministic() {
			width += bits.Len(uint(len(a.States)))
		} else {
			width += len(a.States)
		}
	}
	return width
}

func (o *Observer) isViolated(at Observation) bool {
	for i, a := range o.automata {
		if slices.ContainsFunc(o.reached[at][i], a.IsSink) {
			return true
		}
	}
	return o.conditions != nil && valuation(o.states.List(at)).has(o.conditions.broken())
}

// At gives the observer's part of a state.
func (s *Observed) At(state []uint64) Observation { return Observation(s.field.Get(state)) }

func (s *Observed) row(at uint64) row {
	if rows := *s.rows.Load(); at < uint64(len(rows)) {
		return rows[at]
	}
	return s.blank
}

// Shortcuts shares the table.
func (s *Observed) Shortcuts() *explore.Shortcuts {
	return &explore.Shortcuts{Tagged: s.Space, Field: s.field, Classes: s.classes, Row: s.row}
}

// Successors moves the observer along with the model.
func (s *Observed) Successors(state []uint64, out *model.Successors) {
	s.Space.Successors(state, out)
	at := s.At(state)
	next, locked := s.row(uint64(at)), false
	for i, edge := range out.Edges {
		class := s.classes[edge.Action]
		entry := next[class].Load()
		if entry == 0 {
			if !locked {
				s.mu.Lock()
				locked = true
			}
			known := s.Observer.Len()
			entry = s.learn(at, int(class))
			// Which worker learns an entry is a matter of chance, so the effort for a whole row goes with its observation.
			out.Effort += (s.Observer.Len() - known) * len(next) * effortPerEntry
		}
		s.field.Set(out.Targets[i*len(state):], uint64(max(entry, -entry)-1))
		if entry < 0 && s.Observer.conditions != nil {
			out.Edges[i].Error = true
		}
	}
	if locked {
		s.mu.Unlock()
	}
}

// learn works out an entry. After an error the observer stands still, so that the search soon ends.
func (s *Observed) learn(at Observation, class int) (entry int32) {
	if s.err == nil {
		s.err = s.meter.Err()
	}
	if s.err != nil {
		return int32(at) + 1
	}
	to, rows := s.Observer.Step(at, class), *s.rows.Load()
	if int(to) >= s.capacity {
		s.err = &budget.Stopped{Reason: budget.TooLarge}
		return int32(at) + 1
	}
	isFull := s.Observer.conditions != nil && len(rows)*len(s.blank) > maxConditionEntries
	if int(to) == len(rows) && !isFull {
		longer := append(rows, make(row, len(s.blank))) //nolint:gocritic // readers keep the shorter slice
		s.rows.Store(&longer)
	}
	entry = int32(to) + 1
	if s.Observer.isViolated(to) {
		entry = -entry
	}
	if int(at) < len(rows) {
		rows[at][class].Store(entry)
	}
	return entry
}

// Err is set if the observer could not follow a search, whose result is then worthless.
func (s *Observed) Err() error { return s.err }

// IsViolated reports whether an observation comes after a violation. It may be asked during a search.
func (s *Observed) IsViolated(at Observation) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.Observer.isViolated(at)
}

// ViolationGoal is the explore.Goal of a move that takes an automaton to a sink.
func (s *Observed) ViolationGoal(state []uint64, moves *model.Successors) int {
	next := s.row(s.field.Get(state))
	for i, edge := range moves.Edges {
		if next[s.classes[edge.Action]].Load() < 0 {
			return i
		}
	}
	return explore.Miss
}

// Met yields each observation and class that the searches so far have met together.
func (s *Observed) Met(yield func(Observation, int) bool) {
	for at, next := range *s.rows.Load() {
		for class := range next {
			if next[class].Load() != 0 && !yield(Observation(at), class) {
				return
			}
		}
	}
}
