package crosscheck

import "mayhap/core"

// The temporal questions under the options that change their answers only on a partial model.
// A behaviour that has no verdict for one of them has the verdict of the plain question.
const (
	fairResponse  question = "b follows a under fair choice"
	neverCOfAll   question = "no run has c, in any implementation"
	responseOfAll question = "b follows a, in any implementation"
)

// askedUnder gives the question that some options make of q.
func (q question) askedUnder(options core.CheckOptions) question {
	all := options.Semantics == core.ThoroughAllSemantics
	switch {
	case q == neverC && all:
		return neverCOfAll
	case q == response && all:
		return responseOfAll
	case q == response && options.Fair != nil && *options.Fair:
		return fairResponse
	}
	return q
}

// partialBehaviours are those on which these options make a difference.
func partialBehaviours() []Behaviour {
	coin := worked("open coin", "0 a 1; 1 b 0; 1 c 1; 0 c? 0", "T T T T  F F F  F T")
	coin.verdicts[fairResponse] = core.True
	errand := worked("errand", "0 a 1; 1 b 2; 1 c? 2", "T F F F  T T T  M F")
	errand.verdicts[neverCOfAll] = core.Maybe
	return []Behaviour{coin, errand}
}

// observePartial adds the verdicts of these questions, as ask gives them.
func (b Behaviour) observePartial(ask func(core.Check, core.CheckOptions) []core.Result) {
	for q, formula := range map[question]string{neverC: neverCFormula, response: responseFormula} {
		for _, options := range []core.CheckOptions{{Fair: new(true)}, {Semantics: core.ThoroughAllSemantics}} {
			if asked := q.askedUnder(options); asked != q {
				b.verdicts[asked] = core.Overall(ask(core.Check{Kind: core.LTLCheck, Text: formula}, options))
			}
		}
	}
}
