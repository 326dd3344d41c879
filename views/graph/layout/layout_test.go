package layout

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"mayhap/views/graph/scene"
)

func TestMain(m *testing.M) {
	Serve()
	os.Exit(m.Run())
}

// patient is a budget that a loaded machine does not reach.
const patient = time.Hour

// chain reads edges such as "a-go-b", whose first state is the initial one.
func chain(edges ...string) *scene.Scene {
	s := &scene.Scene{}
	for _, edge := range edges {
		words := strings.Split(edge, "-")
		for _, name := range []string{words[0], words[2]} {
			if s.Node(scene.ID(name)) == nil {
				s.Nodes = append(s.Nodes, scene.Node{ID: scene.ID(name), Label: name, Initial: len(s.Nodes) == 0})
			}
		}
		s.Edges = append(s.Edges, scene.Edge{ID: scene.ID(edge), From: scene.ID(words[0]), To: scene.ID(words[2]), Label: words[1]})
	}
	return s
}

func kettle() *scene.Scene {
	return chain("a-fill-b", "b-heat-c", "c-wait-c", "c-boil-d", "d-pour-a", "b-empty-a", "d-cool-b")
}

// tangle takes Graphviz's layered engine minutes.
func tangle() *scene.Scene {
	const states = 300
	random := rand.New(rand.NewPCG(1, 2))
	var edges []string
	for i := range states {
		edges = append(edges, fmt.Sprintf("%d-next-%d", i, (i+1)%states), fmt.Sprintf("%d-jump-%d", i, random.IntN(states)))
	}
	return chain(edges...)
}

func laidOut(t *testing.T, s *scene.Scene, style Style) *scene.Scene {
	t.Helper()
	if note, err := Apply(t.Context(), s, Options{Style: style, Budget: patient}); note != "" || err != nil {
		t.Fatalf("%s: %s %v", style, note, err)
	}
	return s
}

func TestEveryStyleGivesACleanDrawing(t *testing.T) {
	for _, style := range Styles() {
		s := kettle()
		s.AddFork("fork", "d", scene.Style{}, scene.Branch{ID: "x", To: "a", Label: "tea"}, scene.Branch{ID: "y", To: "c", Label: "soup"})
		if faults := laidOut(t, s, style).Faults(); !s.Arranged() || faults.Overlaps+faults.Pierced > 0 {
			t.Errorf("%s: %+v", style, faults)
		}
		for _, e := range s.Edges {
			if gap := max(s.Node(e.From).Distance(e.Route.Path[0]), s.Node(e.To).Distance(e.Route.Tip)); gap > 2 {
				t.Errorf("%s: %s stops %.1f short of a node", style, e.ID, gap)
			}
		}
	}
}

func TestArcsGoForwardsAboveTheLineAndBackBelowIt(t *testing.T) {
	s := laidOut(t, kettle(), Arcs)
	for _, e := range s.Edges {
		from, to := s.Node(e.From).At, s.Node(e.To).At
		if middle, _ := e.Route.Path.At(0.5); from.Y != 0 || from != to && (middle.Y < 0) != (e.From < e.To) || (from.X < to.X) != (e.From < e.To) {
			t.Errorf("%s goes from %v by %v to %v", e.ID, from, middle, to)
		}
	}
}

func TestArcsStartWithErrorAndFollowEachPathToItsEnd(t *testing.T) {
	s := chain("a-x-b", "a-y-c", "b-z-d", "c-fail-e")
	s.Node("e").Tone = scene.Bad
	var order scene.ID
	for _, n := range laidOut(t, s, Arcs).Nodes {
		order += n.ID
	}
	if order != "eabdc" {
		t.Errorf("got %s", order)
	}
}

func TestACircleIsRound(t *testing.T) {
	s := laidOut(t, kettle(), Circular)
	radius := s.Nodes[0].At.Sub(centroid(s)).Len()
	for _, n := range s.Nodes {
		if got := n.At.Sub(centroid(s)).Len(); math.Abs(got-radius) > radius/20 {
			t.Errorf("%s is %.0f from the centre, not %.0f", n.ID, got, radius)
		}
	}
}

func TestLayersFollowTheFrame(t *testing.T) {
	for _, frame := range []scene.Point{{X: 600, Y: 150}, {X: 150, Y: 600}} {
		s := chain("a-x-b", "b-y-c", "c-z-d", "d-w-e")
		_, err := Apply(t.Context(), s, Options{Style: Hierarchical, Frame: frame, Budget: patient})
		if way := s.Node("e").At.Sub(s.Node("a").At); err != nil || (way.X > way.Y) != (frame.X > frame.Y) {
			t.Errorf("in %v the chain runs along %v (%v)", frame, way, err)
		}
	}
}

func TestALongTraceWindsToFillTheFrame(t *testing.T) {
	var edges []string
	for i := range 20 {
		edges = append(edges, fmt.Sprintf("%d-phil.right.get-%d", i, i+1))
	}
	if s := laidOut(t, chain(edges...), Automatic); s.Bounds().Size().X > 900 || s.Bounds().Size().Y > 600 || blemishes(s) > 0 {
		t.Errorf("it takes %v, with %+v", s.Bounds().Size(), s.Faults())
	}
}

