package core_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mayhap/core"
)

// marked reads a text in which ‸ is the caret, and gives it without that.
func marked(t *testing.T, path, text string, options core.Options) (*core.Document, int) {
	t.Helper()
	doc, err := core.Parse(t.Context(), core.NewFile(path, strings.Replace(text, "‸", "", 1)), options)
	if err != nil {
		t.Fatal(err)
	}
	return doc, strings.Index(text, "‸")
}

// renamed gives the edited text, or the refusal after its line and column.
func renamed(t *testing.T, doc *core.Document, offset int, name string) string {
	t.Helper()
	edits, err := doc.Rename(t.Context(), offset, name)
	if refusal, ok := errors.AsType[core.Diagnostics](err); ok {
		return fmt.Sprintf("%d:%d %s", refusal[0].Line, refusal[0].Column, refusal[0].Message)
	} else if err != nil {
		t.Fatal(err)
	}
	return core.Edited(doc.File(), edits)
}

func TestRenameFollowsScopes(t *testing.T) {
	for _, c := range []struct{ file, text, name, want string }{
		{"a.lts", "P = (a -> ‸Q), Q = (b -> P). R = (a -> Q), Q = R. // Q", "Z", "P = (a -> Z), Z = (b -> P). R = (a -> Q), Q = R. // Q"},
		{"a.lts", "‸P = P[0], P[i:0..1] = (a -> P[i]). S = P; END. ||C = (x:P).", "Z", "Z = Z[0], Z[i:0..1] = (a -> Z[i]). S = Z; END. ||C = (x:Z)."},
		{"a.lts", "const ‸N = 2 P(N=N) = (a[N] -> P). Q = (a[N] -> Q).", "M", "const M = 2 P(N=M) = (a[N] -> P). Q = (a[M] -> Q)."},
		{"a.lts", "P = (a[‸i:0..1] -> b[i] -> c[i:0..i] -> d[i] -> P | i[i:0..1] -> P).", "k", "P = (a[k:0..1] -> b[k] -> c[i:0..k] -> d[i] -> P | i[i:0..1] -> P)."},
		{"a.lts", "range ‸R = 0..1 const R = 1 P = (a[R] -> b[R+1] -> P).", "T", "range T = 0..1 const R = 1 P = (a[T] -> b[R+1] -> P)."},
		{"a.lts", "P = (‸get -> \"x.get\" -> Q['get]), Q[v:{get}] = P. ||C = (a:P)/{z/a.get} decide {accept a.get}.", "take", "P = (take -> \"x.take\" -> Q['take]), Q[v:{take}] = P. ||C = (a:P)/{z/a.take} decide {accept a.take}."},
		{"a.lts", "fluent ‸F[i:0..1] = <a[i], b> assert A = [](F[0] || F.1)", "G1", "fluent G1[i:0..1] = <a[i], b> assert A = [](G1[0] || G1.1)"},
		{"a.lts", "set ‸S = {a} P = (S -> P)+S. assert mu M = \"<S>true\" assert A = []S", "T", "set T = {a} P = (T -> P)+T. assert mu M = \"<T>true\" assert A = []T"},
		{"a.lts", "P = (a -> P). assert mu M = \"nu ‸X. <a>X && mu X. [a]X\"", "Y", "P = (a -> P). assert mu M = \"nu Y. <a>Y && mu X. [a]X\""},
		{"a.lts", "def Twice(‸x) = x + x const N = Twice(1)", "n", "def Twice(n) = n + n const N = Twice(1)"},
		{"a.lts", "P = (a[‸i:0..1] -> b[i] -> P). Q = (c[i ->", "j", "P = (a[j:0..1] -> b[j] -> P). Q = (c[i ->"},
		{"a.dmts", "//@ at S 1 2\n//@ bend S a T 4\n‸S = a.T + ?S.S\nT = {a.S | b.\"S\"} + 0", "Idle", "//@ at Idle 1 2\n//@ bend Idle a T 4\nIdle = a.T + ?S.Idle\nT = {a.Idle | b.Idle} + 0"},
		{"a.dmts", "//@ alphabet a\n//@ bend a a a 4\na = ‸a.a + \"a.1\".a", "go", "//@ alphabet go\n//@ bend a go a 4\na = go.a + \"go.1\".a"},
		{"a.aut", "des (0, 2, 1)\n(0, \"‸put(1, d)\", 0)\n(0, put, 0)\n", "get", "des (0, 2, 1)\n(0, \"get(1, d)\", 0)\n(0, get, 0)\n"},
		{"a.mc2", "const N = 2\nvars c[1..N]\nrules\nfor ‸i in 1..N: !c[i] -> c[i];\nfor i in 1..N: c[i] -> !c[i]\ninit\ncheck c[1]", "k", "const N = 2\nvars c[1..N]\nrules\nfor k in 1..N: !c[k] -> c[k];\nfor i in 1..N: c[i] -> !c[i]\ninit\ncheck c[1]"},
		{"a.fvs", "events a, b\nrule R { when { ‸p: a } then { q: b; p < q } }\nnever S { p: a }", "first", "events a, b\nrule R { when { first: a } then { q: b; first < q } }\nnever S { p: a }"},
		{"a.hoa", "HOA: v1 Start: 0 AP: 1 \"a\" Alias: @‸x 0 Acceptance: 0 t --BODY-- State: 0 [@x] 0 --END--", "y", "HOA: v1 Start: 0 AP: 1 \"a\" Alias: @y 0 Acceptance: 0 t --BODY-- State: 0 [@y] 0 --END--"},

		{"a.lts", "‸P = (a -> P).\nQ = (b -> Q).", "Q", "2:1 there is already a process named Q, on line 2"},
		{"a.lts", "‸P = (a -> P).\n||Q = P.", "Q", "2:3 there is already a composite named Q, on line 2"},
		{"a.lts", "‸P = (a -> Q),\nQ = (b -> P).", "Q", "2:1 there is already a local process named Q, on line 2"},
		{"a.lts", "P = (‸a -> P).\nQ = (x.b -> Q).", "b", "2:8 there is already an action named b, on line 2"},
		{"a.lts", "P = (a[‸i:0..1] -> b[j:0..1] ->\nc[i] -> P).", "j", "2:3 the i on line 2 would mean another j, which is nearer"},
		{"a.lts", "P = (a[i:0..1] -> b[‸j:0..1] ->\nc[i] -> P).", "i", "2:3 the i on line 2 would come to mean this index variable"},
		{"a.lts", "const ‸N = 1\nP(K=2) = (a[N] -> P).", "K", "2:13 the N on line 2 would mean another K, which is nearer"},
		{"a.lts", "P = (a -> Q | b -> Z), ‸Q = P.", "Z", "1:20 the Z on line 1 would come to mean this local process"},
		{"a.lts", "P = (a -> if 0 then P), ‸Q = P.", "STOP", "1:25 STOP is part of the language"},
		{"a.lts", "P = (‸a -> P).", "tau", "1:6 tau is the hidden action"},
		{"a.lts", "P = (‸tau -> P).", "a", "1:6 tau is the hidden action, so it cannot be renamed"},
		{"a.lts", "P = (‸a -> P).", "A", "1:6 A would be read as something else on line 1; start it with a small letter"},
		{"a.lts", "‸P = (a -> P).", "p", "1:1 p would be read as something else on line 1; start it with a capital letter"},
		{"a.lts", "assert ‸A = []Nope", "b", "1:8 there would be an error on line 1: a name starts with a capital letter here, so write B"},
		{"a.lts", "‸P = (a -> P).", "A B", "1:1 a name starts with a letter, and has only letters, digits and _"},
		{"a.lts", "P = (‸a -> P).\nQ = (a -> .", "b", "2:6 a also stands on line 2, in text that cannot be read; mend that first"},
		{"a.lts", "P = (a -> P) ‸ .", "b", "1:14 there is no name here"},
		{"a.aut", "des (0, 1, 1)\n(0, ‸a, 0)\n", "i", "2:5 i can stand for the hidden action in an .aut file"},
		{"a.dmts", "‸S = a.T", "T", "1:7 the T on line 1 would come to mean this state"},
	} {
		doc, offset := marked(t, filepath.Join(t.TempDir(), c.file), c.text, core.Options{})
		if got := renamed(t, doc, offset, c.name); got != c.want {
			t.Errorf("%s\nto %s gives\n%s\nwant\n%s", c.text, c.name, got, c.want)
		}
	}
}

