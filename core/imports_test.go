package core_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mayhap/core"
	"mayhap/core/mts/mtstest"
)

const turnstileRules = `events pay, pass, jam, refund
never NoJam { j: jam }
rule PaidFirst { when { p: pass } then { q: pay; q < p without pass } }
rule Served { when { p: pay } then { q: pass; p < q } }
`

// folderOf writes files, and gives their folder.
func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func stationFolder(t *testing.T) string {
	return folderOf(t, map[string]string{
		"gate.dmts": "Shut = pay.Paid\nPaid = {pass.Shut | refund.Shut} + ?jam.Stuck\nStuck = 0\n",
		"lib/parts.lts": `const N = 1
RIDER = (pay -> pass -> RIDER).
TURN = (pay -> (pass -> TURN | jam? -> STOP)).
COUNT(K=N) = (tick[K] -> STOP).
||QUIET = (RIDER)\{pass}.
||EAGER = (TURN)<<{pass}.
fluent Paid = <pay, pass>
assert Clears = [](Paid -> <>pass)
constraint NO_REFUND = []!refund + {pay, pass}
import WIRE = "../wire.aut"`,
		"wire.aut": "des (0, 1, 2)\n(0, a, 1)", "bad.aut": "des (0, 1, 1)\nrubbish", "rules.fvs": turnstileRules,
		"switch.mc2": "vars on\nrules up: !on -> on; down: on -> !on\ninit !on",
		"lit.fvs":    "events pay, pass, jam\nfluent Paid\nnever Jammed { j: jam && Paid }",
		"own.fvs":    "events pay, jam\nfluent Paid = <pay, jam>\nnever Twice { j: Paid; k: pay; j < k }",
		"broken.lts": "P = (a -> ).", "via.lts": `import P = "broken.lts:P"`,
		"clash.lts": "A = (a -> A).\nB = STOP + {a}.\n||M = (A ++ B).",
		"there.lts": `import BACK = "main.lts:P"` + "\nQ = STOP.",
	})
}

