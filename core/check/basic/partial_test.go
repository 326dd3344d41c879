package basic

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

func checkerOf(ctx context.Context, t rapid.TB, m *mts.System) *Stored {
	subject := Of(model.Single("M", m))
	g, err := explore.Build(ctx, subject.Space)
	if err != nil {
		t.Fatal(err)
	}
	return NewStored(subject, func(context.Context) (*explore.Graph, error) { return g, nil })
}

func only(results []evidence.Result, err error) (evidence.Result, error) {
	if err != nil {
		return evidence.Result{}, err
	}
	return results[0], nil
}

func faultOf(ctx context.Context, c *Stored, kind evidence.Kind) (evidence.Result, error) {
	return only(c.Fault(ctx, kind, Options{}))
}

func progressOf(ctx context.Context, c *Stored, p Progress) (evidence.Result, error) {
	return only(c.Progress(ctx, ProgressQuestion{Properties: []Progress{p}}))
}

func reached(m *mts.System, from mts.State) []mts.State {
	states := []mts.State{from}
	for i := 0; i < len(states); i++ {
		for _, move := range m.Moves(states[i]) {
			if !slices.Contains(states, move.To) {
				states = append(states, move.To)
			}
		}
	}
	return states
}

func isSafe(m *mts.System) bool { return !slices.Contains(reached(m, m.Initial()), mts.Error) }

func isDeadlockFree(m *mts.System) bool {
	return !slices.ContainsFunc(reached(m, m.Initial()), func(s mts.State) bool {
		return s != mts.Error && len(m.Moves(s)) == 0 && !m.IsEnd(s)
	})
}

// progresses needs no components: a terminal one lacks an action iff some state cannot reach that action.
func progresses(p Progress) func(*mts.System) bool {
	return func(m *mts.System) bool {
		reaches := func(from mts.State, actions []string) bool {
			return slices.ContainsFunc(reached(m, from), func(s mts.State) bool {
				return slices.ContainsFunc(m.Moves(s), func(move mts.Move) bool { return slices.Contains(actions, m.LabelName(move.Label())) })
			})
		}
		return !slices.ContainsFunc(reached(m, m.Initial()), func(s mts.State) bool {
			escapes := slices.ContainsFunc(reached(m, s), func(t mts.State) bool { return !reaches(t, p.Condition) })
			return isSafe(m.From(s)) && !reaches(s, p.Actions) && (!p.Conditional || !escapes)
		})
	}
}

// walk follows a run by its states, and gives the state where the prefix ends.
func walk(t *rapid.T, m *mts.System, run *evidence.Run) mts.State {
	follow := func(s mts.State, steps []evidence.Step) mts.State {
		for _, step := range steps {
			to := mts.Error
			if step.Locals != nil {
				to = step.Locals[0]
			}
			label, _ := m.LabelOf(step.Action)
			if !slices.Contains(m.Moves(s), mts.NewMove(label, to, !step.Maybe)) {
				t.Fatalf("state %d has no step %v", s, step)
			}
			s = to
		}
		return s
	}
	end := follow(m.Initial(), run.Prefix)
	if follow(end, run.Cycle) != end {
		t.Fatal("the cycle is not closed")
	}
	return end
}

// agree holds a result against every enumerated implementation that counts.
func agree(t *rapid.T, m *mts.System, r evidence.Result, counts, holds func(*mts.System) bool) {
	seen := map[bool]bool{}
	for lts := range mtstest.Implementations(m) {
		if counts(lts) {
			seen[holds(lts)] = true
		}
	}
	want := evidence.VerdictOf(seen[true])
	if len(seen) == 2 {
		want = evidence.Maybe
	}
	if r.Verdict != want || (r.Run == nil) != (want == evidence.True) {
		t.Fatalf("%s of %s is %s with run %v, want %s", r.Check, mtstest.Format(m), r.Verdict, r.Run, want)
	}
	if want != evidence.Maybe {
		return
	}
	for has, lts := range map[bool]*mts.System{true: r.Satisfying, false: r.Violating} {
		if !lts.IsLTS() || !mtstest.Refines(m, lts) || !counts(lts) || holds(lts) != has {
			t.Fatalf("%s is no implementation of %s on which %s is %t", mtstest.Format(lts), mtstest.Format(m), r.Check, has)
		}
	}
	if len(r.Deciding) == 0 {
		t.Fatal("a maybe names no deciding transition")
	}
	for _, d := range r.Deciding {
		if walk(t, m, &evidence.Run{Prefix: append(slices.Clip(d.Path), d.Step)}); !d.Step.Maybe {
			t.Fatalf("%v is required", d.Step)
		}
	}
}

