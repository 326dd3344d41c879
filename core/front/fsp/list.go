package fsp

// chunkBits sizes the chunks of a list: 65,536 items.
const chunkBits = 16

// list is a growing array in chunks. It never copies a large block, so its memory
// grows gradually, which is what the budget watches, and leaves no garbage.
type list[T any] struct {
	chunks [][]T
	len    int
}

func (l *list[T]) at(i int) *T { return &l.chunks[i>>chunkBits][i&(1<<chunkBits-1)] }

func (l *list[T]) push(item T) {
	last := l.len >> chunkBits
	switch {
	case l.chunks == nil:
		l.chunks = [][]T{nil}
	case last == len(l.chunks):
		l.chunks = append(l.chunks, make([]T, 0, 1<<chunkBits))
	}
	l.chunks[last] = append(l.chunks[last], item)
	l.len++
}

func (l *list[T]) pop() T {
	item := *l.at(l.len - 1)
	l.len--
	last := l.len >> chunkBits
	l.chunks[last] = l.chunks[last][:len(l.chunks[last])-1]
	return item
}
