package synth

import (
	"context"
	"math/big"

	"mayhap/core/engine/symgame"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/portfolio"
)

// wanted says what a method must give besides the verdict.
type wanted struct {
	controller, opponent bool
	// asBefore asks for the plain search's own answer, if it can give that in a second or so.
	asBefore bool
	// stress is symgame's, for tests.
	stress bool
}

// answer is what one method has found.
type answer struct {
	won bool
	// method is "" for the plain search.
	method string
	states *big.Int
	// The outcome is nil if the method is symbolic. It then has a strategy, if that was wanted and not cut short.
	*outcome
	symbolic symgame.Solution
	machine  *symgame.Machine
	cutShort error
}

func answerOf(o *outcome) *answer {
	return &answer{won: o.isWon(), states: big.NewInt(int64(o.source.NumStates())), outcome: o}
}

// The names that a result gives to the methods.
const (
	directedMethod = "directed"
	symbolicMethod = "symbolic"
)

// decide lets the methods that apply take turns at the game against every implementation.
func (p *Problem) decide(ctx context.Context, want wanted) (*answer, error) {
	return portfolio.Run(ctx, p.methods(want)...)
}

func (p *Problem) methods(want wanted) []portfolio.Method[*answer] {
	methods := []portfolio.Method[*answer]{{Name: "the plain search", Run: p.searchPlainly}}
	if !isPlain(p.monitored()) {
		return methods
	}
	s := &symbolicGame{Problem: p, want: want}
	add := func(name string, run func(context.Context) (*answer, error)) {
		methods = append(methods, portfolio.Method[*answer]{Name: name, Run: run, Wait: want.patience})
	}
	// The directed search comes next, since its controllers are the smallest. They do not suit every question.
	// A director takes the shortest of all paths, and a controller with only safety goals allows all that it can.
	if !want.controller || p.Method == Heuristic || p.Method == Controller && len(p.recurring()) > 0 {
		add("the directed search", p.searchDirected)
	}
	if p.Buchi == nil && p.isGR1() {
		add("decision diagrams", s.solve)
	}
	if p.seeksMarking() && p.Method != Director {
		add("decision diagrams on the shortest ways", s.solveGreedily)
	}
	return methods
}

// patience is how long the plain search may go on before another method's answer stands.
func (w wanted) patience(a *answer) budget.Work {
	switch {
	case a == nil || !w.asBefore:
		return 0
	case a.cutShort != nil:
		return portfolio.Forever
	case a.won && a.outcome != nil && a.spoils():
		// The directed search has not looked for a controller that leaves the assumptions alone.
		return 10 * portfolio.Second
	}
	return portfolio.Second / 2
}

func (o *outcome) spoils() bool {
	g, isGR1 := o.solution.(*gr1Game)
	return isGR1 && g.Spoils
}

// searchPlainly explores breadth first: all of the plant, or for Heuristic as much as it takes.
func (p *Problem) searchPlainly(ctx context.Context) (*answer, error) {
	limit := whole
	if p.Method == Heuristic {
		limit = firstLimit
	}
	o, _, err := p.play(ctx, everyImplementation, limit, whole)
	if err != nil {
		return nil, err
	}
	return answerOf(o), nil
}

// symbolicGame is what the symbolic methods share. They take turns, so it needs no lock.
type symbolicGame struct {
	*Problem
	want wanted
	// built is nil until one of them has made it.
	built *symgame.Machine
}

func (s *symbolicGame) build(ctx context.Context) (*symgame.Machine, error) {
	if s.built == nil {
		machine, err := s.machine(ctx)
		if err != nil {
			return nil, err
		}
		s.built = machine
	}
	return s.built, nil
}

// The shares of a symbolic method, where a search has 1. A greedy game is soon lost if it is lost at all.
// The states of a machine with a pace are mostly the orders of the steps of a turn, of which a search can make little.
const (
	symbolicShare = 2
	greedyShare   = 10
	pacedShare    = 16
)

func (s *symbolicGame) solve(ctx context.Context) (*answer, error) {
	machine, err := s.build(ctx)
	if err != nil {
		return nil, err
	}
	portfolio.SetShare(ctx, symbolicShare)
	if machine.HasPace() {
		portfolio.SetShare(ctx, pacedShare)
	}
	return s.solveOn(ctx, machine, symgame.Options{Controller: s.want.controller, Opponent: s.want.opponent})
}

// solveGreedily can only win.
func (s *symbolicGame) solveGreedily(ctx context.Context) (*answer, error) {
	machine, err := s.build(ctx)
	if err != nil {
		return nil, err
	}
	greedy := machine.Greedy()
	if greedy == nil {
		return nil, portfolio.ErrDeclined
	}
	portfolio.SetShare(ctx, greedyShare)
	a, err := s.solveOn(ctx, greedy, symgame.Options{Controller: s.want.controller})
	if err == nil && !a.won {
		return nil, portfolio.ErrDeclined
	}
	return a, err
}

func (s *symbolicGame) solveOn(ctx context.Context, m *symgame.Machine, options symgame.Options) (*answer, error) {
	options.Stress = s.want.stress
	solution, err := symgame.Solve(ctx, m, options)
	if err != nil && (!solution.Decided || unlessLimit(err) != nil) {
		return nil, asAuditError(err)
	}
	a := &answer{won: solution.Won, method: symbolicMethod, states: solution.States, symbolic: solution}
	a.machine, a.cutShort = s.built, err
	return a, nil
}
