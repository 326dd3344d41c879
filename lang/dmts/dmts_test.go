package dmts

import (
	"strings"
	"testing"

	"mayhap/lang/source"
)

func TestPrintingKeepsEverything(t *testing.T) {
	const text = `// A machine.
S$1 = a.T + ?"phil.0.get".S$1 + {a.S$1 | "odd + name".U} // a remark
T = 0
"(A, B)" = 0.T
# the end
//@ format 1
//@ alphabet x y
//@ end T
//@ error U
//@ at T 120.5 -40
`
	tree, faults := Parse(source.New("f", text))
	if faults != nil || tree.String() != text {
		t.Errorf("got %v\n%s", faults, tree)
	}
	if got := tree.Processes[0].Terms[1]; !got.Maybe || got.Options[0].Action != "phil.0.get" || got.Options[0].Target != "S$1" {
		t.Errorf("got %+v", got)
	}
}

func TestSpacingIsFree(t *testing.T) {
	tree, faults := Parse(source.New("f", "\n\u00a0 (A, B)=?a . T+{ a.T|b.(A, B) }\t\n\n"))
	if want := `"(A, B)" = ?a.T + {a.T | b."(A, B)"}` + "\n"; faults != nil || tree.String() != want {
		t.Errorf("got %v, %s", faults, tree)
	}
}

func TestEveryFaultyLineIsReportedAtItsPlace(t *testing.T) {
	_, faults := Parse(source.New("f", "S = a.T\nT a.S\nU = a\nV = {a.S | b.S\nS = 0\nW = a?.S\nX = a.S b.S\n//@ format 3\nY =\n"))
	want := []string{"f:2:3: error: expected =", "f:3:6: error: expected a full stop", "f:4:15: error: expected | or }", "f:5:1: error: S is already defined on line 1",
		"f:6:6: error: expected a full stop", "f:7:9: error: expected +", "f:8:13: error: this file is in a newer format", "f:9:4: error: expected a transition"}
	if len(faults) != len(want) {
		t.Fatalf("got %v", faults)
	}
	for i, fault := range faults {
		if !strings.HasPrefix(fault.Error(), want[i]) {
			t.Errorf("got %v, want %s", fault, want[i])
		}
	}
}

func FuzzPrintedTextReadsBack(f *testing.F) {
	for _, seed := range []string{"S = a.T + ?b.S + {a.S | c.U}", "S = 0\n//@ at S 1 2", `"a b" = "x.".")("`, "//@ end\n#", "S = ?0.0 + 0", "//@at", "//@ end T +",
		"S = a.?b.{c.d.S | e.S_1}", "S = a.b.S\n//@ steps", `S = "a.?".b.S // c.{`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		tree, _ := Parse(source.Decode("f", data))
		printed := tree.String()
		if again, faults := Parse(source.New("f", printed)); faults != nil || again.String() != printed {
			t.Errorf("%q read back as %q, %v", printed, again, faults)
		}
	})
}
