package refine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/graph"
	"mayhap/core/mts"
)

// game solves the refinement game locally, after Liu and Smolka (ICALP 1998).
// Each challenge keeps one answer and watches the pairs that it rests on. Only
// when one of those falls is another answer sought, so pairs that no defence
// needs are never visited.
//
// A pair carries a claim: how many rounds the defender is said to survive from
// it. Deciding refinement claims for ever. Once the initial pair has fallen in n
// rounds, claiming n-1 either finds a quicker win or proves that there is none.
type game struct {
	*rules
	meter    budget.Meter
	index    pairTable
	nodes    []node // nodes[0] is unused
	watchers []watcher
	root     nodeID

	pending, fallen []nodeID // first in, first out
	// poller says when to report progress, and work counts the steps of the answers.
	poller, work budget.Poller

	// The game is the relation in which an answer is sought.
	horizon int32 // rounds that its pairs must survive
	worst   int32 // the highest rank among the pairs turned down

	asked   []challenge // for each pair of the support, the challenge that it answers
	waiting []watcher
}

type nodeID int32

// forever is the rank of a pair that stands, and the claim that it always will.
const forever = math.MaxInt32

type node struct {
	Pair
	rank     int32     // the attacker wins within this many rounds
	attack   challenge // by starting with this
	claim    int32     // less than rank, unless both are forever
	watchers int32     // the head of a list
	queued   bool
}

type watcher struct {
	node      nodeID
	challenge challenge
	next      int32
}

func newGame(ctx context.Context, r *rules) *game {
	return &game{
		rules: r, meter: budget.From(ctx), work: budget.From(ctx).Poller(),
		index: newPairTable(r), nodes: make([]node, 1), watchers: make([]watcher, 1),
	}
}

// decide answers for the initial pair.
func (g *game) decide() (*Result, error) {
	start := g.start()
	if !g.clash(start) {
		g.root = g.ask(start, forever)
		if err := g.run(true); err != nil {
			return nil, err
		}
		if g.nodes[g.root].rank == forever {
			return &Result{Holds: true, Explored: g.index.count, Relation: g.standing()}, nil
		}
		if err := g.shorten(); err != nil {
			return nil, err
		}
	}
	strategy := &Strategy{rules: g.rules, plan: g}
	difference, err := strategy.longestPlay(g.meter)
	if err != nil {
		return nil, err
	}
	formula := strategy.formula(g.meter)
	return &Result{Explored: g.index.count, Strategy: strategy, Difference: difference, Formula: formula}, g.meter.Err()
}

// settle answers for any pair, and leaves the game ready for another question.
func (g *game) settle(p Pair) (bool, error) {
	if g.rank(p) != forever {
		return false, nil
	}
	g.root = g.ask(p, forever)
	err := g.run(false)
	return g.nodes[g.root].rank == forever, err
}

// shorten lowers the rank of the fallen root until it is exact.
func (g *game) shorten() error {
	for i, n := range g.nodes {
		g.nodes[i] = node{Pair: n.Pair, rank: n.rank, attack: n.attack}
	}
	g.watchers = g.watchers[:1]
	g.pending, g.fallen = nil, nil
	for {
		root := g.nodes[g.root]
		g.ask(root.Pair, root.rank-1)
		if err := g.run(false); err != nil || g.nodes[g.root].rank == root.rank {
			return err
		}
	}
}

// run works until every claim is borne out, or if asked only until the root falls.
func (g *game) run(stopAtRoot bool) error {
	for !stopAtRoot || g.nodes[g.root].rank == forever {
		if err := g.poll(); err != nil {
			return err
		}
		switch {
		case len(g.fallen) > 0:
			id := g.fallen[0]
			g.fallen = g.fallen[1:]
			g.notify(id)
		case len(g.pending) > 0:
			id := g.pending[0]
			g.pending = g.pending[1:]
			g.expand(id)
		default:
			return nil
		}
	}
	return nil
}

func (g *game) poll() error {
	const roomToNumber = math.MaxInt32 / 2
	if !g.poller.Due() {
		return g.meter.Err()
	}
	progress := budget.Progress{Stage: "comparing", States: int64(g.index.count)}
	if max(len(g.nodes), len(g.watchers)) > roomToNumber {
		return &budget.Stopped{Reason: budget.TooLarge, Progress: progress}
	}
	return g.meter.Report(progress)
}

func (g *game) rank(p Pair) int32 {
	if g.clash(p) {
		return 0
	}
	if id := g.index.find(p); id != 0 {
		return g.nodes[id].rank
	}
	return forever
}

