package difference

import (
	"context"
	"slices"

	"mayhap/core"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/scene"
)

// Fault is the end of the play in which the defender holds out longest. The verdict's sentence speaks of the same play.
type Fault struct {
	// Way has the last steps that lead to At on each side.
	Way map[core.GameSide][]core.Transition
	At  core.StatePair
	// Guilty has the move with no answer, or the one that has led only one of the models to ERROR.
	Guilty map[core.GameSide][]core.Transition

	pairs []core.StatePair // along Way
}

// keptRounds is how much of a long play is kept.
const keptRounds = 24

func (d *Difference) findFault(ctx context.Context, strategy *core.Strategy) (*Fault, error) {
	var rounds []core.GameRound
	var played []core.GameReply
	round := strategy.Start()
	for {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		reply, next, ok := longestReply(strategy, round)
		if !ok {
			break
		}
		d.Visit(reply)
		rounds, played = append(rounds, round), append(played, reply)
		if len(rounds) > keptRounds {
			rounds, played = rounds[1:], played[1:]
		}
		round = next
	}
	f := &Fault{At: round.Pair, Way: map[core.GameSide][]core.Transition{}, Guilty: map[core.GameSide][]core.Transition{}}
	for i, reply := range played {
		f.pairs = append(f.pairs, rounds[i].Pair)
		f.Way[abstract] = append(f.Way[abstract], d.transitionsOf(abstract, reply.Abstract)...)
		f.Way[concrete] = append(f.Way[concrete], d.transitionsOf(concrete, reply.Concrete)...)
	}
	f.pairs = append(f.pairs, f.At)
	if round.Left == 0 {
		f.blameError()
	} else {
		d.blameAttack(f, round)
	}
	return f, nil
}

// Visit lets the atlases meet the states to which an answer leads, as they know only those that they have come to.
// It may be called in a job.
func (d *Difference) Visit(reply core.GameReply) {
	d.transitionsOf(abstract, reply.Abstract)
	d.transitionsOf(concrete, reply.Concrete)
}

func longestReply(strategy *core.Strategy, round core.GameRound) (best core.GameReply, next core.GameRound, ok bool) {
	for _, reply := range round.Replies {
		if reply.Stuck {
			continue
		}
		after := strategy.Round(reply.Next)
		if !ok || after.Left > next.Left {
			best, next, ok = reply, after, true
		}
	}
	return best, next, ok
}

// blameError takes the last step back, as it is the guilty one.
func (f *Fault) blameError() {
	if len(f.pairs) == 1 {
		return
	}
	for side, way := range f.Way {
		if f.At.On(side) == core.ErrorState && len(way) > 0 {
			f.Guilty[side] = way[len(way)-1:]
		}
	}
	f.pairs = f.pairs[:len(f.pairs)-1]
	f.At = f.pairs[len(f.pairs)-1]
}

// blameAttack also blames the concrete transitions that only allow what is required.
func (d *Difference) blameAttack(f *Fault, round core.GameRound) {
	f.Guilty[round.Side] = d.transitionsOf(round.Side, round.Attack)
	if round.Side == concrete {
		return
	}
	for _, t := range d.Atlas[concrete].Moves(round.Concrete) {
		if t.Maybe && slices.ContainsFunc(round.Attack, func(step core.GameStep) bool { return step.Name() == t.Action }) {
			f.Guilty[concrete] = append(f.Guilty[concrete], t)
		}
	}
}

func (d *Difference) transitionsOf(side core.GameSide, steps []core.GameStep) []core.Transition {
	var transitions []core.Transition
	for _, step := range steps {
		moves := d.Atlas[side].Moves(step.From)
		i := slices.IndexFunc(moves, func(t core.Transition) bool {
			return t.To == step.To && (t.Action == step.Name() || t.Hidden && step.Action == core.TauName)
		})
		if i >= 0 {
			transitions = append(transitions, moves[i])
		}
	}
	return transitions
}

// Highlight shows the way to the fault in the accent colour, and the guilty transitions in red.
func (f *Fault) Highlight(side core.GameSide) figure.Highlight {
	var h figure.Highlight
	h.Path(f.Way[side], scene.Accent)
	h.Path(f.Guilty[side], scene.Bad)
	h.State(f.At.On(side), scene.Accent)
	return h
}
