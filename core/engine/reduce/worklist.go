package reduce

import "math/bits"

// worklist holds the blocks that wait for work, and gives out the cheapest first,
// to within a factor of two. A costly block thus waits until a long chain of
// cheap splits has run out, rather than being visited after each of them.
type worklist struct {
	buckets [bits.UintSize][]block
	filled  uint // a bit for each bucket that is not empty
}

func (a *worklist) push(b block, cost int) {
	i := bits.Len(uint(cost))
	a.buckets[i] = append(a.buckets[i], b)
	a.filled |= 1 << i
}

func (a *worklist) pop() (b block, ok bool) {
	if a.filled == 0 {
		return 0, false
	}
	i := bits.TrailingZeros(a.filled)
	last := len(a.buckets[i]) - 1
	b, a.buckets[i] = a.buckets[i][last], a.buckets[i][:last]
	if last == 0 {
		a.filled &^= 1 << i
	}
	return b, true
}
