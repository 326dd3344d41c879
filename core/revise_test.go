package core_test

import (
	"context"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
)

// questionAt gives the question about the first maybe transition that a trace leads to.
func questionAt(t fatal, m *core.Model, trace string) core.Decision {
	t.Helper()
	system := storedSystem(t, m)
	for _, edge := range naiveSteps(system, strings.Fields(trace)) {
		if !edge.Move(system).IsRequired() {
			return questionOf(system, edge)
		}
	}
	t.Fatalf("%s is not maybe", trace)
	return core.Decision{}
}

func questionOf(system *core.System, edge mts.Edge) core.Decision {
	move := edge.Move(system)
	step := core.Step{Action: system.LabelName(move.Label()), Hidden: move.Label() == core.Tau, Maybe: true}
	if name := system.HiddenName(edge.From, int(edge.Index)); name != "" {
		step.Action = name
	}
	return core.Decision{From: edge.From, To: move.To, Step: step}
}

func TestReviseEditsTheTransitionWhereItIsWritten(t *testing.T) {
	for _, c := range []struct{ text, decision, want string }{
		{"M = (a -> b? -> M).", "accept a b", "M = (a -> b -> M)."},
		{"M = (p?.on[1] -> M).", "accept p.on.1", "M = (p.on[1] -> M)."},
		{"M = ({a?, b?} -> M).", "accept b", "M = ({a?, b} -> M)."},
		{"M = (a? -> M | b -> a? -> M).", "accept b a", "M = (a? -> M | b -> a -> M)."},
		{"M = (a? -> M | b -> a? -> M).", "reject b a", "M = (a? -> M | b -> STOP)."},
		{"M = (a? -> M | b -> a? -> M).", "reject a", "M = (b -> a? -> M)."},
		{"M = (a -> Q), Q = (a? -> M).", "reject a a", "M = (a -> Q), Q = STOP."},
		{"M = (a -> M\n    | when (1|0) b? -> (a -> M | b -> M)\n    | c -> b -> M).", "reject b", "M = (a -> M\n    | c -> b -> M)."},
		{"M = (a -> b -> M | when 1|0 b? -> M).", "reject b", "M = (a -> b -> M)."},
		{"M = (a -> b -> M // why\n  | b? -> M).", "reject b", "M = (a -> b -> M // why\n  )."},
		{"M = (b? -> M // why\n  | a -> b -> M).", "reject b", "M = ( // why\n  a -> b -> M)."},
		{"P = (a? -> P | b -> P). ||M = (P)/{c/a}.", "accept c", "P = (a -> P | b -> P). ||M = (P)/{c/a}."},
		{"M = (a -> h? -> M)\\{h}.", "accept a tau", "M = (a -> h -> M)\\{h}."},
		{"P = (a? -> P | b -> P). Q = (b -> Q)+{a}. ||OTHER = (P || Q). ||M = (P).", "accept a", "P = (a -> P | b -> P). Q = (b -> Q)+{a}. ||OTHER = (P || Q). ||M = (P)."},
		{"M = (a? -> b -> M | a? -> c -> M).", "accept a", "M = (a -> b -> M | a? -> c -> M)."},
	} {
		m := decidedModel(t, "M", "t.lts", c.text)
		verb, trace, _ := strings.Cut(c.decision, " ")
		revision, err := m.Revise(t.Context(), questionAt(t, m, trace), verb == "accept")
		if err != nil || revision.Text != c.want || revision.Target != "M" {
			t.Errorf("%s, %s: got %q, %v", c.text, c.decision, revision.Text, err)
		}
	}
}

