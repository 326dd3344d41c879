package explore

import "mayhap/core/model"

const (
	// wideFrom is the most moves that a hunt lists afresh each time that it comes back to their state.
	wideFrom = 64
	// leastUntriedWords is the room for targets while no state needs more.
	leastUntriedWords = 1 << 16
)

// untried keeps the targets of the wide states on a hunt's stack, so that coming back
// to one costs a step and not its fan-out. When it is full it forgets them all. It has
// room for two of the widest, so listing a state's moves again is paid for by as many
// new ones, and the hunt stays linear in transitions.
type untried struct {
	frames  []frame
	targets []uint64
	widest  int
}

// frame has targets[start:] for the state at a place in the stack. Those from next on are still to try.
type frame struct{ place, start, next int }

// has reports whether the last frame is that of the state at a place.
func (u *untried) has(place int) bool {
	return len(u.frames) > 0 && u.frames[len(u.frames)-1].place == place
}

// keep adds a frame with the targets that a hunt may follow, going round from move number first.
func (u *untried) keep(place int, moves *model.Successors, first int) {
	u.widest = max(u.widest, len(moves.Targets))
	if len(u.targets)+len(moves.Targets) > max(2*u.widest, leastUntriedWords) {
		u.forget()
	}
	u.frames = append(u.frames, frame{place, len(u.targets), len(u.targets)})
	for i := range moves.Edges {
		i := (first + i) % len(moves.Edges)
		if isFollowed(moves.Edges[i]) {
			u.targets = append(u.targets, moves.Target(i)...)
		}
	}
}

// next takes a target of so many words from the last frame, or gives nil.
func (u *untried) next(words int) []uint64 {
	f := &u.frames[len(u.frames)-1]
	if f.next == len(u.targets) {
		return nil
	}
	f.next += words
	return u.targets[f.next-words : f.next]
}

// drop removes the frame of the state at a place, if it has one.
func (u *untried) drop(place int) {
	if u.has(place) {
		last := len(u.frames) - 1
		u.frames, u.targets = u.frames[:last], u.targets[:u.frames[last].start]
	}
}

func (u *untried) forget() { u.frames, u.targets = u.frames[:0], u.targets[:0] }
