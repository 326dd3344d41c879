package front_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/exchange"
	"mayhap/core/front"
	"mayhap/core/front/aut"
	"mayhap/core/front/dmts"
	"mayhap/core/front/dot"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func awkwardNames() []string {
	return []string{"phil.0.get", `say "hi", (twice)`, `=back\slash`, "bañarse", "0", "a..b", "x//y"}
}

func sameAlphabet(a, b *mts.System) bool {
	return slices.Equal(slices.Sorted(slices.Values(a.Alphabet())), slices.Sorted(slices.Values(b.Alphabet())))
}

func TestDMTSLosesNothing(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{Alphabet: awkwardNames(), Maybe: true, Choices: true, Tau: true, Error: true, End: true}).Draw(t, "model")
		var text strings.Builder
		if err := dmts.Write(ctx, &text, rapid.SampledFrom([]string{"M", "S1", "ERROR", "P(1, 2)"}).Draw(t, "name"), m); err != nil {
			t.Fatal(err)
		}
		doc, _ := dmts.Read(ctx, source.New("f", text.String()), front.Options{})
		read, err := doc.Model(ctx, doc.DefaultTarget())
		if err != nil {
			t.Fatalf("%v in\n%s", err, &text)
		}
		back := read.Network.Components[0].System
		if !mtstest.Equivalent(m, back) || back.NumTransitions() != m.NumTransitions() || !sameAlphabet(m, back) {
			t.Fatalf("%s came back as %s from\n%s", mtstest.Format(m), mtstest.Format(back), &text)
		}
	})
}

func TestAUTReadsBackOrWarns(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		m := mtstest.Systems(mtstest.Shape{Alphabet: awkwardNames()[1:3], Tau: true, Error: true, End: true}).Draw(t, "model")
		var text strings.Builder
		warnings, err := aut.Losses(m), aut.Write(ctx, &text, "M", m)
		back, readErr := aut.ReadSystem(ctx, source.New("f", text.String()))
		if err != nil || readErr != nil {
			t.Fatal(err, readErr)
		}
		if same := mtstest.Equivalent(m, back) && sameAlphabet(m, back); !m.HasError() && same != (warnings == nil) || !same && len(warnings) == 1 && m.HasError() {
			t.Fatalf("%s came back as %s with warnings %v", mtstest.Format(m), mtstest.Format(back), warnings)
		}
	})
}

func TestAUTRefusesWhatItCannotHold(t *testing.T) {
	for _, model := range []string{"0 a? 0", "0 a 0 | b 0", "0 i 0"} {
		var text bytes.Buffer
		err := aut.Write(t.Context(), &text, "M", mtstest.Parse(model))
		if _, ok := errors.AsType[source.Diagnostics](err); !ok || text.Len() > 0 {
			t.Errorf("%s gave %v and %q", model, err, &text)
		}
	}
}

func TestAUTAsOtherToolsWriteIt(t *testing.T) {
	m, err := aut.ReadSystem(t.Context(), source.New("f", "des(1,4,900000000)   \n\n(1,\"send(1, [2])\",899999999)\n( 899999999 , i , 1 )\n(1, \"i\", 1)\n(1, GATE !1, 1)"))
	if want := "0 tau 0; 0 send(1, [2]) 1; 0 GATE !1 0; 1 tau 0"; err != nil || mtstest.Format(m) != want {
		t.Errorf("got %v, %v", m, err)
	}
}

func TestFaultyAUTIsRefusedAtItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "f:1:1: error: an .aut file starts with des",
		"des (0, 0, 4000000000)":        "f:1:1: error: this is past the limit of 1,000,000,000 states",
		"des (0, 2, 2)\n(0, a, 1)":      "f:1:1: error: the header promises 2 transitions, and the file has 1",
		"des (0, 1, 2)\n\n  (0, a, 2)":  "f:3:3: error: there is no state 2",
		"des (0, 1, 2)\n(0, \"a, 1)":    "f:2:1: error: the label's quotation is not closed",
		"des (0, 1, 2)\n(-1, \"a\", 1)": "f:2:1: error: expected a whole number",
	} {
		if _, err := aut.ReadSystem(t.Context(), source.New("f", text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTextStaysTextInDOT(t *testing.T) {
	var text strings.Builder
	m := mtstest.Parse("0 x? -1; 0 a 0 | b 0").Rename(func(name string) []string {
		return []string{strings.ReplaceAll(name, "x", `"];x[\N&lt;`)}
	})
	if err := dot.Write(t.Context(), &text, `M"`, m); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`digraph "M\"" {`, `0 -> -1 [label="\"];x[\\N&amp;lt;?", style=dashed];`, `fork_0_0 -> 0 [label="b"];`} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("no %s in\n%s", want, &text)
		}
	}
}

func TestJSON(t *testing.T) {
	var text strings.Builder
	err := exchange.WriteJSON(t.Context(), &text, "M", mtstest.Parse(`0 b" 1 | a 2; 1 tau -1; end 2`))
	want := `{"target":"M","states":3,"transition_count":3,"initial":0,"alphabet":["a","b\""],"transitions":[[0,"b\"?",1],[0,"a?",2],[1,"tau",-1]],` +
		`"maybe":[0,1],"choices":[{"from":0,"options":[["b\"",1],["a",2]]}],"ends":[2]}` + "\n"
	if err != nil || text.String() != want {
		t.Errorf("got %s, %v", &text, err)
	}
}

func FuzzReaders(f *testing.F) {
	for _, seed := range []string{"des (0, 1, 2)\n(0, \"a\", 1)", "des (5, 0, 9)", "S = {a.E | b.T}\n//@ error E\n//@ end T", "S = a.S\n//@ error S", "//@ end S"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file := source.Decode("f", data)
		if m, err := aut.ReadSystem(t.Context(), file); err == nil && m.NumStates() > len(file.Text) {
			t.Errorf("%d states from %d bytes", m.NumStates(), len(file.Text))
		}
		doc, _ := dmts.Read(t.Context(), file, front.Options{})
		faults, _ := doc.Diagnostics(t.Context())
		for _, d := range doc.Entries() {
			if _, err := doc.Model(t.Context(), d.Name); err != nil && faults.Err() == nil {
				t.Errorf("%s is defined and has no model", d.Name)
			}
		}
	})
}
