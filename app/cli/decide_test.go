package cli

import (
	"os"
	"strings"
	"testing"
)

const kioskModel = `KIOSK = (coin -> (tea? -> KIOSK | soup? -> mop -> KIOSK)).
assert Dry = []!mop
`

func TestDecideGivesEachVerdictItsStatus(t *testing.T) {
	piped(t, kioskModel, "decide", "-").want(t, statusTrue, "✓ decide: true", "reject coin -> soup\n", "accept coin -> tea\n")
	piped(t, kioskModel, "decide", "-", "--assert", "Dry", "--json").want(t, statusTrue,
		`"decisions":[{"accept":false,"trace":["coin","soup"],"text":"reject coin -> soup"}]`)
	piped(t, kioskModel, "decide", "-", "--assert", "Dry", "--ltl", "G !tea").want(t, statusFalse, "Dry and G !tea together")
	piped(t, kioskModel, "decide", "-", "--ltl", "G F tea", "--ltl", "G F soup").want(t, statusMaybe,
		"needs memory of the past", "An implementation that has the property")
	piped(t, kioskModel, "decide", "-", "--assert", "Wet").want(t, statusBadInput, "Wet")
	piped(t, "P = (a -> P). Q = STOP+{a}. ||M = (P ++ Q).", "decide", "-").want(t, statusFalse)
}

func TestDecideWritesAFileThatPasses(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("out", 0o777); err != nil {
		t.Fatal(err)
	}
	fileWith(t, "kiosk.lts", strings.ReplaceAll(kioskModel, "\n", "\r\n"))
	fileWith(t, "gate.dmts", "Gate = pay.Open\nOpen = {pass.Gate | jam.Stuck}\n")
	fileWith(t, "station.lts", "import GATE = \"gate.dmts\"\n")
	for _, c := range []struct{ model, output, holds string }{
		{"kiosk.lts", "a.lts", "[]!mop\r\n\r\n||KIOSK_DECIDED = (KIOSK) decide {\r\n"},
		{"a.lts", "again.lts", "||KIOSK_DECIDED2 = (KIOSK_DECIDED) decide {}."},
		{"gate.dmts", "b.dmts", "Open = pass.Gate\n"},
		{"gate.dmts", "out/c.lts", `import Gate = "../gate.dmts:Gate"`},
		{"station.lts", "out/d.lts", `import GATE = "../gate.dmts"`},
	} {
		piped(t, "", "decide", c.model, "-o", c.output).want(t, statusTrue, "Wrote "+c.output)
		piped(t, "", "check", c.output).want(t, statusTrue)
		if text, _ := os.ReadFile(c.output); !strings.Contains(string(text), c.holds) {
			t.Errorf("%s holds %q", c.output, text)
		}
	}
	piped(t, "", "decide", "kiosk.lts", "-o", "e.dmts").want(t, statusBadInput, "needs an FSP file")
	piped(t, "", "decide", "kiosk.lts", "--ltl", "G !coin", "-o", "f.lts").want(t, statusFalse, "not written")
	if _, err := os.Stat("f.lts"); err == nil {
		t.Error("a false verdict has written a file")
	}
}

func TestADecisionThatDoesNotFitSpoilsOnlyItsTarget(t *testing.T) {
	const text = kioskModel + "||A = (KIOSK) decide { reject coin }.\n||B = (KIOSK) decide { accept tea }."
	piped(t, text, "compose", "-:B", "--json").want(t, statusBadInput, `"errors":[{"file":"-","line":4,`)
	piped(t, text, "compose", "-:KIOSK").want(t, statusTrue)
	piped(t, text, "list", "-").want(t, statusBadInput, "-:3:", "-:4:")
}
