package mc2

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"mayhap/core/engine/explore"
	"mayhap/core/model"
	"mayhap/core/model/kripke"
	"mayhap/core/mts/mtstest"
	syntax "mayhap/lang/mc2"
	"mayhap/lang/source"
)

func compile(t *testing.T, text string, defines map[string]int) (*kripke.System, source.Diagnostics) {
	file := source.New("rules", text)
	tree, faults := syntax.Parse(t.Context(), file)
	system, found, err := Compile(t.Context(), file, tree, defines)
	if faults != nil || err != nil {
		t.Fatal(text, faults, err)
	}
	return system, found
}

func TestArithmeticIsThatOfC(t *testing.T) {
	for text, want := range map[string]int{
		"1 + 2 * 3": 7, "(1 + 2) * 3": 9, "10 - 3 - 2": 5, "-7 / 2": -3, "-7 % 2": -1, "- -3": 3, "!!5": 1, "-!0": -1,
		"1 < 2 == 1": 1, "0 && 1 / 0": 0, "2 || 1 / 0": 1, "0 && 1 || 3": 1,
	} {
		system, found := compile(t, "const N = "+text+" vars a rules init", nil)
		if got := system.Constants["N"]; got != want || found != nil {
			t.Errorf("%s is %d (%v), want %d", text, got, found, want)
		}
	}
}

func TestLoopsAreUnrolled(t *testing.T) {
	system, found := compile(t, `const N = 2 vars on[1..N]
		rules for i in 1..N when i != 2: on[i] -> !on[i]; fill: -> on[1..N]
		init on[3]`, map[string]int{"N": 3})
	var names []string
	for _, variable := range system.Variables {
		names = append(names, variable.Name)
	}
	got := fmt.Sprint(names, system.Actions(), len(system.Rules[2].Effect), system.Locals(system.Initial()))
	if want := "[on.1 on.2 on.3] [{rule.1.1 false} {rule.1.3 false} {fill false}] 3 [0 0 1]"; got != want || found != nil {
		t.Errorf("got %s (%v), want %s", got, found, want)
	}
}

func TestFaultyRulesHaveTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"const N = 1 / 0 vars a rules init":                      "1:15: error: this divides by zero",
		"const N = 65536 * 65536 vars rules init":                "1:19: error: this is past the limit",
		"vars a[M] rules init":                                   "1:8: error: there is no constant or index named M",
		"vars a[1..9999999] rules init":                          "1:8: error: the ranges take more values",
		"vars a; a rules init":                                   "1:9: warning: a is declared twice",
		"vars a rules b -> a init":                               "1:14: error: there is no variable named b",
		"vars a rules -> a, !a init":                             "1:21: warning: the rule makes this variable both",
		"vars n: 3..2 rules init":                                "1:9: error: a variable has from 1 to 65,536 values",
		"vars n: 3 rules init":                                   "1:9: error: expected the values",
		"vars c: {x, x} rules init":                              "1:13: error: x is listed twice",
		"vars n: 0..1; n rules init":                             "1:15: error: n is declared twice",
		"vars n: 0..3; n[2] rules init":                          "1:6: error: n.2 would name both",
		"vars n[1..20]: 1..65536 rules init":                     "1:6: error: the variables have more values than the limit",
		"vars n: 0..3 rules n -> init":                           "1:20: error: n is no boolean",
		"vars n: 0..3 rules n = 1 -> init":                       "1:20: error: a guard compares with ==",
		"vars n: 0..3 rules -> n := n + 1 init":                  "1:23: warning: n would become 4, outside 0..3",
		"vars n: 0..3 rules 3 / n > 1 -> init":                   "1:24: warning: this divides by zero",
		"vars n: 0..3 rules -> n := 1, n := 2 init":              "1:31: error: n is given two values",
		"vars n: 0..3 rules init n := 4":                         "1:25: error: n would become 4",
		"vars n: 0..3; m: 0..3 rules init n := m":                "1:34: error: a first value is a constant",
		"vars n: 0..3; a[0..3] rules a[n] -> init":               "1:31: error: n is a variable, and a constant is needed",
		"vars n: 0..3 rules for n in 0..1: n > 0 -> init":        "1:35: error: n is both a variable and",
		"vars a[1..2]; b rules a[1..2] | b -> init":              "1:23: error: an expression needs one variable",
		"vars a; b; c rules a | b, c -> init":                    "1:24: error: a guard with both | and a comma needs brackets",
		"vars c: {red, green} rules c == gren -> init":           "1:33: error: expected red or green, or a variable with the same values; did you mean green?",
		"vars c: {red, green} rules c > 0 -> init":               "1:28: error: c is an enumeration",
		"vars c: {x, y}; d: {y, x} rules -> c := d init":         "1:41: error: expected x or y",
		"vars n: 0..999; m: 0..999 rules -> n := m, m := n init": "1:33: error: there are more rules than the limit",
		"vars a rules init a, !a":                                "1:23: error: init makes this variable both",
	} {
		if _, found := compile(t, text, nil); len(found) != 1 || !strings.Contains(found.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, found, want)
		}
	}
}

func resolve(space model.Space, text string) source.Diagnostics {
	file := source.New("formula", text)
	written, found := syntax.ParseFormula(context.Background(), file)
	if found == nil {
		_, found, _ = Resolve(context.Background(), file, written, Vocabulary{Space: space})
	}
	return found
}

func TestFaultyFormulasHaveTheirPlace(t *testing.T) {
	space := explore.Product(model.Single("P", mtstest.Parse("0 a 0")))
	for text, want := range map[string]string{
		"mu X. <a>Y":       "1:10: error: no fixpoint binds Y",
		"mu X. !X":         "1:8: error: X stands under an odd number of negations",
		"nu X. X -> false": "1:7: error: X stands under an odd number of negations",
		"%z. true | <>:z":  "1:15: error: no fixpoint binds :z",
		"AG a":             "1:4: error: a is an action",
		"<a]true":          "must be closed with >",
		`<"">true`:         "1:2: error: a quoted name must not be empty",
		`["a\q"]false`:     "1:2: error: a quoted name must not be empty, and a backslash",
		"<b>true":          "1:2: warning: the model has no action b",
		strings.Repeat("<a>", maxDepth+1) + "true": "nested deeper than the limit",
	} {
		if found := resolve(space, text); len(found) != 1 || !strings.Contains(found.Error(), want) {
			t.Errorf("%.20s: got %.200v, want %s", text, found, want)
		}
	}
}
