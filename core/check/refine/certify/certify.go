// Package certify checks the evidence of package refine against the definitions,
// slowly and with none of that package's algorithms. It is for tests, and imports
// the model type and refine's values.
package certify

import (
	"errors"
	"fmt"
	"slices"

	"mayhap/core/check/refine"
	"mayhap/core/mts"
)

// Question is what was asked.
type Question struct {
	Abstract, Concrete *mts.System
	Semantics          refine.Semantics
}

// Result checks every piece of evidence in a result, and that none is missing.
// A thorough refinement that is not also modal has none.
func (q Question) Result(r *refine.Result) error {
	modal := q
	// Weak and branching refinement take choices only where there is no hidden step, and are then strong.
	if q.Semantics == refine.Thorough || q.Abstract.HasChoices() || q.Concrete.HasChoices() {
		modal.Semantics = refine.Strong
	}
	switch {
	case r.Holds && q.Semantics == refine.Trace:
		return q.Cover(r.Cover)
	case r.Holds && q.Semantics == refine.Thorough && r.Relation == nil:
		return nil
	case r.Holds:
		return modal.Relation(r.Relation)
	}
	var witness error
	if q.Semantics == refine.Thorough {
		witness = q.Witness(r.Witness)
	}
	// Only a long game can make a formula too long to give.
	const shortGame = 3
	err := errors.Join(witness, modal.Strategy(r.Strategy))
	if err != nil || r.Formula == nil && r.Strategy.Start().Left > shortGame {
		return err
	}
	return q.Formula(r.Formula)
}

// Witness checks that an LTS implements the concrete model and not the abstract one.
func (q Question) Witness(witness *mts.System) error {
	switch {
	case witness == nil || !witness.IsLTS():
		return errors.New("the witness is no implementation")
	case Question{q.Concrete, witness, refine.Strong}.Rounds() >= 0:
		return errors.New("the witness does not implement the concrete model")
	case Question{q.Abstract, witness, refine.Strong}.Rounds() < 0:
		return errors.New("the witness implements the abstract model")
	}
	return nil
}

// Relation checks that the pairs have the initial one and are closed under the game.
func (q Question) Relation(pairs []refine.Pair) error {
	related := map[refine.Pair]bool{}
	for _, p := range pairs {
		related[p] = true
	}
	if !related[q.start()] {
		return errors.New("the initial states are not related")
	}
	for _, p := range pairs {
		if !q.survives(p, func(p refine.Pair) bool { return related[p] }) {
			return fmt.Errorf("the pair %v has an attack with no answer in the relation", p)
		}
	}
	return nil
}

// Rounds gives the fewest rounds in which the attacker wins, or -1 if refinement holds.
func (q Question) Rounds() int {
	lost := map[refine.Pair]bool{}
	holds := func(p refine.Pair) bool { return !q.clash(p) && !lost[p] }
	for rounds := 0; ; rounds++ {
		if !holds(q.start()) {
			return rounds
		}
		var falling []refine.Pair
		for a := mts.Error; int(a) < q.Abstract.NumStates(); a++ {
			for c := mts.Error; int(c) < q.Concrete.NumStates(); c++ {
				if p := (refine.Pair{Abstract: a, Concrete: c}); holds(p) && !q.survives(p, holds) {
					falling = append(falling, p)
				}
			}
		}
		if len(falling) == 0 {
			return -1
		}
		for _, p := range falling {
			lost[p] = true
		}
	}
}

// Strategy checks that each attack is legal, that its replies leave the defender
// no other way out, and that every play ends within the rounds promised.
func (q Question) Strategy(s *refine.Strategy) error {
	if s == nil || s.Start().Pair != q.start() {
		return errors.New("there is no strategy from the initial states")
	}
	seen := map[refine.Position]bool{}
	for todo := []refine.Round{s.Start()}; len(todo) > 0; todo = todo[1:] {
		round := todo[0]
		if err := q.round(round); err != nil {
			return fmt.Errorf("at %v: %w", round.Pair, err)
		}
		for _, reply := range round.Replies {
			if reply.Stuck {
				continue
			}
			next := s.Round(reply.Next)
			if next.Left >= round.Left {
				return fmt.Errorf("at %v: a reply brings the end no nearer", round.Pair)
			}
			if !seen[reply.Next] {
				seen[reply.Next], todo = true, append(todo, next)
			}
		}
	}
	return nil
}

func (q Question) round(round refine.Round) error {
	if round.Left == 0 {
		if !q.clash(round.Pair) {
			return errors.New("the game is called over, and is not")
		}
		return nil
	}
	var attack []move
	for _, step := range round.Attack {
		attack = append(attack, move{step.Action, step.To})
	}
	isPlayed := func(legal []move) bool { return len(legal) == len(attack) && includes(attack, legal) }
	if !slices.ContainsFunc(q.attacks(round.Pair, round.Side), isPlayed) {
		return fmt.Errorf("the attack %v is not legal", attack)
	}
	covered := map[refine.Pair]bool{}
	for _, reply := range round.Replies {
		if reply.Stuck {
			continue
		}
		covered[reply.Next.Pair] = true
		if !leads(q.Abstract, round.Abstract, reply.Abstract, reply.Next.Abstract) ||
			!leads(q.Concrete, round.Concrete, reply.Concrete, reply.Next.Concrete) {
			return fmt.Errorf("the reply %v does not replay", reply)
		}
	}
	if q.answered(round.Pair, round.Side, attack, func(p refine.Pair) bool { return !covered[p] }) {
		return fmt.Errorf("the attack %v has an answer that is not listed", attack)
	}
	return nil
}

func includes[T comparable](set, subset []T) bool {
	return all(subset, func(member T) bool { return slices.Contains(set, member) })
}

func leads(m *mts.System, from mts.State, steps []refine.Step, to mts.State) bool {
	for _, step := range steps {
		if step.From != from || !slices.Contains(movesOf(m, from, possible), move{step.Action, step.To}) {
			return false
		}
		from = step.To
	}
	return from == to
}

// Cover checks a proof of trace inclusion: each concrete move leads from one entry
// to another, whose abstract states the same action reaches and are never none.
func (q Question) Cover(cover []refine.Covered) error {
	has := func(c mts.State, reached []mts.State) bool {
		return slices.ContainsFunc(cover, func(entry refine.Covered) bool {
			return entry.Concrete == c && includes(reached, entry.Abstract)
		})
	}
	if !has(q.Concrete.Initial(), weakly(q.Abstract, q.Abstract.Initial(), mts.TauName, possible)) {
		return errors.New("the initial states are not covered")
	}
	for _, entry := range cover {
		if len(entry.Abstract) == 0 || entry.Concrete == mts.Error && !slices.Contains(entry.Abstract, mts.Error) {
			return fmt.Errorf("the entry %v is a difference", entry)
		}
		for _, m := range movesOf(q.Concrete, entry.Concrete, possible) {
			var reached []mts.State
			for _, a := range entry.Abstract {
				reached = append(reached, weakly(q.Abstract, a, m.action, possible)...)
			}
			if !has(m.to, reached) {
				return fmt.Errorf("the move %v of the entry %v is not covered", m, entry)
			}
		}
	}
	return nil
}
