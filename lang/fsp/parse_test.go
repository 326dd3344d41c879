package fsp

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"mayhap/lang/source"
)

func parse(tb testing.TB, text string) *File {
	tb.Helper()
	file, err := Parse(source.New("t.lts", text), nil)
	if err != nil {
		tb.Fatal(err)
	}
	return file
}

func parseClean(t *testing.T, text string) *File {
	t.Helper()
	file := parse(t, text)
	if file.Diagnostics != nil {
		t.Fatalf("%s:\n%v", text, file.Diagnostics)
	}
	return file
}

func summary(file *File) string {
	var all []string
	for _, decl := range file.Decls {
		text := string(decl.Head().Kind) + " " + decl.Head().Name.Text
		if _, broken := decl.(*Broken); broken {
			text += "!"
		}
		all = append(all, text)
	}
	return strings.Join(all, ", ")
}

const everyForm = `
const N = 2.
range R = 0..N-1
set S = {a, b?[R], c.{d, e}}\{a}
def F(x, y) = x ** 2 \ y
import I = "dir\other.aut"
minimal property P(K=1, L='x) = (when K > 0 a[i:R] -> S.x -> Q[i] | foreach [j:R] b[j] -> STOP | c -> T(j); END),
  Q[i:R] = if i == 0 then P else (tick -> ERROR) + {z} / {forall [i:R] {n[i]/a[i]}} @ {n}.
||C(M=N) = (forall [i:R] {x, y}::p[i]:P(i, 'y) || if M > 1 then C(M-1) ++ I +cr I +ca I) / {u/v} >> {u} \ S.
controller ||D = C~{G}.
progress G[i:R] = if {a} then b[i]
menu RUN = {a}
animation A = "scene.xml" target C compose {B / {x/y} || E} actions {a/go} controls {b/stop}
fluent On[i:R] = <a[i], S\{a[i]}> initially i-1
assert Live(K=1) = []<>On[K]
constraint Never = [](!a) + {b}
modal constraint Perhaps = (a W b)
ltl_property Safe = [](a -> X b)
controllerSpec G = { safety = {Safe, P(2)} liveness = {On[0], a} assumption = {} controllable = {a} controllable = S
  nonblocking permissive lazyness = 2 concurrencyFluents = {On} }
updatingController U = { oldController = C, mapping = P, oldGoal = G, newGoal = G, transition = Safe, updateFluents = {{On, FALSE}}, nonblocking, }
`

func TestEveryForm(t *testing.T) {
	file := parseClean(t, everyForm)
	want := "const N, range R, set S, def F, import I, process P, composite C, composite D, progress G, menu RUN, animation A, " +
		"fluent On, assert Live, constraint Never, modal constraint Perhaps, ltl_property Safe, controllerSpec G, updatingController U"
	if got := summary(file); got != want {
		t.Fatalf("got %s", got)
	}
	if path := file.Decls[4].(*Import).Path.Text; path != `dir\other.aut` {
		t.Errorf("the import's path is %s", path)
	}
	if p := file.Decls[5].(*Process); len(p.Prefixes) != 2 || len(p.Locals) != 1 || !p.Tail.Hiding.Interface || p.Tail.Extension == nil {
		t.Errorf("the process is %+v", p)
	}
	if c := file.Decls[6].(*Composite); c.Priority.High || c.Hiding.Interface || c.Goal != nil {
		t.Errorf("the composite is %+v", c)
	}
	if g := file.Decls[16].(*ControllerSpec); len(g.Controllable) != 2 || showAll(g.Liveness, " ") != "On[0] a" || len(g.Safety) != 2 || !g.Nonblocking {
		t.Errorf("the goal is %+v", g)
	}
	if u := file.Decls[17].(*Update); len(u.Transition) != 1 || u.UpdateFluents[0].New.Name.Text != "FALSE" || u.OldEnvironment != nil {
		t.Errorf("the update is %+v", u)
	}
}

