package omega

// AtAction gives what g asks of the propositions at a position where an action has just occurred.
func (ab *Alphabet) AtAction(g Guard, action string) Guard {
	p := ab.point(Letter{Action: action})
	for g > True && ab.nodes[g].test.isAction() {
		if n := ab.nodes[g]; p.has(n.test) {
			g = n.yes
		} else {
			g = n.no
		}
	}
	return g
}

// Given is g where some propositions have known values.
func (ab *Alphabet) Given(g Guard, values map[string]bool) Guard {
	done := map[Guard]Guard{False: False, True: True}
	var given func(Guard) Guard
	given = func(g Guard) Guard {
		result, ok := done[g]
		if ok {
			return result
		}
		n := ab.nodes[g]
		switch value, known := values[ab.name(n.test)]; {
		case !known || n.test.isAction():
			result = ab.decide(n.test, given(n.no), given(n.yes))
		case value:
			result = given(n.yes)
		default:
			result = given(n.no)
		}
		done[g] = result
		return result
	}
	return given(g)
}

// FirstTest names the first proposition that some guards test, if any is not constant. They must test no action.
func (ab *Alphabet) FirstTest(guards []Guard) (proposition string, ok bool) {
	first := leaf
	for _, g := range guards {
		first = min(first, ab.nodes[g].test)
	}
	if first == leaf {
		return "", false
	}
	return ab.name(first), true
}