func TestAnOverriddenConstantIsNotRenamed(t *testing.T) {
	doc, offset := marked(t, "a.lts", "const ‸N = 1", core.Options{Defines: map[string]int{"M": 2}})
	if got := renamed(t, doc, offset, "M"); !strings.Contains(got, "M is overridden") {
		t.Error(got)
	}
}

func TestNamesAreFollowedThroughFilesInBothDirections(t *testing.T) {
	files := map[string]string{
		"parts.lts": "RIDER = (pay -> pass -> RIDER).\nassert Fair = []<>pay",
		"gate.dmts": "Idle = pay.Open\nOpen = pass.Idle",
		"rules.fvs": "model \"main.lts:ALL\"\nevents pay, pass\nfluent Paid\nnever Free { p: pass && Paid }",
		"main.lts": "import R = \"parts.lts:RIDER\"\nimport G = \"gate.dmts:Idle\"\nassert import A = \"rules.fvs:Free\"\n" +
			"assert import B = \"parts.lts:Fair\"\nfluent Paid = <pay, pass>\nBELL = (ring -> BELL).\n||ALL = (R || G).",
		"second.lts":   "import R = \"parts.lts:RIDER\"\nHORN = (ring -> HORN).",
		"stranger.lts": "// Not parts.lts.\nRIDER = (pay -> RIDER).",
	}
	folder := folderOf(t, files)
	for _, c := range []struct{ file, name, want string }{
		{"parts.lts", "RIDER", "main.lts parts.lts parts.lts second.lts"},
		{"main.lts", "RIDER", "main.lts parts.lts parts.lts second.lts"},
		{"gate.dmts", "Idle", "gate.dmts gate.dmts main.lts"},
		{"gate.dmts", "pay", "gate.dmts main.lts parts.lts parts.lts rules.fvs"},
		{"main.lts", "G =", "main.lts main.lts"},
		{"main.lts", "ring", "main.lts"},
		{"main.lts", "ALL", "main.lts rules.fvs"},
		{"rules.fvs", "Paid", "main.lts rules.fvs rules.fvs"},
		{"rules.fvs", "Free", "main.lts rules.fvs"},
		{"parts.lts", "Fair", "main.lts parts.lts"},
	} {
		doc, _ := marked(t, filepath.Join(folder, c.file), files[c.file], core.Options{})
		offset := strings.Index(files[c.file], c.name)
		uses, err := doc.Uses(t.Context(), offset)
		edits, renameErr := doc.Rename(t.Context(), offset, c.name[:1]+"x")
		var found []string
		for i, use := range uses {
			found = append(found, filepath.Base(use.File.Name))
			if len(edits) != len(uses) || edits[i].Span != use.Span {
				t.Fatalf("%s: the edits are not at the uses: %v", c.name, renameErr)
			}
		}
		if slices.Sort(found); strings.Join(found, " ") != c.want || err != nil {
			t.Errorf("%s in %s is used in %v (%v), want %s", c.name, c.file, found, err, c.want)
		}
	}
	doc, _ := marked(t, filepath.Join(folder, "gate.dmts"), files["gate.dmts"], core.Options{})
	if got := renamed(t, doc, len("Idle = "), "ring"); !strings.Contains(got, "already an action named ring, on line 6 of main.lts") {
		t.Error(got)
	}
	if err := os.Remove(filepath.Join(folder, "parts.lts")); err != nil {
		t.Fatal(err)
	}
	if got := renamed(t, doc, len("Idle = "), "coin"); !strings.Contains(got, "parts.lts, which cannot be read") {
		t.Error(got)
	}
}

