package mc2

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/symbolic"
	"mayhap/core/internal/arith"
	"mayhap/core/logic/mu"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
	"mayhap/core/model/kripke"
	"mayhap/core/mts/mtstest"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

// values has those of a, b, n, m and c, where c counts red, amber and green from 0.
type values [5]int64

const declarations = "vars a; b; n: -2..2; m: 0..5; c: {red, amber, green} rules "

var (
	colours         = []string{"red", "amber", "green"}
	least, greatest = values{0, 0, -2, 0, 0}, values{1, 1, 2, 5, 2}
)

// expression is a text, and its value straight from a state.
type expression struct {
	text  string
	value func(values) int64
}

func binary(left expression, op, written string, right expression) expression {
	return expression{"(" + left.text + " " + written + " " + right.text + ")", func(v values) int64 {
		result, _ := arith.Binary(op, left.value(v), right.value(v))
		return result
	}}
}

func constant(text string, n int64) expression {
	return expression{text, func(values) int64 { return n }}
}

func variable(i int) expression {
	return expression{"abnmc"[i : i+1], func(v values) int64 { return v[i] }}
}

func drawNumber(t *rapid.T, depth int) expression {
	switch kind := rapid.IntRange(0, 2+min(depth, 1)).Draw(t, "number"); kind {
	case 0:
		n := rapid.Int64Range(-2, 5).Draw(t, "n")
		return constant(fmt.Sprint(n), n)
	case 1, 2:
		return variable(1 + kind)
	}
	op := rapid.SampledFrom([]string{"+", "-", "*", "/", "%"}).Draw(t, "op")
	if op == "/" || op == "%" {
		return binary(drawNumber(t, depth-1), op, op, constant("2", 2))
	}
	return binary(drawNumber(t, depth-1), op, op, drawNumber(t, depth-1))
}

func drawColour(t *rapid.T) expression {
	i := rapid.IntRange(0, 2).Draw(t, "colour")
	return constant(colours[i], int64(i))
}

func drawCondition(t *rapid.T, depth int) expression {
	switch kind := rapid.IntRange(0, 3+3*min(depth, 1)).Draw(t, "condition"); kind {
	case 0, 1:
		return variable(kind)
	case 2:
		op := rapid.SampledFrom([]string{"==", "!=", "<", "<=", ">", ">="}).Draw(t, "op")
		return binary(drawNumber(t, 1), op, op, drawNumber(t, 1))
	case 3:
		op := rapid.SampledFrom([]string{"==", "!="}).Draw(t, "op")
		return binary(variable(4), op, op, drawColour(t))
	case 4:
		inner := drawCondition(t, depth-1)
		return expression{"!" + inner.text, func(v values) int64 { return 1 - inner.value(v) }}
	}
	op := rapid.SampledFrom([]string{"&&", "||"}).Draw(t, "op")
	return binary(drawCondition(t, depth-1), op, op[:1], drawCondition(t, depth-1))
}

// drawRule gives a rule, and its successor of a state straight from the definition.
func drawRule(t *rapid.T) (string, func(values) (values, bool)) {
	first, second := drawCondition(t, 0), drawCondition(t, 2)
	text, effect := first.text+", "+second.text+" -> ", map[int]expression{}
	for i, v := range rapid.SliceOfNDistinct(rapid.IntRange(0, 4), 1, 3, rapid.ID).Draw(t, "assigned") {
		switch v {
		case 0, 1:
			effect[v] = drawCondition(t, 1)
		case 4:
			effect[v] = drawColour(t)
		default:
			effect[v] = drawNumber(t, 1)
		}
		text += ", "[:2*min(i, 1)] + variable(v).text + " := " + effect[v].text
	}
	return text, func(from values) (values, bool) {
		to, fires := from, first.value(from) != 0 && second.value(from) != 0
		for v, e := range effect {
			to[v] = e.value(from)
			fires = fires && least[v] <= to[v] && to[v] <= greatest[v]
		}
		return to, fires
	}
}

