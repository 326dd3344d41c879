package subsets_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func TestAClosureIsWhatRepeatedHiddenStepsReach(t *testing.T) {
	var closer subsets.Closer
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{States: 8, Maybe: true, Tau: true, Error: true}).Draw(t, "m")
		states := rapid.SliceOf(rapid.Custom(func(t *rapid.T) mts.State {
			return mts.State(rapid.IntRange(-1, m.NumStates()-1).Draw(t, "state"))
		})).Draw(t, "states")
		along := subsets.Along(rapid.Bool().Draw(t, "required"))
		want := states
		for range m.NumStates() + 1 {
			want = subsets.Union(want, subsets.After(m, want, mts.Tau, along))
		}
		if got := subsets.Close(m, states, along); !slices.Equal(got, want) {
			t.Fatalf("Close gives %v, want %v", got, want)
		}
		if got := closer.Close(m, states, along); !slices.Equal(got, want) {
			t.Fatalf("a Closer gives %v, want %v", got, want)
		}
	})
}

func TestAConstructionNumbersItsSetsBreadthFirst(t *testing.T) {
	m := mtstest.Parse("0 a 1; 0 a 2; 1 b 0; 2 b 2")
	determinise := func(ctx context.Context) (*mts.System, error) {
		c := subsets.NewConstruction[mts.State](m.Alphabet()...)
		initial := c.State([]mts.State{0})
		err := c.Run(ctx, "determinising", func(from mts.State, set []mts.State) error {
			for _, label := range subsets.Labels(m, set) {
				c.Add(from, mts.Required(label, c.State(subsets.After(m, set, label, subsets.Possible))))
			}
			return nil
		})
		return c.Build(initial), err
	}
	got, err := determinise(t.Context())
	if want := "0 a 1; 1 b 2; 2 a 1; 2 b 3; 3 b 3"; err != nil || mtstest.Format(got) != want {
		t.Errorf("got %s and %v, want %s", mtstest.Format(got), err, want)
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := determinise(stopped); err == nil {
		t.Error("a stopped construction gives no error")
	}
}
