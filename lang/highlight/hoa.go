package highlight

// HOA is the Hanoi Omega-Automata format.
func HOA() *Syntax {
	return &Syntax{blockComments: true, keywords: words("HOA States Start AP Alias Acceptance State BODY END Inf Fin t f")}
}
