package promela

import (
	"fmt"
	"slices"
	"strings"

	"mayhap/core/mts"
)

// effect is the statement, if one is needed, that makes one of the part's moves.
// It has few options, since SPIN reads thousands of those slowly or not at all.
func (p part) effect() string {
	if !slices.ContainsFunc(p.arcs, func(a arc) bool { return a.to != a.from }) {
		return ""
	}
	layers := p.layers()
	if len(layers) == 1 {
		return "; " + p.assignment()
	}
	var b strings.Builder
	for _, layer := range layers {
		fmt.Fprintf(&b, "\n       :: %s -> %s", among(p.component, layer.sources(anyMove)), layer.assignment())
	}
	return ";\n       if" + b.String() + "\n       fi"
}

// assignment makes the move of a deterministic part.
func (p part) assignment() string {
	at := variable(p.component)
	return at + " = " + lookup(at, piecesOf(at, p.arcs))
}

// layers divides the part into deterministic ones: the first move of each state, the second, and so on.
func (p part) layers() (layers []part) {
	rank := 0
	for i, a := range p.arcs {
		rank++
		if i == 0 || a.from != p.arcs[i-1].from {
			rank = 0
		}
		if rank == len(layers) {
			layers = append(layers, part{component: p.component})
		}
		layers[rank].arcs = append(layers[rank].arcs, a)
	}
	return layers
}

// piece gives the targets of the sources from one up to the next piece's.
type piece struct {
	from   mts.State
	target string
}

// piecesOf covers deterministic arcs by runs that have one target, or go one distance.
func piecesOf(at string, arcs []arc) (pieces []piece) {
	for len(arcs) > 0 {
		first := arcs[0]
		distance := first.to - first.from
		fixed := runOf(arcs, func(a arc) bool { return a.to == first.to })
		shifted := runOf(arcs, func(a arc) bool { return a.to-a.from == distance })
		target := at
		switch {
		case fixed >= shifted:
			target = fmt.Sprint(first.to)
		case distance > 0:
			target = fmt.Sprint(at, " + ", distance)
		case distance < 0:
			target = fmt.Sprint(at, " - ", -distance)
		}
		pieces, arcs = append(pieces, piece{first.from, target}), arcs[max(fixed, shifted):]
	}
	return pieces
}

func runOf(arcs []arc, alike func(arc) bool) (n int) {
	for n < len(arcs) && alike(arcs[n]) {
		n++
	}
	return n
}

// lookup is a binary search among the pieces, as one expression.
func lookup(at string, pieces []piece) string {
	half := len(pieces) / 2
	if half == 0 {
		return pieces[0].target
	}
	return fmt.Sprintf("(%s < %d -> %s : %s)", at, pieces[half].from, lookup(at, pieces[:half]), lookup(at, pieces[half:]))
}
