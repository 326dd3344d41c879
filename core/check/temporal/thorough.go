package temporal

import (
	"context"
	"slices"

	"mayhap/core/engine/game"
	"mayhap/core/internal/budget"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/omega"
	"mayhap/core/model/evidence"
	"mayhap/core/mts"
)

// thorough is exact over deadlock-free implementations (Beneš, Černá and
// Křetínský, ATVA 2011). One of them violates the property if some run among the
// states that can be implemented does. One satisfies it if a game can be won.
func (c *checker) thorough(ctx context.Context, w *world) error {
	c.result.Method = Thorough
	regions, err := w.regions(ctx, implementable)
	if err != nil {
		return err
	}
	viable := regions[0]
	if !viable.has(w.Initial()) {
		c.result.Verdict = evidence.True
		c.lacksImplementation()
		c.remarkOn(w.stops())
		if w.IsLTS() {
			c.remark("The inductive semantics judges the runs of an LTS as they are, even if some deadlock.")
		}
		return nil
	}
	if w.IsLTS() {
		return c.ownWitness(ctx, w)
	}
	defer c.remarkOn(w.stops())
	p := newProduct(w, c.Violations, viable)
	found, err := p.violation(ctx, false)
	if err != nil {
		return err
	}
	if found == nil {
		if err := c.holdsIn(ctx, w, viable, "Every deadlock-free implementation satisfies the property."); err != nil {
			return err
		}
		c.result.Satisfying, err = w.implementation(ctx, viable, &lasso{})
		return err
	}
	c.result.Run = w.run(found)
	if c.result.Violating, err = w.implementation(ctx, viable, found); err != nil {
		return err
	}
	if c.result.Satisfying, err = satisfy(ctx, p); err != nil {
		return err
	}
	if c.result.Satisfying == nil {
		c.conclude(evidence.False, "No deadlock-free implementation satisfies the property. In one of them, this run "+c.fault()+".")
		return nil
	}
	c.conclude(evidence.Maybe, "Some implementations satisfy the property and some do not. In one of them, this run "+c.fault()+".")
	return c.listDecisions(ctx, w, found)
}

// ownWitness checks an LTS, which is its only implementation.
func (c *checker) ownWitness(ctx context.Context, w *world) error {
	err := c.twoValued(ctx, w)
	if err == nil && c.result.Verdict == evidence.True {
		c.result.Satisfying, err = smallest(ctx, w.System)
	} else if err == nil {
		c.result.Violating, err = smallest(ctx, w.System)
	}
	return err
}

// contest is the game of building an implementation while an opponent walks
// through it. At a position the opponent picks one of the state's duties, and the
// builder picks the move that meets it. A deterministic automaton reads the moves.
type contest struct {
	*product
	violations *omega.Determiniser
	steps      map[input]position

	builder    game.Builder
	priorities []int32
	vertices   map[position]game.Vertex
	positions  []position
}

type position struct {
	s    mts.State
	tree int32
	// priority is that of the move that led here.
	priority int32
}

type input struct {
	tree  int32
	at    ltl.Observation
	class int32
}

// satisfy gives an implementation within the product's region that has no violation, or nil.
func satisfy(ctx context.Context, p *product) (*mts.System, error) {
	c := &contest{product: p, violations: omega.NewDeterminiser(p.automaton), steps: map[input]position{}, vertices: map[position]game.Vertex{}}
	c.vertex(position{p.Initial(), 0, c.neutral()})
	for i := 0; i < len(c.positions); i++ {
		if err := budget.From(ctx).Report(budget.Progress{Stage: "building the game", States: int64(len(c.positions))}); err != nil {
			return nil, err
		}
		c.expand(c.positions[i])
	}
	arena := c.builder.Build()
	solution, err := game.SolveParity(ctx, arena, c.priorities)
	if err != nil || solution.Winner[0] != game.System {
		return nil, err
	}
	return smallest(ctx, c.follow(arena, solution))
}

// neutral is the least significant priority. It is also that of a hidden step
// where silence for ever is no violation, and the one before it that of any other.
func (c *contest) neutral() int32 { return int32(c.violations.Quiet()) + 3 }

func (c *contest) isLost(at position) bool {
	return !c.region.has(at.s) || slices.ContainsFunc(c.violations.Reached(int(at.tree)), c.automaton.IsSink)
}

// vertex gives a lost position to the builder and END or ERROR to the opponent, who then cannot move.
func (c *contest) vertex(at position) game.Vertex {
	v, ok := c.vertices[at]
	if !ok {
		owner := game.Environment
		if c.isLost(at) {
			owner = game.System
		}
		v = c.addVertex(owner, at.priority)
		c.vertices[at], c.positions = v, append(c.positions, at)
	}
	return v
}

func (c *contest) addVertex(owner game.Player, priority int32) game.Vertex {
	c.priorities = append(c.priorities, priority)
	return c.builder.AddVertex(owner)
}

func (c *contest) expand(at position) {
	if c.isLost(at) {
		return
	}
	for _, duty := range c.duties(at.s) {
		from := c.vertices[at]
		if len(duty) > 1 {
			choice := c.addVertex(game.System, c.neutral())
			c.builder.AddEdge(from, choice)
			from = choice
		}
		for _, i := range duty {
			c.builder.AddEdge(from, c.vertex(c.after(at, c.Moves(at.s)[i])))
		}
	}
}

// after adds one to the automaton's priorities, since the builder wins where it rejects.
func (c *contest) after(at position, move mts.Move) position {
	key := input{at.tree, c.observations[at.s], c.classes[move.Label()]}
	next, ok := c.steps[key]
	if !ok && move.Label() == mts.Tau {
		next = position{tree: at.tree, priority: c.neutral()}
		if slices.ContainsFunc(c.violations.Reached(int(at.tree)), func(q int) bool { return c.acceptsSilence(key.at)[q] }) {
			next.priority--
		}
	} else if !ok {
		tree, priority := c.violations.Step(int(at.tree), c.seen.ab.Reader(c.seen.letter(key.at, key.class)))
		next = position{tree: int32(tree), priority: int32(priority) + 1}
	}
	c.steps[key], next.s = next, move.To
	return next
}

// follow turns the builder's strategy into a model, whose states are vertices.
func (c *contest) follow(arena *game.Arena, solution *game.Solution) *mts.System {
	b := mts.NewBuilder(c.Alphabet()...)
	for _, at := range c.positions {
		v := c.vertices[at]
		if solution.Winner[v] != game.System {
			continue
		}
		if c.IsEnd(at.s) {
			b.SetEnd(mts.State(v))
		}
		for k, duty := range c.duties(at.s) {
			h, next := hop{at.s, duty[0]}, arena.Successors(v)[k]
			if len(duty) > 1 {
				h.index, next = duty[slices.Index(arena.Successors(next), solution.Strategy[next])], solution.Strategy[next]
			}
			if c.move(h).To == mts.Error {
				c.adopt(b, h, mts.State(v), mts.Error)
			} else {
				c.adopt(b, h, mts.State(v), mts.State(next))
			}
		}
	}
	return b.Build(0)
}
