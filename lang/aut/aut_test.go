package aut

import (
	"slices"
	"strings"
	"testing"

	"mayhap/lang/source"
)

func read(text string) (*Reader, []Transition) {
	r := NewReader(source.New("x.aut", text))
	var all []Transition
	for t, ok := r.Next(); ok; t, ok = r.Next() {
		all = append(all, t)
	}
	return r, all
}

func TestASoundFileIsReadInOrder(t *testing.T) {
	r, got := read("\uFEFF\n des ( 1, 4 ,3 )\r\n(0, a, 1)\n\n  (1,\"send(1, 2)\",2) \n(2, \" \"x\" \", 0)\n(2,i,2)\x1A")
	want := []Transition{{0, "a", 1}, {1, "send(1, 2)", 2}, {2, ` "x" `, 0}, {2, "i", 2}}
	if !slices.Equal(got, want) || r.Diagnostics != nil {
		t.Errorf("got %v (%v), want %v", got, r.Diagnostics, want)
	}
	if h := r.Header; h.Initial != 1 || h.Transitions != 4 || h.States != 3 {
		t.Errorf("the header is %+v", h)
	}
}

func TestEachFaultIsReportedOnceAtItsLine(t *testing.T) {
	const header = "des (0, 1, 2)\n"
	for text, want := range map[string]string{
		"":                                 "1:1: error: an .aut file starts with des",
		"(0, 1, 2)":                        "1:1: error: an .aut file starts with des",
		"\n  des (0, 1)":                   "2:3: error: an .aut file starts with des",
		"des (0, 1, 2, 3)":                 "1:1: error: an .aut file starts with des",
		"des (0, 0, -1)":                   "1:1: error: expected a whole number; states",
		"des (0, 1000000001, 1)":           "1:1: error: this is past the limit of 1,000,000,000 transitions",
		"des (0, 0, 99999999999999999999)": "1:1: error: this is past the limit of 1,000,000,000 states",
		"des (2, 0, 2)":                    "1:1: error: there is no state 2: the header promises 2",
		header:                             "1:1: error: the header promises 1 transitions, and the file has 0",
		header + "(0, a, 1)\n(1, a, 0)":    "1:1: error: the header promises 1 transitions, and the file has 2",
		header + "(0, a, 1":                "2:1: error: expected a transition",
		header + "(0, 1)":                  "2:1: error: expected a transition",
		header + `(0, "a, 1)`:              "2:1: error: the label's quotation is not closed",
		header + `(0, ", 1)`:               "2:1: error: the label's quotation is not closed",
		header + `(0, "", 1)`:              "2:1: error: the label is empty",
		header + " (0, a, 2)":              "2:2: error: there is no state 2",
		header + "(x, a, 1)":               "2:1: error: expected a whole number",
	} {
		r, _ := read(text)
		if len(r.Diagnostics) != 1 || !strings.HasPrefix(r.Diagnostics.Error(), "x.aut:"+want) {
			t.Errorf("%q: got %v, want %s", text, r.Diagnostics, want)
		}
	}
}

func TestReadingGoesOnAfterAFaultyLineButNotForEver(t *testing.T) {
	r, got := read("des (0, 2, 1)\noops\n(0, a, 0)")
	if len(r.Diagnostics) != 1 || !slices.Equal(got, []Transition{{0, "a", 0}}) {
		t.Errorf("got %v (%v)", got, r.Diagnostics)
	}
	r, _ = read("des (0, 0, 1)\n" + strings.Repeat("oops\n", 2*MaxErrors))
	if len(r.Diagnostics) != MaxErrors {
		t.Errorf("got %d faults", len(r.Diagnostics))
	}
}

func FuzzAFileWithNoFaultKeepsItsHeadersPromises(f *testing.F) {
	f.Add("des (0, 2, 2)\n(0, \"a, b\", 1)\n(1, i, 0)")
	f.Add("des (0, 1, 1)\n(0, a, 1)")
	f.Fuzz(func(t *testing.T, text string) {
		r, all := read(text)
		if r.Diagnostics == nil && (len(all) != r.Header.Transitions || r.Header.Initial >= r.Header.States) {
			t.Errorf("read %d transitions under %+v", len(all), r.Header)
		}
		for _, move := range all {
			if move.Label == "" || min(move.From, move.To) < 0 || max(move.From, move.To) >= r.Header.States {
				t.Errorf("read %v under %+v", move, r.Header)
			}
		}
	})
}