func TestReviseDeclaresWhatAnEditWouldNotDoAlone(t *testing.T) {
	for _, c := range []struct{ why, text, decision, want string }{
		{"the alphabet", "M = (a -> M | b? -> M).", "reject b", "reject b"},
		{"another index", "M = (p[i:0..1] -> q[i]? -> M).", "accept p.1 q.1", "accept p[1] -> q[1]"},
		{"an index out of reach", "P = (p[i:0..1] -> q? -> P). Q = (p[0] -> Q)+{p[1]}. ||M = (P || Q).", "accept p.0 q", "accept p[0] -> q"},
		{"another target", "P = (a? -> P). ||OTHER = (x:P). ||M = (P).", "accept a", "accept a"},
		{"a user of the target", "M = (a? -> M). ||OTHER = (M).", "accept a", "accept a"},
		{"another state of the product", "P = (a? -> P). Q = (b -> c -> Q). ||M = (P || Q).", "accept b a", "accept b -> a"},
		{"a joint transition", "P = (a? -> P). Q = (a? -> Q). ||M = (P || Q).", "accept a", "accept a"},
		{"no text", "P = (a -> b -> P). abstract ||M = (P).", "reject a a", "reject a -> a"},
		{"another file", `import M = "g.dmts"`, "reject pay jam", "reject pay -> jam"},
		{"an exact trace", "P = (a -> X | a -> Y | b -> b -> X), X = (c? -> P), Y = (c? -> STOP). ||M = (P).||O = (P).", "accept b b c", "accept b -> b -> c"},
	} {
		m := decidedModel(t, "M", "t.lts", c.text, "g.dmts", forkSketch)
		verb, trace, _ := strings.Cut(c.decision, " ")
		revision, err := m.Revise(t.Context(), questionAt(t, m, trace), verb == "accept")
		if want := c.text + "\n\n||M_DECIDED = (M) decide {\n    " + c.want + "\n}.\n"; err != nil || revision.Text != want || revision.Target != "M_DECIDED" {
			t.Errorf("%s: got %q, %v", c.why, revision.Text, err)
		}
	}
}

func TestReviseAddsToOneDeclaration(t *testing.T) {
	const source = "M = (a? -> M | b? -> M | c? -> M).\n"
	for text, want := range map[string]string{
		"||N = (M) decide {\n    accept a\n}.":         "||N = (M) decide {\n    accept a,\n    reject b\n}.",
		"||N = (M) decide {\n  accept a // agreed\n}.": "||N = (M) decide {\n  accept a, // agreed\n  reject b\n}.",
		"||N = (M) decide { accept a, }.":              "||N = (M) decide { accept a,\n    reject b\n}.",
		"||N = (M) decide {}.":                         "||N = (M) decide {\n    reject b\n}.",
	} {
		m := decidedModel(t, "N", "t.lts", source+text)
		revision, err := m.Revise(t.Context(), questionAt(t, m, "b"), false)
		if err != nil || revision.Text != source+want || revision.Text[revision.Span.Start:revision.Span.End] != "reject b" {
			t.Errorf("%s: got %q, %v", text, revision.Text, err)
		}
	}
	// In M the trace also passes the hidden step that N has rejected, to a b that is required.
	const narrower = "M = (h? -> b -> M | b? -> M | c -> M)\\{h}.\n||M_DECIDED = (M) decide { reject h }.\n||O = (M)."
	m := decidedModel(t, "M_DECIDED", "t.lts", narrower)
	revision, err := m.Revise(t.Context(), questionAt(t, m, "b"), false)
	if err != nil || !strings.Contains(revision.Text, "||M_DECIDED2 = (M_DECIDED) decide {") {
		t.Errorf("got %q, %v", revision.Text, err)
	}
}

func TestReviseSaysWhatATraceCannotTellApart(t *testing.T) {
	m := decidedModel(t, "M", "t.lts", "import M = \"m.dmts\"", "m.dmts", "M = ?a.M + ?a.B + a.C")
	question := questionAt(t, m, "a")
	if _, err := m.Revise(t.Context(), question, false); err == nil || !strings.Contains(err.Error(), "no trace tells the two apart") {
		t.Errorf("got %v", err)
	}
	if revision, err := m.Revise(t.Context(), question, true); err != nil || !strings.Contains(revision.Summary, "1 other maybe transition") {
		t.Errorf("got %v, %v", revision.Summary, err)
	}
}