func mainIn(t *testing.T, folder, text string, options core.Options) *core.Document {
	t.Helper()
	doc, err := core.Parse(t.Context(), core.NewFile(filepath.Join(folder, "main.lts"), text), options)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func systemOfTarget(t *testing.T, doc *core.Document, target string) *core.System {
	t.Helper()
	m, err := doc.Model(t.Context(), target)
	if err != nil {
		t.Fatal(err)
	}
	system, err := m.System(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func TestImportsGiveTheModelsOfOtherFiles(t *testing.T) {
	folder := stationFolder(t)
	for text, want := range map[string]string{
		`import T = "gate.dmts"`:                     "0 pay 1; 1 jam? 2; 1 pass 0 | refund 0",
		`import T = "gate.dmts:Stuck"`:               "",
		`import T = "lib\parts.lts:RIDER"`:           "0 pay 1; 1 pass 0",
		`import T = "lib/parts.lts:COUNT(7)"`:        "0 tick.7 1",
		`import W = "lib/parts.lts:WIRE" ||T = x:W.`: "0 x.a 1",
		`import T = "switch.mc2"`:                    "0 up 1; 1 down 0",
		`import T = "rules.fvs:NoJam"`:               "0 pay 0; 0 pass 0; 0 refund 0",
		`modal import T = "rules.fvs:NoJam"`:         "0 pay? 0; 0 pass? 0; 0 refund? 0",
		`import T = "rules.fvs:NoJam.mts"`:           "0 pay? 0; 0 pass? 0; 0 refund? 0",
		`property import T = "rules.fvs:NoJam"`:      "0 pay 0; 0 pass 0; 0 refund 0; 0 jam -1",
		`assert import A = "rules.fvs:NoJam" P = (jam -> P) + {pay, pass, refund}. ||T = (P||A).`: "0 jam -1",
		`property import T = "lib/parts.lts:RIDER"`:                                               "0 pay 1; 0 pass -1; 1 pass 0; 1 pay -1",
		`modal import T = "lib/parts.lts:RIDER"`:                                                  "0 pay? 1; 1 pass? 0",
		`import C = "lib/parts.lts:NO_REFUND" P = (pay -> STOP) + {pass}. ||T = (P ++ C).`:        "0 pay 1",
		`import E = "lib/parts.lts:EAGER" Q = (pay -> Q) + {pass}.`:                               "0 pay 1",
	} {
		doc := mainIn(t, folder, text, core.Options{})
		target := "T"
		if !strings.Contains(text, "T =") {
			target = ""
		}
		got := systemOfTarget(t, doc, target)
		if want == "" && got.NumTransitions() > 0 || want != "" && !mtstest.Equivalent(got, mtstest.Parse(want)) {
			t.Errorf("%s gave %s", text, mtstest.Format(got))
		}
		if found, err := doc.Diagnostics(t.Context()); err != nil || found.Err() != nil {
			t.Errorf("%s has %v, %v", text, found, err)
		}
	}
}

func TestAFaultyImportIsAnErrorAtItsLineWithTheOtherPlace(t *testing.T) {
	folder := stationFolder(t)
	for text, want := range map[string]string{
		`import T = "absent.lts"`:                               "T cannot be imported: absent.lts: cannot be read",
		`import T = "lib"`:                                      "lib: it is not an ordinary file",
		`import T = ""`:                                         "it is not an ordinary file",
		`import T = "lib/parts.lts:RIDR"`:                       "lib/parts.lts: there is no process named RIDR; did you mean RIDER?",
		`import T = "gate.dmts:Open"`:                           "gate.dmts: there is no process named Open",
		`import T = "bad.aut"`:                                  "bad.aut:2:1: ",
		`import T = "broken.lts"`:                               "broken.lts:1:11: ",
		`import T = "via.lts:P"`:                                "T cannot be imported: broken.lts:1:11: ",
		`import T = "rules.fvs:Served"`:                         "rules.fvs:4:6: Served is not a safety rule",
		`import T = "main.lts:T"`:                               "circle: main.lts imports main.lts",
		`import T = "there.lts:Q"`:                              "circle: main.lts imports there.lts, which imports main.lts",
		`property import T = "lib/parts.lts:TURN"`:              "a property cannot have maybe",
		`assert import T = "gate.dmts"`:                         "can be imported as assertions",
		`assert import T = "rules.fvs:Nope"`:                    "there is no rule named Nope",
		`assert import T = "lit.fvs"`:                           "the fluent Paid needs a definition",
		`assert import T = "own.fvs" fluent Paid = <pay, pass>`: "its fluent Paid is defined otherwise",
		`assert import A = "rules.fvs" assert T = [](pay -> A)`: "cannot stand under []",
		`import G = "gate.dmts" T = G;STOP.`:                    "a sequence cannot hold",
		`import C = "clash.lts:M" ||T = (C || C).`:              "clash.lts:3:10: the merge is inconsistent",
	} {
		doc := mainIn(t, folder, "OK = STOP.\n"+text, core.Options{})
		ok, err := doc.Model(t.Context(), "OK")
		if err != nil {
			t.Fatalf("%s spoils a target that does not use it: %v", text, err)
		}
		if strings.HasPrefix(text, "assert") {
			_, err = ok.Check(t.Context(), []core.Check{{Kind: core.AssertionCheck, Name: "T"}}, core.CheckOptions{})
		} else {
			_, err = doc.Model(t.Context(), "T")
		}
		faults, _ := errors.AsType[core.Diagnostics](err)
		if len(faults) != 1 || faults[0].Line != 2 || faults[0].File != doc.File().Name || !strings.Contains(faults[0].Message, want) {
			t.Errorf("%s gave %v, want %s", text, err, want)
			continue
		}
		if cause := faults[0].Cause; strings.Contains(want, "broken") && (cause == nil || cause.File != filepath.Join(folder, "broken.lts")) {
			t.Errorf("%s has the cause %v", text, cause)
		}
		found, _ := doc.Diagnostics(t.Context())
		if _, refuted := core.RefutationOf(err); refuted != strings.Contains(text, "clash") || !refuted && found.Err() == nil {
			t.Errorf("%s: refuted is %v, and the diagnostics are %v", text, refuted, found)
		}
	}
}

func TestImportedAssertionsAreCheckedLikeAnyOther(t *testing.T) {
	doc := mainIn(t, stationFolder(t), `OPEN = (pay -> (pass -> OPEN | jam? -> pass -> OPEN)).
import QUIET = "lib/parts.lts:QUIET"
FREE = (pay -> pass -> FREE | pass -> FREE | refund -> jam -> FREE).
fluent Paid = <pay, pass>
assert import First = "rules.fvs:PaidFirst"
assert import NoJam = "rules.fvs:NoJam"
assert import Served = "rules.fvs:Served"
assert import Jammed = "lit.fvs"
assert import Clears = "lib/parts.lts:Clears"
assert Either = First || Served
assert Both = First && Served
assert Unless = !NoJam -> <>jam
assert mu Pays = "<pay><""pass"">true"`, core.Options{})
	for target, want := range map[string]string{
		"FREE":  "First false, NoJam false, Served true, Jammed true, Clears true, Either true, Both false, Unless true, Pays true",
		"QUIET": "First true, NoJam true, Served true, Jammed true, Clears true, Either true, Both true, Unless true, Pays true",
		"OPEN":  "First true, NoJam maybe, Served true, Jammed maybe, Clears true, Either true, Both true, Unless true, Pays true",
	} {
		m, err := doc.Model(t.Context(), target)
		if err != nil {
			t.Fatal(err)
		}
		results, err := m.Check(t.Context(), m.DeclaredChecks()[2:], core.CheckOptions{})
		var got []string
		for _, r := range results {
			got = append(got, fmt.Sprint(r.Name, " ", r.Verdict))
		}
		if err != nil || strings.Join(got, ", ") != want {
			t.Errorf("%s: %s, %v", target, strings.Join(got, ", "), err)
		}
	}
	if a, err := doc.Automaton(t.Context(), "Served", true); err != nil || len(a.States) != 2 {
		t.Errorf("the automaton is %v, %v", a, err)
	}
}

// The check of a rule itself is the twin of that of its import.
func TestAnImportedRuleHasTheVerdictOfTheRule(t *testing.T) {
	folder := stationFolder(t)
	rules, err := core.Open(t.Context(), filepath.Join(folder, "rules.fvs"), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(rt *rapid.T) {
		system := mtstest.Systems(mtstest.Shape{Alphabet: []string{"pay", "pass", "jam"}, Maybe: true, Tau: true}).Draw(rt, "model")
		rule := rapid.SampledFrom([]string{"NoJam", "PaidFirst", "Served"}).Draw(rt, "rule")
		options := core.CheckOptions{Semantics: rapid.SampledFrom([]core.CheckSemantics{"", core.ThoroughSemantics}).Draw(rt, "semantics")}
		var text strings.Builder
		if _, err := core.NewModel("M", system).Export(t.Context(), &text, core.FormatFSP); err != nil {
			rt.Fatal(err)
		}
		m, err := mainIn(t, folder, text.String()+`assert import A = "rules.fvs:`+rule+`"`, core.Options{}).Model(t.Context(), "M")
		if err != nil {
			rt.Fatal(err)
		}
		results, err := m.Check(t.Context(), []core.Check{{Kind: core.AssertionCheck, Name: "A"}, {Kind: core.RulesCheck, Name: rule, Rules: rules}}, options)
		if err != nil || results[0].Verdict != results[1].Verdict {
			rt.Fatalf("%v, %v", results, err)
		}
	})
}

func TestEachFileIsReadOnceInADeepChainOfDiamonds(t *testing.T) {
	const depth = 60
	asked := map[string]int{}
	unsaved := func(path string) *core.File {
		asked[path]++
		var level int
		if _, err := fmt.Sscanf(filepath.Base(path), "%d.lts", &level); err != nil || level == depth {
			return core.NewFile(path, "const N = 1\nP = (a[N] -> P).\nassert Q = []!b")
		}
		return core.NewFile(path, fmt.Sprintf(`import A = "%d.lts:P" import B = "./%[1]d.lts:P" minimal ||P = (A || B).
assert import C = "%[1]d.lts:Q" assert import D = "x/../%[1]d.lts:Q" assert Q = C && D`, level+1))
	}
	doc := mainIn(t, t.TempDir(), `import T = "1.lts:P" assert import Q = "1.lts:Q"`, core.Options{Unsaved: unsaved, Defines: map[string]int{"N": 4}})
	if got := systemOfTarget(t, doc, "T"); !mtstest.Equivalent(got, mtstest.Parse("0 a.4 0")) {
		t.Errorf("got %s", mtstest.Format(got))
	}
	if found, err := doc.Diagnostics(t.Context()); err != nil || len(found) > 0 {
		t.Errorf("got %v, %v", found, err)
	}
	for path, times := range asked {
		if times != 1 {
			t.Errorf("%s was read %d times", path, times)
		}
	}
	if len(doc.Imports()) != depth {
		t.Errorf("there are %d imports", len(doc.Imports()))
	}
}

func TestAChainWithNoEndMeetsALimit(t *testing.T) {
	endless := func(path string) *core.File { return core.NewFile(path, `import P = "d/p.lts:P"`) }
	_, err := mainIn(t, "/nowhere", `import P = "p.lts:P"`, core.Options{Unsaved: endless}).Model(t.Context(), "P")
	if err == nil || !strings.Contains(err.Error(), "more than the limit of 1,000 files") {
		t.Errorf("got %.300v", err)
	}
}

func TestOriginCrossesFiles(t *testing.T) {
	const text = `import W = "lib/parts.lts:WIRE" import C = "lib/parts.lts:COUNT(2)" assert import R = "rules.fvs:Served"
import G = "gate.dmts" import X = "absent.lts" ||T = (W || C || G || X).`
	doc := mainIn(t, stationFolder(t), text, core.Options{})
	for at, want := range map[string]string{
		"W ||": "wire.aut ", "C ||": "parts.lts COUNT", "G ||": "gate.dmts Shut", "X)": "main.lts X", "R =": "rules.fvs Served",
		"gate.dmts": "gate.dmts Shut", "T =": "main.lts T",
	} {
		file, span, ok := doc.Origin(strings.Index(text, at))
		if !ok || filepath.Base(file.Name)+" "+file.Text[span.Start:span.End] != want {
			t.Errorf("%s leads to %v, %v", at, file, span)
		}
	}
}

func TestRulesNameAModelThatImportsThem(t *testing.T) {
	folder := folderOf(t, map[string]string{
		"a/r.fvs": "model \"../m.lts:P\"\nevents a, b\nfluent On\nnever R { p: b && On }",
		"m.lts":   `P = (a -> b -> P). fluent On = <a, c> assert import R = "a/r.fvs"`,
		"x.fvs":   "model \"m.lts:Q\"\nevents a\nnever R { p: a }",
	})
	for name, want := range map[string]string{"a/r.fvs": "", "m.lts": "", "x.fvs": "x.fvs:1:7: error: the model cannot be found: m.lts: there is no process named Q"} {
		doc, err := core.Open(t.Context(), filepath.Join(folder, name), core.Options{})
		if err != nil {
			t.Fatal(err)
		}
		found, _ := doc.Diagnostics(t.Context())
		if (want == "") != (len(found) == 0) || !strings.Contains(found.Error(), want) {
			t.Errorf("%s has %v", name, found)
		}
		if path, _ := doc.Subject(); name != "m.lts" && path != filepath.Join(folder, "m.lts") {
			t.Errorf("%s names %s", name, path)
		}
		systemOfTarget(t, doc, "")
	}
}

func TestEveryOperationHasASpellingThatMeansIt(t *testing.T) {
	const models = "A = (a -> b? -> A | a? -> c -> A | c? -> A).\nB = (a -> (b? -> B | c? -> B) | c? -> B).\n"
	operands := mainIn(t, "", models, core.Options{})
	a, _ := operands.Model(t.Context(), "A")
	b, _ := operands.Model(t.Context(), "B")
	for _, info := range core.Operations() {
		given, call := []*core.Model{a}, "(A)"
		if info.Combines() {
			given, call = []*core.Model{a, b}, "(A, B)"
		}
		want, wantErr := core.Apply(t.Context(), info.Operation, given, core.ApplyOptions{})
		doc := mainIn(t, "", models+"||T = "+strings.ReplaceAll(string(info.Operation), "-", "_")+call+".", core.Options{})
		if _, err := doc.Model(t.Context(), "T"); (err == nil) != (wantErr == nil) {
			t.Errorf("%s: %v, and Apply gave %v", info.Operation, err, wantErr)
		}
		if wantErr != nil {
			continue
		}
		if system, _ := want.System(t.Context()); !mtstest.Equivalent(systemOfTarget(t, doc, "T"), system) {
			t.Errorf("%s differs from Apply", info.Operation)
		}
	}
}

func TestCallsOfOperations(t *testing.T) {
	const models = "A = (a -> b -> A).\nB = (a -> b -> B).\nH = (h -> a -> H)\\{h}.\n"
	for call, want := range map[string]string{
		"product(A, B) sync {a}":                          "0 a 1; 1 b 2; 2 b 0",
		"(x:hull(A) || y:A)/{a/x.a, b/x.b, a/y.a, b/y.b}": "0 a 1; 1 b 0",
		"minimal_weak(H)":                                 "0 a 0",
		"minimal_strong((A || B))":                        "0 a 1; 1 b 0",
		"conjunction(hull(A), B)\\{b}":                    "0 a 1; 1 tau 0",
	} {
		if got := systemOfTarget(t, mainIn(t, "", models+"||T = "+call+".", core.Options{}), "T"); !mtstest.Equivalent(got, mtstest.Parse(want)) {
			t.Errorf("%s gave %s", call, mtstest.Format(got))
		}
	}
	for call, want := range map[string]string{
		"hul(A)": "did you mean hull?", "hull(A, B)": "hull takes one model, not 2", "hull(A) sync {a}": "only a product",
		"product(A, B) sync {z}": "none of the models has the action z", "hull(Z)": "no process named Z", "phil(1)": "capital",
		"hull(A || B)": "its own brackets", `A. assert mu M = "<a>(true" ||U = A`: "4:33: error:",
	} {
		found, _ := mainIn(t, "", models+"||T = "+call+".", core.Options{}).Diagnostics(t.Context())
		if !slices.ContainsFunc(found, func(d core.Diagnostic) bool { return strings.Contains(d.Error(), want) }) {
			t.Errorf("%s has %v", call, found)
		}
	}
}

// FuzzImports reads a text and two files that it may import, and that may import it.
func FuzzImports(f *testing.F) {
	f.Add(`import A = "b.lts:B" property import R = "c.fvs" ||T = hull((A || R)).`, "B = (pay -> jam? -> B).", turnstileRules)
	f.Add(`assert import A = "c.fvs:Served" assert B = !A || <>pay P = (pay -> P). assert mu M = "<pay>true"`, `import A = "main.lts"`, `model "main.lts"`)
	f.Add(`modal import A = "b.lts" assert import Q = "b.lts:Q(1)" ||T = product(A, A) sync {a}.`, "B = (a -> B). assert Q(N=0) = []a", "")
	f.Fuzz(func(t *testing.T, main, other, rules string) {
		ctx, done := core.WithLimits(t.Context(), core.Limits{Timeout: time.Second, Memory: 1 << 29})
		defer done()
		unsaved := func(path string) *core.File {
			return core.NewFile(path, map[string]string{".lts": other, ".dmts": other, ".aut": other, ".mc2": other, ".fvs": rules}[filepath.Ext(path)])
		}
		doc, err := core.Parse(ctx, core.NewFile("main.lts", main), core.Options{Unsaved: unsaved})
		if err != nil {
			return
		}
		found, _ := doc.Diagnostics(ctx)
		for _, d := range found {
			if d.File != "main.lts" || d.Span.End > len(doc.File().Text) {
				t.Errorf("%v is not in the text", d)
			}
		}
		for _, entry := range doc.Entries() {
			if file, span, ok := doc.Origin(entry.Span.Start); ok && span.End > len(file.Text) {
				t.Errorf("%s leads past the end of %s", entry.Name, file.Name)
			}
		}
		for _, target := range doc.Targets() {
			m, err := doc.Model(ctx, target)
			if err == nil {
				_, err = m.Check(ctx, m.DeclaredChecks(), core.CheckOptions{})
			}
			_, isFault := errors.AsType[core.Diagnostics](err)
			if _, stopped := errors.AsType[*core.Stopped](err); err != nil && !isFault && !stopped {
				t.Errorf("%s: %v", target, err)
			}
		}
	})
}
