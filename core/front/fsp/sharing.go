package fsp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mayhap/core/model"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// mostSlips is how many pairs of actions are worth a closer look in one composite.
const mostSlips = 20

// sharing looks among the operands of a composite for actions that were meant to be shared and are not.
// It takes time linear in their alphabets.
type sharing struct {
	*compiler
	composite syntax.Name
	operands  []part
	// isProperty says, of each operand, that it is made of properties alone.
	isProperty []bool
	// actions has each visible one once, in order, and owners the operands that have it, in order.
	actions []string
	owners  map[string][]int
	// judged has the pairs of words that were looked at closely, and blamed the operands that have a slip.
	judged map[[2]string]bool
	blamed map[int]bool
}

// warnOfUnshared warns of the actions and the operands that seem to be kept apart by mistake.
func (c *compiler) warnOfUnshared(composite syntax.Name, operands []part) error {
	if len(operands) < 2 || c.frame().alphabetUnknown {
		return nil
	}
	s := sharing{
		compiler: c, composite: composite, operands: operands,
		owners: map[string][]int{}, judged: map[[2]string]bool{}, blamed: map[int]bool{},
	}
	for i, operand := range operands {
		isProcess := func(component model.Component) bool { return !component.Property }
		s.isProperty = append(s.isProperty, !slices.ContainsFunc(operand.Components, isProcess))
		for _, action := range operand.alphabet() {
			if s.owners[action] == nil {
				s.actions = append(s.actions, action)
			}
			s.owners[action] = append(s.owners[action], i)
		}
		if err := c.meter.Err(); err != nil || len(s.actions) > MaxAlphabet {
			return err
		}
	}
	for _, search := range []func() error{s.findMisspelt, s.findMisshapen, s.findIsolated} {
		if err := search(); err != nil {
			return err
		}
	}
	return nil
}

// eachAction polls the budget. It counts no steps, since a dry run has paid for these actions already.
func (s *sharing) eachAction(visit func(action string)) error {
	for _, action := range s.actions {
		if err := s.poller.Poll(); err != nil {
			return err
		}
		visit(action)
	}
	return nil
}

// processes counts, up to two, the operands that have an action and are no properties.
func (s *sharing) processes(action string) int {
	n := 0
	for _, owner := range s.owners[action] {
		if !s.isProperty[owner] {
			n++
		}
		if n == 2 {
			break
		}
	}
	return n
}

// apart reports whether no operand has both actions.
func (s *sharing) apart(one, other string) bool {
	return !slices.ContainsFunc(s.owners[one], func(owner int) bool {
		_, both := slices.BinarySearch(s.owners[other], owner)
		return both
	})
}

// findMisspelt tries, in each action that no two processes share, the words that are like its own.
func (s *sharing) findMisspelt() error {
	spell, near := speller{}, map[string][]string{}
	err := s.eachAction(func(action string) {
		for word := range strings.SplitSeq(action, ".") {
			if _, known := near[word]; known || isIndex(word) {
				continue
			}
			near[word] = spell.add(word)
			for _, other := range near[word] {
				near[other] = append(near[other], word)
			}
		}
	})
	if err != nil {
		return err
	}
	return s.eachAction(func(action string) {
		if s.processes(action) > 1 {
			return
		}
		start := 0
		for word := range strings.SplitSeq(action, ".") {
			for _, other := range near[word] {
				if meant := action[:start] + other + action[start+len(word):]; s.owners[meant] != nil {
					s.judgeSpelling(spelt{action, word}, spelt{meant, other})
				}
			}
			start += len(word) + 1
		}
	})
}

// spelt is an action, and the word in which it differs from another.
type spelt struct{ action, word string }

// isNew admits each pair of words once, so a family of actions gets one warning.
func (s *sharing) isNew(one, other spelt) bool {
	pair := [2]string{min(one.word, other.word), max(one.word, other.word)}
	if s.judged[pair] || len(s.judged) >= mostSlips {
		return false
	}
	s.judged[pair] = true
	return true
}

