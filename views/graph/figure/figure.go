// Package figure turns a model, or a region of a large one, into a scene. It
// needs no display, and imports the facade, internal/words, the scene and the layouts.
package figure

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mayhap/core"
	"mayhap/views/graph/scene"
)

const (
	tau = core.TauName
	// maxNameRunes is the longest name written in a state.
	maxNameRunes = 24
)

// Options adjusts a figure.
type Options struct {
	// Numbers labels the states by number even if they have names.
	Numbers bool
	// Controllable actions get edges of their own, bold and in another colour.
	Controllable []string
	// Prefix is left out of the actions that start with it.
	Prefix string
	// InOrder numbers the states by their place in the region, as a drawing of a component by itself has them.
	InOrder bool
	// Positions and Bends are those of a sketch, by the names of the states.
	Positions map[string]core.SketchPoint
	Bends     map[core.SketchArrow]float64
	// Marker, if set, picks some states and transitions out.
	Marker Marker
}

// Mark is a sign and a colour. Transitions share an edge only if they have the same one. The zero value is none.
type Mark struct {
	// Sign stands before an action, or a state's name.
	Sign string
	Tone scene.Tone
}

// Marker gives the marks of a model's states and transitions.
type Marker interface {
	StateMark(core.State) Mark
	TransitionMark(core.Transition) Mark
}

// Put gives an edge the mark, with the sign on each line of its label.
func (m Mark) Put(e *scene.Edge) {
	if m != (Mark{}) {
		e.Label = m.Sign + " " + strings.ReplaceAll(e.Label, "\n", "\n"+m.Sign+" ")
		e.Tone, e.Bold = m.Tone, true
	}
}

func (f *Figure) markOf(t core.Transition) Mark {
	if f.options.Marker == nil {
		return Mark{}
	}
	return f.options.Marker.TransitionMark(t)
}

// Figure is a scene, not yet laid out, and what its nodes and edges stand for.
type Figure struct {
	Region
	Scene *scene.Scene

	options     Options
	shown       map[core.State]bool
	states      map[scene.ID]core.State
	transitions map[scene.ID][]core.Transition
	edges       map[[2]core.State][]scene.ID
	stems       map[scene.ID]scene.ID // of the branches of forks
	sketched    map[scene.ID]scene.Point
}

// NodeOf names a state's node.
func NodeOf(s core.State) scene.ID { return scene.ID("s" + strconv.Itoa(int(s))) }

// StateLabel is what is written in a state: its name, or else its number.
func StateLabel(atlas *core.Atlas, s core.State) string {
	if s == core.ErrorState {
		return "ERROR"
	}
	if name := atlas.Name(s); name != "" {
		return name
	}
	return strconv.Itoa(int(s))
}

// New draws the states of a region, and all the transitions among them.
func New(region Region, options Options) *Figure {
	f := &Figure{
		Region: region, Scene: &scene.Scene{}, options: options, shown: region.set(),
		states: map[scene.ID]core.State{}, transitions: map[scene.ID][]core.Transition{},
		edges: map[[2]core.State][]scene.ID{}, stems: map[scene.ID]scene.ID{}, sketched: map[scene.ID]scene.Point{},
	}
	controllable := map[string]bool{}
	for _, action := range options.Controllable {
		controllable[action] = true
	}
	fails := f.Atlas.Initial() == core.ErrorState
	for _, s := range region.States {
		moves := f.Moves(s)
		f.addState(s).More = slices.ContainsFunc(moves, func(t core.Transition) bool { return !f.shown[t.To] })
		fails = fails || slices.ContainsFunc(moves, func(t core.Transition) bool { return t.To == core.ErrorState })
	}
	if fails {
		f.addState(core.ErrorState).Tone = scene.Bad
	}
	for _, s := range region.States {
		f.addEdges(s, f.addForks(s), controllable)
	}
	return f
}

func (f *Figure) addState(s core.State) *scene.Node {
	n := scene.Node{ID: NodeOf(s), Label: Shorten(StateLabel(f.Atlas, s), maxNameRunes), Initial: s == f.Atlas.Initial()}
	n.Note = f.noteOn(s)
	if f.options.Numbers && s != core.ErrorState {
		n.Label = strconv.Itoa(int(s))
	}
	if f.options.InOrder && s != core.ErrorState && f.Atlas.Name(s) == "" {
		n.Label = strconv.Itoa(len(f.Scene.Nodes))
	}
	if f.options.Marker != nil {
		mark := f.options.Marker.StateMark(s)
		n.Label, n.Tone = strings.TrimSpace(mark.Sign+" "+n.Label), mark.Tone
	}
	if at, ok := f.options.Positions[f.Atlas.Name(s)]; ok {
		f.sketched[n.ID] = PointOf(at)
	}
	if f.Atlas.IsEnd(s) {
		n.Shape = scene.Final
	}
	f.states[n.ID], f.Scene.Nodes = s, append(f.Scene.Nodes, n)
	return &f.Scene.Nodes[len(f.Scene.Nodes)-1]
}

