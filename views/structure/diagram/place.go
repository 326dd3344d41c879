package diagram

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"mayhap/views/graph/scene"
)

// place puts the nodes on a grid, and arranges the scene. A grid keeps a ring or a chain of many boxes compact, where
// Graphviz makes a wide circle or a long line of it.
//
// It is simulated annealing (Davidson and Harel, Drawing graphs nicely using simulated annealing, 1996) over swaps of
// cells, on a few shapes of grid. It starts from a depth-first order laid along a tour of the grid, which is already
// right for a ring. The seed and the number of swaps are fixed, so the result is always the same, and a swap costs
// the edges at its two nodes times all the edges.
func place(ctx context.Context, s *scene.Scene) error {
	n := len(s.Nodes)
	var best *scene.Scene
	least := math.Inf(1)
	usual := int(math.Round(math.Sqrt(float64(n))))
	for columns := max(usual-1, 1); columns <= min(usual+2, n); columns++ {
		if err := context.Cause(ctx); err != nil {
			return err
		}
		g := newGrid(s, columns)
		g.anneal()
		placed := s.Clone()
		g.measureOut(placed)
		// Of two that are about as plain, the better is the one that is larger in a pane of the usual shape.
		shrinking := 1 / min(placed.Bounds().Size().ZoomToFit(scene.Pt(640, 520)), 1)
		if cost := (g.total() + float64(n)) * shrinking; cost < least {
			best, least = placed, cost
		}
	}
	*s = *best
	s.Arrange()
	return nil
}

// grid has a node, or -1, in each cell.
type grid struct {
	columns, rows int
	nodeIn        []int
	cellOf        []int
	// edges has each pair of nodes that are joined once, and edgesAt those of each node.
	edges   [][2]int
	edgesAt [][]int
}

// spareCells is the number of nodes up to which a grid gets a row more than it needs, to avoid crossings in.
const spareCells = 12

func newGrid(s *scene.Scene, columns int) *grid {
	n := len(s.Nodes)
	g := &grid{columns: columns, rows: (n + columns - 1) / columns, cellOf: make([]int, n), edgesAt: make([][]int, n)}
	if n > 2 && n <= spareCells {
		g.rows++
	}
	index := s.Index()
	for e := range s.EachEdge() {
		from, to, _ := index.Ends(e)
		if pair := [2]int{min(from, to), max(from, to)}; from != to && !slices.Contains(g.edges, pair) {
			g.edgesAt[from], g.edgesAt[to] = append(g.edgesAt[from], len(g.edges)), append(g.edgesAt[to], len(g.edges))
			g.edges = append(g.edges, pair)
		}
	}
	g.nodeIn = slices.Repeat([]int{-1}, g.columns*g.rows)
	tour := g.tour()
	for i, node := range g.depthFirst() {
		g.cellOf[node], g.nodeIn[tour[i]] = tour[i], node
	}
	return g
}

// depthFirst orders the nodes so that most follow a neighbour.
func (g *grid) depthFirst() []int {
	var order []int
	seen := make([]bool, len(g.cellOf))
	for root := range seen {
		for stack := []int{root}; len(stack) > 0; {
			node := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if seen[node] {
				continue
			}
			seen[node], order = true, append(order, node)
			for _, e := range slices.Backward(g.edgesAt[node]) {
				stack = append(stack, g.edges[e][0], g.edges[e][1])
			}
		}
	}
	return order
}

// tour winds through the rows. If those are even in number, and the graph has a cycle, it comes back up the first
// column.
func (g *grid) tour() []int {
	first := 0
	if g.rows%2 == 0 && g.columns > 1 && len(g.edges) >= len(g.cellOf) {
		first = 1
	}
	var cells []int
	for row := range g.rows {
		start := len(cells)
		for column := first; column < g.columns; column++ {
			cells = append(cells, row*g.columns+column)
		}
		if row%2 == 1 {
			slices.Reverse(cells[start:])
		}
	}
	if first == 0 {
		return cells
	}
	cells = slices.Insert(cells, 0, 0)
	for row := g.rows - 1; row > 0; row-- {
		cells = append(cells, row*g.columns)
	}
	return g.cutCorners(cells)
}

// cutCorners shortens a closed tour to the number of nodes, as far as it has corners, so that a ring closes.
func (g *grid) cutCorners(cells []int) []int {
	for i := 1; i+1 < len(cells) && len(cells) > len(g.cellOf); i++ {
		if across := g.placeOf(cells[i+1]).Sub(g.placeOf(cells[i-1])); across.Dot(across) == 2 {
			cells = slices.Delete(cells, i, i+1)
		}
	}
	return cells
}

func (g *grid) placeOf(cell int) scene.Point {
	return scene.Pt(float64(cell%g.columns), float64(cell/g.columns))
}

func (g *grid) at(node int) scene.Point { return g.placeOf(g.cellOf[node]) }

