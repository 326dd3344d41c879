package omega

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
