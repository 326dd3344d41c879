package fsp

import (
	"slices"

	"mayhap/core/build/synth"
	"mayhap/core/model"
	"mayhap/core/mts"
	"mayhap/internal/words"
	syntax "mayhap/lang/fsp"
	"mayhap/lang/source"
)

// update synthesises an updating controller.
func (c *compiler) update(d *syntax.Update) (*mts.System, error) {
	s, err := c.solveUpdate(d, c.asProcess(true))
	if err != nil {
		return nil, err
	}
	return c.controllerOf(d.Name, s)
}

func (c *compiler) solveUpdate(d *syntax.Update, options synth.Options) (*Synthesis, error) {
	u, err := c.readUpdate(d)
	if err != nil {
		return nil, err
	}
	result, err := synth.SolveUpdate(c.ctx, u, options)
	if err != nil {
		return nil, c.placedFault(d.Name, err)
	}
	if trace := result.Unfollowed; trace != nil {
		last := len(trace) - 1
		c.warnf(d.OldController.Span, "%s the old controller can do %s and the environment cannot, so that is left out",
			words.After(trace[:last]), trace[last])
	}
	c.warnOfSpoiling(d.Name, result)
	return &Synthesis{Result: result, Sides: Sides{u.Controllable(), &u.Protocol}}, nil
}

func (c *compiler) readUpdate(d *syntax.Update) (*synth.Update, error) {
	r := c.goals()
	if err := r.checkFields(d); err != nil {
		return nil, err
	}
	u, err := r.updateGoals(d)
	if err != nil {
		return nil, err
	}
	c.frame().alphabetUnknown = false
	mapping, err := r.mapping(d, u.Start)
	alphabetUnknown := c.frame().alphabetUnknown
	old, more := r.system(d.OldController)
	if err = joinFaults(err, more); err != nil {
		return nil, err
	}
	u.OldController, u.Mapping, u.FormulaOf = old, mapping, c.monitors.formulaOf
	for _, action := range u.Actions() {
		if _, has := old.LabelOf(action); has {
			return nil, c.errorf(d.OldController.Span,
				"the old controller has the action %s, which belongs to the update; relabel it", action)
		}
	}
	if _, has := mapping.LabelOf(u.Reconfigure); !has && d.Mapping != nil && !alphabetUnknown {
		c.warnf(d.Mapping.Span, "the mapping has no action %s, so the update can never finish", u.Reconfigure)
	}
	if !alphabetUnknown {
		alphabet := slices.Concat(mapping.Alphabet(), old.Alphabet(), u.Actions())
		r.warnOfLacking(alphabet, hiddenActions(model.Single("", mapping)))
	}
	return u, nil
}

func (r goalReader) checkFields(d *syntax.Update) error {
	older := d.OldEnvironment != nil || d.NewEnvironment != nil || d.UpdateFluents != nil
	var lack string
	switch {
	case d.Mapping != nil && older:
		return r.errorf(d.Mapping.Span,
			"give either a mapping, or oldEnvironment, newEnvironment and updateFluents, and not both")
	case d.Safety != nil && (d.OldGoal != nil || d.NewGoal != nil):
		return r.errorf(d.Safety[0].Span, "give either safety, or oldGoal and newGoal, and not both")
	case d.OldController == nil:
		lack = "an oldController"
	case d.Mapping == nil && (d.OldEnvironment == nil || d.NewEnvironment == nil):
		lack = "a mapping, or an oldEnvironment and a newEnvironment"
	case len(d.Safety) == 1:
		lack = "at least two names in safety: the old goal and the new one"
	case d.Safety == nil && d.NewGoal == nil:
		lack = "a newGoal"
	default:
		return nil
	}
	return r.errorf(d.Name.Span, "%s needs %s", d.Name.Text, lack)
}

// updateGoals reads all of an update but its processes.
func (r goalReader) updateGoals(d *syntax.Update) (*synth.Update, error) {
	u := &synth.Update{Protocol: synth.MappedProtocol(), AsWritten: d.OldGoal == nil && d.Safety == nil}
	if d.Mapping == nil {
		u.Reconfigure = ""
	}
	controllable, err := r.actions(d.Controllable)
	read := func(list []syntax.Named) []synth.Requirement {
		requirements, fault := readAll(list, r.updateGoal)
		err = joinFaults(err, fault)
		return requirements
	}
	goal := func(name *syntax.Name) (safety []syntax.Named, _ synth.Goal) {
		if name == nil {
			return nil, synth.Goal{}
		}
		spec, goal, fault := r.goal(*name)
		err = joinFaults(err, fault)
		controllable = append(controllable, goal.Controllable...)
		if spec != nil {
			safety = spec.Safety
		}
		return safety, goal
	}
	before, _ := goal(d.OldGoal)
	after, newGoal := goal(d.NewGoal)
	between := d.Transition
	if len(d.Safety) >= 2 {
		before, after = d.Safety[:1], d.Safety[1:2]
		between = slices.Concat(d.Safety[2:], between)
	}
	u.Old = read(before)
	u.New = read(after)
	u.Transition = read(between)
	u.Goal = newGoal
	u.Goal.Controllable = controllable
	if !u.AsWritten || err != nil {
		return u, err
	}
	if r.mentionsAny("switchC", "switchE") && !r.mentionsAny(u.Begin, u.Stop, u.Start) {
		u.Begin, u.Start = "switchC", "switchE"
		u.Stop = ""
	}
	u.New = nil
	u.Goal.Safety, err = readAll(after, r.goals().safetyGoal)
	return u, err
}

func (r goalReader) mentionsAny(actions ...string) bool {
	return slices.ContainsFunc(r.mentioned(), func(action string) bool { return slices.Contains(actions, action) })
}

// mapping is the given one, or else that in which start leads between the states that agree on each pair of fluents.
func (r goalReader) mapping(d *syntax.Update, start string) (*mts.System, error) {
	if d.Mapping != nil {
		return r.system(d.Mapping)
	}
	var sides [2]synth.Side
	var err error
	for i, named := range []*syntax.Named{d.OldEnvironment, d.NewEnvironment} {
		environment, fault := r.network(named)
		sides[i].Environment, err = environment.Network, joinFaults(err, fault)
		for j := range d.UpdateFluents {
			key, fault := r.condition([]*syntax.Named{&d.UpdateFluents[j].Old, &d.UpdateFluents[j].New}[i])
			sides[i].Keys, err = append(sides[i].Keys, key), joinFaults(err, fault)
		}
	}
	switch {
	case err != nil:
		return nil, err
	case r.dryRun:
		both, err := r.parallel([]part{{Network: sides[0].Environment}, {Network: sides[1].Environment}}, source.Span{})
		if err != nil {
			return nil, err
		}
		return r.build(both)
	}
	return synth.Pair(r.ctx, sides[0], sides[1], start)
}
