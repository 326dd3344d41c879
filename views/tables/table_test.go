package tables

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"mayhap/views/host"
	"mayhap/views/host/hosttest"
)

func open(t *testing.T, id host.PaneID, name, text string) (*hosttest.Host, *Table) {
	h := hosttest.New(t)
	table, alphabet := Install(h)
	if id == "alphabet" {
		table = alphabet
	}
	h.OpenText(name, text)
	h.ShowPane(id)
	h.Settle()
	return h, table
}

func lists(t *testing.T, table *Table, filter, want string) {
	t.Helper()
	table.filter.SetText("")
	test.Type(table.filter, filter)
	if got := fmt.Sprint(table.shown); got != want {
		t.Errorf("%q leaves %s", filter, got)
	}
}

func TestTransitionsAreFilteredByWordsAndColumns(t *testing.T) {
	h, table := open(t, "transitions", "m.lts", "P = (get[1] -> put[10] -> P | drop? -> ERROR | h -> P)\\{h}.")
	h.Shows("4 transitions", "drop ERROR maybe", "required, hidden")
	lists(t, table, "PUT", "[[1 put.10 P required]]")
	lists(t, table, "action:1", "[[P get.1 1 required]]")
	lists(t, table, "from:p maybe", "[[P drop ERROR maybe]]")
	h.Shows("1 transition of 4")
	h.Current().Replace("P = (drop? -> P).")
	h.Shows("P drop P maybe", "1 transition of 1")
}

func TestTheAlphabetSaysWhoHasEachActionAndWhetherItHappens(t *testing.T) {
	_, table := open(t, "alphabet", "m.lts", "P = (a -> P | b -> P | c? -> P).\nQ = (a -> Q) + {b}.\n||S = (P || Q).")
	lists(t, table, "", "[[a P, Q 1 transition] [b P, Q never happens] [c P 1 maybe]]")
	lists(t, table, "use:never", "[[b P, Q never happens]]")
}

func TestALargeModelIsListedInPart(t *testing.T) {
	h, _ := open(t, "transitions", "m.lts", "P = C[0], C[i:0..2999] = (up -> C[(i+1)%3000]).")
	h.Shows("2,000 transitions; partial")
	h.Press("List more")
	h.Shows("3,000 transitions")
}

func TestACopiedLabelIsNoFormula(t *testing.T) {
	h, _ := open(t, "transitions", "m.dmts", `S = {"=1+1".S | b.S}`)
	h.Press("Copy")
	if got := fyne.CurrentApp().Clipboard().Content(); got != "S\t'=1+1\tS\tfork 1\nS\tb\tS\tfork 1\n" {
		t.Errorf("copied %q", got)
	}
}
