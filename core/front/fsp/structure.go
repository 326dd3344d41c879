package fsp

import (
	"context"
	"slices"

	"mayhap/core/mts"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// Structure is how a model is put together. It is shared by all its uses, and must not be changed.
type Structure struct {
	// Name has the arguments, as in PHIL(2).
	Name string
	// Target is the name under which the document of File gives the model, or "" if it does not.
	File, Target string
	Property     bool
	// Notes say in a few words what else is done to it, such as "minimal".
	Notes []string
	// Priority is "high" or "low" if the composite gives that to some actions.
	Priority string
	// Parts is empty for a primitive process.
	Parts   []Operand
	Actions []Connection
}

// Operand is one use of a model in a composite.
type Operand struct {
	*Structure
	// Prefixes are those that labelling and sharing put before each action. Only sharing gives several.
	Prefixes []string
	// Relabelled has the pairs that apply to it, written new/old.
	Relabelled []string
	// Use is the place in the text, which the copies that a range or a forall makes have in common.
	Use source.Span
}

// Connection is an action of a Structure, and the parts that take it together.
type Connection struct {
	Action              string
	Hidden, Prioritised bool
	Parts               []int
}

// Structure reads how a target is put together. It compiles the primitive processes, for their alphabets, and
// composes nothing. So it follows compiler.body step by step, with names in place of networks.
func (p *Program) Structure(ctx context.Context, target string) (*Structure, error) {
	return structurer{p.compiler(ctx), map[instanceKey]*Structure{}}.target(target)
}

type structurer struct {
	*compiler
	// read has the definitions of every file that have been read, and nil for those that are being read.
	read map[instanceKey]*Structure
}

// placedOperand is an operand with the names that its actions have so far.
type placedOperand struct {
	Operand
	actions []string
	// silenced are those that it has relabelled to tau.
	silenced []string
}

func (s *Structure) asOperand(use source.Span) placedOperand {
	p := placedOperand{Operand: Operand{Structure: s, Use: use}}
	for _, c := range s.Actions {
		if !c.Hidden {
			p.actions = append(p.actions, c.Action)
		}
	}
	p.actions = distinct(p.actions)
	return p
}

func (s structurer) target(target string) (*Structure, error) {
	name, args := splitArguments(target)
	if args == nil && !s.HasModel(name) && name == s.allProcessesName() {
		return s.allProcesses(name)
	}
	decl, err := s.targetDecl(name)
	if err != nil {
		return nil, err
	}
	if decl == nil {
		return nil, s.noSuch("process", name, s.modelNames())
	}
	return s.instance(decl, args, decl.Head().Name.Span)
}

func (s structurer) allProcesses(name string) (*Structure, error) {
	if err := s.file.Diagnostics.Err(); err != nil {
		return nil, err
	}
	var operands []placedOperand
	for _, process := range s.processes() {
		more, err := s.reference(process, nil, nil)
		if err != nil {
			return nil, err
		}
		operands = append(operands, more...)
	}
	all := connect(operands, nil)
	all.Name, all.File, all.Target = name, s.file.Source.Name, name
	return all, nil
}

func (s structurer) instance(decl syntax.Decl, args []value, place source.Span) (*Structure, error) {
	head := decl.Head()
	key := instanceKey{decl, instanceName(head.Name.Text, args)}
	switch result, met := s.read[key]; {
	case result != nil:
		return result, nil
	case met:
		return nil, s.errorf(place, "%s is defined in terms of itself", key.name)
	case len(s.frames) > MaxRecursion:
		return nil, s.errorf(place,
			"%s is nested deeper than the limit of %d definitions; does it recur for ever?", head.Name.Text, MaxRecursion)
	}
	s.read[key] = nil
	result, err := s.definition(key, args, place)
	if err != nil {
		return nil, err
	}
	result.Name, result.File, result.Target = key.name, s.file.Source.Name, ""
	if asTarget, _ := s.targetDecl(head.Name.Text); asTarget == decl { // a composite may have the same name
		result.Target = key.name
	}
	result.Property = result.Property || isProperty(head)
	result.Notes = slices.Concat(notesOn(decl), result.Notes)
	s.read[key], s.idle = result, 0
	return result, nil
}

func notesOn(decl syntax.Decl) []string {
	var notes []string
	for _, prefix := range decl.Head().Prefixes {
		if !slices.Contains([]string{"compose", "import", "property"}, prefix.Text) {
			notes = append(notes, prefix.Text)
		}
	}
	if decl.Head().Kind == syntax.KindConstraint {
		notes = append(notes, "constraint")
	}
	if d, ok := decl.(*syntax.Composite); ok && d.Goal != nil {
		notes = append(notes, "for the goal "+d.Goal.Text)
	}
	if syntax.DecisionsOf(decl) != nil {
		notes = append(notes, "with decisions")
	}
	if path, imports := syntax.PathOf(decl); imports {
		notes = append(notes, "from "+path.Text)
	}
	return notes
}

// definition gives a Structure that is the caller's own to finish.
func (s structurer) definition(key instanceKey, args []value, place source.Span) (*Structure, error) {
	if link, imports := s.linkOf(key.decl); imports && key.decl.Head().Kind == syntax.KindImport {
		if other, isFSP := link.Document.(Document); isFSP && targetOfLink(link) != "" {
			return s.imported(key.decl, other.Program, targetOfLink(link))
		}
	}
	d, isComposite := key.decl.(*syntax.Composite)
	if !isComposite {
		p, err := s.compiler.instance(key.decl, args, place)
		if err != nil {
			return nil, err
		}
		return primitiveStructure(p), nil
	}
	s.frames = append(s.frames, newFrame("the structure of "+key.name, d))
	defer func() { s.frames = s.frames[:len(s.frames)-1] }()
	e, err := s.bind(syntax.Name{Text: d.Name.Text, Span: place}, d.Params, args)
	if err != nil {
		return nil, err
	}
	return s.composite(d, e)
}

func (s structurer) imported(decl syntax.Decl, p *Program, target string) (*Structure, error) {
	var result *Structure
	err := s.within(p, func(other *compiler) (err error) {
		result, err = structurer{other, s.read}.target(target)
		return err
	})
	if err != nil {
		return nil, s.atImport(decl, err)
	}
	return new(*result), nil
}

func primitiveStructure(p part) *Structure {
	result := &Structure{}
	var hidden []string
	for _, c := range p.Components {
		result.Property = c.Property
		for state := range mts.State(c.System.NumStates()) {
			for i := range c.System.MovesOn(state, mts.Tau) {
				hidden = append(hidden, c.System.HiddenName(state, i))
			}
		}
	}
	for _, action := range p.alphabet() {
		result.Actions = append(result.Actions, Connection{Action: action})
	}
	for _, action := range sortedSet(hidden) {
		if action != "" {
			result.Actions = append(result.Actions, Connection{Action: action, Hidden: true})
		}
	}
	return result
}

func (s structurer) composite(d *syntax.Composite, e *env) (*Structure, error) {
	operands, err := s.body(d.Body, e)
	if err != nil {
		return nil, err
	}
	result := connect(operands, nil)
	if len(operands) == 1 && operands[0].File == "" && operands[0].Prefixes == nil && operands[0].Relabelled == nil {
		// The body is one operation, whose operands are what there is to see.
		result = new(*operands[0].Structure)
	}
	alphabet := result.asOperand(d.Name.Span).actions
	if d.Priority != nil {
		chosen, err := s.selectSet(d.Priority.Set, e, "give a priority to", alphabet)
		if err != nil {
			return nil, err
		}
		result.Priority = map[bool]string{true: "high", false: "low"}[d.Priority.High]
		for i, c := range result.Actions {
			result.Actions[i].Prioritised = !c.Hidden && chosen.picks(c.Action)
		}
	}
	if d.Hiding != nil {
		hides, err := s.hides(d.Hiding, e, alphabet)
		if err != nil {
			return nil, err
		}
		for i, c := range result.Actions {
			result.Actions[i].Hidden = c.Hidden || hides(c.Action)
		}
	}
	return result, nil
}

// connect joins operands on the actions that they have in common, or only on those that isShared accepts.
func connect(operands []placedOperand, isShared func(action string) bool) *Structure {
	result, places := &Structure{}, map[string]int{}
	for i, p := range operands {
		result.Parts = append(result.Parts, p.Operand)
		for _, action := range p.actions {
			place, met := places[action]
			if !met || isShared != nil && !isShared(action) {
				place = len(result.Actions)
				places[action], result.Actions = place, append(result.Actions, Connection{Action: action})
			}
			result.Actions[place].Parts = append(result.Actions[place].Parts, i)
		}
		for _, action := range p.silenced {
			result.Actions = append(result.Actions, Connection{Action: action, Hidden: true, Parts: []int{i}})
		}
	}
	return result
}
