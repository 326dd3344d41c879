// Package intern numbers things from 0, in the order in which they are first met. A
// construction that numbers its states this way can use the table as its queue too.
// It imports only hugepage.
package intern

// Number is a type whose values number things from 0.
type Number interface{ ~int | ~int32 | ~uint32 }

// Keys numbers comparable keys. The zero value is empty.
type Keys[K comparable, N Number] struct {
	keys    []K
	numbers map[K]N
}

// Number gives the number of a key, and reports whether the key is new.
func (t *Keys[K, N]) Number(key K) (number N, fresh bool) {
	if number, known := t.numbers[key]; known {
		return number, false
	}
	if t.numbers == nil {
		t.numbers = map[K]N{}
	}
	number = N(len(t.keys))
	t.numbers[key] = number
	t.keys = append(t.keys, key)
	return number, true
}

// Of is Number for a caller that does not care whether the key is new.
func (t *Keys[K, N]) Of(key K) N {
	number, _ := t.Number(key)
	return number
}

// Add is Number for a caller that cares only whether the key is new. It makes the table a graph.Set.
func (t *Keys[K, N]) Add(key K) bool {
	_, fresh := t.Number(key)
	return fresh
}

// Find gives the number of a key, if it has one.
func (t *Keys[K, N]) Find(key K) (number N, known bool) {
	number, known = t.numbers[key]
	return number, known
}

// Key gives the key with a number.
func (t *Keys[K, N]) Key(number N) K { return t.keys[number] }

// All lists the keys by number. The caller must not change the list.
func (t *Keys[K, N]) All() []K { return t.keys }

// Len counts the keys.
func (t *Keys[K, N]) Len() int { return len(t.keys) }