// The costs of an edge's faults, beside the square of its length in cells.
const crossingCost, piercingCost = 8, 6

// cost is that of one edge. One that passes over the middle of a cell is charged whether or not a node is there.
func (g *grid) cost(edge int) float64 {
	a, b := g.at(g.edges[edge][0]), g.at(g.edges[edge][1])
	along := b.Sub(a)
	cost := along.Dot(along)
	if cost > 2 && (along.X == 0 || along.Y == 0 || math.Abs(along.X) == math.Abs(along.Y)) {
		cost += piercingCost
	}
	if cost == 1 {
		return cost // only a long edge can cross this one, and pays for it
	}
	for _, other := range g.edges {
		if scene.Cross(a, b, g.at(other[0]), g.at(other[1])) {
			cost += crossingCost
		}
	}
	return cost
}

func (g *grid) total() (cost float64) {
	for edge := range g.edges {
		cost += g.cost(edge)
	}
	return cost
}

// costAt is that of the edges of the nodes in two cells.
func (g *grid) costAt(a, b int) (cost float64) {
	for _, node := range [2]int{g.nodeIn[a], g.nodeIn[b]} {
		if node < 0 {
			continue
		}
		for _, edge := range g.edgesAt[node] {
			cost += g.cost(edge)
		}
	}
	return cost
}

func (g *grid) swap(a, b int) {
	g.nodeIn[a], g.nodeIn[b] = g.nodeIn[b], g.nodeIn[a]
	for _, cell := range [2]int{a, b} {
		if node := g.nodeIn[cell]; node >= 0 {
			g.cellOf[node] = cell
		}
	}
}

// anneal ends with the best placing that it has seen at the end of any round.
func (g *grid) anneal() {
	const rounds, work = 40, 60_000
	random := rand.New(rand.NewPCG(1, 1))
	cells, edges := len(g.nodeIn), len(g.edges)
	swaps := min(cells*cells/2, work*len(g.cellOf)/(4*edges*edges+1)) + 1
	least := g.total()
	nodeIn, cellOf := slices.Clone(g.nodeIn), slices.Clone(g.cellOf)
	for round := 0; round < rounds && least > float64(edges); round++ {
		temperature := 4 * math.Pow(0.9, float64(round))
		for range swaps {
			a, b := random.IntN(cells), random.IntN(cells)
			before := g.costAt(a, b)
			g.swap(a, b)
			if g.costAt(a, b)-before > temperature*random.ExpFloat64() {
				g.swap(a, b)
			}
		}
		if cost := g.total(); cost < least {
			least = cost
			nodeIn, cellOf = slices.Clone(g.nodeIn), slices.Clone(g.cellOf)
		}
	}
	g.nodeIn, g.cellOf = nodeIn, cellOf
}

// measureOut gives each column and row the room that its nodes need, and each gap that of the labels across it.
func (g *grid) measureOut(s *scene.Scene) {
	columns, rows := newAxis(g.columns), newAxis(g.rows)
	for i, n := range s.Nodes {
		at, size := g.at(i), n.Size()
		columns.hold(at.X, size.X)
		rows.hold(at.Y, size.Y)
	}
	index, lanes := s.Index(), s.CountPairs()
	for e := range s.EachEdge() {
		from, to, _ := index.Ends(e)
		a, b := g.at(from), g.at(to)
		size := scene.Measure(e.Label)
		switch {
		case from == to:
			rows.part(a.Y-1, size.Y+40)
		case a.X == b.X:
			rows.part(min(a.Y, b.Y), size.Y)
			columns.hold(a.X, size.X*float64(lanes[scene.Pair(e.From, e.To)]))
		case a.Y == b.Y:
			columns.part(min(a.X, b.X), size.X)
		default:
			columns.part(min(a.X, b.X), size.X/2)
			rows.part(min(a.Y, b.Y), size.Y)
		}
	}
	xs, ys := columns.centres(), rows.centres()
	for i := range s.Nodes {
		s.Nodes[i].At = scene.Pt(xs[int(g.at(i).X)], ys[int(g.at(i).Y)])
	}
}

// axis has the size of each column or row, and that of the gap after it.
type axis struct{ sizes, gaps []float64 }

// leastGap is what there is between boxes, besides labels.
const leastGap = 34

func newAxis(n int) axis { return axis{make([]float64, n), make([]float64, n)} }

func (a axis) hold(at, size float64) { a.sizes[int(at)] = max(a.sizes[int(at)], size) }

func (a axis) part(after, size float64) {
	if after >= 0 {
		a.gaps[int(after)] = max(a.gaps[int(after)], size)
	}
}

// centres closes up the columns or rows that are empty.
func (a axis) centres() []float64 {
	centres, at := make([]float64, len(a.sizes)), 0.0
	for i, size := range a.sizes {
		centres[i] = at + size/2
		if size > 0 {
			at += size + a.gaps[i] + leastGap
		}
	}
	return centres
}
