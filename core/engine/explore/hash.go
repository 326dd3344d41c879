package explore

import "math/bits"

const (
	golden    = 0x9e3779b97f4a7c15
	scrambler = 0xd6e8feb86659fd93

	// The inverses are modulo 2^64.
	goldenInverse    = 0xf1de83e19937733d
	scramblerInverse = 0xcfee444d8b59a89b
)

// scramble is a bijection that keeps 0, so a word's hash can stand for the word.
func scramble(x uint64) uint64 {
	x *= golden
	x = (x ^ x>>32) * scrambler
	return x ^ x>>32
}

func unscramble(x uint64) uint64 {
	x = (x ^ x>>32) * scramblerInverse
	return (x ^ x>>32) * goldenInverse
}

func hashOf(state []uint64) uint64 {
	if len(state) == 1 {
		return scramble(state[0])
	}
	hash := uint64(scrambler)
	for _, word := range state {
		high, low := bits.Mul64(hash^word, golden)
		hash = high ^ low
	}
	hash *= scrambler
	return hash ^ hash>>32
}

func equal(a, b []uint64) bool {
	var differ uint64
	for i, word := range a {
		differ |= word ^ b[i]
	}
	return differ == 0
}

// bit is 1 for true, and compiles to no branch.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// resize gives a slice of length n with any contents.
func resize[T element](items []T, n int) []T {
	if cap(items) < n {
		return make([]T, n, n+n/4)
	}
	return items[:n]
}
