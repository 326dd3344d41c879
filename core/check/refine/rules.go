package refine

import (
	"slices"

	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// rules are those of the refinement game (Larsen and Thomsen; for weak and
// branching answers, Fischbein, Braberman and Uchitel). The attacker plays a move
// that the concrete model allows or a requirement of the abstract one, and the
// defender answers in the other model.
type rules struct {
	abstract, concrete     *mts.System
	toAbstract, toConcrete []mts.Label
	semantics              Semantics
	// support collects the pairs on which answers rest.
	support []Pair
	walk    walker
}

// challenge numbers the attacks on a pair: the concrete state's moves, then the
// abstract state's moves, of which only the required ones ask anything, then its choices.
type challenge int32

// relation is a candidate refinement relation: the pairs that an answer may rest on.
type relation interface {
	holds(Pair) bool
	// prefers picks out pairs that hold and cost nothing more to rely on.
	prefers(Pair) bool
}

func (r *rules) start() Pair { return Pair{r.abstract.Initial(), r.concrete.Initial()} }

func (r *rules) oneSided() bool { return r.semantics == Simulation || r.semantics == Trace }

func (r *rules) answersByPath() bool { return r.semantics != Strong && r.semantics != Simulation }

// clash reports whether ERROR tells the two states apart with no move made.
func (r *rules) clash(p Pair) bool {
	if p.Concrete == mts.Error {
		return p.Abstract != mts.Error
	}
	return p.Abstract == mts.Error && !r.oneSided()
}

func (r *rules) challenges(p Pair) challenge {
	n := len(r.concrete.Moves(p.Concrete))
	if !r.oneSided() {
		n += len(r.abstract.Moves(p.Abstract)) + len(r.abstract.Choices(p.Abstract))
	}
	return challenge(n)
}

// attack gives the model in which a challenge is played, and its move or the options of its choice.
func (r *rules) attack(p Pair, c challenge) (Side, []mts.Move) {
	moves := r.concrete.Moves(p.Concrete)
	if int(c) < len(moves) {
		return Concrete, moves[c : c+1]
	}
	c -= challenge(len(moves))
	moves = r.abstract.Moves(p.Abstract)
	if int(c) >= len(moves) {
		return Abstract, r.abstract.Choices(p.Abstract)[int(c)-len(moves)]
	}
	if !moves[c].IsRequired() {
		return Abstract, nil
	}
	return Abstract, moves[c : c+1]
}

// answer looks for an answer that rests only on pairs that hold, and adds those to r.support.
func (r *rules) answer(p Pair, c challenge, within relation) bool {
	side, moves := r.attack(p, c)
	switch {
	case moves == nil:
		return true
	case r.answersByPath():
		return r.answerByPath(p, side, moves[0], within)
	case side == Concrete:
		return r.allow(r.abstract.MovesOn(p.Abstract, r.toAbstract[moves[0].Label()]), moves[0].To, within)
	}
	return r.meet(p.Concrete, moves, within)
}

// allow matches a concrete target with one of the abstract moves.
func (r *rules) allow(moves []mts.Move, target mts.State, within relation) bool {
	if len(moves) > 1 {
		for _, move := range moves {
			if within.prefers(Pair{move.To, target}) {
				return r.relyOn(Pair{move.To, target})
			}
		}
	}
	for _, move := range moves {
		if within.holds(Pair{move.To, target}) {
			return r.relyOn(Pair{move.To, target})
		}
	}
	return false
}

// relyOn adds a pair to the support, and reports success.
func (r *rules) relyOn(p Pair) bool {
	r.support = append(r.support, p)
	return true
}

// meet looks for a requirement of a concrete state whose every option matches one that is wanted.
func (r *rules) meet(s mts.State, wanted []mts.Move, within relation) bool {
	for _, want := range wanted {
		moves := r.concrete.MovesOn(s, r.toConcrete[want.Label()])
		if len(moves) > 1 {
			for _, move := range moves {
				if move.IsRequired() && within.prefers(Pair{want.To, move.To}) {
					return r.relyOn(Pair{want.To, move.To})
				}
			}
		}
		for _, move := range moves {
			if move.IsRequired() && within.holds(Pair{want.To, move.To}) {
				return r.relyOn(Pair{want.To, move.To})
			}
		}
	}
	for _, choice := range r.concrete.Choices(s) {
		before := len(r.support)
		if r.unmatched(choice, wanted, within) < 0 {
			return true
		}
		r.support = r.support[:before]
	}
	return false
}

// unmatched gives the index of the first concrete option that matches none of those wanted, or -1.
func (r *rules) unmatched(given, wanted []mts.Move, within relation) int {
	return slices.IndexFunc(given, func(option mts.Move) bool {
		return !r.allow(withLabel(wanted, r.toAbstract[option.Label()]), option.To, within)
	})
}

// withLabel gives the moves that have one label, out of a list sorted by label.
func withLabel(moves []mts.Move, label mts.Label) []mts.Move {
	for len(moves) > 0 && moves[0].Label() != label {
		moves = moves[1:]
	}
	n := 0
	for n < len(moves) && moves[n].Label() == label {
		n++
	}
	return moves[:n]
}

// answerByPath answers a move with a weak or a branching path in the other model.
func (r *rules) answerByPath(p Pair, side Side, move mts.Move, within relation) bool {
	w := &r.walk
	if side == Concrete {
		w.begin(r.abstract, p.Abstract, r.toAbstract[move.Label()], subsets.Possible)
	} else {
		w.begin(r.concrete, p.Concrete, r.toConcrete[move.Label()], subsets.Required)
	}
	pairAt := func(v visit) Pair {
		attacker := p.On(side)
		if v.done {
			attacker = move.To
		}
		if side == Concrete {
			return Pair{v.state, attacker}
		}
		return Pair{attacker, v.state}
	}
	branching := r.semantics == Branching
	if !w.search(branching, func(v visit) bool { return within.holds(pairAt(v)) }) {
		return false
	}
	r.relyOn(pairAt(w.queue[w.at]))
	for i := w.queue[w.at].parent; branching && i > 0; i = w.queue[i].parent {
		r.relyOn(pairAt(w.queue[i]))
	}
	return true
}
