package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mayhap/core/logic/omega"
	"mayhap/core/logic/scenario/scenariotest"
	"mayhap/core/model/evidence"
	answer "mayhap/core/scenario"
	"mayhap/lang/source"
)

func coinciding(tr *Translator) *Translator {
	return NewTranslator(tr.Set, Reading{Simultaneous: true})
}

// apart gives a trace's joined events as propositions.
func apart(trace *answer.Trace) omega.Word {
	w := wordOf(trace)
	for _, letters := range [][]omega.Letter{w.Prefix, w.Cycle} {
		for i, letter := range letters {
			letters[i] = omega.Letter{Holding: strings.Split(letter.Action, "+")}
		}
	}
	return w
}

func TestTheMonitorOfCoincidingEventsAgreesWithTheDefinition(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		tr, words := coinciding(drawRules(t, rapid.IntRange(1, 2).Draw(t, "rules"), events)), scenariotest.Words(nil, events...)
		word, log := words.Draw(t, "word"), ""
		for _, letter := range word.Prefix {
			log += strings.Join(append([]string{"noise"}, letter.Holding...), " + ") + "\n"
		}
		o := must(must(tr.Monitor(ctx, tr.All())).ReadLog(ctx, "x.log", strings.NewReader(log)))
		goesOn := func(w omega.Word) bool {
			return scenariotest.SatisfiesAll(omega.Word{Prefix: slices.Concat(word.Prefix[:o.Steps], w.Prefix), Cycle: w.Cycle}, tr.Rules)
		}
		if o.Status == answer.Open && !goesOn(apart(o.Continuation)) || o.Status != answer.Violated && int(o.Steps) != len(word.Prefix) {
			t.Fatalf("%q gave %+v", log, o)
		}
		for range 6 {
			if w := words.Draw(t, "future"); o.Status != answer.Open && goesOn(w) != (o.Status == answer.Satisfied) {
				t.Fatalf("%q is %s, but may go on with %v", log, o.Status, w)
			}
		}
		endless := must(must(tr.Monitor(ctx, tr.All())).Follow(ctx, tr.trace(word).Run()))
		if endless.Verdict != evidence.VerdictOf(scenariotest.SatisfiesAll(word, tr.Rules)) {
			t.Fatalf("%v is %s", word, endless.Status)
		}
	})
}

const lamp = `events on, off, read, "c++", "put(1+2)", cell.1
	fluent Lit = <on, off>
	never Dark { p: read && !Lit }
	never Both { p: "c++" && "put(1+2)" && cell.1 }
	rule Ends { when { p: on && read } then { q: off; p < q } }`

func TestLinesOfCoincidingEvents(t *testing.T) {
	tr := coinciding(read(t, lamp))
	for log, want := range map[string]string{
		"read + on\n":                    "Pending: on && read at step 1: waits for off",
		"on+off+read\noff+read\n":        "violated at step 2",
		"on + tau\ntau+tau\n# a+b\nc++":  "open after 2 steps",
		`"c++" + put(1+2)+cell[1]`:       "violated at step 1",
		"on+sneeze\n(other)\nread+read?": "among them sneeze.",
	} {
		o, err := must(tr.Monitor(t.Context(), tr.All())).ReadLog(t.Context(), "x.log", strings.NewReader(log))
		if err != nil || !strings.Contains(wordsOf(o), want) {
			t.Errorf("%q: %v\n%s", log, err, wordsOf(o))
		}
	}
	_, err := must(tr.Monitor(t.Context(), tr.All())).ReadLog(t.Context(), "x.log", strings.NewReader("on\nread +\n"))
	if err == nil || !strings.HasPrefix(err.Error(), "x.log:2:1: error: a + needs an event on each side") {
		t.Errorf("got %v", err)
	}
	if got := wordsOf(must(watchLog(t, lamp, strings.NewReader("off+read\n")))); !strings.Contains(got, "only if they are allowed to coincide") {
		t.Errorf("one event at a time gave\n%s", got)
	}
}

func TestSetsOfEventsBeyondTheTablesAreStillJudged(t *testing.T) {
	const n = 12
	var names []string
	for i := range n {
		names = append(names, fmt.Sprint("e", i))
	}
	tr := coinciding(read(t, "events "+strings.Join(names, ", ")+"\nnever All { p: "+strings.Join(names, " && ")+" }"))
	m := must(tr.Monitor(t.Context(), tr.All()))
	for set := 1; set < 1<<n; set++ {
		var some []string
		for i, name := range names {
			if set>>i&1 == 1 {
				some = append(some, name)
			}
		}
		if m.Step(strings.Join(some, "+")) != (len(some) < n) {
			t.Fatalf("%v is wrongly judged", some)
		}
	}
	if len(m.events.known) > n+1+rememberedSteps {
		t.Errorf("%d steps are kept", len(m.events.known))
	}
}

func FuzzReadLogOfCoincidingEvents(f *testing.F) {
	f.Add("on + read\r\n\"c++\"+put(1+2)\n# a+b\n+\n")
	f.Add("# mayhap trace 1\non+read @1\n# cycle\noff @1\n")
	f.Add("\"+(]+\n")
	tr := coinciding(read(f, lamp))
	f.Fuzz(func(t *testing.T, log string) {
		o, err := must(tr.Monitor(t.Context(), tr.All())).ReadLog(t.Context(), "x.log", strings.NewReader(log))
		if faults, ok := errors.AsType[source.Diagnostics](err); ok && faults[0].File == "x.log" {
			return
		}
		if err != nil || o.Steps > int64(len(log))+1 || len(o.Results()) != 1+len(tr.Rules) {
			t.Fatalf("got %+v, %v", o, err)
		}
	})
}

func TestSamplesOfASetAgreeWithTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := drawRules(t, rapid.IntRange(2, 3).Draw(t, "rules"), events)
		s := must(tr.SamplesOfAll(t.Context(), tr.All()))
		if s.Satisfying != nil && !scenariotest.SatisfiesAll(wordOf(s.Satisfying), tr.Rules) || len(s.Results()) != 1+len(tr.Rules) {
			t.Fatalf("got %+v", s)
		}
		words := rapid.SliceOfN(scenariotest.Words(events), 6, 6).Draw(t, "words")
		for i, breach := range *s.Breaches {
			rule, others := tr.Rules[i], dropped(tr.Rules, i)
			if breach.Trace != nil && (scenariotest.Satisfies(wordOf(breach.Trace), rule) || breach.Trace.Violation.Rule != breach.Rule ||
				scenariotest.SatisfiesAll(wordOf(breach.Trace), others) != breach.Alone) {
				t.Fatalf("got %+v", breach)
			}
			for _, w := range words {
				keeps, keepsOthers := scenariotest.Satisfies(w, rule), scenariotest.SatisfiesAll(w, others)
				if keeps && keepsOthers && s.Satisfying == nil || !keeps && (breach.Trace == nil || keepsOthers && !breach.Alone) {
					t.Fatalf("%v would do for %s", w, breach.Rule)
				}
			}
		}
	})
}
