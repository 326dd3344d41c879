package crosscheck

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mayhap/core"
)

// form is a way to put a behaviour in a file, which changes none of its answers.
type form struct {
	name     string
	language core.Language
	// holds says which behaviours have this form.
	holds func(Behaviour) bool
	// text gives the file. Its default target is the behaviour.
	text func(Behaviour) (string, error)
}

func forms() []form {
	return []form{
		{"FSP", core.FSP, isMTS, exported(core.FormatFSP)},
		{"FSP with declarations", core.FSP, isMTS, inFSP("")},
		{"a network", core.FSP, isMTS, inFSP("W = ({a, b, c} -> W).\n||T = (P || W).")},
		{"relabelled and back", core.FSP, isMTS, inFSP("||R = (P)/{x/a, y/b}.\n||T = (R)/{a/x, b/y}.")},
		{"with hidden steps", core.FSP, canPause, inFSP(pausing + "||T = (P || W)\\{h}.")},
		{"minimised", core.FSP, isMTS, inFSP("minimal ||T = (P).")},
		{"with hidden steps, minimised", core.FSP, canPause, inFSP(pausing + "minimal ||T = (P || W)\\{h}.")},
		{"with a minimised part", core.FSP, isMTS, inFSP("minimal ||S = (P).\nW = ({a, b, c} -> W).\n||T = (S || W).")},
		{"determinised", core.FSP, isDeterministic, inFSP("deterministic ||T = (P).")},
		{"ordered", core.FSP, isMTS, inFSP("||T = (P) << {a, b, c}.")},
		{"with c hidden", core.FSP, isMTS, inFSP("||T = (P)\\{c}.")},
		{"with only c shown", core.FSP, isMTS, inFSP("||T = (P)@{c}.")},
		{"merged", core.FSP, canMerge, inFSP("ANY = (a? -> ANY | b? -> ANY | c? -> ANY).\n||T = (P ++ ANY).")},
		{"synthesised", core.FSP, canControl, inFSP(noGoal + "controller ||T = (P)~{G}.")},
		{"a deterministic common implementation", core.FSP, isOwnDCI, asDCI},
		{"with split transitions", core.DMTS, canSplit, split},
		{"a sketch", core.DMTS, hasNoEndOrError, exported(core.FormatDMTS)},
		{"a sketch of the strong quotient", core.DMTS, hasNoEndOrError, quotient(core.StrongEquivalence, core.FormatDMTS)},
		{"beside hidden processes", core.FSP, canPause, inFSP(bystanders + "||T = (P || side[1..3]:ONCE)\\{side}.")},
		{"Aldebaran", core.AUT, isLTSWithNoEnd, exported(core.FormatAUT)},
		{"Aldebaran of the branching quotient", core.AUT, isPlainLTS, quotient(core.BranchingEquivalence, core.FormatAUT)},
		{"MC2", core.MC2, isPlainLTS, inMC2},
		{"MC2 with an integer", core.MC2, isPlainLTS, inMC2WithInteger},
		{"MoTraS's compatible form", core.DMTS, isCompatible, exported(core.FormatCompatibleDMTS)},
		{"scenario rules", core.FVS, hasRules, func(b Behaviour) (string, error) { return b.rules, nil }},
	}
}

const noGoal = "controllerSpec G = { controllable = {a, b, c} }\n"

// pausing makes the step h follow each action.
const pausing = "W = ({a, b, c} -> h -> W).\n"

// bystanders take steps that touch nothing else, which is what the reductions leave out.
const bystanders = "ONCE = (x -> y -> STOP).\n"

func isLTSWithNoEnd(b Behaviour) bool { return b.System.IsLTS() && !b.System.HasEnd() }

func isMTS(b Behaviour) bool           { return !b.System.HasChoices() }
func isDeterministic(b Behaviour) bool { return isMTS(b) && b.System.IsDeterministic() }
func hasNoEndOrError(b Behaviour) bool { return !b.System.HasEnd() && !b.System.HasError() }
func isPlainLTS(b Behaviour) bool      { return b.System.IsLTS() && hasNoEndOrError(b) }
func hasRules(b Behaviour) bool        { return b.rules != "" }

func isCompatible(b Behaviour) bool {
	return hasNoEndOrError(b) && len(b.System.Moves(b.System.Initial())) > 0
}

// canPause leaves out END, since a network with a step that needs no ending process never ends.
func canPause(b Behaviour) bool { return isMTS(b) && !b.System.HasEnd() }

