package core_test

import (
	"path/filepath"
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/core/mts/mtstest"
)

func openIn(t *testing.T, folder, name string) *core.Document {
	t.Helper()
	doc, err := core.Open(t.Context(), filepath.Join(folder, name), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func TestDeclareWritesWhatItIsAskedFor(t *testing.T) {
	folder := stationFolder(t)
	const text = "import R = \"lib/parts.lts:RIDER\"\nP = (pay -> pass? -> P).\nfluent Paid = <pay, pass>"
	doc := mainIn(t, folder, text, core.Options{})
	own, gate := core.Operand{Document: doc, Target: "P"}, core.Operand{Document: openIn(t, folder, "gate.dmts")}
	rider := core.Operand{Document: openIn(t, folder, "lib/parts.lts"), Target: "RIDER"}
	rules := openIn(t, folder, "rules.fvs")
	formula := func(kind core.CheckKind, text string) core.Declaration {
		return core.Declaration{Operands: []core.Operand{own}, Check: core.Check{Kind: kind, Text: text}}
	}
	for want, declaration := range map[string]core.Declaration{
		"||MERGE_P_R = (P ++ R).":                                     {Operation: core.OpMerge, Operands: []core.Operand{own, rider}},
		"import GATE = \"gate.dmts\"\n||Both = conjunction(P, GATE).": {Name: "Both", Operation: core.OpConjunction, Operands: []core.Operand{own, gate}},
		"||P_2 = hull(P).":                                            {Name: "P", Operation: core.OpHull, Operands: []core.Operand{own}},
		"minimal ||MY_NAME = (P).":                                    {Name: "my name", Equivalence: core.WeakEquivalence, Operands: []core.Operand{own}},
		"||M = minimal_strong(P).":                                    {Name: "M", Equivalence: core.StrongEquivalence, Operands: []core.Operand{own}},
		"||M = product(P, R) sync {}.":                                {Name: "M", Operation: core.OpProduct, Options: core.ApplyOptions{Sync: []string{}}, Operands: []core.Operand{own, rider}},
		"||DEFAULT = (R || P).\noptimistic ||M = (DEFAULT).":          {Name: "M", Operation: core.OpOptimistic, Operands: []core.Operand{{Document: doc}}},
		"":                                   {Operands: []core.Operand{rider}},
		"assert Formula = [](pay -> <>pass)": formula(core.LTLCheck, "[](pay -> <>pass)"),
		"assert Formula = []<>((!(!(False) U !Paid)) || (True))": formula(core.LTLCheck, "GF((false R Paid) || true)"),
		`assert mu Formula = "<""pay"">true"`:                    formula(core.MuCheck, `<"pay">true`),
		`assert import NoJam = "rules.fvs:NoJam"`:                {Check: core.Check{Kind: core.RulesCheck, Name: "NoJam", Rules: rules}},
	} {
		declared, err := doc.Declare(declaration)
		if got := declared.Text[declared.Span.Start:declared.Span.End]; err != nil || got != want || !strings.HasPrefix(declared.Text, text) {
			t.Errorf("got %s, %v, want %s", got, err, want)
			continue
		}
		m, err := mainIn(t, folder, declared.Text, core.Options{}).Model(t.Context(), declared.Target)
		if _, refuted := core.RefutationOf(err); err != nil && !refuted {
			t.Errorf("%s: %v", want, err)
		} else if declared.Check.Kind != "" {
			if results, err := m.Check(t.Context(), []core.Check{declared.Check}, core.CheckOptions{}); len(results) != 1 {
				t.Errorf("%s: %v", want, err)
			}
		}
	}
}

func TestDeclareRefusesACircle(t *testing.T) {
	folder := stationFolder(t)
	via := core.Operand{Document: openIn(t, folder, "lib/parts.lts"), Target: "RIDER"}
	if _, err := openIn(t, folder, "wire.aut").Declare(core.Declaration{}); err == nil {
		t.Error("an .aut file took a definition")
	}
	via.Document, via.Target = openIn(t, folder, "via.lts"), "P"
	_, err := openIn(t, folder, "broken.lts").Declare(core.Declaration{Operands: []core.Operand{via}})
	if err == nil || !strings.Contains(err.Error(), "via.lts imports broken.lts, which therefore cannot import it") {
		t.Errorf("got %v", err)
	}
}

func flatCopyOf(t *testing.T, m *core.Model, err error, want ...string) *core.Document {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	flat, err := m.FlatCopy(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range want {
		absent, negated := strings.CutPrefix(part, "not ")
		if strings.Contains(strings.ReplaceAll(flat.Text, "\n// ", " "), absent) == negated {
			t.Errorf("want %q in %s:\n%s", part, flat.Name, flat.Text)
		}
	}
	doc, _ := core.Parse(t.Context(), flat, core.Options{})
	original, _ := m.System(t.Context())
	if found, err := doc.Diagnostics(t.Context()); err != nil || found.Err() != nil || !mtstest.Equivalent(systemOfTarget(t, doc, ""), original) {
		t.Errorf("the copy is another model, with %v:\n%s", found, flat.Text)
	}
	return doc
}

func TestAFlatCopyKeepsNamesPropertiesAndItsOrigin(t *testing.T) {
	folder := stationFolder(t)
	doc := mainIn(t, folder, `const N = 2 const UNUSED = 0
LAMP = (lamp.on? -> LIT[N] | blow -> STOP), LIT[i:0..N] = (lamp.off -> LAMP | pay -> pass -> jam -> LAMP).
USER = (lamp.on -> WAITING), WAITING = (lamp.off -> USER | blow -> USER).
||BOTH = (LAMP || USER).
||QUIET = (LAMP)\{blow}.
fluent On = <lamp.on, lamp.off> initially N > 2
assert Idle = !On
assert Ends = []<>Idle
assert Whole = []!blow
progress Used = {lamp.on}
assert import NoJam = "rules.fvs:NoJam"`, core.Options{})
	model := func(name string) *core.Model {
		m, err := doc.Model(t.Context(), name)
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	small, err := model("QUIET").Minimise(t.Context(), core.MinimiseOptions{Equivalence: core.StrongEquivalence})
	flat := flatCopyOf(t, small, err, "QUIET in main.lts, minimised up to strong equivalence", "LIT_2 = (", "lamp.on? ->", "const N = 2",
		"not UNUSED", "assert Idle", "assert Ends", "progress Used", "not assert Whole", "that it lacks: Whole", "not never",
		`"`+filepath.ToSlash(folder)+`/rules.fvs:NoJam"`)
	if m, _ := flat.Model(t.Context(), ""); len(m.DeclaredChecks()) != 5 {
		t.Errorf("the copy's checks are %v", m.DeclaredChecks())
	}
	flatCopyOf(t, model("BOTH"), nil, "A flat copy of BOTH in main.lts", "LIT_2_WAITING")
	merged, err := core.Apply(t.Context(), core.OpProduct, []*core.Model{model("LAMP"), model("USER")}, core.ApplyOptions{})
	flatCopyOf(t, merged, err, "product on LAMP in main.lts and USER in main.lts", "LAMP_USER")
	refined, err := model("LAMP").RandomRefinement(t.Context(), 0.5, 77)
	flatCopyOf(t, refined, err, "a random refinement of LAMP in main.lts, with the seed 77 and rate=0.5")
	random, err := core.RandomModel(t.Context(), core.RandomShape{States: 9, Transitions: 9, Actions: 2}, 5)
	flatCopyOf(t, random, err, "with the seed 5 and states=9, transitions=9, actions=2")
}

func TestWhatComesOfASketchIsASketch(t *testing.T) {
	folder := folderOf(t, map[string]string{
		"a.dmts":   "S0 = a.S1\nS1 = ?b.S0 + c.S0\n//@ format 1\n//@ at S0 10 20\n//@ at S1 30 40\n",
		"b.dmts":   "S0 = a.T\nT = b.U + c.S0\nU = a.T\n",
		"main.lts": `import A = "a.dmts"`,
	})
	imported, _ := openIn(t, folder, "main.lts").Model(t.Context(), "A")
	refined, err := imported.RandomRefinement(t.Context(), 1, 3)
	if flat := flatCopyOf(t, refined, err, "//@ at S1 30 40"); flat.Language() != core.DMTS {
		t.Errorf("the copy is %s", flat.Language())
	}
	other, _ := openIn(t, folder, "b.dmts").Model(t.Context(), "")
	both, err := core.Apply(t.Context(), core.OpConjunction, []*core.Model{imported, other}, core.ApplyOptions{})
	flatCopyOf(t, both, err, "S1_T = ", "//@ at S0 10 20", "not 30 40")
}

func TestRedirectedAndWithSubject(t *testing.T) {
	folder := stationFolder(t)
	doc := mainIn(t, folder, `import A = "lib/parts.lts:TURN" import B = "absent.lts" assert import C = "./rules.fvs"`, core.Options{})
	found := func(i core.Import) string {
		if i.File == nil {
			return ""
		}
		return i.Path
	}
	if got := doc.Redirected(filepath.Join(folder, "lib", "x.lts"), found); got != `import A = "parts.lts:TURN" import B = "absent.lts" assert import C = "../rules.fvs"` {
		t.Errorf("got %s", got)
	}
	if got := doc.Redirected(filepath.Join(folder, "x.lts"), found); got != doc.File().Text {
		t.Errorf("got %s", got)
	}
	for text, want := range map[string]string{
		"// Title\n\nevents a":        "// Title\n\nmodel \"lib/m.lts:P\"\nevents a",
		"events a\nmodel \"old.lts\"": "events a\nmodel \"lib/m.lts:P\"",
	} {
		rules, _ := core.Parse(t.Context(), core.NewFile(filepath.Join(folder, "r.fvs"), text), core.Options{})
		if got := rules.WithSubject(filepath.Join(folder, "lib", "m.lts"), "P"); got != want {
			t.Errorf("got %s", got)
		}
	}
}
