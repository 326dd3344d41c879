package omega

import (
	"maps"
	"math"
	"slices"

	"mayhap/core/internal/intern"
)

// Determiniser builds, state by state, the deterministic parity automaton of a
// Büchi automaton. Its states are Safra trees with their nodes numbered by age
// (Piterman, LICS 2006), of which there are 2^O(n log n). It starts in state 0,
// and accepts a word when the least priority seen infinitely often is even.
type Determiniser struct {
	source  *Automaton
	trees   []tree
	numbers intern.Lists[int, int]
}

// tree is a Safra tree. Node 0 is the root, and an older node has a lower number.
type tree struct {
	parents []int // -1 for the root
	states  []int // sorted
	homes   []int // for each of states, the deepest node that has it
}

// NewDeterminiser starts on a.
func NewDeterminiser(a *Automaton) *Determiniser {
	d := &Determiniser{source: a}
	d.number(tree{[]int{-1}, []int{0}, []int{0}})
	return d
}

// Len counts the states met so far.
func (d *Determiniser) Len() int { return len(d.trees) }

// Reached lists the states in which the Büchi automaton can be.
func (d *Determiniser) Reached(state int) []int { return d.trees[state].states }

// Quiet is the priority of a step on which nothing happens. It is odd, and the greatest.
func (d *Determiniser) Quiet() int { return 2*len(d.source.States) + 1 }

func (d *Determiniser) number(t tree) int {
	state, fresh := d.numbers.Number(slices.Concat([]int{len(t.parents)}, t.parents, t.states, t.homes))
	if fresh {
		d.trees = append(d.trees, t)
	}
	return state
}

// Step reads a letter, given by its Reader.
func (d *Determiniser) Step(state int, reads func(Guard) bool) (next, priority int) {
	old := d.trees[state]
	// Each node v gains a youngest child, len(old.parents)+v, for its accepting states.
	parents := slices.Clone(old.parents)
	for v := range old.parents {
		parents = append(parents, v)
	}
	homes := map[int]int{}
	for i, q := range old.states {
		for _, e := range d.source.States[q].Edges {
			if !reads(e.Guard) {
				continue
			}
			if d.source.IsSink(e.To) {
				return d.number(tree{[]int{-1}, []int{e.To}, []int{0}}), 2
			}
			home := old.homes[i]
			if d.source.States[e.To].Accepting {
				home += len(old.parents)
			}
			if other, ok := homes[e.To]; !ok || outranks(parents, home, other) {
				homes[e.To] = home
			}
		}
	}
	t, priority := compact(parents, homes, d.Quiet())
	return d.number(t), priority
}

// outranks reports whether a state that enters both nodes belongs in v: the
// descendant of the two, or else the one on the older branch.
func outranks(parents []int, v, w int) bool {
	belowV, belowW := math.MaxInt, math.MaxInt
	for v != w {
		if v > w {
			belowV, v = v, parents[v]
		} else {
			belowW, w = w, parents[w]
		}
	}
	return belowV < belowW
}

// compact removes the empty nodes, and the descendants of each node whose states
// have all passed an accepting one. The oldest node that is removed (odd) or so
// completed (even) gives the priority. The second half of the nodes are new.
func compact(parents []int, homes map[int]int, quiet int) (tree, int) {
	own, alive := make([]bool, len(parents)), make([]bool, len(parents))
	for _, home := range homes {
		own[home] = true
		for v := home; v >= 0 && !alive[v]; v = parents[v] {
			alive[v] = true
		}
	}
	var t tree
	priority := quiet
	becomes, complete := make([]int, len(parents)), make([]bool, len(parents))
	for v, parent := range parents {
		switch {
		case !alive[v]:
			if v < len(parents)/2 {
				priority = min(priority, 2*v+1)
			}
		case parent >= 0 && complete[parent]:
			becomes[v], complete[v] = becomes[parent], true
		default:
			if parent >= 0 {
				parent = becomes[parent]
			}
			becomes[v], t.parents = len(t.parents), append(t.parents, parent)
			complete[v] = !own[v]
			if complete[v] {
				priority = min(priority, 2*v+2)
			}
		}
	}
	t.states = slices.Sorted(maps.Keys(homes))
	for _, q := range t.states {
		t.homes = append(t.homes, becomes[homes[q]])
	}
	return t, priority
}
