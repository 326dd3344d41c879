package fsp

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// failer is what testing.TB and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func programOf(text string, options Options) *Program {
	file, _ := syntax.Parse(source.New("t.lts", text), nil) // only a poll can fail
	return New(file, options)
}

func targetOf(t failer, p *Program, name string) *Target {
	t.Helper()
	target, err := p.Target(context.Background(), name)
	if err != nil {
		t.Fatalf("%s\n%v", p.file.Source.Text, err)
	}
	return target
}

func composed(t failer, p *Program, name string) *mts.System {
	t.Helper()
	graph, err := explore.Build(context.Background(), explore.Product(targetOf(t, p, name).Network))
	if err != nil {
		t.Fatalf("%v", err)
	}
	return graph.System
}

func sortedAlphabet(m *mts.System) []string { return slices.Sorted(slices.Values(m.Alphabet())) }

// alike is bisimilarity with equal sizes and alphabets.
func alike(a, b *mts.System) bool {
	return a.NumStates() == b.NumStates() && a.NumTransitions() == b.NumTransitions() && a.NumMaybe() == b.NumMaybe() &&
		slices.Equal(sortedAlphabet(a), sortedAlphabet(b)) && mtstest.Equivalent(a, b)
}

func TestMeanings(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"T = (a -> STOP | b -> STOP | c -> END | d -> ERROR).", "0 a 1; 0 b 1; 0 c 2; 0 d -1; end 2"},
		{"T = ({a, b} -> c -> T).", "0 a 1; 0 b 2; 1 c 0; 2 c 0"},
		{"T = Q[0], Q[i:0..1] = (when i == 0 up[i] -> Q[i+1] | when i > 0 down -> Q[i+1]).", "0 up.0 1; 1 down -1"},
		{"T = (a -> if 0 then T), Unused = (b -> T) + {c}.", "0 a 1; + b c"},
		{"T = (a[i:{x, y.z}] -> Q[i]), Q['x] = T, Q['y]['z] = STOP.", "0 a.x 0; 0 a.y.z 1"},
		{"set S = {[1], b} T = (a[i:S] -> if i == 'b then STOP else (n[i+1] -> T)).", "0 a.1 1; 0 a.b 2; 1 n.2 0"},
		{"T = (foreach [i:1..2] when i > 1 a[i] -> T | b[i] -> T).", "0 a.2 0; 0 b.1 0; 0 b.2 0"},
		{"T = Q['a], Q.a = (x -> R[1]['b]), R[i:0..1].b = (y[i] -> T).", "0 x 1; 1 y.1 0; + y.0"},
		{"P = (a -> P). ||T = (P || ()).", "0 a 0"},
		{"T = (a[1..0] -> STOP | tau -> T).", "0 tau 0"},
		{"A(N=0) = (a[N] -> END). T = A; A(1); T.", "0 a.0 1; 1 a.1 0"},
		{"A = END. T = (a -> A; A; STOP).", "0 a 1"},
		{"A = (a -> END). B = (b -> END). ||C = (A || B). T = C; END.", "0 a 1; 0 b 2; 1 b 3; 2 a 3; end 3"},
		{"T = (a.b.c -> a.d -> ab -> T) / {x/a, y/a.b}.", "0 y.c 1; 1 x.d 2; 2 ab 0"},
		{"T = (a[0..1] -> T) / {forall [i:0..1] {b[i][j:0..i]/a[i]}}.", "0 b.0.0 0; 0 b.1.0 0; 0 b.1.1 0"},
		{"T = (a.b -> ab -> T) \\ {a}.", "0 tau 1; 1 ab 0"},
		{"T = (a.b -> ab -> T) @ {a}.", "0 a.b 1; 1 tau 0"},
		{"property T = (a -> b -> END).", "0 a 1; 0 b -1; 1 b 2; 1 a -1; 2 a -1; 2 b -1"},
		{"P = (a -> b -> P | a -> P). property ||T = P.", "0 a 1; 0 b -1; 1 a 1; 1 b 0"},
		{"minimal T = (a -> h -> a -> T) \\ {h}.", "0 a 0"},
		{"deterministic T = (a -> b -> T | a -> c -> T).", "0 a 1; 1 b 0; 1 c 0"},
		{"P = (a -> P). ||T = {x, y}::z[1..2]:P.", "0 x.z.1.a 0; 0 y.z.1.a 0; 0 x.z.2.a 0; 0 y.z.2.a 0"},
		{"P(N=0) = (a[N] -> P). ||T = p[i:1..2]:P(i*2).", "0 p.1.a.2 0; 0 p.2.a.4 0"},
		{"P = (a -> STOP). Q = (b -> STOP). ||T = (P || Q) / {c/{a, b}}.", "0 c 1"},
		{"P = (a -> STOP). Q = (b -> STOP). ||S = (P || Q). ||T = S / {c/{a, b}}.", "0 c 1; 0 c 2; 1 c 3; 2 c 3"},
		{"P = (a -> P | b -> STOP). ||T = P << {a} \\ {a}.", "0 tau 0; + b"},
		{"P = (a -> P | h -> STOP) \\ {h}. ||T = P >> {a}.", "0 tau 1; + a"},
		{"P = (a -> P | b -> P). Q = STOP + {a}. ||S = P << {a}. ||T = (S || Q).", "+ a b"},
		{"P = (a -> P). ||T(N=2) = if N > 0 then (x:T(N-1) || P).", "0 a 0; 0 x.a 0"},
		{"T = (a -> T). ||T = x:T.", "0 x.a 0"},
		{"set S = {a?, b} T = (S.x -> T | c?[1] -> T | d -> T | d? -> T) / {e?/c}.", "0 a.x? 0; 0 b.x 0; 0 e.1? 0; 0 d 0"},
		{"P = (a? -> b -> c? -> P). Q = (a -> b -> Q). ||T = (P || Q) \\ {c}.", "0 a? 1; 1 b 2; 2 tau? 0"},
		{"P = (a? -> P | b? -> P). Q = (a -> Q | b? -> Q). ||T = (P ++ Q).", "0 a 0; 0 b? 0"},
		{`T = ("Send(1, 2)" -> T).`, ""},
	} {
		got := composed(t, programOf(c.text, Options{}), "T")
		if c.want == "" {
			if !slices.Equal(got.Alphabet(), []string{"Send(1, 2)"}) {
				t.Errorf("%s has the alphabet %q", c.text, got.Alphabet())
			}
		} else if !alike(got, mtstest.Parse(c.want)) {
			t.Errorf("%s\ngives %s over %v", c.text, mtstest.Format(got), got.Alphabet())
		}
	}
}

