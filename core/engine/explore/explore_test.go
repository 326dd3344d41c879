package explore_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

var anything = exploretest.Kind{Maybe: true, Errors: true, Ends: true, Priority: true}

func within(t *testing.T, limits budget.Limits) context.Context {
	ctx, done := budget.Start(t.Context(), limits)
	t.Cleanup(done)
	return ctx
}

// opaque hides that a space is a product.
type opaque struct{ model.Space }

// ballast is n beside enough components that never move to fill most of a word, and so split n's fields.
func ballast(n *model.Network) *model.Network {
	b := mts.NewBuilder()
	b.SetName(3, "")
	idle, wide := b.Build(2), &model.Network{Actions: n.Actions, Priority: n.Priority}
	const count = 30
	for range count {
		wide.Components = append(wide.Components, model.Component{Name: "IDLE", System: idle})
	}
	wide.Components = append(wide.Components, n.Components...)
	for _, rule := range n.Rules {
		parts := slices.Clone(rule.Parts)
		for i := range parts {
			parts[i].Component += count
		}
		wide.Rules = append(wide.Rules, model.Rule{Action: rule.Action, Parts: parts})
	}
	return wide
}

// agree holds Build, Count and Search on a space of n against the naive twin.
func agree(ctx context.Context, t rapid.TB, n *model.Network, space model.Space) {
	want, states, depths := naiveBuild(n)
	g, err := explore.Build(ctx, space)
	if err != nil || g.NumStates() != want.NumStates() || g.NumMaybe() != want.NumMaybe() || !slices.Equal(g.Alphabet(), want.Alphabet()) {
		t.Fatalf("built %v, %v; want %v", g, err, want)
	}
	toError, toDeadlock := -1, -1
	for s := range mts.State(want.NumStates()) {
		if !slices.Equal(g.Moves(s), want.Moves(s)) || !slices.Equal(g.Locals(s), states[s]) {
			t.Fatalf("state %d is %v with %v, want %v with %v", s, g.Locals(s), g.Moves(s), states[s], want.Moves(s))
		}
		for i, move := range want.Moves(s) {
			if g.HiddenName(s, i) != want.HiddenName(s, i) {
				t.Fatalf("move %d of state %d was %q, want %q", i, s, g.HiddenName(s, i), want.HiddenName(s, i))
			}
			if move.To == mts.Error && toError < 0 {
				toError = depths[s] + 1
			}
		}
		if len(want.Moves(s)) == 0 && !g.IsEnd(s) && toDeadlock < 0 {
			toDeadlock = depths[s]
		}
	}
	size, err := explore.Count(ctx, space)
	if wanted := (explore.Size{States: int64(want.NumStates()), Transitions: int64(want.NumTransitions()), Maybe: int64(want.NumMaybe()), Error: want.HasError()}); err != nil || size != wanted {
		t.Fatalf("counted %v, %v; want %v", size, err, wanted)
	}
	outcome, err := explore.SearchFaults(ctx, space, explore.ErrorGoal, explore.DeadlockGoal(space))
	if err != nil || min(toError, toDeadlock) < 0 && outcome.States != size.States {
		t.Fatalf("searched %v, %v; want %d states", outcome, err, size.States)
	}
	for i, length := range []int{toError, toDeadlock} {
		if path := outcome.Paths[i]; (path == nil) != (length < 0) || path != nil && len(path.Edges) != length {
			t.Fatalf("goal %d has path %v, want length %d", i, path, length)
		} else if path != nil {
			replay(t, n, states[0], space, path)
		}
	}
}

func replay(t rapid.TB, n *model.Network, state []mts.State, space model.Space, path *explore.Path) {
	for _, step := range path.Steps(space) {
		if !slices.ContainsFunc(naiveMoves(n, state), func(m naiveMove) bool {
			return m.action.Name == step.Action && m.maybe == step.Maybe && slices.Equal(m.to, step.Locals)
		}) {
			t.Fatalf("%v has no step %+v", state, step)
		}
		state = step.Locals
	}
}

func TestRandomNetworksMatchTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := exploretest.Network(t, anything)
		for _, n := range []*model.Network{n, ballast(n)} {
			agree(context.Background(), t, n, explore.Product(n))
			agree(context.Background(), t, n, explore.ProductWithin(n, rapid.IntRange(0, 40).Draw(t, "entries")))
		}
		tagged, _ := explore.Tag(opaque{explore.Product(n)}, 3)
		agree(context.Background(), t, n, tagged)
	})
}

func TestWorkersChangeNothing(t *testing.T) {
	narrow := exploretest.Philosophers(6, false)
	for _, n := range []*model.Network{narrow, ballast(narrow)} {
		agree(within(t, budget.Limits{Workers: 3}), t, n, explore.Product(n))
	}
	narrow = exploretest.Philosophers(8, false)
	for _, space := range []model.Space{explore.Product(narrow), explore.Product(ballast(narrow))} {
		var first *explore.Outcome
		for _, workers := range []int{1, 2, 16} {
			outcome, err := explore.Search(within(t, budget.Limits{Workers: workers}), space, explore.ErrorGoal, explore.DeadlockGoal(space))
			if first == nil {
				first = outcome
			}
			if err != nil || len(outcome.Paths[1].Edges) != 16 || !reflect.DeepEqual(outcome, first) {
				t.Errorf("%d workers found %v, %v; one found %v", workers, outcome, err, first)
			}
		}
	}
}

func TestKnownSizes(t *testing.T) {
	space := explore.Product(exploretest.Philosophers(8, true))
	if size, err := explore.Count(t.Context(), space); err != nil || size != (explore.Size{States: 216_993, Transitions: 1_407_880}) {
		t.Errorf("counted %v, %v", size, err)
	}
	if g, err := explore.Build(t.Context(), space); err != nil || g.NumStates() != 216_993 || g.NumTransitions() != 1_407_880 {
		t.Errorf("built %v", err)
	}
	chain := explore.Product(exploretest.Chain(100_000))
	if outcome, err := explore.Search(t.Context(), chain, explore.DeadlockGoal(chain)); err != nil || len(outcome.Paths[0].Edges) != 99_999 {
		t.Errorf("the chain gave %v", err)
	}
}

func TestBuildUpToLeavesAFrontier(t *testing.T) {
	for limit, states := range map[int]int{3: 4, 9: 10, 10: 10, 11: 10} {
		g, complete, err := explore.BuildUpTo(t.Context(), explore.Product(exploretest.Chain(10)), limit)
		if err != nil || g.NumStates() != states || g.NumTransitions() != states-1 || complete != (limit >= 10) {
			t.Errorf("up to %d: %d states, complete %v, %v", limit, g.NumStates(), complete, err)
		}
	}
}

func TestBuildPeekingShowsPrefixes(t *testing.T) {
	space := explore.Product(exploretest.Philosophers(7, true))
	want, _ := explore.Build(t.Context(), space)
	var seen []int
	g, err := explore.BuildPeeking(t.Context(), space, func(prefix *explore.Graph, expanded int) (bool, error) {
		last := mts.State(expanded - 1)
		if seen = append(seen, expanded); !slices.Equal(prefix.Moves(last), want.Moves(last)) || len(prefix.Moves(last+1)) > 0 {
			t.Errorf("the prefix of %d states is wrong", expanded)
		}
		return false, nil
	})
	if err != nil || !reflect.DeepEqual(g.System, want.System) || !slices.Equal(seen, []int{4096, 32768}) {
		t.Errorf("peeked at %v, %v", seen, err)
	}
	if g, err := explore.BuildPeeking(t.Context(), space, func(*explore.Graph, int) (bool, error) { return true, nil }); g != nil || err != nil {
		t.Errorf("a peek did not stop the build: %v", err)
	}
}

func TestLimitsStopASearchAndFreeItsMemory(t *testing.T) {
	space := explore.Product(exploretest.Philosophers(14, true))
	for reason, limits := range map[budget.Reason]budget.Limits{
		budget.OutOfMemory: {Memory: 16 << 20},
		budget.OutOfTime:   {Timeout: 20 * time.Millisecond, Memory: 1 << 30},
	} {
		ctx := within(t, limits)
		_, err := explore.Search(ctx, space)
		if stopped, ok := errors.AsType[*budget.Stopped](err); !ok || stopped.Reason != reason || stopped.States == 0 {
			t.Errorf("got %v, want %s", err, reason)
		}
		if free := budget.From(ctx).Free(); reason == budget.OutOfTime && free < limits.Memory-64<<20 {
			t.Errorf("only %d bytes are free again", free)
		}
	}
}

