package basic

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"mayhap/core/engine/explore"
	"mayhap/core/engine/reduce"
	"mayhap/core/internal/portfolio"
	"mayhap/core/model"
	"mayhap/core/model/evidence"
)

// Options are the ways to save work that a user may allow.
type Options struct {
	Reduce, Bitstate bool
	// OnlyReduced, with Reduce, gives portfolio.ErrDeclined in place of a search of the whole model.
	OnlyReduced bool
	// Seed varies a bitstate search.
	Seed uint32
}

// Search settles what it can of safety and deadlock without storing transitions, by the best Method
// that the options allow. What it leaves out is for Stored. With an error come the faults found before it.
func (s Subject) Search(ctx context.Context, options Options, kinds []evidence.Kind) (findings Findings, err error) {
	reducible := options.Reduce && s.irreducibility() == ""
	switch {
	case len(kinds) == 0:
	case options.Bitstate:
		findings, err = Faults(ctx, s, Method{Bitstate: true, Stubborn: reducible, Seed: options.Seed}, kinds...)
	case reducible:
		findings, err = s.searchReduced(ctx, kinds, options.OnlyReduced)
	case options.OnlyReduced:
	case s.Space.IsPartial():
		findings, err = s.searchPartial(ctx, kinds)
	default:
		findings, err = Faults(ctx, s, Method{}, kinds...)
	}
	isOpen := func(kind evidence.Kind) bool { return findings[kind].Verdict == "" }
	if err == nil && options.OnlyReduced && slices.ContainsFunc(kinds, isOpen) {
		return nil, portfolio.ErrDeclined
	}
	for kind, r := range findings {
		if options.Reduce && (!reducible || r.Method == "") {
			r.Details = append(r.Details, s.unreduced("it would leave out too few states"))
			findings[kind] = r
		}
	}
	return findings, err
}

// irreducibility says why no reduction applies to the model, or is "".
func (s Subject) irreducibility() string { return reduce.Obstacle(s.Network) }

// unreduced says that no reduction was used. The reason counts only if the model admits one.
func (s Subject) unreduced(reason string) string {
	return "No reduction was used, since " + cmp.Or(s.irreducibility(), reason) + "."
}

func sample(ctx context.Context, n *model.Network, kinds []evidence.Kind) (small, pays bool, err error) {
	return explore.Sample(ctx, n, explore.Reduced(n, slices.Contains(kinds, evidence.Safety)))
}

// searchReduced uses stubborn sets where they pay. If they leave many states,
// it first tries to prove the checks on minimised parts. Those have no runs of the
// model, so a fault is always looked for again in the model itself.
func (s Subject) searchReduced(ctx context.Context, kinds []evidence.Kind, only bool) (Findings, error) {
	small, pays, err := sample(ctx, s.Network, kinds)
	findings := Findings{}
	if err == nil && !small {
		findings, err = s.proveByParts(ctx, kinds)
	}
	isProved := func(kind evidence.Kind) bool { return findings[kind].Verdict == evidence.True }
	kinds = slices.DeleteFunc(slices.Clone(kinds), isProved)
	if err != nil || len(kinds) == 0 || only && !pays {
		return findings, err
	}
	rest, err := Faults(ctx, s, Method{Stubborn: pays}, kinds...)
	maps.Copy(findings, rest)
	return findings, err
}

// proveByParts gives the checks that are true of the network once its parts are minimised.
func (s Subject) proveByParts(ctx context.Context, kinds []evidence.Kind) (Findings, error) {
	parts, err := reduce.ForFaults(ctx, s.Network)
	if err != nil || parts == s.Network {
		return Findings{}, err
	}
	_, pays, err := sample(ctx, parts, kinds)
	if err != nil {
		return nil, err
	}
	findings, err := Faults(ctx, Of(parts), Method{Stubborn: pays}, kinds...)
	maps.DeleteFunc(findings, func(_ evidence.Kind, r evidence.Result) bool { return r.Verdict != evidence.True })
	for kind, r := range findings {
		s.explain(&r, Method{byParts: true, Stubborn: pays})
		findings[kind] = r
	}
	return findings, err
}
