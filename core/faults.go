package core

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"mayhap/core/check/basic"
	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
)

// findFaults settles what it can of safety and deadlock without storing transitions.
func (m *Model) findFaults(ctx context.Context, kinds []CheckKind, options CheckOptions) (basic.Findings, error) {
	subject := m.subject()
	reducible := options.Reduce && m.irreducibility() == ""
	var findings basic.Findings
	var err error
	switch {
	case len(kinds) == 0:
	case options.Bitstate:
		findings, err = basic.Faults(ctx, subject, basic.Method{Bitstate: true, Stubborn: reducible}, kinds...)
	case reducible:
		findings, err = findFaultsReduced(ctx, subject, kinds)
	case !m.IsPartial():
		findings, err = basic.Faults(ctx, subject, basic.Method{}, kinds...)
	}
	for kind, r := range findings {
		if options.Reduce && (!reducible || r.Method == "") {
			r.Details = append(r.Details, m.unreduced("it would leave out too few states"))
			findings[kind] = r
		}
	}
	return findings, err
}

// irreducibility says why no reduction applies to the model, or is "".
func (m *Model) irreducibility() string {
	switch {
	case m.network == nil:
		return "the model is no network of processes"
	case m.network.Priority != nil:
		return "a priority makes every move depend on the others"
	case m.hasChoices():
		return "the model has disjunctive requirements"
	}
	return ""
}

// unreduced says that no reduction was used. The reason counts only if the model admits one.
func (m *Model) unreduced(reason string) string {
	return "No reduction was used, since " + cmp.Or(m.irreducibility(), reason) + "."
}

// unsettledBy has a sentence for each option under which findFaults could not settle a check.
func (m *Model) unsettledBy(options CheckOptions) (sentences []string) {
	const reason = "the verdict depends on maybe transitions and so needs the whole graph"
	if options.Reduce {
		sentences = append(sentences, m.unreduced(reason))
	}
	if options.Bitstate {
		sentences = append(sentences, "The bitstate search was not used, since "+reason+".")
	}
	return sentences
}

// findFaultsReduced uses stubborn sets where they pay. If they leave many states,
// it first tries to prove the checks on minimised parts. Those have no runs of the
// model, so a fault is always looked for again in the model itself.
func findFaultsReduced(ctx context.Context, subject basic.Subject, kinds []CheckKind) (basic.Findings, error) {
	small, pays, err := explore.Sample(ctx, subject.Network, slices.Contains(kinds, SafetyCheck))
	findings := basic.Findings{}
	if err == nil && !small {
		findings, err = proveByParts(ctx, subject, kinds)
	}
	kinds = slices.DeleteFunc(slices.Clone(kinds), func(kind CheckKind) bool { return findings[kind].Verdict == True })
	if err != nil || len(kinds) == 0 {
		return findings, err
	}
	rest, err := basic.Faults(ctx, subject, basic.Method{Stubborn: pays}, kinds...)
	maps.Copy(findings, rest)
	return findings, err
}

// proveByParts gives the checks that are true of the network once its parts are minimised.
func proveByParts(ctx context.Context, subject basic.Subject, kinds []CheckKind) (basic.Findings, error) {
	parts, err := reduce.ForFaults(ctx, subject.Network)
	if err != nil || parts == subject.Network {
		return basic.Findings{}, err
	}
	_, pays, err := explore.Sample(ctx, parts, slices.Contains(kinds, SafetyCheck))
	if err != nil {
		return nil, err
	}
	findings, err := basic.Faults(ctx, basic.Of(parts), basic.Method{Stubborn: pays}, kinds...)
	maps.DeleteFunc(findings, func(_ CheckKind, r Result) bool { return r.Verdict != True })
	for kind, r := range findings {
		subject.Explain(&r, basic.Method{Parts: true, Stubborn: pays})
		findings[kind] = r
	}
	return findings, err
}
