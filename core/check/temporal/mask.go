package temporal

import "math/bits"

// stateMask is a set of an automaton's states, with the silent one.
type stateMask uint32

const maskBits = 32

// maskStep is what one letter does to sets of states.
type maskStep struct {
	// after gives the successors, and before the predecessors within the same accepting component.
	after, before relation
}

// relation keeps its loops apart, since most letters leave most states where they are.
type relation struct {
	loops, leaving stateMask
	targets        [maskBits]stateMask
}

func (r *relation) add(from, to int32) {
	if from == to {
		r.loops |= 1 << from
	} else {
		r.leaving |= 1 << from
		r.targets[from] |= 1 << to
	}
}

func (r *relation) image(set stateMask) stateMask {
	result := set & r.loops
	for rest := set & r.leaving; rest != 0; rest &= rest - 1 {
		result |= r.targets[bits.TrailingZeros32(uint32(rest))%maskBits]
	}
	return result
}
