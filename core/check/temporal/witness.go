package temporal

import (
	"context"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// duties gives what an implementation must do in a state to refine it and not
// deadlock: for each duty, the indices of the moves that meet it.
func (w *world) duties(s mts.State) [][]int32 {
	var duties [][]int32
	var all []int32
	moves := w.Moves(s)
	for i, move := range moves {
		if all = append(all, int32(i)); move.IsRequired() {
			duties = append(duties, []int32{int32(i)})
		}
	}
	for _, choice := range w.Choices(s) {
		duties = append(duties, slices.DeleteFunc(slices.Clone(all), func(i int32) bool { return !slices.Contains(choice, moves[i]) }))
	}
	if len(duties) == 0 && len(moves) > 0 {
		return [][]int32{all}
	}
	return duties
}

// adopt gives an implementation under construction a move of the world, between states of its own.
func (w *world) adopt(b *mts.Builder, h hop, from, to mts.State) {
	if label := w.move(h).Label(); label == mts.Tau {
		b.AddHidden(from, to, true, w.HiddenName(h.from, int(h.index)))
	} else {
		b.Add(from, mts.Required(label, to))
	}
}

// implementation gives a deadlock-free implementation that has a run of the viable region, and little else.
func (w *world) implementation(ctx context.Context, viable *region, run *lasso) (*mts.System, error) {
	b, taken := mts.NewBuilder(w.Alphabet()...), map[hop]bool{}
	take := func(h hop) {
		taken[h] = true
		w.adopt(b, h, h.from, w.move(h).To)
	}
	for _, h := range run.hops() {
		take(h)
	}
	for s := range mts.State(w.NumStates()) {
		if w.IsEnd(s) {
			b.SetEnd(s)
		}
		if !viable.has(s) {
			continue
		}
		for _, duty := range w.duties(s) {
			switch {
			case len(duty) == 1:
				w.adopt(b, hop{s, duty[0]}, s, w.Moves(s)[duty[0]].To)
			case !slices.ContainsFunc(duty, func(i int32) bool { return taken[hop{s, i}] }):
				take(hop{s, duty[slices.IndexFunc(duty, func(i int32) bool { return viable.allows(w.Moves(s)[i]) })]})
			}
		}
	}
	return smallest(ctx, b.Build(w.Initial()))
}

// smallest drops the copies of states that fluents and automata have made, where they behave alike.
func smallest(ctx context.Context, m *mts.System) (*mts.System, error) {
	m, _ = m.Reachable()
	return reduce.Minimise(ctx, m, reduce.Strong)
}

// maxDecisions is the most maybe transitions of a counterexample that a result lists.
const maxDecisions = 20

// listDecisions names the maybe transitions of the counterexample, as states of the model without its fluents.
func (c *checker) listDecisions(ctx context.Context, w *world, found *lasso) error {
	plain := w.Graph
	if len(c.Fluents) > 0 {
		var err error
		if plain, err = explore.Build(ctx, c.space); err != nil {
			return err
		}
	}
	steps, from := slices.Concat(c.result.Run.Prefix, c.result.Run.Cycle), plain.Initial()
	for i, h := range found.hops() {
		move := w.move(h)
		twins := plain.MovesOn(from, move.Label())
		to := twins[slices.IndexFunc(twins, func(twin mts.Move) bool { return slices.Equal(plain.Locals(twin.To), w.Locals(move.To)) })].To
		listed := func(d evidence.Decision) bool {
			return d.From == from && d.To == to && d.Step.Action == steps[i].Action
		}
		if !move.IsRequired() && len(c.result.Deciding) < maxDecisions && !slices.ContainsFunc(c.result.Deciding, listed) {
			c.result.Deciding = append(c.result.Deciding, evidence.Decision{Path: steps[:i:i], Step: steps[i], From: from, To: to})
		}
		from = to
	}
	return nil
}
