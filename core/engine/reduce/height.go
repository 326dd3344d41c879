package reduce

import "slices"

// splitByHeight separates nodes whose longest traces over some colours differ in
// length. In linear time that settles a long chain, whose weak moves can be quadratic in number.
func (w *weakRefiner) splitByHeight(counts func(colour uint32) bool) {
	followed := func(e edge) bool { return e.colour == silent || counts(e.colour) }
	heights, unknown := make([]uint32, w.back.Len()), make([]int32, w.back.Len())
	for _, e := range w.back.Items {
		if followed(e) {
			unknown[e.to]++
		}
	}
	// A node that reaches a cycle never has all its successors known, and stays out.
	var known []uint64
	for n, successors := range unknown {
		if successors == 0 {
			known = append(known, pair(0, node(n)))
		}
	}
	for i := 0; i < len(known); i++ {
		n := node(known[i])
		for _, e := range w.back.from(n) {
			if !followed(e) {
				continue
			}
			height := heights[n]
			if e.colour != silent {
				height++
			}
			heights[e.to] = max(heights[e.to], height)
			unknown[e.to]--
			if unknown[e.to] == 0 {
				known = append(known, pair(heights[e.to], e.to))
			}
		}
	}
	slices.Sort(known)
	for nodes := []node(nil); len(known) > 0; {
		nodes, known = takeRun(nodes[:0], known, keyOf(known[0]))
		w.splitBy(nodes)
	}
}

// commonestAction gives the colour, other than silent, that most edges have.
func (g *lts) commonestAction() uint32 {
	edges := make([]int, firstAction)
	for _, e := range g.Items {
		if missing := int(e.colour) + 1 - len(edges); missing > 0 {
			edges = append(edges, make([]int, missing)...)
		}
		edges[e.colour]++
	}
	edges[silent] = -1
	return uint32(slices.Index(edges, slices.Max(edges)))
}
