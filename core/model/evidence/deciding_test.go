package evidence

import (
	"reflect"
	"testing"

	"mayhap/core/mts"
)

func TestEachMaybeStepOfARunIsListedOnce(t *testing.T) {
	a, b := Step{Action: "a"}, Step{Action: "b", Maybe: true}
	got := DecisionsAlong([]Step{a, b, a, b, b}, []mts.State{0, 1, 0, 1, 0, 2})
	want := []Decision{
		{Path: []Step{a}, Step: b, From: 1, To: 0},
		{Path: []Step{a, b, a, b}, Step: b, From: 0, To: 2},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOnlyTheFirstDecisionsAreListed(t *testing.T) {
	var listed []Decision
	for s := range mts.State(2 * MaxDeciding) {
		listed = AppendDecision(listed, Decision{From: s})
	}
	if len(listed) != MaxDeciding || listed[MaxDeciding-1].From != MaxDeciding-1 {
		t.Errorf("got %v", listed)
	}
}
