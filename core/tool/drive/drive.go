// Package drive executes a controller against a real system, one action at a time. It keeps only
// the current state and the last steps, so its memory does not grow. It imports the model and the shared floor.
package drive

import (
	"errors"
	"slices"

	"mayhap/core/internal/intern"
	"mayhap/core/model"
)

// Remembered is how many of the last steps a Driver can recall.
const Remembered = 100

// DefaultBurst is the most actions that a controller takes on one input, unless it is told otherwise.
const DefaultBurst = 1000

// ErrAmbiguous is the error of a model whose state its visible actions do not fix.
var ErrAmbiguous = errors.New("a model that is run must be deterministic, with no hidden or maybe step")

// Driver follows a controller's closed loop. It is for one goroutine.
type Driver struct {
	space        model.Space
	actions      map[string]model.ActionID
	controllable []bool
	burst        int

	state []uint64
	// moves are those of state, less any to ERROR.
	moves model.Successors
	// steps counts the actions so far. Recent has the last ones, in a ring, and lastTaken says when each action occurred.
	steps     int64
	recent    [Remembered]model.ActionID
	lastTaken []int64
	// visited numbers the states since the last input, and visits counts the arrivals in each.
	visited intern.Lists[uint64, int]
	visits  []int
}

// New starts in the initial state. The controller takes at most burst actions on one input.
func New(space model.Space, controllable []string, burst int) (*Driver, error) {
	d := &Driver{space: space, actions: map[string]model.ActionID{}, burst: burst, state: space.Initial()}
	for id, action := range space.Actions() {
		if !action.Hidden {
			d.actions[action.Name] = model.ActionID(id)
		}
	}
	d.controllable, d.lastTaken = make([]bool, len(space.Actions())), make([]int64, len(space.Actions()))
	for _, name := range controllable {
		if id, ok := d.actions[name]; ok {
			d.controllable[id] = true
		}
	}
	if d.state == nil {
		return d, nil
	}
	d.state = slices.Clone(d.state)
	return d, d.look()
}

// look finds the moves of the current state.
func (d *Driver) look() error {
	d.space.Successors(d.state, &d.moves)
	for _, edge := range d.moves.Edges {
		if edge.Maybe || d.space.Actions()[edge.Action].Hidden {
			return ErrAmbiguous
		}
	}
	d.moves.Keep(func(i int) bool { return !d.moves.Edges[i].Error })
	return nil
}

func (d *Driver) take(move int) error {
	action := d.moves.Edges[move].Action
	for i, edge := range d.moves.Edges {
		if edge.Action == action && !slices.Equal(d.moves.Target(i), d.moves.Target(move)) {
			return ErrAmbiguous
		}
	}
	d.recent[d.steps%Remembered] = action
	d.steps++
	d.lastTaken[action] = d.steps
	copy(d.state, d.moves.Target(move))
	return d.look()
}

// Observe follows an action of the environment, and reports whether that can happen now. If not, nothing changes.
func (d *Driver) Observe(action string) (bool, error) {
	id, known := d.actions[action]
	move := slices.IndexFunc(d.moves.Edges, func(edge model.Edge) bool { return edge.Action == id })
	if !known || move < 0 || d.controllable[id] {
		return false, nil
	}
	return true, d.take(move)
}

// Act lets the controller take its actions, and tells of each. Of several it takes the one that has waited longest.
// It stops when it has none, or is back in a state in which the environment can move. If it would instead go round
// for ever on its own, or has taken its burst, it is held: it could go on, and does so when it is called again.
func (d *Driver) Act(tell func(action string) error) (held bool, err error) {
	d.visited.Reset(0)
	d.visits = d.visits[:0]
	for taken := 0; ; taken++ {
		choice, choices := d.choose()
		if choices == 0 {
			return false, nil
		}
		at, fresh := d.visited.Number(d.state)
		if fresh {
			d.visits = append(d.visits, 0)
		}
		d.visits[at]++
		if listens := choices < len(d.moves.Edges); listens && !fresh {
			return false, nil
		}
		// One more round than it has choices gets it to any state of the cycle in which the environment can move.
		if d.visits[at] > choices+1 || taken == d.burst {
			return true, nil
		}
		name := d.space.Actions()[d.moves.Edges[choice].Action].Name
		if err := d.take(choice); err != nil {
			return false, err
		}
		if err := tell(name); err != nil {
			return false, err
		}
	}
}

// choose gives the controllable move that has waited longest, and how many there are.
func (d *Driver) choose() (choice, choices int) {
	for i, edge := range d.moves.Edges {
		if !d.controllable[edge.Action] {
			continue
		}
		if choices == 0 || d.lastTaken[edge.Action] < d.lastTaken[d.moves.Edges[choice].Action] {
			choice = i
		}
		choices++
	}
	return choice, choices
}

// IsControllable reports whether an action is one of the controller's own.
func (d *Driver) IsControllable(action string) bool {
	id, known := d.actions[action]
	return known && d.controllable[id]
}

// Expected lists, sorted, the actions that the environment can take now.
func (d *Driver) Expected() []string {
	names := []string{}
	for _, edge := range d.moves.Edges {
		if !d.controllable[edge.Action] {
			names = append(names, d.space.Actions()[edge.Action].Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Steps counts the actions of both sides so far.
func (d *Driver) Steps() int64 { return d.steps }

// Recent gives the last of them, at most Remembered.
func (d *Driver) Recent() []string {
	names := []string{}
	for step := max(d.steps-Remembered, 0); step < d.steps; step++ {
		names = append(names, d.space.Actions()[d.recent[step%Remembered]].Name)
	}
	return names
}
