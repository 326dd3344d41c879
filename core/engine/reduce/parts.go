package reduce

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"mayhap/core/engine/explore"
	"mayhap/core/internal/intern"
	"mayhap/core/model"
	"mayhap/core/mts"
)

const (
	// A join may have firstJoinLimit states at first. The limit grows by joinGrowth when joinTries joins pass it.
	firstJoinLimit = 1 << 12
	joinGrowth     = 4
	joinTries      = 3
	// faultJoinLimit ends the reduction for a check, whose own search stores no transitions and so reaches further.
	faultJoinLimit = 1 << 18
)

// Parts gives a network whose product is equivalent to that of n, and often far
// smaller. It hides what is local to a component and minimises it, then joins two
// that share a hidden action and minimises again, smallest first. Parts may do more
// apart than they can together, so it stops once a join would outgrow the whole product.
// A network with a priority or choices comes back as it is: the equivalences do not survive those.
func Parts(ctx context.Context, n *model.Network, e Equivalence) (*model.Network, error) {
	if e != Strong {
		e = Divergent
	}
	return reduceParts(ctx, n, e, math.MaxInt/joinGrowth)
}

// ForFaults gives a network that has the safety and deadlock verdicts of n, also
// if n is partial. Its actions are all hidden and its runs are not those of n.
func ForFaults(ctx context.Context, n *model.Network) (*model.Network, error) {
	return ForProperty(ctx, n, func(model.Action) bool { return false })
}

// ForProperty hides the actions that a property cannot see, and minimises the parts up to Divergent.
// That keeps every verdict of a property that sees no hidden step, with fair choice or without.
func ForProperty(ctx context.Context, n *model.Network, isVisible func(model.Action) bool) (*model.Network, error) {
	if Obstacle(n) != "" {
		return n, nil
	}
	hidden := *n
	hidden.Actions = slices.Clone(n.Actions)
	for i, action := range n.Actions {
		hidden.Actions[i].Hidden = action.Hidden || !isVisible(action)
	}
	return reduceParts(ctx, &hidden, Divergent, faultJoinLimit)
}

// Obstacle says why no reduction applies to a network, which may be nil. It is "" if they all do.
func Obstacle(n *model.Network) string {
	hasChoices := func(c model.Component) bool { return c.System.HasChoices() }
	switch {
	case n == nil:
		return "the model is no network of processes"
	case n.Priority != nil:
		return "a priority makes every move depend on the others"
	case slices.ContainsFunc(n.Components, hasChoices):
		return "the model has disjunctive requirements"
	}
	return ""
}

// Confluent gives a space that is Divergent-equivalent to the product of n. Where that pays, a state
// with a confluent hidden move follows no other, so the orders of such moves are never multiplied out.
func Confluent(ctx context.Context, n *model.Network) (model.Space, error) {
	space := explore.Ample(n, explore.Branching, func(a model.Action) bool { return !a.Hidden })
	if _, pays, err := explore.Sample(ctx, n, space); pays || err != nil {
		return space, err
	}
	return explore.Product(n), nil
}

// ProductOfParts builds a system that is equivalent to the product of n, by way of Parts and Confluent.
func ProductOfParts(ctx context.Context, n *model.Network, e Equivalence) (*mts.System, error) {
	parts, err := Parts(ctx, n, e)
	if err != nil {
		return nil, err
	}
	space, err := spaceOf(ctx, parts, e)
	if err != nil {
		return nil, err
	}
	graph, err := explore.Build(ctx, space)
	if err != nil {
		return nil, err
	}
	return graph.System, nil
}

func spaceOf(ctx context.Context, n *model.Network, e Equivalence) (model.Space, error) {
	if e == Strong {
		return explore.Product(n), nil
	}
	return Confluent(ctx, n)
}

// withoutIdleEnds turns END into STOP in a network that cannot end, since a join might hide the reason.
func withoutIdleEnds(n *model.Network) *model.Network {
	if n.CanEnd() {
		return n
	}
	stopping := *n
	stopping.Components = slices.Clone(n.Components)
	for c, component := range n.Components {
		stopping.Components[c].System = mts.WithEnding(mts.WithEnds(component.System, mts.StateSet{}), mts.Ending{})
	}
	return &stopping
}

func reduceParts(ctx context.Context, n *model.Network, e Equivalence, most int) (*model.Network, error) {
	if Obstacle(n) != "" {
		return n, nil
	}
	n = withoutIdleEnds(n)
	var err error
	for c := range n.Components {
		if n, err = join(ctx, n, []int{c}, e, math.MaxInt); err != nil {
			return nil, err
		}
	}
	for limit := firstJoinLimit; len(n.Components) > 2 && limit <= most; {
		pairs := candidates(n)
		var joined *model.Network
		for i := 0; joined == nil && i < min(len(pairs), joinTries); i++ {
			if joined, err = join(ctx, n, pairs[i][:], e, limit); err != nil {
				return nil, err
			}
		}
		if joined != nil {
			n = joined
			continue
		}
		if len(pairs) == 0 {
			break
		}
		limit *= joinGrowth
		space, err := spaceOf(ctx, n, e)
		if err != nil {
			return nil, err
		}
		if _, fits, err := explore.CountUpTo(ctx, space, limit); fits || err != nil {
			return n, err
		}
	}
	return n, nil
}

