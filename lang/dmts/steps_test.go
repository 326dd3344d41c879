package dmts

import (
	"strings"
	"testing"

	"mayhap/lang/source"
)

func TestDotsAreStepsOnlyInAFileThatSaysSo(t *testing.T) {
	const steps = "//@ format 1\n//@ steps\n"
	for _, c := range []struct{ text, flat, warning string }{
		{"S = a.b.S", `S = "a.b".S` + "\n", "f:1:5: warning: a.b is read as one action"},
		{"S = a.b.S\n//@ format 1", `S = "a.b".S` + "\n", ""},
		{`S = "a.b".S`, `S = "a.b".S` + "\n", ""},
		{`S = "x.?".a.S // b.{c`, `S = "x.?.a".S // b.{c` + "\n", "f:1:5: warning: x.?.a is read"},
		{"S = a.b.S\n//@ steps to take", `S = "a.b".S` + "\n//@ steps to take\n", "f:1:5: warning"},
		{"S = a.b.S\n//@ steps", "S = a.S_1\nS_1 = b.S\n" + steps, ""},
		{"S = a.b.T\nT = c. ?d.S_1", "S = a.S_2\nS_2 = b.T\nT = c.T_1\nT_1 = ?d.S_1\n" + steps, ""},
		{`S = ?"a.b".{c.d.S | e.T}`, `S = ?"a.b".S_1` + "\nS_1 = {c.S_2 | e.T}\nS_2 = d.S\n" + steps, ""},
		{"S = a.?b.S\n//@ error S_1", "S = a.S_2\nS_2 = ?b.S\n" + steps + "//@ error S_1\n", ""},
	} {
		tree, found := Parse(source.New("f", c.text))
		if tree.String() != c.flat {
			t.Errorf("%q reads as %q, want %q", c.text, tree, c.flat)
		}
		if (c.warning == "") != (found == nil) || found != nil && !strings.HasPrefix(found[0].Error(), c.warning) {
			t.Errorf("%q gives %v, want %q", c.text, found, c.warning)
		}
	}
}

func TestFaultsInNestedStepsHaveTheirPlaces(t *testing.T) {
	for text, want := range map[string]string{
		"S = a.?b":           "f:1:9: error: expected a full stop",
		"S = a.{b.S | c.d.}": "f:1:18: error: expected the name of the target",
		"S = a.?{b.S | c.S}": "f:1:9: error: a disjunctive transition is a requirement",
		"S = " + strings.Repeat("a.?", 5000) + "b.S": "limit of 1000 steps",
	} {
		if _, found := Parse(source.New("f", text)); len(found) != 1 || !strings.Contains(found[0].Error(), want) {
			t.Errorf("%.40q gives %v, want %s", text, found, want)
		}
	}
}
