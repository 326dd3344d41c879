package scenario

import (
	"fmt"
	"strings"

	"mayhap/core/model/evidence"
)

// Implication says whether one rule is at least as strong as another.
type Implication struct {
	Premise    string `json:"premise"`
	Conclusion string `json:"conclusion"`
	// Verdict is true if every trace that satisfies the premise satisfies the conclusion.
	Verdict evidence.Verdict `json:"verdict"`
	// Separating is a trace that satisfies only the premise.
	Separating *Trace `json:"separating,omitempty"`
	// Specialisation is set if the pictures alone show the implication.
	Specialisation *Specialisation `json:"specialisation,omitempty"`
}

// Specialisation shows by morphisms that one rule is at least as strong as another:
// it is triggered whenever the other is, and each of its consequents gives one of the other's.
type Specialisation struct {
	// Antecedent maps the stronger rule's antecedent into the weaker rule's.
	Antecedent []Image `json:"antecedent"`
	// Consequents has an entry for each consequent of the stronger rule.
	Consequents []Embedding `json:"consequents"`
}

// Embedding maps a consequent of the weaker rule into one of the stronger. They are numbered from 1.
type Embedding struct {
	Weaker   int     `json:"weaker"`
	Stronger int     `json:"stronger"`
	Points   []Image `json:"points"`
}

// Image is one arrow of a morphism, from a point to a point.
type Image struct {
	From      string `json:"from"`
	FromLabel string `json:"from_label"`
	To        string `json:"to"`
	ToLabel   string `json:"to_label"`
	// InAntecedent is set if To is a point of the weaker rule's antecedent.
	InAntecedent bool `json:"in_antecedent"`
}

func mapping(images []Image) string {
	if len(images) == 0 {
		return "no points to map"
	}
	arrows := make([]string, len(images))
	for i, image := range images {
		arrows[i] = fmt.Sprintf("%s (%s) to %s (%s)", image.From, image.FromLabel, image.To, image.ToLabel)
	}
	return strings.Join(arrows, ", ")
}

// Result gives the comparison in words.
func (i *Implication) Result() evidence.Result {
	r := evidence.Result{Check: "implication", Name: i.Premise + " implies " + i.Conclusion, Verdict: i.Verdict}
	if i.Separating != nil {
		r.Summary = fmt.Sprintf("This trace satisfies %s and violates %s.", i.Premise, i.Conclusion)
		return i.Separating.illustrate(r)
	}
	r.Summary = fmt.Sprintf("Every trace that satisfies %s satisfies %s.", i.Premise, i.Conclusion)
	if i.Specialisation == nil {
		r.Details = []string{"It is no specialisation: no morphism between the two pictures shows it."}
		return r
	}
	r.Details = []string{fmt.Sprintf("%s specialises %s. Its antecedent maps into that of %[2]s: %s.",
		i.Premise, i.Conclusion, mapping(i.Specialisation.Antecedent))}
	for _, e := range i.Specialisation.Consequents {
		r.Details = append(r.Details, fmt.Sprintf("Consequent %d of %s maps into consequent %d of %s: %s.",
			e.Weaker, i.Conclusion, e.Stronger, i.Premise, mapping(e.Points)))
	}
	return r
}
