package pattern

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario"
	"mayhap/core/mts/mtstest"
	"mayhap/lang/fvs"
	"mayhap/lang/source"
)

func TestMain(m *testing.M) { mtstest.Seeded(m) }

func TestLongerChainsAgreeWithTheirFormulas(t *testing.T) {
	for kind, labels := range map[Kind]string{
		"precedence-chain-1-1": "S P", "precedence-chain-3-1": "S T S P", "precedence-chain-2-2": "S T P Z", "precedence-chain-1-3": "P S T S",
		"response-chain-1-1": "P S", "response-chain-3-1": "S T S P", "response-chain-2-2": "S T P Z", "response-chain-1-3": "P S T S",
		"constrained-chain-1-3": "P S T S Z", "constrained-chain-2-2": "P T S T Z",
	} {
		for _, scope := range Scopes() {
			for _, overlapping := range []bool{false, true} {
				s := newSubject(t, Request{Kind: kind, Scope: scope, Labels: strings.Fields(labels)}, overlapping)
				if word := s.disagreement(s.formula()); word != "" {
					t.Errorf("%s, %s, overlapping %v: they differ on %s", kind, scope, overlapping, word)
				}
			}
		}
	}
}

// endOf gives the length of the shortest prefix of a trace that has the events in order, or -1.
func endOf(trace, events []string) int {
	end := 0
	for _, event := range events {
		i := slices.Index(trace[end:], event)
		if i < 0 {
			return -1
		}
		end += i + 1
	}
	return end
}

func TestChainsOfAnyLengthAgreeWithASearchOfTheTrace(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		causes := rapid.SliceOfN(rapid.SampledFrom([]string{"P", "Q"}), 1, 4).Draw(rt, "causes")
		effects := rapid.SliceOfN(rapid.SampledFrom([]string{"S", "T"}), 1, 4).Draw(rt, "effects")
		c := chain{rapid.SampledFrom([]family{precedenceChain, responseChain}).Draw(rt, "family"), len(causes), len(effects)}
		s := newSubject(t, Request{Kind: c.kind(), Scope: Globally, Labels: slices.Concat(causes, effects)}, false)
		good := must(s.translator.Language(t.Context(), s.rules, false))
		for range 10 {
			trace := rapid.SliceOfN(rapid.SampledFrom(strings.Fields("P Q S T")), 4, 20).Draw(rt, "trace")
			word, want := omega.Word{Cycle: []omega.Letter{{}}}, true
			for i, event := range trace {
				word.Prefix = append(word.Prefix, omega.Letter{Action: event})
				if c.family == precedenceChain && event == effects[0] && endOf(trace[i:], effects) >= 0 {
					want = want && endOf(trace[:i], causes) >= 0
				}
				if end := endOf(trace[i:], causes); c.family == responseChain && event == causes[0] && end >= 0 {
					want = want && endOf(trace[i+end:], effects) >= 0
				}
			}
			if good.Accepts(word) != want {
				rt.Fatalf("%s of %v and %v is wrong on %v", c.family, causes, effects, trace)
			}
		}
	})
}

func TestTheLongestChainIsASoundRule(t *testing.T) {
	var labels []string
	for i := range MaxChain {
		labels = append(labels, fmt.Sprint("e", i))
	}
	for _, f := range []family{precedenceChain, responseChain} {
		r := Request{Kind: chain{f, MaxChain / 2, MaxChain / 2}.kind(), Scope: Between, Labels: labels, Opening: "q", Closing: "r"}
		file := &fvs.File{Events: fvs.Names(append(labels, "q", "r")), Rules: must(Instantiate(r)).Rules}
		if set, _, problems := scenario.Read(source.New("", file.String()), nil); set == nil {
			t.Error(problems)
		}
	}
	for kind, want := range map[Kind]string{
		"response-chain-32-31": "at most 62", "response-chain-0-1": "a cause and an effect", "constrained-chain-2-1": "two responses",
		"response-chain-2-2": "stimulus 1, stimulus 2, response 1, response 2",
	} {
		if _, err := Instantiate(Request{Kind: kind, Scope: Globally}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", kind, err)
		}
	}
}
