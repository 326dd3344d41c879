package kripke

import (
	"math/bits"
	"strconv"

	"mayhap/core/mts"
)

// Variable is a boolean, a bounded integer or an enumeration. A state holds
// the index of its value, from 0. That of true is 1.
type Variable struct {
	// Name is dotted.
	Name string
	// IsBoolean is set for a variable that was declared with no type.
	IsBoolean bool
	// Least is the integer of index 0, and Size the number of values.
	Least, Size int
	// Members names the values of an enumeration.
	Members []string
}

// Boolean gives a variable of MC2's own kind.
func Boolean(name string) Variable { return Variable{Name: name, IsBoolean: true, Size: 2} }

// Width is how many bits hold the index of a value.
func (v *Variable) Width() int { return bits.Len(uint(v.Size - 1)) }

// Text writes a value.
func (v *Variable) Text(value mts.State) string {
	switch {
	case v.IsBoolean:
		return strconv.FormatBool(value != 0)
	case v.Members != nil:
		return v.Members[value]
	}
	return strconv.Itoa(v.Least + int(value))
}

// assigning writes an assignment as a rule would.
func (v *Variable) assigning(value mts.State) string {
	switch {
	case !v.IsBoolean:
		return v.Name + " := " + v.Text(value)
	case value == 0:
		return "!" + v.Name
	}
	return v.Name
}

// field is where a packed state holds a variable.
type field struct {
	word  int32
	shift uint8
	mask  uint64
}

// layOut gives each variable a field inside one word.
func layOut(variables []Variable) (fields []field, words int) {
	const wordBits = 64
	word, used := 0, 0
	for _, v := range variables {
		if used+v.Width() > wordBits {
			word, used = word+1, 0
		}
		fields = append(fields, field{int32(word), uint8(used), 1<<v.Width() - 1})
		used += v.Width()
	}
	return fields, word + 1
}

func (f field) get(state []uint64) mts.State { return mts.State(state[f.word] >> f.shift & f.mask) }

func (f field) set(state []uint64, value mts.State) {
	state[f.word] = state[f.word]&^(f.mask<<f.shift) | uint64(value)<<f.shift
}
