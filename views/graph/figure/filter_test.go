package figure

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/views/graph/scene"
)

func atlasOf(t *testing.T, name, text string) *core.Atlas {
	t.Helper()
	doc, err := core.Parse(t.Context(), core.NewFile(name, text), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	model, err := doc.Model(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	atlas, err := model.Atlas(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return atlas
}

// spell writes the nodes of a figure with their notes, and its edges, with a * at what is marked.
func spell(f *Figure, marks scene.Marks) string {
	var nodes, edges []string
	star := func(id scene.ID) string { return map[bool]string{true: "*"}[marks[id] != scene.Ink] }
	for _, n := range f.Scene.Nodes {
		nodes = append(nodes, strings.TrimSuffix(n.Label+star(n.ID)+"/"+n.Note, "/"))
	}
	for _, e := range f.Scene.Edges {
		edges = append(edges, f.Scene.Node(e.From).Label+"-"+e.Label+star(e.ID)+"-"+f.Scene.Node(e.To).Label)
	}
	slices.Sort(edges)
	return strings.Join(nodes, " ") + " | " + strings.Join(edges, " ")
}

func traceOf(t *testing.T, atlas *core.Atlas, actions string) (h Highlight) {
	if actions == "" {
		return h
	}
	run := &core.Run{}
	for action := range strings.FieldsSeq(actions) {
		run.Prefix = append(run.Prefix, core.Step{Action: action})
	}
	animation, err := core.Replay(t.Context(), atlas, run)
	if err != nil {
		t.Fatal(err)
	}
	h.Trace(animation)
	return h
}

func TestEachFilterLeavesOutWhatItSays(t *testing.T) {
	const ring = "A = (a -> B), B = (b -> C | x? -> X), C = (c -> D), D = (d -> A | e -> ERROR), X = (y? -> X)."
	for _, c := range []struct {
		filter            Filter
		trace, want, says string
	}{
		{Filter{HideMaybe: true}, "", "A B C D ERROR | A-a-B B-b-C C-c-D D-d-A D-e-ERROR", "Left out: maybe transitions. Drawn: 4 of 5 states, 5 of 7 transitions."},
		{Filter{HideMaybe: true, HideError: true}, "a x", "A B C X*/moves left out D | A-a*-B B-b-C B-x?*-X C-c-D D-d-A", "Left out: maybe transitions; ERROR. The trace is drawn in full."},
		{Filter{HideError: true, Hide: []string{"x", "y"}}, "a b c e", "A B C D ERROR* | A-a*-B B-b*-C C-c*-D D-d-A D-e*-ERROR", "transitions on x and y"},
		{Filter{Near: "A", Steps: 1, HideError: true}, "", "A B D | A-a-B D-d-A", "more than 1 step from state A. Drawn: 3 of 5"},
		{Filter{Near: "ERROR"}, "", "D ERROR | D-e-ERROR", "Drawn: 1 of 5"},
		{Filter{NearTrace: true}, "a", "A B* | A-a*-B", "Left out: all but the trace. Drawn"},
		{Filter{NearTrace: true, Steps: 1, HideMaybe: true}, "a", "A B* C D ERROR | A-a*-B B-b-C C-c-D D-d-A D-e-ERROR", "1 step from the trace"},
		{Filter{Through: []string{"a", "b", "x", "y", "d", "e"}}, "a b c", "A B C*/and 1 more X ERROR | A-a*-B B-b*-C B-x?-X C-d-A C-e-ERROR X-y?-X", "Minimised from 5 states to 4."},
		{Filter{Hide: []string{"gone"}, Near: "9"}, "", "A B C X D ERROR | A-a-B B-b-C B-x?-X C-c-D D-d-A D-e-ERROR X-y?-X", "There is no action gone. There is no state 9."},
	} {
		atlas := atlasOf(t, "m.lts", ring)
		trace := traceOf(t, atlas, c.trace)
		region, err := c.filter.Apply(t.Context(), atlas, trace)
		if err != nil {
			t.Fatal(err)
		}
		f := New(region, Options{})
		if got := spell(f, f.Marks(trace)); got != c.want || !strings.Contains(f.Omissions(), c.says) || f.IsWhole() {
			t.Errorf("%s draws\n%s, want\n%s, and says %q", c.filter, got, c.want, f.Omissions())
		}
	}
}

func TestAFilterNeverClaimsMoreThanTheModelDoes(t *testing.T) {
	for _, c := range []struct {
		name, text string
		filter     Filter
		want       string
	}{
		// A fork is a requirement, and without a branch it would be a stronger one.
		{"m.dmts", "A = {a.A | b.B}", Filter{HideMaybe: true}, "A B  | -a-A -b-B A--"},
		{"m.dmts", "A = {a.A | b.B}", Filter{Hide: []string{"a"}}, "A B | A-b?-B"},
		{"m.dmts", "A = {a.A | b.B}", Filter{Hide: []string{"a"}, HideMaybe: true}, "A/moves left out | "},
		{"m.lts", "P = (a -> Q), Q = (spin -> Q).", Filter{Through: []string{"a"}}, "P Q/hidden loop | P-a-Q"},
		{"m.lts", "P = (h? -> Q), Q = (a -> Q).", Filter{Through: []string{"a"}}, "P Q | P-tau?-Q Q-a-Q"},
		{"m.lts", `P = (h -> a -> P)\{h}.`, Filter{Hide: []string{"tau"}}, "P/moves left out 1 | 1-a-P"},
	} {
		region, err := c.filter.Apply(t.Context(), atlasOf(t, c.name, c.text), Highlight{})
		if err != nil {
			t.Fatal(err)
		}
		if got := spell(New(region, Options{}), nil); got != c.want {
			t.Errorf("%s with %s draws %q, want %q", c.text, c.filter, got, c.want)
		}
	}
}

func TestPatterns(t *testing.T) {
	actions := []string{"get", "getter", "p.0.get", "p.1.get", "p.2.put", "p.10.get", "send(1, 2)"}
	for list, want := range map[string]string{
		"get": "get", "p.1": "p.1.get", "p.*.get": "p.0.get p.1.get p.10.get", "p[1..2]": "p.1.get p.2.put",
		"p[2].{get, put}, get,": "get p.2.put", "send(1, 2)": "send(1, 2)", "., [, p[2..]": "",
	} {
		if got := strings.Join(slices.Sorted(maps.Keys(picker(SplitPatterns(list), actions))), " "); got != want {
			t.Errorf("%s picks %q", list, got)
		}
	}
}

func FuzzAnEdgesLabelPicksItsActions(f *testing.F) {
	f.Add("p.0.get", "p.1.get", "q.0.get")
	f.Add("a(1, 2)", "a.-1", "a.0")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		SplitPatterns(a + b + c)
		actions := []string{a, b, c}
		isPlain := func(action string) bool {
			return !slices.ContainsFunc(strings.Split(action, "."), func(part string) bool { return part == "" || strings.TrimSpace(part) != part })
		}
		picked := picker(Merge(actions), actions)
		if isPlain(a) && isPlain(b) && isPlain(c) && !strings.ContainsAny(a+b+c, "[]{}(), ") && (!picked[a] || !picked[b] || !picked[c]) {
			t.Errorf("%q picks %v", Merge(actions), picked)
		}
	})
}

// The twin of a view through some actions hides the others and minimises, and knows nothing of classes. The view must
// have its size, be equivalent to it, and have an image of each transition of the model.
func TestAViewThroughSomeActionsIsTheMinimalModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		states := rapid.IntRange(1, 7).Draw(t, "states")
		shape := core.RandomShape{
			States: states, Transitions: states * rapid.IntRange(1, 2).Draw(t, "density"), Actions: 3,
			Required: rapid.SampledFrom([]float64{0.5, 1}).Draw(t, "required"), Forks: rapid.SampledFrom([]float64{0, 0, 0.2}).Draw(t, "forks"),
		}
		model := must(core.RandomModel(t.Context(), shape, rapid.Uint64().Draw(t, "seed")))
		visible := model.Alphabet()[:rapid.IntRange(1, min(2, len(model.Alphabet()))).Draw(t, "visible")]
		atlas := must(model.Atlas(t.Context()))
		f := New(must(Filter{Through: visible}.Apply(t.Context(), atlas, Highlight{})), Options{})

		hidden := must(model.System(t.Context())).Hide(func(action string) bool { return !slices.Contains(visible, action) })
		minimal := must(must(core.NewModel("", hidden).Minimise(t.Context(), core.MinimiseOptions{})).System(t.Context()))
		drawn, _ := f.Atlas.Parts()[0].System.Reachable()
		size := func(s *core.System) string { return fmt.Sprint(s.NumStates(), s.NumTransitions(), s.NumMaybe()) }
		if size(drawn) != size(minimal) || len(f.States) != minimal.NumStates() {
			t.Fatalf("the view has %s, want %s", size(drawn), size(minimal))
		}
		for _, s := range f.Unfiltered().States {
			class := f.filtering.classOf(s)
			if !slices.Contains(f.Members(class), s) || class > s || !areEquivalent(t, hidden.From(s), f.Atlas.Parts()[0].System.From(class)) {
				t.Fatalf("%d does not stand for %d", class, s)
			}
			for _, move := range atlas.Moves(s) {
				var h Highlight
				h.Path([]core.Transition{move}, scene.Bad)
				if staysPut := !slices.Contains(visible, move.Action) && f.filtering.classOf(move.To) == class; !staysPut && len(f.Marks(h)) == 0 {
					t.Fatalf("%v from %d has no edge", move, s)
				}
			}
		}
	})
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func areEquivalent(t *rapid.T, a, b *core.System) bool {
	options := core.RefineOptions{Semantics: "weak", Both: true}
	if a.HasChoices() || b.HasChoices() {
		return true // weak refinement is not defined for forks
	}
	return must(core.Refine(t.Context(), core.NewModel("A", a), core.NewModel("B", b), options)).Verdict == core.True
}
