package layout

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"mayhap/views/graph/scene"
)

// job lays one scene out.
type job struct {
	*scene.Scene
	Options
	child *process
}

// candidate is one way to lay out a copy of the scene.
type candidate struct {
	place func(context.Context, *scene.Scene) error
	// favour settles a near tie: layers read more easily than a web, and across more easily than down.
	favour float64
}

const (
	// maxStressNodes is where stress majorisation, which is quadratic, gives way to the multilevel method.
	maxStressNodes = 250
	// maxComparedEdges is the most for which several layouts are made and compared.
	maxComparedEdges = 120
	// ample is a zoom at which labels are as legible as they need to be.
	ample = 1.15
)

func (j job) try(ctx context.Context, style Style) error {
	small := len(j.Edges) <= maxComparedEdges
	layers := []candidate{{j.layered("LR"), 1.12}, {j.layered("TB"), 1.06}}
	webs := []candidate{{j.force(1), 1}}
	// Each start ends in another local optimum, and the smaller the graph the more of them can be afforded.
	for seed := 2; seed <= min(6, 2*maxComparedEdges/(len(j.Edges)+1)); seed++ {
		webs = append(webs, candidate{j.force(seed), 1})
	}
	switch style {
	case Force:
		return j.best(ctx, webs...)
	case Circular:
		return j.best(ctx, candidate{j.circular, 1})
	case Automatic:
		if !small {
			layers = nil
		}
		if isLadder(j.Scene) && !j.Straight {
			layers = slices.Insert(layers, 0, candidate{ladder, 1.3})
		}
		if isPath(j.Scene) {
			layers = append(layers, candidate{j.snake, 0.95})
		}
		return j.best(ctx, slices.Concat(layers, webs)...)
	case Hierarchical, Arcs:
	}
	return j.best(ctx, layers...)
}

// best keeps the most legible candidate. It stops at one that cannot be bettered, or when it has one and
// an engine has run out of time. Short of that, the result does not depend on the clock.
func (j job) best(ctx context.Context, candidates ...candidate) error {
	var best *scene.Scene
	var bestScore float64
	var err error
	for _, c := range candidates {
		if best != nil && (bestScore >= ample*c.favour || errors.Is(err, errSlow)) {
			break
		}
		s := j.Clone()
		if err = c.place(ctx, s); errors.Is(err, errSlow) && j.Style != Automatic {
			break
		} else if gaveUp(err) {
			continue
		} else if err != nil {
			return err
		}
		if score := j.legibility(s) * c.favour; best == nil || score > bestScore {
			best, bestScore = s, score
		}
	}
	if best == nil {
		return err
	}
	*j.Scene = *best
	return nil
}

// legibility is the zoom at which a scene fills the frame, less something for each blemish.
func (j job) legibility(s *scene.Scene) float64 {
	zoom := min(s.Bounds().Grow(16).Size().ZoomToFit(j.Frame), ample)
	return zoom / (1 + float64(blemishes(s))/float64(len(s.Edges)+6))
}

// blemishes weighs what spoils a scene against one crossing. Two labels on each other outweigh all else.
func blemishes(s *scene.Scene) int {
	faults := s.Faults()
	weight := (4*len(s.Edges) + 30) * (faults.Overlaps + faults.Displaced)
	weight += 6*faults.Pierced + 5*faults.Crossed + 2*faults.Doubtful
	if len(s.Edges) <= maxComparedEdges {
		weight += s.Crossings()
	}
	return weight
}

func (j job) graphviz(ctx context.Context, s *scene.Scene, engine, source string, splines bool) error {
	output, err := j.child.run(ctx, engine, source, j.Budget)
	if err != nil {
		return err
	}
	return place(s, output, splines)
}

func (j job) layered(direction string) func(context.Context, *scene.Scene) error {
	return func(ctx context.Context, s *scene.Scene) error {
		// A captioned node is larger to Graphviz than it is drawn, so its splines would not reach it.
		splines := !j.Straight && !slices.ContainsFunc(s.Nodes, func(n scene.Node) bool { return n.Caption != "" })
		dot := source(s, "nodesep=0.28 ranksep=0.25 rankdir="+direction, layeredEdge)
		if err := j.graphviz(ctx, s, "dot", dot, splines); err != nil {
			return err
		}
		if !splines {
			return spread(ctx, s)
		}
		s.Arrange()
		return nil
	}
}

func (j job) force(seed int) func(context.Context, *scene.Scene) error {
	return func(ctx context.Context, s *scene.Scene) error {
		engine := "neato"
		if len(s.Nodes) > maxStressNodes {
			engine = "sfdp"
		}
		index := s.Index()
		spring := func(e *scene.Edge) (string, bool) {
			ends := (s.Nodes[index[e.From]].Size().X + s.Nodes[index[e.To]].Size().X) / 2
			return fmt.Sprintf("len=%.2f", (ends+36+0.45*scene.Measure(e.Label).X)/pointsPerInch), e.From != e.To
		}
		dot := source(s, fmt.Sprintf("overlap=true splines=none maxiter=300 start=%d", seed), spring)
		if err := j.graphviz(ctx, s, engine, dot, false); err != nil {
			return err
		}
		if len(s.Edges) > maxSpreadEdges {
			makeRoom(s)
		}
		turnToFit(s, j.Frame)
		separate(s)
		err := spread(ctx, s)
		if err != nil || len(s.Edges) > maxComparedEdges || blemishes(s) == 0 {
			return err
		}
		scale(s, 0.9) // polishing evens the crowding out, so less room may do
		polish(s, j.Frame)
		return spread(ctx, s)
	}
}

func (j job) circular(ctx context.Context, s *scene.Scene) error {
	chord := func(e *scene.Edge) (string, bool) { return "", e.From != e.To }
	if err := j.graphviz(ctx, s, "circo", source(s, "oneblock=true mindist=0.6 splines=none", chord), false); err != nil {
		return err
	}
	first := s.Nodes[0].At.Sub(centroid(s))
	rotate(s, math.Pi-math.Atan2(first.Y, first.X))
	separate(s)
	return spread(ctx, s)
}
