package game

import (
	"context"
	"slices"
)

// A trap for assumption i is where System can wait while that stays false:
// Environment gets out only to a ranked vertex.

// nearTrap finds the largest trap that has a way out from everywhere. If there was
// none before the fresh vertices were ranked, it lies upstream of them, so only that part is searched.
func (s *gr1Solver) nearTrap(ctx context.Context, i int, fresh []Vertex) ([]Vertex, error) {
	outer := s.open
	s.open = s.spare
	defer func() { s.open = outer }()
	mayWait := func(v Vertex) bool { return outer[v] && !s.Assumptions[i][v] }
	trap, err := s.upstream(ctx, slices.Clone(fresh), nil, mayWait)
	if err != nil {
		return nil, err
	}
	trap = trap[len(fresh):]
	s.setOpen(trap, true)
	var escapes []Vertex
	for _, v := range trap {
		for _, to := range s.Successors(v) {
			if outer[to] && !s.open[to] {
				s.open[to], escapes = true, append(escapes, to)
			}
		}
	}
	for settled := false; !settled; settled = len(escapes) == 0 {
		if _, err := s.attract(ctx, Environment, escapes, nil); err != nil {
			return nil, err
		}
		trap = s.stillOpen(trap)
		if escapes, err = s.steerOut(ctx, trap); err != nil {
			return nil, err
		}
	}
	s.setOpen(trap, false)
	return trap, nil
}

// anyTrap finds the largest trap in the subgame, and elsewhere steers Environment to the assumption.
func (s *gr1Solver) anyTrap(ctx context.Context, i int, zone []Vertex) (trap []Vertex, err error) {
	defer s.setOpen(zone, true)
	escapes := those(zone, s.Assumptions[i].has)
	s.stay(Environment, escapes, s.Counter[i])
	for trap = slices.Clone(zone); ; {
		if _, err = s.attract(ctx, Environment, escapes, s.Counter[i]); err != nil {
			return nil, err
		}
		trap = s.stillOpen(trap)
		if s.Always == nil {
			enclosed, err := s.steerOut(ctx, trap)
			s.stay(System, enclosed, s.move)
			return trap, err
		}
		if escapes, err = s.avoiding(ctx, trap, s.Counter[i]); err != nil || len(escapes) == 0 {
			return trap, err
		}
	}
}

// avoiding steers System towards Always in the subgame, and returns the vertices where Environment prevents that.
func (s *gr1Solver) avoiding(ctx context.Context, zone, counter []Vertex) ([]Vertex, error) {
	defer s.setOpen(zone, true)
	reached := those(zone, s.Always.has)
	s.stay(System, reached, s.move)
	if _, err := s.attract(ctx, System, reached, s.move); err != nil {
		return nil, err
	}
	rest := those(zone, s.isOpen)
	s.stay(Environment, rest, counter)
	return rest, nil
}

// steerOut points System along shortest paths to where Environment may leave the
// trap, so that waiting does not itself block the way. It returns the vertices that have no such path.
func (s *gr1Solver) steerOut(ctx context.Context, trap []Vertex) ([]Vertex, error) {
	isRanked := func(v Vertex) bool { return s.rank[v] != unranked }
	exits := those(trap, func(v Vertex) bool {
		return s.Owner(v) == Environment && slices.ContainsFunc(s.Successors(v), isRanked)
	})
	leadOut, err := s.upstream(ctx, exits, s.move, s.isOpen)
	s.setOpen(leadOut, false)
	defer s.setOpen(leadOut, true)
	return those(trap, s.isOpen), err
}
