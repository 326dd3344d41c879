package explore

import (
	"slices"
	"testing"
)

func TestNoProbeSpinsInAFullTable(t *testing.T) {
	full := slices.Repeat([]uint64{1}, firstSlots)
	const hash = 7 << 32
	for name, probe := range map[string]func(){
		"words":   func() { insertWord(full, hash) },
		"numbers": func() { (&numbering{}).probe(full, &chunk{grouped: []uint64{hash}}, 0) },
		"rehash":  func() { rehash(full, make([]uint64, lineSlots)) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if failure := recover(); failure != tableFull {
					t.Errorf("got %v", failure)
				}
			}()
			probe()
		})
	}
}
