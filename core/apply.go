package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"mayhap/core/build/modal"
	"mayhap/core/front/fsp"
	"mayhap/core/logic/ltl"
	"mayhap/lang/source"
)

// Operation names a way to build a model from others.
type Operation string

// The operations. Operations says what each does.
const (
	OpMinimal       Operation = "minimal"
	OpDeterministic Operation = "deterministic"
	OpHull          Operation = "hull"
	OpOptimistic    Operation = "optimistic"
	OpPessimistic   Operation = "pessimistic"
	OpAbstract      Operation = "abstract"
	OpClosure       Operation = "closure"
	OpStarEnv       Operation = "starenv"
	OpMerge         Operation = "merge"
	OpMergeCR       Operation = "merge-cr"
	OpMergeCA       Operation = "merge-ca"
	OpConjunction   Operation = "conjunction"
	OpSmallest      Operation = "smallest"
	OpGreatest      Operation = "greatest"
	OpDCI           Operation = "dci"
	OpProduct       Operation = "product"
)

// OperationInfo describes an operation.
type OperationInfo struct {
	Operation Operation
	// Title is its name in a menu, and Meaning says what it gives.
	Title, Meaning string

	one  func(context.Context, *System) (*System, error)
	many func(context.Context, ...*System) (*System, error)
}

// Combines reports whether the operation takes any number of models, and not just one.
func (o OperationInfo) Combines() bool { return o.one == nil }

// Operations lists the operations, those on one model first.
func Operations() []OperationInfo {
	return []OperationInfo{
		{OpMinimal, "Minimal", "the same model, with states that refine each other merged", modal.Minimal, nil},
		{
			OpDeterministic, "Deterministic",
			"a deterministic model with the same possible traces", modal.Deterministic, nil,
		},
		{OpHull, "Deterministic hull", "the least deterministic model that this one refines", modal.Hull, nil},
		{
			OpOptimistic, "Optimistic",
			"every maybe transition taken, less what leads only to deadlock", modal.Optimistic, nil,
		},
		{
			OpPessimistic, "Pessimistic",
			"no maybe transition taken, less what leads only to deadlock", modal.Pessimistic, nil,
		},
		{
			OpAbstract, "Abstract",
			"the same requirements, with all that is not mentioned left open", modal.Abstract, nil,
		},
		{OpClosure, "Closure", "a transition added for each action that hidden steps surround", modal.Closure, nil},
		{
			OpStarEnv, "Environment's choice (starenv)",
			"an LTS in which each state first picks which maybe actions to offer", modal.StarEnv, nil,
		},
		{
			OpMerge, "Merge (++)",
			"a common refinement, in which each model speaks only for its own actions", nil, modal.Merge,
		},
		{
			OpMergeCR, "Merge, common refinement (+cr)",
			"the merge that meets each requirement in every consistent way", nil, modal.MergeCR,
		},
		{
			OpMergeCA, "Merge, common abstraction (+ca)",
			"a model that every common refinement refines", nil, modal.MergeCA,
		},
		{
			OpConjunction, "Conjunction",
			"the model whose implementations are exactly the common ones", nil, modal.Conjunction,
		},
		{
			OpSmallest, "Smallest common implementation",
			"the common implementation that does the least", nil, modal.Smallest,
		},
		{
			OpGreatest, "Greatest common implementation",
			"the common implementation that does the most", nil, modal.Greatest,
		},
		{
			OpDCI, "Deterministic common implementation",
			"a common implementation that never has two transitions on one action", nil, modal.DeterministicCommon,
		},
		{OpProduct, "Product", "the models side by side, taking the synchronised actions together", nil, nil},
	}
}

// ApplyOptions adjusts Apply.
type ApplyOptions struct {
	// Sync lists the actions on which a product synchronises. Nil means those that all the models have.
	Sync []string
}

// Inconsistency is the error of Apply for models that have no implementation in common. It is a verdict of false.
type Inconsistency struct {
	Summary string `json:"summary"`
	// Trace leads to the disagreement.
	Trace []string `json:"trace"`
	// Actions is what is required there: one action, or the alternatives of a
	// choice. With none, the models of RequiredBy are in ERROR and the others are not.
	Actions     []string `json:"actions"`
	RequiredBy  []string `json:"required_by"`
	ForbiddenBy []string `json:"forbidden_by"`
}

func (i *Inconsistency) Error() string { return i.Summary }

// Result gives the inconsistency as the verdict of an operation, with its trace as the run.
func (i *Inconsistency) Result(op Operation) Result {
	result := Result{Check: CheckKind(op), Verdict: False, Summary: i.Summary, Run: &Run{}}
	for _, action := range i.Trace {
		result.Run.Prefix = append(result.Run.Prefix, Step{Action: action, Hidden: action == TauName})
	}
	return result
}

// Apply builds a model from others. The result keeps the first one's document.
func Apply(ctx context.Context, op Operation, models []*Model, options ApplyOptions) (*Model, error) {
	info, err := operationFor(op, len(models), options)
	if err != nil {
		return nil, err
	}
	if err := requireSyncActions(models, options.Sync); err != nil {
		return nil, err
	}
	systems := make([]*System, len(models))
	for i, m := range models {
		if systems[i], err = m.operandOf(ctx, info); err != nil {
			return nil, err
		}
	}
	result, warning, err := info.applyTo(ctx, models[0].name, options.Sync, systems)
	if err != nil {
		return nil, applyError(err, models)
	}
	names := make([]string, len(models))
	for i, m := range models {
		names[i] = m.name
	}
	derived := models[0].derive(resultName(op, names), result).madeBy("the result of %s on %s", op, phrasesOf(models))
	if options.Sync != nil {
		derived.madeBy("%s, synchronised on {%s}", derived.phrase(), strings.Join(options.Sync, ", "))
	}
	if warning != "" {
		lost := Diagnostic{File: derived.fileName(), Severity: SeverityWarning, Message: warning}
		derived.warnings = append(slices.Clip(derived.warnings), lost)
	}
	return derived, nil
}

