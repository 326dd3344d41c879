package explore

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore/exploretest"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
)

func TestARemainderTableIsASet(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := newMixer(rapid.IntRange(1, wordBits).Draw(t, "bits"))
		tables, want := newRemainderTables(16, m.bits), map[uint64]bool{}
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		// Hashes that are close together share a home, and some must go far from it.
		spread := m.mask >> rapid.SampledFrom([]uint{0, m.bits - 14}).Draw(t, "crowding")
		table := &tables[5]
		for range 600 {
			if key := r.Uint64() & m.mask; m.unmix(m.mix(key)) != key || m.mix(key) > m.mask {
				t.Fatalf("%x does not come back", key)
			}
			hash := (m.mask-r.Uint64()&spread)&^15 | table.shard
			if err := table.reserve(budget.From(context.Background()), len(want)+1); err != nil || table.add(hash) == want[hash] {
				t.Fatalf("%x is misjudged: %v", hash, err)
			}
			want[hash] = true
		}
		got := map[uint64]bool{}
		table.each(func(hash uint64) { got[hash] = true })
		if !reflect.DeepEqual(got, want) || table.used != len(want) {
			t.Fatalf("%d hashes came back of %d", len(got), len(want))
		}
	})
}

func TestATreeGivesItsStatesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		widths := rapid.SliceOfN(rapid.IntRange(1, wordBits), 2, 9).Draw(t, "widths")
		var states []uint64
		for i := range 5 * len(widths) {
			states = append(states, lowBits(rapid.Uint64().Draw(t, "word"), widths[i%len(widths)]))
		}
		states = append(states, states...)
		tree, cache := newTree(widths), new(nodeCache)
		keys := tree.compress(slices.Clone(states), cache)
		if err := tree.settle(); err != nil || !slices.Equal(tree.decompress(nil, keys, cache), states) || !slices.Equal(keys[:5], keys[5:]) {
			t.Fatalf("the keys are %x: %v", keys, err)
		}
	})
}

// spreadOut puts a large component that never moves after each of n's, so that a state takes several words.
func spreadOut(n *model.Network) *model.Network {
	b := mts.NewBuilder()
	b.SetName(255, "")
	idle := model.Component{System: b.Build(200)}
	var components []model.Component
	for _, c := range n.Components {
		components = append(components, c, idle)
	}
	return model.Parallel(components...)
}

func TestASearchThatIsShortOfMemoryFindsTheSame(t *testing.T) {
	narrow := exploretest.Philosophers(8, false)
	for _, space := range []model.Space{Product(narrow), Product(spreadOut(narrow))} {
		goals := []Goal{ErrorGoal, DeadlockGoal(space)}
		want, _ := SearchFaults(t.Context(), space, goals...)
		for _, workers := range []int{1, 3} {
			ctx, done := budget.Start(t.Context(), budget.Limits{Workers: workers})
			s := &goalFinder{walk: newWalk(ctx, space, ""), goals: goals, open: []int{0, 1}}
			s.outcome, s.limit = &Outcome{Paths: make([]*Path, 2)}, compactFrom
			err := s.run(space.Initial(), false, s)
			if err == nil {
				err = s.compact()
			}
			s.limit = int(want.States)
			if err == nil {
				err = s.resume()
			}
			_, isCompact := s.visited.(*compactSet)
			if err != nil || !isCompact || s.queue.len != s.limit || !reflect.DeepEqual(s.outcome.Paths, want.Paths) {
				t.Errorf("%d words, %d workers: compact %v, %d states, %v", space.Words(), workers, isCompact, s.queue.len, err)
			}
			s.close()
			done()
		}
	}
}
