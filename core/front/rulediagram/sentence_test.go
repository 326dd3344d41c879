package rulediagram

import (
	"testing"

	"mayhap/lang/source"
)

func TestSentences(t *testing.T) {
	const declarations = "events a, b, c, d\nghosts g\nfluent F = <a, b>\n"
	for rule, want := range map[string]string{
		"rule R { when { p: a } then { q: b; p < q } }":                                   "Whenever a occurs, b occurs after that a.",
		"rule R { when { p: a } then { q: b; q < p without c || d } }":                    "Whenever a occurs, b occurs before that a (with no c or d between them).",
		"rule R { when { p: a } then { q: b } }":                                          "Whenever a occurs, b occurs anywhere in the run.",
		"rule R { when { p: a } then { q: b; p < q without true } then { q: F; p = q } }": "Whenever a occurs, either (1) b occurs after that a (with no step between them), or (2) F holds at a step q together with that a.",
		"rule R { when { p: a; q: b; p next q } then { r: c; p < r; r < q } }":            "Whenever a occurs and b occurs after that a (with no b between them), c occurs after that a and before that b.",
		"rule R { when { p: a; q: b; p previous q without F } then { } }":                 "Whenever a occurs and b occurs after that a (with no step (at which F holds or a occurs) between them), nothing more is asked.",
		"rule R { when { p: a; q: b } then { p < q without c } }":                         "Whenever a occurs and b occurs anywhere in the run, that a comes before that b (with no c between them).",
		"rule R { when { p: a } then { q: a; p != q } }":                                  "Whenever a occurs at a step p, a occurs at a step q before or after step p.",
		"rule R { when { } then { p: a; start < p without b; p previous end } }":          "In every run, a occurs with no b before it and with no a after it.",
		"rule R { when { p: a; start next p } then { p < end without b } }":               "Whenever a occurs with no a before it, that a comes with no b after it.",
		"rule R { when { start < end without a } then { p: true } }":                      "Whenever the whole run has no a, there is a step p.",
		"never R { p: a && !F }":                                                          "It never happens that there is a step p (at which a occurs and F does not hold).",
		"never R { p: (a -> F) && !(b || c) }":                                            "It never happens that there is a step p (at which (if a occurs then F holds) and it is not so that (b occurs or c occurs)).",
		"never R { p: a; r: c; q: b; p < q; q < r }":                                      "It never happens that a occurs, b occurs after that a, and c occurs after that b.",
		"never R { p: a } unless { q: g; p = q }":                                         "It never happens that a occurs, unless g occurs together with that a. The ghost g may be put on whichever steps let all the rules hold.",
		"never R { }": "No run is allowed.",
		"rule R { when { p: a } then { p < q } }": "",
		"rule R { when { p: e } then { } }":       "",
	} {
		if got := Read(source.New("r.fvs", declarations+rule)).Edit(0).Sentence(); got != want {
			t.Errorf("%s\n got %s\nwant %s", rule, got, want)
		}
	}
}