// candidates lists the pairs of components that share a hidden action: first
// those that alone share one, and then by the product of their sizes.
func candidates(n *model.Network) [][2]int {
	fewest := map[[2]int]int{} // the fewest parts of a hidden rule that the pair is in
	var pairs [][2]int
	for _, rule := range n.Rules {
		for i := 1; n.Actions[rule.Action].Hidden && i < len(rule.Parts); i++ {
			pair := [2]int{rule.Parts[i-1].Component, rule.Parts[i].Component}
			if parts, ok := fewest[pair]; !ok {
				pairs, fewest[pair] = append(pairs, pair), len(rule.Parts)
			} else {
				fewest[pair] = min(parts, len(rule.Parts))
			}
		}
	}
	size := func(pair [2]int) int64 {
		return int64(n.Components[pair[0]].System.NumStates()) * int64(n.Components[pair[1]].System.NumStates())
	}
	slices.SortStableFunc(pairs, func(a, b [2]int) int {
		return cmp.Or(cmp.Compare(min(fewest[a], 3), min(fewest[b], 3)), cmp.Compare(size(a), size(b)))
	})
	return pairs
}

// join replaces some components, given in order, by their minimised product.
// It gives nil if that has more than limit states.
func join(ctx context.Context, n *model.Network, members []int, e Equivalence, limit int) (*model.Network, error) {
	inner, outer := cut(n, members)
	product, complete, err := explore.BuildUpTo(ctx, explore.Product(inner), limit)
	if err != nil || !complete {
		return nil, err
	}
	joined, err := explore.StoredPart(ctx, inner, product)
	if err != nil {
		return nil, err
	}
	// Only a network that can end has any END left. Each of its actions needs a part with one, so none is Free.
	ending := mts.Ending{Defined: mts.EndingOf(joined).Defined}
	if joined, err = Minimise(ctx, joined, e); err != nil {
		return nil, err
	}
	outer.Components[members[0]].System = mts.WithEnding(joined, ending)
	return outer, nil
}

// cut divides a network into that of the members, and one that has their product
// in the place of the first, with no system yet. The product has a label for each thing
// that the rest can tell apart: an action, and the other parts that go with it.
func cut(n *model.Network, members []int) (inner, outer *model.Network) {
	inner, outer = &model.Network{}, &model.Network{Actions: n.Actions}
	place := make([]int, len(n.Components))
	for c, component := range n.Components {
		if slices.Contains(members, c) {
			inner.Components = append(inner.Components, component)
		}
		place[c] = len(outer.Components)
		if !slices.Contains(members[1:], c) {
			outer.Components = append(outer.Components, component)
		}
	}
	var local []model.Rule
	var ports intern.Lists[int, model.ActionID]
	for _, rule := range n.Rules {
		var inside, outside []model.Part
		for _, part := range rule.Parts {
			if i := slices.Index(members, part.Component); i >= 0 {
				inside = append(inside, model.Part{Component: i, Label: part.Label})
			} else {
				outside = append(outside, model.Part{Component: place[part.Component], Label: part.Label})
			}
		}
		switch {
		case len(inside) == 0:
			outer.Rules = append(outer.Rules, model.Rule{Action: rule.Action, Parts: outside})
		case len(outside) == 0 && n.Actions[rule.Action].Hidden:
			local = append(local, model.Rule{Action: rule.Action, Parts: inside})
		default:
			port, fresh := ports.Number(portKey(n, rule.Action, outside))
			if fresh {
				inner.Actions = append(inner.Actions, model.Action{Name: strconv.Itoa(int(port))})
				// A built space numbers its labels from 1 in the order of its visible actions.
				outside = append(outside, model.Part{Component: members[0], Label: mts.Label(port + 1)})
				slices.SortFunc(outside, func(a, b model.Part) int { return a.Component - b.Component })
				outer.Rules = append(outer.Rules, model.Rule{Action: rule.Action, Parts: outside})
			}
			inner.Rules = append(inner.Rules, model.Rule{Action: port, Parts: inside})
		}
	}
	for _, rule := range local {
		inner.Rules = append(inner.Rules, model.Rule{Action: model.ActionID(len(inner.Actions)), Parts: rule.Parts})
		inner.Actions = append(inner.Actions, n.Actions[rule.Action])
	}
	return inner, outer
}

// portKey lists what the rest can tell of a rule. All hidden actions look alike.
func portKey(n *model.Network, action model.ActionID, outside []model.Part) []int {
	if n.Actions[action].Hidden {
		action = -1
	}
	key := []int{int(action)}
	for _, part := range outside {
		key = append(key, part.Component, int(part.Label))
	}
	return key
}
