package scenario

import (
	"fmt"
	"strings"

	"mayhap/core/model/evidence"
)

// The reports below give each analysis in words, the same for the window and the
// command line. A result with no verdict only informs.

func listed(names []string) string {
	if n := len(names) - 1; n > 0 {
		return strings.Join(names[:n], ", ") + " and " + names[n]
	}
	return strings.Join(names, "")
}

func (t *Trace) illustrate(r evidence.Result) evidence.Result {
	if r.Run = t.Run(); t.Violation != nil {
		r.Details = append(r.Details, t.Violation.Sentences()...)
	}
	return r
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
		r.Summary = "No trace satisfies " + listed(c.Conflict) + " together. Without any one of them, the rest of these can hold."
	}
	results := []evidence.Result{r}
	for _, b := range c.Blocked {
		why := "No trace matches its antecedent."
		if len(b.By) > 0 {
			why = "It holds only because it is never triggered: its antecedent matches on no trace that satisfies " + listed(b.By) + "."
		}
		results = append(results, evidence.Result{Check: "blocked", Name: b.Rule, Summary: why})
	}
	for _, i := range c.Implied {
		why := "Every trace satisfies it."
		if len(i.By) > 0 {
			why = "It follows from " + listed(i.By) + "."
		}
		results = append(results, evidence.Result{Check: "implied", Name: i.Rule, Summary: why})
	}
	return results
}

// Results gives the two traces in words.
func (s *Samples) Results() []evidence.Result {
	good := evidence.Result{Check: "satisfying trace", Summary: "No trace satisfies the rule."}
	if s.Satisfying != nil {
		good = s.Satisfying.illustrate(evidence.Result{Check: good.Check})
	}
	bad := evidence.Result{Check: "violating trace", Summary: "No trace violates the rule."}
	if s.Violating != nil {
		bad = s.Violating.illustrate(evidence.Result{Check: bad.Check})
	}
	return []evidence.Result{good, bad}
}

func mapping(images []Image) string {
	if len(images) == 0 {
		return "no points to map"
	}
	arrows := make([]string, len(images))
	for i, image := range images {
		arrows[i] = fmt.Sprintf("%s (%s) to %s (%s)", image.From, image.FromLabel, image.To, image.ToLabel)
	}
	return strings.Join(arrows, ", ")
}

// Result gives the comparison in words.
func (i *Implication) Result() evidence.Result {
	r := evidence.Result{Check: "implication", Name: i.Premise + " implies " + i.Conclusion, Verdict: i.Verdict}
	if i.Separating != nil {
		r.Summary = fmt.Sprintf("This trace satisfies %s and violates %s.", i.Premise, i.Conclusion)
		return i.Separating.illustrate(r)
	}
	r.Summary = fmt.Sprintf("Every trace that satisfies %s satisfies %s.", i.Premise, i.Conclusion)
	if i.Specialisation == nil {
		r.Details = []string{"It is no specialisation: no morphism between the two pictures shows it."}
		return r
	}
	r.Details = []string{fmt.Sprintf("%s specialises %s. Its antecedent maps into that of %[2]s: %s.", i.Premise, i.Conclusion, mapping(i.Specialisation.Antecedent))}
	for _, e := range i.Specialisation.Consequents {
		r.Details = append(r.Details, fmt.Sprintf("Consequent %d of %s maps into consequent %d of %s: %s.", e.Weaker, i.Conclusion, e.Stronger, i.Premise, mapping(e.Points)))
	}
	return r
}

// Results gives the outcome, and then each rule's standing, in words.
func (o *Outcome) Results() []evidence.Result {
	whole := evidence.Result{Check: "trace", Verdict: o.Verdict, Summary: "The trace is " + o.Summary() + "."}
	if o.Status != Open {
		whole.Summary = "The rules are " + o.Summary() + "."
	}
	if len(o.Conflict) > 0 {
		whole.Details = append(whole.Details, "By then no continuation satisfies "+listed(o.Conflict)+" together.")
	}
	if o.Continuation != nil {
		whole.Details = append(whole.Details, "Every rule holds if it goes on: "+o.Continuation.String()+".")
	}
	if len(o.Undeclared) > 0 {
		whole.Details = append(whole.Details, "Steps with undeclared events count as "+Other+", among them "+listed(o.Undeclared)+".")
	}
	results := []evidence.Result{whole}
	for _, s := range o.Rules {
		results = append(results, s.result())
	}
	return results
}

func (s Standing) result() evidence.Result {
	r := evidence.Result{Check: "rule", Name: s.Rule, Verdict: evidence.VerdictOf(s.Status == Satisfied), Summary: "It is " + string(s.Status)}
	if s.Step > 0 {
		r.Summary += fmt.Sprint(" at step ", s.Step)
	}
	prefix := "Matched "
	if r.Summary += "."; s.Status == Open {
		r.Verdict, prefix = evidence.Maybe, "Pending: "
	}
	for _, o := range s.Obligations {
		r.Details = append(r.Details, prefix+o.String()+".")
	}
	if len(s.Forbidden) > 0 {
		r.Details = append(r.Details, "It is violated if the next event is one of: "+strings.Join(s.Forbidden, ", ")+".")
	}
	return r
}
