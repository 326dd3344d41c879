package intern

import (
	"slices"
	"testing"
)

func TestNoProbeSpinsInAFullTable(t *testing.T) {
	defer func() {
		if failure := recover(); failure != tableFull {
			t.Errorf("got %v", failure)
		}
	}()
	full := Lists[int, int]{slots: slices.Repeat([]slot{{hash: 1, count: 1}}, fewestSlots)}
	full.probe(2, nil)
}
