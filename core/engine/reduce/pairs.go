package reduce

import "slices"

// pair packs two numbers in a word, so that lists of pairs are quick to sort and to hash. They sort by key first.
func pair(key uint32, value int32) uint64 { return uint64(key)<<32 | uint64(uint32(value)) }

func keyOf(pair uint64) uint32 { return uint32(pair >> 32) }

// takeRun appends the values of the first pairs, as far as they have the key, and gives the pairs that are left.
func takeRun[V ~int32](values []V, pairs []uint64, key uint32) ([]V, []uint64) {
	for ; len(pairs) > 0 && keyOf(pairs[0]) == key; pairs = pairs[1:] {
		values = append(values, V(pairs[0]))
	}
	return values, pairs
}

// shortSequence is the longest for which an insertion sort beats the library's.
const shortSequence = 32

// sortedSet sorts words in place and drops repeats.
func sortedSet(words []uint64) []uint64 {
	if len(words) > shortSequence {
		slices.Sort(words)
		return slices.Compact(words)
	}
	n := 0
	for _, word := range words {
		i := n
		for i > 0 && words[i-1] > word {
			i--
		}
		if i > 0 && words[i-1] == word {
			continue
		}
		for j := n; j > i; j-- {
			words[j] = words[j-1]
		}
		words[i] = word
		n++
	}
	return words[:n]
}
