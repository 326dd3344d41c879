package core_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// fatal is what testing.TB and rapid.T share.
type fatal interface {
	Helper()
	Fatalf(format string, args ...any)
}

// decidedFiles reads the first of some names and texts, which may import the others.
func decidedFiles(t fatal, files ...string) *core.Document {
	t.Helper()
	unsaved := func(path string) *core.File {
		if i := slices.Index(files, path); i >= 0 {
			return core.NewFile(path, files[i+1])
		}
		return nil
	}
	doc, err := core.Parse(context.Background(), core.NewFile(files[0], files[1]), core.Options{Unsaved: unsaved})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return doc
}

func decidedModel(t fatal, target string, files ...string) *core.Model {
	t.Helper()
	m, err := decidedFiles(t, files...).Model(context.Background(), target)
	if err != nil {
		t.Fatalf("%s\n%v", files[1], err)
	}
	return m
}

func storedSystem(t fatal, m *core.Model) *core.System {
	t.Helper()
	system, err := m.System(context.Background())
	if err != nil {
		t.Fatalf("%v", err)
	}
	return system
}

const forkSketch = "G = pay.O\nO = {pass.G | refund.G | wait.O} + ?jam.J\n"

func TestWhatDecisionsMean(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"M = (a -> (b? -> M | c? -> M)). ||N = (M) decide { accept a -> b, reject a -> c }.", "0 a 1; 1 b 0"},
		{"M = (a? -> b? -> M). ||N = M decide { reject a, accept a? -> b, }.", "+ a b"},
		{"M = (a? -> M). ||N = (M) decide {}.", "0 a? 0"},
		// A state, and not a visit to it, is decided.
		{"M = (a -> M | b? -> M). ||N = (M) decide { reject a -> a -> b }.", "0 a 0"},
		{"M = (a -> (b? -> M | c -> M) | a -> b? -> STOP | a -> d -> M). ||N = (M) decide { accept a -> b }.", "0 a 1; 0 a 2; 0 a 3; 1 b 0; 1 c 0; 2 b 4; 3 d 0"},
		{"M = (a? -> M | a? -> STOP | a -> b -> M). ||N = (M) decide { accept a }.", "0 a 0; 0 a 1; 0 a 2; 2 b 0"},
		{"M = (h? -> a -> g -> (b? -> M | c -> M))\\{g, h}. ||N = (M) decide { reject a -> b }.", "0 tau? 1; 1 a 2; 2 tau 3; 3 c 0"},
		{"M = (a -> (h? -> M | g? -> STOP))\\{g, h}. ||N = (M) decide { accept a -> h }.", "0 a 1; 1 tau 0; 1 tau? 2"},
		{"M = (a -> (h? -> M | g? -> STOP))\\{g, h}. ||H = (M). ||N = (H) decide { reject a -> g }.", "0 a 1; 1 tau? 0"},
		{"M = (a -> (h? -> M | g? -> STOP)). ||N = (M)\\{g, h} decide { reject a -> tau }.", "0 a 1"},
		{"M = (a? -> END | b? -> ERROR). ||N = (M) decide { accept a, accept b }.", "0 a 1; 0 b -1; end 1"},
		{"M = (p[i:0..1] -> q[i].r? -> M). ||N = (M) decide { accept p[0] -> q.0.r }.", "0 p.0 1; 0 p.1 2; 1 q.0.r 0; 2 q.1.r? 0"},
		{"M = (p[i:0..1] -> q[i]? -> M). ||N = (M) decide { accept p[i:0..1] -> q[i] }.", "0 p.0 1; 0 p.1 2; 1 q.0 0; 2 q.1 0"},
		{"M = (p[0..1]? -> M). ||K(I=0) = (M) decide { reject p[I] }. ||N = K(1).", "0 p.0? 0"},
		{"M = (accept? -> reject? -> M). ||N = (M) decide { accept accept, reject accept -> reject }.", "0 accept 1"},
		{"M = (a? -> b? -> M). ||K = (M) decide { accept a }. ||N = (K) decide { accept a -> b, accept a -> b }.", "0 a 1; 1 b 0"},
		{"P = (a? -> P). Q = (b -> c -> Q). ||N = (P || Q) decide { reject b -> a }.", "0 a? 0; 0 b 1; 1 c 0"},
		{"M = (a? -> b -> M). Q = (a -> Q). ||K = (M) decide { reject a }. ||N = (K || Q).", "+ a b"},
		{`import G = "g.dmts" ||N = (G) decide { reject pay -> wait }.`, "0 pay 1; 1 pass 0 | refund 0; 1 jam? 2"},
		{`import G = "g.dmts" ||N = (G) decide { reject pay -> {wait, pass, jam} }.`, "0 pay 1; 1 refund 0"},
		{`import G = "g.dmts" ||N = (G) decide { accept pay -> wait }.`, "0 pay 1; 1 pass? 0; 1 refund? 0; 1 wait 1; 1 jam? 2"},
	} {
		got, want := storedSystem(t, decidedModel(t, "N", "t.lts", c.text, "g.dmts", forkSketch)), mtstest.Parse(c.want)
		if !mtstest.Equivalent(got, want) || got.NumStates() != want.NumStates() || got.HasEnd() != want.HasEnd() {
			t.Errorf("%s\ngot %s", c.text, mtstest.Format(got))
		}
	}
}

