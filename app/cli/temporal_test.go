package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const lampModel = `LAMP = (on -> off -> LAMP | wait -> LAMP | secret -> LAMP)\{secret}.
fluent Lit = <on, off>
assert Dark = []!Lit
assert Shines(N=1) = []<>(Lit && rigid N)
`

func TestTemporalChecks(t *testing.T) {
	check := func(args ...string) outcome { return piped(t, lampModel, append([]string{"check", "-"}, args...)...) }
	check("--assert", "Dark").want(t, statusFalse, "1  on  Lit")
	check("--assert", "Shines").want(t, statusTrue, "fair choice")
	check("--assert", "Shines(0)").want(t, statusFalse)
	check("--assert", "Shines", "--fair=false", "--json").want(t, statusFalse, `"fair":false`, `"cycle":["secret"]`)
	check("--assert", "Shine").want(t, statusBadInput, "did you mean Shines?")
	check("--ltl", "G(of -> F on)").want(t, statusTrue, "has no action of", "its trigger of never occurs")
	check("--ltl", "G !secret").want(t, statusFalse, "secret")
}

func TestFormulasOnOtherFormats(t *testing.T) {
	piped(t, "des (0,2,2)\n(0,\"put(1, 2)\",1)\n(1,GET,0)\n", "check", "-", "--ltl", `G("put(1, 2)" -> X GET)`).want(t, statusTrue)
	const choice = "S = {a.S | b.S}\n"
	piped(t, choice, "check", "-", "--ltl", "G F a", "--semantics", "thorough", "--json").want(t, statusMaybe, `"satisfying":`, `"violating":`)
}

func TestAnAutomatonThatBlowsUpStopsAtTheBudget(t *testing.T) {
	piped(t, lampModel, "check", "-", "--ltl", "!forall[i:1..40] <>a[i]", "--timeout", "50ms").want(t, statusStopped, "building an automaton")
}

func TestAutomatonCommand(t *testing.T) {
	piped(t, lampModel, "automaton", "-:Dark").want(t, statusTrue, "States: 1\n", `AP: 1 "Lit"`)
	piped(t, lampModel, "automaton", "-:Dark", "--negate", "--json").want(t, statusTrue, `"states":2`, `{"guard":"Lit","to":1}`)
	piped(t, lampModel, "automaton", "-:Lit", "--format", "aut").want(t, statusTrue, "des (0, 4, 2)")
	piped(t, "", "automaton", "--ltl", "a U b", "--format", "dot").want(t, statusTrue, "@accept")
	piped(t, lampModel, "automaton", "-").want(t, statusBadInput, "usage")
	path := filepath.Join(t.TempDir(), "lit.hoa")
	piped(t, lampModel, "automaton", "-", "--ltl", "F Lit", "-o", path).want(t, statusTrue, "written")
	if data, err := os.ReadFile(path); err != nil || !strings.HasPrefix(string(data), "HOA: v1\n") {
		t.Errorf("got %q (%v)", data, err)
	}
}
