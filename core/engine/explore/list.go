package explore

import (
	"math/bits"

	"mayhap/core/engine/explore/internal/memory"
	"mayhap/core/internal/budget"
	"mayhap/internal/hugepage"
)

// A segment of a list has up to a page for each worker to fault in, within these bounds.
const (
	pageBytes          = 2 << 20
	minPages, maxPages = 2, 16
)

// list is a sequence of records of equal width. It grows by segments, so it
// never holds two copies of itself. The first segment starts small.
type list[T memory.Element] struct {
	meter    budget.Meter
	pool     *pool
	segments []memory.Array[T]
	width    int
	shift    uint // a full segment has 1<<shift records
	len, cap int
}

func newList[T memory.Element](k *walk, width int) list[T] {
	// With a page for each item of a record, a segment is a whole number of pages.
	pages := clamp(max(k.pool.size, width), minPages, maxPages)
	records := max(pages*pageBytes/(width*memory.SizeOf[T]()), 1)
	shift := uint(bits.Len(uint(records)) - 1)
	return list[T]{meter: k.meter, pool: &k.pool, width: width, shift: shift, segments: make([]memory.Array[T], 1)}
}

func (l *list[T]) at(i int) []T {
	start := i & (1<<(l.shift&63) - 1) * l.width
	return l.segments[i>>(l.shift&63)].Items[start : start+l.width : start+l.width]
}

// span gives the records from one up to another, or up to the end of the segment.
func (l *list[T]) span(from, to int) []T {
	items := l.segments[from>>l.shift].Items[from&(1<<l.shift-1)*l.width:]
	return items[:min(len(items), (to-from)*l.width)]
}

// extend adds n zero records. Slices of the list are invalid afterwards.
func (l *list[T]) extend(n int) error {
	for full := 1 << l.shift; l.cap < l.len+n; {
		records := min(max(4*l.cap, n, 16), full)
		segment, err := memory.New[T](l.meter, records*l.width)
		if err != nil {
			return err
		}
		l.touch(segment.Items)
		if l.cap < full {
			copy(segment.Items, l.segments[0].Items[:l.len*l.width])
			l.segments[0].Free(l.meter)
			l.segments[0], l.cap = segment, records
		} else {
			l.segments, l.cap = append(l.segments, segment), l.cap+full
		}
	}
	l.len += n
	return nil
}

// touch shares the page faults of a large segment among the workers.
func (l *list[T]) touch(items []T) {
	perPage := pageBytes / memory.SizeOf[T]()
	if len(items) > perPage {
		l.pool.run((len(items)+perPage-1)/perPage, true, func(_, page int) {
			memory.Touch(items[page*perPage : min((page+1)*perPage, len(items))])
		})
	}
}

// write overwrites records, starting with record i.
func (l *list[T]) write(i int, items []T) {
	for len(items) > 0 {
		n := copy(l.span(i, l.len), items)
		i, items = i+n/l.width, items[n:]
	}
}

func (l *list[T]) append(items []T) error {
	end := l.len
	if err := l.extend(len(items) / l.width); err != nil {
		return err
	}
	l.write(end, items)
	return nil
}

// gather copies the list to one slice on the heap. If last is set it frees each
// segment once copied, so the two are never in memory, or in the budget, together.
func (l *list[T]) gather(last bool) []T {
	for i := 0; last && i < len(l.segments); i++ {
		l.segments[i].Disown(l.meter)
	}
	all := hugepage.Make[T](l.len*l.width, l.len*l.width)
	l.pool.run(len(l.segments), len(l.segments) > 1, func(_, i int) {
		copy(all[i<<l.shift*l.width:], l.segments[i].Items)
		if last {
			l.segments[i].Free(budget.Meter{})
		}
	})
	return all
}

// freeBefore frees the last segment that lies wholly before record i, for a reader that goes once through the list.
func (l *list[T]) freeBefore(i int) {
	if before := i >> l.shift; before > 0 {
		l.segments[before-1].Free(l.meter)
	}
}

func (l *list[T]) free() {
	for i := range l.segments {
		l.segments[i].Free(l.meter)
	}
}