// judgeSpelling tells a slip from two words that are both meant, by how the file uses them.
func (s *sharing) judgeSpelling(lone, other spelt) {
	ours, theirs := s.words()[lone.word], s.words()[other.word]
	sure := likenessOf(lone.word, other.word) == misprinted
	var isSlip bool
	if s.apart(lone.action, other.action) {
		isRare := ours.models() < 2 || theirs.models() < 2 && s.processes(other.action) < 2
		isSlip = isRare && (sure || !s.writtenTogether(ours, theirs))
	} else {
		// One process has both, so only a lone misprint of a shared action is suspect.
		isSlip = sure && ours.times == 1 && len(s.owners[lone.action]) == 1 && len(s.owners[other.action]) > 1
	}
	if isSlip && s.isNew(lone, other) {
		s.warnOfPair(lone, other, "spell them alike")
	}
}

// writtenTogether reports whether the first declaration that has one word has the other too, and so knows them apart.
func (s *sharing) writtenTogether(one, other wordUses) bool {
	if one.firsts == nil {
		return false
	}
	_, both := other.placeIn(one.firsts[0].decl.Name.Text)
	return both
}

// findMisshapen finds the actions that differ in case or punctuation, as get1 and get[1], or by a last index.
func (s *sharing) findMisshapen() error {
	byFolded := make(map[string]string, len(s.actions))
	return s.eachAction(func(action string) {
		key := folded(action)
		twin, seen := byFolded[key]
		if !seen {
			byFolded[key] = action
		} else if min(s.processes(action), s.processes(twin)) < 2 && s.apart(action, twin) {
			if one, other := differing(action, twin), differing(twin, action); s.isNew(one, other) {
				s.warnOfPair(one, other, "spell them alike")
			}
		}
		dot := strings.LastIndexByte(action, '.')
		if dot < 0 || !isIndex(action[dot+1:]) {
			return
		}
		stem := action[:dot]
		if len(s.owners[stem]) == 1 && len(s.owners[action]) == 1 && s.apart(stem, action) {
			if bare := differing(stem, action); s.isNew(bare, bare) {
				s.warnOfPair(bare, spelt{action, bare.word}, "give them the same indices")
			}
		}
	})
}

// differing picks the first word of an action that another lacks in that position, or else its last word.
func differing(action, other string) spelt {
	found, others := spelt{action: action}, strings.Split(other, ".")
	for i, word := range strings.Split(action, ".") {
		if isIndex(word) {
			continue
		}
		found.word = word
		if i >= len(others) || others[i] != word {
			break
		}
	}
	return found
}

// warnOfPair puts the warning at the action that is likelier to be wrong: the less shared, and then the less written.
func (s *sharing) warnOfPair(one, other spelt, advice string) {
	suspicion := cmp.Or(
		cmp.Compare(s.processes(other.action), s.processes(one.action)),
		cmp.Compare(s.words()[other.word].times, s.words()[one.word].times),
		cmp.Compare(len(other.word), len(one.word)),
	)
	if suspicion < 0 {
		one, other = other, one
	}
	owner := s.owners[one.action][0]
	partners := s.owners[other.action]
	partner := partners[0]
	if partner == owner && len(partners) > 1 {
		partner = partners[1]
	}
	name, partnerName := s.componentWith(owner, one.action), s.componentWith(partner, other.action)
	if baseName(name) == baseName(partnerName) {
		return // copies of one process differ on purpose
	}
	s.blamed[owner], s.blamed[partner] = true, true
	written := s.words()[one.word]
	place, found := written.placeIn(baseName(name), s.composite.Text)
	switch {
	case !found && written.firsts != nil:
		place = written.firsts[0].place
	case !found:
		place = s.composite.Span
	}
	s.warnf(place, "%s has %s and %s has %s, so they never synchronise; if they are one action, %s",
		name, one.action, partnerName, other.action, advice)
}

// componentWith names a component of an operand that takes part in an action.
func (s *sharing) componentWith(operand int, action string) string {
	n := s.operands[operand]
	return cmp.Or(n.participant(model.Action{Name: action}), n.Components[0].Name)
}

// participant names a component that takes part in an action, or gives "".
func (p part) participant(action model.Action) string {
	for _, rule := range p.Rules {
		if p.Actions[rule.Action] == action && len(rule.Parts) > 0 {
			return p.Components[rule.Parts[0].Component].Name
		}
	}
	return ""
}