func TestAStateWithTooManyMovesStopsTheSearch(t *testing.T) {
	coin := model.Component{Name: "COIN", System: mtstest.Parse("0 toss 0; 0 toss 1")}
	space := explore.Product(model.Parallel(slices.Repeat([]model.Component{coin}, 50)...))
	_, counting := explore.Count(t.Context(), space)
	_, hunting := explore.Hunt(t.Context(), space, 0, explore.ErrorGoal)
	for _, err := range []error{counting, hunting} {
		if stopped, ok := errors.AsType[*budget.Stopped](err); !ok || stopped.Reason != budget.TooLarge {
			t.Errorf("got %v", err)
		}
	}
}

func TestAPanicOnAWorkerReachesTheCaller(t *testing.T) {
	defer func() {
		if recover() != "faulty goal" {
			t.Error("the panic was lost")
		}
	}()
	var calls atomic.Int64
	_, _ = explore.Search(within(t, budget.Limits{Workers: 4}), explore.Product(exploretest.Philosophers(8, true)), func([]uint64, *model.Successors) int {
		if calls.Add(1) > 50_000 {
			panic("faulty goal")
		}
		return explore.Miss
	})
}

func TestTagCarriesAnObserver(t *testing.T) {
	plain := explore.Product(model.Parallel(exploretest.Cycle("P", "a", "b")))
	for _, space := range []model.Space{plain, opaque{plain}} {
		inner, field := explore.Tag(space, 3)
		state := inner.Initial()
		field.Set(state, 5)
		var out model.Successors
		inner.Successors(state, &out)
		if field.Get(out.Target(0)) != 5 || !slices.Equal(inner.Locals(out.Target(0)), []mts.State{1}) {
			t.Errorf("%v leads to %v", state, out.Targets)
		}
	}
}

func TestEnd(t *testing.T) {
	b := mts.NewBuilder("a")
	b.Add(0, mts.Required(1, 1))
	b.SetEnd(1)
	once := model.Component{Name: "ONCE", System: b.Build(0)}
	for _, c := range []struct {
		other model.Component
		ends  bool
	}{{once, true}, {exploretest.Cycle("WATCH", "a"), true}, {exploretest.Cycle("MORE", "a", "b"), false}} {
		g, err := explore.Build(t.Context(), explore.Product(model.Parallel(once, c.other)))
		if err != nil || g.HasEnd() != c.ends {
			t.Errorf("with %s: END is %v, %v", c.other.Name, g.HasEnd(), err)
		}
	}
}

func TestChoicesAndNamesSurvive(t *testing.T) {
	b := mts.NewBuilder("a", "b")
	b.AddChoice(0, mts.Maybe(1, 1), mts.Maybe(2, 1))
	b.SetName(1, "T")
	either := model.Component{Name: "S", System: b.Build(0)}
	merged := model.Parallel(either)
	merged.Rules[1].Action = 0
	for name, c := range map[string]struct {
		n               *model.Network
		choices, maybes int
	}{
		"alone":           {model.Parallel(either), 1, 2},
		"partner ready":   {model.Parallel(either, exploretest.Cycle("Q", "a")), 1, 2},
		"partner refuses": {model.Parallel(either, exploretest.Cycle("Q", "a", "b")), 0, 1},
		"options merged":  {merged, 0, 0},
	} {
		g, _ := explore.Build(t.Context(), explore.Product(c.n))
		size, _ := explore.Count(t.Context(), explore.Product(c.n))
		if len(g.Choices(0)) != c.choices || g.NumMaybe() != c.maybes || size.Maybe != int64(c.maybes) {
			t.Errorf("%s: choices %v, %d maybe, counted %v", name, g.Choices(0), g.NumMaybe(), size)
		}
		if (g.StateName(1) == "T") != (len(c.n.Components) == 1) {
			t.Errorf("%s: state 1 is called %q", name, g.StateName(1))
		}
	}
}