func TestReviseImportsAModelWhoseFileCannotHoldADecision(t *testing.T) {
	const rules = "events a, b\nnever Twice { p: b; q: b; p < q }"
	m := decidedModel(t, "Twice.mts", "r.fvs", rules)
	revision, err := m.Revise(t.Context(), questionAt(t, m, "b"), false)
	if err != nil || revision.NewFile != "r_decided.lts" {
		t.Fatalf("got %v, %v", revision, err)
	}
	if got := storedSystem(t, decidedModel(t, revision.Target, revision.NewFile, revision.Text, "r.fvs", rules)); got.NumStates() != 1 {
		t.Errorf("%s gives %s", revision.Text, mtstest.Format(got))
	}
}

// Whatever the edit, it takes the one decision, and the hints have said what comes of it.
func TestRevisionsDecideOneTransitionAsTheHintsSay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		isSketch := rapid.Bool().Draw(t, "sketch")
		drawn := mtstest.Systems(mtstest.Shape{Maybe: true, Choices: isSketch, Tau: true, Error: true, End: true}).Draw(t, "model")
		name, text := "m.dmts", sketchOf(t, drawn)
		if !isSketch {
			var written strings.Builder
			if _, err := core.NewModel("M", drawn).Export(context.Background(), &written, core.FormatFSP); err != nil {
				t.Fatal(err)
			}
			name, text = "m.lts", written.String()
		}
		m := decidedModel(t, "", name, text)
		system := storedSystem(t, m)
		var maybes []mts.Edge
		_ = mts.EachEdge(t.Context(), system, func(edge mts.Edge, move core.Move) {
			if !move.IsRequired() {
				maybes = append(maybes, edge)
			}
		})
		if maybes == nil {
			return
		}
		question, accept := questionOf(system, rapid.SampledFrom(maybes).Draw(t, "edge")), rapid.Bool().Draw(t, "accept")
		checks := []core.Check{safetyCheck, deadlockCheck, progressCheck(""), formulaCheck("[]<>a"), formulaCheck("[]!b")}
		var effect core.Effect
		err := m.Hints(t.Context(), core.Question{Checks: checks}, []core.Decision{question}, func(h core.Hint) {
			effect = map[bool]core.Effect{true: h.Accept, false: h.Reject}[accept]
		})
		revision, refusal := m.Revise(t.Context(), question, accept)
		if err != nil || (refusal != nil) != (effect.Refusal != "") || isSketch && refusal != nil {
			t.Fatalf("%s%v: %v, %v, %v", text, question, err, refusal, effect)
		}
		if refusal != nil {
			return
		}
		revised := decidedModel(t, revision.Target, name, revision.Text)
		want, _ := m.Decide(t.Context(), question, accept)
		got := storedSystem(t, revised)
		isExact := mtstest.Equivalent(got, storedSystem(t, want)) || strings.Contains(revision.Summary, "decides too")
		if !isExact || !mtstest.Refines(system, got) || len(got.Alphabet()) != len(system.Alphabet()) {
			t.Fatalf("%s%v gives\n%s", text, question, revision.Text)
		}
		var changed, hinted []string
		for _, check := range checks {
			if after := overall(t, revised, core.CheckOptions{}, check); after != overall(t, m, core.CheckOptions{}, check) {
				changed = append(changed, string(check.Kind)+check.Text+string(after))
			}
		}
		for _, r := range effect.Changed {
			hinted = append(hinted, string(r.Check)+r.Name+string(r.Verdict))
		}
		if strings.Join(changed, " ") != strings.Join(hinted, " ") {
			t.Fatalf("%s%v changes %q, and the hint says %q", text, question, changed, hinted)
		}
	})
}
