package examples_test

import (
	"fmt"
	"testing"

	"mayhap/core"
	"mayhap/examples"
)

func TestPuzzlesAreSolvedAndTheirSolutionsReplay(t *testing.T) {
	for _, c := range []struct {
		example string
		defines map[string]int
		want    string // the states, the moves of the solution and the verdicts
	}{
		{"river", nil, "16 7 true true false"},
		{"star", nil, "1023 9 true true true"},
		{"jugs", nil, "33 6 true true false"},
		{"frogs", nil, "72 15 true true false"},
		{"frogs", map[string]int{"N": 10}, "22041 120 true true false"},
	} {
		example, _ := examples.Find(c.example)
		doc, _ := core.Parse(t.Context(), core.NewFile(example.File, example.Text), core.Options{Defines: c.defines})
		m, err := doc.Model(t.Context(), "")
		if err != nil {
			t.Fatal(err)
		}
		r, err := m.Check(t.Context(), m.DeclaredChecks(), core.CheckOptions{})
		if err != nil {
			t.Fatal(err)
		}
		solution := r[0].Run
		if got := fmt.Sprint(r[0].States, " ", len(solution.Prefix), " ", r[0].Verdict, " ", r[1].Verdict, " ", r[2].Verdict); got != c.want {
			t.Errorf("%s: got %s, want %s", c.example, got, c.want)
		}
		atlas, err := m.Atlas(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if animation, err := core.Replay(t.Context(), atlas, solution); err != nil || len(animation.Trace()) != len(solution.Prefix) || solution.Prefix[0].Note == "" {
			t.Errorf("%s: %v does not replay: %v", c.example, solution, err)
		}
	}
}
