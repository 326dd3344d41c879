package animate_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
)

func compile(t rapid.TB, text string) (*core.Model, *core.Atlas) {
	t.Helper()
	ctx := context.Background()
	doc, err := core.Parse(ctx, core.NewFile("m.lts", text), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	model, err := doc.Model(ctx, "")
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	atlas, err := model.Atlas(ctx)
	if err != nil {
		t.Fatal(err)
	}
	return model, atlas
}

// network writes a few nondeterministic processes with maybe moves and ERROR, in parallel and with one action hidden.
func network(t *rapid.T) string {
	var text strings.Builder
	var names []string
	for p := range rapid.IntRange(1, 3).Draw(t, "processes") {
		states := rapid.IntRange(1, 4).Draw(t, "states")
		fmt.Fprintf(&text, "P%d = S0", p)
		for s := range states {
			var moves []string
			for range rapid.IntRange(1, 3).Draw(t, "moves") {
				to := fmt.Sprint("S", rapid.IntRange(0, states-1).Draw(t, "to"))
				if rapid.IntRange(0, 15).Draw(t, "fails") == 15 {
					to = "ERROR"
				}
				moves = append(moves, rapid.SampledFrom([]string{"a", "a", "b", "b?", "c", "h"}).Draw(t, "action")+" -> "+to)
			}
			fmt.Fprintf(&text, ",\nS%d = (%s)", s, strings.Join(moves, " | "))
		}
		text.WriteString(" + {h}.\n")
		names = append(names, fmt.Sprint("P", p))
	}
	return text.String() + "||ALL = (" + strings.Join(names, " || ") + ") \\ {h}."
}

func survey(t *rapid.T, atlas *core.Atlas) []core.State {
	found, err := atlas.Survey(t.Context(), core.SurveyedStates)
	if err != nil || !found.Complete {
		t.Fatalf("got %+v (%v)", found, err)
	}
	return found.States
}

func TestAnAtlasIsTheComposedSystem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		model, atlas := compile(t, network(t))
		system, err := model.System(t.Context())
		states := survey(t, atlas)
		if err != nil || system.NumStates() != len(states) {
			t.Fatalf("the atlas has %d states, and the system %v (%v)", len(states), system, err)
		}
		for _, s := range states {
			// Hidden moves keep their names in an atlas, so several may stand for one of the system's.
			required := map[string]bool{}
			for _, move := range atlas.Moves(s) {
				if move.Hidden {
					move.Action = core.TauName
				}
				key := fmt.Sprint(move.Action, " ", move.To)
				required[key] = required[key] || !move.Maybe
			}
			for _, move := range system.Moves(s) {
				key := fmt.Sprint(system.LabelName(move.Label()), " ", move.To)
				if got, ok := required[key]; !ok || got != move.IsRequired() {
					t.Fatalf("state %d lacks %s: %v", s, key, required)
				}
			}
			if len(required) != len(system.Moves(s)) {
				t.Fatalf("state %d has %v", s, required)
			}
		}
	})
}

func TestPathsAreShortest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, atlas := compile(t, network(t))
		states, distance := survey(t, atlas), map[core.State]int{atlas.Initial(): 0}
		for range states {
			for s, d := range distance {
				for _, move := range atlas.Moves(s) {
					if known, ok := distance[move.To]; !ok || d+1 < known {
						distance[move.To] = d + 1
					}
				}
			}
		}
		for s, d := range distance {
			path, shortest, err := atlas.PathTo(t.Context(), s)
			a := core.Animate(atlas)
			for _, step := range path {
				a.Take(step)
			}
			if err != nil || !shortest || len(path) != d || a.Position() != d || a.State() != s {
				t.Fatalf("state %d is %d away, and its path is %v (%v)", s, d, path, err)
			}
		}
	})
}

func TestAWalkIsReplayedStepForStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, atlas := compile(t, network(t))
		seed, walk, steps := rapid.Uint64().Draw(t, "seed"), core.Animate(atlas), core.Animate(atlas)
		err := walk.Walk(t.Context(), seed, 12, nil)
		for range 12 {
			err = errors.Join(err, steps.Walk(t.Context(), seed, 1, nil))
		}
		replayed, misfit := core.Replay(t.Context(), atlas, walk.Run())
		if err != nil || misfit != nil || !slices.Equal(steps.Trace(), walk.Trace()) || !slices.Equal(replayed.Trace(), walk.Trace()) {
			t.Fatalf("%v became %v and %v (%v, %v)", walk.Trace(), steps.Trace(), replayed.Trace(), err, misfit)
		}
		log := &core.Run{}
		for _, step := range walk.Trace() {
			if !step.Hidden {
				log.Prefix = append(log.Prefix, core.Step{Action: step.Action})
			}
		}
		if _, err := core.Replay(t.Context(), atlas, log); err != nil {
			t.Fatalf("the visible actions of %v: %v", walk.Trace(), err)
		}
	})
}

