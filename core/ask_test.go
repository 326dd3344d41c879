package core_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"mayhap/core"
)

// textTarget is a target of an FSP text.
type textTarget struct{ text, name string }

func (t textTarget) Model(ctx context.Context) (*core.Model, error) {
	doc, err := core.Parse(ctx, core.NewFile("asked.lts", t.text), core.Options{})
	if err != nil {
		return nil, err
	}
	return doc.Model(ctx, t.name)
}

func TestAskTurnsAMissingTargetIntoAVerdict(t *testing.T) {
	const text = `P = (u -> ERROR).
controllerSpec G = { }
controller ||C = (P)~{G}.
YES = (a -> STOP).
NO = STOP + {a}.
||M = (YES ++ NO).`
	for name, inconsistent := range map[string]bool{"C": false, "M": true} {
		answer, err := core.Ask(t.Context(), textTarget{text, name}, core.Question{Size: true})
		if err != nil || !answer.Refuted || core.Overall(answer.Results) != core.False || (answer.Inconsistency != nil) != inconsistent {
			t.Errorf("%s gives %+v, %v", name, answer, err)
		}
	}
}

func TestAskAddsProgressOnRequestAndReportsAsItGoes(t *testing.T) {
	var counts []int
	q := core.Question{WithProgress: true, OnResults: func(results []core.Result) { counts = append(counts, len(results)) }}
	answer, err := core.Ask(t.Context(), textTarget{text: "P = (a -> P).\nassert A = []a"}, q)
	var kinds []core.CheckKind
	for _, result := range answer.Results {
		kinds = append(kinds, result.Check)
	}
	want := []core.CheckKind{core.SafetyCheck, core.DeadlockCheck, core.ProgressCheck, core.AssertionCheck}
	if err != nil || !slices.Equal(kinds, want) || !slices.Equal(counts, []int{3, 4}) {
		t.Errorf("got %v in steps of %v, and %v", kinds, counts, err)
	}
}

func TestTheSymbolicEngineIsOfferedOnlyWhereItCanHelp(t *testing.T) {
	huge := textTarget{text: "P = (a -> b -> c -> P).\n||ALL = (p[1..40]:P)."}
	explicit := core.CheckOptions{Engine: core.Explicit}
	thorough := core.CheckOptions{Engine: core.Explicit, Semantics: core.ThoroughSemantics}
	live := []core.Check{{Kind: core.LTLCheck, Text: "[](p[1].a -> <>p[1].b)"}}
	for _, c := range []struct {
		question core.Question
		offered  bool
	}{
		{core.Question{Size: true, Options: explicit}, true},
		{core.Question{Checks: []core.Check{{Kind: core.DeadlockCheck}}, Options: explicit}, true},
		{core.Question{Checks: live, Options: explicit}, true},
		{core.Question{Checks: live, Options: thorough}, false},
	} {
		ctx, done := core.WithLimits(t.Context(), core.Limits{Memory: 16 << 20})
		answer, err := core.Ask(ctx, huge, c.question)
		done()
		if _, stopped := errors.AsType[*core.Stopped](err); !stopped || answer.TrySymbolic != c.offered {
			t.Errorf("%+v gives %+v, %v", c.question, answer, err)
		}
	}
}

func TestACheckSaysWhichOptionsItDidNotTake(t *testing.T) {
	mu, progress := core.Check{Kind: core.MuCheck, Text: "<a>true"}, core.Check{Kind: core.ProgressCheck}
	for _, c := range []struct {
		check   core.Check
		options core.CheckOptions
		says    string
	}{
		{mu, core.CheckOptions{Fair: new(true)}, "Fair choice was not assumed"},
		{mu, core.CheckOptions{Semantics: core.ThoroughSemantics}, "thorough semantics was not used"},
		{progress, core.CheckOptions{Fair: new(false)}, "assumed all the same"},
		{mu, core.CheckOptions{Reduce: true}, "No reduction was used"},
		{core.Check{Kind: "magic"}, core.CheckOptions{}, "no kind of check"},
		{progress, core.CheckOptions{Engine: "steam"}, "no engine named"},
	} {
		q := core.Question{Checks: []core.Check{c.check}, Options: c.options}
		answer, err := core.Ask(t.Context(), textTarget{text: "P = (a? -> P)."}, q)
		var said string
		if err != nil {
			said = err.Error()
		} else {
			said = strings.Join(answer.Results[0].Details, " ")
		}
		if !strings.Contains(said, c.says) {
			t.Errorf("%+v says %q, want %q", q, said, c.says)
		}
	}
}
