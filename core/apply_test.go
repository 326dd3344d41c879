package core

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/mts/mtstest"
)

// targetsIn compiles some targets of an FSP text.
func targetsIn(t rapid.TB, text string, names ...string) []*Model {
	t.Helper()
	doc, err := Parse(context.Background(), NewFile("parts.lts", text), Options{})
	models := make([]*Model, len(names))
	for i := 0; i < len(names) && err == nil; i++ {
		models[i], err = doc.Model(context.Background(), names[i])
	}
	if err != nil {
		t.Fatal(err)
	}
	return models
}

func applied(t rapid.TB, op Operation, models ...*Model) *Model {
	t.Helper()
	result, err := Apply(context.Background(), op, models, ApplyOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// deadlockVerdict is the verdict on which all the engines agree.
func deadlockVerdict(t rapid.TB, m *Model) Verdict {
	t.Helper()
	var verdicts []Verdict
	for _, options := range []CheckOptions{{}, {Reduce: true}, {Engine: Symbolic}} {
		results, err := m.Check(context.Background(), []Check{{Kind: DeadlockCheck}}, options)
		if err != nil {
			t.Fatal(err)
		}
		verdicts = append(verdicts, results[0].Verdict)
	}
	if len(slices.Compact(slices.Clone(verdicts))) > 1 {
		t.Fatalf("the engines give %v on %s", verdicts, m.Name())
	}
	return verdicts[0]
}

// drawPart writes a deterministic process that often has an END. Its action h makes no loop, so it may be hidden.
func drawPart(t *rapid.T, name string, actions ...string) string {
	states := []string{name, name + "1", rapid.SampledFrom([]string{"END", "END", "STOP"}).Draw(t, "last")}
	alphabet := rapid.SliceOfNDistinct(rapid.SampledFrom(actions), 1, 2, rapid.ID).Draw(t, "alphabet")
	var definitions []string
	for s, state := range states[:2] {
		var moves []string
		for _, action := range rapid.SliceOfNDistinct(rapid.SampledFrom(alphabet), 1, 2, rapid.ID).Draw(t, "actions") {
			to := 2 - rapid.IntRange(0, 2).Draw(t, "to")
			if action == "h" {
				to = max(to, s+1)
			}
			moves = append(moves, action+" -> "+states[to])
		}
		definitions = append(definitions, fmt.Sprintf("%s = (%s)", state, strings.Join(moves, " | ")))
	}
	return strings.Join(definitions, ", ") + ".\n"
}

func TestStoringAPartKeepsTheDeadlockVerdict(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := drawPart(t, "A", "a", "b", "h") + drawPart(t, "B", "a", "b", "c", "h") + drawPart(t, "J", "a", "b", "c")
		hiding := rapid.SampledFrom([]string{"", `\{h}`}).Draw(t, "hiding")
		renaming := rapid.SampledFrom([]string{"", "/{b/c}"}).Draw(t, "renaming")
		const body = "||PART = (A || B)"
		parts := []string{body, "minimal " + body, "closure " + body, body + " << {a, b, c, h}", "minimal ||PART = INNER"}
		if hiding == "" {
			parts = append(parts, "deterministic "+body)
		}
		var want Verdict
		for i, part := range parts {
			whole := text + part + hiding + ".\nminimal ||INNER = (A || B).\n||ALL = (J || PART" + renaming + ")."
			t.Log(whole)
			models := targetsIn(t, whole, "ALL", "J", "PART")
			got := deadlockVerdict(t, models[0])
			if i == 0 {
				want = got
			}
			if got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
			for _, operand := range []*Model{models[2], applied(t, OpMinimal, models[2])} {
				if renaming == "" && deadlockVerdict(t, applied(t, OpProduct, models[1], operand)) != want {
					t.Fatalf("the product with %s does not give %s", operand.Name(), want)
				}
			}
		}
	})
}

