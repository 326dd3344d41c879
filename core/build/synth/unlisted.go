package synth

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/engine/symgame"
	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/internal/words"
)

// mostListed is the number of states beyond which a strategy that was found symbolically stays so.
const mostListed = 1 << 16

// Unlisted is a strategy that stays in decision diagrams. Its plays are made as they are asked for.
type Unlisted struct {
	model.Space
	// States and Transitions are those of the Space, which is not minimised. They are nil if they were not counted.
	States, Transitions *big.Int

	solution symgame.Solution
	machine  *symgame.Machine
}

func (u *Unlisted) size() string {
	nodes := words.Counted(u.solution.Strategy.Nodes(), "diagram node")
	if u.States == nil {
		return nodes
	}
	return words.CountedBig(u.States, "state") + " and " + words.CountedBig(u.Transitions, "transition") + ", in " + nodes
}

// list gives the plays of a symbolic answer as a system, or else if they pass a limit as they are.
func (a *answer) list(ctx context.Context, limit int) (*mts.System, *Unlisted, error) {
	if a.cutShort != nil {
		return nil, nil, a.cutShort
	}
	u := &Unlisted{Space: a.symbolic.Strategy.Space(), solution: a.symbolic, machine: a.machine}
	stored, complete, err := explore.BuildUpTo(ctx, u.Space, limit)
	if err != nil || !complete {
		return nil, u, err
	}
	return stored.System, nil, nil
}

// listController gives a result the controller of a symbolic answer.
func (p *Problem) listController(ctx context.Context, a *answer, options Options, r *Result) error {
	limit := mostListed
	if options.Listed {
		limit = whole
	}
	loop, u, err := a.list(ctx, limit)
	if err == nil && loop != nil {
		r.Controller, err = reduce.Minimise(ctx, loop, reduce.Strong)
	}
	r.UnlistedController = u
	if err != nil && (u == nil || options.Listed || options.Complete) {
		return err
	}
	if (u == nil || options.Hasty) && !a.symbolic.Strategy.MaySpoil() {
		return nil
	}
	var size symgame.Size
	_, err = budget.Within(ctx, 2*r.Effort(), func(ctx context.Context) (err error) {
		size, err = a.symbolic.Strategy.Size(ctx)
		return err
	})
	if err != nil {
		return r.DoWithout("the count of the controller's states", err)
	}
	if size.Spoils {
		r.Spoiling = &Spoiling{Somewhere: true}
	}
	if u != nil {
		u.States, u.Transitions = size.States, size.Transitions
	}
	return nil
}

// audit upholds claims that all follow from the controller's ranks.
func (u *Unlisted) audit(ctx context.Context, claims []claim) (results []evidence.Result, err error) {
	if !u.solution.Checked {
		if err := u.solution.Strategy.Check(ctx, u.machine); err != nil {
			return nil, asAuditError(err)
		}
	}
	for _, c := range claims {
		c.upheld.Method = symbolicMethod
		results = append(results, c.upheld)
	}
	return results, nil
}

func asAuditError(err error) error {
	if !errors.Is(err, symgame.ErrRefuted) {
		return err
	}
	return &AuditError{evidence.Result{Check: symbolicMethod, Verdict: evidence.False, Summary: err.Error()}}
}

// findDefeat solves a lost problem for its counter-strategy. If that is too large to list, it goes in the result.
func (p *Problem) findDefeat(ctx context.Context, r *Result) (*defeat, error) {
	a, err := p.decide(ctx, wanted{opponent: true})
	if err != nil {
		return nil, err
	}
	if a.outcome != nil {
		return p.defeatIn(ctx, a.outcome)
	}
	plays, u, err := a.list(ctx, mostListed)
	r.UnlistedCounterStrategy = u
	if u != nil {
		r.Missing = append(r.Missing, "It is too large to list, so no best play against it is given.")
		return nil, unlessLimit(err)
	} else if err != nil {
		return nil, err
	}
	watching := *p
	watching.Environment, watching.enforcers = model.Single("counter-strategy", plays), nil
	pl, err := watching.explorePlant(ctx, whole)
	if err != nil {
		return nil, err
	}
	d := &defeat{problem: p, exact: true}
	return d, d.findPlay(ctx, pl)
}

// Beside gives the strategy's plays with the parts of the environment, which is that of a Result's loop.
func (u *Unlisted) Beside(environment *model.Network) model.Space {
	b := &beside{Space: explore.Product(environment), plays: u.Space}
	for _, action := range b.Actions() {
		b.own = append(b.own, model.ActionID(slices.Index(u.Actions(), action)))
	}
	return b
}

// Environment is what a controller plays against.
func (r *Result) Environment() *model.Network { return r.environment }

// Monitored is what a counter-strategy plays on: the environment, with the goals of the conflict.
func (r *Result) Monitored() *model.Network { return r.monitored }

// beside is a deterministic space that takes only the moves of some plays. A state is its own, and then theirs.
type beside struct {
	model.Space
	plays model.Space
	// own has the action of the plays for each of the space's.
	own []model.ActionID
}

// besideBuffers holds the moves of both.
type besideBuffers struct {
	owner        *beside
	space, plays model.Successors
}

func (w *besideBuffers) Owner() model.Space { return w.owner }

func (b *beside) Words() int                        { return b.Space.Words() + b.plays.Words() }
func (b *beside) Initial() []uint64                 { return slices.Concat(b.Space.Initial(), b.plays.Initial()) }
func (b *beside) IsEnd(state []uint64) bool         { return b.Space.IsEnd(state[:b.Space.Words()]) }
func (b *beside) Locals(state []uint64) []mts.State { return b.Space.Locals(state[:b.Space.Words()]) }

func (b *beside) Successors(state []uint64, out *model.Successors) {
	out.Reset()
	w, ok := out.Workspace.(*besideBuffers)
	if !ok || w.owner != b {
		w = &besideBuffers{owner: b}
		out.Workspace = w
	}
	words := b.Space.Words()
	b.Space.Successors(state[:words], &w.space)
	b.plays.Successors(state[words:], &w.plays)
	for i, edge := range w.space.Edges {
		k := slices.IndexFunc(w.plays.Edges, func(e model.Edge) bool { return e.Action == b.own[edge.Action] })
		if k < 0 {
			continue
		}
		edge.Error = edge.Error || w.plays.Edges[k].Error
		target := out.Add(edge, state)
		copy(target, w.space.Target(i))
		copy(target[words:], w.plays.Target(k))
	}
}
