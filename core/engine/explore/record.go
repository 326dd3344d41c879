package explore

import (
	"math"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// recorder is the visitor of Build. Workers turn the edges of their chunks into finished rows.
type recorder struct {
	*walk
	labels []mts.Label // by action
	// origins gives, by action, an index in names. Both are nil if no hidden action has a name.
	origins []uint32
	names   []string

	first, moveOrigins list[uint32]
	moves              list[mts.Move]
	choices            []pendingChoice
	ends               []mts.State
	maybes             int
	// convertTask is convert, bound once to save an allocation in every round.
	convertTask func(worker, chunk int)
}

// chunkRows is what recorder keeps for a chunk.
type chunkRows struct {
	codes   []code
	limits  []uint32
	ends    []mts.State
	choices []pendingChoice

	moves   []mts.Move
	origins []uint32
	maybes  int
}

type pendingChoice struct {
	from    mts.State
	edges   []int // in the chunk's edges
	options mts.Choice
}

func newRecorder(k *walk) *recorder {
	actions := k.space.Actions()
	r := &recorder{walk: k, labels: make([]mts.Label, len(actions))}
	r.first, r.moveOrigins = newList[uint32](k, 1), newList[uint32](k, 1)
	r.moves = newList[mts.Move](k, 1)
	r.convertTask = r.convert
	r.newBuilder()
	for i, action := range actions {
		if action.Hidden && action.Name != mts.TauName {
			if r.origins == nil {
				r.origins, r.names = make([]uint32, len(actions)), []string{""}
			}
			r.origins[i], r.names = uint32(len(r.names)), append(r.names, action.Name)
		}
	}
	return r
}

func (r *recorder) close() {
	r.walk.close()
	r.first.free()
	r.moveOrigins.free()
	r.moves.free()
}

func (r *recorder) visit(w *worker, c *chunk, n int, state []uint64) {
	rows := &c.rows
	if len(w.moves.Edges) == 0 && r.space.IsEnd(state) {
		rows.ends = append(rows.ends, mts.State(n))
	}
	for _, options := range w.moves.Choices {
		choice := pendingChoice{from: mts.State(n)}
		for _, i := range options {
			choice.edges = append(choice.edges, len(w.codes)+i)
		}
		rows.choices = append(rows.choices, choice)
	}
}

// convert gives a chunk's edges their targets' numbers, and sorts each row.
func (r *recorder) convert(id, i int) {
	c := r.chunks[i]
	rows := &c.rows
	rows.moves = resize(rows.moves, len(rows.codes))
	moves, aliases := rows.moves, c.numbers.aliases
	numbers := r.candidateNumbers(r.worker(id), c)
	for j, code := range rows.codes {
		edge := code.edge()
		to := mts.Error
		if !edge.Error {
			to, aliases = mts.State(numbers[aliases[0]]), aliases[1:]
		}
		moves[j] = mts.NewMove(r.labels[edge.Action], to, !edge.Maybe)
	}
	if r.origins != nil {
		rows.origins = resize(rows.origins, len(rows.codes))
		for j, code := range rows.codes {
			rows.origins[j] = r.origins[code.action()]
		}
	}
	for j := range rows.choices {
		rows.choices[j].resolve(moves)
	}
	kept, maybes := mts.SortRows(moves, rows.origins, rows.limits)
	rows.moves, rows.maybes = moves[:kept], maybes
	rows.origins = rows.origins[:min(kept, len(rows.origins))]
}

// resolve finds the options. If they are all one move, that move is required instead.
func (p *pendingChoice) resolve(moves []mts.Move) {
	for _, i := range p.edges {
		p.options = append(p.options, moves[i])
	}
	p.options = mts.NewChoice(p.options)
	if len(p.options) == 1 {
		moves[p.edges[0]] = mts.Required(p.options[0].Label(), p.options[0].To)
	}
}

func (r *recorder) endRound(chunks []*chunk) (stop bool, err error) {
	r.pool.run(len(chunks), r.parallel, r.convertTask)
	for _, c := range chunks {
		if err := r.keep(c); err != nil {
			return true, err
		}
	}
	return false, nil
}

func (r *recorder) keep(c *chunk) error {
	rows := &c.rows
	if int64(r.moves.len+len(rows.moves)) > math.MaxUint32 {
		return &budget.Stopped{Reason: budget.TooLarge}
	}
	if r.first.len == 0 {
		if err := r.first.extend(1); err != nil {
			return err
		}
	}
	for i := range rows.limits {
		rows.limits[i] += uint32(r.moves.len)
	}
	r.ends, r.choices = append(r.ends, rows.ends...), append(r.choices, rows.choices...)
	r.maybes += rows.maybes
	if err := r.first.append(rows.limits); err != nil {
		return err
	}
	if err := r.moveOrigins.append(rows.origins); err != nil {
		return err
	}
	rows.ends, rows.choices = rows.ends[:0], rows.choices[:0]
	return r.moves.append(rows.moves)
}

// bytes is the size of the graph so far.
func (r *recorder) bytes() int64 {
	return int64(8*(r.queue.len*r.words+r.moves.len) + 4*(r.queue.len+r.moveOrigins.len))
}

// graph gives what has been recorded. The last one takes the recorder's memory with it.
func (r *recorder) graph(last bool) *Graph {
	g, b := &Graph{space: r.space, states: r.queue.gather(last)}, r.newBuilder()
	rows := mts.Rows{First: r.first.gather(last), Moves: r.moves.gather(last), Maybes: r.maybes}
	rows.Choices = map[mts.State][]mts.Choice{}
	for len(rows.First) <= r.queue.len {
		rows.First = append(rows.First, uint32(len(rows.Moves)))
	}
	if r.origins != nil {
		rows.Origins, rows.OriginNames = r.moveOrigins.gather(last), r.names
	}
	for _, choice := range r.choices {
		if len(choice.options) > 1 {
			rows.Choices[choice.from] = append(rows.Choices[choice.from], choice.options)
		}
	}
	for _, s := range r.ends {
		b.SetEnd(s)
	}
	if p, ok := r.space.(*product); ok && len(p.members) == 1 {
		for s := range mts.State(r.queue.len) {
			if name := p.members[0].StateName(p.members[0].at(g.Packed(s))); name != "" {
				b.SetName(s, name)
			}
		}
	}
	g.System = b.BuildRows(0, rows)
	return g
}

// newBuilder starts a system with the space's alphabet, and sets the labels of the actions.
func (r *recorder) newBuilder() *mts.Builder {
	b := mts.NewBuilder()
	for i, action := range r.space.Actions() {
		if !action.Hidden {
			r.labels[i] = b.Label(action.Name)
		}
	}
	return b
}
