package scenario

import (
	"mayhap/core/model/evidence"
	"mayhap/internal/words"
)

// Consistency says whether rules can hold together, and how they interfere.
type Consistency struct {
	// Verdict is true if some trace satisfies every rule.
	Verdict evidence.Verdict `json:"verdict"`
	// Sample is such a trace. It triggers the rules, as far as one trace can.
	Sample *Trace `json:"sample,omitempty"`
	// Conflict is a set of rules that no trace satisfies, and from which none can be dropped.
	Conflict []string `json:"conflict,omitempty"`
	// Blocked are the rules whose antecedents match on no trace that satisfies every rule.
	Blocked []Consequence `json:"blocked,omitempty"`
	// Implied are the rules that add nothing to the others.
	Implied []Consequence `json:"implied,omitempty"`
}

// Consequence is something about a rule that follows from a minimal set of rules.
type Consequence struct {
	Rule string   `json:"rule"`
	By   []string `json:"by"`
}

// Results gives the findings in words.
func (c *Consistency) Results() []evidence.Result {
	r := evidence.Result{Check: "consistency", Verdict: c.Verdict}
	switch {
	case c.Sample != nil:
		r.Summary = "The rules can all hold, as on this trace."
		r = c.Sample.illustrate(r)
	case len(c.Conflict) == 0:
		r.Summary = "There is no trace at all, since no event is declared."
	case len(c.Conflict) == 1:
		r.Summary = "No trace satisfies " + c.Conflict[0] + "."
	default:
		r.Summary = "No trace satisfies " + words.And(c.Conflict) + " together. " +
			"Without any one of them, the rest of these can hold."
	}
	results := []evidence.Result{r}
	for _, b := range c.Blocked {
		why := "No trace matches its antecedent."
		if len(b.By) > 0 {
			why = "It holds only because it is never triggered: " +
				"its antecedent matches on no trace that satisfies " + words.And(b.By) + "."
		}
		results = append(results, evidence.Result{Check: "blocked", Name: b.Rule, Summary: why})
	}
	for _, i := range c.Implied {
		why := "Every trace satisfies it."
		if len(i.By) > 0 {
			why = "It follows from " + words.And(i.By) + "."
		}
		results = append(results, evidence.Result{Check: "implied", Name: i.Rule, Summary: why})
	}
	return results
}

// Samples are two traces that show what a rule means. Either is nil if there is no such trace.
type Samples struct {
	// Satisfying matches the antecedent too, if any satisfying trace does.
	Satisfying *Trace `json:"satisfying"`
	Violating  *Trace `json:"violating"`
	// Breaches has an entry for each rule, if the samples are of several. Violating is then the first of their traces.
	// It is a pointer so that Samples can be compared.
	Breaches *[]Breach `json:"breaches,omitempty"`
}

// Breach shows what one rule of a set forbids.
type Breach struct {
	Rule string `json:"rule"`
	// Trace violates the rule. It is nil if no trace does, while the rules that share its ghosts hold.
	Trace *Trace `json:"trace"`
	// Alone is set if the trace satisfies all the other rules. Otherwise no violation of the rule does.
	Alone bool `json:"alone"`
}

// Results gives the traces in words: the satisfying one, and then the violating ones.
func (s *Samples) Results() []evidence.Result {
	sample := func(t *Trace, r evidence.Result, none string) evidence.Result {
		if t == nil {
			r.Summary = none
			return r
		}
		return t.illustrate(r)
	}
	good, bad := evidence.Result{Check: "satisfying trace"}, evidence.Result{Check: "violating trace"}
	if s.Breaches == nil {
		return []evidence.Result{
			sample(s.Satisfying, good, "No trace satisfies the rule."),
			sample(s.Violating, bad, "No trace violates the rule."),
		}
	}
	good.Summary = "It keeps all the rules."
	results := []evidence.Result{sample(s.Satisfying, good, "No trace satisfies all the rules.")}
	for _, breach := range *s.Breaches {
		bad.Name, bad.Summary = breach.Rule, "It breaks this rule and keeps the others."
		if !breach.Alone {
			bad.Summary = "It breaks others too, as does every trace that breaks this rule."
		}
		results = append(results, sample(breach.Trace, bad, "No trace violates the rules because of this one."))
	}
	return results
}