func TestExplain(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"a.lts", "const N = 2*3\nP = (a[‸N] -> P).", "N is a constant, declared on line 1. Its value is 6.|const N = 2*3"},
		{"a.lts", "const K = 1\nrange ‸R = 0..K", "R is a range, declared on line 2. It has 6 values, from 0 to 5.|range R = 0..K"},
		{"a.lts", "const K‸ = 1", "K is a constant, declared on line 1. It is overridden, and its value is 5.|const K = 1"},
		{"a.lts", "set ‸S = {a[1..2], b}", "S is a set, declared on line 1. It has 3 values: a.1, a.2 and b.|set S = {a[1..2], b}"},
		{"a.lts", "P(M=4) = (a[‸M] -> P).", "M is a parameter, declared on line 1. It is 4 unless P is given arguments.|P(M=4) = (a[M] -> P)."},
		{"a.lts", "P = (a[i:1..2] -> b[‸i] -> P).", "i is an index variable, declared on line 1. It takes 2 values, from 1 to 2.|[i:1..2]"},
		{"a.lts", "P(M=4) = (a[i:1..M] -> b[‸i] -> P).", "i is an index variable, declared on line 1.|[i:1..M]"},
		{"a.lts", "P = (a -> ‸Q),\nQ = (b -> P).", "Q is a local process, declared on line 2.|Q = (b -> P)"},
		{"a.lts", "P = (‸a -> a -> P).", "a is an action. This file has it in 2 places.|"},
		{"a.lts", "P = (a -> ‸STOP).", "STOP is part of the language.|"},
		{"a.lts", "const N = 1\nP = (a[‸N] ->", "N is a constant, declared on line 1. Its value is 1.|const N = 1"},
		{"a.lts", "P = STOP. // ‸P", ""},
		{"a.dmts", "S = a.‸T\nT = 0", "T is a state, declared on line 2.|T = 0"},
		{"a.mc2", "const K = 1\nvars n: 0..‸K\nrules\ninit\ncheck true", "K is a constant, declared on line 1. It is overridden, and its value is 5.|const K = 1"},
	} {
		doc, offset := marked(t, c.file, c.text, core.Options{Defines: map[string]int{"K": 5}})
		e, err := doc.Explain(t.Context(), offset)
		got := ""
		if e != nil {
			got = e.Summary + "|" + e.Definition
		}
		if got != c.want || err != nil {
			t.Errorf("%s gives %q (%v), want %q", c.text, got, err, c.want)
		}
	}
}

