package mu

import (
	"slices"
	"sort"

	"mayhap/core/engine/sets"
	"mayhap/core/mts"
)

const (
	// maxCubes and maxConditions bound a description to what a person would read.
	maxCubes      = 6
	maxConditions = 12
	// maxListedValues is the most local states that are tried one by one. A larger part is described by an interval.
	maxListedValues = 32
)

// Cover describes a set of reachable states as a union of cubes.
// It says nothing of unreachable ones, which keeps it short.
type Cover struct {
	Cubes []Cube
	// Outside says that the cubes are the states that the set lacks.
	Outside bool
	// Partial says that they are only some of the set, which has no short description.
	Partial bool
}

// Cube is the states that meet each of some conditions.
type Cube []Condition

// Condition holds where a part is in one of some local states, which are sorted.
type Condition struct {
	Part   int
	Values []mts.State
}

func (c Cover) length() (n int) {
	for _, cube := range c.Cubes {
		n += len(cube)
	}
	return n
}

// describe covers a set or its complement, whichever is shorter.
func (a inspected[Set, Point]) describe(set Set) Cover {
	c := coverer[Set, Point]{a, map[sets.Proposition]Set{}}
	inside := c.cover(set)
	if !inside.Partial && len(inside.Cubes) <= 1 {
		return inside
	}
	outside := c.cover(a.Not(set))
	outside.Outside = true
	if !outside.Partial && (inside.Partial || outside.length() < inside.length()) {
		return outside
	}
	return inside
}

// coverer grows a state into a prime cube and drops the redundant ones, as Espresso's expand and irredundant do.
type coverer[Set any, Point comparable] struct {
	inspected[Set, Point]
	known map[sets.Proposition]Set
}

func (c coverer[Set, Point]) between(part int, low, high mts.State) Set {
	p := sets.Proposition{Part: part, Low: low, High: high}
	if _, ok := c.known[p]; !ok {
		c.known[p] = c.Where(p)
	}
	return c.known[p]
}

func (c coverer[Set, Point]) isEmpty(set Set) bool {
	_, found := c.example(set)
	return !found
}

func (c coverer[Set, Point]) fits(part, whole Set) bool { return c.isEmpty(c.And(part, c.Not(whole))) }

func (c coverer[Set, Point]) cover(set Set) (cover Cover) {
	var areas []Set
	for left := set; c.Err() == nil; left = c.And(left, c.Not(areas[len(areas)-1])) {
		locals, found := c.example(left)
		if !found {
			break
		}
		if len(areas) == 2*maxCubes {
			cover.Partial = true
			break
		}
		parts := c.deciding(locals, set)
		if len(parts) > maxConditions {
			cover.Partial = true
			break
		}
		cube, area := c.widen(locals, parts, set)
		cover.Cubes, areas = append(cover.Cubes, cube), append(areas, area)
	}
	for i := len(areas) - 1; i >= 0; i-- {
		others := c.None()
		for _, area := range slices.Concat(areas[:i], areas[i+1:]) {
			others = c.Or(others, area)
		}
		if c.fits(areas[i], others) {
			cover.Cubes, areas = slices.Delete(cover.Cubes, i, i+1), slices.Delete(areas, i, i+1)
		}
	}
	if len(cover.Cubes) > maxCubes {
		cover.Cubes, cover.Partial = cover.Cubes[:maxCubes], true
	}
	return cover
}

// deciding gives parts whose local states put a state in the set, with none to spare: one, if one does.
func (c coverer[Set, Point]) deciding(locals []mts.State, set Set) (parts []int) {
	if c.fits(c.All(), set) {
		return nil
	}
	same := func(part int) Set { return c.between(part, locals[part], locals[part]) }
	// later[i] has the states that agree with this one from part i on.
	later := slices.Repeat([]Set{c.All()}, len(locals)+1)
	for part := range slices.Backward(locals) {
		later[part] = c.And(later[part+1], same(part))
		if c.fits(same(part), set) && (parts == nil || c.size(same(part)).Cmp(c.size(same(parts[0]))) >= 0) {
			parts = []int{part}
		}
	}
	if parts != nil {
		return parts
	}
	kept := c.All()
	for part := range locals {
		if !c.fits(c.And(kept, later[part+1]), set) {
			parts, kept = append(parts, part), c.And(kept, same(part))
		}
	}
	return parts
}

// widen gives each of the parts all the further local states that keep the cube inside the set.
func (c coverer[Set, Point]) widen(locals []mts.State, parts []int, set Set) (cube Cube, area Set) {
	meeting := make([]Set, len(parts))
	for i, part := range parts {
		meeting[i] = c.between(part, locals[part], locals[part])
	}
	allBut := func(left int) Set {
		all := c.All()
		for i := range meeting {
			if i != left {
				all = c.And(all, meeting[i])
			}
		}
		return all
	}
	for i, part := range parts {
		condition, others := Condition{Part: part}, allBut(i)
		if c.values[part] <= maxListedValues {
			condition.Values, meeting[i] = c.listed(part, others, set)
		} else {
			condition.Values, meeting[i] = c.interval(part, locals[part], others, set)
		}
		cube = append(cube, condition)
	}
	return cube, allBut(-1)
}

// listed gives the local states that a part has in some of within, and only inside the set.
func (c coverer[Set, Point]) listed(part int, within, set Set) (values []mts.State, meeting Set) {
	meeting = c.None()
	for value := range mts.State(c.values[part]) {
		has := c.between(part, value, value)
		if here := c.And(within, has); !c.isEmpty(here) && c.fits(here, set) {
			values, meeting = append(values, value), c.Or(meeting, has)
		}
	}
	return values, meeting
}

// interval is listed for the neighbours of one local state. It finds each end by bisection.
func (c coverer[Set, Point]) interval(part int, from mts.State, within, set Set) (values []mts.State, meeting Set) {
	fits := func(low, high mts.State) bool {
		return c.fits(c.And(within, c.Where(sets.Proposition{Part: part, Low: low, High: high})), set)
	}
	low := mts.State(sort.Search(int(from), func(low int) bool { return fits(mts.State(low), from) }))
	more := sort.Search(c.values[part]-int(from)-1, func(more int) bool { return !fits(from, from+1+mts.State(more)) })
	high := from + mts.State(more)
	for value := low; value <= high; value++ {
		values = append(values, value)
	}
	return values, c.between(part, low, high)
}
