package core

import "slices"

// option is a part of CheckOptions that some checks do not take.
type option int

const (
	reduceOption option = iota
	bitstateOption
	fairOption
	unfairOption
	thoroughOption
)

func (o CheckOptions) validate() error {
	if !slices.Contains([]Engine{"", Auto, Explicit, Symbolic}, o.Engine) {
		return badInput("", "there is no engine named %q", o.Engine)
	}
	if !slices.Contains([]CheckSemantics{"", InductiveSemantics, ThoroughSemantics, ThoroughAllSemantics}, o.Semantics) {
		return badInput("", "there is no semantics named %q", o.Semantics)
	}
	return nil
}

// unusedOptions has a sentence for each option that was asked for and that a check did not take.
func (m *Model) unusedOptions(kind CheckKind, engine Engine, options CheckOptions) []string {
	row, _ := checkerOf(kind)
	unused := func(o option) bool { return !row.takes(o) }
	var sentences []string
	say := func(applies bool, sentence string) {
		if applies {
			sentences = append(sentences, sentence)
		}
	}
	say(engine == Explicit && (options.Engine == Symbolic || m.onlySymbolic),
		"The symbolic engine makes no exact check of the implementations, so this one was made state by state.")
	if engine == Symbolic {
		say(options.Reduce, "No reduction was used, since the symbolic engine takes none.")
		say(options.Bitstate, "No bitstate search was made, since the symbolic engine is exact.")
	} else {
		say(options.Reduce && unused(reduceOption), "No reduction was used, since a μ-calculus formula can see every step.")
		say(options.Bitstate && unused(bitstateOption),
			"No bitstate search was made, since that only hunts for ERROR and deadlock. This verdict is exact.")
	}
	fair, unfair := options.Fair != nil && *options.Fair, options.Fair != nil && !*options.Fair
	say(fair && unused(fairOption), "Fair choice was not assumed, since a μ-calculus formula states its own fairness.")
	say(unfair && unused(unfairOption), "Fair choice was assumed all the same, since progress is defined under it.")
	say(options.temporal().Thorough && unused(thoroughOption) && m.IsPartial(),
		"The thorough semantics was not used, since the μ-calculus has only the inductive one.")
	return sentences
}
