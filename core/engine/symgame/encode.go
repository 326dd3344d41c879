package symgame

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"mayhap/core/engine/bdd"
	"mayhap/core/internal/budget"
	"mayhap/core/internal/intern"
)

// field is the bits of one variable, highest first. A code past the last value stands for that value.
type field struct{ first, width int }

// layout places each variable among the bits.
type layout struct {
	fields []field
	bits   int
}

func layOut(machine *Machine, order []int) layout {
	l := layout{fields: make([]field, len(machine.Variables))}
	for _, v := range order {
		l.fields[v] = field{l.bits, widthOf(machine.Variables[v])}
		l.bits += l.fields[v].width
	}
	return l
}

func widthOf(v Variable) int { return bits.Len(uint(v.Size - 1)) }

func (f field) bit(value, i int) bool { return value>>(f.width-1-i)&1 == 1 }

func (f field) literals(value int, level func(int) bdd.Level) []bdd.Literal {
	literals := make([]bdd.Literal, f.width)
	for i := range literals {
		literals[i] = bdd.Literal{Level: level(f.first + i), Value: f.bit(value, i)}
	}
	return literals
}

// spell writes the bits of a state.
func (l layout) spell(values []int, code []bool) {
	for v, f := range l.fields {
		for i := range f.width {
			code[f.first+i] = f.bit(values[v], i)
		}
	}
}

// encoding is a machine in decision diagrams.
type encoding struct {
	*Machine
	layout
	m      *bdd.Manager
	meter  budget.Meter
	events []*event
	// start is the initial state, and busy has the states with an uncontrollable event.
	start, busy bdd.Node
	// updates has each distinct one, all made before any nodes are freed.
	updates map[Update]*update
}

// event is the moves of an Event that do not fail.
type event struct {
	*Event
	// stages are taken one after another, in any order. Together they would often be too large.
	stages     []bdd.Relation
	conditions []bdd.Node
}

// update is an Update in decision diagrams.
type update struct {
	bdd.Relation
	// allows has the states in which it is not Blocked, and fails those in which it Fails.
	allows, fails bdd.Node
	// isLocal says that it reads no other variable.
	isLocal bool
}

// largestStage is the number of nodes beyond which a stage takes in no more updates.
const largestStage = 2000

func encode(m *bdd.Manager, machine *Machine, l layout) *encoding {
	e := &encoding{Machine: machine, layout: l, m: m, updates: map[Update]*update{}}
	var literals []bdd.Literal
	for v, variable := range machine.Variables {
		literals = append(literals, l.fields[v].literals(variable.Initial, bdd.Now)...)
	}
	e.start = m.Cube(literals)
	var busy []bdd.Node
	conditions := map[*Function]bdd.Node{}
	for i := range machine.Events {
		ev := &event{Event: &machine.Events[i]}
		ev.stages = e.stagesOf(ev.Event)
		for _, f := range ev.Conditions {
			if _, known := conditions[f]; !known {
				conditions[f] = e.where(f, func(value int) bool { return value == 1 })
			}
			ev.conditions = append(ev.conditions, conditions[f])
		}
		e.events = append(e.events, ev)
		if !ev.Controllable {
			busy = append(busy, e.enabled(ev.Event))
		}
	}
	e.busy = m.Union(busy)
	return e
}

func (e *encoding) enabled(ev *Event) bdd.Node {
	all := bdd.True
	for _, u := range e.bottomUp(ev.Updates) {
		all = e.m.And(all, e.updates[u].allows)
	}
	return all
}

func (e *encoding) failing(ev *Event) bdd.Node {
	some := bdd.False
	for _, u := range e.bottomUp(ev.Updates) {
		some = e.m.Or(some, e.updates[u].fails)
	}
	return e.m.And(some, e.enabled(ev))
}

// doomedIn gives the states of a set in which an uncontrollable event fails. All such states can be far harder to hold.
func (e *encoding) doomedIn(set bdd.Node) bdd.Node {
	doomed := bdd.False
	for _, ev := range e.eventsWhere(isUncontrollable) {
		doomed = e.m.Or(doomed, e.m.And(set, e.failing(ev.Event)))
	}
	return doomed
}

func (e *encoding) bottomUp(updates []Update) []Update {
	return slices.SortedStableFunc(slices.Values(updates), func(a, b Update) int {
		return cmp.Compare(e.fields[b.Variable].first, e.fields[a.Variable].first)
	})
}

func (e *encoding) where(f *Function, wanted func(result int) bool) bdd.Node {
	return e.translate(f, func(result int) bdd.Node {
		if wanted(result) {
			return bdd.True
		}
		return bdd.False
	})
}

// translate gives f with a diagram in place of each result.
func (e *encoding) translate(f *Function, leaf func(result int) bdd.Node) bdd.Node {
	done := map[*Function]bdd.Node{}
	var of func(f *Function) bdd.Node
	// among is the function for the codes whose first i bits are those of prefix.
	var among func(f *Function, i, prefix int) bdd.Node
	among = func(f *Function, i, prefix int) bdd.Node {
		field := e.fields[f.Variable]
		if least := prefix << (field.width - i); i == field.width || least >= len(f.Cases)-1 {
			return of(f.Cases[min(least, len(f.Cases)-1)])
		}
		bit := e.m.Make(bdd.Now(field.first+i), bdd.False, bdd.True)
		return e.m.Or(e.m.Diff(among(f, i+1, 2*prefix), bit), e.m.And(among(f, i+1, 2*prefix+1), bit))
	}
	of = func(f *Function) bdd.Node {
		node, known := done[f]
		switch {
		case known:
		case f.Cases == nil:
			node = leaf(f.Value)
		default:
			node = among(f, 0, 0)
		}
		done[f] = node
		return node
	}
	return of(f)
}

