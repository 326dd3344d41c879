package game

import (
	"context"
	"slices"
)

// Region says for each vertex of an arena whether it belongs.
type Region []bool

func (r Region) has(v Vertex) bool { return r[v] }

// GR1 is a winning condition. System wins an infinite play if Always recurs,
// and either some assumption stops recurring or every guarantee recurs.
type GR1 struct {
	Assumptions, Guarantees []Region
	// Always must recur whatever the environment does. It may be nil.
	Always Region
	// Gracious forbids System to settle where no play leads on to a guarantee.
	// The solution then has no counter-strategy.
	Gracious bool
}

// Goals lists what System pursues in turn: the guarantees, and then Always.
func (c GR1) Goals() []Region {
	if c.Always == nil {
		return c.Guarantees
	}
	return append(slices.Clone(c.Guarantees), c.Always)
}

// GR1Solution has both players' strategies. Each player remembers one region
// that it is heading for, and turns to the next on getting there.
type GR1Solution struct {
	Wins Region
	// Move is, for each goal, System's choice at its winning vertices.
	Move [][]Vertex
	// Rank orders the winning vertices for each goal. Any move to a lower rank is as good as Move.
	Rank [][]int32
	// Counter is, for each assumption (at least one), Environment's choice at the vertices that it wins.
	Counter [][]Vertex
	// Spoils is set if Move may settle where no play leads on to a guarantee.
	Spoils bool
}

const unranked = -1

// SolveGR1 solves a game in which every vertex of Environment has a move. It
// finds the fixpoint of Piterman, Pnueli and Sa'ar (VMCAI 2006) by attractors:
// for each goal in turn it removes the vertices from which Environment keeps
// the goal away and the assumptions recurring. A pass over one goal mostly
// costs O(assumptions × edges), and at worst that much for each wait for an assumption.
func SolveGR1(ctx context.Context, arena *Arena, condition GR1) (*GR1Solution, error) {
	whole, zone := wholeGame(arena)
	s := newGR1Solver(whole, condition)
	lost := those(zone, func(v Vertex) bool { return len(arena.Successors(v)) == 0 })
	for goal, stable := 0, 0; ; goal = (goal + 1) % len(s.goals) {
		if len(lost) > 0 {
			if err := s.concede(ctx, lost); err != nil {
				return nil, err
			}
			zone = s.stillOpen(zone)
			stable, s.Spoils = 0, false
		}
		if stable == len(s.goals) {
			s.Wins = s.open
			return &s.GR1Solution, nil
		}
		var err error
		if lost, err = s.pursue(ctx, goal, zone); err != nil {
			return nil, err
		}
		stable++
	}
}

type gr1Solver struct {
	GR1Solution
	GR1
	subgame
	goals []Region
	// spare is all false between uses.
	spare []bool
	// These belong to the goal being pursued.
	move   []Vertex
	rank   []int32
	ranks  int32
	ranked []Vertex
}

func newGR1Solver(whole subgame, condition GR1) *gr1Solver {
	n := whole.Len()
	s := &gr1Solver{GR1: condition, subgame: whole, goals: condition.Goals(), spare: make([]bool, n)}
	everywhere := Region(slices.Clone(whole.open))
	if len(s.goals) == 0 {
		s.goals, s.Guarantees = []Region{everywhere}, []Region{everywhere}
	}
	if len(s.Assumptions) == 0 {
		s.Assumptions = []Region{everywhere}
	}
	for range s.goals {
		s.Move, s.Rank = append(s.Move, make([]Vertex, n)), append(s.Rank, make([]int32, n))
	}
	for range s.Assumptions {
		s.Counter = append(s.Counter, make([]Vertex, n))
	}
	return s
}

// concede closes for good all from which Environment can force a play among the lost vertices.
func (s *gr1Solver) concede(ctx context.Context, lost []Vertex) error {
	all, err := s.attract(ctx, Environment, lost, s.Counter[0])
	if err != nil {
		return err
	}
	for _, counter := range s.Counter[1:] {
		for _, v := range all[len(lost):] {
			counter[v] = s.Counter[0][v]
		}
	}
	return nil
}

// pursue ranks the vertices of the zone from which System reaches the goal or
// wins on the way, and returns the others. It leaves the zone open.
func (s *gr1Solver) pursue(ctx context.Context, goal int, zone []Vertex) ([]Vertex, error) {
	defer s.setOpen(zone, true)
	s.move, s.rank = s.Move[goal], s.Rank[goal]
	s.ranks, s.ranked = 0, s.ranked[:0]
	for _, v := range zone {
		s.rank[v] = unranked
	}
	reached := those(zone, s.goals[goal].has)
	s.stay(System, reached, s.move)
	if err := s.award(ctx, reached); err != nil {
		return nil, err
	}
	rest := those(zone, s.isOpen)
	if goal == len(s.Guarantees) {
		for _, counter := range s.Counter {
			s.stay(Environment, rest, counter)
		}
		return rest, nil
	}
	looked := make([]int, len(s.Assumptions))
	for before := -1; len(rest) > 0 && len(rest) != before; {
		if err := s.awardNearTraps(ctx, looked); err != nil {
			return nil, err
		}
		rest = s.stillOpen(rest)
		if s.Gracious && s.Always == nil {
			break
		}
		before = len(rest)
		for i := range s.Assumptions {
			trap, err := s.anyTrap(ctx, i, rest)
			if err == nil {
				err = s.award(ctx, trap)
			}
			if err != nil {
				return nil, err
			}
			rest = s.stillOpen(rest)
			s.Spoils = s.Spoils || len(trap) > 0 && s.Always == nil
		}
	}
	return rest, nil
}

// awardNearTraps awards the traps that have a way out, while there are any. For
// each assumption, looked counts the ranked vertices whose neighbourhood has been searched.
func (s *gr1Solver) awardNearTraps(ctx context.Context, looked []int) error {
	for s.Always == nil && slices.Min(looked) < len(s.ranked) {
		for i, from := range looked {
			looked[i] = len(s.ranked)
			trap, err := s.nearTrap(ctx, i, s.ranked[from:])
			if err == nil {
				err = s.award(ctx, trap)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// award gives the vertices the next rank, and ranks and closes their attractor.
func (s *gr1Solver) award(ctx context.Context, layer []Vertex) error {
	all, err := s.attract(ctx, System, layer, s.move)
	for i, v := range all {
		if i >= len(layer) {
			s.ranks++
		}
		s.rank[v] = s.ranks
	}
	s.ranks, s.ranked = s.ranks+1, append(s.ranked, all...)
	return err
}
