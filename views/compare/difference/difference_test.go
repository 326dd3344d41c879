package difference

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/internal/seeds"
	"mayhap/views/graph/figure"
	"mayhap/views/graph/layout"
	"mayhap/views/graph/scene"
)

func TestMain(m *testing.M) {
	layout.Serve()
	seeds.Run(m)
}

// lineUp takes texts in FSP or .dmts. It gives no answer for a semantics that is not defined on them.
func lineUp(t *testing.T, options core.RefineOptions, texts ...string) (*Difference, *core.Refinement) {
	t.Helper()
	q := Question{Models: map[core.GameSide]*core.Model{}, Options: options}
	for i, side := range Sides() {
		name := "m.dmts"
		if strings.Contains(texts[i], "->") {
			name = "m.lts"
		}
		document, err := core.Parse(t.Context(), core.NewFile(name, texts[i]), core.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if q.Models[side], err = document.Model(t.Context(), ""); err != nil {
			t.Fatal(err)
		}
	}
	if c, err := core.Refine(t.Context(), q.Models[abstract], q.Models[concrete], options); err == nil {
		q.Answer = c.Forward
	}
	d, err := Of(t.Context(), q)
	if err != nil {
		t.Fatal(err)
	}
	return d, q.Answer
}

func labels(s *scene.Scene) string {
	var all []string
	for _, e := range s.Edges {
		if e.Label != "" {
			all = append(all, strings.Split(e.Label, "\n")...)
		}
	}
	slices.Sort(all)
	return strings.Join(all, ", ")
}

func TestTheMarks(t *testing.T) {
	weak, hiding := core.RefineOptions{Semantics: core.WeakRefinement}, core.RefineOptions{Semantics: core.WeakRefinement, Hide: true}
	for name, c := range map[string]struct {
		options              core.RefineOptions
		abstract, concrete   string
		left, right, overlay string
	}{
		"decided": {
			abstract: "P = (a? -> Q | b? -> c -> P), Q = (d -> P).", concrete: "P = (a -> d -> P).",
			left: "! a?, d, − b?, − c", right: "! a, d", overlay: "! a, d, − b?, − c",
		},
		"unfolded": {
			abstract: "P = (a? -> P).", concrete: "P = (a? -> STOP).",
			left: "± a?", right: "a?", overlay: "a?, − a?",
		},
		"one of parallel transitions is guilty": {
			abstract: "P = (coin -> {tea, soup} -> P).", concrete: "P = (coin -> {tea, soup, beer} -> P).",
			left: "coin, soup, tea", right: "coin, soup, tea, × beer", overlay: "coin, soup, tea, × beer",
		},
		"a requirement is missing": {
			abstract: "P = (a -> (b -> P | c -> P)).", concrete: "P = (a -> b -> P).",
			left: "a, b, × c", right: "a, b", overlay: "a, b, × c",
		},
		"a requirement is only allowed": {
			abstract: "P = (a -> b -> c -> P).", concrete: "P = (a -> b? -> c? -> P).",
			left: "a, ~ c, × b", right: "a, ~ c?, × b?", overlay: "a, ~ c?, × b?",
		},
		"a renamed action leaves the rest alone": {
			abstract: "P = (a? -> b -> c -> P).", concrete: "P = (x -> b -> c -> P).",
			left: "b, c, − a?", right: "b, c, × x", overlay: "b, c, × x, − a?",
		},
		"a step to ERROR": {
			abstract: "P = (a -> b -> P).", concrete: "P = (a -> b -> ERROR).",
			left: "a, − b", right: "a, × b", overlay: "a, × b, − b",
		},
		"forks": {
			abstract: "A = {a.B | b.B}\nB = ?c.A + ?d.A", concrete: "A = a.B\nB = {c.A | d.A}",
			left: "! a, | c?, | d?, − b", right: "! a, | c, | d", overlay: "! a, | c, | d, − b?",
		},
		"a fork meets a requirement": {
			abstract: "A = a.A", concrete: "A = {a.A | a.B}\nB = a.B",
			left: "a", right: "a, a, a", overlay: "a, a, a",
		},
		"a fork is lost": {
			abstract: "A = {a.A | b.A}", concrete: "A = ?a.A + ?b.A",
			left: "× a, × b", right: "× a?, × b?", overlay: "× a?, × b?",
		},
		"hidden steps are looked past": {
			options: weak, abstract: "P = (a -> (b? -> P | c? -> P)).", concrete: "P = (a -> h -> b -> P)\\{h}.",
			left: "! b?, a, − c?", right: "! b, (h), a", overlay: "! b, (h), a, − c?, − c?",
		},
		"and so are unshared actions": {
			options: hiding, abstract: "P = (a -> b -> P).", concrete: "P = (a -> x -> b -> P).",
			left: "a, b", right: "a, b, x", overlay: "a, b, x",
		},
		"traces need no single partner": {
			options: core.RefineOptions{Semantics: core.TraceInclusion}, abstract: "P = (a -> b -> P | a -> c -> P | d -> P).", concrete: "P = (a -> {b, c} -> P).",
			left: "a, a, b, c, − d", right: "a, b, c", overlay: "a, b, c, − d",
		},
		"no verdict": {
			options: core.RefineOptions{Semantics: core.Simulation}, abstract: "P = (a? -> P).", concrete: "P = (a -> P | b -> P).",
			left: "! a?", right: "! a, + b", overlay: "! a, + b",
		},
	} {
		d, _ := lineUp(t, c.options, c.abstract, c.concrete)
		w, err := d.Draw(t.Context(), Plan{})
		if err != nil {
			t.Fatal(err)
		}
		got := []string{labels(w.Figures[abstract].Scene), labels(w.Figures[concrete].Scene), labels(w.Overlay)}
		if !slices.Equal(got, []string{c.left, c.right, c.overlay}) {
			t.Errorf("%s: got %q", name, got)
		}
		checkPlaces(t, w)
	}
}

type failer interface{ Fatalf(string, ...any) }

func checkPlaces(t failer, w *Drawing) {
	for s, twin := range w.twins {
		left, right := w.Figures[abstract].Scene.Node(figure.NodeOf(s)), w.Figures[concrete].Scene.Node(figure.NodeOf(twin))
		if left != nil && right != nil && (left.At != right.At || w.Overlay.Node(w.NodeOf(s)).At != left.At) {
			t.Fatalf("%s is at %v and %s at %v", left.Label, left.At, right.Label, right.At)
		}
	}
	for _, s := range w.scenes() {
		places := map[scene.Point]bool{}
		for _, n := range s.Nodes {
			places[n.At] = true
		}
		if !s.Arranged() || len(places) < len(s.Nodes) {
			t.Fatalf("this is not laid out: %v", s)
		}
	}
}

// randomText is a small .dmts text with hidden steps and ERROR.
func randomText(t *rapid.T, partial, forks bool) string {
	const states = 4
	option := func() string {
		action := rapid.SampledFrom([]string{"a", "a", "b", "tau"}).Draw(t, "action")
		return fmt.Sprintf("%s.S%d", action, rapid.IntRange(0, 2*states).Draw(t, "target")/2)
	}
	var text strings.Builder
	for s := range states {
		fmt.Fprintf(&text, "S%d = 0", s)
		for range rapid.IntRange(0, 3).Draw(t, "terms") {
			switch kind := rapid.IntRange(0, 3).Draw(t, "kind"); {
			case kind == 0 && forks:
				fmt.Fprintf(&text, " + {%s | %s}", option(), option())
			case kind < 3 && partial:
				text.WriteString(" + ?" + option())
			default:
				text.WriteString(" + " + option())
			}
		}
		text.WriteString("\n")
	}
	if rapid.Bool().Draw(t, "error") {
		fmt.Fprintf(&text, "//@ error S%d\n", states)
	}
	return text.String()
}

func randomCase(t *rapid.T) (options core.RefineOptions, text func() string) {
	options.Semantics = rapid.SampledFrom(core.RefinementSemanticsList()).Draw(t, "semantics")
	partial := options.Semantics != core.Simulation && options.Semantics != core.TraceInclusion
	forks := options.Semantics == core.StrongRefinement || options.Semantics == core.ThoroughRefinement
	return options, func() string { return randomText(t, partial, forks) }
}

func TestAModelDoesNotDifferFromItself(test *testing.T) {
	rapid.Check(test, func(t *rapid.T) {
		options, random := randomCase(t)
		text := random()
		if d, _ := lineUp(test, options, text, text); len(d.Changes) > 0 || !d.Complete {
			t.Fatalf("%v differs by %+v:\n%s", options, d.Changes, text)
		}
	})
}

// The marks must never contradict the verdict, and a verdict of false must have something to show.
func TestTheMarksAgreeWithTheVerdict(test *testing.T) {
	rapid.Check(test, func(t *rapid.T) {
		options, random := randomCase(t)
		texts := []string{random(), random()}
		if rapid.Bool().Draw(t, "refined") {
			texts[1] = strings.Replace(texts[0], "?", "", rapid.IntRange(0, 3).Draw(t, "decided"))
		}
		d, answer := lineUp(test, options, texts...)
		if answer.Verdict == core.False {
			if len(d.Fault.Guilty[abstract])+len(d.Fault.Guilty[concrete]) == 0 {
				t.Fatalf("%v blames nothing in %q", options, texts)
			}
			return
		}
		isModal := options.Semantics != core.Simulation && options.Semantics != core.TraceInclusion
		for _, c := range d.Changes {
			lost := c.Kind == Dropped && !c.Moves[abstract].Maybe && isModal && answer.Relation != nil
			if lost || c.Kind == Added || c.Kind == MadeOptional {
				t.Fatalf("%v holds, and yet %+v in %q", options, c, texts)
			}
		}
	})
}

func TestAnyPairIsDrawn(test *testing.T) {
	rapid.Check(test, func(t *rapid.T) {
		options, random := randomCase(t)
		// A sketch needs no Graphviz, which keeps this quick.
		const places = "//@ at S0 0 0\n//@ at S1 200 0\n//@ at S2 0 200\n//@ at S3 200 200\n//@ at S4 400 100\n"
		d, _ := lineUp(test, options, random(), random()+places)
		w, err := d.Draw(test.Context(), Plan{})
		if err != nil {
			t.Fatal(err)
		}
		checkPlaces(t, w)
		if d.Fault != nil {
			marks := w.OverlayMarks(map[core.GameSide]figure.Highlight{abstract: d.Fault.Highlight(abstract), concrete: d.Fault.Highlight(concrete)})
			if !slices.ContainsFunc(w.Overlay.Edges, func(e scene.Edge) bool { return marks[e.ID] == scene.Bad }) {
				t.Fatalf("the overlay blames nothing: %+v", d.Fault)
			}
		}
	})
}

func TestALargeModelIsDrawnAlongItsFault(t *testing.T) {
	const counter = "P = C[0], C[i:0..9000] = (when (i < 9000) up -> C[i+1] %s)."
	d, _ := lineUp(t, core.RefineOptions{}, fmt.Sprintf(counter, ""), fmt.Sprintf(counter, "| when (i == 8000) slip -> P"))
	w, err := d.Draw(t.Context(), Plan{})
	if err != nil {
		t.Fatal(err)
	}
	got := labels(w.Figures[concrete].Scene)
	if d.Complete || w.IsWhole() || !strings.HasSuffix(got, "up, × slip") || strings.Count(got, "up") > keptRounds || !d.IsGuilty(d.Changes[0]) {
		t.Errorf("got %s, and %v", got, d.Changes)
	}
	checkPlaces(t, w)
}
