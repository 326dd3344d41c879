package mts

import "slices"

// Rows are the transitions of a whole system in their final form, for a caller
// that prepares them on several cores.
type Rows struct {
	// The moves of s are Moves[First[s]:First[s+1]], as SortRows leaves them.
	First  []uint32
	Moves  []Move
	Maybes int
	// Origins is nil, or for each move an index in OriginNames, whose first entry is "".
	Origins     []uint32
	OriginNames []string
	// Choices come from NewChoice, and have two or more options that are among the moves.
	Choices map[State][]Choice
}

// NewChoice sorts options in place, marks them maybe and drops repeats.
func NewChoice(options []Move) Choice {
	for i, option := range options {
		options[i] = Maybe(option.Label(), option.To)
	}
	slices.SortFunc(options, compareMoves)
	return slices.Compact(options)
}

// SortRows sorts consecutive rows of moves, which end at limits, and squeezes
// out repeats. It keeps limits and any origins in step, and counts the moves that
// are left and those of them that are maybe.
func SortRows(moves []Move, origins, limits []uint32) (kept, maybes int) {
	start := uint32(0)
	for row, end := range limits {
		if !strictlySorted(moves[start:end]) {
			sortRow(moves, origins, start, end)
		}
		// Without its lowest bit a key is the label and the target. Of two such moves the required one comes first.
		previous := ^uint64(0)
		for i := start; i < end; i++ {
			move := moves[i]
			if move.key()>>1 == previous {
				continue
			}
			moves[kept], previous = move, move.key()>>1
			if origins != nil {
				origins[kept] = origins[i]
			}
			maybes += int(move.tag & 1)
			kept++
		}
		limits[row], start = uint32(kept), end
	}
	return kept, maybes
}

func strictlySorted(row []Move) bool {
	for i := 1; i < len(row); i++ {
		if row[i-1].Label() >= row[i].Label() {
			return false
		}
	}
	return true
}

// shortRow is the longest row for which an insertion sort beats the library's.
const shortRow = 24

func sortRow(moves []Move, origins []uint32, start, end uint32) {
	row := moves[start:end]
	switch {
	case len(row) <= shortRow:
		for i := start + 1; i < end; i++ {
			for j := i; j > start && moves[j].key() < moves[j-1].key(); j-- {
				moves[j], moves[j-1] = moves[j-1], moves[j]
				if origins != nil {
					origins[j], origins[j-1] = origins[j-1], origins[j]
				}
			}
		}
	case origins == nil:
		slices.SortFunc(row, compareMoves)
	default:
		type named struct {
			move   Move
			origin uint32
		}
		pairs := make([]named, len(row))
		for i, move := range row {
			pairs[i] = named{move, origins[int(start)+i]}
		}
		slices.SortStableFunc(pairs, func(a, b named) int { return compareMoves(a.move, b.move) })
		for i, pair := range pairs {
			row[i], origins[int(start)+i] = pair.move, pair.origin
		}
	}
}

// BuildRows is Build for a builder that was given labels, names and ends, but no moves. It keeps the slices.
func (b *Builder) BuildRows(initial State, rows Rows) *System {
	m := b.m
	m.initial, m.first = initial, rows.First
	m.moves, m.maybes = rows.Moves, rows.Maybes
	m.origins, m.originNames = rows.Origins, rows.OriginNames
	m.choices = rows.Choices
	m.simplifyChoices()
	*b = Builder{}
	return &m
}
