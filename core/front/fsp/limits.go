package fsp

// Limits on what a text may expand to. Each is far above what real models need,
// and makes a slip such as a[0..2000000000] a quick error and not a full memory.
const (
	// MaxValues bounds the values of one range, and of all the indices of one label together.
	MaxValues = 10_000_000
	// MaxAlphabet bounds the actions of one set, process or composite.
	MaxAlphabet = 1_000_000
	// MaxLocals bounds the local processes of one process, after their indices are expanded.
	MaxLocals = 10_000_000
	// MaxStates and MaxTransitions bound one primitive process, before its unreachable part is dropped.
	MaxStates      = 50_000_000
	MaxTransitions = 200_000_000
	// MaxComponents bounds the processes in one composite.
	MaxComponents = 20_000
	// MaxRecursion bounds the definitions that are being compiled inside one another.
	MaxRecursion = 1000
	// MaxLabelLength bounds the bytes of one action's name, which sets can double at each step.
	MaxLabelLength = 100_000
	// MaxIdleSteps bounds the evaluation, some seconds of it, that may pass without giving a transition or a process.
	MaxIdleSteps = 50_000_000
	// maxDepth bounds the evaluator's own recursion, through macros, constants and sets.
	maxDepth = 50_000
)