func valuesOf(system *kripke.System, state []uint64) (v values) {
	for i, index := range system.Locals(state) {
		v[i] = least[i] + int64(index)
	}
	return v
}

func TestRulesOnIntegersFollowTheirDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// The first rules reach every state in which m is not 5.
		text := declarations + "for i in -2..2, j in 0..4: mix: -> n := i, m := j; mix: -> a := !a; mix: -> b := a;" +
			"mix: -> c := amber; mix: -> c := green;"
		rule, successor := drawRule(t)
		system := compiled(t, text+"it: "+rule+" init")
		pending, seen := [][]uint64{system.Initial()}, map[values]bool{valuesOf(system, system.Initial()): true}
		moves := &model.Successors{}
		for ; len(pending) > 0; pending = pending[1:] {
			system.Successors(pending[0], moves)
			var got, want []values
			for i, edge := range moves.Edges {
				target := slices.Clone(moves.Targets[i : i+1])
				to := valuesOf(system, target)
				if system.Actions()[edge.Action].Name == "it" {
					got = append(got, to)
				}
				if !seen[to] {
					seen[to], pending = true, append(pending, target)
				}
			}
			from := valuesOf(system, pending[0])
			if to, fires := successor(from); fires {
				want = append(want, to)
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%s takes %v to %v, want %v", rule, from, got, want)
			}
		}
		condition := drawCondition(t, 2)
		holds := slices.ContainsFunc(slices.Collect(maps.Keys(seen)), func(v values) bool { return condition.value(v) != 0 && v[3] == 3 })
		requireVerdict(t, system, "EF (m == 3 & "+condition.text+")", evidence.VerdictOf(holds), len(seen))
		requireVerdict(t, system, "AG (m + 1 != 4 | !"+condition.text+")", evidence.VerdictOf(!holds), len(seen))
	})
}

func compiled(t *rapid.T, text string) *kripke.System {
	file := source.New("rules", text)
	tree, faults := syntax.Parse(t.Context(), file)
	system, found, err := Compile(t.Context(), file, tree, nil)
	if faults != nil || found.Err() != nil || err != nil {
		t.Fatal(text, faults, found, err)
	}
	return system
}

// requireVerdict asks both engines.
func requireVerdict(t *rapid.T, system *kripke.System, text string, want evidence.Verdict, states int) {
	file := source.New("formula", text)
	written, faults := syntax.ParseFormula(t.Context(), file)
	if faults != nil {
		t.Fatal(text, faults)
	}
	f, found, _ := Resolve(t.Context(), file, written, Vocabulary{Space: system, Variables: system.Variables})
	if f == nil {
		t.Fatal(text, found)
	}
	g, _ := explore.Build(t.Context(), system)
	explicit, _ := mu.CheckGraph(t.Context(), g, f.Meaning)
	answers, err := symbolic.Ask(t.Context(), symbolic.Model{Space: system, Rules: system}, []symbolic.Question{mu.Symbolic(f.Meaning)})
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range []evidence.Result{explicit, answers[0][0]} {
		if r.Verdict != want || r.States.Int64() != int64(states) {
			t.Fatalf("%s is %v in %v states, want %v in %d", text, r.Verdict, r.States, want, states)
		}
	}
}

func TestAComparisonIsOneCaseAndACounterHasOneForEachValue(t *testing.T) {
	for text, want := range map[string]int{
		"n < 200 -> a": 1, "n != 7 | a -> a": 3, "n < 255 -> n := n + 1": 255, "-> n := 0": 1, "(a, n > 9) | !a -> a": 2,
	} {
		if system, found := compile(t, "vars a; n: 0..255 rules "+text+" init", nil); len(system.Rules) != want || found != nil {
			t.Errorf("%s has %d cases (%v), want %d", text, len(system.Rules), found, want)
		}
	}
}
