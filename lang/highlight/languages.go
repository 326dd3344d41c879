package highlight

import "strings"

// FSP is the language of LTSA and MTSA.
func FSP() *Syntax {
	return &Syntax{LineComment: "//", blockComments: true, maybeAfter: true, keywords: words(`
		const range set def when if then else forall foreach exists rigid import
		STOP END ERROR True False
		property deterministic minimal compose progress menu animation target actions controls
		fluent initially assert mu constraint ltl_property modal
		decide optimistic pessimistic abstract closure starenv plant controlled_det
		controller controllerSpec heuristic monolithicDirector checkCompatibility updatingController
		partialOrderReduction compositional assume guarantee oldPropositions newPropositions
		safety assumption liveness failure buchi controllable nonblocking marking disturbances permissive
		oldController oldGoal newGoal mapping transition`)}
}

// DMTS is the language of MoTraS.
func DMTS() *Syntax {
	return &Syntax{LineComment: "//", wordExtras: "$", maybeBefore: true}
}

// Aut is the Aldebaran format.
func Aut() *Syntax { return &Syntax{keywords: words("des i tau")} }

// MC2 is the language of boolean rules and μ-calculus formulas.
func MC2() *Syntax {
	return &Syntax{LineComment: "//", blockComments: true, keywords: words(`
		const vars rules init check for in when true false mu nu forall exists AG AF AX EG EF EX`)}
}

// FVS is the language of scenarios.
func FVS() *Syntax {
	return &Syntax{LineComment: "//", blockComments: true, keywords: words(`
		model events ghosts rule never when then without start end next previous true false`)}
}

func words(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}
