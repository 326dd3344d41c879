package aut

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	"mayhap/core/mts/mtstest"
	"mayhap/lang/source"
)

func read(t *testing.T, hidden Hidden, text string) string {
	m, err := ReadSystem(WithHidden(t.Context(), hidden), source.New("f", text))
	if err != nil {
		return err.Error()
	}
	return mtstest.Format(m)
}

func TestLabelsMeanWhatTheirToolsMean(t *testing.T) {
	const onlyI, both = "des (0,2,2)\n(0,i,1)\n(1,a,0)", "des (0,2,2)\n(0,i,1)\n(1,\"tau\",0)"
	for _, c := range []struct {
		hidden     Hidden
		text, want string
	}{
		{Guess, onlyI, "0 tau 1; 1 a 0"},
		{CADP, onlyI, "0 tau 1; 1 a 0"},
		{MCRL2, onlyI, "0 i 1; 1 a 0"},
		{Guess, both, "0 i 1; 1 tau 0"},
		{MCRL2, both, "0 i 1; 1 tau 0"},
		{CADP, both, "0 tau 1; 1 tau_ 0"},
		{CADP, "des (0,2,1)\n(0,tau,0)\n(0,tau_,0)", "f: error: with i as the hidden label the action tau is read as tau_"},
		{Guess, "des(0,2,1)\n(0,a,-1)\n(0,b,0)", "0 a -1; 0 b 0"},
		{Guess, "des(0,2,1)\n(0,\"put(1|2) | get\",0)\n(0,get|put(1|2),0)", "0 get|put(1|2) 0"},
		{Guess, "des(0,2,1)\n(0,\"b||a\",0)\n(0,\"G !\"y|x\"\",0)", `0 b||a 0; 0 G !"y|x" 0`},
		{Guess, "des(0,1,2)\n(0,flip,0 1/3 1)", "f:2:1: error: this is a probabilistic model"},
		{Guess, "des(0 1/2 1,0,2)", "f:1:1: error: this is a probabilistic model"},
	} {
		got := read(t, c.hidden, c.text)
		if got != c.want && (!strings.Contains(c.want, "error") || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%q with %q hidden: got %s, want %s", c.text, c.hidden, got, c.want)
		}
	}
}

func withActions(actions ...string) *mts.System {
	b := mts.NewBuilder()
	for _, action := range actions {
		b.Add(0, mts.Required(b.Label(action), 0))
	}
	return b.Build(0)
}

func TestWhatIsWritten(t *testing.T) {
	for _, c := range []struct {
		hidden Hidden
		m      *mts.System
		want   string
		warns  bool
	}{
		{Guess, withActions("tau", "i"), "des (0, 2, 1)\n(0, \"tau\", 0)\n(0, \"i\", 0)\n", false},
		{CADP, withActions("tau"), "des (0, 1, 1)\n(0, \"i\", 0)\n", false},
		{MCRL2, withActions("i"), "des (0, 1, 1)\n(0, \"i\", 0)\n", true},
		{Guess, mtstest.Parse("0 a -1"), "des (0, 1, 1)\n(0, \"a\", -1)\n", true},
		{Guess, withActions(`say("hi")`), "des (0, 1, 1)\n(0, say(\"hi\"), 0)\n", false},
		{Guess, withActions(`say "hi"`), "des (0, 1, 1)\n(0, \"say 'hi'\", 0)\n", true},
		{Guess, withActions("i"), "", true},
		{CADP, withActions("tau", "i"), "", false},
		{Guess, withActions("a|b", "b|a"), "", true},
		{Guess, withActions(`"a"`, `'a'`), "", true},
	} {
		var text strings.Builder
		err := Write(WithHidden(t.Context(), c.hidden), &text, "M", c.m)
		if text.String() != c.want || (err != nil) != (c.want == "") || (Losses(c.m) != nil) != c.warns {
			t.Errorf("%s: wrote %q, %v, %v; want %q", mtstest.Format(c.m), &text, err, Losses(c.m), c.want)
		}
		if err == nil && !c.warns && read(t, c.hidden, c.want) != mtstest.Format(c.m) {
			t.Errorf("%q reads back as %s", c.want, read(t, c.hidden, c.want))
		}
	}
}

// The first release wrote ERROR as a last state with no moves, and read that as a deadlock.
func TestAnExportOfTheFirstReleaseOpensAsItDid(t *testing.T) {
	text, err := os.ReadFile("testdata/exported-1.aut")
	const want = "0 lock 1; 0 quit 2; 1 tau 3; 1 lock 4; 3 unlock 0"
	if got := read(t, Guess, string(text)); err != nil || got != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

// inBlocks reads a text in blocks of some size, and holds the outcome against that of reading line by line.
func inBlocks(t rapid.TB, text string, size, workers int) (ordinary bool) {
	ctx, done := budget.Start(context.Background(), budget.Limits{Workers: workers})
	defer done()
	got, err := assemble(ctx, "f", func(a *assembler) (*mts.System, error) {
		return a.readBlocks(budget.From(ctx), io.NewSectionReader(strings.NewReader(text), 0, int64(len(text))), size)
	})
	if errors.Is(err, ErrUnusual) {
		return false
	}
	// Line ends make no difference, but may shorten the text to less than its number of states.
	padded := text + strings.Repeat(" ", len(text))
	want, wantErr := readByLine(ctx, source.Decode("f", []byte(padded)))
	if err != nil || wantErr != nil || mtstest.Format(got) != mtstest.Format(want) || got.NumStates() != want.NumStates() ||
		!reflect.DeepEqual(got.Alphabet(), want.Alphabet()) {
		t.Fatalf("%q: in blocks %v, %v; by line %v, %v", text, got, err, want, wantErr)
	}
	return true
}

func TestBlocksAgreeWithLines(t *testing.T) {
	labels := []string{"a", `"a"`, "i", "tau", `"x, (y)"`, "b|a", "a|b", "é", "1"}
	rapid.Check(t, func(t *rapid.T) {
		space := func() string { return rapid.SampledFrom([]string{"", " ", "\t"}).Draw(t, "space") }
		lines := rapid.IntRange(0, 30).Draw(t, "lines")
		text := fmt.Sprintf("des (%d, %d, 12)\n", rapid.IntRange(-1, 11).Draw(t, "initial"), lines)
		for range lines {
			text += fmt.Sprint("(", space(), rapid.IntRange(0, 11).Draw(t, "from"), space(), ",", space(),
				rapid.SampledFrom(labels).Draw(t, "label"), ",", space(), rapid.IntRange(-1, 11).Draw(t, "to"), space(), ")",
				rapid.SampledFrom([]string{"\n", "\r\n", " \n\n"}).Draw(t, "end"))
		}
		if !inBlocks(t, text, rapid.IntRange(40, 200).Draw(t, "size"), rapid.IntRange(1, 4).Draw(t, "workers")) {
			t.Fatalf("%q was not read in blocks", text)
		}
	})
}

func FuzzBlocksAgreeWithLines(f *testing.F) {
	for _, seed := range []string{
		"des (0, 2, 2)\n(0, \"a, b\", 1)\n(1, i, -1)", "des(0,1,2)\n(0,a,2)", "des(0,1,2)\n(0,\xe9,1)", "des(0,0,2)\r(0,a,1)",
		"des(0,1,2)\n(0,a,-01)", "des(0,1,2)\n(0,1)    ", "des(0,2,2)\n(0,a,1)\r(0,a,1)", "des(0,1,2)\n(18446744073709551616,a,1)",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { inBlocks(t, text, 32, 2) })
}