// findIsolated finds the properties with actions that no process has, and the processes that lack a label.
func (s *sharing) findIsolated() error {
	if !slices.Contains(s.isProperty, false) {
		return nil
	}
	var labelled map[string]string
	suspects := 0
	for i, operand := range s.operands {
		alphabet := operand.alphabet()
		unshared := slices.DeleteFunc(slices.Clone(alphabet), func(action string) bool { return s.isShared(i, action) })
		if s.blamed[i] || len(unshared) == 0 || len(unshared) < len(alphabet) && !s.isProperty[i] {
			continue
		}
		var err error
		if labelled == nil {
			labelled, err = s.bySuffix()
		}
		if err = cmp.Or(err, s.meter.Err()); err != nil || suspects == mostSlips {
			return err
		}
		if s.judgeIsolated(i, unshared, len(unshared) == len(alphabet), labelled) {
			suspects++
		}
	}
	return nil
}

// isShared reports whether an operand has an action in common with a process, or for a process with any other operand.
func (s *sharing) isShared(operand int, action string) bool {
	if s.isProperty[operand] {
		return s.processes(action) > 0
	}
	return len(s.owners[action]) > 1
}

// bySuffix gives, for an action such as get, the first such as a.get that a process has with a label before it.
func (s *sharing) bySuffix() (map[string]string, error) {
	labelled := map[string]string{}
	err := s.eachAction(func(action string) {
		for rest := action; s.processes(action) > 0 && strings.Contains(rest, "."); {
			_, rest, _ = strings.Cut(rest, ".")
			if s.owners[rest] != nil && labelled[rest] == "" {
				labelled[rest] = action
			}
		}
	})
	return labelled, err
}

// judgeIsolated takes an operand that does not share some actions, or any at all.
// It reports whether that needed a closer look, whose cost is linear in all the operands.
func (s *sharing) judgeIsolated(operand int, unshared []string, all bool, labelled map[string]string) bool {
	bare := slices.DeleteFunc(slices.Clone(unshared), func(action string) bool {
		return labelled[action] == "" || s.owners[labelled[action]][0] == operand
	})
	if !s.isProperty[operand] && len(bare) < min(2, len(unshared)) {
		return false
	}
	example, advice := unshared[0], ""
	if len(bare) > 0 {
		example = bare[0]
	}
	name := s.componentWith(operand, example)
	if len(bare) > 0 {
		full := labelled[example]
		partner := s.componentWith(s.owners[full][0], full)
		// A copy beside its original is meant, and so is a process that has only some of another's names.
		isMeant := baseName(partner) == baseName(name) || len(bare) < len(unshared) && !strings.Contains(partner, "::")
		if isMeant && !s.isProperty[operand] {
			return true
		}
		advice = fmt.Sprintf("; it has %s where %s has %s, so it may need a label, with : or ::", example, partner, full)
	} else if hider := s.hiderOf(example); hider != "" {
		advice = fmt.Sprintf("; %s is hidden in %s, so hide it only after the property is composed", example, hider)
	}
	place := s.placeOfOperand(name)
	switch {
	case !s.isProperty[operand]:
		s.warnf(place, "%s shares no action with the rest of %s%s", name, s.composite.Text, advice)
	case all:
		s.warnf(place, "the property %s shares no action with the processes of %s, so it says nothing about them%s",
			name, s.composite.Text, cmp.Or(advice, "; give it the same names for its actions"))
	case !s.uses().used[s.frame().decl]: // or a wider composite may bring the action
		s.warnf(place, "no process of %s has %s, so the property %s can take it at any time%s",
			s.composite.Text, example, name, cmp.Or(advice, "; rename it, or block it with STOP + {...}"))
	}
	return true
}

// hiderOf names a component that takes part in an action which its operand hides, or gives "".
func (s *sharing) hiderOf(action string) string {
	for _, n := range s.operands {
		if name := n.participant(model.Action{Name: action, Hidden: true}); name != "" {
			return name
		}
	}
	return ""
}

// placeOfOperand gives the place in the composite of the first declared name in that of a component.
func (s *sharing) placeOfOperand(component string) source.Span {
	decl := s.frame().decl
	if decl == nil {
		if found, _ := s.operandDecl(syntax.Name{Text: baseName(component)}); found != nil {
			return found.Head().Name.Span
		}
		return s.composite.Span
	}
	var name string
	for token := range syntax.Tokens(component) {
		if token.Kind == syntax.Upper && name == "" {
			name = token.Text
		}
	}
	offset := s.composite.Span.End
	for token := range syntax.Tokens(s.file.Source.Text[offset:decl.Head().Span.End]) {
		if token.Text == name {
			return source.Shift(token.Span, offset)
		}
	}
	return s.composite.Span
}
