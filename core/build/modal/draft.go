package modal

import (
	"slices"

	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// draft is a set of states with requirements that may be impossible to meet.
type draft struct {
	needs   []need
	options []mts.Move
	// doomed lists the states that have no implementation, in the order in which that was found.
	doomed []mts.State
	// cause gives for each of them its unmet need, or noNeed.
	cause map[mts.State]int
}

// need is a requirement, with its options in options[start:end].
type need struct {
	from       mts.State
	start, end int32
	// operand and index say which requirement of which operand it stands for.
	operand, index int32
}

const noNeed = -1

func (d *draft) optionsOf(n need) []mts.Move { return d.options[n.start:n.end] }

// require adds a need whose options are those appended since the last one.
func (d *draft) require(from mts.State, operand, index int) {
	n := need{from: from, end: int32(len(d.options)), operand: int32(operand), index: int32(index)}
	if len(d.needs) > 0 {
		n.start = d.needs[len(d.needs)-1].end
	}
	if d.needs = append(d.needs, n); n.start == n.end {
		d.doom(from, len(d.needs)-1)
	}
}

func (d *draft) doom(s mts.State, cause int) {
	if d.cause == nil {
		d.cause = map[mts.State]int{}
	}
	if !d.isDoomed(s) {
		d.cause[s], d.doomed = cause, append(d.doomed, s)
	}
}

func (d *draft) isDoomed(s mts.State) bool {
	_, doomed := d.cause[s]
	return doomed
}

// prune dooms each state with a need whose options all lead to doomed states, to a fixpoint, in linear time.
func (d *draft) prune(states int) {
	if len(d.doomed) == 0 {
		return
	}
	left := make([]int32, len(d.needs))
	head, next, owner := make([]int32, states), make([]int32, len(d.options)), make([]int32, len(d.options))
	for k, n := range d.needs {
		left[k] = n.end - n.start
		for i := n.start; i < n.end; i++ {
			if to := d.options[i].To; to != mts.Error {
				owner[i], next[i], head[to] = int32(k), head[to], i+1
			}
		}
	}
	for i := 0; i < len(d.doomed); i++ {
		for option := head[d.doomed[i]]; option != 0; option = next[option-1] {
			k := owner[option-1]
			if left[k]--; left[k] == 0 {
				d.doom(d.needs[k].from, int(k))
			}
		}
	}
}

// survivors gives the options of a need that are left after pruning.
func (d *draft) survivors(n need) []mts.Move {
	var options []mts.Move
	for _, option := range d.optionsOf(n) {
		if !d.isDoomed(option.To) {
			options = append(options, option)
		}
	}
	return options
}

// blame follows unmet needs from a doomed state to one that was doomed from the
// first, and gives that with the labels on the way. Each option of such a need was doomed earlier.
func (d *draft) blame(s mts.State) (end mts.State, labels []mts.Label) {
	when := make(map[mts.State]int, len(d.doomed))
	for i, doomed := range d.doomed {
		when[doomed] = i
	}
	for d.cause[s] != noNeed && len(d.optionsOf(d.needs[d.cause[s]])) > 0 {
		option := slices.MinFunc(d.optionsOf(d.needs[d.cause[s]]), func(a, b mts.Move) int { return when[a.To] - when[b.To] })
		s, labels = option.To, append(labels, option.Label())
	}
	return s, labels
}

// pairs numbers pairs of states from 0.
type pairs struct {
	list    [][2]mts.State
	numbers map[[2]mts.State]mts.State
}

func (p *pairs) number(pair [2]mts.State) mts.State {
	s, ok := p.numbers[pair]
	if !ok {
		if p.numbers == nil {
			p.numbers = map[[2]mts.State]mts.State{}
		}
		s = mts.State(len(p.list))
		p.numbers[pair], p.list = s, append(p.list, pair)
	}
	return s
}

// operands are two models with their labels matched up.
type operands struct {
	models  [2]*mts.System
	b       *mts.Builder
	joint   [2][]mts.Label // each model's labels in b
	partner [2][]mts.Label // each model's labels in the other
	pairs   pairs
}

func newOperands(one, other *mts.System) operands {
	b := mts.NewBuilder()
	return operands{
		models: [2]*mts.System{one, other}, b: b, joint: [2][]mts.Label{labelsIn(b, one), labelsIn(b, other)},
		partner: [2][]mts.Label{subsets.Translate(one, other), subsets.Translate(other, one)},
	}
}

// partners gives the other side's moves on the action of a move.
func (o *operands) partners(pair [2]mts.State, side int, move mts.Move) []mts.Move {
	return o.models[1-side].MovesOn(pair[1-side], o.partner[side][move.Label()])
}

// ordered makes a pair of one side's state and the other's.
func ordered(side int, own, other mts.State) [2]mts.State {
	if side == 0 {
		return [2]mts.State{own, other}
	}
	return [2]mts.State{other, own}
}
