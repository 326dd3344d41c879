package symbolic

// Eager gives a plan under which the engine frees nodes whenever it may, so that a missing root shows.
func Eager(plan Plan) *Plan {
	plan.sweepsEagerly = true
	return &plan
}

// Orderings is how many orders of the variables there are.
const Orderings = len(orderings)

// InOrder gives a plan under which only one of them is tried.
func InOrder(ordering int) *Plan { return &Plan{orderings: orderings[ordering : ordering+1]} }
