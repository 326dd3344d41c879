package basic

import (
	"cmp"
	"context"
	"math/big"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/model/evidence"
)

// Stored runs the checks that need a model's transitions, and shares work between
// them. Those are progress, and what a search leaves open on a partial model.
type Stored struct {
	Subject
	build   func(context.Context) (*explore.Graph, error)
	partial *partial
}

// NewStored prepares to check a subject, whose graph build gives whenever it is needed.
func NewStored(subject Subject, build func(context.Context) (*explore.Graph, error)) *Stored {
	return &Stored{Subject: subject, build: build}
}

func (s *Stored) implementations(ctx context.Context) (*partial, error) {
	if s.partial != nil {
		return s.partial, nil
	}
	g, err := s.build(ctx)
	if err == nil {
		s.partial, err = newPartial(ctx, g)
	}
	return s.partial, err
}

// Fault checks safety or deadlock freedom, and says of each option that it was of no use.
func (s *Stored) Fault(ctx context.Context, kind evidence.Kind, options Options) ([]evidence.Result, error) {
	p, err := s.implementations(ctx)
	if err != nil {
		return nil, err
	}
	r := evidence.Result{Check: kind, Verdict: evidence.True, States: big.NewInt(int64(p.NumStates()))}
	check := p.safety
	if kind == evidence.Deadlock {
		check = p.deadlock
	}
	if err := cmp.Or(check(&r), budget.From(ctx).Err()); err != nil {
		return nil, err
	}
	s.explain(&r, Method{})
	const reason = "the verdict depends on maybe transitions and so needs the whole graph"
	if options.Reduce {
		r.Details = append(r.Details, s.unreduced(reason))
	}
	if options.Bitstate {
		r.Details = append(r.Details, "The bitstate search was not used, since "+reason+".")
	}
	return []evidence.Result{r}, nil
}

// Progress checks progress. With an error come the results before it.
func (s *Stored) Progress(ctx context.Context, q ProgressQuestion) ([]evidence.Result, error) {
	engine, err := s.progressEngine(ctx)
	if err != nil {
		return nil, err
	}
	return s.progress(engine, q)
}

func (s *Stored) progressEngine(ctx context.Context) (progressEngine, error) {
	g, err := s.build(ctx)
	if err != nil {
		return nil, err
	}
	if g.IsLTS() {
		return newLTSProgress(ctx, g)
	}
	p, err := s.implementations(ctx)
	if err != nil {
		return nil, err
	}
	return newPartialProgress(p)
}