func TestMinimalIsTheSameByPrefixAndByCommand(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := drawPart(t, "A", "a", "b", "h") + drawPart(t, "B", "a", "c", "h")
		models := targetsIn(t, text+`||ALL = (A || B)\{h}. minimal ||SMALL = ALL.`, "ALL", "SMALL")
		want, _ := models[1].System(context.Background())
		for _, byParts := range []bool{false, true} {
			small, err := models[0].Minimise(context.Background(), MinimiseOptions{Reduce: byParts})
			if err != nil {
				t.Fatal(err)
			}
			got, _ := small.System(context.Background())
			if got.NumStates() != want.NumStates() || got.HasEnd() != want.HasEnd() {
				t.Fatalf("%s: got %s, want %s", text, mtstest.Format(got), mtstest.Format(want))
			}
		}
	})
}

const waitingParts = `
	J = (a -> END) + {b, c}.
	B = (b -> c -> END).
	K = (c -> b -> END).
	||BK = (B || K).
`

func TestAPartHasTheEndOfItsDefinition(t *testing.T) {
	for part, want := range map[string]Verdict{
		"minimal ||PART = BK.":                         False,
		"deterministic ||PART = BK.":                   False,
		"optimistic ||PART = BK.":                      False,
		"||PART = BK << {b}.":                          False,
		"||PART = (BK ++ BK).":                         False,
		"PART = BK; END.":                              False,
		"pessimistic PART = (b? -> END).":              False,
		"deterministic PART = (a -> END | a -> STOP).": False,
		"abstract PART = (a -> END).":                  True,
		"PART = (b -> PART).":                          True,
		// The variable's b is free in the part, and needs J in the whole.
		"A = (a -> END). V = (a -> V | b -> V). minimal ||PART = (A || V).": True,
		// Here d is free in the whole too.
		"A = (a -> END). V = (d -> STOP). minimal ||PART = (A || V).": False,
	} {
		if got := deadlockVerdict(t, targetsIn(t, waitingParts+part+"\n||ALL = (J || PART).", "ALL")[0]); got != want {
			t.Errorf("with %s: got %s, want %s", part, got, want)
		}
	}
}

func TestExportWarnsOfAnEndThatItLoses(t *testing.T) {
	models := targetsIn(t, waitingParts, "B", "BK")
	for _, format := range []Format{FormatFSP, FormatDMTS} {
		for want, m := range models {
			if warnings, err := m.Export(t.Context(), io.Discard, format); err != nil || len(warnings) != want {
				t.Errorf("%s as %s: got %v, %v", m.Name(), format, warnings, err)
			}
		}
	}
}

func TestAHiddenLoopThatBecomesADeadlockGetsAWarning(t *testing.T) {
	for busy, want := range map[string]int{
		"poll -> BUSY":                 1,
		"poll? -> BUSY":                1,
		"poll -> BUSY | done? -> SPIN": 1,
		"poll -> BUSY | done -> STOP":  0,
		"poll -> BUSY | poll -> END":   0,
		"poll -> STOP":                 0,
	} {
		models := targetsIn(t, "SPIN = (go -> BUSY), BUSY = ("+busy+`)\{poll}. minimal ||SMALL = SPIN.`, "SPIN", "SMALL")
		small, err := models[0].Minimise(t.Context(), MinimiseOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range []*Model{models[1], small, applied(t, OpMinimal, models[0])} {
			if got := m.Warnings(); len(got) != want || want > 0 && !strings.Contains(got[0].Message, "such as poll") {
				t.Errorf("%s, for %s: got %v", busy, m.Name(), got)
			}
		}
	}
}

func TestAConstraintIsModalInEveryMerge(t *testing.T) {
	const text = `
		constraint PROMPT = [](ask -> X reply) + {nap}
		STRICT = (ask -> reply -> STRICT) + {nap}.
	`
	models := targetsIn(t, text, "STRICT", "PROMPT")
	for op, operator := range map[Operation]string{OpMerge: "++", OpMergeCR: "+cr", OpMergeCA: "+ca"} {
		want, _ := targetsIn(t, text+"||BOTH = (STRICT "+operator+" PROMPT).", "BOTH")[0].System(t.Context())
		if got, _ := applied(t, op, models...).System(t.Context()); !mtstest.Equivalent(got, want) {
			t.Errorf("%s gives %s, want %s", op, mtstest.Format(got), mtstest.Format(want))
		}
	}
	_, err := Apply(t.Context(), OpConjunction, models, ApplyOptions{})
	if _, ok := InconsistencyOf(err); !ok {
		t.Errorf("in a conjunction the constraint requires all that it allows, yet: %v", err)
	}
}