func TestFixesChangeOnlyTheMisspeltWord(t *testing.T) {
	for _, c := range []struct{ file, text, wrong, right string }{
		{"a.lts", "BUFFER = (in -> BUFFER). ||S = (a:BUFER).", "BUFER", "BUFFER"},
		{"a.lts", "const Size = 1 P = (in[Sise+1] -> P).", "Sise", "Size"},
		{"a.lts", "P = (a -> FULL[1]), FULLY = P, FULL[i:0..1] = (b -> EMPTI), EMPTY = P.", "EMPTI", "EMPTY"},
		{"a.lts", "cosnt N = 1", "cosnt", "const"},
		{"a.lts", "P = (p[0..1].right.get -> P)\\{p[i:0..1].rigth}.", "rigth", "right"},
		{"a.lts", "P = (start -> stop? -> P). ||Q = P decide {accept start -> stopp}.", "stopp", "stop"},
		{"a.lts", "P = (pressStop -> go -> P). assert A = [](go -> <>presStop)", "presStop", "pressStop"},
		{"a.lts", "P = (door.open -> shut -> P). fluent F = <{shut}, door.opne> assert A = []<>F", "opne", "open"},
		{"a.mc2", "vars light: {red, green}\nrules light == gren -> light := red\ninit\ncheck true", "gren", "green"},
		{"a.fvs", "events open\nnever N { p: opne }", "opne", "open"},
	} {
		doc, _ := marked(t, c.file, c.text, core.Options{})
		problems, _ := doc.Diagnostics(t.Context())
		if m, err := doc.Model(t.Context(), ""); err == nil {
			results, _ := m.Check(t.Context(), m.DeclaredChecks(), core.CheckOptions{})
			for _, result := range results {
				problems = append(problems, result.Warnings...)
			}
		}
		var fixed []string
		for _, problem := range problems.Sorted() {
			if edit, ok := core.FixOf(doc.File(), problem); ok {
				fixed = append(fixed, core.Edited(doc.File(), []core.TextEdit{edit}))
			}
		}
		if want := strings.Replace(c.text, c.wrong, c.right, 1); !slices.Equal(fixed, []string{want}) {
			t.Errorf("%s is fixed as %q, for\n%v", c.text, fixed, problems)
		}
	}
}