func TestADecisionThatDoesNotFitIsAnErrorAtItsLine(t *testing.T) {
	const models = "M = (a -> (b? -> M | c -> M | h -> (c? -> M | d? -> M)) | e? -> ERROR)\\{h}.\nimport G = \"g.dmts\"\n"
	for decisions, want := range map[string]string{
		"(M) decide { accept a -> b,\nreject b }":                          "M has no such trace: b cannot happen at the start",
		"(M) decide { accept a -> b,\nreject e -> a -> b }":                "a cannot happen after e",
		"(M) decide { accept a -> b,\nreject a -> bee }":                   "M has no action bee",
		"(M) decide { accept a -> b,\nreject a -> h -> d }":                "h is hidden",
		"(M) decide { accept a -> b,\naccept a }":                          "a at the start is not maybe",
		"(M) decide { accept a -> b,\nreject a -> c }":                     "also has it there as a required transition",
		"(M) decide { accept a -> b,\nreject a -> d -> a -> b }":           `this clashes with "accept a -> b" on line 3`,
		"(G) decide { reject pay -> {pass, wait},\nreject pay -> refund }": "would leave a fork of G with no branch",
		"(M) decide { accept a -> b,\nreject a[i] }":                       "i",
		"(M) decide { accept a -> b\nreject e }":                           "expected '->', ',' or '}'",
		"(M) decide { accept a -> b,\nkeep e }":                            "expected accept or reject",
		"(M) decide { accept a -> b\n} \\{a}":                              "hiding and priority go before decide",
	} {
		doc := decidedFiles(t, "t.lts", models+"||N = "+decisions+".", "g.dmts", forkSketch)
		_, err := doc.Model(t.Context(), "N")
		compiled, _ := errors.AsType[core.Diagnostics](err)
		typed, _ := doc.Diagnostics(t.Context())
		for _, found := range []core.Diagnostics{compiled, typed.Of(core.SeverityError)} {
			if len(found) != 1 || found[0].Line != 4 || !strings.Contains(found[0].Message, want) {
				t.Errorf("%s: got %v, want %q on line 4", decisions, found, want)
			}
		}
	}
}

func TestEveryMisfitIsFoundWhileTyping(t *testing.T) {
	doc := decidedFiles(t, "t.lts", "P = (a -> P). Q = (a -> b? -> Q).\nminimal ||M = (P || Q).\n||N = (M) decide {\naccept a,\naccept a -> b,\nreject b }.")
	found, err := doc.Diagnostics(t.Context())
	if err != nil || len(found) != 2 || found[0].Line != 4 || found[1].Line != 6 {
		t.Errorf("got %v and %v", found, err)
	}
	if listed := doc.Outline()[3].Children; len(listed) != 3 || listed[1].Kind != "accept" || listed[1].Name != "a -> b" {
		t.Errorf("the outline has %v", listed)
	}
}

func TestAPropertySeesInADecidedModelWhatItSawBefore(t *testing.T) {
	const rest = "\n||K = (M) decide { accept a -> h }. ||N = (K) decide { reject a -> b }. assert Never = []!h"
	for _, text := range []string{
		"M = (a -> (h? -> M | g -> M | b? -> M))\\{g, h}.",
		"P = (a -> (h? -> P | g -> P | b? -> P)). ||M = (P)@{a, b}.",
		`import M = "other.lts"`,
	} {
		for target, want := range map[string]core.Verdict{"M": core.Maybe, "K": core.False, "N": core.False} {
			m := decidedModel(t, target, "t.lts", text+rest, "other.lts", "M = (a -> (h? -> M | b? -> M))\\{h}.")
			results, err := m.Check(t.Context(), []core.Check{{Kind: core.AssertionCheck, Name: "Never"}}, core.CheckOptions{})
			if err != nil || results[0].Verdict != want || slices.Contains(m.Alphabet(), "h") {
				t.Errorf("%s of %s: %v, %v, with %v", target, text, results, err, m.Alphabet())
			}
		}
	}
}

