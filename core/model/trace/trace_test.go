package trace

import (
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/model/evidence"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func read(text string) (*evidence.Run, error) {
	return Read(source.Decode("t.trace", []byte(text)))
}

func write(t rapid.TB, model string, run *evidence.Run) string {
	var text strings.Builder
	if err := Write(&text, model, run); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// The fixture is what users have on disk. A new format gets a new fixture, and this one must still be read.
func TestVersion1IsReadAndWritten(t *testing.T) {
	data, err := os.ReadFile("testdata/version1.trace")
	if err != nil {
		t.Fatal(err)
	}
	want := &evidence.Run{
		Prefix: []evidence.Step{{Action: "on", Locals: []mts.State{1, 0}}},
		Cycle:  []evidence.Step{{Action: "alarm", Maybe: true, Locals: []mts.State{2, 0}}, {Action: "reset all", Hidden: true, Locals: []mts.State{1, 0}}},
	}
	text := source.Decode("", data).Text
	for name, form := range map[string]string{
		"as saved":    text,
		"BOM, CRLF":   "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":          strings.ReplaceAll(text, "\n", "\r"),
		"blank lines": "\n" + strings.ReplaceAll(text, "\n", " \n\n\t"),
		"a title":     "# The alarm never stops\n" + text,
	} {
		if run, err := read(form); err != nil || !reflect.DeepEqual(run, want) {
			t.Errorf("%s: got %+v (%v)", name, run, err)
		}
	}
	if got := write(t, "PUMP", want); got != text {
		t.Errorf("wrote\n%s", got)
	}
}

func TestAnyRunIsReadBack(t *testing.T) {
	step := rapid.Custom(func(t *rapid.T) evidence.Step {
		s := evidence.Step{
			Action: rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"# cycle", `"`, `a\`, "hidden", "@1", "a?", "=1+1", "a\u00a0b"})).Draw(t, "action"),
			Hidden: rapid.Bool().Draw(t, "hidden"), Maybe: rapid.Bool().Draw(t, "maybe"),
		}
		for _, local := range rapid.SliceOf(rapid.IntRange(-1, 99)).Draw(t, "locals") {
			s.Locals = append(s.Locals, mts.State(local))
		}
		return s
	})
	rapid.Check(t, func(t *rapid.T) {
		run := &evidence.Run{}
		run.Prefix = append(run.Prefix, rapid.SliceOf(step).Draw(t, "prefix")...)
		run.Cycle = append(run.Cycle, rapid.SliceOf(step).Draw(t, "cycle")...)
		text := write(t, rapid.String().Draw(t, "model"), run)
		if got, err := read(text); err != nil || !reflect.DeepEqual(got, run) {
			t.Fatalf("%s gave %+v (%v)", text, got, err)
		}
	})
}

func TestAPlainLogHasAnActionOnEachLine(t *testing.T) {
	run, err := read("# a comment\nsend(1, 2)\n  alarm?\ntau\n")
	want := []evidence.Step{{Action: "send(1, 2)"}, {Action: "alarm", Maybe: true}, {Action: "tau", Hidden: true}}
	if err != nil || !reflect.DeepEqual(run.Prefix, want) {
		t.Errorf("got %+v (%v)", run, err)
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	const header = "# mayhap trace 1\n"
	for _, c := range []struct {
		text, message string
		line          int
	}{
		{"", "no trace in this file", 1},
		{"# mayhap trace 2\na\n", "newer format", 1},
		{"# mayhap trace\n", "expected the version", 1},
		{header + "a\n# cycle\nb\n# cycle\n", "only one cycle", 5},
		{header + "\"a\n", "not closed", 2},
		{header + "a\nreset all\n", "in quotes", 3},
		{header + "a @1,x\n", "states of the parts", 2},
		{header + "a @99999999999\n", "states of the parts", 2},
	} {
		_, err := read(c.text)
		if faults, ok := errors.AsType[source.Diagnostics](err); !ok || faults[0].Line != c.line || !strings.Contains(faults[0].Message, c.message) {
			t.Errorf("%q gave %v", c.text, err)
		}
	}
}

func FuzzReadTrace(f *testing.F) {
	for _, seed := range []string{"", "a\nb?\n", "# mayhap trace 1\n\"a b\" hidden maybe @1,-1\n# cycle\nb\n", "# mayhap trace 1\n\"\n@\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		run, err := read(text)
		if err != nil {
			return
		}
		if again, err := read(write(t, "M", run)); err != nil || !reflect.DeepEqual(again, run) {
			t.Errorf("%+v came back as %+v (%v)", run, again, err)
		}
	})
}
