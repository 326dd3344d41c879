package reduce

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"mayhap/core/engine/explore"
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
	if !isReducible(n) {
		return n, nil
	}
	hidden := *n
	hidden.Actions = slices.Clone(n.Actions)
	for i := range hidden.Actions {
		hidden.Actions[i].Hidden = true
	}
	return reduceParts(ctx, &hidden, Divergent, faultJoinLimit)
}

func isReducible(n *model.Network) bool {
	return n.Priority == nil && !slices.ContainsFunc(n.Components, func(c model.Component) bool { return c.System.HasChoices() })
}

func reduceParts(ctx context.Context, n *model.Network, e Equivalence, most int) (*model.Network, error) {
	if !isReducible(n) {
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
		if _, fits, err := explore.BuildUpTo(ctx, explore.Product(n), limit); fits || err != nil {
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

// join replaces some components, given in order, by their minimised product. It gives nil if that has more than limit states.
func join(ctx context.Context, n *model.Network, members []int, e Equivalence, limit int) (*model.Network, error) {
	inner, outer := cut(n, members)
	graph, complete, err := explore.BuildUpTo(ctx, explore.Product(inner), limit)
	if err != nil || !complete {
		return nil, err
	}
	joined, canEnd := graph.System, slices.ContainsFunc(inner.Components, hasEnd)
	if canEnd {
		joined = withEnds(joined, func(s mts.State) bool { return allFinished(inner, graph.Locals(s)) }, false)
	}
	if joined, err = Minimise(ctx, joined, e); err != nil {
		return nil, err
	}
	if canEnd && !joined.HasEnd() {
		joined = withEnds(joined, joined.IsEnd, true)
	}
	outer.Components[members[0]].System = joined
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
		if place[c] = len(outer.Components); !slices.Contains(members[1:], c) {
			outer.Components = append(outer.Components, component)
		}
	}
	var local []model.Rule
	ports := map[string]model.ActionID{}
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
			key := portKey(n, rule.Action, outside)
			port, ok := ports[key]
			if !ok {
				port = model.ActionID(len(inner.Actions))
				ports[key], inner.Actions = port, append(inner.Actions, model.Action{Name: strconv.Itoa(int(port))})
				// A built space numbers its labels from 1 in the order of its visible actions.
				parts := append(outside, model.Part{Component: members[0], Label: mts.Label(port + 1)}) //nolint:gocritic // outside is not used again
				slices.SortFunc(parts, func(a, b model.Part) int { return a.Component - b.Component })
				outer.Rules = append(outer.Rules, model.Rule{Action: rule.Action, Parts: parts})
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

func portKey(n *model.Network, action model.ActionID, outside []model.Part) string {
	if n.Actions[action].Hidden {
		action = -1
	}
	key := binary.AppendVarint(nil, int64(action))
	for _, part := range outside {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(part.Component)), uint64(part.Label))
	}
	return string(key)
}