func TestNoLabelReachesGraphviz(t *testing.T) {
	s := kettle()
	s.Nodes[0].Label, s.Edges[0].Label = `secret"]; \`, "secret\n</TD>> =1"
	if dot := source(s, "", layeredEdge); strings.Contains(dot, "secret") {
		t.Error(dot)
	}
	laidOut(t, s, Hierarchical)
}

func TestStatesStayPutWhenTheyAreRenumbered(t *testing.T) {
	old := laidOut(t, kettle(), Force)
	s := chain("0-descale-1", "1-rinse-0", "0-fill-2", "2-heat-3", "3-wait-3", "3-boil-4", "4-pour-0", "2-empty-0", "4-cool-2")
	Keep(old, s, Match(old, s))
	for id, was := range map[scene.ID]scene.ID{"0": "a", "2": "b", "3": "c", "4": "d"} {
		if s.Node(id).At != old.Node(was).At {
			t.Errorf("%s has moved", was)
		}
	}
	if faults := s.Faults(); !s.Arranged() || faults.Overlaps > 0 {
		t.Errorf("got %+v", faults)
	}
}

func TestPackedScenesDoNotOverlap(t *testing.T) {
	one := laidOut(t, kettle(), Arcs)
	all := Pack([]*scene.Scene{one, one, one, one}, func(i int) scene.ID { return scene.ID(fmt.Sprint(i)) }, one.Bounds().Size())
	if size := all.Bounds().Size(); len(all.Nodes) != 16 || all.Faults().Overlaps > 0 || size.X > 3*one.Bounds().Size().X {
		t.Errorf("got %d nodes in %v, with %+v", len(all.Nodes), size, all.Faults())
	}
}

// started gives a layout process that is ready, and its command.
func started(t *testing.T) (*process, *exec.Cmd) {
	child := &process{command: ownExecutable}
	t.Cleanup(func() { child.stop() })
	if err := child.start(t.Context()); err != nil {
		t.Fatal(err)
	}
	return child, child.cmd
}

func TestStoppingKillsALongLayout(t *testing.T) {
	child, cmd := started(t)
	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(200*time.Millisecond, cancel)
	_, err := apply(ctx, tangle(), Options{Style: Hierarchical, Budget: patient}, child)
	if !errors.Is(err, context.Canceled) || cmd.ProcessState == nil || cmd.ProcessState.Success() {
		t.Errorf("got %v, and the process ended as %v", err, cmd.ProcessState)
	}
}

func TestADeadProcessIsAnError(t *testing.T) {
	child, cmd := started(t)
	time.AfterFunc(200*time.Millisecond, func() { _ = cmd.Process.Kill() })
	if _, err := apply(t.Context(), tangle(), Options{Style: Hierarchical, Budget: patient}, child); !errors.Is(err, ErrDied) {
		t.Errorf("got %v", err)
	}
	if _, err := apply(t.Context(), kettle(), Options{Budget: patient}, child); err != nil {
		t.Errorf("the next layout: %v", err)
	}
}

func TestTheChildEndsWithItsParent(t *testing.T) {
	child, cmd := started(t)
	_, err := fmt.Fprintf(child.in, `{"Engine": "dot", "Source": %q}`, source(tangle(), "", layeredEdge))
	if err := errors.Join(err, child.in.Close(), cmd.Wait()); err != nil {
		t.Error(err)
	}
}

func TestALayoutThatTakesTooLongGivesWayToAnother(t *testing.T) {
	s := tangle()
	note, err := Apply(t.Context(), s, Options{Style: Hierarchical, Budget: 50 * time.Millisecond})
	if err != nil || !strings.HasPrefix(note, "The hierarchical layout would take too long, so ") || !s.Arranged() {
		t.Errorf("got %q (%v)", note, err)
	}
}

func TestPolishingUndoesACrossingAndLeavesACleanDrawingAlone(t *testing.T) {
	s := chain("a-w-b", "b-x-c", "c-y-a", "a-z-d")
	for i, at := range []scene.Point{{}, {X: 150, Y: -70}, {X: 150, Y: 70}, {X: 230, Y: -60}} {
		s.Nodes[i].At = at
	}
	if s.Arrange(); s.Crossings() != 1 {
		t.Fatalf("it starts with %d crossings", s.Crossings())
	}
	polish(s, scene.Pt(600, 400))
	if s.Arrange(); blemishes(s) > 0 {
		t.Errorf("%+v and %d crossings are left", s.Faults(), s.Crossings())
	}
	s = chain("a-w-b")
	s.Nodes[1].At.X = 100
	if polish(s, scene.Pt(600, 400)); s.Nodes[1].At.Sub(s.Nodes[0].At) != scene.Pt(100, 0) {
		t.Errorf("got %+v", s.Nodes)
	}
}

func TestIslandsAreKeptApartAndInOrder(t *testing.T) {
	s := laidOut(t, chain("a-go-b", "x-go-y", "b-on-c", "y-back-x", "z-stay-z"), Automatic)
	var order scene.ID
	for _, n := range s.Nodes {
		order += n.ID
	}
	parts := components(s)
	if len(parts) != 3 || order != "abxycz" || len(s.Edges) != 5 || !s.Arranged() || parts[0].Bounds().Overlaps(parts[1].Bounds()) {
		t.Errorf("got %+v", s)
	}
}
