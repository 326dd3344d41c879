package compare

import (
	"slices"

	"mayhap/core"
	"mayhap/views/host"
)

// MenuItem is an operation, with a label that gives its name and then what it does.
type MenuItem struct {
	Operation core.Operation
	Label     string
}

type submenu struct {
	label string
	items []MenuItem
}

// submenus sorts the operations by what they are for. Minimal stands with the other ways to minimise.
func submenus() []submenu {
	return []submenu{
		{"Remove nondeterminism or hidden steps", []MenuItem{
			{core.OpDeterministic, "Deterministic: keep the same possible traces"},
			{core.OpHull, "Deterministic hull: the least one that this refines"},
			{core.OpClosure, "Closure: add transitions that skip hidden steps"},
		}},
		{"Settle or add maybe transitions", []MenuItem{
			{core.OpOptimistic, "Optimistic: take every maybe transition"},
			{core.OpPessimistic, "Pessimistic: take no maybe transition"},
			{core.OpStarEnv, "Environment's choice (starenv): pick in each state"},
			{core.OpAbstract, "Abstract: leave open all that is not mentioned"},
		}},
		{"Combine several models", []MenuItem{
			{core.OpMerge, "Merge (++): say what each model says…"},
			{core.OpMergeCR, "Merge (+cr): meet each requirement in every way…"},
			{core.OpMergeCA, "Merge (+ca): allow every common refinement…"},
			{core.OpConjunction, "Conjunction: allow just the common implementations…"},
			{core.OpProduct, "Product: run the models side by side…"},
		}},
		{"Find a common implementation", []MenuItem{
			{core.OpSmallest, "Smallest: the one that does the least…"},
			{core.OpGreatest, "Greatest: the one that does the most…"},
			{core.OpDCI, "Deterministic: one transition for each action…"},
		}},
	}
}

// Command applies the item's operation to the target, or asks for the models that it combines.
func (m MenuItem) Command(h host.Host) host.Command {
	all := core.Operations()
	info := all[slices.IndexFunc(all, func(info core.OperationInfo) bool { return info.Operation == m.Operation })]
	return host.Command{Label: m.Label, Enabled: host.HasModel, Run: func() {
		if info.Combines() {
			askOperands(h, info)
		} else {
			buildAndReport(h, info, []*host.Source{h.Current().Source()})
		}
	}}
}

func addOperations(s host.Shell) {
	var commands []host.Command
	for _, menu := range submenus() {
		command := host.Command{Label: menu.label, Enabled: host.HasModel}
		for _, item := range menu.items {
			command.Items = append(command.Items, item.Command(s))
		}
		commands = append(commands, command)
	}
	s.AddCommands(host.ModelMenu, commands...)
}
