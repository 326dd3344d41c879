package explore

// Table numbers packed states from 0, in the order in which they are added. It
// holds no pointers, so the collector never scans it. It is for one goroutine.
type Table struct {
	words  int
	states []uint64
	slots  []uint64 // the top half of a hash, then one more than a number
}

// NewTable makes an empty table of states that have so many words, at least one.
func NewTable(words int) *Table { return &Table{words: words, slots: make([]uint64, firstSlots)} }

// Len counts the states.
func (t *Table) Len() int { return len(t.states) / t.words }

// State gives state number n. The caller must not change it.
func (t *Table) State(n int) []uint64 { return t.states[n*t.words : (n+1)*t.words : (n+1)*t.words] }

// Find gives the number of a state, if it has one.
func (t *Table) Find(state []uint64) (n int, ok bool) {
	entry := t.slots[t.slot(hashOf(state), state)]
	return int(uint32(entry)) - 1, entry != 0
}

// Add gives the number of a state, and reports whether it is new. The table keeps its own copy.
func (t *Table) Add(state []uint64) (n int, fresh bool) {
	hash := hashOf(state)
	i := t.slot(hash, state)
	if entry := t.slots[i]; entry != 0 {
		return int(uint32(entry)) - 1, false
	}
	n = t.Len()
	t.slots[i], t.states = hash>>32<<32|uint64(n+1), append(t.states, state...)
	if 3*n > 2*len(t.slots) {
		grown := make([]uint64, 2*len(t.slots))
		rehash(t.slots, grown)
		t.slots = grown
	}
	return n, true
}

// slot finds where a state is, or would go.
func (t *Table) slot(hash uint64, state []uint64) int {
	i := home(hash, len(t.slots))
	for range t.slots {
		entry := t.slots[i]
		if entry == 0 || entry>>32 == hash>>32 && equal(state, t.State(int(uint32(entry))-1)) {
			return i
		}
		i = following(i, len(t.slots))
	}
	panic(tableFull)
}
