package modal

import (
	"cmp"
	"slices"
	"sort"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// claims is the space in which a merge is sought. A claim is a state of an operand,
// and a node is a set of claims that one state must all weakly refine, each with the
// actions outside its operand's alphabet hidden. Most nodes are tuples, with one claim for each operand.
type claims struct {
	meter  budget.Meter
	models []*mts.System
	// first[i] is the claim of operand i's ERROR, and its other states follow.
	first []mts.State
	// names has the joint alphabet. own and joint translate each operand's labels from and to it.
	names      *mts.System
	own, joint [][]mts.Label

	sets  subsets.Table
	moves map[mts.State][]mts.Move
	weak  map[claimMove][]mts.State
}

type claimMove struct {
	claim mts.State
	label mts.Label
}

func newClaims(meter budget.Meter, models []*mts.System) *claims {
	c := &claims{
		meter: meter, models: models, names: mts.NewBuilder(jointAlphabet(models...)...).Build(0),
		moves: map[mts.State][]mts.Move{}, weak: map[claimMove][]mts.State{},
	}
	next := mts.State(0)
	for _, m := range models {
		c.first, next = append(c.first, next), next+mts.State(m.NumStates())+1
		c.own, c.joint = append(c.own, subsets.Translate(c.names, m)), append(c.joint, subsets.Translate(m, c.names))
	}
	return c
}

func (c *claims) claim(operand int, s mts.State) mts.State { return c.first[operand] + s - mts.Error }

func (c *claims) split(claim mts.State) (operand int, s mts.State) {
	operand = sort.Search(len(c.first), func(i int) bool { return c.first[i] > claim }) - 1
	return operand, claim - c.first[operand] + mts.Error
}

func (c *claims) node(set []mts.State) mts.State {
	number, _ := c.sets.Number(set)
	return mts.State(number)
}

func (c *claims) members(node mts.State) []mts.State { return c.sets.List(int32(node)) }

func (c *claims) has(node, claim mts.State) bool { return slices.Contains(c.members(node), claim) }

func (c *claims) isTuple(node mts.State) bool { return len(c.members(node)) == len(c.models) }

func (c *claims) root() mts.State {
	set := make([]mts.State, len(c.models))
	for i, m := range c.models {
		set[i] = c.claim(i, m.Initial())
	}
	return c.node(set)
}

// failed lists the operands that are in ERROR at a node, and the others.
func (c *claims) failed(node mts.State) (in, out []int) {
	for _, claim := range c.members(node) {
		if operand, s := c.split(claim); s == mts.Error {
			in = append(in, operand)
		} else {
			out = append(out, operand)
		}
	}
	return in, out
}

// hides reports whether an operand sees a joint label as a hidden step.
func (c *claims) hides(operand int, label mts.Label) bool {
	return label == mts.Tau || c.own[operand][label] == subsets.NoLabel
}

// follow gives the claims to which one may weakly move when the merge takes a label.
func (c *claims) follow(claim mts.State, label mts.Label) []mts.State {
	operand, s := c.split(claim)
	if c.hides(operand, label) {
		label = mts.Tau
	}
	set, ok := c.weak[claimMove{claim, label}]
	if !ok {
		m := c.models[operand]
		if set = subsets.Close(m, []mts.State{s}, subsets.Possible); label != mts.Tau {
			set = subsets.Close(m, subsets.After(m, set, c.own[operand][label], subsets.Possible), subsets.Possible)
		}
		for i := range set {
			set[i] = c.claim(operand, set[i])
		}
		c.weak[claimMove{claim, label}] = set
	}
	return set
}

// movesOf gives the moves that all the claims of a node can follow, by label.
func (c *claims) movesOf(node mts.State) []mts.Move {
	moves, ok := c.moves[node]
	if ok {
		return moves
	}
	for _, label := range c.offered(node) {
		for _, set := range c.outcomes(node, label) {
			if c.meter.Err() != nil {
				return nil
			}
			if to := c.node(set); label != mts.Tau || to != node {
				moves = append(moves, mts.Maybe(label, to))
			}
		}
	}
	c.moves[node] = moves
	return moves
}

// offered gives the joint labels that some claim can take, at once or after hidden steps.
func (c *claims) offered(node mts.State) []mts.Label {
	var labels []mts.Label
	for _, claim := range c.members(node) {
		for _, near := range c.follow(claim, mts.Tau) {
			operand, s := c.split(near)
			for _, move := range c.models[operand].Moves(s) {
				labels = append(labels, c.joint[operand][move.Label()])
			}
		}
	}
	return labelSet(labels, nil)
}

// outcomes gives each set that the claims of a node can come to by a label, smallest first.
func (c *claims) outcomes(node mts.State, label mts.Label) [][]mts.State {
	sets := [][]mts.State{nil}
	for _, claim := range c.members(node) {
		if c.meter.Err() != nil {
			return nil
		}
		var larger [][]mts.State
		for _, next := range c.follow(claim, label) {
			for i := 0; i < len(sets) && c.meter.Err() == nil; i++ {
				larger = append(larger, subsets.Union(sets[i], []mts.State{next}))
			}
		}
		if c.meter.Err() != nil {
			return nil
		}
		slices.SortFunc(larger, func(a, b []mts.State) int { return cmp.Or(cmp.Compare(len(a), len(b)), slices.Compare(a, b)) })
		sets = slices.CompactFunc(larger, slices.Equal)
	}
	return sets
}

// demand is a required transition of a claim, in joint terms.
type demand struct {
	operand int
	label   mts.Label
	target  mts.State
}

func (c *claims) demands(node mts.State) []demand {
	var all []demand
	for _, claim := range c.members(node) {
		operand, s := c.split(claim)
		for _, move := range c.models[operand].Moves(s) {
			if move.IsRequired() {
				all = append(all, demand{operand, c.joint[operand][move.Label()], c.claim(operand, move.To)})
			}
		}
	}
	return all
}

// serves reports whether a move meets a demand by itself.
func (c *claims) serves(move mts.Move, d demand) bool {
	return move.Label() == d.label && c.has(move.To, d.target)
}

// hop is a move out of a node.
type hop struct {
	from mts.State
	mts.Move
}

// stop is a node on a path, which has the demanded action behind it if done.
type stop struct {
	node mts.State
	done bool
}

// route is a breadth-first search for the paths that an operand sees as one demanded move.
type route struct {
	stops []stop
	via   map[stop]arrival
}

type arrival struct {
	from  stop
	label mts.Label
}

// search takes only the hops that usable accepts, and ends at a node that has the demand's target, if it finds one.
func (c *claims) search(node mts.State, d demand, usable func(hop) bool) (r route, end stop, found bool) {
	start := stop{node, d.label == mts.Tau}
	r = route{stops: []stop{start}, via: map[stop]arrival{start: {}}}
	for i := 0; i < len(r.stops) && c.meter.Err() == nil; i++ {
		at := r.stops[i]
		if at.done && c.has(at.node, d.target) {
			return r, at, true
		}
		for _, move := range c.movesOf(at.node) {
			next := stop{move.To, at.done}
			if !c.hides(d.operand, move.Label()) {
				if next.done = true; at.done || move.Label() != d.label {
					continue
				}
			}
			if _, seen := r.via[next]; !seen && usable(hop{at.node, move}) {
				r.via[next], r.stops = arrival{at, move.Label()}, append(r.stops, next)
			}
		}
	}
	return r, stop{}, false
}

func (r route) pathTo(end stop) []hop {
	var path []hop
	for ; end != r.stops[0]; end = r.via[end].from {
		path = append(path, hop{r.via[end].from.node, mts.Maybe(r.via[end].label, end.node)})
	}
	slices.Reverse(path)
	return path
}
