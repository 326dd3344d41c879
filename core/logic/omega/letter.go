package omega

// point is a Letter with its names looked up.
type point struct {
	action  variable // or 0, which is no action
	holding []bool
}

func (p point) has(v variable) bool {
	if v.isAction() {
		return v == p.action
	}
	return int(v) < len(p.holding) && p.holding[v]
}

func (ab *Alphabet) point(letter Letter) point {
	p := point{holding: make([]bool, ab.propositions.Len())}
	if number, ok := ab.actions.Find(letter.Action); ok {
		p.action = number.flipped()
	}
	for _, name := range letter.Holding {
		if v, ok := ab.propositions.Find(name); ok {
			p.holding[v] = true
		}
	}
	return p
}

// Reader gives the test of whether a guard has this letter. It only reads the alphabet.
func (ab *Alphabet) Reader(letter Letter) func(Guard) bool {
	p := ab.point(letter)
	return func(g Guard) bool {
		for g > True {
			if n := &ab.nodes[g]; p.has(n.test) {
				g = n.yes
			} else {
				g = n.no
			}
		}
		return g == True
	}
}

// Sample gives a letter of g, which must not be False. It prefers no action and few propositions.
func (ab *Alphabet) Sample(g Guard) Letter {
	var letter Letter
	for g > True {
		n := ab.nodes[g]
		g = n.yes
		switch {
		case n.no != False:
			g = n.no
		case n.test.isAction():
			letter.Action = ab.name(n.test)
		default:
			letter.Holding = append(letter.Holding, ab.name(n.test))
		}
	}
	return letter
}

// Word is an infinite word: a prefix, and a cycle that is not empty and repeats for ever.
type Word struct{ Prefix, Cycle []Letter }