// addForks gives the moves that it has drawn as branches.
func (f *Figure) addForks(s core.State) map[int]bool {
	moves, drawn := f.Atlas.Moves(s), map[int]bool{}
	isMissing := func(i int) bool { return !f.shown[moves[i].To] || !f.filtering.allowsBranch(moves[i]) }
	for k, choice := range f.Atlas.Choices(s) {
		// With a branch missing, a fork would claim a stronger requirement than the model has.
		if slices.ContainsFunc(choice, isMissing) {
			continue
		}
		fork := scene.ID(fmt.Sprintf("f%d.%d", s, k))
		// A model keeps a state's forks in an order of its own, so only a lone one is known to be the sketch's.
		if at, ok := f.options.Positions[JunctionKey(f.Atlas.Name(s), 1)]; ok && len(f.Atlas.Choices(s)) == 1 {
			f.sketched[fork] = PointOf(at)
		}
		var branches []scene.Branch
		for _, i := range choice {
			t, id := moves[i], scene.ID(fmt.Sprintf("%s.%d", fork, i))
			label := Label([]string{t.Action}, t.Hidden, false)
			branches = append(branches, scene.Branch{ID: id, To: NodeOf(t.To), Label: label})
			drawn[i], f.stems[id] = true, fork
			f.record(id, t)
		}
		f.Scene.AddFork(fork, NodeOf(s), scene.Style{}, branches...)
		added := f.Scene.Edges[len(f.Scene.Edges)-len(choice):]
		for b, i := range choice {
			f.markOf(moves[i]).Put(&added[b])
		}
	}
	return drawn
}

func (f *Figure) record(edge scene.ID, t core.Transition) {
	if ends := [2]core.State{t.From, t.To}; f.transitions[edge] == nil {
		f.edges[ends] = append(f.edges[ends], edge)
	}
	f.transitions[edge] = append(f.transitions[edge], t)
}

// addEdges merges the moves that have one target and look alike.
func (f *Figure) addEdges(s core.State, drawn map[int]bool, controllable map[string]bool) {
	type kind struct {
		to                          core.State
		hidden, maybe, controllable bool
		mark                        Mark
	}
	var kinds []kind
	ids := map[kind]scene.ID{}
	for i, t := range f.Atlas.Moves(s) {
		if !f.shown[t.To] || drawn[i] && t.Maybe || !f.filtering.allows(t) {
			continue
		}
		k := kind{t.To, t.Hidden, t.Maybe, !t.Hidden && controllable[t.Action], f.markOf(t)}
		if ids[k] == "" {
			ids[k], kinds = scene.ID(fmt.Sprintf("e%d.%d", s, i)), append(kinds, k)
		}
		f.record(ids[k], t)
	}
	for _, k := range kinds {
		var actions []string
		for _, t := range f.transitions[ids[k]] {
			actions = append(actions, strings.TrimPrefix(t.Action, f.options.Prefix))
		}
		e := scene.Edge{ID: ids[k], From: NodeOf(s), To: NodeOf(k.to), Label: Label(actions, k.hidden, k.maybe)}
		e.Dashed = k.maybe
		switch {
		case k.hidden:
			e.Tone = scene.Grey
		case k.controllable:
			e.Tone, e.Bold = scene.Teal, true
		}
		k.mark.Put(&e)
		f.Scene.Edges = append(f.Scene.Edges, e)
	}
}

// State gives the state that a node stands for.
func (f *Figure) State(node scene.ID) (core.State, bool) {
	s, ok := f.states[node]
	return s, ok
}

// Transitions gives those that an edge stands for.
func (f *Figure) Transitions(edge scene.ID) []core.Transition { return f.transitions[edge] }

// EdgesOf gives what draws a transition: its edge, and for a branch the stem and junction too.
// The action "tau" stands for any hidden one.
func (f *Figure) EdgesOf(from core.State, action string, to core.State) []scene.ID {
	named := func(t core.Transition) bool { return t.Action == action || t.Hidden && action == tau }
	for _, edge := range f.edges[[2]core.State{from, to}] {
		if !slices.ContainsFunc(f.transitions[edge], named) {
			continue
		}
		if fork, ok := f.stems[edge]; ok {
			return []scene.ID{edge, fork, scene.StemOf(fork)}
		}
		return []scene.ID{edge}
	}
	return nil
}
