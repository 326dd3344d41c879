package core

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/mu/mutest"
)

// surveyed gives an atlas that has met every state, and those states.
func surveyed(t rapid.TB, m *Model) (*Atlas, []State) {
	atlas, err := m.Atlas(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	states := []State{atlas.Initial()}
	for i := 0; i < len(states); i++ {
		for _, move := range atlas.Moves(states[i]) {
			if !slices.Contains(states, move.To) {
				states = append(states, move.To)
			}
		}
	}
	return atlas, states
}

func statesWhere(t rapid.TB, m *Model, text string, engine Engine) *StateSet {
	found, err := m.StatesWhere(context.Background(), Check{Kind: MuCheck, Text: text}, engine)
	if err != nil {
		t.Fatal(text, err)
	}
	return found
}

func TestTheStatesOfAFormulaAreThoseFromWhichItsCheckPasses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := drawProcess(t, "P", true) + ".\n" + drawProcess(t, "Q", false) + ".\n||S = (P || Q)."
		m, formula := modelOfText(t, "a.lts", text, "S"), mutest.Formulas().Draw(t, "formula").Text
		system, _ := m.System(t.Context())
		atlas, states := surveyed(t, m)
		graph, _ := m.graph(t.Context())
		var want []Verdict
		counts := map[Verdict]int64{}
		for _, s := range states {
			from := ErrorState
			for candidate := range State(system.NumStates()) {
				if slices.Equal(graph.Locals(candidate), atlas.Locals(s)) {
					from = candidate
				}
			}
			results, err := NewModel("M", system.From(from)).Check(t.Context(), []Check{{Kind: MuCheck, Text: formula}}, CheckOptions{})
			if err != nil {
				t.Fatal(err)
			}
			want = append(want, results[0].Verdict)
			if s != ErrorState {
				counts[results[0].Verdict]++
			}
		}
		for _, engine := range []Engine{Explicit, Symbolic} {
			found := statesWhere(t, m, formula, engine)
			if got := found.VerdictsIn(atlas, states); !slices.Equal(got, want) || found.Satisfying.Int64() != counts[True] || found.Maybe.Int64() != counts[Maybe] {
				t.Fatalf("%s, %s on %s: got %v and %s, want %v", engine, formula, text, got, found.Summary, want)
			}
		}
	})
}

const dials = `vars a; n: 0..99; c: {x, y, z}; on[1..2]
	rules -> a := !a; n < 99 -> n := n + 1; -> c := y; -> c := z; -> on[1]; on[1] -> on[2] init`

func TestADescriptionOfVariablesIsAFormulaOfTheSameStates(t *testing.T) {
	m := modelOfText(t, "a.mc2", strings.ReplaceAll(dials, "99", "40"), "")
	atoms := rapid.SampledFrom([]string{"a", "n < 7", "n >= 30", "n == 12", "n % 2 == 0", "c == y", "c != x", "on[1]", "on[2]", "<>on[2]"})
	rapid.Check(t, func(t *rapid.T) {
		formula := atoms.Draw(t, "atom")
		for range rapid.IntRange(0, 3).Draw(t, "more") {
			formula = "(" + formula + rapid.SampledFrom([]string{" & ", " | ", " & !", " -> "}).Draw(t, "op") + atoms.Draw(t, "atom") + ")"
		}
		engine := rapid.SampledFrom([]Engine{Explicit, Symbolic}).Draw(t, "engine")
		found := statesWhere(t, m, formula, engine)
		if len(found.Details) == 0 {
			if found.Satisfying.Sign() != 0 && found.Satisfying.Cmp(found.States) != 0 {
				t.Fatalf("%s is not described", formula)
			}
			return
		}
		opening, described, _ := strings.Cut(strings.TrimSuffix(strings.TrimSuffix(found.Details[0], "."), ", and in other states too"), "where ")
		claim := map[string]string{
			"It holds just ": "(%[1]s -> %[2]s) & (%[2]s -> %[1]s)", "It holds except ": "(%[1]s | %[2]s) & !(%[1]s & %[2]s)", "It holds ": "%s -> %s",
		}[opening]
		if agreeing := statesWhere(t, m, fmt.Sprintf(claim, "("+described+")", formula), Symbolic); agreeing.Satisfying.Cmp(found.States) != 0 {
			t.Fatalf("%s: %s", formula, found.Details[0])
		}
	})
}

func TestStatesAreDescribedShortly(t *testing.T) {
	const door = "DOOR = SHUT, SHUT = (open -> OPEN | lock? -> LOCKED), OPEN = (shut -> SHUT), LOCKED = (unlock -> SHUT).\n" +
		"LAMP = OFF, OFF = (on -> ON), ON = (off -> OFF).\n||HALL = (DOOR || LAMP)\\{unlock}."
	for _, c := range []struct{ file, text, formula, want string }{
		{"a.mc2", dials, "n >= 20 & n < 50 & c != x", "The formula holds in 360 of 1,800 states. It holds just where n >= 20 & n <= 49 & c != x."},
		{"a.mc2", dials, "[]on[1]", "The formula holds in 1,200 of 1,800 states. It holds just where on[1]."},
		{"a.mc2", dials, "EF a", "The formula holds in 1,800 of 1,800 states."},
		{"a.lts", door, "<lock>true | <unlock>true & <on>true", "The formula holds in 1 of 6 states, and depends on maybe transitions in 2. " +
			"It holds just where DOOR is in state LOCKED and LAMP is in state OFF. It is maybe just where DOOR is in state SHUT."},
	} {
		for _, engine := range []Engine{Explicit, Symbolic} {
			found := statesWhere(t, modelOfText(t, c.file, c.text, ""), c.formula, engine)
			if got := strings.Join(append([]string{found.Summary}, found.Details...), " "); got != c.want {
				t.Errorf("%s, %s:\ngot  %s\nwant %s", engine, c.formula, got, c.want)
			}
		}
	}
}

