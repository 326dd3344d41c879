package fsp

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/budget"
	"mayhap/lang/source"
)

func checkOf(t *testing.T, p *Program) source.Diagnostics {
	t.Helper()
	found, err := p.Check(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func faults() map[string]string {
	return map[string]string{
		"BUFFER = STOP. ||T = BUFER.":               "1:22: error: there is no process named BUFER; did you mean BUFFER?",
		"const P = 1 ||T = P.":                      "1:19: error: P is not a process: it is the const on line 1",
		"T = (a[i] -> T).":                          "1:8: error: the variable i has no value here",
		"const MAX = 1 T = (a[Max] -> T).":          "1:22: error: there is no constant named Max; did you mean MAX?",
		"T = (when (true) a -> T).":                 "1:12: error: the variable true has no value here: true is written 1",
		"T = (Coin -> T).":                          "1:6: error: there is no set named Coin, and an action's name starts with a small letter",
		"T = (a -> T -> b -> T).":                   "1:11: error: T is a process, and only an action or a set can stand here",
		"T = STOP.\nT = END.":                       "2:1: error: T is already defined, on line 1",
		"T = Q[0], Q[0..1] = STOP, Q[1] = END.":     "1:27: error: Q[1] is already defined",
		"T = A, A = B, B = A.":                      "1:1: error: T is defined as itself",
		"||T = T.":                                  "1:7: error: T is defined in terms of itself",
		"const A = A + 1 T = (a[A] -> T).":          "1:11: error: A is defined in terms of itself",
		"set S = {S} T = (S -> T).":                 "1:10: error: S is defined in terms of itself",
		"P(A=1) = STOP. ||T = P(1, 2).":             "1:22: error: P takes 1 argument, and is given 2",
		"T = (a[1/0] -> T).":                        "1:9: error: this divides by zero",
		"T = (a[2**63] -> T).":                      "1:9: error: the result is past the limit of 64 bits",
		"T = (a['x + 1] -> T).":                     "1:8: error: a number is needed here, and this is the label x",
		"T = (a[@({x}, 1)] -> T).":                  "1:8: error: the set has 1 members",
		"property T = (a -> T | a -> STOP).":        "1:10: error: a property must be deterministic",
		"P = STOP. controller ||T = P.":             "1:11: error: controller needs a goal",
		"T = (a[0..2000000000] -> T).":              "1:7: error: the range 0..2000000000 has more than the limit of 10,000,000 values",
		"T = STOP, Q[0..99999][0..99999] = STOP.":   "1:11: error: T has more than the limit of 10,000,000 local processes",
		"P = STOP. ||T(N=0) = (P || T(N+1)).":       "1:28: error: T is nested deeper than the limit of 1000 definitions",
		"def F(x) = F(x) T = (a[F(0)] -> T).":       "1:12: error: this is evaluated deeper than the limit",
		"P = STOP. ||T = forall [i:0..999999] P.":   "1:24: error: this composite has more than the limit of 20,000 processes",
		"T = (a -> T).\n||T = (T || Bad). Bad = (.": "2:26: error: expected an action",
	}
}

func TestErrors(t *testing.T) {
	for text, want := range faults() {
		p := programOf(text, Options{})
		if _, err := p.Target(t.Context(), "T"); !errors.As(err, &source.Diagnostics{}) || !strings.HasPrefix(err.Error(), "t.lts:"+want) {
			t.Errorf("%s\ngives %v", text, err)
		}
		if found := checkOf(t, p); len(found) != 1 || !strings.HasPrefix(found.Error(), "t.lts:"+want) {
			t.Errorf("%s\nis checked as %v", text, found)
		}
	}
}

func TestLimitsThatOnlyCompilingFinds(t *testing.T) {
	doubling := "set S0 = {a}\n"
	for i := range 30 {
		doubling += fmt.Sprintf("set S%d = {S%d.S%[2]d}\n", i+1, i)
	}
	for _, text := range []string{
		doubling + "T = (S30 -> T).",
		"property T = Q[0], Q[i:0..19999] = (a[i] -> Q[(i+1)%20000]).",
		"P = STOP. ||T(N=40) = if N == 0 then P else (T(N-1) || T(N-1)).",
	} {
		if _, err := programOf(text, Options{}).Target(t.Context(), "T"); err == nil || !strings.Contains(err.Error(), "the limit of") {
			t.Errorf("%s\ngives %v", text, err)
		}
	}
}

func TestWorkThatMakesNothingHasALimit(t *testing.T) {
	for text, refused := range map[string]bool{
		"P = STOP. ||T = forall [i:0..9999999] forall [j:0..9999999] if 0 then P.": true,
		"def F(x) = x == 0 ? 1 : F(x-1) + F(x-1) T = (a[F(60)] -> T).":             true,
		"T = (foreach [i:0..9999] when i % 100 == 0 a[i] -> T).":                   false,
	} {
		c := programOf(text, Options{}).compiler(t.Context())
		c.idle = MaxIdleSteps - 1000
		if _, err := c.target("T"); (err != nil) != refused || refused && !strings.Contains(err.Error(), "the limit of 50,000,000 steps") {
			t.Errorf("%s\ngives %v", text, err)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"T = Q[0], Q[i:0..1] = (up -> Q[i+1]).":                    "1:30: warning: Q[2] is out of range",
		"T = Q[0], Q[i:0..1] = (when i == 1 up -> Q[i+1]).":        "",
		"T = (a -> BUFER), BUFFER = STOP.":                         "1:11: warning: BUFER leads to ERROR, because no local process has that name; did you mean BUFFER?",
		"T = (a -> Q). Q = STOP.":                                  "1:11: warning: Q leads to ERROR, because it is not a local process of T",
		"T = (send[1] -> T) \\ {sned}.":                            "1:23: warning: there is no action sned to hide; did you mean send?",
		"P = (a -> P). ||T = P / {b/c}.":                           "1:28: warning: there is no action c to relabel",
		"P = (a -> P). ||T = P << {c}.":                            "1:27: warning: there is no action c to give a priority to",
		"P = (a[0] -> P). ||T = forall [i:0..1] P / {b/a[i]}.":     "",
		"T = (when 0 < 5 < 3 a -> T).":                             "1:17: warning: this compares the 0 or 1",
		"T = (a[3/2] -> T).":                                       "",
		"T = (a?[3/2] -> T).":                                      "1:10: warning: 3/2 is 1 here",
		"P = (a -> P) \\ {b}. ||S = (P || P). ||T = (x:S || y:S).": "1:17: warning: there is no action b to hide",
	} {
		p := programOf(text, Options{})
		for _, found := range []source.Diagnostics{targetOf(t, p, "T").Warnings, targetOf(t, p, "T").Warnings, checkOf(t, p)} {
			if want == "" && len(found) > 0 || want != "" && (len(found) != 1 || !strings.HasPrefix(found.Error(), "t.lts:"+want)) {
				t.Errorf("%s\ngives %v", text, found)
			}
		}
	}
}

func TestAStepThatNeverEnds(t *testing.T) {
	found := targetOf(t, programOf("P = (a -> P). T = P; END.", Options{}), "T").Warnings
	if len(found) != 1 || !strings.HasPrefix(found[0].Message, "P never reaches END") {
		t.Errorf("got %v", found)
	}
}

func TestCheckFindsEveryErrorAndTargetsOnlyTheirOwn(t *testing.T) {
	p := programOf(`A = (a[i] -> b[J] -> A).
B = (a -> -> B).
||C = (A || X || Y).
mdp ||D = Good.
||E = D.
progress P = {a[1/0]}
Good = (a -> Good).`, Options{})
	var places []string
	for _, d := range checkOf(t, p) {
		places = append(places, fmt.Sprintf("%d:%d %s", d.Line, d.Column, d.Severity))
	}
	if got := strings.Join(places, ", "); got != "1:8 error, 1:16 error, 2:11 error, 3:13 error, 3:18 error, 4:1 warning, 6:18 error" {
		t.Errorf("got %s", got)
	}
	if got := targetOf(t, p, "Good").Warnings; len(got) != 1 || !strings.Contains(got[0].Message, "syntax error on line 2") {
		t.Errorf("the warnings are %v", got)
	}
	if _, err := p.Target(t.Context(), "E"); err == nil || !strings.Contains(err.Error(), "mdp is not supported") {
		t.Errorf("got %v", err)
	}
}

func TestCheckLeavesWhatIsHuge(t *testing.T) {
	p := programOf(`def F(x) = x == 0 ? 1 : F(x-1) + F(x-1)
Slow = (a[F(60)] -> Slow).
Big = Q[0], Q[i:0..9000000] = (a -> Q[0]).
P = (a -> b -> P).
minimal ||Wide = p[1..60]:P.
Last = (a[1/0] -> Last).`, Options{})
	if found := checkOf(t, p); len(found) != 1 || found[0].Line != 6 {
		t.Errorf("got %v", found)
	}
}

func FuzzCompile(f *testing.F) {
	for text := range faults() {
		f.Add(text)
	}
	f.Add("set S = {a?, b[0..1]} A(N=1) = (S -> END). P = A; A(2); Q[0], Q[i:0..1] = (foreach [j:S] when i c[j] -> Q[i-1]) + S / {d/c} @ {d}.")
	f.Add("P = (a -> P | b? -> STOP). ||S = {x, y}::z[i:0..1]:P / {c/x} >> {c} \\ {y}. minimal abstract ||T = (S || if 1 then (P ++ P)).")
	f.Add("fluent F[i:0..1] = <a[i], b> initially i assert A = []<>F[0] ltl_property L = [](b -> X F[1]) progress G = {b} menu M = {b}")
	f.Add("P = (a -> b -> P). fluent F = <a, b> controllerSpec G = { liveness = {F} controllable = {a} } controller ||C = P~{G}.")
	f.Add("P = (a[i:0..1] -> (b? -> P | h? -> c[i]? -> END))\\{h}. ||D = (P) decide { accept a[i:0..1] -> c[i], reject a.0 -> tau }. minimal ||E = (D || P)@{b} decide { reject b }.")
	f.Fuzz(func(t *testing.T, text string) {
		ctx, done := budget.Start(context.Background(), budget.Limits{Timeout: 200 * time.Millisecond, Memory: 200 << 20})
		defer done()
		expected := func(err error) {
			if err != nil && !errors.As(err, &source.Diagnostics{}) && !errors.As(err, new(*budget.Stopped)) {
				t.Errorf("an error of type %T: %[1]v", err)
			}
		}
		p := programOf(text, Options{})
		_, err := p.Check(ctx)
		expected(err)
		for _, name := range append(p.modelNames(), p.DefaultTarget()) {
			target, err := p.Target(ctx, name)
			if expected(err); err == nil {
				explore.Product(target.Network)
			}
		}
	})
}
