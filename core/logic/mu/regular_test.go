package mu_test

import (
	"maps"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

type states = map[mts.State]bool

// regularFormula is a text, and the states that its sequences reach from some others.
type regularFormula struct {
	text string
	// level is how loosely its outermost operator binds.
	level int
	reach func(*mts.System, states) states
}

func (f regularFormula) within(level int) string {
	if f.level > level {
		return "(" + f.text + ")"
	}
	return f.text
}

func drawActions(t *rapid.T, depth int) (f regularFormula, has func(string) bool) {
	kind := rapid.IntRange(0, 1+4*min(depth, 1)).Draw(t, "actions")
	if kind <= 1 {
		name := rapid.SampledFrom([]string{"a", "b", "tau", "true", "false"}).Draw(t, "name")
		return regularFormula{text: name}, func(action string) bool { return action == name || name == "true" }
	}
	left, inLeft := drawActions(t, depth-1)
	right, inRight := drawActions(t, depth-1)
	switch kind {
	case 2:
		return regularFormula{text: "!" + left.within(0)}, func(a string) bool { return !inLeft(a) }
	case 3:
		return regularFormula{text: left.within(1) + " && " + right.within(1), level: 1}, func(a string) bool { return inLeft(a) && inRight(a) }
	case 4:
		return regularFormula{text: left.within(2) + " || " + right.within(2), level: 2}, func(a string) bool { return inLeft(a) || inRight(a) }
	}
	return regularFormula{text: left.within(2) + " => " + right.within(3), level: 3}, func(a string) bool { return !inLeft(a) || inRight(a) }
}

func drawRegular(t *rapid.T, depth int) regularFormula {
	kind := rapid.IntRange(0, 4*min(depth, 1)).Draw(t, "regular")
	if kind == 0 {
		f, has := drawActions(t, 2)
		f.reach = func(m *mts.System, from states) states {
			to := states{}
			for s := range from {
				for _, move := range m.Moves(s) {
					if has(m.LabelName(move.Label())) {
						to[move.To] = true
					}
				}
			}
			return to
		}
		return f
	}
	left, right := drawRegular(t, depth-1), drawRegular(t, depth-1)
	closure := func(m *mts.System, from states) states {
		to := maps.Clone(from)
		for range m.NumStates() {
			maps.Copy(to, left.reach(m, to))
		}
		return to
	}
	switch kind {
	case 1:
		return regularFormula{left.within(4) + "*", 4, closure}
	case 2:
		return regularFormula{left.within(4) + "+", 4, func(m *mts.System, from states) states { return closure(m, left.reach(m, from)) }}
	case 3:
		return regularFormula{left.within(5) + "." + right.within(5), 5, func(m *mts.System, from states) states {
			return right.reach(m, left.reach(m, from))
		}}
	}
	return regularFormula{left.text + " + " + right.text, 6, func(m *mts.System, from states) states {
		to := left.reach(m, from)
		maps.Copy(to, right.reach(m, from))
		return to
	}}
}

func TestRegularFormulasFollowTheirSequences(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{States: 5, Tau: true, End: true}).Draw(t, "model")
		// With an action missing, its neighbours would be read with it as one name.
		m = m.Rename(func(action string) []string { return []string{action} }, "a", "b")
		for range 6 {
			r := drawRegular(t, 3)
			some, all := false, true
			for s := range r.reach(m, states{m.Initial(): true}) {
				some, all = some || len(m.Moves(s)) == 0, all && len(m.Moves(s)) > 0
			}
			for text, want := range map[string]bool{"<" + r.text + ">[true]false": some, "[" + r.text + "]<true>true": all} {
				if decide(t, m, text).Verdict != evidence.VerdictOf(want) {
					t.Fatalf("%s should be %v on %s", text, want, mtstest.Format(m))
				}
			}
		}
	})
}

func TestADottedTextIsAnActionWhereTheModelHasIt(t *testing.T) {
	m := mtstest.Parse("0 a.b 1; 1 c.1.d 2; 2 a 3; 3 b 4; 4 b 4; 4 tau 5; 5 get(1,x)|put 0")
	for text, want := range map[string]evidence.Verdict{
		"<a.b>true": evidence.True, "<(a).(b)>true": evidence.False, "<a.b.c.1.d.a>true": evidence.True,
		"<a.b.c[0..2].d>true": evidence.True, "<a.b* . c.1.d>true": evidence.True, "<!a.b>true": evidence.False,
		"<a.b || c.1.d*.(a).b+.tau>true": evidence.True, "<true*.put|get(1, x).a.b>true": evidence.True,
		`<true*."put|get(1, x)">true`: evidence.True, "<<true*.b.get(1,x)|put>>true": evidence.True,
		"<true*.b.get(1,x)|put>true": evidence.False, "<!a, a.b>true": evidence.False, "<a.b.nope.a>true": evidence.False,
	} {
		if got := decide(t, m, text).Verdict; got != want {
			t.Errorf("%s is %v, want %v", text, got, want)
		}
	}
}

func TestAFaultInAModalityHasItsPlace(t *testing.T) {
	space := explore.Product(model.Single("P", mtstest.Parse("0 a 0; 0 b 0")))
	for text, want := range map[string]string{
		"[true*.]false":                             "1:8: error",
		"[true*.a ; b]false":                        "1:10: error",
		"AG <a + (b.>true":                          "1:12: error",
		"AG (<a>true & [b]# )":                      "1:18: error",
		"nu X. [a]X && <b*true":                     "1:18: error",
		"<a>true && <!(a.b)>true":                   "1:13: error: this is a sequence",
		"<a* || b>true":                             "1:2: error: this is a sequence",
		"<true*.a.bb>true":                          "1:10: warning: the model has no action bb",
		"<a" + strings.Repeat(".a", 6000) + ">true": "1:1: error: the operators are nested deeper",
	} {
		if _, found := resolve(space, text); len(found) != 1 || !strings.Contains(found.Error(), want) {
			t.Errorf("%.40s: got %v, want %s", text, found, want)
		}
	}
}
