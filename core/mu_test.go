package core_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/core/mts/mtstest"
)

// checkText gives the verdicts on a text's default target, or its first fault.
func checkText(ctx context.Context, name, text string, engine core.Engine, checks ...core.Check) string {
	doc, err := core.Parse(ctx, core.NewFile(name, text), core.Options{})
	var m *core.Model
	if err == nil {
		m, err = doc.Model(ctx, "")
	}
	var results []core.Result
	if err == nil {
		if checks == nil {
			checks = m.DeclaredChecks()
		}
		results, err = m.Check(ctx, checks, core.CheckOptions{Engine: engine})
	}
	if faults, ok := errors.AsType[core.Diagnostics](err); ok {
		return fmt.Sprintf("%d:%d: %s", faults[0].Line, faults[0].Column, faults[0].Message)
	} else if err != nil {
		return err.Error()
	}
	var verdicts []string
	for _, r := range results {
		verdicts = append(verdicts, string(r.Verdict))
	}
	return strings.Join(verdicts, " ")
}

var mc2Cases = map[string]string{
	"vars a; b rules a -> !a, b; b -> a init a check %z.(b | <>:z), $z.(a & []:z), <>b":                  "true false true",
	"vars AG; mu; for rules -> AG; AG -> mu init check EF mu, AG, !for":                                  "true false true",
	"const N = 4 vars c[1..N] rules for i in 2..N: c[i-1] -> c[i] init c[1] check all = EF c[1..N]":      "true",
	"vars c[0..2] rules init c[1] check exists i in 0..2. c[i], forall i in 0..2 when i != 1. !c[i]":     "true true",
	"vars a rules flip: a -> !a init a check <flip>!a, [flip][flip]false, /* done */ ¬a ∨ AF ¬a // done": "true true true",
	"vars a rules a -> !a init a":                          "false",
	"vars alarm rules alarn -> alarm init":                 "1:18: there is no variable named alarn",
	"vars a; a rules init":                                 "false",
	"vars a rules init a, !a":                              "1:23: init makes this variable both true and false",
	"vars a rules a ~> a init":                             "1:16: \"~\" does not fit here",
	"vars a init a":                                        "1:14: the heading rules is missing",
	"vars a rules init check %z.!:z":                       "1:30: z stands under an odd number of negations",
	"vars a rules init check p = a, p = !a":                "1:32: another formula is already called p",
	"vars c[1..3] rules for i in 1..3: -> c[i+1] init":     "1:38: there is no variable named c.4",
	"vars c[1/0] rules init":                               "1:10: ",
	"vars c[0..2000000000] rules init":                     "limit",
	"vars a rules for i in 0..2000000000: -> a init":       "limit",
	"vars a rules init check " + strings.Repeat("(", 5000): "nested deeper than the limit",
}

func TestMC2Files(t *testing.T) {
	for text, want := range mc2Cases {
		for _, engine := range []core.Engine{core.Explicit, core.Symbolic} {
			got := checkText(t.Context(), "model.mc2", text, engine)
			if isVerdicts := strings.HasPrefix(want, "true") || want == "false"; isVerdicts && got != want || !strings.Contains(got, want) {
				t.Errorf("%.80s: got %q, want %q", text, got, want)
			}
		}
	}
}

func FuzzMC2(f *testing.F) {
	for text := range mc2Cases {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, done := core.WithLimits(t.Context(), core.Limits{Timeout: 2 * time.Second, Memory: 500 << 20})
		defer done()
		explicit, symbolic := checkText(ctx, "model.mc2", text, core.Explicit), checkText(ctx, "model.mc2", text, core.Symbolic)
		if explicit != symbolic && ctx.Err() == nil {
			t.Errorf("%s explicitly, and %s symbolically", explicit, symbolic)
		}
	})
}

func TestFormulasUseTheNamesOfAnFSPFile(t *testing.T) {
	const text = "const N = 2 set Drinks = {tea, soup} P = (coin[1..N] -> (tea -> P | soup? -> P))."
	for formula, want := range map[string]string{
		"[coin[1..N]] <Drinks> true":           "true",
		"forall i in 1..N. <coin[i]> true":     "true",
		"[coin.1] <soup> true":                 "maybe",
		"AG [Drinks] [!{coin.1, coin.2}]false": "true",
		"EF []false":                           "false",
	} {
		for _, engine := range []core.Engine{core.Explicit, core.Symbolic} {
			if got := checkText(t.Context(), "p.lts", text, engine, core.Check{Kind: core.MuCheck, Text: formula}); got != want {
				t.Errorf("%s, %s: got %s, want %s", formula, engine, got, want)
			}
		}
	}
}

func TestDistinguishingFormulasCanBePastedIn(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		semantics := rapid.SampledFrom([]core.RefinementSemantics{core.StrongRefinement, core.WeakRefinement, core.BranchingRefinement}).Draw(t, "semantics")
		systems := mtstest.Systems(mtstest.Shape{
			States: 4, Alphabet: []string{"a.1", "odd \"one\""}, Maybe: true, Tau: true, Error: true, End: true, Choices: semantics == core.StrongRefinement,
		})
		abstract, concrete := core.NewModel("A", systems.Draw(t, "abstract")), core.NewModel("C", systems.Draw(t, "concrete"))
		c, err := core.Refine(ctx, abstract, concrete, core.RefineOptions{Semantics: semantics})
		if err != nil {
			t.Fatal(err)
		}
		if c.Forward.Formula == "" {
			return
		}
		for _, m := range []*core.Model{abstract, concrete} {
			results, err := m.Check(ctx, []core.Check{{Kind: core.MuCheck, Text: c.Forward.Formula}}, core.CheckOptions{})
			if err != nil || (results[0].Verdict == core.True) != (m == abstract) {
				t.Fatalf("%s on %s: %+v, %v", c.Forward.Formula, m.Name(), results, err)
			}
		}
	})
}
