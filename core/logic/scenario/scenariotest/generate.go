package scenariotest

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"mayhap/core/logic/omega"
	"mayhap/lang/fvs"
)

// Words generates short lassos over some events and one that is not declared. Each proposition may hold anywhere.
func Words(events []string, propositions ...string) *rapid.Generator[omega.Word] {
	letters := rapid.Custom(func(t *rapid.T) omega.Letter {
		letter := omega.Letter{Action: rapid.SampledFrom(append(slices.Clone(events), "")).Draw(t, "event")}
		for _, name := range propositions {
			if rapid.Bool().Draw(t, name) {
				letter.Holding = append(letter.Holding, name)
			}
		}
		return letter
	})
	return rapid.Custom(func(t *rapid.T) omega.Word {
		prefix := rapid.SliceOfN(letters, 0, 4).Draw(t, "prefix")
		return omega.Word{Prefix: prefix, Cycle: rapid.SliceOfN(letters, 1, 3).Draw(t, "cycle")}
	})
}

func formula(t *rapid.T, names []string) *fvs.Formula {
	atom := func() *fvs.Formula { return fvs.Named(rapid.SampledFrom(names).Draw(t, "name")) }
	switch rapid.IntRange(0, 9).Draw(t, "form") {
	case 5, 6:
		return fvs.Either(atom(), atom())
	case 7:
		return fvs.Negation(atom())
	case 8:
		return fvs.Both(atom(), fvs.Negation(atom()))
	case 9:
		return &fvs.Formula{Op: fvs.Implies, Operands: []*fvs.Formula{atom(), atom()}}
	}
	return atom()
}

// scenario has up to two points of its own, and up to three links of any kind, which may contradict each other.
func scenario(t *rapid.T, names []string, prefix string, outer []fvs.Point) fvs.Scenario {
	var s fvs.Scenario
	for i := range rapid.SampledFrom([]int{1, 2, 1, 2, 0}).Draw(t, "points") {
		s.Points = append(s.Points, fvs.NewPoint(fmt.Sprint(prefix, i), formula(t, names)))
	}
	var points []string
	for _, p := range slices.Concat(s.Points, outer) {
		points = append(points, p.Name.Text)
	}
	for range rapid.SampledFrom([]int{1, 2, 3, 0}).Draw(t, "links") {
		l := fvs.Link{Relation: fvs.Before}
		l.From.Text = rapid.SampledFrom(append(slices.Clone(points), fvs.Start)).Draw(t, "from")
		others := slices.DeleteFunc(append(slices.Clone(points), fvs.End), func(p string) bool { return p == l.From.Text })
		l.To.Text = rapid.SampledFrom(others).Draw(t, "to")
		bounded := l.From.Text != fvs.Start && l.To.Text != fvs.End
		if bounded {
			relations := []fvs.Relation{fvs.Before, fvs.Apart, fvs.Before, fvs.Next, fvs.Previous, fvs.Same}
			l.Relation = rapid.SampledFrom(relations).Draw(t, "relation")
		}
		if l.Relation != fvs.Same && (!bounded || rapid.Bool().Draw(t, "restricted")) {
			l.Without = formula(t, names)
		}
		s.Links = append(s.Links, l)
	}
	return s
}

// Contradiction says why a scenario is unsound within its outer one, or gives "".
type Contradiction func(outer, s fvs.Scenario) (at fvs.Link, why string)

// DrawText draws a file with the events a, b and c, the ghosts, and n rules over the ghosts and the names.
// Each scenario is drawn again until it has no contradiction.
func DrawText(t *rapid.T, n int, names, ghosts []string, contradiction Contradiction) string {
	text := "events a, b, c\n"
	for _, ghost := range ghosts {
		text += "ghosts " + ghost + "\n"
	}
	for i := range n {
		text += rules(fmt.Sprint("R", i), slices.Concat(ghosts, names), contradiction).Draw(t, "rule").String() + "\n"
	}
	t.Log(text)
	return text
}

func rules(name string, names []string, contradiction Contradiction) *rapid.Generator[fvs.Rule] {
	return rapid.Custom(func(t *rapid.T) fvs.Rule {
		draw := func(prefix string, outer fvs.Scenario) fvs.Scenario {
			for {
				s := scenario(t, names, prefix, outer.Points)
				if _, why := contradiction(outer, s); why == "" {
					return s
				}
			}
		}
		rule := fvs.Rule{Name: fvs.Name{Text: name}, When: draw("p", fvs.Scenario{})}
		for range rapid.SampledFrom([]int{1, 2, 1, 0}).Draw(t, "consequents") {
			rule.Then = append(rule.Then, draw("x", rule.When))
		}
		rule.Never = len(rule.Then) == 0
		return rule
	})
}