func TestEveryCounterexampleIsReplayed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		model, atlas := compile(t, network(t))
		checks := []core.Check{{Kind: core.SafetyCheck}, {Kind: core.DeadlockCheck}, {Kind: core.ProgressCheck}, {Kind: core.LTLCheck, Text: "[]<>a"}}
		results, _ := model.Check(t.Context(), checks, core.CheckOptions{}) // the formula is refused if no process has a
		for _, r := range results {
			if r.Run == nil {
				continue
			}
			a, err := core.Replay(t.Context(), atlas, r.Run)
			if err != nil || len(a.Trace()) != len(r.Run.Prefix)+len(r.Run.Cycle) {
				t.Fatalf("%s: %+v: %v", r.Check, r.Run, err)
			}
			a.GoTo(len(a.Trace()))
			if start, cyclic := a.Cycle(); cyclic != (len(r.Run.Cycle) > 0) || cyclic && (!a.Forward() || a.Position() != start+1) {
				t.Fatalf("%s: the cycle of %+v does not close", r.Check, r.Run)
			}
			if r.Check == core.SafetyCheck && a.State() != core.ErrorState {
				t.Fatalf("%+v ends in state %d", r.Run, a.State())
			}
		}
	})
}

func TestSharesAndRefusalsAgreeWithTheParts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, atlas := compile(t, network(t))
		parts, owners := atlas.Parts(), atlas.Owners()
		for _, s := range survey(t, atlas) {
			enabled := map[string]bool{}
			for _, move := range atlas.Moves(s) {
				var movers []int
				locals := atlas.Locals(s)
				for _, share := range atlas.Shares(move) {
					movers, locals[share.Part] = append(movers, share.Part), share.To
				}
				if !slices.Equal(locals, atlas.Step(move).Locals) || !move.Hidden && !slices.Equal(movers, owners[move.Action]) {
					t.Fatalf("%v is shared by %v", move, movers)
				}
				enabled[move.Action] = true
			}
			for _, refusal := range atlas.Refusals(s) {
				unready := slices.DeleteFunc(slices.Clone(owners[refusal.Action]), func(i int) bool {
					label, _ := parts[i].System.LabelOf(refusal.Action)
					return len(parts[i].System.MovesOn(atlas.Locals(s)[i], label)) > 0
				})
				if enabled[refusal.Action] || !slices.Equal(refusal.Blockers, unready) {
					t.Fatalf("%+v, but %v are not ready", refusal, unready)
				}
			}
		}
	})
}

func take(t *testing.T, a *core.Animation, actions ...string) {
	t.Helper()
	for _, action := range actions {
		i := slices.IndexFunc(a.Enabled(), func(move core.Transition) bool { return move.Action == action })
		if i < 0 || !a.Take(a.Enabled()[i]) {
			t.Fatalf("%s is not among %v", action, a.Enabled())
		}
	}
}

func TestGoingBackKeepsTheTraceUntilAnotherWayIsTaken(t *testing.T) {
	_, atlas := compile(t, "P = (on -> (off -> P | fail -> STOP)).")
	a, lit := core.Animate(atlas), core.Fluent{Initiating: []string{"on"}, Terminating: []string{"off"}}
	take(t, a, "on", "off", "on")
	a.GoTo(0)
	if take(t, a, "on"); fmt.Sprint(a.Trace()) != "[on off on]" || !a.Holds(lit) {
		t.Errorf("got %v", a.Trace())
	}
	if a.Forward(); a.Holds(lit) || a.Take(a.Trace()[1]) {
		t.Error("off left the fluent true, or can be taken twice")
	}
	a.GoTo(1)
	if take(t, a, "fail"); fmt.Sprint(a.Trace()) != "[on fail]" || a.Forward() {
		t.Errorf("got %v", a.Trace())
	}
}

func TestAMisfitComesWithThePartThatFits(t *testing.T) {
	_, atlas := compile(t, "P = (a -> b -> P | a -> c -> d -> P).")
	a, err := core.Replay(t.Context(), atlas, &core.Run{Prefix: []core.Step{{Action: "a"}, {Action: "c"}, {Action: "b"}}})
	if misfit, ok := errors.AsType[*core.MisfitError](err); !ok || misfit.Index != 2 || fmt.Sprint(a.Trace()) != "[a c]" {
		t.Errorf("got %v (%v)", a.Trace(), err)
	}
}

func TestAPriorityIsToldFromABlock(t *testing.T) {
	_, atlas := compile(t, "P = (a -> P | b -> P).\n||S = P << {a}.")
	if got := atlas.Refusals(atlas.Initial()); len(got) != 1 || got[0].Action != "b" || !got[0].Outranked {
		t.Errorf("got %+v", got)
	}
}

func TestAModelTooLargeToComposeIsWalked(t *testing.T) {
	_, atlas := compile(t, "P = (a -> b -> c -> P).\n||ALL = (p[1..60]:P).")
	a := core.Animate(atlas)
	if err := a.Walk(t.Context(), 1, 200, nil); err != nil || a.Position() != 200 {
		t.Fatalf("took %d steps (%v)", a.Position(), err)
	}
	path, shortest, err := atlas.PathTo(t.Context(), a.State())
	if err != nil || shortest || len(path) == 0 || len(path) > 200 || path[len(path)-1].To != a.State() {
		t.Errorf("got %d steps, shortest: %t (%v)", len(path), shortest, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, stopped := errors.AsType[*core.Stopped](a.Walk(ctx, 1, 200, nil)); !stopped {
		t.Error("the walk went on after it was stopped")
	}
}
