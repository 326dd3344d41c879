package fsp

import (
	"fmt"

	"mayhap/core/internal/budget"
	"mayhap/core/model"
	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// node is a place in a process while it is compiled: a state, or an alias of another node.
// Nodes from 0 index machine.nodes. errorNode is ERROR, and those below it index machine.dangling.
type node int32

const errorNode node = -1

type nodeInfo struct {
	// alias is the node itself, unless it stands for another.
	alias node
	// def is the local definition from which it comes.
	def  int32
	name string
}

type edge struct {
	from, to node
	// label is a label of the machine's builder, or for a named hidden step a negative index in origins.
	label int32
	maybe bool
}

// task is a phrase that is still to be compiled at a node: a body, or else the rest of an alternative.
type task struct {
	at      node
	env     *env
	body    syntax.Local
	alt     *syntax.Alternative
	actions []syntax.Label
}

// machine compiles one primitive process in time linear in its transitions. As in
// LTSA, every local process is expanded, so an unreachable one adds to the alphabet.
type machine struct {
	*compiler
	defs []syntax.LocalDef
	def  int32 // the one being compiled
	// params is the scope of the process, and scope that of the local process being compiled.
	params, scope *env
	builder       *mts.Builder
	nodes         list[nodeInfo]
	edges         list[edge]
	origins       []string
	// locals finds a local process by its name with its indices: COUNT[3].
	locals map[string]node
	// end is the node of END, or errorNode while there is none.
	end node
	// stalls is set once a sequence has a step with an END that it never reaches.
	stalls   bool
	dangling []danglingJump
	// danglingAt gives each jump that misses one number, however often it misses.
	danglingAt map[*syntax.Jump]node
	tasks      list[task]
	// key is a buffer for the names in locals.
	key []byte
	// progress says when to report the number of nodes.
	progress budget.Poller
	// recorder is nil unless the places of the process are wanted.
	recorder *recorder
}

func (c *compiler) process(d *syntax.Process, name string, e *env) (part, error) {
	system, err := c.machine(d, e).run(d)
	if err != nil {
		return part{}, err
	}
	process, err := c.applyTail(model.Component{Name: name, System: system, Origin: c.writtenOrigin(d, e)}, d.Tail, e)
	if err != nil {
		return part{}, err
	}
	if system, err = c.applyPrimitivePrefixes(&d.Header, process.System); err != nil {
		return part{}, err
	}
	p := asDeclared(&d.Header, single(name, system))
	if keepsStates(&d.Header) {
		return p.from(process.Origin), nil
	}
	return p, nil
}

func (c *compiler) machine(d *syntax.Process, e *env) *machine {
	m := &machine{compiler: c, params: e, builder: mts.NewBuilder(), end: errorNode, danglingAt: map[*syntax.Jump]node{}}
	m.progress = c.meter.Poller()
	m.defs = append([]syntax.LocalDef{{Name: d.Name, Body: d.Body}}, d.Locals...)
	return m
}

// run compiles the local processes, with the extension of their alphabet.
func (m *machine) run(d *syntax.Process) (*mts.System, error) {
	scopes, err := m.declareLocals(m.params)
	if err != nil {
		return nil, err
	}
	for n, scope := range scopes {
		m.def, m.scope = m.node(node(n)).def, scope
		m.tasks.push(task{at: node(n), env: scope, body: m.defs[m.def].Body})
		if err := m.drain(); err != nil {
			return nil, err
		}
	}
	if err := m.extend(d.Tail.Extension, m.params); err != nil {
		return nil, err
	}
	return m.finish()
}

// declareLocals numbers the local processes from 0, and gives the scope of each.
func (m *machine) declareLocals(e *env) ([]*env, error) {
	total := 0
	for _, def := range m.defs {
		n, err := m.count(def.Indices, e, MaxLocals)
		if err != nil {
			return nil, err
		}
		total += n
		if total > MaxLocals {
			return nil, m.pastLimit(def.Name.Span, m.defs[0].Name.Text, MaxLocals, "local processes")
		}
	}
	const bytesPerLocal = 96
	if err := m.spend(total); err != nil {
		return nil, err
	}
	if err := m.meter.Room(int64(total) * bytesPerLocal); err != nil {
		return nil, err
	}
	scopes := make([]*env, 0, total)
	m.locals = make(map[string]node, total)
	for i, def := range m.defs {
		m.def = int32(i)
		err := m.each(def.Indices, e, func(indices action, scope *env) error {
			m.key = appendIndices(append(m.key[:0], def.Name.Text...), indices.name)
			name := string(m.key)
			if first, ok := m.locals[name]; ok {
				return m.duplicate(m.defs[m.node(first).def].Name, syntax.Name{Text: name, Span: def.Name.Span})
			}
			n, err := m.newNode(name)
			m.locals[name] = n
			scopes = append(scopes, scope)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return scopes, nil
}

// appendIndices writes a.b as [a][b]. So a label with dots matches several indices, as in LTSA.
func appendIndices(key []byte, dotted string) []byte {
	if dotted == "" {
		return key
	}
	key = append(key, '[')
	for i := range len(dotted) {
		if dotted[i] == '.' {
			key = append(key, ']', '[')
		} else {
			key = append(key, dotted[i])
		}
	}
	return append(key, ']')
}

func (m *machine) newNode(name string) (node, error) {
	n := node(m.nodes.len)
	if m.progress.Due() && n > 0 {
		stage := "compiling " + m.defs[0].Name.Text
		if err := m.meter.Report(budget.Progress{Stage: stage, States: int64(n)}); err != nil {
			return 0, err
		}
	}
	if n >= MaxStates {
		return 0, m.tooLarge(MaxStates, "states")
	}
	m.nodes.push(nodeInfo{alias: n, name: name, def: m.def})
	return n, nil
}

func (m *machine) node(n node) *nodeInfo { return m.nodes.at(int(n)) }

// tooLarge blames the local process being compiled for a limit on the whole process.
func (m *machine) tooLarge(limit int, things string) error {
	return m.pastLimit(m.defs[m.def].Name.Span, m.defs[0].Name.Text, limit, things)
}

func (m *machine) addEdge(e edge) error {
	if m.edges.len >= MaxTransitions {
		return m.tooLarge(MaxTransitions, "transitions")
	}
	m.edges.push(e)
	m.idle = 0
	return m.spend(1)
}

func (m *machine) label(name string) (int32, error) {
	l := m.builder.Label(name)
	if l > MaxAlphabet {
		return 0, m.tooLarge(MaxAlphabet, "actions")
	}
	return int32(l), nil
}

func (m *machine) extend(set syntax.Set, e *env) error {
	if set == nil {
		return nil
	}
	actions, err := m.expand(set, e)
	for i := 0; i < len(actions) && err == nil; i++ {
		_, err = m.label(actions[i].name)
	}
	return err
}

// drain runs the tasks. They are a stack, so that a chain of any length needs no recursion.
func (m *machine) drain() error {
	for m.tasks.len > 0 {
		t := m.tasks.pop()
		if m.recorder != nil {
			m.recorder.task(t)
		}
		var err error
		if t.body != nil {
			err = m.define(t.at, t.body, t.env)
		} else {
			err = m.prefix(t.at, t.alt, t.actions, t.env)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// takeBranches takes the branches of any conditions around a body. It gives nil for a missing else.
func (m *machine) takeBranches(body syntax.Local, e *env) (syntax.Local, error) {
	for {
		branch, ok := body.(*syntax.If)
		if !ok {
			return body, nil
		}
		holds, err := m.truth(branch.Cond, e)
		if err != nil {
			return nil, err
		}
		body = branch.Else
		if holds {
			body = branch.Then
		}
	}
}

// define makes a node behave as a body.
func (m *machine) define(at node, written syntax.Local, e *env) error {
	body, err := m.takeBranches(written, e)
	if err != nil {
		return err
	}
	switch b := body.(type) {
	case *syntax.Choice:
		return m.choice(at, b.Alternatives, e)
	case *syntax.Sequence:
		return m.sequence(at, b, e)
	case *syntax.Jump, nil:
		to, err := m.enterBranch(body, written, e)
		if to == at && err == nil {
			return m.circular(at)
		}
		m.node(at).alias = to
		return err
	}
	panic(fmt.Sprintf("fsp: a local process of type %T", body))
}

// enter gives the node that behaves as a body, which is new unless the body is a name.
func (m *machine) enter(written syntax.Local, e *env) (node, error) {
	body, err := m.takeBranches(written, e)
	if err != nil {
		return 0, err
	}
	return m.enterBranch(body, written, e)
}

// enterBranch is enter for the branch that the conditions of a written body have chosen.
func (m *machine) enterBranch(body, written syntax.Local, e *env) (node, error) {
	switch b := body.(type) {
	case nil:
		return m.terminal("STOP", written.Place())
	case *syntax.Jump:
		return m.jump(b, e)
	}
	return m.later(task{env: e, body: body})
}

// later gives a new node at which a task will be done.
func (m *machine) later(t task) (node, error) {
	var err error
	t.at, err = m.newNode("")
	m.tasks.push(t)
	return t.at, err
}

// terminal gives the process's one STOP, or its one END.
func (m *machine) terminal(name string, span source.Span) (node, error) {
	if n, ok := m.locals[name]; ok {
		return n, nil
	}
	n, err := m.newNode(name)
	m.locals[name] = n
	if name == "END" {
		m.end = n
	}
	if m.recorder != nil {
		m.recorder.terminal(n, span)
	}
	return n, err
}

func (m *machine) jump(j *syntax.Jump, e *env) (node, error) {
	m.key = append(m.key[:0], j.Name.Text...)
	for _, index := range j.Indices {
		v, err := m.eval(index, e)
		if err != nil {
			return 0, err
		}
		if v.label != "" {
			m.key = appendIndices(m.key, v.label)
		} else {
			m.key = append(v.appendTo(append(m.key, '[')), ']')
		}
	}
	if n, ok := m.locals[string(m.key)]; ok {
		return n, nil
	}
	switch string(m.key) {
	case "ERROR":
		return errorNode, nil
	case "STOP", "END":
		return m.terminal(j.Name.Text, j.Span)
	}
	return m.danglingNode(j, e), nil
}

func (m *machine) choice(at node, alternatives []syntax.Alternative, e *env) error {
	for i := range alternatives {
		if err := m.alternative(at, &alternatives[i], e); err != nil {
			return err
		}
	}
	return nil
}

func (m *machine) alternative(at node, alt *syntax.Alternative, e *env) error {
	if alt.Nested != nil {
		return m.each(alt.ForEach, e, func(_ action, e *env) error { return m.choice(at, alt.Nested, e) })
	}
	if alt.Guard != nil {
		if holds, err := m.truth(alt.Guard, e); !holds || err != nil {
			return err
		}
	}
	return m.prefix(at, alt, alt.Actions, e)
}

// prefix adds the first of some actions. As in LTSA, each of its values leads to its own copy of the rest.
func (m *machine) prefix(at node, alt *syntax.Alternative, actions []syntax.Label, e *env) error {
	return m.each(actions[0], e, func(a action, e *env) error {
		label, err := m.label(a.name)
		if err != nil {
			return err
		}
		var to node
		if len(actions) > 1 {
			to, err = m.later(task{env: e, alt: alt, actions: actions[1:]})
		} else {
			to, err = m.enter(alt.Next, e)
		}
		if err != nil {
			return err
		}
		if to < errorNode {
			m.danglingJump(to).actions[a.name] = true
		}
		if m.recorder != nil {
			m.recorder.edge(at, to, a.name, alt, actions, e)
		}
		return m.addEdge(edge{at, to, label, a.maybe})
	})
}