func TestExpressionsGroupAsInJava(t *testing.T) {
	for text, want := range map[string]string{
		"1 - 2 - 3":               "((1 - 2) - 3)",
		"1 + 2 * 3 ** 4 ** 5":     "(1 + (2 * (3 ** (4 ** 5))))",
		"1 << 2 + 3 < 4 == 5":     "(((1 << (2 + 3)) < 4) == 5)",
		"1 || 2 && 3 | 4 ^ 5 & 6": "(1 || (2 && (3 | (4 ^ (5 & 6)))))",
		"-A * !B":                 "((-A) * (!B))",
		"A ? 'x.y[1] : B ? 1 : 2": "(A ? 'x.y.[1] : (B ? 1 : 2))",
		"#S + @(S, F(1))":         "(#S + @(S,F(1)))",
	} {
		if got := show(parseClean(t, "const N = "+text).Decls[0].(*Const).Value); got != want {
			t.Errorf("%s is read as %s", text, got)
		}
	}
}

func TestFormulasGroupAsInLTSA(t *testing.T) {
	for text, want := range map[string]string{
		"a || b -> c && d":             "(a || (b -> (c && d)))",
		"a -> b U c":                   "((a -> b) U c)",
		"[]!a W X<>b":                  "(([] (! a)) W (X (<> b)))",
		"forall [i:R] [i].a && F[i]":   "((forall[i:R] [i].a) && F[i])",
		"exists[i:R][j:R] rigid (i<j)": "(exists[i:R].[j:R] (rigid (i < j)))",
		"X && G":                       "(X && G)",
		"S.a U {b}":                    "(S.a U {b})",
	} {
		if got := show(parseClean(t, "assert A = "+text).Decls[0].(*Assertion).Formula); got != want {
			t.Errorf("%s is read as %s", text, got)
		}
	}
}

