package refine

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// Side is one of the two models.
type Side string

// The sides.
const (
	Abstract Side = "abstract"
	Concrete Side = "concrete"
)

// Other gives the opposite side.
func (s Side) Other() Side {
	if s == Abstract {
		return Concrete
	}
	return Abstract
}

// On gives the pair's state on one side.
func (p Pair) On(side Side) mts.State {
	if side == Abstract {
		return p.Abstract
	}
	return p.Concrete
}

// Step is a transition of one of the models.
type Step struct {
	From   mts.State `json:"from"`
	Action string    `json:"action"`
	To     mts.State `json:"to"`
	Maybe  bool      `json:"maybe,omitempty"`
	// Was is what a hidden step was called before it was hidden, where that is known.
	Was string `json:"was,omitempty"`
}

// Name gives the action, under its original name if it is hidden.
func (s Step) Name() string { return cmp.Or(s.Was, s.Action) }

func stepOf(m *mts.System, from mts.State, move mts.Move) Step {
	step := Step{From: from, Action: m.LabelName(move.Label()), To: move.To, Maybe: !move.IsRequired()}
	if move.Label() == mts.Tau {
		step.Was = m.HiddenName(from, slices.Index(m.Moves(from), move))
	}
	return step
}

func stepsOf(m *mts.System, from mts.State, moves []mts.Move) []Step {
	steps := make([]Step, len(moves))
	for i, move := range moves {
		steps[i] = stepOf(m, from, move)
	}
	return steps
}

// Position is a point in the game. It can be a map key.
type Position struct {
	Pair
	played int32 // how far along its trace the attacker is, if it follows one
}

// Round is the attacker's move at a position, with all that the defender can do about it.
type Round struct {
	Position
	// Left bounds the rounds to come, with this one. It is 0, and there is no
	// attack, where only one of the two states is ERROR.
	Left int
	// Side is the model in which the attacker moves.
	Side Side
	// Attack is a move that the concrete model allows, or one that the abstract
	// model requires, or the options of a choice that it requires.
	Attack []Step
	// Replies is empty when the defender has lost.
	Replies []Reply
}

// Reply is an answer of the defender's, with what the attacker makes of it.
type Reply struct {
	// Offer is the concrete model's choice, if the answer is one. The attacker picks the option in Concrete.
	Offer []Step
	// Abstract and Concrete lead to Next. Under Branching the attacker's own path
	// is empty where it stops the defender after some hidden steps.
	Abstract, Concrete []Step
	// Stuck is set, and Next is not, when the option picked from Offer has no match at all.
	Stuck bool
	Next  Position
}

func (r Reply) on(side Side) []Step {
	if side == Abstract {
		return r.Abstract
	}
	return r.Concrete
}

// Strategy tells the attacker how to win. Its rounds are worked out when asked
// for, as there can be very many. It is safe for concurrent use.
type Strategy struct {
	mu    sync.Mutex
	rules *rules
	plan  plan
}

// plan is what a solver knows of the attacker's wins.
type plan interface {
	// left bounds the rounds that the attacker needs. It is forever where no win is known.
	left(Position) int32
	// choose gives the attack, and the count of steps played that follows it.
	choose(Position) (challenge, int32)
}

// Start gives the first round.
func (s *Strategy) Start() Round { return s.Round(Position{Pair: s.rules.start()}) }

// Round gives the round at a position to which a reply has led.
func (s *Strategy) Round(p Position) Round {
	s.mu.Lock()
	defer s.mu.Unlock()
	r, round := s.rules, Round{Position: p, Left: int(s.plan.left(p))}
	if round.Left == 0 {
		return round
	}
	c, played := s.plan.choose(p)
	side, moves := r.attack(p.Pair, c)
	list := &replyList{Strategy: s, round: &round, played: played}
	round.Side = side
	if side == Concrete {
		round.Attack = stepsOf(r.concrete, p.Concrete, moves)
	} else {
		round.Attack = stepsOf(r.abstract, p.Abstract, moves)
	}
	r.support = r.support[:0]
	switch {
	case r.answersByPath():
		r.answerByPath(p.Pair, side, moves[0], list)
	case side == Concrete:
		list.match(nil, round.Attack[0], r.abstract.MovesOn(p.Abstract, r.toAbstract[moves[0].Label()]))
	default:
		list.offers(moves)
	}
	return round
}

