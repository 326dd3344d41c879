package hoa

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/front"
	"mayhap/core/logic/ltl"
	"mayhap/core/logic/ltl/ltltest"
	"mayhap/core/logic/omega"
	"mayhap/core/model"
	"mayhap/core/mts/mtstest"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func read(text string) *Document {
	d, _ := Read(context.Background(), source.New("a.hoa", text), front.Options{})
	return d.(*Document)
}

// automatonOf reads a text in which some propositions are fluents.
func automatonOf(t rapid.TB, text string, negated bool, fluents ...string) *omega.Automaton {
	var declared []*model.Fluent
	for _, name := range fluents {
		declared = append(declared, &model.Fluent{Name: name})
	}
	f, _, err := read(text).Formula("A", declared)
	if err != nil {
		t.Fatal(text, err)
	}
	a, err := f.Language.Automaton(context.Background(), omega.NewAlphabet(), negated)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestWhatIsWrittenMeansTheFormulaHereAndToOtherTools(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := ltltest.Formulas(3).Draw(t, "formula")
		a, err := ltl.Translate(t.Context(), omega.NewAlphabet(), f)
		if err != nil {
			t.Fatal(err)
		}
		text := a.HOA("f")
		here, elsewhere := automatonOf(t, text, false, "On", "Idle"), automatonOf(t, text, false, "On", "Idle", "a", "b", "c")
		for _, word := range rapid.SliceOfN(ltltest.Words(), 5, 5).Draw(t, "words") {
			plain := omega.Word{Prefix: asPropositions(word.Prefix), Cycle: asPropositions(word.Cycle)}
			if want := f.HoldsOn(word); here.Accepts(word) != want || elsewhere.Accepts(plain) != want {
				t.Fatalf("%v is %v on %v, unlike\n%s", f, want, word, text)
			}
			plain.Cycle[0].Holding = append(plain.Cycle[0].Holding, "a", "b", "c")
			if strings.Contains(text, "@exclusive") && elsewhere.Accepts(plain) {
				t.Fatalf("several actions at once are accepted by\n%s", text)
			}
		}
	})
}

func asPropositions(letters []omega.Letter) (plain []omega.Letter) {
	for _, letter := range letters {
		plain = append(plain, omega.Letter{Holding: append(slices.Clone(letter.Holding), letter.Action)})
	}
	return plain
}

func TestAnActionAndAFluentOfOneNameStayApart(t *testing.T) {
	ab := omega.NewAlphabet()
	a := omega.New(ab)
	a.AddEdge(a.AddState(true), ab.Minus(ab.Action("on"), ab.Proposition("on")), 0)
	back := automatonOf(t, a.HOA("clash"), false, "on")
	if !back.Accepts(omega.Word{Cycle: []omega.Letter{{Action: "on"}}}) || back.Accepts(omega.Word{Cycle: []omega.Letter{{Action: "on", Holding: []string{"on"}}}}) {
		t.Errorf("%s reads back as\n%s", a.HOA("clash"), back.HOA("back"))
	}
}

// drawCondition gives an acceptance condition, and whether it holds of the marks of the edges that recur.
func drawCondition(t *rapid.T, depth int) (string, func(recurring []int) bool) {
	kind := rapid.IntRange(0, 2+2*min(depth, 1)).Draw(t, "kind")
	if kind == 2 {
		holds := rapid.Bool().Draw(t, "constant")
		return fmt.Sprint(holds)[:1], func([]int) bool { return holds }
	}
	if kind < 2 {
		set, outside := rapid.IntRange(0, 2).Draw(t, "set"), rapid.IntRange(0, 1).Draw(t, "outside")
		return fmt.Sprintf("%s(%s%d)", []string{"Inf", "Fin"}[kind], "!"[:outside], set), func(recurring []int) bool {
			return slices.ContainsFunc(recurring, func(marks int) bool { return marks>>set&1 != outside }) == (kind == 0)
		}
	}
	left, holdsLeft := drawCondition(t, depth-1)
	right, holdsRight := drawCondition(t, depth-1)
	if kind == 3 {
		return "(" + left + " & " + right + ")", func(r []int) bool { return holdsLeft(r) && holdsRight(r) }
	}
	return "(" + left + " | " + right + ")", func(r []int) bool { return holdsLeft(r) || holdsRight(r) }
}

func TestEveryAcceptanceConditionFollowsItsDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const states = 3
		condition, holds := drawCondition(t, 2)
		text := "HOA: v1 Start: 0 Start: 1 AP: 1 \"p\" Acceptance: 3 " + condition + " --BODY--"
		written := func(marks int) string {
			return " {" + " 0"[:marks&1*2] + " 1"[:marks&2] + " 2"[:marks&4/2] + "}"
		}
		// Each state has one edge for each letter, with implicit labels.
		var next, marks [states][2]int
		for q := range states {
			own := rapid.IntRange(0, 1).Draw(t, "state's marks")
			text += fmt.Sprint("\nState: ", q, written(own))
			for letter := range 2 {
				next[q][letter], marks[q][letter] = rapid.IntRange(0, states-1).Draw(t, "to"), rapid.IntRange(0, 7).Draw(t, "marks")
				text += fmt.Sprint(" ", next[q][letter], written(marks[q][letter]))
				marks[q][letter] |= own
			}
		}
		a := automatonOf(t, text+" --END--", false, "p")
		for range 6 {
			bits := rapid.SliceOfN(rapid.IntRange(0, 1), 2, 5).Draw(t, "letters")
			var letters []omega.Letter
			for _, bit := range bits {
				letters = append(letters, omega.Letter{Holding: []string{"p"}[:bit]})
			}
			accepts := func(q int) bool {
				var recurring []int
				q = next[q][bits[0]]
				for round := range 2 * states {
					for _, bit := range bits[1:] {
						if round >= states {
							recurring = append(recurring, marks[q][bit])
						}
						q = next[q][bit]
					}
				}
				return holds(recurring)
			}
			if word := (omega.Word{Prefix: letters[:1], Cycle: letters[1:]}); a.Accepts(word) != (accepts(0) || accepts(1)) {
				t.Fatalf("%s\nis wrong on %v", text, word)
			}
		}
	})
}

const labelledStates = `HOA: v1 /* a comment /* within */ one */
name: "from \"now\" on" tool: "by hand" "1" properties: state-labels
Alias: @both 0 & 1
AP: 2 "p" "q" States: 8 Start: 7 acc-name: Buchi Acceptance: 1 Inf(0)
--BODY--
State: [!@both] 7 "waiting" 7 3
State: [@both | f] 3 {0} 3
--END--`

func TestLabelsOfStatesAliasesAndCommentsAreRead(t *testing.T) {
	both, one := omega.Letter{Holding: []string{"p", "q"}}, omega.Letter{Holding: []string{"p"}}
	for _, negated := range []bool{false, true} {
		a := automatonOf(t, labelledStates, negated, "p", "q")
		if a.Accepts(omega.Word{Prefix: []omega.Letter{one}, Cycle: []omega.Letter{both}}) == negated || a.Accepts(omega.Word{Cycle: []omega.Letter{one, both}}) != negated {
			t.Errorf("got\n%s", a.HOA("a"))
		}
	}
}

func TestFaultsHaveTheirPlaces(t *testing.T) {
	const head = "HOA: v1 AP: 1 \"p\" Acceptance: 1 Inf(0)\n"
	for text, want := range map[string]string{
		"":                                               "1:1: error: expected HOA:, found the end of the file",
		"HOA: v2":                                        "1:6: error: expected v1",
		"HOA: v1 --BODY-- --END--":                       "1:9: error: the header needs a line such as Acceptance",
		"HOA: v1 AP: 2 \"p\" \"p\"":                      "1:19: error: two propositions are named",
		"HOA: v1 AP: 1 \"\"":                             "1:15: error: a proposition needs a name",
		"HOA: v1 AP: 2 \"p":                              "1:15: error: this quotation is not closed",
		"HOA: v1 /* /* */":                               "1:9: error: this comment is never closed",
		"HOA: v1 Acceptance: 1 Inf(1)":                   "1:27: error: the number of an acceptance set must be less than 1",
		head + "Start: 0 & 1":                            "2:10: error: alternating automata are not supported",
		head + "Start: 2 States: 2":                      "2:8: error: the number of a state must be less than 2",
		head + "Colours: 3":                              "2:1: error: the header Colours: is not supported",
		head + "Alias: @a @a":                            "2:11: error: there is no alias @a",
		head + "--BODY-- State: 0 [1] 0":                 "2:20: error: the number of a proposition must be less than 1",
		head + "--BODY-- State: 0 0":                     "2:10: error: a state with no labels has an edge for each",
		head + "--BODY-- State: 0 [t] 0 0":               "2:25: error: either a state has a label",
		head + "--BODY-- State: 0 State: 0":              "2:26: error: state 0 is already defined",
		head + "--BODY-- --ABORT--":                      "2:10: error: expected State:, an edge or --END--",
		head + "--BODY-- --END-- HOA: v1":                "2:18: error: a file has one automaton",
		head + "Alias: @a " + strings.Repeat("!(", 9999): "nested deeper than the limit",
		"HOA: v1 Acceptance: 1 t" + strings.Repeat("&(Inf(0)|Fin(0))", 40) + " --BODY-- --END--": "1:9: error: as a disjunction",
	} {
		if faults := read(text).faults; len(faults) != 1 || !strings.Contains(faults.Error(), want) {
			t.Errorf("%.70q: got %v, want %s", text, faults, want)
		}
	}
}

func FuzzAnAutomatonReadsBackAsItIsWritten(f *testing.F) {
	f.Add([]byte(labelledStates))
	f.Add([]byte(`HOA: v1 Start: 0 AP: 1 "a" Acceptance: 2 Fin(!0) | Inf(1) --BODY-- State: 0 0 {0} 0 {1} --END--`))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, _ := Read(t.Context(), source.Decode("a.hoa", data), front.Options{})
		formula, _, err := d.(*Document).Formula("A", nil)
		if err != nil {
			return
		}
		a, err := ltl.Translate(t.Context(), omega.NewAlphabet(), formula)
		if err != nil {
			return
		}
		if word, found := a.Example(); found && !automatonOf(t, a.HOA("A"), false).Accepts(word) {
			t.Errorf("%v is lost from\n%s", word, a.HOA("A"))
		}
	})
}