func TestLoneFormula(t *testing.T) {
	declared := func(name string) bool { return name == "F" }
	for _, c := range []struct {
		text, want string
		declared   func(string) bool
	}{
		{"G (a -> F b)", "([] (a -> (<> b)))", nil},
		{"G F X phil.0.eat", "([] (<> (X phil.0.eat)))", nil},
		{"GF a", "([] (<> a))", nil},
		{"a R false", "(a R (rigid 0))", nil},
		{"F(true)", "(<> (rigid 1))", nil},
		{`□ ◇ "send(1, ""x"")"`, `([] (<> send(1, "x")))`, nil},
		{"G F[1]", "([] F[1])", declared},
		{"F F U a", "((<> F) U a)", declared},
		{"F [1].a", "(<> [1].a)", declared},
	} {
		formula, err := ParseFormula(source.New("", c.text), 0, c.declared)
		if err != nil || show(formula) != c.want {
			t.Errorf("%s is read as %s, %v", c.text, show(formula), err)
		}
	}
	for _, text := range []string{"", "a b", "(a", "a U", "a $"} {
		if _, err := ParseFormula(source.New("", text), 0, nil); !errors.As(err, &source.Diagnostics{}) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestTheNextDeclarationEndsOneWithNoFullStop(t *testing.T) {
	for text, want := range map[string]string{
		"const N = 1\n||S = P.":               "const N, composite S",
		"assert A = a\n||S(N=1) = P.":         "assert A, composite S",
		"assert A = a\nU = (a -> U).":         "assert A, process U",
		"assert A = X\nminimal P = STOP.":     "assert A, process P",
		"progress P = {a}.\nQ = STOP.":        "progress P, process Q",
		"menu M = a.\nset S = {a}":            "menu M, set S",
		"||S = P.\nQ = STOP.":                 "composite S, process Q",
		"P = STOP + S.\nconst N = 1":          "process P, const N",
		"||S = P.\ncontroller ||C = S~{G}.":   "composite S, composite C",
		"fluent F = <a, b>\ndef G(x) = x + 1": "fluent F, def G",
	} {
		if got := summary(parseClean(t, text)); got != want {
			t.Errorf("%q is read as %s", text, got)
		}
	}
}

func TestKeywordsMayBeActions(t *testing.T) {
	words := append(Keywords(), "when", "if", "then", "else", "foreach", "forall", "rigid", "initially")
	for _, word := range words {
		text := strings.ReplaceAll("P = (w -> w[1] -> w.w -> P | w[i:0..1] -> P)/{w/w}\\{w}.\n||S = w:P.\nassert A = [](w -> w)", "w", word)
		choice := parseClean(t, text).Decls[0].(*Process).Body.(*Choice)
		if len(choice.Alternatives) != 2 || len(choice.Alternatives[0].Actions) != 3 {
			t.Errorf("%s is not read as an action", word)
		}
	}
}

func TestPastedText(t *testing.T) {
	var got []string
	for token := range Tokens("a\u00a0→\u200bb –> c\u3000‖ ’x ≤ \uF0E0") {
		got = append(got, token.Text)
	}
	if want := strings.Fields("a -> b -> c || ' x <= ->"); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"P = (a -> P)\nQ = STOP.":            "1:13: error: expected '.' after ')': a process ends with a full stop",
		"P = (a -> P.":                       "1:12: error: expected ')', found '.'",
		"P = (a -> b).":                      "1:12: error: expected '->', found ')': the actions must lead to a process",
		"P = (a - > P).":                     "1:8: error: expected '->', found '-': an arrow is",
		"P = a -> P.":                        "1:5: error: expected a process, found 'a': actions go between brackets",
		"P = (a -> P || b -> P).":            "1:13: error: expected '|' or ')', found '||': a choice uses one bar",
		"P = (Q || R).":                      "1:6: error: expected an action, found 'Q': processes run in parallel in a composite",
		"p = (a -> p).":                      "1:1: error: the name of a process starts with a capital letter",
		"P = (a -> P),\n||S = P.":            "1:14: error: expected the name of a local process after ','",
		"P = (a[1,2] -> P).":                 "1:9: error: expected ']', found ',': each index has its own brackets",
		"P = (when (i = 1) a -> P).":         "1:14: error: expected ')', found '=': equality is written ==",
		"P = (a -> P)).":                     "1:13: error: unexpected ')': it has no matching '('",
		"P = STOP\\{a}+{b}.":                 "1:13: error: unexpected '+': a process ends with at most one each",
		"||S = (P | Q).":                     "1:10: error: expected '||' or ')', found '|': parallel composition uses two bars",
		"||S = (a -> P).":                    "1:10: error: expected ':', found '->': a composite has no actions",
		"||S = (P || Q)":                     "1:15: error: expected '.' after ')': a composite is written",
		"P = (a -> P | else b -> P).":        "1:20: error: expected '->', found 'b': an alternative has no else",
		"P = (a, b -> P).":                   "1:7: error: expected '->', found ',': a choice of actions goes between braces",
		"cosnt N = 3":                        "1:1: error: 'cosnt' does not start a declaration; did you mean const?",
		"const n = 3":                        "1:7: error: a name starts with a capital letter here, so write N",
		"const N = 99999999999999999999":     "1:11: error: this number is past the limit",
		"range R = 0,3":                      "1:12: error: unexpected ',': a range is written",
		"set S = {a b}":                      "1:12: error: expected '}', found 'b': the actions of a set are separated by commas",
		"controllerSpec G = { safeti = {} }": "1:22: error: there is no field 'safeti'; did you mean safety?",
		"P = STOP. /* open":                  "1:11: error: this comment is never closed",
		"import P = \"open":                  "1:12: error: this text needs a closing",
		"P = (a -> P, b -> P).":              "1:12: error: expected '|' or ')', found ',': the alternatives of a choice are separated by bars",
		"|S = (P).":                          "1:1: error: expected a declaration, found '|': a composite is written",
		"CONST N = 3":                        "1:1: error: 'CONST' does not start a declaration; did you mean const?",
		"const N = 3;":                       "1:12: error: expected a declaration, found ';': no declaration ends with a semicolon",
		"const N = 09":                       "1:11: error: a number that starts with 0 is octal",
		"# note":                             "1:1: error: expected a declaration, found '#': a comment starts with //",
		"range R = [0..3]":                   "1:11: error: expected a number or a name, found '[': a range is written",
		"set S = {1, 2}":                     "1:10: error: expected an action, found '1': a number in a label goes in square brackets",
		"P = (when i = 0 a -> P).":           "1:13: error: expected an action, found '=': equality is written ==",
		"P = (when (i) -> a -> P).":          "1:15: error: expected an action, found '->': no arrow follows a guard",
		"P = (when (i and j) a -> P).":       "1:14: error: expected ')', found 'and': conditions are joined by &&",
		"P = (a -> when (i) b -> P).":        "1:16: error: expected '->', found '(': a guard comes first",
		"P = (if (i) a -> P).":               "1:9: error: expected '->', found '(': if chooses a process",
		"P = (forall [i:R] a[i] -> P).":      "1:19: error: expected '->', found 'a': an index already gives",
		"P = (a -> P | (b -> P)).":           "1:15: error: expected an action, found '(': an alternative has no brackets",
		"P = (pick-up -> P).":                "1:10: error: expected '->', found '-': put an arrow between two actions, and join",
		"P = (a -> Q[i++]).":                 "1:16: error: expected a number or a name, found ']': a variable never changes",
		"C[i:0..3] = (a -> C[i]).":           "1:2: error: unexpected '[': only a local process has indices, so start with C = C[0]",
		"P(N) = STOP.":                       "1:4: error: unexpected ')': a parameter needs a default value",
		"MY-P = STOP.":                       "1:3: error: unexpected '-': a name is one word",
		"||S = a:b:P.":                       "1:9: error: expected a process, found 'b': a second label needs brackets",
		"||S = forall i:R P.":                "1:14: error: expected '[', found 'i': a range follows",
		"P = (a$ -> P).":                     "1:7: error: the character '$' (U+0024) has no meaning",
	} {
		found := parse(t, text).Diagnostics
		if len(found) != 1 || !strings.HasPrefix(found[0].Error(), "t.lts:"+want) {
			t.Errorf("%q gives\n%v", text, found)
		}
	}
}

func TestRecovery(t *testing.T) {
	file := parse(t, `P = (a -> -> Q),
Q = (b Q),
R[i:0..1] = (c -> P).
Good = (a -> Good).
const N =
||S = (P || .
Open = (a ->
fluent F = <a, b>
Last(A=1 B=2, C=3) = STOP.`)
	var lines []int
	for _, d := range file.Diagnostics {
		lines = append(lines, d.Line)
	}
	if !slices.Equal(lines, []int{1, 2, 5, 6, 7, 9}) {
		t.Errorf("the errors are\n%v", file.Diagnostics)
	}
	if got := summary(file); got != "process P!, process Good, const N!, composite S!, process Open!, fluent F, process Last!" {
		t.Errorf("got %s", got)
	}
}

func TestRefusedFormsSpoilOnlyThemselves(t *testing.T) {
	for _, text := range []string{
		"probabilistic P = (a -> {0.5: P + 0.5: STOP}).", "P = (a -> {0.5: P + 0.5: STOP}).", "const P = 0.5",
		"mdp ||P = (Q || R).", "rtc ||P = Q~{G}.", "rtcAnalysis ||P = Q~{G}.", "component ||P = (Q) | {a}.",
		"P = (a -> P) ! {a}.", "||P = Q ! {a}.", "controllerSpec P = { test_latency = {1, 2} }",
		"eTS P = { condition C = (a) chart { A -> b -> C } }", "uTS P = {}", "distribution P = { systemModel = M }",
		"exploration P = { }", "controlstack ||P@{a} = { tier(E, G) }", "graphUpdate P = { initialState = A }",
	} {
		file := parse(t, text+"\nNext = STOP.")
		if len(file.Diagnostics) != 1 || file.Diagnostics.Err() != nil || !strings.HasSuffix(summary(file), "P!, process Next") {
			t.Errorf("%s gives %s\n%v", text, summary(file), file.Diagnostics)
		} else if err := file.Decls[0].(*Broken).Problems.Err(); !strings.Contains(err.Error(), "not supported") {
			t.Errorf("%s gives %v", text, err)
		}
	}
}

func TestLimits(t *testing.T) {
	const n = 3 * MaxOperators
	nested := func(open, middle, closing string) string {
		return strings.Repeat(open, n) + middle + strings.Repeat(closing, n)
	}
	for _, text := range []string{
		"P = " + nested("(", "a -> P", ")") + ".", "P = " + nested("(a -> ", "P", ")") + ".", "||S = " + nested("(", "", ""),
		"const N = " + nested("-", "1", ""), "const N = " + nested("1+", "1", ""), "const N = " + nested("1**", "1", ""),
		"const N = " + nested("1?1:", "1", ""), "set S = " + nested("{", "a", "}"), "set S = " + nested("a.", "a", ""),
		"set S = " + nested(`S\`, "S", ""), "P = " + nested("if 1 then ", "P", ""), "||S = " + nested("forall [R] ", "P", ""),
		"assert A = " + nested("X ", "a", ""), "assert A = " + nested("a U ", "a", ""), "P = (" + nested("foreach [i:R] ", "", ""),
	} {
		if found := parse(t, text).Diagnostics; len(found) == 0 || !strings.Contains(found[0].Message, "the limit of") {
			t.Errorf("%.30s gives %.200v", text, found)
		}
	}
	if found := parse(t, strings.Repeat("const N = $\n", 1000)).Diagnostics; len(found) != maxErrors+1 {
		t.Errorf("there are %d errors", len(found))
	}
}

func longProcess(locals int) string {
	var text strings.Builder
	text.WriteString("P = Q0")
	for i := range locals {
		fmt.Fprintf(&text, ",\nQ%d = (a[%d] -> Q%d | b -> P)", i, i%7, (i+1)%locals)
	}
	return text.String() + ".\n"
}

func TestBatches(t *testing.T) {
	file := parseClean(t, longProcess(2000)+strings.Repeat("R = (a -> R).\n", 2000))
	if locals := len(file.Decls[0].(*Process).Locals); locals != 2000 || len(file.Decls) != 2001 {
		t.Errorf("there are %d locals and %d declarations", locals, len(file.Decls))
	}
	stop := errors.New("stop")
	if _, err := Parse(file.Source, func() error { return stop }); !errors.Is(err, stop) {
		t.Errorf("a failed poll gives %v", err)
	}
}

func TestAFaultyDeclarationThatEndsABatchKeepsItsPlace(t *testing.T) {
	faulty := "P = (-> " + strings.Repeat("a -> ", batchTokens) + "P)."
	file := parse(t, faulty+" Q = STOP.")
	if len(file.Decls) != 2 || file.Decls[0].Head().Span.End != len(faulty) {
		t.Errorf("there are %d declarations, and the first is at %v", len(file.Decls), file.Decls[0].Head().Span)
	}
}

func FuzzParse(f *testing.F) {
	for line := range strings.Lines(everyForm) {
		f.Add(line)
	}
	f.Add(everyForm)
	f.Add("||progress A=")
	f.Add("eTS A = { B = { } cosnt N = /* \"")
	f.Fuzz(func(t *testing.T, text string) {
		file := parse(t, text)
		size := len(file.Source.Text)
		for _, d := range file.Diagnostics {
			if d.Span.Start < 0 || d.Span.Start > d.Span.End || d.Span.End > size {
				t.Errorf("%v is at %v", d, d.Span)
			}
		}
		for _, decl := range file.Decls {
			if head := decl.Head(); head.Span.Start > head.Name.Span.Start || head.Name.Span.End > head.Span.End || head.Span.End > size {
				t.Errorf("%s is at %v, in %v", head.Name.Text, head.Name.Span, head.Span)
			}
		}
		for _, offset := range []int{0, size / 3, size / 2, size} {
			file.Definition(offset)
			file.Candidates(offset)
		}
		if formula, err := ParseFormula(file.Source, 0, nil); (formula == nil) == (err == nil) {
			t.Errorf("a lone formula gives %v and %v", formula, err)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	text := longProcess(10_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		parse(b, text)
	}
}