// applyTo gives the result for some operands, of which the first has a name, and any warning about it.
func (o OperationInfo) applyTo(
	ctx context.Context, name string, sync []string, operands []*System,
) (result *System, warning string, err error) {
	switch {
	case o.Operation == OpProduct && sync == nil:
		result, err = modal.Product(ctx, sharedActions(operands), operands...)
	case o.Operation == OpProduct:
		result, err = modal.Product(ctx, sync, operands...)
	case o.Combines():
		result, err = o.many(ctx, operands...)
	default:
		result, err = modal.OfPart(ctx, o.one, operands[0])
	}
	if err == nil && (o.Operation == OpMinimal || o.Operation == OpDeterministic) {
		warning = modal.LostLoop(name, operands[0], result)
	}
	return result, warning, err
}

// merges reports whether a constraint is modal as an operand.
func (o OperationInfo) merges() bool {
	return slices.Contains([]Operation{OpMerge, OpMergeCR, OpMergeCA}, o.Operation)
}

// takesParts reports whether the operands must keep what the END rule reads.
func (o OperationInfo) takesParts() bool { return !o.Combines() || o.Operation == OpProduct }

// operandOf gives the system that an operation takes for m.
func (m *Model) operandOf(ctx context.Context, info OperationInfo) (*System, error) {
	if info.takesParts() {
		return m.storedPart(ctx)
	}
	system, err := m.System(ctx)
	if err != nil {
		return nil, err
	}
	if program := m.doc.program(); info.merges() && !m.derived && program != nil && program.IsConstraint(ctx, m.name) {
		return ltl.Constraint(system, true), nil
	}
	return system, nil
}

// ParseOperation finds an operation by name.
func ParseOperation(name string) (OperationInfo, error) {
	var names []string
	for _, info := range Operations() {
		if string(info.Operation) == name {
			return info, nil
		}
		names = append(names, string(info.Operation))
	}
	hint := cmp.Or(source.DidYouMean(name, names), ": use one of "+strings.Join(names, ", "))
	return OperationInfo{}, badInput("", "there is no operation named %s%s", name, hint)
}

func operationFor(op Operation, models int, options ApplyOptions) (OperationInfo, error) {
	info, err := ParseOperation(string(op))
	switch {
	case err != nil:
	case models == 0:
		err = badInput("", "%s needs a model", op)
	case models > 1 && !info.Combines():
		err = badInput("", "%s takes one model, not %d", op, models)
	case options.Sync != nil && op != OpProduct:
		err = badInput("", "only a product takes actions to synchronise on")
	}
	return info, err
}

// SharedActions lists, sorted, the actions that all the models have.
func SharedActions(models []*Model) []string { return sharedActions(models) }

// alphabetic is a model or a system.
type alphabetic interface{ Alphabet() []string }

func sharedActions[M alphabetic](models []M) []string {
	shared := []string{}
	for action, count := range countActions(models) {
		if count == len(models) {
			shared = append(shared, action)
		}
	}
	slices.Sort(shared)
	return shared
}

func countActions[M alphabetic](models []M) map[string]int {
	counts := map[string]int{}
	for _, m := range models {
		for _, action := range m.Alphabet() {
			counts[action]++
		}
	}
	return counts
}

// requireSyncActions refuses an action that no model has, which can only be a slip.
func requireSyncActions(models []*Model, asked []string) error {
	known := countActions(models)
	for _, action := range asked {
		if known[action] == 0 && action != TauName {
			hint := source.DidYouMean(action, slices.Sorted(maps.Keys(known)))
			return badInput("", "none of the models has the action %s%s", action, hint)
		}
	}
	return nil
}

func applyError(err error, models []*Model) error {
	if undefined, ok := errors.AsType[*modal.Undefined](err); ok {
		return badInput("", "%s", undefined.Reason)
	}
	if clash, ok := errors.AsType[*modal.Inconsistent](err); ok {
		return newInconsistency(clash, distinctNames(models))
	}
	return err
}

// InconsistencyOf finds the disagreement behind an error of Apply, or behind the
// fault that Document.Model reports for a target that merges inconsistent processes.
func InconsistencyOf(err error) (*Inconsistency, bool) {
	if merge, ok := errors.AsType[*fsp.Inconsistent](err); ok {
		return newInconsistency(merge.Clash, merge.Names), true
	}
	return errors.AsType[*Inconsistency](err)
}

func newInconsistency(clash *modal.Inconsistent, names []string) *Inconsistency {
	named := func(operands []int) (list []string) {
		for _, operand := range operands {
			list = append(list, names[operand])
		}
		return list
	}
	return &Inconsistency{
		Summary: fmt.Sprintf("The models are inconsistent: %s.", clash.Sentence(names)), Trace: clash.Trace,
		Actions:    append([]string{}, clash.Actions...),
		RequiredBy: named(clash.Requiring), ForbiddenBy: named(clash.Forbidding),
	}
}

// resultName is the operation and its operands, such as HULL_PUMP, or the operation alone if that would be a mouthful.
func resultName(op Operation, operands []string) string {
	const longest = 20
	short := strings.ToUpper(strings.ReplaceAll(string(op), "-", "_"))
	name := short
	for _, operand := range operands {
		name += "_" + operand
		if len(name) > longest {
			return short
		}
	}
	return name
}
