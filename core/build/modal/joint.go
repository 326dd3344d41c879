package modal

import (
	"context"
	"iter"
	"slices"
	"sort"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/internal/intern"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// jointSpace is the space in which a common refinement is sought. A member is a state in the disjoint union of
// the operands. A node is a set of members that one state must all weakly refine, each with the actions
// outside its operand's alphabet hidden. Most nodes are tuples, with one member for each operand.
//
// Once the run is stopped, its methods give less than they should. Their callers ask the meter before they conclude.
type jointSpace struct {
	ctx    context.Context //nolint:containedctx // it lives for one operation
	meter  budget.Meter
	models []*mts.System
	// first[i] is the member for operand i's ERROR, and its other states follow.
	first []mts.State
	// names has the joint alphabet. own and joint translate each operand's labels from and to it.
	names      *mts.System
	own, joint [][]mts.Label

	nodes  intern.Lists[mts.State, mts.State]
	moves  map[mts.State][]mts.Move
	weak   map[memberMove][]mts.State
	closer subsets.Closer
}

type memberMove struct {
	member mts.State
	label  mts.Label
}

func newJointSpace(ctx context.Context, models []*mts.System) *jointSpace {
	j := &jointSpace{
		ctx: ctx, meter: budget.From(ctx), models: models, names: jointAlphabet(models...),
		moves: map[mts.State][]mts.Move{}, weak: map[memberMove][]mts.State{},
	}
	next := mts.State(0)
	for _, m := range models {
		j.first = append(j.first, next)
		next += mts.State(m.NumStates()) + 1
		j.own = append(j.own, subsets.Translate(j.names, m))
		j.joint = append(j.joint, subsets.Translate(m, j.names))
	}
	return j
}

func (j *jointSpace) member(operand int, s mts.State) mts.State {
	return j.first[operand] + s - mts.Error
}

func (j *jointSpace) split(member mts.State) (operand int, s mts.State) {
	operand = sort.Search(len(j.first), func(i int) bool { return j.first[i] > member }) - 1
	return operand, member - j.first[operand] + mts.Error
}

// states yields the operand and the state of each member of a node.
func (j *jointSpace) states(node mts.State) iter.Seq2[int, mts.State] {
	return func(yield func(int, mts.State) bool) {
		for _, member := range j.nodes.List(node) {
			if !yield(j.split(member)) {
				return
			}
		}
	}
}

func (j *jointSpace) has(node, member mts.State) bool {
	return slices.Contains(j.nodes.List(node), member)
}

func (j *jointSpace) root() mts.State {
	set := make([]mts.State, len(j.models))
	for i, m := range j.models {
		set[i] = j.member(i, m.Initial())
	}
	return j.nodes.Of(set)
}

func (j *jointSpace) report(nodes int) error {
	return j.meter.Report(budget.Progress{Stage: "checking consistency", States: int64(nodes)})
}

// inError lists the operands that are in ERROR at a node, and the others.
func (j *jointSpace) inError(node mts.State) (in, out []int) {
	for operand, s := range j.states(node) {
		if s == mts.Error {
			in = append(in, operand)
		} else {
			out = append(out, operand)
		}
	}
	return in, out
}

// hides reports whether an operand sees a joint label as a hidden step.
func (j *jointSpace) hides(operand int, label mts.Label) bool {
	return label == mts.Tau || j.own[operand][label] == subsets.NoLabel
}

// follow gives the members to which one may weakly move when the merge takes a label.
func (j *jointSpace) follow(member mts.State, label mts.Label) []mts.State {
	operand, s := j.split(member)
	if j.hides(operand, label) {
		label = mts.Tau
	}
	set, ok := j.weak[memberMove{member, label}]
	if !ok {
		m := j.models[operand]
		set = j.closer.Close(m, []mts.State{s}, subsets.Possible)
		if label != mts.Tau {
			set = j.closer.WeaklyAfter(m, set, j.own[operand][label], subsets.Possible)
		}
		for i := range set {
			set[i] = j.member(operand, set[i])
		}
		j.weak[memberMove{member, label}] = set
	}
	return set
}

// movesOf gives the moves that all the members of a node can follow, by label.
func (j *jointSpace) movesOf(node mts.State) []mts.Move {
	moves, ok := j.moves[node]
	if ok {
		return moves
	}
	for _, label := range j.offered(node) {
		for _, set := range j.outcomes(node, func(member mts.State) []mts.State { return j.follow(member, label) }) {
			if j.meter.Err() != nil {
				return nil
			}
			if to := j.nodes.Of(set); label != mts.Tau || to != node {
				moves = append(moves, mts.Maybe(label, to))
			}
		}
	}
	j.moves[node] = moves
	return moves
}

// offered gives the joint labels that some member can take, at once or after hidden steps.
func (j *jointSpace) offered(node mts.State) []mts.Label {
	var labels []mts.Label
	for _, member := range j.nodes.List(node) {
		for _, near := range j.follow(member, mts.Tau) {
			operand, s := j.split(near)
			for _, move := range j.models[operand].Moves(s) {
				labels = append(labels, j.joint[operand][move.Label()])
			}
		}
	}
	return subsets.Set(labels)
}

// outcomes gives the sets that come of picking one target for each member of a node, smallest first.
func (j *jointSpace) outcomes(node mts.State, targetsOf func(member mts.State) []mts.State) [][]mts.State {
	sets := [][]mts.State{nil}
	for _, member := range j.nodes.List(node) {
		singletons := slices.Collect(slices.Chunk(targetsOf(member), 1))
		sets = unions(j.meter, sets, singletons)
	}
	return sets
}

// obligation is a required transition of a member, in joint terms.
type obligation struct {
	operand int
	label   mts.Label
	target  mts.State
}

func (j *jointSpace) obligations(node mts.State) []obligation {
	var all []obligation
	for operand, s := range j.states(node) {
		for _, move := range j.models[operand].Moves(s) {
			if move.IsRequired() {
				all = append(all, obligation{operand, j.joint[operand][move.Label()], j.member(operand, move.To)})
			}
		}
	}
	return all
}

// serves reports whether a move meets an obligation by itself.
func (j *jointSpace) serves(move mts.Move, o obligation) bool {
	return move.Label() == o.label && j.has(move.To, o.target)
}

// position is a node on a path that an operand sees as one weak move. The
// label of the obligation is what is left to take, and so Tau once its action is behind.
type position struct {
	node mts.State
	obligation
}

// hop is a move on such a path.
type hop = graph.Hop[position, mts.Move]

func (j *jointSpace) isMet(p position) bool { return p.label == mts.Tau && j.has(p.node, p.target) }

// paths searches for the paths that meet an obligation, along the moves that are usable.
func (j *jointSpace) paths(usable func(from mts.State, move mts.Move) bool) graph.Search[position, mts.Move] {
	return graph.Search[position, mts.Move]{Edges: func(from position, visit func(mts.Move, position)) {
		for _, move := range j.movesOf(from.node) {
			to, hidden := position{move.To, from.obligation}, j.hides(from.operand, move.Label())
			if !hidden {
				to.label = mts.Tau
			}
			if (hidden || move.Label() == from.label) && usable(from.node, move) {
				visit(move, to)
			}
		}
	}}
}
