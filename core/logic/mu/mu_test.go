package mu_test

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/check/basic"
	"mayhap/core/engine/explore"
	"mayhap/core/front/mc2"
	"mayhap/core/logic/mu"
	"mayhap/core/logic/mu/mutest"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func resolve(space model.Space, text string) (*mc2.Formula, source.Diagnostics) {
	file := source.New("formula", text)
	written, faults := syntax.ParseFormula(context.Background(), file)
	if faults != nil {
		return nil, faults
	}
	f, found, _ := mc2.Resolve(context.Background(), file, written, mc2.Vocabulary{Space: space})
	return f, found
}

// decide checks a formula and replays its evidence.
func decide(t rapid.TB, m *mts.System, text string) evidence.Result {
	t.Helper()
	space := explore.Product(model.Single("P", m))
	f, found := resolve(space, text)
	if f == nil {
		t.Fatalf("%s: %v", text, found)
	}
	g, _ := explore.Build(context.Background(), space)
	r, err := mu.CheckGraph(context.Background(), g, f.Meaning)
	if err == nil {
		err = basic.Confirm(space, r)
	}
	if err != nil {
		t.Fatalf("%s on %s: %v", text, mtstest.Format(m), err)
	}
	return r
}

func TestVerdictsFollowTheDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{States: 7, Tau: true, Error: true, End: true}).Draw(t, "model")
		for _, f := range rapid.SliceOfN(mutest.Formulas(), 8, 8).Draw(t, "formulas") {
			want := f.Holds(m)
			if decide(t, m, f.Text).Verdict != evidence.VerdictOf(want) || decide(t, m, "!"+f.Text).Verdict != evidence.VerdictOf(!want) {
				t.Fatalf("%s should be %v on %s", f.Text, want, mtstest.Format(m))
			}
		}
	})
}

func TestSureVerdictsHoldInEveryImplementation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{States: 3, Maybe: true, Choices: true, Tau: true, Error: true}).Draw(t, "model")
		for _, f := range rapid.SliceOfN(mutest.Formulas(), 4, 4).Draw(t, "formulas") {
			r := decide(t, m, f.Text)
			for witness, want := range map[*mts.System]bool{r.Satisfying: true, r.Violating: false} {
				if witness != nil && (!mtstest.Refines(m, witness) || f.Holds(witness) != want) {
					t.Fatalf("%s on %s: %s is no witness of %v", f.Text, mtstest.Format(m), mtstest.Format(witness), want)
				}
			}
			if r.Verdict == evidence.Maybe {
				continue
			}
			for lts := range mtstest.Implementations(m) {
				if evidence.VerdictOf(f.Holds(lts)) != r.Verdict {
					t.Fatalf("%s is %s on %s, but not on %s", f.Text, r.Verdict, mtstest.Format(m), mtstest.Format(lts))
				}
			}
		}
	})
}

func TestEvidence(t *testing.T) {
	const ring = "0 a 1; 0 b 3; 1 b 2; 2 c 1; 3 a 4; 4 a 2; 4 d -1"
	for _, c := range []struct{ model, formula, want string }{
		{ring, "EF <c>true", "true [a b c] []"},
		{ring, "AG !ERROR", "false [b a d] []"},
		{ring, "AG EF <a>true", "false [a] []"},
		{ring, "AF ERROR", "false [a] [b c]"},
		{ring, "nu X. mu Y. <c>X | <!c>Y", "true [a b c] [b c]"},
		{ring, "[a]<b>true", "true"},
		{"0 a? 1; 1 b 0", "EF <b>true", "maybe [a? b] []"},
		{"0 a? 1; 1 b 0", "[a]<b>true", "true"},
		{"0 a 1 | b 1", "<a>true | <b>true", "true [a?] []"},
		{"0 a 1 | b 1", "<a>true", "maybe [a?] []"},
	} {
		r := decide(t, mtstest.Parse(c.model), c.formula)
		got := string(r.Verdict)
		if r.Run != nil {
			got += fmt.Sprint(" ", r.Run.Prefix, r.Run.Cycle)
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.formula, got, c.want)
		}
	}
}
