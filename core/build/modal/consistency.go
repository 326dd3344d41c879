package modal

import (
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// consistency finds, on demand, the nodes whose members have a common refinement:
// the greatest set in which each obligation of each node has a path.
//
// On tuples this is the consistency relation of Fischbein and Uchitel (FSE 2008).
// That is not quite complete. A path may leave an operand in a state other than the
// one that it requires, and the state at its end must then refine both. So a path
// may close with a hidden hop to a node with one more member. Such nodes are tried
// last, and operands that are deterministic never need them.
type consistency struct {
	*jointSpace
	status  map[mts.State]*status
	pending []mts.State
}

type status struct {
	dead       bool    // the node has no common refinement
	paths      [][]hop // one for each obligation
	dependants []mts.State
	queued     bool
}

// statusOf schedules a node when it is first asked about.
func (c *consistency) statusOf(node mts.State) *status {
	if c.status[node] == nil {
		c.status[node] = &status{}
		c.schedule(node)
	}
	return c.status[node]
}

func (c *consistency) schedule(node mts.State) {
	if s := c.status[node]; !s.queued && !s.dead {
		s.queued = true
		c.pending = append(c.pending, node)
	}
}

func (c *consistency) dead(node mts.State) bool {
	s := c.status[node]
	return s != nil && s.dead
}

// consistent settles a node, and all that it rests on.
func (c *consistency) consistent(node mts.State) (bool, error) {
	asked := c.statusOf(node)
	for len(c.pending) > 0 && !asked.dead {
		next := c.pending[0]
		c.pending = c.pending[1:]
		s := c.status[next]
		s.queued = false
		if !c.examine(next, s) {
			dependants := s.dependants
			*s = status{dead: true}
			for _, dependant := range dependants {
				c.schedule(dependant)
			}
		}
		if err := c.report(len(c.status)); err != nil {
			return false, err
		}
	}
	return !asked.dead, nil
}

// examine reports whether it finds a path for each obligation of a node, which then depends on their nodes.
func (c *consistency) examine(node mts.State, s *status) bool {
	if in, out := c.inError(node); len(in) > 0 && len(out) > 0 {
		return false
	}
	s.paths = nil
	var support []mts.State
	for _, o := range c.obligations(node) {
		path, restsOn, ok := c.meet(position{node, o})
		if !ok {
			return false
		}
		s.paths = append(s.paths, path)
		support = append(support, restsOn...)
	}
	for _, other := range subsets.Set(support) {
		on := c.statusOf(other)
		on.dependants = append(on.dependants, node)
	}
	return true
}

// meet finds a path for an obligation through nodes that are not known to be dead, and lists those that it rests on.
func (c *consistency) meet(start position) (hops []hop, support []mts.State, ok bool) {
	search := c.paths(func(_ mts.State, move mts.Move) bool { return !c.dead(move.To) })
	path, ok, _ := search.ToNode(c.ctx, start, c.isMet)
	if !ok {
		var lesser, larger mts.State
		path, ok, _ = search.ToNode(c.ctx, start, func(p position) bool {
			if p.label != mts.Tau {
				return false
			}
			// The larger node is dead if it is so even with the operand's other members left out.
			lesser = c.withTarget(p, true)
			if c.dead(lesser) {
				return false
			}
			larger = c.withTarget(p, false)
			return !c.dead(larger)
		})
		if !ok {
			return nil, nil, false
		}
		path.Hops = append(path.Hops, hop{From: path.End(), Edge: mts.Maybe(mts.Tau, larger)})
		support = append(support, lesser)
	}
	for _, h := range path.Hops {
		support = append(support, h.Edge.To)
	}
	return path.Hops, support, true
}

// withTarget gives the node of a position with its obligation's target too, perhaps as the operand's only member.
func (c *consistency) withTarget(p position, only bool) mts.State {
	set := []mts.State{p.target}
	for operand, s := range c.states(p.node) {
		if !only || operand != p.operand {
			set = append(set, c.member(operand, s))
		}
	}
	return c.nodes.Of(subsets.Set(set))
}
