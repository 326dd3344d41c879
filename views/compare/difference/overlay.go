package difference

import (
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

// drawOverlay adds to the concrete model what only the abstract one has. A state's second line names its partners.
func (w *Drawing) drawOverlay() {
	own, other := w.Figures[concrete], w.Figures[abstract]
	w.Overlay, w.copies = own.Scene.Clone(), map[scene.ID][]scene.ID{}
	for n := range w.Overlay.EachNode() {
		n.More = false
		if t, ok := own.State(n.ID); ok {
			n.Label += w.otherNames(t)
		}
	}
	for _, n := range other.Scene.Nodes {
		if s, ok := other.State(n.ID); ok && w.Overlay.Node(w.NodeOf(s)) == nil && !w.sides[abstract].isPaired(s) {
			n.ID, n.Initial, n.More = w.NodeOf(s), false, false
			w.Overlay.Nodes = append(w.Overlay.Nodes, n)
		}
	}
	dropped := map[core.Transition][]core.State{}
	for _, c := range w.Changes {
		if c.Kind == Dropped {
			dropped[c.Moves[abstract]] = append(dropped[c.Moves[abstract]], c.At.Concrete)
		}
	}
	// A guilty requirement is drawn where it is missing, unless the concrete model has a transition to blame for it.
	if f := w.Fault; f != nil && len(f.Guilty[concrete]) == 0 {
		for _, t := range f.Guilty[abstract] {
			if t.From == f.At.Abstract && !slices.Contains(dropped[t], f.At.Concrete) {
				dropped[t] = append(dropped[t], f.At.Concrete)
			}
		}
	}
	for _, e := range other.Scene.Edges {
		w.copyEdge(e, dropped)
	}
}

func (w *Drawing) otherNames(t core.State) string {
	const most, longest = 3, 20
	partners := w.Partners(concrete, t)
	var names []string
	for _, s := range partners[:min(len(partners), most)] {
		names = append(names, figure.Shorten(figure.StateLabel(w.Atlas[abstract], s), longest))
	}
	if len(partners) > most {
		names = append(names, "…")
	}
	// That a state had another number says nothing.
	if len(partners) == 0 || len(partners) == 1 && !w.isRenamed(pairOf(concrete, t, partners[0])) {
		return ""
	}
	return "\nwas " + strings.Join(names, ", ")
}

func (d *Difference) isRenamed(pair core.StatePair) bool {
	return d.Atlas[abstract].Name(pair.Abstract) != "" && !d.haveOneName(pair)
}

// NodeOf gives the node of the overlay that stands for an abstract state.
func (w *Drawing) NodeOf(s core.State) scene.ID {
	_, hasTwin := w.twins[s]
	if partners := w.Partners(abstract, s); !hasTwin && len(partners) > 0 {
		return figure.NodeOf(partners[0])
	}
	return w.placeOf(s)
}

// copyEdge draws an abstract edge at each concrete state that has dropped it, or once if an end of it has no partner.
func (w *Drawing) copyEdge(e scene.Edge, dropped map[core.Transition][]core.State) {
	side := w.sides[abstract]
	transitions := w.Figures[abstract].Transitions(e.ID)
	var sources []scene.ID
	actions := map[scene.ID][]string{}
	add := func(source scene.ID, t core.Transition) {
		if actions[source] == nil {
			sources = append(sources, source)
		}
		actions[source] = append(actions[source], t.Action)
	}
	for _, t := range transitions {
		for _, at := range dropped[t] {
			add(figure.NodeOf(at), t)
		}
		endIsAlone := !side.isPaired(t.From) || !side.isPaired(t.To) && t.To != core.ErrorState
		if dropped[t] == nil && endIsAlone {
			add(w.NodeOf(t.From), t)
		}
	}
	for _, source := range sources {
		t := transitions[0]
		copied := scene.Edge{
			ID: "was " + e.ID + " at " + source, From: source, To: w.NodeOf(t.To),
			Label: figure.Label(actions[source], t.Hidden, t.Maybe), Style: scene.Style{Dashed: t.Maybe, Tone: scene.Grey},
		}
		kind := side.kindOf(t)
		if kind != Guilty && dropped[t] != nil {
			kind = Dropped
		}
		kind.Mark().Put(&copied)
		isDrawn := func(other scene.Edge) bool {
			return other.From == copied.From && other.To == copied.To && other.Label == copied.Label
		}
		if i := slices.IndexFunc(w.Overlay.Edges, isDrawn); i >= 0 {
			w.copies[e.ID] = append(w.copies[e.ID], w.Overlay.Edges[i].ID)
		} else if w.Overlay.Node(copied.From) != nil && w.Overlay.Node(copied.To) != nil {
			w.Overlay.Edges, w.copies[e.ID] = append(w.Overlay.Edges, copied), append(w.copies[e.ID], copied.ID)
		}
	}
}

// OverlayMarks gives the highlights of both models in terms of the overlay.
func (w *Drawing) OverlayMarks(highlights map[core.GameSide]figure.Highlight) scene.Marks {
	marks := w.Figures[concrete].Marks(highlights[concrete])
	for id, tone := range w.Figures[abstract].Marks(highlights[abstract]) {
		for _, copied := range w.copies[id] {
			marks[copied] = tone
		}
		if s, ok := w.Figures[abstract].State(id); ok && !w.sides[abstract].isPaired(s) {
			marks[w.NodeOf(s)] = tone
		}
	}
	return marks
}

// StateAt gives the state that a node of the overlay stands for, which is a concrete one if it can be.
func (w *Drawing) StateAt(node scene.ID) (core.GameSide, core.State, bool) {
	if t, ok := w.Figures[concrete].State(node); ok {
		return concrete, t, true
	}
	s, ok := w.Figures[abstract].State(scene.ID(strings.TrimPrefix(string(node), abstractOnly)))
	return abstract, s, ok
}