func (g *game) holds(p Pair) bool {
	rank := g.rank(p)
	if rank <= g.horizon {
		g.worst = max(g.worst, rank)
	}
	return rank > g.horizon
}

func (g *game) prefers(p Pair) bool {
	n := &g.nodes[g.index.find(p)]
	return n.claim > 0 && n.claim >= g.horizon
}

// ask raises the claim of a pair.
func (g *game) ask(p Pair, claim int32) nodeID {
	id, fresh := g.index.number(p)
	if fresh {
		g.nodes = append(g.nodes, node{Pair: p, rank: forever})
	}
	n := &g.nodes[id]
	if claim > n.claim && !n.queued {
		n.queued = true
		g.pending = append(g.pending, id)
	}
	n.claim = max(n.claim, claim)
	return id
}

// expand defends a pair, unless no answer rests on it any more.
func (g *game) expand(id nodeID) {
	n := &g.nodes[id]
	n.queued = false
	if id != g.root && !g.needed(id) {
		n.claim, n.watchers = 0, 0
	}
	if n.claim > 0 {
		g.defend(id, 0, g.challenges(n.Pair))
	}
}

func (g *game) needed(id nodeID) bool {
	for w := g.nodes[id].watchers; w != 0; w = g.watchers[w].next {
		if g.nodes[g.watchers[w].node].claim > 0 {
			return true
		}
	}
	return false
}

// workPerAnswer is what an answer costs besides its path.
const workPerAnswer = 8

// defend answers a range of challenges. It asks for no new pair until it has all
// the answers: the successors of pairs that fail at once would swamp the search.
func (g *game) defend(id nodeID, from, to challenge) {
	n := &g.nodes[id]
	g.horizon = n.claim - 1
	g.support, g.asked = g.support[:0], g.asked[:0]
	for c := from; c < to; c++ {
		if g.work.Spend(workPerAnswer+len(g.walk.queue)) != nil {
			return // run gives the error before anything is concluded
		}
		g.worst = 0
		if !g.answer(n.Pair, c, g) {
			n.rank, n.attack = g.worst+1, c
			n.claim = 0
			g.fallen = append(g.fallen, id)
			return
		}
		for len(g.asked) < len(g.support) {
			g.asked = append(g.asked, c)
		}
	}
	claim := n.claim
	if claim != forever {
		claim--
	}
	for i := 0; claim > 0 && i < len(g.support); i++ {
		on := g.ask(g.support[i], claim)
		g.watchers = append(g.watchers, watcher{id, g.asked[i], g.nodes[on].watchers})
		g.nodes[on].watchers = int32(len(g.watchers) - 1)
	}
}

// notify answers afresh, once each, the challenges that rested on a fallen pair.
func (g *game) notify(id nodeID) {
	g.waiting = g.waiting[:0]
	for w := g.nodes[id].watchers; w != 0; w = g.watchers[w].next {
		g.waiting = append(g.waiting, watcher{node: g.watchers[w].node, challenge: g.watchers[w].challenge})
	}
	g.nodes[id].watchers = 0
	slices.SortFunc(g.waiting, func(a, b watcher) int {
		return cmp.Or(cmp.Compare(a.node, b.node), cmp.Compare(a.challenge, b.challenge))
	})
	for _, w := range slices.Compact(g.waiting) {
		// A stopped run skips the rest: run returns the error before anything is concluded.
		if n := g.nodes[w.node]; n.claim > 0 && !n.queued && g.meter.Err() == nil {
			g.defend(w.node, w.challenge, w.challenge+1)
		}
	}
}

// standing gives the pairs that stand, sorted. Grouping them by their abstract states does most of that.
func (g *game) standing() []Pair {
	rows, _ := graph.Group(g.abstract.NumStates()+1, func(add func(int, Pair)) error {
		for _, n := range g.nodes {
			if n.claim == forever {
				add(int(n.Abstract-mts.Error), n.Pair)
			}
		}
		return nil
	})
	for row := range rows.Len() {
		slices.SortFunc(rows.Row(row), comparePairs)
	}
	return rows.Items
}

func comparePairs(p, q Pair) int {
	return cmp.Or(cmp.Compare(p.Abstract, q.Abstract), cmp.Compare(p.Concrete, q.Concrete))
}

func (g *game) left(p Position) int32 { return g.rank(p.Pair) }

func (g *game) choose(p Position) (challenge, int32) {
	return g.nodes[g.index.find(p.Pair)].attack, 0
}
