package window

import (
	"testing"

	"mayhap/app/features"
)

func TestAssertionsAreCheckedFromTheMenuAndAskedAgain(t *testing.T) {
	d := newDesk(t, features.Temporal)
	d.openFile("partial.lts", "P = (a -> Q | b -> P), Q = (a? -> Q).\nassert OnlyB = []b\n")
	d.menu("Assert OnlyB")
	d.see("OnlyB may be violated")
	d.tap("Check thoroughly")
	d.see("OnlyB is violated", "Open violating")

	d.openFile("coin.lts", "P = (heads -> P | tails -> P).\nassert Heads = []<>heads\n")
	d.menu("Assert Heads")
	d.see("Heads holds")
	d.tap("Without fair choice")
	d.see("Heads is violated", "tails")

	d.menu("Never assumed")
	d.menu("Thorough: exact, with witnesses")
	if options := d.Options(); options.Fair == nil || *options.Fair || options.Semantics != "thorough" {
		t.Errorf("the options are %+v", options)
	}
}

func TestButtonsActOnTheChosenResult(t *testing.T) {
	d := newDesk(t, features.Temporal)
	d.openFile("coin.lts", "P = (heads -> P | tails -> P).\nassert Heads = []<>heads\nassert NoTails = []!tails\n")
	d.tap("Check all")
	d.see("NoTails is violated")
	d.seeNo("Without fair choice")
	if !d.offers("Automaton") {
		t.Error("the failed assertion has no Automaton button")
	}
	d.tap("Safety")
	d.seeNo("Without fair choice")
	if d.offers("Automaton") {
		t.Error("safety has an Automaton button")
	}
	d.tap("Heads")
	d.tap("Without fair choice")
	d.see("Heads is violated")
}

func TestFairChoiceAndDeadlocksOnPartialModels(t *testing.T) {
	d := newDesk(t, features.Temporal)
	d.openFile("fair.lts", "Y = (a -> Y | b -> Y | c? -> Y).\nassert OftenB = []<>b\n")
	d.menu("Assert OftenB")
	d.see("OftenB is violated")
	d.tap("With fair choice")
	d.see("OftenB holds")

	d.openFile("stops.lts", "M = (coin -> (coffee -> STOP | tea? -> STOP)).\nassert NoTea = []!tea\n")
	d.menu("Assert NoTea")
	d.tap("Count deadlocks too")
	d.see("NoTea may be violated")

	d.menu("Always assumed")
	d.menu("Thorough, counting deadlocks too")
	if options := d.Options(); options.Fair == nil || !*options.Fair || options.Semantics != "thorough-all" {
		t.Errorf("the options are %+v", options)
	}
}
