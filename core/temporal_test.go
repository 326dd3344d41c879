package core_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core"
)

// asker puts questions to one model, and replays each run that comes back.
type asker struct {
	rapid.TB
	*core.Model
}

func documentOf(t rapid.TB, name, text string) *core.Document {
	doc, err := core.Parse(context.Background(), core.NewFile(name, text), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func askerOf(t rapid.TB, name, text string) asker {
	m, err := documentOf(t, name, text).Model(context.Background(), "")
	if err != nil {
		t.Fatal(err)
	}
	return asker{t, m}
}

func (a asker) result(check core.Check, options core.CheckOptions) core.Result {
	a.Helper()
	results, err := a.Check(context.Background(), []core.Check{check}, options)
	if err != nil {
		a.Fatalf("%s%s: %v", check.Name, check.Text, err)
	}
	if run := results[0].Run; run != nil {
		atlas, err := a.Atlas(context.Background())
		if err == nil {
			_, err = core.Replay(context.Background(), atlas, run)
		}
		if err != nil {
			a.Fatalf("%s%s: %v does not replay: %v", check.Name, check.Text, run, err)
		}
	}
	return results[0]
}

func (a asker) want(check core.Check, verdict core.Verdict, caveat core.Caveat, says string) core.Result {
	a.Helper()
	r := a.result(check, core.CheckOptions{})
	if r.Verdict != verdict || r.Caveat != caveat || !strings.Contains(r.Summary, says) {
		a.Errorf("%s%s: got %s, %q, %q; want %s, %q, %q",
			check.Name, check.Text, r.Verdict, r.Caveat, r.Summary, verdict, caveat, says)
	}
	return r
}

func (a asker) refuses(check core.Check, says string) {
	a.Helper()
	_, err := a.Check(context.Background(), []core.Check{check}, core.CheckOptions{})
	if err == nil || !strings.Contains(err.Error(), says) {
		a.Errorf("%s%s: got %v, want a refusal with %q", check.Name, check.Text, err, says)
	}
}

func (a asker) rules(text string) core.Check {
	return core.Check{Kind: core.RulesCheck, Rules: documentOf(a.TB, "rules.fvs", text)}
}

func (a asker) minimised() asker {
	small, err := a.Minimise(context.Background(), core.MinimiseOptions{})
	if err != nil {
		a.Fatal(err)
	}
	return asker{a.TB, small}
}

func ltlOf(text string) core.Check       { return core.Check{Kind: core.LTLCheck, Text: text} }
func muOf(text string) core.Check        { return core.Check{Kind: core.MuCheck, Text: text} }
func assertionOf(name string) core.Check { return core.Check{Kind: core.AssertionCheck, Name: name} }

const fusedLamp = `vars lit; fused; mended
	rules blow: lit, !mended -> !lit, fused; mend: fused -> !fused, mended; light: mended -> lit
	init lit`

func TestVariablesAreFluents(t *testing.T) {
	lamp := askerOf(t, "lamp.mc2", fusedLamp)
	lamp.want(ltlOf("G !fused"), core.False, "", "at step 1")
	lamp.want(ltlOf("lit && X (blow && !lit)"), core.True, "", "Every run")
	lamp.want(ltlOf("G !lit"), core.False, "", "in the initial state")
	lamp.want(ltlOf("F G lit"), core.True, "", "")
	lamp.want(ltlOf("G (lit && !mended -> X fused)"), core.True, "", "")
	lamp.want(ltlOf("lit"), core.True, core.FirstStepOnly, "holds in the initial state")
	lamp.want(muOf("AG [blw]false"), core.True, core.MissingAction, "did you mean blow?")
	lamp.want(ltlOf("G !fuzed"), core.True, core.MissingAction, "did you mean fused?")
	r := lamp.want(lamp.rules("rule Stays { when { p: lit } then { p < end without fused } }"), core.False, "", "at step 1")
	if !slices.Contains(r.Details, "It is not met: fused at step 1 is forbidden after lit in the initial state.") {
		t.Errorf("got %q", r.Details)
	}
	const marked = "ghosts g\nrule Mark { when { p: fused } then { q: g; p = q } }\nnever No { p: g }"
	lamp.want(lamp.rules(marked), core.False, "", "")

	row := askerOf(t, "row.mc2", "const N = 3 vars On[1..N] rules for i in 2..N: On[i-1], !On[i] -> On[i] init On[1]")
	row.want(ltlOf("G !On[N]"), core.False, "", "at step 2")
	row.want(ltlOf("G forall[i:2..N] (On[i] -> On[i-1])"), core.True, "", "")
	row.want(ltlOf("G F !On.1"), core.True, core.Vacuous, "stops")
	if r := row.result(ltlOf("G !On[N]"), core.CheckOptions{Semantics: core.ThoroughSemantics}); r.Caveat != core.Vacuous {
		t.Errorf("a model that must deadlock has no implementation, but got %+v", r)
	}
}

func TestADerivedModelRefusesTheVariablesThatItLost(t *testing.T) {
	small := askerOf(t, "lamp.mc2", fusedLamp).minimised()
	rule := small.rules("events fused\nnever F { p: fused }")
	for _, check := range []core.Check{ltlOf("G !fused"), muOf("AG !fused"), rule} {
		small.refuses(check, "fused is a variable of lamp.mc2")
	}
	small.want(ltlOf("X blow"), core.True, "", "")
}

func TestAnAutomatonReadsVariablesAsPropositions(t *testing.T) {
	a, err := documentOf(t, "lamp.mc2", fusedLamp).Automaton(t.Context(), "G (lit && mended)", false)
	if err != nil || a.NumEdges() != 1 || a.States[0].Edges[0].Guard != "lit && mended" {
		t.Errorf("got %+v, %v", a, err)
	}
}

func monitored(t *testing.T, rules, log string, options core.RuleOptions) string {
	set, err := documentOf(t, "rules.fvs", rules).Rules(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := set.Monitor(t.Context(), "", "log", strings.NewReader(log))
	if err != nil {
		return err.Error()
	}
	return outcome.Summary()
}

func TestMonitors(t *testing.T) {
	lamp := core.RuleOptions{Model: askerOf(t, "lamp.mc2", fusedLamp).Model}
	toggle := core.RuleOptions{Model: askerOf(t, "toggle.mc2", "vars a rules flip: a -> !a; flip: !a -> a init").Model}
	closed, closedLamp := core.RuleOptions{Closed: true}, core.RuleOptions{Model: lamp.Model, Closed: true}
	const marked = "events a, b\nghosts g\nrule Mark { when { x: b } then { y: g; x = y } }\nnever NoMark { x: g }"
	for _, c := range []struct {
		rules, log string
		options    core.RuleOptions
		want       string
	}{
		{"never Mended { p: mended }", "blow\nmend\n", lamp, "violated at step 2"},
		{"never Lit { p: lit }", "blow\n", lamp, "violated before any step"},
		{"never Twice { p: lit; q: fused; p < q }", "blow\n", closedLamp, "violated at step 1"},
		{"never A { p: a }", "flip\n", toggle, "the variable a cannot be told"},
		{"events a\nghosts g\nnever NoMark { x: g }", "a\n", closed, "satisfied"},
		{"events a\nghosts g\nnever NoMark { x: g }", "a\nodd\n", closed, "satisfied"},
		{marked, "a\n", closed, "open"},
		{marked, "a\nodd\n", closed, "violated at step 2"},
	} {
		if got := monitored(t, c.rules, c.log, c.options); !strings.Contains(got, c.want) {
			t.Errorf("%s on %q: got %s, want %s", c.rules, c.log, got, c.want)
		}
	}
}

// drawRuleSystem gives rules that may share a name, and if hidden is set may be hidden.
func drawRuleSystem(t *rapid.T, hidden bool) string {
	literals := func(name string) string {
		var all []string
		for _, v := range []string{"p", "q", "r"} {
			if literal := rapid.SampledFrom([]string{"", v, "!" + v}).Draw(t, name); literal != "" {
				all = append(all, literal)
			}
		}
		return strings.Join(all, ", ")
	}
	labels := []string{"", "a:", "a:", "b:"}
	if hidden {
		labels = append(labels, "tau:", "tau:")
	}
	var rules []string
	for range rapid.IntRange(1, 7).Draw(t, "rules") {
		effect := literals("effect")
		if effect == "" {
			effect = "r"
		}
		rules = append(rules, fmt.Sprintf("%s %s -> %s", rapid.SampledFrom(labels).Draw(t, "label"), literals("guard"), effect))
	}
	return fmt.Sprintf("vars p; q; r rules %s init %s", strings.Join(rules, "; "), literals("init"))
}

func TestLinearTimeAgreesWithTheMuCalculusOnRuleSystems(t *testing.T) {
	// A run that stops owes nothing more, so liveness is a least fixpoint of [], and not AF.
	const staysUnfairly, staysFairly = "(nu X. !q & <>X)", "AG (!q & <>true)"
	const response = "rule R { when { x: p && !q } then { y: q; x < y } }"
	rapid.Check(t, func(t *rapid.T) {
		hidden, fair := rapid.Bool().Draw(t, "hidden"), rapid.Bool().Draw(t, "fair")
		m := askerOf(t, "model.mc2", drawRuleSystem(t, hidden))
		responds := "!EF (p & " + staysUnfairly + ")"
		if fair {
			responds = "!EF (p & E[!q U " + staysFairly + "])"
		}
		twins := map[string][]core.Check{
			"AG !(p & q)":           {ltlOf("G !(p && q)"), m.rules("never N { x: p && q }")},
			"nu X. q | p & []X":     {ltlOf("p W q")},
			"AG (p -> AG (p | !r))": {ltlOf("G (p -> G (p || !r))"), m.rules("never N { x: p; y: r && !p; x < y }")},
			"AG [b]q":               {ltlOf("G (b -> q)")},
			responds:                {ltlOf("G (p -> F q)"), m.rules(response)},
		}
		if !hidden {
			twins["p -> [][a]q"] = []core.Check{ltlOf("p -> X X (a -> q)")}
		}
		options := core.CheckOptions{Fair: &fair}
		if m.result(muOf("AG <>true"), core.CheckOptions{}).Verdict == core.True && rapid.Bool().Draw(t, "thorough") {
			options.Semantics = core.ThoroughSemantics
		}
		for formula, checks := range twins {
			want := m.result(muOf(formula), core.CheckOptions{Engine: core.Explicit}).Verdict
			for _, check := range checks {
				if got := m.result(check, options).Verdict; got != want {
					t.Fatalf("%s %s is %s, but %s is %s", check.Kind, check.Text, got, formula, want)
				}
			}
		}
	})
}

const hiddenOven = `OVEN = (load -> warm -> bake -> (burn? -> unload -> OVEN | unload -> OVEN)).
	||KITCHEN = (OVEN) @ {load, unload}.
	fluent Hot = <bake, unload>
	assert NeverBurns = []!burn`

func TestAPropertySeesTheHiddenActionsThatItNames(t *testing.T) {
	kitchen := askerOf(t, "oven.lts", hiddenOven)
	kitchen.want(ltlOf("G (load -> X bake)"), core.True, "", "")
	kitchen.want(ltlOf("G (load -> X unload)"), core.True, "", "")
	kitchen.want(ltlOf("G !Hot"), core.False, "", "")
	const bakes = "events bake\nnever Bakes { x: bake }"
	var trace strings.Builder
	if err := core.WriteTrace(&trace, "KITCHEN", kitchen.want(kitchen.rules(bakes), core.False, "", "").Run); err != nil {
		t.Fatal(err)
	}
	if got := monitored(t, bakes, trace.String(), core.RuleOptions{}); !strings.HasPrefix(got, "violated") {
		t.Errorf("the monitor finds the counterexample %s", got)
	}
	kitchen.want(kitchen.rules("never Heats { x: Hot }"), core.False, "", "")
	for _, engine := range []core.Engine{core.Explicit, core.Symbolic} {
		for formula, want := range map[string]core.Verdict{
			"AG [bake]false": core.False, "AG [burn]false": core.Maybe,
			"<<load>><bake>true & <load><tau><tau><unload>true": core.True,
		} {
			if r := kitchen.result(muOf(formula), core.CheckOptions{Engine: engine}); r.Verdict != want || r.Caveat != "" {
				t.Errorf("%s, %s: got %+v, want %s", formula, engine, r, want)
			}
		}
	}
	r := kitchen.want(assertionOf("NeverBurns"), core.Maybe, "", "")
	if last := r.Run.Prefix[len(r.Run.Prefix)-1]; last.Action != "burn" || !last.Hidden || len(r.Deciding) != 1 {
		t.Fatalf("got %+v", r)
	}
	kitchen.minimised().refuses(assertionOf("NeverBurns"), "burn")
}

func TestModalitiesKnowTheNamesOfTheHiddenAction(t *testing.T) {
	bell := askerOf(t, "bell.aut", "des (0,2,2)\n(0,\"i\",1)\n(1,\"ring\",0)\n")
	for formula, want := range map[string]bool{
		"<i><ring>true": true, "[i]false": false, "<<i>><ring>true": true, "<!i>true": false,
		"nu X. [true]X && <true>true": true, "[true]false": false, "<!true>true": false, "<{ring, true}>true": true,
	} {
		for _, engine := range []core.Engine{core.Explicit, core.Symbolic} {
			r := bell.result(muOf(formula), core.CheckOptions{Engine: engine})
			if (r.Verdict == core.True) != want || len(r.Warnings) > 0 {
				t.Errorf("%s, %s: got %+v", formula, engine, r)
			}
		}
	}
}

func TestAConstraintHasItsOwnPositions(t *testing.T) {
	desk := askerOf(t, "desk.lts", `DESK = (ask -> nap -> reply -> DESK).
		assert Prompt = [](ask -> X reply) + {nap}
		ltl_property LOOSE = [](ask -> X reply)
		ltl_property STRICT = Prompt
		assert ViaLoose = LOOSE && []<>nap
		assert ViaStrict = Prompt || STRICT`)
	for name, want := range map[string]core.Verdict{
		"Prompt": core.False, "LOOSE": core.True, "STRICT": core.False, "ViaLoose": core.True, "ViaStrict": core.False,
	} {
		desk.want(assertionOf(name), want, "", "")
	}
	strict, err := desk.Document().Model(t.Context(), "STRICT")
	if err != nil || !slices.Contains(strict.Alphabet(), "nap") {
		t.Errorf("STRICT lacks the alphabet of Prompt: %v", err)
	}
}

func TestCaveats(t *testing.T) {
	m := askerOf(t, "m.lts", "M = (pressStart -> pressStop -> M) + {idle}. fluent Begun = <pressStart, never>")
	m.want(ltlOf("[](pressStart -> <>presStop)"), core.False, core.MissingAction, "did you mean pressStop?")
	m.want(muOf("AG [presStop]false"), core.True, core.MissingAction, "did you mean pressStop?")
	m.want(m.rules("events presStop\nnever N { x: presStop }"), core.True, core.MissingAction, "did you mean pressStop?")
	const byFluent = "events presStop, idle\nfluent Off = <presStop, idle>\nnever N { x: Off }"
	m.want(m.rules(byFluent), core.True, core.MissingAction, "presStop")
	m.want(ltlOf("[]Begun"), core.True, "", "")
	m.want(ltlOf("[](idle -> <>pressStop)"), core.True, core.Vacuous, "its trigger idle never occurs")
	m.want(ltlOf("[](idle -> <>pressStop) && []<>pressStart"), core.True, "", "")
	const idleRule = "events idle, pressStop\nrule R { when { x: idle } then { y: pressStop; x < y } }"
	m.want(m.rules(idleRule), core.True, core.Vacuous, "idle")
	m.want(ltlOf("pressStart"), core.True, core.FirstStepOnly, "holds at the first step")
	m.want(ltlOf("pressStop"), core.False, core.FirstStepOnly, "fails at the first step")

	stopping := askerOf(t, "m.lts", "M = (a -> M | b -> STOP) + {c}.")
	stopping.want(ltlOf("<>c"), core.True, core.Vacuous, "stops")
	stopping.want(ltlOf("[]!c"), core.True, "", "")
	doomed := askerOf(t, "m.lts", "M = (a -> STOP | b? -> M).")
	doomed.want(ltlOf("[]!a"), core.True, core.Vacuous, "no deadlock-free implementation")
}

func TestSharedFormulasAreNotUnfolded(t *testing.T) {
	for _, shape := range []string{"@ && @", "(@ -> @) && @", "X @ && []@", "<>@ || X @"} {
		text := "M = (a -> M). fluent On = <a, never> assert A0 = On\n"
		for i := 1; i <= 40; i++ {
			text += fmt.Sprintf("assert A%d = %s\n", i, strings.ReplaceAll(shape, "@", fmt.Sprint("A", i-1)))
		}
		askerOf(t, "m.lts", text+"assert All = []A40").want(assertionOf("All"), core.True, "", "")
	}
}
