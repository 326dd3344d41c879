package explore

import (
	"encoding/binary"
	"math"
	"math/bits"

	"mayhap/core/engine/explore/internal/memory"
	"mayhap/core/internal/budget"
)

const (
	lineBytes = lineSlots * slotBytes
	// An entry ends in distanceBits that hold one more than its distance from home, so that 0 is an empty slot.
	distanceBits = 4
	maxDistance  = 1<<distanceBits - 2
	// A table grows by remainderGrowth, and so is seven tenths full on average.
	remainderGrowth = 1.4
)

// remainderTable is a set of hashes that keeps of each only what its place does not imply, after Cleary's compact
// hash tables (1984). A hash's low bits chose this table. The rest, scaled to the number of cache lines, choose its
// home. The hashes with one home are a short range, so a few low bits tell them apart: those are the remainder.
// An entry is a remainder and its distance in lines from home, in as few whole bytes as that takes.
type remainderTable struct {
	// shard is the low bits of every hash here, and there are shardBits of them and restBits more.
	shard               uint64
	shardBits, restBits uint

	lines         memory.Array[byte]
	homes         int
	remainderMask uint64
	entryBytes    int
	entryMask     uint64
	used          int
	// far has the few hashes that found no slot within maxDistance of home.
	far map[uint64]bool
	_   [64]byte // keeps neighbours off each other's cache lines
}

func newRemainderTables(count int, hashBits uint) []remainderTable {
	tables, shardBits := make([]remainderTable, count), uint(bits.Len(uint(count-1)))
	for s := range tables {
		tables[s] = remainderTable{shard: uint64(s), shardBits: shardBits, restBits: hashBits - shardBits}
	}
	return tables
}

// emptyWith gives a table for the same hashes that has so many homes, and no memory yet.
func (t *remainderTable) emptyWith(homes int) remainderTable {
	remainderBits := max(int(t.restBits)-(bits.Len(uint(homes))-1), 0)
	entryBytes := (remainderBits + distanceBits + 7) / 8
	return remainderTable{
		shard: t.shard, shardBits: t.shardBits, restBits: t.restBits,
		homes: homes, remainderMask: 1<<remainderBits - 1,
		entryBytes: entryBytes, entryMask: math.MaxUint64 >> (wordBits - 8*entryBytes),
	}
}

func (t *remainderTable) hasRoom(entries int) bool {
	return t.homes > 0 && hasRoom(t.homes*(lineBytes/t.entryBytes), entries)
}

// reserve makes room for so many entries in all.
func (t *remainderTable) reserve(meter budget.Meter, entries int) error {
	if t.hasRoom(entries) {
		return nil
	}
	// The tables start at staggered sizes, so the bytes for each state stay level as they grow.
	stagger := math.Pow(remainderGrowth, float64(t.shard)/float64(uint(1)<<t.shardBits))
	grown := t.emptyWith(max(t.homes, int(firstSlots*stagger)))
	for !grown.hasRoom(entries) {
		grown = t.emptyWith(int(float64(grown.homes) * remainderGrowth))
	}
	lines, err := memory.New[byte](meter, (grown.homes+maxDistance)*lineBytes)
	if err != nil {
		return err
	}
	memory.Touch(lines.Items)
	grown.lines = lines
	t.each(func(hash uint64) { grown.add(hash) })
	t.lines.Free(meter)
	*t = grown
	return nil
}

func (t *remainderTable) homeOf(hash uint64) int {
	home, _ := bits.Mul64(hash>>(t.shardBits&63)<<((wordBits-t.restBits)&63), uint64(t.homes))
	return int(home)
}

// entryAt reads the entry that starts at a byte of a line. It never loads from the next line.
func (t *remainderTable) entryAt(line *[lineBytes]byte, at int) uint64 {
	from := min(at, lineBytes-slotBytes)
	return binary.LittleEndian.Uint64(line[from:]) >> (8 * (at - from) & 63) & t.entryMask
}

func (t *remainderTable) line(i int) *[lineBytes]byte {
	return (*[lineBytes]byte)(t.lines.Items[i*lineBytes:])
}

// add reports whether a hash is new.
func (t *remainderTable) add(hash uint64) bool {
	home := t.homeOf(hash)
	entry := hash >> (t.shardBits & 63) & t.remainderMask << distanceBits
	for distance := range maxDistance + 1 {
		entry++
		line := t.line(home + distance)
		for at := 0; at+t.entryBytes <= lineBytes; at += t.entryBytes {
			switch t.entryAt(line, at) {
			case entry:
				return false
			case 0:
				from := min(at, lineBytes-slotBytes)
				binary.LittleEndian.PutUint64(line[from:], binary.LittleEndian.Uint64(line[from:])|entry<<(8*(at-from)))
				t.used++
				return true
			}
		}
	}
	if t.far[hash] {
		return false
	}
	if t.far == nil {
		t.far = map[uint64]bool{}
	}
	t.far[hash] = true
	t.used++
	return true
}

// each gives every hash, nearly in the order of their homes in any table.
func (t *remainderTable) each(visit func(hash uint64)) {
	for i := range len(t.lines.Items) / lineBytes {
		line := t.line(i)
		for at := 0; at+t.entryBytes <= lineBytes && t.entryAt(line, at) != 0; at += t.entryBytes {
			entry := t.entryAt(line, at)
			least := t.leastAt(i - int(entry%(1<<distanceBits)-1))
			rest := least + (entry>>distanceBits-least)&t.remainderMask
			visit(rest<<t.shardBits | t.shard)
		}
	}
	for hash := range t.far {
		visit(hash)
	}
}

// leastAt gives the start of the range of hashes, without their shard's bits, that have a home.
func (t *remainderTable) leastAt(home int) uint64 {
	high, low := bits.Mul64(uint64(home), 1<<t.restBits)
	quotient, remainder := bits.Div64(high, low, uint64(t.homes))
	return quotient + uint64(bit(remainder > 0))
}

// fetch starts to load the homes of the first batch of some hashes.
func (t *remainderTable) fetch(hashes []uint64) {
	var addresses [probeBatch]uintptr
	hashes = hashes[:min(len(hashes), probeBatch)]
	for i, hash := range hashes {
		addresses[i] = memory.Address(&t.line(t.homeOf(hash))[0])
	}
	memory.Prefetch(addresses[:len(hashes)])
}
