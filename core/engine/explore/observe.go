package explore

import (
	"sync/atomic"

	"mayhap/core/model"
)

// Observed is a tagged space whose only change to a move is to write the tag of
// its target. By sharing what it knows, it lets states be expanded in bulk.
type Observed interface {
	model.Space
	Shortcuts() *Shortcuts
}

// Shortcuts gives the tags that an Observed space would write.
type Shortcuts struct {
	// Tagged and Field are what Tag gave.
	Tagged model.Space
	Field  Field
	// Classes gives each action's index in a row.
	Classes []int32
	// Row gives, for a tag, one more than the next tag for each class. Where an entry is not
	// positive, the state goes through the space's Successors and is shown to the goals.
	Row func(tag uint64) []atomic.Int32
}

// observedInBulk is inBulk for an Observed space.
func observedInBulk(space Observed) *product {
	shortcuts := space.Shortcuts()
	p := inBulk(shortcuts.Tagged)
	if p == nil || p.shortcuts != nil {
		return nil
	}
	observed := *p
	observed.shortcuts = shortcuts
	return &observed
}

// follow writes the tag of each target of a state, and reports whether all were known.
func (s *Shortcuts) follow(state []uint64, codes []code, targets []uint64) bool {
	tag := s.Field.Get(state)
	row, classes := s.Row(tag), s.Classes
	shift, at := s.Field.shift&63, int(s.Field.word)
	for _, c := range codes {
		next := row[classes[c.action()]].Load()
		if next <= 0 {
			return false
		}
		targets[at] ^= (tag ^ uint64(next-1)) << shift
		at += len(state)
	}
	return true
}