func TestValues(t *testing.T) {
	const prelude = "set S = {a, b[1..2], a} def F(x, y) = x*K + y const K = 10 def Z = 7\n"
	for text, want := range map[string]string{
		"-7/2": "-3", "-7%3": "-1", `7\2`: "3", "2**10": "1024", "(-1)**9999999999": "-1", "1<<4|3&6^1": "19", "-8>>1": "-4",
		"!5 + !0 + (2>=2) + (1<1) + (3!=4)": "3", "0 && 1/0": "0", "2 || 1/0": "1", "1 ? 'x : 1/0": "x", "'a == 'a": "1", "'a == 0": "0",
		"0x1F": "31", "010": "8", "#a[0..2].{b, c}": "6", `#S\{a}`: "2", `#S\2`: "1", "@(a[1..3], 2)": "a.3",
		"#S": "3", "@(S, 2)": "b.2", "F(1, Z)": "17", "'b[K-1]": "b.9",
	} {
		if got := composed(t, programOf(prelude+"T = (v["+text+"] -> T).", Options{}), "T").Alphabet(); got[0] != "v."+want {
			t.Errorf("%s is %s", text, got)
		}
	}
}

func TestNames(t *testing.T) {
	p := programOf(`FORK = (get -> put -> FORK).
PHIL(I=0) = THINK[0], THINK[n:0..1] = (eat -> THINK[1-n]).
property SAFE = (x -> SAFE).
||PAIR(I=0) = (phil[I]:PHIL(I) || {l, r}::FORK).
||T = (PAIR(1) || SAFE).`, Options{})
	components := targetOf(t, p, "T").Network.Components
	var names []string
	for _, c := range components {
		names = append(names, c.Name)
	}
	if want := []string{"PAIR(1).phil.1:PHIL(1)", "PAIR(1).{l,r}::FORK", "SAFE"}; !slices.Equal(names, want) {
		t.Errorf("the components are %q", names)
	}
	if phil := components[0].System; phil.StateName(1) != "THINK[1]" || phil.Alphabet()[0] != "phil.1.eat" {
		t.Errorf("the philosopher has the state %q and the actions %v", phil.StateName(1), phil.Alphabet())
	}
	if components[1].Property || !components[2].Property {
		t.Error("only SAFE is a property")
	}
	if got := composed(t, p, "PAIR(3)").Alphabet(); !slices.Contains(got, "phil.3.eat") {
		t.Errorf("PAIR(3) has the actions %v", got)
	}
}