func TestVerdictsAgreeWithEnumeratedImplementations(t *testing.T) {
	ctx := t.Context()
	models := mtstest.Systems(mtstest.Shape{Maybe: true, Choices: true, Tau: true, Error: true, End: true}).
		Filter(func(m *mts.System) bool { return m.NumMaybe() <= 9 })
	all := func(*mts.System) bool { return true }
	rapid.Check(t, func(t *rapid.T) {
		m := models.Draw(t, "model")
		c := checkerOf(ctx, t, m)
		safety, _ := faultOf(ctx, c, evidence.Safety)
		if agree(t, m, safety, all, isSafe); safety.Run != nil && walk(t, m, safety.Run) != mts.Error {
			t.Fatal("the trace misses ERROR")
		}
		deadlock, _ := faultOf(ctx, c, evidence.Deadlock)
		if agree(t, m, deadlock, all, isDeadlockFree); deadlock.Run != nil && len(m.Requirements(walk(t, m, deadlock.Run))) > 0 {
			t.Fatal("the trace ends where a move is required")
		}
		counts := isDeadlockFree
		if deadlock.Verdict == evidence.False {
			counts = all
		}
		for _, p := range []Progress{{Actions: []string{"a"}}, {Actions: []string{"a"}, Conditional: true, Condition: []string{"b"}}} {
			progress, _ := progressOf(ctx, c, p)
			if agree(t, m, progress, counts, progresses(p)); progress.Run != nil {
				walk(t, m, progress.Run)
				if slices.ContainsFunc(progress.Run.Cycle, func(s evidence.Step) bool { return s.Action == "a" }) {
					t.Fatal("the cycle makes progress")
				}
			}
		}
	})
}

func TestTheDecidingTransitionIsTheLastChanceToBeSafe(t *testing.T) {
	c := checkerOf(t.Context(), t, mtstest.Parse("0 on? 1; 1 off 0; 1 open? 2; 2 spill -1"))
	r, err := faultOf(t.Context(), c, evidence.Safety)
	if err != nil || len(r.Deciding) != 1 || r.Deciding[0].Step.String() != "open?" || len(r.Deciding[0].Path) != 1 {
		t.Fatalf("got %+v, %v", r.Deciding, err)
	}
}

func TestAStoppedCheckGivesNoVerdict(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	c := checkerOf(ctx, t, mtstest.Parse("0 a? 0; 0 b? 1"))
	if _, err := faultOf(ctx, c, evidence.Deadlock); err != nil {
		t.Fatal(err)
	}
	stop()
	_, safety := faultOf(ctx, c, evidence.Safety)
	_, deadlock := faultOf(ctx, c, evidence.Deadlock)
	_, progress := progressOf(ctx, c, Progress{Actions: []string{"a"}})
	for _, err := range []error{safety, deadlock, progress} {
		if _, ok := errors.AsType[*budget.Stopped](err); !ok {
			t.Errorf("got %v", err)
		}
	}
}

func BenchmarkAWideChoice(b *testing.B) {
	builder := mts.NewBuilder()
	var options []mts.Move
	for s := range mts.State(100_000) {
		options = append(options, mts.Maybe(builder.Label("a"), s+1))
		builder.Add(s+1, mts.Required(builder.Label("b"), mts.Error))
	}
	builder.AddChoice(0, options...)
	c := checkerOf(b.Context(), b, builder.Build(0))
	for b.Loop() {
		if r, err := faultOf(b.Context(), c, evidence.Safety); err != nil || r.Verdict != evidence.False {
			b.Fatal(r.Verdict, err)
		}
	}
}