func TestAFlatCopyHasTheOverriddenConstants(t *testing.T) {
	const text = "const N = 1 P = (a[0..N] -> P). assert A = []<>a[N]"
	doc, _ := marked(t, "a.lts", text, core.Options{Defines: map[string]int{"N": 2, "M": 1}})
	m, err := doc.Model(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	flat, err := m.FlatCopy(t.Context())
	if err != nil || !strings.Contains(flat.Text, "const N = 2") || !strings.Contains(flat.Text, ", with N=2.") {
		t.Errorf("%v\n%s", err, flat.Text)
	}
	sketch, _ := marked(t, "a.dmts", "S = a.S", core.Options{Defines: map[string]int{"N": 2}})
	if m, err := sketch.Model(t.Context(), ""); err != nil || len(m.Warnings()) != 1 {
		t.Error("an override of a sketch's constant, which it cannot have, gives no warning")
	}
}

var nameSeeds = []struct{ file, text string }{
	{"a.lts", "const N = 1 P(M=N) = (a[i:0..M] -> \"b c\" -> Q), Q = P. assert mu A = \"<\"\"a\"\">true\""},
	{"a.dmts", "//@ bend S a T 4\nS = a.?b.T + {\"c\\n\".S | d.S}"},
	{"a.mc2", "vars a, b: {x, y}\nrules go: a -> b := x\ninit a\ncheck %z.(a | <go(1)|h>:z)"},
	{"a.fvs", "events a ghost g\nrule R { when { p: a } then { q: g; p < q } }"},
	{"a.hoa", "HOA: v1 Start: 0 AP: 2 \"a\" \"action a\" Acceptance: 0 t --BODY-- --END--"},
	{"a.aut", "des (0, 1, 1)\n(0, \"a|b\", 0)"},
}

func TestNamesSurviveAHalfTypedText(t *testing.T) {
	for _, seed := range nameSeeds {
		for at := range len(seed.text) {
			askAboutNames(t, seed.file, seed.text[:at], at-1, "z")
			askAboutNames(t, seed.file, seed.text[:at]+seed.text[at+1:], at, "Z")
		}
	}
}

func askAboutNames(t *testing.T, path, text string, offset int, name string) {
	doc, err := core.Parse(t.Context(), core.NewFile(path, text), core.Options{})
	if err != nil {
		return
	}
	if _, err := doc.Explain(t.Context(), offset); err != nil {
		t.Error(err)
	}
	if _, err := doc.Uses(t.Context(), offset); err != nil {
		t.Error(err)
	}
	renamed(t, doc, offset, name)
	problems, _ := doc.Diagnostics(t.Context())
	for _, problem := range problems {
		core.FixOf(doc.File(), problem)
	}
}

func FuzzNames(f *testing.F) {
	for _, seed := range nameSeeds {
		f.Add(seed.file, seed.text, len(seed.text)/3, "z")
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, file, text string, offset int, name string) {
		// No import may leave the folder.
		if !strings.ContainsAny(text, `/\`) || strings.HasSuffix(file, ".dmts") {
			askAboutNames(t, filepath.Join(folder, filepath.Base(file)), text, offset, name)
		}
	})
}
