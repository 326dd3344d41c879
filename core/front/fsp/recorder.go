package fsp

import (
	"slices"
	"strings"

	"mayhap/core/model/origin"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// recorder notes the text of each node and edge as a machine makes it. A machine has one only when
// it runs for a second time, because somebody has asked for the places of its process.
type recorder struct {
	m     *machine
	notes list[note]
	// root is the local process that is being compiled.
	root node
	// reached has the node of each state, and numbers one more than the state of each node.
	reached []node
	numbers []mts.State
}

// note is what is known of a node.
type note struct {
	span source.Span
	env  *env
	// A node with no name lies in the local process root, and follows an action or a step of a sequence.
	root  node
	after string
	// terminal marks STOP and END.
	terminal bool
	edges    []writtenEdge
	// within is set if the node is a copy of a state of another process.
	within *insertion
}

// writtenEdge is an edge with its text. The target is that of the name which it leads to, if it does.
type writtenEdge struct {
	action       string
	to           node
	span, target source.Span
	env          *env
}

// insertion is a step of a sequence, whose states have the nodes after the one that replaces its END.
type insertion struct {
	name   string
	system *mts.System
	origin *origin.Origin
	end    node
	text   origin.Map
}

// writtenOrigin is the origin of a primitive process as it is before any relabelling or hiding.
func (p *Program) writtenOrigin(d *syntax.Process, e *env) *origin.Origin {
	return origin.New(func(reader *origin.Reader) (origin.Map, error) {
		c := p.compiler(reader.Context)
		c.frames = append(c.frames, newFrame(d.Name.Text, d))
		m := c.machine(d, e)
		r := &recorder{m: m}
		m.recorder = r
		if _, err := m.run(d); err != nil {
			return origin.Map{}, err
		}
		for n := range node(r.notes.len) {
			var err error
			if step := r.note(n).within; step != nil && n == step.end+1 {
				step.text, err = reader.Map(step.origin)
			}
			if err != nil {
				return origin.Map{}, err
			}
		}
		m.edges, m.builder = list[edge]{}, nil
		return origin.Map{State: r.state, Moves: r.moves}, nil
	})
}

func (r *recorder) note(n node) *note {
	for r.notes.len <= int(n) {
		r.notes.push(note{})
	}
	return r.notes.at(int(n))
}

// task notes a node as its behaviour is about to be compiled. A named one stands at its
// name, and any other at the actions that it waits for.
func (r *recorder) task(t task) {
	n := r.note(t.at)
	switch {
	case r.m.node(t.at).name != "":
		def := r.m.defs[r.m.def]
		r.root, n.span = t.at, def.Name.Span
		n.span.End = max(n.span.End, def.Indices.Span.End)
	case t.body != nil:
		n.span = t.body.Place()
	default:
		n.span = t.actions[0].Span
	}
	n.env, n.root = t.env, r.root
}

// edge notes the edge that the first of some actions has made.
func (r *recorder) edge(from, to node, action string, alt *syntax.Alternative, actions []syntax.Label, e *env) {
	written := writtenEdge{action: action, to: to, span: actions[0].Span, env: e}
	if len(actions) == 1 {
		written.target = alt.Next.Place()
		if next, _ := r.m.takeBranches(alt.Next, e); next != nil { // it has been evaluated once already
			written.target = next.Place()
		}
		if _, isName := alt.Next.(*syntax.Jump); isName {
			written.span.End = written.target.End
		}
	}
	r.note(from).edges = append(r.note(from).edges, written)
	if to >= 0 && r.m.node(to).name == "" {
		r.note(to).after = action
	}
}

// terminal notes the first place of STOP or END, which stands for them all unless a run has come to another.
func (r *recorder) terminal(n node, span source.Span) {
	r.note(n).span, r.note(n).terminal = span, true
}

// inserted notes a step of a sequence.
func (r *recorder) inserted(end node, operand part, system *mts.System, step syntax.Ref, e *env) {
	args, _ := r.m.values(step.Args, e) // they have been evaluated once already
	in := &insertion{name: instanceName(step.Name.Text, args), system: system, origin: storedOrigin(operand), end: end}
	r.note(end).after = in.name
	for s := range node(system.NumStates()) {
		r.note(end + 1 + s).within = in
	}
}

func (r *recorder) stateOf(n node) mts.State {
	if n >= 0 {
		n = r.m.node(n).alias
	}
	if n < 0 {
		return mts.Error
	}
	return r.numbers[n] - 1
}

func (r *recorder) place(span source.Span, name string, e *env) origin.Place {
	var values []string
	for ; e != nil && e != r.m.params; e = e.outer {
		values = append(values, e.name+" = "+e.value.String())
	}
	slices.Reverse(values)
	return origin.Place{File: r.m.file.Source, Span: span, Name: name, Values: strings.Join(values, ", ")}
}

// at gives the note of a state. It changes nothing, so that a map can be shared.
func (r *recorder) at(s mts.State) (node, *note) {
	n := r.reached[s]
	return n, r.notes.at(int(n))
}

func (r *recorder) state(s mts.State) []origin.Site {
	n, note := r.at(s)
	if in := note.within; in != nil {
		return in.own(in.text.State(mts.State(n - in.end - 1)))
	}
	name := r.m.node(n).name
	if name == "" {
		name = r.m.node(note.root).name + " after " + note.after
	}
	return []origin.Site{{Place: r.place(note.span, name, note.env), Terminal: note.terminal}}
}

func (r *recorder) moves(s mts.State) (moves []origin.Move) {
	n, note := r.at(s)
	if in := note.within; in != nil {
		for _, move := range in.text.Moves(mts.State(n - in.end - 1)) {
			move.To, move.Sites = r.stateOf(copyOf(in.system, in.end, move.To)), in.own(move.Sites)
			moves = append(moves, move)
		}
	}
	for _, e := range note.edges {
		sites := []origin.Site{{Place: r.place(e.span, e.action, e.env), Target: e.target}}
		hidden := e.action == mts.TauName
		moves = append(moves, origin.Move{Action: e.action, Hidden: hidden, To: r.stateOf(e.to), Sites: sites})
	}
	return moves
}

func (in *insertion) own(sites []origin.Site) []origin.Site {
	for i := range sites {
		sites[i].Within(in.name)
	}
	return sites
}