// Rounds lists the rounds that can come up, breadth first from the opening one.
// A limit that is not negative cuts the list short.
func (s *Strategy) Rounds(ctx context.Context, limit int) (rounds []Round, truncated bool, err error) {
	var positions intern.Keys[Position, int]
	positions.Number(Position{Pair: s.rules.start()})
	for len(rounds) < positions.Len() && len(rounds) != limit {
		if err := budget.From(ctx).Err(); err != nil {
			return nil, false, err
		}
		round := s.Round(positions.Key(len(rounds)))
		for _, reply := range round.Replies {
			if !reply.Stuck {
				positions.Number(reply.Next)
			}
		}
		rounds = append(rounds, round)
	}
	return rounds, len(rounds) < positions.Len(), nil
}

// replyList is the relation that lacks the pairs from which the attacker wins
// sooner. Every answer comes to such a pair, and that is where its reply leads.
type replyList struct {
	*Strategy
	round  *Round
	played int32
}

func (l *replyList) prefers(Pair) bool { return false }

func (l *replyList) holds(p Pair) bool {
	next := Position{p, l.played}
	if int(l.plan.left(next)) >= l.round.Left {
		return true
	}
	if l.rules.answersByPath() {
		w := &l.rules.walk
		reply := Reply{Abstract: w.path(), Next: next}
		if w.queue[w.at].done {
			reply.Concrete = l.round.Attack
		}
		if l.round.Side == Abstract {
			reply.Abstract, reply.Concrete = reply.Concrete, reply.Abstract
		}
		l.round.Replies = append(l.round.Replies, reply)
	}
	return false
}

// match adds a reply for each abstract move that could go with a concrete step.
func (l *replyList) match(offer []Step, step Step, moves []mts.Move) {
	for _, move := range moves {
		l.round.Replies = append(l.round.Replies, Reply{
			Offer: offer, Abstract: []Step{stepOf(l.rules.abstract, l.round.Abstract, move)}, Concrete: []Step{step},
			Next: Position{Pair: Pair{move.To, step.To}},
		})
	}
}

// offers adds the replies to a requirement: the concrete requirements that share an action with it.
func (l *replyList) offers(wanted []mts.Move) {
	r, from := l.rules, l.round.Concrete
	partners := func(option mts.Move) []mts.Move { return withLabel(wanted, r.toAbstract[option.Label()]) }
	for _, given := range r.concrete.Requirements(from) {
		if !slices.ContainsFunc(given, func(option mts.Move) bool { return len(partners(option)) > 0 }) {
			continue
		}
		var offer []Step
		if len(given) > 1 {
			offer = stepsOf(r.concrete, from, given)
		}
		option := given[r.unmatched(given, wanted, l)]
		step := stepOf(r.concrete, from, option)
		l.match(offer, step, partners(option))
		if len(partners(option)) == 0 {
			l.round.Replies = append(l.round.Replies, Reply{Offer: offer, Concrete: []Step{step}, Stuck: true})
		}
	}
}

// allows reports whether the concrete state could take an action, at once or as a weak answer would.
func (s *Strategy) allows(from mts.State, action string) bool {
	m, set := s.rules.concrete, []mts.State{from}
	if s.rules.semantics == Weak {
		set = subsets.Close(m, set, subsets.Possible)
	}
	label, ok := m.LabelOf(action)
	return ok && len(subsets.After(m, set, label, subsets.Possible)) > 0
}
