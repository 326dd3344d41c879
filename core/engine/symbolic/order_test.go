package symbolic

import "testing"

func TestArrangeFindsAChainInAShuffle(t *testing.T) {
	chain := []int{4, 0, 7, 2, 8, 5, 1, 6, 3}
	var groups [][]int
	for i := range len(chain) - 1 {
		groups = append(groups, chain[i:i+2])
	}
	if place := arrange(len(chain), groups, func() {}); span(groups, place) != len(groups) {
		t.Errorf("the places are %v", place)
	}
}