func canMerge(b Behaviour) bool { return isDeterministic(b) && hasNoEndOrError(b) }

// canControl holds where a controller with no goal has nothing to forbid.
func canControl(b Behaviour) bool {
	return isPlainLTS(b) && isDeterministic(b) && b.verdicts[deadlock] == core.True
}

func export(m *core.Model, format core.Format) (string, error) {
	var text strings.Builder
	_, err := m.Export(context.Background(), &text, format)
	return text.String(), err
}

func exported(format core.Format) func(Behaviour) (string, error) {
	return func(b Behaviour) (string, error) { return export(core.NewModel("P", b.System), format) }
}

func quotient(equivalence core.Equivalence, format core.Format) func(Behaviour) (string, error) {
	return func(b Behaviour) (string, error) {
		options := core.MinimiseOptions{Equivalence: equivalence}
		small, err := core.NewModel("P", b.System).Minimise(context.Background(), options)
		if err != nil {
			return "", err
		}
		return export(small, format)
	}
}

// inFSP writes the behaviour as P, and then more definitions and the declarations.
func inFSP(more string) func(Behaviour) (string, error) {
	return func(b Behaviour) (string, error) {
		text, err := exported(core.FormatFSP)(b)
		return text + more + declarations, err
	}
}

// inMC2 has a variable for each state, and one for each action that holds just after it.
func inMC2(b Behaviour) (string, error) {
	m := b.System
	var rules []string
	for s := range core.State(m.NumStates()) {
		for _, move := range m.Moves(s) {
			effects := []string{fmt.Sprintf("at[%d]", move.To)}
			if move.To != s {
				effects = append(effects, fmt.Sprintf("!at[%d]", s))
			}
			for _, action := range []string{"a", "b", "c"} {
				if action != m.LabelName(move.Label()) {
					action = "!" + action
				}
				effects = append(effects, action)
			}
			rules = append(rules, fmt.Sprintf("at[%d] -> %s", s, strings.Join(effects, ", ")))
		}
	}
	return fmt.Sprintf("vars at[0..%d]; a; b; c\nrules %s\ninit at[0]\n", m.NumStates()-1, strings.Join(rules, ";\n")), nil
}

// inMC2WithInteger has the state in one variable, and a rule with | for all the ways into each.
func inMC2WithInteger(b Behaviour) (string, error) {
	m := b.System
	guards := map[string][]string{} // by effect
	for s := range core.State(m.NumStates()) {
		for _, move := range m.Moves(s) {
			action := m.LabelName(move.Label())
			effect := fmt.Sprintf("at := %d, a := %t, b := %t, c := %t", move.To, action == "a", action == "b", action == "c")
			guards[effect] = append(guards[effect], fmt.Sprint("at == ", s))
		}
	}
	text := fmt.Sprintf("vars at: 0..%d; a; b; c\nrules\n", m.NumStates()-1)
	for _, effect := range slices.Sorted(maps.Keys(guards)) {
		text += strings.Join(guards[effect], " | ") + " -> " + effect + ";\n"
	}
	return text + "init\n", nil
}

// write saves the behaviour in this form, with a file of rules beside it.
func (f form) write(folder string, b Behaviour) (subject, error) {
	text, err := f.text(b)
	if err != nil {
		return subject{}, err
	}
	base := filepath.Join(folder, b.Name+", "+f.name)
	s := subject{
		path: base + f.language.Extension(), rulesPath: base + " (rules).fvs",
		declares: strings.HasSuffix(text, declarations), byVariables: f.language == core.MC2,
	}
	heading := "events a, b, c"
	if s.byVariables {
		heading = "fluents a, b, c"
	}
	allRules, err := withMadeRules(heading + rules)
	if err != nil {
		return s, err
	}
	if err := os.WriteFile(s.rulesPath, []byte(allRules), 0o600); err != nil {
		return s, err
	}
	s.automatonPath = filepath.Join(folder, automatonName)
	if err := os.WriteFile(s.automatonPath, []byte(responseAutomaton), 0o600); err != nil {
		return s, err
	}
	if err := os.WriteFile(s.path, []byte(text), 0o600); err != nil {
		return s, err
	}
	m, err := file{s.path, ""}.Model(context.Background())
	if err != nil {
		return s, fmt.Errorf("%w in\n%s", err, text)
	}
	s.target = m.Name()
	s.sameAlphabet = slices.Equal(slices.Sorted(slices.Values(m.Alphabet())), []string{"a", "b", "c"})
	return s, nil
}
