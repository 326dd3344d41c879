package modal

import (
	"slices"

	"mayhap/core/internal/budget"
	"mayhap/core/internal/subsets"
	"mayhap/core/mts"
)

// consistency finds, on demand, the nodes whose claims have a common refinement:
// the greatest set in which each demand of each node has a path.
//
// On tuples this is the consistency relation of Fischbein and Uchitel (FSE 2008).
// That is not quite complete. A path may leave an operand in a state other than the
// one that it demands, and the state at its end must then refine both. So a path
// may close with a hidden hop to a node with one more claim. Such nodes are tried
// last, and operands that are deterministic never need them.
type consistency struct {
	*claims
	facts   map[mts.State]*fact
	pending []mts.State
}

type fact struct {
	dead       bool    // the node has no common refinement
	paths      [][]hop // one for each demand
	dependants []mts.State
	queued     bool
}

// fact schedules a node when it is first asked about.
func (c *consistency) fact(node mts.State) *fact {
	f := c.facts[node]
	if f == nil {
		f = &fact{queued: true}
		c.facts[node], c.pending = f, append(c.pending, node)
	}
	return f
}

func (c *consistency) dead(node mts.State) bool {
	f := c.facts[node]
	return f != nil && f.dead
}

// consistent settles a node, and all that it rests on.
func (c *consistency) consistent(node mts.State) (bool, error) {
	for c.fact(node); len(c.pending) > 0 && !c.dead(node); {
		next := c.pending[0]
		c.pending, c.facts[next].queued = c.pending[1:], false
		c.examine(next)
		if err := c.meter.Report(budget.Progress{Stage: "checking consistency", States: int64(len(c.facts))}); err != nil {
			return false, err
		}
	}
	return !c.dead(node), nil
}

func (c *consistency) examine(node mts.State) {
	f := c.facts[node]
	if in, out := c.failed(node); len(in) > 0 && len(out) > 0 {
		c.kill(f)
		return
	}
	f.paths = nil
	var rests []mts.State
	for _, d := range c.demands(node) {
		path, on, ok := c.meet(node, d)
		if !ok {
			c.kill(f)
			return
		}
		f.paths, rests = append(f.paths, path), append(rests, on...)
	}
	for _, on := range subsets.Set(rests) {
		c.fact(on).dependants = append(c.fact(on).dependants, node)
	}
}

func (c *consistency) kill(f *fact) {
	f.dead, f.paths = true, nil
	for _, node := range f.dependants {
		if dependant := c.facts[node]; !dependant.queued && !dependant.dead {
			dependant.queued, c.pending = true, append(c.pending, node)
		}
	}
	f.dependants = nil
}

// meet finds a path for a demand through nodes that are not known to be dead, and lists the nodes on which it rests.
func (c *consistency) meet(node mts.State, d demand) (path []hop, rests []mts.State, ok bool) {
	r, end, ok := c.search(node, d, func(h hop) bool { return !c.dead(h.To) })
	if ok {
		path = r.pathTo(end)
	}
	for i := 0; !ok && i < len(r.stops); i++ {
		end := r.stops[i]
		if !end.done {
			continue
		}
		// The larger node is dead if it is so even with the operand's other claims left out.
		others := slices.DeleteFunc(slices.Clone(c.members(end.node)), func(claim mts.State) bool {
			operand, _ := c.split(claim)
			return operand == d.operand
		})
		target := []mts.State{d.target}
		if lesser := c.node(subsets.Union(others, target)); !c.dead(lesser) {
			if larger := c.node(subsets.Union(c.members(end.node), target)); !c.dead(larger) {
				path, rests, ok = append(r.pathTo(end), hop{end.node, mts.Maybe(mts.Tau, larger)}), []mts.State{lesser}, true
			}
		}
	}
	for _, h := range path {
		rests = append(rests, h.To)
	}
	return path, rests, ok
}