func TestTheStatesOfAHugeModelAreCountedExactly(t *testing.T) {
	m := modelOfText(t, "a.lts", "LAMP = OFF, OFF = (on -> ON), ON = (off -> OFF). ||ALL = (l[1..90]:LAMP).", "")
	found := statesWhere(t, m, "<l.7.off>true", Symbolic)
	if want := new(big.Int).Lsh(big.NewInt(1), 89); found.Satisfying.Cmp(want) != 0 || found.Details[0] != "It holds just where l.7:LAMP is in state ON." {
		t.Errorf("got %s %s", found.Summary, found.Details)
	}
}

func TestADecisionDiagramHasTheMovesOrTheStates(t *testing.T) {
	m := modelOfText(t, "a.mc2", "vars a; n: 0..2 rules !a, n < 2 -> a, n := n + 1; a -> !a init", "")
	holds := func(d *DecisionDiagram, a, n, nextA, nextN int) bool {
		bits := map[string]int{"a": a, "n:0": n & 1, "n:1": n >> 1, "a'": nextA, "n':0": nextN & 1, "n':1": nextN >> 1}
		node := d.Nodes[0]
		for len(node.Branches) > 0 {
			node = d.Nodes[node.Branches[bits[node.Label]]]
		}
		return node.Label == "true"
	}
	moves, err := m.DecisionDiagram(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	states, err := m.DecisionDiagram(t.Context(), &Check{Kind: MuCheck, Text: "<>a"})
	if err != nil {
		t.Fatal(err)
	}
	for code := range 64 {
		a, n, nextA, nextN := code&1, code>>1&3, code>>3&1, code>>4
		isMove := a == 0 && n < 2 && nextA == 1 && nextN == n+1 || a == 1 && nextA == 0 && nextN == n
		if holds(moves, a, n, nextA, nextN) != isMove || holds(states, a, n, 0, 0) != (a == 0 && n < 2) {
			t.Errorf("wrong from a=%d n=%d to a=%d n=%d", a, n, nextA, nextN)
		}
	}
	wide := modelOfText(t, "a.mc2", "vars on[1..99] rules for i in 1..99: -> on[i] init", "")
	if _, err := wide.DecisionDiagram(t.Context(), nil); err == nil || !strings.Contains(err.Error(), "at most 200 are shown") {
		t.Errorf("got %v", err)
	}
}

func TestTheValuesOfVariablesAreFluents(t *testing.T) {
	m := modelOfText(t, "a.mc2", `vars n: 0..2; c: {red, green} rules
		up: n < 2 -> n := n + 1; tau: n == 2 -> n := 0, c := green init`, "")
	for formula, want := range map[string]Verdict{
		"n[0] && c.red": True, "G (n[1] -> X n[2])": True, "G F n[0]": True, "G c.red": False, "G (c.green -> G !c.red)": True, "G (n[2] -> up)": True,
	} {
		results, err := m.Check(t.Context(), []Check{{Kind: LTLCheck, Text: formula}}, CheckOptions{})
		if err != nil || results[0].Verdict != want || results[0].Caveat == MissingAction {
			t.Errorf("%s: got %v, %v, want %v", formula, results, err, want)
		} else if run := results[0].Run; run != nil && !strings.Contains(run.Prefix[2].Note, "c") {
			t.Errorf("%s: the last step is %+v", formula, run.Prefix[2])
		}
	}
}

func BenchmarkShorthand(b *testing.B) {
	const ring = "P = Q[0], Q[i:0..399] = (a -> Q[(i+1)%400] | b -> c -> Q[(i*7)%400]). ||S = (P || x:P)."
	const goal = " init %s check AG EF %s"
	for _, c := range []struct{ name, file, text, formula string }{
		{"regular/short", "a.lts", ring, "[true*.b.(!c)*]<true*.c>true"},
		{"regular/byHand", "a.lts", ring, "nu X. []X && [b](nu Y. [!c]Y && (mu Z. <c>true || <>Z))"},
		{"integers/short", "a.mc2", "vars x: 0..199; y: 0..199 rules up: x < 199 -> x := x + 1; " +
			"swap: x > y, y < 199 -> y := y + 1; reset: x == 199 -> x := 0" + fmt.Sprintf(goal, "", "x == 0"), ""},
		{"integers/byHand", "a.mc2", "vars x[0..199]; y[0..199] rules for i in 0..198: up: x[i] -> !x[i], x[i+1]; " +
			"for j in 0..198: swap: y[j], !x[0..j] -> !y[j], y[j+1]; reset: x[199] -> !x[199], x[0]" + fmt.Sprintf(goal, "x[0], y[0]", "x[0]"), ""},
	} {
		for _, engine := range []Engine{Explicit, Symbolic} {
			b.Run(c.name+"/"+string(engine), func(b *testing.B) {
				for b.Loop() {
					m := modelOfText(b, c.file, c.text, "")
					checks := []Check{{Kind: MuCheck, Text: c.formula}}
					if c.formula == "" {
						checks = m.DeclaredChecks()
					}
					if results, err := m.Check(b.Context(), checks, CheckOptions{Engine: engine}); err != nil || results[0].Verdict != True {
						b.Fatal(results, err)
					}
				}
			})
		}
	}
}
