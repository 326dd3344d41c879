package game

import (
	"context"
	"slices"
)

// A trap for assumption i is where System can wait while that stays false:
// Environment gets out only to a ranked vertex.

// nearTrap finds the largest trap that has a way out from everywhere. If there was
// none before the fresh vertices were ranked, it lies upstream of them, so only that part is searched.
func (s *peeler) nearTrap(ctx context.Context, i int, fresh []Vertex) ([]Vertex, error) {
	subgame := s.open
	s.open = s.spare
	defer func() { s.open = subgame }()
	trap := slices.Clone(fresh)
	for next := 0; next < len(trap); next++ {
		for _, v := range s.arena.Predecessors(trap[next]) {
			if subgame[v] && !s.open[v] && !s.Assumptions[i][v] {
				s.open[v], trap = true, append(trap, v)
			}
		}
	}
	trap = trap[len(fresh):]
	var escapes []Vertex
	for _, v := range trap {
		for _, to := range s.arena.Successors(v) {
			if subgame[to] && !s.open[to] {
				s.open[to], escapes = true, append(escapes, to)
			}
		}
	}
	for settled := false; !settled; settled = len(escapes) == 0 {
		if _, err := s.attractor.Attract(ctx, Environment, escapes, s.open, nil); err != nil {
			return nil, err
		}
		trap = s.stillOpen(trap)
		escapes = s.steerOut(trap)
	}
	for _, v := range trap {
		s.open[v] = false
	}
	return trap, nil
}

// anyTrap finds the largest trap in the subgame, and elsewhere steers Environment to the assumption.
func (s *peeler) anyTrap(ctx context.Context, i int, subgame []Vertex) (trap []Vertex, err error) {
	defer s.setOpen(subgame)
	escapes := within(subgame, s.Assumptions[i])
	s.stay(Environment, escapes, s.Counter[i])
	for trap = slices.Clone(subgame); ; {
		if _, err = s.attractor.Attract(ctx, Environment, escapes, s.open, s.Counter[i]); err != nil {
			return nil, err
		}
		if trap = s.stillOpen(trap); s.Always == nil {
			s.stay(System, s.steerOut(trap), s.move)
			return trap, nil
		}
		if escapes, err = s.avoiding(ctx, trap, s.Counter[i]); err != nil || len(escapes) == 0 {
			return trap, err
		}
	}
}

// avoiding steers System towards Always in the subgame, and returns the vertices where Environment prevents that.
func (s *peeler) avoiding(ctx context.Context, subgame, counter []Vertex) ([]Vertex, error) {
	defer s.setOpen(subgame)
	reached := within(subgame, s.Always)
	s.stay(System, reached, s.move)
	if _, err := s.attractor.Attract(ctx, System, reached, s.open, s.move); err != nil {
		return nil, err
	}
	rest := s.stillOpen(slices.Clone(subgame))
	s.stay(Environment, rest, counter)
	return rest, nil
}

// steerOut points System along shortest paths to where Environment may leave the
// trap, so that waiting does not itself block the way. It returns the vertices that have no such path.
func (s *peeler) steerOut(trap []Vertex) []Vertex {
	var queue []Vertex
	for _, v := range trap {
		s.leadsOut[v] = s.arena.Owner(v) == Environment &&
			slices.ContainsFunc(s.arena.Successors(v), func(to Vertex) bool { return s.rank[to] != unranked })
		if s.leadsOut[v] {
			queue = append(queue, v)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, v := range s.arena.Predecessors(queue[i]) {
			if s.open[v] && !s.leadsOut[v] {
				s.leadsOut[v], s.move[v], queue = true, queue[i], append(queue, v)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(trap), func(v Vertex) bool { return s.leadsOut[v] })
}
