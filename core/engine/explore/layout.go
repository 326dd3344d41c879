package explore

import "math/bits"

const wordBits = 64

// Field is a run of bits within one word of a packed state.
type Field struct {
	mask  uint64 // before shifting
	word  int32
	shift uint8
}

// Get reads the field. Here and elsewhere, masking a shift spares the compiler's test for one that is too large.
func (f Field) Get(state []uint64) uint64 { return state[f.word] >> (f.shift & 63) & f.mask }

// Set writes a value, which must fit, in the field.
func (f Field) Set(state []uint64, value uint64) {
	state[f.word] = state[f.word]&^(f.mask<<(f.shift&63)) | value<<(f.shift&63)
}

func (f Field) width() int { return bits.Len64(f.mask) }

// layout holds how many bits of each word of a state are taken.
type layout []int

// add places a field in the first word that has room for it.
func (l *layout) add(width int) Field {
	word := 0
	for word < len(*l) && (*l)[word]+width > wordBits {
		word++
	}
	if word == len(*l) {
		*l = append(*l, 0)
	}
	f := Field{mask: 1<<width - 1, word: int32(word), shift: uint8((*l)[word] % wordBits)}
	(*l)[word] += width
	return f
}
