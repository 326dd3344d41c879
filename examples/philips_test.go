package examples_test

import (
	"strings"
	"testing"

	"mayhap/core"
)

func TestThePhilipsBusDeliversWhatWasSent(t *testing.T) {
	doc, _ := exampleRules(t, "philips")
	for target, blamed := range map[string]string{
		"BUS": "", "OVERLAPPING_SENDER": "",
		"SLOW_SENDER": "scenario Zero occurs", "UNTIMED_RECEIVER": "scenario Zero occurs",
	} {
		checks := []core.Check{{Kind: core.DeadlockCheck}, {Kind: core.RulesCheck, Rules: doc}}
		results, err := temporalModel(t, "philips_bus", target).Check(t.Context(), checks, core.CheckOptions{Fair: new(false)})
		if err != nil || len(results) != 2 || results[0].Verdict != core.True {
			t.Fatalf("%s: %+v, %v", target, results, err)
		}
		r := results[1]
		if (r.Verdict == core.True) != (blamed == "") || r.Caveat != "" || len(r.Warnings) > 0 || !strings.Contains(strings.Join(r.Details, " "), blamed) {
			t.Errorf("%s: %+v", target, r)
		}
	}
}

// manchester is the log of a message that starts with a 1.
func manchester(bits string) string {
	edge := map[rune]string{'0': "Down+Send0+Receive0", '1': "Up+Send1+Receive1"}
	border := map[rune]string{'0': "Up+Clock2\n", '1': "Down+Clock2\n"}
	log, last := "in\n"+edge['1']+"\n", '1'
	for _, bit := range bits[1:] {
		if bit == last {
			log += border[bit] + edge[bit] + "+Clock2\n"
		} else {
			log += edge[bit] + "+Clock4\n"
		}
		last = bit
	}
	if last == '1' {
		log += border[last]
	}
	return log + "out\n"
}

func TestThePhilipsRulesKnowManchesterCoding(t *testing.T) {
	doc, _ := exampleRules(t, "philips")
	rules, err := doc.Rules(t.Context(), core.RuleOptions{Simultaneous: true})
	if err != nil {
		t.Fatal(err)
	}
	message := manchester("110010")
	for log, want := range map[string]string{
		message + manchester("1") + manchester("1011"):      "open after 22 steps",
		strings.Replace(message, "Receive0", "Receive1", 1): "violated at step 5",
		strings.Replace(message, "Clock4", "Clock2", 1):     "violated at step 5",
		strings.Replace(message, "Up+Clock2\n", "", 1):      "violated at step 6",
		message + "out\n": "violated at step 11",
		"in\nUp+Send1+Receive1\nin\nReceive0\nout\nout\n": "satisfied, whatever follows",
	} {
		if o, err := rules.Monitor(t.Context(), "", "log", strings.NewReader(log)); err != nil || o.Summary() != want {
			t.Errorf("got %s and %v, want %s, of\n%s", o.Summary(), err, want, log)
		}
	}
	if c, err := rules.Consistency(t.Context()); err != nil || c.Verdict != core.True || len(c.Blocked)+len(c.Implied) > 0 {
		t.Errorf("got %+v, %v", c, err)
	}
}

func TestThePhilipsRulesHaveSamplesInTheActionsOfTheBus(t *testing.T) {
	doc, _ := exampleRules(t, "philips")
	rules, err := doc.Rules(t.Context(), core.RuleOptions{Model: temporalModel(t, "philips_bus", "BUS")})
	if err != nil {
		t.Fatal(err)
	}
	samples, err := rules.Samples(t.Context(), "AfterOne")
	if err != nil || !strings.Contains(samples.Satisfying.String(), ".1.1[") || samples.Violating.Violation.Rule != "AfterOne" {
		t.Errorf("got %+v, %v", samples, err)
	}
}