func TestDecidingKeepsTheRuleForEND(t *testing.T) {
	const text = "P = (a? -> END | b? -> STOP). Q = (a -> END). ||K = (P) decide { accept a, reject b }. ||N = (K || Q)."
	results, err := decidedModel(t, "N", "t.lts", text).Check(t.Context(), []core.Check{{Kind: core.DeadlockCheck}}, core.CheckOptions{})
	if err != nil || results[0].Verdict != core.True {
		t.Errorf("got %v, %v", results, err)
	}
}

// randomSketch draws a partial model, and gives it as the text of a sketch.
func randomSketch(t *rapid.T, shape mtstest.Shape) string {
	return sketchOf(t, mtstest.Systems(shape).Draw(t, "model"))
}

func sketchOf(t fatal, system *core.System) string {
	text, err := core.NewModel("M", system).SketchText(context.Background())
	if err != nil {
		t.Fatalf("%v", err)
	}
	return text
}

// naiveSteps gives the transitions that the last action of a trace stands for, by following each path.
func naiveSteps(m *core.System, trace []string) (edges []mts.Edge) {
	type place struct {
		s    core.State
		read int
	}
	seen := map[place]bool{}
	var walk func(place)
	walk = func(at place) {
		if seen[at] {
			return
		}
		seen[at] = true
		for i, move := range m.Moves(at.s) {
			matches, isLast := m.LabelName(move.Label()) == trace[at.read], at.read == len(trace)-1
			if matches && isLast {
				edges = append(edges, mts.Edge{From: at.s, Index: int32(i)})
			}
			if move.Label() == core.Tau {
				walk(place{move.To, at.read})
			} else if matches && !isLast {
				walk(place{move.To, at.read + 1})
			}
		}
	}
	walk(place{s: m.Initial()})
	slices.SortFunc(edges, func(a, b mts.Edge) int { return a.Number(m) - b.Number(m) })
	return edges
}

// openTraces has one trace for each set of transitions that a trace can name, of which some are maybe.
func openTraces(m *core.System) (traces [][]string) {
	named, continued := map[string]bool{}, map[string]bool{}
	for queue := [][]string{nil}; len(queue) > 0; queue = queue[1:] {
		for _, action := range append([]string{core.TauName}, m.Alphabet()...) {
			trace := append(slices.Clip(queue[0]), action)
			edges := naiveSteps(m, trace)
			key := fmt.Sprint(edges)
			if !named[key] && slices.ContainsFunc(edges, func(e mts.Edge) bool { return !e.Move(m).IsRequired() }) {
				traces, named[key] = append(traces, trace), true
			}
			if !continued[key] && edges != nil && action != core.TauName {
				queue, continued[key] = append(queue, trace), true
			}
		}
	}
	return traces
}

func spelt(accept bool, trace []string) string {
	return map[bool]string{true: "accept ", false: "reject "}[accept] + strings.Join(trace, " -> ")
}

func TestADecidedModelRefinesItsSource(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sketch := randomSketch(t, mtstest.Shape{Maybe: true, Choices: true, Tau: true, Error: true, End: true})
		source := storedSystem(t, decidedModel(t, "", "m.dmts", sketch))
		answers, fits := map[mts.Edge]bool{}, true
		var decisions []string
		for _, trace := range openTraces(source) {
			choice := rapid.IntRange(0, 3).Draw(t, strings.Join(trace, " "))
			if choice > 1 {
				continue
			}
			accept := choice == 0
			decisions = append(decisions, spelt(accept, trace))
			for _, edge := range naiveSteps(source, trace) {
				if earlier, answered := answers[edge]; edge.Move(source).IsRequired() {
					fits = fits && accept
				} else {
					fits, answers[edge] = fits && (!answered || earlier == accept), accept
				}
			}
		}
		want := mts.Map(source, func(edge mts.Edge, move core.Move) (core.Move, bool) {
			accept, answered := answers[edge]
			return core.NewMove(move.Label(), move.To, accept || move.IsRequired()), accept || !answered
		})
		for s := range core.State(source.NumStates()) {
			for _, fork := range source.Choices(s) {
				fits = fits && slices.ContainsFunc(fork, func(option core.Move) bool {
					accept, answered := answers[mts.EdgeOf(source, s, option)]
					return accept || !answered
				})
			}
		}
		text := fmt.Sprintf("import M = \"m.dmts\"\n||N = (M) decide { %s }.", strings.Join(decisions, ", "))
		m, err := decidedFiles(t, "t.lts", text, "m.dmts", sketch).Model(t.Context(), "N")
		if fits != (err == nil) {
			t.Fatalf("%s%s\ngives %v", sketch, text, err)
		}
		if !fits {
			return
		}
		if got := storedSystem(t, m); !mtstest.Refines(source, got) || !mtstest.Equivalent(got, want) {
			t.Fatalf("%s%s\ngives %s", sketch, text, mtstest.Format(got))
		}
	})
}
