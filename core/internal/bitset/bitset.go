// Package bitset is the one set of small numbers, in a bit each. It imports nothing from the project.
package bitset

import (
	"iter"
	"math/bits"
	"slices"
)

// Index is a type whose values number things from 0.
type Index interface{ ~int | ~int32 }

// Set is a set of numbers from 0. The zero value is empty, and it grows as needed.
type Set[I Index] struct{ words []uint64 }

const wordBits = 64

// New makes an empty set with room for the numbers below n.
func New[I Index](n int) Set[I] { return Set[I]{make([]uint64, (n+wordBits-1)/wordBits)} }

// place gives the word and the bit of a number. A negative number becomes a word that no set has.
func place[I Index](i I) (word uint, bit uint64) {
	return uint(i) / wordBits, 1 << (uint(i) % wordBits)
}

// Has reports whether i is in the set. A negative number never is.
func (s Set[I]) Has(i I) bool {
	word, bit := place(i)
	return word < uint(len(s.words)) && s.words[word]&bit != 0
}

// Add puts i, which must not be negative, in the set, and reports whether it is new there.
func (s *Set[I]) Add(i I) bool {
	word, bit := place(i)
	if word >= uint(len(s.words)) {
		s.words = append(s.words, make([]uint64, int(word)+1-len(s.words))...)
	}
	fresh := s.words[word]&bit == 0
	s.words[word] |= bit
	return fresh
}

// Remove takes i out of the set, and reports whether it was there.
func (s *Set[I]) Remove(i I) bool {
	if !s.Has(i) {
		return false
	}
	word, bit := place(i)
	s.words[word] &^= bit
	return true
}

// Len counts the members.
func (s Set[I]) Len() int {
	n := 0
	for _, word := range s.words {
		n += bits.OnesCount64(word)
	}
	return n
}

// Clone gives a copy that can be changed on its own.
func (s Set[I]) Clone() Set[I] { return Set[I]{slices.Clone(s.words)} }

// All yields the members in increasing order.
func (s Set[I]) All() iter.Seq[I] {
	return func(yield func(I) bool) {
		for w, word := range s.words {
			// Subtracting one and masking clears the lowest bit that is set.
			for ; word != 0; word &= word - 1 {
				if !yield(I(w*wordBits + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Union gives a new set of the numbers in either.
func (s Set[I]) Union(other Set[I]) Set[I] {
	if len(s.words) < len(other.words) {
		s, other = other, s
	}
	union := s.Clone()
	for w, word := range other.words {
		union.words[w] |= word
	}
	return union
}

// Intersection gives a new set of the numbers in both.
func (s Set[I]) Intersection(other Set[I]) Set[I] {
	both := slices.Clone(s.words[:min(len(s.words), len(other.words))])
	for w := range both {
		both[w] &= other.words[w]
	}
	return Set[I]{both}
}

// Difference gives a new set of the numbers in s and not in other.
func (s Set[I]) Difference(other Set[I]) Set[I] {
	rest := s.Clone()
	for w := range min(len(s.words), len(other.words)) {
		rest.words[w] &^= other.words[w]
	}
	return rest
}

// IsSubset reports whether other has every member of s.
func (s Set[I]) IsSubset(other Set[I]) bool {
	for w, word := range s.words {
		if w < len(other.words) {
			word &^= other.words[w]
		}
		if word != 0 {
			return false
		}
	}
	return true
}
