package explore

// Whether a successor is new is as good as random, and a branch that is predicted wrongly costs more than a whole
// probe that hits the cache. So the inner loops compute their decisions, in three ways:
//
//   - to filter a list, write every item at the end of those kept, and add bit(wanted) to their count;
//   - to select a value, use choose;
//   - to treat a few items of a batch apart, give each a bit in a word, and then visit the bits that
//     are set. TrailingZeros finds the lowest, and x &= x-1 clears it.

// bit is 1 for true and 0 for false, and compiles to no branch.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// choose gives yes or no by a mask, since the compiler keeps an if as a branch when the result leads to a load.
func choose[T ~uint32 | ~uintptr](condition bool, yes, no T) T {
	return no ^ (no^yes)&-T(bit(condition))
}

// inOneTo reports 1 <= x <= most with one comparison: 0 wraps round to the largest number.
func inOneTo(most, x uint64) bool { return x-1 < most }

// equal compares a state with the start of b.
func equal(a, b []uint64) bool {
	var differ uint64
	for i, word := range a {
		differ |= word ^ b[i]
	}
	return differ == 0
}

// copyState is copy for a few words, where a call would cost more than they do.
func copyState(to, from []uint64) {
	for i, word := range from { //nolint:staticcheck // copy is that call
		to[i] = word
	}
}
