package fsp

import (
	"context"
	"errors"
	"strings"
	"testing"

	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/mts/mtstest"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

const fluentDeclarations = `
range R = 1..2
set Ends = {stop, halt}
fluent On[i:R] = <on[i], {off[i], Ends}> initially i-1
fluent Up = <up, down> initially True
assert Later(I=1) = <>On[I]
`

func withFluents(t testing.TB, text string) *Program {
	t.Helper()
	file, err := syntax.Parse(source.New("x.lts", fluentDeclarations+text), func() error { return nil })
	if err != nil {
		t.Fatal(err)
	}
	return New(file, Options{})
}

func TestAssertionsExpand(t *testing.T) {
	for text, want := range map[string]string{
		"On[R]":                           "On.1 || On.2",
		"forall[i:R] Later(i)":            "<>On.1 && <>On.2",
		"exists[i:R] (rigid (i > 1) U a)": "(false U a) || (true U a)",
		"Later W X !Ends":                 "<>On.1 W X !{stop, halt}",
		"{a, b[R]} <-> Up && True":        "{a, b.1, b.2} <-> (Up && true)",
		"forall[i:1..0] a":                "true",
	} {
		if p, err := withFluents(t, "assert A = "+text).Assertion(t.Context(), "A"); err != nil || p.Formula.String() != want {
			t.Errorf("%s: got %v (%v), want %s", text, p.Formula, err, want)
		}
	}
}

func TestFluentsExpand(t *testing.T) {
	fluents, err := withFluents(t, "fluent Bad = <a, a>").Fluents(t.Context())
	if err != nil || len(fluents) != 3 || fluents[0].Initially || !fluents[1].Initially || !fluents[2].Initially ||
		strings.Join(fluents[1].Terminating, " ") != "off.2 stop halt" {
		t.Errorf("got %v (%v)", fluents, err)
	}
}

func TestFaultsInFormulasHaveTheirPlaces(t *testing.T) {
	for text, want := range map[string]string{
		"assert A = []On[3]":                             "7:14: error: there is no fluent On.3, only On.1 to On.2",
		"assert A = Lator":                               "7:12: error: there is no fluent or assertion named Lator; did you mean Later?",
		"assert A = Later(1, 2)":                         "7:12: error: Later takes 1 argument",
		"assert A = Later[1]":                            "round brackets",
		"assert A = X A":                                 "7:14: error: A is defined in terms of itself",
		"assert A(N=0) = X A(N+1)":                       "deeper than the limit",
		"assert A(N=0) = N":                              "write rigid N",
		"assert A = B\nfluent B = <a, {b, a}>":           "8:16: error: a cannot both start and end the fluent B",
		"assert A = forall[i:0..999][j:0..1999] rigid 1": "limit of 1,000,000 parts",
	} {
		if _, err := withFluents(t, text).Assertion(t.Context(), "A"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestATypedFormulaHasPlacesOfItsOwn(t *testing.T) {
	p := withFluents(t, "assert Bad = On[7]")
	read := func(text string) (Property, error) {
		return p.Formula(t.Context(), source.New("typed", text), Vocabulary{Actions: []string{"Go.1"}, Fluents: []*model.Fluent{{Name: "lit"}}})
	}
	if got, err := read("G(On.2 R F Go.1) || lit -> Later(2)"); err != nil || got.Formula.String() != "[](On.2 R <>Go.1) || (lit -> <>On.2)" ||
		len(got.Formula.Fluents()) != 2 || !strings.HasPrefix(got.Warnings.Error(), "typed:1:21: warning: as in LTSA") {
		t.Errorf("got %v, %v (%v)", got.Formula, got.Warnings, err)
	}
	for text, want := range map[string]string{"G Nope": "typed:1:3:", "F (": "typed:1:4:", "G Bad": "x.lts:7:14:"} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestATypedFormulaAndTheFileKeepTheirWarningsAtOneOffsetApart(t *testing.T) {
	const declaration = "assert A = a -> b || c"
	file, _ := syntax.Parse(source.New("x.lts", declaration), nil)
	typed := strings.Repeat(" ", strings.Index(declaration, "a ->")) + "a -> b || A"
	got, err := New(file, Options{}).Formula(t.Context(), source.New("typed", typed), Vocabulary{})
	if err != nil || len(got.Warnings) != 2 {
		t.Fatalf("got %v (%v)", got.Warnings, err)
	}
	one, other := got.Warnings[0], got.Warnings[1]
	if one.Span != other.Span || one.SourceLine != typed || other.SourceLine != declaration {
		t.Errorf("got %#v and %#v", one, other)
	}
}

func TestOnlyTheProcessOfAFormulaNeedsItToBeSafe(t *testing.T) {
	for _, keyword := range []string{"ltl_property", "constraint", "modal constraint"} {
		p := withFluents(t, keyword+" Live = [](a -> <>b)\n"+keyword+" Safe = [](a -> X b)")
		live, err := p.Assertion(t.Context(), "Live")
		if err != nil || live.Monitor != nil || live.Formula.String() != "[](a -> <>b)" {
			t.Errorf("%s: got %v with the process %v (%v)", keyword, live.Formula, live.Monitor, err)
		}
		if safe, err := p.Assertion(t.Context(), "Safe"); err != nil || safe.Monitor == nil {
			t.Errorf("%s: a safety formula has no process (%v)", keyword, err)
		}
		if _, err := p.Target(t.Context(), "Live"); err == nil || !strings.Contains(err.Error(), "not a safety") {
			t.Errorf("%s: got %v", keyword, err)
		}
	}
}

func TestFormulasAsProcesses(t *testing.T) {
	const rule = " C(I=1) = [](a[I] -> X b) + {c}\n"
	for text, want := range map[string]string{
		"ltl_property" + rule:                         "0 a.1 1; 0 b 0; 0 c 0; 1 a.1 -1; 1 b 0; 1 c -1",
		"constraint" + rule:                           "0 a.1 1; 0 b 0; 0 c 0; 1 b 0",
		"modal constraint" + rule:                     "0 a.1? 1; 0 b? 0; 0 c? 0; 1 b 0",
		"constraint" + rule + "||M = (C ++ C).":       "0 a.1? 1; 0 b? 0; 0 c? 0; 1 b 0",
		"constraint C = [](down -> X !down W up)":     "0 up 0; 0 down 1; 1 up 0",
		"ltl_property C = [](a -> Up)":                "0 a 0; 0 up 0; 0 down 1; 1 a -1; 1 down 1; 1 up 0",
		"assert C = []!a\nltl_property C = C + {b}\n": "0 a -1; 0 b 0",
	} {
		target, err := withFluents(t, text).Target(t.Context(), "C")
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := target.Network.Components[0].System; !mtstest.Equivalent(got, mtstest.Parse(want)) {
			t.Errorf("%s: got %s", text, mtstest.Format(got))
		}
	}
	if _, err := withFluents(t, "constraint C = []Later").Target(t.Context(), "C"); err == nil || !strings.Contains(err.Error(), "7:12: error: C is not a safety property") {
		t.Errorf("got %v", err)
	}
}

func FuzzTypedFormula(f *testing.F) {
	for _, seed := range []string{"G(a -> F b)", "forall[i:R] (On[i] U Later(i))", `!"x y" R X {a, Ends} <-> rigid 1`, "GF On.1 W true"} {
		f.Add(seed)
	}
	p := withFluents(f, "")
	f.Fuzz(func(t *testing.T, text string) {
		ctx, done := budget.Start(context.Background(), budget.Limits{Timeout: 200e6})
		defer done()
		property, err := p.Formula(ctx, source.New("typed", text), Vocabulary{})
		if err == nil {
			_, err = ltl.Translate(ctx, omega.NewAlphabet(), property.Formula)
		}
		_, faulty := errors.AsType[source.Diagnostics](err)
		if _, stopped := errors.AsType[*budget.Stopped](err); err != nil && !faulty && !stopped {
			t.Fatal(err)
		}
	})
}