func (e *encoding) relationOf(u Update) bdd.Relation {
	if !e.changes(u) {
		return bdd.Relation{Node: e.where(u.Next, func(result int) bool { return result >= 0 }), Written: bdd.True}
	}
	const allOnes = -1
	f := e.fields[u.Variable]
	moves := e.translate(u.Next, func(result int) bdd.Node {
		if result < 0 {
			return bdd.False
		}
		return e.m.Cube(f.literals(result, bdd.Next))
	})
	return bdd.Relation{Node: moves, Written: e.m.Cube(f.literals(allOnes, bdd.Now))}
}

func (e *encoding) updateOf(u Update) *update {
	if e.updates[u] == nil {
		e.updates[u] = &update{
			Relation: e.relationOf(u), isLocal: e.table(u) != nil,
			allows: e.where(u.Next, func(result int) bool { return result != Blocked }),
			fails:  e.where(u.Next, func(result int) bool { return result == Fails }),
		}
	}
	return e.updates[u]
}

// stagesOf clusters the updates that read other variables, if those are near. The local ones
// add only their own size, so they always join. There is at least one stage.
func (e *encoding) stagesOf(ev *Event) []bdd.Relation {
	stages := []bdd.Relation{{Node: bdd.True, Written: bdd.True}}
	for _, u := range e.bottomUp(ev.Updates) {
		own, last := e.updateOf(u), &stages[len(stages)-1]
		both := bdd.Relation{Node: e.m.And(last.Node, own.Node), Written: e.m.And(last.Written, own.Written)}
		if !own.isLocal && last.Node != bdd.True && e.m.NodesOf(both.Node) > largestStage {
			stages = append(stages, own.Relation)
		} else {
			*last = both
		}
	}
	return stages
}

// step gives the states that an event leads to from a set, or those that it leads from.
func (e *encoding) step(d bdd.Direction, set bdd.Node, ev *event) bdd.Node {
	for _, stage := range ev.stages {
		set = e.m.Step(d, set, stage)
	}
	return set
}

func (e *encoding) not(set bdd.Node) bdd.Node { return e.m.Diff(bdd.True, set) }

func (e *encoding) includes(large, small bdd.Node) bool { return e.m.Diff(small, large) == bdd.False }

func (e *encoding) eventsWhere(pick func(*event) bool) []*event {
	return slices.DeleteFunc(slices.Clone(e.events), func(ev *event) bool { return !pick(ev) })
}

func isControllable(ev *event) bool   { return ev.Controllable }
func isUncontrollable(ev *event) bool { return !ev.Controllable }

// moves is some events, ready to be taken together in one direction.
type moves struct {
	*encoding
	direction bdd.Direction
	// joined has the events that are saturated together, and apart those that would be too large so.
	joined *bdd.Partition
	apart  []*event
}

// movesOf is right only for steps from the states of care. That can spare each event a test of a far variable.
func (e *encoding) movesOf(d bdd.Direction, events []*event, care bdd.Node) *moves {
	all := &moves{encoding: e, direction: d}
	// A partition takes the union of the events that write the same variables.
	var written intern.Keys[bdd.Node, int]
	var alike [][]*event
	for _, ev := range events {
		if len(ev.stages) > 1 {
			all.apart = append(all.apart, ev)
			continue
		}
		i, fresh := written.Number(ev.stages[0].Written)
		if fresh {
			alike = append(alike, nil)
		}
		alike[i] = append(alike[i], ev)
	}
	var relations []bdd.Relation
	for _, group := range alike {
		if own := e.joinable(group, care); own != nil {
			relations = append(relations, own...)
		} else {
			all.apart = append(all.apart, group...)
		}
	}
	all.joined = e.m.NewPartition(d, relations)
	return all
}

// joinable gives the relations of some events of one stage each, or nil if their union is much larger than they are.
func (e *encoding) joinable(events []*event, care bdd.Node) (relations []bdd.Relation) {
	union, size := bdd.False, 0
	for _, ev := range events {
		relation := ev.stages[0]
		own, simpler := e.m.NodesOf(relation.Node), e.m.Simplify(relation.Node, care)
		if simpler != relation.Node && e.m.NodesOf(simpler) < own {
			relation.Node = simpler
		}
		union, size = e.m.Or(union, relation.Node), size+own
		if e.m.NodesOf(union) > max(largestStage, 2*size) {
			return nil
		}
		relations = append(relations, relation)
	}
	return relations
}

// image takes one step.
func (all *moves) image(set bdd.Node) bdd.Node {
	result := all.m.Image(set, all.joined)
	for _, ev := range all.apart {
		result = all.m.Or(result, all.step(all.direction, set, ev))
	}
	return result
}

// closure gives all that the part of a set inside within reaches by steps that stay there.
// The events that stand apart are chained, from the states that they have not yet been tried on.
func (all *moves) closure(set, within bdd.Node) bdd.Node {
	fresh, closed := all.m.And(set, within), bdd.False
	for tidy := all.m.Scope(); fresh != bdd.False; tidy(keep(&fresh, &closed)) {
		fresh = all.m.Diff(all.m.Closure(fresh, within, all.joined), closed)
		closed = all.m.Or(closed, fresh)
		inner := all.m.Scope()
		for _, ev := range all.apart {
			fresh = all.m.Or(fresh, all.m.And(within, all.step(all.direction, fresh, ev)))
			inner(keep(&fresh))
		}
		fresh = all.m.Diff(fresh, closed)
	}
	return closed
}

// keep lists the roots for a sweep.
func keep(roots ...*bdd.Node) iter.Seq[*bdd.Node] { return slices.Values(roots) }
