package explore

import (
	"math"
	"math/bits"

	"mayhap/core/engine/explore/internal/memory"
	"mayhap/core/internal/budget"
	"mayhap/internal/hugepage"
)

const (
	// A shard doubles when it would be more than loadTop/loadBottom full.
	loadTop, loadBottom = 5, 6
	// lineSlots is how many slots fill a cache line.
	lineSlots  = 8
	slotBytes  = 8
	firstSlots = 2 * lineSlots
	// Shards double a class at a time, a shard to a worker. The classes' sizes are
	// staggered, so the bytes for each state stay level as the table grows.
	shardClasses = 8
	maxShards    = 16 * shardClasses
	// probeBatch is how many lines are fetched while as many are probed.
	probeBatch = 32
)

// tableFull is the panic of a probe that has been all round its table. Tables grow
// before they fill, so it is a fault of ours, and better reported than spun on.
const tableFull = "explore: a hash table is full"

// shard is a part of the table of visited states that one worker at a time owns,
// so it needs no atomic operation. It is probed linearly, and 0 is an empty slot.
// An entry's home is the start of a cache line, where nearly all are found by
// comparing the whole line with no branch. Homes follow the order of the entries'
// top halves, so growing is a sequential pass.
type shard struct {
	slots memory.Array[uint64]
	used  int
	// size is the number of slots before rounding.
	size float64
	_    [64]byte // keeps neighbours off each other's cache lines
}

// line is the slots of one cache line. They fill from the front.
type line [lineSlots]uint64

func lineOf(slots []uint64, hash uint64) *line { return (*line)(slots[home(hash, len(slots)):]) }

// nearest is the least difference between an entry and x, which is 0 if x is there.
func (l *line) nearest(x uint64) uint64 {
	return min(l[0]^x, l[1]^x, l[2]^x, l[3]^x, l[4]^x, l[5]^x, l[6]^x, l[7]^x)
}

// overflow is the address of the next line if this one is full, and otherwise its own.
func (l *line) overflow() uintptr {
	return memory.Address(&l[0]) + uintptr(bit(l[lineSlots-1] != 0))*lineSlots*slotBytes
}

// vacancy is the first free slot, or the last slot of a full line. It is a binary search.
func (l *line) vacancy() int {
	i := 4 * bit(l[3] != 0)
	i += 2 * bit(l[(i+1)%lineSlots] != 0)
	return i + bit(l[i%lineSlots] != 0)
}

// newShards gives shards in equal classes, each class with a size of its own. A class has a shard
// for each worker, and their number is a power of two, so that a hash's low bits choose one.
func newShards(workers int) []shard {
	perClass := clamp(1<<bits.Len(uint(workers-1)), 2, maxShards/shardClasses)
	shards := make([]shard, shardClasses*perClass)
	for i := range shards {
		shards[i].size = firstSlots * math.Exp2(float64(i/perClass)/shardClasses)
	}
	return shards
}

// home scales the top half of an entry to the number of slots, and goes back to the start of that line.
func home(entry uint64, slots int) int { return int(entry>>32*uint64(slots)>>32) &^ (lineSlots - 1) }

func hasRoom(slots, entries int) bool { return entries*loadBottom <= slots*loadTop }

// wholePages rounds a number of slots to whole lines or, if large enough, to whole huge pages.
func wholePages(size float64) int {
	unit := lineSlots
	if pageSlots := hugepage.Size / slotBytes; pageSlots > 0 && int(size) > pageSlots/2 {
		unit = pageSlots
	}
	return (int(size) + unit/2) / unit * unit
}

// grownSize doubles a size until it has room for n entries.
func grownSize(size float64, n int, ample bool) float64 {
	for !hasRoom(wholePages(size), n) {
		size *= 2
	}
	// A shard that is to take a whole huge page uses all of it, which saves steps.
	for ample && slotBytes*size >= memory.MapFrom && slotBytes*size <= hugepage.Size/2 {
		size *= 2
	}
	return size
}

// growTo moves the entries to a larger table.
func (s *shard) growTo(meter budget.Meter, size float64) error {
	if size >= math.MaxUint32/2 {
		return &budget.Stopped{Reason: budget.TooLarge}
	}
	grown, err := memory.New[uint64](meter, wholePages(size))
	if err != nil {
		return err
	}
	memory.Touch(grown.Items)
	rehash(s.slots.Items, grown.Items)
	s.slots.Free(meter)
	s.slots, s.size = grown, size
	return nil
}

// rehash copies entries to a larger, empty table. Entries come nearly in the order
// of their homes, so a small window of counts says where each line is free.
func rehash(old, slots []uint64) {
	// Each search for a free slot ends, because there is a slot for every entry.
	if len(slots) < len(old) {
		panic(tableFull)
	}
	const window = 256
	var (
		counts  [window]struct{ start, used uint32 }
		entries [window + 1]uint64
	)
	for len(old) > 0 {
		n, part := 0, old[:min(window, len(old))]
		for _, entry := range part {
			entries[n] = entry
			n += bit(entry != 0)
		}
		for _, entry := range entries[:n] {
			start := home(entry, len(slots))
			count := &counts[start/lineSlots%window]
			used := choose(count.start == uint32(start), count.used, 0)
			count.start, count.used = uint32(start), min(used+1, lineSlots-1)
			// The count is only a hint: no slot before it is free.
			i := start + int(used)
			for slots[i] != 0 {
				i = following(i, len(slots))
			}
			slots[i] = entry
		}
		old = old[len(part):]
	}
}

func following(i, slots int) int {
	if i+1 == slots {
		return 0
	}
	return i + 1
}

// fetchHomes starts to load the homes of the first batch of some hashes.
func fetchHomes(slots, hashes []uint64) {
	var addresses [probeBatch]uintptr
	hashes = hashes[:min(len(hashes), probeBatch)]
	for i, hash := range hashes {
		addresses[i] = memory.Address(&slots[home(hash, len(slots))])
	}
	memory.Prefetch(addresses[:len(hashes)])
}
