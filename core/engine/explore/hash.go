package explore

import "math/bits"

// The multipliers are odd, so each has an inverse, and their bits are well mixed.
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
