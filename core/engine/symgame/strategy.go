package symgame

import (
	"sort"

	"mayhap/core/engine/bdd"
)

// Strategy is how one side plays. It never changes, and is safe for concurrent use.
type Strategy struct {
	// machine is what it plays on. A controller does without a pace, which it never exceeds.
	machine *Machine
	layout
	diagrams *bdd.Frozen
	// opposes says that it is the environment's.
	opposes bool
	// winning has the states that the controller wins, or for the environment's strategy may win.
	winning bdd.Node
	// spoiling has the states from which the controller gives up its goal, and defeats an assumption.
	spoiling bdd.Node
	// rankings has one for each value of the memory. A controller with none allows every event that stays winning.
	rankings []ranking
	// order lists the controllable events, in the order in which each pass of a ranking tries them.
	order []int
}

// ranking says what to do until a condition is met, after which the memory turns to the next ranking.
type ranking struct {
	// condition is a place among the events' conditions, or always.
	condition int
	ranks     []rank
}

// always stands for a condition that every event meets.
const always = -1

// rank is some states, and the one event that the player takes in them.
type rank struct {
	// upTo has its states and those of all the ranks before it.
	upTo bdd.Node
	// event is noEvent where the player leaves the move to the other.
	event int
	// opens marks the first rank of a layer. Play may stay in a layer for as long as its assumption is not met.
	opens      bool
	assumption int
}

const noEvent = -1

func (r *ranking) top() bdd.Node {
	if len(r.ranks) == 0 {
		return bdd.False
	}
	return r.ranks[len(r.ranks)-1].upTo
}

// add appends a rank if it has any state.
func (r *ranking) add(upTo bdd.Node, event int) {
	if upTo != r.top() {
		r.ranks = append(r.ranks, rank{upTo: upTo, event: event})
	}
}

func (r *ranking) roots() (roots []*bdd.Node) {
	for i := range r.ranks {
		roots = append(roots, &r.ranks[i].upTo)
	}
	return roots
}

func (s *Strategy) roots() []*bdd.Node {
	roots := []*bdd.Node{&s.winning, &s.spoiling}
	for i := range s.rankings {
		roots = append(roots, s.rankings[i].roots()...)
	}
	return roots
}

// thawed gives a copy whose diagrams are those of a manager.
func (s *Strategy) thawed(m *bdd.Manager) *Strategy {
	made, copied := m.Thaw(s.diagrams), *s
	copied.rankings = nil
	for _, r := range s.rankings {
		copied.rankings = append(copied.rankings, ranking{r.condition, append([]rank(nil), r.ranks...)})
	}
	for _, root := range copied.roots() {
		*root = made[*root]
	}
	return &copied
}

// Nodes counts the nodes of its decision diagrams.
func (s *Strategy) Nodes() int { return s.diagrams.Size() }

// MaySpoil reports whether a controller defeats an assumption from some winning state, which it may never reach.
func (s *Strategy) MaySpoil() bool { return s.spoiling != bdd.False }

// eventAt gives the event of a state's rank.
func (s *Strategy) eventAt(code []bool, memory int) int {
	ranks := s.rankings[memory].ranks
	i := sort.Search(len(ranks), func(i int) bool { return s.diagrams.Holds(ranks[i].upTo, code) })
	if i == len(ranks) {
		return noEvent
	}
	return ranks[i].event
}

// recall gives the memory after an event, which has led to some values.
func (s *Strategy) recall(memory int, ev *Event, values []int) int {
	if len(s.rankings) > 1 && ev.Conditions[s.rankings[memory].condition].At(values) == 1 {
		return (memory + 1) % len(s.rankings)
	}
	return memory
}
