package temporal

import (
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
)

// maxObserverBits is the widest field that an observer's state takes.
const maxObserverBits = 30

// watched is a space that carries an observer's state in each of its own. The
// observer's moves are worked out under a lock when first needed, and from then
// on cost one look in a table.
type watched struct {
	model.Space
	field    explore.Field
	capacity int
	// classes has the class of each action. That of a hidden one is hidden, which is the last.
	classes []int32
	hidden  int32
	rows    atomic.Pointer[[]*row] // by observation

	mu         sync.Mutex
	ab         *omega.Alphabet
	observer   *ltl.Observer
	monitor    *omega.Automaton // nil if only fluents are tracked
	overflowed bool
}

type row struct {
	// next has, for each class that has occurred here, one more than the next
	// observation. It is negated if that is violated, so that the search stops to look.
	next []atomic.Int32
	// violated says that the monitor has reached a sink.
	violated bool
}

// watch tracks the fluents of the property on the space, and if monitor is set the states that its violations reach.
func (c *checker) watch(monitor bool) *watched {
	space, p := c.space, &c.Property
	w := &watched{ab: p.Violations.Alphabet}
	var events []ltl.Event
	for _, action := range space.Actions() {
		if !action.Hidden {
			events = append(events, c.event(action.Name))
		}
	}
	width := len(p.Fluents)
	var automata []*omega.Automaton
	if monitor {
		w.monitor, automata = p.Violations, []*omega.Automaton{p.Violations}
		if states := len(w.monitor.States); w.monitor.IsDeterministic() {
			width += bits.Len(uint(states))
		} else {
			width += states
		}
	}
	width = min(max(width, 1), maxObserverBits)
	w.Space, w.field = explore.Tag(space, width)
	w.observer, w.capacity = ltl.NewEventObserver(w.ab, events, p.Fluents, automata...), 1<<width
	w.hidden = int32(w.observer.NumClasses())
	visible := 0
	for _, action := range space.Actions() {
		class := w.hidden
		if !action.Hidden {
			class = int32(w.observer.Class(visible))
			visible++
		}
		w.classes = append(w.classes, class)
	}
	w.rows.Store(&[]*row{w.newRow(0)})
	return w
}

func (w *watched) newRow(at ltl.Observation) *row {
	return &row{
		next:     make([]atomic.Int32, w.hidden+1),
		violated: w.monitor != nil && slices.ContainsFunc(w.observer.Reached(at)[0], w.monitor.IsSink),
	}
}

func (w *watched) at(state []uint64) ltl.Observation { return ltl.Observation(w.field.Get(state)) }

func (w *watched) row(state []uint64) *row { return (*w.rows.Load())[w.field.Get(state)] }

// Shortcuts shares the table.
func (w *watched) Shortcuts() *explore.Shortcuts {
	return &explore.Shortcuts{Tagged: w.Space, Field: w.field, Classes: w.classes, Row: func(tag uint64) []atomic.Int32 { return (*w.rows.Load())[tag].next }}
}

// Successors moves the observer along with the model.
func (w *watched) Successors(state []uint64, out *model.Successors) {
	w.Space.Successors(state, out)
	at, next, words := w.at(state), w.row(state).next, len(state)
	for i, edge := range out.Edges {
		class := w.classes[edge.Action]
		entry := next[class].Load()
		to := ltl.Observation(max(entry, -entry) - 1)
		if entry == 0 {
			to = w.learn(at, class)
		}
		if to != at {
			w.field.Set(out.Targets[i*words:], uint64(to))
		}
	}
}

func (w *watched) learn(at ltl.Observation, class int32) ltl.Observation {
	w.mu.Lock()
	defer w.mu.Unlock()
	to, rows := at, *w.rows.Load()
	if class != w.hidden && !w.overflowed {
		to = w.observer.Step(at, int(class))
	}
	if int(to) >= w.capacity {
		w.overflowed = true
		return at
	}
	if int(to) == len(rows) {
		rows = append(rows, w.newRow(to))
		w.rows.Store(&rows)
	}
	entry := int32(to) + 1
	if rows[to].violated {
		entry = -entry
	}
	rows[at].next[class].Store(entry)
	return to
}

// settled gives the error of a search, or says that the observer outgrew its field during it.
func (w *watched) settled(err error) error {
	if err == nil && w.overflowed {
		return &budget.Stopped{Reason: budget.TooLarge}
	}
	return err
}

// letter is the position that a move of the class adds. For the hidden class it
// is the one that repeats if no visible action comes again.
func (w *watched) letter(at ltl.Observation, class int32) omega.Letter {
	if class == w.hidden {
		return omega.Letter{Holding: w.observer.Holding(at)}
	}
	return w.observer.Letter(at, int(class))
}

// neverSeen gives the triggers that no move so far has met.
func (w *watched) neverSeen(triggers []Trigger) []Trigger {
	idle := slices.Clone(triggers)
	for at, r := range *w.rows.Load() {
		for class := int32(0); class <= w.hidden && len(idle) > 0; class++ {
			if r.next[class].Load() != 0 {
				reads := w.ab.Reader(w.letter(ltl.Observation(at), class))
				idle = slices.DeleteFunc(idle, func(t Trigger) bool { return reads(t.Guard) })
			}
		}
	}
	return idle
}

// silenceMatters reports whether a hidden step was met where hidden steps for ever would be a violation.
func (w *watched) silenceMatters() bool {
	for at, r := range *w.rows.Load() {
		if r.next[w.hidden].Load() != 0 && w.observer.AcceptsSilence(ltl.Observation(at)) {
			return true
		}
	}
	return false
}
