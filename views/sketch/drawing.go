package sketch

import (
	"fmt"
	"slices"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

type kind uint8

const (
	nothing kind = iota
	state
	transitions // parallel ones of the same modality share an edge
	fork        // its junction or its stem
	branch
)

// item is what a node or an edge stands for in a draft.
type item struct {
	kind
	// from is the state, or the one that the transitions leave.
	from, to string
	maybe    bool
	terms    []int // in from's line
	actions  []string
	option   int    // of a branch
	key      string // of a node's position
	bend     float64
}

// has reports whether an option of a term of the state is part of the item.
func (i item) has(term, option int) bool {
	return slices.Contains(i.terms, term) && (i.kind != branch || i.option == option)
}

// drawing is a draft as a scene.
type drawing struct {
	*scene.Scene
	items map[scene.ID]item
}

func stateID(name string) scene.ID { return scene.ID("state " + name) }

func junctionID(state string, fork int) scene.ID {
	return scene.ID("fork " + figure.JunctionKey(state, fork))
}

func edgeID(from, to string, maybe bool) scene.ID {
	return scene.ID(fmt.Sprintf("edge %q %q %t", from, to, maybe))
}

// draw makes the scene, with its nodes not yet placed.
func draw(d draft) drawing {
	w := drawing{&scene.Scene{}, map[scene.ID]item{}}
	for i, name := range d.states() {
		n := scene.Node{ID: stateID(name), Label: figure.Shorten(name, 32), Initial: i == 0}
		if slices.Contains(d.Ends, name) {
			n.Shape = scene.Final
		}
		if slices.Contains(d.Errors, name) {
			n.Tone = scene.Bad
		}
		w.Nodes, w.items[n.ID] = append(w.Nodes, n), item{kind: state, from: name, key: name}
	}
	for _, p := range d.Processes {
		w.addForks(p)
		w.addEdges(p)
	}
	for e := range w.EachEdge() {
		i := w.items[e.ID]
		i.bend = figure.BendOf(d.Bends, i.from, i.to, i.actions...)
		w.items[e.ID], e.Bend = i, i.bend
	}
	return w
}

func (w drawing) addForks(p core.SketchProcess) {
	count := 0
	for t, term := range p.Terms {
		if len(term.Options) < 2 {
			continue
		}
		count++
		key := figure.JunctionKey(p.Name, count)
		id := junctionID(p.Name, count)
		w.items[id] = item{kind: fork, from: p.Name, terms: []int{t}, key: key}
		w.items[scene.StemOf(id)] = w.items[id]
		var branches []scene.Branch
		for o, option := range term.Options {
			b, actions := scene.ID(fmt.Sprintf("branch %d %s", o, key)), []string{option.Action}
			w.items[b] = item{kind: branch, from: p.Name, to: option.Target, terms: []int{t}, actions: actions, option: o}
			label := figure.Label(actions, false, false)
			branches = append(branches, scene.Branch{ID: b, To: stateID(option.Target), Label: label})
		}
		w.AddFork(id, stateID(p.Name), scene.Style{}, branches...)
	}
}

func (w drawing) addEdges(p core.SketchProcess) {
	var ids []scene.ID
	for t, term := range p.Terms {
		if len(term.Options) != 1 {
			continue
		}
		to := term.Options[0].Target
		id := edgeID(p.Name, to, term.Maybe)
		if w.items[id].kind == nothing {
			ids = append(ids, id)
		}
		w.items[id] = item{
			kind: transitions, from: p.Name, to: to, maybe: term.Maybe,
			terms: append(w.items[id].terms, t), actions: append(w.items[id].actions, term.Options[0].Action),
		}
	}
	for _, id := range ids {
		i := w.items[id]
		w.Edges = append(w.Edges, scene.Edge{
			ID: id, From: stateID(i.from), To: stateID(i.to),
			Style: scene.Style{Dashed: i.maybe}, Label: figure.Label(i.actions, false, i.maybe),
		})
	}
}

// place puts each node where the text says, or else a state where it was before, and gives those that it placed.
func (w drawing) place(d draft, before drawing) map[scene.ID]bool {
	placed := map[scene.ID]bool{}
	for n := range w.EachNode() {
		if at, ok := d.Positions[w.items[n.ID].key]; ok {
			n.At, placed[n.ID] = figure.PointOf(at), true
		} else if before.items[n.ID].kind == state {
			n.At, placed[n.ID] = before.Node(n.ID).At, true
		}
	}
	return placed
}

// allPlaced marks every node of a scene as placed.
func allPlaced(s *scene.Scene) map[scene.ID]bool {
	placed := map[scene.ID]bool{}
	for _, n := range s.Nodes {
		placed[n.ID] = true
	}
	return placed
}

// record writes the positions of all the states, and of some junctions, into a draft.
func (w drawing) record(d draft, junctions ...scene.ID) {
	for _, n := range w.Nodes {
		if i := w.items[n.ID]; i.kind == state || slices.Contains(junctions, n.ID) {
			d.Positions[i.key] = pointOf(n.At)
		}
	}
}