func TestDefaultTarget(t *testing.T) {
	for text, want := range map[string]string{
		"P = STOP. ||A = P. ||B = P. Q = STOP.": "B", "P = STOP.": "P", "P = STOP. Q = STOP.": "DEFAULT",
		"DEFAULT = STOP. Q = STOP.": "DEFAULT_", "const N = 1": "", "P = STOP. ||A = P. /* ||B = P.": "",
	} {
		p := programOf(text, Options{})
		if got := p.DefaultTarget(); got != want {
			t.Errorf("%s has the default %q", text, got)
		} else if got != "" {
			targetOf(t, p, got)
		}
	}
}

func TestDefines(t *testing.T) {
	p := programOf("const N = 1/0 const M = N+1 T = (a[M] -> T).", Options{Defines: map[string]int{"N": 4, "NN": 0}})
	if got := composed(t, p, "T").Alphabet(); got[0] != "a.5" {
		t.Errorf("the action is %s", got)
	}
	if got := targetOf(t, p, "T").Warnings; len(got) != 1 || !strings.Contains(got[0].Message, "no constant named NN") {
		t.Errorf("the warnings are %v", got)
	}
}

func TestDeclarations(t *testing.T) {
	p := programOf(`progress P[i:1..2] = if {c} then a[i]
menu RUN = {a[1..2], b}
animation A = "s.xml" actions {a[i:1..2]/go[i]} controls {b/{stop, halt[j]}}`, Options{})
	progress, err := p.Progress(t.Context())
	if err != nil || len(progress) != 2 || progress[1].Name != "P.2" || progress[1].Actions[0] != "a.2" || progress[1].Condition[0] != "c" {
		t.Errorf("the progress properties are %v, %v", progress, err)
	}
	if menus, err := p.Menus(t.Context()); err != nil || !slices.Equal(menus[0].Actions, []string{"a.1", "a.2", "b"}) {
		t.Errorf("the menus are %v, %v", menus, err)
	}
	if found := checkOf(t, p); len(found) != 1 || !strings.Contains(found.Error(), "3:73: error: the variable j") {
		t.Errorf("the animation's faults are %v", found)
	}
	if _, err := programOf("progress P = {a", Options{}).Progress(t.Context()); err == nil {
		t.Error("a broken progress property is skipped")
	}
}

const counter = "const N = 5000 C = Q[0], Q[i:0..N-1] = (inc -> Q[(i+1)%N] | when i > 0 dec -> Q[i-1]). ||T = (a:C || b:C)."

func TestAStoppedRunLeavesNothingBehind(t *testing.T) {
	p := programOf(counter, Options{Defines: map[string]int{"N": 50_000}})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	small, done := budget.Start(t.Context(), budget.Limits{Memory: 1 << 20})
	defer done()
	for _, ctx := range []context.Context{cancelled, small} {
		if _, err := p.Target(ctx, "T"); !errors.As(err, new(*budget.Stopped)) {
			t.Fatalf("got %v", err)
		}
	}
	if got := targetOf(t, p, "C").Network.Components[0].System.NumStates(); got != 50_000 {
		t.Errorf("there are %d states", got)
	}
}

func TestConcurrentUse(t *testing.T) {
	p := programOf(counter, Options{})
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			target, err := p.Target(t.Context(), "T")
			found, checkErr := p.Check(t.Context())
			if err != nil || checkErr != nil || len(found) > 0 || target.Network.Components[1].Name != "b:C" {
				t.Error(target, err, found, checkErr)
			}
		})
	}
	group.Wait()
}

func BenchmarkMillionStates(b *testing.B) {
	for b.Loop() {
		targetOf(b, programOf(counter, Options{Defines: map[string]int{"N": 1_000_000}}), "C")
	}
}
