package graph

// Rows is a list of items for each of the numbers from 0, in two flat arrays: compressed sparse rows.
type Rows[T any] struct {
	// First has an entry for each row and one more. Row r is Items[First[r]:First[r+1]].
	First []uint32
	Items []T
}

// Len counts the rows.
func (r Rows[T]) Len() int { return len(r.First) - 1 }

// Row gives the items of a row. The caller must not change them.
func (r Rows[T]) Row(row int) []T { return r.Items[r.First[row]:r.First[row+1]] }

// Group sorts items into rows by counting, and keeps their order within a row. Grouping
// edges by their targets gives the predecessors of each node. It calls list twice, to
// count and then to place, and list must add the same items both times or fail.
func Group[T any](rows int, list func(add func(row int, item T)) error) (Rows[T], error) {
	// Row r is counted two places up. The sums then put its start one place up, and
	// filling the row moves that on to its end, which is where row r+1 starts.
	first := make([]uint32, rows+2)
	if err := list(func(row int, _ T) { first[row+2]++ }); err != nil {
		return Rows[T]{}, err
	}
	for i := 1; i < len(first); i++ {
		first[i] += first[i-1]
	}
	items := make([]T, first[rows+1])
	err := list(func(row int, item T) {
		items[first[row+1]] = item
		first[row+1]++
	})
	return Rows[T]{first[:rows+1], items}, err
}
